//! Looks for a table that is an outline: each row a node, and something that says how deep it is.
//!
//! ```text
//! Assets          1  Assets         1    Assets         Assets
//!   Cash   100    2  Cash    100    1.1  Cash    100    Cash     100
//! ```

use std::collections::HashSet;

use super::levels::holds_names;
use super::named::Named;
use super::names;
use crate::source::formats::head::share;
use crate::source::formats::number::is_digits;
use crate::source::formats::table::block::Row;
use crate::source::formats::table::nodes::{parse_depth, rank_of};
use crate::source::formats::table::profile::{Profile, Profiles};
use crate::source::formats::table::{Depth, Link, LinkColumns, Shape, keywords, numbering};

/// The share of the rows that must keep to the rule of an outline.
const MIN_REGULAR_SHARE: f32 = 0.9;
/// The share of the rows that must be indented.
const MIN_INDENTED_SHARE: f32 = 0.25;
/// One space may be a slip, so more of the rows must have it.
const MIN_BARELY_INDENTED_SHARE: f32 = 0.5;
/// Names and numbers of sections vary more than this. A column that varies less groups the rows.
const MIN_VARIETY: f32 = 0.6;
/// Without a header that says `level`, it takes this many rows to tell depths from chance.
const MIN_ROWS_WITHOUT_HEADER: usize = 6;
/// The share of the numbers of sections whose parents must be listed too.
const MIN_LISTED_PARENT_SHARE: f32 = 0.8;
const MIN_HEADINGS: usize = 2;
/// So many codes must start with the one above them.
const MIN_DESCENTS: usize = 2;

pub fn guess(profiles: &Profiles<'_>, named: &Named) -> Option<Shape> {
    if let Some(id) = named.id {
        let id = profiles.get(id)?;
        return numbered(profiles, id, named).or_else(|| with_nested_codes(profiles, id, named));
    }
    // Columns for each level say more than one that only counts them.
    let has_level_columns = profiles
        .iter()
        .filter(|profile| profile.level_number().is_some())
        .count()
        > 1;
    let columns = profiles
        .iter()
        .filter(|profile| !has_level_columns && Some(profile.column) != named.weight);
    let guesses = [numbered, with_depths, indented, with_nested_codes];
    guesses.iter().find_map(|guess| {
        columns
            .clone()
            .find_map(|profile| guess(profiles, profile, named))
    })
}

/// The shape, if the one column of names has rows that head those below them.
pub fn with_headings(profiles: &Profiles<'_>, name: usize, weight: Option<usize>) -> Option<Shape> {
    let is_heading = |row: &Row<'_>| row.cells().len() == 1 && !row.get(name).is_empty();
    let rows = &profiles.first_rows;
    let fits = weight.is_some()
        && rows.first().is_some_and(is_heading)
        && rows.last().is_some_and(|row| !is_heading(row))
        && rows.iter().filter(|row| is_heading(row)).count() >= MIN_HEADINGS
        && !rows
            .array_windows()
            .any(|[row, next]| is_heading(row) && is_heading(next));
    let depth = Depth::Headings;
    fits.then_some(Shape::Outline { name, depth })
}

fn name_beside(profiles: &Profiles<'_>, column: usize, named: &Named) -> Option<usize> {
    named
        .name
        .or_else(|| names::guess(profiles, |other| other.column != column))
}

fn is_below_groups(profiles: &Profiles<'_>, column: usize) -> bool {
    let mut further_left = profiles.iter().take(column);
    further_left.any(|other| {
        holds_names(other) && other.variety() < MIN_VARIETY && other.distinct_values.len() > 1
    })
}

fn numbered(profiles: &Profiles<'_>, profile: &Profile<'_>, named: &Named) -> Option<Shape> {
    let cells = profiles
        .first_rows
        .iter()
        .map(|row| row.get(profile.column));
    let splits: Vec<(&str, &str)> = cells.clone().filter_map(numbering::split).collect();
    let filled = cells.filter(|cell| !cell.is_empty()).count();
    if (splits.len() as f32) < MIN_REGULAR_SHARE * filled as f32
        || profile.is_called(&keywords::WEIGHT)
    {
        return None;
    }

    let numbers: HashSet<&str> = splits.iter().map(|&(number, _)| number).collect();
    let inner: Vec<(&str, &str)> = numbers
        .iter()
        .filter_map(|&number| Some((numbering::parent_of(number)?, number)))
        .collect();
    let is_listed = |&(parent, _): &(&str, &str)| {
        numbers.contains(parent)
            || numbers.contains(numbering::as_fraction(parent))
            || !profile.is_numeric() && profile.has_value(parent)
    };
    // Prices and grades have points too, but their fractions do not count up from 1.
    let has_first_child = |&(parent, _): &(&str, &str)| {
        ["1", "01", "a", "A"].iter().any(|first| {
            [".", "-"]
                .iter()
                .any(|mark| numbers.contains(format!("{parent}{mark}{first}").as_str()))
        })
    };
    let is_called_so = named.id.is_some()
        || profile.is_called(&keywords::NUMBERING)
        || profile.is_called(&keywords::ID);
    let fits = numbers.len() as f32 > MIN_VARIETY * splits.len() as f32
        && share(&inner, is_listed) >= MIN_LISTED_PARENT_SHARE
        && (is_called_so
            || inner.len() > 1 && share(&inner, has_first_child) >= MIN_LISTED_PARENT_SHARE);
    if !fits {
        return None;
    }

    let has_own_names = splits.iter().all(|(_, rest)| !rest.is_empty()) && named.name.is_none();
    let name = name_beside(profiles, profile.column, named).filter(|_| !has_own_names);
    Some(Shape::Links(LinkColumns {
        id: profile.column,
        link: Link::Numbering,
        name: name.unwrap_or(profile.column),
    }))
}

