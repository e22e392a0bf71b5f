//! The user's own home folder, music and disks, each one tap away: on the first screen, which shows
//! a sample, on the sheet "Open", and above the top of a drive.

use std::path::Path;

use super::{Guarded, Message};
use crate::app::action::{Action, Page};
use crate::app::context::ReadCx;
use crate::app::effect::Pick;
use crate::app::memory::SavedPlace;
use crate::app::system::{IS_DESKTOP, OwnPlaces};
use crate::app::ui::{Form, Offer, Part, Tool};
use crate::os::{ShowPath, plain_path};
use crate::scene::Symbol;
use crate::source::Source;

pub fn offer(places: &OwnPlaces, cx: ReadCx<'_>) -> Offer {
    let mut choices: Vec<Tool> = shortcuts(places).map(|(tool, _)| tool).collect();
    if IS_DESKTOP && places.music.is_none() {
        let pick = Tool::new(
            "open-own-music",
            "Music…",
            Symbol::Note,
            Action::Pick(Pick::Music),
        );
        choices.insert(usize::from(places.home.is_some()), pick);
    }
    if cx.environment.display().system.is_phone() {
        let open = |wanted| Action::send(Message::OpenGuarded(wanted));
        choices = vec![
            Tool::new("open-home", "Files", Symbol::Disk, open(Guarded::Storage)),
            Tool::new(
                "open-own-music",
                "Music",
                Symbol::Note,
                open(Guarded::Music),
            ),
        ];
    }

    Offer {
        text: "This is a sample. Open your own:".to_owned(),
        choices,
        overflow: Tool::new("open-more", "More…", Symbol::Menu, Action::Show(Page::Open)),
        dismiss: Action::send(Message::DismissWelcome),
    }
}

pub fn rows(places: &OwnPlaces) -> Vec<Part> {
    let row = |(tool, folder): (Tool, &Path)| {
        let button = Part::button(tool.id, tool.symbol, tool.name, tool.action);
        button.with_subtitle(folder.shown().to_string())
    };
    let mut parts: Vec<Part> = shortcuts(places).map(row).collect();
    if !parts.is_empty() {
        parts.insert(0, Part::heading("On this computer"));
    }
    parts
}

/// What lies above the top of a drive.
pub fn drives(places: &OwnPlaces, cx: ReadCx<'_>) -> Form {
    let shown_root = cx.shown().and_then(|shown| shown.only_root_folder());
    let mut parts = Vec::new();
    for folder in &places.disks {
        let open = Action::Open(Source::Path(folder.clone()).into());
        let mut button = Part::button("open-disk", Symbol::Disk, disk_name(folder), open);
        if folder.parent().is_some() {
            button = button.with_subtitle(folder.shown().to_string());
        }
        if shown_root.is_some_and(|root| plain_path(root) == *folder) {
            button = button.with_trailer(Symbol::Check);
        }
        parts.push(button);
    }
    Form::new(if cfg!(windows) { "Drives" } else { "Disks" }, parts)
}

/// A button for each place, and the folder that it opens.
fn shortcuts(places: &OwnPlaces) -> impl Iterator<Item = (Tool, &Path)> {
    let place = |folder: &Path| SavedPlace::from(Source::Path(folder.to_owned()));
    let home = places.home.as_deref().map(|folder| {
        let open = Action::Open(place(folder));
        (Tool::new("open-home", "Home", Symbol::Folder, open), folder)
    });
    let music = places.music.as_deref().map(|folder| {
        let mut library = place(folder);
        library.origin.options.music = true;
        let open = Action::Open(library);
        (
            Tool::new("open-own-music", "Music", Symbol::Note, open),
            folder,
        )
    });
    let disks = places.disks.iter().map(move |folder| {
        let open = Action::Open(place(folder));
        (
            Tool::new("open-disk", disk_name(folder), Symbol::Disk, open),
            folder.as_path(),
        )
    });
    home.into_iter().chain(music).chain(disks)
}

/// A mounted disk is called after its folder, and a drive by its letter.
fn disk_name(folder: &Path) -> String {
    match folder.file_name() {
        Some(name) => name.to_string_lossy().into_owned(),
        None if folder == Path::new("/") => "Disk".to_owned(),
        None => folder.shown().to_string(),
    }
}
