//! Chooses what to leave out of a text that is too long for its place.
//!
//! Cutting off the end is not always best. The end of a file's name says what it is, and
//! neighbours that start alike would all be cut to the same label. So there are four shapes:
//!
//! | Text | Shortened | Keeps |
//! | --- | --- | --- |
//! | `Velvet Signal` | `Velvet Si…` | The start |
//! | `Quarterly figures.xlsx` | `Quarterly….xlsx` | The extension too |
//! | `Holiday photographs 27` | `Holiday…27` | The end, where its neighbours differ |
//! | `Symphony 5 in C minor` | `…5 in C…` | The middle, where its neighbours differ |

use std::borrow::Cow;
use std::ops::RangeInclusive;

use super::words::starts_word;
use super::{Shaped, Style, Typesetter, printable};

const ELLIPSIS: &str = "…";

/// No cell has room for more bytes than this, so the middle of a longer name is never shaped.
const MAX_SHAPED_BYTES: usize = 400;
/// How much of such a name's start is kept.
const ABRIDGED_HEAD_BYTES: usize = 300;
/// How much of its end is kept.
const ABRIDGED_TAIL_BYTES: usize = 80;

/// Letters change shape and kerning at a cut, so an estimate is checked, and made up to this many
/// times.
const MAX_ATTEMPTS: u8 = 8;
/// How much less each attempt aims for than the one before, in ems.
const TIGHTENING: f32 = 0.3;

/// How many letters or digits a file extension has.
const EXTENSION_LENGTHS: RangeInclusive<usize> = 1..=5;
/// An extension is kept only if it takes less than this share of the width.
const MAX_EXTENSION_SHARE: f32 = 0.45;
/// The share of the width that may go to the letters just before the first one that differs.
const MAX_LEAD_IN_SHARE: f32 = 0.4;

/// The text without its middle, if it is longer than anything that could be shown.
pub fn abridge(text: &str) -> Cow<'_, str> {
    if text.len() <= MAX_SHAPED_BYTES {
        return Cow::Borrowed(text);
    }
    let head_end = text.floor_char_boundary(ABRIDGED_HEAD_BYTES);
    let tail_start = text.ceil_char_boundary(text.len() - ABRIDGED_TAIL_BYTES);
    Cow::Owned([&text[..head_end], ELLIPSIS, &text[tail_start..]].concat())
}

/// The text, or as much of it as fits with an ellipsis. A file extension is kept, and so is what
/// follows the first `shared` bytes, which the text has in common with its neighbours. The result
/// is empty if not even an ellipsis fits.
pub fn shorten(
    typesetter: &mut Typesetter,
    text: &str,
    style: Style,
    width: f32,
    shared: usize,
) -> String {
    let text = abridge(text);
    let text = printable(&text);
    let shaped = typesetter.shape(&text, style.face);
    if shaped.width * style.size <= width {
        return text.into_owned();
    }

    let shortener = Shortener {
        text: &text,
        shaped: &shaped,
        shared,
        ellipsis_width: typesetter.shape(ELLIPSIS, style.face).width,
    };
    for attempt in 0..MAX_ATTEMPTS {
        let ems = width / style.size - f32::from(attempt) * TIGHTENING;
        if let Some(shortened) = shortener.shorten_to(ems)
            && typesetter.width(&shortened, style) <= width
        {
            return shortened;
        }
    }
    String::new()
}

/// An ellipsis that is to follow makes a space needless, and another ellipsis too.
fn before_cut(text: &str) -> &str {
    text.trim_end().trim_end_matches(ELLIPSIS).trim_end()
}

/// Estimates cuts from the widths that the letters have in the whole text. Widths are in ems, and
/// positions in bytes.
struct Shortener<'a> {
    text: &'a str,
    shaped: &'a Shaped,
    /// Where the text first differs from its neighbours.
    shared: usize,
    ellipsis_width: f32,
}

impl Shortener<'_> {
    /// `None` if there is no room for an ellipsis.
    fn shorten_to(&self, width: f32) -> Option<String> {
        let budget = width - self.ellipsis_width;
        if budget < 0.0 {
            return None;
        }

        let tail_start = match self.extension_start() {
            Some(dot) if self.width_after(dot) < budget * MAX_EXTENSION_SHARE => dot,
            _ => self.text.len(),
        };
        let head_end = self.last_stop_within(0, budget - self.width_after(tail_start));

        let hides_difference = (head_end..tail_start).contains(&self.shared);
        if hides_difference {
            Some(self.keeping_difference(budget))
        } else {
            Some(self.without_middle(head_end, tail_start))
        }
    }

    /// Keeps the word in which the text first differs from its neighbours.
    fn keeping_difference(&self, budget: f32) -> String {
        let word_start = self.differing_word_start(budget);
        let tail_width = self.width_after(word_start);
        if tail_width <= budget {
            let head_end = self.last_stop_within(0, budget - tail_width);
            return self.without_middle(head_end.min(word_start), word_start);
        }

        let end = self.last_stop_within(word_start, budget - self.ellipsis_width);
        [ELLIPSIS, before_cut(&self.text[word_start..end]), ELLIPSIS].concat()
    }

    /// If that word starts too far before the difference, this is a place inside it.
    fn differing_word_start(&self, budget: f32) -> usize {
        let is_near_difference = |&at: &usize| {
            let lead_in = self.width_after(at) - self.width_after(self.shared);
            lead_in < budget * MAX_LEAD_IN_SHARE
        };
        let stops = self.shaped.stops.iter().map(|&(at, _)| at);
        let mut near = stops
            .filter(|&at| at <= self.shared)
            .filter(is_near_difference);

        let word_start = near.clone().rfind(|&at| starts_word(self.text, at));
        word_start.or_else(|| near.next()).unwrap_or(0)
    }

    fn without_middle(&self, head_end: usize, tail_start: usize) -> String {
        let head = before_cut(&self.text[..head_end]);
        [head, ELLIPSIS, &self.text[tail_start..]].concat()
    }

    /// Where the dot of a file extension is. A dot at the very start marks a hidden file instead.
    fn extension_start(&self) -> Option<usize> {
        let (stem, extension) = self.text.rsplit_once('.')?;
        let is_extension = !stem.is_empty()
            && EXTENSION_LENGTHS.contains(&extension.len())
            && extension.bytes().all(|byte| byte.is_ascii_alphanumeric());
        is_extension.then_some(stem.len())
    }

    /// The width of the text from the letter that holds this byte to the end.
    fn width_after(&self, position: usize) -> f32 {
        let stops = &self.shaped.stops;
        let stops_passed = stops.partition_point(|&(at, _)| at <= position);
        let (_, width_before) = stops[stops_passed - 1];
        self.shaped.width - width_before
    }

    /// The last boundary between letters that is no more than `width` after `start`.
    fn last_stop_within(&self, start: usize, width: f32) -> usize {
        let limit = self.shaped.width - self.width_after(start) + width;
        let last = self.shaped.stops.iter().rfind(|&&(_, ems)| ems <= limit);
        last.map_or(start, |&(at, _)| at.max(start))
    }
}
