//! A tile is one cell of a RELT picture, once it has its place and before it has its label.

use crate::geometry::{Point, Polygon};
use crate::scene::{Color, Piece, Subject, Tiling};
use crate::view::Stage;

/// A cell's hue comes this much from its own place in the sweep, and else from its trunk's.
const OWN_HUE_SHARE: f32 = 0.28;

pub struct Tile {
    pub subject: Subject,
    /// How many levels below the focus it lies.
    pub level: usize,
    /// For [`Subject::More`], how many siblings it stands for.
    pub count: usize,
    pub polygon: Polygon,
    pub tiling: Tiling,
    /// Whether each of its two rays parts two of the focus's branches, and so has a wider gap.
    pub seams: [bool; 2],
    /// The groups of which it is the last tile, and which are to have wider gaps too.
    pub ended_groups: Vec<GroupOutline>,
    /// Whether its children have tiles too.
    pub is_open: bool,
    /// Whether it is a sector's on a market map, and lies in the middle of the stocks.
    pub is_among_children: bool,
    pub tint: Tint,
    pub lettering: Lettering,
    /// What is drawn on it of the nodes that it holds.
    pub pieces: Vec<Piece>,
}

/// The edge of a node and all below it, on a market map.
#[derive(Clone)]
pub struct GroupOutline {
    pub polygon: Polygon,
    /// How many levels below the focus the node lies.
    pub level: usize,
}

/// The way in which a label runs, if it fits so.
#[derive(Clone, Copy)]
pub enum Lettering {
    Level,
    /// Along the ray from this point.
    Along(Point),
    /// Level if the whole name fits so, and else along the ray from this point.
    LevelOrAlong(Point),
}

/// What decides a cell's colour, where that follows the branch.
#[derive(Clone, Copy, Default)]
pub struct Tint {
    /// Which of the focus's children it is, or lies under.
    pub trunk: usize,
    /// Where the middle of that lies in the sweep, and where its own does, from 0 to 1.
    pub trunk_position: f32,
    pub position: f32,
    /// From 0 in the first ring to 1 for the faintest.
    pub depth: f32,
}

impl Tint {
    /// The hue stays near the trunk's, so that a branch reads as one family of colours.
    pub fn color(self, stage: &Stage, subject: Subject) -> Color {
        stage.shade_of(subject).unwrap_or_else(|| {
            let own_offset = OWN_HUE_SHARE * (self.position - self.trunk_position);
            let along = self.trunk_position + own_offset;
            stage.theme.branch(along, self.trunk, self.depth)
        })
    }
}
