//! The way from a source to the document on screen.
//!
//! ```text
//! load, rescan ─┐                 arrange, until it is as the settings say
//! regroup ──────┼─▶ newest ◀────▶ and then, while no finger is down ─▶ shown
//! refresh ──────┘
//! ```
//!
//! Each step is a task, and new data cancels whatever was working on the old.

use std::path::PathBuf;
use std::sync::Arc;

use super::document::{Document, Presentation, Template};
use super::watch::Watch;
use crate::app::action::Page;
use crate::app::environment::Environment;
use crate::app::outbox::{Outbox, Request};
use crate::app::task::{Job, Task, Update};
use crate::source::{self, LoadError, Progress, Rescan, RescanDepth};

const CANNOT_OPEN: &str = "It cannot be opened";

type LoadResult = Result<Arc<Document>, LoadError>;

#[derive(Default)]
pub struct Documents {
    shown: Option<Arc<Document>>,
    /// The latest data, which may be waiting for its arrangement or for a finger to lift.
    newest: Option<Arc<Document>>,
    pub(super) load: Task<LoadResult>,
    /// The short name of the source that was last read.
    load_name: String,
    was_stopped: bool,
    arrange: Task<Arc<Document>>,
    /// What the newest data was last to be arranged as. If that has failed, it is not tried again.
    attempted: Option<Presentation>,
    pub watch: Watch,
}

/// A source that is being read.
pub struct Loading<'a> {
    pub name: &'a str,
    pub progress: &'a Progress,
}

impl Documents {
    pub fn shown(&self) -> Option<&Arc<Document>> {
        self.shown.as_ref()
    }

    pub fn newest(&self) -> Option<&Arc<Document>> {
        self.newest.as_ref()
    }

