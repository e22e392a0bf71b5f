//! Parses a long text piece by piece, as the parser holds all that it is given as a tree.
//!
//! A piece may start at a list item, or at a heading or paragraph that lies in no other block. The
//! items that are open there are opened again by a line each, whose events are then dropped:
//!
//! ```text
//! text            its second piece
//! - Fruit         - #
//!   1. Citrus       1. #
//!      - Lemon
//!      - Lime          - Lime
//! ```

use std::borrow::Cow;
use std::ops::Range;

use memchr::memchr;
use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};

/// What defines a link that may be used anywhere in the text, which must then be parsed whole.
const DEFINITION_MARK: &str = "]:";
/// An item that holds only an empty heading may be followed by any other item.
const STAND_IN: &str = "#\n";
/// More spaces after an item's mark make its text code.
const MAX_GAP: usize = 4;
const BLANKS: [char; 2] = [' ', '\t'];

/// A place where a piece can start.
#[derive(Default)]
struct Cut<'t> {
    /// That of a line's start.
    offset: usize,
    /// The line of each open item up to its text, from the outermost.
    leads: Vec<&'t str>,
}

/// Hands the events of a text to `take`, each with its place in the text. Those of lists may be
/// missing or doubled.
pub fn parse<E>(
    text: &str,
    options: Options,
    piece_bytes: usize,
    mut take: impl FnMut(Event<'_>, Range<usize>) -> Result<(), E>,
) -> Result<(), E> {
    let mut start = Cut::default();
    if !text.contains(DEFINITION_MARK) {
        while let Some(end) = next_line_start(text, start.offset + piece_bytes)
            && let Some(cut) = parse_to_last_cut(&text[..end], &start, options, &mut take)?
        {
            start = cut;
        }
    }

    // This is the last piece, or all from a block that is longer than one.
    let piece = start.piece_of(text);
    for (event, range) in start.events_of(&piece, options) {
        take(event, range)?;
    }
    Ok(())
}

/// What follows the last cut is left for the next piece, as later lines can change its meaning.
fn parse_to_last_cut<'t, E>(
    text: &'t str,
    start: &Cut<'t>,
    options: Options,
    take: &mut impl FnMut(Event<'_>, Range<usize>) -> Result<(), E>,
) -> Result<Option<Cut<'t>>, E> {
    let piece = start.piece_of(text);
    let mut blocks = OpenBlocks::new(text, start);
    let mut last_cut: Option<Cut<'t>> = None;
    let mut waiting = Vec::new();
    for (event, range) in start.events_of(&piece, options) {
        let cut_offset = blocks.cut_offset(&event, range.start);
        if let Some(offset) = cut_offset.filter(|&offset| offset > start.offset) {
            for (event, range) in waiting.drain(..) {
                take(event, range)?;
            }
            let cut = last_cut.get_or_insert_default();
            cut.offset = offset;
            cut.leads.clear();
            cut.leads.extend(blocks.leads.iter().flatten());
        }
        blocks.follow(&event, range.start);
        waiting.push((event, range));
    }
    Ok(last_cut)
}

impl<'t> Cut<'t> {
    fn piece_of(&self, text: &'t str) -> Cow<'t, str> {
        let rest = &text[self.offset..];
        if self.leads.is_empty() {
            return Cow::Borrowed(rest);
        }
        let lines = self.leads.iter().flat_map(|&lead| [lead, STAND_IN]);
        lines.chain([rest]).collect()
    }

    /// Those of what [`Self::piece_of`] gave, with their places in the whole text.
    fn events_of<'p>(
        &self,
        piece: &'p str,
        options: Options,
    ) -> impl Iterator<Item = (Event<'p>, Range<usize>)> + use<'p> {
        let mut events = Parser::new_ext(piece, options).into_offset_iter();
        let mut added_bytes = 0;
        for lead in &self.leads {
            added_bytes += lead.len() + STAND_IN.len();
            events.find(|(event, _)| matches!(event, Event::End(TagEnd::Heading(_))));
        }

        let offset = self.offset;
        let in_text = move |in_piece: usize| (offset + in_piece).saturating_sub(added_bytes);
        events.map(move |(event, range)| (event, in_text(range.start)..in_text(range.end)))
    }
}

/// What is open at an event.
struct OpenBlocks<'t> {
    text: &'t str,
    /// That of each open item, if it has one that can open it again.
    leads: Vec<Option<&'t str>>,
    /// How many quotes are open.
    quotes: usize,
    /// Where the line of the last item with a lead starts.
    last_item_line: Option<usize>,
}

impl<'t> OpenBlocks<'t> {
    fn new(text: &'t str, start: &Cut<'t>) -> Self {
        Self {
            text,
            leads: start.leads.iter().copied().map(Some).collect(),
            quotes: 0,
            last_item_line: None,
        }
    }

    /// Where the line of an event starts, if a piece can start with that event.
    fn cut_offset(&self, event: &Event<'_>, offset: usize) -> Option<usize> {
        match event {
            _ if self.quotes > 0 => None,
            Event::Start(Tag::Item) if self.leads.iter().all(Option::is_some) => {
                self.own_line_start(offset)
            }
            Event::Start(Tag::Heading { .. } | Tag::Paragraph) if self.leads.is_empty() => {
                self.own_line_start(offset)
            }
            _ => None,
        }
    }

    fn follow(&mut self, event: &Event<'_>, offset: usize) {
        match event {
            Event::Start(Tag::Item) => {
                let line_start = self.own_line_start(offset);
                self.last_item_line = line_start.or(self.last_item_line);
                let lead = line_start.and_then(|start| lead_of(&self.text[start..]));
                self.leads.push(lead);
            }
            Event::End(TagEnd::Item) => _ = self.leads.pop(),
            Event::Start(Tag::BlockQuote(_)) => self.quotes += 1,
            Event::End(TagEnd::BlockQuote(_)) => self.quotes -= 1,
            _ => {}
        }
    }

    /// Where the line of a block starts, unless another starts before it in that line. The parser's
    /// offset may lie in the white space before the block.
    fn own_line_start(&self, offset: usize) -> Option<usize> {
        let block = self.text.get(offset..)?;
        let block = block.trim_start_matches([' ', '\t', '\r', '\n']);
        let before = self.text[..self.text.len() - block.len()].trim_end_matches(BLANKS);
        let is_first = before.is_empty() || before.ends_with('\n');
        let is_new = self.last_item_line != Some(before.len());
        (is_first && is_new).then_some(before.len())
    }
}

/// The indent, the mark and the gap of an item whose text follows in the same line.
fn lead_of(item: &str) -> Option<&str> {
    let from_number = item.trim_start_matches(BLANKS);
    let from_mark = from_number.trim_start_matches(|letter: char| letter.is_ascii_digit());
    let from_gap = from_mark.strip_prefix(['-', '*', '+', '.', ')'])?;
    let text = match from_gap.strip_prefix('\t') {
        Some(text) => text,
        None => from_gap.trim_start_matches(' '),
    };
    let has_usual_gap = (1..=MAX_GAP).contains(&(from_gap.len() - text.len()));
    let has_text = text.starts_with(|letter: char| !letter.is_whitespace());
    (has_usual_gap && has_text).then(|| &item[..item.len() - text.len()])
}

fn next_line_start(text: &str, offset: usize) -> Option<usize> {
    let rest = text.as_bytes().get(offset..)?;
    Some(offset + memchr(b'\n', rest)? + 1)
}
