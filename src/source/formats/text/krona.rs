//! Reads Krona's text format: on each line a count and then its levels, with tabs between them.

use std::io::BufRead;

use crate::source::formats::lines::each_line;
use crate::source::formats::number::{self, Decimal, is_number};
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

fn sniff(head: &Head<'_>) -> Confidence {
    let first_line = head.lines().find(|line| !line.starts_with('#'));
    let has_no_header = first_line.is_some_and(is_krona_line);
    let is_taxonomy = head.share(|line| line.contains(" > ")) >= TAXONOMY_SHARE;
    let has_levels = head.text.contains('\t') && !is_taxonomy;
    let looks_right =
        has_no_header && has_levels && head.share(is_krona_line) >= MIN_KRONA_LINE_SHARE;
    Confidence::Certain.when(looks_right && head.options.levels.is_empty())
}

fn is_krona_line(line: &str) -> bool {
    let mut cells = line.split('\t');
    let count = cells.next();
    let top_level = cells.next();
    count.is_some_and(is_number) && !top_level.is_some_and(is_number)
}

fn read(
    input: &mut dyn BufRead,
    head: &Head<'_>,
    reading: &mut Reading<'_>,
) -> Result<(), Problem> {
    let implied = head.lines().find_map(|line| {
        let (count, _) = split_count(line);
        number::implied_decimal(count)
    });
    let decimal = reading
        .options
        .decimal
        .or(implied)
        .unwrap_or(Decimal::Point);

    each_line(input, |line, number| {
        if line.starts_with('#') || line.trim().is_empty() {
            return Ok(());
        }
        let (count, levels) = split_count(line);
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
