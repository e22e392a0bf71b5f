//! Zooms from a tiling into the one that shows a branch of it, or back out.
//!
//! The **outer** picture has that branch as one of its cells, and the **inner** one as its focus.
//! Both are bent so that the branch has the same place in each. That place grows from the cell to
//! the whole screen, and early on the way the inner picture fades in over it. So every frame is a
//! tiling without cracks, though the two pictures cut the branch up differently.
//!
//! ```text
//! +---+---+---+      +--+-------+-+      +-----------+
//! | A | B | C |      |A |   B   |C|      |     B     |
//! |   |   |   |      |  +---+---+ |      +-----+-----+
//! +---+---+---+      +--+-1-+-2-+-+      +--1--+--2--+
//! ```
//!
//! A wedge opens like a fan. The level and upright edges of a market map would bend out of shape,
//! so there the wedge's rays only wipe the outer picture away. Any other cell is framed, and
//! the frame grows as a camera's would. So is a market's sector around a root in the middle.

use std::ops::Range;

use super::dissolve::{faded, stretched};
use super::fan_warp::FanWarp;
use super::marks::Marks;
use super::progress_through;
use crate::geometry::{FloatExt, Polygon, Rect, Sector, Stretch, Vec2};
use crate::scene::{
    Color, Control, Figure, Item, Label, Layer, Motion, Shape, Subject, Texture, Tiling,
};

/// The parts of the way in, in which each fades.
const INNER_CELLS: Range<f32> = 0.22..0.52;
const INNER_BACKING: Range<f32> = 0.44..0.57;
const BRANCH_MARKS: Range<f32> = 0.22..0.36;
const INNER_MARKS: Range<f32> = 0.34..0.55;
const OUTER_MARKS: Range<f32> = 0.6..0.9;
const REVEALED_BRANCH: Range<f32> = 0.05..0.14;
/// The gap along a ray that wipes, in dp.
const WIPED_GAP: f32 = 1.5;
/// A picture that is revealed starts at most so many times as large as it ends.
const LARGEST_START_SCALE: f32 = 2.0;

/// `None` unless the focus of one picture is a cell of the other, and both are at rest.
pub fn zoom(old: &[&Item], new: &[&Item], background: Color, amount: f32) -> Option<Vec<Item>> {
    if old.iter().filter(|item| item.level == 0).count() > 1 {
        return None;
    }
    let going_in = zoom_in(old, new, background, amount);
    going_in.or_else(|| zoom_in(new, old, background, 1.0 - amount))
}

/// The two pictures of a zoom, and how far it has come.
struct Zoom<'a> {
    outer: &'a [&'a Item],
    inner: &'a [&'a Item],
    /// The outer picture's cells of the branch.
    branch: Range<usize>,
    screen: Rect,
    background: Color,
    /// From 0 at the outer picture to 1 at the inner one.
    depth: f32,
}

fn zoom_in(outer: &[&Item], inner: &[&Item], background: Color, depth: f32) -> Option<Vec<Item>> {
    let focus = inner.first()?;
    let is_pivot = |item: &&Item| item.subject == focus.subject && item.level > 0;
    let pivot = outer.iter().position(is_pivot)?;
    let zoom = Zoom {
        outer,
        inner,
        branch: branch_at(outer, pivot),
        screen: bounds(inner),
        background,
        depth,
    };

    let is_wedge = |item: &&Item| {
        matches!(item.motion, Motion::Tile(Tiling::Wedge(_))) && item.texture.patterns.is_empty()
    };
    Some(match (outer[pivot].motion, focus.motion) {
        (Motion::Tile(Tiling::Wedge(cell)), Motion::Tile(Tiling::Wedge(root)))
            if cell.fan == root.fan =>
        {
            if inner.iter().chain(outer).all(is_wedge) {
                zoom.opening(cell, root)
            } else if !root.fan.is_closed() {
                zoom.revealing(cell, root)
            } else {
                zoom.framing()
            }
        }
        _ => zoom.framing(),
    })
}

