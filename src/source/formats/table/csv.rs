//! Tables in text, with commas, semicolons, tabs or bars between the cells.

use std::io::BufRead;

use rustc_hash::FxHashMap;

use super::{Custom, Table};
use crate::source::formats::number::Decimal;
use crate::source::formats::{Coding, Format, Head, Likeness, Reading};
use crate::source::{Position, Problem};

pub const CSV: Format = Format {
    names: &["csv", "tsv", "tab"],
    coding: Coding::Text,
    sniff,
    read,
};

const DELIMITERS: [u8; 4] = [b'\t', b';', b',', b'|'];

fn sniff(head: &Head<'_>) -> Likeness {
    Likeness::Likely.when(is_tabular(head) || !head.options.levels.is_empty())
}

/// Whether nearly all rows have the same number of cells, and more than one.
pub(in crate::source::formats) fn is_tabular(head: &Head<'_>) -> bool {
    let is_outline = head.share(|line| line.starts_with([' ', '\t'])) > 0.3
        && head.share(|line| line.trim().contains('\t')) < 0.5;
    let best = DELIMITERS
        .map(|delimiter| regularity(head, delimiter))
        .into_iter()
        .fold(0.0, f32::max);
    best >= 0.75 && head.lines().nth(1).is_some() && !is_outline
}

fn reader<R: std::io::Read>(input: R, delimiter: u8) -> csv::Reader<R> {
    csv::ReaderBuilder::new()
        .delimiter(delimiter)
        .has_headers(false)
        .flexible(true)
        .from_reader(input)
}

/// The share of the first rows that this delimiter splits into the commonest number of cells.
fn regularity(head: &Head<'_>, delimiter: u8) -> f32 {
    let records = reader(head.text.as_bytes(), delimiter)
        .into_byte_records()
        .flatten()
        .take(200);
    let mut widths: FxHashMap<usize, usize> = FxHashMap::default();
    records
        .filter(|record| !record.as_slice().trim_ascii().is_empty())
        .for_each(|record| *widths.entry(record.len()).or_default() += 1);
    let commonest = widths
        .iter()
        .filter(|(width, _)| **width > 1)
        .map(|(_, rows)| *rows)
        .max();
    commonest.unwrap_or(0) as f32 / widths.values().sum::<usize>().max(1) as f32
}

fn delimiter(head: &Head<'_>) -> u8 {
    if let Some(&[stated]) = head
        .lines()
        .next()
        .and_then(|line| line.strip_prefix("sep="))
        .map(str::as_bytes)
    {
        return stated;
    }
    // A decimal comma in every row is as regular as the real delimiter, but is not in the header.
    let presence = |delimiter: u8| head.share(|line| line.as_bytes().contains(&delimiter));
    let score = |delimiter: u8| {
        Some(regularity(head, delimiter))
            .filter(|&regular| regular > 0.0)
            .map_or(0.0, |regular| regular + 2.0 * presence(delimiter))
    };
    let usual = if head.label == "tsv" { b'\t' } else { b',' };
    DELIMITERS
        .into_iter()
        .rev()
        .max_by(|&a, &b| score(a).total_cmp(&score(b)))
        .filter(|&best| score(best) > 1.0)
        .unwrap_or(usual)
}

fn read(
    input: &mut dyn BufRead,
    head: &Head<'_>,
    reading: &mut Reading<'_>,
) -> Result<(), Problem> {
    let delimiter = delimiter(head);
    reading.format = if delimiter == b'\t' { "tsv" } else { "csv" };
    let (mut reader, mut record, mut table) = (
        reader(input, delimiter),
        csv::StringRecord::new(),
        Table::default(),
    );
    let mut rows = 0;
    while reader
        .read_record(&mut record)
        .map_err(|error| Problem::new(error).at(Position::Row(rows + 1)))?
    {
        let inner_lines = record.as_slice().matches('\n').count();
        rows = (rows + 1).max(last_line(&reader, head).saturating_sub(inner_lines));
        if inner_lines > 0
            && record
                .iter()
                .next_back()
                .is_some_and(|last| last.ends_with('\n'))
            && reader.is_done()
        {
            reading.warnings.add(
                Position::Row(rows),
                "a quote is never closed, so the rest of the file is in one cell",
            );
        }
        table.start_row(rows);
        if rows > 1 || !record.as_slice().starts_with("sep=") {
            let pushed = record
                .iter()
                .enumerate()
                .try_for_each(|(column, cell)| table.push_saved(column, cell));
            pushed.map_err(|problem| problem.at(Position::Row(rows)))?;
        }
    }
    let custom = match delimiter {
        b',' => Custom::Sure(Decimal::Point),
        b';' => Custom::Usual(Decimal::Comma),
        _ => Custom::Usual(Decimal::Point),
    };
    table.take_header(&mut reading.warnings);
    table.build(custom, reading)
}

/// The line on which the record just read ends. The parser skips blank lines, which a spreadsheet
/// counts as rows, and takes the second half of a CRLF only with the next record.
fn last_line<R: std::io::Read>(reader: &csv::Reader<R>, head: &Head<'_>) -> usize {
    reader.position().line() as usize
        - usize::from(!head.text.contains("\r\n") && !reader.is_done())
}
