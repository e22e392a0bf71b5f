//! Finds the open folders and the rows beside them, and says where each row lies under the lens.
//!
//! Rows are numbered from the top. They are kept as runs of siblings and never listed one by one,
//! so a folder of a million costs no more than one of ten.
//!
//! Each run has a lens of its own, on its row that is nearest to the one that the user has chosen.
//! So the siblings next to the path keep their names. Where several folders are open, the others'
//! lenses stay **parked** where the user left them, so that a row can be dragged between any two.

use std::ops::Range;

use super::column_width;
use super::heights::{Claim, Heights, IDEAL_HEIGHT, Priority, TAPPABLE_HEIGHT};
use super::lens::{Lens, Panel};
use crate::sorting::CompactSort;
use crate::tree::{Branch, Listing, NodeId, Span, Tree};
use crate::view::ranges::heaviest;
use crate::view::runs::{Parents, Run, Runs};
use crate::view::{Place, Stage};

/// How many of the focus's ancestors have a column: usually, and at the most that the user can set.
const USUAL_ANCESTORS: usize = 2;
const MOST_ANCESTORS: usize = 6;
/// Fewer have one where their columns and the focus's would take more than this share of the width.
const WIDEST_COLUMNS_SHARE: f32 = 0.38;
/// Of the levels that the user sets, the focus and its children take these.
const LEVELS_WITHOUT_ANCESTORS: usize = 2;
/// An opened folder that would need more columns than this is not shown.
const MOST_COLUMNS: usize = 16;
/// A longer run than this needs the lens on a phone, and no row of it has room for its children.
const MOST_ROWS_READ_AT_ONCE: usize = 30;

/// The least height in dp at which a row has a name, with text of the usual size.
pub const NAMED_HEIGHT: f64 = 13.6;

pub struct Rows {
    /// The folder in the first column.
    pub top: NodeId,
    /// The folders that the user has opened, the focus first.
    pub foci: Vec<NodeId>,
    /// Those and their ancestors from `top` on, parents first.
    pub open: Vec<NodeId>,
    pub runs: Runs,
    heights: Heights,
    /// One of each for each run.
    panels: Vec<Panel>,
    lenses: Vec<Lens>,
    /// The row under the lens, which may lie between two.
    pub lens_row: f64,
    /// The row of the focus's [`home_position`], from which the place counts the lens's row.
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
        let scale = f64::from(stage.text_scale.max(1.0));
        let claims: Vec<Claim> = runs.all.iter().map(|run| claim(tree, &foci, run)).collect();
        let heights = Heights::new(&claims, panel_height, scale);

        // A focus without children has a row of its own.
        let home_row = home_row_in(&runs, listing, focus)
            .or_else(|| runs.row_of(listing, Branch::Node(focus)))
            .unwrap_or(0) as f64;
        let lens_row = clamped(&runs, home_row + place.scroll(place.focus));
        let panel_of = |(index, claim)| panel(claim, heights.band(index), scale);
        let panels: Vec<Panel> = claims.iter().enumerate().map(panel_of).collect();
        let lens_of = |(panel, run): (&Panel, &Run)| {
            let is_parked = foci.len() > 1 && foci.contains(&run.parent) && !holds(run, lens_row);
            match place.parked_lenses.get(&run.parent).filter(|_| is_parked) {
                Some(position) => panel.lens_on(position - run.span.start as f64),
                None => panel.lens_on(lens_row - run.first_row as f64),
            }
        };
        let lenses = panels.iter().zip(&runs.all).map(lens_of).collect();

