//! The music player and the playlists.
//!
//! The deck does the playing, on a thread of its own; this tells it what to play, and hears where
//! it is. A queue or a playlist can hold a whole library, so both are edited in the background.
//!
//! | File | Job |
//! | --- | --- |
//! | `playback` | Which entry plays, and how loud |
//! | `editing` | Runs the edits one after the other, and acts on what each has done |
//! | `queue`, `playlists` | The two things that are edited, and their edits |
//! | `tracks` | Which tracks and playlists the nodes of the tree are |
//! | `cover` | The picture of a track |
//! | `remote` | The system's media controls |
//! | `player_sheet`, `library_sheet` | What is shown |

mod cover;
mod editing;
mod library_sheet;
mod playback;
mod player_sheet;
mod playlists;
mod queue;
mod remote;
mod tracks;

use std::path::Path;
use std::sync::Arc;

use crate::app::action::{Action, FeaturePage, InitialText, Page};
use crate::app::context::{Cx, ReadCx};
use crate::app::event::{Event, PhoneEvent};
use crate::app::feature::{Binding, Feature, Flow, Hooks, KeyGroup, NodeMark, Playback, Slot};
use crate::app::memory::SavedPlace;
use crate::app::outbox::TreeEvent;
use crate::app::remote::{PlayerStatus, RemoteCommand};
use crate::app::settings::Change;
use crate::app::ui::{Bars, Form, Part};
use crate::input::{Chord, Key};
use crate::music::EntryId;
use crate::os::has_extension;
use crate::scene::Symbol;
use crate::source::{Source, Track};
use crate::tree::{Branch, NodeId};
use cover::Cover;
use editing::{Edit, Edits};
use playlists::{PlaylistEdit, Playlists};
use queue::{IndexedQueue, QueueEdit};
use tracks::{Tracks, cover_track, playlist_at, track_at};

const TOGGLE: &[Chord] = &[Chord::letter('k'), Chord::plain(Key::Play)];
const PREVIOUS: &[Chord] = &[Chord::letter('<'), Chord::plain(Key::Previous)];
const NEXT: &[Chord] = &[Chord::letter('>'), Chord::plain(Key::Next)];
const BINDINGS: &[Binding] = &[
    KeyGroup::Playing
        .bind(TOGGLE, "Play or pause", |_| {
            Some(Action::send(Message::Toggle))
        })
        .even_while_typing(),
    KeyGroup::Playing
        .bind(PREVIOUS, "Previous track", |_| {
            Some(Action::send(Message::Previous))
        })
        .even_while_typing(),
    KeyGroup::Playing
        .bind(NEXT, "Next track", |_| Some(Action::send(Message::Next)))
        .even_while_typing(),
];

#[derive(Default)]
pub struct Music {
    queue: Arc<IndexedQueue>,
    playlists: Arc<Playlists>,
    edits: Edits,
    is_playing: bool,
    /// Whether it is paused only until a call or an alarm is over.
    is_interrupted: bool,
    /// Counts the cues, so that what the deck says from before the last one is known as old.
    serial: u64,
    /// Of the current track, and of what the open details are about.
    cover: Cover,
    cover_in_details: Cover,
    /// What the system's media controls were last told.
    told_status: Option<PlayerStatus>,
}

pub enum MusicPage {
    Player,
    Library,
    /// Asks for the name of a playlist that is made of the queue.
    PlaylistName,
}

#[derive(Clone)]
pub enum Message {
    Toggle,
    Previous,
    Next,
    Jump(EntryId),
    /// To this share of the track.
    Seek(f32),
    SetVolume(f32),
    Remote(RemoteCommand),
    SplitTags(bool),
    EditQueue(QueueEdit),
    EditPlaylists(PlaylistEdit),
}

impl FeaturePage for MusicPage {
    fn initial_text(&self) -> Option<InitialText> {
        matches!(self, Self::PlaylistName).then(InitialText::default)
    }
}

impl Feature for Music {
    type Message = Message;
    type Page = MusicPage;

    fn update(&mut self, message: Message, cx: &mut Cx<'_>) {
        match message {
            Message::Toggle => self.toggle(cx),
            Message::Previous => self.previous(cx),
            Message::Next => self.next(cx),
            Message::Jump(entry) => self.start(entry, cx),
            Message::Seek(share) => self.seek(share, cx),
            Message::SetVolume(volume) => {
                playback::set_volume(volume, cx);
                cx.save_memory();
            }
            Message::Remote(command) => self.obey(command, cx),
            Message::SplitTags(splits) => {
                cx.change_setting(Change::SplitTags(splits));
                cx.reopen(|_| {});
            }
            Message::EditQueue(edit) => {
                // The player's own buttons leave it open.
                if matches!(
                    edit,
                    QueueEdit::Replace(_) | QueueEdit::Append(_) | QueueEdit::AddNext(_)
                ) {
                    cx.close_sheets();
                }
                self.edits.push(Edit::Queue(edit));
            }
            Message::EditPlaylists(edit) => {
                cx.close_sheets();
                self.edits.push(Edit::Playlists(edit));
            }
        }
    }

