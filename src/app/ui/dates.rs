//! Dates as the sheets write them.

use jiff::Timestamp;
use jiff::civil::DateTime;
use jiff::tz::TimeZone;

/// In local time, from seconds since 1970.
pub fn date(seconds: i64) -> Option<String> {
    let instant = Timestamp::from_second(seconds).ok()?;
    let local = instant.to_zoned_datetime(TimeZone::system());
    Some(local_date(local.datetime()))
}

pub fn local_date(date: DateTime) -> String {
    date.strftime("%-d %b %Y, %H:%M").to_string()
}
