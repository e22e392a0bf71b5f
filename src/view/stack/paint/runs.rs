//! Paints a run of siblings as rows.
//!
//! Only the rows near the lens are high enough to tell apart. All those before them become one
//! cell, as do all those after, so the work depends on the screen's height and not on the run's
//! length.

use std::ops::Range;

use super::{CHILD_LEVEL, FOCUS_LEVEL, GRANDCHILD_LEVEL, Painter};
use crate::geometry::{Rect, vec2};
use crate::scene::{Color, Icon, Item, Side, Subject, Symbol};
use crate::text::Style;
use crate::tree::{Branch, NodeId, Span, count};
use crate::view::cells::SMALLEST_TEXT;
use crate::view::runs::Run;
use crate::view::{Row, figure_of, name_of, symbol_of, text_line};

// Sizes, in dp.
/// Thinner rows than this are merged into one cell.
const THINNEST_ROW: f32 = 5.0;
/// A thinner merged cell than this is left out.
const THINNEST_MERGED_CELL: f32 = 0.01;
const MERGED_CELL_PADDING: f32 = 16.0;
/// A row of this size has room for an icon and a figure beside its name.
const FULL_ROW_WIDTH: f32 = 200.0;
const FULL_ROW_HEIGHT: f32 = 26.0;
/// It must also be this high times the text's scale.
const FULL_ROW_TEXT_HEIGHT: f32 = 20.0;
/// A wide row shows its children if each can be this high, times the text's scale.
const GRANDCHILD_HEIGHT: f32 = 22.0;
/// A lower row than this has no chevron.
const LOWEST_ROW_WITH_CHEVRON: f32 = 20.0;
const COMPACT_PADDING: f32 = 10.0;
const COMPACT_CHEVRON_WIDTH: f32 = 12.0;
const COMPACT_CHEVRON_SIZE: f32 = 14.0;
const LARGEST_COMPACT_TEXT: f32 = 14.0;
/// The room kept above and below a compact row's text, so that rounding never puts it outside.
const COMPACT_TEXT_MARGIN: f32 = 0.1;

/// A compact row is at least this many times as high as its text's size.
const COMPACT_LINE_SPACING: f32 = 1.5;
/// The share of a row's width that its children take.
const GRANDCHILDREN_SHARE: f32 = 0.54;

/// Each kind of cell is as faint as a ring at this depth, from 0 to 1.
const ROW_DEPTH: f32 = 0.1;
const MERGED_CELL_DEPTH: f32 = 0.3;
const GRANDCHILD_DEPTH: f32 = 0.9;
/// How much grey is mixed into the rows of a folder that is open only as an ancestor.
const ANCESTOR_ROW_GREY: f32 = 0.72;

/// Whether a row's children are on screen. A chevron says that there are hidden ones.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Children {
    Shown,
    Hidden,
}

