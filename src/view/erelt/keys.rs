//! The arrow keys move a cursor through the fan: up and down go round, right goes outwards and left
//! inwards. At the rim right opens the branch, and next to the focus left goes Up.

use super::Picture;
use super::cut::{CellId, Cut};
use crate::input::Direction;
use crate::scene::{Side, Subject};
use crate::tree::Branch;
use crate::view::{Mode, Move};

impl Picture {
    pub(super) fn move_cursor(&self, direction: Direction) -> Option<Move> {
        let Some(id) = self.cursor_cell() else {
            return match direction {
                Direction::Left => Some(Move::Up),
                _ => Some(self.point_at(*self.cut.focus().children.first()?)),
            };
        };

        let cell = &self.cut[id];
        match direction {
            Direction::Left => match cell.parent? {
                Cut::FOCUS => Some(Move::Up),
                parent => Some(self.point_at(parent)),
            },
            Direction::Right if self.stage.listing.is_leaf(cell.branch()) => None,
            Direction::Right => match cell.children.first() {
                Some(&child) => Some(self.point_at(child)),
                None => Some(self.place.open(&self.stage.listing, cell.branch())),
            },
            Direction::Up => self.go_round(id, Side::Before),
            Direction::Down => self.go_round(id, Side::After),
        }
    }

    /// The cell that the cursor is on, if that is shown and is not the focus.
    fn cursor_cell(&self) -> Option<CellId> {
        let id = self.cut.find(self.place.cursor?)?;
        (id != Cut::FOCUS).then_some(id)
    }

    fn point_at(&self, id: CellId) -> Move {
        Move::Shift(self.place.clone().with_cursor(self.cut[id].subject))
    }

    /// To the next sibling, or past the last to the parent's next sibling.
    fn go_round(&self, id: CellId, side: Side) -> Option<Move> {
        self.cut
            .ancestry(id)
            .find_map(|ancestor| self.go_to_sibling(ancestor, side))
    }

    fn go_to_sibling(&self, id: CellId, side: Side) -> Option<Move> {
        let parent = self.cut[id].parent?;
        let siblings = &self.cut[parent].children;
        let index = siblings.iter().position(|&sibling| sibling == id)?;

        if let Some(next) = adjacent(index, side)
            && let Some(&sibling) = siblings.get(next)
            && !self.cut[sibling].is_more()
        {
            return Some(self.point_at(sibling));
        }
        self.scroll_to_hidden_sibling(id, side)
    }

    /// In paper mode, scrolls in the hidden sibling next to a cell, and puts the cursor on it.
    fn scroll_to_hidden_sibling(&self, id: CellId, side: Side) -> Option<Move> {
        if self.stage.mode != Mode::Paper {
            return None;
        }

        let parent = self.cut[id].parent?;
        let siblings = self
            .stage
            .listing
            .children(self.cut[parent].branch().node());
        let position = adjacent(self.cut[id].span.start, side)?;
        let node = *siblings.nodes.get(position)?;

        let place = self.scrolled_towards(parent, side, 1.0);
        Some(Move::Shift(
            place.with_cursor(Subject::Branch(Branch::Node(node))),
        ))
    }
}

/// The index just before or after another.
fn adjacent(index: usize, side: Side) -> Option<usize> {
    match side {
        Side::Before => index.checked_sub(1),
        Side::After => index.checked_add(1),
    }
}
