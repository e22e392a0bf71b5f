//! Reads Markdown, whose headings and list items are the nodes.
//!
//! Prose, code, comments and front matter are passed over. A line such as `key:: value`, as
//! Logseq writes it, is an attribute of the node above.
//!
//! pulldown-cmark finds the blocks and takes the markup off their text. But people nest lists by
//! eye, with one space or with eight, where CommonMark sees a sibling or a run-on line. So it is an
//! item's column that says where it belongs.

mod line_cursor;
mod open_blocks;
mod pieces;

use std::io::BufRead;
use std::ops::Range;

use pulldown_cmark::{CodeBlockKind, Event, Options, Tag, TagEnd};

use super::marks::Item;
use crate::source::Problem;
use crate::source::formats::indentation::{OutlineStack, after_checkbox, split_indent};
use crate::source::formats::lines::whole_text;
use crate::source::formats::{Confidence, Format, Head, Input, Reading};
use crate::tree::Limit;
use line_cursor::LineCursor;
use pieces::Pieces;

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

/// A heading's rank is its level, and list items rank after them all.
const FIRST_LIST_RANK: usize = 7;
const EXTENSIONS: Options = Options::ENABLE_TABLES
    .union(Options::ENABLE_STRIKETHROUGH)
    .union(Options::ENABLE_HEADING_ATTRIBUTES)
    .union(Options::ENABLE_PLUSES_DELIMITED_METADATA_BLOCKS);
/// Other tags in a name are more likely its own text, as in `Vec<T>`.
const HTML_TAGS: [&str; 16] = [
    "a", "b", "i", "u", "em", "strong", "code", "kbd", "sub", "sup", "span", "small", "mark",
    "img", "br", "!--",
];
/// The parser takes up to fifty times as much memory as the text that it is given.
const PIECE_BYTES: usize = 256 * 1024;
const FOOTNOTE_MARK: char = '^';
const PROPERTY_MARK: &str = ":: ";

fn sniff(head: &Head<'_>) -> Confidence {
    let has_subheading = head.lines().any(|line| line.starts_with("## "));
    // Further down, such a row is as likely to be a banner's edge.
    let has_underlined_title = head
        .lines()
        .nth(1)
        .is_some_and(|line| line.starts_with("==="));
    let has_heading = has_underlined_title || head.lines().any(|line| line.starts_with("# "));
    let item_share =
        head.share(|line| Item::parse(line.trim_start()).is_some_and(|item| item.is_markdown()));
    // A list that has other marks too is an outline, which tells levels by them.
    let has_other_marks = || {
        let mut items = head
            .lines()
            .filter_map(|line| Item::parse(line.trim_start()));
        items.any(|item| !item.is_markdown())
    };
    let has_enough_items = has_heading && item_share > ITEM_SHARE_WITH_HEADING
        || item_share > ITEM_SHARE_ALONE && !has_other_marks();
    Confidence::Likely.when(has_subheading || has_enough_items)
}

fn read(
    input: &mut dyn BufRead,
    head: &Head<'_>,
    reading: &mut Reading<'_>,
) -> Result<(), Problem> {
    let text = whole_text(input)?;
    // Without a key in it, what stands between two rules is no front matter.
    let mut options = EXTENSIONS;
    let has_key = head.lines().nth(1).is_some_and(|line| line.contains(':'));
    options.set(
        Options::ENABLE_YAML_STYLE_METADATA_BLOCKS,
        has_key && text.starts_with("---"),
    );

    read_in_pieces(text, options, PIECE_BYTES, reading)?;

    if reading.builder.node_count() == 1 {
        let doubt = "it has no headings or list items; --format outline shows every line";
        reading.warnings.doubt(Problem::new(doubt));
    } else if head.is_guess() {
        reading.advice.if_flat = Some("if it is not Markdown, give --format").filter(|_| {
            head.format_hint != "md" && !head.lines().any(|line| line.starts_with('#'))
        });
    }
    Ok(())
}

