//! Chooses the columns that are a table's levels.
//!
//! Headers such as `Level 1` and `Level 2` settle it. Otherwise the levels are the columns of names,
//! in their [`order`], without remarks and without those that divide the rows no further. If rows
//! would then merge, a column that tells them apart is added, even one of ids or dates.

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::order::{self, MIN_OUTER_FULLNESS};
use super::weight::{are_row_numbers, are_years};
use crate::sorting::CompactSort;
use crate::source::formats::table::fill::Gaps;
use crate::source::formats::table::keywords;
use crate::source::formats::table::profile::{Profile, Profiles};

/// With fewer rows, it may be chance that a column divides them no further.
const MIN_ROWS_TO_DROP_A_LEVEL: usize = 20;
/// A column tells rows apart if the tree has this many leaves with it for each 100 without.
const MIN_GROWTH_PERCENT: usize = 110;
const MAX_ADDED_LEVELS: usize = 3;
/// With more words in every value, a column that divides nothing is remarks.
const MAX_NAME_WORDS: usize = 3;

/// The levels, outermost first. There is always one at least. `leaf` is the user's choice of the last.
/// The columns whose blanks were `filled` are levels, and are in order already.
pub fn guess(
    profiles: &Profiles<'_>,
    weight: Option<usize>,
    leaf: Option<usize>,
    filled: Option<&Gaps>,
) -> Vec<usize> {
    let is_free =
        |profile: &Profile<'_>| Some(profile.column) != weight && Some(profile.column) != leaf;
    let is_filled =
        |profile: &Profile<'_>| filled.is_some_and(|gaps| gaps.first_column() == profile.column);
    let candidates: Vec<&Profile<'_>> = profiles
        .iter()
        .filter(|profile| is_free(profile) && (holds_names(profile) || is_filled(profile)))
        .collect();

    let mut levels = numbered_levels(profiles);
    if levels.len() > 1 {
        let is_leaf_names = |other: &&&Profile<'_>| {
            other.is_called(&keywords::NAME) && !other.is_called(&keywords::LEVEL)
        };
        levels.extend(
            candidates
                .iter()
                .find(is_leaf_names)
                .filter(|_| leaf.is_none()),
        );
    } else {
        levels = in_order(profiles, &candidates, filled.is_some());
        levels = without_redundant_levels(profiles, &levels);
    }

    let mut columns: Vec<usize> = levels.iter().map(|level| level.column).collect();
    match leaf {
        Some(leaf) => columns.push(leaf),
        None => columns.extend(telling_rows_apart(profiles, &levels, weight)),
    }
    if columns.is_empty() {
        let first_text = profiles
            .iter()
            .find(|profile| profile.is_text() && is_free(profile));
        columns.push(first_text.map_or(0, |text| text.column));
    }
    columns
}

pub fn holds_names(profile: &Profile<'_>) -> bool {
    // A first column of codes that are all different holds ids, whatever it is called.
    let is_first_of_codes =
        profile.column == 0 && profile.variety() >= 1.0 && profile.holds_codes();
    profile.is_text()
        && !profile.describes()
        && !profile.is_called(&keywords::ID)
        && !is_first_of_codes
}

/// The columns with headers such as `Level 2`, in the order of their numbers.
fn numbered_levels<'p, 'a>(profiles: &'p Profiles<'a>) -> Vec<&'p Profile<'a>> {
    let mut numbered: Vec<&Profile<'_>> = profiles
        .iter()
        .filter(|profile| profile.level_number().is_some())
        .collect();
    numbered.compact_sort_by_key(|profile| profile.level_number());
    numbered
}

/// Whether figures stand between this column and the first one of names. People put what else they
/// know about a row there.
fn is_after_figures(profiles: &Profiles<'_>, profile: &Profile<'_>) -> bool {
    let further_left = profiles.iter().take(profile.column);
    let mut after_first_names = further_left.skip_while(|other| !holds_names(other));
    after_first_names.any(|other| other.is_numeric() && !other.is_called(&keywords::ID))
}

fn in_order<'p, 'a>(
    profiles: &Profiles<'a>,
    candidates: &[&'p Profile<'a>],
    keeps_order: bool,
) -> Vec<&'p Profile<'a>> {
    let mut levels: Vec<&Profile<'_>> = Vec::new();
    for &candidate in candidates {
        let place = if keeps_order {
            levels.len()
        } else {
            order::place_among(&levels, candidate)
        };
        if !is_remark(profiles, &levels, place, candidate) {
            levels.insert(place, candidate);
        }
    }
    levels
}