impl Zoom<'_> {
    fn opening(&self, cell: Sector, root: Sector) -> Vec<Item> {
        let forwards = FanWarp::opening(cell, root, self.depth);
        let backwards = FanWarp::closing(cell, root, 1.0 - self.depth);
        let whole = backwards.sector(Sector { outer: 1.0, ..root });
        let outer = forwards.apply_to_all(self.outer);
        self.inner_over_outer(outer, backwards.apply_to_all(self.inner), whole.polygon())
    }

    fn framing(&self) -> Vec<Item> {
        let start = bounds(&self.outer[self.branch.clone()]);
        let frame = start.lerp(self.screen, self.depth);
        let outer = self.framed(self.outer, Stretch::between(start, frame));
        let inner = self.framed(self.inner, Stretch::between(self.screen, frame));
        self.inner_over_outer(outer, inner, frame.polygon())
    }

    /// The branch's two rays swing apart, and wipe the outer picture away. Between them the branch
    /// fades, over the inner picture, which draws in towards the root.
    fn revealing(&self, cell: Sector, root: Sector) -> Vec<Item> {
        let fan = root.fan;
        let start_scale = (cell.outer / root.outer).clamp(1.0, LARGEST_START_SCALE);
        let enlarged = fan.rectangle(start_scale.lerp(1.0, self.depth));
        let mut items = self.framed(self.inner, Stretch::between(fan.area, enlarged));

        // No name shows in part.
        let wedge = Sector {
            inner: 0.0,
            outer: 1.0,
            ..FanWarp::opening(cell, root, self.depth).sector(cell)
        };
        let opening = wedge.polygon();
        let is_in_opening = |label: &Label| {
            label
                .outline()
                .corners()
                .iter()
                .all(|&corner| opening.contains(corner))
        };
        for item in &mut items[1..] {
            if !item.labels.iter().all(is_in_opening) {
                item.labels.clear();
                item.icons.clear();
            }
        }

        let backing_opacity = 1.0 - progress_through(0.0..REVEALED_BRANCH.start, self.depth);
        items.push(faded(
            self.backing(0, fan.area.polygon()),
            backing_opacity,
            0.0,
        ));
        let opacity = 1.0 - progress_through(REVEALED_BRANCH, self.depth);
        let outer = self.outer.iter();
        items.extend(outer.map(|&item| faded(item.clone(), opacity, backing_opacity)));

        // The old focus only fades, as the new one has taken its place.
        let old_focus_radius = match self.outer[0].motion {
            Motion::Tile(Tiling::Wedge(focus)) => focus.outer,
            _ => 0.0,
        };
        let ring = Sector {
            inner: old_focus_radius,
            outer: 1.0,
            ..root
        };
        let backing = self.backing(1, ring.polygon());
        let before = &self.outer[1..self.branch.start];
        let after = &self.outer[self.branch.end..];
        for (ray, side, cells) in [(wedge.from, 1.0, before), (wedge.to, -1.0, after)] {
            let towards_wedge = side * (fan.point(ray, 1.0) - fan.root).normalize_or_zero().perp();
            let limit = fan.root.dot(towards_wedge);
            items.push(wiped(&backing, towards_wedge, limit));
            items.extend(
                cells
                    .iter()
                    .map(|item| wiped(item, towards_wedge, limit - WIPED_GAP)),
            );
        }
        items.retain(|item| item.shape.polygon().area() > 0.0);
        items
    }

    /// `outline` is that of the inner picture.
    fn inner_over_outer(&self, outer: Vec<Item>, inner: Vec<Item>, outline: Polygon) -> Vec<Item> {
        let outer_marks = 1.0 - progress_through(OUTER_MARKS, self.depth);
        let inner_cells = progress_through(INNER_CELLS, self.depth);
        let inner_marks = progress_through(INNER_MARKS, self.depth);
        let branch_marks = 1.0 - progress_through(BRANCH_MARKS, self.depth);
        let outer = outer.into_iter().enumerate().map(|(index, item)| {
            let is_in_branch = self.branch.contains(&index);
            faded(
                item,
                1.0,
                if is_in_branch {
                    branch_marks
                } else {
                    outer_marks
                },
            )
        });
        let inner = inner
            .into_iter()
            .map(|item| faded(item, inner_cells, inner_marks));
        let backing = Item {
            opacity: progress_through(INNER_BACKING, self.depth),
            ..self.backing(0, outline)
        };
        outer.chain([backing]).chain(inner).collect()
    }

    /// Lies under some cells, so that the other picture does not show through their gaps.
    fn backing(&self, index: usize, polygon: Polygon) -> Item {
        let subject = Subject::Decoration(Control::new("backing", index));
        Item::new(
            subject,
            Layer::Tree,
            Shape::Polygon(polygon),
            self.background,
        )
    }

    fn framed(&self, cells: &[&Item], stretch: Stretch) -> Vec<Item> {
        let framed = |cell: &&Item| Item {
            clip: Some(self.screen),
            ..stretched(cell, stretch)
        };
        cells.iter().map(framed).collect()
    }
}

/// The part of a tile that lies no further along `direction` than `limit`.
fn wiped(tile: &Item, direction: Vec2, limit: f32) -> Item {
    let polygon = tile.shape.polygon();
    if polygon
        .corners()
        .iter()
        .all(|corner| corner.dot(direction) <= limit)
    {
        return tile.clone();
    }

    let clip = |figure: &Figure| match figure {
        Figure::Tile(piece) => Figure::Tile(piece.clipped(direction, limit)),
        _ => Figure::Tile(Polygon::default()),
    };
    let patterns = tile
        .texture
        .patterns
        .iter()
        .map(|pattern| pattern.mapped(clip));
    Marks::of(tile).put_on(Item {
        shape: Shape::Polygon(polygon.clipped(direction, limit)),
        texture: Texture::of_patterns(patterns.collect()),
        ..tile.clone()
    })
}

/// The indices of a cell and its descendants, which follow it.
fn branch_at(cells: &[&Item], index: usize) -> Range<usize> {
    let is_below = |cell: &&&Item| cell.level > cells[index].level;
    let descendants = cells[index + 1..].iter().take_while(is_below).count();
    index..index + 1 + descendants
}

fn bounds(cells: &[&Item]) -> Rect {
    let bounds = cells.iter().map(|cell| cell.shape.polygon().bounds());
    bounds.reduce(Rect::union).unwrap_or_default()
}
