//! Saved scans, and what has grown or gone since one of them.

use std::path::PathBuf;

use crate::app::action::Action;
use crate::app::context::{Cx, ReadCx};
use crate::app::effect::{Effect, Pick};
use crate::app::features::files::{FilesPage, Message};
use crate::app::memory::SavedScan;
use crate::app::settings::Change;
use crate::app::ui::{Form, Part, Tool};
use crate::app::workspace::Document;
use crate::scene::Symbol;
use crate::source::{Options, Source};
use crate::tree::Branch;
use crate::view::{Mode, Row};

const MOST_GONE_LISTED: usize = 300;

pub fn save(cx: &mut Cx<'_>) {
    cx.close_sheets();
    if let Some(shown) = cx.read().shown()
        && let Some(folder) = shown.only_root_folder().map(PathBuf::from)
    {
        let tree = shown.scan().clone();
        cx.emit(Effect::SaveScan { folder, tree });
    }
}

pub fn remember(scan: SavedScan, cx: &mut Cx<'_>) {
    cx.memory_mut().scans.push(scan);
    cx.save_memory();
    cx.say("Saved. Come back later to see what grew.");
}

pub fn compare(earlier: Source, cx: &mut Cx<'_>) {
    cx.close_sheets();
    cx.change_setting(Change::Mode(Mode::Size));
    let shown = cx.read().shown();
    let is_folder = shown.is_some_and(|shown| shown.info.scanned.is_some());
    cx.reopen(|options| {
        if is_folder {
            *options = options.ungrouped();
        }
        options.since = Some(earlier);
    });
}

/// Shows that the weights on screen are gains.
pub fn flag(shown: &Document) -> Option<Tool> {
    shown.listing.growth()?;
    let show = Action::show(FilesPage::Scans);
    Some(Tool::new("growth", "Saved scans", Symbol::Clock, show).lit())
}

pub fn sheet(shown: &Document, cx: ReadCx<'_>) -> Form {
    let mut parts = Vec::new();
    if let Some(growth) = shown.listing.growth() {
        let title = format!("Gone since then: {}", growth.missing.len());
        parts.push(Part::link(
            "gone",
            Symbol::Trash,
            title,
            Action::show(FilesPage::Gone),
        ));
        let stop = Action::Reopen(Options {
            since: None,
            ..shown.origin.options.clone()
        });
        parts.push(Part::button(
            "stop-comparing",
            Symbol::Close,
            "Stop comparing",
            stop,
        ));
    }
    if cx.workspace.has_finished_opening() && shown.only_root_folder().is_some() {
        let save = Action::send(Message::SaveScan);
        parts.push(Part::button(
            "save-scan",
            Symbol::Plus,
            "Save this scan for later",
            save,
        ));
    }

    parts.push(Part::heading("Compare with"));
    let folder = shown
        .only_root_folder()
        .map(PathBuf::from)
        .map(Source::Path);
    for scan in cx.memory().scans.iter().rev() {
        if Some(&scan.folder) == folder.as_ref() {
            let compare = Action::send(Message::Compare(scan.file.clone()));
            parts.push(Part::button("since", Symbol::Clock, &scan.title, compare));
        }
    }
    let title = "A file, such as an ncdu export…";
    parts.push(Part::button(
        "since-file",
        Symbol::File,
        title,
        Action::Pick(Pick::Scan),
    ));
    Form::new("What grew?", parts)
}

pub fn gone_sheet(shown: &Document) -> Form {
    let missing = shown
        .listing
        .growth()
        .map_or(&[][..], |growth| &growth.missing);
    let mut parts = Vec::new();
    for item in missing.iter().take(MOST_GONE_LISTED) {
        let mut row = Row::new(&item.name);
        row.subtitle = Some(shown.path_text(item.parent));
        row.figure = Some(shown.tree().unit().brief(item.weight));
        parts.push(Part::row(
            "gone-item",
            row,
            Action::Go(Branch::Node(item.parent)),
        ));
    }

    if missing.is_empty() {
        parts.push(Part::text("Nothing is gone."));
    } else if missing.len() > MOST_GONE_LISTED {
        parts.push(Part::Text(format!(
            "And {} smaller.",
            missing.len() - MOST_GONE_LISTED
        )));
    }
    Form::new("Gone since then", parts)
}
