use std::collections::HashSet;

use super::*;
use crate::geometry::Sector;
use crate::scene::{Scene, Shape, blend};
use crate::tree::testing::{flat_tree, seeded};

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn cells_tile_the_area_and_the_hit_test_agrees_with_them(case in cases(), mode in modes()) {
        let stage = case.stage(mode);
        let layout = top(&stage);
        let total: f32 = cells(&*layout).iter().map(|(_, polygon)| polygon.area()).sum();
        prop_assert!((total / case.size.element_product() - 1.0).abs() < 1e-3);
        let shapes: Vec<_> = layout.items().iter().map(|item| (item, item.shape.polygon())).collect();
        for point in case.points(stage.area).into_iter().filter(|&at| shapes.iter().all(|(_, it)| it.clearance(at) > 0.05)) {
            let under: Vec<&Item> = shapes.iter().filter(|(_, polygon)| polygon.contains(point)).map(|(item, _)| *item).collect();
            prop_assert_eq!(under.iter().filter(|item| item.layer == Layer::Tree).count(), 1);
            let topmost = under.iter().rfind(|item| !matches!(item.subject, Subject::Decoration(_)));
            prop_assert_eq!(layout.hit(point), topmost.map(|item| item.subject));
        }
    }

    #[test]
    fn every_fitted_cell_is_labelled_and_holds_a_finger(case in cases(), size_mode: bool) {
        let layout = top(&case.stage(if size_mode { Mode::Size } else { Mode::Browse }));
        for (item, polygon) in cells(&*layout) {
            prop_assert!(2.0 * polygon.clearance(item.tap) >= 24.0, "{item:?}");
            prop_assert!(!item.labels.is_empty(), "{item:?}");
            prop_assert_eq!(layout.hit(item.tap), Some(item.subject));
        }
    }

    #[test]
    fn browse_mode_shows_every_child_of_the_focus_once(case in cases()) {
        let stage = case.stage(Mode::Browse);
        let mut spans: Vec<_> = top(&stage).items().iter().filter(|item| item.level == 1).map(|item| match item.subject {
            Subject::Branch(branch) => stage.listing.locate(branch).unwrap().1,
            other => panic!("{other:?} stands for children of the focus"),
        }).collect();
        spans.sort_by_key(|span| span.start);
        let positions: Vec<usize> = spans.iter().flat_map(|span| span.positions()).collect();
        prop_assert_eq!(positions, Vec::from_iter(0..stage.listing.children(NodeId::ROOT).nodes.len()));
    }

    #[test]
    fn paper_mode_keeps_its_thresholds_and_gives_area_by_weight(case in cases(), levels in 2..6_usize, branches in 1..5_usize, weighted: bool) {
        let stage = Stage { levels: Some(levels), branches: Some(branches), weighted, ..case.stage(Mode::Paper) };
        let layout = top(&stage);
        let cells = cells(&*layout);
        prop_assert!(cells.len() <= (0..levels as u32).map(|level| branches.pow(level)).sum());
        let rim = cells.iter().filter_map(|(item, _)| match (item.subject, &item.shape) {
            (Subject::Branch(branch), Shape::Sector(sector)) if sector.outer == 1.0 => {
                let wedge = Sector { inner: 0.0, ..*sector }.polygon().area() / case.size.element_product();
                Some((if weighted { stage.listing.weight(branch) } else { 1.0 }, f64::from(wedge)))
            }
            _ => None,
        });
        let rim: Vec<(f64, f64)> = rim.filter(|(weight, _)| *weight > 0.0).collect();
        let (weights, areas) = rim.iter().fold((0.0, 0.0), |sums, cell| (sums.0 + cell.0, sums.1 + cell.1));
        prop_assert!(rim.iter().all(|(weight, area)| (weight / weights - area / areas).abs() < 1e-3));
    }

    #[test]
    fn size_mode_gives_named_siblings_area_by_weight(case in cases()) {
        let stage = case.stage(Mode::Size);
        let densities: Vec<f64> = top(&stage).items().iter().filter_map(|item| match (item.subject, &item.shape) {
            (Subject::Branch(branch @ Branch::Node(_)), Shape::Sector(sector)) if item.level == 1 => {
                Some(stage.listing.weight(branch) / f64::from(Sector { inner: 0.0, outer: 1.0, ..*sector }.polygon().area()))
            }
            _ => None,
        }).collect();
        prop_assert!(densities.iter().all(|density| (density - densities[0]).abs() <= 2e-3 * densities[0]), "{densities:?}");
    }

    #[test]
    fn labels_stay_inside_all_through_a_transition(case in cases(), mode in modes(), pick: prop::sample::Index, amount in 0.0..1.0_f32) {
        let stage = case.stage(mode);
        let before = top(&stage);
        if let Some(Move::Visit(place)) = before.tap(pick.get(before.items()).subject) {
            let scene = |layout: &dyn Layout| Scene { items: layout.items().to_vec(), ..Scene::default() };
            let between = blend(&scene(&*before), &scene(&*lay_out(ViewKind::Erelt, &stage, &place)), amount);
            prop_assert!(between.items.iter().all(labels_are_inside));
        }
    }

    #[test]
    fn no_two_ranges_share_a_name(stem in "[a-c ]{0,24}", ends in prop::collection::vec("[abAé1 .]{0,5}", 40..900)) {
        let stage = phone(flat_tree(ends.iter().map(|end| format!("{stem}{end}"))), Mode::Browse);
        let ranges = ranges::entries(&stage.listing, Branch::ROOT, 26);
        let names: HashSet<String> = ranges.iter().map(|range| name_of(&stage.listing, range.branch).to_lowercase()).collect();
        prop_assert_eq!(names.len(), ranges.len());
    }
}

#[test]
fn any_of_a_million_siblings_is_six_touches_away_even_on_a_small_phone() {
    let stage = Stage {
        listing: Arc::new(listing(flat_tree(vec!["n"; 1_000_000]), Sort::Source)),
        ..phone(flat_tree([""]), Mode::Browse)
    };
    for size in [vec2(390.0, 736.0), vec2(320.0, 460.0)] {
        let stage = Stage {
            area: Rect::new(Vec2::ZERO, size),
            ..stage.clone()
        };
        let widest = |place: &Place| {
            let layout = lay_out(ViewKind::Erelt, &stage, place);
            let branches = layout
                .items()
                .iter()
                .filter(|item| item.level == 1)
                .filter_map(|item| match item.subject {
                    Subject::Branch(branch @ Branch::Range(..)) => Some(branch),
                    _ => None,
                });
            branches
                .max_by_key(|&branch| stage.listing.leaves(branch))
                .map(Place::at)
        };
        assert!(std::iter::successors(Some(Place::default()), widest).count() <= 6);
    }
}
