//! Warns of what a guess about a table's columns has left out.

use std::collections::HashSet;

use super::groups::{Group, RowsByNode};
use super::header::unnamed;
use super::profile::{is_measurement, is_prose};
use super::{Columns, Shape, Table, keywords};
use crate::source::formats::Reading;
use crate::source::formats::head::share;
use crate::source::{Position, Problem};
use crate::tree::{counted, map_stretches};

/// With one row in this many merged, the tree is in doubt as a whole.
const ROWS_PER_MERGED_ROW: usize = 10;
/// This share of a column's first cells speak for the whole.
const MOST: f32 = 0.5;
/// So many rows are expected to have a group among them.
const MIN_ROWS_TO_GROUP: usize = 4;
const CHECKED_ROWS: usize = 100;
const CHECKED_COLUMNS: usize = 64;

pub fn warn_of_what_is_left_out(
    table: &Table,
    groups: &RowsByNode,
    columns: &Columns,
    reading: &mut Reading<'_>,
) {
    let options = reading.options;
    if columns.is_filled == Some(false) && options.blanks.is_none() {
        reading.warnings.push(Problem::new(
            "many rows leave a level blank, which is skipped; with --blanks fill it repeats the name above",
        ));
    }
    if let Some(weight) = columns.weight.filter(|_| options.weight.is_none())
        && columns.names[weight] == unnamed(weight)
        && columns.numeric.len() > 1
        && matches!(columns.shape, Shape::Levels(_) | Shape::Path { .. })
    {
        reading.warnings.doubt(Problem::new(format!(
            "no header says which of its numbers are weights, and column {} was taken; --weight chooses another by its number",
            weight + 1
        )));
    }
    if columns.weight.is_none() && options.weight.is_none() {
        warn_of_mixed_units(table, columns, reading);
    }
    if !options.levels.is_empty() || options.keys.parent.is_some() {
        return;
    }

    reading.advice.if_flat = Some(
        "--path names the columns that are levels, or --id and --parent those that link the rows",
    );
    if matches!(columns.shape, Shape::Levels(_) | Shape::Path { .. }) {
        // The entries of an account are meant to be netted.
        if !columns.is_negated {
            warn_of_merged_rows(table, groups, columns, reading);
        }
        warn_of_prose(table, columns, reading);
        warn_unless_grouped(table, columns, reading);
    }
}

fn warn_of_mixed_units(table: &Table, columns: &Columns, reading: &mut Reading<'_>) {
    for (column, header) in columns.names.iter().enumerate().take(CHECKED_COLUMNS) {
        let cells = table.rows().take(CHECKED_ROWS).map(|row| row.get(column));
        let is_called_weight =
            keywords::rank(&keywords::header_words(header), &keywords::WEIGHT).is_some();
        if is_called_weight
            && !columns.numeric.contains(&column)
            && share(cells, is_measurement) >= MOST
        {
            reading.warnings.doubt(Problem::new(format!(
                "`{header}` is no weight, as it mixes units that erelt cannot add up; --weight chooses another column"
            )));
        }
    }
}

/// Levels under which no two rows meet are a flat list in disguise.
fn warn_unless_grouped(table: &Table, columns: &Columns, reading: &mut Reading<'_>) {
    let Shape::Levels(levels) = &columns.shape else {
        return;
    };
    let mut tops = HashSet::new();
    let are_all_apart = table.rows().all(|row| tops.insert(row.get(levels[0])));
    if levels.len() > 1 && table.row_count() >= MIN_ROWS_TO_GROUP && are_all_apart {
        reading.warnings.doubt(Problem::new(format!(
            "no two rows share a `{}`, so its levels group nothing; --path chooses others, and --id and --parent link the rows",
            columns.names[levels[0]]
        )));
    }
}

/// Rows that differ only in their figures are meant to merge.
fn warn_of_merged_rows(
    table: &Table,
    groups: &RowsByNode,
    columns: &Columns,
    reading: &mut Reading<'_>,
) {
    let is_figure = |column: usize| {
        let header = &columns.names[column];
        columns.numeric.contains(&column)
            && !keywords::is_id(header)
            && !keywords::is_period(header)
    };
    let is_telling = |column: usize| !is_figure(column) && !columns.shape.shows(column);
    let are_telling: Vec<bool> = (0..columns.names.len()).map(is_telling).collect();
    if !are_telling.contains(&true) {
        return;
    }

    let shares = map_stretches(groups.node_count(), |numbers| {
        let merged = groups.among(numbers).filter(|group| group.is_merged());
        let mut differing = merged.flat_map(|group| differing_rows(table, group, &are_telling));
        let first = differing.next()?;
        Some((first, 1 + differing.count()))
    });
    let shares = shares.into_iter().flatten();
    let merged_rows: usize = shares.clone().map(|(_, rows)| rows).sum();
    let Some((row, column)) = shares.map(|(first, _)| first).next() else {
        return;
    };
    let problem = Problem::new(format!(
        "it has the path of an earlier row and merges with it, although `{}` tells them apart \
         ({} in all); --path chooses the levels",
        columns.names[column],
        counted(merged_rows, "row", "rows"),
    ));
    let problem = problem.at(Position::Row(row));
    if merged_rows * ROWS_PER_MERGED_ROW >= table.row_count() {
        reading.warnings.doubt(problem);
    } else {
        reading.warnings.push(problem);
    }
}

/// The number of each row that differs from the group's first in a telling column, and that column.
fn differing_rows(
    table: &Table,
    group: Group<'_>,
    are_telling: &[bool],
) -> impl Iterator<Item = (usize, usize)> {
    let top = group.first_row(table);
    group.rows(table).skip(1).filter_map(move |row| {
        let mut telling = row.cells().filter(|&(column, _)| are_telling[column]);
        let (column, _) = telling.find(|&(column, cell)| !["", cell].contains(&top.get(column)))?;
        Some((row.number, column))
    })
}

fn warn_of_prose(table: &Table, columns: &Columns, reading: &mut Reading<'_>) {
    for (column, header) in columns.names.iter().enumerate().take(CHECKED_COLUMNS) {
        let cells = table.rows().take(CHECKED_ROWS).map(|row| row.get(column));
        let is_unexplained = !columns.shape.shows(column) && !keywords::is_remark(header);
        if is_unexplained && share(cells, is_prose) >= MOST {
            reading.warnings.push(Problem::new(format!(
                "`{header}` is no level, as its text is too long for names; --path makes it one"
            )));
        }
    }
}
