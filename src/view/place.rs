//! A place says where the user is in a tree: the focus, the keyboard's cursor, and what has been
//! scrolled or opened.
//!
//! It is a small value that every view understands. A gesture makes a changed copy of it, and the
//! app keeps the earlier ones for Back.

use rustc_hash::FxHashMap;

use super::Move;
use crate::scene::Subject;
use crate::tree::{Branch, Listing, NodeId};

/// More scrolled or opened branches than this are forgotten, so that a place stays cheap to copy.
const MOST_REMEMBERED: usize = 64;

#[derive(Clone, Debug, PartialEq)]
pub struct Place {
    pub focus: Branch,
    /// What the arrow keys are on.
    pub cursor: Option<Subject>,
    /// Further nodes whose children are shown, in the views that open several.
    pub opened: Vec<NodeId>,
    /// Whether the next node that is tapped joins those.
    pub is_adding: bool,
    /// For each scrolled branch, how many of its children lie before the first shown one.
    pub(super) scrolls: FxHashMap<Branch, f64>,
    /// For each open folder that the stack's lens has left, the position of the child that it was on.
    pub(super) parked_lenses: FxHashMap<NodeId, f64>,
}

impl Default for Place {
    fn default() -> Self {
        Self::at(Branch::ROOT)
    }
}

impl Place {
    /// The place at a focus, with nothing scrolled or opened.
    pub fn at(focus: Branch) -> Self {
        Self {
            focus,
            cursor: None,
            opened: Vec::new(),
            is_adding: false,
            scrolls: FxHashMap::default(),
            parked_lenses: FxHashMap::default(),
        }
    }

    /// How many of a branch's children lie before the first shown one.
    pub fn scroll(&self, branch: Branch) -> f64 {
        self.scrolls.get(&branch).copied().unwrap_or(0.0)
    }

    pub fn with_scroll(mut self, branch: Branch, offset: f64) -> Self {
        if self.scrolls.len() > MOST_REMEMBERED {
            self.scrolls.clear();
        }

        self.scrolls.insert(branch, offset);
        self.scrolls.retain(|_, offset| *offset != 0.0);
        self
    }

    /// At another focus. Only the scroll offsets come along.
    pub fn with_focus(self, focus: Branch) -> Self {
        Self {
            scrolls: self.scrolls,
            ..Self::at(focus)
        }
    }

    /// With a node opened, or closed if it was open.
    pub(super) fn toggled(mut self, node: NodeId) -> Self {
        if let Some(index) = self.opened.iter().position(|&other| other == node) {
            self.opened.remove(index);
        } else {
            self.opened.push(node);
        }

        let excess = self.opened.len().saturating_sub(MOST_REMEMBERED);
        self.opened.drain(..excess);
        self
    }

    pub fn with_cursor(self, cursor: Subject) -> Self {
        Self {
            cursor: Some(cursor),
            ..self
        }
    }

    /// Scrolled as little as will put `position` among the `shown` children of a branch.
    pub(super) fn scrolled_to(self, branch: Branch, position: usize, shown: f64) -> Self {
        let position = position as f64;
        let offset_as_last = position + 1.0 - shown;
        let offset = self.scroll(branch).max(offset_as_last).min(position);
        self.with_scroll(branch, offset)
    }

    /// The branch that is between two whole offsets, as it is during a drag.
    pub(super) fn in_motion(&self) -> Option<(Branch, f64)> {
        for (&branch, &offset) in &self.scrolls {
            if offset.fract() != 0.0 {
                return Some((branch, offset));
            }
        }
        None
    }

    /// What a tap on a branch means in every view.
    pub(super) fn open(&self, listing: &Listing, branch: Branch) -> Move {
        if branch == self.focus {
            return Move::Up;
        }

        match branch {
            Branch::Node(node) if listing.is_leaf(branch) => Move::Select(node),
            _ => Move::Visit(self.clone().with_focus(branch)),
        }
    }
}
