//! Reads listings of files: `ls -R`, and the long forms that [`Entry`] knows.
//!
//! A line gives a whole path, or a name within the folder of the last heading:
//!
//! ```text
//! ./docs:                      Directory of C:\docs
//! total 8
//! guide.pdf  notes.txt         01/03/2024  09:15    1,200 guide.pdf
//! ```

mod layout;

use std::borrow::Cow;
use std::io::BufRead;

use super::entry::{Entry, after_size};
use super::terminal::{self, each_result_line, first_word, result_lines, unescaped};
use crate::source::formats::path_tree::PathTree;
use crate::source::formats::{Format, Head, Input, Reading};
use crate::source::{Position, Problem};
use crate::tree::{Kind, Limit, NodeId, Unit};
use layout::{
    heading, is_block_total, is_in_columns, is_long, is_rule, is_summary, lists_folders_it_names,
    sniff, unheaded_folder, unquoted,
};

pub const LISTING: Format = Format {
    names: &["listing", "ls"],
    input: Input::Text,
    sniff,
    read,
};

fn read(
    input: &mut dyn BufRead,
    head: &Head<'_>,
    reading: &mut Reading<'_>,
) -> Result<(), Problem> {
    let text = terminal::without_colors(head.whole_lines());
    let lines = result_lines(head);
    let mut entries = lines
        .iter()
        .filter_map(|line| Entry::parse(line))
        .peekable();
    let has_entries = entries.peek().is_some();
    let has_whole_paths = entries.any(|entry| entry.path.trim_end_matches('/').contains('/'));
    let mut reader = Reader {
        paths: PathTree::of_files(&text),
        is_long: is_long(head) || has_entries && !lists_folders_it_names(head),
        is_in_columns: is_in_columns(&text),
        has_type_marks: head
            .lines()
            .any(|line| line.ends_with('/') || line.contains("/  ")),
        folder: None,
        unheaded_folder: unheaded_folder(&text).filter(|_| !has_whole_paths),
        may_be_heading: true,
        has_whole_paths,
        has_block_counts: lines.iter().take(2).any(|line| is_block_total(line)),
        is_after_rule: false,
    };
    each_result_line(input, head, reading, |line, number, reading| {
        reader.read_line(line, number, reading)?;
        Ok(())
    })?;
    if reading.builder.node_count() == 1 {
        return Err(Problem::new("no line of it lists a file"));
    }
    reader.paths.finish(reading)?;
    Ok(())
}

struct Reader {
    paths: PathTree,
    is_long: bool,
    is_in_columns: bool,
    /// Whether `ls -F` has put a mark such as `/` or `*` after the names.
    has_type_marks: bool,
    /// Whether `ls -s` has put a size before each name.
    has_block_counts: bool,
    /// That of the last heading.
    folder: Option<NodeId>,
    /// Where names go until there is a heading.
    unheaded_folder: Option<String>,
    may_be_heading: bool,
    /// Whether the entries need no headings, so that what looks like one is a tool's own remark.
    has_whole_paths: bool,
    /// Whether a rule has closed the entries, as one does above the totals of an archiver.
    is_after_rule: bool,
}

impl Reader {
    fn read_line(
        &mut self,
        line: &str,
        number: usize,
        reading: &mut Reading<'_>,
    ) -> Result<(), Limit> {
        let may_be_heading = std::mem::replace(&mut self.may_be_heading, line.trim().is_empty());
        if line.trim().is_empty() {
            return Ok(());
        }
        let has_begun = reading.builder.node_count() > 1;
        let closes_entries = self.has_whole_paths && has_begun && is_rule(line);
        if std::mem::replace(&mut self.is_after_rule, closes_entries) {
            return Ok(());
        }
        if self.is_long
            && let Some(entry) = Entry::parse(line)
        {
            return self.add_entry(&entry, reading);
        }

        if may_be_heading
            && !self.has_whole_paths
            && let Some(folder) = heading(line)
        {
            self.enter(unquoted(folder), reading)?;
        } else if !self.is_long {
            self.add_names(line, reading)?;
        } else if has_begun && !is_summary(line) {
            let warning = "expected a size, a date and a path; the line is left out";
            reading.warnings.add(Position::Line(number), warning);
        }
        Ok(())
    }

    fn enter(&mut self, folder: &str, reading: &mut Reading<'_>) -> Result<(), Limit> {
        let node = self.paths.add(folder, reading)?;
        reading.builder.set_kind(node, Kind::Folder);
        self.folder = Some(node);
        Ok(())
    }

    fn add_names(&mut self, line: &str, reading: &mut Reading<'_>) -> Result<(), Limit> {
        if self.has_block_counts && is_block_total(line) {
            return Ok(());
        }
        if !self.is_in_columns {
            return self.add_name(line, reading);
        }
        for name in line.split('\t').flat_map(|cell| cell.split("  ")) {
            self.add_name(name.trim(), reading)?;
        }
        Ok(())
    }

    fn add_name(&mut self, cell: &str, reading: &mut Reading<'_>) -> Result<(), Limit> {
        let Some((size, name)) = after_size(cell).filter(|_| self.has_block_counts) else {
            return self.add(cell, Kind::File, reading).map(drop);
        };
        if let Some(node) = self.add(name.trim_start(), Kind::File, reading)? {
            reading.builder.add_weight(node, size);
        }
        if first_word(cell).0.ends_with(char::is_alphabetic) {
            reading.builder.set_unit(Unit::Bytes);
        }
        Ok(())
    }

    fn add_entry(&mut self, entry: &Entry<'_>, reading: &mut Reading<'_>) -> Result<(), Limit> {
        let Some(node) = self.add(entry.path, entry.kind.unwrap_or(Kind::File), reading)? else {
            return Ok(());
        };
        reading.builder.add_weight(node, entry.size);
        reading.builder.set_unit(Unit::Bytes);
        if let Some(modified) = entry.modified {
            reading.builder.set_modified(node, modified);
        }
        Ok(())
    }

    /// Returns nothing for `.` and `..` within a folder, which are listed elsewhere.
    fn add(
        &mut self,
        written: &str,
        kind: Kind,
        reading: &mut Reading<'_>,
    ) -> Result<Option<NodeId>, Limit> {
        if self.folder.is_none()
            && let Some(folder) = self.unheaded_folder.take()
        {
            self.enter(&folder, reading)?;
        }
        let name = self.plain_name(written);
        let is_in_folder = self.folder.is_some();
        if name.is_empty() || name == ".." || name == "." && is_in_folder {
            return Ok(None);
        }

        let node = match self.folder {
            Some(folder) => reading.child(folder, &name)?,
            None => self.paths.add(&name, reading)?,
        };
        reading.builder.set_kind(node, kind);
        Ok(Some(node))
    }

    fn plain_name<'a>(&self, written: &'a str) -> Cow<'a, str> {
        let unmarked = match written.strip_suffix(['/', '*', '@', '|', '=']) {
            Some(name) if self.has_type_marks && !name.is_empty() => name,
            _ => written,
        };
        match self.paths.separator() {
            "/" => unescaped(unquoted(unmarked)),
            _ => Cow::Borrowed(unmarked),
        }
    }
}
