//! Reads trees that are drawn with lines, by `tree`, `npm ls`, `cargo tree`, Maven and others.
//!
//! ```text
//! ├── docs          |-- docs          ├─┬ left          +- junit        ├───docs
//! │   └── a.txt     |   `-- a.txt     │ └── pad         |  \- core      │       a.txt
//! ```
//!
//! The lines differ, but in all of them a name starts further right than its parent's.

use std::borrow::Cow;
use std::io::BufRead;

use super::facts::{Facts, are_inodes};
use super::terminal::{each_result_line, result_lines, unescaped};
use crate::source::formats::head::share;
use crate::source::formats::indentation::OutlineStack;
use crate::source::formats::{Confidence, Format, Head, InnerWeights, Input, Reading};
use crate::source::{Position, Problem};
use crate::tree::{Kind, Limit};

pub const DRAWING: Format = Format {
    names: &["tree"],
    input: Input::Text,
    sniff,
    read,
};

/// The share of the lines that must be drawn on. Maven surrounds its tree with a log.
const MIN_DRAWN_SHARE: f32 = 0.4;

/// What carries an outer branch past a line.
const GUIDES: &str = " \t\u{a0}|│┃║";
const CORNERS: &str = "├└╰┣┗╠╚┠┖|`+\\";
const DASHES: &str = "─━═-_┬┳╴";
/// What Maven puts before every line.
const LOG_PREFIX: &str = "[INFO] ";
/// Signs of tools that print more than their tree.
const CHATTER: [&str; 5] = [LOG_PREFIX, "BUILD SUCCESS", "───", "+---", "Done in "];
/// The headings with which `cargo tree` parts a package's dependencies.
const SECTIONS: [&str; 2] = ["[dev-dependencies]", "[build-dependencies]"];
/// What `tree` writes after a folder that it cannot read.
const UNREADABLE: &str = "[error opening dir]";

/// A line without its drawing.
struct Line<'a> {
    /// The column in which the text starts.
    column: usize,
    has_branch: bool,
    has_guide: bool,
    text: &'a str,
}

impl<'a> Line<'a> {
    fn parse(line: &'a str) -> Self {
        let line = line.strip_prefix(LOG_PREFIX).unwrap_or(line);
        let mut text = line;
        let mut has_branch = false;
        while !has_branch {
            if let Some(rest) = after_branch(text) {
                has_branch = true;
                text = rest;
            } else if let Some(rest) = text.strip_prefix(|letter| GUIDES.contains(letter)) {
                text = rest;
            } else {
                break;
            }
        }

        let drawing = &line[..line.len() - text.len()];
        Self {
            column: drawing.chars().count(),
            has_branch,
            has_guide: !drawing.trim().is_empty(),
            text: text.trim_end(),
        }
    }

    /// The rule of a table is drawn with the same marks, but has no name after it.
    fn is_named_branch(&self) -> bool {
        self.has_branch && self.text.contains(char::is_alphanumeric)
    }
}

/// What follows a corner, its dashes, and a space.
fn after_branch(text: &str) -> Option<&str> {
    let after_corner = text.strip_prefix(|letter| CORNERS.contains(letter))?;
    let rest = after_corner.trim_start_matches(|letter| DASHES.contains(letter));
    let is_box_drawing = !text.starts_with(|first: char| first.is_ascii());
    match rest.strip_prefix([' ', '\u{a0}']) {
        Some(name) if rest.len() < after_corner.len() || is_box_drawing => Some(name),
        Some(_) => None,
        // Without a space, what follows two or three dashes is the name: `├───_build`.
        None => {
            let dash = after_corner
                .chars()
                .next()
                .filter(|dash| "─-".contains(*dash))?;
            Some(after_corner.trim_start_matches(dash))
        }
    }
}

fn sniff(head: &Head<'_>) -> Confidence {
    let texts = result_lines(head);
    let lines: Vec<Line<'_>> = texts.iter().map(|text| Line::parse(text)).collect();
    let is_in_log = head.text.contains(LOG_PREFIX) || head.text.contains("BUILD SUCCESS");
    let is_drawn = |line: &Line<'_>| line.has_guide || line.column > 0;
    let is_markdown = head.lines().any(|line| line.starts_with("## "));
    let fits = lines.iter().any(Line::is_named_branch)
        && (is_in_log || share(&lines, is_drawn) >= MIN_DRAWN_SHARE);
    Confidence::Likely.when(fits && !is_markdown)
}

fn read(
    input: &mut dyn BufRead,
    head: &Head<'_>,
    reading: &mut Reading<'_>,
) -> Result<(), Problem> {
    // A drawing is an outline, and `inspect` has always said so.
    reading.format = "outline";
    reading.inner_weights = InnerWeights::UsuallyTotals;

    let texts = result_lines(head);
    let branches = texts.iter().map(|text| Line::parse(text));
    let has_facts = share(branches.filter(Line::is_named_branch), |line| {
        Facts::split(line.text).is_some()
    }) >= 1.0;
    let facts = texts
        .iter()
        .filter_map(|text| Facts::split(Line::parse(text).text));
    let figures: Vec<f64> = facts.filter_map(|(facts, _)| facts.size).collect();
    let mut reader = Reader {
        has_facts,
        has_inodes: are_inodes(figures),
        has_escapes: head.text.is_ascii() && head.text.contains("`-- "),
        has_chatter: CHATTER.iter().any(|sign| head.text.contains(sign)),
        ..Reader::default()
    };
    each_result_line(input, head, reading, |text, number, reading| {
        reader.read_line(&Line::parse(text), number, reading)?;
        Ok(())
    })?;
    reader.end_top_line(reading)?;
    Ok(())
}

