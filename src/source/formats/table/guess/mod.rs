//! Chooses a table's shape and weight: as the user named them, or else by its headers and cells.
//!
//! The guesses all look at the [`Profiles`] of the columns. The shapes are tried from the one that is
//! least likely to fit by chance to the one that always fits: links, an outline, a path, and then
//! levels.

mod levels;
mod links;
mod named;
mod names;
mod order;
mod outline;
mod path;
mod weight;

use super::fill::Gaps;
use super::profile::Profiles;
use super::{Columns, Link, Shape};
use crate::source::Options;
use named::{ColumnError, Named};

pub fn has_links(profiles: &Profiles<'_>) -> bool {
    links::guess(profiles, &Named::default()).is_some()
}

/// How the table is read, if its rows are linked by ids.
pub fn linked_columns(
    profiles: &Profiles<'_>,
    options: &Options,
) -> Result<Option<Columns>, ColumnError> {
    let named = Named::find(profiles.table, options)?;
    let shape = match named.levels[..] {
        [] => links::guess(profiles, &named),
        [first, second] => links::from_two_levels(profiles, first, second, &named),
        _ => None,
    };
    if shape.is_none() && (named.parent.is_some() || named.children.is_some()) {
        return Err(ColumnError::NoIds);
    }
    Ok(shape.map(|shape| with_weight(shape, profiles, &named, options)))
}

/// How the table is read if they are not. `filled` are the blanks that have been filled.
pub fn other_columns(
    profiles: &Profiles<'_>,
    filled: Option<&Gaps>,
    options: &Options,
) -> Result<Columns, ColumnError> {
    let named = Named::find(profiles.table, options)?;
    let shape = if !named.levels.is_empty() {
        named_shape(profiles, &named)
    } else if let Some(outline) = outline::guess(profiles, &named).filter(|_| filled.is_none()) {
        outline
    } else if named.id.is_some() {
        return Err(ColumnError::NoParents);
    } else if let Some(gaps) = filled.filter(|gaps| gaps.is_staircase) {
        Shape::Levels(gaps.columns.clone().collect())
    } else {
        path_or_levels(profiles, filled, &named)
    };
    Ok(with_weight(shape, profiles, &named, options))
}

fn path_or_levels(profiles: &Profiles<'_>, filled: Option<&Gaps>, named: &Named) -> Shape {
    let weight = named
        .weight
        .or_else(|| weight::guess(profiles, &Shape::Levels(Vec::new())));
    if let Some(path) = path::guess(profiles, weight, named.name) {
        return path;
    }
    let levels = levels::guess(profiles, weight, named.name, filled);
    match levels[..] {
        [only] => outline::with_headings(profiles, only, weight),
        _ => None,
    }
    .unwrap_or(Shape::Levels(levels))
}

/// The columns that `--path` names are levels, unless they are one of paths.
fn named_shape(profiles: &Profiles<'_>, named: &Named) -> Shape {
    if let [only] = named.levels[..]
        && let Some(profile) = profiles.get(only)
        && let Some(path) = path::from_named_column(profile, named.name)
    {
        return path;
    }
    let leaf = named.name.filter(|name| !named.levels.contains(name));
    Shape::Levels(named.levels.iter().copied().chain(leaf).collect())
}

fn with_weight(shape: Shape, profiles: &Profiles<'_>, named: &Named, options: &Options) -> Columns {
    let weight = match named.weight {
        Some(column) => Some(column),
        None if options.weight.as_deref() == Some("leaves") => None,
        None => weight::guess(profiles, &shape),
    };
    // The numbering of sections only looks like numbers.
    let numbering = match shape {
        Shape::Links(links) if links.link == Link::Numbering => Some(links.id),
        _ => None,
    };
    let numeric = profiles
        .iter()
        .filter(|profile| profile.is_numeric() && Some(profile.column) != numbering)
        .map(|profile| profile.column)
        .collect();
    Columns {
        names: profiles.table.names.clone(),
        numeric,
        shape,
        weight,
        is_negated: false,
        is_filled: None,
        total_rows: 0,
        sheets: Vec::new(),
        sheet: 0,
    }
}
