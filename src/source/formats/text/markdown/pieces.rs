//! Parses a long text piece by piece, as the parser holds all that it is given as a tree.
//!
//! A piece may start at a list item, at the definition of a link in the margin, or after a blank
//! line at a heading or paragraph that lies in no other block. The items that are open there are
//! opened again by a line each, whose events are then dropped:
//!
//! ```text
//! text            its second piece
//! - Fruit         - #
//!   1. Citrus       1. #
//!      - Lemon
//!      - Lime          - Lime
//! ```

use std::borrow::Cow;
use std::cell::Cell;
use std::collections::HashMap;
use std::ops::Range;

use memchr::memchr;
use pulldown_cmark::{
    BrokenLink, BrokenLinkCallback, Event, OffsetIter, Options, Parser, Tag, TagEnd,
};

use super::open_blocks::OpenBlocks;

/// An item that holds only an empty heading may be followed by any other item.
const STAND_IN: &str = "#\n";

/// A text, with the places at which it is cut.
pub struct Pieces<'t> {
    text: &'t str,
    options: Options,
    pieces: Vec<Piece<'t>>,
    /// The address of each label, in lower case. A link may be defined in any piece.
    definitions: HashMap<String, String>,
    address_bytes_left: Cell<usize>,
}

#[derive(Default)]
pub struct Piece<'t> {
    /// Of whole lines.
    range: Range<usize>,
    /// The line of each open item up to its text, from the outermost.
    leads: Vec<&'t str>,
    /// How many bytes of its source only open those items again.
    added_bytes: usize,
}

impl<'t> Pieces<'t> {
    /// A piece has about `piece_bytes`, unless one block is longer.
    pub fn cut(text: &'t str, options: Options, piece_bytes: usize) -> Self {
        let mut this = Self {
            text,
            options,
            pieces: Vec::new(),
            definitions: HashMap::new(),
            address_bytes_left: Cell::new(text.len()),
        };
        let mut piece = Piece::default();
        let mut length = piece_bytes;
        while let Some(end) = next_line_start(text, piece.range.start + length) {
            piece.range.end = end;
            if let Some(next) = this.survey(&piece, Ending::AtLastCut) {
                piece.range.end = next.range.start;
                this.pieces.push(std::mem::replace(&mut piece, next));
                // Opening its items again must not cost more than the piece itself.
                length = piece_bytes.max(piece.added_bytes);
            } else {
                length = 2 * (end - piece.range.start);
            }
        }

        piece.range.end = text.len();
        if !this.pieces.is_empty() {
            this.survey(&piece, Ending::WithText);
        }
        this.pieces.push(piece);
        this
    }

