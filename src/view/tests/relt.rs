//! Checks RELT against the equations and the claims of its paper.

use proptest::sample::Index;

use super::every_view::somewhere;
use super::*;
use crate::tree::testing::seeded;
use crate::view::relt::paint::font_size;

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
fn twenty_one_children_need_no_ranges_and_those_with_more_below_have_a_chevron() {
    let tree = two_levels(21, |child| if child % 2 == 0 { 30 } else { 0 });
    let stage = phone(tree, Mode::Browse);
    let layout = lay_out(ViewKind::Relt, &stage, &Place::default());

    for child in 0..21 {
        let name = format!("Group {child}");
        let cell = cell_at(&*layout, &stage, &name).unwrap();
        assert!(text_of(cell).starts_with(&name));

        let next = layout
            .items()
            .iter()
            .skip_while(|item| item.subject != cell.subject)
            .nth(1);
        let is_open = next.is_some_and(|next| next.level > cell.level);
        assert_eq!(
            cell.icons.len(),
            usize::from(child % 2 == 0 && !is_open),
            "{name}"
        );
    }
}

#[test]
fn a_folder_has_its_chevron_however_long_its_name() {
    for words in 1..12 {
        let mut builder = TreeBuilder::new("Root").unwrap();
        for group in 0..7 {
            let parent = builder.add(NodeId::ROOT, format!("Group {group}")).unwrap();
            for folder in 0..3 {
                let name = format!("{folder}{}", " accessories".repeat(words));
                let folder = builder.add(parent, name).unwrap();
                builder.add(folder, "Leaf").unwrap();
            }
        }
        let mut stage = phone(builder.finish(), Mode::Browse);

        for (view, root) in [(ViewKind::Relt, 0.0), (ViewKind::ReltMc, 0.5)] {
            stage.root = Vec2::splat(root);
            let layout = lay_out(view, &stage, &Place::default());
            let mut folders = cells(&*layout);
            folders.retain(|(item, _)| item.level == 2);
            assert_eq!(folders.len(), 21);

            for (item, polygon) in folders {
                assert_eq!(item.icons.len(), 1, "{words} {view:?} {}", text_of(item));
                let chevron = item.icons[0].center;
                let mut lines = item.labels.iter().map(|label| label.outline());
                assert!(polygon.contains(chevron));
                assert!(!lines.any(|line| line.contains(chevron)));
            }
        }
    }
}

#[test]
fn a_bushy_tree_keeps_its_sub_centres_and_their_children_lie_all_round_them() {
    for children in [3, 10, 21, 244] {
        let stage = Stage {
            root: Vec2::splat(0.5),
            ..phone(
                two_levels(children, |child| 5 + child * 7 % 40),
                Mode::Browse,
            )
        };
        let layout = lay_out(ViewKind::ReltMc, &stage, &Place::default());
        let cells = cells(&*layout);
        assert!(cells[0].1.contains(stage.area.center()));

        // A point just outside any edge of a sub-centre lies in one of its own children.
        let families = cells[1..].chunk_by(|_, (next, _)| next.level > 1);
        let is_surrounded = |family: &&[(&Item, Polygon)]| {
            let ((_, middle), around) = family.split_first().unwrap();
            middle.edges().all(|(from, to)| {
                let outside = from.midpoint(to) - (to - from).normalize().perp() * 0.05;
                around.iter().any(|(_, polygon)| polygon.contains(outside))
            })
        };
        assert!(
            families.filter(is_surrounded).count() >= children.min(5),
            "{children}"
        );
    }
}

#[test]
fn two_children_of_a_narrow_sub_centre_lie_at_its_ends_and_are_no_hooks() {
    let stage = Stage {
        root: Vec2::splat(0.5),
        ..phone(two_levels(14, |_| 2), Mode::Browse)
    };
    let layout = lay_out(ViewKind::ReltMc, &stage, &Place::default());
    let mut grandchildren = cells(&*layout);
    grandchildren.retain(|(item, _)| item.level == 2);

    assert_eq!(grandchildren.len(), 28);
    assert!(grandchildren.iter().all(|(_, polygon)| polygon.is_convex()));
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn relt_tiles_the_screen_and_collapses_no_cell(
        case in cases(),
        multicentric: bool,
        is_market_map: bool,
        levels in prop::option::of(2..5_usize),
        pick: Index,
    ) {
        let view = if multicentric { ViewKind::ReltMc } else { ViewKind::Relt };
        let branches = levels.map(|_| 3);
        let stage = Stage { levels, branches, ..case.stage_for(view, is_market_map) };
        let layout = somewhere(view, &stage, pick);

        let cells = cells(&*layout);
        let least_area = if is_market_map { 5.0 } else { 20.0 };
        for (item, polygon) in &cells {
            prop_assert!(polygon.area() > least_area, "{item:?}");
        }
        let covered: f32 = cells.iter().map(|(_, polygon)| polygon.area()).sum();
        prop_assert!((covered / case.size.element_product() - 1.0).abs() < 1e-3);

        for point in case.points_off_edges(stage.area, &cells) {
            let under: Vec<Subject> = cells
                .iter()
                .filter(|(_, polygon)| polygon.contains(point))
                .map(|(item, _)| item.subject)
                .collect();
            let hit = layout.hit(point);
            prop_assert!(hit.is_some());
            prop_assert_eq!(under.as_slice(), hit.as_slice());
        }
    }
}
