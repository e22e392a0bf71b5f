//! Which part of a field's text is in sight, and where each of its graphemes lies on screen.
//!
//! A text that is too long scrolls by whole graphemes, as little as it takes to keep the caret in
//! sight. Places come from the shaped glyphs, so they also hold for text that runs leftwards.

use std::ops::Range;

use unicode_segmentation::UnicodeSegmentation;

use super::TextField;
use crate::geometry::{Rect, vec2};
use crate::sorting::CompactSort;
use crate::text::{GraphemeBox, Style, Typesetter, printable};

/// The caret stays this far from the right end, so that the next letter can be seen coming.
const CARET_MARGIN: f32 = 12.0;
/// No field is wide enough for more of what an input method composes.
const MOST_PREEDIT_BYTES: usize = 256;

/// A field as it was last drawn.
pub struct FieldGeometry {
    /// The text that is in sight.
    pub(super) text: String,
    /// Where the text may be.
    line: Rect,
    graphemes: Vec<Grapheme>,
    /// Which of the graphemes are in sight.
    seen: Range<usize>,
    /// For each of those, in dp from the left of the line.
    boxes: Vec<GraphemeBox>,
    /// How many graphemes come before the caret.
    caret: usize,
}

struct Grapheme {
    /// With a sign in place of anything that cannot be shown.
    shown: String,
    /// Its bytes in the field's text. One that is being composed has none, at the caret.
    bytes: Range<usize>,
}

impl FieldGeometry {
    /// Also scrolls the field, and tells it which way its text runs.
    pub(super) fn new(
        field: &mut TextField,
        line: Rect,
        style: Style,
        typesetter: &mut Typesetter,
    ) -> Self {
        let (graphemes, caret) = graphemes_and_caret(field);
        let mut geometry = Self {
            text: String::new(),
            line,
            seen: 0..graphemes.len(),
            graphemes,
            boxes: Vec::new(),
            caret,
        };
        geometry.shape(style, typesetter);
        field.runs_leftwards = typesetter
            .shape(&geometry.text, style.face)
            .runs_leftwards();

        let widths: Vec<f32> = geometry.boxes.iter().map(GraphemeBox::width).collect();
        field.scrolled = first_seen(&widths, field.scrolled, caret, line.width() - CARET_MARGIN);
        let seen_count = count_that_fit(widths[field.scrolled..].iter(), line.width());
        geometry.seen = field.scrolled..(field.scrolled + seen_count).max(caret);
        geometry.shape(style, typesetter);
        geometry
    }

    /// The boundary in the field's text that is nearest to a finger. Beyond an end at which more
    /// text is hidden it is the next one out of sight, so that a drag scrolls.
    pub fn offset_at(&self, x: f32) -> usize {
        let x = x - self.line.min.x;
        let seen = &self.graphemes[self.seen.clone()];
        let mut nearest = (f32::INFINITY, self.offset_of(self.seen.start));
        for (grapheme, place) in seen.iter().zip(&self.boxes) {
            for (edge, offset) in [
                (place.start, grapheme.bytes.start),
                (place.end, grapheme.bytes.end),
            ] {
                let distance = (edge - x).abs();
                if distance < nearest.0 {
                    nearest = (distance, offset);
                }
            }
        }

        let (_, offset) = nearest;
        let is_outside = !(0.0..=self.line.width()).contains(&x);
        if is_outside && offset == self.offset_of(self.seen.start) {
            self.offset_of(self.seen.start.saturating_sub(1))
        } else if is_outside && offset == self.offset_of(self.seen.end) {
            self.offset_of(self.seen.end + 1)
        } else {
            offset
        }
    }

    /// A line of no width where the caret is, as high as the field.
    pub fn caret(&self) -> Rect {
        let x = match (self.caret - self.seen.start).checked_sub(1) {
            Some(previous) => self.boxes[previous].end,
            None => self.boxes.first().map_or(0.0, |next| next.start),
        };
        Rect::new(self.line.min + vec2(x, 0.0), vec2(0.0, self.line.height()))
    }

