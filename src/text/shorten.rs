//! Where to break a text into lines, and what to leave out of one that is too long.

use std::borrow::Cow;

use super::{Shaped, Style, Typesetter, printable};

const ELLIPSIS: &str = "…";
/// No cell has room for more bytes than this, so the middle of a longer name is never shaped.
const LONGEST: usize = 400;

/// Where a line may end.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Breaks {
    BetweenWords,
    Anywhere,
}

/// The text without its middle, if it is longer than anything that could be shown.
pub fn abridge(text: &str) -> Cow<'_, str> {
    if text.len() <= LONGEST {
        return Cow::Borrowed(text);
    }
    let (head, tail) = (
        text.floor_char_boundary(LONGEST * 3 / 4),
        text.ceil_char_boundary(text.len() - LONGEST / 5),
    );
    Cow::Owned([&text[..head], ELLIPSIS, &text[tail..]].concat())
}

/// The text, or as much of it as fits with an ellipsis. A file extension is kept, and so is what
/// follows the first `shared` bytes, which the text has in common with its neighbours.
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
    let ellipsis = typesetter.shape(ELLIPSIS, style.face).width;
    let cutter = Cutter {
        text: &text,
        shaped: &shaped,
        ellipsis,
    };
    // Letters change shape and kerning at a cut, so the estimate is checked and tightened.
    let budgets = (0..8u8).map(|attempt| width / style.size - f32::from(attempt) * 0.3);
    let mut attempts = budgets.filter_map(|ems| cutter.cut(ems, shared));
    attempts
        .find(|attempt| typesetter.width(attempt, style) <= width)
        .unwrap_or_default()
}

/// Splits a text into this many lines of about equal width.
pub fn balance<'a>(
    text: &'a str,
    shaped: &Shaped,
    lines: usize,
    breaks: Breaks,
) -> Option<Vec<&'a str>> {
    let (mut pieces, mut start) = (Vec::new(), 0);
    // The two ends of a range stay whole.
    let is_break = |at: usize| {
        if text.contains(" – ") && text.len() < 32 {
            text[..at].ends_with("– ")
        } else {
            starts_word(text, at)
        }
    };
    for line in 1..lines {
        let ideal = shaped.width * line as f32 / lines as f32;
        let allowed = shaped.stops.iter().filter(|(at, _)| {
            (start + 1..text.len()).contains(at) && (breaks == Breaks::Anywhere || is_break(*at))
        });
        let &(end, _) =
            allowed.min_by(|a, b| (a.1 - ideal).abs().total_cmp(&(b.1 - ideal).abs()))?;
        pieces.push(text[start..end].trim());
        start = end;
    }
    pieces.push(text[start..].trim());
    Some(pieces)
}

/// Fills lines of this width one after another, as for a paragraph.
pub fn wrap(typesetter: &mut Typesetter, text: &str, style: Style, width: f32) -> Vec<String> {
    let text = printable(text);
    let shaped = typesetter.shape(&text, style.face);
    let (mut lines, mut rest) = (Vec::new(), &shaped.stops[..]);
    while let [(start, before), following @ ..] = rest
        && !following.is_empty()
    {
        let fitting = following
            .partition_point(|stop| (stop.1 - before) * style.size <= width - 1.0)
            .max(1);
        let after_space = |stop: &(usize, f32)| text[..stop.0].ends_with([' ', '/']);
        let word_end = following[..fitting]
            .iter()
            .rposition(after_space)
            .filter(|_| fitting < following.len());
        let taken = word_end
            .filter(|last| last * 3 > fitting)
            .map_or(fitting, |last| last + 1);
        lines.push(text[*start..following[taken - 1].0].trim().to_owned());
        rest = &rest[taken..];
    }
    lines
}

fn starts_word(text: &str, at: usize) -> bool {
    let (Some(before), Some(after)) = (text[..at].chars().next_back(), text[at..].chars().next())
    else {
        return false;
    };
    let is_ideograph = |letter: char| matches!(letter, '\u{3040}'..='\u{9fff}');
    let joined =
        matches!(before, ' ' | '-' | '_' | '/' | '\\' | ',' | '…') && !matches!(after, ' ' | '–');
    joined
        || after == '.' && before.is_alphanumeric()
        || before.is_lowercase() && after.is_uppercase()
        || is_ideograph(after)
}

struct Cutter<'a> {
    text: &'a str,
    shaped: &'a Shaped,
    ellipsis: f32,
}

impl Cutter<'_> {
    fn cut(&self, ems: f32, shared: usize) -> Option<String> {
        let ems = ems - self.ellipsis;
        if ems < 0.0 {
            return None;
        }
        let tail = self
            .extension()
            .filter(|&at| self.ems_after(at) < ems * 0.45)
            .unwrap_or(self.text.len());
        let head = self.reach(0, ems - self.ems_after(tail));
        Some(match head > shared || shared >= tail {
            true => [self.text[..head].trim_end(), ELLIPSIS, &self.text[tail..]].concat(),
            false => self.cut_around(ems, shared),
        })
    }

    /// Keeps the word in which the text first differs from its neighbours.
    fn cut_around(&self, ems: f32, shared: usize) -> String {
        let stops = || {
            self.shaped
                .stops
                .iter()
                .map(|stop| stop.0)
                .filter(|&at| at <= shared)
        };
        let is_near = |&at: &usize| self.ems_after(at) - self.ems_after(shared) < ems * 0.4;
        let word = stops()
            .filter(is_near)
            .rfind(|&at| starts_word(self.text, at));
        let word = word.or_else(|| stops().find(is_near)).unwrap_or(0);
        if self.ems_after(word) <= ems {
            let head = self.reach(0, ems - self.ems_after(word)).min(word);
            return [self.text[..head].trim_end(), ELLIPSIS, &self.text[word..]].concat();
        }
        [
            ELLIPSIS,
            self.text[word..self.reach(word, ems - self.ellipsis)].trim_end(),
            ELLIPSIS,
        ]
        .concat()
    }

    fn extension(&self) -> Option<usize> {
        let dot = self.text.rfind('.').filter(|&dot| dot > 0)?;
        let extension = &self.text[dot + 1..];
        ((1..=5).contains(&extension.len())
            && extension.bytes().all(|byte| byte.is_ascii_alphanumeric()))
        .then_some(dot)
    }

    fn ems_after(&self, at: usize) -> f32 {
        let stops = &self.shaped.stops;
        self.shaped.width - stops[stops.partition_point(|stop| stop.0 <= at) - 1].1
    }

    /// The last boundary within this many ems of `start`.
    fn reach(&self, start: usize, ems: f32) -> usize {
        let limit = self.shaped.width - self.ems_after(start) + ems;
        self.shaped
            .stops
            .iter()
            .rfind(|stop| stop.1 <= limit)
            .map_or(start, |stop| stop.0.max(start))
    }
}
