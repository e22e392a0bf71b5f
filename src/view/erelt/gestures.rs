//! This module says what drags, the wheel and flicks mean in a fan.
//!
//! A drag is judged against the ray that it starts on:
//!
//! | The drag runs | It does this |
//! | --- | --- |
//! | Along the left edge, if not every child of the focus has a cell | Scrubs through them |
//! | Along the ray, but not level or upright | [Pulls](crate::view::pulling): outwards for Up, inwards for Back |
//! | Any other way, on siblings of which some are hidden | Scrolls them |
//! | Any other way, in a range | Turns to the next range of the same siblings |
//!
//! So only a pull ever leaves the node that the user is in.

use super::cut::Cut;
use super::{Erelt, Picture};
use crate::geometry::Point;
use crate::input::Stroke;
use crate::scene::Side;
use crate::tree::{Branch, Span};
use crate::view::{Grip, Hint, Mode, Move, View, name_of, pulling, scrub};

/// How far a turn must go to count, in dp.
const DECISIVE_TURN: f32 = 36.0;

impl Picture {
    pub(super) fn start_drag(&self, stroke: Stroke) -> Option<Grip> {
        let cell = self.cut.hit(stroke.start)?;
        if self.cut.hides_children_of_focus() && scrub::is_gripped(&self.stage, stroke) {
            return Some(Grip::Scrub);
        }
        if self.pulled_from_root(stroke) != 0.0 {
            return Some(Grip::Pull);
        }

        // Where nothing scrolls, a drag that sets off askew may yet become a pull.
        Some(match (self.scrollable_above(cell), self.place.focus) {
            (Some(parent), _) => Grip::Children(self.cut[parent].branch()),
            (None, Branch::Range(..)) => Grip::Turn,
            (None, Branch::Node(_)) => Grip::Pull,
        })
    }

    pub(super) fn pulled_from_root(&self, stroke: Stroke) -> f32 {
        let starts_on_focus = self.cut.hit(stroke.start) == Some(Cut::FOCUS);
        pulling::from_root(&self.stage, self.cut.fan.root, stroke, starts_on_focus)
    }

    pub(super) fn continue_drag(&self, grip: Grip, stroke: Stroke) -> Option<Move> {
        match grip {
            Grip::Scrub => self.scrub_to(stroke.at),
            Grip::Turn => Some(Move::Follow(self.place.clone(), self.turn_hint(stroke))),
            Grip::Children(branch) => self.drag_children(branch, stroke),
            Grip::Pull | Grip::Carry(_) => None,
        }
    }

    pub(super) fn end_drag(&self, grip: Grip, stroke: Stroke) -> Option<Move> {
        match grip {
            // Paper mode has scrolled along with the finger, and is there already.
            Grip::Scrub if self.stage.mode == Mode::Paper => None,
            Grip::Scrub => {
                let child = scrub::child_at(&self.stage, self.place.focus, stroke.at)?;
                self.stage.go_to_node(&Erelt, &self.place, child.node)
            }
            Grip::Turn => {
                let neighbour = self.neighbour(self.turn_side(stroke)?)?;
                Some(Move::Visit(self.place.clone().with_focus(neighbour)))
            }
            Grip::Children(branch) => self.release_children(branch, stroke),
            Grip::Pull | Grip::Carry(_) => None,
        }
    }

    /// Scrolls the siblings under the pointer. Where none scroll, a range gives way to the next.
    pub(super) fn turn_wheel(&self, point: Point, lines: i32) -> Option<Move> {
        let cell = self.cut.hit(point)?;
        if let Some(parent) = self.scrollable_above(cell) {
            return Some(Move::Shift(self.scrolled_by(parent, f64::from(lines))));
        }

        let side = if lines < 0 { Side::Before } else { Side::After };
        let neighbour = self.neighbour(side)?;
        Some(Move::Shift(self.place.clone().with_focus(neighbour)))
    }

    pub(super) fn jump_to_end(&self, to: Side) -> Option<Move> {
        match self.stage.mode {
            Mode::Paper => Some(Move::Shift(self.scrolled_towards(Cut::FOCUS, to, f64::MAX))),
            Mode::Browse | Mode::Size => self.stage.flick(&Erelt, &self.place, to),
        }
    }

    /// Paper mode scrolls to the child that the finger points at. The others mark the cell that
    /// holds it.
    fn scrub_to(&self, finger: Point) -> Option<Move> {
        let focus = self.place.focus;
        let child = scrub::child_at(&self.stage, focus, finger)?;

        let place = match self.stage.mode {
            Mode::Paper => {
                let offset = child.position.min(self.cut.focus().max_scroll);
                self.place.clone().with_scroll(focus, offset as f64)
            }
            Mode::Browse | Mode::Size => {
                let mut cells = self.cut.children(Cut::FOCUS);
                let holder = cells.find(|cell| cell.span.covers(Span::at(child.position)))?;
                self.place.clone().with_cursor(holder.subject)
            }
        };
        let hint = scrub::hint(&self.stage, child.node, finger);
        Some(Move::Follow(place, Some(hint)))
    }

    /// The side that a turn leads to, once it has gone far enough. Turning clockwise brings in what
    /// lay before, as it does when siblings scroll.
    fn turn_side(&self, stroke: Stroke) -> Option<Side> {
        let clockwise = pulling::ray(self.cut.fan.root, stroke).perp_dot(stroke.travel());
        if clockwise >= DECISIVE_TURN {
            Some(Side::Before)
        } else if clockwise <= -DECISIVE_TURN {
            Some(Side::After)
        } else {
            None
        }
    }

    fn turn_hint(&self, stroke: Stroke) -> Option<Hint> {
        let side = self.turn_side(stroke)?;
        let neighbour = self.neighbour(side)?;
        let title = match side {
            Side::Before => "Previous",
            Side::After => "Next",
        };
        Some(Hint {
            title: title.to_owned(),
            caption: name_of(&self.stage.listing, neighbour),
            finger: stroke.at,
        })
    }

    /// If the focus is a range, the next one of the same siblings.
    fn neighbour(&self, side: Side) -> Option<Branch> {
        let Branch::Range(parent, span) = self.place.focus else {
            return None;
        };
        let position = match side {
            Side::Before => span.start.checked_sub(1)?,
            Side::After => span.end,
        };
        let sibling = *self.stage.listing.children(parent).nodes.get(position)?;
        let place = Erelt.reveal(&self.stage, &self.place, Branch::Node(sibling))?;
        Some(place.focus)
    }
}
