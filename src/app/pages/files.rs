//! The explorer's pages and its banner.

use std::path::PathBuf;

use super::results::result;
use super::{Page, link, trash};
use crate::app::document::Document;
use crate::app::explorer::{FileAction, Hand, Naming, Work, bytes, extent, names, verb_forms};
use crate::app::ui::{Banner, Form, Header, Part};
use crate::app::{Action, App, Change, Pick};
use crate::files::{Question, Way};
use crate::scene::Symbol;
use crate::source::{Options, Source};
use crate::tree::{Branch, Growth, Kind, NodeId, Unit, counted};
use crate::view::{Row, name_of};

const MOST_GONE: usize = 300;

/// What can be done with the file or folder of one node.
pub fn actions(app: &App, shown: &Document, node: NodeId) -> Vec<Part> {
    let Some(path) = shown.path(node) else {
        return Vec::new();
    };
    let mut parts = vec![match shown.tree().kind(node) {
        Kind::Mount | Kind::Unread => Part::button(
            "scan",
            Symbol::Disk,
            "Scan it",
            Action::Open(Source::Path(path.clone()).into()),
        ),
        _ => Part::button(
            "launch",
            Symbol::Link,
            "Open in its application",
            Action::Launch(path.clone()),
        ),
    }];
    if app.writable().is_some() {
        parts.extend(
            shown
                .tree()
                .kind(node)
                .is_folder()
                .then(|| new_folder(Naming::NewFolderIn(path.clone()))),
        );
        if node != NodeId::ROOT {
            parts.push(button(
                "select",
                Symbol::Check,
                "Select several",
                FileAction::Select(node),
            ));
            parts.push(button(
                "rename",
                Symbol::Pencil,
                "Rename",
                FileAction::AskName(Naming::Rename(path)),
            ));
            parts.extend(bulk_actions(&[node], shown.paths(&[node])));
        }
    }
    parts
}

pub fn selection(app: &App, shown: &Document) -> Form {
    let (nodes, paths) = (
        &app.navigation.selected,
        shown.paths(&app.navigation.selected),
    );
    let (leaves, size) = extent(shown, nodes);
    let lines: Vec<String> = paths
        .iter()
        .map(|path| path.display().to_string())
        .collect();
    let mut parts = vec![Part::Text(format!(
        "{}: {} in all, {}.",
        names(&paths),
        counted(leaves, "item", "items"),
        Unit::Bytes.brief(size)
    ))];
    parts.extend(bulk_actions(nodes, paths));
    parts.push(Part::button(
        "copy-path",
        Symbol::Copy,
        "Copy the paths",
        Action::Copy(lines.join("\n")),
    ));
    Form::new(format!("{} selected", nodes.len()), parts)
}

pub fn name(app: &App, naming: &Naming) -> Form {
    let field = app.explorer.name.clone();
    let (placeholder, verb) = match naming {
        Naming::Rename(_) => ("The new name", "Rename"),
        Naming::NewFolderIn(_) => ("The new folder's name", "Make the folder"),
        Naming::Playlist => ("The playlist's name", "Save the playlist"),
        Naming::Participant(_) => ("The participant's id", "Begin"),
    };
    let default_action = naming.action(field.text());
    let part = match default_action.clone() {
        Some(action) => Part::button("confirm", Symbol::Check, verb, action),
        None => Part::Text("Type a new name, without a slash.".to_owned()),
    };
    Form {
        header: Header::Field(field, placeholder),
        parts: vec![part],
        default_action,
    }
}

pub fn folder(app: &App, shown: &Document) -> Form {
    let space = shown
        .info
        .scanned
        .as_ref()
        .and_then(|scanned| scanned.space);
    let mut parts = Vec::from_iter(space.map(|space| {
        Part::fact(
            "Free",
            format!("{} of {}", bytes(space.free), bytes(space.total)),
        )
    }));
    // The sheet grows upwards, so a row that comes late moves no other if it is the first.
    parts.extend(clear_leftovers(app));
    parts.extend(app.writable().map(|_| trash::trash_link(app)));
    let hidden = if app.settings.hide_dotfiles {
        "Show hidden files"
    } else {
        "Hide hidden files"
    };
    parts.extend([
        link(
            "largest",
            Symbol::Pie,
            "The largest files here",
            Page::Largest(None),
        ),
        link("scans", Symbol::Clock, "What grew?", Page::Scans),
        Part::button("rescan", Symbol::Refresh, "Scan again", Action::Rescan),
        Part::button(
            "hidden",
            Symbol::Filter,
            hidden,
            Action::Change(Change::HideDotfiles(!app.settings.hide_dotfiles)),
        ),
    ]);
    parts.extend(
        app.target_folder()
            .and_then(|folder| shown.path(folder))
            .map(Naming::NewFolderIn)
            .map(new_folder),
    );
    let can_undo = app.writable().is_some() && !app.explorer.history.is_empty();
    parts.extend(can_undo.then(|| {
        button(
            "undo",
            Symbol::Undo,
            "Undo the last operation",
            FileAction::Undo,
        )
    }));
    Form::new("Files and space", parts)
}

fn clear_leftovers(app: &App) -> Option<Part> {
    let found = app
        .explorer
        .space
        .found
        .as_ref()
        .filter(|found| !found.leftovers.is_empty())?;
    let ask = FileAction::Ask(Question::ClearLeftovers(found.leftovers.clone()));
    let clear = button(
        "clear-leftovers",
        Symbol::Copy,
        "Clear unfinished copies…",
        ask,
    );
    Some(clear.with_row(|row| row.figure = Some(bytes(found.leftover_bytes))))
}

