//! Reads Markdown, whose headings and list items are the nodes.
//!
//! Prose, code, comments and front matter are passed over. A line such as `key:: value`, as
//! Logseq writes it, is an attribute of the node above.

use std::io::BufRead;

use super::indentation::{OutlineStack, after_bullet, split_indent};
use crate::source::formats::lines::each_line;
use crate::source::formats::{Confidence, Format, Head, Input, Reading};
use crate::source::{Position, Problem};
use crate::tree::Limit;

pub const MARKDOWN: Format = Format {
    names: &["markdown", "md"],
    input: Input::Text,
    sniff,
    read,
};

/// More than this share of list items makes a text with a heading Markdown.
const ITEM_SHARE_WITH_HEADING: f32 = 0.3;
/// More than this share of list items makes any text Markdown.
const ITEM_SHARE_ALONE: f32 = 0.9;

const DEEPEST_HEADING: usize = 6;
/// A heading's rank is its level, and list items rank after them all.
const FIRST_LIST_RANK: usize = DEEPEST_HEADING + 1;
/// The marks that underline a heading, and the level that each gives it.
const UNDERLINES: [(char, usize); 2] = [('=', 1), ('-', 2)];
/// A line that is indented by this many columns is code, and no heading.
const CODE_INDENT: usize = 4;
/// How many marks make an underline or a horizontal rule.
const SHORTEST_RULE: usize = 2;
/// How many marks make the fence around code.
const SHORTEST_FENCE: usize = 3;

const FRONT_MATTER_FENCE: &str = "---";
const COMMENT_START: &str = "<!--";
const COMMENT_END: &str = "-->";
const CHECKBOXES: [&str; 3] = ["[ ] ", "[x] ", "[X] "];

fn sniff(head: &Head<'_>) -> Confidence {
    let has_subheading = head.lines().any(|line| line.starts_with("## "));
    let has_heading = head.lines().any(|line| hash_heading(line).is_some());
    let item_share = head.share(|line| list_item(line.trim_start()).is_some());
    let has_enough_items =
        has_heading && item_share > ITEM_SHARE_WITH_HEADING || item_share > ITEM_SHARE_ALONE;
    Confidence::Likely.when(has_subheading || has_enough_items)
}

fn read(
    input: &mut dyn BufRead,
    head: &Head<'_>,
    reading: &mut Reading<'_>,
) -> Result<(), Problem> {
    let has_front_matter = has_front_matter(head);
    let mut reader = Reader::default();
    each_line(input, |line, number| {
        if number == 1 && has_front_matter {
            reader.skip_until = Some(FRONT_MATTER_FENCE.to_owned());
        } else {
            reader.read_line(line, number, reading)?;
        }
        Ok(())
    })?;

    if reading.builder.node_count() == 1 {
        let warning = "it has no headings or list items; --format outline shows every line";
        reading.warnings.push(Problem::new(warning));
    }
    Ok(())
}

fn has_front_matter(head: &Head<'_>) -> bool {
    let second_line = head.lines().nth(1);
    head.text.starts_with(FRONT_MATTER_FENCE) && second_line.is_some_and(|line| line.contains(':'))
}

#[derive(Default)]
struct Reader {
    outline: OutlineStack,
    /// What ends the code, comment or front matter that is being skipped.
    skip_until: Option<String>,
    /// The previous line, if it was plain text that an underline would make a heading.
    previous_prose: Option<String>,
}

/// A heading or a list item.
struct Entry<'a> {
    rank: usize,
    text: &'a str,
}

impl Reader {
    fn read_line(
        &mut self,
        line: &str,
        number: usize,
        reading: &mut Reading<'_>,
    ) -> Result<(), Limit> {
        let (indent, text) = split_indent(line);
        let previous_prose = self.previous_prose.take();

        if let Some(end) = &self.skip_until {
            let ends_comment = end == COMMENT_END && text.contains(COMMENT_END);
            if ends_comment || text.starts_with(end.as_str()) {
                self.skip_until = None;
            }
            return Ok(());
        }
        self.skip_until = end_of_block_opened_by(text);

        let position = || Position::Line(number);
        if let Some(entry) = parse_entry(indent, text, previous_prose.as_deref()) {
            let (name, link) = without_markup(entry.text);
            let node = self.outline.add(&mut reading.builder, entry.rank, &name)?;
            reading.attribute(node, "url", link, position)?;
        } else if let Some((key, value)) = text.split_once(":: ")
            && let Some(node) = self.outline.last()
        {
            reading.attribute(node, key, value, position)?;
        } else if indent == 0 && !text.is_empty() && !text.starts_with('|') {
            self.previous_prose = Some(text.to_owned());
        }
        Ok(())
    }
}

