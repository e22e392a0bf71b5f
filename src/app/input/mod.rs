//! Turns what fingers, keys and screen readers do into actions and moves, and carries out the
//! actions that belong to no feature.
//!
//! The top sheet gets input first, then the bars, then the view.

mod actions;
mod assist;
mod field;
mod keyboard;
mod mouse;
mod pointer;
mod row_drag;
mod sheet_keys;

pub use pointer::Pointer;

use crate::app::action::{Action, Slider};
use crate::app::context::{Cx, ReadCx};
use crate::app::environment::Environment;
use crate::app::event::PhoneEvent;
use crate::app::outbox::{Outbox, Request};
use crate::app::screen::Screen;
use crate::app::shell::Shell;
use crate::app::ui::PANE_ROW;
use crate::app::workspace::Workspace;
use crate::scene::{Control, Subject};
use crate::tree::{Branch, NodeId};
use crate::view::{Layout, Move};

/// The parts that input acts on, and the screen that it was aimed at.
pub struct Input<'a> {
    pub environment: &'a mut Environment,
    pub workspace: &'a mut Workspace,
    pub shell: &'a mut Shell,
    pub outbox: &'a mut Outbox,
    pub screen: &'a Screen,
}

impl Input<'_> {
    fn cx(&mut self) -> Cx<'_> {
        Cx::new(self.environment, self.workspace, self.shell, self.outbox)
    }

    fn read(&self) -> ReadCx<'_> {
        ReadCx {
            environment: self.environment,
            workspace: self.workspace,
            shell: self.shell,
        }
    }

    /// Goes into an inner node, or to a leaf, which it selects.
    pub fn go(&mut self, node: NodeId) {
        let branch = Branch::Node(node);
        let listing = self.workspace.listing();
        let is_leaf =
            node != NodeId::ROOT && listing.is_some_and(|listing| listing.is_leaf(branch));
        self.outbox.perform(if is_leaf {
            Action::Reveal(node)
        } else {
            Action::Go(branch)
        });
    }

    /// For the events that no feature has taken.
    pub fn hear_phone(&mut self, event: PhoneEvent) {
        match event {
            PhoneEvent::System(system) => self.environment.display_mut().system = system,
            PhoneEvent::Jerk(_) if self.environment.settings().ignore_jerks => {}
            PhoneEvent::Jerk(side) => self.outbox.perform(Action::Flick(side)),
            PhoneEvent::Edited(state) => _ = self.shell.edit_field(|field| field.follow(&state)),
            PhoneEvent::Refused(_) | PhoneEvent::Interrupted(_) => {}
        }
    }

    /// Scrolls the pane or the top sheet as far as shows one of its controls.
    pub fn scroll_to(&mut self, control: Control) {
        if control.id == PANE_ROW {
            let row = control.index.min(self.workspace.pane_length());
            self.workspace.show_in_pane(row, self.environment);
        } else if let Some(target) = self.screen.target(control) {
            self.shell.scroll_by(target.overhang());
        }
    }

    /// Does what a tap on the subject does.
    fn activate(&mut self, subject: Subject) {
        if self.shell.is_pausing() {
            return;
        }
        if let Subject::Control(control) = subject
            && let Some(target) = self.screen.target(control)
        {
            self.shell.set_last_button(Some(target.rect));
            self.outbox.perform(target.action.clone());
        } else {
            self.ask_view(|layout| layout.tap(subject));
        }
    }

    /// Asks the view what a gesture means, and does that.
    fn ask_view(&mut self, meaning: impl FnOnce(&dyn Layout) -> Option<Move>) {
        if let Some(movement) = self.workspace.layout().and_then(meaning) {
            self.make_move(movement);
        }
    }

    fn make_move(&mut self, movement: Move) {
        self.workspace
            .make_move(movement, self.environment, self.outbox);
    }

    fn slider(&self, control: Control) -> Option<Slider> {
        match self.screen.target(control)?.action {
            Action::Slide(slider) => Some(slider),
            _ => None,
        }
    }

    fn slide(&mut self, slider: Slider, value: f32) {
        self.outbox.request(Request::Send((slider.on_move)(value)));
    }

    fn stop_coasting(&mut self) {
        self.workspace.stop_coasting(self.outbox);
        self.shell.stop_coasting(self.outbox);
    }

    /// The first thing that the user does puts it away for good.
    fn dismiss_introduction(&mut self) {
        if !self.environment.memory().hint_seen && self.workspace.shown().is_some() {
            self.outbox.animate();
            self.environment.memory_mut().hint_seen = true;
            self.environment.save_memory(self.outbox);
        }
    }
}
