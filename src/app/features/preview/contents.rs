//! Reads as much of a file as its preview needs, within limits of time and memory.

use std::fs::File;
use std::io::{self, BufReader};
use std::path::Path;
use std::sync::Arc;

use image::imageops::{FilterType, resize};
use image::metadata::Orientation::{Rotate90, Rotate90FlipH, Rotate270, Rotate270FlipH};
use image::{DynamicImage, ImageDecoder, ImageError, ImageReader, ImageResult, Limits, Rgba};

use crate::app::ui::Thumbnail;
use crate::geometry::vec2;
use crate::os::describe_io_error;
use crate::scene::Image;
use crate::source::Glimpse;

const LARGEST_PICTURE_FILE: u64 = 100_000_000;
/// In bytes. A photograph of 64 megapixels fits.
const LARGEST_DECODED_PICTURE: u64 = 200_000_000;
const TOO_LARGE: &str = "The picture is too large";
/// The light grey that shows through a transparent picture, on which both black and white are seen.
const GROUND: u8 = 0xd0;

const MOST_LINES: usize = 7;
/// No sheet has room for more.
const MOST_LETTERS_PER_LINE: usize = 120;
const TAB: &str = "    ";

pub struct Contents {
    pub look: Look,
    /// Whether one of the readers takes it.
    pub holds_tree: bool,
}

pub enum Look {
    /// It is neither a picture nor a text.
    Nothing,
    Picture(Thumbnail),
    Text(Vec<String>),
    /// With the reason.
    Withheld(String),
}

impl Contents {
    pub fn of(path: &Path) -> Self {
        let without_tree = |look| Self {
            look,
            holds_tree: false,
        };
        match Glimpse::of(path) {
            Ok(Some(glimpse)) => Self {
                holds_tree: glimpse.holds_tree,
                look: look_at(glimpse),
            },
            Ok(None) => without_tree(Look::Nothing),
            Err(error) => without_tree(unreadable(&error)),
        }
    }
}

fn unreadable(error: &io::Error) -> Look {
    Look::Withheld(format!("It cannot be read: {}", describe_io_error(error)))
}

fn look_at(glimpse: Glimpse) -> Look {
    let reader = match ImageReader::new(BufReader::new(glimpse.file)).with_guessed_format() {
        Ok(reader) => reader,
        Err(error) => return unreadable(&error),
    };
    let lines = glimpse.text.as_deref().map(first_lines).unwrap_or_default();
    let picture = match reader.format() {
        Some(format) if format.reading_enabled() => decode(reader, glimpse.length),
        _ => Ok(Look::Nothing),
    };

    // A text may start with the letters that mark a picture, such as `BM`.
    match picture {
        Ok(Look::Nothing) | Err(_) if !lines.is_empty() => Look::Text(lines),
        Ok(look) => look,
        Err(ImageError::Limits(_)) => Look::Withheld(TOO_LARGE.to_owned()),
        Err(_) => Look::Withheld("The picture is damaged, or of a rare kind".to_owned()),
    }
}

fn decode(mut reader: ImageReader<BufReader<File>>, length: u64) -> ImageResult<Look> {
    let mut limits = Limits::default();
    limits.max_alloc = Some(LARGEST_DECODED_PICTURE);
    reader.limits(limits);

    let mut decoder = reader.into_decoder()?;
    if length > LARGEST_PICTURE_FILE || decoder.total_bytes() > LARGEST_DECODED_PICTURE {
        return Ok(Look::Withheld(TOO_LARGE.to_owned()));
    }
    let orientation = decoder.orientation()?;
    let picture = DynamicImage::from_decoder(decoder)?;
    if picture.width() == 0 || picture.height() == 0 {
        return Ok(Look::Nothing);
    }

    let mut square = if picture.width().min(picture.height()) > Image::SIDE {
        picture.thumbnail_exact(Image::SIDE, Image::SIDE)
    } else {
        // A long strip is made short first, as resizing keeps one of its sides on the way.
        let [width, height] = [picture.width(), picture.height()].map(|side| side.min(Image::SIDE));
        let small = picture.thumbnail_exact(width, height).into_rgba8();
        resize(&small, Image::SIDE, Image::SIDE, FilterType::Triangle).into()
    };
    square.apply_orientation(orientation);

    let mut size = vec2(picture.width() as f32, picture.height() as f32);
    if matches!(
        orientation,
        Rotate90 | Rotate270 | Rotate90FlipH | Rotate270FlipH
    ) {
        size = vec2(size.y, size.x);
    }

    let pixels = square.into_rgba8().pixels().flat_map(on_ground).collect();
    let image = Arc::new(Image { pixels });
    Ok(Look::Picture(Thumbnail { image, size }))
}

fn on_ground(&Rgba([red, green, blue, alpha]): &Rgba<u8>) -> [u8; 4] {
    let cover = f32::from(alpha) / f32::from(u8::MAX);
    let mix = |own: u8| (f32::from(own) * cover + f32::from(GROUND) * (1.0 - cover)).round() as u8;
    [mix(red), mix(green), mix(blue), u8::MAX]
}

/// Blank lines are skipped, as there is little room.
fn first_lines(text: &str) -> Vec<String> {
    let lines = text
        .split(['\n', '\r'])
        .filter(|line| !line.trim().is_empty());
    let tidy = |line: &str| {
        let start: String = line
            .trim_end()
            .chars()
            .take(MOST_LETTERS_PER_LINE)
            .collect();
        start.replace('\t', TAB)
    };
    lines.take(MOST_LINES).map(tidy).collect()
}
