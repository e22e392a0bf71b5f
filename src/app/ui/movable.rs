//! Rows of a sheet that can be dragged into another order.
//!
//! While one is carried, it follows the finger and the rows that it passes slide aside. Nothing has
//! changed until it is dropped.

use std::rc::Rc;

use super::brush::{filled, padded};
use super::metrics::{CONTROL_RADIUS, TOUCH_TARGET};
use super::{Brush, Tool};
use crate::app::action::Action;
use crate::geometry::{Point, Rect, vec2};
use crate::scene::{Control, Item};
use crate::sorting::CompactSort;
use crate::view::Row;

/// The plate under a carried row.
pub(super) const CARRIED: Control = Control::new("carried", 0);

/// A finger takes hold of a row at once within so many dp of its left, where its icon is.
const GRIP_WIDTH: f32 = 52.0;
/// A row gives way while the carried one covers between these shares of it.
const GIVING_WAY: (f32, f32) = (0.25, 0.75);
const TOOLS_PADDING: f32 = 2.0;
const CARRIED_MARGIN: f32 = 6.0;
/// How much of the accent colour the carried row has.
const CARRIED_TINT: f32 = 0.16;

/// What it does to drop a row so many places further on.
pub type OnDrop = Rc<dyn Fn(isize) -> Action>;

/// They are all of one height.
pub struct MovableRows {
    pub id: &'static str,
    /// Where the first of them lies in the whole list, of which they may be only a part.
    pub first_position: usize,
    pub rows: Vec<MovableRow>,
}

pub struct MovableRow {
    pub row: Row,
    pub action: Action,
    pub tools: Vec<Tool>,
    pub on_drop: OnDrop,
}

/// What a finger needs to know of a row to carry it.
#[derive(Clone)]
pub struct Handle {
    pub position: usize,
    pub on_drop: OnDrop,
    rect: Rect,
    /// How many rows there are above and below it.
    room: (usize, usize),
}

/// A row that a finger holds.
#[derive(Clone, Copy)]
pub struct Carried {
    pub position: usize,
    /// How many rows it has been moved down.
    pub rows: f32,
}

impl Handle {
    pub fn is_grip_at(&self, point: Point) -> bool {
        point.x <= self.rect.min.x + GRIP_WIDTH
    }

    /// The row, after it has been moved down by so many dp.
    pub fn carried(&self, distance: f32) -> Carried {
        let (above, below) = self.room;
        Carried {
            position: self.position,
            rows: (distance / self.rect.height()).clamp(-(above as f32), below as f32),
        }
    }
}

impl Carried {
    /// How many places on it would be dropped.
    pub fn steps(self) -> isize {
        self.rows.round() as isize
    }

    /// How many rows down the one at this position is drawn from its own place.
    fn shift_of(self, position: usize) -> f32 {
        if position == self.position {
            return self.rows;
        }
        let distance = position as f32 - self.position as f32;
        let covered = self.rows * distance.signum() - (distance.abs() - 1.0);
        let (start, end) = GIVING_WAY;
        -distance.signum() * ((covered - start) / (end - start)).clamp(0.0, 1.0)
    }
}

impl Brush<'_> {
    pub(super) fn movable_rows(&mut self, list: &MovableRows, rest: &mut Rect) {
        let Some(first) = list.rows.first() else {
            return;
        };
        let height = first.row.height(self.text_scale);
        let area = rest.take_top(height * list.rows.len() as f32);
        let carried = self.carried;

        // They are numbered in the order in which they are seen, which a drop then leaves as it is.
        let place_of = |row: usize| {
            let shift = carried.map_or(0.0, |carried| carried.shift_of(list.first_position + row));
            row as f32 + shift
        };
        let mut order: Vec<usize> = (0..list.rows.len()).collect();
        order.compact_sort_by(|&one, &other| place_of(one).total_cmp(&place_of(other)));

        let mut lifted = Vec::new();
        for row in order {
            let corner = area.min + vec2(0.0, place_of(row) * height);
            let rect = Rect::new(corner, vec2(area.width(), height));
            let handle = Handle {
                position: list.first_position + row,
                on_drop: list.rows[row].on_drop.clone(),
                rect,
                room: (row, list.rows.len() - 1 - row),
            };
            if carried.is_some_and(|carried| carried.position == handle.position) {
                lifted = self.lifted_row(list.id, &list.rows[row], handle);
            } else {
                self.movable_row(list.id, &list.rows[row], handle);
            }
        }
        self.panel.items.extend(lifted);
    }

    /// Draws a row on a plate, and returns the items, as they belong over all other rows.
    fn lifted_row(&mut self, id: &'static str, row: &MovableRow, handle: Handle) -> Vec<Item> {
        let first_item = self.panel.items.len();
        let sheet_color = self.ground;
        self.ground = sheet_color.mix(self.theme.accent, CARRIED_TINT);

        let plate = self.decoration(
            CARRIED.id,
            CARRIED.index,
            padded(handle.rect, CARRIED_MARGIN),
        );
        self.add(filled(plate, self.ground, CONTROL_RADIUS));
        self.movable_row(id, row, handle);
        self.ground = sheet_color;
        self.panel.items.split_off(first_item)
    }

    fn movable_row(&mut self, id: &'static str, row: &MovableRow, handle: Handle) {
        let mut rect = handle.rect;
        let tools_width = TOUCH_TARGET * row.tools.len() as f32 + 2.0 * TOOLS_PADDING;
        let strip = rect.take_right(tools_width);

        self.row(id, &row.row, &row.action, &mut rect);
        if let Some(target) = self.panel.targets.last_mut() {
            target.handle = Some(handle);
        }
        self.tools(&row.tools, padded(strip, TOOLS_PADDING));
    }
}
