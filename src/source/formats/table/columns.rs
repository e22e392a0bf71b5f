//! Says which columns of a table make its tree. Columns are numbered from 0.

use std::fmt;

/// How a table was read, so that the user can see it and choose otherwise.
#[derive(Clone, Debug, PartialEq)]
pub struct Columns {
    pub names: Vec<String>,
    /// The columns that hold numbers.
    pub numeric: Vec<usize>,
    pub shape: Shape,
    pub weight: Option<usize>,
}

/// How the rows of a table say where they belong.
#[derive(Clone, Debug, PartialEq)]
pub enum Shape {
    /// Each row is a node, and names its parent by an id.
    Links(LinkColumns),
    /// One column holds whole paths.
    Path {
        column: usize,
        separator: &'static str,
    },
    /// There is a column for each level, the outermost first.
    Levels(Vec<usize>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct LinkColumns {
    pub id: usize,
    pub parent: usize,
    /// The same as `id`, where the ids are the best names there are.
    pub name: usize,
}

impl Shape {
    /// The columns that `--path` would name to get this shape.
    pub fn levels(&self) -> &[usize] {
        match self {
            Self::Links(_) => &[],
            Self::Path { column, .. } => std::slice::from_ref(column),
            Self::Levels(levels) => levels,
        }
    }

    /// Whether the tree itself shows what is in this column. It does not show ids.
    pub(super) fn shows(&self, column: usize) -> bool {
        match self {
            Self::Links(links) => column == links.parent || column == links.name,
            Self::Path { .. } | Self::Levels(_) => self.levels().contains(&column),
        }
    }
}

impl fmt::Display for Columns {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name_of = |column: usize| self.names[column].as_str();
        match &self.shape {
            Shape::Links(links) => {
                let id = name_of(links.id);
                let parent = name_of(links.parent);
                let name = name_of(links.name);
                write!(
                    formatter,
                    "ids from `{id}`, parents from `{parent}`, names from `{name}`"
                )?;
            }
            Shape::Path { column, separator } => {
                let path = name_of(*column);
                let separator = separator.trim();
                write!(formatter, "paths from `{path}`, split at `{separator}`")?;
            }
            Shape::Levels(levels) => {
                let names: Vec<&str> = levels.iter().copied().map(name_of).collect();
                write!(formatter, "levels from `{}`", names.join("`, `"))?;
            }
        }
        match self.weight {
            Some(weight) => write!(formatter, "; weight from `{}`", name_of(weight)),
            None => formatter.write_str("; each item counts as 1"),
        }
    }
}
