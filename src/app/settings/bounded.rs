//! Numbers that are checked against their range wherever they are read: in a flag or in a file.

use std::num::{ParseFloatError, ParseIntError};
use std::ops::RangeInclusive;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

/// Text is fitted anew at every size, so its scale goes in steps, this many to a whole.
const TEXT_SCALE_STEPS: f32 = 20.0;

#[derive(Debug, thiserror::Error)]
pub enum NumberError<N> {
    #[error("{number} is not between {least} and {most}")]
    OutOfRange { number: N, least: N, most: N },
    #[error(transparent)]
    NotWhole(#[from] ParseIntError),
    #[error(transparent)]
    NotANumber(#[from] ParseFloatError),
}

/// Declares such a number. Serde needs the name of the plain type as a string too.
macro_rules! bounded {
    ($(#[$doc:meta])* $name:ident($number:ty, $number_name:literal), $range:expr) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
        #[serde(try_from = $number_name, into = $number_name)]
        pub struct $name($number);

        impl $name {
            pub const RANGE: RangeInclusive<$number> = $range;

            fn clamped(number: $number) -> Self {
                let (least, most) = Self::RANGE.into_inner();
                // Unlike `clamp`, this also turns NaN into a number.
                let at_least = number.max(least);
                Self(at_least.min(most))
            }
        }

        impl TryFrom<$number> for $name {
            type Error = NumberError<$number>;

            fn try_from(number: $number) -> Result<Self, Self::Error> {
                if Self::RANGE.contains(&number) {
                    return Ok(Self(number));
                }
                let (least, most) = Self::RANGE.into_inner();
                Err(NumberError::OutOfRange { number, least, most })
            }
        }

        impl From<$name> for $number {
            fn from(bounded: $name) -> Self {
                bounded.0
            }
        }

        impl FromStr for $name {
            type Err = NumberError<$number>;

            fn from_str(text: &str) -> Result<Self, Self::Err> {
                text.parse::<$number>()?.try_into()
            }
        }
    };
}

bounded!(Fraction(f32, "f32"), 0.0..=1.0);
bounded!(
    /// A number of levels or of branches.
    Threshold(usize, "usize"), 1..=1000
);
bounded!(TextScale(f32, "f32"), 0.7..=2.0);

impl Fraction {
    pub fn nearest(number: f32) -> Self {
        Self::clamped(number)
    }
}

impl Threshold {
    pub fn nearest(number: usize) -> Self {
        Self::clamped(number)
    }
}

impl TextScale {
    pub fn nearest(scale: f32) -> Self {
        Self::clamped((scale * TEXT_SCALE_STEPS).round() / TEXT_SCALE_STEPS)
    }
}

impl Default for TextScale {
    fn default() -> Self {
        Self(1.0)
    }
}
