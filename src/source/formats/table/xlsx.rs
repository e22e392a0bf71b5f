//! Reads Excel workbooks. The first sheet that has more than one row is the table.

use std::error::Error;
use std::io::{self, BufRead, Cursor, Read};
use std::ops::Range;

use calamine::{Data, Reader, Xlsx};

use super::{DecimalConvention, Table};
use crate::source::formats::number::Decimal;
use crate::source::formats::unpack::{UnpackError, max_unpacked_bytes};
use crate::source::formats::{Confidence, Format, Head, Input, Reading};
use crate::source::{Position, Problem};

pub const XLSX: Format = Format {
    names: &["xlsx", "xlsm"],
    input: Input::Bytes,
    sniff,
    read,
};

const ZIP_MAGIC: &str = "PK\x03\x04";
/// What a cell is taken to cost in the packed file, to limit the text that the cells expand to.
const PACKED_BYTES_PER_CELL: u64 = 5;
/// The days since 1900 that are shown as dates. They reach a little past the year 9999.
const DATE_DAYS: Range<f64> = 0.0..3e6;

type Workbook<'a> = Xlsx<Cursor<&'a [u8]>>;

#[derive(Debug, thiserror::Error)]
enum WorkbookError {
    #[error("it is a zip archive, but not an Excel workbook that can be read: {0}")]
    Unreadable(Box<dyn Error>),
    #[error("the workbook has no sheet")]
    NoSheet,
}

fn unreadable(error: impl Error + 'static) -> Problem {
    Problem::new(WorkbookError::Unreadable(Box::new(error)))
}

fn sniff(head: &Head<'_>) -> Confidence {
    Confidence::Certain.when(head.text.starts_with(ZIP_MAGIC))
}

fn read(input: &mut dyn BufRead, _: &Head<'_>, reading: &mut Reading<'_>) -> Result<(), Problem> {
    let mut bytes = Vec::new();
    input.read_to_end(&mut bytes)?;
    check_expansion(&bytes)?;

    let mut workbook = Xlsx::new(Cursor::new(&bytes[..])).map_err(unreadable)?;
    let sheets = workbook.sheet_names();
    for (index, sheet) in sheets.iter().enumerate() {
        let mut table = read_sheet(&mut workbook, sheet)?;
        let more_follow = index + 1 < sheets.len();
        if more_follow && table.row_count() <= 1 {
            continue;
        }

        if more_follow {
            let position = Position::Path(format!("sheet {sheet}"));
            let warning = "more sheets follow, and only this one is shown";
            reading.warnings.add(position, warning);
        }
        table.take_header(&mut reading.warnings);
        return table.build(DecimalConvention::Certain(Decimal::Point), reading);
    }
    Err(Problem::new(WorkbookError::NoSheet))
}

/// An archive can lie about its sizes, so it is unpacked once, into nothing, to find them.
fn check_expansion(bytes: &[u8]) -> Result<(), Problem> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(unreadable)?;
    let mut allowed_bytes = max_unpacked_bytes(bytes.len() as u64);
    for index in 0..archive.len() {
        let file = archive.by_index(index).map_err(unreadable)?;
        let mut limited = file.take(allowed_bytes + 1);
        let size = io::copy(&mut limited, &mut io::sink()).map_err(unreadable)?;
        if size > allowed_bytes {
            return Err(Problem::new(UnpackError::TooLarge));
        }
        allowed_bytes -= size;
    }
    Ok(())
}

/// A sheet that has no cells to read, such as a chart, gives an empty table.
fn read_sheet(workbook: &mut Workbook<'_>, sheet: &str) -> Result<Table, Problem> {
    let mut table = Table::default();
    let Ok(mut cells) = workbook.worksheet_cells_reader(sheet) else {
        return Ok(table);
    };

    let mut current_row = None;
    let mut cell_count = 0;
    let mut text_bytes = 0;
    while let Some(cell) = cells.next_cell().map_err(unreadable)? {
        let (row, column) = cell.get_position();
        let row_number = row as usize + 1;
        if current_row != Some(row) {
            current_row = Some(row);
            table.start_row(row_number);
        }

        // One long shared string could be used by every cell.
        let text = text_of(cell.get_value().clone().into());
        cell_count += 1;
        text_bytes += text.len() as u64;
        if text_bytes > max_unpacked_bytes(cell_count * PACKED_BYTES_PER_CELL) {
            return Err(Problem::new(UnpackError::TooLarge));
        }

        table
            .push_saved(column as usize, &text)
            .map_err(|error| Problem::new(error).at(Position::Row(row_number)))?;
    }
    table.drop_empty_row();
    Ok(table)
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
