//! Chooses the cells of the cut, within a **budget** of as many as the screen can label.
//!
//! Concentric RELT opens level by level, and on each level the branch with the most leaves first. A
//! cell shows all its children or none. Where they are very many, ranges of them stand in.
//!
//! Multi-centric RELT would then have hardly a cell amid its children, as on real trees the first
//! few use up the budget. So it first gives many cells a few children each, and hands out the rest
//! afterwards. A cell with too many for its share shows the heaviest, or ranges.

use std::cmp::Reverse;

use super::Relt;
use super::cut::{Cut, FOCUS};
use crate::geometry::Vec2;
use crate::sorting::CompactSort;
use crate::tree::{Branch, Listing, Span};
use crate::view::Stage;
use crate::view::ranges::{Entry, entries, entries_to_fill, heaviest};

/// The levels that are shown, the focus included, unless the user sets them.
const USUAL_LEVELS: usize = 3;
/// Where the user sets the thresholds, only this bounds the number of cells.
const MOST_CELLS: usize = 1500;
/// The bounds of the budget, whatever the screen's size.
const SMALLEST_BUDGET: usize = 4;
const LARGEST_BUDGET: usize = 200;
/// Siblings cannot be divided into fewer ranges than this.
const SMALLEST_CAPACITY: usize = 2;
/// A concentric wedge holds a label if it is this many dp thick at the screen's farthest corner.
const LABELLED_WEDGE_THICKNESS: f32 = 28.0;
/// A multi-centric cell holds a label if it has this many square dp.
const LABELLED_CELL_AREA: f32 = 6500.0;

/// A sub-centre has at least so many cells around it, if it has the children, and at most so many.
const FEWEST_AROUND: usize = 4;
const MOST_AROUND: usize = 12;
/// The focus's children may take one in so many of the cells. More are put into ranges, which are
/// fewer still, so that each can be a sub-centre.
const CELLS_PER_CHILD: usize = 2;
const CELLS_PER_RANGE: usize = 6;
/// The budget grows by one cell in so many, if all grandchildren can then be shown.
const OVERDRAFT_ONE_IN: usize = 4;
/// The heaviest children are shown rather than ranges if they hold this share of the leaves.
const HEAVY_SHARE: f64 = 0.3;

pub fn cut(stage: &Stage, view: Relt, focus: Branch) -> Cut {
    let mut cut = Cut::new(focus);
    let children = entries_of_focus(stage, view, focus);
    if !children.is_empty() && stage.levels != Some(1) {
        cut.open(FOCUS, &branches(&children), 0);
        if view == Relt::Multicentric && !has_thresholds(stage) {
            open_sub_centres(&mut cut, &stage.listing, budget(stage, view));
        } else {
            open_levels(&mut cut, stage, view);
        }
    }
    cut.share_out();
    cut
}

/// What lies directly below a branch when that is the focus.
pub fn entries_of_focus(stage: &Stage, view: Relt, focus: Branch) -> Vec<Entry> {
    let mut capacity = capacity(stage, view);
    let (_, children) = stage.listing.contents(focus);
    if view == Relt::Multicentric && !has_thresholds(stage) && children.len() > capacity {
        capacity = (budget(stage, view) / CELLS_PER_RANGE).max(SMALLEST_CAPACITY);
    }
    entries(&stage.listing, focus, capacity)
}

fn open_levels(cut: &mut Cut, stage: &Stage, view: Relt) {
    let listing = &stage.listing;
    let capacity = capacity(stage, view);
    let levels = stage.levels.unwrap_or(USUAL_LEVELS);
    // The budget counts closed cells.
    let mut spare = if has_thresholds(stage) {
        MOST_CELLS
    } else {
        budget(stage, view).saturating_sub(cut.children(FOCUS).len())
    };

    for level in 1..levels - 1 {
        let mut parents: Vec<usize> = (0..cut.cells.len())
            .filter(|&index| cut.cells[index].level == level)
            .collect();
        parents.compact_sort_by_key(|&index| Reverse(listing.leaves(cut.cells[index].branch)));
        for parent in parents {
            let children = entries(listing, cut.cells[parent].branch, capacity);
            if children.is_empty() {
                continue;
            }
            // The focus keeps to its third, whether any of its grandchildren fit or not.
            cut.levels = cut.levels.max(USUAL_LEVELS);
            // The parent stops being a closed cell. An only child takes room all the same.
            if let Some(left) = spare.checked_sub((children.len() - 1).max(1)) {
                spare = left;
                cut.open(parent, &branches(&children), 0);
            }
        }
    }
}

