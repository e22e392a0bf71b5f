//! What a screen reader's requests do. One for something that has left the screen does nothing.

use accesskit::{Action as Assist, ActionData, ActionRequest};

use super::{Input, Pointer};
use crate::app::access::id_of;
use crate::app::action::{Action, Page, Slider};
use crate::app::effect::Effect;
use crate::app::ui::FIELD;
use crate::scene::{Control, Subject};

/// How far one request scrolls.
const LINES_PER_SCROLL: f32 = 5.0;

impl Input<'_> {
    pub fn assist(&mut self, request: ActionRequest, pointer: &mut Pointer) {
        let subject = self.subject_with(request.target_node);
        let center = self.screen.scene().area.center();
        self.dismiss_introduction();
        match (request.action, subject) {
            (Assist::ScrollUp, _) => pointer.wheel(center, -LINES_PER_SCROLL, self),
            (Assist::ScrollDown, _) => pointer.wheel(center, LINES_PER_SCROLL, self),
            (_, Some(Subject::Control(FIELD))) => self.assist_with_field(request),
            (_, Some(Subject::Control(control))) => self.assist_with_control(control, request),
            (Assist::Click, Some(cell)) => self.enter_cell(cell),
            (Assist::Focus, Some(cell)) => {
                self.shell.set_tabbed(None);
                self.workspace.set_cursor(Some(cell));
            }
            (Assist::ShowContextMenu, Some(Subject::Branch(branch))) => {
                self.outbox.perform(Action::Show(Page::Details(branch)));
            }
            _ => {}
        }
    }

    fn subject_with(&self, id: accesskit::NodeId) -> Option<Subject> {
        let cells = if self.shell.has_sheet() {
            &[]
        } else {
            self.workspace.items()
        };
        let captioned = self.screen.captions().map(|caption| caption.subject);
        let mut subjects = captioned.chain(cells.iter().map(|cell| cell.subject));
        subjects.find(|&subject| id_of(subject) == id)
    }

    fn assist_with_control(&mut self, control: Control, request: ActionRequest) {
        match (request.action, self.slider(control)) {
            (Assist::Click, _) => self.activate(Subject::Control(control)),
            (Assist::Focus | Assist::ScrollIntoView, _) => self.reach(Some(control)),
            (Assist::Increment, Some(slider)) => self.slide(slider, slider.value + Slider::STEP),
            (Assist::Decrement, Some(slider)) => self.slide(slider, slider.value - Slider::STEP),
            (Assist::SetValue, Some(slider)) => {
                if let Some(ActionData::NumericValue(percent)) = request.data
                    && percent.is_finite()
                {
                    self.slide(slider, percent as f32 / 100.0);
                }
            }
            _ => {}
        }
    }

    /// Any request gives the field the keyboard.
    fn assist_with_field(&mut self, request: ActionRequest) {
        if matches!(request.action, Assist::Click | Assist::Focus) {
            self.outbox.emit(Effect::ShowKeyboard);
        }
        self.shell
            .edit_field(|field| match (request.action, request.data) {
                (Assist::SetValue, Some(ActionData::Value(text))) => field.set_text(&text),
                (Assist::ReplaceSelectedText, Some(ActionData::Value(text))) => field.insert(&text),
                (Assist::SetTextSelection, Some(ActionData::SetTextSelection(selection))) => {
                    let anchor = field.offset_of(selection.anchor.character_index);
                    let caret = field.offset_of(selection.focus.character_index);
                    field.select(anchor, caret);
                }
                _ => {}
            });
    }
}
