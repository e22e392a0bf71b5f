//! Looks for a column of ids, and another that names each row's parent or children by them.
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

use rustc_hash::FxHashMap;

use super::named::Named;
use super::names;
use crate::source::formats::head::share;
use crate::source::formats::table::links::{canonical_id, is_no_parent, split_ids};
use crate::source::formats::table::profile::{Profile, Profiles};
use crate::source::formats::table::{Link, LinkColumns, Shape, keywords};

/// Where no header says `parent`, the ids must vary more than this.
const MIN_ID_VARIETY: f32 = 0.95;
/// Where no header says `parent`, this many rows must have one.
const MIN_PARENT_VALUES: usize = 2;
/// Where no header says `parent`, more rows than this must have some siblings among them.
const MAX_CHAIN_ROWS: usize = 3;
/// This much overlap needs no help from the headers.
const CONVINCING_OVERLAP: f32 = 0.7;
/// In a list of pairs the top nodes have no rows, so less is enough there.
const MIN_OVERLAP_OF_PAIRS: f32 = 0.3;
/// Ids up to this many times the number of rows overlap with any small numbers by chance.
const SMALL_IDS_PER_ROW: f64 = 4.0;
/// The share of the rows that may lie in or below a cycle. Partners name each other, parents do not.
const MAX_CYCLE_SHARE: f32 = 0.2;
/// A longer header, such as `parent company revenue`, is about something else.
const MAX_PARENT_HEADER_WORDS: usize = 2;
/// How much a full overlap counts in a pair's score, where a fitting header counts 1.
const OVERLAP_SCORE: f32 = 2.0;
/// The headers of the two ends of an edge, from the parent to the child.
const EDGE_HEADERS: [(&str, &str); 3] = [("source", "target"), ("from", "to"), ("src", "dst")];

/// The overlap that is enough between two columns that the user named as levels.
const MIN_NAMED_OVERLAP: f32 = 0.5;
/// Ids that the user named as a level must vary more than this.
const MIN_NAMED_ID_VARIETY: f32 = 0.9;

/// The columns that the user named, with the best guess at those that they did not.
pub fn guess(profiles: &Profiles<'_>, named: &Named) -> Option<Shape> {
    // Beside a column of parents, one of children has a child in each row.
    let id = named
        .id
        .or(named.children.filter(|_| named.parent.is_some()));
    let (id, link) = match (id, named.parent, named.children) {
        (Some(id), Some(parent), _) => (id, Link::Parent(parent)),
        (Some(id), None, Some(children)) => (id, Link::Children(children)),
        (None, None, Some(children)) => (
            best_id_for_children(profiles, profiles.get(children)?)?,
            Link::Children(children),
        ),
        (id, parent, _) => {
            best_pair(profiles, id, parent).or_else(|| listed_children(profiles, id))?
        }
    };
    Some(shape(profiles, id, link, named))
}

/// The shape, if two columns that the user named as levels are ids and parents, in either order.
pub fn from_two_levels(
    profiles: &Profiles<'_>,
    first: usize,
    second: usize,
    named: &Named,
) -> Option<Shape> {
    let (first, second) = (profiles.get(first)?, profiles.get(second)?);
    let (id, parent) = [(first, second), (second, first)]
        .into_iter()
        .find(|(id, parent)| {
            id.variety() > MIN_NAMED_ID_VARIETY
                && parent.variety() < 1.0
                && overlap(id, parent) >= MIN_NAMED_OVERLAP
        })?;
    Some(shape(
        profiles,
        id.column,
        Link::Parent(parent.column),
        named,
    ))
}

