//! Checks the stack against the equations and the claims of its paper.

use std::collections::HashSet;

use proptest::sample::Index;

use super::every_view::any_node;
use super::*;
use crate::geometry::Rect;
use crate::input::Stroke;
use crate::tree::testing::{flat_tree, seeded};
use crate::view::stack::lens::Panel;

fn rect_of(item: &Item) -> Rect {
    item.shape.polygon().bounds()
}

/// How many children of a folder have a row with a name, at least so high.
fn named_rows(layout: &dyn Layout, stage: &Stage, folder: NodeId, height: f32) -> usize {
    let children = stage.listing.children(folder);
    let rows = children
        .nodes
        .iter()
        .filter_map(|&child| item_of(layout, Branch::Node(child)));
    rows.filter(|row| !row.labels.is_empty() && rect_of(row).height() >= height)
        .count()
}

#[test]
fn the_lenss_factor_is_about_the_ratio_of_the_ideal_height_to_the_rows() {
    // 351 rows of 2 dp, of which the middle one is to have 44.
    let lens = Panel::new(351, 702.0, 44.0).lens_on(175.0);
    assert!((lens.y - 351.0).abs() < 1e-9);

    let factor_at = |row: f64| (lens.top_of(row) / 351.0).ln() / (row / 175.5).ln();
    assert!((factor_at(160.0) / 22.0 - 1.0).abs() < 0.05);
    assert!((factor_at(160.0) - factor_at(100.0)).abs() < 1e-6);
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
fn no_row_outgrows_the_one_under_the_lens_at_either_end() {
    let stage = phone(
        flat_tree((0..300).map(|number| number.to_string())),
        Mode::Browse,
    );
    for row in [0.0, 1.0, 298.0, 299.0] {
        let place = Place::default().with_scroll(Branch::ROOT, row);
        let layout = lay_out(ViewKind::Stack, &stage, &place);
        assert!(
            first_ring(&*layout)
                .filter(|item| item.count == 0)
                .all(|item| rect_of(item).height() < 48.0)
        );
    }
}

#[test]
fn rows_have_names_on_both_sides_of_a_lens_near_the_end_of_a_long_folder() {
    let stage = phone(
        flat_tree((0..20_000).map(|number| number.to_string())),
        Mode::Browse,
    );
    for row in [10, 300, 19_300, 19_990] {
        let place = Place::default().with_scroll(Branch::ROOT, f64::from(row));
        let layout = lay_out(ViewKind::Stack, &stage, &place);
        for near in row - 2..=row + 2 {
            let name = near.to_string();
            assert_eq!(text_of(cell_at(&*layout, &stage, &name).unwrap()), name);
        }
    }
}

#[test]
fn long_names_that_differ_only_at_their_ends_can_be_told_apart() {
    let name = |quarter| {
        format!("Quarterly report for the board of directors and their guests Q{quarter} final.pdf")
    };
    for count in [4, 28] {
        let stage = phone(flat_tree((1..=count).map(name)), Mode::Browse);
        let layout = lay_out(ViewKind::Stack, &stage, &Place::default());
        let texts: HashSet<String> = first_ring(&*layout).map(text_of).collect();
        assert_eq!(texts.len(), count);
    }
}

#[test]
fn in_a_crowded_folder_the_lens_starts_on_the_child_that_holds_the_most() {
    let stage = phone(
        two_levels(200, |child| if child == 140 { 900 } else { 3 }),
        Mode::Browse,
    );
    let height_of = |place: &Place, path: &str| {
        let layout = lay_out(ViewKind::Stack, &stage, place);
        rect_of(cell_at(&*layout, &stage, path).unwrap()).height()
    };
    assert!(height_of(&Place::default(), "Group 140") > 43.9);

    let other = Branch::Node(node_at(&stage, "Group 7"));
    let revealed = ViewKind::Stack
        .view()
        .reveal(&stage, &Place::default(), other);
    assert!(height_of(&revealed.unwrap(), "Group 7") > 43.9);
}

#[test]
fn children_without_room_for_names_share_their_parents_height_as_lines() {
    let stage = phone(two_levels(12, |child| [0, 7, 900][child % 3]), Mode::Browse);
    let layout = lay_out(ViewKind::Stack, &stage, &Place::default());
    let row = cell_at(&*layout, &stage, "Group 1").unwrap();
    let row_rect = rect_of(row);

    let children = stage.listing.children(node_at(&stage, "Group 1"));
    let pieces = layout.items().iter().flat_map(pieces_of);
    let lines: Vec<Rect> = pieces
        .filter(|(node, _)| children.nodes.contains(node))
        .map(|(_, piece)| piece.figure.polygon().bounds())
        .collect();
    assert_eq!(lines.len(), 7);
    for line in lines {
        assert!((7.0 * line.height() - row_rect.height()).abs() < 1.0);
        assert!(line.min.x >= row_rect.max.x);
        assert_eq!(layout.hit(line.center()), Some(row.subject));
    }

    let leaf = cell_at(&*layout, &stage, "Group 0").unwrap();
    assert!(rect_of(leaf).width() > row_rect.width());
}

#[test]
fn a_second_open_folder_leaves_the_first_its_readable_rows() {
    let stage = phone(two_levels(3, |child| [8, 3000, 500][child]), Mode::Browse);
    let [small, large, middling] =
        [0, 1, 2].map(|child| node_at(&stage, &format!("Group {child}")));

    for (focus, opened) in [(small, large), (large, middling), (middling, small)] {
        for lens_row in [-3000.0, 0.0, 40.0, 3000.0] {
            let mut place =
                Place::at(Branch::Node(focus)).with_scroll(Branch::Node(focus), lens_row);
            place.opened.push(opened);
            let layout = lay_out(ViewKind::Stack, &stage, &place);
            assert!(named_rows(&*layout, &stage, focus, 24.0) >= 4);
            assert!(named_rows(&*layout, &stage, opened, 24.0) >= 4);
        }
    }
}

#[test]
fn each_open_folder_keeps_its_place_while_the_lens_is_in_another() {
    let stage = phone(two_levels(2, |_| 300), Mode::Browse);
    let [first, second] = ["Group 0", "Group 1"].map(|name| Branch::Node(node_at(&stage, name)));
    let shows = |layout: &dyn Layout, path: &str| {
        cell_at(layout, &stage, path).is_some_and(|row| rect_of(row).height() > 24.0)
    };
    let after = |made: Option<Move>| match made {
        Some(Move::Shift(place) | Move::Follow(place, _)) => {
            lay_out(ViewKind::Stack, &stage, &place)
        }
        _ => panic!("the focus stays"),
    };

    let mut place = Place::at(first).with_scroll(first, 150.0);
    place.is_adding = true;
    let both = after(lay_out(ViewKind::Stack, &stage, &place).tap(Subject::Branch(second)));
    let [in_first, in_second] = [200.0, 700.0].map(|y| vec2(200.0, y));
    let both = after(both.wheel(in_second, 200));
    assert!(shows(&*both, "Group 0/Leaf 150") && shows(&*both, "Group 1/Leaf 200"));

    let wheeled = after(both.wheel(in_first, 20));
    assert!(shows(&*wheeled, "Group 0/Leaf 170") && shows(&*wheeled, "Group 1/Leaf 200"));

    let closed = after(both.tap(Subject::Branch(second)));
    assert!(shows(&*closed, "Group 0/Leaf 150"));

    let path = [650.0, 600.0, 500.0, 430.0, 300.0].map(|y| vec2(370.0, y));
    let mut dragged = both;
    for &[last, at] in path.array_windows() {
        let stroke = Stroke {
            start: path[0],
            last,
            at,
            velocity: Vec2::ZERO,
        };
        dragged = after(dragged.drag(Grip::Scrub, stroke));
    }
    assert!(shows(&*dragged, "Group 1/Leaf 200") && !shows(&*dragged, "Group 0/Leaf 150"));
}

#[test]
fn a_long_name_is_not_cut_to_make_room_for_those_of_its_children() {
    let name = "Donaudampfschifffahrtsgesellschaften";
    let mut builder = TreeBuilder::new("Root").unwrap();
    let parent = builder.add(NodeId::ROOT, name).unwrap();
    builder.add(parent, "Child").unwrap();
    let stage = phone(builder.finish(), Mode::Browse);

    let layout = lay_out(ViewKind::Stack, &stage, &Place::default());
    assert!(text_of(cell_at(&*layout, &stage, name).unwrap()).starts_with(name));
}

#[test]
fn siblings_beside_the_path_keep_their_names_and_far_ones_become_lines() {
    let stage = phone(
        two_levels(244, |child| if child == 230 { 4 } else { 400 }),
        Mode::Browse,
    );
    for child in [100, 230] {
        let focus = node_at(&stage, &format!("Group {child}"));
        let layout = lay_out(ViewKind::Stack, &stage, &Place::at(Branch::Node(focus)));

        for sibling in [child - 2, child - 1, child + 1, child + 2] {
            let name = format!("Group {sibling}");
            assert!(text_of(cell_at(&*layout, &stage, &name).unwrap()).starts_with(&name));
        }
        for thin_rows in layout.items().iter().filter(|item| item.count > 0) {
            let lines = &thin_rows.texture.patterns[0].pieces;
            assert!(lines.len() as f32 >= rect_of(thin_rows).height() / 14.0);
        }
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    /// The paper's proof 1.
    #[test]
    fn the_lens_keeps_its_place_and_the_distorted_heights_add_up(
        rows in 2..5000_usize,
        along in 0.0..1.0_f64,
        panel in 100.0..1400.0_f64,
    ) {
        let row = (along * rows as f64).floor();
        let run = Panel::new(rows, panel, 44.0);
        let lens = run.lens_on(row);

        let edges: Vec<f64> = (0..=rows).map(|edge| lens.top_of(edge as f64)).collect();
        prop_assert!(edges.is_sorted());
        prop_assert!((edges[rows] - edges[0] - panel).abs() < 1e-6);

        let under_lens = edges[row as usize]..edges[row as usize + 1];
        prop_assert!(under_lens.contains(&lens.y));
        prop_assert!(under_lens.end - under_lens.start > 43.99);
        prop_assert!((run.row_at(lens.y) - row).abs() < 1e-3);
    }

    #[test]
    fn the_rows_fill_the_height_exactly_wherever_the_lens_is_and_whatever_is_open(
        case in cases(),
        picks: [Index; 2],
        lens_row in -40.0..200.0_f64,
    ) {
        let stage = case.stage(Mode::Browse);
        let [focus, opened] = picks.map(|pick| any_node(&stage, pick));
        let mut place = Place::at(focus).with_scroll(focus, lens_row);
        place.opened.push(opened.node());
        let layout = lay_out(ViewKind::Stack, &stage, &place);

        let rects: Vec<Rect> = cells(&*layout).iter().map(|(item, _)| rect_of(item)).collect();
        let right = rects.iter().map(|rect| rect.max.x).fold(0.0, f32::max);
        let mut last_column: Vec<&Rect> = rects.iter().filter(|rect| rect.max.x > right - 0.01).collect();
        last_column.sort_by(|one, other| one.center().y.total_cmp(&other.center().y));

        let mut bottom = stage.area.min.y;
        for rect in last_column {
            prop_assert!((rect.min.y - bottom).abs() < 0.05);
            bottom = rect.max.y;
        }
        prop_assert!((bottom - stage.area.max.y).abs() < 0.05);
    }
}
