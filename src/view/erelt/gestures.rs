//! What drags, the wheel and flicks mean in a fan.

use super::cut::{CellId, Cut};
use super::{Erelt, Picture};
use crate::geometry::{Point, Vec2};
use crate::input::Stroke;
use crate::scene::{Side, Subject};
use crate::tree::{Branch, Span};
use crate::view::{
    COAST_TIME, DECISIVE, Grip, Hint, Mode, Move, Place, View, name_of, pull, pull_hint, scrub,
};

/// A drag within about 40° of the ray that it starts on runs along it; any other goes round.
const ALONG_THE_RAY: f32 = 0.77;
/// How many leaves a turn passes over in search of a neighbour that has children.
const LOOK_AHEAD: usize = 64;

impl Picture {
    pub(super) fn take_hold(&self, stroke: Stroke) -> Option<Grip> {
        let cell = self.cut.hit(stroke.start)?;
        if self.hides_children_of_focus() && scrub::is_gripped(&self.stage, stroke) {
            return Some(Grip::Scrub);
        }
        if self.outwards(stroke).abs() >= ALONG_THE_RAY * stroke.travel().length() {
            return Some(Grip::Pull);
        }
        let turn = (self.stage.mode != Mode::Paper).then_some(Grip::Turn);
        self.scrollable_above(cell)
            .map(|parent| Grip::Children(self.cut[parent].branch()))
            .or(turn)
    }

    pub(super) fn follow(&self, grip: Grip, stroke: Stroke) -> Option<Move> {
        let stay = |hint| Move::Follow(self.place.clone(), hint);
        Some(match grip {
            Grip::Carry(_) => return None,
            Grip::Scrub => self.scrub_to(stroke.at)?,
            Grip::Pull => stay(pull_hint(self.outwards(stroke), stroke.at)),
            Grip::Turn => stay(self.turn_target(stroke).map(|branch| {
                let title = if self.clockwise(stroke) > 0.0 {
                    "Previous"
                } else {
                    "Next"
                }
                .to_owned();
                Hint {
                    title,
                    caption: name_of(&self.stage.listing, branch),
                    finger: stroke.at,
                }
            })),
            Grip::Children(branch) => {
                let offset = self.offset_after(branch, stroke.last, stroke.at, 1.0)?;
                Move::Follow(self.place.clone().with_scroll(branch, offset), None)
            }
        })
    }

    pub(super) fn let_go(&self, grip: Grip, stroke: Stroke) -> Option<Move> {
        /// The instant over which the finger's speed is turned into a speed round the root.
        const INSTANT: f32 = 0.002;
        match grip {
            Grip::Scrub if self.stage.mode == Mode::Paper => None,
            Grip::Scrub => {
                self.show_child(scrub::child_at(&self.stage, self.place.focus, stroke.at)?.0)
            }
            Grip::Carry(_) => None,
            Grip::Pull => pull(self.outwards(stroke)),
            Grip::Turn => Some(Move::Visit(
                self.place.clone().with_focus(self.turn_target(stroke)?),
            )),
            Grip::Children(branch) => {
                let just_before = stroke.at - stroke.velocity * INSTANT;
                let offset = self.offset_after(
                    branch,
                    just_before,
                    stroke.at,
                    COAST_TIME / f64::from(INSTANT),
                )?;
                Some(Move::Coast(branch, offset.round()))
            }
        }
    }

    pub(super) fn scroll_under(&self, point: Point, lines: i32) -> Option<Move> {
        match self.scrollable_above(self.cut.hit(point)?) {
            Some(parent) => Some(Move::Shift(self.scrolled(parent, f64::from(lines)))),
            None if self.place.focus == self.place.focus.whole() => None,
            None => {
                let side = if lines < 0 { Side::Before } else { Side::After };
                Some(Move::Shift(
                    self.place.clone().with_focus(self.neighbour(side)?),
                ))
            }
        }
    }

    pub(super) fn jump_to_end(&self, to: Side) -> Option<Move> {
        if self.stage.mode == Mode::Paper {
            return Some(Move::Shift(self.scrolled(
                Cut::FOCUS,
                if to == Side::Before {
                    f64::MIN
                } else {
                    f64::MAX
                },
            )));
        }
        self.stage.flick(&Erelt, &self.place, to)
    }

    /// Scrolls a branch's children by as many as are shown.
    pub(super) fn page(&self, branch: Branch, side: Side) -> Option<Move> {
        let id = self.cut.find(Subject::Branch(branch))?;
        let shown = self.cut[id].children.len() as f64;
        Some(Move::Shift(self.scrolled(
            id,
            if side == Side::Before { -shown } else { shown },
        )))
    }

    pub(super) fn scrolled(&self, id: CellId, by: f64) -> Place {
        let (branch, most) = (self.cut[id].branch(), self.cut[id].max_scroll as f64);
        let offset = (self.place.scroll(branch).min(most) + by).clamp(0.0, most);
        self.place.clone().with_scroll(branch, offset.round())
    }

