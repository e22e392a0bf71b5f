//! What each part of a panel is and says, whole, for those who do not see it.

use super::{Brush, FieldContent};
use crate::geometry::Rect;
use crate::scene::{Item, Subject};

pub struct Caption {
    pub subject: Subject,
    pub rect: Rect,
    pub purpose: Purpose,
    pub text: String,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Purpose {
    Button,
    /// A button that is on or off.
    Switch(bool),
    /// From 0 to 1.
    Slider(f32),
    Field(FieldContent),
    Title,
    Heading,
    Text,
    /// Text that is read out as it comes.
    News,
}

impl Brush<'_> {
    /// Captions are read in the order in which they are given, also those that are scrolled out of
    /// sight.
    pub(super) fn caption(&mut self, item: &Item, purpose: Purpose, text: impl Into<String>) {
        self.panel.captions.push(Caption {
            subject: item.subject,
            rect: item.shape.polygon().bounds(),
            purpose,
            text: text.into(),
        });
    }
}
