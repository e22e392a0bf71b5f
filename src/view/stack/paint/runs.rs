//! Paints a run of siblings as rows. Only those near the lens are high enough for their names.

use std::ops::Range;

use super::label::{FULL_ROW_WIDTH, NAME_SIZE, PADDING, Parts};
use super::{CHILD_LEVEL, FOCUS_LEVEL, GRANDCHILD_LEVEL, Painter};
use crate::geometry::Rect;
use crate::scene::{Color, Side, Subject};
use crate::text::{Face, narrowest_width};
use crate::tree::{Branch, NodeId};
use crate::view::cells::SMALLEST_TEXT;
use crate::view::name_of;
use crate::view::runs::Run;
use crate::view::stack::heights::TAPPABLE_HEIGHT;
use crate::view::stack::rows::NAMED_HEIGHT;

/// A height may fall short by this many dp through rounding.
const ROUNDING: f32 = 0.01;
/// A row whose children have names keeps what its own needs of its width, within these shares.
const PARENT_SHARES: Range<f32> = 0.3..0.55;
/// Children without names get this share of their parent's width.
const THIN_CHILDREN_SHARE: f32 = 0.15;

/// Each kind of cell is as faint as a ring at this depth, from 0 to 1.
const ROW_DEPTH: f32 = 0.1;
const GRANDCHILD_DEPTH: f32 = 0.9;
/// How much grey is mixed into the rows of a folder that is open only as an ancestor.
const ANCESTOR_ROW_GREY: f32 = 0.6;

/// What is seen of a row's children, which share its height evenly.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Children {
    /// Rows with names.
    Named,
    /// Lines in a narrow strip.
    Thin,
    /// Nothing but a chevron, if it has any.
    Hidden,
}

impl Painter<'_> {
    pub(super) fn run(&mut self, run: &Run) {
        let named = self.named_rows(run);
        let parent_width = self.parent_width(run, named.clone());
        self.thin_rows(run, run.first_row..named.start, Side::Before);
        for row in named.clone() {
            self.row(run, row, parent_width);
        }
        self.thin_rows(run, named.end..run.end_row(), Side::After);
    }

    /// Rows shrink away from the lens, so those with names lie together around it.
    fn named_rows(&self, run: &Run) -> Range<usize> {
        let least = NAMED_HEIGHT as f32 * self.stage.text_scale - ROUNDING;
        let is_named = |row: usize| self.rect(0, row..row + 1).height() >= least;
        let lens_row = self.rows.lens_row.round() as usize;
        let nearest = self.rows.largest_row(run);

        // The row under the lens has a cell in any case, so that the cursor can be on it.
        let mut rows = nearest..nearest + usize::from(nearest == lens_row);
        while rows.start > run.first_row && is_named(rows.start - 1) {
            rows.start -= 1;
        }
        while rows.end < run.end_row() && is_named(rows.end) {
            rows.end += 1;
        }

        if rows.is_empty() {
            // The whole run then lies after them, as one cell.
            return run.first_row..run.first_row;
        }
        rows
    }

    /// A row's own name comes before those of its children.
    fn children_of(&mut self, run: &Run, row: usize) -> Children {
        let rect = self.rect(run.depth, row..row + 1);
        if self.level(run) != CHILD_LEVEL || rect.width() < FULL_ROW_WIDTH {
            return Children::Hidden;
        }
        let least = TAPPABLE_HEIGHT as f32 * self.stage.text_scale.max(1.0) - ROUNDING;
        let node = run.node(row);
        let count = self.stage.listing.children(node).nodes.len();
        if count == 0 {
            Children::Hidden
        } else if rect.height() / count as f32 >= least
            && self.width_for_name(node, SMALLEST_TEXT) <= PARENT_SHARES.end * rect.width()
        {
            Children::Named
        } else {
            Children::Thin
        }
    }

    /// How wide a row must be to hold a node's name in one line of this size.
    fn width_for_name(&mut self, node: NodeId, size: f32) -> f32 {
        let name = name_of(&self.stage.listing, Branch::Node(node));
        let ems = narrowest_width(self.typesetter, &name, Face::Regular, 1);
        (ems * size * self.stage.text_scale + 2.0 * PADDING).ceil() + 1.0
    }

    /// The width that is left to each of these rows whose children have names.
    fn parent_width(&mut self, run: &Run, rows: Range<usize>) -> f32 {
        let mut wanted = 0.0_f32;
        for row in rows.clone() {
            if self.children_of(run, row) == Children::Named {
                wanted = wanted.max(self.width_for_name(run.node(row), NAME_SIZE));
            }
        }
        let whole = self.rect(run.depth, rows).width();
        wanted.clamp(PARENT_SHARES.start * whole, PARENT_SHARES.end * whole)
    }

    fn row(&mut self, run: &Run, row: usize, parent_width: f32) {
        let node = run.node(row);
        let children = self.children_of(run, row);
        let mut rect = self.rect(run.depth, row..row + 1);
        let own_width = match children {
            Children::Named => parent_width,
            Children::Thin => rect.width() * (1.0 - THIN_CHILDREN_SHARE),
            Children::Hidden => rect.width(),
        };
        let parts = Parts {
            is_full: children != Children::Named && rect.width() >= FULL_ROW_WIDTH,
            has_chevron: children == Children::Hidden && self.has_children(node),
        };

        let own_rect = rect.take_left(own_width);
        let color = self.row_color(run, row);
        self.labelled_cell(node, own_rect, self.level(run), color, parts);

        let color = self.color_at_depth(run, row, GRANDCHILD_DEPTH);
        match children {
            Children::Named => self.named_children(node, rect, color),
            Children::Thin => self.thin_children(node, rect, color),
            Children::Hidden => {}
        }
    }

    fn named_children(&mut self, parent: NodeId, mut rect: Rect, color: Color) {
        let children = self.stage.listing.children(parent);
        let height = rect.height() / children.nodes.len() as f32;
        for &child in children.nodes.iter() {
            let parts = Parts {
                is_full: rect.width() >= FULL_ROW_WIDTH,
                has_chevron: self.has_children(child),
            };
            self.labelled_cell(child, rect.take_top(height), GRANDCHILD_LEVEL, color, parts);
        }
    }

    fn labelled_cell(&mut self, node: NodeId, rect: Rect, level: usize, fill: Color, parts: Parts) {
        let branch = Branch::Node(node);
        let mut item = self.cell(Subject::Branch(branch), rect, level, fill);
        self.write_row(&mut item, branch, rect, parts);
        self.items.push(item);
    }

    fn has_children(&self, node: NodeId) -> bool {
        !self.stage.listing.is_leaf(Branch::Node(node))
    }

    pub(super) fn row_color(&self, run: &Run, row: usize) -> Color {
        self.color_at_depth(run, row, ROW_DEPTH)
    }

    fn color_at_depth(&self, run: &Run, row: usize, depth: f32) -> Color {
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

    pub(super) fn level(&self, run: &Run) -> usize {
        if self.rows.foci.contains(&run.parent) {
            CHILD_LEVEL
        } else {
            FOCUS_LEVEL
        }
    }
}
