//! The few periods that files are sorted into by their age, for colouring and grouping alike.

use super::Timestamp;

/// In seconds.
const DAY: u32 = 86_400;

/// A span of time that ends now.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Period {
    pub name: &'static str,
    /// In seconds.
    greatest_age: u32,
}

impl Period {
    /// The latest first.
    pub const ALL: [Self; 5] = [
        Self::new("Past day", DAY),
        Self::new("Past week", 7 * DAY),
        Self::new("Past month", 31 * DAY),
        Self::new("Past year", 365 * DAY),
        Self::new("Older", u32::MAX),
    ];

    const fn new(name: &'static str, greatest_age: u32) -> Self {
        Self { name, greatest_age }
    }

    /// The position in [`Self::ALL`] of the shortest period that holds a time.
    pub fn position_of(time: Timestamp, now: Timestamp) -> usize {
        let age = now.0.saturating_sub(time.0);
        Self::ALL.partition_point(|period| period.greatest_age < age)
    }

    /// The position in [`Self::ALL`] of the period that has this name.
    pub fn position_named(name: &[u8]) -> Option<usize> {
        let mut periods = Self::ALL.iter();
        periods.position(|period| period.name.as_bytes() == name)
    }
}
