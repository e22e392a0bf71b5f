//! Reads the bullets and numbers before the items of a list, and the levels that they imply.
//!
//! A list that is pasted from a word processor often loses its indentation. But each level has a
//! mark of its own, so a new kind of mark opens a level, and one that was met before goes back to it:
//!
//! ```text
//! 1. Beds        level 1
//! a. Peas        level 2
//! i. Snap        level 3
//! 2. Tools       level 1
//! ```

use crate::source::formats::number::is_digits;

/// With Word's own, which lie in the private range of Unicode.
const BULLETS: &str = "-*+•◦▪▫‣⁃○●■□◆◇❖➢➤►▸▶→·–—§✓✔☐☑・\u{f0b7}\u{f0a7}\u{f0d8}\u{f076}\u{f0fc}";
/// Word's bullets for inner levels are letters of a symbol font.
const LETTER_BULLETS: &str = "oØvü¨";
const ROMAN_UNITS: [&str; 10] = ["", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix"];
const MAX_ROMAN_TENS: usize = 3;
/// A longer number is a year or an amount.
const MAX_NUMBER_DIGITS: usize = 3;

/// The marks of one level of a list.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Style {
    Bullet(char),
    /// `2.`, or with more parts `2.1.3`.
    Number {
        parts: usize,
        end: Option<char>,
    },
    Letter {
        is_capital: bool,
    },
    Roman {
        is_capital: bool,
    },
}

/// One way to read a mark.
#[derive(Clone, Copy)]
struct Count {
    style: Style,
    /// Its place in its list, from 1.
    place: usize,
}

/// An item of a list.
pub struct Item<'a> {
    mark: Count,
    /// `i.` is the ninth letter, or else the first roman numeral.
    as_roman: Option<Count>,
    pub text: &'a str,
}

impl<'a> Item<'a> {
    pub fn parse(line: &'a str) -> Option<Self> {
        let (mark, rest) = line.split_at(line.find(char::is_whitespace).unwrap_or(line.len()));
        let text = rest.trim_start();
        let item = |mark, as_roman| {
            Some(Self {
                mark,
                as_roman,
                text,
            })
        };

        if let Ok(bullet) = mark.parse::<char>()
            && (BULLETS.contains(bullet) || LETTER_BULLETS.contains(bullet) && is_set_apart(rest))
        {
            let style = Style::Bullet(bullet);
            return item(Count { style, place: 1 }, None);
        }
        if text.is_empty() {
            return None;
        }
        if let Some(number) = as_number(mark) {
            return item(number, None);
        }

        let letters = mark.trim_start_matches('(').strip_suffix(['.', ')'])?;
        match (as_letter(letters), as_roman(letters)) {
            (Some(letter), roman) => item(letter, roman),
            (None, roman) => item(roman?, None),
        }
    }

    pub fn has_bullet(&self) -> bool {
        matches!(self.mark.style, Style::Bullet(_))
    }

    /// Whether Markdown knows its mark.
    pub fn is_markdown(&self) -> bool {
        match self.mark.style {
            Style::Bullet(bullet) => matches!(bullet, '-' | '*' | '+'),
            Style::Number { parts, end } => parts == 1 && end.is_some(),
            Style::Letter { .. } | Style::Roman { .. } => false,
        }
    }
}

/// Whether what follows a letter is no part of the same phrase.
fn is_set_apart(rest: &str) -> bool {
    rest.strip_prefix(' ').map_or(!rest.is_empty(), |text| {
        text.starts_with(|first: char| first == ' ' || first.is_uppercase())
    })
}

fn as_number(mark: &str) -> Option<Count> {
    let end = mark.chars().last().filter(|last| matches!(last, '.' | ')'));
    let digits = mark.trim_start_matches('(').trim_end_matches(['.', ')']);
    let is_number = |part: &str| is_digits(part) && part.len() <= MAX_NUMBER_DIGITS;
    if !digits.split('.').all(is_number) {
        return None;
    }
    // `2.0` heads `2.1`.
    let parts = digits
        .strip_suffix(".0")
        .unwrap_or(digits)
        .split('.')
        .count();
    let end = end.filter(|_| parts == 1);
    let style = Style::Number { parts, end };
    Some(Count { style, place: 1 })
}

fn as_letter(letters: &str) -> Option<Count> {
    let letter = letters.parse().ok().filter(char::is_ascii_alphabetic)?;
    Some(Count {
        style: Style::Letter {
            is_capital: letter.is_ascii_uppercase(),
        },
        place: letter.to_ascii_lowercase() as usize - 'a' as usize + 1,
    })
}

fn as_roman(letters: &str) -> Option<Count> {
    let lower_case = letters.to_ascii_lowercase();
    let units = lower_case.trim_start_matches('x');
    let tens = lower_case.len() - units.len();
    let place = 10 * tens + ROMAN_UNITS.iter().position(|&numeral| numeral == units)?;
    (place > 0 && tens <= MAX_ROMAN_TENS).then_some(Count {
        style: Style::Roman {
            is_capital: lower_case != letters,
        },
        place,
    })
}

/// The last mark of each level that is open, from the outermost.
#[derive(Default)]
pub struct MarkLevels {
    open: Vec<Count>,
}

impl MarkLevels {
    /// The level of the next item, from 1.
    pub fn level_of(&mut self, item: &Item<'_>) -> usize {
        let mark = match item.as_roman {
            Some(roman) if self.is_next(roman) || roman.place == 1 && !self.is_next(item.mark) => {
                roman
            }
            _ => item.mark,
        };
        let outer = self.open.iter().position(|open| open.style == mark.style);
        self.open.truncate(outer.unwrap_or(self.open.len()));
        self.open.push(mark);
        self.open.len()
    }

    /// A line without a mark heads a new list.
    pub fn close_all(&mut self) {
        self.open.clear();
    }

    fn is_next(&self, mark: Count) -> bool {
        let mut open = self.open.iter();
        open.any(|last| last.style == mark.style && last.place + 1 == mark.place)
    }
}
