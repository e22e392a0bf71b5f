//! The rows that lead to a source, and the bookmarks.

use super::{Guarded, Message, OpenPage, own_places};
use crate::app::action::{Action, Page};
use crate::app::context::ReadCx;
use crate::app::effect::Pick;
use crate::app::memory::SavedPlace;
use crate::app::system::{IS_DESKTOP, OwnPlaces, System};
use crate::app::ui::{Form, Part};
use crate::scene::Symbol;
use crate::source::{INTERNAL_STORAGE, Sample, Source};
use crate::tree::NodeId;

const NO_BOOKMARKS: &str = "None yet. The menu, or a long press on any cell, makes one.";

pub fn menu_links() -> Vec<Part> {
    let bookmarks = Action::show(OpenPage::Bookmarks);
    vec![
        Part::link("open", Symbol::Folder, "Open", Action::Show(Page::Open)),
        Part::link("bookmarks", Symbol::Bookmark, "Bookmarks", bookmarks),
    ]
}

/// There is none where the source cannot be opened again.
pub fn bookmark_button(node: NodeId, cx: ReadCx<'_>) -> Vec<Part> {
    let Some(place) = cx.shown().and_then(|shown| shown.saved_place(node)) else {
        return Vec::new();
    };
    let (symbol, title) = if cx.memory().bookmarks.contains(&place) {
        (Symbol::Check, "Bookmarked; tap to remove")
    } else {
        (Symbol::Plus, "Bookmark this place")
    };
    let toggle = Action::send(Message::ToggleBookmark(Box::new(place)));
    vec![Part::button("bookmark", symbol, title, toggle)]
}

pub fn sources(own: &OwnPlaces, cx: ReadCx<'_>) -> Vec<Part> {
    let mut parts = Vec::new();
    let system = &cx.environment.display().system;
    if system.is_phone() {
        parts.extend(phone_sources(system));
    } else if IS_DESKTOP {
        let pick = |id, symbol, title, pick| Part::button(id, symbol, title, Action::Pick(pick));
        parts.push(pick(
            "open-folder",
            Symbol::Folder,
            "A folder…",
            Pick::Folder,
        ));
        parts.push(pick(
            "open-music",
            Symbol::Note,
            "A folder of music…",
            Pick::Music,
        ));
        parts.push(pick("open-file", Symbol::File, "A file…", Pick::File));
    }

    parts.extend(own_places::rows(own));

    let recent: Vec<Part> = cx
        .memory()
        .recent
        .iter()
        .filter_map(recent_button)
        .collect();
    if !recent.is_empty() {
        parts.push(Part::heading("Recent"));
        parts.extend(recent);
    }

    parts.push(Part::heading("Samples"));
    for sample in Sample::ALL {
        let open = Action::Open(Source::Sample(sample).into());
        parts.push(Part::button("sample", Symbol::Rays, sample.title(), open));
    }
    parts
}

fn phone_sources(system: &System) -> Vec<Part> {
    let button = |id, symbol, title: &str, wanted| {
        Part::button(
            id,
            symbol,
            title,
            Action::send(Message::OpenGuarded(wanted)),
        )
    };
    let mut parts = vec![button(
        "open-storage",
        Symbol::Disk,
        INTERNAL_STORAGE,
        Guarded::Storage,
    )];
    for card in &system.cards {
        let wanted = Guarded::Card(card.folder.clone());
        parts.push(button("open-card", Symbol::Disk, &card.name, wanted));
    }
    parts.push(button("open-music", Symbol::Note, "Music", Guarded::Music));
    parts
}

pub fn bookmarks(cx: ReadCx<'_>) -> Form {
    let mut parts: Vec<Part> = cx.memory().bookmarks.iter().map(place_button).collect();
    if parts.is_empty() {
        parts.push(Part::text(NO_BOOKMARKS));
    }
    Form::new("Bookmarks", parts)
}

/// Samples have rows of their own.
fn recent_button(place: &SavedPlace) -> Option<Part> {
    let source = &place.origin.source;
    if !matches!(source, Source::Path(_)) {
        return None;
    }
    let open = Action::Open(place.clone());
    let button = Part::button("recent", Symbol::Clock, place.origin.short_name(), open);
    let sources: Vec<String> = place.origin.sources().map(Source::to_string).collect();
    Some(button.with_subtitle(sources.join(", ")))
}

fn place_button(place: &SavedPlace) -> Part {
    let mut names = vec![place.origin.short_name()];
    names.extend(place.path.iter().cloned());
    let name = names.pop().unwrap_or_default();

    let button = Part::button("place", Symbol::Bookmark, name, Action::Open(place.clone()));
    let way = names.join(" › ");
    if way.is_empty() {
        button
    } else {
        button.with_subtitle(way)
    }
}
