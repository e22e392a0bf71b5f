//! Where the user is in the tree, and where they have been.

use std::collections::VecDeque;

use super::document::Document;
use crate::tree::{Branch, NodeId};
use crate::view::Place;

/// How many places Back can return through.
const LONGEST_HISTORY: usize = 100;

#[derive(Default)]
pub struct Navigation {
    pub place: Place,
    /// A node to go to once the filter that hides it has been lifted.
    pub revealing: Option<NodeId>,
    history: VecDeque<Place>,
}

impl Navigation {
    pub fn is_untouched(&self) -> bool {
        self.history.is_empty() && self.place.focus == Branch::ROOT
    }

    pub fn forget_history(&mut self) {
        self.history.clear();
    }

    /// Goes to a place. Only a change of focus is something for Back to undo.
    pub fn visit(&mut self, place: Place) {
        let left = std::mem::replace(&mut self.place, place);
        if left.focus == self.place.focus {
            return;
        }
        if self.history.len() == LONGEST_HISTORY {
            self.history.pop_front();
        }
        self.history.push_back(left);
    }

    /// The last place with another focus.
    pub fn previous(&self) -> Option<&Place> {
        self.history
            .iter()
            .rfind(|place| place.focus != self.place.focus)
    }

    /// Takes the last place with another focus out of the history.
    pub fn pop_history(&mut self) -> Option<Place> {
        loop {
            let place = self.history.pop_back()?;
            if place.focus != self.place.focus {
                return Some(place);
            }
        }
    }

    /// Takes every place over into the next document of the same numbering.
    pub fn carry_over(&mut self, old: &Document, new: &Document) {
        let keeps_scrolls = new.has_order_of(old);
        for place in self.places() {
            let focus = new.nearest_branch(old, place.focus);
            if keeps_scrolls && focus == place.focus {
                place.opened.retain(|&node| new.listing.shows(node));
            } else {
                *place = Place::at(focus);
            }
        }
    }

    /// Keeps only the node of each place, as ranges and scroll offsets belong to one view.
    pub fn forget_view(&mut self) {
        for place in self.places() {
            *place = Place::at(place.focus.whole());
        }
    }

    fn places(&mut self) -> impl Iterator<Item = &mut Place> {
        self.history.iter_mut().chain([&mut self.place])
    }
}
