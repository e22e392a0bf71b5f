//! Paints one circle of the chain, a **bead**, with its name, its children and theirs.
//!
//! A child that has room for its name is an item of its own, a [`pin`]. All else is the bead's
//! pattern: the spiral, the other children, and the grandchildren with their threads.

use super::children::{
    ELLIPSIS_SLOTS, entries_of, hue_of, hue_of_circle, position_of, shown_positions,
};
use super::interior::{self, HUB, Slot, Turn};
use super::{CHILD_LEVEL, FOCUS_LEVEL, GRANDCHILD_LEVEL, Painting, pin};
use crate::geometry::{Axis, Circle, Vec2};
use crate::scene::{
    Color, Figure, Item, Layer, Motion, Pattern, Piece, Shape, Side, Subject, Texture,
};
use crate::text::{Align, Detail, Face, Fitted, Room, Typesetter, Wording, fit};
use crate::tree::{Branch, count};
use crate::view::Stage;
use crate::view::cells::{SMALLEST_TEXT, write};

// Sizes are in dp.
const FOCUS_NAME_SIZE: f32 = 16.0;
const ANCESTOR_NAME_SIZE: f32 = 14.0;
const CHILD_NAME_SIZE: f32 = 13.0;
const NAME_MARGIN: Vec2 = Vec2::new(1.0, 0.2);
const EDGE_WIDTH: f32 = 1.4;
const SPIRAL_WIDTH: f32 = 0.9;
const THREAD_WIDTH: f32 = 0.7;
/// Dots on the rim are at least this far apart, and so are their threads. Where a child has more
/// children than that allows, evenly chosen ones stand for them.
const CLOSEST_RIM_DOTS: f32 = 1.5;
const CLOSEST_THREADS: f32 = 2.5;
/// In a smaller circle no dot can be told from its neighbours by a finger, or has room for a name.
const SMALLEST_TOUCHABLE_RADIUS: f32 = 80.0;

const MOST_NAME_LINES: usize = 3;
/// An ancestor's name covers as much of its circle as it needs, in these steps of radii.
const ANCESTOR_NAME_ROOMS: [f32; 3] = [0.34, 0.6, 1.0];
/// How much of the bead's own colour its fill has, in the light and the dark theme, and its spiral.
const LIGHT_TINT: f32 = 0.13;
const DARK_TINT: f32 = 0.24;
const SPIRAL_TINT: f32 = 0.45;
/// How much of its dot's colour a thread has, and how much ink an ellipsis.
const LIGHT_THREAD_TINT: f32 = 0.5;
const DARK_THREAD_TINT: f32 = 0.85;
const ELLIPSIS_TINT: f32 = 0.42;

pub struct Bead<'a> {
    pub stage: &'a Stage,
    pub branch: Branch,
    pub circle: Circle,
    /// How many slots a circle has at most.
    pub capacity: usize,
    /// How many children lie before the first shown one, if the next circle's stays among them.
    pub offset: usize,
    /// The descendant that has the next larger circle. The focus has none.
    pub next: Option<Branch>,
}

/// A bead while it is painted.
struct Canvas<'a> {
    bead: &'a Bead<'a>,
    typesetter: &'a mut Typesetter,
    painting: &'a mut Painting,
    item: Item,
    /// The pattern's lines, and what lies over them.
    lines: Vec<Piece>,
    dots: Vec<Piece>,
    pins: Vec<Item>,
}

