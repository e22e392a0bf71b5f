//! Reads the workbooks of Excel and LibreOffice, and chooses the sheet that holds the table.

mod ods;
mod sheet;
mod xlsx;

pub use ods::{ODS, is_ods, read_flat_ods, read_ods};
pub use xlsx::{XLSX, read_xlsx};

use super::keywords::{self, header_words};
use super::{DecimalConvention, Table};
use crate::source::Problem;
use crate::source::formats::Reading;
use crate::source::formats::excerpt::excerpt;
use crate::source::formats::number::{Decimal, is_number};

/// What people call a sheet that is about the others.
const COVER_NAMES: [&str; 14] = [
    "cover",
    "title",
    "readme",
    "read",
    "about",
    "note",
    "info",
    "content",
    "toc",
    "instruction",
    "intro",
    "introduction",
    "legend",
    "deckblatt",
];
/// A sheet with more rows than this is no cover, whatever is in them.
const MAX_COVER_ROWS: usize = 40;
/// How many sheets a message lists.
const MAX_LISTED_SHEETS: usize = 20;

#[derive(Debug, thiserror::Error)]
enum SheetError {
    #[error("the workbook has no sheet with anything on it")]
    NoSheet,
    #[error("it has no sheet `{wanted}`; its sheets are {sheets}")]
    NoSuchSheet { wanted: String, sheets: String },
}

struct SheetName {
    name: String,
    is_hidden: bool,
}

/// How much of a sheet is needed.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Extent {
    Whole,
    FirstRow,
}

/// How much a sheet looks like the table that the workbook was made for, from the least.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Promise {
    Empty,
    OneRow,
    /// A few lines of text.
    Cover,
    /// A table, on a sheet that is hidden or called like a cover.
    Aside,
    Table,
}

/// Reads the sheet that the user chose, or else the first that holds a table.
fn read_workbook(
    sheets: &[SheetName],
    mut read_sheet: impl FnMut(usize, Extent) -> Result<Table, Problem>,
    reading: &mut Reading<'_>,
) -> Result<(), Problem> {
    reading.used_sheet = true;
    let mut read_sheet = |index: usize, extent| {
        read_sheet(index, extent).map_err(|problem| on_sheet(problem, &sheets[index]))
    };
    let (index, mut table) = match &reading.options.sheet {
        Some(wanted) => {
            let index = find_sheet(sheets, wanted).map_err(Problem::new)?;
            (index, read_sheet(index, Extent::Whole)?)
        }
        None => choose_sheet(sheets, read_sheet, reading)?,
    };

    table.take_header(&mut reading.warnings);
    let built = table.build(DecimalConvention::Certain(Decimal::Point), reading);
    built.map_err(|problem| {
        if sheets.len() > 1 {
            on_sheet(problem, &sheets[index])
        } else {
            problem
        }
    })?;
    if let Some(columns) = &mut reading.columns {
        columns.sheets = sheets.iter().map(|sheet| sheet.name.clone()).collect();
        columns.sheet = index;
    }
    Ok(())
}

fn on_sheet(problem: Problem, sheet: &SheetName) -> Problem {
    problem.within(&format!("sheet {}", excerpt(&sheet.name)))
}

/// By its exact name, by its name in any case, or by its number from 1.
fn find_sheet(sheets: &[SheetName], wanted: &str) -> Result<usize, SheetError> {
    let loosely = |name: &str| name.trim().to_lowercase();
    let by_number = || {
        wanted
            .trim()
            .parse::<usize>()
            .ok()?
            .checked_sub(1)
            .filter(|&index| index < sheets.len())
    };
    (sheets.iter().position(|sheet| sheet.name == wanted))
        .or_else(|| {
            sheets
                .iter()
                .position(|sheet| loosely(&sheet.name) == loosely(wanted))
        })
        .or_else(by_number)
        .ok_or_else(|| SheetError::NoSuchSheet {
            wanted: wanted.to_owned(),
            sheets: listed(sheets.iter()),
        })
}

fn choose_sheet(
    sheets: &[SheetName],
    mut read_sheet: impl FnMut(usize, Extent) -> Result<Table, Problem>,
    reading: &mut Reading<'_>,
) -> Result<(usize, Table), Problem> {
    let mut best = None;
    let mut best_promise = Promise::Empty;
    let mut others = Vec::new();
    for (index, sheet) in sheets.iter().enumerate() {
        let table = read_sheet(index, Extent::Whole)?;
        let promise = promise_of(&table, sheet);
        if promise >= Promise::Aside && !sheet.is_hidden {
            others.push(index);
        }
        if promise > best_promise {
            best = Some((index, table));
            best_promise = promise;
        }
        // Of the sheets after a table, it only matters whether they are empty.
        if promise == Promise::Table {
            let mut is_empty = |later| {
                read_sheet(later, Extent::FirstRow).is_ok_and(|table| table.row_count() == 0)
            };
            others.extend(
                (index + 1..sheets.len())
                    .filter(|&later| !sheets[later].is_hidden && !is_empty(later)),
            );
            break;
        }
    }

    let (index, table) = best.ok_or_else(|| Problem::new(SheetError::NoSheet))?;
    others.retain(|&other| other != index);
    if !others.is_empty() {
        reading.warnings.push(Problem::new(format!(
            "only the sheet `{}` is shown; --sheet chooses another: {}",
            excerpt(&sheets[index].name),
            listed(others.iter().map(|&other| &sheets[other]))
        )));
    }
    Ok((index, table))
}

/// A table has a column of figures, names that repeat, or names that are indented.
fn promise_of(table: &Table, sheet: &SheetName) -> Promise {
    let rows: Vec<_> = table.rows().take(MAX_COVER_ROWS + 1).collect();
    match rows.len() {
        0 => return Promise::Empty,
        1 => return Promise::OneRow,
        _ => {}
    }

    let wide_rows: Vec<_> = rows.iter().filter(|row| row.cells().len() > 1).collect();
    let has_figures = |column: usize| {
        let cells = wide_rows
            .iter()
            .skip(1)
            .map(|row| row.get(column))
            .filter(|cell| !cell.is_empty());
        let figures = cells.clone().filter(|cell| is_number(cell)).count();
        figures > 1 && 4 * figures > 3 * cells.count()
    };
    let cells = || rows.iter().flat_map(|row| row.cells().take(MAX_COVER_ROWS));
    let repeats = cells()
        .enumerate()
        .any(|(place, (_, cell))| cells().take(place).any(|(_, earlier)| earlier == cell));
    let indented_rows = rows
        .iter()
        .filter(|row| row.get(0).is_empty() != rows[0].get(0).is_empty() || row.indent(0) > 0)
        .count();
    let is_table = rows.len() > MAX_COVER_ROWS
        || cells().any(|(column, _)| has_figures(column))
        || repeats
        || 2 * indented_rows > rows.len();

    let is_aside =
        sheet.is_hidden || keywords::rank(&header_words(&sheet.name), &COVER_NAMES).is_some();
    match (is_table, is_aside) {
        (true, false) => Promise::Table,
        (true, true) => Promise::Aside,
        (false, false) if wide_rows.len() > 2 && wide_rows[0].cells().len() > 2 => Promise::Aside,
        (false, _) => Promise::Cover,
    }
}

fn listed<'a>(sheets: impl Iterator<Item = &'a SheetName>) -> String {
    let names: Vec<String> = sheets
        .take(MAX_LISTED_SHEETS)
        .map(|sheet| excerpt(&sheet.name))
        .collect();
    names.join(", ")
}
