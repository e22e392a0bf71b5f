//! Shades nodes by how long ago they were modified. A folder is as young as the youngest thing
//! in it.

use super::{Meanings, Shade, Shades};
use crate::tree::{Period, Timestamp, Tree};

pub fn by_age(tree: &Tree, now: Timestamp) -> Shades {
    let shade_of_time = |time| shade_of_period(Period::position_of(time, now));
    let shades = newest_times(tree)
        .iter()
        .map(|time| time.map_or(Shade::Unknown, shade_of_time))
        .collect();
    let legend = Period::ALL
        .iter()
        .enumerate()
        .map(|(position, period)| (period.name.to_owned(), shade_of_period(position)))
        .collect();
    Shades {
        shades,
        meanings: Meanings::InLegend,
        legend,
        totals: Vec::new(),
        title: None,
    }
}

/// The latest time at or below each node.
fn newest_times(tree: &Tree) -> Vec<Option<Timestamp>> {
    let mut newest: Vec<_> = tree.nodes().map(|node| tree.modified(node)).collect();
    for node in tree.nodes().rev() {
        if tree.is_present(node) {
            let parent = tree.parents[node.index()];
            newest[parent.index()] = newest[parent.index()].max(newest[node.index()]);
        }
    }
    newest
}

/// The latest period is at the top of the scale.
fn shade_of_period(position: usize) -> Shade {
    let oldest = Period::ALL.len() - 1;
    Shade::Level(1.0 - position as f32 / oldest as f32)
}
