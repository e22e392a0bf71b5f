//! Makes the stack's items: open folders as columns, rows beside them, and the two controls.

mod columns;
mod controls;
mod label;
mod runs;
mod thin_rows;

use std::ops::Range;

use super::rows::Rows;
use super::{GUTTER, column_width};
use crate::geometry::{Rect, vec2};
use crate::scene::{Color, Item, Layer, Motion, Shape, ShapeStyle, Subject};
use crate::text::Typesetter;
use crate::view::{Place, Stage};

/// In dp.
const CELL_INSET: f32 = 0.8;
const CORNER_RADIUS: f32 = 6.0;
/// A thin cell is inset by no more than this share of its height, so that something is left of it.
const LARGEST_INSET_SHARE: f32 = 0.125;

/// The levels of the items. Columns and the rows of ancestors count as the focus's.
const FOCUS_LEVEL: usize = 0;
const CHILD_LEVEL: usize = 1;
const GRANDCHILD_LEVEL: usize = 2;

/// All the items, from back to front.
pub fn items(stage: &Stage, place: &Place, rows: &Rows, typesetter: &mut Typesetter) -> Vec<Item> {
    let mut painter = Painter {
        stage,
        rows,
        typesetter,
        items: Vec::new(),
    };

    for &folder in &rows.open {
        painter.column(folder);
    }
    for run in &rows.runs.all {
        painter.run(run);
    }
    painter.controls(place);
    painter.items
}

struct Painter<'a> {
    stage: &'a Stage,
    rows: &'a Rows,
    typesetter: &'a mut Typesetter,
    items: Vec<Item>,
}

impl Painter<'_> {
    /// The rectangle of some rows, from the right of so many columns to the gutter.
    fn rect(&self, columns: usize, rows: Range<usize>) -> Rect {
        let mut panel = self.stage.area;
        panel.take_right(GUTTER);
        panel.take_left(column_width(self.stage) * columns as f32);

        let extent = self.rows.extent(rows);
        let size = vec2(panel.width(), extent.end - extent.start);
        Rect::new(panel.min + vec2(0.0, extent.start), size)
    }

    /// A cell without a label. `fill` is its colour unless the user colours by something else.
    fn cell(&self, subject: Subject, rect: Rect, level: usize, fill: Color) -> Item {
        let inset = CELL_INSET.min(rect.height() * LARGEST_INSET_SHARE);
        let fill = self.stage.shade_of(subject).unwrap_or(fill);
        Item {
            level,
            motion: Motion::Row,
            style: ShapeStyle::rounded(inset, CORNER_RADIUS),
            ..Item::new(subject, Layer::Tree, Shape::Rect(rect), fill)
        }
    }
}
