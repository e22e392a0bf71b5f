//! Which notices are due.

use crate::app::context::ReadCx;
use crate::app::ui::{Anchor, Bars, Notices, Tooltip};
use crate::geometry::Point;
use crate::scene::Subject;
use crate::tree::{Kind, NodeId};
use crate::view::name_of;

pub fn notices(bars: &Bars, cx: ReadCx<'_>) -> Notices {
    let plain_toast = cx.shell.toast().filter(|toast| toast.undo.is_none());

    Notices {
        emptiness: emptiness(cx),
        shows_introduction: is_tree_in_view(cx) && !cx.memory().hint_seen && cx.shown().is_some(),
        hint: cx.workspace.hint().cloned(),
        toast: plain_toast.map(|toast| toast.text.clone()),
        aside: cx.shell.aside().map(str::to_owned),
        clears_banner: bars.banner.is_some(),
    }
}

/// The tooltip for a mouse or a resting finger that is on this subject, at this point.
pub fn cell_tooltip(subject: Subject, pointer: Point, cx: ReadCx<'_>) -> Option<Tooltip> {
    if !is_tree_in_view(cx) {
        return None;
    }
    Some(Tooltip {
        text: whole_name(subject, cx)?,
        anchor: Anchor::Pointer(pointer),
    })
}

fn is_tree_in_view(cx: ReadCx<'_>) -> bool {
    !cx.shell.has_sheet() && !cx.environment.run().is_bare
}

/// Why there is nothing to see, if there is not.
fn emptiness(cx: ReadCx<'_>) -> Option<&'static str> {
    if !cx.workspace.has_finished_opening() {
        return None;
    }
    let Some(shown) = cx.shown() else {
        return Some("Nothing is open. The menu opens a folder, a file or a sample.");
    };
    let focus = cx.workspace.focus();
    let (_, children) = shown.listing.contents(focus);

    if children.len() > 0 {
        None
    } else if cx.workspace.filter().is_some() {
        Some("Nothing here matches the filter.")
    } else if !shown.tree().is_leaf(focus.node()) {
        Some("Everything here is hidden.")
    } else if shown.duplicates().is_some() {
        Some("No two files here are the same.")
    } else if shown.info.regrouped.is_some() {
        Some("There are no files here.")
    } else if shown.tree().kind(NodeId::ROOT) == Kind::Folder {
        Some("This folder is empty.")
    } else {
        Some("There is nothing below this.")
    }
}

/// The name of a dot, or of a cell whose label is cut or missing.
fn whole_name(subject: Subject, cx: ReadCx<'_>) -> Option<String> {
    let Subject::Branch(branch) = subject else {
        return None;
    };
    let mut items = cx.workspace.items().iter();
    let cell = items.find(|item| item.subject == subject);
    let label = cell.and_then(|cell| cell.labels.first());
    if label.is_some_and(|label| !label.line.cut) {
        return None;
    }
    Some(name_of(cx.workspace.listing()?, branch))
}
