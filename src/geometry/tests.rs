//! Checks the fan against known figures and its own inverse, and the inset of a thin polygon.

use proptest::prelude::*;

use super::*;
use crate::tree::testing::seeded;

const WIDTH: f32 = 390.0;
const HEIGHT: f32 = 736.0;

fn phone() -> Rect {
    Rect::new(Vec2::ZERO, vec2(WIDTH, HEIGHT))
}

#[test]
fn equal_area_rays_end_where_the_papers_formula_says() {
    let fan = Fan::new(phone(), Vec2::ZERO);
    let end = |share: f64| fan.point(fan.bearing(Spacing::Area, share), 1.0);

    assert!(end(0.2).abs_diff_eq(vec2(WIDTH, 2.0 * 0.2 * HEIGHT), 0.01));
    assert!(end(0.9).abs_diff_eq(vec2(2.0 * 0.1 * WIDTH, HEIGHT), 0.01));
}

#[test]
fn a_phone_has_917_dp_of_thickness() {
    let fan = Fan::new(phone(), Vec2::ZERO);
    assert_eq!(fan.measure(Spacing::Thickness).round(), 917.0);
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
    fn a_point_is_found_again_from_its_bearing_and_radius(
        (root_x, root_y) in (0.05..0.95_f32, 0.0..1.0_f32),
        (x, y) in (0.0..WIDTH, 0.0..HEIGHT),
    ) {
        let fan = Fan::new(phone(), vec2(root_x, root_y.round()));
        let point = vec2(x, y);

        let polar = fan.locate(point);
        prop_assert!(fan.point(polar.bearing, polar.radius).abs_diff_eq(point, 0.05));
    }

    #[test]
    fn a_sector_has_the_share_of_the_area_that_it_sweeps(
        root in (0.0..1.0_f32, 0.0..1.0_f32),
        share_before in 0.0..0.5_f64,
        share in 0.01..0.5_f64,
    ) {
        let fan = Fan::new(phone(), root.into());
        let sector = Sector {
            fan,
            from: fan.bearing(Spacing::Area, share_before),
            to: fan.bearing(Spacing::Area, share_before + share),
            inner: 0.0,
            outer: 1.0,
        };

        let actual_share = f64::from(sector.polygon().area()) / f64::from(WIDTH * HEIGHT);
        prop_assert!((actual_share - share).abs() < 1e-4);
    }
}
