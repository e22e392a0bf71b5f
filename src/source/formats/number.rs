//! Numbers as people write them: `1,234.5`, `1.234,5`, `$ 12`, `(7)`, `3 %`.

use serde::{Deserialize, Serialize};

const CURRENCY_CODES: [&str; 16] = [
    "USD", "EUR", "GBP", "CHF", "JPY", "CNY", "INR", "CAD", "AUD", "US$", "R$", "kr.", "kr", "zł",
    "Kč", "Ft",
];

/// What stands between a number's whole part and its fraction.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
pub enum Decimal {
    Point,
    Comma,
}

pub fn parse(text: &str, decimal: Decimal) -> Option<f64> {
    let plain = text.parse().ok().filter(|_| decimal == Decimal::Point);
    plain
        .or_else(|| parse_dressed(text, decimal))
        .filter(|number: &f64| number.is_finite())
}

/// The decimal mark that a text must have if it is a number. `12` and `1,234` could have either.
pub fn evidence(text: &str) -> Option<Decimal> {
    match (parse(text, Decimal::Point), parse(text, Decimal::Comma)) {
        (Some(_), None) => Some(Decimal::Point),
        (None, Some(_)) => Some(Decimal::Comma),
        _ => None,
    }
}

pub fn is_ambiguous(text: &str) -> bool {
    parse(text, Decimal::Point)
        .zip(parse(text, Decimal::Comma))
        .is_some_and(|(point, comma)| point != comma)
}

fn parse_dressed(text: &str, decimal: Decimal) -> Option<f64> {
    let text = undressed(text);
    let (is_negative, text) = match text
        .strip_prefix('(')
        .and_then(|rest| rest.strip_suffix(')'))
    {
        Some(inside) => (true, inside),
        None => text
            .strip_prefix(['-', '−'])
            .map_or((false, text.trim_start_matches('+')), |rest| (true, rest)),
    };
    let (point, comma) = if decimal == Decimal::Point {
        ('.', ',')
    } else {
        (',', '.')
    };
    let (whole, fraction) = undressed(text)
        .split_once(point)
        .unwrap_or((undressed(text), ""));
    let groups: Vec<&str> = whole
        .split([comma, ' ', '\'', '’', '\u{a0}', '\u{202f}', '\u{2009}'])
        .collect();
    let has_digits = whole.starts_with(|letter: char| letter.is_ascii_digit())
        || whole.is_empty() && !fraction.is_empty();
    let digits = if fraction.is_empty() {
        groups.concat()
    } else {
        format!("{}.{fraction}", groups.concat())
    };
    let number: f64 = digits
        .parse()
        .ok()
        .filter(|_| has_digits && is_grouped(&groups))?;
    Some(if is_negative { -number } else { number })
}

fn undressed(text: &str) -> &str {
    let is_sign = |letter: char| {
        letter.is_whitespace()
            || matches!(letter, '%' | '$' | '¢'..='¥' | '\u{20a0}'..='\u{20c0}' | '円' | '元')
    };
    let text = text.trim();
    let bare = CURRENCY_CODES
        .iter()
        .find_map(|code| text.strip_prefix(code).or_else(|| text.strip_suffix(code)));
    bare.unwrap_or(text).trim_matches(is_sign)
}

/// Thousands come in threes, or in India in twos before the last three.
fn is_grouped(groups: &[&str]) -> bool {
    match groups {
        [first, middle @ .., last] => {
            let starts_well = (1..=3).contains(&first.len()) && !first.starts_with('0');
            starts_well
                && last.len() == 3
                && [3, 2]
                    .iter()
                    .any(|&size| middle.iter().all(|group| group.len() == size))
        }
        _ => true,
    }
}
