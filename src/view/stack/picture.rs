//! Says what each gesture means on the stack.
//!
//! What scrolls in other views moves the lens here. A place keeps the lens's row as the focus's
//! scroll offset, counted from the child that the lens starts on.

use super::rows::{Rows, home_position};
use super::{GUTTER, PLUS, Stack, THIN_CHILDREN};
use crate::geometry::Point;
use crate::input::{Direction, Stroke};
use crate::scene::{Item, Side, Subject};
use crate::tree::{Branch, NodeId};
use crate::view::cells::topmost_at;
use crate::view::runs::Run;
use crate::view::{COAST_TIME, Grip, Hint, Layout, Move, Place, Stage, name_of, pulling};

pub struct Picture {
    pub stage: Stage,
    pub place: Place,
    pub rows: Rows,
    pub items: Vec<Item>,
}

impl Picture {
    /// The scroll offset that puts the lens on a row.
    fn offset_of(&self, row: f64) -> f64 {
        self.rows.clamped(row) - self.rows.home_row
    }

    fn with_lens_on(&self, row: f64) -> Place {
        let offset = self.offset_of(row);
        self.with_lens_parked()
            .with_scroll(self.place.focus, offset)
    }

    /// A folder that the lens is dragged out of goes back to where the drag found it.
    fn follow(&self, stroke: Stroke, row: f64) -> Move {
        let is_first_step = stroke.last == stroke.start;
        let place = if is_first_step {
            self.with_lens_parked()
        } else {
            self.place.clone()
        };
        Move::Follow(
            place.with_scroll(self.place.focus, self.offset_of(row)),
            None,
        )
    }

    /// The place, which will remember where the lens is now if that goes to another folder.
    fn with_lens_parked(&self) -> Place {
        let mut place = self.place.clone();
        let is_focus = |folder: &NodeId| self.rows.foci.contains(folder);
        place.parked_lenses.extend(self.rows.lens_position());
        place.parked_lenses.retain(|folder, _| is_focus(folder));
        place
    }

    fn subject_in(&self, row: f64) -> Option<Subject> {
        let node = self.rows.runs.node(row as usize)?;
        Some(Subject::Branch(Branch::Node(node)))
    }

    /// A row comes just before the lines of its children.
    fn parent_of_thin_children_at(&self, point: Point) -> Option<Subject> {
        let is_hit = |item: &Item| {
            matches!(item.subject, Subject::Decoration(control) if control.id == THIN_CHILDREN)
                && item.shape.polygon().contains(point)
        };
        let [row, _] = self.items.array_windows().find(|[_, next]| is_hit(next))?;
        Some(row.subject)
    }

    fn tap_branch(&self, branch: Branch) -> Move {
        let listing = &self.stage.listing;
        if let Branch::Node(node) = branch
            && branch != self.place.focus
            && !listing.is_leaf(branch)
            && (self.place.is_adding || self.place.opened.contains(&node))
        {
            return self.toggle_folder(node);
        }
        self.place.open(listing, branch)
    }

    /// Opens or closes a folder beside the focus, and puts the lens on what it holds, or back.
    fn toggle_folder(&self, folder: NodeId) -> Move {
        let mut place = self.with_lens_parked().toggled(folder);
        place.is_adding = false;

        let rows = Rows::new(&self.stage, &place);
        let listing = &self.stage.listing;
        let is_open = place.opened.contains(&folder);
        let offset = match rows.home_row_in(listing, folder).filter(|_| is_open) {
            Some(row) => row as f64 - rows.home_row,
            None => {
                let focus = place.focus.node();
                let home = home_position(listing, focus) as f64;
                let parked = place.parked_lenses.get(&focus);
                parked.map_or(0.0, |position| position - home)
            }
        };
        Move::Shift(place.with_scroll(self.place.focus, offset))
    }

    /// The node that a drag from this point would carry. Only with several folders open is there
    /// anywhere to carry one to.
    fn node_to_carry(&self, point: Point) -> Option<NodeId> {
        let Subject::Branch(Branch::Node(node)) = self.hit(point)? else {
            return None;
        };
        let can_be_carried = self.rows.foci.len() > 1 && !self.rows.open.contains(&node);
        can_be_carried.then_some(node)
    }

    /// The folder that a carried node would go into: the one under the finger, or the one that
    /// holds what is.
    fn drop_target(&self, carried: NodeId, finger: Point) -> Option<NodeId> {
        let under = match self.hit(finger)? {
            Subject::Branch(branch) | Subject::More(branch, _) => branch.node(),
            _ => return None,
        };

        let tree = self.stage.listing.tree();
        let is_file = tree.is_leaf(under) && !tree.kind(under).is_folder();
        let folder = if is_file { tree.parent(under)? } else { under };

        let is_elsewhere = folder != carried && Some(folder) != tree.parent(carried);
        is_elsewhere.then_some(folder)
    }

