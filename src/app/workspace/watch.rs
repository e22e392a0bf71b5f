//! Keeps the newest document as its source is on disk.
//!
//! What is still to be looked at is state, not a message on its way: the suspected folders, and a
//! source that came from a cache. A look that is interrupted leaves both standing, so it is simply
//! taken again.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::document::{Document, OpeningId};
use crate::app::effect::{Effect, WatchedFolders};
use crate::app::environment::Environment;
use crate::app::outbox::Outbox;
use crate::app::task::{Task, Update};
use crate::sorting::CompactSort;
use crate::source::{self, FileStamp, Progress, Rescan, RescanDepth, Source, TagCache};
use crate::tree::NodeId;

/// Systems limit watches, and no screen shows more folders that can be told apart.
const MOST_WATCHED: usize = 128;

#[derive(Default)]
pub struct Watch {
    /// The folders on screen, as nodes of the scan. `None` once the ids stand for other folders.
    watched_nodes: Option<Vec<NodeId>>,
    watched_folders: Vec<PathBuf>,
    /// Folders that may have changed.
    suspected: BTreeSet<PathBuf>,
    /// The source whose cached contents have been compared with its files.
    checked: Option<OpeningId>,
    /// It gives `None` if nothing has changed.
    task: Task<Option<Document>>,
    /// What the task is doing.
    look: Option<Look>,
}

#[derive(Clone)]
enum Look {
    AtFolders(Vec<PathBuf>),
    BehindCache(OpeningId),
}

impl Watch {
    /// Has the system report changes to those of these nodes that are folders. A regrouped tree has
    /// none, so there it is the scanned folders, and those that its files lie in.
    pub fn watch(&mut self, shown: &Document, mut nodes: Vec<NodeId>, outbox: &mut Outbox) {
        if let Some(regrouped) = &shown.info.regrouped {
            let folder_of = |&node: &NodeId| regrouped.scan.parent(regrouped.original(node)?);
            let roots = shown.info.scanned.iter().flat_map(|scanned| &scanned.roots);
            let roots = roots.map(|root| root.node);
            nodes = roots.chain(nodes.iter().filter_map(folder_of)).collect();
        }
        nodes.retain(|&node| shown.scan().kind(node).is_folder());
        nodes.truncate(MOST_WATCHED);
        nodes.compact_sort();
        nodes.dedup();
        if self.watched_nodes.as_ref() == Some(&nodes) {
            return;
        }

        let folders = nodes.iter().filter_map(|&node| shown.path_in_scan(node));
        self.watched_folders = folders.collect();
        if let Some(folder) = folder_of_file(shown) {
            self.watched_folders.push(folder.to_owned());
        }
        self.watched_nodes = Some(nodes);
        outbox.emit(Effect::Watch(WatchedFolders {
            shown: self.watched_folders.clone(),
            roots: shown.root_folders(),
        }));
    }

    /// Another tree gives the same ids to other folders.
    pub fn forget_nodes(&mut self) {
        self.watched_nodes = None;
    }

    pub fn suspect(&mut self, folders: Vec<PathBuf>) {
        self.suspected.extend(folders);
    }

    pub fn suspect_watched(&mut self) {
        self.suspect(self.watched_folders.clone());
    }

    /// Starts the next look that is due. Looks run one after the other, as each adds ids to the
    /// last.
    pub fn refresh(
        &mut self,
        newest: &Arc<Document>,
        environment: &Environment,
        outbox: &mut Outbox,
    ) {
        if !self.task.is_idle() || environment.is_kiosk() {
            return;
        }
        let look = if newest.info.is_unchecked() && self.checked != Some(newest.opening) {
            Look::BehindCache(newest.opening)
        } else if !self.suspected.is_empty() {
            Look::AtFolders(std::mem::take(&mut self.suspected).into_iter().collect())
        } else {
            return;
        };
        self.look = Some(look.clone());

        let old = newest.clone();
        let cache = environment.run().cache.clone();
        let left_out = environment.memory().left_out.clone();
        let split_tags = environment.settings().split_tags;
        let job = self.task.start("Looking for changes", move |worker| {
            let progress = worker.progress();
            let new = match look {
                Look::BehindCache(_) => check_cache(&old, cache, split_tags, progress),
                Look::AtFolders(_) if old.info.stamp.is_some() => reread_file(&old, progress),
                Look::AtFolders(folders) => {
                    let request = Rescan {
                        folders: &folders,
                        depth: RescanDepth::Changes,
                        left_out: &left_out,
                    };
                    rescan_folders(&old, request, progress)
                }
            };
            if new.is_none() {
                worker.keep_quiet();
            }
            new
        });
        outbox.spawn(job);
    }

    /// Gives up the present look, because its document is about to be outdated.
    pub fn interrupt(&mut self) {
        self.task.cancel();
        if let Some(Look::AtFolders(folders)) = self.look.take() {
            self.suspect(folders);
        }
    }

    /// The successor of the newest document, once a look has found a change.
    pub fn poll(&mut self) -> Option<Arc<Document>> {
        let update = self.task.poll()?;
        if let Some(Look::BehindCache(opening)) = self.look.take() {
            self.checked = Some(opening);
        }
        match update {
            Update::Done(new) => new.map(Arc::new),
            Update::Preview(_) | Update::Failed => None,
        }
    }
}

/// Programs often save by replacing a file, which only its folder sees.
fn folder_of_file(document: &Document) -> Option<&Path> {
    match &document.origin.source {
        Source::Path(path) if document.info.stamp.is_some() => path.parent(),
        _ => None,
    }
}

fn rescan_folders(old: &Document, request: Rescan<'_>, progress: &Progress) -> Option<Document> {
    let loaded = source::rescan(old.tree(), &old.info, request, progress).ok()??;
    Some(old.template().fill(loaded))
}

/// A file that is caught half written stays as it was, until its next change.
fn reread_file(old: &Document, progress: &Progress) -> Option<Document> {
    let stamp = FileStamp::of(&old.origin.source)?;
    if Some(stamp) == old.info.stamp {
        return None;
    }
    let loaded = source::load(&old.origin, None, progress, None).ok()?;

    let mut template = old.template();
    if !loaded.tree.has_shape_of(old.tree()) {
        template = template.renumbered();
    }
    Some(template.fill(loaded))
}

fn check_cache(
    old: &Document,
    cache: Option<TagCache>,
    split_tags: bool,
    progress: &Progress,
) -> Option<Document> {
    let distrusted = cache.map(|cache| TagCache {
        is_trusted: false,
        ..cache
    });
    let mut origin = old.origin.clone();
    origin.options.split_tags = split_tags;
    let loaded = source::load(&origin, distrusted.as_ref(), progress, None).ok()?;
    if loaded.info.confirms(&old.info) {
        return None;
    }
    Some(old.template().renumbered().fill(loaded))
}
