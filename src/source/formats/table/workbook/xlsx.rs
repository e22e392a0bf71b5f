//! Reads the sheets of Excel workbooks.

use std::io::{BufRead, Seek};
use std::ops::Range;

use calamine::{Data, Reader, SheetType, SheetVisible, Xlsx, XlsxError};

use super::sheet::{Cell, Merges, SheetBuilder};
use super::{Extent, SheetName, read_workbook};
use crate::source::Problem;
use crate::source::formats::archive::{Package, Storage};
use crate::source::formats::table::Table;
use crate::source::formats::unpack::{UnpackError, max_unpacked_bytes};
use crate::source::formats::{Confidence, Format, Head, Input, Reading};

pub const XLSX: Format = Format {
    names: &["xlsx", "xlsm"],
    input: Input::Bytes,
    // The reader of zip archives knows it by its parts.
    sniff: |_| Confidence::No,
    read,
};

/// The days since 1900 that are shown as dates. They reach a little past the year 9999.
const DATE_DAYS: Range<f64> = 0.0..3e6;

type Workbook<'a> = Xlsx<Box<dyn Storage + 'a>>;

#[derive(Debug, thiserror::Error)]
#[error("it is no Excel workbook that can be read ({0}); --format zip shows what is in it")]
struct Unreadable(XlsxError);

fn unreadable(error: XlsxError) -> Problem {
    Problem::new(Unreadable(error))
}

fn read(
    input: &mut dyn BufRead,
    head: &Head<'_>,
    reading: &mut Reading<'_>,
) -> Result<(), Problem> {
    read_xlsx(Package::open(input, head)?, reading)
}

pub fn read_xlsx(mut package: Package<'_>, reading: &mut Reading<'_>) -> Result<(), Problem> {
    reading.format = XLSX.name();
    package.check_expansion()?;
    let mut storage = package.archive.into_inner();
    storage.rewind()?;

    let mut workbook = Xlsx::new(storage).map_err(unreadable)?;
    let worksheets = workbook.sheets_metadata().iter();
    let sheets: Vec<SheetName> = worksheets
        .map(|sheet| SheetName {
            name: sheet.name.clone(),
            is_hidden: sheet.visible != SheetVisible::Visible || sheet.typ != SheetType::WorkSheet,
        })
        .collect();
    let read_sheet = |index: usize, extent| {
        read_sheet(
            &mut workbook,
            &sheets[index].name,
            extent,
            package.packed_bytes,
        )
    };
    read_workbook(&sheets, read_sheet, reading)
}

/// A sheet that has no cells to read, such as a chart, gives an empty table.
fn read_sheet(
    workbook: &mut Workbook<'_>,
    name: &str,
    extent: Extent,
    packed_bytes: u64,
) -> Result<Table, Problem> {
    let regions = match extent {
        Extent::Whole => workbook.merge_cells_by_sheet_name(name).unwrap_or_default(),
        Extent::FirstRow => Vec::new(),
    };
    let merges: Merges = regions
        .iter()
        .map(|region| {
            (
                (region.start.0 as usize + 1, region.start.1 as usize),
                region.end.0 as usize + 1,
            )
        })
        .collect();
    let mut sheet = SheetBuilder::new(packed_bytes);
    let Ok(mut reader) = workbook.worksheet_cells_reader(name) else {
        return Ok(sheet.finish());
    };

    let mut row_number = 0;
    let mut row = Vec::new();
    let mut row_bytes = 0;
    while let Some((cell, style)) = reader.next_cell_with_style_id().map_err(unreadable)? {
        let (row_index, column) = cell.get_position();
        if row_index as usize + 1 != row_number {
            if extent == Extent::FirstRow && !row.is_empty() {
                break;
            }
            sheet.add_row(row_number, &row, &merges)?;
            row.clear();
            row_bytes = 0;
            row_number = row_index as usize + 1;
        }

        let text = text_of(cell.get_value().clone().into());
        row_bytes += text.len() as u64;
        if row_bytes > max_unpacked_bytes(packed_bytes) {
            return Err(Problem::new(UnpackError::TooLarge));
        }
        let alignment = reader
            .styles()
            .get(style)
            .and_then(|style| style.alignment.as_ref());
        let indent = alignment
            .and_then(|alignment| alignment.indent)
            .unwrap_or(0)
            .into();
        if !text.trim().is_empty() {
            let column = column as usize;
            row.push(Cell {
                column,
                text,
                indent,
            });
        }
    }
    sheet.add_row(row_number, &row, &merges)?;
    Ok(sheet.finish())
}

fn text_of(value: Data) -> String {
    match value {
        Data::DateTime(time) if time.is_datetime() && DATE_DAYS.contains(&time.as_f64()) => {
            let (year, month, day, ..) = time.to_ymd_hms_milli();
            format!("{year:04}-{month:02}-{day:02}")
        }
        other => other.to_string(),
    }
}
