//! Files, amounts and troubles in words.

use std::path::{Path, PathBuf};

use unicode_segmentation::UnicodeSegmentation;

use crate::files::{Operation, Placement, Trouble};
use crate::os::ShowPath;
use crate::tree::{Unit, count, counted};

pub const STOPPED: &str = "Stopped. Nothing was changed.";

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
    let name = path.file_name().map_or(path, Path::new).shown().to_string();
    let letters: Vec<&str> = name.graphemes(true).collect();
    if letters.len() <= 2 * KEPT_LETTERS {
        return in_quotes(&name);
    }
    let start = letters[..KEPT_LETTERS].concat();
    let end = letters[letters.len() - KEPT_LETTERS..].concat();
    in_quotes(&format!("{start}…{end}"))
}

/// A name in Hebrew, Arabic or the like would turn the sentence round, and draw the figures after
/// it to its other side. Marks on both sides keep it to itself.
fn in_quotes(name: &str) -> String {
    let runs_leftwards = |letter: char| matches!(letter, '\u{590}'..='\u{8ff}' | '\u{fb1d}'..='\u{fdff}' | '\u{fe70}'..='\u{fefc}');
    let mark = if name.contains(runs_leftwards) {
        LEFT_TO_RIGHT_MARK
    } else {
        ""
    };
    format!("{mark}“{name}”{mark}")
}

pub fn items(number: usize) -> String {
    counted(number, "item", "items")
}

pub fn copies(number: usize) -> String {
    counted(number, "copy", "copies")
}

pub fn bytes(number: u64) -> String {
    Unit::Bytes.brief(number as f64)
}

/// A trouble within an item is named by its path from that item on.
pub fn trouble_line(trouble: &Trouble, item: Option<&Path>) -> String {
    let inner = item.and_then(|item| trouble.path.strip_prefix(item.parent()?).ok());
    let place = match inner {
        Some(inner) if inner.components().count() > 1 => in_quotes(&inner.to_string_lossy()),
        _ => quoted(&trouble.path),
    };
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

/// An operation's verb while it runs and afterwards, such as `Copying` and `copied`.
pub struct VerbForms {
    pub doing: &'static str,
    pub done: &'static str,
}

pub fn verb_forms(operation: &Operation) -> VerbForms {
    let (doing, done) = match operation {
        Operation::MakeFolder(_) => ("Making", "made"),
        Operation::Place { placement, .. } => match placement {
            Placement::Copy => ("Copying", "copied"),
            Placement::Move => ("Moving", "moved"),
            Placement::Rename => ("Renaming", "renamed"),
            Placement::Restore => ("Restoring", "restored"),
        },
        Operation::Trash(_) => ("Trashing", "put in the trash"),
        Operation::Delete(_) => ("Deleting", "deleted"),
        Operation::Undo(_) => ("Undoing", "undone"),
    };
    VerbForms { doing, done }
}