fn best_pair(
    profiles: &Profiles<'_>,
    named_id: Option<usize>,
    named_parent: Option<usize>,
) -> Option<(usize, Link)> {
    let allowed = |named: Option<usize>| {
        profiles
            .iter()
            .filter(move |profile| named.is_none_or(|column| column == profile.column))
    };
    let is_pairs = profiles.iter().filter(|profile| profile.is_text()).count() == 2;

    let mut best_pair = None;
    let mut best_score = f32::NEG_INFINITY;
    for id in allowed(named_id).filter(|id| !id.is_blank()) {
        for parent in allowed(named_parent).filter(|parent| parent.column != id.column) {
            let score = if named_id.or(named_parent).is_some() {
                let may_be_edges = named_parent.is_some() && is_pairs && id.is_text();
                Some(overlap(id, parent)).filter(|&overlap| overlap > 0.0 || may_be_edges)
            } else {
                score(id, parent, is_pairs)
            };
            if let Some(score) = score.filter(|&score| score > best_score) {
                best_pair = Some((id.column, Link::Parent(parent.column)));
                best_score = score;
            }
        }
    }
    best_pair
}

/// How well two columns do as ids and parents, if they do at all.
fn score(id: &Profile<'_>, parent: &Profile<'_>, is_pairs: bool) -> Option<f32> {
    let has_parent_header = parent.is_called(&keywords::PARENT);
    let has_id_header = id.is_called(&keywords::ID) && !id.is_called(&keywords::PARENT);
    let values_may_fit = id.variety() > MIN_ID_VARIETY && parent.value_count >= MIN_PARENT_VALUES;
    if !has_parent_header && !values_may_fit {
        return None;
    }

    let overlap = overlap(id, parent);
    let headers_agree = has_id_header && parent.header_words.len() <= MAX_PARENT_HEADER_WORDS
        || id.is_called(&["child"]);
    let is_convincing = if has_parent_header {
        headers_agree || overlap > 0.0
    } else {
        overlap > 0.0 && values_fit(id, parent, overlap, is_pairs) && has_few_cycles(id, parent)
    };
    let overlap_score = OVERLAP_SCORE * overlap;
    is_convincing.then(|| {
        f32::from(has_parent_header) + overlap_score + f32::from(has_id_header) + id.variety()
    })
}

fn values_fit(id: &Profile<'_>, parent: &Profile<'_>, overlap: f32, is_pairs: bool) -> bool {
    let is_edge = EDGE_HEADERS
        .iter()
        .any(|(from, to)| parent.is_called(&[from]) && id.is_called(&[to]));
    let has_siblings = parent.variety() < 1.0;
    let has_top = parent.cells.iter().any(|cell| is_no_parent(cell));
    // Each period starts when the last one ends, which is a chain, but no tree.
    let is_chain = !has_siblings && (!has_top || parent.value_count > MAX_CHAIN_ROWS);
    if is_chain || id.holds_dates() {
        return false;
    }
    if is_edge {
        return true;
    }
    let Some(ids) = &id.numbers else {
        return overlap >= CONVINCING_OVERLAP
            || is_pairs && !has_top && overlap >= MIN_OVERLAP_OF_PAIRS;
    };

    let are_whole = ids.iter().all(|id| id.fract() == 0.0);
    let is_figure = |profile: &Profile<'_>| {
        profile.is_called(&keywords::WEIGHT)
            || profile.is_called(&keywords::LEVEL)
            || profile.is_called(&keywords::PERIOD)
    };
    if !are_whole || is_figure(id) || is_figure(parent) || overlap < CONVINCING_OVERLAP {
        return false;
    }
    let small = SMALL_IDS_PER_ROW * id.table_rows() as f64;
    ids.iter().any(|&id| id > small) || overlap >= 1.0 && has_top && is_no_chance(id, parent)
}

/// Small counts are some row's id whatever they count. But a count is never blank for want of a
/// parent, is sometimes the row's own id, and does not always point upwards.
fn is_no_chance(id: &Profile<'_>, parent: &Profile<'_>) -> bool {
    let pairs = || {
        id.cells
            .iter()
            .zip(&parent.cells)
            .map(|(id, parent)| (*id, canonical_id(parent)))
    };
    let has_blank_top = pairs().any(|(_, parent)| is_no_parent(parent) && parent != "0");
    let points_upwards = |(id, parent): (&str, &str)| {
        is_no_parent(parent) || (parent.len(), parent) < (id.len(), id)
    };
    let are_most_linked = share(pairs(), |(_, parent)| !is_no_parent(parent)) >= 0.5;
    are_most_linked
        && pairs().all(|(id, parent)| id != parent)
        && (has_blank_top || parent.is_called(&keywords::ID) || pairs().all(points_upwards))
}

