//! Says what a tree's weights measure, and writes weights and counts for people to read.

use serde::{Deserialize, Serialize};

const THOUSAND: f64 = 1e3;
const MILLION: f64 = 1e6;
const KIBIBYTE: f64 = 1024.0;
const NUMBER_SUFFIXES: &[&str] = &["", "K", "M", "B", "T"];
const BYTE_SUFFIXES: &[&str] = &[" B", " KiB", " MiB", " GiB", " TiB", " PiB"];

const SECONDS_PER_MINUTE: u64 = 60;
const SECONDS_PER_HOUR: u64 = 3600;

/// From here on a number rounds to four figures, and takes the next suffix instead.
const ROUNDS_TO_THOUSAND: f64 = 999.5;
/// A smaller number than this is written with an exponent.
const SMALLEST_DECIMAL: f64 = 0.001;
const BRIEF_FIGURES: f64 = 3.0;
const MAX_BRIEF_DECIMALS: f64 = 5.0;
const MAX_EXACT_DECIMALS: usize = 6;
const DIGITS_PER_GROUP: usize = 3;

/// What weights measure.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Unit {
    /// The source has no measure, so every leaf weighs 1.
    #[default]
    Leaves,
    Number,
    Bytes,
    Seconds,
    /// The bytes that have come since an earlier scan.
    #[serde(skip)]
    BytesGained,
}

impl Unit {
    /// A short form for a label, such as `1,204`, `3.52M` or `17.4 MiB`.
    pub fn brief(self, weight: f64) -> String {
        match self {
            Self::Leaves | Self::Number => brief_number(weight),
            Self::Bytes => with_suffix(weight, KIBIBYTE, BYTE_SUFFIXES),
            Self::Seconds if weight > 0.0 && weight.round() == 0.0 => "<0:01".to_owned(),
            Self::Seconds => clock_time(weight.round() as u64),
            Self::BytesGained => {
                let sign = if weight < 0.0 { "−" } else { "+" };
                format!("{sign}{}", Self::Bytes.brief(weight.abs()))
            }
        }
    }

    /// The weight in full.
    pub fn exact(self, weight: f64) -> String {
        match self {
            Self::Number if weight.abs() < SMALLEST_DECIMAL => self.brief(weight),
            Self::Leaves | Self::Number => with_commas(weight),
            Self::Bytes if weight >= KIBIBYTE => {
                format!("{} ({} bytes)", self.brief(weight), with_commas(weight))
            }
            Self::Bytes | Self::BytesGained | Self::Seconds => self.brief(weight),
        }
    }
}

/// A whole number with its thousands marked.
pub fn count(number: usize) -> String {
    with_commas(number as f64)
}

/// A number and its noun: `1 item`, `1,200 items`.
pub fn counted(number: usize, singular: &str, plural: &str) -> String {
    let noun = if number == 1 { singular } else { plural };
    format!("{} {noun}", count(number))
}

/// A share from 0 to 1 with so many decimals, such as `12.5%`. A part is never rounded to all or
/// nothing, but written as `>99.9%` or `<0.1%`.
pub fn percent(share: f64, decimals: u8) -> String {
    let step = 0.1_f64.powi(decimals.into());
    let decimals = usize::from(decimals);
    let percent = 100.0 * share;
    if share > 0.0 && percent < step {
        format!("<{step:.decimals$}%")
    } else if share < 1.0 && percent > 100.0 - step {
        format!(">{:.decimals$}%", 100.0 - step)
    } else {
        format!("{percent:.decimals$}%")
    }
}

fn brief_number(value: f64) -> String {
    if value.abs() >= MILLION {
        with_suffix(value, THOUSAND, NUMBER_SUFFIXES)
    } else if value.abs() >= THOUSAND {
        with_commas(value.round())
    } else {
        three_figures(value)
    }
}

/// Such as `3:07` or `1:03:07`.
fn clock_time(total_seconds: u64) -> String {
    let hours = total_seconds / SECONDS_PER_HOUR;
    let minutes = total_seconds % SECONDS_PER_HOUR / SECONDS_PER_MINUTE;
    let seconds = total_seconds % SECONDS_PER_MINUTE;
    if hours == 0 {
        format!("{minutes}:{seconds:02}")
    } else {
        format!("{hours}:{minutes:02}:{seconds:02}")
    }
}

/// Each suffix stands for `factor` times the one before. Beyond the last, an exponent is used.
fn with_suffix(value: f64, factor: f64, suffixes: &[&str]) -> String {
    let mut scaled = value;
    for suffix in suffixes {
        if scaled.abs() < ROUNDS_TO_THOUSAND {
            return format!("{}{suffix}", three_figures(scaled));
        }
        scaled /= factor;
    }
    format!("{value:.2e}")
}

fn three_figures(value: f64) -> String {
    if value != 0.0 && value.abs() < SMALLEST_DECIMAL {
        return format!("{value:.1e}");
    }
    let whole_digits = value.abs().log10().floor() + 1.0;
    let decimals = (BRIEF_FIGURES - whole_digits).clamp(0.0, MAX_BRIEF_DECIMALS) as usize;
    without_trailing_zeros(&format!("{value:.decimals$}")).to_owned()
}

/// Such as `-1,204.5`.
fn with_commas(value: f64) -> String {
    let digits = format!("{:.MAX_EXACT_DECIMALS$}", value.abs());
    let digits = without_trailing_zeros(&digits);
    let point = digits.find('.').unwrap_or(digits.len());
    let (whole, fraction) = digits.split_at(point);

    let mut text = String::new();
    if value < 0.0 {
        text.push('-');
    }
    for (index, digit) in whole.chars().enumerate() {
        let digits_left = whole.len() - index;
        if index > 0 && digits_left.is_multiple_of(DIGITS_PER_GROUP) {
            text.push(',');
        }
        text.push(digit);
    }
    text + fraction
}

fn without_trailing_zeros(number: &str) -> &str {
    if number.contains('.') {
        number.trim_end_matches('0').trim_end_matches('.')
    } else {
        number
    }
}
