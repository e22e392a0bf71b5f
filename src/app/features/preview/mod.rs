//! Shows in a node's details what the user is looking at, before they remove it: a picture's
//! thumbnail, a text's first lines, or what a well-known folder is for.
//!
//! A file is read in the background, and only while its details are open.

mod contents;
mod known_folders;

use std::path::PathBuf;

use crate::app::action::{Action, FeaturePage, Page};
use crate::app::context::{Cx, ReadCx};
use crate::app::feature::{Feature, Hooks, Slot};
use crate::app::task::{Task, Update};
use crate::app::ui::{Form, Part};
use crate::app::workspace::Document;
use crate::scene::Symbol;
use crate::tree::{Branch, NodeId, Timestamp};
use contents::{Contents, Look};

#[derive(Default)]
pub struct Previewer {
    /// The file that the task was last started for.
    file: Option<ShownFile>,
    task: Task<Contents>,
    contents: Option<Contents>,
}

/// A file that is written to meanwhile is read again.
#[derive(PartialEq)]
struct ShownFile {
    path: PathBuf,
    modified: Option<Timestamp>,
}

#[derive(Clone, Copy)]
pub struct OpenAsTree(NodeId);

/// It has no sheet of its own.
pub enum PreviewPage {}

impl FeaturePage for PreviewPage {}

impl Feature for Previewer {
    type Message = OpenAsTree;
    type Page = PreviewPage;

    fn update(&mut self, OpenAsTree(node): OpenAsTree, cx: &mut Cx<'_>) {
        cx.open_as_tree(node);
    }

    fn form(&self, page: &PreviewPage, _: ReadCx<'_>) -> Option<Form> {
        match *page {}
    }
}

impl Hooks for Previewer {
    fn catch_up(&mut self, cx: &mut Cx<'_>) {
        let wanted = ShownFile::in_details(cx.read());
        if wanted != self.file {
            self.file = None;
            self.contents = None;
            self.task.cancel();
        }
        if let Some(Update::Done(contents)) = self.task.poll() {
            cx.animate();
            self.contents = Some(contents);
        }

        // Decoding cannot be interrupted, so the next file waits for the last.
        if let Some(wanted) = wanted
            && self.file.is_none()
            && self.task.is_idle()
        {
            let path = wanted.path.clone();
            self.file = Some(wanted);
            cx.spawn(self.task.start("The preview", move |_| Contents::of(&path)));
        }
    }

    fn parts(&self, slot: Slot, cx: ReadCx<'_>) -> Vec<Part> {
        let Some(shown) = cx.shown() else {
            return Vec::new();
        };
        let part = match slot {
            Slot::Preview => self.preview(),
            Slot::Facts(node) => self.fact(shown, node, cx),
            Slot::MainActions(Branch::Node(node)) => self.open_button(shown, node),
            _ => None,
        };
        Vec::from_iter(part)
    }
}

impl Previewer {
    fn preview(&self) -> Option<Part> {
        match &self.contents.as_ref()?.look {
            Look::Picture(thumbnail) => Some(Part::Thumbnail(thumbnail.clone())),
            Look::Text(lines) => Some(Part::Excerpt(lines.clone())),
            Look::Nothing | Look::Withheld(_) => None,
        }
    }

    fn fact(&self, shown: &Document, node: NodeId, cx: ReadCx<'_>) -> Option<Part> {
        if let Some(purpose) = known_folders::purpose(shown.tree(), node) {
            return Some(Part::fact("What it is", purpose));
        }
        // The pane behind the details may be about another node.
        let contents = self
            .contents
            .as_ref()
            .filter(|_| in_details(cx) == Some(node))?;
        match &contents.look {
            Look::Picture(thumbnail) => {
                let [width, height] = thumbnail.size.to_array();
                Some(Part::fact("Picture", format!("{width} × {height} pixels")))
            }
            Look::Withheld(reason) => Some(Part::fact("No preview", reason)),
            Look::Nothing | Look::Text(_) => None,
        }
    }

    fn open_button(&self, shown: &Document, node: NodeId) -> Option<Part> {
        let can_open = self.contents.as_ref()?.holds_tree && shown.tree().is_leaf(node);
        let open = Action::send(OpenAsTree(node));
        can_open.then(|| Part::button("open-as-tree", Symbol::Rays, "Open as a tree", open))
    }
}

impl ShownFile {
    /// Any of a group's equal files stands for all of them.
    fn in_details(cx: ReadCx<'_>) -> Option<Self> {
        let shown = cx.shown()?;
        let tree = shown.tree();
        let mut node = in_details(cx)?;
        if shown.duplicates().is_some() && node != NodeId::ROOT {
            node = tree.children(node).first().copied().unwrap_or(node);
        }
        let path = shown.path(node).filter(|_| tree.kind(node).is_file())?;
        let modified = tree.modified(node);
        Some(Self { path, modified })
    }
}

fn in_details(cx: ReadCx<'_>) -> Option<NodeId> {
    match cx.shell.page()? {
        Page::Details(Branch::Node(node)) => Some(*node),
        _ => None,
    }
}

#[cfg(test)]
mod tests;
