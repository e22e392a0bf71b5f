use proptest::prelude::*;

use super::*;
use crate::tree::testing::seeded;

fn phone() -> Rect {
    Rect::new(Vec2::ZERO, vec2(390.0, 736.0))
}

#[test]
fn equal_area_rays_end_where_the_papers_formula_says() {
    let fan = Fan::new(phone(), Vec2::ZERO);
    let end = |share: f64| fan.point(fan.bearing(Spacing::Area, share), 1.0);
    assert!(end(0.2).abs_diff_eq(vec2(390.0, 2.0 * 0.2 * 736.0), 0.01));
    assert!(end(0.9).abs_diff_eq(vec2(2.0 * 0.1 * 390.0, 736.0), 0.01));
}

#[test]
fn a_phone_has_917_dp_of_thickness() {
    assert_eq!(
        Fan::new(phone(), Vec2::ZERO)
            .measure(Spacing::Thickness)
            .round(),
        917.0
    );
}

#[test]
fn a_polygon_too_thin_for_its_inset_vanishes() {
    let sliver = Rect::new(Vec2::ZERO, vec2(100.0, 3.0)).polygon();
    assert_eq!(sliver.inset(1.0).area(), 98.0);
    assert!(sliver.inset(2.0).corners().is_empty());
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_point_is_found_again_from_its_bearing_and_radius(root in (0.05..0.95_f32, 0.0..1.0_f32), at in (0.0..390.0_f32, 0.0..736.0_f32)) {
        let fan = Fan::new(phone(), vec2(root.0, root.1.round()));
        let polar = fan.locate(at.into());
        prop_assert!(fan.point(polar.bearing, polar.radius).abs_diff_eq(at.into(), 0.05));
    }

    #[test]
    fn a_sector_has_the_share_of_the_area_that_it_sweeps(root in (0.0..1.0_f32, 0.0..1.0_f32), from in 0.0..0.5, share in 0.01..0.5_f64) {
        let fan = Fan::new(phone(), root.into());
        let [from, to] = [from, from + share].map(|swept| fan.bearing(Spacing::Area, swept));
        let area = Sector { fan, from, to, inner: 0.0, outer: 1.0 }.polygon().area();
        prop_assert!((f64::from(area) / (390.0 * 736.0) - share).abs() < 1e-4);
    }
}
