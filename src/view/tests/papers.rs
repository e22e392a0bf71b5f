//! Checks the views against the equations and examples of their papers.

use super::*;
use crate::tree::TreeBuilder;
use crate::tree::testing::{flat_tree, seeded};
use crate::view::paisley::spiral::{chain, contraction};
use crate::view::relt::paint::font_size;
use crate::view::stack::lens::Lens;

/// A leaf weighs 1 and a parent of two leaves 3, so the leaf's ray sweeps a quarter of the screen.
#[test]
fn relt_divides_the_area_by_one_plus_the_childrens_weights_and_ends_the_root_at_a_third() {
    let mut builder = TreeBuilder::new("Root").unwrap();
    let leaf = builder.add(NodeId::ROOT, "a").unwrap();
    let parent = builder.add(NodeId::ROOT, "b").unwrap();
    builder.add(parent, "c").unwrap();
    builder.add(parent, "d").unwrap();

    let stage = phone(builder.finish(), Mode::Browse);
    let layout = lay_out(ViewKind::Relt, &stage, &Place::default());
    let has_corner = |node: NodeId, from_root: Vec2| {
        let item = item_of(&*layout, Branch::Node(node)).unwrap();
        let polygon = item.shape.polygon();
        let expected = stage.area.min + from_root;
        polygon
            .corners()
            .iter()
            .any(|corner| corner.abs_diff_eq(expected, 0.01))
    };

    let ray = vec2(390.0, 736.0 / 2.0);
    assert!(has_corner(leaf, ray));
    assert!(has_corner(NodeId::ROOT, ray / 3.0));
    assert!(has_corner(parent, ray * 2.0 / 3.0));
}

#[test]
fn relts_text_follows_equation_4_between_its_bounds() {
    let log_of_20 = 2.995_732;
    assert!((font_size(20) / 1.6 - (5.0 + 10.0 / log_of_20)).abs() < 1e-4);
    assert_eq!(font_size(1), 18.0);
}

#[test]
fn the_lenss_factor_is_about_the_ratio_of_the_ideal_height_to_the_rows() {
    let lens = Lens::new(350.0, 700.0, 349.0..351.0, 44.0);
    assert!((lens.factor / 22.0 - 1.0).abs() < 0.05);
    assert_eq!(
        [0.0, 350.0, 700.0].map(|y| lens.distort(y)),
        [0.0, 350.0, 700.0]
    );
    assert!((lens.distort(315.0) - 350.0 * 0.9_f64.powf(lens.factor)).abs() < 1e-9);
}

#[test]
fn the_row_under_the_lens_can_be_read_and_tapped_among_any_number_of_siblings() {
    for count in [10, 300, 100_000] {
        let names = (0..count).map(|number| format!("Row {number}"));
        let stage = phone(flat_tree(names), Mode::Browse);
        let stack = ViewKind::Stack.view();

        for position in [0, 1, count / 3, count - 2, count - 1] {
            let branch = Branch::Node(stage.listing.children(NodeId::ROOT).nodes[position]);
            let place = stack.reveal(&stage, &Place::default(), branch).unwrap();
            let layout = lay_out(ViewKind::Stack, &stage, &place);

            let row = item_of(&*layout, branch).unwrap();
            assert!(row.shape.polygon().bounds().height() > 43.9);
            assert_eq!(row.labels[0].line.text, format!("Row {position}"));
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
    fn paisley_circles_shrink_evenly_and_touch(
        width in 200.0..1400.0_f32,
        height in 200.0..1400.0_f32,
    ) {
        let circles = chain(Rect::new(Vec2::ZERO, vec2(width, height)));
        let [first, second, .., last] = circles;

        let factor = second.radius / first.radius;
        for [larger, smaller] in circles.array_windows() {
            prop_assert!((smaller.radius / larger.radius - factor).abs() < 1e-4);
            let spacing = larger.center.distance(smaller.center) / (larger.radius + smaller.radius);
            prop_assert!((1.0..1.02).contains(&spacing));
        }

        let heading = first.center - last.center;
        let towards_thumb = if width > height { heading.x } else { heading.y };
        prop_assert!(towards_thumb > 0.0);
    }
}
