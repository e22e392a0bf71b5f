//! Describes what is on screen, as plain data.
//!
//! A [`Scene`] is a flat list of [`Item`]s, each a filled shape with labels and icons. The views
//! and the bars produce it. The GPU renderer, the SVG writer and the JSON description consume it,
//! and none of them knows which view it came from. All lengths are in dp.

mod blend;
mod color;
mod fill;
mod icon;
mod item;
mod motion;
mod pattern;
mod shape;
mod texture;
mod theme;

pub use blend::blend;
pub use color::Color;
pub use fill::Fill;
pub use icon::{Icon, Symbol};
pub use item::{Control, Image, Item, Label, Layer, Side, Subject};
pub use motion::{Motion, Tiling};
pub use pattern::{Figure, Pattern, Piece};
pub use shape::{Border, Shape, ShapeStyle};
pub use texture::{Fade, Grain, Strip, Texture};
pub use theme::{Palette, Theme};

use crate::geometry::{Rect, Vec2};

/// One still picture of the whole screen.
#[derive(Clone, Debug, Default)]
pub struct Scene {
    pub size: Vec2,
    /// The tree's part of the screen.
    pub area: Rect,
    pub background: Color,
    /// From back to front.
    pub items: Vec<Item>,
}

#[cfg(test)]
mod tests;
