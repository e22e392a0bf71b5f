//! The browser's items: open folders as upright columns, rows beside them, and the two controls.

use std::ops::Range;

use super::rows::Rows;
use super::{LENS, PLUS};
use crate::geometry::{Axis, Rect, Vec2, vec2};
use crate::scene::{Color, Control, Finish, Icon, Item, Layer, Shape, Side, Subject, Symbol};
use crate::text::{Align, Detail, Face, Room, Style, Typesetter, Wording, fit};
use crate::tree::{Branch, NodeId, Span, count};
use crate::view::cells::{SMALLEST_TEXT, write};
use crate::view::runs::Run;
use crate::view::{Place, Row, Stage, figure_of, name_of, symbol_of, text_line};

/// The width of the strip at the side that holds the lens, so that no finger covers a row.
pub const GUTTER: f32 = 48.0;
const COLUMN: f32 = 30.0;
/// Thinner rows than this are drawn as one.
const THINNEST: f32 = 5.0;

pub struct Painter<'a> {
    pub stage: &'a Stage,
    pub rows: &'a Rows,
    pub typesetter: &'a mut Typesetter,
    pub items: Vec<Item>,
}

impl Painter<'_> {
    pub fn paint(mut self, place: &Place) -> Vec<Item> {
        self.rows.open.iter().for_each(|&node| self.column(node));
        self.rows.runs.0.iter().for_each(|run| self.run(run));
        self.controls(place);
        self.items
    }

    /// The rectangle of some rows, from a column on to the gutter.
    fn rect(&self, depth: usize, rows: Range<usize>) -> Rect {
        let (mut panel, extent) = (self.stage.area, self.rows.extent(rows));
        panel.take_right(GUTTER);
        panel.take_left(COLUMN * self.stage.text_scale.max(1.0) * depth as f32);
        Rect::new(
            panel.min + vec2(0.0, extent.start),
            vec2(panel.width(), extent.end - extent.start),
        )
    }

    fn cell(&self, subject: Subject, rect: Rect, level: usize, fill: Color) -> Item {
        let finish = Finish::rounded(0.8_f32.min(rect.height() / 8.0), 6.0);
        Item {
            level,
            finish,
            ..Item::new(
                subject,
                Layer::Tree,
                Shape::Rect(rect),
                self.stage.shaded(subject).unwrap_or(fill),
            )
        }
    }

    fn column(&mut self, node: NodeId) {
        let (tree, runs, theme) = (
            self.stage.listing.tree(),
            &self.rows.runs,
            &self.stage.theme,
        );
        let mut below = runs.0.iter().filter(|run| {
            tree.ancestry(run.parent)
                .take(run.depth)
                .any(|above| above == node)
        });
        let first = below.next();
        let rows = first.map(|first| first.first_row..below.next_back().unwrap_or(first).end_row());
        let depth = tree
            .ancestry(node)
            .take_while(|&above| above != self.rows.top)
            .count();
        let Some(mut rect) = rows
            .map(|rows| self.rect(depth, rows))
            .or((depth == 0).then_some(self.stage.area))
        else {
            return;
        };
        let (rect, is_focus) = (
            rect.take_left(COLUMN * self.stage.text_scale.max(1.0)),
            self.rows.foci.contains(&node),
        );
        let mut item = self.cell(Subject::Branch(Branch::Node(node)), rect, 0, theme.well);
        if is_focus {
            (item.fill, item.finish.border) = (theme.inverse, Some((theme.accent, 2.0)));
        }
        let wording = Wording {
            detail: Detail::None,
            max_lines: 1,
            ..self.stage.wording(Branch::Node(node), Face::Bold)
        };
        let (polygon, upright) = (
            rect.polygon(),
            Axis {
                origin: rect.center(),
                direction: Vec2::NEG_Y,
            },
        );
        write(
            &mut item,
            fit(
                self.typesetter,
                &wording,
                &Room::new(&polygon, upright, Align::Center),
                self.stage.sizes(14.0),
            ),
        );
        self.items.push(item);
    }

    /// Rows shrink away from the lens, so those that can be told apart lie together around it.
    fn run(&mut self, run: &Run) {
        let is_seen = |&row: &usize| self.rect(0, row..row + 1).height() >= THINNEST;
        let nearest = (self.rows.lens_row.round() as usize).clamp(run.first_row, run.end_row() - 1);
        let start = (run.first_row..nearest)
            .rev()
            .take_while(is_seen)
            .last()
            .unwrap_or(nearest);
        let end = (nearest..run.end_row())
            .take_while(is_seen)
            .last()
            .map_or(nearest, |last| last + 1);
        let (start, end) = if start < end {
            (start, end)
        } else {
            (run.first_row, run.first_row)
        };
        self.crowd(run, run.first_row..start, Side::Before);
        (start..end).for_each(|row| self.row(run, row));
        self.crowd(run, end..run.end_row(), Side::After);
    }

    fn fill(&self, run: &Run, row: usize, depth: f32) -> Color {
        let (theme, position) = (&self.stage.theme, run.position(row));
        let color = theme.branch(
            (position as f32 + 0.5) / run.siblings.nodes.len() as f32,
            position,
            depth,
        );
        if self.rows.foci.contains(&run.parent) {
            color
        } else {
            color.mix(theme.well, 0.72)
        }
    }

    fn crowd(&mut self, run: &Run, rows: Range<usize>, side: Side) {
        let rect = self.rect(run.depth, rows.clone());
        if rows.is_empty() || rect.height() < 0.01 {
            return;
        }
        let span = Span::new(run.position(rows.start), run.position(rows.end));
        let fill = self.stage.theme.faded(self.fill(
            run,
            if side == Side::Before {
                rows.end - 1
            } else {
                rows.start
            },
            0.3,
        ));
        let mut item = self.cell(
            Subject::More(Branch::Range(run.parent, span), side),
            rect,
            self.level(run),
            fill,
        );
        let (text, style) = (
            format!("{} more", count(span.len())),
            Style::regular(SMALLEST_TEXT * self.stage.text_scale),
        );
        item.labels.extend(text_line(
            self.typesetter,
            &text,
            0,
            style,
            rect.shrunk(vec2(16.0, 0.0)),
            item.fill.soft_ink(),
        ));
        self.items.push(Item {
            count: span.len(),
            ..item
        });
    }

    fn level(&self, run: &Run) -> usize {
        usize::from(self.rows.foci.contains(&run.parent))
    }

    /// A row with room for them shares its height evenly among its own children.
    fn row(&mut self, run: &Run, row: usize) {
        let (node, mut rect) = (run.node(row), self.rect(run.depth, row..row + 1));
        let children = self.stage.listing.children(node);
        let each = rect.height() / children.nodes.len() as f32;
        let shows_children = self.level(run) == 1
            && each.is_finite()
            && each >= 22.0 * self.stage.text_scale
            && rect.width() >= 200.0;
        let mut beyond = rect.take_right(if shows_children {
            rect.width() * 0.54
        } else {
            0.0
        });
        self.labelled(
            node,
            rect,
            self.level(run),
            self.fill(run, row, 0.1),
            shows_children,
        );
        for &child in children.nodes.iter().take_while(|_| shows_children) {
            self.labelled(
                child,
                beyond.take_top(each),
                2,
                self.fill(run, row, 0.9),
                false,
            );
        }
    }

    fn labelled(
        &mut self,
        node: NodeId,
        rect: Rect,
        level: usize,
        fill: Color,
        shows_children: bool,
    ) {
        let (listing, branch) = (&self.stage.listing, Branch::Node(node));
        let mut item = self.cell(Subject::Branch(branch), rect, level, fill);
        let (is_roomy, scale) = (
            rect.height() >= 26.0 && rect.width() >= 200.0,
            self.stage.text_scale,
        );
        let row = Row {
            symbol: symbol_of(listing, node).filter(|_| is_roomy),
            figure: self
                .stage
                .change_of(branch)
                .or_else(|| figure_of(listing, branch))
                .filter(|_| is_roomy),
            trailer: Some(Symbol::Chevron)
                .filter(|_| !listing.is_leaf(branch) && !shows_children && rect.height() >= 20.0),
            ..Row::new(name_of(listing, branch))
        };
        if is_roomy && rect.height() >= 20.0 * scale {
            row.write(&mut item, scale, self.typesetter);
        } else {
            let style = Style::regular(
                (rect.height() / 1.5)
                    .floor()
                    .min(14.0 * scale)
                    .max(SMALLEST_TEXT * scale),
            );
            let mut inside = rect.shrunk(vec2(10.0, 0.0));
            item.icons.extend(row.trailer.map(|symbol| {
                Icon::new(
                    symbol,
                    inside.take_right(12.0).center(),
                    14.0,
                    item.fill.soft_ink(),
                )
            }));
            item.labels.extend(text_line(
                self.typesetter,
                &row.title,
                0,
                style,
                inside.shrunk(vec2(0.0, 0.1)),
                item.fill.ink(),
            ));
        }
        self.items.push(item);
    }

    fn controls(&mut self, place: &Place) {
        let (theme, mut area) = (self.stage.theme, self.stage.area);
        let mut track = area.take_right(GUTTER);
        let button = |control: Control, rect: Rect, symbol, fill: Color| Item {
            finish: Finish::rounded(4.0, 20.0),
            icons: vec![Icon::new(symbol, rect.center(), 20.0, fill.ink())],
            ..Item::new(
                Subject::Control(control),
                Layer::Marks,
                Shape::Rect(rect),
                fill,
            )
        };
        let (symbol, fill) = if place.is_adding {
            (Symbol::Close, theme.accent)
        } else {
            (Symbol::Plus, theme.well)
        };
        self.items
            .push(button(PLUS, track.take_bottom(GUTTER), symbol, fill));
        if self.rows.is_crowded() {
            let line = Shape::Rect(Rect::around(
                track.center(),
                vec2(3.0, track.height() - 24.0),
            ));
            let line = Item::new(Subject::Decoration(LENS), Layer::Marks, line, theme.well);
            let y = (track.min.y + self.rows.lens.at as f32)
                .min(track.max.y - GUTTER / 2.0)
                .max(track.min.y + GUTTER / 2.0);
            let handle = Rect::around(vec2(track.center().x, y), Vec2::splat(GUTTER))
                .intersection(self.stage.area);
            self.items.extend([
                Item {
                    finish: Finish::rounded(0.0, 1.5),
                    ..line
                },
                button(LENS, handle, Symbol::Search, theme.inverse),
            ]);
        }
    }
}
