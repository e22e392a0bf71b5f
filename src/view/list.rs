//! The list and the outline are the baselines that the other views are measured by. The list shows
//! one level a screen, and the outline's rows open in place.
//!
//! Both are one scrolling column of rows of equal height, of which only those in sight become
//! items. The scroll **offset** is counted in rows, and is fractional where a row is partly out of
//! sight.

use std::f32::consts::FRAC_PI_2;

use super::runs::{Parents, Run, Runs};
use super::{
    COAST_TIME, Grip, Layout, Move, Place, Row, Stage, View, name_of, pulling, scrub, symbol_of,
};
use crate::geometry::{Point, Rect, Vec2, vec2};
use crate::input::{Direction, Stroke};
use crate::scene::{Color, Item, Layer, Shape, ShapeStyle, Side, Subject, Symbol};
use crate::text::Typesetter;
use crate::tree::{Branch, NodeId, shared_prefix};

// Sizes are in dp.
const SIDE_MARGIN: f32 = 7.0;
const INDENT_PER_LEVEL: f32 = 18.0;
/// A row that would be narrower than this opens as a new screen instead.
const NARROWEST_ROW: f32 = 220.0;
/// Half of the gap between two rows.
const ROW_INSET: f32 = 1.5;
const CORNER_RADIUS: f32 = 10.0;
/// Where a new row slides in from, relative to its place.
const SLIDE_IN_FROM: Vec2 = vec2(32.0, 0.0);

/// How much of the accent colour is mixed into an open row.
const OPEN_ACCENT_SHARE: f32 = 0.12;
/// How much of the background is mixed into any other row.
const CLOSED_BACKGROUND_SHARE: f32 = 0.35;
const ROWS_PER_WHEEL_LINE: f64 = 3.0;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum List {
    Flat,
    Outline,
}

impl View for List {
    fn lay_out(
        &self,
        stage: &Stage,
        place: &Place,
        typesetter: &mut Typesetter,
    ) -> Box<dyn Layout> {
        let mut rows = Rows::new(*self, stage, place);
        rows.items = rows.paint(typesetter);
        Box::new(rows)
    }

    fn reveal(&self, stage: &Stage, from: &Place, branch: Branch) -> Option<Place> {
        let (parent, _) = stage.listing.locate(branch)?;
        let place = from.clone().with_focus(Branch::Node(parent));
        let rows = Rows::new(*self, stage, &place);
        let row = rows.runs.row_of(&stage.listing, branch)? as f64;

        let in_sight = rows.offset()..=rows.offset() + rows.page_length() - 1.0;
        let offset = if in_sight.contains(&row) {
            rows.offset()
        } else {
            (row - rows.page_length() / 2.0).ceil()
        };
        Some(rows.place_at(offset))
    }
}

/// One picture of the list or the outline.
struct Rows {
    kind: List,
    stage: Stage,
    place: Place,
    runs: Runs,
    items: Vec<Item>,
}

impl Rows {
    /// Numbers the rows, without painting any.
    fn new(kind: List, stage: &Stage, place: &Place) -> Self {
        let top = place.focus.node();
        Self {
            kind,
            stage: stage.clone(),
            place: place.clone(),
            runs: Runs::new(&stage.listing, top, &place.opened, Parents::Above),
            items: Vec::new(),
        }
    }

    fn row_height(&self) -> f32 {
        Row::default().height(self.stage.text_scale)
    }

    /// A distance in dp, as a number of rows.
    fn in_rows(&self, distance: f32) -> f64 {
        f64::from(distance / self.row_height())
    }

    /// How many rows the area holds.
    fn page_length(&self) -> f64 {
        self.in_rows(self.stage.area.height())
    }

    fn max_offset(&self) -> f64 {
        (self.runs.rows() as f64 - self.page_length()).max(0.0)
    }

    fn can_scroll(&self) -> bool {
        self.max_offset() > 0.0
    }

    fn clamp_offset(&self, offset: f64) -> f64 {
        offset.clamp(0.0, self.max_offset())
    }

    fn offset(&self) -> f64 {
        self.clamp_offset(self.place.scroll(self.place.focus))
    }

    /// The same place, scrolled as near to an offset as there are rows.
    fn place_at(&self, offset: f64) -> Place {
        let offset = self.clamp_offset(offset);
        self.place.clone().with_scroll(self.place.focus, offset)
    }

    fn subject(&self, row: usize) -> Option<Subject> {
        let node = self.runs.node(row)?;
        Some(Subject::Branch(Branch::Node(node)))
    }

    fn is_open(&self, node: NodeId) -> bool {
        self.place.opened.contains(&node)
    }

