//! PaisleyTrees, after Etemad, Baur, Brosz, Carpendale and Samavati: the node of interest and its
//! ancestors as shrinking circles on a spiral, whose size does not depend on the tree's.

mod ancestors;
mod rosette;
pub mod spiral;

use std::f32::consts::TAU;
use std::ops::Range;

use super::cells::{self, between, topmost, write};
use super::ranges::{self, Entry};
use super::{COAST_TIME, Grip, Layout, Move, Place, Stage, View, pull, pull_hint};
use crate::geometry::{Axis, Point, Polygon};
use crate::input::{Direction, Stroke};
use crate::scene::{Color, Control, Item, Layer, Shape, Side, Subject};
use crate::text::{Align, Face, Room, Typesetter, Wording, fit};
use crate::tree::Branch;
use spiral::{Circle, chain};

/// A touch counts for the nearest node within this many dp.
const TOUCH_RADIUS: f32 = 18.0;
/// Up to this many circles full of children are turned through; more are put into ranges.
const MOST_TURNS: usize = 2;

pub struct Paisley;

impl View for Paisley {
    fn lay_out(
        &self,
        stage: &Stage,
        place: &Place,
        typesetter: &mut Typesetter,
    ) -> Box<dyn Layout> {
        let circles = chain(stage.area);
        let capacity = capacity(stage, circles[0]);
        let entries = entries_of(stage, place.focus, capacity);
        let last_offset = (entries.len() - window(entries.len(), capacity, 0).len()) as f64;
        let offset = place.scroll(place.focus).clamp(0.0, last_offset);
        let mut draw = |offset: f64| {
            let mut painter = Painter {
                stage,
                capacity,
                typesetter,
                items: Vec::new(),
            };
            painter.ancestors(place.focus, &circles);
            painter.rosette(place.focus, circles[0], &entries, offset as usize);
            painter.items
        };
        let items = if offset.fract() == 0.0 {
            draw(offset)
        } else {
            between(draw(offset), draw(offset.ceil()), offset.fract() as f32)
        };
        Box::new(Picture {
            stage: stage.clone(),
            place: place.clone(),
            circle: circles[0],
            capacity,
            offset,
            last_offset,
            items,
        })
    }

    fn reveal(&self, stage: &Stage, from: &Place, branch: Branch) -> Option<Place> {
        let capacity = capacity(stage, chain(stage.area)[0]);
        let (focus, span) = (
            parent_of(stage, branch, capacity)?,
            stage.listing.locate(branch)?.1,
        );
        let entries = entries_of(stage, focus, capacity);
        let position = entries
            .iter()
            .position(|entry| entry.span.end > span.start)
            .unwrap_or(0);
        Some(from.clone().with_focus(focus).scrolled_to(
            focus,
            position,
            window(entries.len(), capacity, 0).len() as f64,
        ))
    }
}

/// As many petals as are a line of text wide some way out from the heart.
fn capacity(stage: &Stage, circle: Circle) -> usize {
    let fitting = (TAU * 0.36 * circle.radius / (17.0 * stage.text_scale)) as usize;
    stage.branches.unwrap_or(fitting.min(48)).max(4)
}

fn entries_of(stage: &Stage, branch: Branch, capacity: usize) -> Vec<Entry> {
    let is_turned_through = stage.listing.contents(branch).1.len() <= MOST_TURNS * capacity;
    ranges::entries(
        &stage.listing,
        branch,
        if is_turned_through {
            usize::MAX
        } else {
            capacity
        },
    )
}

/// The branch in whose circle this one is a child.
fn parent_of(stage: &Stage, branch: Branch, capacity: usize) -> Option<Branch> {
    let (parent, span) = stage.listing.locate(branch)?;
    Some(ranges::enclosing_by(parent, span, |outer| {
        entries_of(stage, outer, capacity)
    }))
}

/// The children that are shown. Where some are not, two slots go to the ellipses.
fn window(count: usize, capacity: usize, offset: usize) -> Range<usize> {
    let shown = if count > capacity {
        capacity - 2
    } else {
        count
    };
    let first = offset.min(count - shown);
    first..first + shown
}

struct Painter<'a> {
    stage: &'a Stage,
    capacity: usize,
    typesetter: &'a mut Typesetter,
    items: Vec<Item>,
}

