//! Keys: for a field if one is open, then for the cursors, then by the table of bindings.

use super::Input;
use super::sheet_keys::Way;
use crate::app::action::{Action, Slider};
use crate::app::chrome;
use crate::app::describe::name_of;
use crate::app::feature::{Binding, FeatureSet};
use crate::app::outbox::Request;
use crate::app::settings::Change;
use crate::app::ui::{FieldKey, Purpose, TextField};
use crate::input::{Chord, Direction, Key};
use crate::scene::{Control, Subject};
use crate::tree::Branch;
use crate::view::Move;

impl Input<'_> {
    pub fn key(&mut self, chord: Chord, features: &FeatureSet) {
        self.dismiss_introduction();
        self.workspace.end_drag();
        self.shell.set_last_button(None);
        self.shell.set_aside(None);
        self.environment.display_mut().is_keyboard_in_use = true;

        if let Some(key) = self.field_key(chord) {
            self.press_in_field(key);
            return;
        }
        if self.turn_page(chord.key) {
            return;
        }
        match chord.key {
            Key::Tab if chord.shift => self.tab(Way::Backwards),
            Key::Tab => self.tab(Way::Forwards),
            Key::Arrow(direction) => self.arrow(direction),
            Key::Escape | Key::Back if self.shell.field().is_some_and(TextField::shows_tools) => {
                self.shell.edit_field(TextField::hide_tools);
            }
            Key::Escape if !self.shell.has_sheet() && self.shell.tabbed().is_some() => {
                self.shell.set_tabbed(None);
            }
            Key::Enter if self.is_on_irreversible_button() => {
                self.outbox.say("Press the space bar to delete for good");
            }
            Key::Enter | Key::Character(' ') => self.enter(),
            _ => {
                if let Some(binding) = self.binding(chord, features) {
                    self.follow_binding(binding);
                }
            }
        }
    }

    fn follow_binding(&mut self, binding: &Binding) {
        self.workspace.set_row_in_hand(self.tabbed_row());
        let action = (binding.action)(self.read());
        self.workspace.set_row_in_hand(None);

        if let Some(Action::Change(change)) = &action {
            self.shell.set_aside(aside_for(change));
        }
        if let Some(action) = action {
            self.outbox.perform(action);
        }
    }

    /// The branch of the row that the keyboard is on, in the pane or among results.
    fn tabbed_row(&self) -> Option<Branch> {
        let control = self.shell.tabbed()?;
        let caption = self.screen.caption(control)?;
        if !matches!(caption.purpose, Purpose::Row { .. }) {
            return None;
        }
        self.screen.target(control)?.action.branch()
    }

    /// A held key types, moves and scrolls. It chooses no control, and does nothing to files.
    pub fn held_key(&mut self, chord: Chord, features: &FeatureSet) {
        let chooses =
            self.is_on_controls() && matches!(chord.key, Key::Enter | Key::Character(' '));
        let acts_once = self
            .binding(chord, features)
            .is_some_and(|binding| !binding.repeats);
        if self.field_key(chord).is_some() || !(chooses || acts_once) {
            self.key(chord, features);
        }
    }

    /// The cursor goes along into a branch, so that the next key finds it there.
    pub(super) fn enter_cell(&mut self, cell: Subject) {
        let Some(movement) = self.workspace.layout().and_then(|layout| layout.tap(cell)) else {
            return;
        };
        let goes_in = matches!(movement, Move::Visit(_));
        self.make_move(movement);
        if goes_in {
            self.outbox.request(Request::MoveCursor(Direction::Down));
        }
    }

    pub fn move_cursor(&mut self, direction: Direction) {
        self.ask_view(|layout| layout.step(direction));
    }

    /// Puts the keyboard on a control, and scrolls that into sight.
    pub(super) fn reach(&mut self, control: Option<Control>) {
        self.shell.set_tabbed(control);
        if let Some(control) = control {
            self.scroll_to(control);
        }
    }

    fn field_key(&self, chord: Chord) -> Option<FieldKey> {
        FieldKey::of(chord, self.shell.field()?)
    }

    /// While a field is open no letter is a command, even if a dialog has come up over the field in
    /// the middle of a word. Nor is any key that would close the field, but Back.
    fn binding(&self, mut chord: Chord, features: &FeatureSet) -> Option<&'static Binding> {
        // Shift with these only means something in a field.
        if matches!(chord.key, Key::Home | Key::End) {
            chord.shift = false;
        }
        let binding = chrome::bindings(features).find(|binding| binding.chords.contains(&chord))?;
        if self.shell.has_open_field() {
            let types = matches!(chord.key, Key::Character(_)) && !chord.control;
            if types || !binding.works_while_typing {
                return None;
            }
        }
        Some(binding)
    }

    fn is_on_controls(&self) -> bool {
        self.shell.has_sheet() || self.shell.tabbed().is_some()
    }

    fn is_on_irreversible_button(&self) -> bool {
        let target = self
            .shell
            .tabbed()
            .and_then(|control| self.screen.target(control));
        target.is_some_and(|target| target.is_irreversible)
    }

    fn arrow(&mut self, direction: Direction) {
        let slider = self.shell.tabbed().and_then(|control| self.slider(control));
        match (direction, slider) {
            (Direction::Left, Some(slider)) => self.slide(slider, slider.value - Slider::STEP),
            (Direction::Right, Some(slider)) => self.slide(slider, slider.value + Slider::STEP),
            _ if !self.is_on_controls() => self.move_cursor(direction),
            (Direction::Up, _) => self.step_through_controls(Way::Backwards),
            (Direction::Down, _) => self.step_through_controls(Way::Forwards),
            (Direction::Left, _) => self.tab(Way::Backwards),
            (Direction::Right, _) => self.tab(Way::Forwards),
        }
    }

    fn enter(&mut self) {
        if let Some(control) = self.shell.tabbed() {
            self.activate(Subject::Control(control));
        } else if let Some(sheet) = self.screen.sheet() {
            let action = sheet.default_action.clone();
            self.outbox.perform(action.unwrap_or(Action::Nothing));
        } else if let Some(cursor) = self.workspace.shown_cursor() {
            self.enter_cell(cursor);
        } else {
            self.move_cursor(Direction::Down);
        }
    }
}

/// What a screen reader says of a change that everyone else sees.
fn aside_for(change: &Change) -> Option<String> {
    Some(match change {
        Change::View(view) => format!("{} view", name_of(view)),
        Change::Mode(mode) => format!("{} mode", name_of(mode)),
        Change::Theme(theme) => format!("{} theme", name_of(theme)),
        Change::Device(device) => format!("{} window", name_of(device)),
        Change::Square(true) => "Square".to_owned(),
        Change::Square(false) => "Fills the screen".to_owned(),
        Change::RootAt(_) | Change::MulticentricRootAt(_) => "The root has moved".to_owned(),
        _ => return None,
    })
}
