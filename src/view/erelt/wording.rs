//! This module decides what a cell of the fan says: its name, the figure that goes with it, and
//! whether it is bold. Fitting that into the cell is left to [`super::label`].

use super::cut::{Cell, CellId, Cut};
use super::fold::{is_batch, is_fold};
use crate::scene::Subject;
use crate::text::{Detail, Face, Wording};
use crate::tree::{Branch, Listing, NodeId, Sort, Unit, count, counted, shared_prefix};
use crate::view::range_name::start_shared_with_previous;
use crate::view::wording::{contents_text, figure_of, is_read, name_of, weight_text};
use crate::view::{Mode, Stage};

/// The most lines of a name in a cell that reaches the rim.
const MOST_LINES_AT_RIM: usize = 2;
/// A cell with children is shorter and thicker, so its name may take more.
const MOST_LINES_IN_PARENT: usize = 3;
const MOST_LINES_IN_FOCUS: usize = 4;
/// A name of up to this many bytes is not compared with its siblings. Only a long name can be cut,
/// and comparing is costly.
const SHORT_NAME_BYTES: usize = 8;
/// A chain of more nodes than this is named by its two ends.
const MOST_NAMES_IN_CHAIN: usize = 4;

/// What a cell could say, the fullest first. There is nothing for a cell that needs no label.
pub fn wordings(stage: &Stage, cut: &Cut, id: CellId) -> Vec<Wording> {
    let cell = &cut[id];
    if !shows_name(stage, cell) {
        return Vec::new();
    }

    let max_lines = if cell.is_focus() {
        MOST_LINES_IN_FOCUS
    } else if cell.reaches_rim() {
        MOST_LINES_AT_RIM
    } else {
        MOST_LINES_IN_PARENT
    };
    let wording = |name: String| Wording {
        shared: prefix_shared_with_siblings(&stage.listing, cut, id, &name),
        name,
        face: face_of(stage, cell),
        detail: detail(stage, cell),
        max_lines,
    };
    names(stage, cell).into_iter().map(wording).collect()
}

/// In browse mode an unnamed node has no label where its children say what it holds, and neither has
/// a sliver.
pub fn shows_name(stage: &Stage, cell: &Cell) -> bool {
    if cell.is_more() {
        return stage.mode == Mode::Size && cell.holds_finger();
    }
    stage.mode == Mode::Size || cell.is_focus() || cell.reaches_rim() || !is_unnamed(stage, cell)
}

/// The least that a cell's label should show whole.
pub fn shortest_name(stage: &Stage, cell: &Cell) -> Option<String> {
    if shows_name(stage, cell) {
        names(stage, cell).pop()
    } else {
        None
    }
}

/// The focus and the branches in the first ring are headings.
pub fn face_of(stage: &Stage, cell: &Cell) -> Face {
    let is_group = is_fold(stage, cell) || is_batch(stage, cell);
    let is_branch = !stage.listing.is_leaf(cell.branch()) && !is_group;
    if cell.is_focus() || (cell.level == 1 && is_branch) {
        Face::Bold
    } else {
        Face::Regular
    }
}

/// Paper mode shows every name as the tree has it.
fn is_unnamed(stage: &Stage, cell: &Cell) -> bool {
    let Subject::Branch(Branch::Node(node)) = cell.subject else {
        return false;
    };
    stage.mode != Mode::Paper && stage.listing.tree().is_unnamed(node)
}

/// The fullest first.
fn names(stage: &Stage, cell: &Cell) -> Vec<String> {
    let listing = &stage.listing;
    let branch = cell.branch();
    if is_fold(stage, cell) {
        return vec![fold_name(listing, cell)];
    }
    if is_batch(stage, cell) {
        return vec![name_of_first(listing, cell)];
    }
    if is_unnamed(stage, cell) {
        let name = namesake(listing, cell);
        return vec![name.unwrap_or_else(|| contents_text(listing, branch))];
    }
    match cell.chain_start {
        Some(start) => chain_names(listing, start, branch.node()),
        None => vec![name_of(listing, branch)],
    }
}

/// Siblings are only "smaller" beside a larger one, and a single one is called by its name.
fn fold_name(listing: &Listing, cell: &Cell) -> String {
    match cell.span.len() {
        1 => name_of_first(listing, cell),
        all if cell.span.start == 0 => counted(all, "item", "items"),
        some => format!("{} smaller", count(some)),
    }
}

/// Of the siblings that a cell stands for. In size mode that is the largest.
fn name_of_first(listing: &Listing, cell: &Cell) -> String {
    let siblings = listing.children(cell.branch().node());
    name_of(listing, Branch::Node(siblings.nodes[cell.span.start]))
}

