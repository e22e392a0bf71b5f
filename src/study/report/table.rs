//! Trials from a table that someone kept by hand.

use csv::{ReaderBuilder, StringRecord, Trim};

use super::gather::Trial;
use crate::source::{Position, Problem};

const COLUMNS: [&str; 5] = ["participant", "view", "task", "touches", "seconds"];

/// The header decides the delimiter, and whatever stands above it is skipped.
pub fn read(text: &str) -> Result<Vec<(Position, Trial)>, Problem> {
    for delimiter in *b",;\t" {
        let mut reader = ReaderBuilder::new()
            .delimiter(delimiter)
            .trim(Trim::All)
            .flexible(true)
            .has_headers(false)
            .from_reader(text.as_bytes());
        let mut rows = reader
            .records()
            .filter(|row| !row.as_ref().is_ok_and(|row| row.iter().all(str::is_empty)));
        if let Some(columns) = rows.find_map(|row| columns_of(&row.ok()?)) {
            let is_total = |row: &StringRecord| {
                row[0].eq_ignore_ascii_case("total") && row.iter().any(str::is_empty)
            };
            let rows = rows.filter(|row| !row.as_ref().is_ok_and(is_total));
            return rows
                .map(|row| trial(&row.map_err(Problem::new)?, &columns, delimiter != b','))
                .collect();
        }
    }
    Err(Problem::new(format!(
        "it needs the columns {}",
        COLUMNS.join(",")
    )))
}

fn columns_of(header: &StringRecord) -> Option<Vec<usize>> {
    COLUMNS
        .iter()
        .map(|wanted| {
            header
                .iter()
                .position(|name| name.eq_ignore_ascii_case(wanted))
        })
        .collect()
}

fn trial(
    row: &StringRecord,
    columns: &[usize],
    has_decimal_comma: bool,
) -> Result<(Position, Trial), Problem> {
    let position = Position::Row(row.position().map_or(0, |at| at.line() as usize));
    let cell = |column: usize| row.get(columns[column]).unwrap_or_default().to_owned();
    let number = |column: usize| {
        let plain = if has_decimal_comma {
            cell(column).replace(',', ".")
        } else {
            cell(column)
        };
        let parsed = plain
            .parse()
            .ok()
            .filter(|it: &f64| it.is_finite() && *it >= 0.0);
        parsed.ok_or_else(|| {
            Problem::new(format!(
                "`{}` is no number of {}",
                cell(column),
                COLUMNS[column]
            ))
            .at(position.clone())
        })
    };
    let trial = Trial {
        participant: cell(0),
        view: cell(1),
        task: cell(2).trim_end_matches(".0").to_owned(),
        touches: number(3)?,
        seconds: number(4)?,
    };
    Ok((position, trial))
}

#[cfg(test)]
mod tests {
    use crate::study::report::gather::Gathered;

    #[test]
    fn a_spreadsheets_habits_change_nothing() {
        let mut gathered = Gathered::default();
        let table = "sep=;\nPilot, day one\n\nView;Participant;Task;Touches;Seconds\nlist;a;1;3;2,5\nLIST;b;1.0;4;3\nTotal;;2;7;5,5\n";
        gathered.add(table).unwrap();
        assert_eq!(
            (gathered.views, gathered.trials[0].seconds),
            (vec!["list".to_owned()], 2.5)
        );
        assert_eq!(gathered.trials[1].task, "1");
    }
}
