//! What the app itself says around the tree: the bars, the notices and its own few sheets.
//!
//! All of it is a function of the state. Features add to it through their hooks, so nothing here
//! names one.

mod bars;
mod details;
mod dialog;
mod keys;
mod menu;
mod notices;
mod pane;

pub use bars::bars;
pub use keys::bindings;
pub use notices::{cell_tooltip, notices};

use crate::app::action::Page;
use crate::app::context::ReadCx;
use crate::app::feature::FeatureSet;
use crate::app::ui::Form;
use crate::text::printable;
use crate::tree::{Branch, NodeId};

/// A window's title is kept to this many bytes of a name.
const LONGEST_NAME_IN_TITLE: usize = 200;

/// It names the source. Another program's window has the name of its tree alone.
pub fn window_title(cx: ReadCx<'_>) -> String {
    let is_guest = cx.environment.run().is_guest;
    let name = match (cx.shown(), cx.workspace.loading()) {
        (Some(shown), _) if is_guest => shown.tree().name(NodeId::ROOT).into_owned(),
        (Some(shown), _) if shown.info.scanned.is_some() => shown.title_of(Branch::ROOT),
        (Some(shown), _) => shown.origin.short_name(),
        (None, Some(loading)) => loading.name.to_owned(),
        (None, None) => return "erelt".to_owned(),
    };
    let name = printable(&name[..name.floor_char_boundary(LONGEST_NAME_IN_TITLE)]);
    if is_guest {
        name.to_string()
    } else {
        format!("{name} – erelt")
    }
}

/// What the top sheet says. A sheet that needs a tree, where none is open, offers to open one.
pub fn form(cx: ReadCx<'_>, features: &FeatureSet) -> Option<Form> {
    let form = match cx.shell.page()? {
        Page::Menu => Some(menu::menu(cx, features)),
        Page::Open => None,
        Page::Keys => Some(keys::help(features)),
        Page::Ancestors => bars::ancestors(cx),
        Page::Details(branch) => details::details(*branch, cx, features),
        Page::Dialog(dialog) => Some(dialog::form(dialog, cx)),
        Page::Feature(page) => features.form(page, cx),
    };
    Some(form.unwrap_or_else(|| menu::sources(cx, features)))
}
