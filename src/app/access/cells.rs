//! A view's cells as a screen reader's tree. Every view has the same one, whatever its shapes.

use accesskit::{Action, Node, NodeId, Role};

use super::{Nodes, described, id_of, offer};
use crate::app::context::ReadCx;
use crate::app::feature::FeatureSet;
use crate::app::workspace::Document;
use crate::geometry::Rect;
use crate::scene::{Item, Side, Subject};
use crate::tree::{self, Branch, Listing, Span, count};
use crate::view::{PLUS, figure_of, name_of};

struct Cell<'a> {
    item: &'a Item,
    /// The node among whose children it lies, and where. The root lies nowhere.
    place: Option<(tree::NodeId, Span)>,
}

/// How closely one cell holds another. The closest is its parent.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Closeness {
    /// The other stands for its hidden children.
    Owner,
    /// A range of this many siblings.
    Range(usize),
    Parent,
}

/// Returns the node that holds them.
pub(super) fn add_cells(
    area: Rect,
    cx: ReadCx<'_>,
    features: &FeatureSet,
    nodes: &mut Nodes,
) -> Node {
    let Some(shown) = cx.shown() else {
        return described(Role::Tree, "Nothing is open", area);
    };
    let items = cx.workspace.items().iter();
    let mut cells: Vec<Cell<'_>> = items
        .filter_map(|item| Cell::new(item, &shown.listing, cx))
        .collect();
    cells.sort_by_key(|cell| cell.place.map(|(parent, span)| (parent, span.start)));

    let parents: Vec<Option<usize>> = cells.iter().map(|cell| cell.parent_among(&cells)).collect();
    let children_of = |parent: Option<usize>| -> Vec<NodeId> {
        let children = cells
            .iter()
            .zip(&parents)
            .filter(|(_, above)| **above == parent);
        children.map(|(cell, _)| id_of(cell.item.subject)).collect()
    };
    for (index, cell) in cells.iter().enumerate() {
        let mut node = tree_item(cell.item, children_of(Some(index)), shown, cx, features);
        let ancestors = std::iter::successors(parents[index], |&above| parents[above]);
        node.set_level(ancestors.count());
        nodes.add(id_of(cell.item.subject), node);
    }

    let mut tree = described(
        Role::Tree,
        &name_of(&shown.listing, cx.workspace.focus()),
        area,
    );
    tree.set_children(children_of(None));
    tree
}

/// The lens is left out: it only enlarges, and it follows the cursor.
pub(super) fn add_view_controls(cx: ReadCx<'_>, nodes: &mut Nodes) -> Vec<NodeId> {
    let mut ids = Vec::new();
    for item in cx.workspace.items() {
        if item.subject == Subject::Control(PLUS) {
            let mut node = described(Role::Button, "Open one more folder", item.seen().bounds());
            node.set_toggled(cx.workspace.place().is_adding.into());
            offer(&mut node, &[Action::Click, Action::Focus]);
            ids.push(nodes.add(id_of(item.subject), node));
        }
    }
    ids
}

fn tree_item(
    item: &Item,
    children: Vec<NodeId>,
    shown: &Document,
    cx: ReadCx<'_>,
    features: &FeatureSet,
) -> Node {
    let name = match item.subject {
        Subject::Branch(branch) => name_of(&shown.listing, branch),
        Subject::More(_, Side::Before) => format!("{} more before", count(item.count)),
        _ => format!("{} more", count(item.count)),
    };
    let mut node = described(Role::TreeItem, &name, item.seen().bounds());
    offer(&mut node, &[Action::Click, Action::Focus]);

    if let Subject::Branch(branch) = item.subject {
        node.add_action(Action::ShowContextMenu);
        node.set_description(remarks(branch, shown, cx, features).join(", "));
        let selection = cx.workspace.selection();
        node.set_selected(matches!(branch, Branch::Node(node) if selection.contains(node)));
        if !shown.listing.is_leaf(branch) {
            node.set_expanded(!children.is_empty());
        }
    }
    node.set_children(children);
    node
}

/// What a cell's figure, colour and marks show.
fn remarks(branch: Branch, shown: &Document, cx: ReadCx<'_>, features: &FeatureSet) -> Vec<String> {
    let mut remarks = Vec::new();
    if let Some(figure) = figure_of(&shown.listing, branch) {
        remarks.push(figure);
    }
    let Branch::Node(node) = branch else {
        return remarks;
    };
    if let Some(meaning) = shown
        .shades
        .as_ref()
        .and_then(|shades| shades.meaning_of(node))
    {
        remarks.push(meaning);
    }
    if let Some(mark) = features.mark(node, cx) {
        remarks.push(mark.name.to_owned());
    }
    remarks
}

/// A cell that stands for a chain of only children lies where the first of them does.
fn chain_start(end: tree::NodeId, listing: &Listing, cx: ReadCx<'_>) -> tree::NodeId {
    let is_in_chain = |&node: &tree::NodeId| {
        listing.only_child(node).is_some()
            && !cx.workspace.shows(Subject::Branch(Branch::Node(node)))
    };
    let above = listing.tree().ancestry(end).skip(1);
    above.take_while(is_in_chain).last().unwrap_or(end)
}

impl<'a> Cell<'a> {
    /// `None` for an item that is no cell.
    fn new(item: &'a Item, listing: &Listing, cx: ReadCx<'_>) -> Option<Self> {
        let place = match item.subject {
            Subject::Branch(Branch::Node(node)) if item.level > 1 => {
                listing.locate(Branch::Node(chain_start(node, listing, cx)))
            }
            Subject::Branch(branch) => listing.locate(branch),
            Subject::More(branch, side) => {
                let (_, span) = listing.contents(branch);
                let position = match side {
                    Side::Before => span.start,
                    Side::After => span.end.saturating_sub(1),
                };
                Some((branch.node(), Span::at(position)))
            }
            Subject::Control(_) | Subject::Decoration(_) => return None,
        };
        Some(Self { item, place })
    }

    /// The index of the smallest cell on screen that holds this one.
    fn parent_among(&self, cells: &[Self]) -> Option<usize> {
        let indexed = cells.iter().enumerate();
        let holders = indexed.filter_map(|(index, other)| Some((self.held_by(other)?, index)));
        holders.min().map(|(_, index)| index)
    }

    fn held_by(&self, other: &Self) -> Option<Closeness> {
        let (parent, span) = self.place?;
        let Subject::Branch(holder) = other.item.subject else {
            return None;
        };
        match (self.item.subject, holder) {
            (own, _) if own == other.item.subject => None,
            (Subject::More(owner, _), _) => (owner == holder).then_some(Closeness::Owner),
            (_, Branch::Node(node)) => (node == parent).then_some(Closeness::Parent),
            (_, Branch::Range(node, range)) => {
                (node == parent && range.covers(span)).then_some(Closeness::Range(range.len()))
            }
        }
    }
}
