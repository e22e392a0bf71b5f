//! The keys that act on files. None touches a file from behind a sheet, or again while it is held.

use super::choosing::{Removal, chosen_nodes, node_in_hand, target_path};
use super::naming::Naming;
use crate::app::action::Action;
use crate::app::context::ReadCx;
use crate::app::feature::Binding;
use crate::app::feature::KeyGroup::Files;
use crate::app::features::files::{Command, FilesPage, Message};
use crate::app::settings::Change;
use crate::files::Placement;
use crate::input::{Chord, Key};

pub const BINDINGS: &[Binding] = &[
    Files
        .bind(
            &[Chord::control('v')],
            "Paste into search, or put files down",
            paste,
        )
        .once(),
    Files.bind(&[Chord::letter('o')], "Open a file", launch),
    Files
        .bind(&[Chord::letter('x')], "Select several", select)
        .once(),
    Files
        .bind(
            &[Chord::control('x')],
            "Pick files up to move them",
            pick_up,
        )
        .once(),
    Files
        .bind(&[Chord::plain(Key::Delete)], "Move to the trash", trash)
        .once(),
    Files
        .bind(&[Chord::shifted(Key::Delete)], "Delete for good", delete)
        .once(),
    Files
        .bind(&[Chord::letter('n')], "New folder", new_folder)
        .once(),
    Files.bind(&[Chord::control('z')], "Undo", undo).once(),
    Files.bind(
        &[Chord::letter('h')],
        "Hidden files on or off",
        toggle_hidden,
    ),
    Files.bind(&[Chord::letter('l')], "The largest here", show_largest),
];

fn unless_behind_sheet(command: Command, cx: ReadCx<'_>) -> Option<Action> {
    (!cx.shell.has_sheet()).then(|| command.into())
}

fn paste(_: ReadCx<'_>) -> Option<Action> {
    Some(Action::send(Message::Paste))
}

fn launch(cx: ReadCx<'_>) -> Option<Action> {
    let node = cx.workspace.current_branch()?.node();
    Some(Action::Launch(cx.shown()?.path(node)?))
}

fn select(cx: ReadCx<'_>) -> Option<Action> {
    unless_behind_sheet(Command::Select(node_in_hand(cx)), cx)
}

fn pick_up(cx: ReadCx<'_>) -> Option<Action> {
    unless_behind_sheet(Command::PickUp(Placement::Move, chosen_nodes(cx)?), cx)
}

fn trash(cx: ReadCx<'_>) -> Option<Action> {
    unless_behind_sheet(Command::AskToRemove(Removal::Trash, chosen_nodes(cx)?), cx)
}

fn delete(cx: ReadCx<'_>) -> Option<Action> {
    unless_behind_sheet(Command::AskToRemove(Removal::Delete, chosen_nodes(cx)?), cx)
}

fn new_folder(cx: ReadCx<'_>) -> Option<Action> {
    unless_behind_sheet(Command::AskName(Naming::NewFolderIn(target_path(cx)?)), cx)
}

fn undo(cx: ReadCx<'_>) -> Option<Action> {
    unless_behind_sheet(Command::Undo, cx)
}

fn toggle_hidden(cx: ReadCx<'_>) -> Option<Action> {
    let hides = cx.settings().hide_dotfiles;
    let news = if hides {
        "Hidden files are shown."
    } else {
        "Hidden files are left out. Press h to show them."
    };
    let change = Change::HideDotfiles(!hides);
    Some(Action::ChangeAndSay(change, news.to_owned()))
}

fn show_largest(_: ReadCx<'_>) -> Option<Action> {
    Some(Action::show(FilesPage::Largest))
}
