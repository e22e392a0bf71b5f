//! The places in a text where a caret may stand, and the steps between them. All are byte offsets.
//!
//! A word is a run of letters and digits. So a dot, a dash or an underscore parts two words, as
//! people expect in the name of a file.

use std::ops::Range;

use unicode_segmentation::UnicodeSegmentation;

/// A way for the caret to go.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    PreviousGrapheme,
    NextGrapheme,
    /// To the start of the word that the caret is in, or else of the one before.
    PreviousWord,
    /// To the end of the word that the caret is in, or else of the next.
    NextWord,
    Start,
    End,
}

impl Step {
    /// Where it leads from a boundary.
    pub fn from(self, text: &str, offset: usize) -> usize {
        let before = text[..offset].graphemes(true).rev();
        let after = text[offset..].graphemes(true);
        match self {
            Self::PreviousGrapheme => offset - length(before.take(1)),
            Self::NextGrapheme => offset + length(after.take(1)),
            Self::PreviousWord => offset - length_through_word(before),
            Self::NextWord => offset + length_through_word(after),
            Self::Start => 0,
            Self::End => text.len(),
        }
    }
}

pub fn at_or_before(text: &str, offset: usize) -> usize {
    let earlier = boundaries(text).take_while(|&boundary| boundary <= offset);
    earlier.last().unwrap_or(0)
}

pub fn at_or_after(text: &str, offset: usize) -> usize {
    let later = boundaries(text).find(|&boundary| boundary >= offset);
    later.unwrap_or(text.len())
}

/// As many whole graphemes as fit into so many bytes.
pub fn truncated(text: &str, bytes: usize) -> &str {
    &text[..at_or_before(text, bytes)]
}

/// The word that an offset lies in or touches or, with none there, the one grapheme.
pub fn word_at(text: &str, offset: usize) -> Range<usize> {
    let offset = at_or_before(text, offset);
    let before = text[..offset].graphemes(true).rev();
    let after = text[offset..].graphemes(true);
    let start = offset - length(before.take_while(|grapheme| is_in_word(grapheme)));
    let end = offset + length(after.take_while(|grapheme| is_in_word(grapheme)));

    if start < end {
        start..end
    } else if offset < text.len() {
        offset..Step::NextGrapheme.from(text, offset)
    } else {
        Step::PreviousGrapheme.from(text, offset)..offset
    }
}

fn boundaries(text: &str) -> impl Iterator<Item = usize> {
    let starts = text.grapheme_indices(true).map(|(start, _)| start);
    starts.chain([text.len()])
}

fn is_in_word(grapheme: &str) -> bool {
    grapheme.starts_with(char::is_alphanumeric)
}

fn length<'a>(graphemes: impl Iterator<Item = &'a str>) -> usize {
    graphemes.map(str::len).sum()
}

/// The bytes of whatever comes before the first word, and of that word.
fn length_through_word<'a>(graphemes: impl Iterator<Item = &'a str>) -> usize {
    let mut bytes = 0;
    let mut has_reached_word = false;
    for grapheme in graphemes {
        if is_in_word(grapheme) {
            has_reached_word = true;
        } else if has_reached_word {
            break;
        }
        bytes += grapheme.len();
    }
    bytes
}
