//! Shades nodes by how long ago they were modified. A folder is as young as the youngest thing
//! in it.

use super::{Meanings, Shade, Shades};
use crate::tree::{Kind, Timestamp, Tree};

/// In seconds.
const DAY: u32 = 86_400;

/// Each age group's name and greatest age in seconds, the youngest first.
const AGE_GROUPS: [(&str, u32); 5] = [
    ("Past day", DAY),
    ("Past week", 7 * DAY),
    ("Past month", 31 * DAY),
    ("Past year", 365 * DAY),
    ("Older", u32::MAX),
];

pub fn by_age(tree: &Tree, now: Timestamp) -> Shades {
    let shades = newest_times(tree)
        .iter()
        .map(|time| time.map_or(Shade::Unknown, |time| shade_of_time(time, now)))
        .collect();
    let legend = AGE_GROUPS
        .iter()
        .enumerate()
        .map(|(group, &(name, _))| (name.to_owned(), shade_of_group(group)))
        .collect();
    Shades {
        shades,
        meanings: Meanings::InLegend,
        legend,
        title: None,
    }
}

/// The latest time at or below each node.
fn newest_times(tree: &Tree) -> Vec<Option<Timestamp>> {
    let mut newest: Vec<_> = tree.nodes().map(|node| tree.modified(node)).collect();
    for node in tree.nodes().rev() {
        if tree.kind(node) != Kind::Removed {
            let parent = tree.parents[node.index()];
            newest[parent.index()] = newest[parent.index()].max(newest[node.index()]);
        }
    }
    newest
}

fn shade_of_time(time: Timestamp, now: Timestamp) -> Shade {
    let age = now.0.saturating_sub(time.0);
    let group = AGE_GROUPS.iter().position(|&(_, max_age)| age <= max_age);
    group.map_or(Shade::Unknown, shade_of_group)
}

/// The youngest group is at the top of the scale.
fn shade_of_group(group: usize) -> Shade {
    let oldest_group = AGE_GROUPS.len() - 1;
    Shade::Level(1.0 - group as f32 / oldest_group as f32)
}
