//! Blends two scenes into the one that lies part of the way between them.
//!
//! A view lays out only still pictures, yet a user keeps their bearings only if one picture turns
//! smoothly into the next. So no view animates. Each item says what it stands for, its
//! [`Subject`], and what holds it in its place, its [`Motion`]. From those the
//! blend chooses one of three ways:
//!
//! | The two pictures are | Way |
//! | --- | --- |
//! | Both of sectors, of rectangles or of circles | Items are [`matched`], and each travels |
//! | Both tilings of polygons, one from within the other | The [`tiles`] zoom as a whole |
//! | Anything else | One will [`dissolve`] into the other |
//!
//! Polygons with unlike corners do not blend well one by one: they turn into a spray of shards.
//! The bars and the sheets are always matched.
//!
//! Labels and icons, an item's [`marks`], are moved and scaled but never fitted anew, which keeps a
//! frame cheap. The result is an ordinary scene. A transition that is interrupted simply starts
//! again from it.

mod beads;
mod dissolve;
mod fan_warp;
mod marks;
mod matched;
mod rising_map;
mod rows;
mod sectors;
mod tiles;

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::{Control, Item, Layer, Motion, Scene, Shape, Subject, Tiling};
use crate::geometry::FloatExt;
use crate::sorting::CompactSort;

/// Anything with no more opacity than this is dropped, so that interrupted blends do not pile up.
const INVISIBLE: f32 = 0.02;

/// The kinds of cell that a picture has. One that is in mid-transition may have several.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
struct Kinds {
    sectors: bool,
    rectangles: bool,
    circles: bool,
    tiles: bool,
    /// Whether those are multi-centric.
    loose_tiles: bool,
}

/// The scene between two others. `amount` runs from 0 at `from` to 1 at `to`.
pub fn blend(from: &Scene, to: &Scene, amount: f32) -> Scene {
    let background = from.background.mix(to.background, amount);
    let (old_cells, old_others) = cells_and_others(from);
    let (new_cells, new_others) = cells_and_others(to);

    let old_kinds = Kinds::of(&old_cells);
    let new_kinds = Kinds::of(&new_cells);
    let is_either_empty = old_cells.is_empty() || new_cells.is_empty();
    let mut items = if is_either_empty || have_same_shapes(&old_cells, &new_cells) {
        matched::blend(&old_cells, &new_cells, amount)
    } else if old_kinds != new_kinds {
        dissolve::across_views(&old_cells, &new_cells, to.area, amount)
    } else if new_kinds.tiles {
        tiles::zoom(&old_cells, &new_cells, background, amount)
            .unwrap_or_else(|| dissolve::in_place(&old_cells, &new_cells, amount))
    } else {
        matched::blend(&old_cells, &new_cells, amount)
    };

    items.extend(matched::blend(&old_others, &new_others, amount));
    items.retain(|item| item.opacity > INVISIBLE);
    items.compact_sort_by_key(|item| item.layer);
    keep_subjects_unique(&mut items);
    Scene {
        items,
        background,
        ..*to
    }
}

impl Kinds {
    fn of(cells: &[&Item]) -> Self {
        let mut kinds = Self::default();
        for cell in cells {
            match (cell.motion, &cell.shape) {
                (Motion::Tile(tiling), _) => {
                    kinds.tiles = true;
                    kinds.loose_tiles |= tiling == Tiling::Loose;
                }
                (Motion::Bead, _) => kinds.circles = true,
                (_, Shape::Sector(_)) => kinds.sectors = true,
                (_, Shape::Rect(_)) => kinds.rectangles = true,
                _ => {}
            }
        }
        kinds
    }
}

/// Where two pictures lie over each other, a node has a cell in both. The one behind is only seen.
fn keep_subjects_unique(items: &mut [Item]) {
    let mut seen = FxHashSet::default();
    for (index, item) in items.iter_mut().enumerate().rev() {
        if !seen.insert(item.subject) {
            item.subject = Subject::Decoration(Control::new("fading", index));
        }
    }
}

fn cells_and_others(scene: &Scene) -> (Vec<&Item>, Vec<&Item>) {
    let items = scene.items.iter();
    items.partition(|item| item.layer == Layer::Tree)
}

/// Whether no more has changed than colours, labels and marks.
fn have_same_shapes(old: &[&Item], new: &[&Item]) -> bool {
    let is_same =
        |(old, new): (&&Item, &&Item)| old.subject == new.subject && old.shape == new.shape;
    old.len() == new.len() && old.iter().zip(new).all(is_same)
}

/// 0 before a part of the way, 1 after it, and an even rise within.
fn progress_through(part: Range<f32>, amount: f32) -> f32 {
    f32::inverse_lerp(part.start, part.end, amount).clamp(0.0, 1.0)
}
