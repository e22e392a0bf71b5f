//! The sheet "Files and space", and the ways to it.

use super::clearable::Clearable;
use super::{duplicates, free_space};
use crate::app::action::Action;
use crate::app::context::ReadCx;
use crate::app::features::files::operating::choosing::{target_path, writable};
use crate::app::features::files::operating::naming::new_folder_button;
use crate::app::features::files::scanning::{grouping, left_out};
use crate::app::features::files::wording::bytes;
use crate::app::features::files::{Command, Files, FilesPage, Message};
use crate::app::settings::Change;
use crate::app::ui::{Form, Part};
use crate::app::workspace::Document;
use crate::files::Question;
use crate::scene::Symbol;
use crate::tree::Unit;

/// A source that is neither a folder nor music still has its largest, if it has weights.
pub fn menu_links(shown: &Document) -> Vec<Part> {
    if shown.info.scanned.is_some() {
        let show = Action::send(Message::ShowSpace);
        let mut links = vec![Part::link("files", Symbol::Disk, "Files and space", show)];
        links.extend(shown.duplicates().is_none().then(duplicates::link));
        links
    } else if shown.info.library.is_none() && shown.tree().unit() != Unit::Leaves {
        let show = Action::show(FilesPage::Largest);
        vec![Part::link("largest", Symbol::Pie, "The largest here", show)]
    } else {
        Vec::new()
    }
}

impl Files {
    pub fn space_sheet(&self, shown: &Document, cx: ReadCx<'_>) -> Form {
        let mut parts = Vec::from_iter(free_space::fact(shown));
        // The sheet grows upwards, so a row that comes late moves no other if it is the first.
        parts.extend(self.space.found().and_then(leftovers_button));
        if writable(cx).is_some() {
            parts.push(self.trash_link());
        }

        let largest = Action::show(FilesPage::Largest);
        parts.push(Part::link(
            "largest",
            Symbol::Pie,
            "The largest files here",
            largest,
        ));
        parts.push(duplicates::link());
        parts.push(grouping::link());
        parts.push(Part::link(
            "scans",
            Symbol::Clock,
            "What grew?",
            Action::show(FilesPage::Scans),
        ));
        parts.push(Part::button(
            "rescan",
            Symbol::Refresh,
            "Scan again",
            Action::Rescan,
        ));
        parts.extend(grouping::add_buttons(shown, cx));
        parts.extend(left_out::link(shown));
        parts.push(hidden_button(cx));
        parts.extend(free_space::toggle_button(shown, cx));

        if let Some(folder) = target_path(cx) {
            parts.push(new_folder_button(folder));
        }
        if writable(cx).is_some() && !self.history.is_empty() {
            let title = "Undo the last operation";
            parts.push(Part::button(
                "undo",
                Symbol::Undo,
                title,
                Command::Undo.into(),
            ));
        }
        Form::new("Files and space", parts)
    }
}

fn leftovers_button(found: &Clearable) -> Option<Part> {
    if found.leftovers.is_empty() {
        return None;
    }
    let ask = Command::Ask(Question::ClearLeftovers(found.leftovers.clone()));
    let button = Part::button(
        "clear-leftovers",
        Symbol::Copy,
        "Clear unfinished copies…",
        ask.into(),
    );
    Some(button.with_figure(bytes(found.leftover_bytes)))
}

fn hidden_button(cx: ReadCx<'_>) -> Part {
    let hides = cx.settings().hide_dotfiles;
    let title = if hides {
        "Show hidden files"
    } else {
        "Hide hidden files"
    };
    let toggle = Action::Change(Change::HideDotfiles(!hides));
    Part::button("hidden", Symbol::Filter, title, toggle)
}
