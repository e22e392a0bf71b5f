//! The simulated user finds its way in every view, which shows that a finger can.

use proptest::prelude::*;

use super::{MeasureOptions, measure};
use crate::app::Event;
use crate::geometry::vec2;
use crate::platform::Headless;
use crate::tree::testing::{flat_tree, random_tree, seeded};

/// A phone, a small phone, and a phone on its side.
const SCREENS: [[f32; 2]; 3] = [[390.0, 844.0], [320.0, 568.0], [844.0, 390.0]];

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn leaves_are_reached_by_touch_alone_in_every_view(
        seed: u64,
        nodes in 2..400_usize,
        screen in 0..SCREENS.len(),
    ) {
        let [width, height] = SCREENS[screen];
        let mut app = Headless::new(random_tree(seed, nodes));
        app.send(Event::Resize(vec2(width, height)));

        let measurement = measure(app, MeasureOptions { targets: 12, seed }, None, None);

        prop_assert_eq!(measurement.map(|measurement| measurement.results.len()), Ok(9));
    }
}

#[test]
fn one_of_many_siblings_is_reached_in_every_view_and_by_a_scrub_and_a_tap_in_the_list() {
    let app = Headless::new(flat_tree((0..5000).map(|number| number.to_string())));
    let trial = MeasureOptions {
        targets: 5,
        seed: 1,
    };

    let measurement = measure(app, trial, None, None).unwrap();

    let list = &measurement.results[0];
    assert_eq!(list.most, 2);
}
