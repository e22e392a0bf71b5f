//! Paints the circles of the focus's ancestors.
//!
//! An ancestor with room for them shows its children as dots, and a cone leads from one dot to the
//! circle of that child. Where there are more ancestors than circles, the root keeps the last
//! circle, and the one before it becomes an ellipsis with a dot for each ancestor that is left out.

use std::f32::consts::{FRAC_PI_2, TAU};
use std::iter::successors;
use std::ops::Range;

use super::FOCUS_LEVEL;
use super::children::{entries_of, parent_of};
use super::outline::outline;
use super::painter::Painter;
use super::spiral::{CIRCLES, Chain, Circle};
use crate::geometry::{FloatExt, Polygon};
use crate::scene::Color;
use crate::tree::Branch;

/// How much of the accent is mixed into the outline, and how much grey into an empty circle.
const OUTLINE_TINT: f32 = 0.22;
const VACANCY_TINT: f32 = 0.5;

/// Where in the palette the parent's hue lies, from 0 to 1, and the step to each next one.
const PARENT_HUE_POSITION: f32 = 0.04;
const HUE_POSITION_STEP: f32 = 0.2;
/// An ancestor is as faint as a ring at this depth, from 0 to 1.
const COLOR_DEPTH: f32 = 0.7;

/// A circle with a smaller radius than this, in dp, has no room for its children's dots.
const SMALLEST_RADIUS_WITH_DOTS: f32 = 44.0;
/// In a circle with dots, the name keeps within this many radii.
const NAME_RADII: f32 = 0.62;
/// In radii: where the turn of leaves' dots starts and ends, and that of the other children's.
const LEAF_TURN: Range<f32> = 0.68..0.74;
const BRANCH_TURN: Range<f32> = 0.8..0.88;
/// There are as many dots as lie this many dp apart, at this many radii from the centre.
const DOT_SPACING: f32 = 20.0;
const DOT_SPACING_RADII: f32 = 0.7;
/// In dp: a child's dot, and the one that a cone starts from.
const DOT_RADIUS: f32 = 4.5;
const ORIGIN_RADIUS: f32 = 5.5;
/// How much ink is mixed into a circle's colour for its dots.
const DOT_TINT: f32 = 0.3;
const CONE_OPACITY: f32 = 0.3;

/// The place in the chain that the ellipsis takes, just below the root.
const ELLIPSIS: usize = CIRCLES - 2;
const MOST_ELIDED: usize = 12;
/// In radii of the ellipsis: a dot's radius, how far out the first dot lies, how much further in
/// each next one does, and how far apart they are.
const ELIDED_DOT_RADII: f32 = 0.15;
const ELIDED_START_RADII: f32 = 0.78;
const ELIDED_STEP_RADII: f32 = 0.04;
const ELIDED_SPACING_RADII: f32 = 0.4;

/// A branch on the way from the focus to the root, and its circle.
#[derive(Clone, Copy)]
struct Link {
    branch: Branch,
    circle: Circle,
}

