//! The scene part of the way from one to another.
//!
//! An item in both scenes moves from its old place to its new one. The others fade, and while they
//! do, sectors ride along with the cells around them, so that going in looks like a zoom.

use rustc_hash::FxHashMap;

use super::marks::{INVISIBLE, Marks, follow};
use super::{Finish, Item, Layer, Scene, Shape, Subject};
use crate::geometry::{Bearing, FloatExt, Sector};

/// `amount` runs from 0 at `from` to 1 at `to`.
pub fn blend(from: &Scene, to: &Scene, amount: f32) -> Scene {
    let (old, new) = (by_subject(from), by_subject(to));
    let pairs = || {
        to.items
            .iter()
            .filter_map(|item| Some((*old.get(&item.subject)?, item)))
    };
    let (forwards, backwards) = (
        Ride::new(pairs()),
        Ride::new(pairs().map(|(old, new)| (new, old))),
    );
    let leaving = from
        .items
        .iter()
        .filter(|item| !new.contains_key(&item.subject));
    let mut items: Vec<Item> = leaving.map(|item| fade(item, &forwards, amount)).collect();
    items.extend(to.items.iter().map(|item| match old.get(&item.subject) {
        Some(earlier) => travel(earlier, item, amount),
        None => fade(item, &backwards, 1.0 - amount),
    }));
    items.retain(|item| item.opacity > INVISIBLE);
    // Cells that are fading lie under those that stay.
    items.sort_by_key(|item| (item.layer, item.layer == Layer::Tree && item.opacity >= 1.0));
    Scene {
        items,
        background: from.background.mix(to.background, amount),
        ..*to
    }
}

fn by_subject(scene: &Scene) -> FxHashMap<Subject, &Item> {
    scene
        .items
        .iter()
        .map(|item| (item.subject, item))
        .collect()
}

/// An item that is in only one of the scenes, `away` from it by 0 to 1.
fn fade(item: &Item, ride: &Ride, away: f32) -> Item {
    let offset = item.offstage * away;
    let shape = match &item.shape {
        Shape::Sector(sector) => Shape::Sector(sector.lerp(&ride.carry(sector), away)),
        Shape::Rect(rect) => Shape::Rect(rect.moved(offset)),
        Shape::Polygon(polygon) => Shape::Polygon(polygon.moved(offset)),
    };
    let clip = if item.layer == Layer::Rows {
        item.clip.map(|clip| clip.moved(offset))
    } else {
        item.clip
    };
    let (opacity, presence) = match item.shape {
        Shape::Sector(_) => (1.0 - away.powi(3), 1.0 - away),
        // A sheet is out of the way early, so that what it led to can be watched.
        _ if item.layer >= Layer::Sheet => ((1.25 - 2.5 * away).clamp(0.0, 1.0), 1.0),
        _ => (1.0 - away, 1.0),
    };
    let (marks, tap) = (
        Marks::carried(item, &shape).faded(presence),
        follow(item.tap, &item.shape, &shape),
    );
    marks.onto(Item {
        shape,
        tap,
        clip,
        opacity: item.opacity * opacity,
        labels: Vec::new(),
        icons: Vec::new(),
        image: item.image.clone(),
        ..*item
    })
}

fn travel(from: &Item, to: &Item, amount: f32) -> Item {
    let shape = match (&from.shape, &to.shape) {
        (from, to) if from == to => to.clone(),
        (Shape::Rect(from), Shape::Rect(to)) => Shape::Rect(from.lerp(*to, amount)),
        (Shape::Sector(from), Shape::Sector(to)) if from.fan == to.fan => {
            Shape::Sector(from.lerp(to, amount))
        }
        (from, to) => Shape::Polygon(from.polygon().morph(&to.polygon(), amount)),
    };
    let marks = Marks::carried(from, &shape).towards(Marks::carried(to, &shape), amount);
    marks.onto(Item {
        tap: follow(to.tap, &to.shape, &shape),
        shape,
        fill: from.fill.mix(to.fill, amount),
        finish: Finish {
            radius: from.finish.radius.lerp(to.finish.radius, amount),
            hollow: from.finish.hollow && to.finish.hollow,
            ..to.finish
        },
        opacity: from.opacity.lerp(to.opacity, amount),
        clip: from
            .clip
            .zip(to.clip)
            .map(|(from, to)| from.lerp(to, amount)),
        labels: Vec::new(),
        icons: Vec::new(),
        image: to.image.clone(),
        ..*to
    })
}

/// How the sectors that are in both scenes move, as maps of bearings and of radii.
struct Ride {
    bearings: Vec<(f32, f32)>,
    radii: Vec<(f32, f32)>,
}

impl Ride {
    fn new<'a>(pairs: impl Iterator<Item = (&'a Item, &'a Item)>) -> Self {
        let sectors = pairs.filter_map(|pair| match (&pair.0.shape, &pair.1.shape) {
            (Shape::Sector(from), Shape::Sector(to))
                if from.fan == to.fan && matches!(pair.0.subject, Subject::Branch(_)) =>
            {
                Some((*from, *to))
            }
            _ => None,
        });
        let sectors: Vec<(Sector, Sector)> = sectors.collect();
        let bearings = sectors
            .iter()
            .flat_map(|(from, to)| [(from.from.0, to.from.0), (from.to.0, to.to.0)]);
        let innermost = sectors.iter().min_by(|a, b| {
            a.0.inner
                .min(a.1.inner)
                .total_cmp(&b.0.inner.min(b.1.inner))
        });
        let radii = innermost.into_iter().flat_map(|(from, to)| {
            [
                (0.0, 0.0),
                (from.inner, to.inner),
                (from.outer, to.outer),
                (1.0, 1.0),
            ]
        });
        Self {
            bearings: rising(bearings.collect()),
            radii: rising(radii.collect()),
        }
    }

    /// Where a sector of the first scene would be in the second.
    fn carry(&self, sector: &Sector) -> Sector {
        // A map may jump at a cell's edge, so each edge is read from just inside its cell.
        const INSIDE: f32 = 1e-5;
        let (from, inner) = (
            map(&self.bearings, sector.from.0 + INSIDE),
            map(&self.radii, sector.inner + INSIDE),
        );
        let (to, outer) = (
            map(&self.bearings, sector.to.0 - INSIDE),
            map(&self.radii, sector.outer - INSIDE),
        );
        let inner = if sector.inner == 0.0 { 0.0 } else { inner };
        let (from, to) = if sector.inner == 0.0 {
            (sector.from.0, sector.to.0)
        } else {
            (from, to.max(from))
        };
        Sector {
            fan: sector.fan,
            from: Bearing(from),
            to: Bearing(to),
            inner,
            outer: outer.max(inner),
        }
    }
}

/// The knots in order, without those that would make the map fall.
fn rising(mut knots: Vec<(f32, f32)>) -> Vec<(f32, f32)> {
    knots.sort_by(|a, b| a.0.total_cmp(&b.0).then(a.1.total_cmp(&b.1)));
    knots.dedup_by(|next, last| next.1 < last.1);
    knots
}

fn map(knots: &[(f32, f32)], value: f32) -> f32 {
    let next = knots.partition_point(|knot| knot.0 <= value);
    match (next.checked_sub(1).map(|last| knots[last]), knots.get(next)) {
        (Some(low), Some(high)) => value.remap(low.0, high.0, low.1, high.1),
        (Some(only), None) | (None, Some(&only)) => only.1,
        (None, None) => value,
    }
}
