//! Reads a path on each line: the output of `find`, or a taxonomy such as `12 - Home > Garden`.

use std::collections::HashSet;
use std::io::BufRead;

use super::machine;
use crate::source::formats::head::share;
use crate::source::formats::lines::each_line;
use crate::source::formats::number::is_number;
use crate::source::formats::path_tree::PathTree;
use crate::source::formats::printed::{is_error, is_tree_report};
use crate::source::formats::review::TRY_ANOTHER_FORMAT;
use crate::source::formats::table::is_tabular;
use crate::source::formats::{Confidence, Format, Head, Input, Reading};
use crate::source::{Position, Problem};

pub const PATHS: Format = Format {
    names: &["paths"],
    input: Input::Text,
    sniff,
    read,
};

/// From the least likely to be part of a name to the most.
const SEPARATORS: [&str; 6] = [" > ", " » ", "/", "\\", "::", ">"];
/// What may stand between an id and its path.
const ID_SEPARATORS: [&str; 3] = [" - ", " : ", "\t"];
const CELL_DELIMITERS: [char; 4] = [',', ';', '\t', '|'];
/// The length of an MD5, which is the shortest.
const MIN_CHECKSUM_DIGITS: usize = 32;
/// Among so many paths, some share a folder.
const MIN_LINES_TO_SHARE: usize = 20;
/// Among those, no more than this share start with a name that is new.
const MAX_DISTINCT_SHARE: f32 = 0.7;
/// The start of a line with more spaces and colons than this is more than the name of a folder.
const MAX_GAPS_IN_NAME: usize = 2;

/// If more than this share of the lines start as those of `find` do, nothing else matters.
const FIND_SHARE: f32 = 0.95;
/// The share of the lines that must hold the separator.
const MIN_PATH_SHARE: f32 = 0.5;
/// With more indented lines than this share, the file is an outline.
const MAX_INDENTED_SHARE: f32 = 0.1;

fn sniff(head: &Head<'_>) -> Confidence {
    let is_from_find = |line: &str| {
        line.starts_with("./") || line.starts_with('/') || line == "." || is_error(line)
    };
    if head.share(is_from_find) > FIND_SHARE {
        return Confidence::Likely.when(!ends_in_figures(head));
    }

    let is_indented =
        |line: &str| line.starts_with([' ', '\t', '│', '├', '└']) || line.starts_with("- ");
    let is_outline = head.share(is_indented) > MAX_INDENTED_SHARE;
    let is_markdown = head.lines().any(|line| line.starts_with("## "));
    let separator = commonest_separator(head);
    let has_paths = head.share(|line| line.contains(separator)) >= MIN_PATH_SHARE;
    if !has_paths || is_outline || is_markdown {
        return Confidence::No;
    }
    Confidence::Likely
        .when(has_ids(head) || !is_tabular(head) || has_commas_in_names(head, separator))
}

/// Whether it is a table of paths and their sizes.
fn ends_in_figures(head: &Head<'_>) -> bool {
    let ends_in_figure = |line: &str| {
        let split = line.rsplit_once(CELL_DELIMITERS);
        split.is_some_and(|(_, cell)| is_number(cell))
    };
    head.share(ends_in_figure) > FIND_SHARE && is_tabular(head)
}

/// A table's first row is a header without a path, and its delimiter parts a path from other cells.
/// A comma in a name has a space after it, or the path goes on behind it.
fn has_commas_in_names(head: &Head<'_>, separator: &str) -> bool {
    let is_one_path = |line: &str| match line.rsplit_once([',', ';']) {
        Some((before, after)) => {
            let is_spaced = after.starts_with(' ') && !is_number(after);
            let is_extension = |(_, end): (&str, &str)| end.starts_with(char::is_alphabetic);
            let goes_on = before.contains(separator) && after.contains(separator)
                || !line.contains('"') && after.rsplit_once('.').is_some_and(is_extension);
            line.contains(separator) && (is_spaced || goes_on)
        }
        None => true,
    };
    let has_no_header = head.lines().next().is_some_and(is_one_path);
    has_no_header && !head.text.contains(['\t', '|']) && head.share(is_one_path) > FIND_SHARE
}

