//! Checks the paisley against the equations and the claims of its paper.

use proptest::sample::Index;

use super::every_view::somewhere;
use super::*;
use crate::geometry::Circle;
use crate::scene::{Figure, Motion};
use crate::tree::testing::seeded;
use crate::view::paisley::spiral::contraction;

/// From the focus's up to the root's.
fn circles(layout: &dyn Layout) -> Vec<Circle> {
    let beads = layout
        .items()
        .iter()
        .rev()
        .filter(|item| item.motion == Motion::Bead);
    beads.map(|bead| bead.shape.circle().unwrap()).collect()
}

fn decorations<'a>(layout: &'a dyn Layout, id: &str) -> Vec<&'a Item> {
    let has_id =
        |item: &&Item| matches!(item.subject, Subject::Decoration(control) if control.id == id);
    layout.items().iter().filter(has_id).collect()
}

/// Each level has an inner node and a leaf. Returns the deepest inner one too.
fn chain_of(levels: usize) -> (Tree, NodeId) {
    let mut builder = TreeBuilder::new("Root").unwrap();
    let mut deepest = NodeId::ROOT;
    for level in 1..=levels {
        deepest = builder.add(deepest, format!("Level {level}")).unwrap();
        builder.add(deepest, "Leaf").unwrap();
    }
    (builder.finish(), deepest)
}

#[test]
fn the_contraction_factor_solves_equation_1() {
    assert!((contraction(2.0, 1.0 + 1.0 + 0.5 + 0.25, 4) - 0.5).abs() < 1e-5);
}

#[test]
fn leaves_lie_on_the_inner_turn_and_every_grandchild_on_the_rim_at_the_end_of_a_thread() {
    let stage = phone(two_levels(12, |child| child % 3 * 4), Mode::Browse);
    let layout = lay_out(ViewKind::Paisley, &stage, &Place::default());
    let [circle] = circles(&*layout)[..] else {
        panic!("the root is one circle");
    };
    let root = item_of(&*layout, Branch::ROOT).unwrap();
    let is_thread = |from: Point, to: Point| {
        root.texture.patterns[0]
            .pieces
            .iter()
            .any(|piece| match &piece.figure {
                Figure::Line { points, .. } => {
                    points[0].distance(from) + points[points.len() - 1].distance(to) < 0.1
                }
                _ => false,
            })
    };

    let mut farthest_leaf = 0.0_f32;
    let mut nearest_parent = 1.0_f32;
    for &child in stage.listing.tree().children(NodeId::ROOT) {
        let pin = item_of(&*layout, Branch::Node(child)).unwrap();
        let dot = pin.shape.circle().unwrap().center;
        let outwards = (dot - circle.center).normalize();
        let name = &pin.labels[0].line;
        assert!(Vec2::from_angle(name.angle).perp_dot(outwards).abs() < 1e-3);
        assert!((name.center - dot).dot(outwards) > 0.0);

        let grandchildren = stage.listing.tree().children(child);
        match grandchildren {
            [] => farthest_leaf = farthest_leaf.max(circle.radii_to(dot)),
            _ => nearest_parent = nearest_parent.min(circle.radii_to(dot)),
        }
        for &grandchild in grandchildren {
            let (_, piece) = pieces_of(root)
                .find(|&(node, _)| node == grandchild)
                .unwrap();
            let on_rim = piece.figure.polygon().centroid();
            assert!(circle.radii_to(on_rim) > 0.95);
            assert!(is_thread(dot, on_rim));
            assert_eq!(
                layout.hit(on_rim),
                Some(Subject::Branch(Branch::Node(grandchild)))
            );
        }
    }
    assert!(farthest_leaf < nearest_parent);
}

