//! What the views share in colouring and labelling a cell, and in moving among cells.

use super::wording::{figure_of, is_read, weight_text};
use super::{Move, Place, Stage, View, name_of};
use crate::geometry::Point;
use crate::input::Direction;
use crate::scene::{Color, Item, Label, Scene, Side, Subject, blend};
use crate::text::{Detail, Face, Fitted, Sizes, Wording};
use crate::tree::{Branch, Shade};

pub const SMALLEST_TEXT: f32 = 11.0;

impl Stage {
    /// The colour of a cell's node, where the user colours by something other than the branch.
    pub(super) fn shaded(&self, subject: Subject) -> Option<Color> {
        let shades = self.shades.as_ref()?;
        Some(self.theme.shade(match subject {
            Subject::Branch(Branch::Node(node)) => shades.of(node),
            // Several nodes have a colour only if it is that of both their ends.
            Subject::Branch(Branch::Range(parent, span)) => {
                let siblings = self.listing.children(parent);
                let [first, last] =
                    [span.start, span.end - 1].map(|end| shades.of(siblings.nodes[end]));
                if first == last { first } else { Shade::Unknown }
            }
            _ => Shade::Unknown,
        }))
    }

    /// The rise or fall that a node is coloured by, which must not be left to colour alone.
    pub(super) fn change_of(&self, branch: Branch) -> Option<String> {
        self.shades
            .as_ref()
            .filter(|_| branch == branch.whole())?
            .change_of(branch.node())
    }

    pub(super) fn sizes(&self, normal: f32) -> Sizes {
        Sizes {
            normal: normal.max(SMALLEST_TEXT) * self.text_scale,
            smallest: SMALLEST_TEXT * self.text_scale,
        }
    }

    /// A branch's name, with its figure where there is room.
    pub(super) fn wording(&self, branch: Branch, face: Face) -> Wording {
        let listing = &self.listing;
        let detail = match self.change_of(branch) {
            Some(change) if listing.is_leaf(branch) => Detail::Required(change),
            Some(change) => Detail::Required(format!("{} {change}", weight_text(listing, branch))),
            None if !is_read(listing, branch) => Detail::Required(weight_text(listing, branch)),
            None => figure_of(listing, branch).map_or(Detail::None, Detail::Optional),
        };
        let name = name_of(listing, branch);
        // Only a long name can be cut, and finding its neighbours is the costly part.
        let place = (name.len() > 10 && branch == branch.whole())
            .then(|| listing.locate(branch))
            .flatten();
        let shared = place.map_or(0, |(parent, span)| {
            [span.start, span.end]
                .map(|at| listing.children(parent).likeness(at))
                .into_iter()
                .max()
                .unwrap_or(0)
        });
        Wording {
            shared: name.floor_char_boundary(shared.into()),
            name,
            face,
            detail,
            max_lines: 2,
        }
    }

    /// Goes to where the first or the last child of the focused node is seen.
    pub(super) fn flick(&self, view: &dyn View, place: &Place, to: Side) -> Option<Move> {
        let siblings = self.listing.children(place.focus.node());
        let end = Branch::Node(*if to == Side::Before {
            siblings.nodes.first()
        } else {
            siblings.nodes.last()
        }?);
        let next = view
            .reveal(self, place, end)?
            .with_cursor(Subject::Branch(end));
        Some(if next.focus == place.focus {
            Move::Shift(next)
        } else {
            Move::Visit(next)
        })
    }
}

pub fn write(item: &mut Item, fitted: Fitted) {
    item.labels.extend(
        fitted
            .name
            .into_iter()
            .map(|line| Label::new(line, item.fill.ink())),
    );
    item.labels.extend(
        fitted
            .detail
            .map(|line| Label::new(line, item.fill.soft_ink())),
    );
}

/// The frontmost item that can be touched at a point.
pub fn topmost(items: &[Item], point: Point) -> Option<Subject> {
    let mut touchable = items
        .iter()
        .filter(|item| !matches!(item.subject, Subject::Decoration(_)));
    touchable
        .rfind(|item| item.shape.polygon().contains(point))
        .map(|item| item.subject)
}

/// Siblings that a finger holds between two offsets are a blend of the two pictures, so their
/// labels are not fitted anew at every step.
pub fn between(low: Vec<Item>, high: Vec<Item>, amount: f32) -> Vec<Item> {
    let [from, to] = [low, high].map(|items| Scene {
        items,
        ..Scene::default()
    });
    blend(&from, &to, amount).items
}

/// Moves the cursor among items that list each cell just before what lies below it: up and down go
/// to siblings, right further in and left further out.
pub fn step(items: &[Item], stage: &Stage, place: &Place, direction: Direction) -> Option<Move> {
    let is_stop = |item: &&Item| {
        item.level > 0 && matches!(item.subject, Subject::Branch(_) | Subject::More(..))
    };
    let stops: Vec<&Item> = items.iter().filter(is_stop).collect();
    let point_at = |item: &&Item| Move::Shift(place.clone().with_cursor(item.subject));
    let Some(at) = stops
        .iter()
        .position(|item| Some(item.subject) == place.cursor)
    else {
        return if direction == Direction::Left {
            Some(Move::Up)
        } else {
            stops.first().map(point_at)
        };
    };
    let (before, level, after) = (&stops[..at], stops[at].level, &stops[at + 1..]);
    match (direction, stops[at].subject) {
        (Direction::Up, _) => before
            .iter()
            .rfind(|item| item.level <= level)
            .map(point_at),
        (Direction::Down, _) => after.iter().find(|item| item.level <= level).map(point_at),
        (Direction::Left, _) => Some(
            before
                .iter()
                .rfind(|item| item.level < level)
                .map_or(Move::Up, point_at),
        ),
        (Direction::Right, Subject::Branch(branch)) if !stage.listing.is_leaf(branch) => Some(
            after
                .first()
                .filter(|item| item.level > level)
                .map_or_else(|| place.open(&stage.listing, branch), point_at),
        ),
        (Direction::Right, _) => None,
    }
}
