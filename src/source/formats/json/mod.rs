//! Reads JSON and JSON Lines, with or without the comments and trailing commas that editors allow.
//!
//! This is only the syntax. What the keys mean is for [`document`] to find out.
//!
//! The exports of ncdu are JSON too, but a format of their own, as they are not always text.

mod error;
mod lexer;
mod ncdu;
mod scanner;

use std::io::BufRead;

pub use lexer::Lexer;
pub use ncdu::NCDU;

use super::document::{self, FormatNames, Sample, Token, Tokens};
use super::{Confidence, Format, Head, Input, Reading};
use crate::source::Problem;

pub const JSON: Format = Format {
    names: &[
        "json",
        "jsonl",
        "ndjson",
        "jsonc",
        "tree-json",
        NAMES.document,
    ],
    input: Input::Text,
    sniff,
    read,
};

const NAMES: FormatNames = FormatNames {
    nested: "json",
    records: "json-records",
    record_lines: "jsonl",
    document: "json-document",
};

/// Nothing but JSON opens more brackets than this, whatever goes wrong after them.
const UNMISTAKABLE_DEPTH: usize = 1000;

fn sniff(head: &Head<'_>) -> Confidence {
    let mut bytes = head.text.as_bytes();
    let Ok(Token::Open(bracket)) = Lexer::new(&mut bytes).next() else {
        return Confidence::No;
    };

    let mut bytes = head.text.as_bytes();
    let mut lexer = Lexer::new(&mut bytes);
    lexer.set_lenient(true);
    let sample = Sample::take(&mut lexer);
    let parses = sample.is_well_formed || lexer.has_run_out() || lexer.depth() > UNMISTAKABLE_DEPTH;
    if sample.has_any_key || parses {
        return Confidence::Certain;
    }
    Confidence::Likely.when(bracket == document::Bracket::Object)
}

pub fn read(
    mut input: &mut dyn BufRead,
    head: &Head<'_>,
    reading: &mut Reading<'_>,
) -> Result<(), Problem> {
    let mut bytes = head.text.as_bytes();
    let mut sampler = Lexer::new(&mut bytes);
    sampler.set_lenient(true);
    let sample = Sample::take(&mut sampler);

    let mut lexer = Lexer::new(&mut input);
    lexer.set_lenient(sample.top().objects().any(|entry| entry.has("contents")));
    document::read(lexer, &sample, &NAMES, head, reading)
}
