//! The list: one level a screen, in rows. It is the baseline that the other views are measured by.

use std::sync::Arc;

use super::wording::figure_of;
use super::{COAST_TIME, Grip, Layout, Move, Place, Row, Stage, View, name_of, pull, pull_hint, scrub, symbol_of};
use crate::geometry::{Point, Rect, vec2};
use crate::input::{Direction, Stroke};
use crate::scene::{Finish, Item, Layer, Shape, Side, Subject, Symbol};
use crate::text::Typesetter;
use crate::tree::{Branch, Siblings, shared_prefix};

const ROWS_PER_WHEEL_LINE: f64 = 3.0;

pub struct List;

impl View for List {
    fn lay_out(&self, stage: &Stage, place: &Place, typesetter: &mut Typesetter) -> Box<dyn Layout> {
        let mut rows = Rows::new(stage, place);
        let shown = rows.offset() as usize..((rows.offset() + rows.page()).ceil() as usize).min(rows.count());
        rows.items = shown.map(|position| rows.item(position, typesetter)).collect();
        if rows.max_offset() > 0.0 {
            rows.items.extend(scrub::items(stage, rows.offset(), rows.page(), rows.count()));
        }
        Box::new(rows)
    }

    fn reveal(&self, stage: &Stage, from: &Place, branch: Branch) -> Option<Place> {
        let (parent, span) = stage.listing.locate(branch)?;
        let rows = Rows::new(stage, &from.clone().with_focus(Branch::Node(parent)));
        let is_shown = (rows.offset()..=rows.offset() + rows.page() - 1.0).contains(&(span.start as f64));
        Some(rows.at(if is_shown { rows.offset() } else { (span.start as f64 - rows.page() / 2.0).ceil() }))
    }
}

struct Rows {
    stage: Stage,
    place: Place,
    siblings: Arc<Siblings>,
    items: Vec<Item>,
}

impl Rows {
    fn new(stage: &Stage, place: &Place) -> Self {
        let siblings = stage.listing.children(place.focus.node());
        Self { stage: stage.clone(), place: place.clone(), siblings, items: Vec::new() }
    }

    fn count(&self) -> usize {
        self.siblings.nodes.len()
    }

    fn row_height(&self) -> f32 {
        Row::default().height(self.stage.text_scale)
    }

    /// How many rows the area holds.
    fn page(&self) -> f64 {
        f64::from(self.stage.area.height() / self.row_height())
    }

    fn max_offset(&self) -> f64 {
        (self.count() as f64 - self.page()).max(0.0)
    }

    fn offset(&self) -> f64 {
        self.place.scroll(self.place.focus).min(self.max_offset())
    }

    fn at(&self, offset: f64) -> Place {
        self.place.clone().with_scroll(self.place.focus, offset.clamp(0.0, self.max_offset()))
    }

    fn subject(&self, position: usize) -> Option<Subject> {
        self.siblings.nodes.get(position).map(|&node| Subject::Branch(Branch::Node(node)))
    }

    fn item(&self, position: usize, typesetter: &mut Typesetter) -> Item {
        let Stage { listing, shades, theme, area, text_scale, .. } = &self.stage;
        let node = self.siblings.nodes[position];
        let (branch, name) = (Branch::Node(node), name_of(listing, Branch::Node(node)));
        let top = area.min.y + (position as f64 - self.offset()) as f32 * self.row_height();
        let rect = Rect::new(vec2(area.min.x, top), vec2(area.width(), self.row_height())).shrunk(vec2(7.0, 0.0));
        let fill =
            shades.as_ref().map_or(theme.well.mix(theme.background, 0.35), |shades| theme.shade(shades.of(node)));
        let mut item = Item::new(Subject::Branch(branch), Layer::Tree, Shape::Rect(rect), fill).clipped(*area);
        (item.level, item.finish, item.offstage) = (1, Finish::rounded(1.5, 10.0), vec2(32.0, 0.0));
        let neighbours =
            [position.wrapping_sub(1), position + 1].into_iter().filter_map(|at| self.siblings.nodes.get(at));
        let row = Row {
            symbol: symbol_of(listing, node),
            shared: neighbours.map(|&other| shared_prefix(&name, &listing.tree().name(other))).max().unwrap_or(0),
            figure: figure_of(listing, branch),
            trailer: (!listing.is_leaf(branch)).then_some(Symbol::Chevron),
            ..Row::new(name)
        };
        row.write(&mut item, *text_scale, typesetter);
        item
    }

