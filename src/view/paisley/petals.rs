//! Paints the circle of the focus: its name in the middle, a petal for each child around that, and
//! the grandchildren as dots on the rim.
//!
//! A petal holds its child's name along the radius, and a dot. The dots lie on two turns of a
//! spiral: a leaf's on the inner turn, and any other child's on the outer.
//!
//! ```text
//!  centre   inner turn         outer turn   rim
//! ( focus )  ( o  a leaf           )
//!            (   a branch         o )------- o   its children
//!                                    `------ o
//! ```

use std::ops::Range;

use super::children::{ELLIPSIS_SLOTS, shown_positions};
use super::painter::Painter;
use super::slot::Slot;
use super::spiral::Circle;
use super::{CHILD_LEVEL, GRANDCHILD_LEVEL};
use crate::geometry::{Point, Polygon};
use crate::scene::{Color, Icon, Item, ShapeStyle, Side, Subject, Symbol};
use crate::text::{Align, Detail, Face, Room, Wording, fit};
use crate::tree::{Branch, count};
use crate::view::cells::write;
use crate::view::ranges::Entry;
use crate::view::symbol_of;

// Places in the circle, in radii from its centre.
/// The edge of the disc that holds the focus's name.
const CENTER_DISC: f32 = 0.27;
/// Where each turn starts and ends.
const INNER_TURN: Range<f32> = 0.29..0.36;
const OUTER_TURN: Range<f32> = 0.83..0.9;
/// A leaf's petal stops this far short of the outer turn.
const LEAF_SHORTFALL: f32 = 0.02;
/// The petal of an ellipsis.
const ELLIPSIS_RADII: Range<f32> = 0.46..0.86;
/// The centres of the grandchildren's dots.
const RIM: f32 = 0.955;
/// A thread to one of those starts this far inside its petal.
const THREAD_OVERLAP: f32 = 0.008;

// Sizes, in dp.
const LABEL_SIZE: f32 = 13.0;
const PETAL_INSET: f32 = 1.0;
const PETAL_CORNER_RADIUS: f32 = 14.0;
const DOT_SIZE: f32 = 11.0;
/// How far a dot's centre lies from the inner end of a leaf's petal, from the outer end of any
/// other, and from the label.
const LEAF_DOT_INSET: f32 = 9.0;
const BRANCH_DOT_INSET: f32 = 10.0;
const DOT_CLEARANCE: f32 = 6.0;
/// A grandchild's dot, and the room that is kept around it.
const RIM_DOT_RADIUS: f32 = 4.0;
const RIM_DOT_MARGIN: f32 = 2.0;
const THREAD_WIDTH: f32 = 1.0;

/// A child's children spread over this many half angles of its petal, which leaves a gap.
const RIM_SPREAD: f32 = 1.7;
/// Their threads start this much as far apart as they end.
const THREAD_GATHERING: f32 = 0.45;

/// How much of the accent is mixed into the circle behind the petals.
const LIGHT_BACKDROP_TINT: f32 = 0.08;
const DARK_BACKDROP_TINT: f32 = 0.12;
/// How much of the surface is mixed into a leaf's petal, and how much ink into a grandchild's dot.
const LEAF_PALENESS: f32 = 0.5;
const RIM_DOT_TINT: f32 = 0.18;

/// A petal that is ready to be painted.
struct Petal {
    slot: Slot,
    /// Where it starts and ends, in radii.
    radii: Range<f32>,
    fill: Color,
    wording: Wording,
    /// The part of its axis that the label may use, in dp from the circle's centre.
    label_stretch: Range<f32>,
}

