//! Which files a key or a button acts on, and carrying them to another folder.

use std::path::PathBuf;
use std::sync::Arc;

use super::choice::Choice;
use super::{Carried, Command, Files};
use crate::app::context::{Cx, ReadCx};
use crate::app::effect::Effect;
use crate::app::workspace::Document;
use crate::files::{Operation, Placement, Question, Route};
use crate::tree::{Branch, NodeId};

/// How much some nodes hold, hidden things included and nothing counted twice.
pub struct Extent {
    pub leaves: usize,
    pub bytes: f64,
}

impl Extent {
    pub fn of(nodes: &[NodeId], shown: &Document) -> Self {
        let tree = shown.tree();
        let mut extent = Self {
            leaves: 0,
            bytes: 0.0,
        };
        for &node in nodes {
            let mut ancestors = tree.ancestry(node).skip(1);
            if !ancestors.any(|ancestor| nodes.contains(&ancestor)) {
                extent.leaves += tree.leaves(node) as usize;
                extent.bytes += tree.weight(node);
            }
        }
        extent
    }
}

/// The shown folder, if its files may be changed.
pub fn writable(cx: ReadCx<'_>) -> Option<&Arc<Document>> {
    let shown = cx.shown()?;
    let is_writable = shown.info.scanned.is_some() && !cx.environment.run().is_read_only;
    is_writable.then_some(shown)
}

/// The paths to operate on, of which the scanned folder itself is never one.
pub fn paths_of(nodes: &[NodeId], shown: &Document) -> Vec<PathBuf> {
    let below_root = nodes.iter().filter(|&&node| node != NodeId::ROOT);
    below_root.filter_map(|&node| shown.path(node)).collect()
}

/// The folder that things are put into: a selected one, as an empty folder cannot be entered.
pub fn target_folder(cx: ReadCx<'_>) -> Option<NodeId> {
    let tree = writable(cx)?.tree();
    let current = cx.workspace.current_branch()?.node();
    if tree.kind(current).is_folder() {
        Some(current)
    } else {
        Some(cx.workspace.focus().node())
    }
}

pub fn target_path(cx: ReadCx<'_>) -> Option<PathBuf> {
    cx.shown()?.path(target_folder(cx)?)
}

/// What a key acts on. It is never the focus just because nothing else is chosen.
pub fn chosen_nodes(cx: ReadCx<'_>) -> Option<Vec<NodeId>> {
    let selection = cx.workspace.selection();
    if selection.is_multiple() {
        return (!selection.nodes().is_empty()).then(|| selection.nodes().to_vec());
    }
    match cx.workspace.current_branch()? {
        Branch::Node(node) if node != cx.workspace.focus().node() => Some(vec![node]),
        _ => None,
    }
}

/// What a key that takes files away acts on.
pub fn chosen_paths(cx: ReadCx<'_>) -> Option<Vec<PathBuf>> {
    let paths = paths_of(&chosen_nodes(cx)?, writable(cx)?);
    (!paths.is_empty()).then_some(paths)
}

impl Files {
    pub(super) fn select(&mut self, node: NodeId, cx: &mut Cx<'_>) {
        self.carried = None;
        cx.selection_mut().begin_multiple();
        cx.selection_mut().choose(node);
    }

    pub(super) fn pick_up(
        &mut self,
        placement: Placement,
        nodes: &[NodeId],
        shown: &Document,
        cx: &mut Cx<'_>,
    ) {
        self.let_go(cx);
        let bytes = Extent::of(nodes, shown).bytes as u64;
        let choice = Choice::new(paths_of(nodes, shown), bytes, cx);
        self.carried = Some(Carried { placement, choice });
    }

    pub(super) fn put_down(&mut self, cx: &mut Cx<'_>) {
        if let Some(into) = target_path(cx.read())
            && let Some(carried) = self.carried.take_if(|_| self.runner.is_free(cx))
        {
            let routes = Route::all_into(carried.choice.paths(), &into);
            self.choice = carried.choice;
            self.run(Operation::place(carried.placement, routes), cx);
        }
    }

    pub(super) fn paste(&mut self, cx: &mut Cx<'_>) {
        if self.carried.is_some() && !cx.read().shell.has_sheet() {
            self.run_command(Command::PutDown, cx);
        } else {
            cx.emit(Effect::Paste);
        }
    }

    /// Ends carrying and selecting.
    pub(super) fn let_go(&mut self, cx: &mut Cx<'_>) {
        self.carried = None;
        cx.selection_mut().end_multiple();
    }

    /// A node has been dragged onto another, and no other feature has a use for that.
    pub(super) fn ask_move_or_copy(&mut self, node: NodeId, into: NodeId, cx: &mut Cx<'_>) {
        if !cx.read().environment.is_kiosk()
            && node != NodeId::ROOT
            && let Some(shown) = writable(cx.read())
            && let Some(folder) = shown.path(into)
        {
            let paths = paths_of(&[node], shown);
            let routes = Route::all_into(&paths, &folder);
            let bytes = shown.tree().weight(node) as u64;
            self.choice = Choice::new(paths, bytes, cx);
            self.ask(Question::MoveOrCopy(routes), cx);
        } else if cx.read().environment.run().is_read_only {
            cx.say("Nothing can be moved, as erelt was started with --read-only");
        } else {
            cx.say("Only files on disk can be moved, or tracks added to a playlist");
        }
    }
}
