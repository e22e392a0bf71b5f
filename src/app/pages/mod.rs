//! What the bars and each sheet say, as functions of the app's state.

mod bars;
mod columns;
mod details;
mod files;
mod menu;
mod music;
mod results;
mod settings;
mod trash;

use super::explorer::{FileAction, Naming};
use super::ui::{Form, Part};
use super::{Action, App};
use crate::files::{Operation, Trashed};
use crate::scene::Symbol;
use crate::tree::{Branch, NodeId};
use crate::view::Row;

#[derive(Clone, Debug, PartialEq)]
pub enum Page {
    Menu,
    Open,
    Bookmarks,
    Settings,
    Views,
    Keys,
    Columns,
    Warnings,
    Search,
    Ancestors,
    Details(Branch),
    Study,
    Player,
    Library,
    Files,
    Selection,
    Name(Naming),
    /// `None` while they are being looked for.
    Largest(Option<Vec<NodeId>>),
    Scans,
    Gone,
    Trash,
    Trashed(Box<Trashed>),
    Question {
        title: String,
        lines: Vec<String>,
        answers: Vec<Answer>,
    },
}

#[derive(Clone, Debug, PartialEq)]
pub struct Answer {
    id: &'static str,
    symbol: Symbol,
    label: &'static str,
    action: Action,
}

impl Answer {
    pub fn new(
        id: &'static str,
        symbol: Symbol,
        label: &'static str,
        operation: Operation,
    ) -> Self {
        Self::doing(id, symbol, label, Action::Files(FileAction::Run(operation)))
    }

    pub fn doing(id: &'static str, symbol: Symbol, label: &'static str, action: Action) -> Self {
        Self {
            id,
            symbol,
            label,
            action,
        }
    }
}

impl Page {
    pub fn alert(title: &str, lines: Vec<String>) -> Self {
        Self::Question {
            title: title.to_owned(),
            lines,
            answers: Vec::new(),
        }
    }

    /// Whether one of its answers cannot be undone.
    pub fn can_destroy(&self) -> bool {
        matches!(self, Self::Question { answers, .. } if answers.iter().any(|answer| answer.action.is_irreversible()))
    }

    /// Whether it still makes sense once another tree is shown.
    pub fn outlives_its_tree(&self) -> bool {
        !matches!(
            self,
            Self::Search | Self::Ancestors | Self::Details(_) | Self::Selection | Self::Largest(_)
        )
    }
}

impl App {
    pub(super) fn form(&self) -> Option<Form> {
        let shown = self.documents.shown.as_deref();
        Some(match (self.page()?, shown) {
            (Page::Menu, _) => menu::menu(self),
            (Page::Open, _) => menu::sources(self),
            (Page::Bookmarks, _) => menu::bookmarks(self),
            (Page::Keys, _) => menu::keys(),
            (Page::Settings, _) => settings::settings(self),
            (Page::Views, _) => settings::views(self),
            (Page::Search, _) => results::search(self),
            (
                Page::Question {
                    title,
                    lines,
                    answers,
                },
                _,
            ) => question(self, title, lines, answers),
            (Page::Trash, _) => trash::trash(self),
            (Page::Trashed(item), _) => trash::trashed(self, item),
            (Page::Study, _) => self.study_form()?,
            (Page::Player, _) => music::player(self),
            (Page::Library, Some(shown)) => music::library(shown),
            (Page::Name(naming), _) => files::name(self, naming),
            (Page::Files, Some(shown)) => files::folder(self, shown),
            (Page::Selection, Some(shown)) => files::selection(self, shown),
            (Page::Largest(nodes), Some(shown)) => files::largest(self, shown, nodes.as_deref()),
            (Page::Scans, Some(shown)) => files::scans(self, shown),
            (Page::Gone, Some(shown)) => files::gone(shown),
            (Page::Columns, Some(shown)) => columns::columns(shown),
            (Page::Warnings, Some(shown)) => details::warnings(shown),
            (Page::Ancestors, Some(shown)) => results::ancestors(self, shown),
            (Page::Details(branch), Some(shown)) => details::details(self, shown, *branch),
            (_, None) => menu::sources(self),
        })
    }
}

/// No answer is the default, so that a stray Enter does nothing.
fn question(app: &App, title: &str, lines: &[String], answers: &[Answer]) -> Form {
    let mut parts: Vec<Part> = lines.iter().cloned().map(Part::Text).collect();
    for Answer {
        id,
        symbol,
        label,
        action,
    } in answers.iter().cloned()
    {
        if action.is_irreversible() {
            parts.push(Part::Danger {
                id,
                label,
                action,
                is_ready: !app.guard.is_pausing(),
            });
            parts.push(Part::Caption("This cannot be undone."));
        } else {
            parts.push(Part::button(id, symbol, label, action));
        }
    }
    if !answers.is_empty() {
        let (id, label) = ("decline", "Leave it as it is");
        parts.push(match app.page().is_some_and(Page::can_destroy) {
            true => Part::Safe {
                id,
                label,
                action: Action::Back,
            },
            false => Part::button(id, Symbol::Close, label, Action::Back),
        });
    }
    Form::new(title, parts)
}

/// A row that leads to another page.
fn link(id: &'static str, symbol: Symbol, title: &str, page: Page) -> Part {
    let row = Row {
        symbol: Some(symbol),
        trailer: Some(Symbol::Chevron),
        ..Row::new(title)
    };
    Part::row(id, row, Action::Show(page))
}
