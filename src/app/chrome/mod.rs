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
pub use notices::notices;

use crate::app::action::Page;
use crate::app::context::ReadCx;
use crate::app::feature::FeatureSet;
use crate::app::ui::Form;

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
