//! Reads Org outlines, whose headings and list items are the nodes.
//!
//! ```text
//! * TODO [#A] Beds [1/2]   :spring:       Beds, with a `todo`, a `priority` and `tags`
//!   :PROPERTIES:
//!   :Effort: 3                            and an `Effort`
//!   :END:
//! ** Peas
//! ```

use std::io::BufRead;

use super::marks::Item;
use crate::source::formats::indentation::{OutlineStack, after_checkbox, split_indent};
use crate::source::formats::lines::each_line;
use crate::source::formats::{Confidence, Format, Head, Input, Reading};
use crate::source::{Position, Problem};
use crate::tree::{Limit, NodeId};

pub const ORG: Format = Format {
    names: &["org"],
    input: Input::Text,
    sniff,
    read,
};

/// A heading's rank is its number of stars, and list items rank after any that a line can hold.
const FIRST_LIST_RANK: usize = usize::MAX / 2;
const USUAL_STATES: [&str; 8] = [
    "TODO",
    "DONE",
    "NEXT",
    "WAITING",
    "STARTED",
    "SOMEDAY",
    "CANCELLED",
    "CANCELED",
];

fn sniff(head: &Head<'_>) -> Confidence {
    let stars = || head.lines().filter_map(|line| Some(split_stars(line)?.0));
    let has_levels = stars().any(|count| count == 1) && stars().any(|count| count == 2);
    let has_keywords = head.lines().any(|line| line.starts_with("#+")) && stars().next().is_some();
    Confidence::Likely.when(has_levels || has_keywords)
}

fn split_stars(line: &str) -> Option<(usize, &str)> {
    let rest = line.trim_start_matches('*');
    let stars = line.len() - rest.len();
    (stars > 0 && rest.starts_with(' ')).then(|| (stars, rest.trim()))
}

fn read(input: &mut dyn BufRead, _: &Head<'_>, reading: &mut Reading<'_>) -> Result<(), Problem> {
    let mut reader = Reader {
        states: USUAL_STATES.map(str::to_owned).into(),
        ..Reader::default()
    };
    each_line(input, |line, number| {
        reader.read_line(line, number, reading)?;
        Ok(())
    })?;

    if reading.builder.node_count() == 1 {
        let doubt = "it has no headings or list items; --format outline shows every line";
        reading.warnings.doubt(Problem::new(doubt));
    }
    Ok(())
}

#[derive(Default)]
struct Reader {
    outline: OutlineStack,
    /// The words that say how far a task has come.
    states: Vec<String>,
    within: Within,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Within {
    #[default]
    Text,
    /// From `#+BEGIN_SRC` or the like to its end.
    Block,
    Properties,
    OtherDrawer,
}

impl Reader {
    fn read_line(
        &mut self,
        line: &str,
        number: usize,
        reading: &mut Reading<'_>,
    ) -> Result<(), Limit> {
        let (indent, text) = split_indent(line);
        let first_word = text.split(' ').next().unwrap_or_default();
        let argument = text[first_word.len()..].trim();
        let keyword = first_word.to_ascii_uppercase();

        match self.within {
            Within::Block if keyword.starts_with("#+END") => self.within = Within::Text,
            Within::Block => {}
            _ if let Some((stars, heading)) = split_stars(line) => {
                self.within = Within::Text;
                self.add_heading(stars, heading, reading)?;
            }
            _ if keyword == ":END:" => self.within = Within::Text,
            Within::Properties => {
                let node = self.outline.last().unwrap_or(NodeId::ROOT);
                let key = first_word.trim_matches(':');
                reading.attribute(node, key, argument, || Position::Line(number))?;
            }
            Within::OtherDrawer => {}
            Within::Text if let Some(item) = Item::parse(text).filter(Item::is_markdown) => {
                let rank = FIRST_LIST_RANK + indent;
                self.add(rank, after_checkbox(item.text), reading)?;
            }
            Within::Text => self.read_keyword(&keyword, argument, reading)?,
        }
        Ok(())
    }

    fn read_keyword(
        &mut self,
        keyword: &str,
        argument: &str,
        reading: &mut Reading<'_>,
    ) -> Result<(), Limit> {
        match keyword {
            "#+TITLE:" => reading.builder.set_name(NodeId::ROOT, argument)?,
            "#+TODO:" | "#+SEQ_TODO:" => {
                let states = argument
                    .split_whitespace()
                    .filter_map(|word| word.split('(').next());
                self.states = states.chain(USUAL_STATES).map(str::to_owned).collect();
            }
            ":PROPERTIES:" => self.within = Within::Properties,
            ":LOGBOOK:" => self.within = Within::OtherDrawer,
            _ if keyword.starts_with("#+BEGIN") => self.within = Within::Block,
            _ => {}
        }
        Ok(())
    }

    fn add_heading(
        &mut self,
        stars: usize,
        heading: &str,
        reading: &mut Reading<'_>,
    ) -> Result<(), Limit> {
        let (state, title) = match heading.split_once(' ') {
            Some((word, rest)) if self.states.iter().any(|state| state == word) => {
                (word, rest.trim_start())
            }
            _ => ("", heading),
        };
        let (priority, title) = match title
            .strip_prefix("[#")
            .and_then(|rest| rest.split_once("] "))
        {
            Some((priority, rest)) => (priority, rest),
            None => ("", title),
        };
        let (title, tags) = match title.rsplit_once([' ', '\t']) {
            Some((rest, tags))
                if tags.len() > 2 && tags.starts_with(':') && tags.ends_with(':') =>
            {
                (rest, tags)
            }
            _ => (title, ""),
        };

        let node = self.add(stars, title, reading)?;
        reading.store_attribute(node, "todo", state)?;
        reading.store_attribute(node, "priority", priority)?;
        reading.store_attribute(node, "tags", &tags.trim_matches(':').replace(':', ", "))
    }

    fn add(
        &mut self,
        rank: usize,
        title: &str,
        reading: &mut Reading<'_>,
    ) -> Result<NodeId, Limit> {
        let (name, link) = without_links(without_progress(title.trim()));
        let node = self.outline.add(&mut reading.builder, rank, &name)?;
        reading.store_attribute(node, "url", link)?;
        Ok(node)
    }
}

/// Takes `[1/3]` or `[50%]` off the end.
fn without_progress(title: &str) -> &str {
    let is_progress = |text: &str| {
        text.contains(['/', '%'])
            && text
                .chars()
                .all(|letter| letter.is_ascii_digit() || "/%".contains(letter))
    };
    match title
        .strip_suffix(']')
        .and_then(|rest| rest.rsplit_once(" ["))
    {
        Some((name, progress)) if is_progress(progress) => name.trim_end(),
        _ => title,
    }
}

/// The text with each `[[target][label]]` as its label, and the first of those targets.
fn without_links(mut text: &str) -> (String, &str) {
    let mut plain = String::new();
    let mut first_target = None;
    while let Some((before, rest)) = text.split_once("[[")
        && let Some((link, after)) = rest.split_once("]]")
    {
        let (target, label) = link.split_once("][").unwrap_or((link, link));
        first_target.get_or_insert(target);
        plain += before;
        plain += label;
        text = after;
    }
    (plain + text, first_target.unwrap_or_default())
}
