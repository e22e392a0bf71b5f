//! A path on each line: the output of `find`, or a taxonomy such as `12 - Home > Garden`.

use std::io::BufRead;

use crate::source::formats::lines::each_line;
use crate::source::formats::table::is_tabular;
use crate::source::formats::{Coding, Format, Head, Likeness, Reading};
use crate::source::{Position, Problem};
use crate::tree::{Limit, NodeId};

pub const PATHS: Format = Format {
    names: &["paths"],
    coding: Coding::Text,
    sniff,
    read,
};

const SEPARATORS: [&str; 6] = [" > ", " » ", "/", "\\", "::", ">"];

fn sniff(head: &Head<'_>) -> Likeness {
    let is_indented = head
        .share(|line| line.starts_with([' ', '\t', '│', '├', '└']) || line.starts_with("- "))
        > 0.1;
    let is_find =
        head.share(|line| line.starts_with("./") || line.starts_with('/') || line == ".") > 0.95;
    let separator = separator(head);
    let has_paths = head.share(|line| line.contains(separator)) >= 0.5;
    let is_prose = head.lines().any(|line| line.starts_with("## "));
    Likeness::Likely.when(
        is_find || has_paths && !is_indented && !is_prose && (has_ids(head) || !is_tabular(head)),
    )
}

/// The one that most lines have; of equals, the least likely to be part of a name.
fn separator(head: &Head<'_>) -> &'static str {
    let uses = |separator: &&str| {
        head.lines()
            .filter(|line| line.contains(*separator))
            .count()
    };
    SEPARATORS.into_iter().rev().max_by_key(uses).unwrap_or("/")
}

fn has_ids(head: &Head<'_>) -> bool {
    head.text.contains(" > ") && head.share(|line| split_id(line).is_some()) >= 1.0
}

fn split_id(line: &str) -> Option<(&str, &str)> {
    let (id, path) = [" - ", " : ", "\t"]
        .iter()
        .filter_map(|mark| line.split_once(mark))
        .min_by_key(|(id, _)| id.len())?;
    let is_id = id.trim().ends_with(|last: char| last.is_ascii_digit()) && !id.trim().contains(' ');
    is_id.then(|| (id.trim(), path))
}

fn read(
    input: &mut dyn BufRead,
    head: &Head<'_>,
    reading: &mut Reading<'_>,
) -> Result<(), Problem> {
    let (mut paths, has_ids, mut has_begun) = (Paths::new(separator(head)), has_ids(head), false);
    each_line(input, |line, number| {
        let is_comment = line.starts_with("# ")
            || line.starts_with('#') && !has_begun && !line.contains(paths.separator);
        if !is_comment && !line.trim().is_empty() {
            let (id, path) = split_id(line).filter(|_| has_ids).unwrap_or(("", line));
            let node = paths.add(path, reading)?;
            reading.attribute(node, "id", id, || Position::Line(number))?;
            has_begun = true;
        }
        Ok(())
    })?;
    Ok(paths.finish(reading)?)
}

/// Adds paths to a tree, and at the end makes the folder that they were listed from its root.
pub struct Paths {
    separator: &'static str,
    /// The path of fewest names so far: its length, its node and its text.
    shortest: Option<(usize, NodeId, String)>,
    /// The last path's names and nodes, most of which the next path shares.
    last: Vec<NodeId>,
}

impl Paths {
    /// A start that every path shares is joined into the root's name, up to this many names.
    const LONGEST_ROOT: usize = 64;

    pub fn new(separator: &'static str) -> Self {
        Self {
            separator,
            shortest: None,
            last: Vec::new(),
        }
    }

    pub fn add(&mut self, path: &str, reading: &mut Reading<'_>) -> Result<NodeId, Limit> {
        // A file's name may begin or end with a space.
        let names = path.split(self.separator).map(|name| {
            if self.separator == "/" {
                name
            } else {
                name.trim()
            }
        });
        let (mut node, mut length) = (NodeId::ROOT, 0);
        for name in names.filter(|name| !name.is_empty()) {
            if self
                .last
                .get(length)
                .is_none_or(|&known| reading.builder.name(known) != name.as_bytes())
            {
                self.last.truncate(length);
                self.last.push(reading.child(node, name)?);
            }
            (node, length) = (self.last[length], length + 1);
        }
        if self
            .shortest
            .as_ref()
            .is_none_or(|(fewest, ..)| length < *fewest)
        {
            self.shortest = Some((length, node, path.to_owned()));
        }
        Ok(node)
    }

    pub fn finish(self, reading: &mut Reading<'_>) -> Result<(), Limit> {
        let Some((length, node, path)) = self
            .shortest
            .filter(|(length, ..)| *length <= Self::LONGEST_ROOT)
        else {
            return Ok(());
        };
        let holds_all = node.index() == length && reading.builder.holds_all_after(node);
        if holds_all && self.separator == "/" {
            (0..length).for_each(|_| reading.builder.remove_root_above_only_child());
            reading.builder.set_name(NodeId::ROOT, path)?;
            reading.keeps_root = true;
        }
        Ok(())
    }
}
