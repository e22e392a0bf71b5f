//! Says which columns of a table make its tree. Columns are numbered from 0.

use std::fmt;

use crate::tree::counted;

/// How a table was read, so that the user can see it and choose otherwise.
#[derive(Clone, Debug, PartialEq)]
pub struct Columns {
    pub names: Vec<String>,
    /// The columns that hold numbers.
    pub numeric: Vec<usize>,
    pub shape: Shape,
    pub weight: Option<usize>,
    /// Whether the weights are negative, and weigh by their magnitude.
    pub is_negated: bool,
    /// Whether blank cells took the names above them. It is none where there are no such cells.
    pub is_filled: Option<bool>,
    /// How many rows only added up others, and were left out.
    pub total_rows: usize,
    /// Empty unless the table is a sheet of a workbook.
    pub sheets: Vec<String>,
    /// The table's place among those.
    pub sheet: usize,
}

/// How the rows of a table say where they belong.
#[derive(Clone, Debug, PartialEq)]
pub enum Shape {
    /// Each row is a node that has an id.
    Links(LinkColumns),
    /// Each row is a node, and lies under the nearest row above it that is less deep.
    Outline { name: usize, depth: Depth },
    /// One column holds whole paths. Another may name what lies at the end of each.
    Path {
        column: usize,
        separator: &'static str,
        leaf: Option<usize>,
    },
    /// There is a column for each level, the outermost first.
    Levels(Vec<usize>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct LinkColumns {
    pub id: usize,
    pub link: Link,
    /// The same as `id`, where the ids are the best names there are.
    pub name: usize,
}

/// How ids tie the rows together.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Link {
    /// This column has the id of each row's parent.
    Parent(usize),
    /// This column lists the ids of each row's children.
    Children(usize),
    /// An id starts with its parent's: `2.1.3`.
    Numbering,
}

/// What says how deep a row of an outline is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Depth {
    Indentation,
    /// The dots or dashes before its name.
    Marks,
    /// The length of the code in this column, which starts with its parent's: `11`, `112`.
    CodeLength(usize),
    /// The number in this column.
    Column(usize),
    /// A row that has only a name heads those that have more.
    Headings,
}

/// What a column can be asked to do, besides being a level or the weight.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Id,
    Parent,
    Name,
}

impl Shape {
    /// The columns whose values are the names on each level.
    pub fn levels(&self) -> Vec<usize> {
        match self {
            Self::Links(_) | Self::Outline { .. } => Vec::new(),
            Self::Path { column, leaf, .. } => [*column].into_iter().chain(*leaf).collect(),
            Self::Levels(levels) => levels.clone(),
        }
    }

    pub fn column_of(&self, role: Role) -> Option<usize> {
        match (self, role) {
            (Self::Links(links), Role::Id) => Some(links.id),
            (Self::Links(links), Role::Name) => Some(links.name),
            (Self::Links(links), Role::Parent) if let Link::Parent(column) = links.link => {
                Some(column)
            }
            (Self::Outline { name, .. }, Role::Name) => Some(*name),
            _ => None,
        }
    }

    /// Whether the tree itself shows what is in this column. It does not show ids.
    pub(super) fn shows(&self, column: usize) -> bool {
        match self {
            Self::Links(links) => {
                let is_link = [Link::Parent(column), Link::Children(column)].contains(&links.link);
                is_link || column == links.name
            }
            Self::Outline { name, depth } => column == *name || *depth == Depth::Column(column),
            Self::Path {
                column: path, leaf, ..
            } => column == *path || *leaf == Some(column),
            Self::Levels(levels) => levels.contains(&column),
        }
    }
}

impl Columns {
    /// The flags that change how the table is read.
    pub fn flags(&self) -> &'static str {
        match self.shape {
            Shape::Links(_) => "--id, --parent, --name and --weight",
            Shape::Outline { .. } => "--name, --path and --weight",
            _ if self.is_filled == Some(true) => "--path, --blanks and --weight",
            _ => "--path and --weight",
        }
    }

    fn describe_shape(&self) -> String {
        let quoted = |column: usize| format!("`{}`", self.names[column]);
        match &self.shape {
            Shape::Links(links) => {
                let id = quoted(links.id);
                let name = quoted(links.name);
                match links.link {
                    Link::Parent(parent) => {
                        format!(
                            "ids from {id}, parents from {}, names from {name}",
                            quoted(parent)
                        )
                    }
                    Link::Children(children) => {
                        format!(
                            "ids from {id}, children from {}, names from {name}",
                            quoted(children)
                        )
                    }
                    Link::Numbering => {
                        format!("levels from the numbering in {id}, names from {name}")
                    }
                }
            }
            Shape::Outline { name, depth } => {
                let name = quoted(*name);
                match *depth {
                    Depth::Indentation | Depth::Marks => {
                        format!("levels from the indentation of {name}")
                    }
                    Depth::CodeLength(code) => format!(
                        "levels from the codes in {}, names from {name}",
                        quoted(code)
                    ),
                    Depth::Column(depth) => {
                        format!("depths from {}, names from {name}", quoted(depth))
                    }
                    Depth::Headings => {
                        format!("names from {name}, under the rows that have only a name")
                    }
                }
            }
            Shape::Path {
                column,
                separator,
                leaf,
            } => {
                let paths = format!(
                    "paths from {}, split at `{}`",
                    quoted(*column),
                    separator.trim()
                );
                match leaf {
                    Some(leaf) => format!("{paths}, then names from {}", quoted(*leaf)),
                    None => paths,
                }
            }
            Shape::Levels(levels) => {
                let names: Vec<String> = levels.iter().copied().map(quoted).collect();
                format!("levels from {}", names.join(", "))
            }
        }
    }
}

impl fmt::Display for Columns {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.describe_shape())?;
        if self.sheets.len() > 1 {
            write!(formatter, " on the sheet `{}`", self.sheets[self.sheet])?;
        }
        if self.is_filled == Some(true) {
            formatter.write_str("; a blank repeats the name above it")?;
        }
        match self.weight {
            Some(weight) => write!(formatter, "; weight from `{}`", self.names[weight])?,
            None => formatter.write_str("; each item counts as 1")?,
        }
        if self.is_negated {
            formatter.write_str(", without the minus sign")?;
        }
        if self.total_rows > 0 {
            let rows = counted(self.total_rows, "row", "rows");
            write!(formatter, "; {rows} of totals left out")?;
        }
        Ok(())
    }
}
