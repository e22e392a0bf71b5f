//! Keys: for a field if one is open, then for the cursors, then by the table of bindings.

mod bindings;

pub use bindings::BINDINGS;

use super::field::Field;
use super::player::Slider;
use super::{Action, App};
use crate::input::{Chord, Direction, Key};
use crate::scene::{Control, Subject};
use crate::tree::Branch;
use crate::view::Move;

impl App {
    pub(super) fn key(&mut self, chord: Chord) {
        self.dismiss_introduction();
        self.pointer.hint = None;
        self.guard.last_button = None;
        let is_on_controls = self.page().is_some() || self.tabbed.is_some();
        match chord.key {
            key if self.is_typing() && !chord.control && Field::takes(key) => {
                self.edit_field(|field| field.press(key));
            }
            Key::Arrow(way @ (Direction::Left | Direction::Right))
                if let Some(&Action::Slide(slider)) =
                    self.tabbed.and_then(|control| self.screen.action(control)) =>
            {
                self.slide(
                    slider,
                    self.slider(slider)
                        + if way == Direction::Left {
                            -Slider::STEP
                        } else {
                            Slider::STEP
                        },
                );
            }
            Key::Tab => self.tab(if chord.shift { -1 } else { 1 }),
            Key::Arrow(Direction::Up | Direction::Left) if is_on_controls => self.tab(-1),
            Key::Arrow(_) if is_on_controls => self.tab(1),
            Key::Arrow(direction) => self.step(direction),
            Key::Escape if self.page().is_none() && self.tabbed.is_some() => self.tabbed = None,
            Key::Enter if self.is_on_dangerous_button() => {
                self.say("Press the space bar to delete for good");
            }
            Key::Enter | Key::Character(' ') => self.enter(),
            _ if let Some(action) = self.bound_action(chord) => self.perform(action),
            _ => {}
        }
    }

    /// A held key types, moves and scrolls. It chooses no control, and does nothing to files.
    pub(super) fn held_key(&mut self, chord: Chord) {
        let is_typed = self.is_typing() && !chord.control && Field::takes(chord.key);
        let is_on_controls = self.page().is_some() || self.tabbed.is_some();
        let chooses = is_on_controls && matches!(chord.key, Key::Enter | Key::Character(' '));
        let touches_files = matches!(self.bound_action(chord), Some(Action::Files(_)));
        if is_typed || !(chooses || touches_files) {
            self.key(chord);
        }
    }

    /// What a key that acts on a branch acts on: the cursor, the selection or else the focus.
    pub(super) fn current_branch(&self) -> Option<Branch> {
        self.documents.shown.as_ref()?;
        let cursor = self
            .navigation
            .place
            .cursor
            .filter(|&cursor| self.screen.shows(cursor));
        Some(match cursor {
            Some(Subject::Branch(branch) | Subject::More(branch, _)) => branch,
            _ => self
                .shown_selection()
                .map_or(self.navigation.focus(), Branch::Node),
        })
    }

    fn bound_action(&self, chord: Chord) -> Option<Action> {
        let binding = BINDINGS
            .iter()
            .find(|binding| binding.chords.contains(&chord))?;
        (binding.action)(self)
    }

    fn step(&mut self, direction: Direction) {
        self.make(
            self.screen
                .layout()
                .and_then(|layout| layout.step(direction)),
        );
    }

    fn enter(&mut self) {
        let default = self.screen.default_action().cloned();
        match (
            self.tabbed,
            self.navigation
                .place
                .cursor
                .filter(|&cursor| self.screen.shows(cursor)),
        ) {
            (Some(control), _) => self.activate(Subject::Control(control)),
            _ if self.page().is_some() => self.perform(default.unwrap_or(Action::Nothing)),
            (None, Some(cursor)) => self.enter_cell(cursor),
            (None, None) => self.step(Direction::Down),
        }
    }

    /// The cursor goes along into a branch, so that the next key finds it there.
    pub(super) fn enter_cell(&mut self, cursor: Subject) {
        let movement = self.screen.layout().and_then(|layout| layout.tap(cursor));
        let goes_in = matches!(movement, Some(Move::Visit(_)));
        self.make(movement);
        if goes_in {
            self.refresh();
            self.step(Direction::Down);
        }
    }

    /// Past the last control of the bars, Tab returns to the view.
    fn tab(&mut self, step: isize) {
        self.animate();
        self.halt();
        let controls = self.screen.tab_order();
        let stops = (controls.len() + usize::from(self.page().is_none())).max(1) as isize;
        let next = match controls
            .iter()
            .position(|&control| Some(control) == self.tabbed)
        {
            Some(current) => (current as isize + step).rem_euclid(stops) as usize,
            None if step < 0 => controls.len().saturating_sub(1),
            None => 0,
        };
        self.reach(controls.get(next).copied());
    }

    /// Puts the keyboard on a control, and scrolls that into sight.
    pub(super) fn reach(&mut self, control: Option<Control>) {
        self.tabbed = control;
        if let (Some(sheet), Some(control)) = (self.sheets.last_mut(), self.tabbed) {
            sheet.scroll += self.screen.scroll_to_show(control);
        }
    }
}
