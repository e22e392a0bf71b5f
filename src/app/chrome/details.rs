//! Everything that is known about one branch, and what can be done with it.

use crate::app::action::Action;
use crate::app::context::ReadCx;
use crate::app::feature::{FeatureSet, Slot};
use crate::app::ui::{Form, Part, date};
use crate::app::workspace::Document;
use crate::scene::Symbol;
use crate::tree::{Branch, Kind, NodeId, Tree, Unit, counted, percent};
use crate::view::{contents_text, name_of};

/// A name of more bytes than this may not fit the title, and is written out below it.
const SURE_TO_FIT: usize = 22;
const MOST_ATTRIBUTES: usize = 200;
const SHARE_DECIMALS: u8 = 1;
const ORIGINAL: &str = "The original: the oldest of these copies, where those in hidden, cache \
    and build folders come last. It weighs nothing, as one must stay";
const UNACCOUNTED: &str = "In use, but not found by the scan: what could not be read or is left \
    out, snapshots, deleted files that are still open, and the file system’s own records";

pub fn details(branch: Branch, cx: ReadCx<'_>, features: &FeatureSet) -> Option<Form> {
    let shown = cx.shown()?;
    let listing = &shown.listing;
    let name = name_of(listing, branch);
    let mut parts = features.parts(Slot::Preview, cx);
    if name.len() > SURE_TO_FIT {
        parts.push(Part::fact("Name", &name));
    }
    parts.extend(facts(branch, shown, cx, features));

    parts.push(Part::heading("Actions"));
    parts.extend(features.parts(Slot::MainActions(branch), cx));
    if !listing.is_leaf(branch) && branch != cx.workspace.focus() && listing.shows(branch.node()) {
        parts.push(Part::button(
            "go",
            Symbol::Arrow,
            "Go there",
            Action::Go(branch),
        ));
    }
    if let Branch::Node(node) = branch {
        if let Some(link) = web_link(shown.tree(), node) {
            let open = Action::OpenLink(link.to_owned());
            parts.push(
                Part::button("open-link", Symbol::Link, "Open the link", open).with_subtitle(link),
            );
        }
        parts.extend(features.parts(Slot::NodeActions(node), cx));
    }
    if let Some(path) = path_of(branch, shown) {
        let copy = Action::Copy(path);
        parts.push(Part::button(
            "copy-path",
            Symbol::Copy,
            "Copy the path",
            copy,
        ));
    }
    Some(Form::new(name, parts))
}

/// The cells for the rest of a disk lie nowhere.
fn path_of(branch: Branch, shown: &Document) -> Option<String> {
    let node = branch.node();
    let is_spare = shown.tree().kind(node).is_spare();
    (!is_spare).then(|| shown.path_text(node))
}

pub fn facts(branch: Branch, shown: &Document, cx: ReadCx<'_>, features: &FeatureSet) -> Vec<Part> {
    let listing = &shown.listing;
    let path_key = match branch {
        Branch::Node(_) => "Path",
        Branch::Range(..) => "Part of",
    };
    let mut parts = Vec::new();
    parts.extend(path_of(branch, shown).map(|path| Part::fact(path_key, path)));
    parts.extend(weights(shown, branch));

    let whole = listing.weight(Branch::ROOT);
    if branch != Branch::ROOT && whole > 0.0 {
        let share = percent(listing.weight(branch) / whole, SHARE_DECIMALS);
        parts.push(Part::fact("Share", format!("{share} of the whole")));
    }
    if !listing.is_leaf(branch) {
        let (_, children) = listing.contents(branch);
        let mut holds = contents_text(listing, branch);
        if children.len() != listing.leaves(branch) as usize {
            holds = format!(
                "{}, {holds} in all",
                counted(children.len(), "entry", "entries")
            );
        }
        parts.push(Part::fact("Holds", holds));
    }
    if let Branch::Node(node) = branch {
        parts.extend(features.parts(Slot::Facts(node), cx));
        parts.extend(node_facts(shown, node));
    }
    parts
}

