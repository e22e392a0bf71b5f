//! A view's cells as a screen reader's tree. Every view has the same one, whatever its shapes.

use accesskit::{Action, Node, NodeId, Role};

use super::{Nodes, described, id_of};
use crate::app::App;
use crate::scene::{Item, Side, Subject};
use crate::tree::{Branch, Listing, Span, count};
use crate::view::{PLUS, figure_of, name_of};

/// A cell, with the node among whose children it lies and where.
struct Cell<'a> {
    item: &'a Item,
    place: Option<(crate::tree::NodeId, Span)>,
}

impl App {
    /// Returns the node that holds them.
    pub(super) fn add_cells(&self, nodes: &mut Nodes) -> Node {
        let area = self.screen.scene.area;
        let (Some(listing), Some(layout)) = (self.listing(), self.screen.layout()) else {
            return described(Role::Tree, "Nothing is open", area);
        };
        let mut cells: Vec<Cell<'_>> = layout
            .items()
            .iter()
            .filter_map(|item| Cell::new(item, listing))
            .collect();
        cells.sort_by_key(|cell| cell.place.map(|(parent, span)| (parent, span.start)));
        let parents: Vec<Option<usize>> =
            cells.iter().map(|cell| cell.parent_among(&cells)).collect();
        let children = |parent| -> Vec<NodeId> {
            let below = cells
                .iter()
                .zip(&parents)
                .filter(|(_, above)| **above == parent);
            below.map(|(cell, _)| id_of(cell.item.subject)).collect()
        };
        for (index, cell) in cells.iter().enumerate() {
            let mut node = self.tree_item(cell.item, listing, children(Some(index)));
            node.set_level(std::iter::successors(parents[index], |&above| parents[above]).count());
            nodes.push((id_of(cell.item.subject), node));
        }
        let mut tree = described(Role::Tree, &name_of(listing, self.navigation.focus()), area);
        tree.set_children(children(None));
        tree
    }

    /// The lens is left out: it only enlarges, and it follows the cursor.
    pub(super) fn add_view_controls(&self, nodes: &mut Nodes) -> Vec<NodeId> {
        let items = self
            .screen
            .layout()
            .into_iter()
            .flat_map(|layout| layout.items());
        let button = |item: &Item| {
            let mut node = described(Role::Button, "Open one more folder", item.seen().bounds());
            node.set_toggled(self.navigation.place.is_adding.into());
            [Action::Click, Action::Focus]
                .into_iter()
                .for_each(|action| node.add_action(action));
            nodes.push_mut((id_of(item.subject), node)).0
        };
        items
            .filter(|item| item.subject == Subject::Control(PLUS))
            .map(button)
            .collect()
    }

    fn tree_item(&self, item: &Item, listing: &Listing, children: Vec<NodeId>) -> Node {
        let name = match item.subject {
            Subject::Branch(branch) => name_of(listing, branch),
            Subject::More(_, Side::Before) => format!("{} more before", count(item.count)),
            _ => format!("{} more", count(item.count)),
        };
        let mut node = described(Role::TreeItem, &name, item.seen().bounds());
        [Action::Click, Action::Focus]
            .into_iter()
            .for_each(|action| node.add_action(action));
        if let Subject::Branch(branch) = item.subject {
            node.add_action(Action::ShowContextMenu);
            node.set_description(self.remarks(branch, listing).join(", "));
            node.set_selected(
                matches!(branch, Branch::Node(node) if self.navigation.selected.contains(&node)),
            );
            if !listing.is_leaf(branch) {
                node.set_expanded(!children.is_empty());
            }
        }
        node.set_children(children);
        node
    }

    /// What a cell's figure, colour and marks show.
    fn remarks(&self, branch: Branch, listing: &Listing) -> Vec<String> {
        let shades = self
            .documents
            .shown
            .as_ref()
            .and_then(|shown| shown.shades.as_ref());
        let color = shades
            .filter(|_| branch == branch.whole())
            .and_then(|shades| shades.meaning_of(branch.node()));
        let mark = self
            .queue_mark(Subject::Branch(branch))
            .map(|mark| mark.name().to_owned());
        [figure_of(listing, branch), color, mark]
            .into_iter()
            .flatten()
            .collect()
    }
}

impl<'a> Cell<'a> {
    fn new(item: &'a Item, listing: &Listing) -> Option<Self> {
        let place = match item.subject {
            Subject::Branch(branch) => listing.locate(branch),
            Subject::More(branch, side) => {
                let span = listing.contents(branch).1;
                Some((
                    branch.node(),
                    Span::at(if side == Side::Before {
                        span.start
                    } else {
                        span.end.saturating_sub(1)
                    }),
                ))
            }
            Subject::Control(_) | Subject::Decoration(_) => return None,
        };
        Some(Self { item, place })
    }

    /// The smallest cell on screen that holds this one.
    fn parent_among(&self, cells: &[Self]) -> Option<usize> {
        let (parent, span) = self.place?;
        let size = |other: &Self| match (self.item.subject, other.item.subject) {
            (own, other) if own == other => None,
            (Subject::More(own, _), Subject::Branch(other)) => (own == other).then_some(0),
            (_, Subject::Branch(Branch::Node(node))) => (node == parent).then_some(usize::MAX),
            (_, Subject::Branch(Branch::Range(node, wider))) => {
                (node == parent && wider.covers(span)).then_some(wider.len())
            }
            _ => None,
        };
        cells
            .iter()
            .enumerate()
            .filter_map(|(index, other)| Some((size(other)?, index)))
            .min()
            .map(|(_, index)| index)
    }
}
