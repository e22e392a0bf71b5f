//! Finds a place for an open lot's own tile, its **header**, where that has room for its name.

use super::treemap::{around_middle, lengthways, share, squarify};
use crate::geometry::{Axis, Point, Polygon, Vec2};
use crate::view::relt::Relt;

/// How long a name two lines hold, over that which one of their length does.
const TWO_LINES_GAIN: f32 = 1.5;
const CLEARLY_MORE: f32 = 1.2;

/// What a lot asks of its header.
#[derive(Clone, Copy)]
pub struct Header {
    /// In square dp.
    pub area: f32,
    /// The size of its name in one line, in dp.
    pub name_box: Vec2,
}

impl Header {
    /// The header, and a tile for each of the children's `areas`. A multi-centric header lies amid
    /// those, unless it would have clearly less room for its name there.
    pub fn divide(
        self,
        whole: &Polygon,
        areas: &[f32],
        view: Relt,
        root: Point,
    ) -> (Polygon, Vec<Polygon>) {
        let (band, rest) = self.band(whole, areas.iter().sum(), root);
        if view == Relt::Multicentric {
            let (middle, around) = around_middle(whole, self.area, areas);
            if !self.is_clearly_better(&band, &middle) {
                return (middle, around);
            }
        }
        (band, squarify(&rest, areas, root))
    }

    /// Cuts the header off the end that is nearest to the root, unless another side is better.
    fn band(self, whole: &Polygon, childrens_area: f32, root: Point) -> (Polygon, Polygon) {
        let own_share = share(self.area, self.area + childrens_area);
        let outwards = lengthways(whole, root);

        let (mut band, mut rest) = whole.split(outwards, own_share);
        for direction in [outwards.perp(), -outwards.perp(), -outwards] {
            let (other, its_rest) = whole.split(direction, own_share);
            if self.is_clearly_better(&other, &band) {
                band = other;
                rest = its_rest;
            }
        }
        (band, rest)
    }

    fn is_clearly_better(self, one: &Polygon, other: &Polygon) -> bool {
        self.fitting_length(one) > CLEARLY_MORE * self.fitting_length(other)
    }

    /// How many dp of the name fit into a tile, level or upright, in one line or two.
    fn fitting_length(self, tile: &Polygon) -> f32 {
        let origin = tile.centroid();
        let mut longest = 0.0_f32;
        for direction in [Vec2::X, Vec2::Y] {
            for (lines, gain) in [(1.0, 1.0), (2.0, TWO_LINES_GAIN)] {
                let room = tile.room_along(Axis { origin, direction }, lines * self.name_box.y);
                longest = longest.max(room.map_or(0.0, |room| gain * (room.end - room.start)));
            }
        }
        longest.min(self.name_box.x)
    }
}
