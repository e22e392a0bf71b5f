//! Chooses the column that weighs a table's rows. Ids, years and row numbers are numbers too, but
//! must never be taken for it.

use std::ops::RangeInclusive;

use crate::source::formats::head::share;
use crate::source::formats::table::profile::Profile;
use crate::source::formats::table::{Depth, Shape, keywords};

/// These spoil any header, even one such as `sales rank` that names a weight too.
const NEVER_A_WEIGHT: [&str; 2] = ["rank", "year"];
/// Whole numbers that all lie in this range are years.
const YEARS: RangeInclusive<f64> = 1800.0..=2100.0;
/// Row numbers start at 0, at 1, or under a header at 2.
const MAX_FIRST_ROW_NUMBER: f64 = 2.0;
const MIN_EVEN_STEP_SHARE: f32 = 0.9;
/// So many figures after the names may rise evenly and still be weights.
const MAX_CHANCE_RISE: usize = 6;
/// How many of the weights may have the rarer sign.
const MAX_OTHER_SIGN_PERCENT: usize = 20;
/// Sizes that vary less than this are the variants of a product.
const MIN_SIZE_VARIETY: f32 = 0.5;

/// A column that is called a weight, or else the one with the largest sum that could be one.
pub fn guess(profiles: &[Profile<'_>], shape: &Shape) -> Option<usize> {
    let candidates = profiles.iter().filter(|profile| {
        let may_hold_numbers = profile.is_numeric() || profile.is_blank();
        may_hold_numbers && !shape.shows(profile.column) && !is_id(profile, shape)
    });

    let best_called = candidates
        .clone()
        .filter(|profile| !profile.is_called(&NEVER_A_WEIGHT))
        .filter_map(|profile| Some((profile.keyword_rank(&keywords::WEIGHT)?, profile)))
        .min_by_key(|(rank, _)| *rank);
    if let Some((_, called)) = best_called {
        // A table whose column of weights is blank has none, and no other column stands in.
        return (!called.is_blank()).then_some(called.column);
    }

    let (_, largest) = candidates
        .filter_map(|profile| Some((sum_of_weights(profile, profiles)?, profile)))
        .max_by(|(left, _), (right, _)| left.total_cmp(right))?;
    Some(largest.column)
}

fn is_id(profile: &Profile<'_>, shape: &Shape) -> bool {
    let links_rows = match shape {
        Shape::Links(links) => links.id == profile.column,
        Shape::Outline { depth, .. } => *depth == Depth::CodeLength(profile.column),
        _ => false,
    };
    keywords::is_id(&profile.header_words.join(" ")) || links_rows
}

/// The magnitude of the sum of a column's numbers, if they could be weights.
fn sum_of_weights(profile: &Profile<'_>, profiles: &[Profile<'_>]) -> Option<f64> {
    let numbers = profile.numbers.as_deref()?;
    let is_after_names = profiles[..profile.column].iter().any(Profile::is_text);
    let may_rise_by_chance = is_after_names && numbers.len() <= MAX_CHANCE_RISE;
    let could_be_weights = !profile.is_called_exactly(&keywords::NOT_A_WEIGHT)
        && (may_rise_by_chance || !are_row_numbers(numbers))
        && !are_years(numbers)
        && (!profile.has_units || profile.variety() > MIN_SIZE_VARIETY)
        && !have_both_signs(numbers);
    could_be_weights.then(|| numbers.iter().sum::<f64>().abs())
}

/// Whether there are three or more, which start low and rise in even steps, but for the gaps in a
/// sample.
pub fn are_row_numbers(numbers: &[f64]) -> bool {
    let &[first, second, _, ..] = numbers else {
        return false;
    };
    let steps = || {
        numbers
            .array_windows()
            .map(|[before, after]| after - before)
    };
    first <= MAX_FIRST_ROW_NUMBER
        && steps().all(|step| step > 0.0)
        && share(steps(), |step| step == second - first) >= MIN_EVEN_STEP_SHARE
}

pub fn are_years(numbers: &[f64]) -> bool {
    numbers
        .iter()
        .all(|number| number.fract() == 0.0 && YEARS.contains(number))
}

fn have_both_signs(numbers: &[f64]) -> bool {
    let negatives = numbers.iter().filter(|&&number| number < 0.0).count();
    let positives = numbers.iter().filter(|&&number| number > 0.0).count();
    negatives.min(positives) * 100 > numbers.len() * MAX_OTHER_SIGN_PERCENT
}
