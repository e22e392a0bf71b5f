//! This module decides what a cell of the fan says: its name, the figure that goes with it, and
//! whether it is bold. Fitting that into the cell is left to [`super::label`].

use super::cut::{CellId, Cut};
use super::fold::is_fold;
use crate::scene::Subject;
use crate::text::{Detail, Face, Wording};
use crate::tree::{Branch, Listing, count, shared_prefix};
use crate::view::wording::{figure_of, is_read, name_of, weight_text};
use crate::view::{Mode, Stage};

/// The most lines of a name in a cell that reaches the rim.
const MOST_LINES_AT_RIM: usize = 2;
/// A cell with children is shorter and thicker, so its name may take more.
const MOST_LINES_IN_PARENT: usize = 3;
const MOST_LINES_IN_FOCUS: usize = 4;
/// A name of up to this many bytes is not compared with its siblings. Only a long name can be cut,
/// and comparing is costly.
const SHORT_NAME_BYTES: usize = 8;

pub fn wording(stage: &Stage, cut: &Cut, id: CellId) -> Wording {
    if let Some(hidden) = cut.more_count(id) {
        return Wording {
            name: format!("+{} more", count(hidden)),
            face: Face::Regular,
            detail: Detail::None,
            shared: 0,
            max_lines: MOST_LINES_AT_RIM,
        };
    }

    let listing = &stage.listing;
    let cell = &cut[id];
    let branch = cell.branch();
    let is_fold = is_fold(stage, cell);
    let name = if is_fold {
        format!("{} smaller", count(cell.span.len()))
    } else {
        name_of(listing, branch)
    };

    let is_in_first_ring = cell.parent == Some(Cut::FOCUS);
    let is_heading = cell.is_focus() || (is_in_first_ring && !listing.is_leaf(branch) && !is_fold);
    let face = if is_heading {
        Face::Bold
    } else {
        Face::Regular
    };

    let max_lines = if cell.is_focus() {
        MOST_LINES_IN_FOCUS
    } else if cell.reaches_rim() {
        MOST_LINES_AT_RIM
    } else {
        MOST_LINES_IN_PARENT
    };

    Wording {
        shared: prefix_shared_with_siblings(listing, cut, id, &name),
        name,
        face,
        detail: detail(stage, branch),
        max_lines,
    }
}

/// The figure that goes with a branch's name.
fn detail(stage: &Stage, branch: Branch) -> Detail {
    let listing = &stage.listing;
    if stage.change_of(branch).is_some() {
        return stage.detail_of(branch);
    }
    if !is_read(listing, branch) {
        return Detail::Required(weight_text(listing, branch));
    }

    let figure = || figure_of(listing, branch).map_or(Detail::None, Detail::Optional);
    match stage.mode {
        Mode::Size => Detail::Required(weight_text(listing, branch)),
        Mode::Paper if stage.weighted => figure(),
        Mode::Paper => Detail::None,
        Mode::Browse if listing.is_leaf(branch) => figure(),
        Mode::Browse if listing.growth().is_some() => {
            Detail::Optional(weight_text(listing, branch))
        }
        Mode::Browse => Detail::Optional(count(listing.leaves(branch) as usize)),
    }
}

/// The most bytes at its start that a cell's name has in common with a node shown beside it.
fn prefix_shared_with_siblings(listing: &Listing, cut: &Cut, id: CellId, name: &str) -> usize {
    if name.len() <= SHORT_NAME_BYTES {
        return 0;
    }
    let Some(parent) = cut[id].parent else {
        return 0;
    };

    let mut longest = 0;
    for &sibling in &cut[parent].children {
        if sibling != id
            && let Subject::Branch(Branch::Node(node)) = cut[sibling].subject
        {
            longest = longest.max(shared_prefix(name, &listing.tree().name(node)));
        }
    }
    longest
}
