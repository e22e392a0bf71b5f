//! What the pane beside a wide picture says: the children of the focus, and the details of the
//! selection.

use super::details;
use crate::app::action::{Action, Page};
use crate::app::context::ReadCx;
use crate::app::feature::FeatureSet;
use crate::app::ui::{Pane, PaneRow, Part};
use crate::app::workspace::Document;
use crate::scene::{Color, Symbol};
use crate::tree::{Branch, NodeId};
use crate::view::{Row, figure_of, name_of, symbol_of};

pub fn pane(cx: ReadCx<'_>, features: &FeatureSet) -> Option<Pane> {
    let shown = cx.shown()?;
    if !cx.workspace.areas(cx.environment).has_pane() {
        return None;
    }

    let listing = &shown.listing;
    let listed = cx.workspace.focus().node();
    let siblings = listing.children(listed);
    let whole = listing.weight(Branch::Node(listed));

    let mut rows = Vec::new();
    for position in cx.workspace.pane_rows(cx.environment) {
        let node = siblings.nodes[position];
        let branch = Branch::Node(node);
        let is_leaf = listing.is_leaf(branch);
        let shared = listing.start_shared_with_neighbours(&siblings, position);
        let name = name_of(listing, branch);
        rows.push(PaneRow {
            position,
            row: Row {
                symbol: symbol_of(listing, node),
                shared: name.floor_char_boundary(shared),
                figure: figure(shown, node),
                ..Row::new(name)
            },
            share: (whole > 0.0).then(|| listing.weight(branch) / whole),
            color: color(position, node, shown, cx),
            is_selected: cx.workspace.selection().contains(node),
            action: if is_leaf {
                Action::TapLeaf(node)
            } else {
                Action::Go(branch)
            },
        });
    }

    Some(Pane {
        rows,
        row_count: siblings.nodes.len(),
        offset: cx.workspace.pane_offset(),
        details: details_of(cx.workspace.current_branch()?, shown, cx, features),
    })
}

/// A rise or a fall goes with the weight, as the row's bar has its colour.
fn figure(shown: &Document, node: NodeId) -> Option<String> {
    let weight = figure_of(&shown.listing, Branch::Node(node));
    let change = shown
        .shades
        .as_ref()
        .and_then(|shades| shades.change_of(node));
    match (weight, change) {
        (Some(weight), Some(change)) => Some(format!("{weight}  {change}")),
        (weight, change) => weight.or(change),
    }
}

/// The colour that the child has in the picture, if the view gives it one.
fn color(position: usize, node: NodeId, shown: &Document, cx: ReadCx<'_>) -> Option<Color> {
    if let Some(shades) = &shown.shades {
        return Some(cx.environment.theme().shade(shades.of(node)));
    }
    let subject = cx.workspace.cell_holding(position)?;
    let cell = cx
        .workspace
        .items()
        .iter()
        .find(|item| item.subject == subject)?;
    let strips = cell
        .texture
        .grain
        .iter()
        .flat_map(|grain| grain.strips.iter());
    let mut own_strips = strips.filter(|strip| strip.node == Some(node));
    Some(own_strips.next().map_or(cell.fill, |strip| strip.fill))
}

/// A row that leads to all the details and actions, and then the facts.
fn details_of(
    branch: Branch,
    shown: &Document,
    cx: ReadCx<'_>,
    features: &FeatureSet,
) -> Vec<Part> {
    let mut title = Row::new(shown.title_of(branch));
    title.symbol = symbol_of(&shown.listing, branch.node());
    title.trailer = Some(Symbol::Chevron);

    let mut parts = vec![Part::row(
        "details",
        title,
        Action::Show(Page::Details(branch)),
    )];
    parts.extend(details::facts(branch, shown, cx, features));
    parts
}
