//! Carries out the moves that views answer gestures with, and those that buttons and keys ask for.

use std::time::Duration;

use super::Workspace;
use super::navigation::Navigation;
use crate::app::action::Action;
use crate::app::effect::Effect;
use crate::app::environment::Environment;
use crate::app::motion::Coast;
use crate::app::outbox::{Outbox, TreeEvent};
use crate::input::Time;
use crate::scene::Subject;
use crate::tree::{Branch, NodeId};
use crate::view::{Move, Place};

/// Children scroll by whole children.
const ONE_CHILD: f64 = 1.0;
/// A touchpad that is silent for this long has come to rest.
const GLIDE_REST: Duration = Duration::from_millis(150);

impl Workspace {
    pub fn make_move(&mut self, movement: Move, environment: &Environment, outbox: &mut Outbox) {
        if !matches!(movement, Move::Follow(..) | Move::Glide(..)) {
            outbox.animate();
            self.stop_coasting(outbox);
        }
        match movement {
            Move::Visit(place) => self.visit(place, outbox),
            Move::Shift(place) => self.navigation.place = place,
            Move::Follow(place, hint) => {
                self.navigation.place = place;
                self.hint = hint;
            }
            Move::Glide(place, branch) => {
                self.navigation.place = place;
                self.gliding = Some((branch, environment.now() + GLIDE_REST));
            }
            Move::Coast(branch, goal) => self.start_coasting(branch, goal, environment, outbox),
            Move::Select(node) => {
                self.selection.choose(node);
                self.tell_host(node, environment, outbox);
                outbox.announce(TreeEvent::LeafTapped(node));
            }
            Move::Drop { node, into } => outbox.announce(TreeEvent::Dropped { node, into }),
            Move::Up => self.go_up(environment, outbox),
            Move::Back => self.go_back(environment, outbox),
        }
    }

    /// The command "Up one level", which at the top goes on into the parent folder without asking.
    pub fn go_up_and_out(&mut self, environment: &Environment, outbox: &mut Outbox) {
        match self.parent_folder(environment) {
            Some(place) if self.focus() == Branch::ROOT => outbox.perform(Action::Open(place)),
            _ => self.make_move(Move::Up, environment, outbox),
        }
    }

    pub fn go_home(&mut self, environment: &Environment, outbox: &mut Outbox) {
        self.selection.clear();
        self.make_move(Move::Visit(Place::default()), environment, outbox);
    }

    /// Stands at the top with no history and no selection, as if the tree had just been opened.
    pub fn start_over(&mut self) {
        self.navigation = Navigation::default();
        self.selection.clear();
    }

    /// To be called when another view is chosen.
    pub fn forget_view(&mut self) {
        self.navigation.forget_view();
    }

    /// Reveals a node that the user has picked from a list.
    pub fn pick(&mut self, node: NodeId, environment: &Environment, outbox: &mut Outbox) {
        self.reveal(node, environment, outbox);
        self.tell_host(node, environment, outbox);
    }

    /// Does what a tap on a leaf's cell does, after going to where it has one.
    pub fn tap_leaf(&mut self, node: NodeId, environment: &Environment, outbox: &mut Outbox) {
        let branch = Branch::Node(node);
        if !self.shows(Subject::Branch(branch))
            && let Some(place) = self.place_showing(branch, environment)
        {
            self.make_move(Move::Visit(place), environment, outbox);
        }
        self.make_move(Move::Select(node), environment, outbox);
    }

    /// Goes into an inner node, or to a leaf.
    pub(super) fn jump_to(&mut self, node: NodeId, environment: &Environment, outbox: &mut Outbox) {
        let can_be_entered = self.listing().is_some_and(|listing| {
            listing.shows(node) && (node == NodeId::ROOT || !listing.tree().is_leaf(node))
        });
        if can_be_entered {
            let place = Place::at(Branch::Node(node));
            self.make_move(Move::Visit(place), environment, outbox);
        } else {
            self.reveal(node, environment, outbox);
        }
    }

    /// Goes to where a node has a cell of its own, and selects it. A filter that hides it is
    /// lifted.
    pub(super) fn reveal(&mut self, node: NodeId, environment: &Environment, outbox: &mut Outbox) {
        let Some(shown) = self.shown() else {
            return;
        };
        if !shown.listing.shows(node) {
            if shown.presentation.arrangement.only.is_some() {
                self.filter = None;
                self.navigation.revealing = Some(node);
            } else {
                outbox.say("That is hidden, or no longer there");
            }
            return;
        }

        if let Some(place) = self.place_showing(Branch::Node(node), environment) {
            self.make_move(Move::Visit(place), environment, outbox);
        }
        if !self.selection.contains(node) {
            self.selection.choose(node);
        }
    }

