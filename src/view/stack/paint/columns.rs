//! Paints an open folder as an upright column, as tall as all the rows that lie within it.

use super::{FOCUS_LEVEL, Painter};
use crate::geometry::{Axis, Rect, Vec2};
use crate::scene::{Border, Subject};
use crate::text::{Align, Detail, Face, Room, Wording, fit};
use crate::tree::{Branch, NodeId};
use crate::view::cells::write;
use crate::view::runs::Run;
use crate::view::stack::column_width;

/// In dp.
const NAME_SIZE: f32 = 14.0;
const FOCUS_BORDER_WIDTH: f32 = 2.0;

impl Painter<'_> {
    pub(super) fn column(&mut self, folder: NodeId) {
        let Some(mut rect) = self.folder_rect(folder) else {
            return;
        };
        let column = rect.take_left(column_width(self.stage));

        let theme = &self.stage.theme;
        let branch = Branch::Node(folder);
        let mut item = self.cell(
            Subject::Branch(branch),
            column,
            FOCUS_LEVEL,
            theme.control_fill,
        );
        if self.rows.foci.contains(&folder) {
            item.fill = theme.focus;
            item.style.border = Some(Border {
                color: theme.accent,
                width: FOCUS_BORDER_WIDTH,
            });
        }

        let wording = Wording {
            detail: Detail::None,
            max_lines: 1,
            ..self.stage.wording(branch, Face::Bold)
        };
        let polygon = column.polygon();
        let upwards = Axis {
            origin: column.center(),
            direction: Vec2::NEG_Y,
        };
        let room = Room::new(&polygon, upwards, Align::Center);
        let name = fit(
            self.typesetter,
            &wording,
            &room,
            self.stage.sizes(NAME_SIZE),
        );
        write(&mut item, name);
        self.items.push(item);
    }

    /// The rectangle of a folder's column and all within it. An empty folder has none, as it is a
    /// row, unless it is the top one.
    fn folder_rect(&self, folder: NodeId) -> Option<Rect> {
        let tree = self.stage.listing.tree();
        let depth = tree
            .ancestry(folder)
            .take_while(|&ancestor| ancestor != self.rows.top)
            .count();
        let is_within = |run: &&Run| {
            let mut columns_beside = tree.ancestry(run.parent).take(run.depth);
            columns_beside.any(|column| column == folder)
        };

        let mut runs = self.rows.runs.all.iter().filter(is_within);
        let Some(first) = runs.next() else {
            return (depth == 0).then_some(self.stage.area);
        };
        let last = runs.next_back().unwrap_or(first);
        Some(self.rect(depth, first.first_row..last.end_row()))
    }
}
