//! The colours of the bars and sheets, and those of the cells.

use serde::{Deserialize, Serialize};

use super::Color;
use crate::geometry::FloatExt;
use crate::tree::Shade;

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
    pub background: Color,
    /// Sheets, which lie above the background.
    pub surface: Color,
    /// Fields and buttons, which are set into a surface.
    pub well: Color,
    pub ink: Color,
    pub soft_ink: Color,
    pub accent: Color,
    pub danger: Color,
    /// The focus cell, hints and messages, which stand out against everything else.
    pub inverse: Color,
}

impl Theme {
    pub fn new(dark: bool, palette: Palette) -> Self {
        let pick = |light: u32, night: u32| Color::hex(if dark { night } else { light });
        Self {
            dark,
            palette,
            background: pick(0xfbfaf8, 0x101218),
            surface: pick(0xffffff, 0x1d2029),
            well: pick(0xeeeef1, 0x2c303c),
            ink: pick(0x16181d, 0xf2f3f7),
            soft_ink: pick(0x5c616e, 0xa8aebd),
            accent: pick(0x2457d6, 0x9dbbff),
            danger: pick(0xb3261e, 0xffb4ab),
            inverse: pick(0x20242f, 0xe4e7f0),
        }
    }

    /// The colour of a cell in the branch that lies `along` the sweep, from 0 to 1, and is number
    /// `index` there. `depth` runs from 0 in the first ring to 1 in the last.
    pub fn branch(&self, along: f32, index: usize, depth: f32) -> Color {
        let hue = match (self.palette, self.dark) {
            (Palette::ColorBlindSafe, false) => [245.0, 70.0][index % 2],
            (Palette::ColorBlindSafe, true) => [255.0, 48.0][index % 2],
            (Palette::Spectrum, false) => 262.0_f32.lerp(-42.0, along),
            // Dark yellows and oranges are olive and brown, so the night's spectrum goes round them.
            (Palette::Spectrum, true) => 168.0_f32.lerp(378.0, along),
        };
        self.tone(hue, depth)
    }

    /// The colour of a cell that is coloured by a fact about its node.
    pub fn shade(&self, shade: Shade) -> Color {
        let safe = self.palette == Palette::ColorBlindSafe;
        let (faint, strong) = if self.dark { (0.3, 0.53) } else { (0.94, 0.74) };
        let graded = |amount: f32, hue: f32| {
            Color::oklch(
                faint.lerp(strong, amount),
                0.012_f32.lerp(0.15, amount),
                hue,
            )
        };
        // As on a market map, no change is dark in either theme.
        let glowing = |amount: f32, hue: f32| {
            Color::oklch(
                0.33_f32.lerp(0.54, amount.sqrt()),
                0.17 * amount.powf(0.6),
                hue,
            )
        };
        match shade {
            Shade::Unknown => Color::oklch(if self.dark { 0.36 } else { 0.885 }, 0.012, 265.0),
            Shade::Class(class) if safe => {
                // Okabe and Ito's palette.
                let codes = [
                    0x56b4e9, 0xe69f00, 0x009e73, 0xf0e442, 0x0072b2, 0xd55e00, 0xcc79a7,
                ];
                Color::hex(codes[usize::from(class) % codes.len()])
            }
            Shade::Class(class) => {
                let hues = [150.0, 15.0, 305.0, 85.0, 255.0, 48.0, 200.0];
                self.tone(hues[usize::from(class) % hues.len()], 0.1)
            }
            Shade::Level(level) => graded(level, 255.0),
            Shade::Change(rise) if rise >= 0.0 => glowing(rise, if safe { 250.0 } else { 152.0 }),
            Shade::Change(fall) => glowing(-fall, if safe { 55.0 } else { 22.0 }),
        }
    }

    /// The faint version of a cell's colour, for siblings that are not shown.
    pub fn faded(&self, color: Color) -> Color {
        color.mix(self.background, if self.dark { 0.55 } else { 0.62 })
    }

    fn tone(&self, hue: f32, depth: f32) -> Color {
        if self.dark {
            return Color::oklch(
                0.47_f32.lerp(0.36, depth),
                0.125_f32.lerp(0.085, depth),
                hue,
            );
        }
        // Yellow only looks yellow when it is light.
        let yellowness = (hue - 100.0).to_radians().cos().max(0.0).powi(3);
        let lightness = (0.815 + 0.075 * yellowness).lerp(0.91 + 0.03 * yellowness, depth);
        Color::oklch(lightness, 0.112_f32.lerp(0.058, depth), hue)
    }
}
