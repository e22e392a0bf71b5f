//! Finds the columns that the user named.

use crate::source::Options;
use crate::source::formats::table::Table;
use crate::source::formats::table::keywords::header_words;

/// How many of a table's columns a message lists.
const MAX_LISTED_COLUMNS: usize = 40;

#[derive(Debug, thiserror::Error)]
pub enum ColumnError {
    #[error("it has no column `{name}`; its columns are {}", .columns.join(", "))]
    NoSuchColumn { name: String, columns: Vec<String> },
    #[error("no column holds the ids that its rows are linked by; give --id")]
    NoIds,
    #[error("no column holds the ids of its rows' parents; give --parent")]
    NoParents,
    #[error("--path makes levels of columns, so it cannot go with --id, --parent or --children")]
    LevelsAndLinks,
    #[error("--id and --parent name the same column")]
    OwnParents,
}

#[derive(Default)]
pub struct Named {
    pub levels: Vec<usize>,
    pub weight: Option<usize>,
    pub id: Option<usize>,
    pub parent: Option<usize>,
    pub name: Option<usize>,
    pub children: Option<usize>,
}

impl Named {
    pub fn find(table: &Table, options: &Options) -> Result<Self, ColumnError> {
        let column_of =
            |name: &Option<String>| name.as_ref().map(|name| require(table, name)).transpose();
        let levels = options.levels.iter().map(|name| require(table, name));
        let named = Self {
            levels: levels.collect::<Result<_, _>>()?,
            weight: weight(table, options)?,
            id: column_of(&options.keys.id)?,
            parent: column_of(&options.keys.parent)?,
            name: column_of(&options.keys.name)?,
            children: column_of(&options.keys.children)?,
        };

        let has_links = named.id.or(named.parent).or(named.children).is_some();
        if has_links && !named.levels.is_empty() {
            return Err(ColumnError::LevelsAndLinks);
        }
        if named.id.is_some() && named.id == named.parent {
            return Err(ColumnError::OwnParents);
        }
        Ok(named)
    }
}

/// A kind of weight, such as `size`, names a column only if the table has one that is called so.
fn weight(table: &Table, options: &Options) -> Result<Option<usize>, ColumnError> {
    if let Some(name) = options.weight_key() {
        return require(table, name).map(Some);
    }
    let kind = options.weight.as_deref();
    Ok(kind.and_then(|kind| find_column(table, kind)))
}

fn require(table: &Table, name: &str) -> Result<usize, ColumnError> {
    find_column(table, name).ok_or_else(|| {
        let listed = table.names.iter().take(MAX_LISTED_COLUMNS);
        ColumnError::NoSuchColumn {
            name: name.to_owned(),
            columns: listed.cloned().collect(),
        }
    })
}

/// Finds a column by its exact name, by its name in any case and spacing, or by its number from 1.
fn find_column(table: &Table, name: &str) -> Option<usize> {
    let headers = &table.names;
    if let Some(column) = headers.iter().position(|header| header == name) {
        return Some(column);
    }

    let letters = header_words(name).concat();
    let has_same_letters = |header: &String| header_words(header).concat() == letters;
    if !letters.is_empty()
        && let Some(column) = headers.iter().position(has_same_letters)
    {
        return Some(column);
    }

    let number: usize = name.trim().parse().ok()?;
    (1..=headers.len()).contains(&number).then(|| number - 1)
}
