//! Reads plain text in which indentation makes the levels, which includes the output of `tree`.

use std::io::BufRead;

use super::indentation::{OutlineStack, after_bullet, split_indent};
use crate::source::Problem;
use crate::source::formats::lines::each_line;
use crate::source::formats::{Confidence, Format, Head, Input, Reading};

pub const OUTLINE: Format = Format {
    names: &["outline"],
    input: Input::Text,
    sniff,
    read,
};

/// Any text is an outline at least, if a flat one.
fn sniff(_: &Head<'_>) -> Confidence {
    Confidence::Possible
}

fn read(
    input: &mut dyn BufRead,
    head: &Head<'_>,
    reading: &mut Reading<'_>,
) -> Result<(), Problem> {
    let is_from_tree = head.text.contains("── ");
    let mut outline = OutlineStack::default();
    each_line(input, |line, _| {
        let (indent, text) = split_indent(line);
        if text.is_empty() || is_from_tree && indent == 0 && is_tree_report(text) {
            return Ok(());
        }
        let name = after_bullet(text).unwrap_or(text);
        outline.add(&mut reading.builder, indent, name)?;
        Ok(())
    })
}

/// `tree` ends with a line such as `1 directory, 3 files` or `2 directories, 3 files`.
fn is_tree_report(text: &str) -> bool {
    text.starts_with(|first: char| first.is_ascii_digit()) && text.contains(" director")
}
