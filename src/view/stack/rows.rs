//! Finds the open folders and the rows beside them, and says where each row lies under the lens.
//!
//! Rows are numbered from the top. They are kept as runs of siblings and never listed one by one,
//! so a folder of a million costs no more than one of ten.

use std::ops::Range;

use super::heights::{Heights, IDEAL_HEIGHT, Priority};
use super::lens::Lens;
use crate::tree::{Branch, NodeId, Tree};
use crate::view::runs::{Parents, Run, Runs};
use crate::view::{Place, Stage};

/// How many of the focus's ancestors have a column: usually, and at the most that the user can set.
const USUAL_ANCESTORS: usize = 2;
const MOST_ANCESTORS: usize = 6;
/// Of the levels that the user sets, the focus and its children take these.
const LEVELS_WITHOUT_ANCESTORS: usize = 2;
/// An opened folder that would need more columns than this is not shown.
const MOST_COLUMNS: usize = 16;

pub struct Rows {
    /// The folder in the first column.
    pub top: NodeId,
    /// The folders that the user has opened, the focus first.
    pub foci: Vec<NodeId>,
    /// Those and their ancestors from `top` on, parents first.
    pub open: Vec<NodeId>,
    pub runs: Runs,
    heights: Heights,
    pub lens: Lens,
    /// The row under the lens, which may lie between two.
    pub lens_row: f64,
    /// The first child of the focus, from which the place counts the lens's row.
    pub home_row: f64,
    /// The height in dp that the lens gives the row under it.
    pub ideal_height: f64,
}

impl Rows {
    pub fn new(stage: &Stage, place: &Place) -> Self {
        let listing = &stage.listing;
        let tree = listing.tree();
        let focus = place.focus.node();

        let top = top_folder(stage, focus);
        let foci: Vec<NodeId> = std::iter::once(focus)
            .chain(place.opened.iter().copied())
            .filter(|&node| steps_up_to(tree, node, top).is_some())
            .collect();
        let open = with_ancestors(tree, &foci, top);
        let runs = Runs::new(listing, top, &open, Parents::Beside);

        let panel_height = f64::from(stage.area.height());
        let ideal_height = IDEAL_HEIGHT * f64::from(stage.text_scale.max(1.0));
        let priority_of = |run: &Run| priority(tree, &foci, run);
        let heights = Heights::new(&runs, priority_of, panel_height, ideal_height);

        // A focus without children has a row of its own.
        let home_row = first_row_in(&runs, focus)
            .or_else(|| runs.row_of(listing, Branch::Node(focus)))
            .unwrap_or(0) as f64;
        let lens_row = clamped(&runs, home_row + place.scroll(place.focus));
        let y_of = |row: f64| heights.y_of(&runs, row);
        let enlarged = y_of(lens_row.round())..y_of(lens_row.round() + 1.0);
        let lens = Lens::new(y_of(lens_row + 0.5), panel_height, enlarged, ideal_height);

        Self {
            top,
            foci,
            open,
            runs,
            heights,
            lens,
            lens_row,
            home_row,
            ideal_height,
        }
    }

    /// The nearest row that exists.
    pub fn clamped(&self, row: f64) -> f64 {
        clamped(&self.runs, row)
    }

    /// The first row that shows a child of a folder.
    pub fn first_row_in(&self, folder: NodeId) -> Option<usize> {
        first_row_in(&self.runs, folder)
    }

    /// Where some rows lie under the lens, in dp from the top of the panel.
    pub fn extent(&self, rows: Range<usize>) -> Range<f32> {
        let top_of = |row: usize| {
            let y = self.heights.y_of(&self.runs, row as f64);
            self.lens.distort(y) as f32
        };
        top_of(rows.start)..top_of(rows.end)
    }

    /// Whether any row needs the lens.
    pub fn is_crowded(&self) -> bool {
        self.heights
            .has_row_lower_than(&self.runs, self.ideal_height)
    }

    /// The row that the lens is on when it is this far from the top of the panel.
    pub fn row_at(&self, y: f64) -> f64 {
        match self.heights.row_at(&self.runs, y) {
            // The lens lies on the middle of its row.
            Some(row) => self.clamped(row - 0.5),
            None => 0.0,
        }
    }
}

/// The farthest of the focus's ancestors that has a column.
fn top_folder(stage: &Stage, focus: NodeId) -> NodeId {
    let ancestors = match stage.levels {
        Some(levels) => levels
            .saturating_sub(LEVELS_WITHOUT_ANCESTORS)
            .min(MOST_ANCESTORS),
        None => USUAL_ANCESTORS,
    };
    let ancestry = stage.listing.tree().ancestry(focus);
    ancestry.take(ancestors + 1).last().unwrap_or(focus)
}

/// How many levels a node lies below `top`, if it does and is near enough to be shown.
fn steps_up_to(tree: &Tree, node: NodeId, top: NodeId) -> Option<usize> {
    tree.ancestry(node)
        .take(MOST_COLUMNS)
        .position(|ancestor| ancestor == top)
}

/// Some folders and their ancestors up to `top`, each once, parents first.
fn with_ancestors(tree: &Tree, folders: &[NodeId], top: NodeId) -> Vec<NodeId> {
    let mut nodes = Vec::new();
    for &folder in folders {
        if let Some(steps) = steps_up_to(tree, folder, top) {
            nodes.extend(tree.ancestry(folder).take(steps + 1));
        }
    }
    nodes.sort_unstable();
    nodes.dedup();
    nodes
}

fn priority(tree: &Tree, foci: &[NodeId], run: &Run) -> Priority {
    let is_sibling_of = |&focus: &NodeId| tree.parent(focus) == Some(run.parent);
    if foci.contains(&run.parent) {
        Priority::Child
    } else if foci.iter().any(is_sibling_of) {
        Priority::Sibling
    } else {
        Priority::Distant
    }
}

fn first_row_in(runs: &Runs, folder: NodeId) -> Option<usize> {
    let run = runs.all.iter().find(|run| run.parent == folder)?;
    Some(run.first_row)
}

fn clamped(runs: &Runs, row: f64) -> f64 {
    let last_row = runs.rows() as f64 - 1.0;
    row.min(last_row).max(0.0)
}