fn read_in_pieces(
    mut text: String,
    options: Options,
    piece_bytes: usize,
    reading: &mut Reading<'_>,
) -> Result<(), Problem> {
    // In code, the parser takes the two halves of a CRLF for the ends of different texts.
    if text.contains('\r') {
        text = text.replace("\r\n", "\n");
    }

    let mut reader = Reader {
        reading,
        outline: OutlineStack::default(),
        line: LineCursor::new(&text),
        entry: None,
        block: Block::Prose,
        starts_line: true,
        open_items: 0,
        open_quotes: 0,
        is_in_footnote: false,
    };
    let pieces = Pieces::cut(&text, options, piece_bytes);
    for piece in pieces.iter() {
        reader.open_items = piece.open_items();
        let result = pieces.parse(piece, |event, range| reader.read_event(event, range));
        result.map_err(|limit| Problem::from(limit).at(reader.line.position()))?;
    }
    Ok(())
}

struct Reader<'t, 'r, 'a> {
    reading: &'r mut Reading<'a>,
    outline: OutlineStack,
    line: LineCursor<'t>,
    /// The heading or item whose text is being read.
    entry: Option<Entry>,
    block: Block,
    /// Whether no text has come yet on this line.
    starts_line: bool,
    open_items: usize,
    open_quotes: usize,
    /// Whether the mark of a footnote, such as `[^1]`, is being read.
    is_in_footnote: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Block {
    Prose,
    /// A list that is indented too far is code to CommonMark.
    IndentedCode,
    /// Code in fences, front matter, a table, or the rest of a footnote.
    Skipped,
}

#[derive(Default)]
struct Entry {
    rank: usize,
    text: String,
    link: String,
    /// Whether its text starts with its own mark, as that of an item in a run-on line does.
    has_mark: bool,
}

