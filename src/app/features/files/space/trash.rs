//! The sheets of the trash, and of one thing in it.

use std::path::Path;

use super::clearable::{Clearable, near_folders};
use crate::app::action::Action;
use crate::app::context::ReadCx;
use crate::app::features::files::operating::choosing::writable;
use crate::app::features::files::wording::{bytes, items};
use crate::app::features::files::{Command, Files, FilesPage, Message};
use crate::app::ui::{Choice, Form, Part, local_date};
use crate::files::{Operation, Placement, Question, TrashContents, Trashed};
use crate::os::ShowPath;
use crate::scene::Symbol;
use crate::tree::count;

const ITEMS_PER_PAGE: usize = 100;
const NO_ORIGIN: &str = "The note of where it came from is lost";
const KEPT_BY_SYSTEM: &str =
    "The system keeps the trash here. Its own file manager shows it, and empties it.";

/// Which of the trash's items are listed.
#[derive(Default)]
pub struct TrashList {
    order: TrashOrder,
    /// The number of the first.
    first: usize,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum TrashOrder {
    #[default]
    Latest,
    Largest,
}

impl TrashList {
    pub fn turn_to(&mut self, first: usize) {
        self.first = first;
    }

    pub fn sort(&mut self, order: TrashOrder) {
        self.order = order;
        self.first = 0;
    }

    fn parts(&self, contents: &TrashContents, found: &Clearable) -> Vec<Part> {
        let total = contents.items.len();
        let mut parts = Vec::new();
        if total > 1 {
            parts.push(self.order_choices());
        }

        // The trash may have shrunk since the page was turned.
        let last_page = total.saturating_sub(1) / ITEMS_PER_PAGE * ITEMS_PER_PAGE;
        let first = self.first.min(last_page);
        let end = total.min(first + ITEMS_PER_PAGE);
        if first > 0 {
            parts.push(page_button(
                "trash-before",
                Symbol::ChevronUp,
                first - ITEMS_PER_PAGE,
                total,
            ));
        }
        for rank in first..end {
            let position = match self.order {
                TrashOrder::Latest => rank,
                TrashOrder::Largest => found.by_size[rank],
            };
            parts.push(item_row(&contents.items[position]));
        }
        if end < total {
            parts.push(page_button("trash-after", Symbol::ChevronDown, end, total));
        }
        parts
    }

    fn order_choices(&self) -> Part {
        let choice = |label: &str, order| Choice {
            label: label.to_owned(),
            is_chosen: order == self.order,
            action: Command::SortTrash(order).into(),
        };
        Part::Choices {
            id: "trash-order",
            title: "What is in it",
            choices: vec![
                choice("Latest first", TrashOrder::Latest),
                choice("Largest first", TrashOrder::Largest),
            ],
        }
    }
}

impl Files {
    /// The row of "Files and space" that leads to the trash.
    pub fn trash_link(&self) -> Part {
        let link = Part::link(
            "show-trash",
            Symbol::Trash,
            "The trash",
            Action::send(Message::ShowTrash),
        );
        let Some(found) = self.space.found() else {
            return link;
        };
        match &found.trash {
            Some(trash) if trash.items.is_empty() => link.with_figure("empty"),
            Some(_) => link.with_figure(bytes(found.trash_bytes)),
            None => link,
        }
    }

    pub fn trash_sheet(&self, cx: ReadCx<'_>) -> Form {
        Form::new("The trash", self.trash_parts(cx))
    }

