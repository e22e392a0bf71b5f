//! Takes pictures of the app, and compares them with some tolerance: graphics adapters round
//! differently, so no two give quite the same pixels.

use std::fs;
use std::io::Cursor;

use super::{Replay, TempFolder};

/// Two pixels count as equal if no channel differs by more than this, out of 255.
const CHANNEL_TOLERANCE: u8 = 40;
/// So many unequal pixels make another picture. One missing word is some hundred.
const UNEQUAL_PIXEL_LIMIT: usize = 30;

#[derive(Debug)]
pub struct Picture {
    pub width: usize,
    pub height: usize,
    /// Red, green and blue, row by row.
    pub pixels: Vec<[u8; 3]>,
}

impl Picture {
    pub fn from_png(png: &[u8]) -> Self {
        let mut reader = png::Decoder::new(Cursor::new(png)).read_info().unwrap();
        let mut bytes = vec![0; reader.output_buffer_size().unwrap()];
        let frame = reader.next_frame(&mut bytes).unwrap();

        let (rgba, _) = bytes.as_chunks();
        let pixels = rgba.iter().map(|&[red, green, blue, _]| [red, green, blue]);
        Self {
            width: frame.width as usize,
            height: frame.height as usize,
            pixels: pixels.collect(),
        }
    }

    pub fn matches(&self, other: &Self) -> bool {
        if self.width != other.width || self.height != other.height {
            return false;
        }
        let pairs = self.pixels.iter().zip(&other.pixels);
        let unequal = pairs.filter(|(ours, theirs)| differ(ours, theirs));
        unequal.count() < UNEQUAL_PIXEL_LIMIT
    }
}

fn differ(one: &[u8; 3], other: &[u8; 3]) -> bool {
    let mut channels = one.iter().zip(other);
    channels.any(|(one, other)| one.abs_diff(*other) > CHANNEL_TOLERANCE)
}

/// A PNG file of what the app shows at the instant after some commands.
pub fn screenshot(arguments: &[&str], commands: &str) -> Vec<u8> {
    let folder = TempFolder::new();
    let path = folder.path("a.png");
    Replay::new(arguments).run(&format!("{commands}; save {path} now"));
    fs::read(&path).unwrap_or_else(|error| panic!("{path}: {error}"))
}
