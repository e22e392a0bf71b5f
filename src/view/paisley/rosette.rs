//! The circle of the node of interest. Each child has a petal, which holds its radial label and
//! ends in a dot: on the spiral's outer turn if it has children, and else on the inner.

use std::f32::consts::{FRAC_PI_2, TAU};
use std::ops::Range;

use super::spiral::Circle;
use super::{Painter, window};
use crate::geometry::{Axis, FloatExt, Polygon, Vec2};
use crate::scene::{Color, Finish, Icon, Side, Subject, Symbol};
use crate::text::{Align, Detail, Face, Room, Wording, fit};
use crate::tree::{Branch, count};
use crate::view::cells::write;
use crate::view::ranges::Entry;
use crate::view::symbol_of;

/// In radii: the heart that holds the name, where each turn starts and ends, and the rim.
pub const HEART: f32 = 0.27;
const INNER_TURN: Range<f32> = 0.29..0.36;
const OUTER_TURN: Range<f32> = 0.83..0.9;
const RIM: f32 = 0.955;
/// A petal is never wider than if there were this many.
const FEWEST_SLOTS: usize = 6;
const RIM_DOT: f32 = 4.0;

/// A petal's place around the circle.
#[derive(Clone, Copy)]
struct Slot {
    angle: f32,
    half_width: f32,
    /// From 0 for the first to 1 for the last.
    along: f32,
}

