//! Shades nodes by how they have changed since an earlier tree.

use std::cmp::Ordering;

use super::{Meanings, Shade, Shades};
use crate::tree::{Growth, Tree};

// The classes are chosen for the colours that the theme gives them.
const NEW: Shade = Shade::Class(2);
const GROWN: Shade = Shade::Class(5);
const SAME: Shade = Shade::Unknown;
const SHRUNK: Shade = Shade::Class(0);

const LEGEND: [(&str, Shade); 4] = [
    ("New", NEW),
    ("Grown", GROWN),
    ("Same", SAME),
    ("Shrunk", SHRUNK),
];

pub fn by_growth(tree: &Tree, growth: &Growth) -> Shades {
    let shade_of = |node| {
        let Some(before) = growth.before(node) else {
            return NEW;
        };
        match tree.weight(node).total_cmp(&before) {
            Ordering::Greater => GROWN,
            Ordering::Equal => SAME,
            Ordering::Less => SHRUNK,
        }
    };
    Shades {
        shades: tree.nodes().map(shade_of).collect(),
        meanings: Meanings::InLegend,
        legend: LEGEND.map(|(name, shade)| (name.to_owned(), shade)).into(),
        totals: Vec::new(),
        title: None,
    }
}
