//! The tree of equal files: the way to it, what it says below itself, and keeping one of a group.
//!
//! Nothing here is trusted when a file is removed. [`crate::files::Duplicate`] compares each copy
//! with the kept file once more, byte for byte.

use crate::app::action::Action;
use crate::app::context::{Cx, ReadCx};
use crate::app::features::files::operating::choosing::{is_group, writable};
use crate::app::features::files::wording::bytes;
use crate::app::features::files::{Command, Message};
use crate::app::settings::Change;
use crate::app::ui::{Banner, BannerButton, Part, date};
use crate::app::workspace::Document;
use crate::files::{Duplicate, Question};
use crate::scene::Symbol;
use crate::sorting::CompactSort;
use crate::tree::{Branch, Kind, NodeId, Unit, counted};
use crate::view::Mode;

/// A group's details list no more of its files.
const MOST_LISTED: usize = 12;

pub fn link() -> Part {
    let show = Action::send(Message::ShowDuplicates);
    Part::button("duplicates", Symbol::Copy, "Duplicates", show)
}

pub fn show(cx: &mut Cx<'_>) {
    cx.close_sheets();
    cx.dismiss_toast();
    cx.change_setting(Change::Mode(Mode::Size));
    cx.reopen(|options| {
        options.levels.clear();
        options.since = None;
        options.duplicates = true;
    });
}

/// It gives way to the progress of a scan, and to the chance to undo.
pub fn banner(cx: ReadCx<'_>) -> Option<Banner> {
    let shown = cx.shown().filter(|shown| shown.duplicates().is_some())?;
    let can_undo = cx.shell.toast().is_some_and(|toast| toast.undo.is_some());
    if can_undo || cx.workspace.loading().is_some() {
        return None;
    }

    let tree = shown.tree();
    let selected = cx.workspace.shown_selection();
    let node = selected.unwrap_or(cx.workspace.focus().node());
    let Some(group) = group_of(node, shown) else {
        let leave = Action::Reopen(shown.origin.options.ungrouped());
        return Some(Banner::new(summary(shown), Some(leave)));
    };

    let copies = tree.children(group);
    let size = bytes(tree.size(*copies.first()?) as u64);
    let text = match shown.listing.leaves(Branch::Node(group)) as usize {
        seen if seen < copies.len() => format!("{seen} of {} copies, {size}", copies.len()),
        all => format!("{all} copies of {size}"),
    };
    let mut banner = Banner::new(text, Some(Action::Home));
    banner.button = writable(cx).map(|_| BannerButton {
        id: "keep",
        label: if node == group {
            "Keep the original"
        } else {
            "Keep this one"
        },
        action: Command::AskToKeep(vec![node]).into(),
    });
    Some(banner)
}

/// For a file, the button that keeps it. For a group, one for each of its files.
pub fn keep_buttons(shown: &Document, node: NodeId, cx: ReadCx<'_>) -> Vec<Part> {
    let Some(group) = group_of(node, shown).filter(|_| writable(cx).is_some()) else {
        return Vec::new();
    };
    let keep = |file| Action::from(Command::AskToKeep(vec![file]));
    if node != group {
        let button = Part::button("keep", Symbol::Check, "Keep this one…", keep(node));
        return vec![button.with_subtitle("The other copies go to the trash")];
    }

    let tree = shown.tree();
    let mut files = tree.children(group).to_vec();
    files.retain(|&file| shown.listing.shows(file));
    files.compact_sort_by_key(|&file| (tree.kind(file) != Kind::Original, tree.modified(file)));
    let button = |file| {
        let title = match tree.modified(file).and_then(|time| date(time.0.into())) {
            Some(date) => format!("Keep the one from {date}…"),
            None => "Keep this one…".to_owned(),
        };
        Part::button("keep", Symbol::Check, title, keep(file)).with_subtitle(tree.name(file))
    };
    files.into_iter().take(MOST_LISTED).map(button).collect()
}

/// For a selection of groups.
pub fn keep_originals_button(shown: &Document, groups: Vec<NodeId>) -> Option<Part> {
    if shown.duplicates().is_none() || groups.is_empty() {
        return None;
    }
    let keep = Command::AskToKeep(groups).into();
    Some(Part::button(
        "keep",
        Symbol::Check,
        "Keep the original of each…",
        keep,
    ))
}

/// Only copies that are shown go, so it is `None` if a filter hides them all. A copy's space comes
/// back only when all of its names are gone, so its hard links go with it.
pub fn question(nodes: &[NodeId], shown: &Document) -> Option<Question> {
    let tree = shown.tree();
    let mut pairs = Vec::new();
    for &node in nodes {
        let (Some(group), Some(found)) = (group_of(node, shown), shown.duplicates()) else {
            continue;
        };
        let files = tree.children(group);
        let is_kept = |file: NodeId| match node == group {
            true => tree.kind(file) == Kind::Original,
            false => file == node,
        };
        let kept = files.iter().find(|&&file| is_kept(file));
        let Some(kept) = kept.and_then(|&kept| shown.path(kept)) else {
            continue;
        };

        let goes = |&&file: &&NodeId| !is_kept(file) && shown.listing.shows(file);
        for &file in files.iter().filter(goes) {
            let other_names = found.other_names(file).iter().copied();
            let names = found.original(file).into_iter().chain(other_names);
            for copy in names.filter_map(|name| shown.path_in_scan(name)) {
                pairs.push(Duplicate {
                    copy,
                    kept: kept.clone(),
                    origin: None,
                });
            }
        }
    }
    (!pairs.is_empty()).then_some(Question::TrashCopies(pairs))
}

fn summary(shown: &Document) -> String {
    let listing = &shown.listing;
    let (_, groups) = listing.contents(Branch::ROOT);
    if groups.len() == 0 {
        return "No duplicates".to_owned();
    }
    let groups = counted(groups.len(), "set of copies", "sets of copies");
    if listing.unit() != Unit::Bytes {
        return groups;
    }
    format!(
        "{groups} · {} to free",
        bytes(listing.weight(Branch::ROOT) as u64)
    )
}

/// The group of equal files that a node is, or lies in.
fn group_of(node: NodeId, shown: &Document) -> Option<NodeId> {
    shown.duplicates()?;
    shown
        .tree()
        .ancestry(node)
        .find(|&step| is_group(step, shown))
}
