//! Lengths, points, sizes and rectangles in pixels, and the [`Density`] that relates them to dp.
//!
//! Everything above the renderer measures in dp, which look about the same size on any screen, and
//! uses plain `f32`, [`Vec2`], [`Point`] and [`Rect`] for them. Windows and textures measure in
//! pixels. A mix of the two looks right on a screen with one pixel per dp and wrong on all others,
//! so pixels have types of their own, and only a `Density` leads from one column to the other:
//!
//! | | In dp | In pixels |
//! | --- | --- | --- |
//! | A length | `f32` | [`Pixels`] |
//! | A point or an offset | [`Point`] | [`PixelPoint`] |
//! | A size | [`Vec2`] | [`PixelSize`], or [`WholePixelSize`] once it is rounded |
//! | A rectangle | [`Rect`] | [`PixelRect`] |
//!
//! Directions, rotations and fractions have no unit, and use the plain types on both sides.

use std::ops::{Add, Div, Mul, Sub};

use bytemuck::{Pod, Zeroable};

use crate::geometry::{Point, Rect, Vec2, vec2};

/// How many pixels one dp takes: about 1 on a plain monitor, and 2 to 4 on a phone.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub struct Density(f32);

impl Density {
    /// One pixel per dp.
    pub const ONE: Self = Self(1.0);

    pub const fn new(pixels_per_dp: f32) -> Self {
        Self(pixels_per_dp)
    }

    /// The density at which a length in dp just fills `room`.
    pub fn fitting(length: f32, room: Pixels) -> Self {
        Self(room.0 / length)
    }

    /// The bare number, for an interface that does its own converting.
    pub fn pixels_per_dp(self) -> f32 {
        self.0
    }

    pub fn min(self, other: Self) -> Self {
        Self(self.0.min(other.0))
    }

    pub fn length_to_pixels(self, length: f32) -> Pixels {
        Pixels(length * self.0)
    }

    pub fn point_to_pixels(self, point: Point) -> PixelPoint {
        PixelPoint(point * self.0)
    }

    pub fn size_to_pixels(self, size: Vec2) -> PixelSize {
        PixelSize(size * self.0)
    }

    pub fn rect_to_pixels(self, rect: Rect) -> PixelRect {
        PixelRect(Rect {
            min: rect.min * self.0,
            max: rect.max * self.0,
        })
    }

    /// Only Android reports single lengths, which are its insets.
    #[cfg(target_os = "android")]
    pub fn length_to_dp(self, length: Pixels) -> f32 {
        length.0 / self.0
    }

    pub fn point_to_dp(self, point: PixelPoint) -> Point {
        point.0 / self.0
    }

    pub fn size_to_dp(self, size: PixelSize) -> Vec2 {
        size.0 / self.0
    }
}

impl Mul<f32> for Density {
    type Output = Self;

    fn mul(self, factor: f32) -> Self {
        Self(self.0 * factor)
    }
}

/// A length in pixels.
#[repr(transparent)]
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd, Pod, Zeroable)]
pub struct Pixels(pub f32);

impl Add for Pixels {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

impl Sub for Pixels {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(self.0 - other.0)
    }
}

impl Div<f32> for Pixels {
    type Output = Self;

    fn div(self, divisor: f32) -> Self {
        Self(self.0 / divisor)
    }
}

/// A point in pixels from the top left, or an offset between two such points.
#[repr(transparent)]
#[derive(Clone, Copy, Debug, PartialEq, Pod, Zeroable)]
pub struct PixelPoint(Vec2);

impl PixelPoint {
    pub const ZERO: Self = Self(Vec2::ZERO);

    pub fn new(x: Pixels, y: Pixels) -> Self {
        Self(vec2(x.0, y.0))
    }

    /// The offset that goes `distance` along `direction`, times the length of that.
    pub fn along(direction: Vec2, distance: Pixels) -> Self {
        Self(direction * distance.0)
    }

    /// The nearest corner between pixels.
    pub fn round(self) -> Self {
        Self(self.0.round())
    }

    pub fn midpoint(self, other: Self) -> Self {
        Self(self.0.midpoint(other.0))
    }