#[derive(Default)]
struct Reader {
    outline: OutlineStack,
    /// Whether each name has facts in brackets before it.
    has_facts: bool,
    /// Whether the figure among those is no size.
    has_inodes: bool,
    has_escapes: bool,
    /// Whether a line at the margin is a node only if something is drawn below it.
    has_chatter: bool,
    /// The last line at the margin, until it is known whether anything hangs from it.
    top_line: Option<(String, usize)>,
    /// The section of `cargo tree` that applies in each column.
    sections: Vec<(usize, &'static str)>,
    /// The name of each open node as it was written, for `tree -f`, which repeats it.
    written_names: Vec<(usize, String)>,
    follows_blank: bool,
}

impl Reader {
    fn read_line(
        &mut self,
        line: &Line<'_>,
        number: usize,
        reading: &mut Reading<'_>,
    ) -> Result<(), Limit> {
        let follows_blank = std::mem::replace(&mut self.follows_blank, line.text.is_empty());
        if line.text.is_empty() || line.text == LOG_PREFIX.trim() {
            return Ok(());
        }
        if !line.has_guide && is_tree_report(line.text, follows_blank) {
            // With `--du` the report has a third figure, and the sizes were totals.
            let has_size = line
                .text
                .split(' ')
                .filter(|word| word.starts_with(char::is_numeric))
                .count()
                > 2;
            if !has_size && !line.text.contains("used in") {
                reading.inner_weights = InnerWeights::Own;
            }
            return Ok(());
        }

        self.sections.retain(|&(column, _)| column <= line.column);
        if let Some(section) = SECTIONS.into_iter().find(|&section| section == line.text) {
            self.sections.retain(|&(column, _)| column < line.column);
            self.sections.push((line.column, section));
            return Ok(());
        }
        self.sections.retain(|&(column, _)| column < line.column);

        if line.column == 0 {
            self.end_top_line(reading)?;
            self.top_line = Some((line.text.to_owned(), number));
            return Ok(());
        }
        if let Some((top, number)) = self
            .top_line
            .take_if(|_| line.has_guide || !self.has_chatter)
        {
            self.add(0, &top, number, reading)?;
        }
        if self.top_line.is_none() {
            self.add(line.column, line.text, number, reading)?;
        }
        Ok(())
    }

    /// Nothing hangs from the last line at the margin.
    fn end_top_line(&mut self, reading: &mut Reading<'_>) -> Result<(), Limit> {
        match self.top_line.take() {
            Some((top, number)) if !self.has_chatter => self.add(0, &top, number, reading),
            _ => Ok(()),
        }
    }

    fn add(
        &mut self,
        column: usize,
        text: &str,
        number: usize,
        reading: &mut Reading<'_>,
    ) -> Result<(), Limit> {
        let split = Facts::split(text).filter(|_| self.has_facts);
        let (facts, written) = split.unwrap_or((Facts::default(), text));
        let readable = written.strip_suffix(UNREADABLE).map(str::trim_end);
        let name = self.own_name(column, readable.unwrap_or(written));
        let node = self.outline.add(&mut reading.builder, column, &name)?;

        let size = facts.size.filter(|_| !self.has_inodes);
        Facts { size, ..facts }.apply(node, reading);
        if readable.is_some() {
            reading.builder.set_kind(node, Kind::Restricted);
        }
        if let Some((_, section)) = self.sections.last() {
            let section = section.trim_matches(['[', ']']);
            reading.attribute(node, "section", section, || Position::Line(number))?;
        }
        Ok(())
    }

    fn own_name<'a>(&mut self, column: usize, written: &'a str) -> Cow<'a, str> {
        let ancestors = self
            .written_names
            .partition_point(|&(open, _)| open < column);
        self.written_names.truncate(ancestors);
        let in_parent = self.written_names.last().and_then(|(_, parent)| {
            let rest = written.strip_prefix(parent.trim_end_matches('/'))?;
            rest.strip_prefix('/').filter(|name| !name.is_empty())
        });
        self.written_names.push((column, written.to_owned()));

        // `tree -F` marks a folder with a slash.
        let name = in_parent.unwrap_or(written);
        let name = name
            .strip_suffix('/')
            .filter(|name| !name.is_empty())
            .unwrap_or(name);
        if self.has_escapes {
            unescaped(name)
        } else {
            Cow::Borrowed(name)
        }
    }
}

/// `tree` ends with a line such as `2 directories, 3 files`, in the user's language.
pub fn is_tree_report(text: &str, follows_blank: bool) -> bool {
    let is_figure = |text: &str| text.starts_with(|first: char| first.is_ascii_digit());
    let has_two_counts = text
        .split_once(", ")
        .is_some_and(|(_, files)| is_figure(files));
    is_figure(text) && (text.contains(" director") || follows_blank && has_two_counts)
}
