//! Works out whether the figures that a file gives its inner nodes are their totals.
//!
//! One node says little: 100 above children of 110 may be a total that is wrong, or a weight of
//! its own. But a file keeps to one habit, so the nodes whose figures add up speak for the others.

use super::excerpt::excerpt;
use super::{Reading, review};
use crate::source::Problem;
use crate::tree::{StatedWeight, Unit, WeightMeaning};

/// Two figures that differ by less than this share are the same, for any reader.
const NOISE: f64 = 1e-3;
/// Figures that were rounded when they were written may differ by this share.
const ROUNDING: f64 = 0.02;
/// Small whole numbers may differ by more, if rounding each of them explains it.
const ROUNDING_OF_SMALL_NUMBERS: f64 = 0.1;
/// `du -h` rounds up to two digits, which can add this share to the children.
const ROUNDING_OF_SIZES: f64 = 0.25;
/// A node's own weight that is more than this share of its children's may have been meant as
/// their total.
const DOUBTFUL_SHARE: f64 = 0.5;

/// What the figure of an inner node is in a kind of file.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum InnerWeights {
    /// Its own, always.
    Own,
    /// Its own, unless most such figures are the sum of several children.
    UsuallyOwn,
    /// Its total if it is large enough, or if most such figures are. If none is a sum and half are
    /// too small, all are their nodes' own.
    TotalsIfCovering,
    /// Its total, unless most such figures are far too small, as those of `du -S` are.
    UsuallyTotals,
}

/// How a figure compares with the sum of its parts.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Agreement {
    Exact,
    /// As far as rounding allows.
    Rounded,
    None,
}

impl Agreement {
    pub fn between(total: f64, sum: f64, parts: usize) -> Self {
        let gap = (total - sum).abs();
        let size = sum.abs();
        let are_whole = total.fract() == 0.0 && sum.fract() == 0.0;
        let is_exact = if are_whole {
            gap == 0.0
        } else {
            gap <= NOISE * size
        };
        let is_rounding_of_parts =
            are_whole && 2.0 * gap <= parts as f64 && gap <= ROUNDING_OF_SMALL_NUMBERS * size;

        if is_exact {
            Self::Exact
        } else if gap <= ROUNDING * size || is_rounding_of_parts {
            Self::Rounded
        } else {
            Self::None
        }
    }

    fn of(stated: &StatedWeight) -> Self {
        Self::between(stated.given, stated.below, stated.children)
    }
}

/// How many inner nodes have a figure, and how many of those speak for each habit.
#[derive(Default)]
struct Votes {
    all: usize,
    /// The sum of the children.
    sums: usize,
    /// The sum of several children, which is hardly chance.
    sums_of_several: usize,
    /// Less than the children.
    short: usize,
    /// Less than any rounding of the children explains.
    far_short: usize,
}

impl Votes {
    fn count(&mut self, stated: &StatedWeight) {
        let is_sum = Agreement::of(stated) != Agreement::None;
        self.all += 1;
        self.sums += usize::from(is_sum);
        self.sums_of_several += usize::from(is_sum && stated.children > 1);
        self.short += usize::from(!is_sum && stated.given < stated.below);
        self.far_short += usize::from(stated.given < (1.0 - ROUNDING_OF_SIZES) * stated.below);
    }
}

impl Reading<'_> {
    /// Tells the builder what each inner node's figure means, and warns of those that fit badly.
    pub(super) fn settle_inner_weights(&mut self) {
        if self.inner_weights == InnerWeights::Own {
            return;
        }
        let mut votes = Votes::default();
        self.builder.decide_meanings(|stated| {
            votes.count(&stated);
            WeightMeaning::Total
        });

        match self.inner_weights {
            InnerWeights::UsuallyTotals if 2 * votes.far_short <= votes.all => {}
            InnerWeights::UsuallyOwn
                if votes.sums_of_several > 0 && 2 * votes.sums >= votes.all =>
            {
                self.take_as_totals(|stated| Agreement::of(stated) != Agreement::Exact);
            }
            InnerWeights::TotalsIfCovering if votes.sums >= votes.short => {
                self.take_as_totals(is_short);
            }
            InnerWeights::TotalsIfCovering if votes.sums == 0 && 2 * votes.short >= votes.all => {
                self.take_as_own_unless(|_| false);
            }
            InnerWeights::TotalsIfCovering => self.take_as_own_unless(is_covering),
            _ => self.builder.decide_meanings(|_| WeightMeaning::Own),
        }
    }

    fn take_as_totals(&mut self, is_wrong: fn(&StatedWeight) -> bool) {
        let mut wrong = Vec::new();
        self.builder.decide_meanings(|stated| {
            if is_wrong(&stated) {
                wrong.push(stated);
            }
            WeightMeaning::Total
        });
        self.warn_of(&wrong, "the larger is shown");
    }

    fn take_as_own_unless(&mut self, is_total: fn(&StatedWeight) -> bool) {
        let mut doubtful = Vec::new();
        self.builder.decide_meanings(|stated| {
            if is_total(&stated) {
                return WeightMeaning::Total;
            }
            if stated.given > DOUBTFUL_SHARE * stated.below {
                doubtful.push(stated);
            }
            WeightMeaning::Own
        });
        self.warn_of(&doubtful, "the two are added");
    }

    /// One warning stands for all, and names the worst. Rounding alone is no reason for doubt.
    fn warn_of(&mut self, figures: &[StatedWeight], outcome: &str) {
        let gap = |stated: &StatedWeight| (stated.given - stated.below).abs();
        let Some(worst) = figures
            .iter()
            .max_by(|one, other| gap(one).total_cmp(&gap(other)))
        else {
            return;
        };

        let name = excerpt(&String::from_utf8_lossy(self.builder.name(worst.node)));
        let given = Unit::Number.exact(worst.given);
        let below = Unit::Number.exact(worst.below);
        let others = review::and_others(figures.len(), "is like it", "are like it");
        let problem = Problem::new(format!(
            "`{name}` states {given}, but its parts add up to {below}, and {outcome}{others}; \
             --weight chooses other figures"
        ));
        let is_rounding = |stated| Agreement::of(stated) == Agreement::Rounded;
        if figures.iter().all(is_rounding) {
            self.warnings.push(problem);
        } else {
            self.warnings.doubt(problem);
        }
    }
}

fn is_covering(stated: &StatedWeight) -> bool {
    stated.given > stated.below || Agreement::of(stated) != Agreement::None
}

fn is_short(stated: &StatedWeight) -> bool {
    stated.given < stated.below && Agreement::of(stated) != Agreement::Exact
}
