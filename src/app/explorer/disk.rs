//! Keeps the shown folders, or the shown file, as they are on disk.

use std::path::PathBuf;
use std::sync::Arc;

use crate::app::document::Document;
use crate::app::{App, Effect, Job, Mark};
use crate::scene::Subject;
use crate::source::{Options, Origin, Source};
use crate::tree::{NodeId, Tree};

/// Systems limit watches, and no screen shows more folders that can be told apart.
const MOST_WATCHED: usize = 128;

#[derive(Default)]
pub struct Watch {
    nodes: Option<Vec<NodeId>>,
    folders: Vec<PathBuf>,
    /// Folders that may have changed.
    pub(super) stale: Vec<PathBuf>,
    is_refreshing: bool,
}

impl Watch {
    /// Another tree gives the same ids to other folders.
    pub fn forget_nodes(&mut self) {
        self.nodes = None;
    }
}

impl App {
    pub(in crate::app) fn watch_shown_folders(&mut self) {
        let Some(shown) = self
            .documents
            .shown
            .as_ref()
            .filter(|_| !self.pointer.is_down())
        else {
            return;
        };
        let cells = self
            .screen
            .layout()
            .into_iter()
            .flat_map(|layout| layout.items())
            .filter_map(|item| match item.subject {
                Subject::Branch(branch) => Some(branch.node()),
                _ => None,
            });
        let folders = std::iter::once(self.navigation.focus().node())
            .chain(cells)
            .filter(|&node| shown.tree().kind(node).is_folder());
        let mut nodes: Vec<NodeId> = folders.take(MOST_WATCHED).collect();
        nodes.sort_unstable();
        nodes.dedup();
        let watch = &mut self.explorer.watch;
        if watch.nodes.as_ref() != Some(&nodes) {
            watch.folders = nodes
                .iter()
                .filter_map(|&node| shown.path(node))
                .chain(shown.folder_of_file())
                .collect();
            watch.nodes = Some(nodes);
            self.effects.push(Effect::Watch(watch.folders.clone()));
        }
    }

    pub(in crate::app) fn suspect_changes(&mut self) {
        let Watch { folders, stale, .. } = &mut self.explorer.watch;
        stale.extend(folders.iter().cloned());
        stale.sort_unstable();
        stale.dedup();
    }

    /// New scans of one tree run one after the other, as each adds ids to the last.
    pub(in crate::app) fn refresh_stale_folders(&mut self) {
        let watch = &mut self.explorer.watch;
        let is_due =
            !watch.stale.is_empty() && !watch.is_refreshing && self.documents.loading.is_none();
        if let Some(newest) = self.documents.newest.clone().filter(|_| is_due) {
            watch.is_refreshing = true;
            self.effects.push(Effect::Work(Job::Refresh(
                newest,
                std::mem::take(&mut watch.stale),
            )));
        }
    }

    pub(in crate::app) fn receive_refreshed(
        &mut self,
        base: &Arc<Tree>,
        refreshed: Option<Arc<Document>>,
    ) {
        self.explorer.watch.is_refreshing = false;
        let is_current = self
            .documents
            .newest
            .as_ref()
            .is_some_and(|newest| Arc::ptr_eq(newest.tree(), base));
        if let Some(refreshed) =
            refreshed.filter(|_| is_current && self.documents.loading.is_none())
        {
            self.succeed(&refreshed);
        }
    }

    /// Up from the scanned folder.
    pub(in crate::app) fn open_parent_folder(&mut self) {
        let shown = self
            .documents
            .shown
            .as_ref()
            .filter(|_| self.documents.loading.is_none());
        if let Some((shown, parent)) = shown.and_then(|shown| Some((shown, shown.parent_folder()?)))
        {
            let options = Options {
                since: None,
                ..shown.origin.options.clone()
            };
            self.open(Mark {
                origin: Origin {
                    source: Source::Path(parent.to_owned()),
                    options,
                },
                path: Vec::new(),
            });
        }
    }
}