    pub fn distance(self, other: Self) -> Pixels {
        Pixels(self.0.distance(other.0))
    }

    /// A unit vector, which points right if the two points are the same.
    pub fn direction_to(self, other: Self) -> Vec2 {
        (other.0 - self.0).normalize_or(Vec2::X)
    }

    /// Turns an offset as far as the x axis must turn to point in `direction`.
    pub fn rotated(self, direction: Vec2) -> Self {
        Self(direction.rotate(self.0))
    }

    /// The bare x and y, to hand to a library.
    pub fn to_array(self) -> [f32; 2] {
        self.0.to_array()
    }
}

impl Add for PixelPoint {
    type Output = Self;

    fn add(self, offset: Self) -> Self {
        Self(self.0 + offset.0)
    }
}

impl Sub for PixelPoint {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(self.0 - other.0)
    }
}

/// A size in pixels, which may have fractions.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PixelSize(Vec2);

impl PixelSize {
    pub fn new(width: Pixels, height: Pixels) -> Self {
        Self(vec2(width.0, height.0))
    }

    pub fn ceil(self) -> Self {
        Self(self.0.ceil())
    }

    /// The nearest size that a window or a texture can have, which is at least one pixel a side.
    pub fn to_whole(self) -> WholePixelSize {
        let rounded = self.0.round();
        WholePixelSize {
            width: (rounded.x as u32).max(1),
            height: (rounded.y as u32).max(1),
        }
    }

    /// The bare width and height, to hand to a library.
    pub fn to_array(self) -> [f32; 2] {
        self.0.to_array()
    }
}

impl Mul<f32> for PixelSize {
    type Output = Self;

    fn mul(self, factor: f32) -> Self {
        Self(self.0 * factor)
    }
}

impl From<WholePixelSize> for PixelSize {
    fn from(size: WholePixelSize) -> Self {
        Self(vec2(size.width as f32, size.height as f32))
    }
}

/// The size of a window, a texture or a picture.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct WholePixelSize {
    pub width: u32,
    pub height: u32,
}

impl WholePixelSize {
    pub fn square(side: u32) -> Self {
        Self {
            width: side,
            height: side,
        }
    }

    pub fn is_empty(self) -> bool {
        self.width == 0 || self.height == 0
    }

    /// Crops each side to that of `limit`.
    pub fn min(self, limit: Self) -> Self {
        Self {
            width: self.width.min(limit.width),
            height: self.height.min(limit.height),
        }
    }
}

/// An upright rectangle in pixels.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PixelRect(Rect);

impl PixelRect {
    pub fn new(top_left: PixelPoint, size: PixelSize) -> Self {
        Self(Rect::new(top_left.0, size.0))
    }

    pub fn around(center: PixelPoint, size: PixelSize) -> Self {
        Self(Rect::around(center.0, size.0))
    }

    pub fn top_left(self) -> PixelPoint {
        PixelPoint(self.0.min)
    }

    pub fn bottom_right(self) -> PixelPoint {
        PixelPoint(self.0.max)
    }

    /// Clockwise from the top left.
    pub fn corners(self) -> [PixelPoint; 4] {
        self.0.corners().map(PixelPoint)
    }

    pub fn size(self) -> PixelSize {
        PixelSize(self.0.size())
    }

    pub fn is_empty(self) -> bool {
        self.0.is_empty()
    }

    /// Moves each edge to the nearest line between pixels.
    pub fn round(self) -> Self {
        Self(Rect {
            min: self.0.min.round(),
            max: self.0.max.round(),
        })
    }

    pub fn shrunk(self, margin: Pixels) -> Self {
        Self(self.0.shrunk(Vec2::splat(margin.0)))
    }

    pub fn intersection(self, other: Self) -> Self {
        Self(self.0.intersection(other.0))
    }

    /// Where it lies in a square texture, from 0 to 1 each way, which is how a shader addresses
    /// that.
    pub fn texture_coordinates(self, texture_side: Pixels) -> Rect {
        Rect {
            min: self.0.min / texture_side.0,
            max: self.0.max / texture_side.0,
        }
    }
}
