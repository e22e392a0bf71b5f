//! Shares the panel's height among the rows, as they are without the lens.
//!
//! Each row has one of three priorities. Each priority in turn takes the height that its rows want,
//! but leaves some for the later ones, and its rows share that equally. Heights are in dp, and each
//! y counts from the top of the panel.

use crate::view::runs::{Run, Runs};

/// The height at which a row is easily read and tapped, with text of the usual size.
pub const IDEAL_HEIGHT: f64 = 44.0;
/// The heights that rows of the lower priorities want.
const SIBLING_HEIGHT: f64 = 26.0;
const DISTANT_HEIGHT: f64 = 12.0;
/// See [`Priority::assured_share`].
const CHILD_SHARE: f64 = 0.74;
const SIBLING_SHARE: f64 = 0.72;
/// A row that falls short of its ideal height by no more than this has only suffered rounding.
const ROUNDING: f64 = 0.01;
/// A run's height is taken to be at least this before it is divided by.
const TINY_HEIGHT: f64 = 1e-9;

/// The claim that a row has on the height, the strongest first.
#[derive(Clone, Copy)]
pub enum Priority {
    /// A child of a folder that the user has opened.
    Child,
    /// A sibling of such a folder.
    Sibling,
    /// A sibling of one of its ancestors.
    Distant,
}

impl Priority {
    const ALL: [Self; 3] = [Self::Child, Self::Sibling, Self::Distant];

    /// The height that one row wants, with text of the usual size.
    fn wanted_height(self) -> f64 {
        match self {
            Self::Child => IDEAL_HEIGHT,
            Self::Sibling => SIBLING_HEIGHT,
            Self::Distant => DISTANT_HEIGHT,
        }
    }

    /// The share of the height still free that its rows may take, whatever the later ones want.
    fn assured_share(self) -> f64 {
        match self {
            Self::Child => CHILD_SHARE,
            Self::Sibling => SIBLING_SHARE,
            Self::Distant => 1.0,
        }
    }
}

/// One number for each priority, indexed by it.
type PerPriority = [f64; Priority::ALL.len()];

/// Where the runs of rows lie without the lens. Its methods take the runs that it was made for.
pub struct Heights {
    /// Where each run starts, and where the last one ends.
    tops: Vec<f64>,
    panel_height: f64,
}

impl Heights {
    pub fn new(
        runs: &Runs,
        priority_of: impl Fn(&Run) -> Priority,
        panel_height: f64,
        ideal_height: f64,
    ) -> Self {
        let mut row_counts = PerPriority::default();
        for run in &runs.all {
            row_counts[priority_of(run) as usize] += run.span.len() as f64;
        }
        let wanted = Priority::ALL.map(|priority| {
            row_counts[priority as usize] * priority.wanted_height() * ideal_height / IDEAL_HEIGHT
        });
        let granted = share_out(panel_height, wanted);

        let mut tops = Vec::with_capacity(runs.all.len() + 1);
        let mut y = 0.0;
        tops.push(y);
        for run in &runs.all {
            let priority = priority_of(run) as usize;
            y += granted[priority] * run.span.len() as f64 / row_counts[priority];
            tops.push(y);
        }
        Self { tops, panel_height }
    }

    /// The y of a row's top. A row with a fraction gives a y that far down the row.
    pub fn y_of(&self, runs: &Runs, row: f64) -> f64 {
        let index = runs.all.partition_point(|run| (run.end_row() as f64) < row);
        let Some(run) = runs.all.get(index) else {
            return self.panel_height;
        };

        let share = (row - run.first_row as f64) / run.span.len() as f64;
        self.tops[index] + self.run_height(index) * share
    }

    /// The inverse of [`Self::y_of`], if there are any rows.
    pub fn row_at(&self, runs: &Runs, y: f64) -> Option<f64> {
        let last = runs.all.len().checked_sub(1)?;
        let runs_begun = self.tops.partition_point(|&top| top <= y);
        let index = runs_begun.saturating_sub(1).min(last);

        let run = &runs.all[index];
        let share = (y - self.tops[index]) / self.run_height(index).max(TINY_HEIGHT);
        Some(run.first_row as f64 + share * run.span.len() as f64)
    }

    pub fn has_row_lower_than(&self, runs: &Runs, height: f64) -> bool {
        runs.all.iter().enumerate().any(|(index, run)| {
            self.run_height(index) < (height - ROUNDING) * run.span.len() as f64
        })
    }

    fn run_height(&self, index: usize) -> f64 {
        self.tops[index + 1] - self.tops[index]
    }
}

/// Divides the whole panel among the priorities, given the height that all the rows of each want.
fn share_out(panel_height: f64, wanted: PerPriority) -> PerPriority {
    let mut granted = PerPriority::default();
    for (index, priority) in Priority::ALL.into_iter().enumerate() {
        let free = panel_height - granted.iter().sum::<f64>();
        let wanted_later: f64 = wanted[index + 1..].iter().sum();
        let most = (free * priority.assured_share()).max(free - wanted_later);
        granted[index] = wanted[index].min(most);
    }

    let left_over = panel_height - granted.iter().sum::<f64>();
    let first_with_rows = wanted.iter().position(|&height| height > 0.0).unwrap_or(0);
    granted[first_with_rows] += left_over;
    granted
}
