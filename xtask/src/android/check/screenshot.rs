//! A frame of the app's, and what the system would draw over it.

use std::fs::File;
use std::path::Path;

use anyhow::Result;

/// `View.SYSTEM_UI_FLAG_LIGHT_STATUS_BAR`.
const LIGHT_STATUS_BAR: u32 = 0x2000;
/// No bar is as high as this, in pixels.
const LOWEST_KEYBOARD: u32 = 200;

/// A difference in one channel that nobody sees.
const SHADE: u8 = 8;

pub type Rgb = [u8; 3];

pub struct Screenshot {
    pub width: u32,
    pub height: u32,
    pub rgba: Vec<u8>,
}

/// What the system covers, in pixels.
#[derive(Clone, Copy)]
pub struct Bars {
    pub flags: u32,
    pub left: u32,
    pub top: u32,
    pub bottom: u32,
}

impl Bars {
    pub fn have_dark_icons(self) -> bool {
        self.flags & LIGHT_STATUS_BAR != 0
    }
}

impl Screenshot {
    /// The colour behind the status bar, which is the app's background.
    pub fn background(&self) -> Rgb {
        [self.rgba[0], self.rgba[1], self.rgba[2]]
    }

    pub fn top(mut self, rows: u32) -> Self {
        self.height = rows;
        self.rgba.truncate((4 * self.width * rows) as usize);
        self
    }

    pub fn count(&self, matches: impl Fn(Rgb) -> bool) -> usize {
        let (pixels, _) = self.rgba.as_chunks::<4>();
        pixels
            .iter()
            .filter(|&&[red, green, blue, _]| matches([red, green, blue]))
            .count()
    }

    /// The share of the pixels that have neither the background's colour nor one near it.
    pub fn share_drawn(&self) -> f32 {
        let background = self.background();
        let differs =
            |color: Rgb| (0..3).any(|channel| color[channel].abs_diff(background[channel]) > SHADE);
        self.count(differs) as f32 / (self.width * self.height) as f32
    }

    /// A label that has got another place in the atlas may be filtered a shade differently.
    pub fn looks_like(&self, other: &Self) -> bool {
        let is_near = |(own, other): (&u8, &u8)| own.abs_diff(*other) <= SHADE;
        self.rgba.len() == other.rgba.len() && self.rgba.iter().zip(&other.rgba).all(is_near)
    }

    /// Blocks stand for the status bar's icons, the camera, the navigation bar and the keyboard.
    pub fn save(&self, path: &Path, bars: Bars) -> Result<()> {
        let mut rgba = self.rgba.clone();
        let mut block = |left: u32, top: u32, width: u32, height: u32, grey: u8| {
            for y in top..top + height {
                let start = 4 * (y * self.width + left) as usize;
                let (row, _) = rgba[start..start + 4 * width as usize].as_chunks_mut();
                row.fill([grey, grey, grey, u8::MAX]);
            }
        };
        let icons = if bars.have_dark_icons() { 0x30 } else { 0xf0 };
        block(bars.left + 40, bars.top / 3, 70, bars.top / 3, icons);
        block(self.width - 150, bars.top / 3, 110, bars.top / 3, icons);
        block(bars.left / 4, self.height / 2 - 16, bars.left / 2, 32, 0);
        if bars.bottom >= LOWEST_KEYBOARD {
            block(0, self.height - bars.bottom, self.width, bars.bottom, 0x98);
        }
        block(self.width / 2 - 100, self.height - 24, 200, 8, icons);

        let mut encoder = png::Encoder::new(File::create(path)?, self.width, self.height);
        encoder.set_color(png::ColorType::Rgba);
        Ok(encoder.write_header()?.write_image_data(&rgba)?)
    }
}
