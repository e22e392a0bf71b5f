//! Tells whether a text is a listing, and how it is laid out: its headings, summaries and columns.

use std::collections::HashSet;

use crate::source::formats::head::share;
use crate::source::formats::lines::split_lines;
use crate::source::formats::printed::entry::{Entry, after_size};
use crate::source::formats::printed::terminal::{self, TOTALS, first_word, result_lines};
use crate::source::formats::{Confidence, Head};

/// The share of the lines, headings and summaries aside, that must be entries in a long listing.
const MIN_ENTRY_SHARE: f32 = 0.7;
/// The share of entries without a mode that must not look like the lines of a log.
const MIN_UNLIKE_LOG_SHARE: f32 = 0.8;
/// The first words of the lines that tools print around their entries, in lower case.
const SUMMARY_STARTS: [&str; 8] = [
    "total:", "archive:", "length", "mode", "volume", "date", "found", "pre",
];

pub fn sniff(head: &Head<'_>) -> Confidence {
    if head.has_named_columns() {
        Confidence::No
    } else if is_long(head) || lists_folders_it_names(head) {
        Confidence::Certain
    } else {
        Confidence::Likely.when(lists_several_folders(head))
    }
}

/// In the output of `ls a b`, each block of bare names has a heading.
fn lists_several_folders(head: &Head<'_>) -> bool {
    let lines: Vec<&str> = split_lines(head.whole_lines().trim())
        .map(|(_, line)| line)
        .collect();
    let is_name = |line: &str| !line.starts_with([' ', '\t', '-', '#']) && !line.contains(':');
    let is_in_place = |&[above, line]: &[&str; 2]| {
        if above.is_empty() {
            heading(line).is_some()
        } else {
            is_name(line)
        }
    };
    lines.first().is_some_and(|line| heading(line).is_some())
        && lines.contains(&"")
        && lines.array_windows().all(is_in_place)
}

pub fn is_long(head: &Head<'_>) -> bool {
    let lines = result_lines(head);
    let mut entries = Vec::new();
    let mut others = 0;
    for line in &lines {
        match Entry::parse(line) {
            Some(entry) => entries.push(entry),
            // A table's header, above rows that look like entries.
            None if entries.is_empty() && line.contains('\t') => return false,
            None if is_summary(line) || heading(line).is_some() => {}
            None => others += 1,
        }
    }
    let first_plain = entries.iter().find(|entry| entry.kind.is_none());
    let size_end = first_plain.map(|entry| entry.size_end);

    let is_unlike_log = |entry: &Entry<'_>| {
        let is_aligned = Some(entry.size_end) == size_end && !entry.path.contains(": ");
        let is_in_one_cell = !entry.path.contains('\t');
        entry.kind.is_some() || is_in_one_cell && (is_aligned || !entry.path.contains(' '))
    };
    let has_files = entries
        .iter()
        .any(|entry| entry.kind.is_some() || is_path(entry.path));
    entries.len() as f32 >= MIN_ENTRY_SHARE * (entries.len() + others) as f32
        && share(&entries, is_unlike_log) >= MIN_UNLIKE_LOG_SHARE
        && has_files
        && (entries.iter().any(|entry| entry.kind.is_some()) || are_mostly_different(&entries))
}

