//! What can be cleared to get space back, and the sheet "Files and space".

use std::cmp::Reverse;
use std::path::PathBuf;

use super::choosing::{target_path, writable};
use super::naming::new_folder_button;
use super::running::monitor;
use super::wording::bytes;
use super::{Command, Files, FilesPage, Message, duplicates, grouping, left_out};
use crate::app::action::Action;
use crate::app::context::{Cx, ReadCx};
use crate::app::settings::Change;
use crate::app::task::{Task, Update};
use crate::app::ui::{Form, Part};
use crate::app::workspace::Document;
use crate::files::{
    Cause, Monitor, ProgressEvent, Question, STAGING_PREFIX, TrashContents, is_leftover,
    list_trash, measure,
};
use crate::scene::Symbol;
use crate::tree::Unit;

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
    leftovers: Vec<PathBuf>,
    leftover_bytes: u64,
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
            by_size.sort_by_key(|&position| Reverse(trash.items[position].bytes));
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

pub fn free_space_note(shown: &Document) -> Option<String> {
    let space = shown.info.scanned.as_ref()?.space()?;
    Some(format!("{} free", bytes(space.free)))
}

/// A source that is neither a folder nor music still has its largest, if it has weights.
pub fn menu_links(shown: &Document) -> Vec<Part> {
    if shown.info.scanned.is_some() {
        let show = Action::send(Message::ShowSpace);
        let mut links = vec![Part::link("files", Symbol::Disk, "Files and space", show)];
        links.extend(shown.duplicates().is_none().then(duplicates::link));
        links
    } else if shown.info.library.is_none() && shown.tree().unit() != Unit::Leaves {
        let show = Action::show(FilesPage::Largest);
        vec![Part::link("largest", Symbol::Pie, "The largest here", show)]
    } else {
        Vec::new()
    }
}

impl Files {
    pub(super) fn space_sheet(&self, shown: &Document, cx: ReadCx<'_>) -> Form {
        let mut parts = Vec::new();
        if let Some(space) = shown
            .info
            .scanned
            .as_ref()
            .and_then(|scanned| scanned.space())
        {
            let free = format!("{} of {}", bytes(space.free), bytes(space.total));
            parts.push(Part::fact("Free", free));
        }
        // The sheet grows upwards, so a row that comes late moves no other if it is the first.
        parts.extend(self.space.found().and_then(leftovers_button));
        if writable(cx).is_some() {
            parts.push(self.trash_link());
        }

        let largest = Action::show(FilesPage::Largest);
        parts.push(Part::link(
            "largest",
            Symbol::Pie,
            "The largest files here",
            largest,
        ));
        parts.push(duplicates::link());
        parts.push(grouping::link());
        parts.push(Part::link(
            "scans",
            Symbol::Clock,
            "What grew?",
            Action::show(FilesPage::Scans),
        ));
        parts.push(Part::button(
            "rescan",
            Symbol::Refresh,
            "Scan again",
            Action::Rescan,
        ));
        parts.extend(grouping::add_buttons(shown, cx));
        parts.extend(left_out::link(shown));
        parts.push(hidden_button(cx));

        if let Some(folder) = target_path(cx) {
            parts.push(new_folder_button(folder));
        }
        if writable(cx).is_some() && !self.history.is_empty() {
            let title = "Undo the last operation";
            parts.push(Part::button(
                "undo",
                Symbol::Undo,
                title,
                Command::Undo.into(),
            ));
        }
        Form::new("Files and space", parts)
    }
}

fn leftovers_button(found: &Clearable) -> Option<Part> {
    if found.leftovers.is_empty() {
        return None;
    }
    let ask = Command::Ask(Question::ClearLeftovers(found.leftovers.clone()));
    let button = Part::button(
        "clear-leftovers",
        Symbol::Copy,
        "Clear unfinished copies…",
        ask.into(),
    );
    Some(button.with_figure(bytes(found.leftover_bytes)))
}

fn hidden_button(cx: ReadCx<'_>) -> Part {
    let hides = cx.settings().hide_dotfiles;
    let title = if hides {
        "Show hidden files"
    } else {
        "Hide hidden files"
    };
    let toggle = Action::Change(Change::HideDotfiles(!hides));
    Part::button("hidden", Symbol::Filter, title, toggle)
}
