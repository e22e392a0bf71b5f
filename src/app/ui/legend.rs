//! What the colours mean: a chip in each colour, in as many rows as the strip holds.

use super::Brush;
use super::brush::{filled_inside, padded};
use crate::geometry::{Rect, vec2};
use crate::scene::{Color, ShapeStyle};
use crate::tree::Legend;

const TEXT: f32 = 11.0;
const WIDEST_NAME: f32 = 124.0;
/// What a chip is wider than its name.
const CHIP_EXTRA_WIDTH: f32 = 18.0;
const CHIP_PADDING: f32 = 4.0;
const CHIP_INSET: f32 = 1.5;
const CHIP_RADIUS: f32 = 6.0;
const SINGLE_ROW_HEIGHT: f32 = 24.0;
const ROW_HEIGHT: f32 = 20.0;
/// The chips lie this far below the middle of the strip, away from the tree.
const DROP: f32 = 2.0;
/// Chips are widened to fill a row, but by no more than this factor.
const MOST_STRETCH: f32 = 1.6;

#[derive(Clone, Copy)]
enum Entry<'a> {
    Title(&'a str),
    Chip {
        number: usize,
        name: &'a str,
        fill: Color,
    },
}

impl<'a> Entry<'a> {
    fn text(self) -> &'a str {
        match self {
            Self::Title(text) | Self::Chip { name: text, .. } => text,
        }
    }
}

impl Brush<'_> {
    pub(super) fn legend(&mut self, title: Option<&str>, legend: &Legend, strip: Rect) {
        if strip.is_empty() {
            return;
        }
        let mut entries = Vec::from_iter(title.map(Entry::Title));
        for (number, (name, shade)) in legend.iter().enumerate() {
            let fill = self.theme.shade(*shade);
            entries.push(Entry::Chip { number, name, fill });
        }
        let widths: Vec<f32> = entries
            .iter()
            .map(|entry| self.chip_width(entry.text()))
            .collect();
        let rows_needed = (widths.iter().sum::<f32>() / strip.width()).ceil();
        let rows_that_fit = strip.height() / (ROW_HEIGHT * self.text_scale);
        let rows = (rows_needed.min(rows_that_fit) as usize).max(1);
        let per_row = entries.len().div_ceil(rows).max(1);

        let row_height = if rows == 1 {
            SINGLE_ROW_HEIGHT
        } else {
            ROW_HEIGHT
        };
        let row_height = self.text_scale * row_height;
        let size = vec2(strip.width(), row_height * rows as f32);
        let mut block = Rect::around(strip.center() + vec2(0.0, DROP), size);

        for (row, widths) in widths.chunks(per_row).enumerate() {
            let total: f32 = widths.iter().sum();
            let stretch = (strip.width() / total).min(MOST_STRETCH);
            let margin = (strip.width() - total * stretch) / 2.0;
            let mut line = padded(block.take_top(row_height), margin);
            for (index, width) in (row * per_row..).zip(widths) {
                let rect = line.take_left(width * stretch);
                match entries[index] {
                    Entry::Title(title) => self.legend_title(title, rect),
                    Entry::Chip { number, name, fill } => {
                        self.legend_chip(number, name, fill, rect);
                    }
                }
            }
        }
    }

    fn chip_width(&mut self, name: &str) -> f32 {
        let width = self.typesetter.width(name, self.regular(TEXT));
        width.min(WIDEST_NAME * self.text_scale) + CHIP_EXTRA_WIDTH
    }

    fn legend_title(&mut self, title: &str, rect: Rect) {
        let mut item = self.decoration("legend-title", 0, rect);
        let label = self.centered_line(title, self.regular(TEXT), rect, self.theme.soft_ink);
        item.labels.extend(label);
        self.add(item);
    }

    fn legend_chip(&mut self, index: usize, name: &str, fill: Color, rect: Rect) {
        let style = ShapeStyle::rounded(CHIP_INSET, CHIP_RADIUS);
        let mut chip = filled_inside(self.decoration("legend", index, rect), fill, style);
        let inside = padded(rect, CHIP_PADDING);
        let label = self.centered_line(name, self.regular(TEXT), inside, fill.ink());
        chip.labels.extend(label);
        self.add(chip);
    }
}
