//! This module says what drags, the wheel and flicks mean in a fan.
//!
//! A drag is judged against the ray that it starts on:
//!
//! | The drag runs | It does this |
//! | --- | --- |
//! | Along the left edge, if not every child of the focus has a cell | Scrubs through them |
//! | Along the ray | Pulls: outwards for Up, inwards for Back |
//! | Round the root, on siblings of which some are hidden | Scrolls them |
//! | Round the root elsewhere, except in paper mode | Turns to the focus's neighbour |

use super::cut::Cut;
use super::{Erelt, Picture};
use crate::geometry::{Point, Vec2};
use crate::input::Stroke;
use crate::scene::Side;
use crate::tree::{Branch, Span};
use crate::view::pulling::{DECISIVE_DISTANCE, pull, pull_hint};
use crate::view::{Grip, Hint, Mode, Move, View, name_of, scrub};

/// A drag within about 40° of the ray that it starts on runs along it; any other goes round. This
/// is the cosine of that angle.
const ALONG_THE_RAY: f32 = 0.77;
/// How many leaves a turn passes over in search of a neighbour that has children.
const LOOK_AHEAD: usize = 64;

impl Picture {
    pub(super) fn start_drag(&self, stroke: Stroke) -> Option<Grip> {
        let cell = self.cut.hit(stroke.start)?;
        if self.hides_children_of_focus() && scrub::is_gripped(&self.stage, stroke) {
            return Some(Grip::Scrub);
        }
        if self.travel_outwards(stroke).abs() >= ALONG_THE_RAY * stroke.travel().length() {
            return Some(Grip::Pull);
        }

        match self.scrollable_above(cell) {
            Some(parent) => Some(Grip::Children(self.cut[parent].branch())),
            None if self.stage.mode == Mode::Paper => None,
            None => Some(Grip::Turn),
        }
    }

    pub(super) fn continue_drag(&self, grip: Grip, stroke: Stroke) -> Option<Move> {
        let stay_with = |hint| Some(Move::Follow(self.place.clone(), hint));
        match grip {
            Grip::Scrub => self.scrub_to(stroke.at),
            Grip::Pull => stay_with(pull_hint(self.travel_outwards(stroke), stroke.at)),
            Grip::Turn => stay_with(self.turn_hint(stroke)),
            Grip::Children(branch) => self.drag_children(branch, stroke),
            Grip::Carry(_) => None,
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
            Grip::Pull => pull(self.travel_outwards(stroke)),
            Grip::Turn => {
                let neighbour = self.neighbour(self.turn_side(stroke)?)?;
                Some(Move::Visit(self.place.clone().with_focus(neighbour)))
            }
            Grip::Children(branch) => self.release_children(branch, stroke),
            Grip::Carry(_) => None,
        }
    }

    /// Scrolls the siblings under the pointer. Where none scroll, a range gives way to the next.
    pub(super) fn turn_wheel(&self, point: Point, lines: i32) -> Option<Move> {
        let cell = self.cut.hit(point)?;
        if let Some(parent) = self.scrollable_above(cell) {
            return Some(Move::Shift(self.scrolled_by(parent, f64::from(lines))));
        }
        if matches!(self.place.focus, Branch::Node(_)) {
            return None;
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

    /// Whether any child of the focus is scrolled out of sight, or shares a cell with others.
    fn hides_children_of_focus(&self) -> bool {
        let mut children = self.cut.children(Cut::FOCUS);
        self.cut.focus().hidden > 0 || children.any(|child| child.span.len() > 1)
    }

    /// The direction of the ray that a drag starts on. All rays meet at the root, so a drag that
    /// starts near it is judged by where it has got to.
    fn ray(&self, stroke: Stroke) -> Vec2 {
        let root = self.cut.fan.root;
        let starts_on_root = stroke.start.distance(root) < DECISIVE_DISTANCE;
        let point = if starts_on_root {
            stroke.at
        } else {
            stroke.start
        };
        (point - root).normalize_or_zero()
    }

    fn travel_outwards(&self, stroke: Stroke) -> f32 {
        stroke.travel().dot(self.ray(stroke))
    }

    fn travel_clockwise(&self, stroke: Stroke) -> f32 {
        self.ray(stroke).perp_dot(stroke.travel())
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
        let clockwise = self.travel_clockwise(stroke);
        if clockwise >= DECISIVE_DISTANCE {
            Some(Side::Before)
        } else if clockwise <= -DECISIVE_DISTANCE {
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

    /// The next range of the same siblings, or the next sibling that has children.
    fn neighbour(&self, side: Side) -> Option<Branch> {
        let listing = &self.stage.listing;
        let (parent, span) = listing.locate(self.place.focus)?;
        let siblings = listing.children(parent);
        let sibling_past = |skipped: usize| {
            let position = match side {
                Side::Before => span.start.checked_sub(skipped + 1)?,
                Side::After => span.end + skipped,
            };
            siblings.nodes.get(position).copied().map(Branch::Node)
        };

        match self.place.focus {
            Branch::Node(_) => (0..LOOK_AHEAD)
                .map_while(sibling_past)
                .find(|&sibling| !listing.is_leaf(sibling)),
            Branch::Range(..) => {
                let place = Erelt.reveal(&self.stage, &self.place, sibling_past(0)?)?;
                Some(place.focus)
            }
        }
    }
}