/// The separator that most lines have; of equals, the earliest in [`SEPARATORS`].
fn commonest_separator(head: &Head<'_>) -> &'static str {
    let lines_with =
        |&separator: &&str| head.lines().filter(|line| line.contains(separator)).count();
    SEPARATORS
        .into_iter()
        .rev()
        .max_by_key(lines_with)
        .unwrap_or("/")
}

/// Whether every line starts with an id, as those of a taxonomy do, or with a checksum.
fn has_ids(head: &Head<'_>) -> bool {
    head.text.contains(" > ") && head.share(|line| split_id(line).is_some()) >= 1.0
        || head.share(|line| split_checksum(line).is_some()) >= 1.0
}

/// `sha256sum` and its like put two spaces before the path, or a space and a star.
fn split_checksum(line: &str) -> Option<(&str, &str)> {
    let (sum, rest) = line.split_once(' ')?;
    let is_sum =
        sum.len() >= MIN_CHECKSUM_DIGITS && sum.bytes().all(|byte| byte.is_ascii_hexdigit());
    Some((sum, rest.strip_prefix([' ', '*']).filter(|_| is_sum)?))
}

/// Other text has slashes too, but it has columns around them, or few lines start alike.
fn check_fit(head: &Head<'_>, separator: &str, has_ids: bool, reading: &mut Reading<'_>) {
    let lines = head
        .lines()
        .filter(|line| !line.starts_with('#') && !is_error(line));
    let paths = lines.map(|line| {
        split_id(line)
            .filter(|_| has_ids)
            .map_or(line, |(_, path)| path)
    });
    let has_columns =
        |path: &str| path.contains('\t') || path.contains("   ") || path.starts_with("// ");
    let tops: Vec<&str> = paths
        .clone()
        .filter(|path| path.contains(separator))
        .filter_map(|path| path.split(separator).next())
        .collect();
    let is_no_name = |top: &&str| top.matches([' ', ':', '=']).count() > MAX_GAPS_IN_NAME;
    let distinct_tops = HashSet::<&&str>::from_iter(&tops).len();
    let distinct_share = distinct_tops as f32 / tops.len().max(1) as f32;

    let is_scattered = tops.len() >= MIN_LINES_TO_SHARE && distinct_share > MAX_DISTINCT_SHARE;
    let has_no_folders = share(&tops, is_no_name) >= MIN_PATH_SHARE
        && (distinct_tops == tops.len() || separator == "/");
    let is_table = share(paths, has_columns) >= MIN_PATH_SHARE;
    if is_table || is_scattered || has_no_folders || machine::is_no_path_list(head) {
        reading.warnings.doubt(Problem::new(format!(
            "no format fits it: its lines are split at `{}`, but do not look like paths; {TRY_ANOTHER_FORMAT}",
            separator.trim()
        )));
    }
}

/// A line's id and its path. An id is one word that ends in a digit.
fn split_id(line: &str) -> Option<(&str, &str)> {
    if let Some(sum_and_path) = split_checksum(line) {
        return Some(sum_and_path);
    }
    let (id, path) = ID_SEPARATORS
        .iter()
        .filter_map(|separator| line.split_once(separator))
        .min_by_key(|(id, _)| id.len())?;
    let id = id.trim();
    let is_id = id.ends_with(|last: char| last.is_ascii_digit()) && !id.contains(' ');
    is_id.then_some((id, path))
}

fn read(
    input: &mut dyn BufRead,
    head: &Head<'_>,
    reading: &mut Reading<'_>,
) -> Result<(), Problem> {
    let separator = commonest_separator(head);
    let has_ids = has_ids(head);
    let mut paths = PathTree::new(separator);
    let mut has_begun = false;
    if head.is_guess() {
        reading.advice.if_flat = Some(TRY_ANOTHER_FORMAT);
        check_fit(head, separator, has_ids, reading);
    }

    each_line(input, |line, number| {
        // A name may start with `#` too, so without a space that is a comment only at the top.
        let is_comment = line.starts_with("# ")
            || line.starts_with('#') && !has_begun && !line.contains(separator);
        let is_report = !line.contains(separator) && is_tree_report(line, false);
        if is_comment || is_report || line.trim().is_empty() {
            return Ok(());
        }
        if is_error(line) {
            reading.warnings.add(Position::Line(number), line);
            return Ok(());
        }
        has_begun = true;

        let (id, path) = match split_id(line) {
            Some(id_and_path) if has_ids => id_and_path,
            _ => ("", line),
        };
        let node = paths.add(path, reading)?;
        reading.attribute(node, "id", id, || Position::Line(number))?;
        Ok(())
    })?;

    paths.finish(reading)?;
    Ok(())
}
