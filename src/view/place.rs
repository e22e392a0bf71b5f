//! Where the user is in a tree.

use rustc_hash::FxHashMap;

use super::Move;
use crate::scene::Subject;
use crate::tree::{Branch, Listing, NodeId};

/// More scrolled or opened branches than this are forgotten, so that a place stays cheap to copy.
const REMEMBERED: usize = 64;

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
}

impl Default for Place {
    fn default() -> Self {
        Self::at(Branch::ROOT)
    }
}

impl Place {
    pub fn at(focus: Branch) -> Self {
        Self {
            focus,
            cursor: None,
            opened: Vec::new(),
            is_adding: false,
            scrolls: FxHashMap::default(),
        }
    }

    pub fn scroll(&self, branch: Branch) -> f64 {
        self.scrolls.get(&branch).copied().unwrap_or(0.0)
    }

    pub fn with_scroll(mut self, branch: Branch, offset: f64) -> Self {
        if self.scrolls.len() > REMEMBERED {
            self.scrolls.clear();
        }
        self.scrolls.insert(branch, offset);
        self.scrolls.retain(|_, offset| *offset != 0.0);
        self
    }

    pub fn with_focus(self, focus: Branch) -> Self {
        Self {
            scrolls: self.scrolls,
            ..Self::at(focus)
        }
    }

    /// With a node opened, or closed if it was open.
    pub(super) fn toggled(mut self, node: NodeId) -> Self {
        match self.opened.iter().position(|&other| other == node) {
            Some(index) => _ = self.opened.remove(index),
            None => self.opened.push(node),
        }
        self.opened
            .drain(..self.opened.len().saturating_sub(REMEMBERED));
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
        let offset = self
            .scroll(branch)
            .max(position + 1.0 - shown)
            .min(position);
        self.with_scroll(branch, offset)
    }

    /// The branch that is between two whole offsets, as it is during a drag.
    pub(super) fn in_motion(&self) -> Option<(Branch, f64)> {
        self.scrolls
            .iter()
            .map(|(&branch, &offset)| (branch, offset))
            .find(|(_, offset)| offset.fract() != 0.0)
    }

    /// What a tap on a branch means in every view.
    pub(super) fn open(&self, listing: &Listing, branch: Branch) -> Move {
        match branch {
            _ if branch == self.focus => Move::Up,
            Branch::Node(node) if listing.is_leaf(branch) => Move::Select(node),
            _ => Move::Visit(self.clone().with_focus(branch)),
        }
    }
}
