//! Chooses the columns that are a table's levels, and puts them in order.
//!
//! Headers such as `Level 1` and `Level 2` settle it. Otherwise the columns of text are ordered by
//! how much their values repeat, as an outer level has fewer names than an inner one:
//!
//! ```text
//! city   country       2 countries and 3 cities, so countries hold cities
//! Lyon   France
//! Nice   France
//! Bern   Switzerland
//! ```

use std::collections::{HashMap, HashSet};

use super::profile::Profile;
use crate::source::formats::table::keywords;

/// A column is no level if this share of its values cannot be names.
const NON_NAME_SHARE: f32 = 0.5;
/// A longer value is prose.
const MAX_NAME_BYTES: usize = 120;
/// A date or a time has this many separators: `2024-05-01`, `12:30:00`.
const DATE_SEPARATORS: usize = 2;
const TRUTH_VALUES: [&str; 4] = ["true", "false", "yes", "no"];

/// A column counts as full if this many of its cells are filled.
const FULL_PERCENT: usize = 90;
/// With fewer rows, it may be chance that a column divides them no further.
const MIN_ROWS_TO_DROP_A_LEVEL: usize = 20;
/// A column of ids is a level if the tree then has this many leaves for each 100 without it.
const MIN_GROWTH_BY_ID_PERCENT: usize = 130;

/// The levels, outermost first. There is always one at least.
pub fn guess(profiles: &[Profile<'_>], weight: Option<usize>) -> Vec<usize> {
    let mut texts = profiles.iter().filter(|profile| {
        !profile.is_numeric() && !profile.is_blank() && Some(profile.column) != weight
    });
    let mut candidates: Vec<&Profile<'_>> =
        texts.clone().filter(|text| holds_names(text)).collect();

    let mut numbered = numbered_levels(profiles);
    if numbered.len() > 1 {
        let leaf_names = candidates.iter().find(|candidate| {
            candidate.is_called(&keywords::NAME) && !candidate.is_called(&keywords::LEVEL)
        });
        if let Some(leaf_names) = leaf_names {
            numbered.push(leaf_names.column);
        }
        return numbered;
    }

    let Some(first) = candidates.first() else {
        let first_text = texts.next().map(|text| text.column);
        return vec![first_text.unwrap_or(0)];
    };
    let row_count = first.cells.len();

    // Of two equals, the one that is called a name is the inner one.
    let is_name = |profile: &Profile<'_>| profile.is_called(&keywords::NAME);
    candidates.sort_by(|left, right| {
        let by_depth = depth(left).total_cmp(&depth(right));
        by_depth.then(is_name(left).cmp(&is_name(right)))
    });
    let mut levels = without_redundant_levels(&candidates, row_count);

    // An id such as a ticker symbol is no name, but it is better than none for rows that would
    // otherwise merge.
    let id = texts
        .find(|text| text.is_called(&keywords::ID) && text.share(cannot_be_name) < NON_NAME_SHARE);
    if let Some(id) = id {
        let groups_without = group_count(&candidates, row_count);
        candidates.push(id);
        if group_count(&candidates, row_count) * 100 >= groups_without * MIN_GROWTH_BY_ID_PERCENT {
            levels.push(id.column);
        }
    }
    levels
}

/// How many different paths these levels give the rows.
fn group_count(levels: &[&Profile<'_>], row_count: usize) -> usize {
    let path_of =
        |row: usize| -> Vec<&str> { levels.iter().map(|level| level.cells[row]).collect() };
    let paths: HashSet<Vec<&str>> = (0..row_count).map(path_of).collect();
    paths.len()
}

/// The columns with headers such as `Level 2`, in the order of their numbers.
fn numbered_levels(profiles: &[Profile<'_>]) -> Vec<usize> {
    let mut numbered = Vec::new();
    for profile in profiles {
        if profile.is_called(&keywords::LEVEL)
            && let Some(last_word) = profile.header_words.last()
            && let Ok(number) = last_word.parse::<u32>()
        {
            numbered.push((number, profile.column));
        }
    }
    numbered.sort_unstable();
    numbered.into_iter().map(|(_, column)| column).collect()
}

fn holds_names(profile: &Profile<'_>) -> bool {
    !profile.is_called(&keywords::NOT_A_LEVEL)
        && !profile.is_called(&keywords::ID)
        && profile.share(cannot_be_name) < NON_NAME_SHARE
}

fn cannot_be_name(value: &str) -> bool {
    let is_date = value.starts_with(|first: char| first.is_ascii_digit())
        && value.matches(['-', '/', ':']).count() >= DATE_SEPARATORS;
    let is_truth_value = TRUTH_VALUES
        .iter()
        .any(|truth| value.eq_ignore_ascii_case(truth));
    is_date || is_truth_value || value.len() > MAX_NAME_BYTES || value.contains("://")
}

/// A key that sorts outer levels first. Full columns get up to 1, by how much they vary. The others
/// get more, since a level that few rows reach lies below those that most do.
fn depth(profile: &Profile<'_>) -> f32 {
    let rows = profile.cells.len();
    let is_full = profile.value_count * 100 >= rows * FULL_PERCENT;
    if is_full {
        profile.distinct_values.len() as f32 / rows as f32
    } else {
        let blanks = rows - profile.value_count;
        1.0 + blanks as f32
    }
}

/// Drops each level that divides the rows no further than those above it do, as `capital` would
/// below `country`. A column that is called a name stays.
fn without_redundant_levels(levels: &[&Profile<'_>], row_count: usize) -> Vec<usize> {
    let mut kept = Vec::new();
    // Rows are in the same group while they agree in every level so far.
    let mut group_of_row = vec![0; row_count];
    let mut group_count = 0;

    for level in levels {
        let mut subgroups = HashMap::new();
        for (group, &cell) in group_of_row.iter_mut().zip(&level.cells) {
            let next_subgroup = subgroups.len();
            *group = *subgroups.entry((*group, cell)).or_insert(next_subgroup);
        }

        let divides_further = subgroups.len() > group_count;
        group_count = subgroups.len();
        let is_too_short_to_tell = row_count < MIN_ROWS_TO_DROP_A_LEVEL;
        if divides_further || is_too_short_to_tell || level.is_called(&keywords::NAME) {
            kept.push(level.column);
        }
    }
    kept
}
