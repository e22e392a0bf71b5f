//! What lies over the tree: the stack of open sheets, the field being typed in, and the toast.
//!
//! The top sheet is the one that is shown, and it takes input before anything else. The shell knows
//! which pages are open, and not what they say.

mod guard;
mod scrolling;
mod toast;

pub use toast::Toast;

use crate::app::action::{FeaturePage, Page};
use crate::app::environment::Environment;
use crate::app::motion::Coast;
use crate::app::outbox::Outbox;
use crate::app::ui::{Carried, SheetState, TextField};
use crate::geometry::Rect;
use crate::input::Time;
use crate::scene::Control;
use crate::tree::Branch;
use guard::Guard;
use toast::TimedToast;

#[derive(Default)]
pub struct Shell {
    /// From the bottom up.
    sheets: Vec<OpenSheet>,
    /// The top sheet's momentum.
    coasting: Option<Coast>,
    /// The control that Tab has reached.
    tabbed: Option<Control>,
    guard: Guard,
    toast: Option<TimedToast>,
    /// What only a screen reader is told of the last key.
    aside: Option<String>,
}

struct OpenSheet {
    page: Page,
    state: SheetState,
}

impl Shell {
    /// The page of the top sheet.
    pub fn page(&self) -> Option<&Page> {
        Some(&self.sheets.last()?.page)
    }

    pub fn has_sheet(&self) -> bool {
        !self.sheets.is_empty()
    }

    /// The open pages of one feature, from the bottom up.
    pub fn pages<P: FeaturePage>(&self) -> impl Iterator<Item = &P> {
        self.sheets.iter().filter_map(|sheet| sheet.page.get())
    }

    /// A page that is open already comes to the top, so that sheets cannot pile up.
    pub fn show(&mut self, page: Page, environment: &Environment, outbox: &mut Outbox) {
        self.leave_top_sheet(outbox);
        self.sheets.retain(|sheet| !sheet.page.is_same_sheet(&page));
        let state = SheetState {
            scroll: 0.0,
            field: page.initial_text().map(TextField::new),
            carried: None,
        };
        self.sheets.push(OpenSheet { page, state });
        self.guard_top_sheet(environment);
    }

    pub fn close_top_sheet(&mut self, environment: &Environment, outbox: &mut Outbox) {
        self.leave_top_sheet(outbox);
        self.sheets.pop();
        self.guard_top_sheet(environment);
    }

    pub fn close_sheets(&mut self, environment: &Environment, outbox: &mut Outbox) {
        while self.has_sheet() {
            self.close_top_sheet(environment, outbox);
        }
    }

    /// Closes the sheets that were about the nodes of a tree that has been replaced.
    pub fn forget_tree(&mut self, environment: &Environment) {
        self.sheets.retain(|sheet| !sheet.page.needs_its_tree());
        self.coasting = None;
        self.guard_top_sheet(environment);
    }

    /// Keeps a details sheet on a branch that exists, when the tree is arranged anew.
    pub fn carry_over(&mut self, nearest: impl Fn(Branch) -> Branch) {
        for sheet in &mut self.sheets {
            if let Page::Details(branch) = &mut sheet.page {
                *branch = nearest(*branch);
            }
        }
    }

    /// For drawing the top sheet, which keeps its scrolling within its content.
    pub fn top_state_mut(&mut self) -> Option<&mut SheetState> {
        Some(&mut self.sheets.last_mut()?.state)
    }

    /// Says which row of the top sheet a finger holds, and returns the one that it held before.
    pub fn carry_row(&mut self, row: Option<Carried>) -> Option<Carried> {
        std::mem::replace(&mut self.top_state_mut()?.carried, row)
    }

    /// The field that is being typed in.
    pub fn field(&self) -> Option<&TextField> {
        self.sheets.last()?.state.field.as_ref()
    }

    /// Whether any sheet has a field, even one that a dialog has come up over.
    pub fn has_open_field(&self) -> bool {
        self.sheets.iter().any(|sheet| sheet.state.field.is_some())
    }

    /// The text in the field of one feature's sheet, wherever that lies in the stack.
    pub fn text_of<P: FeaturePage>(&self) -> Option<&str> {
        let mut own = self
            .sheets
            .iter()
            .filter(|sheet| sheet.page.get::<P>().is_some());
        let field = own.find_map(|sheet| sheet.state.field.as_ref())?;
        Some(field.text())
    }

    /// Works on the field that is being typed in, which takes the keyboard back from any control.
    /// What lies below the field answers to its text, and so returns to its start if that changes.
    pub fn edit_field<T>(&mut self, edit: impl FnOnce(&mut TextField) -> T) -> Option<T> {
        let state = &mut self.sheets.last_mut()?.state;
        let field = state.field.as_mut()?;
        let text_before = field.text().to_owned();
        let outcome = edit(field);
        if field.text() != text_before {
            state.scroll = 0.0;
            self.coasting = None;
        }
        self.tabbed = None;
        Some(outcome)
    }

    /// Puts away the field's buttons for cutting and pasting.
    pub fn hide_field_tools(&mut self) {
        if let Some(field) = self.top_state_mut().and_then(|state| state.field.as_mut()) {
            field.hide_tools();
        }
    }

    pub fn tabbed(&self) -> Option<Control> {
        self.tabbed
    }

    pub fn set_tabbed(&mut self, control: Option<Control>) {
        self.tabbed = control;
    }

    /// Notes where the control lies that has just been chosen, or that a key has acted instead.
    pub fn set_last_button(&mut self, place: Option<Rect>) {
        self.guard.set_last_button(place);
    }

    /// Where the open dialog must not have a button that destroys.
    pub fn keep_clear(&self) -> Option<Rect> {
        self.guard.keep_clear()
    }

    /// When the open dialog will take an answer, if it does not yet.
    pub fn pause_end(&self) -> Option<Time> {
        self.guard.pause_end()
    }

    pub fn is_pausing(&self) -> bool {
        self.pause_end().is_some()
    }

    /// When something here next ends by itself.
    pub fn deadline(&self) -> Option<Time> {
        let deadlines = [self.toast_end(), self.pause_end()];
        deadlines.into_iter().flatten().min()
    }

    /// Ends the toast and the pause if their time has come. Returns whether either has ended.
    pub fn expire(&mut self, now: Time) -> bool {
        let toast_has_ended = self.expire_toast(now);
        let pause_has_ended = self.guard.expire(now);
        toast_has_ended || pause_has_ended
    }

    fn leave_top_sheet(&mut self, outbox: &mut Outbox) {
        outbox.animate();
        self.stop_coasting(outbox);
        // The input method is switched off, and says so only once another sheet is on top.
        self.edit_field(TextField::cancel_composition);
        self.tabbed = None;
        self.carry_row(None);
    }

    fn guard_top_sheet(&mut self, environment: &Environment) {
        if self.page().is_some_and(Page::can_destroy) {
            self.guard.raise(environment.now());
        } else {
            self.guard.lower();
        }
    }
}
