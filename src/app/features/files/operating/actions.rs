//! The buttons for one file and for a selection, and the banner of what is under way.

use std::path::PathBuf;

use super::choosing::{
    Extent, Removal, can_operate_on, is_group, paths_of, target_folder, writable,
};
use super::naming::{Naming, new_folder_button};
use crate::app::action::Action;
use crate::app::context::ReadCx;
use crate::app::features::files::scanning::left_out;
use crate::app::features::files::space::duplicates;
use crate::app::features::files::wording::{items, names};
use crate::app::features::files::{Carried, Command, Files, FilesPage};
use crate::app::system::IS_DESKTOP;
use crate::app::ui::{Banner, BannerButton, Form, Part};
use crate::app::workspace::Document;
use crate::files::Placement;
use crate::os::ShowPath;
use crate::scene::Symbol;
use crate::source::Source;
use crate::tree::{Branch, Kind, NodeId, Unit, counted};
use crate::view::name_of;

/// What can be done with the file, the folder or the group of files of one node.
pub fn of_node(shown: &Document, node: NodeId, cx: ReadCx<'_>) -> Vec<Part> {
    let path = shown.path(node);
    let kind = shown.tree().kind(node);
    let mut parts = Vec::new();
    if let Some(path) = &path {
        parts.push(open_button(kind, path.clone()));
    }
    if writable(cx).is_some() {
        parts.extend(changing_buttons(shown, node));
    }
    parts.extend(left_out::button(shown, node));

    let has_file_manager = IS_DESKTOP && !cx.environment.display().system.is_phone();
    if let Some(path) = path.filter(|_| has_file_manager) {
        let show = Action::ShowInFileManager(path);
        let title = "Show in the file manager";
        parts.push(Part::button("file-manager", Symbol::Folder, title, show));
    }
    parts
}

fn changing_buttons(shown: &Document, node: NodeId) -> Vec<Part> {
    let path = shown.path(node);
    let mut parts = Vec::new();
    if shown.tree().kind(node).is_folder() {
        parts.extend(path.clone().map(new_folder_button));
    }
    if can_operate_on(node, shown) || is_group(node, shown) {
        let select = Command::Select(Some(node)).into();
        parts.push(Part::button(
            "select",
            Symbol::Check,
            "Select several",
            select,
        ));
    }
    if can_operate_on(node, shown) {
        if let Some(path) = path {
            let rename = Command::AskName(Naming::Rename(path)).into();
            parts.push(Part::button("rename", Symbol::Pencil, "Rename", rename));
        }
        parts.extend(of_several(&[node]));
    }
    parts
}

pub fn selection_sheet(shown: &Document, cx: ReadCx<'_>) -> Form {
    let nodes = cx.workspace.selection().nodes();
    let (groups, files): (Vec<NodeId>, Vec<NodeId>) =
        nodes.iter().partition(|&&node| is_group(node, shown));
    let paths = paths_of(&files, shown);

    let subject = match groups.len() {
        0 => names(&paths),
        number if paths.is_empty() => counted(number, "group", "groups"),
        number => format!(
            "{} and {}",
            counted(number, "group", "groups"),
            items(paths.len())
        ),
    };
    let extent = Extent::of(nodes, shown);
    let size = Unit::Bytes.brief(extent.bytes);
    let summary = format!("{subject}: {} in all, {size}.", items(extent.leaves));

    let mut parts = vec![Part::Text(summary)];
    parts.extend(duplicates::keep_originals_button(shown, groups));
    if nodes.iter().any(|&node| can_operate_on(node, shown)) {
        parts.extend(of_several(nodes));
    }
    if !paths.is_empty() {
        let lines: Vec<String> = paths.iter().map(|path| path.shown().to_string()).collect();
        let copy = Action::Copy(lines.join("\n"));
        parts.push(Part::button(
            "copy-path",
            Symbol::Copy,
            "Copy the paths",
            copy,
        ));
    }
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

fn of_several(nodes: &[NodeId]) -> [Part; 4] {
    let copy = Command::PickUp(Placement::Copy, nodes.to_vec());
    let relocate = Command::PickUp(Placement::Move, nodes.to_vec());
    let trash = Command::AskToRemove(Removal::Trash, nodes.to_vec());
    let delete = Command::AskToRemove(Removal::Delete, nodes.to_vec());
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
    pub fn banner(&self, cx: ReadCx<'_>) -> Option<Banner> {
        let shown = writable(cx)?;
        if let Some(status) = self.runner.status() {
            let mut banner = Banner::new(status.text, Some(Command::Stop.into()));
            banner.progress = status.progress;
            return Some(banner);
        }
        if let Some(carried) = &self.carried {
            return Some(carrying_banner(carried, shown, cx));
        }
        let selection = cx.workspace.selection();
        selection
            .is_multiple()
            .then(|| selecting_banner(selection.nodes(), shown))
    }
}

fn carrying_banner(carried: &Carried, shown: &Document, cx: ReadCx<'_>) -> Banner {
    let what = items(carried.choice.paths().len());
    let cancel = Some(Command::LetGo.into());
    let Some(folder) = target_folder(cx) else {
        let mut banner = Banner::new(format!("{what}: go to a folder"), cancel);
        banner.button = shown.info.regrouped.is_some().then(|| BannerButton {
            id: "ungroup",
            label: "Folders",
            action: Action::Reopen(shown.origin.options.ungrouped()),
        });
        return banner;
    };

    let into = name_of(&shown.listing, Branch::Node(folder));
    let mut banner = Banner::new(format!("{what} into “{into}”"), cancel);
    banner.button = Some(BannerButton {
        id: "put-down",
        label: if carried.placement == Placement::Copy {
            "Copy here"
        } else {
            "Move here"
        },
        action: Command::PutDown.into(),
    });
    banner
}

fn selecting_banner(selected: &[NodeId], shown: &Document) -> Banner {
    let cancel = Some(Command::LetGo.into());
    if selected.is_empty() {
        return Banner::new("Tap files, or hold folders".to_owned(), cancel);
    }
    let size = Unit::Bytes.brief(Extent::of(selected, shown).bytes);
    let mut banner = Banner::new(format!("{} selected · {size}", selected.len()), cancel);
    banner.button = Some(BannerButton {
        id: "actions",
        label: "Actions",
        action: Action::show(FilesPage::Selection),
    });
    banner
}
