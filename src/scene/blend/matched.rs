//! Blends two lists of items one by one, matched by their subjects.
//!
//! ```text
//!    from           halfway           to
//! +---+---+       +-----+-+       +-------+     A is in both, and travels.
//! | A | B |       |  A  |B|       |   A   |     B is only in the first, and leaves.
//! |   |   |       +--+--+ |       +---+---+     C and D are only in the second, and arrive.
//! |   |   |       |C |D | |       | C | D |
//! +---+---+       +--+--+-+       +---+---+
//! ```
//!
//! An item that is in only one list has no second place of its own. It takes one from the items
//! around it, as [`sectors`](super::sectors), [`rows`](super::rows) and [`beads`](super::beads)
//! work out. Arriving is leaving played backwards, so one function does both.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::beads::Beads;
use super::dissolve::{faded, stretched};
use super::marks::{Marks, follow};
use super::progress_through;
use super::rows::{Exit, RowShift};
use super::sectors::Zoom;
use crate::geometry::{FloatExt, Rect, Sector, Stretch};
use crate::scene::{Item, Layer, Motion, Shape, ShapeStyle, Subject};
use crate::sorting::CompactSort;

/// A sheet is gone halfway through, so that what it led to can be watched.
const SHEET_FADE: Range<f32> = 0.1..0.5;
/// A cell fades by this power of the progress, so it stays solid for most of a zoom.
const CELL_FADE_POWER: i32 = 3;
/// In square dp.
const SQUEEZED_AREA: f32 = 20.0;
/// The parts of the way in which a row gives way to the lines that stand for it, and those to it.
const ROW_INTO_LINES: Range<f32> = 0.9..1.0;
const LINES_UNDER_ROWS: Range<f32> = 0.0..0.1;
/// The parts of the way in which a bead, and the names on it, fade.
const BEAD_FADE: Range<f32> = 0.55..1.0;
const BEAD_MARKS_FADE: Range<f32> = 0.3..0.7;
/// The parts of the way from a pin to a bead in which the one's name goes, and the other's comes.
const PIN_NAME_FADE: Range<f32> = 0.0..0.15;
const BEAD_NAME_FADE: Range<f32> = 0.08..0.2;
/// The share of the way from a dot to a bead in which its colour changes.
const DOT_COLOR_KEPT: f32 = 0.4;

type BySubject<'a> = FxHashMap<Subject, (usize, &'a Item)>;

/// How the items around one that is leaving move.
struct Surroundings {
    zoom: Zoom,
    rows: RowShift,
    beads: Beads,
    /// 0 in the scene that has the item, and 1 in the other.
    away: f32,
}

/// Where an item is drawn among the others of its layer. A later field settles ties.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Depth {
    is_in_front: bool,
    index: usize,
}

pub fn blend(from: &[&Item], to: &[&Item], amount: f32) -> Vec<Item> {
    let old_items = by_subject(from);
    let new_items = by_subject(to);
    let forwards = Surroundings::new(from, to, &new_items, amount);
    let backwards = Surroundings::new(to, from, &old_items, 1.0 - amount);

    let mut items = Vec::with_capacity(from.len().max(to.len()));
    for (index, item) in to.iter().enumerate() {
        let old = old_items.get(&item.subject);
        let blended = match old {
            Some((_, old)) => travel(old, item, amount),
            None => backwards.leave(item),
        };
        let depth = match old {
            // A bead that shrinks into a dot stays above the circle that it is entering.
            Some(&(index, old)) if old.motion == Motion::Bead && item.motion != Motion::Bead => {
                Depth::in_front(index)
            }
            _ => Depth::of(&blended, Some(index)),
        };
        items.push((depth, blended));
    }
    for (index, item) in from.iter().enumerate() {
        if !new_items.contains_key(&item.subject) {
            let blended = forwards.leave(item);
            items.push((Depth::of_leaving(&blended, index, &new_items), blended));
        }
    }

    items.compact_sort_by(|(one, _), (other, _)| one.cmp(other));
    items.into_iter().map(|(_, item)| item).collect()
}

fn by_subject<'a>(items: &[&'a Item]) -> BySubject<'a> {
    let indexed = items.iter().enumerate();
    indexed
        .map(|(index, &item)| (item.subject, (index, item)))
        .collect()
}

