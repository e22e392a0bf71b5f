//! Files, amounts and troubles in words.

use std::path::{Path, PathBuf};

use unicode_segmentation::UnicodeSegmentation;

use crate::files::{Operation, Trouble, Way};
use crate::tree::{Unit, count, counted};

/// How many lines of one kind a sheet lists.
const MOST_LINES: usize = 50;
/// At each end of a long name.
const KEPT_LETTERS: usize = 32;
const LEFT_TO_RIGHT_MARK: &str = "\u{200e}";

/// `“a”`, `“a” and “b”`, or `“a” and 7 others`.
pub fn names(paths: &[PathBuf]) -> String {
    match paths {
        [] => "Nothing".to_owned(),
        [only] => quoted(only),
        [first, second] => format!("{} and {}", quoted(first), quoted(second)),
        [first, others @ ..] => format!(
            "{} and {}",
            quoted(first),
            counted(others.len(), "other", "others")
        ),
    }
}

/// A long name loses its middle, so that it does not push the answers off a small screen.
pub fn quoted(path: &Path) -> String {
    let name = path
        .file_name()
        .unwrap_or(path.as_os_str())
        .to_string_lossy();
    let letters: Vec<&str> = name.graphemes(true).collect();
    if letters.len() <= 2 * KEPT_LETTERS {
        return in_quotes(&name);
    }
    in_quotes(&format!(
        "{}…{}",
        letters[..KEPT_LETTERS].concat(),
        letters[letters.len() - KEPT_LETTERS..].concat()
    ))
}

/// A name in Hebrew, Arabic or the like would turn the sentence round, and draw the figures after it
/// to its other side. Marks on both sides keep it to itself.
fn in_quotes(name: &str) -> String {
    let runs_leftwards = |letter: char| matches!(letter, '\u{590}'..='\u{8ff}' | '\u{fb1d}'..='\u{fdff}' | '\u{fe70}'..='\u{fefc}');
    let mark = if name.contains(runs_leftwards) {
        LEFT_TO_RIGHT_MARK
    } else {
        ""
    };
    format!("{mark}“{name}”{mark}")
}

/// In local time, from seconds since 1970.
pub fn date(seconds: i64) -> Option<String> {
    let local = jiff::Timestamp::from_second(seconds)
        .ok()?
        .to_zoned_datetime(jiff::tz::TimeZone::system());
    Some(local_date(local.datetime()))
}

pub fn local_date(date: jiff::civil::DateTime) -> String {
    date.strftime("%-d %b %Y, %H:%M").to_string()
}

pub fn items(number: usize) -> String {
    counted(number, "item", "items")
}

pub fn bytes(number: u64) -> String {
    Unit::Bytes.brief(number as f64)
}

/// A trouble within an item is named by its path from that item on.
pub fn trouble_line(trouble: &Trouble, item: Option<&Path>) -> String {
    let inner = item.and_then(|item| trouble.path.strip_prefix(item.parent()?).ok());
    let inner = inner.filter(|inner| inner.components().count() > 1);
    let place = inner.map_or_else(
        || quoted(&trouble.path),
        |inner| in_quotes(&inner.to_string_lossy()),
    );
    format!("{place}: {}.", trouble.cause)
}

/// A line for each of the first things, and one that counts the rest.
pub fn abridged<T>(
    things: impl IntoIterator<Item = T>,
    line: impl FnMut(T) -> String,
) -> Vec<String> {
    let mut things = things.into_iter();
    let mut lines: Vec<String> = things.by_ref().take(MOST_LINES).map(line).collect();
    let rest = things.count();
    if rest > 0 {
        lines.push(format!("And {} more.", count(rest)));
    }
    lines
}

/// What an operation is doing, and what it has done: `Copying` and `copied`.
pub fn verb_forms(operation: &Operation) -> (&'static str, &'static str) {
    match operation {
        Operation::MakeFolder(_) => ("Making", "made"),
        Operation::Place { way: Way::Copy, .. } => ("Copying", "copied"),
        Operation::Place { way: Way::Move, .. } => ("Moving", "moved"),
        Operation::Place {
            way: Way::Rename, ..
        } => ("Renaming", "renamed"),
        Operation::Place {
            way: Way::Restore, ..
        } => ("Restoring", "restored"),
        Operation::Trash(_) => ("Trashing", "put in the trash"),
        Operation::Delete(_) => ("Deleting", "deleted"),
        Operation::Undo(_) => ("Undoing", "undone"),
    }
}
