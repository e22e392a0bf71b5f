//! A key as data, which both drives it and writes its line of the help.

use crate::app::action::Action;
use crate::app::context::ReadCx;
use crate::input::Chord;

/// What a key does at present, if anything.
type Meaning = fn(ReadCx<'_>) -> Option<Action>;

pub struct Binding {
    pub group: KeyGroup,
    pub chords: &'static [Chord],
    pub help: &'static str,
    pub action: Meaning,
    /// Whether it acts again and again while it is held.
    pub repeats: bool,
    pub works_while_typing: bool,
}

/// The help lists the keys by group, in this order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum KeyGroup {
    Moving,
    Finding,
    Place,
    Files,
    Playing,
    Looks,
    OpeningAndSaving,
    App,
}

impl KeyGroup {
    pub const fn bind(
        self,
        chords: &'static [Chord],
        help: &'static str,
        action: Meaning,
    ) -> Binding {
        Binding {
            group: self,
            chords,
            help,
            action,
            repeats: true,
            works_while_typing: false,
        }
    }
}

impl Binding {
    /// Holding the key does no more than pressing it.
    pub const fn once(mut self) -> Self {
        self.repeats = false;
        self
    }

    /// It also works while a field is open, if its chord is not one that types.
    pub const fn even_while_typing(mut self) -> Self {
        self.works_while_typing = true;
        self
    }
}
