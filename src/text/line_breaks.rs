//! Chooses where a text breaks into lines: evenly for a label, or line by line for a paragraph.

use super::shorten::abridge;
use super::words::starts_word;
use super::{Face, Shaped, Stop, Style, Typesetter, printable};

/// A text with a spaced dash that is shorter than this many bytes is taken for the name of a
/// range, such as `Abba – Blur`.
const RANGE_NAME_BYTES: usize = 32;
/// What a paragraph's lines leave unused, in dp, since a line is a little wider or narrower by
/// itself than it was within the whole text.
const WRAP_MARGIN: f32 = 1.0;
/// A paragraph's line ends after a word only if that keeps more than one in this many of the
/// letters that would fit.
const MIN_FILL_ONE_IN: usize = 3;

/// Whether a label's line may end at this byte. The two ends of a range stay whole.
fn allows_break(text: &str, at: usize, is_range: bool) -> bool {
    if is_range {
        text[..at].ends_with("– ")
    } else {
        starts_word(text, at)
    }
}

/// Splits a text into this many lines of about equal width. `None` if it has too few breaks.
pub fn balance<'a>(text: &'a str, shaped: &Shaped, line_count: usize) -> Option<Vec<&'a str>> {
    let stops = balanced_stops(text, shaped, line_count)?;
    let line = |&[(start, _), (end, _)]: &[Stop; 2]| text[start..end].trim();
    Some(stops.array_windows().map(line).collect())
}

/// Where each of those lines starts, and then where the last ends.
fn balanced_stops(text: &str, shaped: &Shaped, line_count: usize) -> Option<Vec<Stop>> {
    let is_range = line_count > 1 && is_range_name(text);
    let mut stops = vec![(0, 0.0)];
    for line in 1..line_count {
        let (start, _) = stops[line - 1];
        let ideal = shaped.width * line as f32 / line_count as f32;
        let miss = |&(_, ems): &Stop| (ems - ideal).abs();
        let is_allowed =
            |&(at, _): &Stop| start < at && at < text.len() && allows_break(text, at, is_range);

        let allowed = shaped.stops.iter().copied().filter(is_allowed);
        stops.push(allowed.min_by(|left, right| miss(left).total_cmp(&miss(right)))?);
    }
    stops.push((text.len(), shaped.width));
    Some(stops)
}

/// The width in ems of the widest line, if a text is split evenly into up to so many.
pub fn narrowest_width(typesetter: &mut Typesetter, text: &str, face: Face, lines: usize) -> f32 {
    let abridged = abridge(text);
    let text = printable(&abridged);
    let shaped = typesetter.shape(&text, face);

    let mut narrowest = shaped.width;
    for line_count in 2..=lines {
        if let Some(stops) = balanced_stops(&text, &shaped, line_count) {
            let widths = stops.array_windows().map(|[start, end]| end.1 - start.1);
            narrowest = narrowest.min(widths.fold(0.0, f32::max));
        }
    }
    narrowest
}

/// Fills lines of this width one after another, as for a paragraph.
pub fn wrap(typesetter: &mut Typesetter, text: &str, style: Style, width: f32) -> Vec<String> {
    let text = printable(text);
    let shaped = typesetter.shape(&text, style.face);

    let mut lines = Vec::new();
    let mut stops = &shaped.stops[..];
    while let [(start, start_ems), letter_ends @ ..] = stops
        && !letter_ends.is_empty()
    {
        let fits = |(_, ems): &Stop| (ems - start_ems) * style.size <= width - WRAP_MARGIN;
        let fitting = letter_ends.partition_point(fits).max(1);
        let taken = if fitting < letter_ends.len() {
            letters_up_to_last_word(&text, &letter_ends[..fitting])
        } else {
            fitting
        };

        let (end, _) = letter_ends[taken - 1];
        lines.push(text[*start..end].trim().to_owned());
        stops = &stops[taken..];
    }
    lines
}

/// How many of a full line's letters it keeps if it ends after a space or a slash. It keeps them
/// all if that would leave it nearly empty.
fn letters_up_to_last_word(text: &str, letter_ends: &[Stop]) -> usize {
    let ends_word = |&(end, _): &Stop| text[..end].ends_with([' ', '/']);
    match letter_ends.iter().rposition(ends_word) {
        Some(last) if last * MIN_FILL_ONE_IN > letter_ends.len() => last + 1,
        _ => letter_ends.len(),
    }
}

fn is_range_name(text: &str) -> bool {
    text.len() < RANGE_NAME_BYTES && text.contains(" – ")
}
