use super::*;
use crate::tree::testing::seeded;

fn views() -> impl Strategy<Value = ViewKind> {
    prop::sample::select(<ViewKind as clap::ValueEnum>::value_variants())
}

/// Somewhere in the tree, as the view would show it.
fn somewhere(view: ViewKind, stage: &Stage, pick: prop::sample::Index) -> Box<dyn Layout> {
    let node = *pick.get(&stage.listing.tree().nodes().collect::<Vec<_>>());
    lay_out(
        view,
        stage,
        &view
            .view()
            .reveal(stage, &Place::default(), Branch::Node(node))
            .unwrap_or_default(),
    )
}

/// Two convex shapes are apart if one lies wholly outside an edge of the other.
fn are_apart(one: &Polygon, other: &Polygon) -> bool {
    let parts = |a: &Polygon, b: &Polygon| {
        a.edges().any(|(from, to)| {
            b.corners()
                .iter()
                .all(|&corner| (to - from).normalize().perp_dot(corner - from) < 0.05)
        })
    };
    parts(one, other) || parts(other, one)
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn labels_stay_inside_upright_and_legible(case in cases(), mode in modes(), view in views()) {
        let layout = lay_out(view, &case.stage(mode), &Place::default());
        for item in layout.items() {
            prop_assert!(labels_are_inside(item), "{item:?}");
            for label in &item.labels {
                prop_assert!(label.line.angle.abs() <= std::f32::consts::FRAC_PI_2 && label.color.contrast(item.fill) >= 4.5);
                prop_assert!(label.line.style.size >= 11.0 || mode == Mode::Paper);
            }
        }
    }

    #[test]
    fn any_node_can_be_revealed_in_every_view(case in cases(), mode in modes(), view in views(), pick: prop::sample::Index) {
        let stage = case.stage(mode);
        let branch = Branch::Node(*pick.get(&stage.listing.tree().nodes().collect::<Vec<_>>()));
        match view.view().reveal(&stage, &Place::default(), branch) {
            Some(place) => prop_assert!(lay_out(view, &stage, &place).items().iter().any(|item| item.subject == Subject::Branch(branch))),
            None => prop_assert_eq!(branch, Branch::ROOT),
        }
    }

    #[test]
    fn everything_is_on_screen_and_no_labels_overlap(case in cases(), view in views(), outlined: bool, pick: prop::sample::Index) {
        let stage = Stage { outlined, ..case.stage(Mode::Browse) };
        let layout = somewhere(view, &stage, pick);
        for item in layout.items().iter().filter(|item| item.clip.is_none()) {
            let screen = stage.area.shrunk(Vec2::splat(-0.01));
            prop_assert!(item.shape.polygon().corners().iter().all(|&corner| screen.contains(corner)), "{item:?}");
            prop_assert!(labels_are_inside(item), "{item:?}");
        }
        let boxes: Vec<Polygon> = layout.items().iter().flat_map(|item| &item.labels).map(|label| label.outline()).collect();
        prop_assert!(boxes.iter().enumerate().all(|(index, one)| boxes[..index].iter().all(|other| are_apart(one, other))));
    }

    #[test]
    fn every_item_is_hit_at_its_own_tap_point_and_is_there_once(case in cases(), view in views(), pick: prop::sample::Index) {
        let layout = somewhere(view, &case.stage(Mode::Browse), pick);
        let mut seen = std::collections::HashSet::new();
        for item in layout.items() {
            prop_assert!(seen.insert(item.subject), "{item:?}");
            let is_touchable = !matches!(item.subject, Subject::Decoration(_));
            prop_assert!(!is_touchable || layout.hit(item.tap) == Some(item.subject), "{item:?}");
        }
    }

    #[test]
    fn relt_tiles_the_screen_and_collapses_no_cell(case in cases(), multicentric: bool, weighted: bool, levels in prop::option::of(2..5_usize), pick: prop::sample::Index) {
        let stage = Stage { weighted, levels, branches: levels.map(|_| 3), ..case.stage(Mode::Browse) };
        let layout = somewhere(if multicentric { ViewKind::ReltMc } else { ViewKind::Relt }, &stage, pick);
        let cells = cells(&*layout);
        prop_assert!(cells.iter().all(|(_, polygon)| polygon.area() > 20.0), "{cells:?}");
        for point in case.points(stage.area).into_iter().filter(|&at| cells.iter().all(|(_, it)| it.clearance(at) > 0.05)) {
            let under: Vec<Subject> = cells.iter().filter(|(_, polygon)| polygon.contains(point)).map(|(item, _)| item.subject).collect();
            prop_assert_eq!(under, Vec::from_iter(layout.hit(point)));
            prop_assert!(layout.hit(point).is_some());
        }
    }
}
