//! Reads numbers as people and spreadsheets write them: `1,234.5`, `1.234,5`, `$ 12`, `(7)`, `3 %`.
//!
//! The same text can mean two numbers: `1,234` is over a thousand with a decimal point, and just
//! over one with a decimal comma. So [`parse`] has to be told the mark, and [`implied_decimal`]
//! helps to find it out from the numbers that only one mark can read.

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};
use smallvec::SmallVec;
use unicode_normalization::UnicodeNormalization;

const CURRENCY_CODES: [&str; 16] = [
    "USD", "EUR", "GBP", "CHF", "JPY", "CNY", "INR", "CAD", "AUD", "US$", "R$", "kr.", "kr", "zł",
    "Kč", "Ft",
];
/// Unicode's block of currency signs, which has `€` and `₹`.
const CURRENCY_BLOCK: RangeInclusive<char> = '\u{20a0}'..='\u{20c0}';
/// What a Japanese or Chinese keyboard types.
const FULL_WIDTH_DIGITS: RangeInclusive<char> = '０'..='９';

const NO_BREAK_SPACE: char = '\u{a0}';
const NARROW_NO_BREAK_SPACE: char = '\u{202f}';
const THIN_SPACE: char = '\u{2009}';

/// Digits are grouped in threes: `1,234,567`.
const GROUP_DIGITS: usize = 3;
/// In India, all groups but the last are of two: `12,34,567`.
const INDIAN_GROUP_DIGITS: usize = 2;
/// A number with more groups than this is rare.
const USUAL_GROUPS: usize = 6;
/// A float holds every whole number of so many digits.
const MAX_SHORT_BYTES: usize = 15;

/// What stands between a number's whole part and its fraction.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
pub enum Decimal {
    Point,
    Comma,
}

/// The finite number that a text stands for, given its decimal mark.
pub fn parse(text: &str, decimal: Decimal) -> Option<f64> {
    if decimal == Decimal::Point
        && let Some(short) = parse_short(text)
    {
        return Some(short);
    }
    let number = match text.parse::<f64>() {
        Ok(plain) if decimal == Decimal::Point || is_digits(text) => plain,
        _ if starts_with_word(text) => return None,
        _ if text.contains(|letter| FULL_WIDTH_DIGITS.contains(&letter)) => {
            parse_formatted(&text.nfkc().collect::<String>(), decimal)?
        }
        _ => parse_formatted(text, decimal)?,
    };
    number.is_finite().then_some(number)
}

/// Reads a few digits with at most one point among them, which most numbers are, and nothing else.
/// Both the digits and the power of ten are exact as floats, so their quotient is rounded rightly.
pub fn parse_short(text: &str) -> Option<f64> {
    if text.len() > MAX_SHORT_BYTES || !text.as_bytes().first()?.is_ascii_digit() {
        return None;
    }
    let mut digits: i64 = 0;
    let mut divisor: Option<i64> = None;
    for &byte in text.as_bytes() {
        if byte.is_ascii_digit() {
            digits = 10 * digits + i64::from(byte - b'0');
            divisor = divisor.map(|divisor| 10 * divisor);
        } else if byte == b'.' && divisor.is_none() {
            divisor = Some(1);
        } else {
            return None;
        }
    }
    Some(digits as f64 / divisor.unwrap_or(1) as f64)
}

/// The number that a text stands for with a decimal point, or else with a decimal comma.
pub fn parse_either(text: &str) -> Option<f64> {
    // This spares most words the slow attempts below.
    if !has_digit(text) {
        return None;
    }
    parse(text, Decimal::Point).or_else(|| parse(text, Decimal::Comma))
}

pub fn has_digit(text: &str) -> bool {
    text.contains(|letter: char| letter.is_ascii_digit() || FULL_WIDTH_DIGITS.contains(&letter))
}

/// Whether a text is one or more of the digits 0 to 9, and nothing else.
pub fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

pub fn is_number(text: &str) -> bool {
    parse_either(text).is_some()
}

