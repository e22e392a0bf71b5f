//! What each part of a panel is and says, whole, for those who do not see it.

use super::{Brush, FieldContent};
use crate::geometry::Rect;
use crate::scene::{Item, Subject};

pub struct Caption {
    pub subject: Subject,
    pub rect: Rect,
    pub purpose: Purpose,
    pub text: String,
    pub group: Option<Group>,
}

/// What some controls that follow each other belong to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Group {
    /// With its name.
    Toolbar(&'static str),
    /// With its heading.
    Choices(&'static str),
    Results,
    /// The pane's list, with the number of its rows in and out of sight.
    Pane(usize),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Purpose {
    Button,
    /// A button that is on or off.
    Switch(bool),
    /// One of several, of which one is chosen.
    Choice(bool),
    /// A row of a list.
    Row {
        is_selected: bool,
    },
    /// From 0 to 1.
    Slider(f32),
    Field(FieldContent),
    Title,
    Heading,
    Text,
    /// Text that is read out as it comes.
    News,
    /// It only repeats the name of something else.
    Tooltip,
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
            group: self.group,
        });
    }

    /// What is drawn meanwhile belongs to the group.
    pub(super) fn grouped<T>(&mut self, group: Group, draw: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.group.replace(group);
        let outcome = draw(self);
        self.group = outer;
        outcome
    }
}
