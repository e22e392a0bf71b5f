//! Reads the folded stacks that flame graphs are drawn from: `main;load;parse 30`.
//!
//! A line's count is its last frame's own. A comparison of two profiles has two counts, of which the
//! second is the newer.

use std::io::BufRead;

use crate::source::formats::lines::each_line;
use crate::source::formats::number::{is_digits, is_number};
use crate::source::formats::{Confidence, Format, Head, Input, Reading};
use crate::source::{Position, Problem};

pub const FOLDED: Format = Format {
    names: &["folded", "collapsed"],
    input: Input::Text,
    sniff,
    read,
};

/// The share of the lines that must end in a count.
const MIN_COUNTED_SHARE: f32 = 0.9;
/// The share of the lines that must have several frames.
const MIN_STACK_SHARE: f32 = 0.3;

fn sniff(head: &Head<'_>) -> Confidence {
    // In a table with semicolons, the last cell is the number or ends in a part of it.
    let is_stack = |line: &str| {
        split_count(line).is_some_and(|(stack, _)| {
            let last_frame = stack.rsplit(';').next().unwrap_or_default();
            !last_frame.is_empty() && !is_number(last_frame) && !stack.contains('\t')
        })
    };
    let first_line = head.lines().find(|line| !line.starts_with('#'));
    let fits = first_line.is_some_and(is_stack)
        && head.share(is_stack) >= MIN_COUNTED_SHARE
        && head.share(|line| line.contains(';')) >= MIN_STACK_SHARE;
    Confidence::Likely.when(fits && !head.has_named_columns())
}

fn read(
    input: &mut dyn BufRead,
    head: &Head<'_>,
    reading: &mut Reading<'_>,
) -> Result<(), Problem> {
    let has_two_counts = head
        .share(|line| split_count(line).is_some_and(|(rest, _)| split_count(rest).is_some()))
        >= 1.0;

    each_line(input, |line, number| {
        if line.trim().is_empty() || line.starts_with('#') {
            return Ok(());
        }
        let Some((mut stack, count)) = split_count(line) else {
            let warning = "expected a stack and a count; the line is left out";
            reading.warnings.add(Position::Line(number), warning);
            return Ok(());
        };
        if has_two_counts && let Some((rest, _)) = split_count(stack) {
            stack = rest;
        }
        let node = reading.descend(stack.split(';').map(str::trim))?;
        reading.builder.add_weight(node, count);
        Ok(())
    })
}

fn split_count(line: &str) -> Option<(&str, f64)> {
    let (stack, count) = line.trim_end().rsplit_once([' ', '\t'])?;
    let starts_with_digit = count.get(..1).is_some_and(is_digits);
    let count = count.parse().ok().filter(|_| starts_with_digit)?;
    Some((stack.trim_end(), count))
}