/// A log may name the same file again and again.
fn are_mostly_different(entries: &[Entry<'_>]) -> bool {
    let paths: HashSet<&str> = entries.iter().map(|entry| entry.path).collect();
    paths.len() as f32 >= MIN_UNLIKE_LOG_SHARE * entries.len() as f32
}

/// `ls -s` heads each folder with a line such as `total 16`.
pub fn is_block_total(line: &str) -> bool {
    let (word, rest) = first_word(line);
    TOTALS.contains(&word) && after_size(rest).is_some_and(|(_, rest)| rest.is_empty())
}

/// Whether a text starts with a folder, or is a name with an extension.
fn is_path(text: &str) -> bool {
    let has_extension = text.rsplit_once('.').is_some_and(|(_, end)| {
        (1..=5).contains(&end.len()) && end.chars().all(char::is_alphanumeric)
    });
    first_word(text).0.contains('/') || has_extension
}

/// The sign of `ls -R` is a heading whose last name was listed above it.
pub fn lists_folders_it_names(head: &Head<'_>) -> bool {
    let text = terminal::without_colors(head.whole_lines());
    if text.trim_start().starts_with(".:") {
        return true;
    }
    let Some((above, folder)) = later_headings(&text).next() else {
        return false;
    };
    let Some((_, name)) = unquoted(folder).rsplit_once('/') else {
        return false;
    };

    // The first folder's entries are all that is above, with no blank line between them.
    let mut lines = split_lines(above.trim()).map(|(_, line)| line);
    let lists_name = |line: &str| {
        let mut cells = line.split('\t').flat_map(|cell| cell.split("  "));
        cells.any(|cell| unquoted(cell.trim().trim_end_matches('/')).ends_with(name))
    };
    let is_one_block = !above.trim().contains("\n\n") && !above.trim().contains("\n\r\n");
    !name.is_empty() && is_one_block && lines.any(lists_name)
}

/// Each heading that follows a blank line, with the text above it.
fn later_headings(text: &str) -> impl Iterator<Item = (&str, &str)> {
    let mut follows_blank = false;
    split_lines(text).filter_map(move |(start, line)| {
        let folder = heading(line).filter(|_| follows_blank && start > 0);
        follows_blank = line.trim().is_empty() || follows_blank && terminal::is_error(line);
        Some((&text[..start], folder?))
    })
}

/// The folder that a heading names. That of Windows has words before it, in any language.
pub fn heading(line: &str) -> Option<&str> {
    if line.starts_with(' ') {
        let words = line.trim();
        let drive = words.find(":\\").and_then(|colon| colon.checked_sub(1));
        return match drive {
            Some(start) => words.get(start..),
            None => words.strip_prefix("Directory: "),
        };
    }
    line.trim_end().strip_suffix(':')
}

pub fn is_rule(line: &str) -> bool {
    line.chars().all(|letter| matches!(letter, '-' | ' '))
}

pub fn is_summary(line: &str) -> bool {
    let (word, _) = first_word(line);
    // The totals of `unzip` and `dir` are indented figures.
    let is_figures =
        line.starts_with(' ') && word.starts_with(|first: char| first.is_ascii_digit());
    let word = word.to_lowercase();
    is_rule(line)
        || is_figures
        || SUMMARY_STARTS.contains(&word.as_str())
        || TOTALS.contains(&word.as_str())
}

/// BSD's `ls` gives the first folder no heading, but the next one lies in it.
pub fn unheaded_folder(text: &str) -> Option<String> {
    let (_, folder) = later_headings(text).next()?;
    let (parent, _) = unquoted(folder).rsplit_once('/')?;
    Some(parent.to_owned())
}

/// A terminal gets several names on a line, and then no folder has many short lines.
pub fn is_in_columns(text: &str) -> bool {
    let is_split = |line: &str| line.trim().contains("  ") || line.contains('\t');
    let is_name = |line: &str| !line.is_empty() && heading(line).is_none();
    let lines: Vec<&str> = split_lines(text).map(|(_, line)| line).collect();
    let has_one_name_a_line = lines
        .array_windows()
        .any(|&[line, next]| is_name(line) && is_name(next) && !is_split(line) && !is_split(next));
    lines.iter().any(|line| is_split(line)) && !has_one_name_a_line
}

/// In a terminal, `ls` quotes a name that has a space or another mark of the shell in it.
pub fn unquoted(name: &str) -> &str {
    let inside = |quote: char| name.strip_prefix(quote)?.strip_suffix(quote);
    inside('\'').or_else(|| inside('"')).unwrap_or(name)
}
