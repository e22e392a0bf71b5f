//! What weights measure, and how they are written.

use serde::{Deserialize, Serialize};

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
            Self::Bytes => scaled(
                weight,
                1024.0,
                &[" B", " KiB", " MiB", " GiB", " TiB", " PiB"],
            ),
            Self::Seconds => clock(weight.round() as u64),
            Self::BytesGained => format!(
                "{}{}",
                if weight < 0.0 { "−" } else { "+" },
                Self::Bytes.brief(weight.abs())
            ),
            _ if weight.abs() >= 1e6 => scaled(weight, 1000.0, &["", "K", "M", "B", "T"]),
            _ if weight.abs() >= 1000.0 => grouped(weight.round()),
            _ => three_figures(weight),
        }
    }

    /// The weight in full.
    pub fn exact(self, weight: f64) -> String {
        match self {
            Self::Bytes if weight >= 1024.0 => {
                format!("{} ({} bytes)", self.brief(weight), grouped(weight))
            }
            Self::Bytes | Self::BytesGained | Self::Seconds => self.brief(weight),
            _ => grouped(weight),
        }
    }
}

/// A whole number with its thousands marked.
pub fn count(number: usize) -> String {
    grouped(number as f64)
}

/// A number and its noun: `1 item`, `1,200 items`.
pub fn counted(number: usize, singular: &str, plural: &str) -> String {
    format!(
        "{} {}",
        count(number),
        if number == 1 { singular } else { plural }
    )
}

fn clock(seconds: u64) -> String {
    match (seconds / 3600, seconds / 60 % 60, seconds % 60) {
        (0, minutes, seconds) => format!("{minutes}:{seconds:02}"),
        (hours, minutes, seconds) => format!("{hours}:{minutes:02}:{seconds:02}"),
    }
}

fn scaled(mut value: f64, step: f64, suffixes: &[&str]) -> String {
    let whole = value;
    for suffix in suffixes {
        if value.abs() < 999.5 {
            return format!("{}{suffix}", three_figures(value));
        }
        value /= step;
    }
    format!("{whole:.2e}")
}

fn three_figures(value: f64) -> String {
    if value != 0.0 && value.abs() < 0.001 {
        return format!("{value:.1e}");
    }
    let decimals = (2.0 - value.abs().log10().floor()).clamp(0.0, 5.0) as usize;
    without_trailing_zeros(&format!("{value:.decimals$}")).to_owned()
}

fn grouped(value: f64) -> String {
    let digits = format!("{:.6}", value.abs());
    let digits = without_trailing_zeros(&digits);
    let (whole, fraction) = digits.split_at(digits.find('.').unwrap_or(digits.len()));
    let mut text = String::from(if value < 0.0 { "-" } else { "" });
    for (index, digit) in whole.chars().enumerate() {
        if index > 0 && (whole.len() - index) % 3 == 0 {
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
