//! Reads a number that may have a unit of size or a letter for its scale: `1.5 MB`, `4.0K`, `2bn`.
//!
//! `MB` is 1000² bytes and `MiB` 1024². A letter alone can be either, or part of a name such as
//! `3M`, so the caller says what [`Letters`] mean where it reads.

use super::number::{self, Decimal};
use crate::tree::Unit;

/// The prefixes of the units, each a step larger than the one before.
const LATIN_PREFIXES: [char; 6] = ['k', 'm', 'g', 't', 'p', 'e'];
const CYRILLIC_PREFIXES: [char; 4] = ['к', 'м', 'г', 'т'];
const WORDS_FOR_BYTES: [&str; 7] = ["b", "byte", "bytes", "octets", "б", "байт", "字节"];
/// What follows a prefix in English, French and Russian.
const DECIMAL_ENDINGS: [&str; 5] = ["b", "byte", "bytes", "o", "б"];
const BINARY_ENDINGS: [&str; 4] = ["ib", "io", "i", "иб"];
const SCALES: [(&str, f64); 6] = [
    ("k", 1e3),
    ("m", 1e6),
    ("mn", 1e6),
    ("b", 1e9),
    ("bn", 1e9),
    ("t", 1e12),
];
/// No unit is longer.
const MAX_SUFFIX_BYTES: usize = 8;

const DECIMAL_STEP: f64 = 1000.0;
const BINARY_STEP: f64 = 1024.0;

/// What one letter after a number means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Letters {
    /// That it is no number.
    Nothing,
    /// `4K` is 4096 bytes, as `du -h` and `ls -h` have it.
    BinaryBytes,
    /// `4k` is 4000 bytes, as `du --si` has it.
    DecimalBytes,
    /// `4K` is four thousand of anything, and `4B` four billion.
    Thousands,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Quantity {
    pub amount: f64,
    /// Bytes, or else a plain number.
    pub unit: Unit,
}

pub fn parse(text: &str, decimal: Decimal, letters: Letters) -> Option<Quantity> {
    if let Some(amount) = number::parse(text, decimal) {
        let unit = Unit::Number;
        return Some(Quantity { amount, unit });
    }

    let (digits, suffix) = split_suffix(text)?;
    let factor = factor_of(suffix, letters)?;
    let exact = number::parse(digits, decimal)? * factor.amount;
    let amount = if factor.amount > 1.0 {
        exact.round()
    } else {
        exact
    };
    amount.is_finite().then_some(Quantity { amount, ..factor })
}

/// The quantity that a text stands for with a decimal point, or else with a decimal comma.
pub fn parse_either(text: &str, letters: Letters) -> Option<Quantity> {
    if !number::has_digit(text) {
        return None;
    }
    parse(text, Decimal::Point, letters).or_else(|| parse(text, Decimal::Comma, letters))
}

/// The `1,5` of `1,5 MB`.
pub fn without_suffix(text: &str) -> &str {
    split_suffix(text).map_or(text, |(digits, _)| digits)
}

fn split_suffix(text: &str) -> Option<(&str, &str)> {
    let text = text.trim();
    let digits = text.trim_end_matches(char::is_alphabetic);
    let suffix = &text[digits.len()..];
    (1..=MAX_SUFFIX_BYTES)
        .contains(&suffix.len())
        .then(|| (digits.trim_end(), suffix))
}

/// What the number 1 is with this suffix.
fn factor_of(suffix: &str, letters: Letters) -> Option<Quantity> {
    let is_small_letter =
        suffix.len() == 1 && suffix != "k" && suffix.starts_with(char::is_lowercase);
    let suffix = suffix.to_lowercase();
    if letters == Letters::Thousands
        && let Some(&(_, amount)) = SCALES.iter().find(|(name, _)| *name == suffix)
    {
        let unit = Unit::Number;
        return Some(Quantity { amount, unit });
    }

    // `200g` are grams.
    let amount = bytes_in(&suffix, letters).filter(|_| !is_small_letter)?;
    let unit = Unit::Bytes;
    Some(Quantity { amount, unit })
}

fn bytes_in(suffix: &str, letters: Letters) -> Option<f64> {
    let is_one_letter = suffix.chars().count() == 1;
    if is_one_letter && letters == Letters::Nothing {
        return None;
    }
    if WORDS_FOR_BYTES.contains(&suffix) {
        return Some(1.0);
    }

    let mut rest = suffix.chars();
    let prefix = rest.next()?;
    let place_in = |prefixes: &[char]| prefixes.iter().position(|&known| known == prefix);
    let steps = place_in(&LATIN_PREFIXES).or_else(|| place_in(&CYRILLIC_PREFIXES))? + 1;
    let step = match rest.as_str() {
        "" if letters == Letters::DecimalBytes => DECIMAL_STEP,
        "" => BINARY_STEP,
        ending if DECIMAL_ENDINGS.contains(&ending) => DECIMAL_STEP,
        ending if BINARY_ENDINGS.contains(&ending) => BINARY_STEP,
        _ => return None,
    };
    Some(step.powi(steps as i32))
}
