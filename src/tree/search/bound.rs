//! A bound on a leaf's weight or age, such as `>100MB` or `<7d`.

use std::cmp::Ordering;

use super::Scope;
use crate::tree::{NodeId, Unit};

const KILO: f64 = 1000.0;
const KIBI: f64 = 1024.0;
/// The first letters of the units, each of which is a thousand times the one before.
const PREFIXES: &str = "kmgtp";

const MINUTE: f64 = 60.0;
const HOUR: f64 = 60.0 * MINUTE;
const DAY: f64 = 24.0 * HOUR;
/// Each unit's spellings, and its seconds.
const UNITS_OF_TIME: [(&str, f64); 7] = [
    ("s sec secs second seconds", 1.0),
    ("min mins minute minutes", MINUTE),
    ("h hour hours", HOUR),
    ("d day days", DAY),
    ("w week weeks", 7.0 * DAY),
    ("mo month months", 30.0 * DAY),
    ("y yr year years", 365.0 * DAY),
];
/// So many digits after a comma make it a mark of thousands, and not of decimals.
const DIGITS_PER_GROUP: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bound {
    /// How a leaf's figure must compare with the amount.
    side: Ordering,
    includes_amount: bool,
    amount: Amount,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Amount {
    Weight(f64),
    Seconds(f64),
}

impl Bound {
    /// `text` is in lower case, and has no spaces.
    pub fn parse(text: &str) -> Option<Self> {
        let (side, rest) = match text.split_at_checked(1)? {
            (">", rest) => (Ordering::Greater, rest),
            ("<", rest) => (Ordering::Less, rest),
            _ => return None,
        };
        let figure = rest.strip_prefix('=').unwrap_or(rest);
        let unit = figure.trim_start_matches(|letter| matches!(letter, '0'..='9' | '.' | ','));
        let number = parse_number(&figure[..figure.len() - unit.len()])?;

        let seconds = seconds_in(unit).map(|seconds| Amount::Seconds(number * seconds));
        let weight = || factor_of(unit).map(|factor| Amount::Weight(number * factor));
        Some(Self {
            side,
            includes_amount: figure.len() < rest.len(),
            amount: seconds.or_else(weight)?,
        })
    }

    /// Where the weights are durations and there are no dates, a time bounds the weight.
    pub fn holds(self, node: NodeId, scope: &Scope<'_>) -> bool {
        let tree = scope.tree;
        let order = match (self.amount, tree.modified(node)) {
            (Amount::Weight(amount), _) => scope.size_of(node).total_cmp(&amount),
            (Amount::Seconds(amount), Some(time)) => {
                f64::from(scope.now.0.saturating_sub(time.0)).total_cmp(&amount)
            }
            (Amount::Seconds(amount), None) if tree.unit() == Unit::Seconds => {
                tree.weight(node).total_cmp(&amount)
            }
            (Amount::Seconds(_), None) => return false,
        };
        order == self.side || (order == Ordering::Equal && self.includes_amount)
    }
}

fn parse_number(text: &str) -> Option<f64> {
    let is_group = |digits: &str| digits.find('.').unwrap_or(digits.len()) == DIGITS_PER_GROUP;
    let marks_thousands = text.split(',').skip(1).all(is_group);
    let comma = if marks_thousands { "" } else { "." };
    text.replace(',', comma).parse().ok()
}

fn seconds_in(unit: &str) -> Option<f64> {
    let is_spelt_so = |spellings: &str| spellings.split(' ').any(|spelling| spelling == unit);
    let mut units = UNITS_OF_TIME.into_iter();
    let (_, seconds) = units.find(|(spellings, _)| is_spelt_so(spellings))?;
    Some(seconds)
}

/// `m` and `mb` are a thousand squared, and `mib` is 1,024 squared.
fn factor_of(unit: &str) -> Option<f64> {
    if matches!(unit, "" | "b" | "byte" | "bytes") {
        return Some(1.0);
    }
    let (prefix, rest) = unit.split_at_checked(1)?;
    let power = PREFIXES.find(prefix)? as i32 + 1;
    match rest {
        "" | "b" => Some(KILO.powi(power)),
        "i" | "ib" => Some(KIBI.powi(power)),
        _ => None,
    }
}
