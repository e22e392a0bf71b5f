//! Holds the colours of the light and the dark theme, and picks the colour of each cell.
//!
//! The bars and sheets take their colours from a fixed table. A cell's colour is computed, from its
//! branch or from a fact about its node. That is done in Oklch, where lightness and chroma run from
//! 0 to 1 and hues are in degrees, and where cells of equal lightness look equally light whatever
//! their hue.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::Color;
use crate::geometry::FloatExt;
use crate::tree::{CLASS_COLORS, Shade};

/// The hues that branches run through along the sweep, at even steps.
const LIGHT_SPECTRUM: &[f32] = &[262.0, -42.0];
/// Dark yellows and oranges are olive and brown, so the dark theme's spectrum goes round them. It
/// also hurries through teal, of which a screen has no rich dark tones.
const DARK_SPECTRUM: &[f32] = &[150.0, 172.0, 236.0, 262.0, 288.0, 318.0, 350.0, 384.0];
/// The blue and the orange that branches take in turn in the colour-blind safe palette.
const LIGHT_SAFE_HUES: [f32; 2] = [245.0, 70.0];
const DARK_SAFE_HUES: [f32; 2] = [255.0, 48.0];

/// A branch's cells, from the first ring to the last.
const LIGHT_RINGS: Ramp = Ramp {
    lightness: 0.79..0.905,
    chroma: 0.132..0.068,
};
const DARK_RINGS: Ramp = Ramp {
    lightness: 0.535..0.44,
    chroma: 0.17..0.13,
};
/// Yellow only looks yellow when it is light, so hues near it gain lightness: up to this much in
/// the first ring and in the last. The power narrows what counts as near.
const YELLOW_LIFT: Range<f32> = 0.075..0.03;
const YELLOW_HUE: f32 = 100.0;
const YELLOWNESS_POWER: i32 = 3;

/// The grey of a node about which nothing is known.
const LIGHT_UNKNOWN_LIGHTNESS: f32 = 0.885;
const DARK_UNKNOWN_LIGHTNESS: f32 = 0.36;
const UNKNOWN_CHANGE_LIGHTNESS: f32 = 0.56;
const UNKNOWN_HUE: f32 = 265.0;
const GREY_CHROMA: f32 = 0.012;

/// How much ink is mixed into the background for the parts of a disk that no file takes.
const FREE_SPACE_TINT: f32 = 0.06;
const RESERVED_TINT: f32 = 0.17;
const UNACCOUNTED_TINT: f32 = 0.28;

/// Classes, such as kinds of file, take these hues in turn, and then the same in a second tone.
const CLASS_HUES: [f32; CLASS_COLORS as usize / 2] = [
    150.0, 15.0, 305.0, 92.0, 255.0, 52.0, 200.0, 340.0, 122.0, 228.0, 280.0, 175.0,
];
/// The two tones, as lightness and chroma.
const LIGHT_CLASS_TONES: [(f32, f32); 2] = [(0.81, 0.125), (0.66, 0.16)];
const DARK_CLASS_TONES: [(f32, f32); 2] = [(0.52, 0.16), (0.76, 0.14)];
/// These hues turn brown when they are dark, so the dark theme has them only in light tones.
const BROWNING_HUES: Range<f32> = 40.0..135.0;
const BRIGHT_CLASS_TONES: [(f32, f32); 2] = [(0.74, 0.16), (0.89, 0.11)];
/// Okabe and Ito's palette and a grey, for classes in the colour-blind safe palette. Further
/// classes take the same mixed with white, and then with black.
const SAFE_CLASS_COLORS: [u32; CLASS_COLORS as usize / 3] = [
    0x56b4e9, 0xe69f00, 0x009e73, 0xf0e442, 0x0072b2, 0xd55e00, 0xcc79a7, 0x777777,
];
const SAFE_CLASS_TINTS: [(Color, f32); 3] = [
    (Color::WHITE, 0.0),
    (Color::WHITE, 0.5),
    (Color::BLACK, 0.3),
];

/// A scale, such as age, from its lowest level to its highest. It moves away from the background's
/// lightness, which is enough to read it by, and changes its hue on the way.
const LIGHT_SCALE: Ramp = Ramp {
    lightness: 0.955..0.69,
    chroma: 0.06..0.145,
};
const DARK_SCALE: Ramp = Ramp {
    lightness: 0.39..0.8,
    chroma: 0.15..0.15,
};
const LIGHT_SCALE_HUES: Range<f32> = 115.0..262.0;
const DARK_SCALE_HUES: Range<f32> = 305.0..160.0;

