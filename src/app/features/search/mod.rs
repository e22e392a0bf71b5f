//! Search: a query, its results, and the filter that can be made of them.
//!
//! The results follow the text of the sheet's field and the shown tree. Older results stay on
//! screen until newer ones come, so that the list does not flicker, but nothing is ever decided by
//! them.

mod sheet;

use std::sync::Arc;

use crate::app::action::{Action, FeaturePage, InitialText, Page};
use crate::app::context::{Cx, ReadCx};
use crate::app::event::Event;
use crate::app::feature::{Binding, Feature, Hooks, KeyGroup};
use crate::app::task::{Task, Update};
use crate::app::ui::{Bars, Form, Tool};
use crate::app::workspace::{Document, Filter};
use crate::input::Chord;
use crate::scene::Symbol;
use crate::tree::{SearchResults, search};

const CHORDS: &[Chord] = &[Chord::letter('/'), Chord::control('f')];
const BINDINGS: &[Binding] = &[KeyGroup::Finding.bind(CHORDS, "Search", |_| {
    Some(Action::show(SearchPage::Results))
})];

#[derive(Default)]
pub struct Search {
    /// What the latest search was for, and in.
    query: String,
    searched: Option<Arc<Document>>,
    task: Task<SearchResults>,
    results: SearchResults,
    /// What the user has asked of results that have yet to come.
    waiting: Option<Use>,
}

pub enum SearchPage {
    Results,
}

#[derive(Clone, Copy)]
pub enum Message {
    Use(Use),
    RemoveFilter,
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
            Message::Use(purpose) if self.task.is_running() => self.waiting = Some(purpose),
            Message::Use(purpose) => self.use_results(purpose, cx),
            Message::RemoveFilter => cx.set_filter(None),
        }
    }

    fn form(&self, _: &SearchPage, cx: ReadCx<'_>) -> Option<Form> {
        Some(self.sheet(cx))
    }
}

impl Hooks for Search {
    /// Text that comes when no field is open is searched for.
    fn intercept(&mut self, event: Event, cx: &mut Cx<'_>) -> Option<Event> {
        let read = cx.read();
        if matches!(event, Event::Text(_))
            && read.shell.field().is_none()
            && !read.environment.is_kiosk()
        {
            cx.show(Page::of(SearchPage::Results));
        }
        Some(event)
    }

    fn catch_up(&mut self, cx: &mut Cx<'_>) {
        self.follow_query(cx);
        match self.task.poll() {
            Some(Update::Done(results)) => self.results = results,
            Some(Update::Failed) => self.results = SearchResults::default(),
            Some(Update::Preview(_)) | None => return,
        }

        let top_page = cx.read().shell.page();
        let is_on_top = top_page.is_some_and(|page| page.get::<SearchPage>().is_some());
        if let Some(purpose) = self.waiting.take()
            && is_on_top
        {
            self.use_results(purpose, cx);
        }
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
}

impl Search {
    /// Searches again if the query or the tree has changed.
    fn follow_query(&mut self, cx: &mut Cx<'_>) {
        let read = cx.read();
        let query = read
            .shell
            .text_of::<SearchPage>()
            .unwrap_or_default()
            .trim();
        let Some(shown) = read.shown().filter(|_| !query.is_empty()) else {
            if self.searched.is_some() {
                *self = Self::default();
            }
            return;
        };

        if let Some(searched) = &self.searched {
            if query == self.query && Arc::ptr_eq(searched.tree(), shown.tree()) {
                return;
            }
            if searched.numbering != shown.numbering {
                self.results = SearchResults::default();
            }
        }
        if query != self.query {
            self.waiting = None;
            query.clone_into(&mut self.query);
        }
        self.searched = Some(shown.clone());

        let tree = shown.tree().clone();
        let query = self.query.clone();
        cx.spawn(self.task.start("The search", move |worker| {
            let progress = worker.progress();
            search(&tree, &query, &|| progress.is_cancelled())
        }));
    }

    fn use_results(&self, purpose: Use, cx: &mut Cx<'_>) {
        let Some(&best) = self.results.best.first() else {
            return;
        };
        match purpose {
            Use::GoToBest => cx.perform(Action::Reveal(best)),
            Use::Filter => {
                let typed = cx.read().shell.text_of::<SearchPage>();
                let filter = Filter {
                    name: typed.unwrap_or_default().to_owned(),
                    nodes: self.results.all.clone(),
                };
                cx.set_filter(Some(filter));
                cx.close_sheets();
            }
        }
    }
}

#[cfg(test)]
mod tests;