impl Bead<'_> {
    /// Adds the circle and then its pins, and returns the dot that leads to the next circle.
    pub fn paint(&self, typesetter: &mut Typesetter, painting: &mut Painting) -> Option<Circle> {
        let mut canvas = Canvas::new(self, typesetter, painting);
        let entries = entries_of(self.stage, self.branch, self.capacity);
        let next = self
            .next
            .and_then(|next| position_of(self.stage, &entries, self.branch, next));
        let shown = shown_positions(entries.len(), self.capacity, self.offset, next);

        let is_turned_through = shown.len() < entries.len();
        let slot_count = shown.len() + if is_turned_through { ELLIPSIS_SLOTS } else { 0 };
        let slot = |index: usize| Slot::new(self.circle, index, slot_count);

        let mut next_dot = None;
        canvas.add_ellipsis(slot(0), Side::Before, shown.start);
        for (index, position) in shown.clone().enumerate() {
            let slot = slot(index + usize::from(is_turned_through));
            let hue = hue_of(
                self.stage,
                entries[position].branch,
                position,
                entries.len(),
            );
            let leads_on = next == Some(position);
            let dot = canvas.add_child(slot, entries[position].branch, hue, leads_on);
            next_dot = next_dot.or(leads_on.then_some(dot));
        }
        canvas.add_ellipsis(
            slot(slot_count.max(1) - 1),
            Side::After,
            entries.len() - shown.end,
        );
        canvas.finish();
        next_dot
    }

    fn is_focus(&self) -> bool {
        self.next.is_none()
    }

    fn name(&self, typesetter: &mut Typesetter) -> Fitted {
        let mut wording = Wording {
            max_lines: MOST_NAME_LINES,
            ..self.stage.wording(self.branch, Face::Bold)
        };
        let (rooms, size): (&[f32], f32) = if self.is_focus() {
            (&[HUB], FOCUS_NAME_SIZE)
        } else {
            wording.detail = Detail::None;
            (&ANCESTOR_NAME_ROOMS, ANCESTOR_NAME_SIZE)
        };

        let mut name = Fitted::default();
        for &radii in rooms {
            let polygon = self.circle.scaled(radii).polygon();
            let room = Room {
                margin: NAME_MARGIN,
                ..Room::new(
                    &polygon,
                    Axis::horizontal(self.circle.center),
                    Align::Center,
                )
            };
            let normal = if radii < 1.0 { size } else { SMALLEST_TEXT };
            name = fit(typesetter, &wording, &room, self.stage.sizes(normal));
            if name.is_whole() {
                break;
            }
        }
        name
    }
}

impl<'a> Canvas<'a> {
    fn new(bead: &'a Bead<'a>, typesetter: &'a mut Typesetter, painting: &'a mut Painting) -> Self {
        let theme = &bead.stage.theme;
        let hue = hue_of_circle(bead.stage, bead.branch, bead.capacity);
        let fill = theme
            .background
            .mix(hue, if theme.dark { DARK_TINT } else { LIGHT_TINT });
        let mut item = Item {
            motion: Motion::Bead,
            tap: bead.circle.center,
            ..Item::new(
                Subject::Branch(bead.branch),
                Layer::Tree,
                Shape::Circle(bead.circle),
                fill,
            )
        };
        write(&mut item, bead.name(typesetter));

        let inside = Circle::new(bead.circle.center, bead.circle.radius - EDGE_WIDTH / 2.0);
        let edge = Figure::Line {
            points: inside.polygon().closed_line(),
            width: EDGE_WIDTH,
        };
        let spiral = Figure::Line {
            points: interior::spiral(bead.circle),
            width: SPIRAL_WIDTH,
        };
        Self {
            bead,
            typesetter,
            painting,
            item,
            lines: vec![
                Piece::ornament(edge, hue),
                Piece::ornament(spiral, fill.mix(hue, SPIRAL_TINT)),
            ],
            dots: Vec::new(),
            pins: Vec::new(),
        }
    }

    /// Returns its dot. One that `leads_on` has its name in the next circle.
    fn add_child(&mut self, slot: Slot, child: Branch, hue: Color, leads_on: bool) -> Circle {
        let stage = self.bead.stage;
        let is_leaf = stage.listing.is_leaf(child);
        let dot = slot.dot(if is_leaf { Turn::Inner } else { Turn::Outer });
        if !is_leaf {
            self.add_grandchildren(slot, child, dot, hue);
        }

        let mut wording = Wording {
            max_lines: MOST_NAME_LINES,
            ..stage.wording(child, Face::Regular)
        };
        // A figure would push the name away from its dot, where the slot is narrow.
        let is_crowded = !slot.is_roomy() && matches!(wording.detail, Detail::Optional(_));
        if is_crowded || !self.bead.is_focus() {
            wording.detail = Detail::None;
        }
        let is_named = !leads_on
            && self
                .add_pin(Subject::Branch(child), slot, dot, hue, &wording)
                .is_some();
        if !is_named {
            let is_touchable = !leads_on && self.bead.circle.radius >= SMALLEST_TOUCHABLE_RADIUS;
            self.add_dot(child, dot, hue, FOCUS_LEVEL, is_touchable);
        }
        dot
    }

