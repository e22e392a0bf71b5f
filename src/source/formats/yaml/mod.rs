//! Reads YAML, which holds the same shapes as JSON.
//!
//! The file is parsed onto a [`tape`], which takes about as much room as its text. A [`Playback`]
//! of that gives the tokens, once for a sample and once for the tree.

mod playback;
mod recorder;
mod tape;

use std::io::BufRead;

use super::document::{self, FormatNames, Sample};
use super::lines::whole_text;
use super::review::TRY_ANOTHER_FORMAT;
use super::{Confidence, Format, Head, Input, Reading};
use crate::source::Problem;
use playback::Playback;
use recorder::{events_of, record};

pub const YAML: Format = Format {
    names: &["yaml", "yml", NAMES.document],
    input: Input::Text,
    sniff,
    read,
};

const NAMES: FormatNames = FormatNames {
    nested: "yaml",
    records: "yaml",
    record_lines: "yaml",
    document: "yaml-document",
};

/// The share of the lines that must have a key.
const MIN_KEY_SHARE: f32 = 0.25;
/// The share of the lines that must have a key or be an element of a list.
const MIN_ENTRY_SHARE: f32 = 0.7;
/// What comes before a colon is prose, and no key, from this length on.
const PROSE_BYTES: usize = 60;

fn sniff(head: &Head<'_>) -> Confidence {
    let is_entry = |line: &str| has_key(line) || line.trim_start().starts_with('-');
    let looks_right =
        head.share(has_key) >= MIN_KEY_SHARE && head.share(is_entry) >= MIN_ENTRY_SHARE;
    let may_parse = || !head.is_whole || events_of(&head.text).all(|event| event.is_ok());
    Confidence::Likely.when(looks_right && may_parse())
}

fn has_key(line: &str) -> bool {
    let line = line.trim().trim_start_matches("- ");
    let key = match line.split_once(": ") {
        Some((key, _)) => Some(key),
        None => line.strip_suffix(':'),
    };
    key.is_some_and(|key| key.len() < PROSE_BYTES && !key.contains([',', '\t', '>', ':']))
}

fn read(
    input: &mut dyn BufRead,
    head: &Head<'_>,
    reading: &mut Reading<'_>,
) -> Result<(), Problem> {
    let mut playback = Playback::new(record(&whole_text(input)?)?);
    if !YAML.names.contains(&head.format_hint) {
        reading.advice.if_flat = Some(TRY_ANOTHER_FORMAT);
    }
    let sample = Sample::take(&mut playback);
    document::read(playback.rewound(), &sample, &NAMES, head, reading)?;
    reading.format = YAML.name();
    Ok(())
}
