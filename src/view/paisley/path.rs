//! Finds the way from the focus up to the root, and gives its steps to the circles.
//!
//! A range counts as a step, as the paper's alphabet layers do. Where there are more steps than
//! circles, the root keeps the last, and the one before it is the **ancestral ellipsis**.

use std::f32::consts::TAU;

use super::children::parent_of;
use super::spiral::CIRCLES;
use crate::geometry::{Circle, FloatExt};
use crate::tree::{Branch, NodeId};
use crate::view::Stage;

/// The steps of a longer path are not followed one by one.
const MOST_STEPS: usize = 48;
/// The most levels that the ellipsis shows.
const MOST_ELIDED_DOTS: usize = 12;

// The ellipsis's dots lie on a spiral. Its lengths are in radii of the ellipsis.
const OUTERMOST: f32 = 0.66;
const INNERMOST: f32 = 0.22;
const DOT_SPACING: f32 = 0.42;
const LARGEST_DOT: f32 = 0.17;
const SMALLEST_DOT: f32 = 0.11;

/// What one circle shows.
pub enum Link {
    Branch(Branch),
    /// The one nearest to the root comes first.
    Elided(Vec<Branch>),
}

pub struct Path {
    /// From the focus upwards, one for each circle.
    pub links: Vec<Link>,
    /// How many steps the focus lies below the root.
    pub depth: usize,
    /// How many slots a circle has, which decides the ranges on the way.
    pub capacity: usize,
}

impl Path {
    pub fn new(stage: &Stage, focus: Branch, capacity: usize) -> Self {
        let above = |&branch: &Branch| parent_of(stage, branch, capacity);
        let mut steps: Vec<Branch> = std::iter::successors(Some(focus), above)
            .take(MOST_STEPS)
            .collect();
        if steps.len() == MOST_STEPS && !steps.contains(&Branch::ROOT) {
            let tree = stage.listing.tree();
            let below_root = |&node: &NodeId| tree.parent(node) == Some(NodeId::ROOT);
            let first_step = tree
                .ancestry(focus.node())
                .find(below_root)
                .map(Branch::Node);
            steps.extend(first_step.filter(|step| !steps.contains(step)));
            steps.push(Branch::ROOT);
        }

        let depth = steps.len() - 1;
        if steps.len() <= CIRCLES {
            let links = steps.into_iter().map(Link::Branch).collect();
            return Self {
                links,
                depth,
                capacity,
            };
        }

        let elided: Vec<Branch> = steps.drain(CIRCLES - 2..depth).rev().collect();
        let mut links: Vec<Link> = steps.into_iter().map(Link::Branch).collect();
        links.insert(CIRCLES - 2, Link::Elided(evenly_chosen(&elided)));
        Self {
            links,
            depth,
            capacity,
        }
    }
}

impl Link {
    /// The step of it that lies nearest to the root.
    pub fn top(&self) -> Branch {
        match self {
            Self::Branch(branch) => *branch,
            Self::Elided(branches) => branches[0],
        }
    }
}

/// As many as the ellipsis shows, with the first and the last among them.
fn evenly_chosen(branches: &[Branch]) -> Vec<Branch> {
    let count = branches.len().min(MOST_ELIDED_DOTS);
    let choose = |index: usize| branches[index * (branches.len() - 1) / (count - 1).max(1)];
    (0..count).map(choose).collect()
}

/// So many dots in the ellipsis. They start at its right, and wind inwards.
pub fn elided_dots(ellipsis: Circle, count: usize) -> Vec<Circle> {
    let mut angle = 0.0;
    let dot = |index: usize| {
        let inwards = index as f32 / MOST_ELIDED_DOTS as f32;
        let radii = OUTERMOST.lerp(INNERMOST, inwards);
        let size = LARGEST_DOT.lerp(SMALLEST_DOT, inwards);
        let dot = Circle::new(ellipsis.at(angle, radii), size * ellipsis.radius);
        angle += (DOT_SPACING / radii).max(TAU / (count + 1) as f32);
        dot
    };
    (0..count).map(dot).collect()
}
