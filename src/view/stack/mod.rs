//! Craig and Huang's Mobile Tree Browser: levels stacked from left to right, with a fisheye lens
//! for crowded folders and a plus button that opens several at once.

pub mod lens;
mod paint;
mod rows;

use super::cells::topmost;
use super::{COAST_TIME, Grip, Hint, Layout, Move, Place, Stage, View, name_of, pull, pull_hint};
use crate::geometry::Point;
use crate::input::{Direction, Stroke};
use crate::scene::{Control, Item, Side, Subject};
use crate::text::Typesetter;
use crate::tree::{Branch, NodeId};
use paint::{GUTTER, Painter};
use rows::Rows;

pub const LENS: Control = Control("lens", 0);
pub const PLUS: Control = Control("plus", 0);

pub struct Stack;

impl View for Stack {
    fn lay_out(
        &self,
        stage: &Stage,
        place: &Place,
        typesetter: &mut Typesetter,
    ) -> Box<dyn Layout> {
        let rows = Rows::new(stage, place);
        let items = Painter {
            stage,
            rows: &rows,
            typesetter,
            items: Vec::new(),
        }
        .paint(place);
        Box::new(Picture {
            stage: stage.clone(),
            place: place.clone(),
            rows,
            items,
        })
    }

    fn reveal(&self, stage: &Stage, from: &Place, branch: Branch) -> Option<Place> {
        let (parent, span) = stage.listing.locate(branch)?;
        Some(
            from.clone()
                .with_focus(Branch::Node(parent))
                .with_scroll(Branch::Node(parent), span.start as f64),
        )
    }
}

struct Picture {
    stage: Stage,
    place: Place,
    rows: Rows,
    items: Vec<Item>,
}

impl Picture {
    fn offset_of(&self, row: f64) -> f64 {
        self.rows.clamped(row) - self.rows.home_row
    }

    fn lens_on(&self, row: f64) -> Place {
        self.place
            .clone()
            .with_scroll(self.place.focus, self.offset_of(row))
    }

    /// Opens or closes a folder beside the focus, and puts the lens on what it holds.
    fn add(&self, node: NodeId) -> Move {
        let place = Place {
            is_adding: false,
            ..self.place.clone()
        }
        .toggled(node);
        let rows = Rows::new(&self.stage, &place);
        let row = rows
            .runs
            .0
            .iter()
            .find(|run| run.parent == node)
            .map_or(rows.home_row, |run| run.first_row as f64);
        Move::Shift(place.with_scroll(self.place.focus, row - rows.home_row))
    }

    /// The folder that a carried node would go into: the one under the finger, or the one that holds
    /// what is.
    fn drop_target(&self, carried: NodeId, finger: Point) -> Option<NodeId> {
        let (Subject::Branch(under) | Subject::More(under, _)) = self.hit(finger)? else {
            return None;
        };
        let (tree, under) = (self.stage.listing.tree(), under.node());
        let folder = if tree.is_leaf(under) && !tree.kind(under).is_folder() {
            tree.parent(under)?
        } else {
            under
        };
        (folder != carried && Some(folder) != tree.parent(carried)).then_some(folder)
    }
}

impl Layout for Picture {
    fn items(&self) -> &[Item] {
        &self.items
    }

    fn hit(&self, point: Point) -> Option<Subject> {
        topmost(&self.items, point)
    }

    fn tap(&self, subject: Subject) -> Option<Move> {
        let listing = &self.stage.listing;
        match subject {
            Subject::Control(PLUS) => Some(Move::Shift(Place {
                is_adding: !self.place.is_adding,
                ..self.place.clone()
            })),
            Subject::More(crowd @ Branch::Range(_, span), _) => Some(Move::Shift(
                self.lens_on((self.rows.runs.row_of(listing, crowd)? + span.len() / 2) as f64),
            )),
            Subject::Branch(branch) if branch == self.place.focus || listing.is_leaf(branch) => {
                Some(self.place.open(listing, branch))
            }
            Subject::Branch(Branch::Node(node))
                if self.place.is_adding || self.place.opened.contains(&node) =>
            {
                Some(self.add(node))
            }
            Subject::Branch(branch) => Some(self.place.open(listing, branch)),
            _ => None,
        }
    }

    /// With several folders open, a drag carries a row from one to another.
    fn grip(&self, stroke: Stroke) -> Option<Grip> {
        let travel = stroke.travel().abs();
        Some(match self.hit(stroke.start) {
            _ if stroke.start.x >= self.stage.area.max.x - GUTTER => Grip::Scrub,
            Some(Subject::Branch(Branch::Node(node)))
                if self.rows.foci.len() > 1 && !self.rows.open.contains(&node) =>
            {
                Grip::Carry(node)
            }
            _ if travel.x > travel.y => Grip::Pull,
            _ => Grip::Children(self.place.focus),
        })
    }

    fn drag(&self, grip: Grip, stroke: Stroke) -> Option<Move> {
        let name = |node| name_of(&self.stage.listing, Branch::Node(node));
        Some(match grip {
            Grip::Scrub => Move::Follow(
                self.lens_on(
                    self.rows
                        .row_at(f64::from(stroke.at.y - self.stage.area.min.y)),
                ),
                None,
            ),
            Grip::Children(_) => Move::Follow(
                self.lens_on(self.rows.lens_row - f64::from(stroke.step().y) / self.rows.ideal),
                None,
            ),
            Grip::Carry(node) => {
                let caption = self
                    .drop_target(node, stroke.at)
                    .map(|folder| format!("into {}", name(folder)));
                Move::Follow(
                    self.place.clone(),
                    Some(Hint {
                        title: name(node),
                        caption: caption.unwrap_or_default(),
                        finger: stroke.at,
                    }),
                )
            }
            Grip::Pull | Grip::Turn => {
                Move::Follow(self.place.clone(), pull_hint(stroke.travel().x, stroke.at))
            }
        })
    }

    fn release(&self, grip: Grip, stroke: Stroke) -> Option<Move> {
        match grip {
            Grip::Scrub => Some(Move::Shift(self.lens_on(self.rows.lens_row.round()))),
            Grip::Children(focus) => {
                let row = self.rows.lens_row
                    - f64::from(stroke.velocity.y) / self.rows.ideal * COAST_TIME;
                Some(Move::Coast(focus, self.offset_of(row.round())))
            }
            Grip::Carry(node) => Some(Move::Drop {
                node,
                into: self.drop_target(node, stroke.at)?,
            }),
            Grip::Pull | Grip::Turn => pull(stroke.travel().x),
        }
    }

    fn wheel(&self, _: Point, lines: i32) -> Option<Move> {
        Some(Move::Shift(
            self.lens_on(self.rows.lens_row.round() + f64::from(lines)),
        ))
    }

    fn flick(&self, to: Side) -> Option<Move> {
        self.stage.flick(&Stack, &self.place, to)
    }

    /// The cursor takes the lens along.
    fn step(&self, direction: Direction) -> Option<Move> {
        let under = |row: f64| {
            Some(Subject::Branch(Branch::Node(
                self.rows.runs.node(row as usize)?,
            )))
        };
        let current = self.rows.lens_row.round();
        let row = self.rows.clamped(match direction {
            Direction::Left => return Some(Move::Up),
            _ if self.place.cursor != under(current) => current,
            Direction::Up => current - 1.0,
            Direction::Down => current + 1.0,
            Direction::Right => {
                return self
                    .tap(under(current)?)
                    .filter(|tap| !matches!(tap, Move::Select(_)));
            }
        });
        Some(Move::Shift(self.lens_on(row).with_cursor(under(row)?)))
    }
}