    /// The rows that are in sight, and the scrub bar if there are others.
    fn paint(&self, typesetter: &mut Typesetter) -> Vec<Item> {
        let offset = self.offset();
        let page_length = self.page_length();
        let in_sight = offset as usize..(offset + page_length).ceil() as usize;

        let mut items = Vec::new();
        for row in in_sight {
            if let Some(run) = self.runs.at(row) {
                items.push(self.paint_row(run, row, typesetter));
            }
        }

        if self.can_scroll() {
            let bar = scrub::items(&self.stage, offset, page_length, self.runs.rows());
            items.extend(bar);
        }
        items
    }

    fn paint_row(&self, run: &Run, row: usize, typesetter: &mut Typesetter) -> Item {
        let node = run.node(row);
        let subject = Subject::Branch(Branch::Node(node));
        let shape = Shape::Rect(self.row_rect(run, row));
        let fill = self
            .stage
            .shade_of(subject)
            .unwrap_or(self.plain_fill(node));

        let mut item = Item::new(subject, Layer::Tree, shape, fill).clipped(self.stage.area);
        item.level = run.depth;
        item.style = ShapeStyle::rounded(ROW_INSET, CORNER_RADIUS);
        item.slide_offset = SLIDE_IN_FROM;

        let content = self.row_content(run, row);
        content.write(&mut item, self.stage.text_scale, typesetter);
        if self.is_open(node) {
            turn_chevron_down(&mut item);
        }
        item
    }

    fn row_rect(&self, run: &Run, row: usize) -> Rect {
        let area = self.stage.area;
        let top = area.min.y + (row as f64 - self.offset()) as f32 * self.row_height();
        let full_width = Rect::new(vec2(area.min.x, top), vec2(area.width(), self.row_height()));

        let mut rect = full_width.shrunk(vec2(SIDE_MARGIN, 0.0));
        rect.take_left(INDENT_PER_LEVEL * (run.depth - 1) as f32);
        rect
    }

    /// A row's colour, where the user colours by nothing else.
    fn plain_fill(&self, node: NodeId) -> Color {
        let theme = &self.stage.theme;
        if self.is_open(node) {
            theme.control_fill.mix(theme.accent, OPEN_ACCENT_SHARE)
        } else {
            theme
                .control_fill
                .mix(theme.background, CLOSED_BACKGROUND_SHARE)
        }
    }

    fn row_content(&self, run: &Run, row: usize) -> Row {
        let listing = &self.stage.listing;
        let node = run.node(row);
        let branch = Branch::Node(node);
        let name = name_of(listing, branch);

        let position = run.position(row);
        let shared_with = |position: usize| match run.siblings.nodes.get(position) {
            Some(&sibling) => shared_prefix(&name, &listing.tree().name(sibling)),
            None => 0,
        };
        let with_previous = position.checked_sub(1).map_or(0, shared_with);
        let with_next = shared_with(position + 1);

        let figure = match self.stage.change_of(branch) {
            Some(change) => Some(change),
            None => self.stage.detail_of(branch).text().map(str::to_owned),
        };
        Row {
            symbol: symbol_of(listing, node),
            shared: with_previous.max(with_next),
            figure,
            trailer: (!listing.is_leaf(branch)).then_some(Symbol::Chevron),
            ..Row::new(name)
        }
    }

    fn cursor_row(&self) -> Option<usize> {
        let Subject::Branch(branch) = self.place.cursor? else {
            return None;
        };
        self.runs.row_of(&self.stage.listing, branch)
    }

    /// Opens or closes a row in place, and scrolls as far as shows what came out of it. Gives
    /// nothing for a row that cannot open in place.
    fn toggle(&self, node: NodeId) -> Option<Move> {
        let listing = &self.stage.listing;
        let row = self.runs.row_of(listing, Branch::Node(node))?;
        let depth = self.runs.at(row)?.depth;
        let child_width = self.stage.area.width() - INDENT_PER_LEVEL * depth as f32;
        if self.kind == List::Flat || child_width < NARROWEST_ROW || listing.tree().is_leaf(node) {
            return None;
        }

        let toggled = Self::new(self.kind, &self.stage, &self.place.clone().toggled(node));
        let new_rows = toggled.runs.rows().saturating_sub(self.runs.rows());

        // The row itself stays in sight, even if not all of its children then are.
        let to_show_all = (row + 1 + new_rows) as f64 - self.page_length();
        let offset = self.offset().max(to_show_all.min(row as f64));
        Some(Move::Shift(toggled.place_at(offset)))
    }