        Self {
            top,
            foci,
            open,
            runs,
            heights,
            panels,
            lenses,
            lens_row,
            home_row,
            ideal_height: IDEAL_HEIGHT * scale,
        }
    }

    /// The nearest row that exists.
    pub fn clamped(&self, row: f64) -> f64 {
        clamped(&self.runs, row)
    }

    /// The row that the lens starts on in a folder, if that has children.
    pub fn home_row_in(&self, listing: &Listing, folder: NodeId) -> Option<usize> {
        home_row_in(&self.runs, listing, folder)
    }

    /// The folder whose child is under the lens, and that child's position in it.
    pub fn lens_position(&self) -> Option<(NodeId, f64)> {
        let run = self.runs.all.iter().find(|run| holds(run, self.lens_row))?;
        let position = run.position(self.lens_row.round() as usize);
        Some((run.parent, position as f64))
    }

    /// The row of a run that is largest.
    pub fn largest_row(&self, run: &Run) -> usize {
        let lens = self.lenses[self.run_index(run.first_row)];
        run.first_row + lens.row.round() as usize
    }

    /// Where some rows lie under the lens, in dp from the top of the panel.
    pub fn extent(&self, rows: Range<usize>) -> Range<f32> {
        self.top_of(rows.start) as f32..self.top_of(rows.end) as f32
    }

    /// How far the middle of the lens lies from the top of the panel, in dp.
    pub fn lens_y(&self) -> f32 {
        let index = self.run_index(self.lens_row.round() as usize);
        let in_band = |lens: &Lens| self.heights.band(index).start + lens.y;
        self.lenses.get(index).map_or(0.0, in_band) as f32
    }

    /// Whether any row needs the lens.
    pub fn is_crowded(&self) -> bool {
        self.panels.iter().any(|panel| panel.needs_lens())
    }

    fn top_of(&self, row: usize) -> f64 {
        let index = self.run_index(row);
        let Some(run) = self.runs.all.get(index) else {
            return 0.0;
        };
        self.heights.band(index).start + self.lenses[index].top_of((row - run.first_row) as f64)
    }

    /// The run that holds a row, or else the last.
    fn run_index(&self, row: usize) -> usize {
        let begun = self.runs.all.partition_point(|run| run.first_row <= row);
        begun.saturating_sub(1)
    }

    /// The run that lies nearest to a height, in dp from the top of the panel.
    pub fn run_at(&self, y: f64) -> Option<&Run> {
        self.runs.all.get(self.heights.band_at(y))
    }

    /// The row that the lens is on when it is this far from the top of the panel.
    pub fn row_at(&self, y: f64) -> f64 {
        let index = self.heights.band_at(y);
        let Some(run) = self.runs.all.get(index) else {
            return 0.0;
        };
        run.first_row as f64 + self.panels[index].row_at(y - self.heights.band(index).start)
    }
}

/// The child of a folder that the lens starts on. That is the first, unless there are too many to
/// read at once and one of them holds much of what lies below.
pub fn home_position(listing: &Listing, folder: NodeId) -> usize {
    let children = listing.children(folder);
    if children.nodes.len() <= MOST_ROWS_READ_AT_ONCE {
        return 0;
    }
    let heaviest = heaviest(&children, children.span(), 1);
    heaviest.first().copied().unwrap_or(0)
}

/// The farthest of the focus's ancestors that has a column.
fn top_folder(stage: &Stage, focus: NodeId) -> NodeId {
    let ancestors = match stage.levels {
        Some(levels) => levels
            .saturating_sub(LEVELS_WITHOUT_ANCESTORS)
            .min(MOST_ANCESTORS),
        None => {
            let columns = WIDEST_COLUMNS_SHARE * stage.area.width() / column_width(stage);
            (columns as usize).saturating_sub(1).min(USUAL_ANCESTORS)
        }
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
    nodes.compact_sort();
    nodes.dedup();
    nodes
}

/// A run needs no lens while children can be tapped, and other rows can be read.
fn panel(claim: &Claim, band: Range<f64>, scale: f64) -> Panel {
    let least = match claim.priority {
        Priority::Child => TAPPABLE_HEIGHT,
        Priority::Sibling | Priority::Distant => NAMED_HEIGHT,
    };
    let height = band.end - band.start;
    let is_roomy = height >= least * scale * claim.rows as f64;
    let wanted = if is_roomy {
        0.0
    } else {
        claim.priority.wanted_height() * scale
    };
    Panel::new(claim.rows, height, wanted)
}

fn claim(tree: &Tree, foci: &[NodeId], run: &Run) -> Claim {
    let priority = priority(tree, foci, run);
    let mut grandchildren = Vec::new();
    if priority == Priority::Child && run.span.len() <= MOST_ROWS_READ_AT_ONCE {
        let nodes = run.siblings.nodes[run.span.positions()].iter();
        grandchildren.extend(nodes.map(|&node| tree.children(node).len()));
    }
    Claim {
        priority,
        rows: run.span.len(),
        grandchildren,
    }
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

/// Where the home position's child is itself open, and so has no row, the first row serves.
fn home_row_in(runs: &Runs, listing: &Listing, folder: NodeId) -> Option<usize> {
    let home = Branch::Range(folder, Span::at(home_position(listing, folder)));
    runs.row_of(listing, home).or_else(|| {
        let run = runs.all.iter().find(|run| run.parent == folder)?;
        Some(run.first_row)
    })
}

fn holds(run: &Run, row: f64) -> bool {
    (run.first_row..run.end_row()).contains(&(row.round() as usize))
}

fn clamped(runs: &Runs, row: f64) -> f64 {
    let last_row = runs.rows() as f64 - 1.0;
    row.min(last_row).max(0.0)
}