#[test]
fn a_cone_joins_each_circle_to_its_dot_and_the_levels_between_are_one_ellipsis() {
    for levels in [1, 4, 5, 9, 300] {
        let (tree, deepest) = chain_of(levels);
        let stage = phone(tree, Mode::Browse);
        let layout = lay_out(ViewKind::Paisley, &stage, &Place::at(Branch::Node(deepest)));

        let cones = decorations(&*layout, "cone");
        assert_eq!(cones.len(), levels.min(4));
        assert_eq!(
            decorations(&*layout, "ellipsis").len(),
            usize::from(levels > 4)
        );
        assert!(item_of(&*layout, Branch::ROOT).is_some());

        let pieces = layout.items().iter().flat_map(pieces_of);
        let dots: Vec<(NodeId, Point)> = pieces
            .map(|(node, piece)| (node, piece.figure.polygon().centroid()))
            .collect();
        for cone in cones {
            let Motion::With(Subject::Branch(Branch::Node(node))) = cone.motion else {
                continue;
            };
            // The ellipsis shows no children, so a cone starts there at its circle's parent.
            let parent = stage.listing.tree().parent(node).unwrap();
            let node = if item_of(&*layout, Branch::Node(parent)).is_some() {
                node
            } else {
                parent
            };
            let tip = cone.shape.polygon().corners()[0];
            assert!(
                dots.iter()
                    .any(|&(own, dot)| own == node && dot.distance(tip) < 0.01)
            );
        }
    }
}

#[test]
fn a_child_that_holds_most_of_a_wide_folder_has_a_dot_between_the_ranges() {
    let stage = phone(
        two_levels(300, |child| if child == 123 { 2000 } else { 1 }),
        Mode::Browse,
    );
    let layout = lay_out(ViewKind::Paisley, &stage, &Place::default());

    assert_eq!(cell_at(&*layout, &stage, "Group 123").unwrap().level, 1);
    let count = |item: &Item| match item.subject {
        Subject::Branch(Branch::Range(_, span)) => span.len(),
        _ => 1,
    };
    assert_eq!(first_ring(&*layout).map(count).sum::<usize>(), 300);
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn the_circles_do_not_depend_on_the_tree(case in cases(), outlined: bool, pick: Index) {
        let stage = Stage { outlined, ..case.stage(Mode::Browse) };
        let own = circles(&*somewhere(ViewKind::Paisley, &stage, pick));

        let (tree, deepest) = chain_of(40);
        let deep_stage = Stage { listing: phone(tree, Mode::Browse).listing, ..stage };
        let deep_place = Place::at(Branch::Node(deepest));
        let all = circles(&*lay_out(ViewKind::Paisley, &deep_stage, &deep_place));

        prop_assert!(!own.is_empty());
        for (circle, deep) in own.iter().zip(&all) {
            prop_assert_eq!(circle.radius, deep.radius);
            let from_focus = circle.center - own[0].center;
            prop_assert!(from_focus.abs_diff_eq(deep.center - all[0].center, 0.01));
        }
    }

    #[test]
    fn the_circles_shrink_evenly_and_touch_and_none_overlaps_another(case in cases(), outlined: bool) {
        let (tree, deepest) = chain_of(8);
        let listing = phone(tree, Mode::Browse).listing;
        let stage = Stage { listing, outlined, ..case.stage(Mode::Browse) };
        let circles = circles(&*lay_out(ViewKind::Paisley, &stage, &Place::at(Branch::Node(deepest))));
        prop_assert_eq!(circles.len(), 5);

        let gap = |one: &Circle, other: &Circle| one.center.distance(other.center) - one.radius - other.radius;
        let factor = circles[1].radius / circles[0].radius;
        prop_assert!(factor < 1.0);
        for (index, [larger, smaller]) in circles.array_windows().enumerate() {
            prop_assert!((smaller.radius / larger.radius - factor).abs() < 1e-4);
            prop_assert!(gap(larger, smaller).abs() < 0.01);
            prop_assert!(circles[index + 2..].iter().all(|later| gap(larger, later) > 0.0));
        }

        let heading = circles[0].center - circles[4].center;
        let towards_thumb = if case.size.x > case.size.y { heading.x } else { heading.y };
        prop_assert!(towards_thumb > 0.0);
    }
}
