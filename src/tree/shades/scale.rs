//! Shades nodes by a number: from low to high, or from a fall through zero to a rise.

use super::{Shade, Shades};
use crate::tree::{NodeId, Tree, Unit};

/// At each end, one in this many numbers is off the scale, so that an outlier does not flatten it.
const OUTLIER_ONE_IN: usize = 20;
/// A scale of changes reaches at least this far to each side of zero.
const MIN_CHANGE_REACH: f64 = 0.01;
/// The level of every number where the scale's ends are the same.
const MIDDLE_LEVEL: f32 = 0.5;
/// Changes are written in hundredths.
const CHANGE_STEPS_PER_UNIT: f64 = 100.0;

/// What the numbers stand for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Quantity {
    Amount,
    /// A fall or a rise.
    Change,
}

/// Each node's fall or rise, which its label shows as well as its colour.
pub struct Changes {
    numbers: Vec<Option<f64>>,
    suffix: &'static str,
}

impl Changes {
    /// Such as `+1.25%`.
    pub fn text_of(&self, node: NodeId) -> Option<String> {
        let change = self.numbers.get(node.index()).copied().flatten()?;
        Some(with_sign(change) + self.suffix)
    }
}

/// `numbers` has an entry for each node, and at least one is known. An inner node with no number
/// of its own takes the mean of its children's, by weight. `suffix` is written after each number.
pub fn by_number(
    tree: &Tree,
    mut numbers: Vec<Option<f64>>,
    quantity: Quantity,
    suffix: &'static str,
) -> Shades {
    let scale = Scale::new(&numbers, quantity);
    for node in tree.nodes().rev() {
        if numbers[node.index()].is_none() {
            numbers[node.index()] = weighted_mean(tree, node, &numbers);
        }
    }

    let shades = numbers
        .iter()
        .map(|number| number.map_or(Shade::Unknown, |number| scale.shade(number)))
        .collect();
    let legend_entry = |mark| (scale.text(mark) + suffix, scale.shade(mark));
    Shades {
        shades,
        changes: (quantity == Quantity::Change).then_some(Changes { numbers, suffix }),
        legend: scale.marks().map(legend_entry).into(),
    }
}

#[derive(Clone, Copy)]
enum Scale {
    Amounts {
        low: f64,
        high: f64,
    },
    /// From `-reach` to `reach`, so that a fall and an equal rise look equally strong.
    Changes {
        reach: f64,
    },
}

impl Scale {
    fn new(numbers: &[Option<f64>], quantity: Quantity) -> Self {
        let mut sorted: Vec<f64> = numbers.iter().flatten().copied().collect();
        sorted.sort_by(f64::total_cmp);
        let outliers = sorted.len() / OUTLIER_ONE_IN;
        let low = sorted[outliers];
        let high = sorted[sorted.len() - 1 - outliers];

        match quantity {
            Quantity::Amount => Self::Amounts { low, high },
            Quantity::Change => Self::Changes {
                reach: high.max(-low).max(MIN_CHANGE_REACH),
            },
        }
    }

    fn shade(self, number: f64) -> Shade {
        match self {
            Self::Amounts { low, high } if high > low => {
                let level = (number - low) / (high - low);
                Shade::Level(level.clamp(0.0, 1.0) as f32)
            }
            Self::Amounts { .. } => Shade::Level(MIDDLE_LEVEL),
            Self::Changes { reach } => Shade::Change((number / reach).clamp(-1.0, 1.0) as f32),
        }
    }

    /// The numbers that the legend shows: the two ends and the middle.
    fn marks(self) -> [f64; 3] {
        match self {
            Self::Amounts { low, high } => [low, low.midpoint(high), high],
            Self::Changes { reach } => [-reach, 0.0, reach],
        }
    }

    fn text(self, number: f64) -> String {
        match self {
            Self::Amounts { .. } => Unit::Number.brief(number),
            Self::Changes { .. } => with_sign(number),
        }
    }
}

fn with_sign(change: f64) -> String {
    let rounded = (change * CHANGE_STEPS_PER_UNIT).round() / CHANGE_STEPS_PER_UNIT;
    let sign = if rounded > 0.0 {
        "+"
    } else if rounded < 0.0 {
        "−"
    } else {
        ""
    };
    format!("{sign}{}", Unit::Number.brief(rounded.abs()))
}

/// `None` if no child has both a number and some weight.
fn weighted_mean(tree: &Tree, node: NodeId, numbers: &[Option<f64>]) -> Option<f64> {
    let mut sum = 0.0;
    let mut total_weight = 0.0;
    for &child in tree.children(node) {
        if let Some(number) = numbers[child.index()] {
            sum += number * tree.weight(child);
            total_weight += tree.weight(child);
        }
    }

    let mean: f64 = sum / total_weight;
    mean.is_finite().then_some(mean)
}
