//! How the height is shared out: first to the children of each open folder, then to its siblings,
//! then to its ancestors' siblings.

use std::ops::Range;

use super::lens::Lens;
use crate::tree::{Branch, NodeId};
use crate::view::runs::{Parents, Run, Runs};
use crate::view::{Place, Stage};

/// The height that a row wants, by its priority, and the most that it may take from the later ones.
const WANTED: [f64; 3] = [44.0, 26.0, 12.0];
const MOST: [f64; 3] = [0.74, 0.72, 1.0];
const USUAL_ANCESTORS: usize = 2;

pub struct Rows {
    pub top: NodeId,
    /// The folders that the user has opened, the focus first.
    pub foci: Vec<NodeId>,
    /// Those and their ancestors from `top` on, parents first.
    pub open: Vec<NodeId>,
    pub runs: Runs,
    /// Where each run starts without the lens, and where the last one ends.
    tops: Vec<f64>,
    pub lens: Lens,
    /// The row under the lens, which may lie between two.
    pub lens_row: f64,
    /// The first child of the focus, from which the place counts the lens's row.
    pub home_row: f64,
    pub ideal: f64,
}

impl Rows {
    pub fn new(stage: &Stage, place: &Place) -> Self {
        let (listing, tree, focus) = (&stage.listing, stage.listing.tree(), place.focus.node());
        let ancestors = stage
            .levels
            .map_or(USUAL_ANCESTORS, |levels| levels.saturating_sub(2).min(6));
        let top = tree
            .ancestry(focus)
            .take(ancestors + 1)
            .last()
            .unwrap_or(focus);
        let way = |node| {
            tree.ancestry(node)
                .take(16)
                .position(|above| above == top)
                .map(|steps| tree.ancestry(node).take(steps + 1))
        };
        let foci: Vec<NodeId> = std::iter::once(focus)
            .chain(place.opened.iter().copied())
            .filter(|&node| way(node).is_some())
            .collect();
        let mut open: Vec<NodeId> = foci
            .iter()
            .filter_map(|&node| way(node))
            .flatten()
            .collect();
        open.sort_unstable();
        open.dedup();
        let runs = Runs::new(listing, top, &open, Parents::Beside);
        let panel = f64::from(stage.area.height());
        let home_row = runs
            .0
            .iter()
            .find(|run| run.parent == focus)
            .map(|run| run.first_row);
        let home_row = home_row
            .or_else(|| runs.row_of(listing, Branch::Node(focus)))
            .unwrap_or(0) as f64;
        let (lens, ideal) = (
            Lens {
                at: 0.0,
                panel,
                factor: 1.0,
            },
            WANTED[0] * f64::from(stage.text_scale.max(1.0)),
        );
        let mut rows = Self {
            top,
            foci,
            open,
            runs,
            tops: Vec::new(),
            lens,
            lens_row: 0.0,
            home_row,
            ideal,
        };
        rows.tops = rows.share_out(stage, panel);
        rows.lens_row = rows.clamped(home_row + place.scroll(place.focus));
        let under = rows.lens_row.round();
        rows.lens = Lens::new(
            rows.plain_y(rows.lens_row + 0.5),
            panel,
            rows.plain_y(under)..rows.plain_y(under + 1.0),
            ideal,
        );
        rows
    }

    pub fn clamped(&self, row: f64) -> f64 {
        row.min(self.runs.rows() as f64 - 1.0).max(0.0)
    }

    /// Where some rows lie under the lens, from the top of the panel.
    pub fn extent(&self, rows: Range<usize>) -> Range<f32> {
        let [top, bottom] =
            [rows.start, rows.end].map(|row| self.lens.moved(self.plain_y(row as f64)) as f32);
        top..bottom
    }

    /// Whether any row needs the lens.
    pub fn is_crowded(&self) -> bool {
        self.runs
            .0
            .iter()
            .zip(self.tops.windows(2))
            .any(|(run, ends)| (ends[1] - ends[0]) < (self.ideal - 0.01) * run.span.len() as f64)
    }

    /// The row that the lens is on when it is at this height.
    pub fn row_at(&self, y: f64) -> f64 {
        let index = self
            .tops
            .partition_point(|&top| top <= y)
            .clamp(1, self.runs.0.len().max(1))
            - 1;
        self.runs.0.get(index).map_or(0.0, |run| {
            let share =
                (y - self.tops[index]) / (self.tops[index + 1] - self.tops[index]).max(1e-9);
            self.clamped(run.first_row as f64 + share * run.span.len() as f64 - 0.5)
        })
    }

    fn plain_y(&self, row: f64) -> f64 {
        let index = self
            .runs
            .0
            .partition_point(|run| (run.end_row() as f64) < row);
        self.runs.0.get(index).map_or(self.lens.panel, |run| {
            let share = (row - run.first_row as f64) / run.span.len() as f64;
            self.tops[index] + (self.tops[index + 1] - self.tops[index]) * share
        })
    }

    fn share_out(&self, stage: &Stage, panel: f64) -> Vec<f64> {
        let priority = |run: &Run| match run.parent {
            parent if self.foci.contains(&parent) => 0,
            parent
                if self
                    .foci
                    .iter()
                    .any(|&focus| stage.listing.tree().parent(focus) == Some(parent)) =>
            {
                1
            }
            _ => 2,
        };
        let count = |class| {
            self.runs
                .0
                .iter()
                .filter(|run| priority(run) == class)
                .map(|run| run.span.len() as f64)
                .sum::<f64>()
        };
        let wants = [0, 1, 2].map(|class| count(class) * WANTED[class] * self.ideal / WANTED[0]);
        let mut shares = [0.0; 3];
        for class in 0..3 {
            let (left, later) = (
                panel - shares.iter().sum::<f64>(),
                wants[class + 1..].iter().sum::<f64>(),
            );
            shares[class] = wants[class].min((left * MOST[class]).max(left - later));
        }
        // What is left over goes to the first class that has any rows.
        shares[(0..3).find(|&class| wants[class] > 0.0).unwrap_or(0)] +=
            panel - shares.iter().sum::<f64>();
        let heights = self
            .runs
            .0
            .iter()
            .map(|run| shares[priority(run)] * run.span.len() as f64 / count(priority(run)));
        std::iter::once(0.0)
            .chain(heights.scan(0.0, |y, height| {
                Some(*y + height).inspect(|next| *y = *next)
            }))
            .collect()
    }
}
