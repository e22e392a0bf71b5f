//! Finds what can be cleared to get space back: the trash, and the remains of killed copies.

use std::cmp::Reverse;
use std::path::PathBuf;

use crate::app::context::{Cx, ReadCx};
use crate::app::features::files::FilesPage;
use crate::app::features::files::operating::choosing::writable;
use crate::app::features::files::operating::running::monitor;
use crate::app::task::{Task, Update};
use crate::app::workspace::Document;
use crate::files::{
    Cause, Monitor, ProgressEvent, STAGING_PREFIX, TrashContents, is_leftover, list_trash, measure,
};
use crate::sorting::CompactSort;

#[derive(Default)]
pub struct Space {
    task: Task<Result<Clearable, Cause>>,
    /// The latest findings, which stay until newer ones come.
    found: Option<Clearable>,
}

/// The trash, and what killed copies have left.
pub struct Clearable {
    /// `None` where only the system can show it.
    pub trash: Option<TrashContents>,
    pub trash_bytes: u64,
    /// The positions of the trash's items, from the largest down.
    pub by_size: Vec<usize>,
    pub leftovers: Vec<PathBuf>,
    pub leftover_bytes: u64,
}

impl Space {
    pub fn found(&self) -> Option<&Clearable> {
        self.found.as_ref()
    }

    pub fn is_looking(&self) -> bool {
        self.task.is_running()
    }

    pub fn look(&mut self, cx: &mut Cx<'_>) {
        let Some(shown) = writable(cx.read()).cloned() else {
            return;
        };
        let near = near_folders(cx.read());
        cx.spawn(self.task.start("Looking at the trash", move |worker| {
            Clearable::find(
                &shown,
                &near,
                &monitor(worker.progress(), ProgressEvent::Counted),
            )
        }));
    }

    /// Only if a sheet shows the findings.
    pub fn look_again(&mut self, cx: &mut Cx<'_>) {
        let shows_findings = |page: &FilesPage| matches!(page, FilesPage::Space | FilesPage::Trash);
        if cx.read().shell.pages().any(shows_findings) {
            self.look(cx);
        }
    }

    pub fn poll(&mut self, cx: &mut Cx<'_>) {
        let Some(update) = self.task.poll() else {
            return;
        };
        cx.animate();
        self.found = match update {
            Update::Done(found) => found.ok(),
            Update::Preview(_) | Update::Failed => None,
        };
    }
}

impl Clearable {
    fn find(shown: &Document, near: &[PathBuf], monitor: Monitor<'_>) -> Result<Self, Cause> {
        let trash = list_trash(near, monitor)?;
        let mut by_size = Vec::new();
        if let Some(trash) = &trash {
            by_size = (0..trash.items.len()).collect();
            by_size.compact_sort_by_key(|&position| Reverse(trash.items[position].bytes));
        }

        let mut leftovers = Vec::new();
        let mut leftover_bytes = 0;
        for node in shown.scan().nodes() {
            if shown
                .scan()
                .name_bytes(node)
                .starts_with(STAGING_PREFIX.as_bytes())
                && let Some(path) = shown.path_in_scan(node)
                && is_leftover(&path)
            {
                leftover_bytes += measure(&path, monitor).map_or(0, |tally| tally.allocated);
                leftovers.push(path);
            }
        }
        Ok(Self {
            trash_bytes: trash.as_ref().map_or(0, TrashContents::bytes),
            trash,
            by_size,
            leftovers,
            leftover_bytes,
        })
    }
}

/// The folders whose disks' trashes are looked for, besides those of all mounts.
pub fn near_folders(cx: ReadCx<'_>) -> Vec<PathBuf> {
    let Some(shown) = writable(cx) else {
        return Vec::new();
    };
    let mut folders = shown.root_folders();
    folders.extend(shown.path(cx.workspace.focus().node()));
    folders
}