    pub fn iter(&self) -> impl Iterator<Item = &Piece<'t>> {
        self.pieces.iter()
    }

    /// Hands the events of a piece to `take`, each with its place in the text. The items that are
    /// open at the piece's start have no start, and all have an end.
    pub fn parse<E>(
        &self,
        piece: &Piece<'_>,
        mut take: impl FnMut(Event<'_>, Range<usize>) -> Result<(), E>,
    ) -> Result<(), E> {
        let source = piece.source(self.text);
        for (mut event, range) in self.events(piece, &source) {
            if let Event::Start(Tag::Link { id, dest_url, .. } | Tag::Image { id, dest_url, .. }) =
                &mut event
                && let Some(address) = self.address_of(id)
            {
                *dest_url = address.into();
            }
            take(event, piece.in_text(range))?;
        }
        Ok(())
    }

    /// A long address that is used again and again must not fill the memory, so all of them
    /// together are no longer than the text.
    fn address_of(&self, label: &str) -> Option<&str> {
        let address = self.definitions.get(&label.to_lowercase())?;
        let bytes_left = self.address_bytes_left.get().checked_sub(address.len())?;
        self.address_bytes_left.set(bytes_left);
        Some(address)
    }

    /// Notes the links that a piece defines, and returns the last piece that can start within it.
    fn survey(&mut self, piece: &Piece<'t>, ending: Ending) -> Option<Piece<'t>> {
        let source = piece.source(self.text);
        let mut events = self.events(piece, &source);
        let mut blocks = OpenBlocks::new(self.text, &piece.leads);
        let mut next: Option<Piece<'t>> = None;
        let mut end_of_blocks = piece.range.start;
        for (event, range) in events.by_ref() {
            let Range { start: offset, end } = piece.in_text(range);
            // A list is not closed before the next block, however many definitions come first.
            if !matches!(
                event,
                Event::Start(Tag::List(_)) | Event::End(TagEnd::List(_))
            ) {
                end_of_blocks = end_of_blocks.max(end);
            }
            if let Some(start) = blocks.cut_offset(&event, offset)
                && start > piece.range.start
            {
                let next = next.get_or_insert_default();
                next.range = start..start;
                next.leads.clear();
                next.leads.extend(blocks.leads());
                let line_bytes = blocks.leads().map(|lead| lead.len() + STAND_IN.len());
                next.added_bytes = line_bytes.sum();
            }
            blocks.follow(&event, offset);
        }

        // Definitions make no events. Even in the margin, one may run on from an item above.
        let definitions = events.reference_definitions();
        let start_of = |span: &Range<usize>| piece.in_text(span.clone()).start;
        let starts = definitions.iter().map(|(_, link)| start_of(&link.span));
        let in_margin = starts.filter(|&start| self.text[..start].ends_with('\n'));
        if let Some(start) = in_margin.max().filter(|&start| start > end_of_blocks) {
            next = Some(Piece {
                range: start..start,
                ..Piece::default()
            });
        }

        let end = match ending {
            Ending::AtLastCut => next.as_ref()?.range.start,
            Ending::WithText => piece.range.end,
        };
        let mut found = Vec::new();
        for (label, definition) in definitions.iter() {
            if start_of(&definition.span) < end {
                found.push((label.to_lowercase(), definition.dest.to_string()));
            }
        }
        drop(events);
        for (label, address) in found {
            self.definitions.entry(label).or_insert(address);
        }
        next
    }

    /// Those of a piece's source, after the lines that open its items again.
    fn events<'s>(
        &'s self,
        piece: &Piece<'_>,
        source: &'s str,
    ) -> OffsetIter<'s, impl BrokenLinkCallback<'s> + use<'s, 't>> {
        // The parser stops finding links once their addresses are longer than its piece.
        let look_up = |link: BrokenLink<'s>| {
            let is_defined = self
                .definitions
                .contains_key(&link.reference.to_lowercase());
            is_defined.then(|| ("".into(), "".into()))
        };
        let parser = Parser::new_with_broken_link_callback(source, self.options, Some(look_up));
        let mut events = parser.into_offset_iter();
        for _ in &piece.leads {
            events.find(|(event, _)| matches!(event, Event::End(TagEnd::Heading(_))));
        }
        events
    }
}

/// Where a piece that is being surveyed will end.
#[derive(Clone, Copy)]
enum Ending {
    /// What follows that is left to the next piece, as later lines can change its meaning.
    AtLastCut,
    WithText,
}

impl<'t> Piece<'t> {
    /// How many items are open at its start.
    pub fn open_items(&self) -> usize {
        self.leads.len()
    }

    /// What the parser is given.
    fn source(&self, text: &'t str) -> Cow<'t, str> {
        let own_text = &text[self.range.clone()];
        if self.leads.is_empty() {
            return Cow::Borrowed(own_text);
        }
        let lines = self.leads.iter().flat_map(|&lead| [lead, STAND_IN]);
        lines.chain([own_text]).collect()
    }

    /// Where a stretch of its source is in the whole text.
    fn in_text(&self, stretch: Range<usize>) -> Range<usize> {
        let in_text = |offset: usize| (self.range.start + offset).saturating_sub(self.added_bytes);
        in_text(stretch.start)..in_text(stretch.end)
    }
}

fn next_line_start(text: &str, offset: usize) -> Option<usize> {
    let rest = text.as_bytes().get(offset..)?;
    Some(offset + memchr(b'\n', rest)? + 1)
}
