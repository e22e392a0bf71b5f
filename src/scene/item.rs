//! Defines the item, which is one thing on screen: a cell, a row or a control.
//!
//! An [`Item`] holds both how it looks and what it stands for. So the same list serves to draw a
//! screen, to find what a finger hit, to describe it to a screen reader and to animate it.

use std::sync::Arc;

use super::{Color, Icon, Texture};
use crate::geometry::{Point, Polygon, Rect, Sector, Vec2};
use crate::text::Line;
use crate::tree::Branch;

/// What an item stands for. Items with one subject in two scenes are the same item.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Subject {
    Branch(Branch),
    /// Children of this branch that are not shown.
    More(Branch, Side),
    Control(Control),
    /// Something that is only seen, never touched.
    Decoration(Control),
}

/// One end of a run of siblings.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Side {
    Before,
    After,
}

/// Names a control or a decoration, as the scene's JSON does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Control {
    pub id: &'static str,
    /// Its number among those with that id.
    pub index: usize,
}

impl Control {
    pub const fn new(id: &'static str, index: usize) -> Self {
        Self { id, index }
    }
}

/// The layers that items are drawn in, from back to front.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Layer {
    /// The view's cells.
    Tree,
    /// What a view draws over its cells, such as arrows and scroll bars.
    Marks,
    Bars,
    /// The veil that dims everything behind a sheet.
    Scrim,
    Sheet,
    /// The rows of a sheet, which scroll within it.
    Rows,
    Messages,
}

/// An item's outline. Rectangles and sectors keep their kind, so that they blend as what they are.
#[derive(Clone, Debug, PartialEq)]
pub enum Shape {
    Rect(Rect),
    Sector(Sector),
    Polygon(Polygon),
}

impl Shape {
    pub fn polygon(&self) -> Polygon {
        match self {
            Self::Rect(rect) => rect.polygon(),
            Self::Sector(sector) => sector.polygon(),
            Self::Polygon(polygon) => polygon.clone(),
        }
    }
}

/// How a shape is drawn, in dp.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct ShapeStyle {
    /// How far the drawing stays inside the shape. Two neighbours' insets make their gap.
    pub inset: f32,
    /// How much further it stays from a sector's first and last ray, to set branches apart.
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

/// One line of text on an item.
#[derive(Clone, Debug, PartialEq)]
pub struct Label {
    pub line: Line,
    pub color: Color,
    /// Transitions stretch the picture of a label, so that it need not be drawn again.
    pub scale: f32,
    pub opacity: f32,
}

impl Label {
    pub fn new(line: Line, color: Color) -> Self {
        Self {
            line,
            color,
            scale: 1.0,
            opacity: 1.0,
        }
    }

    /// The box around the text, turned as the text is.
    pub fn outline(&self) -> Polygon {
        self.line.outline(self.scale)
    }
}

/// A square picture, in rows of red, green, blue and alpha.
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Image {
    pub side: u32,
    pub pixels: Vec<u8>,
}

/// A filled shape with its labels and icons, and what it stands for.
#[derive(Clone, Debug)]
pub struct Item {
    pub subject: Subject,
    pub layer: Layer,
    /// The whole cell, before gaps and rounded corners.
    pub shape: Shape,
    /// A point that hits the item.
    pub tap: Point,
    /// How many levels below the focus it lies.
    pub level: usize,
    /// For [`Subject::More`], how many children it stands for.
    pub count: usize,
    pub fill: Color,
    pub style: ShapeStyle,
    /// Only a sector shows one.
    pub texture: Texture,
    pub labels: Vec<Label>,
    pub icons: Vec<Icon>,
    /// Drawn over the fill of a rectangle.
    pub image: Option<Arc<Image>>,
    pub opacity: f32,
    /// Nothing of the item is drawn outside this.
    pub clip: Option<Rect>,
    /// Where the item slides in from, and out to, relative to its place.
    pub slide_offset: Vec2,
}

impl Item {
    pub fn new(subject: Subject, layer: Layer, shape: Shape, fill: Color) -> Self {
        Self {
            tap: shape.polygon().bounds().center(),
            subject,
            layer,
            shape,
            level: 0,
            count: 0,
            fill,
            style: ShapeStyle::default(),
            texture: Texture::default(),
            labels: Vec::new(),
            icons: Vec::new(),
            image: None,
            opacity: 1.0,
            clip: None,
            slide_offset: Vec2::ZERO,
        }
    }

    /// Shows only the part of a rectangular item that lies in `clip`.
    pub fn clipped(mut self, clip: Rect) -> Self {
        self.tap = self.shape.polygon().bounds().intersection(clip).center();
        self.clip = Some(clip);
        self
    }

    /// The part of its shape that its clip lets through.
    pub fn seen(&self) -> Polygon {
        let whole = self.shape.polygon();
        match self.clip {
            Some(clip) => whole.bounds().intersection(clip).polygon(),
            None => whole,
        }
    }

    /// Changes the fill, and the ink with it. The texture, which suited the old fill, goes.
    pub fn repaint(&mut self, fill: Color) {
        self.fill = fill;
        self.texture = Texture::default();
        for label in &mut self.labels {
            label.color = fill.ink();
        }
        for icon in &mut self.icons {
            icon.color = fill.ink();
        }
    }
}