/// From no change to the greatest.
const LIGHT_CHANGES: Ramp = Ramp {
    lightness: 0.92..0.71,
    chroma: 0.02..0.18,
};
const DARK_CHANGES: Ramp = Ramp {
    lightness: 0.33..0.53,
    chroma: 0.02..0.19,
};
/// A power below 1 gives even a small change a clear colour.
const CHANGE_POWER: f32 = 0.8;
const RISE_HUE: f32 = 152.0;
const FALL_HUE: f32 = 22.0;
const SAFE_RISE_HUE: f32 = 250.0;
const SAFE_FALL_HUE: f32 = 55.0;

/// How much of the background is mixed into the colour of siblings that are not shown.
const LIGHT_FADE: f32 = 0.74;
const DARK_FADE: f32 = 0.66;
/// A group's change on a market map has such a lightness for the focus, a sector and any below,
/// and this share of a stock's chroma.
const LIGHT_GROUP_LIGHTNESSES: [f32; 3] = [0.92, 0.85, 0.73];
const DARK_GROUP_LIGHTNESSES: [f32; 3] = [0.85, 0.78, 0.68];
const GROUP_CHROMA_SHARE: f32 = 0.8;

/// The set of hues that cells are coloured from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Palette {
    #[default]
    Spectrum,
    /// Blues and oranges, which stay apart in every common kind of colour blindness.
    ColorBlindSafe,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Theme {
    pub dark: bool,
    pub palette: Palette,
    /// On a market map, no change is dark in either theme.
    pub is_market_map: bool,
    pub background: Color,
    /// Sheets, which lie above the background.
    pub surface: Color,
    /// Fields and buttons, which are set into a surface.
    pub control_fill: Color,
    /// Text and icons.
    pub ink: Color,
    /// Text and icons that matter less.
    pub soft_ink: Color,
    pub accent: Color,
    /// Behind the letters that a search has matched.
    pub highlight: Color,
    pub danger: Color,
    /// The focus cell, which is dark in both themes, as a light one would dazzle at night.
    pub focus: Color,
    /// Hints and messages, which stand out against everything else.
    pub inverse: Color,
}

impl Theme {
    pub fn new(dark: bool, palette: Palette) -> Self {
        let pick = |when_light: u32, when_dark: u32| {
            let code = if dark { when_dark } else { when_light };
            Color::hex(code)
        };
        Self {
            dark,
            palette,
            is_market_map: false,
            background: pick(0xfbfaf8, 0x101218),
            surface: pick(0xffffff, 0x1d2029),
            control_fill: pick(0xeeeef1, 0x2c303c),
            ink: pick(0x16181d, 0xf2f3f7),
            soft_ink: pick(0x5c616e, 0xa8aebd),
            accent: pick(0x2457d6, 0x9dbbff),
            highlight: pick(0xffe58a, 0x35508f),
            danger: pick(0xb3261e, 0xffb4ab),
            focus: pick(0x20242f, 0x2c303c),
            inverse: pick(0x20242f, 0xe4e7f0),
        }
    }

    /// The colour of a cell in the branch that lies `along` the sweep, from 0 to 1, and is number
    /// `index` there. `depth` runs from 0 in the first ring to 1 in the last.
    pub fn branch(&self, along: f32, index: usize, depth: f32) -> Color {
        let hue = match self.palette {
            Palette::Spectrum => hue_along(self.pick(LIGHT_SPECTRUM, DARK_SPECTRUM), along),
            Palette::ColorBlindSafe => {
                let hues = self.pick(LIGHT_SAFE_HUES, DARK_SAFE_HUES);
                hues[index % hues.len()]
            }
        };
        self.ring_color(hue, depth)
    }

    /// The colour of a cell that is coloured by a fact about its node.
    pub fn shade(&self, shade: Shade) -> Color {
        match shade {
            Shade::Unknown => {
                let lightness = self.pick(LIGHT_UNKNOWN_LIGHTNESS, DARK_UNKNOWN_LIGHTNESS);
                Color::oklch(lightness, GREY_CHROMA, UNKNOWN_HUE)
            }
            Shade::Class(class) => self.class_color(usize::from(class)),
            Shade::Level(level) => {
                let hue = lerp(self.pick(LIGHT_SCALE_HUES, DARK_SCALE_HUES), level);
                self.pick(LIGHT_SCALE, DARK_SCALE).color(level, hue)
            }
            Shade::Change(change) => self.change_color(change),
        }
    }

