//! Reads trials from a table that someone kept by hand.
//!
//! Such a table comes out of a spreadsheet, so much is forgiven: notes above the header, columns
//! in any order and case, semicolons or tabs with decimal commas, empty rows, and a row of totals.

use csv::{ReaderBuilder, StringRecord, Trim};

use super::trial::Trial;
use crate::source::{Position, Problem};

const DELIMITERS: [u8; 3] = *b",;\t";

#[derive(Debug, thiserror::Error)]
enum TableError {
    #[error("it needs the columns participant,view,task,touches,seconds")]
    NoHeader,
    #[error("`{cell}` is no number of {column}")]
    NotANumber { cell: String, column: &'static str },
}

/// Each trial with its row. The header decides the delimiter, and what stands above it is skipped.
pub fn read(text: &str) -> Result<Vec<(Position, Trial)>, Problem> {
    for delimiter in DELIMITERS {
        let mut reader = ReaderBuilder::new()
            .delimiter(delimiter)
            .trim(Trim::All)
            .flexible(true)
            .has_headers(false)
            .from_reader(text.as_bytes());
        let mut rows = reader.records();

        let header = rows.find_map(|row| Header::parse(&row.ok()?, delimiter));
        if let Some(header) = header {
            return read_trials(rows, &header);
        }
    }
    Err(Problem::new(TableError::NoHeader))
}

fn read_trials(
    rows: impl Iterator<Item = csv::Result<StringRecord>>,
    header: &Header,
) -> Result<Vec<(Position, Trial)>, Problem> {
    let mut trials = Vec::new();
    for row in rows {
        let row = row.map_err(Problem::new)?;
        if is_blank(&row) || is_total(&row) {
            continue;
        }

        let line = row.position().map_or(0, csv::Position::line);
        let position = Position::Row(line as usize);
        match header.trial(&row) {
            Ok(trial) => trials.push((position, trial)),
            Err(error) => return Err(Problem::new(error).at(position)),
        }
    }
    Ok(trials)
}

fn is_blank(row: &StringRecord) -> bool {
    row.iter().all(str::is_empty)
}

/// A row of totals has gaps, which tells it from the trial of a participant named Total.
fn is_total(row: &StringRecord) -> bool {
    let first_cell = row.get(0).unwrap_or_default();
    first_cell.eq_ignore_ascii_case("total") && row.iter().any(str::is_empty)
}

/// What the header tells about the rows below it.
struct Header {
    participant: Column,
    view: Column,
    task: Column,
    touches: Column,
    seconds: Column,
    has_decimal_comma: bool,
}

impl Header {
    /// `None` unless the row names every column.
    fn parse(row: &StringRecord, delimiter: u8) -> Option<Self> {
        Some(Self {
            participant: Column::find(row, "participant")?,
            view: Column::find(row, "view")?,
            task: Column::find(row, "task")?,
            touches: Column::find(row, "touches")?,
            seconds: Column::find(row, "seconds")?,
            has_decimal_comma: delimiter != b',',
        })
    }

    fn trial(&self, row: &StringRecord) -> Result<Trial, TableError> {
        // A spreadsheet may write task 1 as `1.0`.
        let task = self.task.cell(row).trim_end_matches(".0");
        Ok(Trial {
            participant: self.participant.cell(row).to_owned(),
            view: self.view.cell(row).to_owned(),
            task: task.to_owned(),
            touches: self.number(row, self.touches)?,
            seconds: self.number(row, self.seconds)?,
        })
    }

    fn number(&self, row: &StringRecord, column: Column) -> Result<f64, TableError> {
        let cell = column.cell(row);
        let parsed = if self.has_decimal_comma {
            cell.replace(',', ".").parse::<f64>()
        } else {
            cell.parse::<f64>()
        };

        match parsed {
            Ok(number) if number.is_finite() && number >= 0.0 => Ok(number),
            _ => Err(TableError::NotANumber {
                cell: cell.to_owned(),
                column: column.name,
            }),
        }
    }
}

#[derive(Clone, Copy)]
struct Column {
    name: &'static str,
    index: usize,
}

impl Column {
    fn find(header: &StringRecord, name: &'static str) -> Option<Self> {
        let index = header
            .iter()
            .position(|cell| cell.eq_ignore_ascii_case(name))?;
        Some(Self { name, index })
    }

    /// Empty where the row is too short.
    fn cell(self, row: &StringRecord) -> &str {
        row.get(self.index).unwrap_or_default()
    }
}

#[cfg(test)]
mod tests {
    use crate::study::report::data::StudyData;

    #[test]
    fn a_spreadsheets_habits_change_nothing() {
        let table = "sep=;\n\
                     Pilot, day one\n\
                     \n\
                     View;Participant;Task;Touches;Seconds\n\
                     list;a;1;3;2,5\n\
                     LIST;b;1.0;4;3\n\
                     Total;;2;7;5,5\n";

        let mut data = StudyData::default();
        data.add(table).unwrap();

        assert_eq!(data.views, ["list"]);
        assert_eq!(data.trials[0].seconds, 2.5);
        assert_eq!(data.trials[1].task, "1");
    }
}
