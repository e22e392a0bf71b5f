//! The two baselines that the other views are measured by: the list, with one level a screen, and
//! the outline, whose rows open in place.

use std::f32::consts::FRAC_PI_2;

use super::runs::{Parents, Run, Runs};
use super::wording::figure_of;
use super::{
    COAST_TIME, Grip, Layout, Move, Place, Row, Stage, View, name_of, pull, pull_hint, scrub,
    symbol_of,
};
use crate::geometry::{Point, Rect, vec2};
use crate::input::{Direction, Stroke};
use crate::scene::{Finish, Item, Layer, Shape, Side, Subject, Symbol};
use crate::text::Typesetter;
use crate::tree::{Branch, NodeId, shared_prefix};

const ROWS_PER_WHEEL_LINE: f64 = 3.0;
const INDENT: f32 = 18.0;
/// A row that would be narrower than this opens as a new screen instead.
const NARROWEST_ROW: f32 = 220.0;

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
        let shown = rows.offset() as usize..(rows.offset() + rows.page()).ceil() as usize;
        rows.items = shown
            .filter_map(|row| Some(rows.item(rows.runs.at(row)?, row, typesetter)))
            .collect();
        if rows.max_offset() > 0.0 {
            rows.items.extend(scrub::items(
                stage,
                rows.offset(),
                rows.page(),
                rows.runs.rows(),
            ));
        }
        Box::new(rows)
    }

    fn reveal(&self, stage: &Stage, from: &Place, branch: Branch) -> Option<Place> {
        let rows = Rows::new(
            *self,
            stage,
            &from
                .clone()
                .with_focus(Branch::Node(stage.listing.locate(branch)?.0)),
        );
        let row = rows.runs.row_of(&stage.listing, branch)? as f64;
        let is_shown = (rows.offset()..=rows.offset() + rows.page() - 1.0).contains(&row);
        Some(rows.at(if is_shown {
            rows.offset()
        } else {
            (row - rows.page() / 2.0).ceil()
        }))
    }
}

struct Rows {
    kind: List,
    stage: Stage,
    place: Place,
    runs: Runs,
    items: Vec<Item>,
}

impl Rows {
    fn new(kind: List, stage: &Stage, place: &Place) -> Self {
        let runs = Runs::new(
            &stage.listing,
            place.focus.node(),
            &place.opened,
            Parents::Above,
        );
        Self {
            kind,
            stage: stage.clone(),
            place: place.clone(),
            runs,
            items: Vec::new(),
        }
    }

    fn row_height(&self) -> f32 {
        Row::default().height(self.stage.text_scale)
    }

    /// How many rows the area holds.
    fn page(&self) -> f64 {
        f64::from(self.stage.area.height() / self.row_height())
    }

    fn max_offset(&self) -> f64 {
        (self.runs.rows() as f64 - self.page()).max(0.0)
    }

    fn offset(&self) -> f64 {
        self.place
            .scroll(self.place.focus)
            .clamp(0.0, self.max_offset())
    }

    fn at(&self, offset: f64) -> Place {
        self.place
            .clone()
            .with_scroll(self.place.focus, offset.clamp(0.0, self.max_offset()))
    }

    fn subject(&self, row: usize) -> Option<Subject> {
        self.runs
            .node(row)
            .map(|node| Subject::Branch(Branch::Node(node)))
    }

    fn item(&self, run: &Run, row: usize, typesetter: &mut Typesetter) -> Item {
        let Stage {
            theme,
            area,
            text_scale,
            ..
        } = &self.stage;
        let (node, top) = (
            run.node(row),
            area.min.y + (row as f64 - self.offset()) as f32 * self.row_height(),
        );
        let mut rect = Rect::new(vec2(area.min.x, top), vec2(area.width(), self.row_height()))
            .shrunk(vec2(7.0, 0.0));
        rect.take_left(INDENT * (run.depth - 1) as f32);
        let (subject, is_open) = (
            Subject::Branch(Branch::Node(node)),
            self.place.opened.contains(&node),
        );
        let plain = if is_open {
            theme.well.mix(theme.accent, 0.12)
        } else {
            theme.well.mix(theme.background, 0.35)
        };
        let mut item = Item::new(
            subject,
            Layer::Tree,
            Shape::Rect(rect),
            self.stage.shaded(subject).unwrap_or(plain),
        )
        .clipped(*area);
        (item.level, item.finish, item.offstage) =
            (run.depth, Finish::rounded(1.5, 10.0), vec2(32.0, 0.0));
        self.row(run, row).write(&mut item, *text_scale, typesetter);
        item.icons
            .iter_mut()
            .filter(|icon| is_open && icon.symbol == Symbol::Chevron)
            .for_each(|icon| icon.angle = FRAC_PI_2);
        item
    }

