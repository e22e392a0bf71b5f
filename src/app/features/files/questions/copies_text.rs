//! What is said about copies before they are removed.

use std::path::Path;

use rustc_hash::FxHashSet;

use crate::app::context::ReadCx;
use crate::app::features::files::wording::{abridged, bytes, copies};
use crate::app::workspace::Document;
use crate::files::{Census, Duplicate};
use crate::os::ShowPath;
use crate::tree::NodeId;

const COMPARED_FIRST: &str = "Each is first compared byte for byte with the one that stays.";

/// What stays, and what goes `whither`.
pub fn copies_lines(census: &Census, pairs: &[Duplicate], whither: &str) -> Vec<String> {
    let mut kept: Vec<&Path> = pairs.iter().map(|pair| pair.kept.as_path()).collect();
    kept.dedup();
    let heading = if kept.len() == 1 {
        "This stays:"
    } else {
        "These stay:"
    };
    let mut lines = vec![heading.to_owned()];
    lines.extend(abridged(kept, bullet));

    let counted: FxHashSet<&Path> = census.paths().collect();
    let tally = census.tally_of_copies(|_| true);
    let mut subject = format!("{}, {},", copies(tally.copies), bytes(tally.freed));
    if counted.len() > tally.copies {
        subject = format!("{subject} with {} names,", counted.len());
    }
    let verb = if tally.copies == 1 { "goes" } else { "go" };
    lines.push(format!("{subject} {verb} {whither}:"));
    let going = pairs
        .iter()
        .filter(|pair| counted.contains(pair.copy.as_path()));
    lines.extend(abridged(going, |pair| {
        bullet(pair.origin.as_ref().unwrap_or(&pair.copy))
    }));

    if tally.linked_elsewhere > 0 {
        let linked = copies(tally.linked_elsewhere);
        lines.push(format!(
            "Hard links elsewhere keep the space of {linked} in use."
        ));
    }
    lines.push(COMPARED_FIRST.to_owned());
    lines
}

/// For a selection in the tree of duplicates that holds all the files of a group.
pub fn last_copies_warning(shown: &Document, cx: ReadCx<'_>) -> Option<String> {
    let found = shown.duplicates()?;
    let tree = shown.tree();
    let selected = cx.workspace.selection().nodes();
    let is_all_selected = |&group: &NodeId| {
        let mut files = tree.children(group).iter();
        let goes = |&file: &NodeId| selected.contains(&file) && found.other_names(file).is_empty();
        group != NodeId::ROOT && files.all(goes)
    };
    let mut groups = selected.iter().filter_map(|&file| tree.parent(file));
    let name = tree.name(groups.find(is_all_selected)?);
    Some(format!(
        "That is every copy of “{name}”. None will be left."
    ))
}

fn bullet(path: &Path) -> String {
    format!("• {}", path.shown())
}