/// What will end the code or the comment that this line opens, if it opens one.
fn end_of_block_opened_by(text: &str) -> Option<String> {
    let after_fence = text.trim_start_matches(['`', '~']);
    let fence = &text[..text.len() - after_fence.len()];
    if fence.len() >= SHORTEST_FENCE && !after_fence.contains('`') {
        return Some(fence.to_owned());
    }
    let opens_comment = text.starts_with(COMMENT_START) && !text.contains(COMMENT_END);
    opens_comment.then(|| COMMENT_END.to_owned())
}

/// The heading or list item that this line is, or that it makes of the line above.
fn parse_entry<'a>(
    indent: usize,
    text: &'a str,
    previous_prose: Option<&'a str>,
) -> Option<Entry<'a>> {
    if let Some(title) = previous_prose {
        for (mark, rank) in UNDERLINES {
            if is_rule(text, mark) {
                return Some(Entry { rank, text: title });
            }
        }
    }
    if indent < CODE_INDENT
        && let Some(heading) = hash_heading(text)
    {
        return Some(heading);
    }
    if is_rule(text, '-') || is_rule(text, '*') {
        return None;
    }
    Some(Entry {
        rank: FIRST_LIST_RANK + indent,
        text: list_item(text)?,
    })
}

/// Whether a line is a row of this mark, such as `---` or `* * *`.
fn is_rule(text: &str, mark: char) -> bool {
    text.len() >= SHORTEST_RULE && text.chars().all(|letter| letter == mark || letter == ' ')
}

/// Reads `## Title`, which may also be written `## Title ##`.
fn hash_heading(text: &str) -> Option<Entry<'_>> {
    let rest = text.trim_start_matches('#');
    let level = text.len() - rest.len();
    if !(1..=DEEPEST_HEADING).contains(&level) || !rest.starts_with([' ', '\t']) {
        return None;
    }

    let title = match rest.trim_end_matches('#').strip_suffix(' ') {
        Some(title) if !title.is_empty() => title,
        _ => rest,
    };
    Some(Entry {
        rank: level,
        text: title.trim(),
    })
}

/// The text of a list item, without its bullet or number and its checkbox.
fn list_item(text: &str) -> Option<&str> {
    let item = after_bullet(text)
        .or_else(|| after_number(text))?
        .trim_start();
    let after_checkbox = CHECKBOXES
        .iter()
        .find_map(|checkbox| item.strip_prefix(checkbox));
    Some(after_checkbox.unwrap_or(item))
}

/// The text after `12. ` or `12) `.
fn after_number(text: &str) -> Option<&str> {
    let rest = text.trim_start_matches(|letter: char| letter.is_ascii_digit());
    if rest.len() == text.len() {
        return None;
    }
    rest.strip_prefix(". ").or_else(|| rest.strip_prefix(") "))
}

/// The text without its emphasis and its links' targets, and the first of those targets.
fn without_markup(mut text: &str) -> (String, &str) {
    let mut plain = String::new();
    let mut first_link = None;
    while let Some((before, rest)) = text.split_once("](")
        && let Some((target, after)) = rest.split_once(')')
    {
        let (lead, label) = before.rsplit_once('[').unwrap_or((before, ""));
        plain += lead.trim_end_matches('!');
        plain += label;
        if first_link.is_none() {
            // After a space comes the link's title.
            first_link = target.split(' ').next();
        }
        text = after;
    }
    plain += text;

    let plain = plain.replace("**", "").replace('`', "");
    (plain, first_link.unwrap_or_default())
}
