//! Checks the pictures between two of a view's, and between two views.

use proptest::sample::Index;

use super::every_view::{any_node, views};
use super::*;
use crate::scene::Motion;
use crate::tree::testing::seeded;

const AMOUNTS: [f32; 5] = [0.1, 0.3, 0.5, 0.7, 0.9];

fn frame(stage: &Stage, from: &dyn Layout, to: &dyn Layout, amount: f32) -> Vec<Item> {
    between(stage, from.items().to_vec(), to.items().to_vec(), amount)
}

/// The pictures at the root, and in a child of it.
fn outer_and_inner(view: ViewKind, stage: &Stage, child: &str) -> [Box<dyn Layout>; 2] {
    let inside = Place::at(Branch::Node(node_at(stage, child)));
    [Place::default(), inside].map(|place| lay_out(view, stage, &place))
}

#[test]
fn the_stacks_rows_move_without_fading_or_overlapping() {
    let stage = phone(two_levels(10, |child| 2 + child), Mode::Browse);
    let [outer, inner] = outer_and_inner(ViewKind::Stack, &stage, "Group 6");

    for amount in AMOUNTS {
        let mut rows = frame(&stage, &*outer, &*inner, amount);
        // The lines beside the tapped row are the one thing that gives way, to the rows themselves.
        let is_replaced = |item: &Item| !is_touchable(item) && item.opacity < 1.0;
        assert!(rows.iter().filter(|item| is_replaced(item)).count() <= 1);
        rows.retain(|item| item.layer == Layer::Tree && !is_replaced(item));
        assert!(rows.iter().all(|row| row.opacity == 1.0));

        let covered: f32 = rows.iter().map(|row| row.seen().area()).sum();
        let panel = (stage.area.width() - 48.0) * stage.area.height();
        assert!((covered / panel - 1.0).abs() < 0.005, "{amount}");
    }
}

#[test]
fn a_rows_name_keeps_its_size_and_its_figure_stays_level_as_the_row_changes_its_width() {
    let stage = phone(two_levels(10, |child| 2 + child), Mode::Browse);
    let [outer, inner] = outer_and_inner(ViewKind::Stack, &stage, "Group 6");

    for amount in AMOUNTS {
        let rows = frame(&stage, &*outer, &*inner, amount);
        let labels = || rows.iter().flat_map(|row| &row.labels);
        let name = labels().find(|label| &*label.line.text == "Group 0");
        assert!(name.is_some_and(|name| name.opacity == 1.0 && name.scale > 0.9));

        let mut figures = labels().filter(|label| label.line.text.parse::<u32>().is_ok());
        assert!(figures.all(|figure| figure.line.angle == 0.0));
    }
}

#[test]
fn the_siblings_that_a_zoom_squeezes_away_stay_solid() {
    let stage = phone(two_levels(6, |_| 3), Mode::Browse);
    let [outer, inner] = outer_and_inner(ViewKind::Erelt, &stage, "Group 3");
    let sibling = cell_at(&*outer, &stage, "Group 1").unwrap().subject;

    for amount in AMOUNTS {
        let items = frame(&stage, &*outer, &*inner, amount);
        let cell = items.iter().find(|item| item.subject == sibling).unwrap();
        assert_eq!(cell.opacity, 1.0);
    }
}

#[test]
fn a_tapped_dot_grows_into_the_largest_circle_with_its_children_in_it() {
    let stage = phone(two_levels(10, |_| 6), Mode::Browse);
    let [outer, inner] = outer_and_inner(ViewKind::Paisley, &stage, "Group 6");
    let tapped = cell_at(&*outer, &stage, "Group 6").unwrap();

    let mut radius = tapped.shape.circle().unwrap().radius;
    for amount in AMOUNTS {
        let items = frame(&stage, &*outer, &*inner, amount);
        let bead = items
            .iter()
            .find(|item| item.subject == tapped.subject)
            .unwrap();
        let circle = bead.shape.circle().unwrap();
        assert!(circle.radius > radius && bead.opacity == 1.0);
        radius = circle.radius;

        let on_it = items
            .iter()
            .filter(|item| item.motion == Motion::With(bead.subject));
        let dots: Vec<_> = on_it.filter_map(|item| item.shape.circle()).collect();
        assert_eq!(dots.len(), 6);
        assert!(dots.iter().all(|dot| circle.radii_to(dot.center) < 0.5));
    }
}

#[test]
fn unlike_views_fade_across_and_no_cell_changes_its_shape() {
    let stage = phone(two_levels(6, |_| 4), Mode::Browse);
    let [tiles, rows] =
        [ViewKind::ReltMc, ViewKind::Stack].map(|view| lay_out(view, &stage, &Place::default()));
    let outline = |item: &Item| -> Vec<Vec2> {
        item.shape
            .polygon()
            .edges()
            .map(|(from, to)| (to - from).normalize())
            .collect()
    };

    for amount in AMOUNTS {
        for item in frame(&stage, &*tiles, &*rows, amount) {
            let is_alike = |own: &Item| {
                let mut edges = outline(own).into_iter().zip(outline(&item));
                own.fill == item.fill && edges.all(|(one, other)| one.abs_diff_eq(other, 0.01))
            };
            assert!(tiles.items().iter().chain(rows.items()).any(is_alike));
        }
    }
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn a_zoom_in_relt_leaves_no_holes(case in cases(), multicentric: bool, is_market_map: bool, pick: Index) {
        let view = if multicentric { ViewKind::ReltMc } else { ViewKind::Relt };
        let stage = case.stage_for(view, is_market_map);
        let outer = lay_out(view, &stage, &Place::default());
        let Some(Move::Visit(place)) = outer.tap(pick.get(outer.items()).subject) else {
            return Ok(());
        };
        let inner = lay_out(view, &stage, &place);

        for amount in AMOUNTS {
            let items = frame(&stage, &*outer, &*inner, amount);
            let is_solid_cell = |item: &&Item| matches!(item.motion, Motion::Tile(_)) && item.opacity > 0.3;
            let cells: Vec<(&Item, Polygon)> =
                items.iter().filter(is_solid_cell).map(|item| (item, item.shape.polygon())).collect();
            let is_hole = |point: &Point| !cells.iter().any(|(_, polygon)| polygon.contains(*point));
            let points = case.points_off_edges(stage.area, &cells);
            prop_assert!(points.into_iter().filter(is_hole).count() <= 2, "{amount}");
        }
    }

    #[test]
    fn a_blend_of_any_two_pictures_is_finite_and_stays_small_however_often_it_is_interrupted(
        case in cases(),
        views in [views(), views()],
        is_market_map: bool,
        picks: [Index; 2],
    ) {
        let stage = case.stage(Mode::Browse);
        let pictures = [0, 1].map(|index| {
            let stage = case.stage_for(views[index], is_market_map);
            let place = Place::at(any_node(&stage, picks[index]));
            lay_out(views[index], &stage, &place).items().to_vec()
        });

        let mut items = pictures[0].clone();
        for step in 1..12 {
            items = between(&stage, items, pictures[step % 2].clone(), 0.4);
            prop_assert!(items.len() <= 4 * (pictures[0].len() + pictures[1].len()));
            for item in &items {
                prop_assert!(item.shape.polygon().corners().iter().all(|corner| corner.is_finite()));
                prop_assert!(item.labels.iter().all(|label| label.line.center.is_finite()));
            }
        }
    }
}
