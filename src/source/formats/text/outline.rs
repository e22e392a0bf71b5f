//! Reads plain text in which indentation makes the levels, or else the marks of a list do.

use std::io::BufRead;

use super::machine;
use super::marks::{Item, MarkLevels};
use crate::source::Problem;
use crate::source::formats::head::share;
use crate::source::formats::indentation::{OutlineStack, split_indent};
use crate::source::formats::lines::each_line;
use crate::source::formats::number::is_number;
use crate::source::formats::printed::DRAWING;
use crate::source::formats::review::TRY_ANOTHER_FORMAT;
use crate::source::formats::{Confidence, Format, Head, Input, Reading};

pub const OUTLINE: Format = Format {
    names: &["outline"],
    input: Input::Text,
    sniff,
    read,
};

/// With a mark on this share of the lines, numbers are marks too, and no part of the names.
const LIST_SHARE: f32 = 0.6;
/// With fewer of its lines indented than this, a text is hardly an outline.
const MIN_INDENTED_SHARE: f32 = 0.15;
const MIN_UNDERLINE_MARKS: usize = 4;
/// With columns or a drawing inside this share of the names, they are more than names.
const LEFTOVER_SHARE: f32 = 0.3;

/// Any text is an outline at least, if a flat one.
fn sniff(head: &Head<'_>) -> Confidence {
    if is_pasted_list(head) {
        Confidence::Certain
    } else {
        Confidence::Possible
    }
}

/// A word processor puts a tab after each mark, which makes a list look like a table of two columns.
pub fn is_pasted_list(head: &Head<'_>) -> bool {
    let is_item = |line: &str| {
        let split = line.trim().split_once('\t');
        split.is_some_and(|(mark, text)| {
            !mark.contains(' ') && !text.contains('\t') && !is_number(text)
        })
    };
    let has_no_count = |line: &str| {
        let mark = line.trim().split('\t').next().unwrap_or_default();
        Item::parse(line.trim()).is_some()
            && (!is_number(mark) || mark.ends_with(['.', ')']) || mark == "1.1")
    };
    let is_header = |line: &str| line.trim().contains('\t') && Item::parse(line.trim()).is_none();
    !head.lines().next().is_some_and(is_header)
        && head.share(is_item) >= LIST_SHARE
        && is_list(head)
        && head.lines().any(has_no_count)
        && !head.has_named_columns()
}

pub fn read(
    input: &mut dyn BufRead,
    head: &Head<'_>,
    reading: &mut Reading<'_>,
) -> Result<(), Problem> {
    if (DRAWING.sniff)(head) != Confidence::No {
        return (DRAWING.read)(input, head, reading);
    }

    let is_list = is_list(head);
    let is_indented = head.lines().any(|line| split_indent(line).0 > 0);
    if head.is_guess() {
        check_fit(head, reading);
    }

    let mut outline = OutlineStack::default();
    let mut marks = MarkLevels::default();
    each_line(input, |line, _| {
        let (indent, text) = split_indent(line);
        if text.is_empty() {
            return Ok(());
        }
        let item = Item::parse(text).filter(|item| is_list || item.has_bullet());
        let rank = match &item {
            _ if is_indented || !is_list => indent,
            Some(item) => marks.level_of(item),
            None => {
                marks.close_all();
                indent
            }
        };
        let name = item.map_or(text, |item| item.text);
        outline.add(&mut reading.builder, rank, name)?;
        Ok(())
    })
}

/// Whether most lines have a bullet or a number.
fn is_list(head: &Head<'_>) -> bool {
    let has_mark = |line: &str| Item::parse(line.trim_start()).is_some();
    // A list starts at 1, which names that happen to start with numbers do not.
    let starts_well = |item_line: &str| {
        let line = item_line.trim_start().trim_start_matches('(');
        !line.starts_with(|first: char| first.is_ascii_digit())
            || line.starts_with(['0', '1']) && !line[1..].starts_with(char::is_numeric)
    };
    let first_item = head.lines().find(|line| has_mark(line));
    head.share(has_mark) >= LIST_SHARE && first_item.is_some_and(starts_well)
}

/// An outline has only a name on each line, and indents by a rule.
fn check_fit(head: &Head<'_>, reading: &mut Reading<'_>) {
    let has_leftovers = |line: &str| {
        let text = line.trim();
        let name = Item::parse(text).map_or(text, |item| item.text);
        name.contains(['\t', '─', '│']) || name.contains("   ")
    };
    let indents: Vec<usize> = head.lines().map(|line| split_indent(line).0).collect();
    let indented_share = share(&indents, |&indent| indent != indents[0]);

    let fault = if head.share(has_leftovers) >= LEFTOVER_SHARE {
        "its lines have columns, but each is shown as one name"
    } else if head.lines().any(is_underline) {
        "it has underlined headings, which only `markdown` takes for levels"
    } else if machine::is_no_outline(head) {
        "its lines look more like a program's than like names"
    } else if indented_share > 0.0 && indented_share < MIN_INDENTED_SHARE {
        "few of its lines are indented, so it is almost a flat list"
    } else {
        reading.advice.if_flat = Some("no format fits it, and --format chooses one");
        return;
    };
    if !reading.warnings.has_doubt() {
        let doubt = format!("no format fits it: {fault}; {TRY_ANOTHER_FORMAT}");
        reading.warnings.doubt(Problem::new(doubt));
    }
}

fn is_underline(line: &str) -> bool {
    let is_row_of = |mark: char| line.trim().chars().all(|letter| letter == mark);
    line.trim().len() >= MIN_UNDERLINE_MARKS && ['=', '-', '~'].into_iter().any(is_row_of)
}
