//! Reads JSON and JSON Lines.
//!
//! JSON is only a syntax, and people put trees into it in several shapes. [`HeadSummary`] tells
//! from the keys near the start of a file which [`Shape`] it has. The reader of that shape then
//! takes tokens straight from the [`Lexer`], so the document is never in memory as a whole.
//!
//! The exports of ncdu are JSON too, but a format of their own, as they are not always text.

mod error;
mod lexer;
mod ncdu;
mod nested;
mod records;
mod shape;

use std::io::BufRead;

pub use ncdu::NCDU;

use super::key_value::KeyValueBuilder;
use super::number::Decimal;
use super::table::DecimalConvention;
use super::{Confidence, Format, Head, Input, Reading};
use crate::source::Problem;
use error::JsonError;
use lexer::{Lexer, Token};
use nested::Dialect;
use shape::{HeadSummary, Shape};

pub const JSON: Format = Format {
    names: &["json", "jsonl", "ndjson", "tree-json"],
    input: Input::Text,
    sniff,
    read,
};

fn sniff(head: &Head<'_>) -> Confidence {
    let summary = HeadSummary::of(head);
    match head.text.trim_start().chars().next() {
        Some('{' | '[') if summary.has_any_key || summary.is_well_formed => Confidence::Certain,
        Some('{') => Confidence::Likely,
        _ => Confidence::No,
    }
}

fn read(
    mut input: &mut dyn BufRead,
    head: &Head<'_>,
    reading: &mut Reading<'_>,
) -> Result<(), Problem> {
    let summary = HeadSummary::of(head);
    let mut lexer = Lexer::new(&mut input);

    let result = match summary.shape(head.options) {
        Shape::TreeCommand => {
            reading.format = "tree-json";
            lexer.is_lenient = true;
            nested::read(&mut lexer, Dialect::TreeCommand, reading)
        }
        Shape::Nested => nested::read(&mut lexer, Dialect::D3, reading),
        Shape::Records => {
            reading.format = if summary.is_array {
                "json-records"
            } else {
                "jsonl"
            };
            let table = records::read(&mut lexer).map_err(|error| error.at(lexer.position()))?;
            return table.build(DecimalConvention::Certain(Decimal::Point), reading);
        }
        Shape::Document => {
            reading.format = "json-document";
            read_documents(&mut lexer, summary.top_level_values, reading)
        }
    };
    result.map_err(|error| error.at(lexer.position()))
}

fn read_documents(
    lexer: &mut Lexer<'_>,
    document_count: usize,
    reading: &mut Reading<'_>,
) -> Result<(), JsonError> {
    let mut builder = KeyValueBuilder::new(document_count);
    loop {
        match lexer.next()? {
            Token::Open(_) => builder.open(reading)?,
            Token::Close => builder.close(),
            Token::Key => builder.key(&lexer.text()),
            Token::String | Token::Literal => {
                builder.scalar(reading, &lexer.text(), || lexer.position())?;
            }
            Token::End => return Ok(()),
        }
    }
}
