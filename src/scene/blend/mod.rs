//! Blends two scenes into the one that lies part of the way between them.
//!
//! A view lays out only still pictures, yet a user keeps their bearings only if one picture turns
//! smoothly into the next. So no view animates. Each item says what it stands for, its
//! [`Subject`], and the blend matches the items of the two scenes by that:
//!
//! ```text
//!    from           halfway           to
//! +---+---+       +-----+-+       +-------+     A is in both, and travels.
//! | A | B |       |  A  |B|       |   A   |     B is only in the first, and fades out.
//! |   |   |       +--+--+ |       +---+---+     C and D are only in the second, and fade in.
//! |   |   |       |C |D | |       | C | D |
//! +---+---+       +--+--+-+       +---+---+
//! ```
//!
//! - An item that is in both scenes **travels**: its shape, colour and opacity are interpolated.
//! - An item that is in only one **fades**. Fading in is fading out played backwards, so one
//!   function does both.
//! - A fading sector has no second place of its own. It takes one from the cells around it, which
//!   makes going into a branch look like a [`zoom`].
//! - Labels and icons, an item's [`marks`], are moved and scaled but never fitted anew, which
//!   keeps a frame cheap.
//!
//! The result is an ordinary scene. A transition that is interrupted simply starts again from it.

mod marks;
mod zoom;

use rustc_hash::FxHashMap;

use super::{Item, Layer, Scene, Shape, ShapeStyle, Subject};
use crate::geometry::FloatExt;
use marks::{Marks, follow};
use zoom::Zoom;

/// Anything with no more opacity than this is dropped, so that interrupted blends do not pile up.
const INVISIBLE: f32 = 0.02;
/// A sheet's opacity falls this steeply from this value, capped at 1. It is gone halfway through,
/// so that what it led to can be watched.
const SHEET_FADE_START: f32 = 1.25;
const SHEET_FADE_RATE: f32 = 2.5;
/// A sector fades by this power of the progress, so it stays solid for most of a zoom.
const SECTOR_FADE_POWER: i32 = 3;

/// The scene between two others. `amount` runs from 0 at `from` to 1 at `to`.
pub fn blend(from: &Scene, to: &Scene, amount: f32) -> Scene {
    let old_items = by_subject(from);
    let new_items = by_subject(to);
    let in_both = || {
        to.items
            .iter()
            .filter_map(|item| Some((*old_items.get(&item.subject)?, item)))
    };
    let forwards = Zoom::new(in_both());
    let backwards = Zoom::new(in_both().map(|(old, new)| (new, old)));

    let mut items: Vec<Item> = from
        .items
        .iter()
        .filter(|item| !new_items.contains_key(&item.subject))
        .map(|leaving| fade(leaving, &forwards, amount))
        .collect();
    items.reserve(to.items.len());
    for item in &to.items {
        let blended = match old_items.get(&item.subject) {
            Some(old) => travel(old, item, amount),
            None => fade(item, &backwards, 1.0 - amount),
        };
        items.push(blended);
    }

    items.retain(|item| item.opacity > INVISIBLE);
    // Cells that are fading lie under those that stay.
    items.sort_by_key(|item| {
        let is_solid_cell = item.layer == Layer::Tree && item.opacity >= 1.0;
        (item.layer, is_solid_cell)
    });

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

/// An item that is in only one of the scenes. `away` is 0 in that scene and 1 in the other.
fn fade(item: &Item, zoom: &Zoom, away: f32) -> Item {
    let offset = item.slide_offset * away;
    let shape = match &item.shape {
        Shape::Sector(sector) => Shape::Sector(sector.lerp(&zoom.apply(sector), away)),
        Shape::Rect(rect) => Shape::Rect(rect.moved(offset)),
        Shape::Polygon(polygon) => Shape::Polygon(polygon.moved(offset)),
    };
    // A sheet's rows are clipped to the sheet, which slides with them.
    let clip = if item.layer == Layer::Rows {
        item.clip.map(|clip| clip.moved(offset))
    } else {
        item.clip
    };

    let is_sector = matches!(item.shape, Shape::Sector(_));
    let opacity = if is_sector {
        1.0 - away.powi(SECTOR_FADE_POWER)
    } else if item.layer >= Layer::Sheet {
        (SHEET_FADE_START - SHEET_FADE_RATE * away).clamp(0.0, 1.0)
    } else {
        1.0 - away
    };
    let marks_opacity = if is_sector { 1.0 - away } else { 1.0 };

    let marks = Marks::moved_with(item, &shape).faded(marks_opacity);
    marks.put_on(Item {
        tap: follow(item.tap, &item.shape, &shape),
        shape,
        clip,
        opacity: item.opacity * opacity,
        labels: Vec::new(),
        icons: Vec::new(),
        texture: item.texture.clone(),
        image: item.image.clone(),
        ..*item
    })
}

/// An item that is in both scenes, on its way from its old self to its new one.
fn travel(from: &Item, to: &Item, amount: f32) -> Item {
    let shape = shape_between(&from.shape, &to.shape, amount);
    let style = ShapeStyle {
        radius: from.style.radius.lerp(to.style.radius, amount),
        hollow: from.style.hollow && to.style.hollow,
        ..to.style
    };
    let clip = match (from.clip, to.clip) {
        (Some(from), Some(to)) => Some(from.lerp(to, amount)),
        _ => None,
    };

    let old_marks = Marks::moved_with(from, &shape);
    let new_marks = Marks::moved_with(to, &shape);
    old_marks.blend(new_marks, amount).put_on(Item {
        tap: follow(to.tap, &to.shape, &shape),
        shape,
        fill: from.fill.mix_hues(to.fill, amount),
        style,
        opacity: from.opacity.lerp(to.opacity, amount),
        clip,
        labels: Vec::new(),
        icons: Vec::new(),
        texture: from.texture.blend(&to.texture, amount),
        image: to.image.clone(),
        ..*to
    })
}

/// Two shapes of one kind give a third of that kind. Any others are morphed as polygons.
fn shape_between(from: &Shape, to: &Shape, amount: f32) -> Shape {
    match (from, to) {
        _ if from == to => to.clone(),
        (Shape::Rect(from), Shape::Rect(to)) => Shape::Rect(from.lerp(*to, amount)),
        (Shape::Sector(from), Shape::Sector(to)) if from.fan == to.fan => {
            Shape::Sector(from.lerp(to, amount))
        }
        _ => Shape::Polygon(from.polygon().morph(&to.polygon(), amount)),
    }
}
