//! Shades nodes by a number: from low to high, or from a fall through zero to a rise.
//!
//! A scale runs evenly from the least number to the greatest, if that tells most of them apart. One
//! outlier, or a long tail, would leave all the others at one end. Then the scale goes by rank
//! instead. Either way nothing is cut off, and the legend gives the number at each of its marks.
//!
//! ```text
//! numbers    10    20    30    40    90,000
//! evenly     0     0     0     0     1
//! by rank    0     0.25  0.5   0.75  1
//! ```

use super::{Meanings, Shade, Shades};
use crate::tree::{NodeId, Tree, Unit};

/// An even scale must give the lower three quarters of the numbers at least this share of its
/// length, and the upper three quarters as well.
const LEAST_SPREAD: f64 = 0.4;
/// The middle half must get this share, which it lacks between outliers at both ends.
const LEAST_MIDDLE_SPREAD: f64 = 0.15;
/// A scale by rank runs evenly between at most so many of the numbers.
const MOST_KNOTS: usize = 65;
/// The level of every number where all are the same.
const MIDDLE_LEVEL: f64 = 0.5;
/// The levels that the legend shows.
const AMOUNT_MARKS: [f64; 5] = [0.0, 0.25, 0.5, 0.75, 1.0];
/// Changes are written in hundredths, unless that would make one nothing.
const CHANGE_STEPS_PER_UNIT: f64 = 100.0;

/// What the numbers stand for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Quantity {
    Amount,
    /// A fall or a rise.
    Change,
}

/// Each node's number, which its label shows as well as its colour.
pub struct Numbers {
    numbers: Vec<Option<f64>>,
    /// Whether each is the mean of the node's children's.
    is_mean: Vec<bool>,
    pub quantity: Quantity,
    suffix: &'static str,
}

impl Numbers {
    /// Such as `+1.25%`. A mean says that it is one, as it could be taken for a total. A percentage
    /// could not.
    pub fn text_of(&self, node: NodeId) -> Option<String> {
        let number = self.numbers.get(node.index()).copied().flatten()?;
        let needs_mark = self.is_mean[node.index()] && self.suffix.is_empty();
        let mark = if needs_mark { "avg " } else { "" };
        Some(format!("{mark}{}", self.text(number)))
    }

