//! Collects the paisley's items, and paints the parts that the focus and its ancestors share.

use super::FOCUS_LEVEL;
use super::spiral::Circle;
use crate::geometry::{Axis, Polygon};
use crate::scene::{Color, Control, Item, Layer, Shape, Subject};
use crate::text::{Align, Face, Room, Typesetter, Wording, fit};
use crate::tree::Branch;
use crate::view::Stage;
use crate::view::cells::write;

/// The name in a circle has this size in dp, and at most this many lines.
const NAME_SIZE: f32 = 15.0;
const MOST_NAME_LINES: usize = 3;
/// How much ink is mixed into the grey of an ellipsis.
const ELLIPSIS_TINT: f32 = 0.22;

pub struct Painter<'a> {
    pub stage: &'a Stage,
    /// How many petals the focus's circle has room for.
    pub capacity: usize,
    pub typesetter: &'a mut Typesetter,
    /// From back to front.
    pub items: Vec<Item>,
}

impl Painter<'_> {
    pub fn add(
        &mut self,
        subject: Subject,
        polygon: Polygon,
        level: usize,
        fill: Color,
    ) -> &mut Item {
        let tap = polygon.centroid();
        self.items.push_mut(Item {
            level,
            tap,
            ..Item::new(subject, Layer::Tree, Shape::Polygon(polygon), fill)
        })
    }

    /// Adds something that is only seen, numbered after the earlier ones of its name.
    pub fn decorate(&mut self, name: &'static str, polygon: Polygon, fill: Color) -> &mut Item {
        let has_same_name = |item: &&Item| match item.subject {
            Subject::Decoration(Control { id: other, .. }) => other == name,
            _ => false,
        };
        let number = self.items.iter().filter(has_same_name).count();
        let subject = Subject::Decoration(Control::new(name, number));
        self.add(subject, polygon, FOCUS_LEVEL, fill)
    }

    /// Adds a node that is too small for a name.
    pub fn dot(&mut self, branch: Branch, circle: Circle, level: usize, fill: Color) {
        let subject = Subject::Branch(branch);
        let fill = self.stage.shade_of(subject).unwrap_or(fill);
        self.add(subject, circle.polygon(), level, fill);
    }

    /// Adds a node as a circle, with its name inside `name_room`.
    pub fn named_circle(&mut self, branch: Branch, circle: Circle, name_room: Circle, fill: Color) {
        let wording = Wording {
            max_lines: MOST_NAME_LINES,
            ..self.stage.wording(branch, Face::Bold)
        };
        let polygon = name_room.polygon();
        let room = Room::new(&polygon, Axis::horizontal(name_room.center), Align::Center);
        let name = fit(
            self.typesetter,
            &wording,
            &room,
            self.stage.sizes(NAME_SIZE),
        );

        let item = self.add(Subject::Branch(branch), circle.polygon(), FOCUS_LEVEL, fill);
        write(item, name);
    }

    /// The colour of what stands for hidden children or ancestors.
    pub fn ellipsis_fill(&self) -> Color {
        let theme = &self.stage.theme;
        theme.control_fill.mix(theme.soft_ink, ELLIPSIS_TINT)
    }
}