    fn row(&self, run: &Run, row: usize) -> Row {
        let (listing, position, branch) = (
            &self.stage.listing,
            run.position(row),
            Branch::Node(run.node(row)),
        );
        let name = name_of(listing, branch);
        let neighbours = [position.wrapping_sub(1), position + 1]
            .into_iter()
            .filter_map(|at| run.siblings.nodes.get(at));
        Row {
            symbol: symbol_of(listing, branch.node()),
            shared: neighbours
                .map(|&other| shared_prefix(&name, &listing.tree().name(other)))
                .max()
                .unwrap_or(0),
            figure: self
                .stage
                .change_of(branch)
                .or_else(|| figure_of(listing, branch)),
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

    /// Opens or closes a row in place, and scrolls as far as shows what came out of it.
    fn toggle(&self, node: NodeId) -> Option<Move> {
        let row = self.runs.row_of(&self.stage.listing, Branch::Node(node))?;
        let width = self.stage.area.width() - INDENT * self.runs.at(row)?.depth as f32;
        if self.kind == List::Flat
            || width < NARROWEST_ROW
            || self.stage.listing.tree().is_leaf(node)
        {
            return None;
        }
        let after = Self::new(self.kind, &self.stage, &self.place.clone().toggled(node));
        let revealed = after.runs.rows().saturating_sub(self.runs.rows());
        Some(Move::Shift(after.at(self.offset().max(
            ((row + 1 + revealed) as f64 - self.page()).min(row as f64),
        ))))
    }

    fn point_at(&self, row: usize) -> Option<Move> {
        let place = self.at(self.offset()).with_cursor(self.subject(row)?);
        Some(Move::Shift(place.scrolled_to(
            self.place.focus,
            row,
            self.page(),
        )))
    }
}

impl Layout for Rows {
    fn items(&self) -> &[Item] {
        &self.items
    }

    fn hit(&self, point: Point) -> Option<Subject> {
        let row = self.offset() + f64::from((point.y - self.stage.area.min.y) / self.row_height());
        self.subject(row as usize)
            .filter(|_| self.stage.area.contains(point))
    }

    fn tap(&self, subject: Subject) -> Option<Move> {
        let Subject::Branch(branch) = subject else {
            return None;
        };
        self.toggle(branch.node())
            .or_else(|| Some(self.place.open(&self.stage.listing, branch)))
    }

    fn grip(&self, stroke: Stroke) -> Option<Grip> {
        let travel = stroke.travel().abs();
        match self.max_offset() > 0.0 {
            _ if travel.x > travel.y => Some(Grip::Pull),
            true if scrub::is_gripped(&self.stage, stroke) => Some(Grip::Scrub),
            scrolls => scrolls.then_some(Grip::Children(self.place.focus)),
        }
    }

    fn drag(&self, grip: Grip, stroke: Stroke) -> Option<Move> {
        Some(match grip {
            Grip::Scrub => {
                let row = scrub::index_at(self.stage.area, self.runs.rows(), stroke.at)?;
                let offset = row as f64 / (self.runs.rows() - 1).max(1) as f64 * self.max_offset();
                Move::Follow(
                    self.at(offset),
                    Some(scrub::hint(&self.stage, self.runs.node(row)?, stroke.at)),
                )
            }
            Grip::Children(_) => Move::Follow(
                self.at(self.offset() - f64::from(stroke.step().y / self.row_height())),
                None,
            ),
            _ => Move::Follow(self.place.clone(), pull_hint(stroke.travel().x, stroke.at)),
        })
    }

    fn release(&self, grip: Grip, stroke: Stroke) -> Option<Move> {
        match grip {
            Grip::Children(branch) => {
                let distance = f64::from(stroke.velocity.y / self.row_height()) * COAST_TIME;
                Some(Move::Coast(
                    branch,
                    (self.offset() - distance).clamp(0.0, self.max_offset()),
                ))
            }
            Grip::Pull => pull(stroke.travel().x),
            _ => None,
        }
    }

    fn wheel(&self, _: Point, lines: i32) -> Option<Move> {
        Some(Move::Shift(
            self.at(self.offset() + f64::from(lines) * ROWS_PER_WHEEL_LINE),
        ))
    }

    fn flick(&self, to: Side) -> Option<Move> {
        Some(Move::Shift(self.at(if to == Side::Before {
            0.0
        } else {
            self.max_offset()
        })))
    }

    fn step(&self, direction: Direction) -> Option<Move> {
        let Some(row) = self.cursor_row() else {
            return if direction == Direction::Left {
                Some(Move::Up)
            } else {
                self.point_at(self.offset().ceil() as usize)
            };
        };
        let (run, listing) = (self.runs.at(row)?, &self.stage.listing);
        match (direction, self.place.opened.contains(&run.node(row))) {
            (Direction::Up, _) => self.point_at(row.checked_sub(1)?),
            (Direction::Down, _) | (Direction::Right, true) => self.point_at(row + 1),
            (Direction::Right, false) => self
                .tap(self.subject(row)?)
                .filter(|tap| !matches!(tap, Move::Select(_))),
            (Direction::Left, true) => self.toggle(run.node(row)),
            (Direction::Left, false) => self
                .runs
                .row_of(listing, Branch::Node(run.parent))
                .map_or(Some(Move::Up), |row| self.point_at(row)),
        }
    }
}
