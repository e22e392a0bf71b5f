//! Reads tables in text, with commas, semicolons, tabs or bars between the cells.
//!
//! The text is cut into [`pieces`] of whole rows as it arrives. Each core splits pieces into
//! tables of their own, and those are joined in order.

mod pieces;
mod split;

use std::io::BufRead;

use super::delimiter::{choose_delimiter, is_tabular};
use super::{DecimalConvention, Table};
use crate::source::formats::number::Decimal;
use crate::source::formats::{Confidence, Format, Head, Input, Reading};
use crate::source::{Position, Problem, Warnings};
use crate::tree::{MAX_NAME_BYTES, map_stream_on_cores};
use pieces::Pieces;
use split::{Ending, split};

/// A piece of this size stays in a core's own cache while it is split.
const PIECE_BYTES: usize = 256 * 1024;

#[derive(Debug, thiserror::Error)]
#[error("a quote is never closed, so the rest of the file is in one cell")]
struct UnclosedQuote;

pub const CSV: Format = Format {
    names: &["csv", "tsv", "tab"],
    input: Input::Text,
    sniff,
    read,
};

fn sniff(head: &Head<'_>) -> Confidence {
    Confidence::Likely.when(is_tabular(head) || !head.options.levels.is_empty())
}

fn read(
    input: &mut dyn BufRead,
    head: &Head<'_>,
    reading: &mut Reading<'_>,
) -> Result<(), Problem> {
    let delimiter = choose_delimiter(head);
    reading.format = if delimiter == b'\t' { "tsv" } else { "csv" };

    let pieces = Pieces::new(input, delimiter, PIECE_BYTES);
    let mut table = read_cells(pieces, delimiter, &mut reading.warnings)?;
    table.take_header(&mut reading.warnings);

    // Spreadsheets write semicolons in the countries where the comma is the decimal mark.
    let convention = match delimiter {
        b',' => DecimalConvention::Certain(Decimal::Point),
        b';' => DecimalConvention::Usual(Decimal::Comma),
        _ => DecimalConvention::Usual(Decimal::Point),
    };
    table.build(convention, reading)
}

fn read_cells(
    pieces: Pieces<'_>,
    delimiter: u8,
    warnings: &mut Warnings,
) -> Result<Table, Problem> {
    let parts = map_stream_on_cores(pieces.enumerate(), |(place, piece)| {
        let text = String::from_utf8(piece?).map_err(Problem::new)?;
        Ok::<_, Problem>(split(&text, delimiter, place == 0))
    });

    let mut table = Table::default();
    let mut lines_before = 0;
    for part in parts {
        let part = part.map_err(|problem| problem.at(Position::Row(lines_before + 1)))?;
        let last_row = Position::Row(lines_before + part.last_row);
        for row in part.rows_with_stray_quotes {
            let warning = "a quote is not closed where its cell ends, so the lines up to the next quote are in one cell";
            warnings.add(Position::Row(lines_before + row), warning);
        }
        match part.ending {
            Ending::Whole => {}
            Ending::InQuotes { bytes } if bytes > MAX_NAME_BYTES => {
                return Err(Problem::new(UnclosedQuote).at(last_row));
            }
            Ending::InQuotes { .. } => warnings.add(last_row, UnclosedQuote),
            Ending::Stopped(error) => return Err(Problem::new(error).at(last_row)),
        }
        table.append(part.table, lines_before);
        lines_before += part.lines;
    }
    Ok(table)
}

#[cfg(test)]
mod tests;
