//! The buttons for one file and for a selection, and the banner of what is under way.

use std::path::PathBuf;

use super::choosing::{Extent, paths_of, target_folder, writable};
use super::naming::{Naming, new_folder_button};
use super::wording::{items, names};
use super::{Carried, Command, Files, FilesPage};
use crate::app::action::Action;
use crate::app::context::ReadCx;
use crate::app::ui::{Banner, BannerButton, Form, Part};
use crate::app::workspace::Document;
use crate::files::{Placement, Question};
use crate::scene::Symbol;
use crate::source::Source;
use crate::tree::{Branch, Kind, NodeId, Unit};
use crate::view::name_of;

/// What can be done with the file or folder of one node.
pub fn of_node(shown: &Document, node: NodeId, cx: ReadCx<'_>) -> Vec<Part> {
    let Some(path) = shown.path(node) else {
        return Vec::new();
    };
    let kind = shown.tree().kind(node);
    let mut parts = vec![open_button(kind, path.clone())];
    if writable(cx).is_none() {
        return parts;
    }

    if kind.is_folder() {
        parts.push(new_folder_button(path.clone()));
    }
    if node != NodeId::ROOT {
        let select = Command::Select(node);
        parts.push(Part::button(
            "select",
            Symbol::Check,
            "Select several",
            select.into(),
        ));
        let rename = Command::AskName(Naming::Rename(path.clone()));
        parts.push(Part::button(
            "rename",
            Symbol::Pencil,
            "Rename",
            rename.into(),
        ));
        parts.extend(of_several(&[node], vec![path]));
    }
    parts
}

pub fn selection_sheet(shown: &Document, cx: ReadCx<'_>) -> Form {
    let nodes = cx.workspace.selection().nodes();
    let paths = paths_of(nodes, shown);
    let extent = Extent::of(nodes, shown);
    let size = Unit::Bytes.brief(extent.bytes);
    let summary = format!(
        "{}: {} in all, {size}.",
        names(&paths),
        items(extent.leaves)
    );

    let lines: Vec<String> = paths
        .iter()
        .map(|path| path.display().to_string())
        .collect();
    let copy = Action::Copy(lines.join("\n"));

    let mut parts = vec![Part::Text(summary)];
    parts.extend(of_several(nodes, paths));
    parts.push(Part::button(
        "copy-path",
        Symbol::Copy,
        "Copy the paths",
        copy,
    ));
    Form::new(format!("{} selected", nodes.len()), parts)
}

fn open_button(kind: Kind, path: PathBuf) -> Part {
    if matches!(kind, Kind::Mount | Kind::Unread) {
        let scan = Action::Open(Source::Path(path).into());
        Part::button("scan", Symbol::Disk, "Scan it", scan)
    } else {
        Part::button(
            "launch",
            Symbol::Link,
            "Open in its application",
            Action::Launch(path),
        )
    }
}

fn of_several(nodes: &[NodeId], paths: Vec<PathBuf>) -> [Part; 4] {
    let copy = Command::PickUp(Placement::Copy, nodes.to_vec());
    let relocate = Command::PickUp(Placement::Move, nodes.to_vec());
    let trash = Command::Ask(Question::Trash(paths.clone()));
    let delete = Command::Ask(Question::Delete(paths));
    [
        Part::button("copy", Symbol::Copy, "Copy to…", copy.into()),
        Part::button("move", Symbol::Folder, "Move to…", relocate.into()),
        Part::button("trash", Symbol::Trash, "Move to the trash…", trash.into()),
        Part::button(
            "ask-delete",
            Symbol::Warning,
            "Delete for good…",
            delete.into(),
        ),
    ]
}

impl Files {
    pub(super) fn banner(&self, cx: ReadCx<'_>) -> Option<Banner> {
        let shown = writable(cx)?;
        if let Some(status) = self.runner.status() {
            let mut banner = Banner::new(status.text, Some(Command::Stop.into()));
            banner.progress = status.progress;
            return Some(banner);
        }
        if let Some(carried) = &self.carried {
            return carrying_banner(carried, shown, cx);
        }
        let selection = cx.workspace.selection();
        selection
            .is_multiple()
            .then(|| selecting_banner(selection.nodes().len()))
    }
}

fn carrying_banner(carried: &Carried, shown: &Document, cx: ReadCx<'_>) -> Option<Banner> {
    let into = name_of(&shown.listing, Branch::Node(target_folder(cx)?));
    let text = format!("{} into “{into}”", items(carried.choice.paths().len()));

    let mut banner = Banner::new(text, Some(Command::LetGo.into()));
    banner.button = Some(BannerButton {
        id: "put-down",
        label: if carried.placement == Placement::Copy {
            "Copy here"
        } else {
            "Move here"
        },
        action: Command::PutDown.into(),
    });
    Some(banner)
}

fn selecting_banner(selected: usize) -> Banner {
    let cancel = Some(Command::LetGo.into());
    if selected == 0 {
        return Banner::new("Tap files, or hold folders".to_owned(), cancel);
    }
    let mut banner = Banner::new(format!("{selected} selected"), cancel);
    banner.button = Some(BannerButton {
        id: "actions",
        label: "Actions",
        action: Action::show(FilesPage::Selection),
    });
    banner
}
