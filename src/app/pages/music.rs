//! The player, the library's levels, and what can be done with a branch of music.

use clap::ValueEnum;

use super::{Page, link};
use crate::app::document::Document;
use crate::app::explorer::Naming;
use crate::app::player::{PlayerAction, PlaylistAction, Slider};
use crate::app::ui::{Choice, Form, NowPlaying, Part, Tool};
use crate::app::{Action, App, Pick};
use crate::music::{Entry, Repeat};
use crate::scene::Symbol;
use crate::source::{Level, Options, Track};
use crate::tree::{Branch, Unit, counted};
use crate::view::Row;

/// A longer queue is listed around the current entry.
const LISTED: usize = 200;

pub fn now_playing(app: &App) -> Option<NowPlaying> {
    let title = app.current_track().map(|track| track.title.clone());
    let title =
        title.or_else(|| (!app.player.queue.entries.is_empty()).then(|| "Queue".to_owned()))?;
    Some(NowPlaying {
        title,
        share: app.slider(Slider::Seek),
        toggle: toggle(app),
        open: Action::Show(Page::Player),
    })
}

pub fn player(app: &App) -> Form {
    let (queue, track) = (&app.player.queue, app.current_track());
    let played = app
        .memory
        .needle
        .place
        .map_or(0.0, |(_, at)| at.as_secs_f64());
    let mut parts = vec![
        Part::Cover {
            image: app
                .player
                .cover
                .as_ref()
                .filter(|_| track.is_some())
                .and_then(|(_, image)| image.clone()),
            lines: track.map_or(vec!["Nothing is playing".to_owned()], |track| {
                vec![track.title.clone(), track.credit(), track.albums.join(", ")]
            }),
        },
        slider(
            app,
            "seek",
            Slider::Seek,
            [played.floor(), track.map_or(0.0, |track| track.seconds)]
                .map(|time| Unit::Seconds.brief(time)),
        ),
        Part::Tools(transport(app)),
        slider(
            app,
            "volume",
            Slider::Volume,
            [
                "Volume".to_owned(),
                format!("{:.0}%", 100.0 * app.slider(Slider::Volume)),
            ],
        ),
        Part::button("add-songs", Symbol::Plus, "Add songs", Action::CloseSheets),
        Part::Heading(format!(
            "Queue · {}",
            counted(queue.entries.len(), "track", "tracks")
        )),
    ];
    let current = app
        .memory
        .needle
        .place
        .and_then(|(entry, _)| queue.position(entry));
    let listed = queue
        .entries
        .iter()
        .enumerate()
        .skip(current.unwrap_or(0).saturating_sub(LISTED / 4))
        .take(LISTED);
    parts.extend(listed.map(|(position, entry)| queue_row(entry, Some(position) == current)));
    parts.push(Part::button(
        "save-playlist",
        Symbol::Bookmark,
        "Save as a playlist",
        Action::Show(Page::Name(Naming::Playlist)),
    ));
    parts.push(Part::button(
        "clear-queue",
        Symbol::Close,
        "Clear the queue",
        Action::Music(PlayerAction::Clear),
    ));
    Form::new("Player", parts)
}

pub fn library(shown: &Document) -> Form {
    let (options, current) = (
        &shown.origin.options,
        shown
            .info
            .library
            .as_ref()
            .map_or(&[][..], |library| &library.levels),
    );
    let names: Vec<String> = Level::value_variants()
        .iter()
        .map(|level| level.name())
        .collect();
    let current: Vec<usize> = current.iter().map(|&level| level as usize).collect();
    let weights = [
        ("One for each", None),
        ("Duration", Some("duration".to_owned())),
    ]
    .map(|(label, weight)| Choice {
        label: label.to_owned(),
        is_chosen: weight == options.weight.clone().filter(|weight| weight != "leaves"),
        action: Action::Reopen(Options {
            weight,
            ..options.clone()
        }),
    });
    let parts = vec![
        Part::Choices {
            id: "level",
            title: "Levels, outermost first",
            choices: super::columns::levels(&names, &current, options),
        },
        Part::Choices {
            id: "weight",
            title: "Weight",
            choices: weights.into(),
        },
        link("player", Symbol::Note, "The player", Page::Player),
        Part::button(
            "new-playlist",
            Symbol::Plus,
            "New playlist of the queue",
            Action::Show(Page::Name(Naming::Playlist)),
        ),
        Part::button(
            "import-playlist",
            Symbol::File,
            "Import a playlist…",
            Action::Pick(Pick::Playlist),
        ),
    ];
    Form::new("Library", parts)
}