    pub fn is_coasting(&self) -> bool {
        self.coasting.is_some() || self.pane.is_coasting()
    }

    /// Whether cells are still flying past, so that a touch means only to stop them.
    pub fn is_racing(&self, now: Time) -> bool {
        self.coasting.is_some_and(|(_, coast)| coast.is_racing(now)) || self.pane.is_racing(now)
    }

    /// Moves coasting children on to the present.
    pub fn coast(&mut self, now: Time) {
        self.pane.coast(now);
        let Some((branch, coast)) = self.coasting else {
            return;
        };
        self.scroll(branch, coast.offset(now));
        if coast.has_arrived(now) {
            self.coasting = None;
        }
    }

    pub fn stop_coasting(&mut self, outbox: &mut Outbox) {
        self.pane.stop_coasting();
        if let Some((branch, _)) = self.coasting.take() {
            self.snap_to_child(branch, outbox);
        }
        self.settle_glide(Time::MAX, outbox);
    }

    pub fn glide_end(&self) -> Option<Time> {
        self.gliding.map(|(_, end)| end)
    }

    /// Ends a touchpad's scrolling if its time has come, and returns whether it had.
    pub fn settle_glide(&mut self, now: Time, outbox: &mut Outbox) -> bool {
        let Some((branch, _)) = self.gliding.take_if(|(_, end)| *end <= now) else {
            return false;
        };
        self.snap_to_child(branch, outbox);
        true
    }

    /// Scrolls a branch to the nearest whole child.
    pub fn snap_to_child(&mut self, branch: Branch, outbox: &mut Outbox) {
        outbox.animate();
        self.scroll(branch, self.place().scroll(branch).round());
    }

    fn start_coasting(
        &mut self,
        branch: Branch,
        goal: f64,
        environment: &Environment,
        outbox: &mut Outbox,
    ) {
        outbox.skip_animation();
        let coast = Coast::new(self.place().scroll(branch), goal, ONE_CHILD, environment);
        self.coasting = Some((branch, coast));
        self.coast(environment.now());
    }

    fn scroll(&mut self, branch: Branch, offset: f64) {
        let place = std::mem::take(&mut self.navigation.place);
        self.navigation.place = place.with_scroll(branch, offset);
    }

    /// A guest tells the program that it runs in of each leaf that the user chooses.
    fn tell_host(&self, node: NodeId, environment: &Environment, outbox: &mut Outbox) {
        let is_leaf = self.shown().is_some_and(|shown| shown.tree().is_leaf(node));
        if environment.run().is_guest && is_leaf {
            outbox.emit(Effect::Chosen(node));
        }
    }

    fn visit(&mut self, place: Place, outbox: &mut Outbox) {
        self.navigation.visit(place);
        self.drop_destination();
        outbox.announce(TreeEvent::Moved);
    }

    /// A keyboard's cursor stays on the branch that was left.
    fn go_up(&mut self, environment: &Environment, outbox: &mut Outbox) {
        let Some(mut place) = self.place_showing(self.focus(), environment) else {
            self.offer_parent_folder(environment, outbox);
            return;
        };
        let has_cursor = self.place().cursor.is_some();
        place.cursor = has_cursor.then_some(Subject::Branch(self.focus()));
        self.visit(place, outbox);
    }

    /// With no history, as after a restart, Back leads up, and at the top out of the filter, the
    /// grouping, a file that was opened from its folder, and the app.
    fn go_back(&mut self, environment: &Environment, outbox: &mut Outbox) {
        let earlier = self.navigation.pop_history();
        if let Some(place) = earlier.or_else(|| self.place_showing(self.focus(), environment)) {
            self.navigation.place = place;
            self.drop_destination();
            outbox.announce(TreeEvent::Moved);
        } else if self.filter.is_some() {
            self.filter = None;
        } else if let Some(shown) = self.shown()
            && shown.info.regrouped.is_some()
            && !environment.is_kiosk()
        {
            self.reopen(shown.origin.options.ungrouped(), environment, outbox);
        } else if !self.return_from_detour(outbox) {
            outbox.emit(Effect::Leave);
        }
    }
}
