//! What is on screen, as plain data. Views and bars produce it; the GPU, SVG and JSON consume it.

mod blend;
mod color;
mod icon;
mod item;
mod marks;
mod theme;

pub use blend::blend;
pub use color::Color;
pub use icon::{Icon, Symbol};
pub use item::{Control, Finish, Image, Item, Label, Layer, Shape, Side, Subject};
pub use theme::{Palette, Theme};

use crate::geometry::{Rect, Vec2};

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
