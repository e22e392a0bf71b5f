//! The ways to a source: the system's dialog, samples, recent places and bookmarks. It also shows
//! how the open source was read, and how far reading has come.

mod cards;
mod columns;
mod own_places;
mod permission;
mod sheets;
mod warnings;

use crate::app::action::{Action, FeaturePage, Page};
use crate::app::context::{Cx, ReadCx};
use crate::app::effect::{Effect, Pick};
use crate::app::event::{Event, PhoneEvent};
use crate::app::feature::{Binding, Feature, Flow, Hooks, KeyGroup, Slot};
use crate::app::memory::SavedPlace;
use crate::app::outbox::TreeEvent;
use crate::app::system::{IS_DESKTOP, OwnPlaces};
use crate::app::ui::{Banner, Bars, Dock, Form, Part, Tool};
use crate::input::Chord;
use crate::scene::Symbol;
use crate::source::Source;
use cards::CardFollower;
use permission::Guarded;

const BINDINGS: &[Binding] = &[
    KeyGroup::Place.bind(&[Chord::letter('b')], "Bookmark", |cx| {
        let place = cx
            .shown()?
            .saved_place(cx.workspace.current_branch()?.node())?;
        Some(Action::send(Message::ToggleBookmark(Box::new(place))))
    }),
    KeyGroup::Files.bind(&[Chord::control('r')], "Read the source again", |_| {
        Some(Action::Rescan)
    }),
    KeyGroup::OpeningAndSaving.bind(&[Chord::control('o')], "Open a folder", |_| {
        Some(Action::Pick(Pick::Folder))
    }),
];

#[derive(Default)]
pub struct Opener {
    /// What opens once the system has granted its permission.
    awaited: Option<Guarded>,
    cards: CardFollower,
    own_places: OwnPlaces,
    /// Whether a sample is on screen only because the user has yet to open anything.
    is_welcoming: bool,
}

pub enum OpenPage {
    Bookmarks,
    Columns,
    Drives,
    Format,
    Warnings,
}

#[derive(Clone)]
pub enum Message {
    StopLoading,
    DismissWelcome,
    ToggleBookmark(Box<SavedPlace>),
    OpenGuarded(Guarded),
    Request(Guarded),
    ShowAppSettings(Guarded),
}

impl FeaturePage for OpenPage {}

impl Feature for Opener {
    type Message = Message;
    type Page = OpenPage;

    fn update(&mut self, message: Message, cx: &mut Cx<'_>) {
        match message {
            Message::StopLoading => cx.stop_loading(),
            Message::DismissWelcome => self.is_welcoming = false,
            Message::ToggleBookmark(place) => toggle_bookmark(*place, cx),
            Message::OpenGuarded(wanted) => permission::open_guarded(wanted, cx),
            Message::Request(wanted) => self.request(wanted, cx),
            Message::ShowAppSettings(wanted) => self.show_app_settings(wanted, cx),
        }
    }

    fn form(&self, page: &OpenPage, cx: ReadCx<'_>) -> Option<Form> {
        Some(match page {
            OpenPage::Bookmarks => sheets::bookmarks(cx),
            OpenPage::Columns => columns::sheet(cx.shown()?),
            OpenPage::Drives => own_places::drives(&self.own_places, cx),
            OpenPage::Format => Form::new("Format", vec![warnings::format_choices(cx.shown()?)?]),
            OpenPage::Warnings => warnings::sheet(cx.shown()?),
        })
    }
}

impl Hooks for Opener {
    fn intercept(&mut self, event: Event, cx: &mut Cx<'_>) -> Option<Event> {
        match event {
            Event::Open(_) if cx.read().environment.run().is_guest => {}
            Event::Open(place) => cx.open(place),
            Event::Welcome => self.is_welcoming = has_no_place_to_go_back_to(cx.read()),
            Event::OwnPlaces(places) => self.own_places = places,
            Event::Phone(PhoneEvent::Refused(refusal)) => self.hear_refusal(refusal, cx),
            Event::Phone(PhoneEvent::System(ref system)) => {
                cards::notice_removal(system, cx);
                return Some(event);
            }
            other => return Some(other),
        }
        None
    }

    fn on_tree_event(&mut self, event: TreeEvent, cx: &mut Cx<'_>) -> Flow {
        match event {
            TreeEvent::Replaced | TreeEvent::Moved => {
                remember_place(cx);
                self.is_welcoming &= shows_sample(cx.read());
            }
            TreeEvent::LeftDrive if IS_DESKTOP => {
                cx.emit(Effect::FindOwnPlaces);
                cx.perform(Action::show(OpenPage::Drives));
            }
            _ => {}
        }
        Flow::Pass
    }