    pub fn loading(&self) -> Option<Loading<'_>> {
        Some(Loading {
            name: &self.load_name,
            progress: self.load.progress()?,
        })
    }

    pub fn has_other_tree_waiting(&self) -> bool {
        let numbering = |document: &Arc<Document>| document.numbering;
        self.newest().map(numbering) != self.shown().map(numbering)
    }

    /// Reads a source, and shows what has been found as it goes.
    pub fn load(&mut self, template: Template, environment: &Environment) -> Job {
        let cache = environment.run().cache.clone();
        let mut origin = template.origin.clone();
        origin.options.left_out = environment.memory().left_out.as_slice().into();
        origin.options.split_tags = environment.settings().split_tags;

        self.begin_reading(origin.short_name());
        self.load.start("Reading", move |worker| {
            let fill = |loaded| Arc::new(template.clone().fill(loaded));
            let preview = |loaded| worker.preview(Ok(fill(loaded)));
            let loaded = source::load(&origin, cache.as_ref(), worker.progress(), Some(&preview));
            let document = loaded.map(fill);
            log::trace!("loaded");
            document
        })
    }

    /// Puts the files of a scan that is at hand into the groups that the template asks for.
    pub fn regroup(&mut self, template: Template, old: Arc<Document>) -> Job {
        self.begin_reading(template.origin.short_name());
        self.load.start("Grouping the files", move |worker| {
            let options = &template.origin.options;
            let loaded = source::regroup(old.tree(), &old.info, options, worker.progress())
                .map_err(|problem| LoadError::new(&old.origin.source, problem))?;
            Ok(Arc::new(template.fill(loaded)))
        })
    }

    /// Scans all of a folder again. Its nodes keep their ids.
    pub fn rescan(&mut self, old: Arc<Document>, environment: &Environment) -> Job {
        let left_out = environment.memory().left_out.clone();
        self.begin_reading(old.origin.short_name());
        self.load.start("Scanning", move |worker| {
            let request = Rescan {
                folders: &old.root_folders(),
                depth: RescanDepth::Everything,
                left_out: &left_out,
            };
            match source::rescan(old.tree(), &old.info, request, worker.progress()) {
                Ok(Some(loaded)) => Ok(Arc::new(old.template().fill(loaded))),
                Ok(None) => Ok(old),
                Err(problem) => Err(LoadError::new(&old.origin.source, problem)),
            }
        })
    }

    /// What has been read by then is still shown.
    pub fn stop_loading(&mut self) {
        self.was_stopped = true;
        self.load.finish_early();
    }

    /// Takes a document that needs no reading.
    pub fn insert(&mut self, document: Document, outbox: &mut Outbox) {
        self.load.cancel();
        self.watch.interrupt();
        self.take_new_data(Arc::new(document), outbox);
    }

    /// Takes in what the tasks have answered.
    pub fn poll(&mut self, outbox: &mut Outbox) {
        match self.load.poll() {
            Some(Update::Preview(result)) => self.take_load_result(result, outbox),
            Some(Update::Done(result)) => {
                outbox.animate();
                self.take_load_result(result, outbox);
            }
            Some(Update::Failed) => {
                let alert = Page::alert(CANNOT_OPEN, vec![self.load_name.clone()]);
                outbox.request(Request::Show(alert));
            }
            None => {}
        }
        if let Some(refreshed) = self.watch.poll() {
            self.take_new_data(refreshed, outbox);
        }
        if let Some(Update::Done(arranged)) = self.arrange.poll() {
            self.attempted = None;
            self.replace_newest(arranged, outbox);
        }
    }

    /// Has the newest data arranged as `wanted`. Returns whether there is nothing left to wait for.
    pub fn arrange(&mut self, wanted: Presentation, outbox: &mut Outbox) -> bool {
        let Some(newest) = self.newest.clone() else {
            return false;
        };
        if newest.presentation == wanted {
            return true;
        }
        // Sorting cannot be interrupted, so a change of mind waits for the last one to end.
        if !self.arrange.is_idle() {
            return false;
        }
        if self.attempted.as_ref() == Some(&wanted) {
            return true;
        }

        self.attempted = Some(wanted.clone());
        outbox.spawn(self.arrange.start("Arranging the tree", move |_| {
            Arc::new(newest.presented(wanted))
        }));
        false
    }

    pub fn is_newest_shown(&self) -> bool {
        self.newest().map(Arc::as_ptr) == self.shown().map(Arc::as_ptr)
    }

    /// Returns the document that was shown before.
    pub fn show_newest(&mut self) -> Option<Arc<Document>> {
        std::mem::replace(&mut self.shown, self.newest.clone())
    }

    /// Looks at whatever may have changed on disk, unless the source is being read anyway.
    pub fn refresh(&mut self, environment: &Environment, outbox: &mut Outbox) {
        if let Some(newest) = &self.newest
            && !self.load.is_running()
        {
            self.watch.refresh(newest, environment, outbox);
        }
    }

    pub fn suspect(&mut self, folders: Vec<PathBuf>) {
        self.watch.suspect(folders);
    }

    fn begin_reading(&mut self, name: String) {
        self.watch.interrupt();
        self.load_name = name;
        self.was_stopped = false;
    }

    fn take_load_result(&mut self, result: LoadResult, outbox: &mut Outbox) {
        match result {
            Ok(document) => self.take_new_data(document, outbox),
            Err(_) if self.was_stopped => outbox.say("Stopped"),
            Err(error) => {
                log::error!("{error}");
                let lines = vec![error.source_name, error.problem.to_string()];
                outbox.request(Request::Show(Page::alert(CANNOT_OPEN, lines)));
            }
        }
    }

    fn take_new_data(&mut self, document: Arc<Document>, outbox: &mut Outbox) {
        self.arrange.cancel();
        self.attempted = None;
        self.replace_newest(document, outbox);
    }

    fn replace_newest(&mut self, document: Arc<Document>, outbox: &mut Outbox) {
        let was_shown = self.is_newest_shown();
        if let Some(skipped) = self.newest.replace(document)
            && !was_shown
        {
            outbox.discard(skipped);
        }
    }
}
