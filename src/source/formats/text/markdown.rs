//! Markdown, whose headings and list items are the nodes.

use std::io::BufRead;

use super::{Indents, after_bullet, split_indent};
use crate::source::formats::lines::each_line;
use crate::source::formats::{Coding, Format, Head, Likeness, Reading};
use crate::source::{Position, Problem};

pub const MARKDOWN: Format = Format {
    names: &["markdown", "md"],
    coding: Coding::Text,
    sniff,
    read,
};

/// List items rank after the six levels of heading.
const LIST_RANK: usize = 7;

fn sniff(head: &Head<'_>) -> Likeness {
    let headings = head.lines().filter(|line| heading(line).is_some()).count();
    let items = head.share(|line| list_item(line.trim_start()).is_some());
    Likeness::Likely.when(
        head.lines().any(|line| line.starts_with("## "))
            || headings > 0 && items > 0.3
            || items > 0.9,
    )
}

fn read(
    input: &mut dyn BufRead,
    head: &Head<'_>,
    reading: &mut Reading<'_>,
) -> Result<(), Problem> {
    let has_front_matter =
        head.text.starts_with("---") && head.lines().nth(1).is_some_and(|line| line.contains(':'));
    let mut reader = Reader {
        indents: Indents::default(),
        closer: None,
        paragraph: None,
    };
    each_line(input, |line, number| match number {
        1 if has_front_matter => {
            reader.closer = Some("---".to_owned());
            Ok(())
        }
        _ => reader.line(line, number, reading),
    })?;
    if reading.builder.node_count() == 1 {
        reading.warnings.push(Problem::new(
            "it has no headings or list items; --format outline shows every line",
        ));
    }
    Ok(())
}

struct Reader {
    indents: Indents,
    /// What ends the code, comment or front matter that is being skipped.
    closer: Option<String>,
    /// The previous line, if it was plain text that an underline would make a heading.
    paragraph: Option<String>,
}

impl Reader {
    fn line(
        &mut self,
        line: &str,
        number: usize,
        reading: &mut Reading<'_>,
    ) -> Result<(), Problem> {
        let ((indent, text), paragraph) = (split_indent(line), self.paragraph.take());
        if let Some(closer) = &self.closer {
            self.closer.take_if({
                let closes =
                    text.starts_with(closer.as_str()) || closer == "-->" && text.contains("-->");
                move |_| closes
            });
            return Ok(());
        }
        self.closer = opener(text);
        let consists_of = |mark: char| {
            text.len() >= 2 && text.chars().all(|letter| letter == mark || letter == ' ')
        };
        let underlined = ['=', '-']
            .into_iter()
            .position(consists_of)
            .zip(paragraph.as_deref())
            .map(|(level, title)| (level + 1, title));
        let item = || {
            list_item(text)
                .filter(|_| !consists_of('-') && !consists_of('*'))
                .map(|item| (LIST_RANK + indent, item))
        };
        let position = || Position::Line(number);
        match underlined
            .or_else(|| heading(text).filter(|_| indent < 4))
            .or_else(item)
        {
            Some((rank, text)) => {
                let (name, link) = without_markup(text);
                let node = self.indents.add(&mut reading.builder, rank, &name)?;
                reading.attribute(node, "url", link, position)?;
            }
            None => match text.split_once(":: ").zip(self.indents.last()) {
                Some(((key, value), node)) => reading.attribute(node, key, value, position)?,
                None => {
                    self.paragraph = (indent == 0 && !text.is_empty() && !text.starts_with('|'))
                        .then(|| text.to_owned());
                }
            },
        }
        Ok(())
    }
}

/// What will end the code or comment that this line opens.
fn opener(text: &str) -> Option<String> {
    let fence = &text[..text.len() - text.trim_start_matches(['`', '~']).len()];
    match fence.len() {
        3.. if !text[fence.len()..].contains('`') => Some(fence.to_owned()),
        _ => (text.starts_with("<!--") && !text.contains("-->")).then(|| "-->".to_owned()),
    }
}

fn heading(text: &str) -> Option<(usize, &str)> {
    let title = text.trim_start_matches('#');
    let level = text.len() - title.len();
    let unclosed = title
        .trim_end_matches('#')
        .strip_suffix(' ')
        .filter(|unclosed| !unclosed.is_empty());
    ((1..LIST_RANK).contains(&level) && title.starts_with([' ', '\t']))
        .then(|| (level, unclosed.unwrap_or(title).trim()))
}

fn list_item(text: &str) -> Option<&str> {
    let unnumbered = text.trim_start_matches(|digit: char| digit.is_ascii_digit());
    let numbered = [". ", ") "]
        .iter()
        .find_map(|mark| unnumbered.strip_prefix(mark))
        .filter(|_| unnumbered.len() < text.len());
    let item = after_bullet(text).or(numbered)?.trim_start();
    Some(
        ["[ ] ", "[x] ", "[X] "]
            .iter()
            .find_map(|check| item.strip_prefix(check))
            .unwrap_or(item),
    )
}

/// The text without its emphasis and its links' targets, and the first of those targets.
fn without_markup(mut text: &str) -> (String, &str) {
    let (mut plain, mut first_link) = (String::new(), None);
    while let Some((before, rest)) = text.split_once("](")
        && let Some((target, after)) = rest.split_once(')')
    {
        let (lead, label) = before.rsplit_once('[').unwrap_or((before, ""));
        plain.extend([lead.trim_end_matches('!'), label]);
        first_link = first_link.or(target.split(' ').next());
        text = after;
    }
    (
        (plain + text).replace("**", "").replace('`', ""),
        first_link.unwrap_or_default(),
    )
}
