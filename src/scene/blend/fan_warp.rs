//! Bends a picture around its root, so that one wedge opens like a fan or closes again.
//!
//! In a [`Fan`]'s coordinates that is a map of bearings and a map of radii. The wedge's two rays go
//! to the ends of the sweep, and its own ring to that of the focus. Every tile is bent by the same
//! maps, so neighbours stay flush.

use std::ops::Range;

use super::marks::Marks;
use super::progress_through;
use super::rising_map::{Knot, RisingMap};
use crate::geometry::{Bearing, Fan, FloatExt, Point, Polar, Polygon, Sector, Vec2};
use crate::scene::{Item, Motion, Shape, Texture, Tiling};
use crate::sorting::CompactSort;

/// An edge that will not stay straight is bent in pieces of about this many dp.
const PIECE_LENGTH: f32 = 12.0;
/// The part of the way in which chords become rings.
const SQUARING_OFF: Range<f32> = 0.0..0.06;
/// In dp.
const JUST_INSIDE: f32 = 0.05;
/// Two bearings or radii that differ by less than this are the same.
const SAME: f32 = 1e-4;

pub struct FanWarp {
    fan: Fan,
    bearings: RisingMap,
    radii: RisingMap,
    /// How much of the way to where the maps lead each point goes.
    amount: f32,
}

impl FanWarp {
    /// Takes a `cell` so much of the way to being the focus, which then lies in `root`.
    pub fn opening(cell: Sector, root: Sector, amount: f32) -> Self {
        Self::new(cell, root, amount, Knot::new)
    }

    /// Takes the focus so much of the way back to being that cell.
    pub fn closing(cell: Sector, root: Sector, amount: f32) -> Self {
        Self::new(cell, root, amount, |as_cell, as_root| {
            Knot::new(as_root, as_cell)
        })
    }

    fn new(cell: Sector, root: Sector, amount: f32, knot: impl Fn(f32, f32) -> Knot) -> Self {
        let bearings = vec![knot(cell.from.0, root.from.0), knot(cell.to.0, root.to.0)];
        let mut radii = vec![knot(cell.inner, 0.0), knot(1.0, 1.0)];
        if cell.outer < 1.0 {
            radii.push(knot(cell.outer, root.outer));
        }
        Self {
            fan: cell.fan,
            bearings: RisingMap::new(bearings),
            radii: RisingMap::new(radii),
            amount,
        }
    }

    pub fn apply_to_all(&self, tiles: &[&Item]) -> Vec<Item> {
        tiles.iter().filter_map(|tile| self.apply(tile)).collect()
    }

    fn apply(&self, tile: &Item) -> Option<Item> {
        let Motion::Tile(tiling) = tile.motion else {
            return None;
        };
        let wedge = tiling.sector()?;
        let polygon = tile.shape.polygon();
        let is_root = wedge.inner == 0.0;
        let outline = if is_root {
            self.outline_of_root(&polygon, &wedge)
        } else {
            self.outline(&polygon, &wedge)
        };
        let shape = self.polygon(&outline);

        let marks = Marks::of(tile);
        let marks = if is_root {
            marks.moved(shape.interior_point() - tile.tap, 0.0)
        } else {
            let from = marks.middle().unwrap_or(tile.tap);
            let to = self.point(from, &wedge);
            let turn = (from - self.fan.root).angle_to(to - self.fan.root);
            marks.moved(to - from, turn)
        };
        Some(marks.put_on(Item {
            tap: self.point(tile.tap, &wedge),
            shape: Shape::Polygon(shape),
            texture: Texture::default(),
            labels: Vec::new(),
            icons: Vec::new(),
            image: None,
            motion: Motion::Tile(Tiling::WithinWedge(self.sector(wedge))),
            ..*tile
        }))
    }

    /// A chord cuts off a corner of the screen. Swung away from there it would be a notch, so as
    /// the warp sets in, the chords move onto their rings.
    fn squared_off(&self, mut polar: Polar, ring: f32) -> Polar {
        polar.radius = polar
            .radius
            .lerp(ring, progress_through(SQUARING_OFF, self.amount));
        polar
    }

    pub fn sector(&self, sector: Sector) -> Sector {
        let bend = |bearing, radius| self.bend(Polar { bearing, radius });
        let first = bend(sector.from, sector.inner);
        let last = bend(sector.to, sector.outer);
        Sector {
            fan: self.fan,
            from: first.bearing,
            to: last.bearing,
            inner: first.radius,
            outer: last.radius,
        }
    }

    fn point(&self, point: Point, wedge: &Sector) -> Point {
        let Polar { bearing, radius } = self.bend(self.locate(point, wedge));
        self.fan.point(bearing, radius)
    }

