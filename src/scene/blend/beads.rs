//! Finds where the circles of a paisley are in a transition, and so all that lies on them.
//!
//! A circle that is in both scenes travels from one place to the other. So does one that the other
//! scene has only as a dot, with a name or without.

use rustc_hash::FxHashMap;

use crate::geometry::{Circle, Stretch};
use crate::scene::{Figure, Item, Motion, Subject};
use crate::tree::{Branch, NodeId};

/// How each bead of one scene, with what lies on it, has moved on its way to another.
pub struct Beads(FxHashMap<Subject, Stretch>);

impl Beads {
    /// `away` runs from 0 at the `own` scene to 1 at the `other`.
    pub fn new(own: &[&Item], other: &[&Item], away: f32) -> Self {
        let mut stretches = FxHashMap::default();
        for bead in own.iter().filter(|item| item.motion == Motion::Bead) {
            if let Some(start) = bead.shape.circle() {
                // With nowhere to go, it shrinks where it is.
                let end = circle_of(bead.subject, other).unwrap_or(start.scaled(0.0));
                let stretch = Stretch::between_circles(start, start.lerp(end, away));
                stretches.insert(bead.subject, stretch);
            }
        }
        Self(stretches)
    }

    /// `None` for an item that is no bead, and lies on none.
    pub fn stretch_of(&self, item: &Item) -> Option<Stretch> {
        match item.motion {
            Motion::Bead => self.0.get(&item.subject).copied(),
            Motion::With(bead) => self.0.get(&bead).copied(),
            Motion::Free | Motion::Row | Motion::Tile(_) => None,
        }
    }
}

fn circle_of(subject: Subject, items: &[&Item]) -> Option<Circle> {
    match (items.iter().find(|item| item.subject == subject), subject) {
        (Some(item), _) => item.shape.circle(),
        (None, Subject::Branch(Branch::Node(node))) => dot_of(node, items),
        (None, _) => None,
    }
}

/// A node may have a dot in two circles. That in the frontmost is nearer to the focus.
fn dot_of(node: NodeId, items: &[&Item]) -> Option<Circle> {
    let patterns = items.iter().rev().flat_map(|item| &item.texture.patterns);
    let mut pieces = patterns.flat_map(|pattern| pattern.pieces.iter());
    pieces.find_map(|piece| match piece.figure {
        Figure::Dot(dot) if piece.node == Some(node) => Some(dot),
        _ => None,
    })
}
