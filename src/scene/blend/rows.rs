//! Finds where a row of the stack that is in only one of two scenes would lie in the other.
//!
//! The rows that are in both show what happens to each height, as sectors do for each bearing.
//! Sideways, a row keeps to the right edge of its parent. So the children of a folder slide in from
//! the right as it narrows into a column, and a column that is left behind slides out to the left.

use super::rising_map::{Knot, RisingMap};
use crate::geometry::{Rect, vec2};
use crate::scene::{Item, Motion, Shape};

/// Edges that are no further apart than this, in dp, are the same.
const SAME_EDGE: f32 = 0.01;
/// A row that shows no more than this many dp of its width or its height is out of sight.
const SLIVER: f32 = 0.5;

const MUCH_LARGER: f32 = 2.0;

/// How a row leaves the picture.
pub enum Exit {
    /// It slides out of the panel, or is squeezed to nothing.
    OutOfSight,
    /// It ends so small that lines stand for it.
    IntoLines,
    /// It is a strip of such lines, and widens into the rows that it stands for.
    UnderRows,
    /// Other rows take its place.
    InPlace,
}

/// How the rows that are in both scenes move from the first to the second.
pub struct RowShift {
    heights: RisingMap,
    /// Each as it is in the first scene and in the second.
    rows: Vec<(Rect, Rect)>,
    /// What all the rows cover together.
    pub panel: Rect,
}

impl RowShift {
    /// `own` are the items of the first scene. Each pair is one item, as it is in both.
    pub fn new<'a>(own: &[&Item], pairs: impl Iterator<Item = (&'a Item, &'a Item)>) -> Self {
        let rows: Vec<(Rect, Rect)> = pairs
            .filter_map(|(old, new)| row_of(old).zip(row_of(new)))
            .collect();
        let knots = rows.iter().flat_map(|(old, new)| {
            [
                Knot::new(old.min.y, new.min.y),
                Knot::new(old.max.y, new.max.y),
            ]
        });
        let seen = own.iter().filter(|item| item.motion == Motion::Row);
        let panel = seen.map(|item| item.seen().bounds()).reduce(Rect::union);
        Self {
            heights: RisingMap::new(knots.collect()),
            rows,
            panel: panel.unwrap_or_default(),
        }
    }

    /// Where a row of the first scene would be in the second.
    pub fn apply(&self, row: Rect) -> Rect {
        let shift = self.shift_of(row);
        let mut right = row.max.x + shift;
        if row.max.x >= self.panel.max.x - SAME_EDGE {
            right = right.max(row.max.x);
        }

        let top = self
            .heights
            .at(row.min.y + SAME_EDGE.min(row.height() / 2.0));
        let bottom = self
            .heights
            .at(row.max.y - SAME_EDGE.min(row.height() / 2.0));
        let corner = vec2(row.min.x + shift, top);
        Rect::new(corner, vec2(right, bottom) - corner)
    }

    /// How a row leaves that goes from one place to another.
    pub fn exit(&self, start: Rect, end: Rect) -> Exit {
        let seen_at_start = start.intersection(self.panel).size();
        let seen_at_end = end.intersection(self.panel).size();
        if seen_at_end.min_element() <= SLIVER {
            Exit::OutOfSight
        } else if (seen_at_end * MUCH_LARGER).cmplt(seen_at_start).any() {
            Exit::IntoLines
        } else if seen_at_end.x > seen_at_start.x * MUCH_LARGER {
            Exit::UnderRows
        } else {
            Exit::InPlace
        }
    }

    /// How far to the right a row goes.
    fn shift_of(&self, row: Rect) -> f32 {
        let middle = row.center().y;
        let is_ancestor = |(old, _): &&(Rect, Rect)| {
            old.max.x <= row.min.x + SAME_EDGE && (old.min.y..=old.max.y).contains(&middle)
        };
        let by_left =
            |one: &&(Rect, Rect), other: &&(Rect, Rect)| one.0.min.x.total_cmp(&other.0.min.x);
        match self.rows.iter().filter(is_ancestor).max_by(by_left) {
            Some((old, new)) => new.max.x - old.max.x,
            None => {
                let leftmost = self.rows.iter().min_by(by_left);
                leftmost.map_or(0.0, |(old, new)| new.min.x - old.min.x)
            }
        }
    }
}

fn row_of(item: &Item) -> Option<Rect> {
    match item.shape {
        Shape::Rect(rect) if item.motion == Motion::Row => Some(rect),
        _ => None,
    }
}
