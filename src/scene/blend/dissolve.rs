//! Fades one picture into another that has nothing in common with it.
//!
//! The old labels are gone before the new ones come, as two texts in one place cannot be read.

use std::ops::Range;

use super::marks::Marks;
use super::progress_through;
use crate::geometry::{FloatExt, Rect, Stretch};
use crate::scene::Item;

/// The parts of the way in which each fades.
const OLD_CELLS: Range<f32> = 0.1..0.7;
const NEW_CELLS: Range<f32> = 0.1..0.6;
const OLD_MARKS: Range<f32> = 0.0..0.35;
const NEW_MARKS: Range<f32> = 0.3..0.7;
/// A view is this large when it has receded.
const RECEDED_SCALE: f32 = 0.94;

pub fn in_place(old: &[&Item], new: &[&Item], amount: f32) -> Vec<Item> {
    let old = old.iter().map(|&item| leaving(item.clone(), amount));
    let new = new.iter().map(|&item| arriving(item.clone(), amount));
    old.chain(new).collect()
}

/// The old view recedes a little and the new one comes forward, which tells the two apart.
pub fn across_views(old: &[&Item], new: &[&Item], area: Rect, amount: f32) -> Vec<Item> {
    let receded_by = |away: f32| {
        let size = area.size() * 1.0.lerp(RECEDED_SCALE, away);
        Stretch::between(area, Rect::around(area.center(), size))
    };
    let back = receded_by(amount);
    let forward = receded_by(1.0 - amount);

    let old = old
        .iter()
        .map(|item| leaving(stretched(item, back), amount));
    let new = new
        .iter()
        .map(|item| arriving(stretched(item, forward), amount));
    old.chain(new).collect()
}

/// An item with all that lies on it, as a stretch leaves it.
pub fn stretched(item: &Item, stretch: Stretch) -> Item {
    let marks = Marks::of(item).stretched(stretch);
    marks.put_on_as_they_are(Item {
        shape: item.shape.stretched(stretch),
        tap: stretch.point(item.tap),
        clip: item.clip.map(|clip| stretch.rect(clip)),
        texture: item.texture.stretched(stretch),
        labels: Vec::new(),
        icons: Vec::new(),
        image: item.image.clone(),
        ..*item
    })
}

/// An item with its opacity multiplied by one number, and that of its marks by another as well.
pub fn faded(mut item: Item, opacity: f32, marks_opacity: f32) -> Item {
    item.opacity *= opacity;
    let marks = Marks::of(&item).faded(marks_opacity);
    marks.put_on_as_they_are(item)
}

fn leaving(item: Item, amount: f32) -> Item {
    let opacity = 1.0 - progress_through(OLD_CELLS, amount);
    // What is left of an earlier dissolve goes from the start, however often that is interrupted.
    let remnant = if item.opacity < 1.0 {
        1.0 - amount
    } else {
        1.0
    };
    let marks_opacity = 1.0 - progress_through(OLD_MARKS, amount);
    faded(item, opacity * remnant, marks_opacity)
}

fn arriving(item: Item, amount: f32) -> Item {
    let opacity = progress_through(NEW_CELLS, amount);
    faded(item, opacity, progress_through(NEW_MARKS, amount))
}
