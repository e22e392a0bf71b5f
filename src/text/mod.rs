//! Measures text and decides where it goes. Drawing it is left to the renderer.
//!
//! A [`Typesetter`] shapes and measures. With it, [`fit()`] sets a name in a cell, [`shorten()`]
//! makes a text fit one line, and [`wrap`] breaks a paragraph. Text that has its place is a
//! [`Line`].
//!
//! Lengths that grow with the text are in **ems**: multiples of the font size.

mod cache;
mod carets;
mod color_glyph;
mod fit;
mod fonts;
mod line_breaks;
mod outline;
mod printable;
mod shorten;
mod typesetter;
mod words;

pub use carets::GraphemeBox;
pub use color_glyph::ColorGlyph;
pub use fit::{Align, Detail, Fitted, Room, Sizes, Wording, fit, fit_whole};
pub use fonts::FAMILY;
pub use line_breaks::{narrowest_width, wrap};
pub use outline::{Bitmap, GlyphId, Outliner, PathStep};
pub use printable::printable;
pub use shorten::shorten;
pub use typesetter::{Shaped, Typesetter};

use typesetter::Stop;

use crate::geometry::{Point, Polygon, Vec2, vec2};

/// The height of a line's box, in ems.
pub const LINE_HEIGHT: f32 = 1.2;
/// How far the baseline lies below the middle of a line's box, in ems.
pub const BASELINE: f32 = 0.35;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Face {
    Regular,
    Bold,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Style {
    pub face: Face,
    /// The em, in dp.
    pub size: f32,
}

impl Style {
    pub fn regular(size: f32) -> Self {
        Self {
            face: Face::Regular,
            size,
        }
    }

    pub fn bold(size: f32) -> Self {
        Self {
            face: Face::Bold,
            size,
        }
    }

    /// The height of a line's box, in dp.
    pub fn height(self) -> f32 {
        self.size * LINE_HEIGHT
    }
}

/// A line of text in its place.
#[derive(Clone, Debug, PartialEq)]
pub struct Line {
    pub text: String,
    pub style: Style,
    pub center: Point,
    /// The direction of reading, clockwise from the x axis.
    pub angle: f32,
    pub width: f32,
    /// Whether the name that this line is part of was shortened.
    pub cut: bool,
}

impl Line {
    /// The line's box scaled about its centre, from the top left as it is read.
    pub fn outline(&self, scale: f32) -> Polygon {
        let half = vec2(self.width, self.style.height()) * scale / 2.0;
        let corners = [-half, vec2(half.x, -half.y), half, vec2(-half.x, half.y)];
        let rotation = Vec2::from_angle(self.angle);
        Polygon::new(corners.map(|corner| self.center + rotation.rotate(corner)))
    }
}

#[cfg(test)]
mod tests;