/// A child of the focus that is to be a sub-centre.
struct SubCentre {
    index: usize,
    child_count: usize,
    /// How many cells it may have around it.
    allowance: usize,
}

fn open_sub_centres(cut: &mut Cut, listing: &Listing, budget: usize) {
    let mut candidates: Vec<usize> = cut.cells[FOCUS].children.clone().collect();
    candidates.compact_sort_by_key(|&index| Reverse(listing.leaves(cut.cells[index].branch)));

    let child_count = |&index: &usize| listing.contents(cut.cells[index].branch).1.len();
    let all_cells = cut.cells.len() + candidates.iter().map(child_count).sum::<usize>();
    let is_nearly_enough = all_cells <= budget + budget / OVERDRAFT_ONE_IN;
    let budget = if is_nearly_enough { all_cells } else { budget };

    let mut spare = budget.saturating_sub(cut.cells.len());
    let mut centres = Vec::new();
    for index in candidates {
        let (_, children) = listing.contents(cut.cells[index].branch);
        let allowance = children.len().min(FEWEST_AROUND);
        if (1..=spare).contains(&allowance) {
            spare -= allowance;
            centres.push(SubCentre {
                index,
                child_count: children.len(),
                allowance,
            });
        }
    }

    for _ in FEWEST_AROUND..MOST_AROUND {
        let wanting = centres
            .iter_mut()
            .filter(|centre| centre.allowance < centre.child_count);
        for centre in wanting.take(spare) {
            centre.allowance += 1;
            spare -= 1;
        }
    }

    for centre in centres {
        let branch = cut.cells[centre.index].branch;
        match heavy_children(listing, branch, centre.allowance) {
            Some(heavy) => cut.open(centre.index, &heavy, centre.child_count - heavy.len()),
            None => {
                let children = entries_to_fill(listing, branch, centre.allowance);
                cut.open(centre.index, &branches(&children), 0);
            }
        }
    }
}

/// Those that stand for all of a branch's children, where there are only so many `cells` for them.
fn heavy_children(listing: &Listing, branch: Branch, cells: usize) -> Option<Vec<Branch>> {
    let (siblings, span) = listing.contents(branch);
    if span.len() <= cells {
        return None;
    }
    // One cell counts the rest.
    let mut positions = heaviest(&siblings, span, cells - 1);
    let interest_at = |&position: &usize| siblings.interest(Span::at(position));
    let held: f64 = positions.iter().map(interest_at).sum();
    if positions.is_empty() || held < HEAVY_SHARE * siblings.interest(span) {
        return None;
    }

    positions.compact_sort();
    let node_at = |position: usize| Branch::Node(siblings.nodes[position]);
    Some(positions.into_iter().map(node_at).collect())
}

fn branches(entries: &[Entry]) -> Vec<Branch> {
    entries.iter().map(|entry| entry.branch).collect()
}

fn has_thresholds(stage: &Stage) -> bool {
    stage.levels.is_some() || stage.branches.is_some()
}

/// The most children that a branch may have before they are put into ranges.
fn capacity(stage: &Stage, view: Relt) -> usize {
    let fitting = match view {
        Relt::Concentric => budget(stage, view),
        Relt::Multicentric => budget(stage, view) / CELLS_PER_CHILD,
    };
    stage.branches.unwrap_or(fitting).max(SMALLEST_CAPACITY)
}

fn budget(stage: &Stage, view: Relt) -> usize {
    // Larger text makes a wedge only thicker, but a multi-centric cell larger both ways.
    let cell_area = match view {
        Relt::Concentric => longest_ray(stage) / 2.0 * LABELLED_WEDGE_THICKNESS * stage.text_scale,
        Relt::Multicentric => LABELLED_CELL_AREA * stage.text_scale * stage.text_scale,
    };

    let cells = (stage.area.size().element_product() / cell_area) as usize;
    cells.clamp(SMALLEST_BUDGET, LARGEST_BUDGET)
}

/// The distance from the root to the farthest corner, in dp.
pub fn longest_ray(stage: &Stage) -> f32 {
    (stage.area.size() * stage.root.max(Vec2::ONE - stage.root)).length()
}
