//! Cuts a polygon into tiles of given areas, as square as they can be.
//!
//! This is the squarified treemap of Bruls, Huizing and van Wijk, on a polygon rather than a
//! rectangle. It cuts a row off the polygon's longer side, and puts tiles into that for as long as
//! the worst of them gets squarer. All cuts are level or upright, and so is the text between them.

use crate::geometry::{Point, Polygon, Vec2};
use crate::view::relt::cut::boundaries;

/// A lot in the middle has its children in so many groups: before, on either side and behind.
const GROUPS_AROUND: usize = 4;

/// One tile for each area, in proportion to it. The first lie nearest to `start`.
pub fn squarify(whole: &Polygon, areas: &[f32], start: Point) -> Vec<Polygon> {
    let mut tiles = Vec::with_capacity(areas.len());
    let mut rest = whole.clone();
    let mut remaining = sums_from_each(areas);
    remaining.reverse();

    while let Some(&total) = remaining.last() {
        let areas = &areas[tiles.len()..];
        let outwards = lengthways(&rest, start);
        let count = row_length(&rest, outwards, areas, total);
        remaining.truncate(remaining.len() - count);

        let row_area: f32 = areas[..count].iter().sum();
        let share = if remaining.is_empty() {
            1.0
        } else {
            share(row_area, total)
        };
        let (row, beyond) = rest.split(outwards, share);
        let across = away_from(outwards.perp(), start, &row);
        tiles.extend(slices(row, across, &areas[..count]));
        rest = beyond;
    }
    tiles
}

/// A lot's own tile in the middle, and its children's around that.
///
/// ```text
/// +-----------------+
/// |     before      |
/// +-----+-----+-----+
/// | one | own |other|
/// +-----+-----+-----+
/// |     behind      |
/// +-----------------+
/// ```
pub fn around_middle(whole: &Polygon, own_area: f32, areas: &[f32]) -> (Polygon, Vec<Polygon>) {
    let shares = boundaries(areas);
    let group_start = |fraction: f32| {
        let middles = shares.array_windows().map(|[from, to]| from.midpoint(*to));
        middles.take_while(|&middle| middle < fraction).count()
    };
    let starts = [0.0, 0.35, 0.5, 0.65, f32::MAX].map(group_start);
    let groups: [&[f32]; GROUPS_AROUND] =
        std::array::from_fn(|group| &areas[starts[group]..starts[group + 1]]);
    let [before, one, other, behind] = groups.map(|group| group.iter().sum::<f32>());

    let corner = whole.bounds().min;
    let direction = lengthways(whole, corner);
    let rows = slices(
        whole.clone(),
        direction,
        &[before, one + own_area + other, behind],
    );
    let mut middle_row = slices(
        rows[1].clone(),
        direction.perp().abs(),
        &[one, own_area, other],
    );

    let own = std::mem::take(&mut middle_row[1]);
    let parts = [&rows[0], &middle_row[0], &middle_row[2], &rows[2]];
    let center = own.centroid();
    let tiles = parts
        .into_iter()
        .zip(groups)
        .flat_map(|(part, areas)| squarify(part, areas, center));
    (own, tiles.collect())
}

/// Cuts a polygon across one direction only.
fn slices(mut rest: Polygon, direction: Vec2, areas: &[f32]) -> Vec<Polygon> {
    let mut slices = Vec::with_capacity(areas.len());
    for (&area, total) in areas.iter().zip(sums_from_each(areas)) {
        let (slice, beyond) = rest.split(direction, share(area, total));
        slices.push(slice);
        rest = beyond;
    }
    slices
}

/// How many of the areas go into the next row. `total` is their sum.
fn row_length(whole: &Polygon, outwards: Vec2, areas: &[f32], total: f32) -> usize {
    let scale = whole.area() / total;
    let mut row_area = 0.0;
    let mut largest = 0.0_f32;
    let mut smallest = f32::MAX;
    let mut best = f32::INFINITY;
    for (count, &area) in areas.iter().enumerate() {
        row_area += area;
        largest = largest.max(area);
        smallest = smallest.min(area);

        let (row, _) = whole.split(outwards, share(row_area, total));
        let square = row.bounds().size().dot(outwards.abs()).powi(2);
        let worst = (largest * scale / square).max(square / (smallest * scale));
        if worst > best {
            return count;
        }
        best = worst;
    }
    areas.len()
}

/// The sum of all the areas, of all but the first, and so on. They are added from the end, where
/// they are smallest, so that rounding loses none.
fn sums_from_each(areas: &[f32]) -> Vec<f32> {
    let mut sums = areas.to_vec();
    for index in (1..sums.len()).rev() {
        sums[index - 1] += sums[index];
    }
    sums
}

pub fn share(part: f32, total: f32) -> f32 {
    if total > 0.0 { part / total } else { 1.0 }
}

/// The axis along which a polygon is longer, pointing away from a point.
pub fn lengthways(polygon: &Polygon, start: Point) -> Vec2 {
    let size = polygon.bounds().size();
    let axis = if size.x > size.y { Vec2::X } else { Vec2::Y };
    away_from(axis, start, polygon)
}

fn away_from(axis: Vec2, start: Point, polygon: &Polygon) -> Vec2 {
    if axis.dot(polygon.centroid() - start) < 0.0 {
        -axis
    } else {
        axis
    }
}