    fn text(&self, number: f64) -> String {
        let digits = match self.quantity {
            Quantity::Amount => Unit::Number.brief(number),
            Quantity::Change => with_sign(number),
        };
        digits + self.suffix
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
    let known = numbers.iter().flatten().copied();
    let scale = match quantity {
        Quantity::Amount => Scale::new(known.collect()),
        // A fall and an equal rise look equally strong.
        Quantity::Change => Scale::new(known.map(f64::abs).chain([0.0]).collect()),
    };
    let shade = |number: f64| match quantity {
        Quantity::Amount => Shade::Level(scale.level(number) as f32),
        Quantity::Change if number == 0.0 => Shade::Change(0.0),
        Quantity::Change => Shade::Change(scale.level(number.abs()).copysign(number) as f32),
    };

    let marks = match quantity {
        Quantity::Amount => AMOUNT_MARKS.map(|level| scale.number(level)),
        Quantity::Change => change_marks(&scale, &numbers),
    };

    let is_mean = numbers.iter().map(Option::is_none).collect();
    fill_in_means(tree, &mut numbers);
    let shades = numbers
        .iter()
        .map(|number| number.map_or(Shade::Unknown, shade))
        .collect();

    let numbers = Numbers {
        numbers,
        is_mean,
        quantity,
        suffix,
    };
    let mut legend = marks.map(|mark| (numbers.text(mark), shade(mark))).to_vec();
    legend.dedup_by(|(next, _), (previous, _)| next == previous);
    Shades {
        shades,
        meanings: Meanings::Numbers(numbers),
        legend,
        totals: Vec::new(),
        title: None,
    }
}

/// The greatest fall, no change and the greatest rise, and what has half the colour of each.
fn change_marks(scale: &Scale, changes: &[Option<f64>]) -> [f64; 5] {
    let known = || changes.iter().flatten().copied();
    let fall = known().fold(0.0, f64::min);
    let rise = known().fold(0.0, f64::max);
    let half_of = |end: f64| scale.number(scale.level(end.abs()) / 2.0).copysign(end);
    [fall, half_of(fall), 0.0, half_of(rise), rise]
}

/// Levels from 0 to 1 run evenly from each knot to the next.
struct Scale {
    /// Rising, and at least one.
    knots: Vec<f64>,
}

impl Scale {
    fn new(mut numbers: Vec<f64>) -> Self {
        numbers.sort_by(f64::total_cmp);
        numbers.dedup();

        // Halves cannot overflow.
        let last = numbers.len() - 1;
        let spread = |from: usize, to: usize| numbers[to] / 2.0 - numbers[from] / 2.0;
        let quarter = last.div_ceil(4);
        let least_spread = spread(0, last - quarter).min(spread(quarter, last));
        let has_middle = quarter < last - quarter;
        let middle_is_flat =
            has_middle && spread(quarter, last - quarter) < LEAST_MIDDLE_SPREAD * spread(0, last);
        let is_even_enough = least_spread >= LEAST_SPREAD * spread(0, last) && !middle_is_flat;

        let steps = last.min(if is_even_enough { 1 } else { MOST_KNOTS - 1 });
        let knot = |step: usize| numbers[last * step / steps.max(1)];
        Self {
            knots: (0..=steps).map(knot).collect(),
        }
    }

    fn level(&self, number: f64) -> f64 {
        let steps = self.knots.len() - 1;
        if steps == 0 {
            return MIDDLE_LEVEL;
        }
        let passed = self.knots.partition_point(|&knot| knot <= number);
        let step = passed.clamp(1, steps) - 1;
        let low = self.knots[step] / 2.0;
        let high = self.knots[step + 1] / 2.0;
        let within_step = (number / 2.0 - low) / (high - low);
        ((step as f64 + within_step.max(0.0)) / steps as f64).min(1.0)
    }

    /// The inverse of [`Self::level`].
    fn number(&self, level: f64) -> f64 {
        let position = level * (self.knots.len() - 1) as f64;
        let low = self.knots[position.floor() as usize];
        let high = self.knots[position.ceil() as usize];
        low * (1.0 - position.fract()) + high * position.fract()
    }
}

fn with_sign(change: f64) -> String {
    let size = change.abs();
    let rounded = (size * CHANGE_STEPS_PER_UNIT).round() / CHANGE_STEPS_PER_UNIT;
    let is_telling = rounded > 0.0 && rounded.is_finite();
    let digits = Unit::Number.brief(if is_telling { rounded } else { size });
    if change > 0.0 {
        format!("+{digits}")
    } else if change < 0.0 {
        format!("−{digits}")
    } else {
        digits
    }
}

/// Gives each node without a number the mean of its children's. A child counts with the weight of
/// only that part of it which has numbers, so a blank cell moves no mean at any level.
fn fill_in_means(tree: &Tree, numbers: &mut [Option<f64>]) {
    let mut known_weights = vec![0.0; numbers.len()];
    for node in tree.nodes().rev() {
        if numbers[node.index()].is_some() {
            known_weights[node.index()] = tree.weight(node);
            continue;
        }

        let mut sum = 0.0;
        let mut known_weight = 0.0;
        for &child in tree.children(node) {
            if let Some(number) = numbers[child.index()] {
                sum += number * known_weights[child.index()];
                known_weight += known_weights[child.index()];
            }
        }
        let mean: f64 = sum / known_weight;
        numbers[node.index()] = mean.is_finite().then_some(mean);
        known_weights[node.index()] = known_weight;
    }
}
