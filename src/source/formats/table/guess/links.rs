//! Looks for a column of ids, and another that names each row's parent by them.
//!
//! Headers such as `parent` and `manager` are a hint. The stronger sign is the *overlap*: the
//! share of one column's values that turn up in the other, in other rows.
//!
//! ```text
//! employee  lead
//! Ann
//! Bo        Ann      every lead is some other row's employee, so the overlap is 1
//! Cy        Ann
//! ```

use super::profile::Profile;
use crate::source::formats::table::cells::is_placeholder;
use crate::source::formats::table::{LinkColumns, Shape, keywords};

/// Where no header says `parent`, the ids must vary more than this.
const MIN_ID_VARIETY: f32 = 0.95;
/// Where no header says `parent`, the parents must vary less than this, as siblings share theirs.
const MAX_PARENT_VARIETY: f32 = 0.9;
/// Where no header says `parent`, this many rows must have one.
const MIN_PARENT_VALUES: usize = 3;
/// This much overlap needs no help from the headers.
const CONVINCING_OVERLAP: f32 = 0.7;
/// A longer header, such as `parent company revenue`, is about something else.
const MAX_PARENT_HEADER_WORDS: usize = 2;
/// How much a full overlap counts in a pair's score, where a fitting header counts 1.
const OVERLAP_SCORE: f32 = 2.0;

/// The overlap that is enough between two columns that the user named.
const MIN_NAMED_OVERLAP: f32 = 0.5;
/// Ids that the user named must vary more than this.
const MIN_NAMED_ID_VARIETY: f32 = 0.9;

/// A column of text must vary more than this to be taken for the names.
const MIN_NAME_VARIETY: f32 = 0.5;

/// The pair of columns that looks most like ids and parents, if any does.
pub fn guess(profiles: &[Profile<'_>]) -> Option<Shape> {
    let mut best_pair = None;
    let mut best_score = f32::NEG_INFINITY;
    for id in profiles {
        for parent in profiles {
            if parent.column != id.column
                && let Some(score) = score(id, parent)
                && score > best_score
            {
                best_pair = Some((id, parent));
                best_score = score;
            }
        }
    }
    let (id, parent) = best_pair?;
    Some(shape(profiles, id, parent))
}

/// The shape, if two columns that the user named are ids and parents, in either order.
pub fn from_named_columns(
    profiles: &[Profile<'_>],
    first: &Profile<'_>,
    second: &Profile<'_>,
) -> Option<Shape> {
    for (id, parent) in [(first, second), (second, first)] {
        let are_linked = overlap(id, parent) >= MIN_NAMED_OVERLAP
            && id.variety() > MIN_NAMED_ID_VARIETY
            && parent.variety() < 1.0;
        if are_linked {
            return Some(shape(profiles, id, parent));
        }
    }
    None
}

/// How well two columns do as ids and parents, if they do at all.
fn score(id: &Profile<'_>, parent: &Profile<'_>) -> Option<f32> {
    let has_parent_header = parent.is_called(&keywords::PARENT);
    let has_id_header = id.is_called(&keywords::ID) && !id.is_called(&keywords::PARENT);
    // Columns of small numbers overlap by chance, so those need a header that says `parent`.
    let values_fit = !id.is_numeric()
        && id.variety() > MIN_ID_VARIETY
        && parent.variety() < MAX_PARENT_VARIETY
        && parent.value_count >= MIN_PARENT_VALUES;
    if id.is_blank() || !(has_parent_header || values_fit) {
        return None;
    }

    let overlap = overlap(id, parent);
    let headers_agree = has_id_header && parent.header_words.len() <= MAX_PARENT_HEADER_WORDS
        || id.is_called(&["child"]);
    let is_convincing =
        has_parent_header && (headers_agree || overlap > 0.0) || overlap >= CONVINCING_OVERLAP;
    if !is_convincing {
        return None;
    }

    let overlap_score = OVERLAP_SCORE * overlap;
    Some(f32::from(has_parent_header) + overlap_score + f32::from(has_id_header) + id.variety())
}

/// The share of the parents that are the ids of other rows.
fn overlap(id: &Profile<'_>, parent: &Profile<'_>) -> f32 {
    let ids = &id.distinct_values;
    let mut parents: usize = 0;
    let mut known_parents: usize = 0;
    for (&own_id, &parent_id) in id.cells.iter().zip(&parent.cells) {
        if parent_id == own_id || parent_id.is_empty() || is_placeholder(parent_id) {
            continue;
        }
        parents += 1;
        // A data frame writes `1.0` for 1 in a column that has blanks.
        if ids.contains(parent_id.trim_end_matches(".0")) || ids.contains(parent_id) {
            known_parents += 1;
        }
    }
    known_parents as f32 / parents.max(1) as f32
}

fn shape(profiles: &[Profile<'_>], id: &Profile<'_>, parent: &Profile<'_>) -> Shape {
    Shape::Links(LinkColumns {
        id: id.column,
        parent: parent.column,
        name: name_column(profiles, id, parent).unwrap_or(id.column),
    })
}

/// A column that names the rows better than their ids do.
fn name_column(profiles: &[Profile<'_>], id: &Profile<'_>, parent: &Profile<'_>) -> Option<usize> {
    if id.is_called(&keywords::NAME) {
        return None;
    }
    let mut candidates = profiles.iter().filter(|other| {
        other.column != parent.column && !other.is_called(&keywords::PARENT) && !other.is_blank()
    });

    // The best keyword wins, and then the shortest header: `name` before `team name`.
    let best_called = candidates
        .clone()
        .filter_map(|other| Some((other.keyword_rank(&keywords::NAME)?, other)))
        .min_by_key(|(rank, other)| (*rank, other.header_words.len()));
    if let Some((_, called)) = best_called {
        return Some(called.column);
    }

    let ids_are_codes = id.is_numeric() || id.is_called(&keywords::ID);
    if !ids_are_codes {
        return None;
    }
    let text = candidates.find(|other| {
        other.column != id.column && !other.is_numeric() && other.variety() > MIN_NAME_VARIETY
    })?;
    Some(text.column)
}
