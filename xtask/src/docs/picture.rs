//! Reads screens from PNG files, and writes them as a still or an animated PNG.

use std::fs::{self, File};
use std::io::{BufReader, BufWriter};
use std::path::Path;

use anyhow::{Context, Result};

/// Red, green, blue and alpha.
const BYTES_PER_PIXEL: usize = 4;
/// The transparent pixels between pictures that stand side by side.
const GAP: usize = 16;

/// As the number of times that an animation is played.
const FOREVER: u32 = 0;
const MS_PER_SECOND: u16 = 1000;
const BYTES_PER_KILOBYTE: u64 = 1000;

pub struct Picture {
    /// In pixels.
    width: usize,
    /// Row by row, from the top.
    bytes: Vec<u8>,
}

/// A picture of an animation, and how long it is shown.
pub struct Frame {
    pub picture: Picture,
    pub milliseconds: u16,
}

impl Picture {
    pub fn read(path: &Path) -> Result<Self> {
        let file = BufReader::new(File::open(path)?);
        let mut reader = png::Decoder::new(file).read_info()?;

        let mut bytes = vec![0; reader.output_buffer_size().context("too large")?];
        let width = reader.next_frame(&mut bytes)?.width as usize;
        Ok(Self { width, bytes })
    }

    /// Joins pictures of one height, with gaps between them.
    pub fn side_by_side(pictures: &[Self]) -> Self {
        let gap = [0; GAP * BYTES_PER_PIXEL];
        let height = pictures[0].height();

        let mut bytes = Vec::new();
        for y in 0..height {
            let rows: Vec<&[u8]> = pictures.iter().map(|picture| picture.row(y)).collect();
            bytes.extend(rows.join(gap.as_slice()));
        }

        let width = bytes.len() / BYTES_PER_PIXEL / height;
        Self { width, bytes }
    }

    pub fn save(&self, path: &Path) -> Result<()> {
        let mut writer = self.encoder(path)?.write_header()?;
        writer.write_image_data(&self.bytes)?;
        writer.finish()?;
        print_size(path)
    }

    fn height(&self) -> usize {
        self.bytes.len() / BYTES_PER_PIXEL / self.width
    }

    fn row(&self, y: usize) -> &[u8] {
        let length = self.width * BYTES_PER_PIXEL;
        &self.bytes[y * length..][..length]
    }

    /// An encoder for pictures of this one's size.
    fn encoder(&self, path: &Path) -> Result<png::Encoder<'static, BufWriter<File>>> {
        let file = BufWriter::new(File::create(path)?);
        let mut encoder = png::Encoder::new(file, self.width as u32, self.height() as u32);
        encoder.set_color(png::ColorType::Rgba);
        encoder.set_compression(png::Compression::High);
        // Flat colours pack better as they are than as differences.
        encoder.set_filter(png::Filter::NoFilter);
        Ok(encoder)
    }
}

/// The frames must all be of one size.
pub fn save_animation(path: &Path, frames: &[Frame]) -> Result<()> {
    let mut encoder = frames[0].picture.encoder(path)?;
    encoder.set_animated(frames.len() as u32, FOREVER)?;

    let mut writer = encoder.write_header()?;
    for frame in frames {
        writer.set_frame_delay(frame.milliseconds, MS_PER_SECOND)?;
        writer.write_image_data(&frame.picture.bytes)?;
    }
    writer.finish()?;
    print_size(path)
}

fn print_size(path: &Path) -> Result<()> {
    let kilobytes = fs::metadata(path)?.len() / BYTES_PER_KILOBYTE;
    println!("{}: {kilobytes} kB", path.display());
    Ok(())
}
