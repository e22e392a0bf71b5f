//! Defines the item, which is one thing on screen: a cell, a row or a control.
//!
//! An [`Item`] holds both how it looks and what it stands for. So the same list serves to draw a
//! screen, to find what a finger hit, to describe it to a screen reader and to animate it.

use std::sync::Arc;

use super::{Border, Color, Icon, Motion, Shape, ShapeStyle, Texture};
use crate::geometry::{Point, Polygon, Rect, Vec2};
use crate::text::Line;
use crate::tree::Branch;

/// In dp.
const RING_WIDTH: f32 = 4.0;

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

/// A square picture, in rows of red, green, blue and alpha. It is stretched to its item.
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Image {
    pub pixels: Vec<u8>,
}

impl Image {
    /// In its own pixels. All have one size, so that each can take the last one's place in memory.
    pub const SIDE: u32 = 384;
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
    pub motion: Motion,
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
            motion: Motion::Free,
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
        match (&self.shape, self.clip) {
            (shape, None) => shape.polygon(),
            (Shape::Rect(rect), Some(clip)) => rect.intersection(clip).polygon(),
            (shape, Some(clip)) => shape.polygon().within(clip),
        }
    }

    /// Changes the fill, and the ink with it. The texture, which suited the old fill, goes.
    ///
    /// A pin is then filled as a whole. A bead only gets a ring, as other items' text lies on it.
    pub fn repaint(&mut self, fill: Color) {
        if self.motion == Motion::Bead {
            self.style.border = Some(Border {
                color: fill,
                width: RING_WIDTH,
            });
            return;
        }
        if let Shape::Pin { outline, .. } = &self.shape {
            self.shape = Shape::Polygon(outline.clone());
        }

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
