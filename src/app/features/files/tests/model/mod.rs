//! A seeded model of a user who does random things to files, on disks that fail and change.
//!
//! Every version of every file has bytes of its own, so the test can tell from the disks alone
//! whether any was lost or torn. `ERELT_SEEDS` sets how many seeds are tried.

mod user;
mod world;

use std::cell::RefCell;
use std::collections::BTreeMap;

use user::{Habits, User};
use world::World;

use crate::files::testing::Sandbox;

const TURNS: usize = 60;

fn seeds() -> std::ops::Range<u64> {
    0..std::env::var("ERELT_SEEDS").map_or(40, |count| count.parse().unwrap())
}

/// A model that never met the hard cases would prove nothing.
#[track_caller]
fn assert_all_were_met(met: &BTreeMap<String, usize>, cases: &[&str]) {
    println!("{met:#?}");
    for case in cases {
        assert!(met.contains_key(*case), "never met: {case}");
    }
}

#[test]
fn every_byte_that_the_user_did_not_agree_to_lose_is_still_there() {
    Sandbox::run(|sandbox| {
        let mut met = BTreeMap::new();
        for seed in seeds() {
            let world = RefCell::new(World::new(sandbox, seed, "700k"));
            let mut user = User::new(&world, seed, Habits::Reckless, &mut met);
            for _ in 0..TURNS {
                user.take_turn();
            }
            drop(user);
            world.into_inner().unmount();
        }
        let titles = [
            "Delete for good?",
            "No trash takes it. Delete for good?",
            "Empty the trash?",
            "Stopped halfway",
        ];
        assert_all_were_met(&met, &titles);
        assert_all_were_met(
            &met,
            &[
                "killed",
                "asked again",
                "agreed loss",
                "replace",
                "Not all of it worked",
            ],
        );
    });
}

#[test]
fn undoing_everything_brings_every_name_and_byte_back_even_after_errors() {
    Sandbox::run(|sandbox| {
        let mut met = BTreeMap::new();
        for seed in seeds() {
            let world = RefCell::new(World::new(sandbox, seed, "200m"));
            for round in 0..4 {
                let before = world.borrow().visible_tree();
                let mut user = User::new(&world, seed * 4 + round, Habits::Careful, &mut met);
                for _ in 0..TURNS / 8 {
                    user.take_turn();
                }
                user.undo_everything();
                assert_eq!(world.borrow().visible_tree(), before, "{}", user.diary());
            }
            world.into_inner().unmount();
        }
        assert_all_were_met(
            &met,
            &[
                "replace",
                "keep-both",
                "confirm",
                "move",
                "Not all of it worked",
                "Stopped halfway",
            ],
        );
    });
}
