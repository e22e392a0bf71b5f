//! Checks what every view promises, whatever the tree and the screen.

use std::collections::HashSet;
use std::f32::consts::FRAC_PI_2;

use proptest::sample::Index;

use super::*;
use crate::tree::testing::seeded;

pub(super) fn views() -> impl Strategy<Value = ViewKind> {
    prop::sample::select(<ViewKind as clap::ValueEnum>::value_variants())
}

pub(super) fn any_node(stage: &Stage, pick: Index) -> Branch {
    let nodes: Vec<NodeId> = stage.listing.tree().nodes().collect();
    Branch::Node(*pick.get(&nodes))
}

/// Somewhere in the tree, as the view would show it.
pub(super) fn somewhere(view: ViewKind, stage: &Stage, pick: Index) -> Box<dyn Layout> {
    let branch = any_node(stage, pick);
    let place = view.view().reveal(stage, &Place::default(), branch);
    lay_out(view, stage, &place.unwrap_or_default())
}

/// Two convex shapes are apart if one lies wholly outside an edge of the other.
fn are_apart(one: &Polygon, other: &Polygon) -> bool {
    has_edge_that_excludes(one, other) || has_edge_that_excludes(other, one)
}

fn has_edge_that_excludes(polygon: &Polygon, other: &Polygon) -> bool {
    polygon.edges().any(|(from, to)| {
        let direction = (to - from).normalize();
        let is_outside = |&corner: &Point| direction.perp_dot(corner - from) < 0.05;
        other.corners().iter().all(is_outside)
    })
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn labels_stay_inside_upright_and_legible(case in cases(), mode in modes(), view in views()) {
        let layout = lay_out(view, &case.stage(mode), &Place::default());
        for item in layout.items() {
            prop_assert!(labels_are_inside(item), "{item:?}");
            for label in &item.labels {
                prop_assert!(label.line.angle.abs() <= FRAC_PI_2);
                prop_assert!(label.color.contrast(item.fill) >= 4.5);
                prop_assert!(label.line.style.size >= 11.0 || mode == Mode::Paper);
            }
        }
    }

    #[test]
    fn any_node_can_be_revealed_in_every_view(
        case in cases(),
        mode in modes(),
        view in views(),
        pick: Index,
    ) {
        let stage = case.stage(mode);
        let branch = any_node(&stage, pick);
        match view.view().reveal(&stage, &Place::default(), branch) {
            Some(place) => {
                let layout = lay_out(view, &stage, &place);
                prop_assert!(item_of(&*layout, branch).is_some());
            }
            None => prop_assert_eq!(branch, Branch::ROOT),
        }
    }

    #[test]
    fn everything_is_on_screen_and_no_labels_overlap(
        case in cases(),
        view in views(),
        outlined: bool,
        is_market_map: bool,
        pick: Index,
    ) {
        let stage = Stage { outlined, ..case.stage_for(view, is_market_map) };
        let layout = somewhere(view, &stage, pick);

        let screen = stage.area.shrunk(Vec2::splat(-0.01));
        for item in layout.items().iter().filter(|item| item.clip.is_none()) {
            for &corner in item.shape.polygon().corners() {
                prop_assert!(screen.contains(corner), "{item:?}");
            }
            prop_assert!(labels_are_inside(item), "{item:?}");
        }

        let labels = layout.items().iter().flat_map(|item| &item.labels);
        let outlines: Vec<Polygon> = labels.map(|label| label.outline()).collect();
        for (index, outline) in outlines.iter().enumerate() {
            for earlier in &outlines[..index] {
                prop_assert!(are_apart(outline, earlier));
            }
        }
    }

    #[test]
    fn every_item_is_hit_at_its_own_tap_point_and_is_there_once(
        case in cases(),
        view in views(),
        is_market_map: bool,
        pick: Index,
    ) {
        let layout = somewhere(view, &case.stage_for(view, is_market_map), pick);
        let mut seen = HashSet::new();
        for item in layout.items() {
            prop_assert!(seen.insert(item.subject), "{item:?}");
            if is_touchable(item) {
                prop_assert!(layout.hit(item.tap) == Some(item.subject), "{item:?}");
            }
            for (node, dot) in pieces_of(item).filter(|(_, piece)| piece.is_touchable) {
                let subject = Subject::Branch(Branch::Node(node));
                prop_assert!(seen.insert(subject));
                prop_assert_eq!(layout.hit(dot.figure.polygon().centroid()), Some(subject));
            }
        }
    }
}