pub fn largest(app: &App, shown: &Document, nodes: Option<&[NodeId]>) -> Form {
    let parts = match nodes {
        None => vec![Part::Text("Looking…".to_owned())],
        Some([]) => vec![Part::Text("Nothing here weighs anything.".to_owned())],
        Some(nodes) => nodes.iter().map(|&node| result(shown, node)).collect(),
    };
    Form::new(
        format!(
            "Largest in {}",
            name_of(&shown.listing, app.navigation.focus())
        ),
        parts,
    )
}

pub fn scans(app: &App, shown: &Document) -> Form {
    let mut parts = Vec::new();
    if let Some(growth) = shown.listing.growth() {
        parts.push(link(
            "gone",
            Symbol::Trash,
            &format!("Gone since then: {}", growth.gone.len()),
            Page::Gone,
        ));
        let without = Action::Reopen(Options {
            since: None,
            ..shown.origin.options.clone()
        });
        parts.push(Part::button(
            "stop-comparing",
            Symbol::Close,
            "Stop comparing",
            without,
        ));
    }
    parts.extend(app.documents.loading.is_none().then(|| {
        Part::button(
            "save-scan",
            Symbol::Plus,
            "Save this scan for later",
            Action::SaveScan,
        )
    }));
    parts.push(Part::Heading("Compare with".to_owned()));
    let saved =
        app.memory.scans.iter().rev().filter(|scan| {
            Some(&scan.folder) == shown.path(NodeId::ROOT).map(Source::Path).as_ref()
        });
    parts.extend(saved.map(|scan| {
        Part::button(
            "since",
            Symbol::Clock,
            &scan.title,
            Action::Compare(scan.file.clone()),
        )
    }));
    parts.push(Part::button(
        "since-file",
        Symbol::File,
        "A file, such as an ncdu export…",
        Action::Pick(Pick::Scan),
    ));
    Form::new("What grew?", parts)
}

pub fn gone(shown: &Document) -> Form {
    let gone = shown
        .listing
        .growth()
        .map_or(&[][..], |growth: &Growth| &growth.gone);
    let rows = gone.iter().take(MOST_GONE).map(|gone| {
        let (subtitle, figure) = (
            Some(shown.path_text(gone.parent)),
            Some(shown.tree().unit().brief(gone.weight)),
        );
        Part::row(
            "gone-item",
            Row {
                subtitle,
                figure,
                ..Row::new(&gone.name)
            },
            Action::Go(Branch::Node(gone.parent)),
        )
    });
    let rest = match gone.len() {
        0 => Some("Nothing is gone.".to_owned()),
        count => (count > MOST_GONE).then(|| format!("And {} smaller.", count - MOST_GONE)),
    };
    Form::new(
        "Gone since then",
        rows.chain(rest.map(Part::Text)).collect(),
    )
}

/// What is being done to files, and how far it has come.
pub fn status(app: &App) -> Option<String> {
    let (work, progress) = app.explorer.running.as_ref()?;
    let doing = match work {
        Work::Counting => "Counting",
        Work::Operating(operation) => verb_forms(operation).0,
    };
    Some(if progress.has_begun() {
        format!("{doing} · {}", progress.summary())
    } else {
        format!("{doing}…")
    })
}

pub fn banner(app: &App) -> Option<Banner> {
    let (shown, files) = (app.writable()?, Action::Files);
    if let Some((text, (_, progress))) = status(app).zip(app.explorer.running.as_ref()) {
        return Some(Banner {
            share: progress.share(),
            ..Banner::new(text, files(FileAction::Stop))
        });
    }
    let (text, button) = match &app.explorer.hand {
        Hand::Empty => return None,
        Hand::Selecting if app.navigation.selected.is_empty() => {
            ("Tap files, or hold folders".to_owned(), None)
        }
        Hand::Selecting => (
            format!("{} selected", app.navigation.selected.len()),
            Some(("actions", "Actions", Action::Show(Page::Selection))),
        ),
        Hand::Carrying(way, paths) => {
            let into = name_of(&shown.listing, Branch::Node(app.target_folder()?));
            let verb = if *way == Way::Copy {
                "Copy here"
            } else {
                "Move here"
            };
            (
                format!("{} into “{into}”", counted(paths.len(), "item", "items")),
                Some(("put-down", verb, files(FileAction::PutDown))),
            )
        }
    };
    Some(Banner {
        button,
        ..Banner::new(text, files(FileAction::LetGo))
    })
}

fn bulk_actions(nodes: &[NodeId], paths: Vec<PathBuf>) -> [Part; 4] {
    [
        button(
            "copy",
            Symbol::Copy,
            "Copy to…",
            FileAction::PickUp(Way::Copy, nodes.to_vec()),
        ),
        button(
            "move",
            Symbol::Folder,
            "Move to…",
            FileAction::PickUp(Way::Move, nodes.to_vec()),
        ),
        button(
            "trash",
            Symbol::Trash,
            "Move to the trash…",
            FileAction::Ask(Question::Trash(paths.clone())),
        ),
        button(
            "ask-delete",
            Symbol::Warning,
            "Delete for good…",
            FileAction::Ask(Question::Delete(paths)),
        ),
    ]
}

fn new_folder(naming: Naming) -> Part {
    button(
        "new-folder",
        Symbol::Plus,
        "New folder",
        FileAction::AskName(naming),
    )
}

pub fn button(id: &'static str, symbol: Symbol, title: &str, action: FileAction) -> Part {
    Part::button(id, symbol, title, Action::Files(action))
}
