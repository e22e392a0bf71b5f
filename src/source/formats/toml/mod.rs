//! Reads TOML, which is shown by its keys and values.
//!
//! The [`Parser`] gives one header, key or value at a time, and [`Tables`] adds each to the tree at
//! once, so that no model of the whole document is ever built beside that.

mod parser;
mod tables;

use std::io::BufRead;

use super::lines::whole_text;
use super::{Confidence, Format, Head, Input, Reading};
use crate::source::Problem;
use parser::Parser;
use tables::Tables;

pub const TOML: Format = Format {
    names: &["toml"],
    input: Input::Text,
    sniff,
    read,
};

/// More than this share of the lines must be `[sections]` or `key = value`.
const MIN_TOML_LINE_SHARE: f32 = 0.5;

fn sniff(head: &Head<'_>) -> Confidence {
    let looks_right = head.share(is_toml_line) > MIN_TOML_LINE_SHARE && head.text.contains('=');
    let parses = |mut trial: Reading<'_>| read_text(&head.text, &mut trial).is_ok();
    let may_parse = || !head.is_whole || Reading::new("", head.options).is_ok_and(parses);
    Confidence::Likely.when(looks_right && may_parse())
}

fn is_toml_line(line: &str) -> bool {
    let is_section = line.starts_with('[') && line.trim_end().ends_with(']');
    is_section
        || line
            .split_once('=')
            .is_some_and(|(key, _)| is_key(key.trim()))
}

fn is_key(text: &str) -> bool {
    let is_allowed = |letter: char| letter.is_alphanumeric() || "_-.\"".contains(letter);
    !text.is_empty() && text.chars().all(is_allowed)
}

fn read(input: &mut dyn BufRead, _: &Head<'_>, reading: &mut Reading<'_>) -> Result<(), Problem> {
    read_text(&whole_text(input)?, reading)
}

fn read_text(text: &str, reading: &mut Reading<'_>) -> Result<(), Problem> {
    let mut parser = Parser::new(text);
    let mut tables = Tables::new();
    while let Some(event) = parser.next_event()? {
        let added = tables.add(event, reading);
        added.map_err(|problem| problem.at(parser.position()))?;
    }
    Ok(())
}

#[cfg(test)]
mod tests;
