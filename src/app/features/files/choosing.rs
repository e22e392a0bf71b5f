//! Which files a key or a button acts on, and carrying them to another folder.

use std::path::PathBuf;
use std::sync::Arc;

use super::{Carried, Command, Files};
use crate::app::context::{Cx, ReadCx};
use crate::app::effect::Effect;
use crate::app::feature::Flow;
use crate::app::task::{Task, Update};
use crate::app::workspace::Document;
use crate::files::{ChosenFiles, Operation, Placement, Question, Route};
use crate::tree::{Branch, NodeId};

/// The files that were last chosen to be carried or renamed. The user may take their time to say
/// where those go, and other files may get their names meanwhile.
#[derive(Default)]
pub struct Choice {
    identifying: Task<ChosenFiles>,
    identities: Option<ChosenFiles>,
    /// About how large they are, for the progress of a copy.
    bytes: u64,
}

/// How much some nodes hold, hidden things included and nothing counted twice.
pub struct Extent {
    pub leaves: usize,
    pub bytes: f64,
}

impl Choice {
    /// Notes which files have these paths now.
    pub fn identify(&mut self, paths: Vec<PathBuf>, cx: &mut Cx<'_>) {
        self.identities = None;
        cx.spawn(self.identifying.start("Looking at the files", move |_| {
            ChosenFiles::identify(&paths)
        }));
    }

    pub fn poll(&mut self) {
        if let Some(Update::Done(identities)) = self.identifying.poll() {
            self.identities = Some(identities);
        }
    }

    /// Makes an operation refuse any file that is not the one that was chosen.
    pub fn pin(&self, operation: &mut Operation) {
        if let Operation::Place { routes, .. } = operation
            && let Some(identities) = &self.identities
        {
            for route in routes {
                identities.pin(route);
            }
        }
    }

    pub fn bytes(&self) -> u64 {
        self.bytes
    }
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
        let paths = paths_of(nodes, shown);
        self.choice.identify(paths.clone(), cx);
        self.choice.bytes = Extent::of(nodes, shown).bytes as u64;
        self.carried = Some(Carried { placement, paths });
    }

    pub(super) fn put_down(&mut self, cx: &mut Cx<'_>) {
        if let Some(carried) = &self.carried
            && let Some(into) = target_path(cx.read())
        {
            let routes = Route::all_into(&carried.paths, &into);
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

    /// A node has been dragged onto a folder.
    pub(super) fn ask_move_or_copy(&mut self, node: NodeId, into: NodeId, cx: &mut Cx<'_>) -> Flow {
        let read = cx.read();
        let Some(shown) = writable(read).filter(|_| !read.environment.is_kiosk()) else {
            return Flow::Pass;
        };
        let paths = paths_of(&[node], shown);
        let Some(folder) = shown.path(into).filter(|_| !paths.is_empty()) else {
            return Flow::Pass;
        };

        let routes = Route::all_into(&paths, &folder);
        self.choice.bytes = shown.tree().weight(node) as u64;
        self.choice.identify(paths, cx);
        self.ask(Question::MoveOrCopy(routes), cx);
        Flow::Handled
    }
}
