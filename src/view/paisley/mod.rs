//! Shows a tree as a PaisleyTree, after Etemad, Baur, Brosz, Carpendale and Samavati.
//!
//! The focus is a large circle, and its ancestors are ever smaller circles along a spiral. There
//! are never more than five, so the picture is the same size however deep the user goes.
//!
//! [`spiral`] places the circles, and [`children`] chooses what lies in one. [`petals`] paints the
//! focus's circle and [`ancestors`] the others. [`picture`] says what gestures mean on the result.

mod ancestors;
mod children;
mod outline;
mod painter;
mod petals;
mod picture;
mod slot;
pub mod spiral;

use super::cells::between;
use super::{Layout, Place, Stage, View};
use crate::text::Typesetter;
use crate::tree::Branch;
use children::{capacity, entries_of, parent_of, shown_count};
use painter::Painter;
use picture::Picture;

/// The levels of the items. The ancestors and their dots count as the focus's.
const FOCUS_LEVEL: usize = 0;
const CHILD_LEVEL: usize = 1;
const GRANDCHILD_LEVEL: usize = 2;

pub struct Paisley;

impl View for Paisley {
    fn lay_out(
        &self,
        stage: &Stage,
        place: &Place,
        typesetter: &mut Typesetter,
    ) -> Box<dyn Layout> {
        let circles = spiral::chain(stage.area);
        let [focus_circle, ..] = circles;
        let capacity = capacity(stage, focus_circle);
        let entries = entries_of(stage, place.focus, capacity);
        let last_offset = (entries.len() - shown_count(entries.len(), capacity)) as f64;
        let offset = place.scroll(place.focus).clamp(0.0, last_offset);

        let mut paint_at = |offset: f64| {
            let mut painter = Painter {
                stage,
                capacity,
                typesetter,
                items: Vec::new(),
            };
            painter.ancestors(place.focus, &circles);
            painter.focus(place.focus, focus_circle, &entries, offset as usize);
            painter.items
        };
        let items = if offset.fract() == 0.0 {
            paint_at(offset)
        } else {
            let before = paint_at(offset);
            let after = paint_at(offset.ceil());
            between(before, after, offset.fract() as f32)
        };

        Box::new(Picture {
            stage: stage.clone(),
            place: place.clone(),
            focus_circle,
            capacity,
            offset,
            last_offset,
            items,
        })
    }

    fn reveal(&self, stage: &Stage, from: &Place, branch: Branch) -> Option<Place> {
        let [focus_circle, ..] = spiral::chain(stage.area);
        let capacity = capacity(stage, focus_circle);
        let focus = parent_of(stage, branch, capacity)?;
        let (_, span) = stage.listing.locate(branch)?;

        let entries = entries_of(stage, focus, capacity);
        let position = entries
            .iter()
            .position(|entry| entry.span.end > span.start)
            .unwrap_or(0);
        let shown = shown_count(entries.len(), capacity) as f64;

        let place = from.clone().with_focus(focus);
        Some(place.scrolled_to(focus, position, shown))
    }
}
