//! Reads the output of `du`: on each line a size, a tab and a path. A folder's size is the total
//! of all that is in it.

use std::io::BufRead;

use super::path_tree::PathTree;
use crate::source::formats::lines::each_line;
use crate::source::formats::{Confidence, Format, Head, Input, Reading};
use crate::source::{Position, Problem};
use crate::tree::{Limit, Unit};

pub const DU: Format = Format {
    names: &["du"],
    input: Input::Text,
    sniff,
    read,
};

/// The share of the lines that must be a size and one more cell.
const MIN_DU_LINE_SHARE: f32 = 0.98;
/// The share of the lines that must hold the path of a file.
const MIN_PATH_SHARE: f32 = 0.5;

/// The suffixes of `du -h`, each [`SUFFIX_STEP`] times the one before.
const SIZE_SUFFIXES: &str = "BKMGTPE";
const SUFFIX_STEP: f64 = 1024.0;
/// What stands for a path in the last line of `du -c`.
const GRAND_TOTAL: &str = "total";

struct Size {
    amount: f64,
    unit: Unit,
}

fn sniff(head: &Head<'_>) -> Confidence {
    let is_du_line = |line: &str| parse_line(line).is_some_and(|(_, path)| !path.contains('\t'));
    let has_path =
        |line: &str| line.contains('/') && !line.contains(" > ") || line.ends_with("\t.");
    let looks_right =
        head.share(is_du_line) >= MIN_DU_LINE_SHARE && head.share(has_path) >= MIN_PATH_SHARE;
    Confidence::Certain.when(looks_right && head.options.levels.is_empty())
}

fn read(input: &mut dyn BufRead, _: &Head<'_>, reading: &mut Reading<'_>) -> Result<(), Problem> {
    let mut paths = PathTree::new("/");
    // A line that says `total` is held back. It names a real file only if another line follows.
    let mut held_total = None;

    each_line(input, |line, number| {
        if line.trim().is_empty() {
            return Ok(());
        }
        let Some((size, path)) = parse_line(line) else {
            let warning = "expected a size, a tab and a path; the line is left out";
            reading.warnings.add(Position::Line(number), warning);
            return Ok(());
        };

        if let Some(amount) = held_total.take() {
            add_total(&mut paths, GRAND_TOTAL, amount, reading)?;
        }
        if path == GRAND_TOTAL {
            held_total = Some(size.amount);
        } else {
            add_total(&mut paths, path, size.amount, reading)?;
        }
        if size.unit == Unit::Bytes {
            reading.builder.set_unit(Unit::Bytes);
        }
        Ok(())
    })?;

    paths.finish(reading)?;
    Ok(())
}

fn add_total(
    paths: &mut PathTree,
    path: &str,
    total: f64,
    reading: &mut Reading<'_>,
) -> Result<(), Limit> {
    let node = paths.add(path, reading)?;
    reading.builder.add_total(node, total);
    Ok(())
}

fn parse_line(line: &str) -> Option<(Size, &str)> {
    let (size, path) = line.split_once('\t')?;
    Some((parse_size(size.trim())?, path))
}

/// A bare number may count blocks or bytes, so it has no unit. A size such as `4.0K` is in bytes.
fn parse_size(text: &str) -> Option<Size> {
    let digits = text.trim_end_matches(|letter: char| letter.is_ascii_alphabetic());
    let number: f64 = digits.replace(',', ".").parse().ok()?;
    if number < 0.0 {
        return None;
    }

    let Some(suffix) = text[digits.len()..].chars().next() else {
        return Some(Size {
            amount: number,
            unit: Unit::Number,
        });
    };
    let steps = SIZE_SUFFIXES.find(suffix.to_ascii_uppercase())?;
    Some(Size {
        amount: (number * SUFFIX_STEP.powi(steps as i32)).round(),
        unit: Unit::Bytes,
    })
}
