//! What the bars and each sheet say, as functions of the app's state.

mod bars;
mod columns;
mod details;
mod menu;
mod results;
mod settings;

use super::ui::{Form, Part};
use super::{Action, App};
use crate::scene::Symbol;
use crate::tree::Branch;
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
    Alert { title: String, lines: Vec<String> },
}

impl Page {
    /// Whether it still makes sense once another tree is shown.
    pub fn outlives_its_tree(&self) -> bool {
        !matches!(self, Self::Search | Self::Ancestors | Self::Details(_))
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
            (Page::Alert { title, lines }, _) => Form::new(title, lines.iter().cloned().map(Part::Text).collect()),
            (Page::Columns, Some(shown)) => columns::columns(shown),
            (Page::Warnings, Some(shown)) => details::warnings(shown),
            (Page::Ancestors, Some(shown)) => results::ancestors(self, shown),
            (Page::Details(branch), Some(shown)) => details::details(self, shown, *branch),
            (_, None) => menu::sources(self),
        })
    }
}

/// A row that leads to another page.
fn link(id: &'static str, symbol: Symbol, title: &str, page: Page) -> Part {
    let row = Row { symbol: Some(symbol), trailer: Some(Symbol::Chevron), ..Row::new(title) };
    Part::row(id, row, Action::Show(page))
}