    fn trash_parts(&self, cx: ReadCx<'_>) -> Vec<Part> {
        if let Some(status) = self.runner.status() {
            let stop = Part::button("cancel", Symbol::Close, "Stop", Command::Stop.into());
            return vec![Part::Text(status.text), stop];
        }
        let Some(found) = self.space.found() else {
            let text = if self.space.is_looking() {
                "Looking…"
            } else {
                "It could not be read."
            };
            return vec![Part::text(text)];
        };
        let Some(contents) = &found.trash else {
            return vec![Part::text(KEPT_BY_SYSTEM)];
        };

        let mut parts = summary(contents, found.trash_bytes, cx);
        parts.extend(self.trash_list.parts(contents, found));
        parts
    }
}

pub fn item_sheet(item: &Trashed, cx: ReadCx<'_>) -> Form {
    let from = match origin_folder(item) {
        Some(folder) => folder.shown().to_string(),
        None => NO_ORIGIN.to_owned(),
    };
    let mut parts = vec![Part::fact("Name", name_of(item)), Part::fact("From", from)];
    if let Some(date) = item.date {
        parts.push(Part::fact("Since", local_date(date)));
    }
    parts.push(Part::fact("Size", bytes(item.bytes)));

    parts.extend(restore_button(item, cx));
    let ask = Command::Ask(Question::DeleteFromTrash(Box::new(item.clone())));
    parts.push(Part::button(
        "ask-delete",
        Symbol::Warning,
        "Delete for good…",
        ask.into(),
    ));
    parts.push(Part::button(
        "to-trash",
        Symbol::List,
        "Show the whole trash",
        Action::Back,
    ));
    Form::new("In the trash", parts)
}

fn restore_button(item: &Trashed, cx: ReadCx<'_>) -> Option<Part> {
    let (title, to) = match &item.origin {
        Some(origin) => ("Restore", origin.clone()),
        None => {
            let folder = writable(cx)?.path(cx.workspace.focus().node())?;
            (
                "Restore into the shown folder",
                folder.join(item.path.file_name()?),
            )
        }
    };
    let restore = Command::Run(Operation::place(
        Placement::Restore,
        vec![item.route_to(to)],
    ));
    Some(Part::button("restore", Symbol::Undo, title, restore.into()))
}

fn summary(contents: &TrashContents, size: u64, cx: ReadCx<'_>) -> Vec<Part> {
    let mut parts = Vec::new();
    if contents.items.is_empty() {
        parts.push(Part::text("The trash is empty."));
    } else {
        let amount = format!("{}, {}", items(contents.items.len()), bytes(size));
        parts.push(Part::Text(format!(
            "{amount}. The space comes back when the trash is emptied."
        )));
        let near = near_folders(cx);
        let ask = Command::Ask(Question::EmptyTrash { near });
        parts.push(Part::button(
            "empty-trash",
            Symbol::Trash,
            "Empty the trash…",
            ask.into(),
        ));
    }
    for folder in &contents.distrusted {
        let folder = folder.shown();
        parts.push(Part::Text(format!(
            "{folder} is left alone, as others could tamper with it."
        )));
    }
    parts
}

fn page_button(id: &'static str, symbol: Symbol, first: usize, total: usize) -> Part {
    let last = total.min(first + ITEMS_PER_PAGE);
    let title = format!(
        "Items {} to {} of {}",
        count(first + 1),
        count(last),
        count(total)
    );
    Part::button(id, symbol, title, Command::ListTrashFrom(first).into())
}

fn item_row(item: &Trashed) -> Part {
    let (symbol, subtitle) = match origin_folder(item) {
        Some(folder) if item.is_folder() => (Symbol::Folder, folder.shown().to_string()),
        Some(folder) => (Symbol::File, folder.shown().to_string()),
        None => (Symbol::Warning, "Origin unknown".to_owned()),
    };
    let show = Action::show(FilesPage::Trashed(item.clone()));
    let button = Part::button("trashed", symbol, name_of(item), show);
    button
        .with_subtitle(subtitle)
        .with_figure(bytes(item.bytes))
}

fn origin_folder(item: &Trashed) -> Option<&Path> {
    item.origin.as_ref()?.parent()
}

fn name_of(item: &Trashed) -> String {
    let name = item.shown_path().file_name().unwrap_or_default();
    name.display().to_string()
}
