//! Leaving a folder out of a scan, for this run and all later ones, and taking it back in.

use std::path::PathBuf;

use crate::app::action::Action;
use crate::app::context::Cx;
use crate::app::features::files::wording::quoted;
use crate::app::features::files::{FilesPage, Message};
use crate::app::shell::Toast;
use crate::app::ui::{Form, Part, Tool};
use crate::app::workspace::Document;
use crate::os::ShowPath;
use crate::scene::Symbol;
use crate::source::LeftOut;
use crate::tree::{Kind, NodeId, count};

const TITLE: &str = "Left out";
const ABOUT: &str = "These are not scanned, counted or searched. Tap one to take it back in.";
const NONE: &str = "Nothing is left out. The details of any folder offer that.";

/// A regrouped tree has no folders, so there a file offers the one that it lies in.
pub fn button(shown: &Document, node: NodeId) -> Option<Part> {
    let scanned_node = shown.node_in_scan(node)?;
    let kind = shown.scan().kind(scanned_node);
    let (title, folder) = if kind.is_folder() || kind == Kind::Mount {
        ("Leave out", scanned_node)
    } else if shown.info.regrouped.is_some() {
        ("Leave out its folder", shown.scan().parent(scanned_node)?)
    } else {
        return None;
    };
    let leave_out = Action::send(Message::LeaveOut(shown.leaving_out(folder)?));
    Some(Part::button("leave-out", Symbol::Ban, title, leave_out))
}

pub fn leave_out(chosen: LeftOut, cx: &mut Cx<'_>) {
    cx.close_sheets();
    let mut toast = Toast::new(format!("{} is left out", quoted(&chosen.folder)));
    toast.undo = Some(Action::send(Message::TakeBackIn(chosen.clone())));
    cx.show_toast(toast);

    cx.memory_mut().left_out.retain(|known| *known != chosen);
    cx.memory_mut().left_out.push(chosen.clone());
    save_and_rescan(&chosen, cx);
}

pub fn take_back_in(chosen: &LeftOut, cx: &mut Cx<'_>) {
    cx.close_sheets();
    cx.say(format!("{} is scanned again", quoted(&chosen.folder)));
    cx.memory_mut().left_out.retain(|known| known != chosen);
    save_and_rescan(chosen, cx);
}

fn save_and_rescan(chosen: &LeftOut, cx: &mut Cx<'_>) {
    cx.save_memory();
    cx.suspect_folders(Vec::from_iter(chosen.folder.parent().map(PathBuf::from)));
}

/// Shows that the totals on screen are not those of the whole.
pub fn flag(shown: &Document) -> Option<Tool> {
    let show = Action::show(FilesPage::LeftOut);
    (number(shown) > 0).then(|| Tool::new("left-out", TITLE, Symbol::Ban, show).lit())
}

pub fn link(shown: &Document) -> Option<Part> {
    let link = Part::link(
        "left-out",
        Symbol::Ban,
        TITLE,
        Action::show(FilesPage::LeftOut),
    );
    (number(shown) > 0).then(|| link.with_figure(count(number(shown))))
}

pub fn sheet(shown: &Document) -> Form {
    let mut parts = vec![Part::text(if number(shown) > 0 { ABOUT } else { NONE })];
    for chosen in folders(shown) {
        let name = chosen.folder.file_name().unwrap_or_default().display();
        let take_back = Action::send(Message::TakeBackIn(chosen.clone()));
        let button = Part::button("take-back", Symbol::Folder, name.to_string(), take_back);
        let path = chosen.folder.shown().to_string();
        parts.push(button.with_subtitle(path).with_trailer(Symbol::Undo));
    }

    for pattern in &shown.origin.options.exclude {
        let mut options = shown.origin.options.clone();
        options.exclude.retain(|other| other != pattern);
        let button = Part::button(
            "take-back",
            Symbol::Filter,
            pattern,
            Action::Reopen(options),
        );
        let about = "Every name that matches";
        parts.push(button.with_subtitle(about).with_trailer(Symbol::Undo));
    }
    Form::new(TITLE, parts)
}

fn folders(shown: &Document) -> &[LeftOut] {
    let scanned = shown.info.scanned.as_ref();
    scanned.map_or(&[], |scanned| scanned.left_out())
}

/// How many folders and patterns are left out.
pub fn number(shown: &Document) -> usize {
    folders(shown).len() + shown.origin.options.exclude.len()
}
