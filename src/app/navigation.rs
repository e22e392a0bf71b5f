//! Where the user is, has been and has selected, and the moves between places.

use std::collections::VecDeque;

use super::motion::Scroller;
use super::player::{PlayerAction, PlaylistAction};
use super::{App, Effect};
use crate::scene::Subject;
use crate::tree::{Branch, NodeId};
use crate::view::{Move, Place};

/// How many places Back can return through.
const HISTORY: usize = 100;

#[derive(Default)]
pub struct Navigation {
    pub place: Place,
    pub selected: Vec<NodeId>,
    /// A node to go to once the filter that hides it has been lifted.
    pub revealing: Option<NodeId>,
    history: VecDeque<Place>,
}

impl Navigation {
    pub fn focus(&self) -> Branch {
        self.place.focus
    }

    pub fn is_untouched(&self) -> bool {
        self.history.is_empty() && self.focus() == Branch::ROOT
    }

    pub fn forget_history(&mut self) {
        self.history.clear();
    }

    /// Takes every place over into another arrangement of the same tree.
    pub fn carry(&mut self, carry: impl Fn(Branch) -> Branch, keeps_scrolls: bool) {
        for place in self.history.iter_mut().chain([&mut self.place]) {
            let focus = carry(place.focus);
            place
                .opened
                .retain(|&node| carry(Branch::Node(node)) == Branch::Node(node));
            if !keeps_scrolls || focus != place.focus {
                *place = Place::at(focus);
            }
        }
    }

    fn visit(&mut self, place: Place) {
        let left = std::mem::replace(&mut self.place, place);
        if left.focus != self.place.focus {
            self.history
                .drain(..(self.history.len() + 1).saturating_sub(HISTORY));
            self.history.push_back(left);
        }
    }

    fn retreat(&mut self) -> Option<Place> {
        std::iter::from_fn(|| self.history.pop_back()).find(|place| place.focus != self.place.focus)
    }
}

impl App {
    pub(super) fn make(&mut self, movement: Option<Move>) {
        let Some(movement) = movement else { return };
        if !matches!(movement, Move::Follow(..)) {
            self.animate();
            self.halt();
        }
        match movement {
            Move::Visit(place) => self.visit(place),
            Move::Shift(place) => self.navigation.place = place,
            Move::Follow(place, hint) => (self.navigation.place, self.pointer.hint) = (place, hint),
            Move::Coast(branch, offset) => self.start_coast(Scroller::Children(branch), offset),
            Move::Select(node) => {
                self.select(node);
                self.tell_host(node);
                if self.study.is_some() {
                    self.choose_in_study(node);
                } else if self.track_at(node).is_some() {
                    self.perform_on_music(PlayerAction::Add(Branch::Node(node)));
                }
            }
            Move::Drop { node, into } => match self.playlist_at(into) {
                Some(name) => {
                    self.perform_on_music(PlayerAction::Playlist(PlaylistAction::Add(
                        Branch::Node(node),
                        name,
                    )));
                }
                None => self.ask_transfer(node, into),
            },
            Move::Up => self.go_up(),
            Move::Back => self.go_back(),
        }
    }

    /// A guest tells the program that it runs in of each leaf that the user chooses.
    pub(super) fn tell_host(&mut self, node: NodeId) {
        if self.is_guest
            && self
                .listing()
                .is_some_and(|listing| listing.tree().is_leaf(node))
        {
            self.effects.push(Effect::Chosen(node));
        }
    }

    pub(super) fn go_home(&mut self) {
        self.navigation.selected.clear();
        self.make(Some(Move::Visit(Place::default())));
    }

    /// Goes into an inner node, or to a leaf.
    pub(super) fn jump_to(&mut self, node: NodeId) {
        match self.listing() {
            Some(listing)
                if listing.shows(node)
                    && (node == NodeId::ROOT || !listing.tree().is_leaf(node)) =>
            {
                self.make(Some(Move::Visit(Place::at(Branch::Node(node)))));
            }
            _ => self.reveal(node),
        }
    }

    /// Goes to where a node has a cell of its own, and selects it.
    pub(super) fn reveal(&mut self, node: NodeId) {
        if self.listing().is_some_and(|listing| !listing.shows(node)) {
            self.navigation.revealing = self.search.filter.take().map(|_| node);
            if self.navigation.revealing.is_none() {
                self.say("That is hidden, or no longer there");
            }
            return;
        }
        self.make(self.place_showing(Branch::Node(node)).map(Move::Visit));
        if !self.navigation.selected.contains(&node) {
            self.select(node);
        }
    }

    fn place_showing(&self, branch: Branch) -> Option<Place> {
        self.settings
            .view
            .view()
            .reveal(&self.stage()?, &self.navigation.place, branch)
    }

    fn visit(&mut self, place: Place) {
        self.navigation.visit(place);
        self.stop_seeking();
        self.remember_place();
    }

    /// A keyboard's cursor stays on the branch that was left.
    fn go_up(&mut self) {
        let Some(mut place) = self.place_showing(self.navigation.focus()) else {
            return self.open_parent_folder();
        };
        place.cursor = self
            .navigation
            .place
            .cursor
            .map(|_| Subject::Branch(self.navigation.focus()));
        self.visit(place);
    }

    /// With no history, as after a restart, Back leads up, and at the top out of the filter and the app.
    fn go_back(&mut self) {
        match self
            .navigation
            .retreat()
            .or_else(|| self.place_showing(self.navigation.focus()))
        {
            Some(place) => {
                self.navigation.place = place;
                self.stop_seeking();
                self.remember_place();
            }
            None if self.search.filter.is_some() => self.search.filter = None,
            None => self.effects.push(Effect::Leave),
        }
    }
}