impl Reader<'_, '_, '_> {
    fn read_event(&mut self, event: Event<'_>, range: Range<usize>) -> Result<(), Limit> {
        match event {
            Event::Start(Tag::BlockQuote(_)) => self.open_quotes += 1,
            Event::End(TagEnd::BlockQuote(_)) => self.open_quotes -= 1,
            _ => {}
        }
        match event {
            Event::Start(Tag::Item) => {
                // Of the bullets in `* * a`, the first has no text to be a node for.
                if range.start < self.line.end() && self.awaits_text() {
                    self.entry = None;
                }
                self.line.go_to(range.start);
                self.open_items += 1;
                self.start_entry(FIRST_LIST_RANK + self.line.item_column(range.start))?;
            }
            Event::End(TagEnd::Item) => {
                self.open_items -= 1;
                self.enter(Block::Prose)?;
            }
            // Logseq writes a heading as an item.
            Event::Start(Tag::Heading { .. }) if self.awaits_text() => {}
            // It heads a part of the text that is quoted, and none of this one.
            Event::Start(Tag::Heading { .. }) if self.open_quotes > 0 => {
                self.enter(Block::Prose)?;
            }
            Event::Start(Tag::Heading { level, .. }) => {
                self.line.go_to(range.start);
                self.start_entry(level as usize)?;
            }
            Event::End(TagEnd::Heading(_) | TagEnd::Paragraph) => {
                self.end_entry()?;
                self.starts_line = true;
            }
            // In a list without blank lines, no end of a paragraph comes before these.
            Event::Start(Tag::BlockQuote(_) | Tag::HtmlBlock) | Event::Rule
                if !self.awaits_text() =>
            {
                self.enter(Block::Prose)?;
            }
            Event::Start(Tag::CodeBlock(CodeBlockKind::Indented)) => {
                if self.continues_footnote(range.start) {
                    self.enter(Block::Skipped)?;
                } else {
                    self.enter(Block::IndentedCode)?;
                }
            }
            Event::Start(Tag::CodeBlock(_) | Tag::MetadataBlock(_) | Tag::Table(_)) => {
                self.enter(Block::Skipped)?;
            }
            Event::End(TagEnd::CodeBlock | TagEnd::MetadataBlock(_) | TagEnd::Table) => {
                self.enter(Block::Prose)?;
            }
            _ if self.block == Block::Skipped => {}
            Event::Text(_) if self.block == Block::IndentedCode => self.read_code(range)?,
            Event::SoftBreak | Event::HardBreak => {
                self.push_text(" ");
                self.starts_line = true;
            }
            // The parser takes a footnote of one word for the address of a link.
            Event::Start(Tag::Link { id, .. }) if id.starts_with(FOOTNOTE_MARK) => {
                self.meet_text(range.start)?;
                self.push_text("[");
                self.is_in_footnote = true;
            }
            Event::End(TagEnd::Link) if self.is_in_footnote => {
                self.push_text("]");
                self.is_in_footnote = false;
            }
            Event::Start(Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. }) => {
                self.meet_text(range.start)?;
                if let Some(entry) = self.entry.as_mut().filter(|entry| entry.link.is_empty()) {
                    entry.link = dest_url.into_string();
                }
            }
            Event::InlineHtml(tag) if is_html(&tag) => {}
            Event::Text(text) | Event::Code(text) | Event::InlineHtml(text) => {
                self.meet_text(range.start)?;
                self.push_text(&text);
            }
            _ => {}
        }
        Ok(())
    }

    fn enter(&mut self, block: Block) -> Result<(), Limit> {
        self.block = block;
        self.starts_line = true;
        self.end_entry()
    }

    /// What is indented below `[^1]: A note` is more of that note.
    fn continues_footnote(&mut self, offset: usize) -> bool {
        self.line.go_to(offset);
        let above = self.line.text_above().strip_prefix('[');
        above.is_some_and(|rest| rest.starts_with(FOOTNOTE_MARK) && rest.contains("]:"))
    }

    fn awaits_text(&self) -> bool {
        self.entry
            .as_ref()
            .is_some_and(|entry| entry.text.is_empty())
    }

    /// Looks at a line as it was written when its first text comes.
    fn meet_text(&mut self, offset: usize) -> Result<(), Limit> {
        if !std::mem::take(&mut self.starts_line) {
            return Ok(());
        }
        self.line.go_to(offset);
        let (indent, text) = split_indent(self.line.text());
        let is_in_list = self.open_items > 0;

        if Item::parse(text)
            .is_some_and(|item| item.has_bullet() || is_in_list && item.is_markdown())
        {
            self.start_marked_entry(indent)?;
        } else if let Some((key, value)) = text.split_once(PROPERTY_MARK) {
            self.end_entry()?;
            if let Some(node) = self.outline.last() {
                self.reading
                    .attribute(node, key, value, || self.line.position())?;
            }
        }
        Ok(())
    }

    fn read_code(&mut self, range: Range<usize>) -> Result<(), Limit> {
        let mut offset = range.start;
        while offset < range.end {
            self.line.go_to(offset);
            let (indent, text) = split_indent(self.line.text());
            if self.line.is_new() && Item::parse(text).is_some_and(|item| item.is_markdown()) {
                self.start_marked_entry(indent)?;
                self.push_text(text);
            }
            offset = self.line.end() + 1;
        }
        self.end_entry()
    }

    fn start_entry(&mut self, rank: usize) -> Result<(), Limit> {
        self.end_entry()?;
        self.starts_line = false;
        self.entry = Some(Entry {
            rank,
            ..Entry::default()
        });
        Ok(())
    }

    fn start_marked_entry(&mut self, indent: usize) -> Result<(), Limit> {
        self.start_entry(FIRST_LIST_RANK + indent)?;
        if let Some(entry) = &mut self.entry {
            entry.has_mark = true;
        }
        Ok(())
    }

    fn push_text(&mut self, text: &str) {
        if let Some(entry) = &mut self.entry {
            entry.text += text;
        }
    }

    fn end_entry(&mut self) -> Result<(), Limit> {
        let Some(entry) = self.entry.take() else {
            return Ok(());
        };
        let text = entry.text.trim();
        let item = Item::parse(text).filter(|_| entry.has_mark);
        let name = after_checkbox(item.map_or(text, |item| item.text));
        let node = self
            .outline
            .add(&mut self.reading.builder, entry.rank, name)?;
        self.reading
            .attribute(node, "url", &entry.link, || self.line.position())
    }
}

fn is_html(tag: &str) -> bool {
    let name = tag
        .trim_start_matches(['<', '/'])
        .split([' ', '>', '/'])
        .next();
    name.is_some_and(|name| HTML_TAGS.contains(&name))
}

#[cfg(test)]
mod tests;