    fn catch_up(&mut self, cx: &mut Cx<'_>) {
        self.open_once_granted(cx);
        self.cards.update_music(cx);
    }

    /// A guest shows only the tree that its program has given it.
    fn allows(&self, action: &Action, cx: ReadCx<'_>) -> bool {
        let opens_a_source = matches!(
            action,
            Action::Open(_) | Action::Pick(_) | Action::Show(Page::Open)
        );
        !(opens_a_source && cx.environment.run().is_guest)
    }

    fn bindings(&self) -> &'static [Binding] {
        BINDINGS
    }

    fn parts(&self, slot: Slot, cx: ReadCx<'_>) -> Vec<Part> {
        match slot {
            Slot::MenuSources if !cx.environment.run().is_guest => sheets::menu_links(),
            Slot::MenuShown => sheets::bookmark_button(cx.workspace.focus().node(), cx),
            Slot::NodeActions(node) => sheets::bookmark_button(node, cx),
            Slot::Sources => sheets::sources(&self.own_places, cx),
            _ => Vec::new(),
        }
    }

    /// Paper mode keeps its whole area, as its geometry is promised.
    fn dock(&self, cx: ReadCx<'_>) -> Option<Dock> {
        let environment = cx.environment;
        let has_room = !environment.run().is_bare && !cx.workspace.is_in_paper_mode(environment);
        let is_due = self.is_welcoming && shows_sample(cx) && !environment.is_kiosk();
        (is_due && has_room).then_some(Dock::Offer)
    }

    fn add_to_bars(&self, bars: &mut Bars, cx: ReadCx<'_>) {
        bars.offer_banner(loading_banner(cx));
        let Some(shown) = cx.shown() else {
            return;
        };
        if self.dock(cx).is_some() {
            bars.offer = Some(own_places::offer(&self.own_places, cx));
        } else if shows_sample(cx) && !cx.environment.is_kiosk() {
            bars.note = Some("Sample".to_owned());
        } else if shown.info.warnings.has_doubt() {
            bars.note = Some("Misread?".to_owned());
        }
        if shown.info.columns.is_some() {
            let show = Action::show(OpenPage::Columns);
            bars.flags
                .push(Tool::new("columns", "Columns", Symbol::Table, show));
        }
        // A choice that has settled a doubt can be undone.
        if shown.origin.options.format.is_some() && warnings::has_text_format(shown) {
            let show = Action::show(OpenPage::Format);
            bars.flags
                .push(Tool::new("read-as", "Format", Symbol::File, show));
        }
        if shown.info.warnings.total() > 0 {
            let show = Action::show(OpenPage::Warnings);
            bars.flags
                .push(Tool::new("warnings", "Warnings", Symbol::Warning, show));
        }
    }
}

/// Someone who left off inside a sample comes back to the screen as it was.
fn has_no_place_to_go_back_to(cx: ReadCx<'_>) -> bool {
    let last = cx.memory().recent.first();
    last.is_none_or(|place| place.path.is_empty())
}

fn shows_sample(cx: ReadCx<'_>) -> bool {
    cx.shown()
        .is_some_and(|shown| matches!(shown.origin.source, Source::Sample(_)))
}

fn loading_banner(cx: ReadCx<'_>) -> Option<Banner> {
    let loading = cx.workspace.loading()?;
    let text = format!("{} · {}", loading.progress.summary(), loading.name);
    let mut banner = Banner::new(text, Some(Action::send(Message::StopLoading)));
    banner.progress = loading.progress.fraction_done();
    Some(banner)
}

/// On a sheet the button itself shows what has happened, and a key needs a toast.
fn toggle_bookmark(place: SavedPlace, cx: &mut Cx<'_>) {
    let is_bookmark = cx.memory_mut().toggle_bookmark(place);
    cx.save_memory();
    if !cx.read().shell.has_sheet() {
        cx.say(if is_bookmark {
            "Bookmarked"
        } else {
            "Bookmark removed"
        });
    }
}

fn remember_place(cx: &mut Cx<'_>) {
    let read = cx.read();
    if !read.environment.is_kiosk()
        && let Some(shown) = read.shown()
        && let Some(mut place) = shown.saved_place(read.workspace.focus().node())
    {
        // The next start must not read through all the files unasked.
        if place.origin.options.duplicates {
            place.origin.options = place.origin.options.ungrouped();
            place.path.clear();
        }
        cx.memory_mut().visit(place);
        cx.save_memory();
    }
}
