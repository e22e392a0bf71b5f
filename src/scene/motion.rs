//! What holds an item in its place in a picture. No view animates, but each says this of its items,
//! so that a [blend](super::blend()) can move them as a whole.

use super::Subject;
use crate::geometry::Sector;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Motion {
    /// Its shape says all that there is to know.
    #[default]
    Free,
    /// A rectangle of the stack, which has its parent to its left and its siblings above and below.
    Row,
    /// One of the polygons that tile the screen.
    Tile(Tiling),
    /// A circle on the paisley's spiral. It grows out of its node's dot, and shrinks back into it.
    Bead,
    /// It lies on the bead that has this subject, and goes where that goes.
    With(Subject),
}

/// Where a tile lies among the rays of its picture.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Tiling {
    /// It fills this sector, but for the corners that its chords cut off.
    Wedge(Sector),
    /// It is one of several tiles in this sector.
    WithinWedge(Sector),
    /// The picture has no rays that all its tiles share.
    Loose,
}

impl Tiling {
    pub fn sector(self) -> Option<Sector> {
        match self {
            Self::Wedge(sector) | Self::WithinWedge(sector) => Some(sector),
            Self::Loose => None,
        }
    }
}
