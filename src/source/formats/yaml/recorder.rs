//! Writes the parser's events onto a [`Tape`], and works out what merge keys bring into their maps.
//!
//! ```text
//! base: &base {size: 1, unit: kg}
//! heavy: {<<: *base, size: 9}         is read as {size: 9, unit: kg}
//! ```

use std::ops::Range;

use granit_parser::{Event, Parser, ScalarStyle, ScanError, Span, StrInput};
use rustc_hash::{FxHashMap, FxHashSet};

use super::tape::{Entry, Record, Tape, TooLarge};
use crate::source::{Position, Problem};
use crate::tree::MAX_DEPTH;

/// The number that the parser gives where there is no anchor.
const NO_ANCHOR: usize = 0;
const MERGE_KEY: &str = "<<";
/// A key and its value.
const MEMBERS_OF_ONE_KEY: usize = 2;
/// A level of a tree can be a map, a list and another map. So the tree's own limit is met first.
const MAX_NESTING: usize = 4 * MAX_DEPTH;
/// Anything may turn out to be a key, so the parser holds back up to so many letters.
const MAX_KEY_LETTERS: usize = 64 * 1024;

#[derive(Debug, thiserror::Error)]
#[error("an alias lies inside what it stands for")]
struct RecursiveAlias;

/// The part of the tape that has a key and its value.
type Pair = Range<usize>;

/// A list or a map whose end is still to come.
#[derive(Default)]
struct Collection {
    anchor: usize,
    start: usize,
    line: usize,
    is_map: bool,
    /// Keys and values both count.
    members: usize,
    key_starts: Vec<usize>,
    /// Whether the next member is the value of a merge key.
    awaits_merge: bool,
    /// Whether it is such a value, or lies in a list that is.
    is_merged: bool,
    /// What the maps that are merged into it hold, the strongest first.
    inherited: Vec<Pair>,
}

struct Anchored {
    range: Range<usize>,
    /// What it gives to a map that it is merged into.
    pairs: Vec<Pair>,
}

#[derive(Default)]
struct Recorder {
    tape: Tape,
    open: Vec<Collection>,
    anchors: FxHashMap<usize, Anchored>,
    inherited_count: usize,
}

pub fn record(text: &str) -> Result<Tape, Problem> {
    let mut recorder = Recorder::default();
    let mut events = events_of(text).peekable();
    while let Some(event) = events.next() {
        let (event, span) = event.map_err(syntax_problem)?;
        let next = events.peek().and_then(|next| next.as_ref().ok());
        let taken = recorder.take(&event, span, next.map(|(next, _)| next));
        taken.map_err(|problem| problem.at(Position::Line(span.start.line())))?;
    }
    Ok(recorder.tape)
}

impl Recorder {
    fn take(
        &mut self,
        event: &Event<'_>,
        span: Span,
        next: Option<&Event<'_>>,
    ) -> Result<(), Problem> {
        let line = span.start.line();
        match *event {
            // A document with nothing in it, as after a last `---`, is none.
            Event::Scalar { .. } if self.open.is_empty() && span.is_empty() => Ok(()),
            Event::Scalar {
                ref value,
                style,
                anchor_id,
                ..
            } => {
                let is_merge = value == MERGE_KEY && is_plain(style) && anchor_id == NO_ANCHOR;
                if is_merge && next.is_some_and(|next| self.can_merge(next)) {
                    return self.add_member(line, Entry::Merge);
                }
                let start = self.tape.end();
                self.add_member(line, scalar(value, style, span.is_empty()))?;
                self.note_anchor(anchor_id, start, Vec::new());
                Ok(())
            }
            Event::Alias { anchor_id, .. } => self.add_alias(line, anchor_id),
            Event::MappingStart { anchor_id, .. } => {
                self.open(line, anchor_id, Entry::Map { has_one_key: false })
            }
            Event::SequenceStart { anchor_id, .. } => self.open(line, anchor_id, Entry::List),
            Event::MappingEnd { .. } | Event::SequenceEnd { .. } => self.close(line),
            _ => Ok(()),
        }
    }

    /// Whether a key is due, and this event would start a value that can be merged.
    fn can_merge(&self, value: &Event<'_>) -> bool {
        let is_key_due = self.open.last().is_some_and(Collection::awaits_key);
        let has_pairs = |anchored: &Anchored| !anchored.pairs.is_empty();
        is_key_due
            && match value {
                Event::Alias { anchor_id, .. } => {
                    self.anchors.get(anchor_id).is_some_and(has_pairs)
                }
                Event::MappingStart { .. } | Event::SequenceStart { .. } => true,
                _ => false,
            }
    }

    /// Whether the next member is to be merged into a map.
    fn is_merge_due(&self) -> bool {
        let parent = self.open.last();
        parent.is_some_and(|parent| parent.awaits_merge || parent.is_merged && !parent.is_map)
    }

    fn add_member(&mut self, line: usize, entry: Entry<'_>) -> Result<(), Problem> {
        if let Some(parent) = self.open.last_mut() {
            if parent.awaits_key() {
                parent.key_starts.push(self.tape.end());
            }
            parent.members += 1;
            parent.awaits_merge = matches!(entry, Entry::Merge);
        }
        self.tape.entry_count += 1;
        self.tape.push(&Record { line, entry })
    }

