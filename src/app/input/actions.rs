//! Carries out the actions that belong to no feature.

use super::Input;
use crate::app::action::Action;
use crate::app::effect::Effect;
use crate::app::outbox::Request;
use crate::scene::Subject;
use crate::tree::Branch;
use crate::view::{Move, Place};

impl Input<'_> {
    /// For an action that the features have allowed.
    pub fn perform(&mut self, action: Action) {
        self.outbox.animate();
        let is_by_keyboard_from_sheet =
            self.shell.has_sheet() && self.environment.display().is_keyboard_in_use;
        if action.closes_sheets() {
            self.cx().close_sheets();
        }
        match action {
            Action::Nothing | Action::CloseSheets | Action::Slide(_) => {}
            Action::Send(message) => self.outbox.request(Request::Send(message)),

            Action::Back if self.shell.has_sheet() => self.cx().close_top_sheet(),
            Action::Show(page) => self.cx().show(page),
            Action::DismissToast => self.shell.dismiss_toast(),
            Action::Field(command) => self.command_field(command),
            Action::Change(change) => self.cx().change_setting(change),
            Action::ChangeAndSay(change, news) => {
                self.cx().change_setting(change);
                // It must not take away the offer to undo something.
                if self.shell.toast().is_some_and(|toast| toast.undo.is_some()) {
                    self.shell.set_aside(Some(news));
                } else {
                    self.outbox.say(news);
                }
            }

            Action::Back => self.make_move(Move::Back),
            Action::Up => self.workspace.go_up_and_out(self.environment, self.outbox),
            Action::Go(branch) => self.make_move(Move::Visit(Place::at(branch))),
            Action::Flick(side) => self.ask_view(|layout| layout.flick(side)),
            Action::Home => self.workspace.go_home(self.environment, self.outbox),
            Action::Reveal(node) => {
                self.workspace.pick(node, self.environment, self.outbox);
                // The arrows go on from the result that was chosen.
                if is_by_keyboard_from_sheet {
                    let cell = Subject::Branch(Branch::Node(node));
                    self.workspace.set_cursor(Some(cell));
                }
            }
            Action::TapLeaf(node) => self.workspace.tap_leaf(node, self.environment, self.outbox),
            Action::Open(place) => self.workspace.go_to(place, self.environment, self.outbox),
            Action::Reopen(options) => {
                self.workspace
                    .reopen(options, self.environment, self.outbox);
            }
            Action::Rescan => self.workspace.rescan(self.environment, self.outbox),

            Action::Pick(pick) => self.outbox.emit(Effect::Pick(pick)),
            Action::Copy(text) => self.outbox.emit(Effect::Copy(text)),
            Action::OpenLink(link) => self.outbox.emit(Effect::OpenLink(link)),
            Action::Launch(path) => self.outbox.emit(Effect::Launch(path)),
            Action::ShowInFileManager(path) => self.outbox.emit(Effect::ShowInFileManager(path)),
            Action::SavePicture(format) => self.outbox.emit(Effect::SavePicture(format)),
            Action::SharePicture => self.outbox.emit(Effect::SharePicture),
            Action::Quit => self.outbox.emit(Effect::Quit),
        }
    }
}
