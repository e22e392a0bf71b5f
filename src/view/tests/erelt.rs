//! Checks what ERELT promises in each of its three modes.

use std::collections::HashSet;
use std::iter::successors;

use proptest::sample::Index;

use palette::FromColor;

use super::*;
use crate::input::Stroke;
use crate::scene::{Control, Scene, Shape, blend};
use crate::tree::testing::{flat_tree, seeded, tree_of_paths};

fn scene_of(layout: &dyn Layout) -> Scene {
    Scene {
        items: layout.items().to_vec(),
        ..Scene::default()
    }
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn cells_tile_the_area_and_the_hit_test_agrees_with_them(case in cases(), mode in modes()) {
        let stage = case.stage(mode);
        let layout = erelt_at_root(&stage);
        let total: f32 = cells(&*layout).iter().map(|(_, polygon)| polygon.area()).sum();
        prop_assert!((total / case.size.element_product() - 1.0).abs() < 1e-3);

        let shapes: Vec<(&Item, Polygon)> = layout
            .items()
            .iter()
            .map(|item| (item, item.shape.polygon()))
            .collect();
        for point in case.points_off_edges(stage.area, &shapes) {
            let under: Vec<&Item> = shapes
                .iter()
                .filter(|(_, polygon)| polygon.contains(point))
                .map(|(item, _)| *item)
                .collect();
            let cells_under = under.iter().filter(|item| item.layer == Layer::Tree).count();
            prop_assert_eq!(cells_under, 1);

            let topmost_at = under.iter().rfind(|item| is_touchable(item));
            prop_assert_eq!(layout.hit(point), topmost_at.map(|item| item.subject));
        }
    }

    #[test]
    fn every_fitted_cell_is_labelled_and_holds_a_finger(case in cases(), size_mode: bool) {
        let mode = if size_mode { Mode::Size } else { Mode::Browse };
        let layout = erelt_at_root(&case.stage(mode));
        for (item, polygon) in cells(&*layout) {
            prop_assert_eq!(layout.hit(item.tap), Some(item.subject));
            if let Subject::More(parent, _) = item.subject {
                let same_tap = layout.tap(item.subject) == layout.tap(Subject::Branch(parent));
                prop_assert!(same_tap, "{item:?}");
            } else {
                prop_assert!(2.0 * polygon.clearance(item.tap) >= 24.0, "{item:?}");
                prop_assert!(!item.labels.is_empty(), "{item:?}");
            }
        }
    }

    #[test]
    fn browse_mode_shows_every_child_of_the_focus_once(case in cases()) {
        let stage = case.stage(Mode::Browse);
        let layout = erelt_at_root(&stage);

        let mut spans = Vec::new();
        for item in first_ring(&*layout) {
            let Subject::Branch(branch) = item.subject else {
                panic!("{:?} stands for children of the focus", item.subject);
            };
            let (_, span) = stage.listing.locate(branch).unwrap();
            spans.push(span);
        }
        spans.sort_by_key(|span| span.start);

        let positions: Vec<usize> = spans.iter().flat_map(|span| span.positions()).collect();
        let child_count = stage.listing.children(NodeId::ROOT).nodes.len();
        prop_assert_eq!(positions, Vec::from_iter(0..child_count));
    }

    #[test]
    fn paper_mode_keeps_its_thresholds_and_gives_area_by_weight(
        case in cases(),
        levels in 2..6_usize,
        branches in 1..5_usize,
        weighted: bool,
    ) {
        let stage = Stage {
            levels: Some(levels),
            branches: Some(branches),
            weighted,
            ..case.stage(Mode::Paper)
        };
        let layout = erelt_at_root(&stage);
        let cells = cells(&*layout);
        let most_cells: usize = (0..levels as u32).map(|level| branches.pow(level)).sum();
        prop_assert!(cells.len() <= most_cells);

        // Those of the cells on the rim.
        let mut weights = Vec::new();
        let mut areas = Vec::new();
        for (item, _) in &cells {
            if let Subject::Branch(branch) = item.subject
                && let Shape::Sector(sector) = &item.shape
                && sector.outer == 1.0
            {
                let weight = if weighted { stage.listing.weight(branch) } else { 1.0 };
                if weight > 0.0 {
                    weights.push(weight);
                    areas.push(f64::from(wedge_area(sector) / case.size.element_product()));
                }
            }
        }

        let total_weight: f64 = weights.iter().sum();
        let total_area: f64 = areas.iter().sum();
        for (weight, area) in weights.iter().zip(&areas) {
            prop_assert!((weight / total_weight - area / total_area).abs() < 1e-3);
        }
    }

    #[test]
    fn the_same_tree_focus_and_size_give_the_same_picture(case in cases(), mode in modes()) {
        let picture = || format!("{:?}", erelt_at_root(&case.stage(mode)).items());
        prop_assert_eq!(picture(), picture());
    }

    #[test]
    fn the_scrub_bar_is_drawn_wherever_it_works(case in cases(), mode in modes()) {
        let stage = case.stage(mode);
        let layout = erelt_at_root(&stage);
        let start = vec2(stage.area.min.x + 6.0, stage.area.center().y);
        let down_the_edge = Stroke {
            start,
            last: start,
            at: start + vec2(0.0, 20.0),
            velocity: Vec2::ZERO,
        };

        let works = layout.grip(down_the_edge) == Some(Grip::Scrub);
        let thumb = Subject::Decoration(Control::new("scrub-thumb", 0));
        let is_drawn = layout.items().iter().any(|item| item.subject == thumb);
        prop_assert_eq!(works, is_drawn);
    }

    #[test]
    fn the_scrub_bar_covers_no_label(case in cases(), is_by_size: bool) {
        let mode = if is_by_size { Mode::Size } else { Mode::Browse };
        let layout = erelt_at_root(&case.stage(mode));
        let track = Subject::Decoration(Control::new("scrub-track", 0));
        if let Some(track) = layout.items().iter().find(|item| item.subject == track) {
            let right_edge = track.shape.polygon().bounds().max.x;
            for label in layout.items().iter().flat_map(|item| &item.labels) {
                prop_assert!(label.outline().bounds().min.x >= right_edge, "{label:?}");
            }
        }
    }

    #[test]
    fn labels_stay_inside_all_through_a_transition(
        case in cases(),
        mode in modes(),
        pick: Index,
        amount in 0.0..1.0_f32,
    ) {
        let stage = case.stage(mode);
        let before = erelt_at_root(&stage);
        let tapped = pick.get(before.items()).subject;
        if let Some(Move::Visit(place)) = before.tap(tapped) {
            let after = lay_out(ViewKind::Erelt, &stage, &place);
            let between = blend(&scene_of(&*before), &scene_of(&*after), amount);
            prop_assert!(between.items.iter().all(labels_are_inside));
        }
    }

    #[test]
    fn no_two_ranges_share_a_name(
        stem in "[a-c ]{0,24}",
        ends in prop::collection::vec("[abAé1 .]{0,5}", 40..900),
    ) {
        let tree = flat_tree(ends.iter().map(|end| format!("{stem}{end}")));
        let stage = phone(tree, Mode::Browse);
        let ranges = ranges::entries(&stage.listing, Branch::ROOT, 26);
        let names: HashSet<String> = ranges
            .iter()
            .map(|range| name_of(&stage.listing, range.branch).to_lowercase())
            .collect();
        prop_assert_eq!(names.len(), ranges.len());
    }
}