    fn add_alias(&mut self, line: usize, anchor: usize) -> Result<(), Problem> {
        let Some(anchored) = self.anchors.get(&anchor) else {
            return Err(Problem::new(RecursiveAlias));
        };
        let range = anchored.range.clone();
        if self.is_merge_due() {
            self.inherit(anchored.pairs.clone())?;
        }
        self.add_member(line, Entry::Alias(range))
    }

    fn open(&mut self, line: usize, anchor: usize, entry: Entry<'_>) -> Result<(), Problem> {
        let collection = Collection {
            anchor,
            start: self.tape.end(),
            line,
            is_map: matches!(entry, Entry::Map { .. }),
            is_merged: self.is_merge_due(),
            ..Collection::default()
        };
        self.add_member(line, entry)?;
        self.open.push(collection);
        Ok(())
    }

    fn close(&mut self, line: usize) -> Result<(), Problem> {
        let Some(ended) = self.open.pop() else {
            return Ok(());
        };
        let are_pairs_wanted = ended.anchor != NO_ANCHOR || ended.is_merged;
        let mut key_count = ended.key_starts.len();
        let mut pairs = ended.inherited;
        if ended.is_map && (are_pairs_wanted || !pairs.is_empty()) {
            pairs = self.complete_map(line, &ended.key_starts, pairs)?;
            key_count = pairs.len();
        }
        if key_count == 1 {
            let entry = Entry::Map { has_one_key: true };
            let line = ended.line;
            self.tape.replace(ended.start, &Record { line, entry })?;
        }

        let entry = Entry::Close;
        self.tape.entry_count += 1;
        self.tape.push(&Record { line, entry })?;
        if ended.is_merged {
            self.inherit(pairs.clone())?;
        }
        self.note_anchor(ended.anchor, ended.start, pairs);
        Ok(())
    }

    /// Adds an alias of each inherited pair whose key the map lacks, and returns all its pairs.
    fn complete_map(
        &mut self,
        line: usize,
        key_starts: &[usize],
        inherited: Vec<Pair>,
    ) -> Result<Vec<Pair>, Problem> {
        let ends = key_starts.iter().copied().skip(1).chain([self.tape.end()]);
        let own = key_starts.iter().zip(ends).map(|(&start, end)| start..end);
        let key_of = |pair: &Pair| Some(self.tape.take_first(&mut pair.clone())?.entry);

        let mut pairs = Vec::from_iter(own);
        pairs.retain(|pair| !matches!(key_of(pair), Some(Entry::Merge)));
        let mut keys = FxHashSet::default();
        let mut is_new = |pair: &Pair| match key_of(pair) {
            Some(Entry::Scalar(key) | Entry::Null(key)) => keys.insert(key),
            _ => true,
        };
        for pair in &pairs {
            is_new(pair);
        }
        let added = Vec::from_iter(inherited.into_iter().filter(is_new));

        for pair in added {
            let entry = Entry::Alias(pair.clone());
            self.tape.push(&Record { line, entry })?;
            pairs.push(pair);
        }
        Ok(pairs)
    }

    fn inherit(&mut self, pairs: Vec<Pair>) -> Result<(), Problem> {
        self.inherited_count += pairs.len();
        if self.inherited_count > self.tape.allowance() {
            return Err(Problem::new(TooLarge));
        }
        if let Some(heir) = self.open.last_mut() {
            heir.inherited.extend(pairs);
        }
        Ok(())
    }

    fn note_anchor(&mut self, anchor: usize, start: usize, pairs: Vec<Pair>) {
        if anchor != NO_ANCHOR {
            let range = start..self.tape.end();
            self.anchors.insert(anchor, Anchored { range, pairs });
        }
    }
}

impl Collection {
    fn awaits_key(&self) -> bool {
        self.is_map && self.members.is_multiple_of(MEMBERS_OF_ONE_KEY)
    }
}

fn is_plain(style: ScalarStyle) -> bool {
    matches!(style, ScalarStyle::Plain { .. })
}

pub fn events_of(text: &str) -> Parser<'_, StrInput<'_>> {
    let options = granit_parser::options! {
        flow_nesting_limit: MAX_NESTING,
        block_nesting_limit: MAX_NESTING,
        simple_key_max_lookahead: MAX_KEY_LETTERS,
    };
    Parser::new_from_str_with_options(text, options)
}

fn scalar(value: &str, style: ScalarStyle, is_unwritten: bool) -> Entry<'_> {
    match value {
        _ if !is_plain(style) => Entry::Scalar(value),
        _ if is_unwritten => Entry::Null(""),
        "" | "~" | "null" => Entry::Null(value),
        _ => Entry::Scalar(value),
    }
}

fn syntax_problem(error: ScanError) -> Problem {
    let marker = error.marker();
    let position = Position::LineAndColumn(marker.line(), marker.col() + 1);
    Problem::new(error.info()).at(position)
}
