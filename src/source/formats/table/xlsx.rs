//! Excel workbooks. The first sheet that has anything in it is the table.

use std::io::{self, BufRead, Cursor, Read};

use calamine::{Data, Reader, Xlsx};

use super::Table;
use crate::source::formats::number::Decimal;
use crate::source::formats::unpack::{TOO_PACKED, most_unpacked};
use crate::source::formats::{Coding, Format, Head, Likeness, Reading};
use crate::source::{Position, Problem};

pub const XLSX: Format = Format {
    names: &["xlsx", "xlsm"],
    coding: Coding::Bytes,
    sniff,
    read,
};

type Workbook<'a> = Xlsx<Cursor<&'a [u8]>>;

fn sniff(head: &Head<'_>) -> Likeness {
    Likeness::Certain.when(head.text.starts_with("PK\x03\x04"))
}

fn read(input: &mut dyn BufRead, _: &Head<'_>, reading: &mut Reading<'_>) -> Result<(), Problem> {
    let mut bytes = Vec::new();
    input.read_to_end(&mut bytes)?;
    check_expansion(&bytes)?;
    let mut workbook = Xlsx::new(Cursor::new(&bytes[..])).map_err(unreadable)?;
    let sheets = workbook.sheet_names();
    for (index, sheet) in sheets.iter().enumerate() {
        let mut table = read_sheet(&mut workbook, sheet)?;
        if table.row_count() > 1 || index + 1 == sheets.len() {
            if index + 1 < sheets.len() {
                reading.warnings.add(
                    Position::Path(format!("sheet {sheet}")),
                    "more sheets follow, and only this one is shown",
                );
            }
            table.take_header(&mut reading.warnings);
            return table.build(Decimal::Point.into(), reading);
        }
    }
    Err(Problem::new("the workbook has no sheet"))
}

/// An archive can lie about its sizes, so it is unpacked once, into nothing, to find them.
fn check_expansion(bytes: &[u8]) -> Result<(), Problem> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(unreadable)?;
    let mut allowed = most_unpacked(bytes.len() as u64);
    for index in 0..archive.len() {
        let size = io::copy(
            &mut archive
                .by_index(index)
                .map_err(unreadable)?
                .take(allowed + 1),
            &mut io::sink(),
        )
        .map_err(unreadable)?;
        allowed = allowed
            .checked_sub(size)
            .ok_or_else(|| Problem::new(TOO_PACKED))?;
    }
    Ok(())
}

fn read_sheet(workbook: &mut Workbook<'_>, sheet: &str) -> Result<Table, Problem> {
    let (mut table, mut last_row, mut text_bytes) = (Table::default(), None, 0);
    let Ok(mut cells) = workbook.worksheet_cells_reader(sheet) else {
        return Ok(table);
    };
    let mut cell_count = 0;
    while let Some(cell) = cells.next_cell().map_err(unreadable)? {
        let (row, column) = cell.get_position();
        if last_row.replace(row) != Some(row) {
            table.start_row(row as usize + 1);
        }
        let text = text_of(cell.get_value().clone().into());
        // One long shared string could be used by every cell.
        (text_bytes, cell_count) = (text_bytes + text.len() as u64, cell_count + 1);
        if text_bytes > most_unpacked(cell_count * 5) {
            return Err(Problem::new(TOO_PACKED));
        }
        table
            .push_saved(column as usize, &text)
            .map_err(|problem| problem.at(Position::Row(row as usize + 1)))?;
    }
    table.drop_empty_row();
    Ok(table)
}

fn text_of(value: Data) -> String {
    match value {
        Data::DateTime(time) if time.is_datetime() && (0.0..3e6).contains(&time.as_f64()) => {
            let (year, month, day, ..) = time.to_ymd_hms_milli();
            format!("{year:04}-{month:02}-{day:02}")
        }
        other => other.to_string(),
    }
}

fn unreadable(error: impl std::fmt::Display) -> Problem {
    Problem::new(format!(
        "it is a zip archive, but not an Excel workbook that can be read: {error}"
    ))
}