/// Where a tap on the largest range leads, if any range is shown.
fn into_largest_range(stage: &Stage, place: &Place) -> Option<Place> {
    let layout = lay_out(ViewKind::Erelt, stage, place);
    let ranges = first_ring(&*layout).filter_map(|item| match item.subject {
        Subject::Branch(range @ Branch::Range(..)) => Some(range),
        _ => None,
    });
    let largest = ranges.max_by_key(|&range| stage.listing.leaves(range))?;
    Some(Place::at(largest))
}

#[test]
fn any_of_a_million_siblings_is_six_touches_away_even_on_a_small_phone() {
    let mut stage = Stage {
        listing: Arc::new(listing(flat_tree(vec!["n"; 1_000_000]), Sort::Source)),
        ..phone(flat_tree([""]), Mode::Browse)
    };
    for size in [vec2(390.0, 736.0), vec2(320.0, 460.0)] {
        stage.area = Rect::new(Vec2::ZERO, size);
        let places = successors(Some(Place::default()), |place| {
            into_largest_range(&stage, place)
        });
        assert!(places.count() <= 6);
    }
}

#[test]
fn children_that_a_zoom_brings_in_stay_flush_with_their_parent() {
    let paths = (0..256)
        .map(|leaf: usize| format!("{}/{}/{}/{leaf}", leaf % 8, leaf / 8 % 4, leaf / 32 % 2));
    let stage = phone(tree_of_paths(paths), Mode::Browse);
    let tree = stage.listing.tree();
    let before = erelt_at_root(&stage);
    let entered = Branch::Node(tree.children(NodeId::ROOT)[0]);
    let after = lay_out(ViewKind::Erelt, &stage, &Place::at(entered));
    let halfway = blend(&scene_of(&*before), &scene_of(&*after), 0.5);
    let sector_of = |node| {
        let subject = Subject::Branch(Branch::Node(node));
        match halfway
            .items
            .iter()
            .find(|item| item.subject == subject)?
            .shape
        {
            Shape::Sector(sector) => Some(sector),
            _ => None,
        }
    };

    let is_new = |&node: &NodeId| item_of(&*before, Branch::Node(node)).is_none();
    let mut checked = 0;
    for node in tree.nodes().filter(is_new) {
        if let Some(child) = sector_of(node)
            && let Some(parent) = tree.parent(node).and_then(sector_of)
        {
            assert!((child.inner - parent.outer).abs() < 1e-3, "{child:?}");
            checked += 1;
        }
    }
    assert!(checked >= 8);
}