    /// The stretches of the line that these bytes cover. Text of both directions may have several.
    pub(super) fn stretches_of(&self, bytes: Range<usize>) -> Vec<Rect> {
        self.stretches(|grapheme| {
            !grapheme.bytes.is_empty() && bytes.contains(&grapheme.bytes.start)
        })
    }

    pub(super) fn stretches_of_preedit(&self) -> Vec<Rect> {
        self.stretches(|grapheme| grapheme.bytes.is_empty())
    }

    fn stretches(&self, is_covered: impl Fn(&Grapheme) -> bool) -> Vec<Rect> {
        let seen = &self.graphemes[self.seen.clone()];
        let mut from_left: Vec<_> = seen.iter().zip(&self.boxes).collect();
        from_left.compact_sort_by(|(_, one), (_, other)| one.left().total_cmp(&other.left()));

        let mut stretches = Vec::new();
        for run in from_left.chunk_by(|(one, _), (next, _)| is_covered(one) == is_covered(next)) {
            let (first, first_box) = run[0];
            let (_, last_box) = run[run.len() - 1];
            if is_covered(first) {
                let corner = self.line.min + vec2(first_box.left(), 0.0);
                let width = last_box.left() + last_box.width() - first_box.left();
                stretches.push(Rect::new(corner, vec2(width, self.line.height())));
            }
        }
        stretches
    }

    /// The offset in the field's text after so many graphemes.
    fn offset_of(&self, count: usize) -> usize {
        let before = &self.graphemes[..count.min(self.graphemes.len())];
        before.last().map_or(0, |last| last.bytes.end)
    }

    fn shape(&mut self, style: Style, typesetter: &mut Typesetter) {
        self.text.clear();
        let mut ends = Vec::new();
        for grapheme in &self.graphemes[self.seen.clone()] {
            self.text.push_str(&grapheme.shown);
            ends.push(self.text.len());
        }
        let shaped = typesetter.shape(&self.text, style.face);
        self.boxes = shaped.grapheme_boxes(&ends, style.size);
    }
}

/// The graphemes of the text with those of the preedit among them, and how many come before the
/// caret.
fn graphemes_and_caret(field: &TextField) -> (Vec<Grapheme>, usize) {
    let caret = field.content.caret;
    let mut graphemes = Vec::new();
    for (start, grapheme) in field.text().grapheme_indices(true) {
        graphemes.push(Grapheme {
            shown: printable(grapheme).into_owned(),
            bytes: start..start + grapheme.len(),
        });
    }

    let mut next = graphemes.partition_point(|grapheme| grapheme.bytes.start < caret);
    let mut before_caret = next;
    let preedit = super::boundaries::truncated(&field.preedit.text, MOST_PREEDIT_BYTES);
    for (start, grapheme) in preedit.grapheme_indices(true) {
        let composed = Grapheme {
            shown: printable(grapheme).into_owned(),
            bytes: caret..caret,
        };
        graphemes.insert(next, composed);
        next += 1;
        if field.preedit.caret.is_none_or(|caret| start < caret) {
            before_caret = next;
        }
    }
    (graphemes, before_caret)
}

/// The first grapheme in sight: as before, unless the caret has left the room or the text has
/// become too short to fill it.
fn first_seen(widths: &[f32], before: usize, caret: usize, room: f32) -> usize {
    let to_show_caret = caret - count_that_fit(widths[..caret].iter().rev(), room);
    let to_show_end = widths.len() - count_that_fit(widths.iter().rev(), room);
    before.min(to_show_end).min(caret).max(to_show_caret)
}

fn count_that_fit<'a>(widths: impl Iterator<Item = &'a f32>, mut room: f32) -> usize {
    let mut count = 0;
    for width in widths {
        room -= width;
        if room < 0.0 {
            break;
        }
        count += 1;
    }
    count
}
