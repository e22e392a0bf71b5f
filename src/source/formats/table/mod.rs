//! Tables in three shapes: ids and parents, a column of paths, or a column for each level.

mod build;
mod cells;
mod csv;
mod guess;
mod header;
mod links;
mod profile;
mod xlsx;

use std::fmt;

pub use cells::{Table, guarded};
pub use csv::CSV;
pub(super) use csv::is_tabular;
pub use guess::is_parent_header;
pub use xlsx::XLSX;

use super::number::Decimal;

/// How a table was read, so that the user can see it and choose otherwise.
#[derive(Clone, Debug, PartialEq)]
pub struct Columns {
    pub names: Vec<String>,
    /// The columns that hold numbers.
    pub numeric: Vec<usize>,
    pub shape: Shape,
    pub weight: Option<usize>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Shape {
    Links {
        id: usize,
        parent: usize,
        name: usize,
    },
    Path {
        column: usize,
        separator: &'static str,
    },
    Levels(Vec<usize>),
}

impl Shape {
    /// The columns that `--path` would name to get this shape.
    pub fn levels(&self) -> &[usize] {
        match self {
            Self::Links { .. } => &[],
            Self::Path { column, .. } => std::slice::from_ref(column),
            Self::Levels(levels) => levels,
        }
    }

    fn uses(&self, column: usize) -> bool {
        self.levels().contains(&column)
            || matches!(*self, Self::Links { parent, name, .. } if column == parent || column == name)
    }
}

impl fmt::Display for Columns {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name_of = |column: &usize| self.names[*column].as_str();
        match &self.shape {
            Shape::Links { id, parent, name } => {
                write!(
                    formatter,
                    "ids from `{}`, parents from `{}`, names from `{}`",
                    name_of(id),
                    name_of(parent),
                    name_of(name)
                )
            }
            Shape::Path { column, separator } => {
                write!(
                    formatter,
                    "paths from `{}`, split at `{}`",
                    name_of(column),
                    separator.trim()
                )
            }
            Shape::Levels(levels) => {
                write!(
                    formatter,
                    "levels from `{}`",
                    levels.iter().map(name_of).collect::<Vec<_>>().join("`, `")
                )
            }
        }?;
        match &self.weight {
            Some(weight) => write!(formatter, "; weight from `{}`", name_of(weight)),
            None => formatter.write_str("; each leaf weighs 1"),
        }
    }
}

/// What a file's form says about its decimal mark, where its numbers leave that open.
#[derive(Clone, Copy)]
pub enum Custom {
    Sure(Decimal),
    Usual(Decimal),
}

impl From<Decimal> for Custom {
    fn from(decimal: Decimal) -> Self {
        Self::Sure(decimal)
    }
}
