//! A view's cells as a screen reader's tree. Every view has the same one, whatever its shapes.

use accesskit::{Action, Node, NodeId, Role};

use super::{Dialect, Narrator, Nodes, described, id_of, offer, position_text};
use crate::app::context::ReadCx;
use crate::app::workspace::Document;
use crate::scene::{Item, Side, Subject};
use crate::sorting::CompactSort;
use crate::tree::{self, Branch, Listing, Span, count, counted};
use crate::view::{PLUS, figure_of, name_of};

/// In bytes. Nobody listens to more.
const LONGEST_CHAIN_NAME: usize = 200;

struct Cell<'a> {
    item: &'a Item,
    /// The first of the chain of only children that it may stand for.
    start: Option<Branch>,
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

impl Narrator<'_> {
    /// Returns the node that holds them.
    pub(super) fn add_cells(self, nodes: &mut Nodes) -> Node {
        let area = self.screen.scene().area;
        let Some(shown) = self.cx.shown() else {
            return described(Role::Tree, "Nothing is open", area);
        };
        let items = self.cx.workspace.items().iter();
        let mut cells: Vec<Cell<'_>> = items
            .filter_map(|item| Cell::new(item, &shown.listing, self.cx))
            .collect();
        cells.compact_sort_by_key(|cell| cell.place.map(|(parent, span)| (parent, span.start)));

        let parents: Vec<Option<usize>> =
            cells.iter().map(|cell| cell.parent_among(&cells)).collect();
        let children_of = |parent: Option<usize>| -> Vec<NodeId> {
            let children = cells
                .iter()
                .zip(&parents)
                .filter(|(_, above)| **above == parent);
            children.map(|(cell, _)| id_of(cell.item.subject)).collect()
        };
        for (index, cell) in cells.iter().enumerate() {
            let node = self.tree_item(cell, children_of(Some(index)), shown);
            nodes.add(id_of(cell.item.subject), node);
        }

        let focus = self.cx.workspace.focus();
        let mut tree = described(Role::Tree, &shown.title_of(focus), area);
        tree.set_description(self.remarks(focus, focus, shown).join(", "));
        tree.set_children(children_of(None));
        if self.cx.workspace.selection().is_multiple() {
            tree.set_multiselectable();
        }
        tree
    }

    /// The lens is left out: it only enlarges, and it follows the cursor.
    pub(super) fn add_view_controls(self, nodes: &mut Nodes) -> Vec<NodeId> {
        let mut ids = Vec::new();
        for item in self.cx.workspace.items() {
            if item.subject == Subject::Control(PLUS) {
                let bounds = item.seen().bounds();
                let mut node = described(Role::Button, "Open one more folder", bounds);
                node.set_toggled(self.cx.workspace.place().is_adding.into());
                offer(&mut node, &[Action::Click, Action::Focus]);
                ids.push(nodes.add(id_of(item.subject), node));
            }
        }
        ids
    }

    fn tree_item(self, cell: &Cell<'_>, children: Vec<NodeId>, shown: &Document) -> Node {
        let listing = &shown.listing;
        let name = match cell.item.subject {
            Subject::Branch(branch) => chain_name(cell.start.unwrap_or(branch), branch, listing),
            Subject::More(_, Side::Before) => format!("{} more before", count(cell.item.count)),
            _ => format!("{} more", count(cell.item.count)),
        };
        let mut node = described(Role::TreeItem, &name, cell.item.seen().bounds());
        offer(&mut node, &[Action::Click, Action::Focus]);

        let mut remarks = Vec::new();
        if let Subject::Branch(branch) = cell.item.subject {
            let start = cell.start.unwrap_or(branch);
            remarks = self.remarks(branch, start, shown);
            node.add_action(Action::ShowContextMenu);
            node.set_selected(self.is_selected(branch));
            node.set_level(level_of(start, listing));
            if let Some((_, span)) = cell.place {
                node.set_position_in_set(span.start);
            }
            if !listing.is_leaf(branch) {
                node.set_expanded(!children.is_empty());
                // AccessKit takes the size of a set from the node that holds it.
                node.set_size_of_set(listing.children(branch.node()).nodes.len());
            }
        }
        node.set_description(remarks.join(", "));
        node.set_children(children);
        node
    }

    fn is_selected(self, branch: Branch) -> bool {
        let selection = self.cx.workspace.selection();
        matches!(branch, Branch::Node(node) if selection.contains(node))
    }

    /// What a cell's figure, colour and marks show, and for Orca what it is and where. It lies
    /// where `start` does.
    fn remarks(self, branch: Branch, start: Branch, shown: &Document) -> Vec<String> {
        // Figures that grow would be read out again and again.
        if self.cx.workspace.loading().is_some() {
            return vec!["still being read".to_owned()];
        }
        let listing = &shown.listing;
        let mut remarks = Vec::from_iter(figure_of(listing, branch));
        if let Branch::Node(node) = branch {
            let shades = shown.shades.as_ref();
            remarks.extend(shades.and_then(|shades| shades.meaning_of(node)));
            let mark = self.features.mark(node, self.cx);
            remarks.extend(mark.map(|mark| mark.name.to_owned()));
        }
        if self.dialect == Dialect::Full {
            return remarks;
        }

        let selected = self.is_selected(branch).then(|| "selected".to_owned());
        let mut spoken = Vec::from_iter(selected);
        spoken.extend(contents_text(branch, listing));
        // AccessKit does not tell Orca whether a node is expanded.
        if self.cx.workspace.place().opened.contains(&branch.node()) {
            spoken.push("expanded".to_owned());
        }
        spoken.extend(remarks);
        spoken.extend(place_text(start, listing));
        spoken
    }
}

