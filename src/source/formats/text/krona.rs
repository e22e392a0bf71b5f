//! Reads Krona's text format: on each line a count and then its levels, with tabs between them.
//! Without the counts, each line counts as 1.

use std::io::BufRead;

use super::outline::is_pasted_list;
use crate::source::formats::head::share;
use crate::source::formats::lines::each_line;
use crate::source::formats::number::{self, Decimal, is_number};
use crate::source::formats::quantity::{self, Letters};
use crate::source::formats::table::{is_common_header, is_tabular};
use crate::source::formats::{Confidence, Format, Head, Input, Reading};
use crate::source::{Position, Problem};

pub const KRONA: Format = Format {
    names: &["krona"],
    input: Input::Text,
    sniff,
    read,
};

/// The share of the lines that must start with a count and a name.
const MIN_KRONA_LINE_SHARE: f32 = 0.6;
/// With `a > b` in this share of the lines, the file is a taxonomy and its numbers are ids.
const TAXONOMY_SHARE: f32 = 0.5;
/// With a figure among the levels in this share of the lines, the file is likely a table.
const TABLE_SHARE: f32 = 0.5;
/// Without counts, this share of the lines must have several levels, and fewer start with a number.
const MIN_LEVELS_SHARE: f32 = 0.5;

fn sniff(head: &Head<'_>) -> Confidence {
    let is_taxonomy = head.share(|line| line.contains(" > ")) >= TAXONOMY_SHARE;
    if !head.text.contains('\t') || is_taxonomy || head.has_named_columns() || is_pasted_list(head)
    {
        return Confidence::No;
    }
    if has_counts(head) {
        Confidence::Certain
    } else {
        Confidence::Likely.when(has_only_levels(head))
    }
}

fn has_counts(head: &Head<'_>) -> bool {
    let is_krona_line = |line: &str| {
        let mut cells = line.split('\t');
        let count = cells.next();
        let top_level = cells.next();
        count.is_some_and(is_number) && !top_level.is_some_and(is_number)
    };
    let first_line = head.lines().find(|line| !line.starts_with('#'));
    first_line.is_some_and(is_krona_line) && head.share(is_krona_line) >= MIN_KRONA_LINE_SHARE
}

/// A table has a header, rows of one length, and may have blank cells. These lines have none of
/// that, and some start alike.
fn has_only_levels(head: &Head<'_>) -> bool {
    let lines = head.lines().filter(|line| !line.starts_with('#'));
    let rows: Vec<Vec<&str>> = lines
        .map(|line| line.trim_end().split('\t').collect())
        .collect();
    let Some((first, others)) = rows.split_first() else {
        return false;
    };

    let has_gaps = rows.iter().flatten().any(|cell| cell.trim().is_empty());
    let has_header = first.iter().any(|cell| is_common_header(cell));
    let first_recurs = others.iter().any(|row| row[0] == first[0]);
    let any_recurs = rows.array_windows().any(|[above, row]| above[0] == row[0]);
    (first_recurs || any_recurs && !has_header && !is_tabular(head))
        && !has_gaps
        && share(&rows, |row| row.len() > 1) >= MIN_LEVELS_SHARE
        && head.share(has_figure) < TABLE_SHARE
}

/// Whether a cell after the first is a number or a size.
fn has_figure(line: &str) -> bool {
    let mut cells = line.split('\t').skip(1);
    cells.any(|cell| quantity::parse_either(cell, Letters::Nothing).is_some())
}

fn read(
    input: &mut dyn BufRead,
    head: &Head<'_>,
    reading: &mut Reading<'_>,
) -> Result<(), Problem> {
    let has_counts = head.share(|line| is_number(split_count(line).0)) >= MIN_LEVELS_SHARE;
    let implied = head.lines().find_map(|line| {
        let (count, _) = split_count(line);
        number::implied_decimal(count)
    });
    let decimal = reading
        .options
        .decimal
        .or(implied)
        .unwrap_or(Decimal::Point);

    if head.is_guess() && head.share(has_figure) >= TABLE_SHARE {
        reading.warnings.doubt(Problem::new(
            "it was read as Krona's text, a count and its levels, but some levels are numbers; \
             if it is a table, give --format tsv",
        ));
    }

    each_line(input, |line, number| {
        if line.starts_with('#') || line.trim().is_empty() {
            return Ok(());
        }
        let (count, levels) = if has_counts {
            split_count(line)
        } else {
            ("1", line)
        };
        let node = reading.descend(levels.split('\t').map(str::trim))?;
        let weight = reading.parse_weight(count, decimal, || Position::Line(number));
        reading.builder.add_weight(node, weight.unwrap_or(0.0));
        Ok(())
    })
}

/// A line's count, and its levels.
fn split_count(line: &str) -> (&str, &str) {
    line.split_once('\t').unwrap_or((line, ""))
}
