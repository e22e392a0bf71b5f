//! Chooses a table's shape and weight: as the user named them, or else by its headers and cells.

use std::collections::{HashMap, HashSet};

use super::profile::{Profile, is_nothing, is_number, words};
use super::{Columns, Shape, Table};
use crate::source::{Options, Problem};

const PARENT: [&str; 8] = [
    "parent",
    "parentid",
    "pid",
    "manager",
    "supervisor",
    "boss",
    "reports",
    "reportsto",
];
const ID: [&str; 9] = [
    "id", "key", "code", "uid", "uuid", "symbol", "ticker", "iso", "sku",
];
const NAME: [&str; 4] = ["name", "label", "title", "text"];
const PATH: [&str; 6] = [
    "path",
    "lineage",
    "hierarchy",
    "breadcrumb",
    "taxonomy",
    "filename",
];
const LEVEL: [&str; 4] = ["level", "tier", "lvl", "l"];
const WEIGHT: [&str; 16] = [
    "weight",
    "size",
    "bytes",
    "value",
    "cap",
    "marketcap",
    "count",
    "total",
    "amount",
    "population",
    "pop",
    "sales",
    "revenue",
    "budget",
    "cost",
    "quantity",
];
const NO_WEIGHT: [&str; 26] = [
    "year",
    "yr",
    "month",
    "day",
    "date",
    "time",
    "timestamp",
    "no",
    "nr",
    "num",
    "row",
    "index",
    "idx",
    "rank",
    "order",
    "level",
    "depth",
    "lat",
    "latitude",
    "lon",
    "lng",
    "long",
    "longitude",
    "zip",
    "phone",
    "unnamed",
];
const NO_LEVEL: [&str; 9] = [
    "url",
    "link",
    "email",
    "description",
    "note",
    "comment",
    "date",
    "color",
    "colour",
];
/// From the least likely to be part of a name to the most.
const SEPARATORS: [&str; 14] = [
    " > ", " » ", " › ", "->", "→", "::", ">", "|", "\\", "/", ";", ":", ".", " - ",
];
/// The separators from here on need more evidence than being there.
const FIRST_WEAK: usize = 10;

pub fn is_parent_header(header: &str) -> bool {
    words(header)
        .iter()
        .any(|word| PARENT.contains(&word.trim_end_matches('s')) || word == "reports")
}

pub fn is_known_header(header: &str) -> bool {
    let is_known = |word: &String| {
        [&PARENT[..], &ID, &NAME, &PATH, &WEIGHT]
            .iter()
            .any(|known| known.contains(&word.as_str()))
    };
    matches!(&words(header)[..], [only] if is_known(only))
}

pub fn choose(table: &Table, options: &Options) -> Result<Columns, Problem> {
    let profiles = Profile::all(table);
    let named_weight = options.weight_key().or(options
        .weight
        .as_deref()
        .filter(|kind| find(table, kind).is_ok()));
    let named_weight = named_weight.map(|name| find(table, name)).transpose()?;
    let shape = match &options.levels[..] {
        [] => links(&profiles)
            .or_else(|| path(&profiles))
            .unwrap_or_else(|| Shape::Levels(levels(&profiles, named_weight))),
        names => named_shape(table, &profiles, names)?,
    };
    let numeric = profiles
        .iter()
        .filter(|profile| profile.numbers.is_some())
        .map(|profile| profile.column)
        .collect();
    let weight = named_weight.or_else(|| {
        weight(&profiles, &shape).filter(|_| options.weight.as_deref() != Some("leaves"))
    });
    Ok(Columns {
        names: table.names.clone(),
        numeric,
        shape,
        weight,
    })
}

/// A column by its name, whatever its case and spacing, or by its number.
fn find(table: &Table, name: &str) -> Result<usize, Problem> {
    let exact = table.names.iter().position(|known| known == name);
    let loose = || {
        table.names.iter().position(|known| {
            words(known).concat() == words(name).concat() && !words(name).is_empty()
        })
    };
    let numbered = || {
        name.trim()
            .parse::<usize>()
            .ok()?
            .checked_sub(1)
            .filter(|&column| column < table.names.len())
    };
    let listed = || {
        table
            .names
            .iter()
            .take(40)
            .map(String::as_str)
            .collect::<Vec<_>>()
            .join(", ")
    };
    exact.or_else(loose).or_else(numbered).ok_or_else(|| {
        Problem::new(format!(
            "it has no column `{name}`; its columns are {}",
            listed()
        ))
    })
}

