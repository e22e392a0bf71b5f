//! Search: a query, its results, and the filter that can be made of them.
//!
//! The results follow the text of the sheet's field and the shown tree. Older results stay on
//! screen until newer ones come, so that the list does not flicker, but nothing is ever decided by
//! them. The sheet shares the screen with the tree, in which the branches that hold matches are lit.

mod examples;
mod filter;
mod sheet;

use std::sync::Arc;

use crate::app::action::{Action, FeaturePage, InitialText, Page};
use crate::app::context::{Cx, ReadCx};
use crate::app::event::Event;
use crate::app::feature::{Binding, Feature, Hooks, KeyGroup};
use crate::app::task::{Task, Update};
use crate::app::ui::{Bars, Dock, Form, Tool};
use crate::app::workspace::Document;
use crate::input::Chord;
use crate::scene::Symbol;
use crate::source::Progress;
use crate::tree::{Branch, Query, Scope, SearchResults, Spotlight, search};
use filter::LiveFilter;

const CHORDS: &[Chord] = &[Chord::letter('/'), Chord::control('f')];
const BINDINGS: &[Binding] = &[KeyGroup::Finding.bind(CHORDS, "Search", |_| {
    Some(Action::show(SearchPage::Results))
})];

#[derive(Default)]
pub struct Search {
    current: CurrentSearch,
    filter: Option<LiveFilter>,
}

/// The search for what is in the field.
#[derive(Default)]
struct CurrentSearch {
    /// What it was for, and in.
    query: String,
    searched: Option<Arc<Document>>,
    task: Task<(SearchResults, Spotlight)>,
    results: SearchResults,
    spotlight: Option<Spotlight>,
    /// What the user has asked of results that have yet to come.
    waiting: Option<Use>,
}

pub enum SearchPage {
    Results,
}

#[derive(Clone)]
pub enum Message {
    Use(Use),
    RemoveFilter,
    /// Puts a query into the field.
    Type(String),
    ForgetQueries,
}

/// What can be done with the results as a whole.
#[derive(Clone, Copy)]
pub enum Use {
    GoToBest,
    Filter,
}

impl FeaturePage for SearchPage {
    fn initial_text(&self) -> Option<InitialText> {
        Some(InitialText::default())
    }
}

impl Feature for Search {
    type Message = Message;
    type Page = SearchPage;

    fn update(&mut self, message: Message, cx: &mut Cx<'_>) {
        match message {
            Message::Use(purpose) if self.current.task.is_running() => {
                self.current.waiting = Some(purpose);
            }
            Message::Use(purpose) => self.use_results(purpose, cx),
            Message::RemoveFilter => cx.set_filter(None),
            Message::Type(query) => cx.set_field_text(&query),
            Message::ForgetQueries => {
                cx.memory_mut().queries.clear();
                cx.save_memory();
            }
        }
    }

    fn form(&self, _: &SearchPage, cx: ReadCx<'_>) -> Option<Form> {
        Some(self.current.sheet(cx))
    }
}

impl Hooks for Search {
    fn intercept(&mut self, event: Event, cx: &mut Cx<'_>) -> Option<Event> {
        let read = cx.read();
        match event {
            _ if read.environment.is_kiosk() => {}
            Event::Find(query) => {
                self.filter = Some(LiveFilter::as_typed(query));
                return None;
            }
            // Text that comes when no field is open is searched for.
            Event::Text(_) if read.shell.field().is_none() => {
                cx.show(Page::of(SearchPage::Results));
            }
            _ => {}
        }
        Some(event)
    }

    fn catch_up(&mut self, cx: &mut Cx<'_>) {
        self.current.follow_query(cx);
        if self.current.poll()
            && let Some(purpose) = self.current.waiting.take()
            && let Some(top_page) = cx.read().shell.page()
            && top_page.get::<SearchPage>().is_some()
        {
            self.use_results(purpose, cx);
        }
        self.filter = self.filter.take().and_then(|filter| filter.follow(cx));
    }

