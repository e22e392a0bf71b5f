//! Writes a row's name, with its icon, its figure and its chevron as far as there is room.
//!
//! Rows come in every height. Their parts shrink and drop out one by one, but never shift sideways,
//! so the names stay in one column.

use super::Painter;
use crate::geometry::{Axis, Rect, Vec2, vec2};
use crate::scene::{Icon, Item, Symbol};
use crate::text::{
    Align, Detail, Face, Room, Sizes, Style, Wording, fit, fit_whole, narrowest_width,
};
use crate::tree::Branch;
use crate::view::cells::{SMALLEST_TEXT, write};
use crate::view::{figure_of, symbol_of, text_line};

// Sizes are in dp.
pub const PADDING: f32 = 10.0;
pub const NAME_SIZE: f32 = 15.0;
const FIGURE_SIZE: f32 = 13.0;
const GAP_BEFORE_FIGURE: f32 = 8.0;
const SYMBOL_SIZE: f32 = 20.0;
const SYMBOL_COLUMN_WIDTH: f32 = 28.0;
const CHEVRON_SIZE: f32 = 15.0;
const CHEVRON_COLUMN_WIDTH: f32 = 16.0;
/// A narrower row has neither icon nor figure, and a lower one no figure.
pub const FULL_ROW_WIDTH: f32 = 200.0;
const LOWEST_ROW_WITH_FIGURE: f32 = 20.0;
/// The room kept above and below the text, so that rounding never puts it outside.
const TEXT_MARGIN: Vec2 = vec2(0.0, 0.1);

/// A row is at least this many times as high as the size of its text or its icons.
const LINE_SPACING: f32 = 1.5;

/// What a row has besides its name.
#[derive(Clone, Copy)]
pub struct Parts {
    /// Whether it is wide enough for an icon and a figure.
    pub is_full: bool,
    pub has_chevron: bool,
}

impl Painter<'_> {
    pub(super) fn write_row(&mut self, item: &mut Item, branch: Branch, rect: Rect, parts: Parts) {
        let Parts {
            is_full,
            has_chevron,
        } = parts;
        let largest = (rect.height() / LINE_SPACING).floor();
        let soft_ink = item.fill.soft_ink();
        let mut room = rect.shrunk(vec2(PADDING, 0.0));

        if let Some(symbol) = symbol_of(&self.stage.listing, branch.node()).filter(|_| is_full) {
            let column = room.take_left(SYMBOL_COLUMN_WIDTH);
            let center = vec2(column.min.x + SYMBOL_SIZE / 2.0, column.center().y);
            item.icons.push(Icon::new(
                symbol,
                center,
                SYMBOL_SIZE.min(largest),
                soft_ink,
            ));
        }
        if has_chevron {
            let column = room.take_right(CHEVRON_COLUMN_WIDTH);
            let center = vec2(column.max.x - CHEVRON_SIZE / 4.0, column.center().y);
            item.icons.push(Icon::new(
                Symbol::Chevron,
                center,
                CHEVRON_SIZE.min(largest),
                soft_ink,
            ));
        }

        let text_scale = self.stage.text_scale;
        let smallest = SMALLEST_TEXT * text_scale;
        let size = largest.min(NAME_SIZE * text_scale).max(smallest);
        let wording = Wording {
            detail: Detail::None,
            ..self.stage.wording(branch, Face::Regular)
        };

        let mut figure_label = None;
        let change = self.stage.change_of(branch);
        if let Some(figure) = change
            .clone()
            .or_else(|| figure_of(&self.stage.listing, branch))
            && is_full
            && rect.height() >= LOWEST_ROW_WITH_FIGURE * text_scale
        {
            let style = Style::regular(size.min(FIGURE_SIZE * text_scale));
            let width = self.typesetter.width(&figure, style).ceil();
            // A figure gives way to the name, but a change must not be left to colour alone.
            let name_width =
                narrowest_width(self.typesetter, &wording.name, Face::Regular, 1) * smallest;
            let needed = if change.is_some() { width } else { name_width };
            if needed + GAP_BEFORE_FIGURE + width <= room.width() {
                let column = room.take_right(width);
                room.take_right(GAP_BEFORE_FIGURE);
                figure_label = text_line(self.typesetter, &figure, 0, style, column, soft_ink);
            }
        }

        self.write_name(item, &wording, room, size);
        item.labels.extend(figure_label);
    }

    /// At the left of the room. A long name shrinks before it takes a second line.
    fn write_name(&mut self, item: &mut Item, wording: &Wording, room: Rect, size: f32) {
        let polygon = room.polygon();
        let leftwards = Axis {
            origin: room.center(),
            direction: Vec2::NEG_X,
        };
        let room = Room {
            margin: TEXT_MARGIN,
            ..Room::new(&polygon, leftwards, Align::End)
        };
        let sizes = Sizes {
            largest: size,
            normal: size,
            smallest: SMALLEST_TEXT * self.stage.text_scale,
        };

        let one_line = Wording {
            max_lines: 1,
            ..wording.clone()
        };
        let name = fit_whole(self.typesetter, &one_line, &room, sizes)
            .unwrap_or_else(|| fit(self.typesetter, wording, &room, sizes));
        write(item, name);
    }
}