    fn form(&self, page: &MusicPage, cx: ReadCx<'_>) -> Option<Form> {
        Some(match page {
            MusicPage::Player => self.player_sheet(cx),
            MusicPage::Library => library_sheet::library(cx.shown()?, cx.settings().split_tags),
            MusicPage::PlaylistName => library_sheet::playlist_name(cx),
        })
    }
}

impl Hooks for Music {
    fn intercept(&mut self, event: Event, cx: &mut Cx<'_>) -> Option<Event> {
        match event {
            Event::RestoreMusic { queue, playlists } => self.restore(queue, playlists, cx),
            Event::Heard(news) => self.hear(news, cx),
            Event::Remote(command) => cx.perform(Action::send(Message::Remote(command))),
            Event::Phone(PhoneEvent::Interrupted(how)) => self.give_way(how, cx),
            Event::Import(path) => self.edits.import(path),
            Event::Open(ref place) if let Some(path) = playlist_for_library(place, cx.read()) => {
                self.edits.import(path.to_owned());
            }
            Event::Suspend => {
                self.finish_editing(cx);
                return Some(event);
            }
            event => return Some(event),
        }
        None
    }

    fn on_tree_event(&mut self, event: TreeEvent, cx: &mut Cx<'_>) -> Flow {
        let Some(shown) = cx.read().shown() else {
            return Flow::Pass;
        };
        let tracks_below = |node| Tracks::below(Branch::Node(node), shown);
        let edit = match event {
            TreeEvent::LeafTapped(node) if track_at(shown, node).is_some() => {
                Edit::Queue(QueueEdit::Append(tracks_below(node)))
            }
            TreeEvent::Dropped { node, into } if let Some(name) = playlist_at(shown, into) => {
                let tracks = tracks_below(node);
                Edit::Playlists(PlaylistEdit::Append { name, tracks })
            }
            _ => return Flow::Pass,
        };
        self.edits.push(edit);
        Flow::Handled
    }

    fn catch_up(&mut self, cx: &mut Cx<'_>) {
        self.go_on_editing(cx);
        let track = self.current_track(cx.read()).cloned();
        self.cover.follow(track, cx);
        let track = track_in_details(cx.read()).cloned();
        self.cover_in_details.follow(track, cx);
        self.tell_system(cx);
    }

    fn bindings(&self) -> &'static [Binding] {
        BINDINGS
    }

    fn parts(&self, slot: Slot, cx: ReadCx<'_>) -> Vec<Part> {
        let Some(shown) = cx.shown().filter(|shown| shown.info.library.is_some()) else {
            return Vec::new();
        };
        match slot {
            Slot::MenuShown => vec![library_sheet::menu_link()],
            Slot::Preview => Vec::from_iter(self.cover_in_details.part()),
            Slot::Facts(node) => library_sheet::facts(shown, node),
            Slot::MainActions(branch) => library_sheet::actions(shown, branch, &self.playlists),
            _ => Vec::new(),
        }
    }

    fn add_to_bars(&self, bars: &mut Bars, cx: ReadCx<'_>) {
        if !cx.environment.is_kiosk() {
            bars.now_playing = self.now_playing(cx);
        }
    }

    fn mark(&self, node: NodeId, cx: ReadCx<'_>) -> Option<NodeMark> {
        let location = &track_at(cx.shown()?, node)?.location;
        if !self.queue.holds(location) {
            return None;
        }
        let current = self.current_track(cx);
        let is_current = current.is_some_and(|current| current.location == *location);
        let (name, symbol) = if is_current {
            ("playing", Symbol::Play)
        } else {
            ("queued", Symbol::Check)
        };
        Some(NodeMark {
            name,
            replaces: Symbol::Note,
            symbol,
            is_prominent: is_current,
        })
    }

    fn playback(&self, cx: ReadCx<'_>) -> Option<Playback> {
        let entries = self.queue.entries();
        if entries.is_empty() {
            return None;
        }
        Some(Playback {
            queue: entries
                .iter()
                .map(|entry| entry.track.title.clone())
                .collect(),
            current: self.current_position(cx),
            seconds: playback::played(cx).as_secs_f64(),
            playing: self.is_playing,
        })
    }
}

fn track_in_details(cx: ReadCx<'_>) -> Option<&Arc<Track>> {
    match cx.shell.page()? {
        Page::Details(Branch::Node(node)) => cover_track(cx.shown()?, *node),
        _ => None,
    }
}

/// A playlist that is dropped on a library joins it, rather than replaces it.
fn playlist_for_library<'a>(place: &'a SavedPlace, cx: ReadCx<'_>) -> Option<&'a Path> {
    cx.shown()?.info.library.as_ref()?;
    let Source::Path(path) = &place.origin.source else {
        return None;
    };
    has_extension(path, &["m3u", "m3u8"]).then_some(path)
}

#[cfg(test)]
mod tests;