    fn bindings(&self) -> &'static [Binding] {
        BINDINGS
    }

    fn add_to_bars(&self, bars: &mut Bars, cx: ReadCx<'_>) {
        let open = Action::show(SearchPage::Results);
        bars.tools
            .push(Tool::new("search", "Search", Symbol::Search, open));
        if cx.workspace.filter().is_some() {
            let remove = Action::send(Message::RemoveFilter);
            let flag = Tool::new("unfilter", "Remove the filter", Symbol::Filter, remove);
            bars.flags.push(flag.lit());
        }
    }

    fn dock(&self, cx: ReadCx<'_>) -> Option<Dock> {
        let is_open = cx.shell.pages::<SearchPage>().next().is_some();
        (is_open && cx.shown().is_some()).then_some(Dock::Sheet)
    }

    fn lights(&self, branch: Branch, cx: ReadCx<'_>) -> Option<bool> {
        let spotlight = self.current.spotlight.as_ref()?;
        Some(spotlight.lights(branch, cx.workspace.listing()?))
    }
}

impl Search {
    fn use_results(&mut self, purpose: Use, cx: &mut Cx<'_>) {
        let current = &self.current;
        let Some((best, searched)) = current.results.best.first().zip(current.searched.as_ref())
        else {
            return;
        };
        match purpose {
            Use::GoToBest => cx.perform(Action::Reveal(best.node)),
            Use::Filter => {
                let query = current.query.clone();
                self.filter = Some(LiveFilter::apply(query, &current.results, searched, cx));
                cx.close_sheets();
                // The sheet is gone, and so the tree must be lit no longer.
                self.current.follow_query(cx);
            }
        }
    }
}

impl CurrentSearch {
    /// Searches again if the query or the tree has changed.
    fn follow_query(&mut self, cx: &mut Cx<'_>) {
        let read = cx.read();
        let Some(typed) = read.shell.text_of::<SearchPage>().map(str::trim) else {
            self.finish(cx);
            return;
        };
        let query = Query::parse(typed);
        let Some(shown) = read.shown().filter(|_| !query.is_empty()).cloned() else {
            *self = Self::default();
            return;
        };

        if let Some(searched) = &self.searched {
            if typed == self.query && Arc::ptr_eq(&searched.listing, &shown.listing) {
                return;
            }
            if searched.numbering != shown.numbering {
                self.results = SearchResults::default();
                self.spotlight = None;
            }
        }
        if typed != self.query {
            self.waiting = None;
            typed.clone_into(&mut self.query);
        }
        self.searched = Some(shown.clone());

        cx.spawn(self.task.start("The search", move |worker| {
            let results = search_in(&shown, worker.progress(), |scope| search(scope, &query));
            let spotlight = Spotlight::new(shown.listing.clone(), &results.kept);
            (results, spotlight)
        }));
    }

    /// Returns whether the search has ended.
    fn poll(&mut self) -> bool {
        (self.results, self.spotlight) = match self.task.poll() {
            Some(Update::Done((results, spotlight))) => (results, Some(spotlight)),
            Some(Update::Failed) => (SearchResults::default(), None),
            Some(Update::Preview(_)) | None => return false,
        };
        true
    }

    /// The sheet has closed. A query that found something is worth offering again.
    fn finish(&mut self, cx: &mut Cx<'_>) {
        let finished = std::mem::take(self);
        if !finished.results.best.is_empty() {
            cx.memory_mut().remember_query(finished.query);
            cx.save_memory();
        }
    }
}

/// Runs a search over what a document shows, or would show without its filter.
fn search_in<T>(document: &Document, progress: &Progress, run: impl Fn(Scope<'_>) -> T) -> T {
    run(Scope {
        skips_dotfiles: document.listing.arrangement().hides_dotfiles,
        is_cancelled: &|| progress.is_cancelled(),
        ..document.info.scope(document.tree())
    })
}

#[cfg(test)]
mod tests;