    /// Puts the cursor on a row, and scrolls that into sight.
    fn point_at(&self, row: usize) -> Option<Move> {
        let place = self
            .place_at(self.offset())
            .with_cursor(self.subject(row)?)
            .scrolled_to(self.place.focus, row, self.page_length());
        Some(Move::Shift(place))
    }

    /// Scrolls as far through the rows as the finger is down the scrub bar.
    fn scrub_to(&self, finger: Point) -> Option<Move> {
        let row_count = self.runs.rows();
        let row = scrub::index_at(self.stage.area, row_count, finger)?;
        let progress = row as f64 / (row_count - 1).max(1) as f64;

        let place = self.place_at(progress * self.max_offset());
        let hint = scrub::hint(&self.stage, self.runs.node(row)?, finger);
        Some(Move::Follow(place, Some(hint)))
    }
}

fn turn_chevron_down(item: &mut Item) {
    for icon in &mut item.icons {
        if icon.symbol == Symbol::Chevron {
            icon.angle = FRAC_PI_2;
        }
    }
}

impl Layout for Rows {
    fn items(&self) -> &[Item] {
        &self.items
    }

    fn hit(&self, point: Point) -> Option<Subject> {
        if !self.stage.area.contains(point) {
            return None;
        }

        let row = self.offset() + self.in_rows(point.y - self.stage.area.min.y);
        self.subject(row as usize)
    }

    fn tap(&self, subject: Subject) -> Option<Move> {
        let Subject::Branch(branch) = subject else {
            return None;
        };
        let open_as_screen = || self.place.open(&self.stage.listing, branch);
        Some(self.toggle(branch.node()).unwrap_or_else(open_as_screen))
    }

    fn grip(&self, stroke: Stroke) -> Option<Grip> {
        let travel = stroke.travel().abs();
        if travel.x > travel.y {
            Some(Grip::Pull)
        } else if !self.can_scroll() {
            None
        } else if scrub::is_gripped(&self.stage, stroke) {
            Some(Grip::Scrub)
        } else {
            Some(Grip::Children(self.place.focus))
        }
    }

    fn pulled(&self, stroke: Stroke) -> f32 {
        pulling::sideways(stroke)
    }

    fn drag(&self, grip: Grip, stroke: Stroke) -> Option<Move> {
        match grip {
            Grip::Scrub => self.scrub_to(stroke.at),
            Grip::Children(_) => {
                let offset = self.offset() - self.in_rows(stroke.step().y);
                Some(Move::Follow(self.place_at(offset), None))
            }
            _ => None,
        }
    }

    fn release(&self, grip: Grip, stroke: Stroke) -> Option<Move> {
        match grip {
            Grip::Children(branch) => {
                let distance = self.in_rows(stroke.velocity.y) * COAST_TIME;
                let offset = self.clamp_offset(self.offset() - distance);
                Some(Move::Coast(branch, offset))
            }
            _ => None,
        }
    }

    fn wheel(&self, _: Point, lines: i32) -> Option<Move> {
        let offset = self.offset() + f64::from(lines) * ROWS_PER_WHEEL_LINE;
        Some(Move::Shift(self.place_at(offset)))
    }

    fn glide(&self, _: Point, distance: f32) -> Option<Move> {
        let offset = self.offset() + self.in_rows(distance);
        Some(Move::Follow(self.place_at(offset), None))
    }

    fn flick(&self, to: Side) -> Option<Move> {
        let offset = match to {
            Side::Before => 0.0,
            Side::After => self.max_offset(),
        };
        Some(Move::Shift(self.place_at(offset)))
    }

    fn step(&self, direction: Direction) -> Option<Move> {
        let Some(row) = self.cursor_row() else {
            let first_whole_row = self.offset().ceil() as usize;
            return match direction {
                Direction::Left => Some(Move::Up),
                _ => self.point_at(first_whole_row),
            };
        };

        let run = self.runs.at(row)?;
        let node = run.node(row);
        match direction {
            Direction::Up => self.point_at(row.checked_sub(1)?),
            Direction::Down => self.point_at(row + 1),
            Direction::Right if self.is_open(node) => self.point_at(row + 1),
            // Right opens what a tap would, but never selects a leaf.
            Direction::Right => match self.tap(self.subject(row)?)? {
                Move::Select(_) => None,
                opening => Some(opening),
            },
            Direction::Left if self.is_open(node) => self.toggle(node),
            Direction::Left => {
                let parent = Branch::Node(run.parent);
                match self.runs.row_of(&self.stage.listing, parent) {
                    Some(parent_row) => self.point_at(parent_row),
                    None => Some(Move::Up),
                }
            }
        }
    }
}
