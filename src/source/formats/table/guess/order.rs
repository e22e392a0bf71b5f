//! Puts the columns of a table's levels in order.
//!
//! One column *determines* another if each of its values comes with only one value of the other, as
//! a city does its country. The one that is determined is the outer level:
//!
//! ```text
//! city   country
//! Lyon   France
//! Nice   France
//! Bern   Switzerland
//! ```
//!
//! People mostly write the outer level first, so a column moves left only for a clear reason.

use rustc_hash::FxHashSet;

use crate::source::formats::head::share;
use crate::source::formats::table::cells::is_placeholder;
use crate::source::formats::table::keywords;
use crate::source::formats::table::profile::{Profile, ValueNumber};

/// The share of a column's values that must each come with one value of another. There is a Paris in
/// Texas too.
const MIN_DETERMINED_SHARE: f32 = 0.85;
/// Of two columns that cut across each other, one with this many times fewer values is the outer.
const FEWER_VALUES_FACTOR: usize = 2;
/// A column that makes groups has two rows in each, on average.
const MAX_GROUP_VARIETY: f32 = 0.5;
/// A column with more blanks than this leaves is an inner level that few rows reach.
pub const MIN_OUTER_FULLNESS: f32 = 0.6;

/// How the names start that stand for "the rest" under any parent.
const FILLERS: [&str; 18] = [
    "unclassified",
    "unknown",
    "unassigned",
    "uncategori",
    "uncultured",
    "unidentified",
    "unspecified",
    "undefined",
    "incertae",
    "other",
    "misc",
    "general",
    "(blank)",
    "not ",
    "sonstige",
    "прочее",
    "その他",
    "其他",
];
/// Headers whose order is known, from the outermost.
const RANKS: [&str; 9] = [
    "superkingdom",
    "domain",
    "kingdom",
    "phylum",
    "class",
    "order",
    "family",
    "genus",
    "species",
];

/// Where among the levels so far a column goes that stands to the right of them all.
pub fn place_among(levels: &[&Profile<'_>], column: &Profile<'_>) -> usize {
    let goes_above = |place: usize| {
        let outer = place.checked_sub(1).map(|outer| levels[outer]);
        goes_above(column, levels[place], outer)
    };
    (0..levels.len())
        .find(|&place| goes_above(place))
        .unwrap_or(levels.len())
}

pub fn is_rank(column: &Profile<'_>) -> bool {
    column.is_called(&RANKS)
}

pub fn determines(inner: &Profile<'_>, outer: &Profile<'_>) -> bool {
    Dependence::of(inner, outer).share >= MIN_DETERMINED_SHARE
}

/// `outer` is the level above `left`, if there is one.
fn goes_above(right: &Profile<'_>, left: &Profile<'_>, outer: Option<&Profile<'_>>) -> bool {
    if let (Some(right), Some(left)) = (right.keyword_rank(&RANKS), left.keyword_rank(&RANKS)) {
        return right < left;
    }
    if right.fullness() < MIN_OUTER_FULLNESS {
        return false;
    }

    let upwards = Dependence::of(left, right);
    let downwards = Dependence::of(right, left);
    if downwards.names >= upwards.names {
        // Of two equals, the one that is called a name is the inner one.
        let is_name = |profile: &Profile<'_>| profile.is_called(&keywords::NAME);
        return downwards.names == upwards.names && is_name(left) && !is_name(right);
    }

    // One name that turns up everywhere, among others that each have one parent, is a filler too.
    let has_own_filler = downwards.exceptions <= 1 && downwards.share > 0.0;
    if upwards.share >= MIN_DETERMINED_SHARE {
        let cuts_across_outer = outer.is_some_and(|outer| !determines(right, outer));
        !(has_own_filler && cuts_across_outer && left.variety() < 1.0)
    } else {
        !has_own_filler
            && !groups_the_rows(left)
            && upwards.names >= FEWER_VALUES_FACTOR * downwards.names
    }
}

/// Whether the table is sorted into groups by this column.
fn groups_the_rows(column: &Profile<'_>) -> bool {
    let runs = column
        .value_numbers
        .chunk_by(|one, next| one == next)
        .count();
    runs == column.distinct_values.len() && column.variety() <= MAX_GROUP_VARIETY
}

/// How far one column determines another. Blanks and fillers say nothing about that.
struct Dependence {
    /// The share of its values that come with one value of the other.
    share: f32,
    /// How many do not.
    exceptions: usize,
    /// How many different things it names. A filler is another thing beside each value of the other.
    names: usize,
}

/// What of the other column one value has come with.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Company {
    /// It is a blank or a filler.
    Irrelevant,
    NotYetSeen,
    One(ValueNumber),
    Several,
}

impl Dependence {
    fn of(inner: &Profile<'_>, outer: &Profile<'_>) -> Self {
        let mut companies = vec![Company::Irrelevant; inner.distinct_values.len() + 1];
        for (value, number) in &inner.distinct_values {
            if !is_filler(value) {
                companies[number.index()] = Company::NotYetSeen;
            }
        }

        let mut beside_fillers = FxHashSet::default();
        for (&value, &outer_value) in inner.value_numbers.iter().zip(&outer.value_numbers) {
            let company = &mut companies[value.index()];
            match *company {
                Company::Irrelevant => _ = beside_fillers.insert((value, outer_value)),
                Company::NotYetSeen => *company = Company::One(outer_value),
                Company::One(known) if known == outer_value => {}
                Company::One(_) | Company::Several => *company = Company::Several,
            }
        }

        companies.retain(|&company| company != Company::Irrelevant);
        let is_exception = |company: &Company| *company == Company::Several;
        Self {
            share: share(&companies, |company| !is_exception(company)),
            exceptions: companies
                .iter()
                .filter(|company| is_exception(company))
                .count(),
            names: companies.len() + beside_fillers.len(),
        }
    }
}

fn is_filler(value: &str) -> bool {
    let bytes = value.as_bytes();
    let initial = bytes.first().map(u8::to_ascii_lowercase);
    for filler in &FILLERS {
        let filler = filler.as_bytes();
        // The first letter alone rules out nearly all.
        if filler.first() == initial.as_ref()
            && let Some(start) = bytes.get(..filler.len())
            && start.eq_ignore_ascii_case(filler)
        {
            return true;
        }
    }
    is_placeholder(value)
}