/// The decimal mark that a text must have if it is a number. `12` and `1,234` could have either.
pub fn implied_decimal(text: &str) -> Option<Decimal> {
    if is_digits(text) {
        return None;
    }
    match (parse(text, Decimal::Point), parse(text, Decimal::Comma)) {
        (Some(_), None) => Some(Decimal::Point),
        (None, Some(_)) => Some(Decimal::Comma),
        _ => None,
    }
}

/// Whether the two decimal marks make two different numbers of a text.
pub fn is_ambiguous(text: &str) -> bool {
    if is_digits(text) {
        return false;
    }
    match (parse(text, Decimal::Point), parse(text, Decimal::Comma)) {
        (Some(with_point), Some(with_comma)) => with_point != with_comma,
        _ => false,
    }
}

/// Names such as `Item 12` are many, and this spares them the slow attempts.
fn starts_with_word(text: &str) -> bool {
    let mut codes = CURRENCY_CODES.iter();
    text.starts_with(|first: char| first.is_ascii_alphabetic())
        && !codes.any(|code| text.starts_with(code))
}

/// The unit may stand outside the sign or inside it: `$-5`, `-$5`, or an accountant's `($5)`.
/// Some banks put the sign last.
fn parse_formatted(text: &str, decimal: Decimal) -> Option<f64> {
    let text = without_unit(text);
    let magnitude = |digits| parse_magnitude(without_unit(digits), decimal);

    if let Some(rest) = text.strip_prefix('(')
        && let Some(inside) = rest.strip_suffix(')')
    {
        return Some(-magnitude(inside)?);
    }
    let after_minus = text.strip_prefix(['-', '−']);
    match after_minus.or_else(|| text.strip_suffix('-')) {
        Some(rest) => Some(-magnitude(rest)?),
        None => magnitude(text.trim_start_matches('+')),
    }
}

/// Reads a number that has neither a sign nor a unit, but may have its thousands grouped.
fn parse_magnitude(text: &str, decimal: Decimal) -> Option<f64> {
    let (decimal_mark, group_mark) = match decimal {
        Decimal::Point => ('.', ','),
        Decimal::Comma => (',', '.'),
    };
    let (whole, fraction) = text.split_once(decimal_mark).unwrap_or((text, ""));
    let has_digits = whole.starts_with(|letter: char| letter.is_ascii_digit())
        || whole.is_empty() && !fraction.is_empty();
    if !has_digits {
        return None;
    }

    let group_marks = [
        group_mark,
        ' ',
        '\'',
        '’',
        NO_BREAK_SPACE,
        NARROW_NO_BREAK_SPACE,
        THIN_SPACE,
    ];
    let groups: SmallVec<[&str; USUAL_GROUPS]> = whole.split(group_marks).collect();
    if !is_well_grouped(&groups) {
        return None;
    }

    let mut digits = groups.concat();
    if !fraction.is_empty() {
        digits.push('.');
        digits.push_str(fraction);
    }
    digits.parse().ok()
}

/// Takes currencies, percent signs and white space off both ends.
fn without_unit(text: &str) -> &str {
    let is_unit_or_space = |letter: char| {
        letter.is_whitespace()
            || matches!(letter, '%' | '$' | '¢'..='¥' | '円' | '元' | '￥')
            || CURRENCY_BLOCK.contains(&letter)
    };
    let text = text.trim();
    let without_code = CURRENCY_CODES
        .iter()
        .find_map(|code| text.strip_prefix(code).or_else(|| text.strip_suffix(code)));
    without_code.unwrap_or(text).trim_matches(is_unit_or_space)
}

/// Whether these can be the groups of one number. Those of `1,5` and `0,125` cannot.
fn is_well_grouped(groups: &[&str]) -> bool {
    let [first, middle @ .., last] = groups else {
        return true;
    };
    let starts_well = (1..=GROUP_DIGITS).contains(&first.len()) && !first.starts_with('0');
    let middle_has = |digits: usize| middle.iter().all(|group| group.len() == digits);
    starts_well
        && last.len() == GROUP_DIGITS
        && (middle_has(GROUP_DIGITS) || middle_has(INDIAN_GROUP_DIGITS))
}
