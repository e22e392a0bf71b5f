//! Tests the views on random trees and screens. This file makes those, and holds the shared checks.

mod browse;
mod erelt;
mod every_view;
mod market;
mod motion;
mod paisley;
mod relt;
mod size;
mod stack;

use std::cell::RefCell;

use proptest::prelude::*;

use super::*;
use crate::geometry::{Polygon, Sector, vec2};
use crate::scene::{Layer, Palette, Piece};
use crate::tree::testing::{listing, random_tree};
use crate::tree::{Sort, Tree, TreeBuilder};

thread_local! {
    static TYPESETTER: RefCell<Typesetter> = RefCell::new(Typesetter::new("en"));
}

/// A random tree on a random screen.
#[derive(Clone, Debug)]
struct Case {
    seed: u64,
    nodes: usize,
    size: Vec2,
    root: Vec2,
    dark: bool,
}

fn cases() -> impl Strategy<Value = Case> {
    let corners_and_middle = [Vec2::ZERO, Vec2::X, Vec2::ONE, Vec2::Y, Vec2::splat(0.5)];
    let root = prop_oneof![
        prop::sample::select(corners_and_middle.to_vec()),
        (0.0..1.0_f32, 0.0..1.0_f32).prop_map(Vec2::from)
    ];
    let phones = vec![
        vec2(320.0, 460.0),
        vec2(512.0, 272.0),
        vec2(390.0, 736.0),
        vec2(788.0, 342.0),
    ];
    let size = prop_oneof![
        prop::sample::select(phones),
        (320.0..1400.0_f32, 460.0..1000.0_f32).prop_map(Vec2::from)
    ];
    let nodes = prop_oneof![1..12_usize, 12..2500_usize];
    (any::<u64>(), nodes, size, root, any::<bool>()).prop_map(|(seed, nodes, size, root, dark)| {
        Case {
            seed,
            nodes,
            size,
            root,
            dark,
        }
    })
}

fn modes() -> impl Strategy<Value = Mode> {
    prop::sample::select(vec![Mode::Browse, Mode::Size, Mode::Paper])
}

/// A tree on an upright phone, with the default settings.
fn phone(tree: Tree, mode: Mode) -> Stage {
    let sort = if mode == Mode::Size {
        Sort::Weight
    } else {
        Sort::Name
    };
    Stage {
        listing: Arc::new(listing(tree, sort)),
        shades: None,
        theme: Theme::new(false, Palette::Spectrum),
        screen: vec2(390.0, 844.0),
        area: Rect::new(vec2(0.0, 52.0), vec2(390.0, 736.0)),
        mode,
        levels: None,
        branches: None,
        root: Vec2::ZERO,
        weighted: false,
        is_market_map: false,
        text_scale: 1.0,
        system_edge: 0.0,
        outlined: false,
        root_has_parent: false,
    }
}

impl Case {
    fn stage(&self, mode: Mode) -> Stage {
        Stage {
            area: Rect::new(vec2(0.0, 52.0), self.size),
            theme: Theme::new(self.dark, Palette::Spectrum),
            screen: self.size,
            root: self.root,
            ..phone(random_tree(self.seed, self.nodes), mode)
        }
    }

    /// In browse mode, and as a market map if that is wanted and the view has one.
    fn stage_for(&self, view: ViewKind, is_market_map: bool) -> Stage {
        let is_market_map = is_market_map && matches!(view, ViewKind::Relt | ViewKind::ReltMc);
        let mode = if is_market_map {
            Mode::Size
        } else {
            Mode::Browse
        };
        Stage {
            is_market_map,
            ..self.stage(mode)
        }
    }

    /// Random points of an area, but for those so near an edge that either cell might claim them.
    fn points_off_edges(&self, area: Rect, shapes: &[(&Item, Polygon)]) -> Vec<Point> {
        let is_off_edges = |point: &Point| {
            shapes
                .iter()
                .all(|(_, polygon)| polygon.clearance(*point) > 0.05)
        };
        let mut random = fastrand::Rng::with_seed(self.seed);
        (0..200)
            .map(|_| area.min + area.size() * vec2(random.f32(), random.f32()))
            .filter(is_off_edges)
            .collect()
    }
}

fn lay_out(view: ViewKind, stage: &Stage, place: &Place) -> Box<dyn Layout> {
    TYPESETTER.with_borrow_mut(|typesetter| view.view().lay_out(stage, place, typesetter))
}

fn erelt_at_root(stage: &Stage) -> Box<dyn Layout> {
    lay_out(ViewKind::Erelt, stage, &Place::default())
}

fn item_of(layout: &dyn Layout, branch: Branch) -> Option<&Item> {
    let subject = Subject::Branch(branch);
    layout.items().iter().find(|item| item.subject == subject)
}

/// The cell of the node at a path such as `a/b`.
fn cell_at<'a>(layout: &'a dyn Layout, stage: &Stage, path: &str) -> Option<&'a Item> {
    item_of(layout, Branch::Node(node_at(stage, path)))
}

/// All of an item's labels, with spaces between them.
fn text_of(item: &Item) -> String {
    let lines: Vec<&str> = item.labels.iter().map(|label| &*label.line.text).collect();
    lines.join(" ")
}

/// The items that stand for children of the focus.
fn first_ring(layout: &dyn Layout) -> impl Iterator<Item = &Item> {
    let items = layout.items().iter();
    items.filter(|item| item.level == 1 && item.layer == Layer::Tree)
}

/// The area between a sector's two rays, from the root to the rim.
fn wedge_area(sector: &Sector) -> f32 {
    let wedge = Sector {
        inner: 0.0,
        outer: 1.0,
        ..*sector
    };
    wedge.polygon().area()
}

fn is_touchable(item: &Item) -> bool {
    !matches!(item.subject, Subject::Decoration(_))
}

/// The items that show the tree itself, each with its shape.
fn cells(layout: &dyn Layout) -> Vec<(&Item, Polygon)> {
    layout
        .items()
        .iter()
        .filter(|item| item.layer == Layer::Tree)
        .map(|item| (item, item.shape.polygon()))
        .collect()
}

/// The nodes that are drawn on an item without a cell of their own.
fn pieces_of(item: &Item) -> impl Iterator<Item = (NodeId, &Piece)> {
    let pieces = item
        .texture
        .patterns
        .iter()
        .flat_map(|pattern| pattern.pieces.iter());
    pieces.filter_map(|piece| Some((piece.node?, piece)))
}

/// A root with so many children, of which each has the number of leaves that `leaves_of` gives.
fn two_levels(children: usize, leaves_of: impl Fn(usize) -> usize) -> Tree {
    let mut builder = TreeBuilder::new("Root").unwrap();
    for child in 0..children {
        let parent = builder.add(NodeId::ROOT, format!("Group {child}")).unwrap();
        for leaf in 0..leaves_of(child) {
            builder.add(parent, format!("Leaf {leaf}")).unwrap();
        }
    }
    builder.finish()
}

fn node_at(stage: &Stage, path: &str) -> NodeId {
    let names: Vec<String> = path.split('/').map(str::to_owned).collect();
    stage.listing.tree().find(&names).unwrap()
}

fn labels_are_inside(item: &Item) -> bool {
    let polygon = item.shape.polygon();
    let is_inside = |&corner: &Point| polygon.contains(corner) || polygon.clearance(corner) < 0.01;
    item.labels
        .iter()
        .all(|label| label.outline().corners().iter().all(is_inside))
}
