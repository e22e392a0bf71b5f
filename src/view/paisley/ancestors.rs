//! The circles of the ancestors, their cones, and the ellipsis for those that have no circle.

use std::f32::consts::{FRAC_PI_2, TAU};

use super::spiral::{CIRCLES, Circle, outline};
use super::{Painter, entries_of, parent_of};
use crate::geometry::{FloatExt, Point, Polygon};
use crate::tree::Branch;

/// The place in the chain that the ellipsis takes, just below the root.
const ELLIPSIS: usize = CIRCLES - 2;
const MOST_ELIDED: usize = 12;
/// A smaller circle than this has no room for its children's dots.
const ROOMY: f32 = 44.0;

impl Painter<'_> {
    pub(super) fn ancestors(&mut self, focus: Branch, circles: &[Circle; CIRCLES]) {
        let theme = self.stage.theme;
        let parents = std::iter::successors(Some(focus), |&branch| {
            parent_of(self.stage, branch, self.capacity)
        });
        let mut chain: Vec<Branch> = parents.take(ELLIPSIS + MOST_ELIDED + 1).collect();
        if self.stage.outlined {
            self.decorate(
                "outline",
                outline(circles),
                theme.background.mix(theme.accent, 0.22),
            );
        }
        for circle in &circles[chain.len().min(CIRCLES)..] {
            self.decorate(
                "vacancy",
                circle.polygon(),
                theme.background.mix(theme.well, 0.5),
            );
        }
        let elided: Vec<Branch> = if chain.len() > CIRCLES {
            chain.splice(ELLIPSIS.., [Branch::ROOT; 2]).collect()
        } else {
            Vec::new()
        };
        for index in (1..chain.len()).rev() {
            match index {
                ELLIPSIS if !elided.is_empty() => self.ancestral_ellipsis(&elided, circles[index]),
                _ => self.ancestor(
                    chain[index],
                    chain[index - 1],
                    &circles[index - 1..=index],
                    index,
                ),
            }
        }
    }

    /// `circles` are the child's and its own.
    fn ancestor(&mut self, branch: Branch, child: Branch, circles: &[Circle], distance: usize) {
        let (theme, circle) = (self.stage.theme, circles[1]);
        let fill = theme.branch(0.04 + 0.2 * (distance - 1) as f32, distance, 0.7);
        let is_roomy = circle.radius >= ROOMY;
        self.named_circle(branch, circle, fill, if is_roomy { 0.62 } else { 1.0 });
        let entries = if is_roomy {
            entries_of(self.stage, branch, self.capacity)
        } else {
            Vec::new()
        };
        let Some(own) = entries.iter().position(|entry| entry.branch == child) else {
            return;
        };
        let most = ((circle.radius * 0.7 * TAU / 20.0) as usize).min(entries.len());
        let first = own.saturating_sub(most / 2).min(entries.len() - most);
        // The spiral is turned so that the child's dot faces the child's circle.
        let facing = (circles[0].center - circle.center).to_angle();
        for (position, entry) in entries.iter().enumerate().skip(first).take(most) {
            let turn = if self.stage.listing.is_leaf(entry.branch) {
                0.68..0.74
            } else {
                0.8..0.88
            };
            let radii = turn
                .start
                .lerp(turn.end, (position - first) as f32 / most as f32);
            let dot = Circle {
                center: circle.at(
                    facing + TAU * (position as f32 - own as f32) / most as f32,
                    radii,
                ),
                radius: 4.5,
            };
            if position == own {
                self.cone(dot, circles[0]);
            } else {
                self.dot(entry.branch, dot, 0, fill.mix(theme.ink, 0.3));
            }
        }
    }

    /// From a node's dot in its parent's circle to its own circle, which is drawn over its end.
    fn cone(&mut self, dot: Circle, to: Circle) {
        let theme = self.stage.theme;
        if !self.stage.outlined {
            let (towards, spread) = (
                (dot.center - to.center).to_angle(),
                (to.radius / dot.center.distance(to.center)).min(1.0).acos(),
            );
            let corners: [Point; 4] = [
                dot.center,
                to.at(towards + spread, 1.0),
                to.center,
                to.at(towards - spread, 1.0),
            ];
            self.decorate("cone", Polygon::new(corners), theme.soft_ink)
                .opacity = 0.3;
        }
        self.decorate(
            "origin",
            Circle { radius: 5.5, ..dot }.polygon(),
            theme.inverse,
        );
    }

    /// The nearest of the elided ancestors lies at the spiral's outer end.
    fn ancestral_ellipsis(&mut self, elided: &[Branch], circle: Circle) {
        let theme = self.stage.theme;
        self.decorate(
            "ellipsis",
            circle.polygon(),
            theme.well.mix(theme.soft_ink, 0.22),
        );
        let (radius, mut angle) = (circle.radius * 0.15, FRAC_PI_2);
        for (index, &branch) in elided
            .iter()
            .filter(|&&branch| branch != Branch::ROOT)
            .take(MOST_ELIDED)
            .enumerate()
        {
            let radii = 0.78 - 0.04 * index as f32;
            self.dot(
                branch,
                Circle {
                    center: circle.at(angle, radii),
                    radius,
                },
                0,
                theme.surface,
            );
            angle += 0.4 / radii;
        }
    }
}