pub fn actions(app: &App, shown: &Document, branch: Branch) -> Vec<Part> {
    if shown.info.library.is_none() {
        return Vec::new();
    }
    let on_playlists = |action| Action::Music(PlayerAction::Playlist(action));
    let mut parts = vec![
        Part::button(
            "play",
            Symbol::Play,
            "Play",
            Action::Music(PlayerAction::Play(branch)),
        ),
        Part::button(
            "enqueue",
            Symbol::Plus,
            "Add to the queue",
            Action::Music(PlayerAction::Add(branch)),
        ),
    ];
    let (node, own) = (branch.node(), app.playlist_at(branch.node()));
    parts.extend(
        app.player
            .playlists
            .iter()
            .filter(|playlist| Some(&playlist.name) != own.as_ref())
            .map(|playlist| {
                let action = on_playlists(PlaylistAction::Add(branch, playlist.name.clone()));
                Part::button(
                    "add-to-playlist",
                    Symbol::Bookmark,
                    format!("Add to “{}”", playlist.name),
                    action,
                )
            }),
    );
    let is_entry = shown
        .tree()
        .parent(node)
        .is_some_and(|parent| app.playlist_at(parent).is_some());
    parts.extend(is_entry.then(|| {
        Part::button(
            "remove-entry",
            Symbol::Close,
            "Remove from the playlist",
            on_playlists(PlaylistAction::RemoveEntry(node)),
        )
    }));
    parts.extend(own.map(|name| {
        Part::button(
            "delete-playlist",
            Symbol::Trash,
            "Remove this playlist",
            on_playlists(PlaylistAction::Delete(name)),
        )
    }));
    parts
}

pub fn facts(track: &Track) -> Vec<Part> {
    let facts = [
        ("Artist", track.credit()),
        ("Album", track.albums.join(", ")),
        ("Composer", track.composers.join(", ")),
        (
            "Year",
            track.year.map(|year| year.to_string()).unwrap_or_default(),
        ),
        ("Length", Unit::Seconds.brief(track.seconds)),
        (
            "File",
            track
                .path()
                .map(|path| path.display().to_string())
                .unwrap_or_default(),
        ),
    ];
    facts
        .into_iter()
        .filter(|(_, value)| !value.is_empty())
        .map(|(key, value)| Part::fact(key, value))
        .collect()
}

fn slider(app: &App, id: &'static str, slider: Slider, ends: [String; 2]) -> Part {
    Part::Slider {
        id,
        share: app.slider(slider),
        ends,
        action: Action::Slide(slider),
    }
}

fn toggle(app: &App) -> Tool {
    let (name, symbol) = if app.player.is_playing {
        ("Pause", Symbol::Pause)
    } else {
        ("Play", Symbol::Play)
    };
    tool("play-pause", name, symbol, PlayerAction::Toggle)
}

fn transport(app: &App) -> Vec<Tool> {
    let queue = &app.player.queue;
    let (name, symbol) = if queue.repeat == Repeat::One {
        ("Repeat one track", Symbol::RepeatOne)
    } else {
        ("Repeat", Symbol::Refresh)
    };
    vec![
        tool("shuffle", "Shuffle", Symbol::Shuffle, PlayerAction::Shuffle)
            .switched(queue.is_shuffled),
        tool(
            "previous",
            "Previous track",
            Symbol::Previous,
            PlayerAction::Skip(-1),
        ),
        toggle(app).lit(),
        tool("next", "Next track", Symbol::Next, PlayerAction::Skip(1)),
        tool("repeat", name, symbol, PlayerAction::Repeat).switched(queue.repeat != Repeat::Off),
    ]
}

fn queue_row(Entry { id, track }: &Entry, is_current: bool) -> Part {
    let symbol = Some(if is_current {
        Symbol::Play
    } else {
        Symbol::Note
    });
    let row = Part::row(
        "entry",
        Row {
            symbol,
            subtitle: Some(track.credit()),
            ..Row::new(&track.title)
        },
        Action::Music(PlayerAction::Jump(*id)),
    );
    let tools = vec![
        tool(
            "entry-up",
            &format!("Play {} earlier", track.title),
            Symbol::Raise,
            PlayerAction::Shift(*id, -1),
        ),
        tool(
            "entry-down",
            &format!("Play {} later", track.title),
            Symbol::Lower,
            PlayerAction::Shift(*id, 1),
        ),
        tool(
            "entry-remove",
            &format!("Remove {}", track.title),
            Symbol::Close,
            PlayerAction::Remove(*id),
        ),
    ];
    Part::WithTools(Box::new(row), tools)
}

fn tool(id: &'static str, name: &str, symbol: Symbol, action: PlayerAction) -> Tool {
    Tool::new(id, name, symbol, Action::Music(action))
}