impl Painter<'_> {
    /// Paints everything but the focus's own circle.
    pub fn ancestors(&mut self, focus: Branch, circles: &Chain) {
        let parent = |&branch: &Branch| parent_of(self.stage, branch, self.capacity);
        let mut path: Vec<Branch> = successors(Some(focus), parent)
            .take(ELLIPSIS + MOST_ELIDED + 1)
            .collect();
        let mut elided = Vec::new();
        if path.len() > CIRCLES {
            elided = path.split_off(ELLIPSIS);
            // The root also fills the ellipsis's place. It is not its own child, so it has no cone.
            path.resize(CIRCLES, Branch::ROOT);
        }

        self.backdrop(circles, path.len());

        let link = |index: usize| Link {
            branch: path[index],
            circle: circles[index],
        };
        for distance in (1..path.len()).rev() {
            if distance == ELLIPSIS && !elided.is_empty() {
                self.elided_ancestors(&elided, circles[ELLIPSIS]);
            } else {
                self.ancestor(link(distance), link(distance - 1), distance);
            }
        }
    }

    /// Paints the outline, and the circles beyond the root, so that the shape is always whole.
    fn backdrop(&mut self, circles: &Chain, occupied: usize) {
        let theme = self.stage.theme;
        if self.stage.outlined {
            let fill = theme.background.mix(theme.accent, OUTLINE_TINT);
            self.decorate("outline", outline(circles), fill);
        }
        for circle in &circles[occupied..] {
            let fill = theme.background.mix(theme.control_fill, VACANCY_TINT);
            self.decorate("vacancy", circle.polygon(), fill);
        }
    }

    /// `distance` is 1 for the focus's parent, 2 for its grandparent, and so on.
    fn ancestor(&mut self, ancestor: Link, child: Link, distance: usize) {
        let Link { branch, circle } = ancestor;
        let hue_position = PARENT_HUE_POSITION + HUE_POSITION_STEP * (distance - 1) as f32;
        let fill = self.stage.theme.branch(hue_position, distance, COLOR_DEPTH);

        if circle.radius >= SMALLEST_RADIUS_WITH_DOTS {
            self.named_circle(branch, circle, circle.scaled(NAME_RADII), fill);
            self.child_dots(ancestor, child, fill);
        } else {
            self.named_circle(branch, circle, circle, fill);
        }
    }

    /// Paints a dot for the child that leads to the focus, and for as many neighbours as fit.
    fn child_dots(&mut self, ancestor: Link, child: Link, background: Color) {
        let entries = entries_of(self.stage, ancestor.branch, self.capacity);
        let Some(child_position) = entries
            .iter()
            .position(|entry| entry.branch == child.branch)
        else {
            return;
        };

        let circle = ancestor.circle;
        let fitting = (circle.radius * DOT_SPACING_RADII * TAU / DOT_SPACING) as usize;
        let shown = fitting.min(entries.len());
        let first = child_position
            .saturating_sub(shown / 2)
            .min(entries.len() - shown);
        // The dots are turned so that the child's faces the child's circle.
        let child_angle = (child.circle.center - circle.center).to_angle();

        for (position, entry) in entries.iter().enumerate().skip(first).take(shown) {
            let is_leaf = self.stage.listing.is_leaf(entry.branch);
            let turn = if is_leaf { LEAF_TURN } else { BRANCH_TURN };
            let along = (position - first) as f32 / shown as f32;
            let from_child = position as f32 - child_position as f32;
            let angle = child_angle + TAU * from_child / shown as f32;
            let dot = Circle {
                center: circle.at(angle, turn.start.lerp(turn.end, along)),
                radius: DOT_RADIUS,
            };

            if position == child_position {
                self.cone(dot, child.circle);
            } else {
                let fill = background.mix(self.stage.theme.ink, DOT_TINT);
                self.dot(entry.branch, dot, FOCUS_LEVEL, fill);
            }
        }
    }

    /// Leads from a node's dot to its own circle, which is drawn over the cone's end.
    fn cone(&mut self, dot: Circle, circle: Circle) {
        let theme = self.stage.theme;
        if !self.stage.outlined {
            // Its sides are the two tangents from the dot to the circle.
            let to_dot = (dot.center - circle.center).to_angle();
            let cosine = circle.radius / dot.center.distance(circle.center);
            let spread = cosine.min(1.0).acos();
            let polygon = Polygon::new([
                dot.center,
                circle.at(to_dot + spread, 1.0),
                circle.center,
                circle.at(to_dot - spread, 1.0),
            ]);
            let cone = self.decorate("cone", polygon, theme.soft_ink);
            cone.opacity = CONE_OPACITY;
        }

        let origin = Circle {
            radius: ORIGIN_RADIUS,
            ..dot
        };
        self.decorate("origin", origin.polygon(), theme.inverse);
    }

    /// Paints the ellipsis, whose dots wind inwards from the nearest ancestor to the farthest.
    fn elided_ancestors(&mut self, elided: &[Branch], circle: Circle) {
        self.decorate("ellipsis", circle.polygon(), self.ellipsis_fill());

        let below_root = elided.iter().filter(|&&branch| branch != Branch::ROOT);
        let mut angle = FRAC_PI_2;
        for (index, &branch) in below_root.take(MOST_ELIDED).enumerate() {
            let radii = ELIDED_START_RADII - ELIDED_STEP_RADII * index as f32;
            let dot = Circle {
                center: circle.at(angle, radii),
                radius: circle.radius * ELIDED_DOT_RADII,
            };
            self.dot(branch, dot, FOCUS_LEVEL, self.stage.theme.surface);
            angle += ELIDED_SPACING_RADII / radii;
        }
    }
}
