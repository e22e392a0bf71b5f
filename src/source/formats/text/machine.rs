//! Tells the lines that are written for a machine from those that name something.
//!
//! No list of languages is ever complete, so this goes by what they have in common: comments, and
//! punctuation that names seldom have. Any one name may have it too, so only a share of the lines
//! means anything.
//!
//! [`is_script`] and [`is_program`] are strict, as they take a text away from the other readers. The
//! rest are looser, and serve a reader that has to say how well a text fits.

use super::marks::Item;
use crate::source::formats::Head;
use crate::source::formats::head::{CODE_FENCE, share};

/// With this share of such lines, a text is not a list of names.
const MACHINE_SHARE: f32 = 0.25;
/// Fewer such lines than this are chance, however short the text is.
const MIN_MACHINE_LINES: usize = 3;
/// The share of the lines that must end like those of a program.
const CODE_SHARE: f32 = 0.35;

const CODE_STARTS: [&str; 9] = [
    "// ", "/// ", "//! ", "def ", "import ", "return ", "if ", "for ", "class ",
];
/// How the first line of a script starts.
const SCRIPT_STARTS: [&str; 4] = ["#!/", "#! /", "%!PS", "<?php"];
const PREPROCESSOR_STARTS: [&str; 3] = ["#include ", "#define ", "#ifndef "];
const COMMENT_STARTS: [&str; 9] = ["#", "// ", "///", "/*", "*/", "% ", "%%", "dnl ", "\" "];
const STATEMENT_ENDS: [&str; 7] = [";", "{", "(", "[", "=", " \\", "\","];
const OPERATORS: [&str; 9] = [" = ", ":=", "==", "=\"", "${", "$(", "&&", "\\\"", "</"];
/// The names of files have these more often than those in an outline.
const RARE_IN_OUTLINES: [char; 6] = ['{', '}', '=', '\\', '^', '|'];

/// Whether it has marks that would pass for comments or headings. Markdown may quote them, behind
/// a fence.
pub fn is_script(head: &Head<'_>) -> bool {
    let first = head.lines().next().unwrap_or_default();
    let mut unfenced = head
        .lines()
        .take_while(|line| !line.starts_with(CODE_FENCE));
    starts_with_any(first, &SCRIPT_STARTS)
        || unfenced.any(|line| starts_with_any(line, &PREPROCESSOR_STARTS))
}

pub fn is_program(head: &Head<'_>) -> bool {
    head.share(is_code) >= CODE_SHARE
}

/// Whether too many of the lines are no items of an outline.
pub fn is_no_outline(head: &Head<'_>) -> bool {
    has_many(head, |line| {
        let text = Item::parse(line).map_or(line, |item| item.text);
        is_comment(line) || has_syntax(text) || text.contains(RARE_IN_OUTLINES) || has_call(text)
    })
}

/// Whether too many of the lines are no paths. A list of those may have comments.
pub fn is_no_path_list(head: &Head<'_>) -> bool {
    has_many(head, |line| {
        !line.starts_with('#') && (is_comment(line) || has_syntax(line) || has_several_paths(line))
    })
}

/// Whether the `##` lines are a program's comments, and no headings. Markdown fences its code off.
pub fn is_no_markdown(head: &Head<'_>) -> bool {
    !head.text.contains(CODE_FENCE)
        && has_many(head, |line| has_syntax(line) && Item::parse(line).is_none())
}

fn has_many(head: &Head<'_>, is_for_machine: impl Fn(&str) -> bool) -> bool {
    let verdicts: Vec<bool> = head
        .lines()
        .map(|line| is_for_machine(line.trim()))
        .collect();
    let found = verdicts.iter().filter(|&&verdict| verdict).count();
    found >= MIN_MACHINE_LINES && share(verdicts, |verdict| verdict) >= MACHINE_SHARE
}

fn is_code(line: &str) -> bool {
    let line = line.trim();
    let ends_statement =
        line.ends_with(';') && line.matches(';').count() == 1 && line.contains(['(', '=']);
    let is_statement =
        starts_with_any(line, &CODE_STARTS) || line.contains(" = ") && line.contains('(');
    let is_graph = line.contains("-->");
    ends_statement || is_statement || is_graph || line.ends_with('{') || line == "}"
}

/// A hashtag or a ticket's number starts like a comment, but has no space behind its mark.
fn is_comment(line: &str) -> bool {
    let is_tag = line
        .strip_prefix('#')
        .is_some_and(|rest| rest.starts_with(char::is_alphanumeric));
    !is_tag && starts_with_any(line, &COMMENT_STARTS)
}

fn has_syntax(line: &str) -> bool {
    // With a figure on the line, a dollar sign is a price's.
    let has_variable = line.contains(" $") && !line.contains(char::is_numeric);
    STATEMENT_ENDS.iter().any(|end| line.ends_with(end))
        || OPERATORS.iter().any(|operator| line.contains(operator))
        || has_variable
        || matches!(line, "}" | ")" | "]" | "end" | "fi" | "esac")
}

/// As in `add(a, b)`. A name has a space before its bracket, or else a plural's `(s)`.
fn has_call(line: &str) -> bool {
    let is_call = |&[last, mark]: &[u8; 2]| last.is_ascii_alphanumeric() && mark == b'(';
    let is_plural = line.contains("(s)");
    let names_function = line.ends_with("()");
    !is_plural && !names_function && line.as_bytes().array_windows().any(is_call)
}

/// As a command has. `Home / Garden` has a space on both sides of its slash.
fn has_several_paths(line: &str) -> bool {
    let starts_path = |&[gap, slash, next]: &[u8; 3]| gap == b' ' && slash == b'/' && next != b' ';
    line.starts_with('/') && line.as_bytes().array_windows().any(starts_path)
}

fn starts_with_any(line: &str, starts: &[&str]) -> bool {
    starts.iter().any(|start| line.starts_with(start))
}