    fn hides_children_of_focus(&self) -> bool {
        let focus = self.cut.focus();
        focus.hidden > 0
            || focus
                .children
                .iter()
                .any(|&child| self.cut[child].span.len() > 1)
    }

    /// The nearest cell above this one whose children scroll. On the focus, that is the focus.
    fn scrollable_above(&self, id: CellId) -> Option<CellId> {
        self.cut
            .ancestry(self.cut[id].parent.unwrap_or(id))
            .find(|&id| self.cut[id].max_scroll > 0)
    }

    fn ray(&self, stroke: Stroke) -> Vec2 {
        let root = self.cut.fan.root;
        let is_on_root = stroke.start.distance(root) < DECISIVE;
        (if is_on_root { stroke.at } else { stroke.start } - root).normalize_or_zero()
    }

    fn outwards(&self, stroke: Stroke) -> f32 {
        stroke.travel().dot(self.ray(stroke))
    }

    fn clockwise(&self, stroke: Stroke) -> f32 {
        self.ray(stroke).perp_dot(stroke.travel())
    }

    /// A branch's scroll offset once the finger has gone `times` the way from one point to another.
    fn offset_after(&self, branch: Branch, from: Point, to: Point, times: f64) -> Option<f64> {
        let id = self.cut.find(Subject::Branch(branch))?;
        let share = |point| self.cut.share_before(self.cut.fan.locate(point).bearing);
        let swept = share(to) - share(from);
        // Where the sweep is a full turn, the finger may cross its start.
        let swept = if self.cut.fan.is_closed() {
            swept - swept.round()
        } else {
            swept
        };
        let most = self.cut[id].max_scroll as f64;
        Some(
            (self.place.scroll(branch).min(most) - f64::from(swept / self.pace(id, to)) * times)
                .clamp(0.0, most),
        )
    }

    /// How much of the sweep the child nearest the finger moves as the offset changes by one.
    fn pace(&self, id: CellId, finger: Point) -> f32 {
        let (cut, cell) = (&self.cut, &self.cut[id]);
        let even = (cut.share_before(cell.sector.to) - cut.share_before(cell.sector.from))
            / cell.children.len().max(1) as f32;
        let at = cut.share_before(cut.fan.locate(finger).bearing);
        let moves = self.next.iter().flat_map(|next| {
            cell.children.iter().filter_map(move |&child| {
                let moved = next.middle(next.find(cut[child].subject)?) - cut.middle(child);
                Some(((cut.middle(child) - at).abs(), moved.abs()))
            })
        });
        moves
            .min_by(|a, b| a.0.total_cmp(&b.0))
            .map_or(even, |nearest| nearest.1.max(even / 3.0))
            .max(1e-3)
    }

    fn scrub_to(&self, finger: Point) -> Option<Move> {
        let (focus, cell) = (self.place.focus, self.cut.focus());
        let (position, node) = scrub::child_at(&self.stage, focus, finger)?;
        let place = match self.stage.mode {
            Mode::Paper => self
                .place
                .clone()
                .with_scroll(focus, position.min(cell.max_scroll) as f64),
            Mode::Browse | Mode::Size => {
                let holder = cell
                    .children
                    .iter()
                    .find(|&&child| self.cut[child].span.covers(Span::at(position)))?;
                self.place.clone().with_cursor(self.cut[*holder].subject)
            }
        };
        Some(Move::Follow(
            place,
            Some(scrub::hint(&self.stage, node, finger)),
        ))
    }

    /// Goes to where a child of the focused node has a cell of its own, and marks it.
    fn show_child(&self, position: usize) -> Option<Move> {
        let child =
            Branch::Node(self.stage.listing.children(self.place.focus.node()).nodes[position]);
        let place = Erelt
            .reveal(&self.stage, &self.place, child)?
            .with_cursor(Subject::Branch(child));
        Some(if place.focus == self.place.focus {
            Move::Shift(place)
        } else {
            Move::Visit(place)
        })
    }

    /// Turning clockwise brings in what lay before, as it does when siblings scroll.
    fn turn_target(&self, stroke: Stroke) -> Option<Branch> {
        let turned = self.clockwise(stroke);
        self.neighbour(if turned > 0.0 {
            Side::Before
        } else {
            Side::After
        })
        .filter(|_| turned.abs() >= DECISIVE)
    }

    /// The next range of the same siblings, or the next sibling that has children.
    fn neighbour(&self, side: Side) -> Option<Branch> {
        let listing = &self.stage.listing;
        let (parent, span) = listing.locate(self.place.focus)?;
        let siblings = listing.children(parent);
        let position = |distance: usize| {
            if side == Side::Before {
                span.start.checked_sub(distance + 1)
            } else {
                Some(span.end + distance)
            }
        };
        let mut nodes = (0..LOOK_AHEAD)
            .map_while(|distance| siblings.nodes.get(position(distance)?))
            .map(|&node| Branch::Node(node));
        match self.place.focus {
            Branch::Node(_) => nodes.find(|&node| !listing.is_leaf(node)),
            Branch::Range(..) => Some(Erelt.reveal(&self.stage, &self.place, nodes.next()?)?.focus),
        }
    }
}
