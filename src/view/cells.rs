//! The views that are made of cells share these ways to work with them: to put a label on one, to
//! find the one under a finger, to blend two pictures, and to move the cursor from one to another.

use super::{Move, Place, Stage, View};
use crate::geometry::Point;
use crate::input::Direction;
use crate::scene::{Item, Label, Scene, Side, Subject, blend};
use crate::text::Fitted;
use crate::tree::{Branch, NodeId};

/// The size below which a label is shortened rather than shrunk, in dp.
pub const SMALLEST_TEXT: f32 = 11.0;

/// Adds fitted text to an item, in inks that can be read on its fill.
pub fn write(item: &mut Item, fitted: Fitted) {
    let name = fitted
        .name
        .into_iter()
        .map(|line| Label::new(line, item.fill.ink()));
    item.labels.extend(name);

    for line in fitted.detail {
        item.labels.push(Label::new(line, item.fill.soft_ink()));
    }
}

/// The frontmost item that can be touched at a point.
pub fn topmost_at(items: &[Item], point: Point) -> Option<Subject> {
    items
        .iter()
        .filter(|item| !matches!(item.subject, Subject::Decoration(_)))
        .rfind(|item| item.shape.polygon().contains(point))
        .map(|item| item.subject)
}

/// The picture that lies `amount` of the way from the one at a `low` scroll offset to the one at a
/// `high` offset. A drag blends the two, so that labels are not fitted anew at every step.
pub fn between(stage: &Stage, low: Vec<Item>, high: Vec<Item>, amount: f32) -> Vec<Item> {
    let scene_of = |items| Scene {
        items,
        size: stage.screen,
        area: stage.area,
        background: stage.theme.background,
    };
    blend(&scene_of(low), &scene_of(high), amount).items
}

/// Moves the cursor among items that list each cell just before what lies below it: up and down go
/// to siblings, right further in and left further out.
pub fn step(items: &[Item], stage: &Stage, place: &Place, direction: Direction) -> Option<Move> {
    let stops: Vec<&Item> = items.iter().filter(|item| is_cursor_stop(item)).collect();
    let point_at = |item: &&Item| Move::Shift(place.clone().with_cursor(item.subject));

    let current = stops
        .iter()
        .position(|item| Some(item.subject) == place.cursor);
    let Some(current) = current else {
        return match direction {
            Direction::Left => Some(Move::Up),
            _ => stops.first().map(point_at),
        };
    };

    let level = stops[current].level;
    let before = &stops[..current];
    let after = &stops[current + 1..];
    match direction {
        Direction::Up => before
            .iter()
            .rfind(|item| item.level <= level)
            .map(point_at),
        Direction::Down => after.iter().find(|item| item.level <= level).map(point_at),
        Direction::Left => match before.iter().rfind(|item| item.level < level) {
            Some(parent) => Some(point_at(parent)),
            None => Some(Move::Up),
        },
        Direction::Right => {
            let Subject::Branch(branch) = stops[current].subject else {
                return None;
            };
            if stage.listing.is_leaf(branch) {
                return None;
            }
            match after.first() {
                Some(child) if child.level > level => Some(point_at(child)),
                _ => Some(place.open(&stage.listing, branch)),
            }
        }
    }
}

/// Whether the cursor can rest on an item, as it can on every cell but the focus.
fn is_cursor_stop(item: &Item) -> bool {
    item.level > 0 && matches!(item.subject, Subject::Branch(_) | Subject::More(..))
}

impl Stage {
    /// Goes to where the first or the last child of the focused node is seen.
    pub(super) fn flick(&self, view: &dyn View, place: &Place, to: Side) -> Option<Move> {
        let siblings = self.listing.children(place.focus.node());
        let child = match to {
            Side::Before => siblings.nodes.first()?,
            Side::After => siblings.nodes.last()?,
        };
        self.go_to_node(view, place, *child)
    }

    /// Goes to where a node has a cell of its own, and puts the cursor on it.
    pub(super) fn go_to_node(&self, view: &dyn View, from: &Place, node: NodeId) -> Option<Move> {
        let branch = Branch::Node(node);
        let place = view
            .reveal(self, from, branch)?
            .with_cursor(Subject::Branch(branch));

        if place.focus == from.focus {
            Some(Move::Shift(place))
        } else {
            Some(Move::Visit(place))
        }
    }
}
