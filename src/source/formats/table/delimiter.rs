//! Tells whether a text is a table, and what stands between its cells.
//!
//! The sign of the right delimiter is *regularity*: it splits nearly every row into the same
//! number of cells.

use std::io::Read;

use rustc_hash::FxHashMap;

use crate::source::formats::Head;

/// Of two that do equally well, the earlier one wins.
const DELIMITERS: [u8; 4] = [b'\t', b';', b',', b'|'];
/// What starts a first line that states the delimiter, as Excel understands it.
pub const DELIMITER_DIRECTIVE: &str = "sep=";

/// How many rows the regularity is measured on.
const SAMPLED_ROWS: usize = 200;
/// The regularity that makes a text a table.
const MIN_REGULARITY: f32 = 0.75;
/// With more indented lines than this share, a text may be an outline.
const OUTLINE_INDENTED_SHARE: f32 = 0.3;
/// It is a table all the same if this share of its lines have a tab between two words, or cells.
const TABLE_INNER_TAB_SHARE: f32 = 0.5;

/// How much being in every line counts in a delimiter's score, where full regularity counts 1.
const PRESENCE_SCORE: f32 = 2.0;
/// A delimiter must score more than this to be chosen over the usual one.
const MIN_SCORE: f32 = 1.0;

/// A parser that takes rows of any length, and no row for a header.
pub fn csv_reader<R: Read>(input: R, delimiter: u8) -> csv::Reader<R> {
    csv::ReaderBuilder::new()
        .delimiter(delimiter)
        .has_headers(false)
        .flexible(true)
        .from_reader(input)
}

/// Whether nearly all rows have the same number of cells, and more than one.
pub fn is_tabular(head: &Head<'_>) -> bool {
    let is_outline = head.share(|line| line.starts_with([' ', '\t'])) > OUTLINE_INDENTED_SHARE
        && head.share(|line| line.trim().contains('\t')) < TABLE_INNER_TAB_SHARE
        && head.share(has_cells) < TABLE_INNER_TAB_SHARE;
    let has_several_lines = head.lines().nth(1).is_some();
    let is_regular = DELIMITERS
        .into_iter()
        .any(|delimiter| regularity(head, delimiter) >= MIN_REGULARITY);
    is_regular && has_several_lines && !is_outline
}

/// In a name, a comma or a semicolon has a space after it.
fn has_cells(line: &str) -> bool {
    let mut after_delimiters = line.split([',', ';']).skip(1);
    after_delimiters.any(|cell| !cell.starts_with(' '))
}

pub fn choose_delimiter(head: &Head<'_>) -> u8 {
    if let Some(first_line) = head.lines().next()
        && let Some(stated) = first_line.strip_prefix(DELIMITER_DIRECTIVE)
        && let &[delimiter] = stated.as_bytes()
    {
        return delimiter;
    }

    let mut best = if head.format_hint == "tsv" {
        b'\t'
    } else {
        b','
    };
    let mut best_score = MIN_SCORE;
    for delimiter in DELIMITERS {
        let score = score(head, delimiter);
        if score > best_score {
            best = delimiter;
            best_score = score;
        }
    }
    best
}

/// A decimal comma in every row is as regular as the real delimiter, but is not in the header. So
/// the share of the lines that hold a delimiter counts too.
fn score(head: &Head<'_>, delimiter: u8) -> f32 {
    let regularity = regularity(head, delimiter);
    if regularity == 0.0 {
        return 0.0;
    }
    let presence = head.share(|line| line.as_bytes().contains(&delimiter));
    regularity + PRESENCE_SCORE * presence
}

/// The share of the first rows that this delimiter splits into the commonest number of cells.
fn regularity(head: &Head<'_>, delimiter: u8) -> f32 {
    let records = csv_reader(head.text.as_bytes(), delimiter).into_byte_records();
    let mut rows_by_width: FxHashMap<usize, usize> = FxHashMap::default();
    for record in records.flatten().take(SAMPLED_ROWS) {
        if !record.as_slice().trim_ascii().is_empty() {
            *rows_by_width.entry(record.len()).or_default() += 1;
        }
    }

    let all_rows: usize = rows_by_width.values().sum();
    let regular_rows = rows_by_width
        .iter()
        .filter(|&(&width, _)| width > 1)
        .map(|(_, &rows)| rows)
        .max()
        .unwrap_or(0);
    regular_rows as f32 / all_rows.max(1) as f32
}