impl Depth {
    fn in_front(index: usize) -> Self {
        Self {
            is_in_front: true,
            index,
        }
    }

    /// Cells that are fading lie under those that stay. `index` is the item's in the new list.
    fn of(item: &Item, index: Option<usize>) -> Self {
        let is_on_spiral = matches!(item.motion, Motion::Bead | Motion::With(_));
        Self {
            is_in_front: item.layer == Layer::Tree && item.opacity >= 1.0 && !is_on_spiral,
            index: index.map_or(0, |index| index + 1),
        }
    }

    /// `index` is the item's in the old list.
    fn of_leaving(item: &Item, index: usize, new_items: &BySubject<'_>) -> Self {
        match item.motion {
            Motion::With(bead) => match new_items.get(&bead) {
                Some(&(index, new)) if new.motion == Motion::Bead => Self::of(item, Some(index)),
                _ => Self::in_front(index),
            },
            Motion::Bead => Self::in_front(index),
            Motion::Free | Motion::Row | Motion::Tile(_) => Self::of(item, None),
        }
    }
}

impl Surroundings {
    fn new(own: &[&Item], other: &[&Item], others: &BySubject<'_>, away: f32) -> Self {
        let pairs = || {
            let own = own.iter();
            own.filter_map(|&item| Some((item, others.get(&item.subject)?.1)))
        };
        Self {
            zoom: Zoom::new(pairs()),
            rows: RowShift::new(own, pairs()),
            beads: Beads::new(own, other, away),
            away,
        }
    }

    /// An item that is in only one of the scenes, on its way out of that.
    fn leave(&self, item: &Item) -> Item {
        if let Some(stretch) = self.beads.stretch_of(item) {
            let opacity = 1.0 - progress_through(BEAD_FADE, self.away);
            let marks_opacity = 1.0 - progress_through(BEAD_MARKS_FADE, self.away);
            return faded(stretched(item, stretch), opacity, marks_opacity);
        }
        match item.shape {
            Shape::Sector(sector) => self.leave_as_sector(item, &sector),
            Shape::Rect(rect) if item.motion == Motion::Row => self.leave_as_row(item, rect),
            _ => self.slide_away(item),
        }
    }

    fn leave_as_sector(&self, item: &Item, sector: &Sector) -> Item {
        let end = self.zoom.apply(sector);
        let shape = Shape::Sector(sector.lerp(&end, self.away));
        // One that is squeezed to nothing need not fade, which would leave a hole beside the others.
        let opacity = if end.polygon().area() < SQUEEZED_AREA {
            1.0
        } else {
            1.0 - self.away.powi(CELL_FADE_POWER)
        };
        faded(reshaped(item, shape), opacity, 1.0 - self.away)
    }

    fn leave_as_row(&self, item: &Item, rect: Rect) -> Item {
        let end = self.rows.apply(rect);
        let mut row = reshaped(item, Shape::Rect(rect.lerp(end, self.away)));
        row.clip = Some(self.rows.panel);
        row.opacity *= match self.rows.exit(rect, end) {
            Exit::OutOfSight => 1.0,
            Exit::IntoLines => 1.0 - progress_through(ROW_INTO_LINES, self.away),
            Exit::UnderRows => 1.0 - progress_through(LINES_UNDER_ROWS, self.away),
            Exit::InPlace => 1.0 - self.away.powi(CELL_FADE_POWER),
        };
        row
    }

    fn slide_away(&self, item: &Item) -> Item {
        let offset = item.slide_offset * self.away;
        let shape = match &item.shape {
            Shape::Rect(rect) => Shape::Rect(rect.moved(offset)),
            Shape::Polygon(polygon) => Shape::Polygon(polygon.moved(offset)),
            other => other.clone(),
        };
        let mut moved = reshaped(item, shape);
        // A sheet's rows are clipped to the sheet, which slides with them.
        if item.layer == Layer::Rows {
            moved.clip = item.clip.map(|clip| clip.moved(offset));
        }

        let fade = if item.layer >= Layer::Sheet {
            SHEET_FADE
        } else {
            0.0..1.0
        };
        moved.opacity *= 1.0 - progress_through(fade, self.away);
        moved
    }
}

