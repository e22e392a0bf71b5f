//! The query, its results, and the filter that can be made of them.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use super::field::Field;
use super::pages::Page;
use super::{Action, App, Effect, Job};
use crate::tree::{NodeId, SearchResults};

#[derive(Default)]
pub struct Search {
    pub field: Field,
    /// The latest results, which stay until newer ones come.
    pub found: SearchResults,
    /// Set to make the search that is running give up.
    running: Option<Arc<AtomicBool>>,
    pub filter: Option<Filter>,
}

pub struct Filter {
    pub query: String,
    pub nodes: Arc<[NodeId]>,
}

impl Search {
    pub fn is_running(&self) -> bool {
        self.running.is_some()
    }

    pub fn receive(&mut self, found: SearchResults, superseded: &Arc<AtomicBool>) {
        if self
            .running
            .take_if(|running| Arc::ptr_eq(running, superseded))
            .is_some()
        {
            self.found = found;
        }
    }

    pub fn filter_by_query(&mut self) {
        self.filter = Some(Filter {
            query: self.field.text().to_owned(),
            nodes: self.found.all.clone(),
        });
    }
}

impl App {
    /// Whether keys and an input method write into a field.
    pub fn is_typing(&self) -> bool {
        matches!(self.page(), Some(Page::Search | Page::Name(_)))
    }

    /// Text that comes when no field is open is searched for.
    pub(super) fn insert_text(&mut self, text: &str) {
        if !self.is_typing() {
            self.perform(Action::Show(Page::Search));
        }
        self.edit_field(|field| field.insert(text));
    }

    pub(super) fn compose_text(&mut self, text: String) {
        self.edit_field(|field| field.preedit = text);
    }

    pub(super) fn edit_field(&mut self, edit: impl FnOnce(&mut Field)) {
        let is_typing = self.is_typing();
        let Some(sheet) = self.sheets.last_mut().filter(|_| is_typing) else {
            return;
        };
        (sheet.scroll, self.tabbed) = (0.0, None);
        if sheet.page == Page::Search {
            self.edit_query(edit);
        } else {
            edit(&mut self.explorer.name);
        }
    }

    pub(super) fn edit_query(&mut self, edit: impl FnOnce(&mut Field)) {
        let before = self.search.field.text().to_owned();
        edit(&mut self.search.field);
        if self.search.field.text() != before {
            self.run_search();
        }
    }

    pub(super) fn run_search(&mut self) {
        self.search
            .running
            .take()
            .into_iter()
            .for_each(|running| running.store(true, Ordering::Relaxed));
        let query = self.search.field.text().trim().to_owned();
        match self.documents.shown.as_ref().filter(|_| !query.is_empty()) {
            Some(shown) => {
                let superseded = self.search.running.insert(Arc::default()).clone();
                self.effects.push(Effect::Work(Job::Search {
                    tree: shown.tree().clone(),
                    query,
                    superseded,
                }));
            }
            None => self.search.found = SearchResults::default(),
        }
    }
}
