//! Reads one line of a long listing. Every tool has its own columns, but each ends in a size, a
//! date and a path, in one of two orders:
//!
//! ```text
//! -rw-r--r-- 1 ann staff  100 Mar  1 09:15 a.txt      ls -l, find -ls, tar -tv, rsync, hdfs
//!       100  2024-03-01 09:15   docs/a.txt            unzip -l, rclone lsl, gsutil ls -l
//! 2024-03-01 09:15:00        100 docs/a.txt           aws s3 ls, 7z l, dir, Get-ChildItem
//! ```

use jiff::civil::DateTime;
use jiff::tz::TimeZone;

use super::terminal::first_word;
use crate::source::formats::number::is_digits;
use crate::source::formats::quantity::{self, Letters};
use crate::tree::{Kind, Timestamp};

/// The size or the date comes after this many columns at most.
const MAX_LEADING_COLUMNS: usize = 8;
/// The type of a file and its nine permissions.
const MODE_LETTERS: usize = 10;
const YEAR_DIGITS: usize = 4;

pub struct Entry<'a> {
    /// Only some tools say what an entry is.
    pub kind: Option<Kind>,
    pub size: f64,
    pub modified: Option<Timestamp>,
    pub path: &'a str,
    /// Where in the line the size ends. A listing aligns its sizes, and a log does not.
    pub size_end: usize,
}

impl<'a> Entry<'a> {
    pub fn parse(line: &'a str) -> Option<Self> {
        let mut kind = None;
        let mut is_device = false;
        let mut rest = line;
        for column in 0..MAX_LEADING_COLUMNS {
            let is_in_place = column == 0 || kind.is_some();
            let entry = size_then_date(rest, kind.is_some()).or_else(|| date_then_size(rest, kind));
            if is_in_place && let Some(entry) = entry {
                let size = if is_device { 0.0 } else { entry.size };
                return Self { size, ..entry }.finished(line, kind);
            }
            let (word, after) = first_word(rest);
            kind = kind.or_else(|| kind_in_mode(word));
            // In place of its size, a device has two numbers: `1, 3`.
            is_device = word.ends_with(',');
            rest = after;
        }
        None
    }

    /// Until here `size_end` counts from the end of the line.
    fn finished(mut self, line: &str, kind: Option<Kind>) -> Option<Self> {
        self.size_end = line.len() - self.size_end;
        self.path = self.path.trim_start();
        self.kind = self.kind.or(kind);
        if self.path.ends_with('/') {
            self.kind = Some(Kind::Folder);
        }
        if let Some((path, _target)) = self.path.split_once(" -> ")
            && self.kind == Some(Kind::Link)
        {
            self.path = path;
        }
        (!self.path.is_empty()).then_some(self)
    }
}

/// Dates with the name of a month are too like other text to be trusted without a mode before them.
fn size_then_date(text: &str, has_mode: bool) -> Option<Entry<'_>> {
    let (size, rest) = after_size(text)?;
    let (modified, path) = match after_numeric_date(rest) {
        Some((modified, path)) => (Some(modified), path),
        None if has_mode => (None, after_named_date(rest)?),
        None => return None,
    };
    Some(Entry {
        kind: None,
        size,
        modified,
        path,
        size_end: rest.len(),
    })
}

fn date_then_size(text: &str, kind: Option<Kind>) -> Option<Entry<'_>> {
    let (modified, rest) = after_numeric_date(text)?;
    let (word, after_word) = first_word(rest);
    let (kind, (size, path)) = match word {
        "<DIR>" | "<JUNCTION>" | "<REP>" => (Some(Kind::Folder), (0.0, after_word)),
        // PowerShell gives a folder no length.
        _ if kind == Some(Kind::Folder) => (kind, (0.0, rest)),
        _ if is_7z_attributes(word) => {
            let is_folder = word.starts_with('D');
            let kind = if is_folder { Kind::Folder } else { Kind::File };
            let (size, rest) = after_size(after_word)?;
            // The packed size follows, for some entries.
            let path = after_size(rest).filter(|(_, path)| path.starts_with("  "));
            (Some(kind), (size, path.map_or(rest, |(_, path)| path)))
        }
        _ => (kind, after_size(rest)?),
    };
    Some(Entry {
        kind,
        size,
        modified: Some(modified),
        path,
        size_end: path.len(),
    })
}

fn is_7z_attributes(word: &str) -> bool {
    word.len() == 5 && word.contains('.') && word.chars().all(|letter| "DRHSA.".contains(letter))
}

/// Reads `drwxr-xr-x`, or PowerShell's `d-----` and `-a---`.
pub fn kind_in_mode(word: &str) -> Option<Kind> {
    let mode = word.trim_end_matches(['@', '+', '.']);
    let flags = mode.get(1..)?;
    let is_unix = mode.len() == MODE_LETTERS && flags.chars().all(|flag| "rwxsStT-".contains(flag));
    let is_windows =
        (5..=6).contains(&mode.len()) && flags.chars().all(|flag| "arhsl-".contains(flag));
    let is_mode = is_unix || is_windows && mode.contains('-');
    match mode.chars().next().filter(|_| is_mode)? {
        'd' => Some(Kind::Folder),
        'l' => Some(Kind::Link),
        '-' | 'b' | 'c' | 'p' | 's' | 'h' => Some(Kind::File),
        _ => None,
    }
}

