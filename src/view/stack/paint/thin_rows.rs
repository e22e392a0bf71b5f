//! Paints the rows that are too thin for a name. They get ever thinner, until they are lines.
//!
//! All of them on one side of the lens are one cell, so the work depends on the screen's height and
//! not on the run's length. Where several rows fall on one line, that has the colour of the first.
//! The children of a row that has no room for their names are such lines too.

use std::ops::Range;

use super::{GRANDCHILD_LEVEL, Painter};
use crate::geometry::{Rect, vec2};
use crate::scene::{Color, Control, Figure, Item, Pattern, Piece, Side, Subject, Texture};
use crate::tree::{Branch, NodeId, Span};
use crate::view::runs::Run;
use crate::view::stack::THIN_CHILDREN;

// Sizes, in dp.
/// A thinner row than this shares its line with those after it.
const LINE_PITCH: f32 = 3.0;
/// A thinner cell than this is left out.
const THINNEST_CELL: f32 = 0.01;
/// The rows keep as far from the cell's sides as a named one does.
const SIDE_GAP: f32 = 0.8;
/// With the gap that each line has, this keeps a strip level with its row.
const END_GAP: f32 = 0.4;

impl Painter<'_> {
    pub(super) fn thin_rows(&mut self, run: &Run, rows: Range<usize>, side: Side) {
        if rows.is_empty() {
            return;
        }
        let rect = self.rect(run.depth, rows.clone());
        if rect.height() < THINNEST_CELL {
            return;
        }

        let span = Span::new(run.position(rows.start), run.position(rows.end));
        let subject = Subject::More(Branch::Range(run.parent, span), side);
        let lines = self.lines(run, rows, rect);
        self.items.push(Item {
            count: span.len(),
            ..self.ruled_cell(subject, rect, self.level(run), lines)
        });
    }

    /// The children of a row share the height of a strip beside it.
    pub(super) fn thin_children(&mut self, parent: NodeId, strip: Rect, color: Color) {
        let children = self.stage.listing.children(parent);
        let count = children.nodes.len();
        let mut rest = strip.shrunk(vec2(SIDE_GAP, END_GAP));
        let line_count = count.min((rest.height() / LINE_PITCH) as usize).max(1);
        let pitch = rest.height() / line_count as f32;

        let line = |index: usize| {
            let node = children.nodes[index * count / line_count];
            let shade = self.stage.shade_of(Subject::Branch(Branch::Node(node)));
            Piece {
                node: (line_count == count).then_some(node),
                level: GRANDCHILD_LEVEL,
                is_touchable: false,
                figure: Figure::Row(rest.take_top(pitch)),
                color: shade.unwrap_or(color),
            }
        };
        let lines = (0..line_count).map(line).collect();

        let subject = Subject::Decoration(Control::new(THIN_CHILDREN, parent.index()));
        let item = self.ruled_cell(subject, strip, GRANDCHILD_LEVEL, lines);
        self.items.push(item);
    }

    /// A cell of which only some lines are seen.
    fn ruled_cell(&self, subject: Subject, rect: Rect, level: usize, lines: Vec<Piece>) -> Item {
        let background = self.stage.theme.background;
        Item {
            fill: background,
            texture: Texture::of_patterns(vec![Pattern::new(lines)]),
            ..self.cell(subject, rect, level, background)
        }
    }

    fn lines(&self, run: &Run, rows: Range<usize>, cell: Rect) -> Vec<Piece> {
        let top_of = |row: usize| self.rect(0, row..row).min.y;
        let mut rest = cell.shrunk(vec2(SIDE_GAP, 0.0));
        let mut pieces = Vec::new();
        let mut row = rows.start;
        while row < rows.end && !rest.is_empty() {
            let height = top_of(row + 1) - rest.min.y;
            let is_alone = height >= LINE_PITCH || row + 1 == rows.end;
            let rect = rest.take_top(height.max(LINE_PITCH));

            let node = run.node(row);
            let shade = self.stage.shade_of(Subject::Branch(Branch::Node(node)));
            pieces.push(Piece {
                node: is_alone.then_some(node),
                level: self.level(run),
                is_touchable: false,
                figure: Figure::Row(rect),
                color: shade.unwrap_or_else(|| self.row_color(run, row)),
            });

            let after = Span::new(row + 1, rows.end);
            row = after.first_where(|next| is_alone || top_of(next + 1) > rest.min.y);
        }
        pieces
    }
}
