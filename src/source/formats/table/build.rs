//! Turns a table's rows into nodes, weights and attributes.

use super::cells::Row;
use super::profile::{is_nothing, words};
use super::{Columns, Custom, Shape, Table, guess, links};
use crate::source::formats::Reading;
use crate::source::formats::number::{self, Decimal};
use crate::source::{Position, Problem};
use crate::tree::{NodeId, Unit};

impl Table {
    pub fn build(mut self, custom: Custom, reading: &mut Reading<'_>) -> Result<(), Problem> {
        self.drop_empty_row();
        if let Some(row) = self.drop_totals_row() {
            reading
                .warnings
                .add(Position::Row(row), "it is a row of totals, and is left out");
        }
        if self.row_count() == 0 {
            return Err(Problem::new("the table has no rows under its header"));
        }
        let columns = guess::choose(&self, reading.options)?;
        let decimal = self.decimal(&columns, custom, reading);
        let nodes = match &columns.shape {
            Shape::Links { id, parent, name } => links::add(&self, *id, *parent, *name, reading)?,
            Shape::Path { column, separator } => self.descend(reading, |row| {
                row.get(*column).split(separator).map(str::trim).collect()
            })?,
            Shape::Levels(levels) => self.descend(reading, |row| {
                levels.iter().map(|&level| row.get(level)).collect()
            })?,
        };
        let mut is_described = vec![false; reading.builder.node_count()];
        for (row, node) in self.rows().zip(nodes) {
            weigh(row, node, &columns, decimal, reading);
            // Of rows that merge, the first speaks for all.
            if !std::mem::replace(&mut is_described[node.index()], true) {
                describe(row, node, &columns, decimal, reading)?;
            }
        }
        if columns
            .weight
            .is_some_and(|weight| words(&columns.names[weight]).contains(&"bytes".to_owned()))
        {
            reading.builder.set_unit(Unit::Bytes);
        }
        (reading.found_weight, reading.columns) = (true, Some(columns));
        Ok(())
    }

    fn descend<'t>(
        &'t self,
        reading: &mut Reading<'_>,
        names: impl Fn(Row<'t>) -> Vec<&'t str>,
    ) -> Result<Vec<NodeId>, Problem> {
        let node_of = |row: Row<'t>| {
            let node = reading
                .descend(names(row))
                .map_err(|limit| Problem::from(limit).at(Position::Row(row.number)))?;
            if node == NodeId::ROOT {
                reading.warnings.add(
                    Position::Row(row.number),
                    "it names no level, and is left out",
                );
            }
            Ok(node)
        };
        self.rows().map(node_of).collect()
    }

    /// The weights' own digits decide, then those of the other columns, then the file's form.
    fn decimal(&self, columns: &Columns, custom: Custom, reading: &mut Reading<'_>) -> Decimal {
        let shown_by = |column: &usize| {
            let marks = self
                .rows()
                .filter_map(|row| number::evidence(row.get(*column)))
                .take(1000);
            let balance: i32 = marks
                .map(|mark| if mark == Decimal::Comma { 1 } else { -1 })
                .sum();
            (balance != 0).then_some(if balance > 0 {
                Decimal::Comma
            } else {
                Decimal::Point
            })
        };
        let known = reading.options.decimal.or_else(|| {
            columns
                .weight
                .iter()
                .chain(&columns.numeric)
                .find_map(shown_by)
        });
        known.unwrap_or_else(|| match custom {
            Custom::Sure(decimal) => decimal,
            Custom::Usual(decimal) => {
                let unclear = columns.weight.and_then(|weight| {
                    self.rows()
                        .map(|row| (row.number, row.get(weight)))
                        .find(|(_, cell)| number::is_ambiguous(cell))
                });
                if let Some((row, cell)) = unclear {
                    let (read, other) = (
                        number::parse(cell, decimal).unwrap_or(0.0),
                        if decimal == Decimal::Comma {
                            "point"
                        } else {
                            "comma"
                        },
                    );
                    reading.warnings.add(
                        Position::Row(row),
                        format!(
                            "`{cell}` was read as {read}; if that is wrong, give --decimal {other}"
                        ),
                    );
                }
                decimal
            }
        })
    }
}

fn weigh(
    row: Row<'_>,
    node: NodeId,
    columns: &Columns,
    decimal: Decimal,
    reading: &mut Reading<'_>,
) {
    let Some(column) = columns.weight.filter(|_| node != NodeId::ROOT) else {
        return;
    };
    let weight = reading
        .weight(row.get(column), decimal, || Position::Row(row.number))
        .unwrap_or(0.0);
    match columns.shape {
        Shape::Levels(_) => reading.builder.add_weight(node, weight),
        Shape::Links { .. } | Shape::Path { .. } => reading.builder.add_value(node, weight),
    }
}

/// Numbers are stored in one plain form, whichever way the file wrote them.
fn describe(
    row: Row<'_>,
    node: NodeId,
    columns: &Columns,
    decimal: Decimal,
    reading: &mut Reading<'_>,
) -> Result<(), Problem> {
    for (column, cell) in row
        .cells()
        .filter(|(column, cell)| !columns.shape.uses(*column) && !is_nothing(cell))
    {
        let is_dressed = columns.numeric.contains(&column)
            && (decimal == Decimal::Comma || cell.parse::<f64>().is_err());
        let number = number::parse(cell, decimal).filter(|_| is_dressed);
        let plain =
            number.map(|number| format!("{number}{}", if cell.ends_with('%') { "%" } else { "" }));
        reading.note(
            node,
            &columns.names[column],
            plain.as_deref().unwrap_or(cell),
        )?;
    }
    Ok(())
}