/// Reads `1234`, `1,234`, `1.2K` or `1.2 KiB`.
pub fn after_size(text: &str) -> Option<(f64, &str)> {
    let (number, rest) = first_word(text);
    if !number.get(..1).is_some_and(is_digits) {
        return None;
    }
    let (unit, after_unit) = first_word(rest);
    let is_unit =
        unit.ends_with("iB") || matches!(unit, "B" | "Byte" | "Bytes" | "KB" | "MB" | "GB");
    if is_unit
        && !after_unit.is_empty()
        && let Some(size) = quantity::parse_either(&format!("{number}{unit}"), Letters::BinaryBytes)
    {
        return Some((size.amount, after_unit));
    }

    // Bytes are whole, so without a unit a point can only group their digits.
    let digits = number.replace(['.', ','], "");
    if is_digits(&digits) {
        return Some((digits.parse().ok()?, rest));
    }
    let size = quantity::parse_either(number, Letters::BinaryBytes)?;
    Some((size.amount, rest))
}

/// Passes over `Mar 1 09:15`, `1. Mär 2023` or `3月 1 09:15`.
fn after_named_date(text: &str) -> Option<&str> {
    let (first, rest) = first_word(text);
    let (second, rest) = first_word(rest);
    let (third, rest) = first_word(rest);
    let is_day = |word: &str| word.len() <= 3 && is_digits(word.trim_end_matches('.'));
    let is_month = |word: &str| word.contains(char::is_alphabetic);
    let is_year = |word: &str| word.len() == YEAR_DIGITS && is_digits(word);

    let has_day_and_month = is_month(first) && is_day(second) || is_day(first) && is_month(second);
    let has_time = parse_time(third).is_some();
    if !has_day_and_month || !has_time && !is_year(third) {
        return None;
    }
    // `ls -lT` gives the seconds, and then the year too.
    let (year, after_year) = first_word(rest);
    let has_both = third.matches(':').count() > 1 && is_year(year) && !after_year.is_empty();
    Some(if has_both { after_year } else { rest })
}

/// Reads a date in digits, and the time and the zone if they follow. The result is taken for UTC,
/// and is 0 if the day and the month could be either way round.
pub fn after_numeric_date(text: &str) -> Option<(Timestamp, &str)> {
    let (word, mut rest) = first_word(text);
    let (date, joined_time) = word.split_once(['T', '+']).unwrap_or((word, ""));
    let mut parts = date.split(['-', '/', '.']);
    let parts = [parts.next()?, parts.next()?, parts.next()?];
    let lengths = parts.map(str::len);
    let is_date = matches!(lengths, [4, 2, 2] | [1 | 2, 1 | 2, 4] | [2, 2, 2]);
    if !is_date
        || !parts.into_iter().all(is_digits)
        || date.len() > lengths.iter().sum::<usize>() + 2
    {
        return None;
    }

    let mut time = parse_time(joined_time);
    let (word, after) = first_word(rest);
    if joined_time.is_empty() && parse_time(word).is_some() {
        time = parse_time(word);
        rest = after;
        let (word, after) = first_word(rest);
        let is_offset = word.len() == 5 && word.strip_prefix(['+', '-']).is_some_and(is_digits);
        if !after.is_empty() && (is_offset || matches!(word, "AM" | "PM" | "UTC")) {
            rest = after;
        }
    }

    let is_year_first = lengths[0] == YEAR_DIGITS;
    let modified = timestamp(parts, time.unwrap_or_default()).filter(|_| is_year_first);
    Some((modified.unwrap_or_default(), rest))
}

/// The hour and the minute of `09:15`, `09:15:00.123` or `09:15:00Z`.
fn parse_time(word: &str) -> Option<(i8, i8)> {
    let (hour, rest) = word.split_once(':')?;
    let (minute, rest) = rest.split_at_checked(2)?;
    let ends_well = rest
        .chars()
        .all(|letter| letter.is_ascii_digit() || ":.Z+-".contains(letter));
    (is_digits(hour) && is_digits(minute) && ends_well).then_some(())?;
    Some((hour.parse().ok()?, minute.parse().ok()?))
}

fn timestamp([year, month, day]: [&str; 3], (hour, minute): (i8, i8)) -> Option<Timestamp> {
    let (year, month, day) = (year.parse().ok()?, month.parse().ok()?, day.parse().ok()?);
    let time = DateTime::new(year, month, day, hour, minute, 0, 0).ok()?;
    let seconds = TimeZone::UTC.to_timestamp(time).ok()?.as_second();
    Some(Timestamp::saturating(seconds))
}