/// Whether a column only says something about the rows. It would go at this place among the levels
/// to its left.
fn is_remark(
    profiles: &Profiles<'_>,
    levels: &[&Profile<'_>],
    place: usize,
    column: &Profile<'_>,
) -> bool {
    let is_sparse = column.fullness() < MIN_OUTER_FULLNESS;
    let is_tree_whole = levels.len() > 1 && Groups::by(levels, profiles).are_single_rows();
    if is_after_figures(profiles, column) {
        let fits_above = place < levels.len() && order::determines(levels[place], column);
        let fits_below = place == 0 || order::determines(column, levels[place - 1]);
        let is_constant = column.distinct_values.len() == 1;
        return is_sparse || is_constant || is_tree_whole && !(fits_above && fits_below);
    }

    // A level that few rows reach has names, which differ, and have neither slashes nor sentences.
    let is_no_name = |value: &str| value.contains('/') || value.split(' ').count() > MAX_NAME_WORDS;
    let is_like_note = is_sparse && column.variety() < 1.0 && !order::is_rank(column)
        || column.share(is_no_name) >= 1.0;
    is_tree_whole && place == levels.len() && is_like_note && !column.is_called(&keywords::NAME)
}

/// Drops each level that divides the rows no further than those above it do, as `capital` would
/// below `country`. A column that is called a name stays.
fn without_redundant_levels<'p, 'a>(
    profiles: &Profiles<'a>,
    levels: &[&'p Profile<'a>],
) -> Vec<&'p Profile<'a>> {
    let is_too_short_to_tell = profiles.sampled_rows() < MIN_ROWS_TO_DROP_A_LEVEL;
    let mut kept = Vec::new();
    let mut groups = Groups::by(&[], profiles);
    for &level in levels {
        let subgroups = groups.divided_by(level);
        let divides_further = subgroups.count > groups.count || kept.is_empty();
        groups = subgroups;
        if divides_further || is_too_short_to_tell || level.is_called(&keywords::NAME) {
            kept.push(level);
        }
    }
    kept
}

/// The columns to add below these levels, so that rows that differ do not merge.
pub fn telling_rows_apart(
    profiles: &Profiles<'_>,
    levels: &[&Profile<'_>],
    weight: Option<usize>,
) -> Vec<usize> {
    // The entries of an account are meant to be netted, whatever their dates and numbers.
    let weights = weight.and_then(|weight| profiles.get(weight)?.numbers.as_ref());
    let is_account = weights.is_some_and(|weights| weights.iter().any(|&weight| weight < 0.0));
    let is_unused = |other: &&Profile<'_>| {
        Some(other.column) != weight && levels.iter().all(|level| level.column != other.column)
    };
    let mut candidates: Vec<(Preference, &Profile<'_>)> = profiles
        .iter()
        .filter(is_unused)
        .filter_map(|other| Some((Preference::of(other)?, other)))
        .filter(|&(preference, _)| {
            !is_account || preference <= Preference::Words || levels.is_empty()
        })
        .collect();
    candidates.compact_sort_by_key(|&(preference, _)| preference);

    let mut groups = Groups::by(levels, profiles);
    let mut added = Vec::new();
    while added.len() < MAX_ADDED_LEVELS && !groups.are_single_rows() {
        let divisions = candidates
            .iter()
            .map(|(_, other)| (other.column, groups.divided_by(other)));
        let useful = divisions
            .filter(|(_, subgroups)| subgroups.count * 100 >= groups.count * MIN_GROWTH_PERCENT);
        let Some((column, subgroups)) =
            useful.min_by_key(|(_, subgroups)| !subgroups.are_single_rows())
        else {
            break;
        };
        added.push(column);
        groups = subgroups;
    }
    added
}

/// How good a column's values are as the names of leaves, from the best.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Preference {
    Names,
    Words,
    Codes,
    Dates,
    Addresses,
}

impl Preference {
    /// Figures, the numbers of the rows and remarks on a few of them are no names at all.
    fn of(profile: &Profile<'_>) -> Option<Self> {
        if profile.fullness() < MIN_OUTER_FULLNESS {
            return None;
        }
        let Some(numbers) = &profile.numbers else {
            return Some(if holds_names(profile) {
                Self::Names
            } else if profile.holds_dates() {
                Self::Dates
            } else if profile.share(|value| value.contains('/') && !value.contains(' ')) > 0.0
                && profile.describes()
            {
                Self::Addresses
            } else if profile.is_called(&keywords::ID) {
                Self::Codes
            } else {
                Self::Words
            });
        };

        if profile.is_called_exactly(&keywords::PERIOD)
            || are_years(numbers) && !profile.is_called(&keywords::WEIGHT)
        {
            return Some(Self::Dates);
        }
        let is_code = keywords::is_id(&profile.header_words.join(" "))
            || profile.is_called(&keywords::NUMBERING);
        let is_variant =
            profile.has_units && !profile.is_called(&keywords::WEIGHT) && profile.variety() < 1.0;
        (is_code && !are_row_numbers(numbers) || is_variant).then_some(Self::Codes)
    }
}

/// The sampled rows, in groups that agree in every level so far.
pub struct Groups {
    group_of_row: Vec<usize>,
    pub count: usize,
}

impl Groups {
    pub fn by(levels: &[&Profile<'_>], profiles: &Profiles<'_>) -> Self {
        let all = Self {
            group_of_row: vec![0; profiles.sampled_rows()],
            count: 1,
        };
        levels
            .iter()
            .fold(all, |groups, level| groups.divided_by(level))
    }

    fn divided_by(&self, level: &Profile<'_>) -> Self {
        let least_count = self.count.max(level.distinct_values.len());
        let mut subgroups = FxHashMap::with_capacity_and_hasher(least_count, FxBuildHasher);
        let mut group_of_row = Vec::with_capacity(self.group_of_row.len());
        for (&group, &cell) in self.group_of_row.iter().zip(&level.value_numbers) {
            let next_subgroup = subgroups.len();
            group_of_row.push(*subgroups.entry((group, cell)).or_insert(next_subgroup));
        }
        Self {
            group_of_row,
            count: subgroups.len(),
        }
    }

    fn are_single_rows(&self) -> bool {
        self.count == self.group_of_row.len()
    }
}
