//! Finds where a sector that is in only one of two scenes would lie in the other.
//!
//! A sector is a box in two coordinates, bearing and radius. The sectors that are in both scenes
//! show what happens to each coordinate: every edge gives one old value and its new one. Straight
//! lines between those knots make a map for all other values.
//!
//! ```text
//! old bearings  0        1    2        3     The user goes into B, so the map takes
//!               |    A   |  B |    C   |     1 to 0 and 2 to 3. Beyond its knots it
//!                  .----'      '----.        is flat, which squeezes A and C to
//!               |           B          |     nothing at the two ends of the sweep.
//! new bearings  0                      3
//! ```
//!
//! Rings differ from branch to branch, so radii have a map for each sector. It is made from the
//! cells that lie on the same rays, which keeps a child flush with its parent.

use super::rising_map::{Knot, RisingMap};
use crate::geometry::{Bearing, Sector};
use crate::scene::{Item, Shape, Subject};
use crate::sorting::CompactSort;

/// A map may jump at a cell's edge, so each edge is read from this far inside its cell.
const JUST_INSIDE: f32 = 1e-5;

/// How the sectors that are in both scenes move from the first to the second.
pub struct Zoom {
    bearings: RisingMap,
    /// Each as it is in the first scene and in the second. The nearest to the root comes first.
    sectors: Vec<(Sector, Sector)>,
}

impl Zoom {
    /// Each pair is one item, as it is in the first scene and in the second.
    pub fn new<'a>(pairs: impl Iterator<Item = (&'a Item, &'a Item)>) -> Self {
        let mut sectors: Vec<(Sector, Sector)> = Vec::new();
        for (old_item, new_item) in pairs {
            if let Shape::Sector(old) = &old_item.shape
                && let Shape::Sector(new) = &new_item.shape
                && old.fan == new.fan
                && matches!(old_item.subject, Subject::Branch(_))
            {
                sectors.push((*old, *new));
            }
        }

        let nearest_radius = |(old, new): &(Sector, Sector)| old.inner.min(new.inner);
        sectors.compact_sort_by(|one, other| nearest_radius(one).total_cmp(&nearest_radius(other)));

        let bearings = sectors.iter().flat_map(|(old, new)| {
            [
                Knot::new(old.from.0, new.from.0),
                Knot::new(old.to.0, new.to.0),
            ]
        });
        Self {
            bearings: RisingMap::new(bearings.collect()),
            sectors,
        }
    }

    /// Where a sector of the first scene would be in the second.
    pub fn apply(&self, sector: &Sector) -> Sector {
        let radii = self.radii_along(sector);
        // What reaches the rim stays there, so that the screen is always full.
        let outer = if sector.outer < 1.0 {
            radii.at(sector.outer - JUST_INSIDE)
        } else {
            1.0
        };

        // The cell at the root only grows or shrinks.
        if sector.inner == 0.0 {
            return Sector {
                inner: 0.0,
                outer: outer.max(0.0),
                ..*sector
            };
        }

        let inner = radii.at(sector.inner + JUST_INSIDE);
        let from = self.bearings.at(sector.from.0 + JUST_INSIDE);
        let to = self.bearings.at(sector.to.0 - JUST_INSIDE);
        Sector {
            fan: sector.fan,
            from: Bearing(from),
            to: Bearing(to.max(from)),
            inner,
            outer: outer.max(inner),
        }
    }

    /// The map from the cells that have all of a sector's rays. The cell nearest to the root also
    /// speaks for the branches that have none.
    fn radii_along(&self, sector: &Sector) -> RisingMap {
        let has_rays = |(old, _): &&(Sector, Sector)| {
            old.from.0 <= sector.from.0 + JUST_INSIDE && old.to.0 >= sector.to.0 - JUST_INSIDE
        };
        let innermost = self.sectors.first();
        let in_line = self.sectors.iter().skip(1).filter(has_rays);

        let mut knots = vec![Knot::new(0.0, 0.0), Knot::new(1.0, 1.0)];
        for (old, new) in innermost.into_iter().chain(in_line) {
            knots.push(Knot::new(old.inner, new.inner));
            knots.push(Knot::new(old.outer, new.outer));
        }
        RisingMap::new(knots)
    }
}