fn named_shape(
    table: &Table,
    profiles: &[Profile<'_>],
    names: &[String],
) -> Result<Shape, Problem> {
    let columns = names
        .iter()
        .map(|name| find(table, name))
        .collect::<Result<Vec<_>, _>>()?;
    let chosen: Vec<&Profile<'_>> = columns
        .iter()
        .filter_map(|&column| profiles.get(column))
        .collect();
    let special = match chosen[..] {
        [only] => separator(only, 0.3).map(|separator| Shape::Path {
            column: only.column,
            separator,
        }),
        [id, parent] | [parent, id]
            if overlap(parent, id) >= 0.5 && id.variety() > 0.9 && parent.variety() < 1.0 =>
        {
            Some(linked(profiles, id, parent))
        }
        _ => None,
    };
    Ok(special.unwrap_or(Shape::Levels(columns)))
}

fn links(profiles: &[Profile<'_>]) -> Option<Shape> {
    let pairs = profiles.iter().flat_map(|id| {
        profiles
            .iter()
            .filter(move |parent| parent.column != id.column)
            .map(move |parent| (id, parent))
    });
    let scored = pairs.filter_map(|(id, parent)| {
        let (is_parent, is_id) = (parent.says(&PARENT), id.says(&ID) && !id.says(&PARENT));
        let may_be = is_parent
            || id.numbers.is_none()
                && id.variety() > 0.95
                && parent.variety() < 0.9
                && parent.filled > 2;
        let overlap = if may_be && id.filled > 0 {
            overlap(parent, id)
        } else {
            return None;
        };
        let is_sure = is_parent
            && (is_id && parent.words.len() < 3 || overlap > 0.0 || id.says(&["child"]))
            || overlap >= 0.7;
        is_sure.then(|| {
            (
                f32::from(is_parent) + 2.0 * overlap + f32::from(is_id) + id.variety(),
                id,
                parent,
            )
        })
    });
    let best = scored.reduce(|best, other| if other.0 > best.0 { other } else { best });
    best.map(|(_, id, parent)| linked(profiles, id, parent))
}

/// The share of a column's values that are the ids of other rows.
fn overlap(parent: &Profile<'_>, id: &Profile<'_>) -> f32 {
    let others = parent
        .cells
        .iter()
        .zip(&id.cells)
        .filter(|(parent, id)| parent != id && !parent.is_empty() && !is_nothing(parent));
    let (known, all) = others.fold((0, 0), |(known, all), (parent, _)| {
        (
            known
                + usize::from(
                    id.distinct.contains(parent.trim_end_matches(".0"))
                        || id.distinct.contains(parent),
                ),
            all + 1,
        )
    });
    known as f32 / all.max(1) as f32
}

fn linked(profiles: &[Profile<'_>], id: &Profile<'_>, parent: &Profile<'_>) -> Shape {
    let others = || {
        profiles.iter().filter(|other| {
            other.column != parent.column && !other.says(&PARENT) && other.filled > 0
        })
    };
    let called = others()
        .filter_map(|other| Some((other.rank(&NAME)?, other.words.len(), other.column)))
        .min()
        .map(|found| found.2);
    let wordy = || {
        others()
            .find(|other| {
                other.column != id.column && other.numbers.is_none() && other.variety() > 0.5
            })
            .map(|other| other.column)
    };
    let name = if id.says(&NAME) {
        None
    } else {
        called.or_else(|| wordy().filter(|_| id.numbers.is_some() || id.says(&ID)))
    };
    Shape::Links {
        id: id.column,
        parent: parent.column,
        name: name.unwrap_or(id.column),
    }
}

fn path(profiles: &[Profile<'_>]) -> Option<Shape> {
    let candidates = profiles.iter().filter(|profile| {
        profile.says(&PATH) || !profile.says(&NO_LEVEL) && profile.variety() > 0.5
    });
    let found = candidates.filter_map(|profile| {
        Some((
            !profile.says(&PATH),
            profile.column,
            separator(profile, if profile.says(&PATH) { 0.01 } else { 0.5 })?,
        ))
    });
    found
        .min()
        .map(|(_, column, separator)| Shape::Path { column, separator })
}

/// What splits at least this share of a column's values into levels.
fn separator(profile: &Profile<'_>, least_share: f32) -> Option<&'static str> {
    let works = |&(index, separator): &(usize, &str)| {
        let is_path = |value: &str| value.contains(separator) && !value.contains("://");
        let share = profile.share(is_path);
        let has_listed_parents = profile.share(|value| {
            value
                .rsplit_once(separator)
                .is_some_and(|(parent, _)| profile.distinct.contains(parent.trim()))
        }) > share / 2.0;
        let tops: HashSet<&str> = profile
            .distinct
            .iter()
            .filter_map(|value| value.split(separator).find(|name| !name.is_empty()))
            .collect();
        let is_wordy = profile.numbers.is_none()
            && profile.share(|value| value.split(separator).all(is_number)) < 0.5;
        let shares_tops = tops.len() < profile.distinct.len()
            && (index < FIRST_WEAK || tops.len() * 2 <= profile.distinct.len() && share > 0.8);
        share >= least_share
            && (has_listed_parents && profile.numbers.is_none()
                || is_wordy && (shares_tops || profile.says(&PATH) && index != 12))
    };
    SEPARATORS
        .into_iter()
        .enumerate()
        .find(works)
        .map(|(_, separator)| separator)
}

/// The text columns, from the one whose values repeat most to the one that names the leaves.
fn levels(profiles: &[Profile<'_>], weight: Option<usize>) -> Vec<usize> {
    let number_of = |profile: &Profile<'_>| {
        profile
            .words
            .last()?
            .parse::<u32>()
            .ok()
            .filter(|_| profile.says(&LEVEL))
    };
    let mut numbered: Vec<(u32, usize)> = profiles
        .iter()
        .filter_map(|profile| Some((number_of(profile)?, profile.column)))
        .collect();
    numbered.sort_unstable();
    let is_text = |profile: &&Profile<'_>| {
        profile.numbers.is_none() && profile.filled > 0 && Some(profile.column) != weight
    };
    let is_wordy = |profile: &&Profile<'_>| {
        !profile.says(&NO_LEVEL) && !profile.says(&ID) && profile.share(is_no_name) < 0.5
    };
    let mut texts: Vec<&Profile<'_>> = profiles.iter().filter(is_text).filter(is_wordy).collect();
    if numbered.len() > 1 {
        let leaf = texts
            .iter()
            .find(|text| text.says(&NAME) && !text.says(&LEVEL))
            .map(|text| text.column);
        return numbered
            .into_iter()
            .map(|(_, column)| column)
            .chain(leaf)
            .collect();
    }
    if texts.is_empty() {
        return vec![
            profiles
                .iter()
                .find(is_text)
                .map_or(0, |profile| profile.column),
        ];
    }
    // A level that few rows reach lies below those that most do.
    let rows = texts[0].cells.len();
    let depth = |text: &Profile<'_>| {
        if text.filled * 10 < rows * 9 {
            1.0 + (rows - text.filled) as f32
        } else {
            text.distinct.len() as f32 / rows as f32
        }
    };
    texts.sort_by(|a, b| {
        depth(a)
            .total_cmp(&depth(b))
            .then(a.says(&NAME).cmp(&b.says(&NAME)))
    });
    nested(texts).iter().map(|text| text.column).collect()
}

fn is_no_name(value: &str) -> bool {
    let is_date = value.starts_with(|first: char| first.is_ascii_digit())
        && value.matches(['-', '/', ':']).count() >= 2;
    is_date
        || value.len() > 120
        || value.contains("://")
        || ["true", "false", "yes", "no"]
            .iter()
            .any(|truth| value.eq_ignore_ascii_case(truth))
}

/// Drops the columns that would only repeat the level above. A few rows cannot show that.
fn nested<'p, 'a>(texts: Vec<&'p Profile<'a>>) -> Vec<&'p Profile<'a>> {
    let mut groups = vec![0; texts[0].cells.len()];
    let mut group_count = 0;
    let splits_further = |text: &&Profile<'_>| {
        let mut numbers = HashMap::new();
        for (group, cell) in groups.iter_mut().zip(&text.cells) {
            let next = numbers.len();
            *group = *numbers.entry((*group, *cell)).or_insert(next);
        }
        let before = std::mem::replace(&mut group_count, numbers.len());
        group_count > before || groups.len() < 20 || text.says(&NAME)
    };
    texts.into_iter().filter(splits_further).collect()
}

/// A column that is called a weight, or else the largest that could be one.
fn weight(profiles: &[Profile<'_>], shape: &Shape) -> Option<usize> {
    let is_id = |profile: &Profile<'_>| {
        profile.says(&ID)
            || profile.words.concat().ends_with("id") && !profile.says(&["paid"])
            || matches!(*shape, Shape::Links { id, .. } if id == profile.column)
    };
    let free = || {
        profiles.iter().filter(|profile| {
            !shape.uses(profile.column)
                && !is_id(profile)
                && (profile.numbers.is_some() || profile.filled == 0)
        })
    };
    if let Some((_, column)) = free()
        .filter(|profile| !profile.says(&["rank", "year"]))
        .filter_map(|profile| Some((profile.rank(&WEIGHT)?, profile.column)))
        .min()
    {
        return Some(column).filter(|&column| profiles[column].filled > 0);
    }
    let totals = free()
        .filter(|profile| !profile.says(&NO_WEIGHT))
        .filter_map(|profile| {
            let numbers = profile
                .numbers
                .as_ref()
                .filter(|numbers| could_weigh(numbers))?;
            Some((numbers.iter().sum::<f64>(), profile.column))
        });
    totals
        .max_by(|a, b| a.0.total_cmp(&b.0))
        .map(|(_, column)| column)
}

/// Not row numbers, not years, and seldom negative.
fn could_weigh(numbers: &[f64]) -> bool {
    let counts_rows = numbers.len() > 2
        && numbers[0] <= 2.0
        && numbers
            .windows(3)
            .all(|three| three[1] > three[0] && three[1] - three[0] == three[2] - three[1]);
    let are_years = numbers
        .iter()
        .all(|number| number.fract() == 0.0 && (1800.0..=2100.0).contains(number));
    !counts_rows
        && !are_years
        && numbers.iter().filter(|number| **number < 0.0).count() * 5 <= numbers.len()
}