/// The leaf that an unnamed node is called after, where it has no children on screen.
fn namesake(listing: &Listing, cell: &Cell) -> Option<String> {
    let namesake = listing.tree().namesake(cell.branch().node());
    namesake.filter(|_| !cell.is_focus() && cell.reaches_rim())
}

/// Such as `main/java/com`, and then `…/com`.
fn chain_names(listing: &Listing, start: NodeId, end: NodeId) -> Vec<String> {
    let tree = listing.tree();
    let joint = if tree.kind(end).is_folder() {
        "/"
    } else {
        " › "
    };
    let name = |node| name_of(listing, Branch::Node(node));

    let after_start = tree.ancestry(end).take_while(|&node| node != start);
    let mut chain: Vec<NodeId> = after_start.chain([start]).collect();
    chain.reverse();

    let mut names = Vec::new();
    if chain.len() <= MOST_NAMES_IN_CHAIN {
        let all: Vec<String> = chain.iter().map(|&node| name(node)).collect();
        names.push(all.join(joint));
    }
    if chain.len() > 2 {
        names.push([&name(start), "…", &name(end)].join(joint));
    }
    names.push(["…", &name(end)].join(joint));
    names
}

/// The figure that goes with a cell's name.
fn detail(stage: &Stage, cell: &Cell) -> Detail {
    let listing = &stage.listing;
    let branch = match cell.subject {
        // All of a node's children weigh what it does.
        Subject::More(..) if cell.span.start == 0 => return Detail::None,
        Subject::More(parent, _) => Branch::Range(parent.node(), cell.span),
        _ => cell.branch(),
    };
    if is_batch(stage, cell) {
        return rest_of_batch(listing, cell);
    }
    if let Some(change) = stage.change_of(branch) {
        // The focus is narrow and tall.
        if cell.is_focus() && stage.mode != Mode::Paper {
            return Detail::Required(format!("{}\n{change}", weight_text(listing, branch)));
        }
        return stage.detail_of(branch);
    }
    if !is_read(listing, branch) {
        return Detail::Required(weight_text(listing, branch));
    }

    let figure = || figure_of(listing, branch).map_or(Detail::None, Detail::Optional);
    let is_counted = stage.mode == Mode::Browse || listing.unit() == Unit::Leaves;
    let plain = match stage.mode {
        Mode::Paper if stage.weighted => figure(),
        Mode::Paper => Detail::None,
        _ if is_unnamed(stage, cell) && is_counted => other_leaves(listing, cell),
        Mode::Size => Detail::preferred(weight_text(listing, branch)),
        Mode::Browse if cell.hidden > 0 => more(cell.hidden),
        Mode::Browse if listing.is_leaf(branch) => figure(),
        Mode::Browse if listing.growth().is_some() => {
            Detail::Optional(weight_text(listing, branch))
        }
        Mode::Browse if cell.is_focus() => Detail::Preferred {
            full: contents_text(listing, branch),
            briefer: vec![count(listing.leaves(branch) as usize)],
        },
        Mode::Browse => Detail::Optional(contents_text(listing, branch)),
    };

    // The focus is dark, whatever the colours stand for.
    if cell.is_focus() && stage.mode != Mode::Paper {
        return plain;
    }
    stage.with_meaning_of_color(plain, branch)
}

/// An unnamed node that is called after one of its leaves must not be taken for that leaf.
fn other_leaves(listing: &Listing, cell: &Cell) -> Detail {
    let branch = cell.branch();
    if namesake(listing, cell).is_none() {
        return Detail::None;
    }
    let others = listing.leaves(branch).saturating_sub(1);
    Detail::Required(format!("+{}", count(others as usize)))
}

/// A batch is called after its largest member, and must not be taken for that.
fn rest_of_batch(listing: &Listing, cell: &Cell) -> Detail {
    let others = format!("+{} more", count(cell.span.len() - 1));
    let member_count = cell.span.len() as f64;
    let weight_only_counts_them =
        listing.unit() == Unit::Leaves && listing.weight(cell.branch()) == member_count;
    if weight_only_counts_them {
        return Detail::Required(others);
    }
    let weight = weight_text(listing, cell.branch());
    Detail::Required(format!("{others} · {weight}"))
}

fn more(hidden: usize) -> Detail {
    let brief = format!("+{}", count(hidden));
    Detail::Preferred {
        full: format!("{brief} more"),
        briefer: vec![brief],
    }
}

/// The most bytes at its start that a cell's name has in common with a node shown beside it.
fn prefix_shared_with_siblings(listing: &Listing, cut: &Cut, id: CellId, name: &str) -> usize {
    if name.len() <= SHORT_NAME_BYTES {
        return 0;
    }
    if let Subject::Branch(Branch::Range(node, span)) = cut[id].subject
        && listing.arrangement().sort == Sort::Name
    {
        return start_shared_with_previous(listing, node, span, name);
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