/// The names from the start of a chain to its end, as a path.
fn chain_name(start: Branch, end: Branch, listing: &Listing) -> String {
    let mut name = name_of(listing, end);
    let mut step = end;
    while step != start
        && name.len() < LONGEST_CHAIN_NAME
        && let Some(parent) = listing.tree().parent(step.node())
    {
        step = Branch::Node(parent);
        name = format!("{}/{name}", name_of(listing, step));
    }
    name
}

/// The root's is 0. A range has that of its members.
fn level_of(branch: Branch, listing: &Listing) -> usize {
    let depth = listing.tree().ancestry(branch.node()).count() - 1;
    depth + usize::from(matches!(branch, Branch::Range(..)))
}

/// `None` for a leaf that is no folder.
fn contents_text(branch: Branch, listing: &Listing) -> Option<String> {
    let (_, span) = listing.contents(branch);
    let items = counted(span.len(), "item", "items");
    match branch {
        Branch::Range(..) => Some(format!("group of {items}")),
        Branch::Node(node) if listing.tree().kind(node).is_folder() => {
            Some(format!("folder of {items}"))
        }
        Branch::Node(_) => (span.len() > 0).then(|| format!("holds {items}")),
    }
}

/// Such as "3 of 12, level 2". The root lies nowhere.
fn place_text(branch: Branch, listing: &Listing) -> Option<String> {
    let (parent, span) = listing.locate(branch)?;
    let siblings = listing.children(parent).nodes.len();
    let mut position = position_text(span.end - 1, siblings);
    if span.len() > 1 {
        position = format!("{} to {position}", count(span.start + 1));
    }
    Some(format!("{position}, level {}", level_of(branch, listing)))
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
        let start = match item.subject {
            Subject::Branch(Branch::Node(node)) if item.level > 1 => {
                Some(Branch::Node(chain_start(node, listing, cx)))
            }
            _ => None,
        };
        let place = match item.subject {
            Subject::Branch(branch) => listing.locate(start.unwrap_or(branch)),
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
        Some(Self { item, start, place })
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
