//! Says how much of a disk is free, and hides the cells for what its files do not take. On a disk
//! that is mostly empty, those leave the files only a sliver.

use crate::app::action::Action;
use crate::app::context::{Cx, ReadCx};
use crate::app::features::files::Message;
use crate::app::features::files::wording::bytes;
use crate::app::settings::Change;
use crate::app::shell::Toast;
use crate::app::ui::Part;
use crate::app::workspace::Document;
use crate::scene::Symbol;
use crate::tree::NodeId;
use crate::view::Mode;

const BUTTON_ID: &str = "free-space";
const HIDE: &str = "Hide the free space";
const SHOW: &str = "Show the free space";

pub fn note(shown: &Document) -> Option<String> {
    let space = shown.info.scanned.as_ref()?.space()?;
    Some(format!("{} free", bytes(space.free)))
}

pub fn fact(shown: &Document) -> Option<Part> {
    let space = shown.info.scanned.as_ref()?.space()?;
    let free = format!("{} of {}", bytes(space.free), bytes(space.total));
    Some(Part::fact("Free", free))
}

/// It is on offer only where such cells are due.
pub fn toggle_button(shown: &Document, cx: ReadCx<'_>) -> Option<Part> {
    let settings = cx.settings();
    if settings.mode != Mode::Size || !shown.tree().has_spare_cells() {
        return None;
    }
    let hides = settings.hide_free_space;
    let title = if hides { SHOW } else { HIDE };
    let toggle = Action::Change(Change::HideFreeSpace(!hides));
    Some(Part::button(BUTTON_ID, Symbol::Disk, title, toggle))
}

/// For the details of one of those cells.
pub fn hide_button(shown: &Document, node: NodeId) -> Option<Part> {
    if !shown.tree().kind(node).is_spare() {
        return None;
    }
    let hide = Action::send(Message::HideFreeSpace);
    let button = Part::button(BUTTON_ID, Symbol::Disk, HIDE, hide);
    Some(button.with_subtitle("The files get the whole screen"))
}

pub fn hide(cx: &mut Cx<'_>) {
    cx.close_sheets();
    cx.change_setting(Change::HideFreeSpace(true));
    let mut toast = Toast::new("Hidden until you show it in “Files and space”".to_owned());
    toast.undo = Some(Action::Change(Change::HideFreeSpace(false)));
    cx.show_toast(toast);
}