#[test]
fn the_screen_stays_full_while_it_zooms_into_a_cell_at_the_rim() {
    let paths = (0..500).map(|leaf: usize| format!("{}/{leaf}", leaf % 20));
    let stage = Stage {
        levels: Some(2),
        ..phone(tree_of_paths(paths), Mode::Browse)
    };
    let before = erelt_at_root(&stage);
    let entered = Branch::Node(stage.listing.tree().children(NodeId::ROOT)[9]);
    let after = lay_out(ViewKind::Erelt, &stage, &Place::at(entered));

    let halfway = blend(&scene_of(&*before), &scene_of(&*after), 0.5);
    let cells = halfway
        .items
        .iter()
        .filter(|item| item.layer == Layer::Tree);
    let covered: f32 = cells.map(|item| item.shape.polygon().area()).sum();
    assert!(covered > 0.99 * stage.area.size().element_product());
}

#[test]
fn in_paper_mode_no_level_below_the_first_jumps_away_from_its_parents_colour() {
    let mut builder = TreeBuilder::new("Root").unwrap();
    let mut path = vec![NodeId::ROOT];
    for level in 0..9 {
        for name in ["a", "b"] {
            builder.add(path[level], name).unwrap();
        }
        path.push(builder.add(path[level], "c").unwrap());
    }
    let stage = Stage {
        levels: Some(9),
        ..phone(builder.finish(), Mode::Paper)
    };
    let layout = erelt_at_root(&stage);

    let hue_of = |node: NodeId| {
        let fill = item_of(&*layout, Branch::Node(node)).unwrap().fill;
        palette::Hsl::from_color(palette::Srgb::<u8>::from(fill.rgb).into_format::<f32>()).hue
    };
    for &[parent, child] in path[1..9].array_windows() {
        assert!((hue_of(parent) - hue_of(child)).into_degrees().abs() < 16.0);
    }
}
