//! Chooses a table's shape and weight: as the user named them, or else by its headers and cells.
//!
//! The guesses all look at a [`Profile`] of each column. The shapes are tried from the one that is
//! least likely to fit by chance to the one that always fits: links, a path, and then levels.

mod levels;
mod links;
mod path;
mod profile;
mod weight;

use super::keywords::header_words;
use super::{Columns, Shape, Table};
use crate::source::Options;
use profile::Profile;

/// How many of a table's columns a message lists.
const MAX_LISTED_COLUMNS: usize = 40;

#[derive(Debug, thiserror::Error)]
#[error("it has no column `{name}`; its columns are {}", .columns.join(", "))]
pub struct NoSuchColumn {
    name: String,
    columns: Vec<String>,
}

pub fn choose_columns(table: &Table, options: &Options) -> Result<Columns, NoSuchColumn> {
    let profiles = Profile::of_columns(table);
    let named_weight = named_weight(table, options)?;
    let shape = if options.levels.is_empty() {
        guess_shape(&profiles, named_weight)
    } else {
        named_shape(table, &profiles, &options.levels)?
    };

    let weight = match named_weight {
        Some(column) => Some(column),
        None if options.weight.as_deref() == Some("leaves") => None,
        None => weight::guess(&profiles, &shape),
    };
    let numeric = profiles
        .iter()
        .filter(|profile| profile.is_numeric())
        .map(|profile| profile.column)
        .collect();
    Ok(Columns {
        names: table.names.clone(),
        numeric,
        shape,
        weight,
    })
}

fn guess_shape(profiles: &[Profile<'_>], weight: Option<usize>) -> Shape {
    links::guess(profiles)
        .or_else(|| path::guess(profiles))
        .unwrap_or_else(|| Shape::Levels(levels::guess(profiles, weight)))
}

/// The column that `--weight` names. A kind of weight, such as `size`, names one only if the table
/// has a column that is called so.
fn named_weight(table: &Table, options: &Options) -> Result<Option<usize>, NoSuchColumn> {
    if let Some(name) = options.weight_key() {
        return require_column(table, name).map(Some);
    }
    let kind = options.weight.as_deref();
    Ok(kind.and_then(|kind| find_column(table, kind)))
}

/// The columns that `--path` names are levels, unless they are one of paths, or ids and parents.
fn named_shape(
    table: &Table,
    profiles: &[Profile<'_>],
    names: &[String],
) -> Result<Shape, NoSuchColumn> {
    let columns = names
        .iter()
        .map(|name| require_column(table, name))
        .collect::<Result<Vec<_>, _>>()?;
    let named: Vec<&Profile<'_>> = columns
        .iter()
        .filter_map(|&column| profiles.get(column))
        .collect();

    let other_shape = match named[..] {
        [only] => path::from_named_column(only),
        [first, second] => links::from_named_columns(profiles, first, second),
        _ => None,
    };
    Ok(other_shape.unwrap_or(Shape::Levels(columns)))
}

fn require_column(table: &Table, name: &str) -> Result<usize, NoSuchColumn> {
    find_column(table, name).ok_or_else(|| {
        let listed = table.names.iter().take(MAX_LISTED_COLUMNS);
        NoSuchColumn {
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
