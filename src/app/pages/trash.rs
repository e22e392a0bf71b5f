//! The trash, and one thing in it.

use std::path::Path;

use super::files::{button, status};
use super::{Page, link};
use crate::app::explorer::{FileAction, TrashOrder, bytes, items, local_date};
use crate::app::ui::{Choice, Form, Part};
use crate::app::{Action, App};
use crate::files::{Operation, Question, TrashContents, Trashed, Way};
use crate::scene::Symbol;
use crate::tree::count;
use crate::view::Row;

const ITEMS_A_PAGE: usize = 100;
const NO_ORIGIN: &str = "The note of where it came from is lost";

/// The row of "Files and space" that leads to the trash.
pub fn trash_link(app: &App) -> Part {
    let trash = app
        .explorer
        .space
        .found
        .as_ref()
        .and_then(|found| found.trash.as_ref());
    let size = trash.map(|trash| {
        if trash.items.is_empty() {
            "empty".to_owned()
        } else {
            bytes(trash.bytes())
        }
    });
    link("show-trash", Symbol::Trash, "The trash", Page::Trash).with_row(|row| row.figure = size)
}

pub fn trash(app: &App) -> Form {
    let text = |text: &str| vec![Part::Text(text.to_owned())];
    let parts = match (status(app), &app.explorer.space.found) {
        (Some(status), _) => vec![
            Part::Text(status),
            button("cancel", Symbol::Close, "Stop", FileAction::Stop),
        ],
        (None, None) => text("Looking…"),
        (None, Some(found)) => match &found.trash {
            Some(contents) => listing(app, contents, &found.by_size),
            None => text(
                "The system keeps the trash here. Its own file manager shows it, and empties it.",
            ),
        },
    };
    Form::new("The trash", parts)
}

pub fn trashed(app: &App, item: &Trashed) -> Form {
    let name = name_of(item);
    let origin = item.origin.as_deref().and_then(Path::parent);
    let mut parts = vec![
        Part::fact("Name", &name),
        Part::fact(
            "From",
            origin.map_or_else(
                || NO_ORIGIN.to_owned(),
                |folder| folder.display().to_string(),
            ),
        ),
    ];
    parts.extend(item.date.map(|date| Part::fact("Since", local_date(date))));
    parts.push(Part::fact("Size", bytes(item.bytes)));

    let shown_folder = || app.writable()?.path(app.navigation.focus().node());
    let (label, to) = match &item.origin {
        Some(origin) => ("Restore", Some(origin.clone())),
        None => (
            "Restore into the shown folder",
            shown_folder()
                .zip(item.path.file_name())
                .map(|(folder, name)| folder.join(name)),
        ),
    };
    let restore =
        to.map(|to| FileAction::Run(Operation::place(Way::Restore, vec![item.route_to(to)])));
    parts.extend(restore.map(|restore| button("restore", Symbol::Undo, label, restore)));
    let ask = FileAction::Ask(Question::DeleteFromTrash(Box::new(item.clone())));
    parts.push(button(
        "ask-delete",
        Symbol::Warning,
        "Delete for good…",
        ask,
    ));
    parts.push(Part::button(
        "to-trash",
        Symbol::List,
        "Show the whole trash",
        Action::Back,
    ));
    Form::new("In the trash", parts)
}

fn listing(app: &App, contents: &TrashContents, by_size: &[usize]) -> Vec<Part> {
    let total = contents.items.len();
    let mut parts = Vec::new();
    if total == 0 {
        parts.push(Part::Text("The trash is empty.".to_owned()));
    } else {
        let size = bytes(contents.bytes());
        parts.push(Part::Text(format!(
            "{}, {size}. The space comes back when the trash is emptied.",
            items(total)
        )));
        let ask = FileAction::Ask(Question::EmptyTrash {
            near: app.near_folders(),
        });
        parts.push(button(
            "empty-trash",
            Symbol::Trash,
            "Empty the trash…",
            ask,
        ));
    }
    for folder in &contents.distrusted {
        parts.push(Part::Text(format!(
            "{} is left alone, as others could tamper with it.",
            folder.display()
        )));
    }

    let space = &app.explorer.space;
    if total > 1 {
        parts.push(orders(space.order));
    }
    let first = space
        .first_listed
        .min(total.saturating_sub(1) / ITEMS_A_PAGE * ITEMS_A_PAGE);
    let end = total.min(first + ITEMS_A_PAGE);
    if first > 0 {
        parts.push(page_turn(
            "trash-before",
            Symbol::Raise,
            first - ITEMS_A_PAGE,
            total,
        ));
    }
    let index_at = |place: usize| {
        if space.order == TrashOrder::Largest {
            by_size[place]
        } else {
            place
        }
    };
    parts.extend((first..end).map(|place| row(&contents.items[index_at(place)])));
    if end < total {
        parts.push(page_turn("trash-after", Symbol::Lower, end, total));
    }
    parts
}

fn orders(chosen: TrashOrder) -> Part {
    let choice = |(label, order): (&str, TrashOrder)| Choice {
        label: label.to_owned(),
        is_chosen: order == chosen,
        action: Action::Files(FileAction::SortTrash(order)),
    };
    let choices = [
        ("Latest first", TrashOrder::Latest),
        ("Largest first", TrashOrder::Largest),
    ]
    .map(choice)
    .into();
    Part::Choices {
        id: "trash-order",
        title: "What is in it",
        choices,
    }
}

fn page_turn(id: &'static str, symbol: Symbol, first: usize, total: usize) -> Part {
    let title = format!(
        "Items {} to {} of {}",
        count(first + 1),
        count(total.min(first + ITEMS_A_PAGE)),
        count(total)
    );
    button(id, symbol, &title, FileAction::ListTrashFrom(first))
}

fn row(item: &Trashed) -> Part {
    let origin = item.origin.as_deref().and_then(Path::parent);
    let (symbol, subtitle) = match origin {
        Some(folder) => (
            if item.is_folder() {
                Symbol::Folder
            } else {
                Symbol::File
            },
            folder.display().to_string(),
        ),
        None => (Symbol::Warning, "Origin unknown".to_owned()),
    };
    let row = Row {
        symbol: Some(symbol),
        subtitle: Some(subtitle),
        figure: Some(bytes(item.bytes)),
        ..Row::new(name_of(item))
    };
    Part::row(
        "trashed",
        row,
        Action::Show(Page::Trashed(Box::new(item.clone()))),
    )
}

fn name_of(item: &Trashed) -> String {
    item.shown_path()
        .file_name()
        .unwrap_or_default()
        .display()
        .to_string()
}
