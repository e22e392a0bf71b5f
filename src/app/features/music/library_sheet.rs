//! The library's sheet, and what the details of a branch of music say and offer.

use std::sync::Arc;

use clap::ValueEnum;

use super::playlists::{PlaylistEdit, Playlists};
use super::queue::QueueEdit;
use super::tracks::{Tracks, playlist_at, track_at};
use super::{Message, MusicPage};
use crate::app::action::Action;
use crate::app::context::ReadCx;
use crate::app::effect::Pick;
use crate::app::ui::{Choice, Form, Part, level_choices};
use crate::app::workspace::Document;
use crate::os::{ShowPath, check_name};
use crate::scene::Symbol;
use crate::source::{Level, Options};
use crate::tree::{Branch, NodeId, Unit};

pub fn menu_link() -> Part {
    let show = Action::show(MusicPage::Library);
    Part::link("library", Symbol::Note, "Library and playlists", show)
}

pub fn library(shown: &Document, splits_tags: bool) -> Form {
    let new_playlist = Action::show(MusicPage::PlaylistName);
    let import = Action::Pick(Pick::Playlist);
    let parts = vec![
        levels(shown),
        weights(&shown.origin.options),
        splitting(splits_tags),
        Part::link(
            "player",
            Symbol::Note,
            "The player",
            Action::show(MusicPage::Player),
        ),
        Part::button(
            "new-playlist",
            Symbol::Plus,
            "New playlist of the queue",
            new_playlist,
        ),
        Part::button(
            "import-playlist",
            Symbol::File,
            "Import a playlist…",
            import,
        ),
        Part::button(
            "rescan",
            Symbol::Refresh,
            "Look for changes",
            Action::Rescan,
        ),
    ];
    Form::new("Library", parts)
}

/// The name becomes that of the playlist's file.
pub fn playlist_name(cx: ReadCx<'_>) -> Form {
    let name = cx.shell.text_of::<MusicPage>().unwrap_or_default();
    let save = check_name(name).map(|()| {
        let name = name.to_owned();
        edit(PlaylistEdit::SaveQueue { name })
    });
    Form::asking_name("The playlist's name", "Save the playlist", save)
}

pub fn facts(shown: &Document, node: NodeId) -> Vec<Part> {
    let Some(track) = track_at(shown, node) else {
        return Vec::new();
    };
    let year = track.year.map(|year| year.to_string());
    let file = track.path().map(|path| path.shown().to_string());
    let facts = [
        ("Artist", track.credit()),
        ("Album", track.albums.join(", ")),
        ("Genre", track.genres.join(", ")),
        ("Composer", track.composers.join(", ")),
        ("Year", year.unwrap_or_default()),
        ("Length", Unit::Seconds.brief(track.seconds)),
        ("File", file.unwrap_or_default()),
    ];
    let known = facts.into_iter().filter(|(_, value)| !value.is_empty());
    known.map(|(key, value)| Part::fact(key, value)).collect()
}

pub fn actions(shown: &Arc<Document>, branch: Branch, playlists: &Playlists) -> Vec<Part> {
    let tracks = Tracks::below(branch, shown);
    let play = Action::send(Message::EditQueue(QueueEdit::Replace(tracks.clone())));
    let play_next = Action::send(Message::EditQueue(QueueEdit::AddNext(tracks.clone())));
    let enqueue = Action::send(Message::EditQueue(QueueEdit::Append(tracks.clone())));
    let mut parts = vec![
        Part::button("play", Symbol::Play, "Play", play),
        Part::button("play-next", Symbol::PlayNext, "Play next", play_next),
        Part::button("enqueue", Symbol::Plus, "Add to the queue", enqueue),
    ];

    let own_name = playlist_at(shown, branch.node());
    for name in playlists
        .names()
        .filter(|&name| Some(name) != own_name.as_deref())
    {
        let append = edit(PlaylistEdit::Append {
            name: name.to_owned(),
            tracks: tracks.clone(),
        });
        let title = format!("Add to “{name}”");
        parts.push(Part::button(
            "add-to-playlist",
            Symbol::Bookmark,
            title,
            append,
        ));
    }
    if let Some(remove) = entry_removal(shown, branch.node()) {
        let title = "Remove from the playlist";
        parts.push(Part::button(
            "remove-entry",
            Symbol::Close,
            title,
            edit(remove),
        ));
    }
    if let Some(name) = own_name {
        let delete = edit(PlaylistEdit::Delete { name });
        parts.push(Part::button(
            "delete-playlist",
            Symbol::Trash,
            "Remove this playlist",
            delete,
        ));
    }
    parts
}

/// `None` for a node that is not an entry of a playlist.
fn entry_removal(shown: &Document, node: NodeId) -> Option<PlaylistEdit> {
    let parent = shown.tree().parent(node)?;
    Some(PlaylistEdit::RemoveEntry {
        name: playlist_at(shown, parent)?,
        track: track_at(shown, node)?.clone(),
        position: shown.tree().children(parent).binary_search(&node).ok()?,
    })
}

fn levels(shown: &Document) -> Part {
    let all = Level::value_variants();
    let names: Vec<String> = all.iter().map(|level| level.name()).collect();
    let mut current = Vec::new();
    if let Some(library) = &shown.info.library {
        let position = |level| all.iter().position(|other| other == level);
        current = library.levels.iter().filter_map(position).collect();
    }
    Part::Choices {
        id: "level",
        title: "Levels, outermost first",
        choices: level_choices(&names, names.len(), &current, &shown.origin.options),
    }
}

fn weights(options: &Options) -> Part {
    let current = options
        .weight
        .as_deref()
        .filter(|&weight| weight != "leaves");
    let choice = |label: &str, weight: Option<&str>| Choice {
        label: label.to_owned(),
        is_chosen: weight == current,
        action: Action::Reopen(Options {
            weight: weight.map(str::to_owned),
            ..options.clone()
        }),
    };
    Part::Choices {
        id: "weight",
        title: "Weight",
        choices: vec![
            choice("One for each", None),
            choice("Duration", Some("duration")),
        ],
    }
}

fn splitting(splits_tags: bool) -> Part {
    let choice = |label: &str, splits: bool| Choice {
        label: label.to_owned(),
        is_chosen: splits == splits_tags,
        action: Action::send(Message::SplitTags(splits)),
    };
    Part::Choices {
        id: "split-tags",
        title: "A tag such as “Rock; Pop” is",
        choices: vec![choice("One name", false), choice("Several", true)],
    }
}

fn edit(edit: PlaylistEdit) -> Action {
    Action::send(Message::EditPlaylists(edit))
}