/// An outline starts at its top, and goes down one level at a time.
fn with_depths(profiles: &Profiles<'_>, profile: &Profile<'_>, named: &Named) -> Option<Shape> {
    let rows = &profiles.first_rows;
    let depths: Vec<usize> = rows
        .iter()
        .filter_map(|row| parse_depth(row.get(profile.column)))
        .collect();
    let top = *depths.iter().min()?;
    let steps = || depths.array_windows::<2>();
    let is_outline = depths.len() as f32 >= MIN_REGULAR_SHARE * rows.len() as f32
        && depths[0] == top
        && steps().any(|[above, depth]| depth > above)
        && share(steps(), |[above, depth]| *depth <= above.saturating_add(1)) >= MIN_REGULAR_SHARE;

    // The tracks of albums count up too, but never stay or go back by less than all the way.
    let shows_by_values = profile.column == 0
        && profile.is_numeric()
        && top <= 1
        && depths.len() >= MIN_ROWS_WITHOUT_HEADER
        && !profile.is_called(&keywords::WEIGHT)
        && !profile.is_called(&keywords::PERIOD)
        && steps().any(|&[above, depth]| depth == above && depth > top)
        && steps().any(|[above, depth]| depth < above);
    let is_depth = profile.is_called(&keywords::DEPTH) || shows_by_values;
    // The grades of people in their teams can keep to that rule by chance.
    let says_outline = profile.is_called(&["outline", "bom", "indent", "depth"]);
    let may_be_chance = !says_outline && is_below_groups(profiles, profile.column);
    if !is_outline || !is_depth || may_be_chance {
        return None;
    }
    Some(Shape::Outline {
        name: name_beside(profiles, profile.column, named)?,
        depth: Depth::Column(profile.column),
    })
}

fn indented(profiles: &Profiles<'_>, profile: &Profile<'_>, named: &Named) -> Option<Shape> {
    let name = profile.column;
    let may_hold_names = profile.is_text()
        && named.name.is_none_or(|column| column == name)
        && profile.fullness() >= MIN_REGULAR_SHARE
        && !is_below_groups(profiles, name);
    let mut depths = [Depth::Indentation, Depth::Marks].into_iter();
    let depth = depths.find(|&depth| may_hold_names && is_indented(profiles, name, depth))?;
    Some(Shape::Outline { name, depth })
}

fn is_indented(profiles: &Profiles<'_>, name: usize, depth: Depth) -> bool {
    let rows = profiles
        .first_rows
        .iter()
        .filter(|row| !row.get(name).is_empty());
    let indents: Vec<usize> = rows.filter_map(|&row| rank_of(row, name, depth)).collect();
    let Some(&margin) = indents.iter().min() else {
        return false;
    };
    let min_share = if indents.iter().any(|&indent| indent > margin + 1) {
        MIN_INDENTED_SHARE
    } else {
        MIN_BARELY_INDENTED_SHARE
    };
    // Paths such as `../a` and the flags of a command start with marks too.
    let has_paths = profiles[name].share(|value| value.contains("./")) > 0.0;
    indents[0] == margin
        && share(&indents, |&indent| indent > margin) >= min_share
        && returns_to_open_levels(&indents)
        && (depth != Depth::Marks || margin == 0 && !has_paths)
}

/// In a classification, a code that is longer than the one above it starts with that one.
fn with_nested_codes(
    profiles: &Profiles<'_>,
    profile: &Profile<'_>,
    named: &Named,
) -> Option<Shape> {
    let codes: Vec<&str> = profiles
        .first_rows
        .iter()
        .map(|row| row.get(profile.column))
        .collect();
    let descents = codes
        .array_windows()
        .filter(|[above, code]| code.len() > above.len());
    let fits = (profile.is_called(&keywords::ID) || profile.column == 0 || named.id.is_some())
        && !profile.is_called(&keywords::WEIGHT)
        && profile.variety() >= 1.0
        && codes.iter().all(|code| is_digits(code))
        && descents.clone().count() >= MIN_DESCENTS
        && share(descents, |[above, code]| code.starts_with(above)) >= MIN_REGULAR_SHARE;
    let name = name_beside(profiles, profile.column, named).filter(|_| fits)?;
    let depth = Depth::CodeLength(profile.column);
    Some(Shape::Outline { name, depth })
}

/// Cells that are aligned to the right are indented too, but by any amount.
fn returns_to_open_levels(indents: &[usize]) -> bool {
    let mut open: Vec<usize> = Vec::new();
    let mut strays = 0;
    for &indent in indents {
        let goes_back = open.last().is_some_and(|&last| indent < last);
        strays += usize::from(goes_back && !open.contains(&indent));
        open.retain(|&outer| outer < indent);
        open.push(indent);
    }
    strays as f32 <= (1.0 - MIN_REGULAR_SHARE) * indents.len() as f32
}
