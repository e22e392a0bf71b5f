mod erelt;
mod every_view;
mod papers;

use std::cell::RefCell;

use proptest::prelude::*;

use super::*;
use crate::geometry::{Polygon, vec2};
use crate::scene::{Layer, Palette};
use crate::tree::testing::{listing, random_tree};
use crate::tree::{Sort, Tree};

thread_local! {
    static TYPESETTER: RefCell<Typesetter> = RefCell::new(Typesetter::new("en"));
}

#[derive(Clone, Debug)]
struct Case {
    seed: u64,
    nodes: usize,
    size: Vec2,
    root: Vec2,
    dark: bool,
}

fn cases() -> impl Strategy<Value = Case> {
    let named = [Vec2::ZERO, Vec2::X, Vec2::ONE, Vec2::Y, Vec2::splat(0.5)];
    let root = prop_oneof![
        prop::sample::select(named.to_vec()),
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

fn phone(tree: Tree, mode: Mode) -> Stage {
    Stage {
        listing: Arc::new(listing(
            tree,
            if mode == Mode::Size {
                Sort::Weight
            } else {
                Sort::Name
            },
        )),
        shades: None,
        theme: Theme::new(false, Palette::Spectrum),
        screen: vec2(390.0, 844.0),
        area: Rect::new(vec2(0.0, 52.0), vec2(390.0, 736.0)),
        mode,
        levels: None,
        branches: None,
        root: Vec2::ZERO,
        weighted: false,
        text_scale: 1.0,
        dead_edge: 0.0,
        outlined: false,
        root_has_parent: false,
    }
}

impl Case {
    fn stage(&self, mode: Mode) -> Stage {
        let (area, theme) = (
            Rect::new(vec2(0.0, 52.0), self.size),
            Theme::new(self.dark, Palette::Spectrum),
        );
        Stage {
            area,
            theme,
            screen: self.size,
            root: self.root,
            ..phone(random_tree(self.seed, self.nodes), mode)
        }
    }

    fn points(&self, area: Rect) -> Vec<Point> {
        let mut random = fastrand::Rng::with_seed(self.seed);
        (0..200)
            .map(|_| area.min + area.size() * vec2(random.f32(), random.f32()))
            .collect()
    }
}

fn lay_out(view: ViewKind, stage: &Stage, place: &Place) -> Box<dyn Layout> {
    TYPESETTER.with_borrow_mut(|typesetter| view.view().lay_out(stage, place, typesetter))
}

fn top(stage: &Stage) -> Box<dyn Layout> {
    lay_out(ViewKind::Erelt, stage, &Place::default())
}

fn cells(layout: &dyn Layout) -> Vec<(&Item, Polygon)> {
    layout
        .items()
        .iter()
        .filter(|item| item.layer == Layer::Tree)
        .map(|item| (item, item.shape.polygon()))
        .collect()
}

fn labels_are_inside(item: &Item) -> bool {
    let polygon = item.shape.polygon();
    let is_inside = |&corner: &Point| polygon.contains(corner) || polygon.clearance(corner) < 0.01;
    item.labels
        .iter()
        .all(|label| label.outline().corners().iter().all(is_inside))
}
