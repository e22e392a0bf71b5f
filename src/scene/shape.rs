//! The outline of an item, and the way in which it is drawn.

use super::Color;
use crate::geometry::{Circle, Polygon, Rect, Sector, Stretch};

/// An item's outline. Each keeps its kind, so that it blends as what it is.
#[derive(Clone, Debug, PartialEq)]
pub enum Shape {
    Rect(Rect),
    Sector(Sector),
    Circle(Circle),
    /// A dot with a name beside it. The outline goes round both, but only the dot is filled.
    Pin {
        head: Circle,
        outline: Polygon,
    },
    Polygon(Polygon),
}

impl Shape {
    pub fn polygon(&self) -> Polygon {
        match self {
            Self::Rect(rect) => rect.polygon(),
            Self::Sector(sector) => sector.polygon(),
            Self::Circle(circle) => circle.polygon(),
            Self::Pin { outline, .. } | Self::Polygon(outline) => outline.clone(),
        }
    }

    /// The circle that is drawn of it, if that is what it looks like.
    pub fn circle(&self) -> Option<Circle> {
        match *self {
            Self::Circle(circle) | Self::Pin { head: circle, .. } => Some(circle),
            Self::Rect(_) | Self::Sector(_) | Self::Polygon(_) => None,
        }
    }

    pub fn stretched(&self, stretch: Stretch) -> Self {
        match self {
            Self::Rect(rect) => Self::Rect(stretch.rect(*rect)),
            Self::Sector(sector) => Self::Sector(Sector {
                fan: sector.fan.stretched(stretch),
                ..*sector
            }),
            Self::Circle(circle) => Self::Circle(stretch.circle(*circle)),
            Self::Pin { head, outline } => Self::Pin {
                head: stretch.circle(*head),
                outline: stretch.polygon(outline),
            },
            Self::Polygon(polygon) => Self::Polygon(stretch.polygon(polygon)),
        }
    }

    /// What takes this shape, and all that lies on it, to the place and the size of another.
    pub fn stretch_to(&self, other: &Self) -> Stretch {
        match self.circle().zip(other.circle()) {
            Some((from, to)) => Stretch::between_circles(from, to),
            None => Stretch::between(self.polygon().bounds(), other.polygon().bounds()),
        }
    }
}

/// How a shape is drawn, in dp.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct ShapeStyle {
    /// How far the drawing stays inside the shape. Two neighbours' insets make their gap.
    pub inset: f32,
    /// How much further it stays from the first and last ray of its sector or wedge.
    pub ray_insets: [f32; 2],
    /// The radius of the corners.
    pub radius: f32,
    pub border: Option<Border>,
    /// Not painted at all, as its fill is that of what lies behind it.
    pub hollow: bool,
}

/// A line just inside a shape's edge.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Border {
    pub color: Color,
    pub width: f32,
}

impl ShapeStyle {
    pub fn rounded(inset: f32, radius: f32) -> Self {
        Self {
            inset,
            radius,
            ..Self::default()
        }
    }
}