    fn add_grandchildren(&mut self, slot: Slot, child: Branch, from: Circle, hue: Color) {
        let stage = self.bead.stage;
        let (siblings, span) = stage.listing.contents(child);
        let shown = span
            .len()
            .min((slot.rim_length() / CLOSEST_RIM_DOTS).ceil() as usize);
        let dots_per_thread = (shown as f32 * CLOSEST_THREADS / slot.rim_length()).ceil() as usize;
        let is_focus = self.bead.is_focus();
        let level = if is_focus {
            GRANDCHILD_LEVEL
        } else {
            FOCUS_LEVEL
        };
        let tint = if stage.theme.dark {
            DARK_THREAD_TINT
        } else {
            LIGHT_THREAD_TINT
        };
        let thread_color = self.item.fill.mix(hue, tint);

        for (index, dot) in slot.rim_dots(shown).enumerate() {
            let branch = Branch::Node(siblings.nodes[span.start + index * span.len() / shown]);
            let color = stage.shade_of(Subject::Branch(branch)).unwrap_or(hue);
            self.add_dot(branch, dot, color, level, is_focus);
            if index % dots_per_thread.max(1) == 0 {
                let thread = Figure::Line {
                    points: slot.thread(from.center, dot.center),
                    width: THREAD_WIDTH,
                };
                self.lines.push(Piece::ornament(thread, thread_color));
            }
        }
    }

    /// The descendant ellipsis at one end of the spiral, if it has any children to count.
    fn add_ellipsis(&mut self, slot: Slot, side: Side, hidden: usize) {
        if hidden == 0 {
            return;
        }
        let dot = slot.ellipsis(if side == Side::Before {
            Turn::Inner
        } else {
            Turn::Outer
        });
        let grey = self
            .item
            .fill
            .mix(self.bead.stage.theme.soft_ink, ELLIPSIS_TINT);
        if !self.bead.is_focus() {
            self.dots.push(Piece::ornament(Figure::Dot(dot), grey));
            return;
        }

        let mut wording = Wording {
            name: format!("{} more", count(hidden)),
            face: Face::Bold,
            detail: Detail::None,
            shared: 0,
            max_lines: 1,
        };
        let sizes = self.bead.stage.sizes(CHILD_NAME_SIZE);
        if !pin::name(self.typesetter, &wording, sizes, slot, dot).is_whole() {
            wording.name = format!("+{}", count(hidden));
        }
        let subject = Subject::More(self.bead.branch, side);
        if let Some(pin) = self.add_pin(subject, slot, dot, grey, &wording) {
            pin.count = hidden;
            pin::mark_as_ellipsis(pin, slot.axis(dot), side);
        }
    }

    /// In an ancestor's circle only a whole name is shown, and only if it clears the circle's own.
    fn add_pin(
        &mut self,
        subject: Subject,
        slot: Slot,
        dot: Circle,
        fill: Color,
        wording: &Wording,
    ) -> Option<&mut Item> {
        let is_focus = self.bead.is_focus();
        if !is_focus && self.bead.circle.radius < SMALLEST_TOUCHABLE_RADIUS {
            return None;
        }

        let sizes = self.bead.stage.sizes(if is_focus {
            CHILD_NAME_SIZE
        } else {
            SMALLEST_TEXT
        });
        let name = pin::name(self.typesetter, wording, sizes, slot, dot);
        let is_whole = name.is_whole();
        let mut pin = pin::item(subject, slot.axis(dot), dot, fill, name, self.item.fill);
        let outline = pin.shape.polygon();
        let covers_name = self
            .item
            .labels
            .iter()
            .any(|label| label.outline().overlaps(&outline));
        if !is_focus && (!is_whole || covers_name) {
            return None;
        }

        pin.level = if is_focus { CHILD_LEVEL } else { FOCUS_LEVEL };
        pin.motion = Motion::With(self.item.subject);
        // No thread runs through its letters.
        let clearings = pin
            .labels
            .iter()
            .map(|label| Figure::Clearing(label.clearing()));
        let ground = self.item.fill;
        self.dots.splice(
            0..0,
            clearings.map(|figure| Piece::ornament(figure, ground)),
        );
        if is_focus {
            self.painting.slots.push((subject, slot));
        }
        Some(self.pins.push_mut(pin))
    }

    fn add_dot(
        &mut self,
        branch: Branch,
        dot: Circle,
        color: Color,
        level: usize,
        is_touchable: bool,
    ) {
        self.dots.push(Piece {
            node: matches!(branch, Branch::Node(_)).then_some(branch.node()),
            level,
            is_touchable,
            figure: Figure::Dot(dot),
            color,
        });
        if is_touchable {
            self.painting.nameless.push((branch, dot));
        }
    }

    fn finish(mut self) {
        self.lines.append(&mut self.dots);
        self.item.texture = Texture::of_patterns(vec![Pattern::new(self.lines)]);
        self.painting.items.push(self.item);
        self.painting.items.append(&mut self.pins);
    }
}
