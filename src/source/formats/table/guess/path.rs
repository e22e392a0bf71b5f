//! Looks for a column of paths, and for the separator between their names.
//!
//! That a separator is there proves little: `12/05`, `and/or` and `notes.txt` are no paths. What
//! marks paths is that they form a tree. Either their parents are listed too (`a`, `a/b`), or they
//! share their first names (`a/b`, `a/c`). Even then they may only say where each row's picture is,
//! so other columns that make a tree by themselves come first.

use std::collections::HashSet;

use super::levels::{Groups, holds_names, telling_rows_apart};
use crate::source::formats::number::is_number;
use crate::source::formats::table::profile::{Profile, Profiles};
use crate::source::formats::table::{Shape, keywords};

/// From the least likely to be part of a name to the most.
const STRONG_SEPARATORS: [&str; 10] = [" > ", " » ", " › ", "->", "→", "::", ">", "|", "\\", "/"];
/// These are in hardly anything but paths.
const ARROWS: [&str; 3] = [" > ", " » ", " › "];
/// These are common in ordinary text, so they are tried last and need more evidence.
const WEAK_SEPARATORS: [&str; 4] = [";", ":", ".", " - "];
/// A column that is called `filename` has this before every extension, so the header is no
/// evidence for it.
const EXTENSION_SEPARATOR: &str = ".";

/// The share of the values that must hold the separator, where the header says `path`.
const MIN_SHARE_WITH_HEADER: f32 = 0.01;
/// The same, where the user named the column.
const MIN_SHARE_IF_NAMED: f32 = 0.3;
/// The same, where only the values speak for it.
const MIN_SHARE_WITHOUT_HEADER: f32 = 0.5;
/// More than this share of the values must hold a weak separator.
const MIN_WEAK_SHARE: f32 = 0.8;
/// With a weak separator, there must be this many different paths for each first name.
const MIN_WEAK_PATHS_PER_TOP: usize = 2;

/// Where the header does not say `path`, the values must vary more than this.
const MIN_VARIETY: f32 = 0.5;
/// With the parents of more than this share of the values listed too, they are paths in any case.
const MIN_LISTED_PARENT_SHARE: f32 = 0.5;
/// If this share of the values split into nothing but numbers, they are dates or the like.
const DATE_SHARE: f32 = 0.5;

/// The first column of paths whose header says so, or else the first of the others. `leaf` is the
/// user's choice of the names at their ends.
pub fn guess(profiles: &Profiles<'_>, weight: Option<usize>, leaf: Option<usize>) -> Option<Shape> {
    let candidates = profiles.iter().filter(|profile| {
        !profile.is_called(&keywords::REMARK)
            && !profile.is_called(&keywords::DETAIL)
            && Some(profile.column) != leaf
    });
    let with_header = candidates
        .clone()
        .filter(|profile| profile.is_called(&keywords::PATH))
        .find_map(|profile| Some((profile, separator_of(profile, MIN_SHARE_WITH_HEADER)?)));
    let by_values = || {
        candidates.clone().find_map(|profile| {
            let separator = separator_of(profile, MIN_SHARE_WITHOUT_HEADER)?;
            is_convincing(profiles, profile, separator).then_some((profile, separator))
        })
    };

    let (profile, separator) = with_header.or_else(by_values)?;
    let guessed_leaf = || {
        telling_rows_apart(profiles, &[profile], weight)
            .first()
            .copied()
    };
    Some(Shape::Path {
        column: profile.column,
        separator,
        leaf: leaf.or_else(guessed_leaf),
    })
}

/// The shape, if the one column that the user named holds paths.
pub fn from_named_column(profile: &Profile<'_>, leaf: Option<usize>) -> Option<Shape> {
    Some(Shape::Path {
        column: profile.column,
        separator: separator_of(profile, MIN_SHARE_IF_NAMED)?,
        leaf: leaf.filter(|&leaf| leaf != profile.column),
    })
}

fn separator_of(profile: &Profile<'_>, min_share: f32) -> Option<&'static str> {
    let mut separators = STRONG_SEPARATORS.into_iter().chain(WEAK_SEPARATORS);
    separators.find(|separator| {
        !profile.is_numeric() && splits_into_levels(profile, separator, min_share)
    })
}

/// Whether paths that no header vouches for make a better tree than the other columns do.
fn is_convincing(profiles: &Profiles<'_>, profile: &Profile<'_>, separator: &str) -> bool {
    if ARROWS.contains(&separator) {
        return true;
    }
    let is_version = |value: &str| value.split(separator).all(is_number);
    if profile.variety() <= MIN_VARIETY || profile.share(is_version) >= DATE_SHARE {
        return false;
    }
    let others: Vec<&Profile<'_>> = profiles
        .iter()
        .filter(|other| other.column != profile.column && holds_names(other))
        .collect();
    let has_groups = others
        .iter()
        .any(|other| other.variety() < 1.0 && other.distinct_values.len() > 1);
    let are_as_fine = Groups::by(&others, profiles).count >= profile.distinct_values.len();
    let others_make_a_tree = others.len() > 1 && has_groups && are_as_fine;

    // One slash between two words is more often part of a name: `Shirt S/M`, `AC/DC`.
    let is_deep = profile.share(|value| value.matches(separator).count() > 1) > 0.0;
    let is_name =
        has_groups && !is_deep && !profile.describes() && others[0].column < profile.column;
    listed_parent_share(profile, separator) > MIN_LISTED_PARENT_SHARE
        || !others_make_a_tree && !is_name
}

fn splits_into_levels(profile: &Profile<'_>, separator: &str, min_share: f32) -> bool {
    let path_share = profile.share(|value| value.contains(separator) && !value.contains("://"));
    if path_share < min_share {
        return false;
    }
    if listed_parent_share(profile, separator) > path_share / 2.0 {
        return true;
    }
    if profile.share(|value| value.split(separator).all(is_number)) >= DATE_SHARE {
        return false;
    }
    if profile.is_called(&keywords::PATH) && separator != EXTENSION_SEPARATOR
        || ARROWS.contains(&separator)
    {
        return true;
    }

    let paths = profile.distinct_values.len();
    let tops = count_first_names(profile, separator);
    let is_strong_enough = !WEAK_SEPARATORS.contains(&separator)
        || tops * MIN_WEAK_PATHS_PER_TOP <= paths && path_share > MIN_WEAK_SHARE;
    tops < paths && is_strong_enough
}

/// The share of the values that, without their last name, are in the column too.
fn listed_parent_share(profile: &Profile<'_>, separator: &str) -> f32 {
    profile.share(|value| match value.rsplit_once(separator) {
        Some((parent, _)) => profile.distinct_values.contains_key(parent.trim()),
        None => false,
    })
}

/// How many different names the paths start with.
fn count_first_names(profile: &Profile<'_>, separator: &str) -> usize {
    let first_names: HashSet<&str> = profile
        .distinct_values
        .keys()
        .filter_map(|value| value.split(separator).find(|name| !name.is_empty()))
        .collect();
    first_names.len()
}
