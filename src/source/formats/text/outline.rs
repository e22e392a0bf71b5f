//! Plain text in which indentation makes the levels.

use std::io::BufRead;

use super::{Indents, after_bullet, split_indent};
use crate::source::Problem;
use crate::source::formats::lines::each_line;
use crate::source::formats::{Coding, Format, Head, Likeness, Reading};

pub const OUTLINE: Format = Format {
    names: &["outline"],
    coding: Coding::Text,
    sniff,
    read,
};

/// Any text is an outline at least, if a flat one.
fn sniff(_: &Head<'_>) -> Likeness {
    Likeness::Possible
}

fn read(
    input: &mut dyn BufRead,
    head: &Head<'_>,
    reading: &mut Reading<'_>,
) -> Result<(), Problem> {
    let (mut indents, is_drawn) = (Indents::default(), head.text.contains("── "));
    each_line(input, |line, _| {
        let (indent, text) = split_indent(line);
        let is_tree_report = is_drawn
            && indent == 0
            && text.starts_with(|first: char| first.is_ascii_digit())
            && text.contains(" director");
        if !text.is_empty() && !is_tree_report {
            indents.add(
                &mut reading.builder,
                indent,
                after_bullet(text).unwrap_or(text),
            )?;
        }
        Ok(())
    })
}
