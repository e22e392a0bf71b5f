//! Shares the panel's height among the runs of rows. Each gets a **band**, in which its rows are
//! equally high until the lens distorts them.
//!
//! Every run is first sure of enough for a few names. Then the priorities in turn take what their
//! rows want. Runs of one priority share evenly, whatever their lengths, so that a long folder never
//! crushes a short one. Heights are in dp, and each y counts from the top of the panel.

use std::ops::Range;

use crate::sorting::CompactSort;

/// The height at which a row is easily read and tapped, with text of the usual size.
pub const IDEAL_HEIGHT: f64 = 44.0;
/// The least at which it can still be tapped.
pub const TAPPABLE_HEIGHT: f64 = 24.5;
/// What siblings are sure of together is at most this share of the panel.
const LARGEST_CONTEXT_SHARE: f64 = 0.3;
/// A band's height is taken to be at least this before it is divided by.
const TINY_HEIGHT: f64 = 1e-9;

/// The claim that a row has on the height, the strongest first.
#[derive(Clone, Copy, PartialEq, Eq)]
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
    pub fn wanted_height(self) -> f64 {
        match self {
            Self::Child => IDEAL_HEIGHT,
            Self::Sibling => 28.0,
            Self::Distant => 22.0,
        }
    }

    /// The height that a run of so many rows is sure of, with text of the usual size.
    fn assured_height(self, rows: usize) -> f64 {
        match self {
            Self::Child => 0.0,
            Self::Sibling => (20.0 * rows as f64).min(64.0),
            Self::Distant => (16.0 * rows as f64).min(34.0),
        }
    }
}

/// What one run asks for.
pub struct Claim {
    pub priority: Priority,
    pub rows: usize,
    /// For each of a few rows, how many children it could show beside it.
    pub grandchildren: Vec<usize>,
}

/// Where the runs of rows lie without the lens.
pub struct Heights {
    /// Where each band starts, and where the last one ends.
    tops: Vec<f64>,
}

impl Heights {
    /// `scale` is that of the text, where it is larger than usual.
    pub fn new(claims: &[Claim], panel_height: f64, scale: f64) -> Self {
        let mut granted = assured_heights(claims, panel_height, scale);
        let free = |granted: &[f64]| (panel_height - granted.iter().sum::<f64>()).max(0.0);

        for priority in Priority::ALL {
            let room = free(&granted);
            fill_up(&mut granted, claims, priority, room, |claim| {
                claim.wanted_height(scale)
            });

            // Only once every open folder has its rows do any of those grow for their children.
            if priority == Priority::Child {
                let with_children = |claim: &Claim| claim.height_with_children(room, scale);
                let left = free(&granted);
                fill_up(&mut granted, claims, priority, left, with_children);
            }
        }

        // What is left goes to the strongest claims that there are, by their number of rows.
        let has_priority =
            |&priority: &Priority| claims.iter().any(|claim| claim.priority == priority);
        let strongest = Priority::ALL.into_iter().find(has_priority);
        let rows_of = |claim: &Claim| {
            if Some(claim.priority) == strongest {
                claim.rows
            } else {
                0
            }
        };
        let per_row = free(&granted) / claims.iter().map(rows_of).sum::<usize>().max(1) as f64;

        let mut tops = vec![0.0];
        for (index, claim) in claims.iter().enumerate() {
            tops.push(tops[index] + granted[index] + per_row * rows_of(claim) as f64);
        }
        Self { tops }
    }

    /// The band of the run with this index.
    pub fn band(&self, index: usize) -> Range<f64> {
        self.tops[index]..self.tops[index + 1]
    }

    /// The index of the band that lies nearest to a y.
    pub fn band_at(&self, y: f64) -> usize {
        let starts = &self.tops[..self.tops.len() - 1];
        starts.partition_point(|&top| top <= y).saturating_sub(1)
    }
}

impl Claim {
    fn wanted_height(&self, scale: f64) -> f64 {
        self.priority.wanted_height() * scale * self.rows as f64
    }

    /// The greatest height within the `room` that lets one more row show its children.
    fn height_with_children(&self, room: f64, scale: f64) -> f64 {
        let for_each = |height: f64| height * scale * self.rows as f64;
        self.grandchildren
            .iter()
            .map(|&count| for_each(TAPPABLE_HEIGHT * count as f64))
            .filter(|&height| height <= room)
            .fold(0.0, f64::max)
    }
}

fn assured_heights(claims: &[Claim], panel_height: f64, scale: f64) -> Vec<f64> {
    let assured = |claim: &Claim| claim.priority.assured_height(claim.rows) * scale;
    let total: f64 = claims.iter().map(assured).sum();
    let cutback = (LARGEST_CONTEXT_SHARE * panel_height / total.max(TINY_HEIGHT)).min(1.0);
    claims
        .iter()
        .map(|claim| assured(claim) * cutback)
        .collect()
}

/// Shares some room evenly among the runs of a priority, of which none takes more than it wants.
fn fill_up(
    granted: &mut [f64],
    claims: &[Claim],
    priority: Priority,
    mut room: f64,
    wanted: impl Fn(&Claim) -> f64,
) {
    let mut lacks: Vec<(usize, f64)> = (0..claims.len())
        .filter(|&index| claims[index].priority == priority)
        .map(|index| (index, (wanted(&claims[index]) - granted[index]).max(0.0)))
        .collect();
    lacks.compact_sort_by(|(_, one), (_, other)| one.total_cmp(other));

    for (served, &(index, lack)) in lacks.iter().enumerate() {
        let given = lack.min(room / (lacks.len() - served) as f64);
        granted[index] += given;
        room -= given;
    }
}
