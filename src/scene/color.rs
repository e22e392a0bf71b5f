//! Colours, made in perceptual spaces and stored as sRGB.

use std::fmt;

use palette::color_difference::Wcag21RelativeContrast;
use palette::convert::FromColorUnclamped;
use palette::{FromColor, Hsl, IsWithinBounds, Mix, Oklab, Oklch, Srgb};

/// The contrast that WCAG asks of text, and a little more to survive rounding.
const LEGIBLE: f32 = 4.6;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Color {
    pub rgb: [u8; 3],
}

impl Color {
    pub const BLACK: Self = Self::hex(0x000000);
    pub const WHITE: Self = Self::hex(0xffffff);

    pub const fn hex(code: u32) -> Self {
        let [_, red, green, blue] = code.to_be_bytes();
        Self {
            rgb: [red, green, blue],
        }
    }

    /// A colour that sRGB cannot show loses chroma until it can, which keeps its hue.
    pub fn oklch(lightness: f32, chroma: f32, hue: f32) -> Self {
        let paler = (0..=20u8).map(|step| chroma * (1.0 - f32::from(step) / 20.0));
        let mut colors =
            paler.map(|chroma| Srgb::from_color_unclamped(Oklch::new(lightness, chroma, hue)));
        colors
            .find(IsWithinBounds::is_within_bounds)
            .map_or(Self::WHITE, Self::from)
    }

    pub fn hsl(hue: f32, saturation: f32, lightness: f32) -> Self {
        Srgb::from_color(Hsl::new(hue, saturation, lightness)).into()
    }

    pub fn mix(self, other: Self, amount: f32) -> Self {
        if self == other {
            return self;
        }
        let [from, to] = [self, other].map(|color| Oklab::from_color(color.srgb()));
        Srgb::from_color(from.mix(to, amount)).into()
    }

    /// WCAG's contrast ratio, from 1 to 21.
    pub fn contrast(self, other: Self) -> f32 {
        self.srgb().relative_contrast(other.srgb())
    }

    /// A colour for text on this one. Black or white always has enough contrast.
    pub fn ink(self) -> Self {
        let soft = [Self::hex(0x16181d), Self::hex(0xf7f8fa)]
            .into_iter()
            .find(|ink| ink.contrast(self) >= LEGIBLE);
        soft.unwrap_or(if Self::BLACK.contrast(self) > Self::WHITE.contrast(self) {
            Self::BLACK
        } else {
            Self::WHITE
        })
    }

    /// A quieter colour for text on this one, as far as contrast allows.
    pub fn soft_ink(self) -> Self {
        let ink = self.ink();
        let mut quieter = [0.26, 0.18, 0.1]
            .into_iter()
            .map(|amount| ink.mix(self, amount));
        quieter
            .find(|soft| soft.contrast(self) >= LEGIBLE)
            .unwrap_or(ink)
    }

    fn srgb(self) -> Srgb {
        Srgb::<u8>::from(self.rgb).into_format()
    }
}

impl From<Srgb> for Color {
    fn from(color: Srgb) -> Self {
        Self {
            rgb: color.into_format::<u8>().into(),
        }
    }
}

impl fmt::Display for Color {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [red, green, blue] = self.rgb;
        write!(formatter, "#{red:02x}{green:02x}{blue:02x}")
    }
}