fn node_facts(shown: &Document, node: NodeId) -> Vec<Part> {
    let tree = shown.tree();
    let mut parts = Vec::new();
    if let Some(meaning) = shown
        .shades
        .as_ref()
        .and_then(|shades| shades.meaning_of(node))
        && !tree.kind(node).is_spare()
    {
        parts.push(Part::fact("Colour", meaning));
    }
    if let Some(kind) = kind_text(tree.kind(node)) {
        parts.push(Part::fact("Kind", kind));
    }
    if let Some(modified) = tree.modified(node).and_then(|time| date(time.0.into())) {
        parts.push(Part::fact("Modified", modified));
    }
    // The column of a level has the node's name, which is the sheet's title already.
    let is_news = |&(_, value): &(&str, &str)| value.as_bytes() != tree.name_bytes(node);
    for (key, value) in tree.attributes(node).filter(is_news).take(MOST_ATTRIBUTES) {
        parts.push(Part::fact(key, value));
    }
    parts
}

fn weights(shown: &Document, branch: Branch) -> Vec<Part> {
    let listing = &shown.listing;
    let tree = listing.tree();
    let node = branch.node();
    let key = if shown.duplicates().is_some() && !listing.is_leaf(branch) {
        "To free"
    } else if tree.unit() == Unit::Bytes {
        "Size"
    } else {
        "Weight"
    };
    let caveat = if tree.is_incomplete(node) {
        ", without what could not be read"
    } else {
        ""
    };
    let shown_weight = match tree.kind(node) {
        Kind::Original => tree.unit().exact(tree.size(node)),
        _ => listing.unit().exact(listing.weight(branch)),
    };

    // A range has no counterpart in the earlier scan.
    let Some(growth) = listing.growth().filter(|_| branch == branch.whole()) else {
        if listing.unit() == Unit::Leaves {
            return Vec::new();
        }
        return vec![Part::fact(key, shown_weight + caveat)];
    };
    let before = growth.before(node);
    let before_text = match before {
        Some(before) => tree.unit().exact(before),
        None => "It is new".to_owned(),
    };
    let net_change = tree.weight(node) - before.unwrap_or(0.0);
    vec![
        Part::fact(key, tree.unit().exact(tree.weight(node)) + caveat),
        Part::fact("Before", before_text),
        Part::fact("Gains", shown_weight),
        Part::fact("Net change", listing.unit().exact(net_change)),
    ]
}

fn kind_text(kind: Kind) -> Option<&'static str> {
    match kind {
        Kind::Item | Kind::Track | Kind::File | Kind::Folder | Kind::Period => None,
        Kind::Original => Some(ORIGINAL),
        Kind::FreeSpace => Some("The room on this disk that you can still fill"),
        Kind::Unaccounted => Some(UNACCOUNTED),
        Kind::Reserved => Some("Not in use, but the system keeps it back from you"),
        Kind::Unread => Some("Not read: the scan was stopped"),
        Kind::Removed => Some("No longer there"),
        Kind::Link => Some("A symbolic link, which is not followed"),
        Kind::Restricted => Some("Restricted: it could not be read"),
        Kind::Mount => Some("Not entered: another file system, or met before"),
    }
}

fn web_link(tree: &Tree, node: NodeId) -> Option<&str> {
    let mut values = tree.attributes(node).map(|(_, value)| value.trim());
    values.find(|value| is_web_address(value))
}

/// Any other scheme could start a program of the file's choosing.
fn is_web_address(text: &str) -> bool {
    let Some((scheme, _)) = text.split_once("://") else {
        return false;
    };
    let is_web = scheme.eq_ignore_ascii_case("http") || scheme.eq_ignore_ascii_case("https");
    is_web && !text.contains(char::is_control)
}
