//! Shows a tree as a PaisleyTree, after Etemad, Baur, Brosz, Carpendale and Samavati.
//!
//! The focus is a large circle, and its ancestors are ever smaller circles along a spiral. There
//! are never more than five, so the picture is the same size however deep the user goes.
//!
//! [`spiral`] places the circles, and [`path`] says what each shows. [`children`] chooses what lies
//! in one, and [`interior`] where. [`chain`] paints them all, with a [`bead`] for each circle and a
//! [`pin`] for each name in it. [`picture`] says what gestures mean on the result.

mod bead;
mod chain;
mod children;
mod interior;
mod outline;
mod path;
mod picture;
mod pin;
pub mod spiral;

use rustc_hash::FxHashSet;

use super::cells::between;
use super::{Layout, Place, Stage, View};
use crate::geometry::Circle;
use crate::scene::{Item, Subject};
use crate::text::Typesetter;
use crate::tree::Branch;
use children::{capacity, entries_of, parent_of, position_of, shown_count};
use interior::Slot;
use path::Path;
use picture::Picture;

/// The levels of the items. The ancestors and their dots count as the focus's.
const FOCUS_LEVEL: usize = 0;
const CHILD_LEVEL: usize = 1;
const GRANDCHILD_LEVEL: usize = 2;

pub struct Paisley;

/// The items of a picture, and what else a finger can touch in it.
#[derive(Default)]
struct Painting {
    /// From back to front.
    items: Vec<Item>,
    /// The dots that have no name, and so no item.
    nameless: Vec<(Branch, Circle)>,
    /// Those of the focus's circle. A touch anywhere in one counts for its pin.
    slots: Vec<(Subject, Slot)>,
}

impl Painting {
    /// On a screen of another size, the focus may be a range that its parent's circle no longer has.
    /// That circle then holds the focus's own children too, which get no second item there.
    fn without_repeats(mut self) -> Self {
        let in_focus = self.items.iter().filter(|item| item.level > FOCUS_LEVEL);
        let in_focus: FxHashSet<Subject> = in_focus.map(|item| item.subject).collect();
        self.items.retain(|item| {
            let is_repeat = item.level == FOCUS_LEVEL && in_focus.contains(&item.subject);
            !is_repeat || matches!(item.subject, Subject::Decoration(_))
        });
        self
    }
}

impl View for Paisley {
    fn lay_out(
        &self,
        stage: &Stage,
        place: &Place,
        typesetter: &mut Typesetter,
    ) -> Box<dyn Layout> {
        let capacity = capacity(stage);
        let path = Path::new(stage, place.focus, capacity);
        let circles = spiral::chain(stage.area, stage.outlined, path.links.len());
        let [focus_circle, ..] = circles;
        let entries = entries_of(stage, place.focus, capacity);
        let last_offset = (entries.len() - shown_count(entries.len(), capacity)) as f64;
        let offset = place.scroll(place.focus).clamp(0.0, last_offset);

        let mut paint_at = |offset: f64| {
            chain::paint(stage, place, &path, &circles, offset as usize, typesetter)
                .without_repeats()
        };
        let mut painting = paint_at(offset);
        if offset.fract() != 0.0 {
            let after = paint_at(offset.ceil());
            painting.items = between(stage, painting.items, after.items, offset.fract() as f32);
        }

        Box::new(Picture {
            stage: stage.clone(),
            place: place.clone(),
            focus_circle,
            capacity,
            offset,
            last_offset,
            painting,
        })
    }

    fn reveal(&self, stage: &Stage, from: &Place, branch: Branch) -> Option<Place> {
        let capacity = capacity(stage);
        let focus = parent_of(stage, branch, capacity)?;
        let entries = entries_of(stage, focus, capacity);
        let position = position_of(stage, &entries, focus, branch).unwrap_or(0);
        let shown = shown_count(entries.len(), capacity) as f64;

        let place = from.clone().with_focus(focus);
        Some(place.scrolled_to(focus, position, shown))
    }
}
