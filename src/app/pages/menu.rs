//! The menu, and the pages of sources, bookmarks and keys behind it.

use super::{Page, link};
use crate::app::explorer::Naming;
use crate::app::keyboard::BINDINGS;
use crate::app::ui::{Form, Part};
use crate::app::{Action, App, Mark, Permission, Pick, PictureFormat};
use crate::input::{Chord, Key};
use crate::scene::Symbol;
use crate::source::{Sample, Source};
use crate::study::Plan;
use crate::tree::Unit;

pub const IS_DESKTOP: bool = cfg!(not(target_os = "android"));

pub fn menu(app: &App) -> Form {
    let mut parts = Vec::new();
    if !app.is_guest {
        parts.push(link("open", Symbol::Folder, "Open", Page::Open));
        parts.push(link(
            "bookmarks",
            Symbol::Bookmark,
            "Bookmarks",
            Page::Bookmarks,
        ));
    }
    if let Some(shown) = &app.documents.shown {
        parts.extend(match shown.tree().unit() {
            _ if shown.info.scanned.is_some() => {
                Some(link("files", Symbol::Disk, "Files and space", Page::Files))
            }
            _ if shown.info.library.is_some() => Some(link(
                "library",
                Symbol::Note,
                "Library and playlists",
                Page::Library,
            )),
            Unit::Leaves => None,
            _ => Some(link(
                "largest",
                Symbol::Pie,
                "The largest here",
                Page::Largest(None),
            )),
        });
        parts.extend(
            shown
                .mark(app.navigation.focus().node())
                .map(|mark| bookmark_button(app, mark)),
        );
        parts.push(Part::button(
            "save-png",
            Symbol::Picture,
            "Save the screen as PNG",
            Action::SavePicture(PictureFormat::Png),
        ));
        parts.push(Part::button(
            "save-svg",
            Symbol::Picture,
            "Save the screen as SVG",
            Action::SavePicture(PictureFormat::Svg),
        ));
    }
    parts.push(link(
        "settings",
        Symbol::Sliders,
        "Settings",
        Page::Settings,
    ));
    parts.push(link("keys", Symbol::Help, "Gestures and keys", Page::Keys));
    Form::new("erelt", parts)
}

pub fn bookmark_button(app: &App, mark: Mark) -> Part {
    let (symbol, title) = match app.memory.bookmarks.contains(&mark) {
        true => (Symbol::Check, "Bookmarked; tap to remove"),
        false => (Symbol::Plus, "Bookmark this place"),
    };
    Part::button("bookmark", symbol, title, Action::Bookmark(mark))
}

pub fn sources(app: &App) -> Form {
    let mut parts = Vec::new();
    if IS_DESKTOP {
        parts.push(Part::button(
            "open-folder",
            Symbol::Folder,
            "A folder…",
            Action::Pick(Pick::Folder),
        ));
        parts.push(Part::button(
            "open-music",
            Symbol::Note,
            "A folder of music…",
            Action::Pick(Pick::Music),
        ));
        parts.push(Part::button(
            "open-file",
            Symbol::File,
            "A file…",
            Action::Pick(Pick::File),
        ));
    }
    if app.system.storage.is_some() {
        parts.push(Part::button(
            "open-storage",
            Symbol::Disk,
            "Shared storage",
            Action::OpenShared(Permission::Files),
        ));
        parts.push(Part::button(
            "open-music",
            Symbol::Note,
            "Music",
            Action::OpenShared(Permission::Music),
        ));
    }
    let recent = app
        .memory
        .recent
        .iter()
        .filter(|mark| matches!(mark.origin.source, Source::Path(_)));
    let recent: Vec<Part> = recent.map(recent_button).collect();
    parts.extend((!recent.is_empty()).then(|| Part::Heading("Recent".to_owned())));
    parts.extend(recent);
    parts.push(Part::Heading("Samples".to_owned()));
    let sample = |sample: Sample| {
        Part::button(
            "sample",
            Symbol::Rays,
            sample.title(),
            Action::Open(Source::Sample(sample).into()),
        )
    };
    parts.extend(Sample::ALL.map(sample));
    parts.push(Part::Heading("For researchers".to_owned()));
    parts.extend(Plan::BUILT_IN.map(|(plan, _)| {
        link(
            "study",
            Symbol::Clock,
            &format!("Run the {plan} study"),
            Page::Name(Naming::Participant(plan)),
        )
    }));
    Form::new("Open", parts)
}

fn recent_button(mark: &Mark) -> Part {
    let source = &mark.origin.source;
    let button = Part::button(
        "recent",
        Symbol::Clock,
        source.short_name(),
        Action::Open(mark.clone()),
    );
    button.with_row(|row| row.subtitle = Some(source.to_string()))
}

pub fn bookmarks(app: &App) -> Form {
    let button = |mark: &Mark| {
        let mut names: Vec<String> = std::iter::once(mark.origin.source.short_name())
            .chain(mark.path.clone())
            .collect();
        let button = Part::button(
            "place",
            Symbol::Bookmark,
            names.pop().unwrap_or_default(),
            Action::Open(mark.clone()),
        );
        button
            .with_row(|row| row.subtitle = Some(names.join(" › ")).filter(|path| !path.is_empty()))
    };
    let mut parts: Vec<Part> = app.memory.bookmarks.iter().map(button).collect();
    if parts.is_empty() {
        parts.push(Part::Text(
            "None yet. The menu, or a long press on any cell, makes one.".to_owned(),
        ));
    }
    Form::new("Bookmarks", parts)
}

pub fn keys() -> Form {
    let gestures = [
        (
            "Tap",
            "Go into a cell, or select a leaf. On the corner cell, go up",
        ),
        (
            "Long press",
            "Details and actions. A right click does the same",
        ),
        (
            "Drag round",
            "Scroll the siblings under the finger. So does the wheel",
        ),
        ("Drag out, in", "Up, and back"),
        (
            "Left edge",
            "Run through all the children by their first letter",
        ),
        (
            "Pinch",
            "Trade text size for cells. So does ctrl with the wheel",
        ),
    ];
    let cursors = [
        ("arrows", "Move the cursor"),
        ("enter", "Tap what is under it"),
        ("tab", "Reach the controls"),
    ];
    let fact = |(key, help): (&str, &str)| Part::fact(key, help);
    let bound = BINDINGS.iter().map(|binding| {
        let chords = binding
            .chords
            .iter()
            .filter(|chord| chord.key != Key::Back)
            .take(2);
        Part::fact(
            chords
                .map(Chord::to_string)
                .collect::<Vec<_>>()
                .join(" or "),
            binding.help,
        )
    });
    let mut parts = Vec::from(gestures.map(fact));
    parts.push(Part::Heading("Keys".to_owned()));
    parts.extend(cursors.map(fact).into_iter().chain(bound));
    Form::new("Gestures and keys", parts)
}