impl Painter<'_> {
    fn add(&mut self, subject: Subject, polygon: Polygon, level: usize, fill: Color) -> &mut Item {
        let tap = polygon.centroid();
        self.items.push_mut(Item {
            level,
            tap,
            ..Item::new(subject, Layer::Tree, Shape::Polygon(polygon), fill)
        })
    }

    fn decorate(&mut self, name: &'static str, polygon: Polygon, fill: Color) -> &mut Item {
        let index = self
            .items
            .iter()
            .filter(|item| matches!(item.subject, Subject::Decoration(Control(other, _)) if other == name))
            .count();
        self.add(Subject::Decoration(Control(name, index)), polygon, 0, fill)
    }

    fn dot(&mut self, branch: Branch, circle: Circle, level: usize, fill: Color) {
        let subject = Subject::Branch(branch);
        self.add(
            subject,
            circle.polygon(),
            level,
            self.stage.shaded(subject).unwrap_or(fill),
        );
    }

    /// The name keeps within this share of the radius.
    fn named_circle(&mut self, branch: Branch, circle: Circle, fill: Color, share: f32) {
        let inside = Circle {
            radius: circle.radius * share,
            ..circle
        }
        .polygon();
        let wording = Wording {
            max_lines: 3,
            ..self.stage.wording(branch, Face::Bold)
        };
        let fitted = fit(
            self.typesetter,
            &wording,
            &Room::new(&inside, Axis::horizontal(circle.center), Align::Center),
            self.stage.sizes(15.0),
        );
        write(
            self.add(Subject::Branch(branch), circle.polygon(), 0, fill),
            fitted,
        );
    }
}

struct Picture {
    stage: Stage,
    place: Place,
    circle: Circle,
    capacity: usize,
    offset: f64,
    last_offset: f64,
    items: Vec<Item>,
}

impl Picture {
    fn turned(&self, by: f64) -> f64 {
        (self.offset + by).clamp(0.0, self.last_offset)
    }

    fn at(&self, offset: f64) -> Place {
        self.place.clone().with_scroll(self.place.focus, offset)
    }

    /// How many petals a finger passes anticlockwise between two points.
    fn petals_passed(&self, from: Point, to: Point) -> f64 {
        let [from, to] = [from, to].map(|point| point - self.circle.center);
        f64::from(to.perp_dot(from).atan2(to.dot(from)) / TAU) * self.capacity as f64
    }
}

impl Layout for Picture {
    fn items(&self) -> &[Item] {
        &self.items
    }

    /// A dot is much smaller than a finger, so near one it wins over the circle that it lies on.
    fn hit(&self, point: Point) -> Option<Subject> {
        let under = topmost(&self.items, point);
        let touchable = self
            .items
            .iter()
            .filter(|item| !matches!(item.subject, Subject::Decoration(_)));
        let is_dot = |item: &Item| item.shape.polygon().bounds().width() < TOUCH_RADIUS;
        if touchable
            .clone()
            .any(|item| Some(item.subject) == under && (item.level == 1 || is_dot(item)))
        {
            return under;
        }
        let near = touchable.filter(|item| under.is_none() || item.level == 0 && is_dot(item));
        let distances = near.map(|item| (item.shape.polygon().clearance(point), item.subject));
        let reach = if under.is_some() {
            TOUCH_RADIUS / 2.0
        } else {
            TOUCH_RADIUS
        };
        distances
            .filter(|near| near.0 <= reach)
            .min_by(|a, b| a.0.total_cmp(&b.0))
            .map(|nearest| nearest.1)
            .or(under)
    }

    fn tap(&self, subject: Subject) -> Option<Move> {
        let page = (self.capacity - 2) as f64;
        match subject {
            Subject::Branch(branch) => Some(self.place.open(&self.stage.listing, branch)),
            Subject::More(_, side) => Some(Move::Shift(
                self.at(self
                    .turned(if side == Side::Before { -page } else { page })
                    .round()),
            )),
            _ => None,
        }
    }

    fn grip(&self, stroke: Stroke) -> Option<Grip> {
        let turns = self.last_offset > 0.0
            && stroke.start.distance(self.circle.center) <= self.circle.radius + TOUCH_RADIUS;
        Some(if turns {
            Grip::Children(self.place.focus)
        } else {
            Grip::Pull
        })
    }

    fn drag(&self, grip: Grip, stroke: Stroke) -> Option<Move> {
        Some(match grip {
            Grip::Children(_) => Move::Follow(
                self.at(self.turned(self.petals_passed(stroke.last, stroke.at))),
                None,
            ),
            _ => Move::Follow(self.place.clone(), pull_hint(stroke.travel().y, stroke.at)),
        })
    }

    fn release(&self, grip: Grip, stroke: Stroke) -> Option<Move> {
        let per_second = self.petals_passed(stroke.at - stroke.velocity * 0.002, stroke.at) / 0.002;
        match grip {
            Grip::Children(focus) => Some(Move::Coast(
                focus,
                self.turned(per_second * COAST_TIME).round(),
            )),
            _ => pull(stroke.travel().y),
        }
    }

    fn wheel(&self, _: Point, lines: i32) -> Option<Move> {
        Some(Move::Shift(self.at(self.turned(lines.into()).round())))
    }

    fn flick(&self, to: Side) -> Option<Move> {
        self.stage.flick(&Paisley, &self.place, to)
    }

    fn step(&self, direction: Direction) -> Option<Move> {
        cells::step(&self.items, &self.stage, &self.place, direction)
    }
}
