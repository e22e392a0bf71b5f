//! The papers' own equations.

use super::*;
use crate::tree::TreeBuilder;
use crate::tree::testing::{flat_tree, seeded};
use crate::view::paisley::spiral::{CIRCLES, chain, contraction};
use crate::view::stack::lens::Lens;

fn polygon_of(layout: &dyn Layout, node: NodeId) -> Polygon {
    layout
        .items()
        .iter()
        .find(|item| item.subject == Subject::Branch(Branch::Node(node)))
        .unwrap()
        .shape
        .polygon()
}

/// A leaf weighs 1 and a parent of two leaves 3, so the leaf's ray sweeps a quarter of the screen.
#[test]
fn relt_divides_the_area_by_one_plus_the_childrens_weights_and_ends_the_root_at_a_third() {
    let mut builder = TreeBuilder::new("Root").unwrap();
    let [leaf, parent] = ["a", "b"].map(|name| builder.add(NodeId::ROOT, name).unwrap());
    ["c", "d"]
        .iter()
        .for_each(|name| _ = builder.add(parent, name).unwrap());
    let stage = phone(builder.finish(), Mode::Browse);
    let layout = lay_out(ViewKind::Relt, &stage, &Place::default());
    let has = |node, corner: Point| {
        polygon_of(&*layout, node)
            .corners()
            .iter()
            .any(|it| it.abs_diff_eq(stage.area.min + corner, 0.01))
    };
    let ray = vec2(390.0, 736.0 / 2.0);
    assert!(has(leaf, ray) && has(NodeId::ROOT, ray / 3.0) && has(parent, ray * 2.0 / 3.0));
}

#[test]
fn relts_text_follows_equation_4_between_its_bounds() {
    assert!((relt::font_size(20) / 1.6 - (5.0 + 10.0 / 2.995_732)).abs() < 1e-4);
    assert_eq!(relt::font_size(1), 18.0);
}

#[test]
fn the_lenss_factor_is_about_the_ratio_of_the_ideal_height_to_the_rows() {
    let lens = Lens::new(350.0, 700.0, 349.0..351.0, 44.0);
    assert!((lens.factor / 22.0 - 1.0).abs() < 0.05);
    assert_eq!(
        [0.0, 350.0, 700.0].map(|y| lens.moved(y)),
        [0.0, 350.0, 700.0]
    );
    assert!((lens.moved(315.0) - 350.0 * 0.9_f64.powf(lens.factor)).abs() < 1e-9);
}

#[test]
fn the_row_under_the_lens_can_be_read_and_tapped_among_any_number_of_siblings() {
    for count in [10, 300, 100_000] {
        let stage = phone(
            flat_tree((0..count).map(|number| format!("Row {number}"))),
            Mode::Browse,
        );
        for position in [0, 1, count / 3, count - 2, count - 1] {
            let branch = Branch::Node(stage.listing.children(NodeId::ROOT).nodes[position]);
            let layout = lay_out(
                ViewKind::Stack,
                &stage,
                &ViewKind::Stack
                    .view()
                    .reveal(&stage, &Place::default(), branch)
                    .unwrap(),
            );
            let row = layout
                .items()
                .iter()
                .find(|item| item.subject == Subject::Branch(branch))
                .unwrap();
            assert!(
                row.shape.polygon().bounds().height() > 43.9
                    && row.labels[0].line.text == format!("Row {position}")
            );
            assert!(layout.items().len() < 160);
        }
    }
}

#[test]
fn the_contraction_factor_solves_equation_1() {
    assert!((contraction(2.0, 1.0 + 1.0 + 0.5 + 0.25, 4) - 0.5).abs() < 1e-5);
}

proptest! {
    #![proptest_config(seeded(50))]

    #[test]
    fn paisley_circles_shrink_evenly_and_touch(width in 200.0..1400.0_f32, height in 200.0..1400.0_f32) {
        let circles = chain(Rect::new(Vec2::ZERO, vec2(width, height)));
        for pair in circles.windows(2) {
            prop_assert!((pair[1].radius / pair[0].radius - circles[1].radius / circles[0].radius).abs() < 1e-4);
            prop_assert!((1.0..1.02).contains(&(pair[0].center.distance(pair[1].center) / (pair[0].radius + pair[1].radius))));
        }
        let thumbwards = circles[0].center - circles[CIRCLES - 1].center;
        prop_assert!(thumbwards[usize::from(width <= height)] > 0.0);
    }
}