    fn cursor_position(&self) -> Option<usize> {
        let Subject::Branch(branch) = self.place.cursor? else { return None };
        let (parent, span) = self.stage.listing.locate(branch)?;
        (parent == self.place.focus.node()).then_some(span.start)
    }
}

impl Layout for Rows {
    fn items(&self) -> &[Item] {
        &self.items
    }

    fn hit(&self, point: Point) -> Option<Subject> {
        let position = self.offset() + f64::from((point.y - self.stage.area.min.y) / self.row_height());
        self.subject(position as usize).filter(|_| self.stage.area.contains(point))
    }

    fn tap(&self, subject: Subject) -> Option<Move> {
        let Subject::Branch(branch) = subject else { return None };
        Some(self.place.open(&self.stage.listing, branch))
    }

    fn grip(&self, stroke: Stroke) -> Option<Grip> {
        let travel = stroke.travel().abs();
        match self.max_offset() > 0.0 {
            _ if travel.x > travel.y => Some(Grip::Pull),
            true if scrub::is_gripped(self.stage.area, stroke) => Some(Grip::Scrub),
            scrolls => scrolls.then_some(Grip::Children(self.place.focus)),
        }
    }

    fn drag(&self, grip: Grip, stroke: Stroke) -> Option<Move> {
        Some(match grip {
            Grip::Scrub => {
                let (position, node) = scrub::child_at(&self.stage, self.place.focus, stroke.at)?;
                let offset = position as f64 / (self.count() - 1).max(1) as f64 * self.max_offset();
                Move::Follow(self.at(offset), Some(scrub::hint(&self.stage, node, stroke.at)))
            }
            Grip::Children(_) => {
                Move::Follow(self.at(self.offset() - f64::from(stroke.step().y / self.row_height())), None)
            }
            Grip::Pull | Grip::Turn => Move::Follow(self.place.clone(), pull_hint(stroke.travel().x, stroke.at)),
        })
    }

    fn release(&self, grip: Grip, stroke: Stroke) -> Option<Move> {
        match grip {
            Grip::Children(branch) => {
                let distance = f64::from(stroke.velocity.y / self.row_height()) * COAST_TIME;
                Some(Move::Coast(branch, (self.offset() - distance).clamp(0.0, self.max_offset())))
            }
            Grip::Pull => pull(stroke.travel().x),
            Grip::Scrub | Grip::Turn => None,
        }
    }

    fn wheel(&self, _: Point, lines: i32) -> Option<Move> {
        Some(Move::Shift(self.at(self.offset() + f64::from(lines) * ROWS_PER_WHEEL_LINE)))
    }

    fn flick(&self, to: Side) -> Option<Move> {
        Some(Move::Shift(self.at(if to == Side::Before { 0.0 } else { self.max_offset() })))
    }

    fn step(&self, direction: Direction) -> Option<Move> {
        let position = match (self.cursor_position(), direction) {
            (_, Direction::Left) => return Some(Move::Up),
            (None, _) => (self.offset().ceil() as usize).min(self.count().checked_sub(1)?),
            (Some(at), Direction::Up) => at.checked_sub(1)?,
            (Some(at), Direction::Down) => at + 1,
            (Some(at), Direction::Right) => {
                return self.tap(self.subject(at)?).filter(|tap| matches!(tap, Move::Visit(_)));
            }
        };
        let place = self.at(self.offset()).with_cursor(self.subject(position)?);
        Some(Move::Shift(place.scrolled_to(self.place.focus, position, self.page())))
    }
}