    fn carrying_hint(&self, carried: NodeId, finger: Point) -> Hint {
        let name = |node| name_of(&self.stage.listing, Branch::Node(node));
        let caption = match self.drop_target(carried, finger) {
            Some(folder) => format!("into {}", name(folder)),
            None => String::new(),
        };
        Hint {
            title: name(carried),
            caption,
            finger,
        }
    }
}

impl Layout for Picture {
    fn items(&self) -> &[Item] {
        &self.items
    }

    fn hit(&self, point: Point) -> Option<Subject> {
        topmost_at(&self.items, point).or_else(|| self.parent_of_thin_children_at(point))
    }

    fn tap(&self, subject: Subject) -> Option<Move> {
        match subject {
            Subject::Control(PLUS) => Some(Move::Shift(Place {
                is_adding: !self.place.is_adding,
                ..self.place.clone()
            })),
            Subject::More(thin_rows @ Branch::Range(_, span), _) => {
                let first = self.rows.runs.row_of(&self.stage.listing, thin_rows)?;
                let middle = first + span.len() / 2;
                Some(Move::Shift(self.with_lens_on(middle as f64)))
            }
            Subject::Branch(branch) => Some(self.tap_branch(branch)),
            _ => None,
        }
    }

    fn grip(&self, stroke: Stroke) -> Option<Grip> {
        if stroke.start.x >= self.stage.area.max.x - GUTTER {
            return Some(Grip::Scrub);
        }
        if let Some(node) = self.node_to_carry(stroke.start) {
            return Some(Grip::Carry(node));
        }

        let travel = stroke.travel().abs();
        if travel.x > travel.y {
            Some(Grip::Pull)
        } else {
            Some(Grip::Children(self.place.focus))
        }
    }

    fn pulled(&self, stroke: Stroke) -> f32 {
        pulling::sideways(stroke)
    }

    fn drag(&self, grip: Grip, stroke: Stroke) -> Option<Move> {
        match grip {
            Grip::Scrub => {
                let y = f64::from(stroke.at.y - self.stage.area.min.y);
                Some(self.follow(stroke, self.rows.row_at(y)))
            }
            Grip::Children(_) => {
                let rows_passed = f64::from(stroke.step().y) / self.rows.ideal_height;
                Some(self.follow(stroke, self.rows.lens_row - rows_passed))
            }
            Grip::Carry(node) => {
                let hint = self.carrying_hint(node, stroke.at);
                Some(Move::Follow(self.place.clone(), Some(hint)))
            }
            Grip::Pull | Grip::Turn => None,
        }
    }

    fn release(&self, grip: Grip, stroke: Stroke) -> Option<Move> {
        match grip {
            Grip::Scrub => Some(Move::Shift(self.with_lens_on(self.rows.lens_row.round()))),
            Grip::Children(focus) => {
                let rows_per_second = f64::from(stroke.velocity.y) / self.rows.ideal_height;
                let row = self.rows.lens_row - rows_per_second * COAST_TIME;
                Some(Move::Coast(focus, self.offset_of(row.round())))
            }
            Grip::Carry(node) => {
                let into = self.drop_target(node, stroke.at)?;
                Some(Move::Drop { node, into })
            }
            Grip::Pull | Grip::Turn => None,
        }
    }

    /// With several folders open, it moves through the one under the pointer.
    fn wheel(&self, point: Point, lines: i32) -> Option<Move> {
        let y = f64::from(point.y - self.stage.area.min.y);
        let is_one_of_several =
            |run: &&Run| self.rows.foci.len() > 1 && self.rows.foci.contains(&run.parent);
        let row = match self.rows.run_at(y).filter(is_one_of_several) {
            Some(run) => {
                let row = self.rows.largest_row(run) as f64 + f64::from(lines);
                row.clamp(run.first_row as f64, run.end_row() as f64 - 1.0)
            }
            None => self.rows.lens_row.round() + f64::from(lines),
        };
        Some(Move::Shift(self.with_lens_on(row)))
    }

    fn glide(&self, _: Point, distance: f32) -> Option<Move> {
        let row = self.rows.lens_row + f64::from(distance) / self.rows.ideal_height;
        let has_one_folder = self.rows.foci.len() <= 1;
        has_one_folder.then(|| Move::Glide(self.with_lens_on(row), self.place.focus))
    }

    fn flick(&self, to: Side) -> Option<Move> {
        self.stage.flick(&Stack, &self.place, to)
    }

    /// The cursor takes the lens along. If it is not under the lens, the first key puts it there.
    fn step(&self, direction: Direction) -> Option<Move> {
        let current = self.rows.lens_row.round();
        let under_lens = self.subject_in(current);
        let wanted = match direction {
            Direction::Left => return Some(Move::Up),
            _ if self.place.cursor != under_lens => current,
            Direction::Up => current - 1.0,
            Direction::Down => current + 1.0,
            Direction::Right => {
                return match self.tap(under_lens?)? {
                    Move::Select(_) => None,
                    opening => Some(opening),
                };
            }
        };

        let row = self.rows.clamped(wanted);
        let cursor = self.subject_in(row)?;
        Some(Move::Shift(self.with_lens_on(row).with_cursor(cursor)))
    }
}