impl Painter<'_> {
    /// Paints the focus's circle, turned by `offset` of its entries.
    pub fn focus(&mut self, focus: Branch, circle: Circle, entries: &[Entry], offset: usize) {
        let theme = self.stage.theme;
        let tint = if theme.dark {
            DARK_BACKDROP_TINT
        } else {
            LIGHT_BACKDROP_TINT
        };
        let backdrop = theme.background.mix(theme.accent, tint);
        self.decorate("bed", circle.polygon(), backdrop);
        let disc = circle.scaled(CENTER_DISC);
        self.named_circle(focus, disc, disc, theme.inverse);

        let shown = shown_positions(entries.len(), self.capacity, offset);
        let hidden_before = shown.start;
        let hidden_after = entries.len() - shown.end;
        // Both ellipses keep their slots while either is needed, so a turn resizes no petal.
        let (first_slot, slot_count) = if shown.len() < entries.len() {
            (1, shown.len() + ELLIPSIS_SLOTS)
        } else {
            (0, shown.len())
        };
        let slot = |index: usize| Slot::new(circle, index, slot_count);

        if hidden_before > 0 {
            self.ellipsis(focus, Side::Before, hidden_before, slot(0));
        }
        for (index, position) in shown.enumerate() {
            let hue_position = (position as f32 + 0.5) / entries.len() as f32;
            let color = theme.branch(hue_position, position, 0.0);
            self.child(entries[position].branch, slot(first_slot + index), color);
        }
        if hidden_after > 0 {
            self.ellipsis(focus, Side::After, hidden_after, slot(slot_count - 1));
        }
    }

    fn child(&mut self, branch: Branch, slot: Slot, color: Color) {
        if self.stage.listing.is_leaf(branch) {
            self.leaf_petal(branch, slot, color);
        } else {
            self.branch_petal(branch, slot, color);
        }
        self.grandchildren(branch, slot, color);
    }

    /// A leaf's petal is pale. Its dot lies before the name, and shows what kind of thing it is.
    fn leaf_petal(&mut self, leaf: Branch, slot: Slot, color: Color) {
        let subject = Subject::Branch(leaf);
        let pale = color.mix(self.stage.theme.surface, LEAF_PALENESS);
        let radii = slot.on_turn(INNER_TURN)..slot.on_turn(OUTER_TURN) - LEAF_SHORTFALL;
        let dot_distance = radii.start * slot.circle.radius + LEAF_DOT_INSET;
        let petal = Petal {
            slot,
            radii,
            fill: self.stage.shade_of(subject).unwrap_or(pale),
            wording: self.stage.wording(leaf, Face::Regular),
            label_stretch: dot_distance + DOT_CLEARANCE..f32::MAX,
        };

        let symbol = symbol_of(&self.stage.listing, leaf.node()).unwrap_or(Symbol::Dot);
        let item = self.petal(subject, petal);
        add_dot(item, symbol, slot.axis().at(dot_distance));
    }

    /// Any other child's dot lies after the name, where the threads to its own children start.
    fn branch_petal(&mut self, branch: Branch, slot: Slot, color: Color) {
        let subject = Subject::Branch(branch);
        let radii = slot.on_turn(INNER_TURN)..slot.on_turn(OUTER_TURN);
        let dot_distance = radii.end * slot.circle.radius - BRANCH_DOT_INSET;
        let petal = Petal {
            slot,
            radii,
            fill: self.stage.shade_of(subject).unwrap_or(color),
            wording: self.stage.wording(branch, Face::Bold),
            label_stretch: 0.0..dot_distance - DOT_CLEARANCE,
        };

        let item = self.petal(subject, petal);
        add_dot(item, Symbol::Dot, slot.axis().at(dot_distance));
    }

    /// Paints the petal that counts the children hidden on one side.
    fn ellipsis(&mut self, focus: Branch, side: Side, hidden: usize, slot: Slot) {
        let wording = Wording {
            name: format!("+{}", count(hidden)),
            face: Face::Bold,
            detail: Detail::None,
            shared: 0,
            max_lines: 1,
        };
        let petal = Petal {
            slot,
            radii: ELLIPSIS_RADII,
            fill: self.ellipsis_fill(),
            wording,
            label_stretch: 0.0..f32::MAX,
        };

        let item = self.petal(Subject::More(focus, side), petal);
        item.count = hidden;
    }

    fn petal(&mut self, subject: Subject, petal: Petal) -> &mut Item {
        let shape = petal.slot.petal_shape(petal.radii);
        let room = Room {
            stretch: petal.label_stretch,
            ..Room::new(&shape, petal.slot.axis(), Align::End)
        };
        let sizes = self.stage.sizes(LABEL_SIZE);
        let label = fit(self.typesetter, &petal.wording, &room, sizes);

        let item = self.add(subject, shape, CHILD_LEVEL, petal.fill);
        item.style = ShapeStyle::rounded(PETAL_INSET, PETAL_CORNER_RADIUS);
        write(item, label);
        item
    }

    /// Paints as many as the petal's part of the rim holds, each tied to its parent by a thread.
    fn grandchildren(&mut self, parent: Branch, slot: Slot, parents_color: Color) {
        let circle = slot.circle;
        let (siblings, span) = self.stage.listing.contents(parent);
        let angle_each = 2.0 * (RIM_DOT_RADIUS + RIM_DOT_MARGIN) / (circle.radius * RIM).max(1.0);
        let fitting = (RIM_SPREAD * slot.half_angle / angle_each) as usize;
        let shown = span.len().min(fitting);

        let radius = RIM_DOT_RADIUS.min(circle.radius * (1.0 - RIM));
        let color = parents_color.mix(self.stage.theme.ink, RIM_DOT_TINT);
        let thread_start = slot.on_turn(OUTER_TURN) - THREAD_OVERLAP;

        let nodes = &siblings.nodes[span.positions()];
        for (index, &node) in nodes.iter().take(shown).enumerate() {
            let aside = angle_each * (index as f32 - (shown - 1) as f32 / 2.0);
            let on_petal = circle.at(slot.angle + aside * THREAD_GATHERING, thread_start);
            let center = circle.at(slot.angle + aside, RIM);
            self.decorate("thread", thread(on_petal, center), color);

            let dot = Circle { center, radius };
            self.dot(Branch::Node(node), dot, GRANDCHILD_LEVEL, color);
        }
    }
}

fn add_dot(petal: &mut Item, symbol: Symbol, center: Point) {
    let dot = Icon::new(symbol, center, DOT_SIZE, petal.fill.soft_ink());
    petal.icons.push(dot);
}

fn thread(from: Point, to: Point) -> Polygon {
    let across = (to - from).normalize_or_zero().perp() * (THREAD_WIDTH / 2.0);
    Polygon::new([from - across, to - across, to + across, from + across])
}