/// An item with another shape, to which all that lies on it has moved.
fn reshaped(item: &Item, shape: Shape) -> Item {
    Marks::moved_with(item, &shape).put_on(Item {
        tap: follow(item.tap, &item.shape, &shape),
        texture: item.texture.moved(&item.shape, &shape),
        shape,
        labels: Vec::new(),
        icons: Vec::new(),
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
        (Some(clip), None) if from.motion == Motion::Row => Some(clip),
        _ => None,
    };
    let old_texture = from.texture.moved(&from.shape, &shape);
    let new_texture = to.texture.moved(&to.shape, &shape);

    let item = Item {
        tap: follow(to.tap, &to.shape, &shape),
        shape,
        fill: from.fill.mix_hues(to.fill, fill_progress(from, to, amount)),
        style,
        opacity: from.opacity.lerp(to.opacity, amount),
        clip,
        labels: Vec::new(),
        icons: Vec::new(),
        texture: old_texture.blend(new_texture, amount),
        image: to.image.clone(),
        ..*to
    };

    match (from.motion, to.motion) {
        (Motion::With(_), Motion::Bead) => with_marks_of_growing_pin(item, from, to, amount),
        (Motion::Bead, Motion::With(_)) => with_marks_of_growing_pin(item, to, from, 1.0 - amount),
        _ => with_blended_marks(item, from, to, amount),
    }
}

fn with_blended_marks(item: Item, from: &Item, to: &Item, amount: f32) -> Item {
    let old_marks = Marks::moved_with(from, &item.shape);
    let new_marks = Marks::moved_with(to, &item.shape);
    let marks = match (item.motion, &item.shape) {
        (Motion::Row, &Shape::Rect(row)) => old_marks.blend_in_row(new_marks, row, amount),
        _ => old_marks.blend(new_marks, amount),
    };
    marks.put_on(item)
}

/// The pin's name fades where it lies, and the bead's grows with the bead. `grown` runs from 0 at
/// the pin to 1 at the bead.
fn with_marks_of_growing_pin(item: Item, pin: &Item, bead: &Item, grown: f32) -> Item {
    let pins = Marks::of(pin).faded(1.0 - progress_through(PIN_NAME_FADE, grown));
    let bounds = item.shape.polygon().bounds();
    let bead_bounds = bead.shape.polygon().bounds();
    // It grows faster at first, so that it can soon be read.
    let size = (bounds.size() * bead_bounds.size()).sqrt();
    let name_bounds = Rect::around(bounds.center(), size);
    let beads = Marks::of(bead)
        .stretched(Stretch::between(bead_bounds, name_bounds))
        .faded(progress_through(BEAD_NAME_FADE, grown));
    pins.with(beads).put_on_as_they_are(item)
}

/// A dot's strong colour is too loud for a large circle, and is kept only while that is small.
fn fill_progress(from: &Item, to: &Item, amount: f32) -> f32 {
    match (from.motion, to.motion) {
        (Motion::With(_), Motion::Bead) => progress_through(0.0..DOT_COLOR_KEPT, amount),
        (Motion::Bead, Motion::With(_)) => progress_through(1.0 - DOT_COLOR_KEPT..1.0, amount),
        _ => amount,
    }
}

/// Two shapes of one kind give a third of that kind, and a pin and a circle give a circle. Any
/// others are morphed as polygons.
fn shape_between(from: &Shape, to: &Shape, amount: f32) -> Shape {
    let morphed = || from.polygon().morph(&to.polygon(), amount);
    match (from, to) {
        _ if from == to => to.clone(),
        (Shape::Rect(from), Shape::Rect(to)) => Shape::Rect(from.lerp(*to, amount)),
        (Shape::Sector(from), Shape::Sector(to)) if from.fan == to.fan => {
            Shape::Sector(from.lerp(to, amount))
        }
        (Shape::Pin { head: from, .. }, Shape::Pin { head: to, .. }) => Shape::Pin {
            head: from.lerp(*to, amount),
            outline: morphed(),
        },
        _ => match from.circle().zip(to.circle()) {
            Some((from, to)) => Shape::Circle(from.lerp(to, amount)),
            None => Shape::Polygon(morphed()),
        },
    }
}
