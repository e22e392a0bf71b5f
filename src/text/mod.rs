//! Fonts, shaping and measuring, and fitting a name into a cell.

mod fit;
mod fonts;
mod shorten;
mod typesetter;

use std::borrow::Cow;

pub use fit::{Align, Detail, Fitted, Room, Sizes, Wording, fit};
pub use fonts::FAMILY;
pub use shorten::{shorten, wrap};
pub use typesetter::{Shaped, Typesetter};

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
        Polygon::new(
            corners.map(|corner| self.center + Vec2::from_angle(self.angle).rotate(corner)),
        )
    }
}

/// Text that is safe on one line of a screen, a terminal or an SVG file: control characters
/// cannot break the line, move the cursor or reverse what follows.
pub fn printable(text: &str) -> Cow<'_, str> {
    let replacement = |letter: char| match letter {
        '\t' | '\n' | '\r' | '\u{2028}' | '\u{2029}' => Some(' '),
        '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}' => {
            Some(char::REPLACEMENT_CHARACTER)
        }
        _ => letter.is_control().then_some(char::REPLACEMENT_CHARACTER),
    };
    if text.chars().any(|letter| replacement(letter).is_some()) {
        text.chars()
            .map(|letter| replacement(letter).unwrap_or(letter))
            .collect()
    } else {
        Cow::Borrowed(text)
    }
}

#[cfg(test)]
mod tests;