    pub fn free_space(&self) -> Color {
        self.background.mix(self.ink, FREE_SPACE_TINT)
    }

    pub fn reserved_space(&self) -> Color {
        self.background.mix(self.ink, RESERVED_TINT)
    }

    pub fn unaccounted_space(&self) -> Color {
        self.background.mix(self.ink, UNACCOUNTED_TINT)
    }

    /// The faint version of a cell's colour, for siblings that are not shown.
    pub fn faded(&self, color: Color) -> Color {
        color.mix(self.background, self.pick(LIGHT_FADE, DARK_FADE))
    }

    /// For a stock whose change is not known. A dark grey means no change, and a pale tile is a sector.
    pub fn unknown_change(&self) -> Color {
        Color::oklch(UNKNOWN_CHANGE_LIGHTNESS, GREY_CHROMA, UNKNOWN_HUE)
    }

    /// The colour of a change, for a group that lies beside its members on a market map.
    pub fn pale_change(&self, color: Color, level: usize) -> Color {
        let lightnesses = self.pick(LIGHT_GROUP_LIGHTNESSES, DARK_GROUP_LIGHTNESSES);
        let lightness = lightnesses[level.min(lightnesses.len() - 1)];
        color.toned(lightness, GROUP_CHROMA_SHARE)
    }

    fn pick<T>(&self, when_light: T, when_dark: T) -> T {
        if self.dark { when_dark } else { when_light }
    }

    fn class_color(&self, class: usize) -> Color {
        if self.palette == Palette::ColorBlindSafe {
            let color = Color::hex(SAFE_CLASS_COLORS[class % SAFE_CLASS_COLORS.len()]);
            let (tint, amount) = SAFE_CLASS_TINTS[class / SAFE_CLASS_COLORS.len()];
            return color.mix(tint, amount);
        }

        let hue = CLASS_HUES[class % CLASS_HUES.len()];
        let dark_tones = if BROWNING_HUES.contains(&hue) {
            BRIGHT_CLASS_TONES
        } else {
            DARK_CLASS_TONES
        };
        let tones = self.pick(LIGHT_CLASS_TONES, dark_tones);
        let (lightness, chroma) = tones[class / CLASS_HUES.len()];
        Color::oklch(lightness, chroma, hue)
    }

    /// `change` runs from -1 for the greatest fall to 1 for the greatest rise.
    fn change_color(&self, change: f32) -> Color {
        let is_rise = change >= 0.0;
        let hue = match self.palette {
            Palette::Spectrum if is_rise => RISE_HUE,
            Palette::Spectrum => FALL_HUE,
            Palette::ColorBlindSafe if is_rise => SAFE_RISE_HUE,
            Palette::ColorBlindSafe => SAFE_FALL_HUE,
        };

        let mut ramp = if self.dark || self.is_market_map {
            DARK_CHANGES
        } else {
            LIGHT_CHANGES
        };
        if change == 0.0 {
            ramp.chroma.start = 0.0;
        }
        ramp.color(change.abs().powf(CHANGE_POWER), hue)
    }

    /// A hue as it looks at a depth from 0, the first ring, to 1, the last.
    fn ring_color(&self, hue: f32, depth: f32) -> Color {
        if self.dark {
            return DARK_RINGS.color(depth, hue);
        }

        let towards_yellow = (hue - YELLOW_HUE).to_radians().cos();
        let yellowness = towards_yellow.max(0.0).powi(YELLOWNESS_POWER);
        let mut rings = LIGHT_RINGS;
        rings.lightness.start += YELLOW_LIFT.start * yellowness;
        rings.lightness.end += YELLOW_LIFT.end * yellowness;
        rings.color(depth, hue)
    }
}

/// Colours of any one hue, whose lightness and chroma change together.
struct Ramp {
    lightness: Range<f32>,
    chroma: Range<f32>,
}

impl Ramp {
    fn color(self, amount: f32, hue: f32) -> Color {
        Color::oklch(lerp(self.lightness, amount), lerp(self.chroma, amount), hue)
    }
}

fn hue_along(spectrum: &[f32], along: f32) -> f32 {
    let position = along.clamp(0.0, 1.0) * (spectrum.len() - 1) as f32;
    let before = spectrum[position.floor() as usize];
    let after = spectrum[position.ceil() as usize];
    before.lerp(after, position.fract())
}

/// The value that lies `amount` of the way through a range, which may run downwards.
fn lerp(range: Range<f32>, amount: f32) -> f32 {
    range.start.lerp(range.end, amount)
}