    fn bend(&self, Polar { bearing, radius }: Polar) -> Polar {
        Polar {
            bearing: Bearing(bearing.0.lerp(self.bearings.at(bearing.0), self.amount)),
            radius: radius.lerp(self.radii.at(radius), self.amount),
        }
    }

    fn locate(&self, point: Point, wedge: &Sector) -> Polar {
        let mut polar = self.fan.locate(point);
        polar.bearing.0 = polar.bearing.0.clamp(wedge.from.0, wedge.to.0);
        polar
    }

    /// Where the sweep goes all the way round, its first ray is also its last. A point `inside` the
    /// polygon says which is meant.
    fn locate_corner(&self, corner: Point, inside: Point, wedge: &Sector) -> Polar {
        let mut polar = self.fan.locate(corner);
        let turn = self.fan.end().0;
        let nearby = self.locate(inside, wedge).bearing.0;
        if self.fan.is_closed() {
            polar.bearing.0 += turn * ((nearby - polar.bearing.0) / turn).round();
        }
        polar.bearing.0 = polar.bearing.0.clamp(wedge.from.0, wedge.to.0);
        polar
    }

    /// A polygon in the fan's coordinates, with further corners on the edges that will bend.
    fn outline(&self, polygon: &Polygon, wedge: &Sector) -> Vec<Polar> {
        let mut outline = Vec::new();
        for (from, to) in polygon.edges() {
            let inside = from.midpoint(to) + (to - from).normalize_or_zero().perp() * JUST_INSIDE;
            let start = self.locate_corner(from, inside, wedge);
            let end = self.locate_corner(to, inside, wedge);

            // An outline runs outwards, clockwise along its far edge, inwards, and back.
            let is_on_ray = (start.bearing.0 - end.bearing.0).abs() < SAME;
            let starts_near = if is_on_ray {
                start.radius < end.radius
            } else {
                end.bearing < start.bearing
            };
            let ring = if starts_near {
                wedge.inner
            } else {
                wedge.outer
            };
            outline.push(self.squared_off(start, ring));

            let is_on_ring = (start.radius - end.radius).abs() < SAME
                && (self.fan.locate(from.midpoint(to)).radius - end.radius).abs() < SAME;
            if !is_on_ray && !is_on_ring {
                outline.extend(
                    points_between(from, to)
                        .map(|point| self.squared_off(self.locate(point, wedge), ring)),
                );
            }
        }
        outline
    }

    /// The cell at the root opens into a ring, so it needs a near edge, which so far has no length.
    fn outline_of_root(&self, polygon: &Polygon, wedge: &Sector) -> Vec<Polar> {
        let end = self.fan.end();
        let is_far_edge = |&(from, to): &(Point, Point)| {
            let direction = (to - from).normalize_or(Vec2::X);
            direction.perp_dot(self.fan.root - from) > JUST_INSIDE
        };
        let mut outline = Vec::new();
        for (from, to) in polygon.edges().filter(is_far_edge) {
            let points = points_between(from, to).chain([from, to]);
            outline
                .extend(points.map(|point| self.squared_off(self.fan.locate(point), wedge.outer)));
        }
        outline.compact_sort_by(|one, other| one.bearing.0.total_cmp(&other.bearing.0));

        // One ray is both the first and the last of a closed sweep.
        let radius_of = |polar: Option<&Polar>| polar.map_or(0.0, |polar| polar.radius);
        let first = radius_of(outline.first());
        let last = radius_of(outline.last());
        let start = Bearing::default();
        let closing = [(end, last), (end, 0.0), (start, 0.0), (start, first)];
        outline.extend(closing.map(|(bearing, radius)| Polar { bearing, radius }));
        outline
    }

    /// An outline as it is bent. Its edges get a corner wherever they pass one of the screen's.
    fn polygon(&self, outline: &[Polar]) -> Polygon {
        let bent: Vec<Polar> = outline.iter().map(|&polar| self.bend(polar)).collect();
        let mut corners = Vec::with_capacity(bent.len());
        for (from, to) in bent.iter().zip(bent.iter().cycle().skip(1)) {
            corners.push(self.fan.point(from.bearing, from.radius));
            for corner in from.bearing.corners_until(to.bearing) {
                let radius = corner
                    .0
                    .remap(from.bearing.0, to.bearing.0, from.radius, to.radius);
                corners.push(self.fan.point(corner, radius));
            }
        }
        Polygon::new(corners)
    }
}

/// Evenly spaced points on an edge, without its ends.
fn points_between(from: Point, to: Point) -> impl Iterator<Item = Point> {
    let pieces = (from.distance(to) / PIECE_LENGTH).ceil() as u16;
    (1..pieces).map(move |piece| from.lerp(to, f32::from(piece) / f32::from(pieces)))
}
