//! The keyboard's cursor in a fan: up and down go round, right goes outwards and left inwards.

use super::Picture;
use super::cut::{CellId, Cut};
use crate::input::Direction;
use crate::scene::Subject;
use crate::tree::Branch;
use crate::view::{Mode, Move};

impl Picture {
    pub(super) fn move_cursor(&self, direction: Direction) -> Option<Move> {
        let current = self
            .place
            .cursor
            .and_then(|subject| self.cut.find(subject))
            .filter(|&id| id != Cut::FOCUS);
        let Some(id) = current else {
            return if direction == Direction::Left {
                Some(Move::Up)
            } else {
                self.point_at(*self.cut.focus().children.first()?)
            };
        };
        let cell = &self.cut[id];
        match direction {
            Direction::Left if cell.level == 1 => Some(Move::Up),
            Direction::Left => self.point_at(cell.parent?),
            Direction::Right if self.stage.listing.is_leaf(cell.branch()) => None,
            Direction::Right => match cell.children.first() {
                Some(&child) => self.point_at(child),
                None => Some(self.place.open(&self.stage.listing, cell.branch())),
            },
            Direction::Up => self.go_round(id, -1),
            Direction::Down => self.go_round(id, 1),
        }
    }

    fn point_at(&self, id: CellId) -> Option<Move> {
        Some(Move::Shift(
            self.place.clone().with_cursor(self.cut[id].subject),
        ))
    }

    /// To the next sibling, or past the last to the parent's next sibling.
    fn go_round(&self, id: CellId, step: isize) -> Option<Move> {
        self.cut.ancestry(id).find_map(|id| {
            let parent = self.cut[id].parent?;
            let siblings = &self.cut[parent].children;
            let next = siblings
                .iter()
                .position(|&sibling| sibling == id)?
                .checked_add_signed(step);
            match next.and_then(|next| siblings.get(next)) {
                Some(&sibling) => self.point_at(sibling),
                None => self.scroll_to_hidden(
                    parent,
                    self.cut[id].span.start.checked_add_signed(step)?,
                    step,
                ),
            }
        })
    }

    fn scroll_to_hidden(&self, parent: CellId, position: usize, step: isize) -> Option<Move> {
        let siblings = self
            .stage
            .listing
            .children(self.cut[parent].branch().node());
        let node = *siblings
            .nodes
            .get(position)
            .filter(|_| self.stage.mode == Mode::Paper)?;
        Some(Move::Shift(
            self.scrolled(parent, step as f64)
                .with_cursor(Subject::Branch(Branch::Node(node))),
        ))
    }
}
