//! Makes and mixes colours, and finds the ink in which text can be read on each.
//!
//! A colour is stored as sRGB, but made and mixed in Oklab, where equal steps look equal.

use std::fmt;

use palette::color_difference::Wcag21RelativeContrast;
use palette::convert::FromColorUnclamped;
use palette::{FromColor, Hsl, IsWithinBounds, Mix, Oklab, Oklch, Srgb};

/// The contrast that WCAG asks of text, and a little more to survive rounding.
const LEGIBLE_CONTRAST: f32 = 4.6;
/// The inks that are preferred to pure black and white, which look harsh.
const NEAR_BLACK: Color = Color::hex(0x16181d);
const NEAR_WHITE: Color = Color::hex(0xf7f8fa);
/// How much of the background may be mixed into a soft ink, the most first.
const SOFT_INK_MIXES: [f32; 3] = [0.26, 0.18, 0.1];
/// In how many steps a colour that sRGB cannot show is taken towards grey.
const CHROMA_STEPS: u8 = 20;
/// A colour with less chroma than this is a grey, whose hue means nothing.
const LEAST_CHROMA_WITH_HUE: f32 = 0.03;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Color {
    pub rgb: [u8; 3],
}

impl Color {
    pub const BLACK: Self = Self::hex(0x000000);
    pub const WHITE: Self = Self::hex(0xffffff);

    /// The colour that is written `0xRRGGBB`.
    pub const fn hex(code: u32) -> Self {
        let [_, red, green, blue] = code.to_be_bytes();
        Self {
            rgb: [red, green, blue],
        }
    }

    /// A colour that sRGB cannot show loses chroma until it can, which keeps its hue.
    pub fn oklch(lightness: f32, chroma: f32, hue: f32) -> Self {
        for step in 0..=CHROMA_STEPS {
            let paler = chroma * (1.0 - f32::from(step) / f32::from(CHROMA_STEPS));
            let color = Srgb::from_color_unclamped(Oklch::new(lightness, paler, hue));
            if color.is_within_bounds() {
                return color.into();
            }
        }
        Self::WHITE
    }

    pub fn hsl(hue: f32, saturation: f32, lightness: f32) -> Self {
        Srgb::from_color(Hsl::new(hue, saturation, lightness)).into()
    }

    /// The colour that lies `amount` of the way from this one to the other.
    pub fn mix(self, other: Self, amount: f32) -> Self {
        if self == other {
            return self;
        }

        let from = Oklab::from_color(self.srgb());
        let to = Oklab::from_color(other.srgb());
        Srgb::from_color(from.mix(to, amount)).into()
    }

    /// The same as [`Self::mix`], but round the circle of hues, so that two bright colours do not
    /// meet in grey.
    pub fn mix_hues(self, other: Self, amount: f32) -> Self {
        if self == other {
            return self;
        }

        let from = Oklch::from_color(self.srgb());
        let to = Oklch::from_color(other.srgb());
        if from.chroma.min(to.chroma) < LEAST_CHROMA_WITH_HUE {
            return self.mix(other, amount);
        }
        Srgb::from_color(from.mix(to, amount)).into()
    }

    /// The same hue at another lightness, with a share of its chroma.
    pub fn toned(self, lightness: f32, chroma_share: f32) -> Self {
        let own = Oklch::from_color(self.srgb());
        Self::oklch(lightness, own.chroma * chroma_share, own.hue.into_degrees())
    }

    /// This colour with another painted over it, as the renderer blends them.
    pub fn under(self, other: Self, opacity: f32) -> Self {
        self.srgb().mix(other.srgb(), opacity).into()
    }

    /// Whether text in this colour can be read on the other.
    pub fn is_legible_on(self, ground: Self) -> bool {
        self.contrast(ground) >= LEGIBLE_CONTRAST
    }

    /// WCAG's contrast ratio, from 1 to 21.
    pub fn contrast(self, other: Self) -> f32 {
        self.srgb().relative_contrast(other.srgb())
    }

    /// A colour for text on this one. Black or white always has enough contrast.
    pub fn ink(self) -> Self {
        for ink in [NEAR_BLACK, NEAR_WHITE] {
            if ink.contrast(self) >= LEGIBLE_CONTRAST {
                return ink;
            }
        }

        if Self::BLACK.contrast(self) > Self::WHITE.contrast(self) {
            Self::BLACK
        } else {
            Self::WHITE
        }
    }

    /// A quieter colour for text on this one, as far as contrast allows.
    pub fn soft_ink(self) -> Self {
        let ink = self.ink();
        SOFT_INK_MIXES
            .into_iter()
            .map(|amount| ink.mix(self, amount))
            .find(|soft| soft.contrast(self) >= LEGIBLE_CONTRAST)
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
