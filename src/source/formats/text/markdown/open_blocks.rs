//! Follows the parser's blocks, to tell where a text can be cut into pieces.

use pulldown_cmark::{Event, Tag, TagEnd};

/// More spaces after an item's mark make its text code.
const MAX_GAP: usize = 4;
const BLANKS: [char; 2] = [' ', '\t'];

/// What is open at an event.
pub struct OpenBlocks<'t> {
    text: &'t str,
    /// That of each open item, if it has one that can open it again.
    leads: Vec<Option<&'t str>>,
    /// How many quotes are open.
    quotes: usize,
    /// Where the line of the last item with a lead starts.
    last_item_line: Option<usize>,
}

impl<'t> OpenBlocks<'t> {
    pub fn new(text: &'t str, leads: &[&'t str]) -> Self {
        Self {
            text,
            leads: leads.iter().copied().map(Some).collect(),
            quotes: 0,
            last_item_line: None,
        }
    }

    /// Where the line of an event starts, if a piece can start with that event.
    pub fn cut_offset(&self, event: &Event<'_>, offset: usize) -> Option<usize> {
        match event {
            _ if self.quotes > 0 => None,
            Event::Start(Tag::Item) if self.leads.iter().all(Option::is_some) => {
                self.own_line_start(offset)
            }
            Event::Start(Tag::Heading { .. } | Tag::Paragraph) if self.leads.is_empty() => {
                // Right after the definition of a link, a line may be text that is not so elsewhere.
                let follows_blank_line = |&start: &usize| self.text[..start].ends_with("\n\n");
                self.own_line_start(offset).filter(follows_blank_line)
            }
            _ => None,
        }
    }

    /// That of each open item, where a piece can start.
    pub fn leads(&self) -> impl Iterator<Item = &'t str> {
        self.leads.iter().flatten().copied()
    }

    pub fn follow(&mut self, event: &Event<'_>, offset: usize) {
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
