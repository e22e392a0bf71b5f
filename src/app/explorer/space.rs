//! What can be cleared to get space back: the trash, and what killed copies have left.

use std::cmp::Reverse;
use std::path::PathBuf;
use std::sync::Arc;

use crate::app::document::Document;
use crate::app::pages::Page;
use crate::app::{App, Effect, Job};
use crate::files::{
    Cause, Monitor, TrashContents, WORKSHOP_PREFIX, is_leftover, list_trash, measure,
};
use crate::source::Progress;
use crate::tree::NodeId;

#[derive(Default)]
pub struct Space {
    /// The latest findings, which stay until newer ones come.
    pub found: Option<Clearable>,
    looking: Option<Arc<Progress>>,
    pub order: TrashOrder,
    /// The number of the first item that the trash's sheet lists.
    pub first_listed: usize,
}

pub struct Clearable {
    /// `None` where only the system can show it.
    pub trash: Option<TrashContents>,
    /// The numbers of the trash's items, from the largest down.
    pub by_size: Vec<usize>,
    pub leftovers: Vec<PathBuf>,
    pub leftover_bytes: u64,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum TrashOrder {
    #[default]
    Latest,
    Largest,
}

impl Clearable {
    pub fn find(shown: &Document, near: &[PathBuf], monitor: Monitor<'_>) -> Result<Self, Cause> {
        let trash = list_trash(near, monitor)?;
        let items = trash.as_ref().map_or(&[][..], |trash| &trash.items);
        let mut by_size: Vec<usize> = (0..items.len()).collect();
        by_size.sort_by_key(|&index| Reverse(items[index].bytes));

        let tree = shown.tree();
        let workshops = tree.nodes().filter(|&node| {
            tree.name_bytes(node)
                .starts_with(WORKSHOP_PREFIX.as_bytes())
        });
        let mut leftovers: Vec<PathBuf> = workshops.filter_map(|node| shown.path(node)).collect();
        leftovers.retain(|path| is_leftover(path));
        let sizes = leftovers
            .iter()
            .filter_map(|path| measure(path, monitor).ok());
        let leftover_bytes = sizes.map(|tally| tally.allocated).sum();
        Ok(Self {
            trash,
            by_size,
            leftovers,
            leftover_bytes,
        })
    }
}

impl App {
    /// The folders whose disks' trashes are looked for, besides those of all mounts.
    pub(in crate::app) fn near_folders(&self) -> Vec<PathBuf> {
        let nodes = [NodeId::ROOT, self.navigation.focus().node()];
        self.writable().map_or(Vec::new(), |shown| {
            nodes
                .into_iter()
                .filter_map(|node| shown.path(node))
                .collect()
        })
    }

    pub(in crate::app) fn look_at_space(&mut self) {
        let Some(shown) = self.writable().cloned() else {
            return;
        };
        let progress = Arc::new(Progress::default());
        if let Some(earlier) = self.explorer.space.looking.replace(progress.clone()) {
            earlier.cancel();
        }
        self.effects.push(Effect::Work(Job::FindClearable {
            shown,
            near: self.near_folders(),
            progress,
        }));
    }

    pub(super) fn look_at_space_again(&mut self) {
        if self
            .sheets
            .iter()
            .any(|sheet| matches!(sheet.page, Page::Files | Page::Trash))
        {
            self.look_at_space();
        }
    }

    pub(in crate::app) fn receive_clearable(
        &mut self,
        found: Option<Clearable>,
        progress: &Arc<Progress>,
    ) {
        if self
            .explorer
            .space
            .looking
            .take_if(|looking| Arc::ptr_eq(looking, progress))
            .is_some()
        {
            self.animate();
            self.explorer.space.found = found;
        }
    }
}