fn has_few_cycles(id: &Profile<'_>, parent: &Profile<'_>) -> bool {
    let rows_by_id: FxHashMap<&str, usize> = id.cells.iter().copied().zip(0..).collect();
    let parent_of = |row: usize| {
        let parent = rows_by_id.get(canonical_id(parent.cells[row])).copied();
        parent.filter(|&other| other != row && !id.cells[other].is_empty())
    };

    // Each round doubles how far up every row has climbed. One that never arrives is in a cycle.
    let mut ancestors: Vec<Option<usize>> = (0..id.cells.len()).map(parent_of).collect();
    for _ in 0..=id.cells.len().max(1).ilog2() {
        ancestors = ancestors
            .iter()
            .map(|&ancestor| ancestors[ancestor?])
            .collect();
    }
    share(&ancestors, Option::is_some) <= MAX_CYCLE_SHARE
}

/// The share of the parents that are the ids of other rows.
fn overlap(id: &Profile<'_>, parent: &Profile<'_>) -> f32 {
    let pairs = id.cells.iter().zip(&parent.cells);
    let parents = pairs
        .filter(|&(own, parent)| {
            own != parent && (!is_no_parent(parent) || *parent == "0" && id.has_value(parent))
        })
        .map(|(_, parent)| *parent);

    // The whole of a long table is searched only if its sample gives a reason to.
    let is_sampled_id = |parent: &str| {
        id.distinct_values.contains_key(canonical_id(parent))
            || id.distinct_values.contains_key(parent)
    };
    if !parents.clone().any(is_sampled_id) {
        return 0.0;
    }
    share(parents, |parent| {
        id.has_value(canonical_id(parent)) || id.has_value(parent)
    })
}

/// A column that is called `children`, and the ids that it lists.
fn listed_children(profiles: &Profiles<'_>, named_id: Option<usize>) -> Option<(usize, Link)> {
    let children = profiles.iter().find(|profile| {
        profile.is_called(&["children"]) && profile.fullness() < 1.0 && profile.variety() >= 1.0
    })?;
    let id = named_id.or_else(|| best_id_for_children(profiles, children))?;
    Some((id, Link::Children(children.column)))
}

fn best_id_for_children(profiles: &Profiles<'_>, children: &Profile<'_>) -> Option<usize> {
    let overlap_with = |id: &Profile<'_>| {
        let listed = children.cells.iter().flat_map(|cell| split_ids(cell));
        share(listed, |child| id.distinct_values.contains_key(child))
    };
    let others = profiles
        .iter()
        .rev()
        .filter(|id| id.column != children.column && id.variety() > MIN_ID_VARIETY);
    let scored = others
        .map(|id| (id.column, overlap_with(id)))
        .filter(|&(_, overlap)| overlap > 0.0);
    let (best, _) = scored.max_by(|(_, one), (_, other)| one.total_cmp(other))?;
    Some(best)
}

fn shape(profiles: &Profiles<'_>, id: usize, link: Link, named: &Named) -> Shape {
    let name = named
        .name
        .or_else(|| name_column(profiles, profiles.get(id)?, link));
    Shape::Links(LinkColumns {
        id,
        link,
        name: name.unwrap_or(id),
    })
}

/// A column that names the rows better than their ids do. Ids that are words give way only to a
/// column that is called a name.
fn name_column(profiles: &Profiles<'_>, id: &Profile<'_>, link: Link) -> Option<usize> {
    if names::is_called_name(id) {
        return None;
    }
    let are_codes = id.holds_codes();
    names::guess(profiles, |other| {
        let is_link = [Link::Parent(other.column), Link::Children(other.column)].contains(&link);
        let is_better = are_codes
            || names::is_plainly_called_name(other)
            || names::is_called_name(other) && other.variety() >= id.variety();
        other.column != id.column && !is_link && !other.is_called(&keywords::PARENT) && is_better
    })
}
