//! A dialog as a form. No reply is the default, so that a stray Enter does nothing.

use crate::app::action::{Action, Dialog};
use crate::app::context::ReadCx;
use crate::app::ui::{Form, Part};
use crate::scene::Symbol;

const DECLINE_ID: &str = "decline";
const DECLINE_LABEL: &str = "Leave it as it is";

pub fn form(dialog: &Dialog, cx: ReadCx<'_>) -> Form {
    let mut parts: Vec<Part> = dialog.lines.iter().map(Part::text).collect();
    for reply in &dialog.replies {
        let action = reply.action.clone();
        if reply.is_irreversible {
            parts.push(Part::Danger {
                id: reply.id,
                label: reply.label,
                action,
                is_ready: !cx.shell.is_pausing(),
            });
            parts.push(Part::SmallPrint("This cannot be undone."));
        } else {
            parts.push(Part::button(reply.id, reply.symbol, reply.label, action));
        }
    }

    if dialog.can_destroy() {
        parts.push(Part::Safe {
            id: DECLINE_ID,
            label: DECLINE_LABEL,
            action: Action::Back,
        });
    } else if !dialog.replies.is_empty() {
        parts.push(Part::button(
            DECLINE_ID,
            Symbol::Close,
            DECLINE_LABEL,
            Action::Back,
        ));
    }
    Form::new(&dialog.title, parts)
}