impl Painter<'_> {
    pub(super) fn run(&mut self, run: &Run) {
        let distinct = self.distinct_rows(run);
        self.merged_rows(run, run.first_row..distinct.start, Side::Before);
        for row in distinct.clone() {
            self.row(run, row);
        }
        self.merged_rows(run, distinct.end..run.end_row(), Side::After);
    }

    /// The rows that can be told apart. Rows shrink away from the lens, so these lie together
    /// around it.
    fn distinct_rows(&self, run: &Run) -> Range<usize> {
        let is_distinct = |row: usize| self.rect(0, row..row + 1).height() >= THINNEST_ROW;
        let lens_row = self.rows.lens_row.round() as usize;
        let nearest = lens_row.clamp(run.first_row, run.end_row() - 1);

        let mut rows = nearest..nearest;
        while rows.start > run.first_row && is_distinct(rows.start - 1) {
            rows.start -= 1;
        }
        while rows.end < run.end_row() && is_distinct(rows.end) {
            rows.end += 1;
        }

        if rows.is_empty() {
            // The whole run then lies after them, as one cell.
            return run.first_row..run.first_row;
        }
        rows
    }

    /// Paints rows that are too thin to tell apart as one cell, which counts them.
    fn merged_rows(&mut self, run: &Run, rows: Range<usize>, side: Side) {
        let rect = self.rect(run.depth, rows.clone());
        if rows.is_empty() || rect.height() < THINNEST_MERGED_CELL {
            return;
        }

        let nearest_to_lens = match side {
            Side::Before => rows.end - 1,
            Side::After => rows.start,
        };
        let color = self.row_color(run, nearest_to_lens, MERGED_CELL_DEPTH);
        let span = Span::new(run.position(rows.start), run.position(rows.end));
        let subject = Subject::More(Branch::Range(run.parent, span), side);
        let mut item = self.cell(
            subject,
            rect,
            self.level(run),
            self.stage.theme.faded(color),
        );
        item.count = span.len();

        let text = format!("{} more", count(span.len()));
        let style = Style::regular(SMALLEST_TEXT * self.stage.text_scale);
        let room = rect.shrunk(vec2(MERGED_CELL_PADDING, 0.0));
        let ink = item.fill.soft_ink();
        if let Some(label) = text_line(self.typesetter, &text, 0, style, room, ink) {
            item.labels.push(label);
        }
        self.items.push(item);
    }

    /// A row with room for them shares its height evenly among its own children.
    fn row(&mut self, run: &Run, row: usize) {
        let node = run.node(row);
        let level = self.level(run);
        let color = self.row_color(run, row, ROW_DEPTH);
        let mut rect = self.rect(run.depth, row..row + 1);

        let children = self.stage.listing.children(node);
        let child_height = rect.height() / children.nodes.len() as f32;
        let shows_children = level == CHILD_LEVEL
            && !children.nodes.is_empty()
            && child_height >= GRANDCHILD_HEIGHT * self.stage.text_scale
            && rect.width() >= FULL_ROW_WIDTH;
        let children_share = if shows_children {
            GRANDCHILDREN_SHARE
        } else {
            0.0
        };
        let mut children_rect = rect.take_right(rect.width() * children_share);

        if !shows_children {
            self.labelled_cell(node, rect, level, color, Children::Hidden);
            return;
        }

        self.labelled_cell(node, rect, level, color, Children::Shown);
        let color = self.row_color(run, row, GRANDCHILD_DEPTH);
        for &child in children.nodes.iter() {
            let rect = children_rect.take_top(child_height);
            self.labelled_cell(child, rect, GRANDCHILD_LEVEL, color, Children::Hidden);
        }
    }

    fn labelled_cell(
        &mut self,
        node: NodeId,
        rect: Rect,
        level: usize,
        fill: Color,
        children: Children,
    ) {
        let listing = &self.stage.listing;
        let text_scale = self.stage.text_scale;
        let branch = Branch::Node(node);
        let mut item = self.cell(Subject::Branch(branch), rect, level, fill);

        let mut row = Row::new(name_of(listing, branch));
        let has_hidden_children = children == Children::Hidden && !listing.is_leaf(branch);
        if has_hidden_children && rect.height() >= LOWEST_ROW_WITH_CHEVRON {
            row.trailer = Some(Symbol::Chevron);
        }

        let is_full = rect.width() >= FULL_ROW_WIDTH
            && rect.height() >= FULL_ROW_HEIGHT
            && rect.height() >= FULL_ROW_TEXT_HEIGHT * text_scale;
        if is_full {
            let change = self.stage.change_of(branch);
            row.figure = change.or_else(|| figure_of(listing, branch));
            row.symbol = symbol_of(listing, node);
            row.write(&mut item, text_scale, self.typesetter);
        } else {
            self.write_compactly(&row, rect, &mut item);
        }
        self.items.push(item);
    }

    /// Writes only a row's name and its chevron, with text as large as its height allows.
    fn write_compactly(&mut self, row: &Row, rect: Rect, item: &mut Item) {
        let mut inside = rect.shrunk(vec2(COMPACT_PADDING, 0.0));
        if let Some(symbol) = row.trailer {
            let center = inside.take_right(COMPACT_CHEVRON_WIDTH).center();
            let icon = Icon::new(symbol, center, COMPACT_CHEVRON_SIZE, item.fill.soft_ink());
            item.icons.push(icon);
        }

        let text_scale = self.stage.text_scale;
        let size = (rect.height() / COMPACT_LINE_SPACING)
            .floor()
            .min(LARGEST_COMPACT_TEXT * text_scale)
            .max(SMALLEST_TEXT * text_scale);
        let style = Style::regular(size);
        let room = inside.shrunk(vec2(0.0, COMPACT_TEXT_MARGIN));
        let ink = item.fill.ink();
        if let Some(label) = text_line(self.typesetter, &row.title, 0, style, room, ink) {
            item.labels.push(label);
        }
    }

    fn row_color(&self, run: &Run, row: usize, depth: f32) -> Color {
        let theme = &self.stage.theme;
        let position = run.position(row);
        let hue_position = (position as f32 + 0.5) / run.siblings.nodes.len() as f32;
        let color = theme.branch(hue_position, position, depth);
        if self.level(run) == CHILD_LEVEL {
            color
        } else {
            color.mix(theme.control_fill, ANCESTOR_ROW_GREY)
        }
    }

    fn level(&self, run: &Run) -> usize {
        if self.rows.foci.contains(&run.parent) {
            CHILD_LEVEL
        } else {
            FOCUS_LEVEL
        }
    }
}
