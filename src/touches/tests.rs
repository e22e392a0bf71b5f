use proptest::prelude::*;

use super::*;
use crate::geometry::vec2;
use crate::tree::testing::{flat_tree, random_tree, seeded};

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn leaves_are_reached_by_touch_alone_in_every_view(seed: u64, nodes in 2..400_usize, size in 0..3_usize) {
        let mut app = Headless::new(random_tree(seed, nodes));
        app.send(Event::Resize([vec2(390.0, 844.0), vec2(320.0, 568.0), vec2(844.0, 390.0)][size]));
        let table = measure(app, Trial { targets: 12, seed }, None, None);
        prop_assert_eq!(table.map(|table| table.results.len()), Ok(9));
    }
}

#[test]
fn one_of_many_siblings_is_reached_in_every_view_and_by_a_scrub_and_a_tap_in_the_list() {
    let app = Headless::new(flat_tree((0..5000).map(|number| number.to_string())));
    assert_eq!(
        measure(
            app,
            Trial {
                targets: 5,
                seed: 1
            },
            None,
            None
        )
        .unwrap()
        .results[0]
            .most,
        2
    );
}
