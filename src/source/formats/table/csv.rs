//! Reads tables in text, with commas, semicolons, tabs or bars between the cells.

use std::io::{BufRead, Read};

use super::delimiter::{DELIMITER_DIRECTIVE, choose_delimiter, csv_reader, is_tabular};
use super::{DecimalConvention, Table};
use crate::source::formats::number::Decimal;
use crate::source::formats::{Confidence, Format, Head, Input, Reading};
use crate::source::{Position, Problem, Warnings};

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

    let mut table = read_cells(csv_reader(input, delimiter), head, &mut reading.warnings)?;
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
    mut reader: csv::Reader<impl Read>,
    head: &Head<'_>,
    warnings: &mut Warnings,
) -> Result<Table, Problem> {
    let has_crlf = head.text.contains("\r\n");
    let mut table = Table::default();
    let mut record = csv::StringRecord::new();
    let mut row_number = 0;
    loop {
        match reader.read_record(&mut record) {
            Ok(true) => {}
            Ok(false) => return Ok(table),
            Err(error) => return Err(Problem::new(error).at(Position::Row(row_number + 1))),
        }

        // The parser skips blank lines, which a spreadsheet counts as rows, so the number comes
        // from the parser's line. That is already the next one, unless the file has ended or the
        // second half of a CRLF is still to be taken.
        let is_on_next_line = !has_crlf && !reader.is_done();
        let last_line = reader.position().line() as usize - usize::from(is_on_next_line);
        let inner_line_ends = record.as_slice().matches('\n').count();
        let first_line = last_line.saturating_sub(inner_line_ends);
        row_number = first_line.max(row_number + 1);

        if reader.is_done() && ends_with_line_end(&record) {
            let warning = "a quote is never closed, so the rest of the file is in one cell";
            warnings.add(Position::Row(row_number), warning);
        }

        table.start_row(row_number);
        if row_number == 1 && record.as_slice().starts_with(DELIMITER_DIRECTIVE) {
            continue;
        }
        for (column, cell) in record.iter().enumerate() {
            table
                .push_saved(column, cell, 0)
                .map_err(|error| Problem::new(error).at(Position::Row(row_number)))?;
        }
    }
}

fn ends_with_line_end(record: &csv::StringRecord) -> bool {
    let last_cell = record.iter().next_back();
    last_cell.is_some_and(|cell| cell.ends_with('\n'))
}
