//! A pattern is all that is drawn on a cell without being a cell: the small stocks of a market map,
//! the stack's thinnest rows, and the dots and threads in a paisley's circle.
//!
//! There may be thousands of such pieces. As items, each would be labelled, matched in a transition
//! and read aloud. As a pattern they simply move with the cell that they lie on.

use std::sync::Arc;

use super::Color;
use crate::geometry::{Circle, Point, Polygon, Rect, Stretch};
use crate::tree::NodeId;

#[derive(Clone, Debug, PartialEq)]
pub struct Pattern {
    /// From back to front.
    pub pieces: Arc<[Piece]>,
    pub opacity: f32,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Piece {
    /// The node that it shows, if it is more than an ornament.
    pub node: Option<NodeId>,
    /// How many levels below the focus it lies.
    pub level: usize,
    /// Whether a finger on it touches that node, and not the cell that it lies on.
    pub is_touchable: bool,
    pub figure: Figure,
    pub color: Color,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Figure {
    /// It is drawn with a gap around it.
    Tile(Polygon),
    /// It may be thinner than a pixel, and is drawn with a gap above and below.
    Row(Rect),
    Dot(Circle),
    /// It hides the pieces behind it with the cell's fill, whatever that is at the moment.
    Clearing(Polygon),
    /// Its width in dp stays the same when it is stretched.
    Line {
        points: Vec<Point>,
        width: f32,
    },
}

impl Pattern {
    pub fn new(pieces: Vec<Piece>) -> Self {
        Self {
            pieces: pieces.into(),
            opacity: 1.0,
        }
    }

    /// The same pieces, each with another figure.
    pub fn mapped(&self, map: impl Fn(&Figure) -> Figure) -> Self {
        let mapped = |piece: &Piece| Piece {
            figure: map(&piece.figure),
            ..*piece
        };
        Self {
            pieces: self.pieces.iter().map(mapped).collect(),
            opacity: self.opacity,
        }
    }
}

impl Piece {
    /// One that shows no node.
    pub fn ornament(figure: Figure, color: Color) -> Self {
        Self {
            node: None,
            level: 0,
            is_touchable: false,
            figure,
            color,
        }
    }
}

impl Figure {
    /// Its outline, before any gap. That of a line is the line itself.
    pub fn polygon(&self) -> Polygon {
        match self {
            Self::Tile(polygon) | Self::Clearing(polygon) => polygon.clone(),
            Self::Row(rect) => rect.polygon(),
            Self::Dot(circle) => circle.polygon(),
            Self::Line { points, .. } => Polygon::new(points.iter().copied()),
        }
    }

    pub fn stretched(&self, stretch: Stretch) -> Self {
        match self {
            Self::Tile(polygon) => Self::Tile(stretch.polygon(polygon)),
            Self::Row(rect) => Self::Row(stretch.rect(*rect)),
            Self::Dot(circle) => Self::Dot(stretch.circle(*circle)),
            Self::Clearing(polygon) => Self::Clearing(stretch.polygon(polygon)),
            Self::Line { points, width } => Self::Line {
                points: points.iter().map(|&point| stretch.point(point)).collect(),
                width: *width,
            },
        }
    }
}
