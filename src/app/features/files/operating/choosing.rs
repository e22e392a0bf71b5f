//! Which files a key or a button acts on, and carrying them to another folder.

use std::path::PathBuf;
use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::choice::Choice;
use crate::app::context::{Cx, ReadCx};
use crate::app::effect::Effect;
use crate::app::features::files::questions::ScannedDates;
use crate::app::features::files::{Carried, Command, Files};
use crate::app::workspace::Document;
use crate::files::{Operation, Placement, Question, Route};
use crate::tree::{Branch, NodeId, Unit, count};

/// A group stands for each of its files, and a question about more would be unreadable.
const MOST_FILES_OF_GROUPS: usize = 20_000;

#[derive(Clone, Copy, Debug)]
pub enum Removal {
    Trash,
    Delete,
}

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
                if is_group(node, shown) {
                    extent.leaves += shown.listing.leaves(Branch::Node(node)) as usize;
                    extent.bytes += shown_bytes(node, shown);
                } else {
                    extent.leaves += tree.leaves(node) as usize;
                    extent.bytes += tree.size(node);
                }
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

/// Whether a node only gathers files, by their type or the like, and is no folder on disk.
pub fn is_group(node: NodeId, shown: &Document) -> bool {
    node != NodeId::ROOT && shown.node_in_scan(node).is_none()
}

/// A scanned folder itself is never operated on, nor all of some equal files at once.
pub fn can_operate_on(node: NodeId, shown: &Document) -> bool {
    if is_group(node, shown) {
        shown.duplicates().is_none()
    } else {
        shown.is_inside_scan(node)
    }
}

/// The paths to operate on.
pub fn paths_of(nodes: &[NodeId], shown: &Document) -> Vec<PathBuf> {
    let entries = entries_on_disk(nodes, shown);
    entries.into_iter().map(|(_, path)| path).collect()
}

/// The files and folders that some nodes stand for. A group gives those that it shows.
fn entries_on_disk(nodes: &[NodeId], shown: &Document) -> Vec<(NodeId, PathBuf)> {
    let mut found = Vec::new();
    let mut waiting: Vec<NodeId> = nodes.iter().rev().copied().collect();
    let mut seen = FxHashSet::default();
    while let Some(node) = waiting.pop() {
        if !seen.insert(node) || !can_operate_on(node, shown) {
            continue;
        }
        if is_group(node, shown) {
            let children = shown.tree().children(node).iter().rev();
            waiting.extend(children.filter(|&&child| shown.listing.shows(child)));
        } else if let Some(path) = shown.path(node) {
            found.push((node, path));
        }
    }
    found
}

/// Says so if the groups among these nodes hold too many files.
fn entries_within_limit(
    nodes: &[NodeId],
    shown: &Document,
    cx: &mut Cx<'_>,
) -> Option<Vec<(NodeId, PathBuf)>> {
    let mut groups = nodes.to_vec();
    groups.retain(|&node| is_group(node, shown));
    if Extent::of(&groups, shown).leaves > MOST_FILES_OF_GROUPS {
        let most = count(MOST_FILES_OF_GROUPS);
        cx.say(format!(
            "That is over {most} files. Choose a smaller group, or filter it first."
        ));
        return None;
    }
    let entries = entries_on_disk(nodes, shown);
    (!entries.is_empty()).then_some(entries)
}

/// A listing that counts leaves knows no bytes, so the whole group's stand in for those shown.
fn shown_bytes(group: NodeId, shown: &Document) -> f64 {
    match shown.listing.unit() {
        Unit::Bytes => shown.listing.weight(Branch::Node(group)),
        _ => shown.tree().weight(group),
    }
}

/// The folder that things are put into: a selected one, as an empty folder cannot be entered.
pub fn target_folder(cx: ReadCx<'_>) -> Option<NodeId> {
    let tree = writable(cx)?.tree();
    let current = cx.workspace.current_branch()?.node();
    let candidates = [current, cx.workspace.focus().node()];
    candidates
        .into_iter()
        .find(|&node| tree.kind(node).is_folder())
}

pub fn target_path(cx: ReadCx<'_>) -> Option<PathBuf> {
    cx.shown()?.path(target_folder(cx)?)
}

/// What a key acts on.
pub fn chosen_nodes(cx: ReadCx<'_>) -> Option<Vec<NodeId>> {
    let selection = cx.workspace.selection();
    if selection.is_multiple() {
        return (!selection.nodes().is_empty()).then(|| selection.nodes().to_vec());
    }
    node_in_hand(cx).map(|node| vec![node])
}

/// What the cursor is on, or is selected. It is never the focus just because nothing else is.
pub fn node_in_hand(cx: ReadCx<'_>) -> Option<NodeId> {
    match cx.workspace.current_branch()? {
        Branch::Node(node) if node != cx.workspace.focus().node() => Some(node),
        _ => None,
    }
}

impl Files {
    pub fn select(&mut self, node: Option<NodeId>, cx: &mut Cx<'_>) {
        self.carried = None;
        cx.selection_mut().begin_multiple();
        if let Some(node) = node {
            cx.selection_mut().choose(node);
        }
    }

    pub fn pick_up(
        &mut self,
        placement: Placement,
        nodes: &[NodeId],
        shown: &Document,
        cx: &mut Cx<'_>,
    ) {
        let Some(entries) = entries_within_limit(nodes, shown, cx) else {
            return;
        };
        let paths = entries.into_iter().map(|(_, path)| path).collect();
        self.let_go(cx);
        let bytes = Extent::of(nodes, shown).bytes as u64;
        let choice = Choice::new(paths, bytes, cx);
        self.carried = Some(Carried { placement, choice });
    }

    pub fn ask_to_remove(
        &mut self,
        removal: Removal,
        nodes: &[NodeId],
        shown: &Document,
        cx: &mut Cx<'_>,
    ) {
        if let Some(entries) = entries_within_limit(nodes, shown, cx) {
            let rests_on_scan =
                shown.info.regrouped.is_some() || cx.read().workspace.filter().is_some();
            self.scanned_dates = if rests_on_scan {
                ScannedDates::of(&entries, shown.tree())
            } else {
                ScannedDates::default()
            };
            let paths = entries.into_iter().map(|(_, path)| path).collect();
            let question = match removal {
                Removal::Trash => Question::Trash(paths),
                Removal::Delete => Question::Delete(paths),
            };
            self.ask(question, cx);
        }
    }

    pub fn put_down(&mut self, cx: &mut Cx<'_>) {
        if let Some(into) = target_path(cx.read())
            && let Some(carried) = self.carried.take_if(|_| self.runner.is_free(cx))
        {
            let routes = Route::all_into(carried.choice.paths(), &into);
            self.choice = carried.choice;
            self.run(Operation::place(carried.placement, routes), cx);
        }
    }

    pub fn paste(&mut self, cx: &mut Cx<'_>) {
        if self.carried.is_some() && !cx.read().shell.has_sheet() {
            self.run_command(Command::PutDown, cx);
        } else {
            cx.emit(Effect::Paste);
        }
    }

    /// Ends carrying and selecting.
    pub fn let_go(&mut self, cx: &mut Cx<'_>) {
        self.carried = None;
        cx.selection_mut().end_multiple();
    }

    /// A node has been dragged onto another, and no other feature has a use for that.
    pub fn ask_move_or_copy(&mut self, node: NodeId, into: NodeId, cx: &mut Cx<'_>) {
        if !cx.read().environment.is_kiosk()
            && let Some(shown) = writable(cx.read())
            && shown.is_inside_scan(node)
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