impl Painter<'_> {
    pub(super) fn rosette(
        &mut self,
        focus: Branch,
        circle: Circle,
        entries: &[Entry],
        offset: usize,
    ) {
        let (shown, theme) = (
            window(entries.len(), self.capacity, offset),
            self.stage.theme,
        );
        let hidden = [
            (Side::Before, shown.start),
            (Side::After, entries.len() - shown.end),
        ];
        let ellipses = usize::from(shown.len() < entries.len());
        let slots = shown.len() + 2 * ellipses;
        let slot = |index: usize| {
            let along = (index as f32 + 0.5) / slots as f32;
            Slot {
                angle: TAU * along - FRAC_PI_2,
                half_width: TAU / 2.0 / slots.max(FEWEST_SLOTS) as f32,
                along,
            }
        };
        self.decorate(
            "bed",
            circle.polygon(),
            theme
                .background
                .mix(theme.accent, if theme.dark { 0.12 } else { 0.08 }),
        );
        self.named_circle(
            focus,
            Circle {
                radius: circle.radius * HEART,
                ..circle
            },
            theme.inverse,
            1.0,
        );
        self.ellipsis(focus, circle, slot(0), hidden[0]);
        for (index, position) in shown.enumerate() {
            let own = theme.branch(
                (position as f32 + 0.5) / entries.len() as f32,
                position,
                0.0,
            );
            self.petal(
                entries[position].branch,
                circle,
                slot(index + ellipses),
                own,
            );
        }
        self.ellipsis(focus, circle, slot(slots.max(1) - 1), hidden[1]);
    }

    fn petal(&mut self, branch: Branch, circle: Circle, slot: Slot, own: Color) {
        let (is_leaf, subject) = (self.stage.listing.is_leaf(branch), Subject::Branch(branch));
        let [inner, outer] =
            [INNER_TURN, OUTER_TURN].map(|turn| turn.start.lerp(turn.end, slot.along));
        let (radii, plain) = if is_leaf {
            (inner..outer - 0.02, own.mix(self.stage.theme.surface, 0.5))
        } else {
            (inner..outer, own)
        };
        let fill = self.stage.shaded(subject).unwrap_or(plain);
        let dot_at = if is_leaf {
            radii.start * circle.radius + 9.0
        } else {
            radii.end * circle.radius - 10.0
        };
        let axis = Axis {
            origin: circle.center,
            direction: Vec2::from_angle(slot.angle),
        };
        let face = if is_leaf { Face::Regular } else { Face::Bold };
        let stretch = if is_leaf {
            dot_at + 6.0..f32::MAX
        } else {
            0.0..dot_at - 6.0
        };
        self.labelled_petal(
            subject,
            petal_shape(circle, slot, radii),
            fill,
            (axis, stretch),
            &self.stage.wording(branch, face),
        );
        let symbol = symbol_of(&self.stage.listing, branch.node())
            .filter(|_| is_leaf)
            .unwrap_or(Symbol::Dot);
        let dot = Icon::new(symbol, axis.at(dot_at), 11.0, fill.soft_ink());
        self.items
            .last_mut()
            .into_iter()
            .for_each(|item| item.icons.push(dot));
        self.grandchildren(branch, circle, slot, (outer, own));
    }

    fn ellipsis(
        &mut self,
        focus: Branch,
        circle: Circle,
        slot: Slot,
        (side, hidden): (Side, usize),
    ) {
        if hidden > 0 {
            let fill = self.stage.theme.well.mix(self.stage.theme.soft_ink, 0.22);
            let axis = Axis {
                origin: circle.center,
                direction: Vec2::from_angle(slot.angle),
            };
            let wording = Wording {
                name: format!("+{}", count(hidden)),
                face: Face::Bold,
                detail: Detail::None,
                shared: 0,
                max_lines: 1,
            };
            self.labelled_petal(
                Subject::More(focus, side),
                petal_shape(circle, slot, 0.46..0.86),
                fill,
                (axis, 0.0..f32::MAX),
                &wording,
            );
            self.items
                .last_mut()
                .into_iter()
                .for_each(|item| item.count = hidden);
        }
    }

    fn labelled_petal(
        &mut self,
        subject: Subject,
        shape: Polygon,
        fill: Color,
        (axis, stretch): (Axis, Range<f32>),
        wording: &Wording,
    ) {
        let room = Room {
            stretch,
            ..Room::new(&shape, axis, Align::End)
        };
        let fitted = fit(self.typesetter, wording, &room, self.stage.sizes(13.0));
        let item = self.add(subject, shape, 1, fill);
        item.finish = Finish::rounded(1.0, 14.0);
        write(item, fitted);
    }

    /// As many as the petal's part of the rim holds, each tied to its parent by a thread.
    fn grandchildren(
        &mut self,
        parent: Branch,
        circle: Circle,
        slot: Slot,
        (outer, color): (f32, Color),
    ) {
        let (siblings, span) = self.stage.listing.contents(parent);
        let spacing = 2.0 * (RIM_DOT + 2.0) / (circle.radius * RIM).max(1.0);
        let shown = span.len().min((1.7 * slot.half_width / spacing) as usize);
        let (radius, color) = (
            RIM_DOT.min(circle.radius * (1.0 - RIM)),
            color.mix(self.stage.theme.ink, 0.18),
        );
        for (index, &node) in siblings.nodes[span.positions()]
            .iter()
            .take(shown)
            .enumerate()
        {
            let aside = spacing * (index as f32 - (shown - 1) as f32 / 2.0);
            let (from, to) = (
                circle.at(slot.angle + aside * 0.45, outer - 0.008),
                circle.at(slot.angle + aside, RIM),
            );
            let across = (to - from).normalize_or_zero().perp() * 0.5;
            self.decorate(
                "thread",
                Polygon::new([from - across, to - across, to + across, from + across]),
                color,
            );
            self.dot(Branch::Node(node), Circle { center: to, radius }, 2, color);
        }
    }
}

fn petal_shape(circle: Circle, slot: Slot, radii: Range<f32>) -> Polygon {
    let edge = |side: f32, radius: f32| circle.at(slot.angle + side * slot.half_width, radius);
    // The shoulders sit back from the tip, which rounds a wide petal as a narrow one is rounded.
    let shoulder = radii.end * (1.0 - 0.55 * slot.half_width * slot.half_width);
    let tip = (slot.half_width > 0.2).then_some([edge(-0.45, radii.end), edge(0.45, radii.end)]);
    let outer = std::iter::once(edge(-1.0, shoulder))
        .chain(tip.into_iter().flatten())
        .chain([edge(1.0, shoulder)]);
    let inner = radii.start / slot.half_width.cos();
    Polygon::new(outer.chain([edge(1.0, inner), edge(-1.0, inner)]))
}
