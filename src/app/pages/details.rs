//! Everything that is known about one branch, and about the source's faults.

use super::menu::bookmark_button;
use crate::app::document::Document;
use crate::app::ui::{Form, Part};
use crate::app::{Action, App};
use crate::scene::Symbol;
use crate::tree::{Branch, Kind, NodeId, Timestamp, Tree, Unit, counted};
use crate::view::name_of;

/// A name of more bytes than this may not fit the title, and is written out below it.
const SURE_TO_FIT: usize = 22;
const MOST_ATTRIBUTES: usize = 200;

pub fn details(app: &App, shown: &Document, branch: Branch) -> Form {
    let name = name_of(&shown.listing, branch);
    let mut parts = Vec::from_iter((name.len() > SURE_TO_FIT).then(|| Part::fact("Name", &name)));
    parts.extend(facts(shown, branch));
    parts.push(Part::Heading("Actions".to_owned()));
    if !shown.listing.is_leaf(branch) && branch != app.navigation.focus() && shown.listing.shows(branch.node()) {
        parts.push(Part::button("go", Symbol::Arrow, "Go there", Action::Go(branch)));
    }
    if let Branch::Node(node) = branch {
        parts.extend(link_of(shown.tree(), node).map(|link| {
            let button = Part::button("open-link", Symbol::Link, "Open the link", Action::OpenLink(link.to_owned()));
            button.with_row(|row| row.subtitle = Some(link.to_owned()))
        }));
        parts.extend(shown.mark(node).map(|mark| bookmark_button(app, mark)));
    }
    parts.push(Part::button("copy-path", Symbol::Copy, "Copy the path", Action::Copy(shown.path_text(branch.node()))));
    Form::new(name, parts)
}

pub fn facts(shown: &Document, branch: Branch) -> Vec<Part> {
    let (listing, tree, node) = (&shown.listing, shown.tree(), branch.node());
    let mut parts = vec![Part::fact(if branch == branch.whole() { "Path" } else { "Part of" }, shown.path_text(node))];
    match listing.unit() {
        Unit::Leaves => {}
        unit => parts
            .push(Part::fact(if unit == Unit::Bytes { "Size" } else { "Weight" }, unit.exact(listing.weight(branch)))),
    }
    if branch != Branch::ROOT && listing.weight(Branch::ROOT) > 0.0 {
        let share = 100.0 * listing.weight(branch) / listing.weight(Branch::ROOT);
        parts.push(Part::fact("Share", format!("{}% of the whole", Unit::Number.brief(share))));
    }
    if !listing.is_leaf(branch) {
        let (children, leaves) = (listing.contents(branch).1.len(), listing.leaves(branch) as usize);
        let (children, leaves) = (counted(children, "item", "items"), counted(leaves, "leaf", "leaves"));
        parts.push(Part::fact("Holds", format!("{children}, {leaves} in all")));
    }
    if branch == branch.whole() {
        parts.extend(kind_text(tree.kind(node)).map(|kind| Part::fact("Kind", kind)));
        parts.extend(tree.modified(node).and_then(date).map(|date| Part::fact("Modified", date)));
        parts.extend(tree.attributes(node).take(MOST_ATTRIBUTES).map(|(key, value)| Part::fact(key, value)));
    }
    parts
}

pub fn warnings(shown: &Document) -> Form {
    let warnings = &shown.about.warnings;
    Form::new(counted(warnings.total(), "warning", "warnings"), warnings.lines().into_iter().map(Part::Text).collect())
}

fn kind_text(kind: Kind) -> Option<&'static str> {
    match kind {
        Kind::Item | Kind::File | Kind::Folder => None,
        Kind::Link => Some("A symbolic link, which is not followed"),
        Kind::Restricted => Some("Restricted: it could not be read"),
        Kind::Mount => Some("Not entered: another file system, or met before"),
    }
}

fn date(time: Timestamp) -> Option<String> {
    let local = jiff::Timestamp::from_second(time.0.into()).ok()?.to_zoned_datetime(jiff::tz::TimeZone::system());
    Some(local.strftime("%-d %b %Y, %H:%M").to_string())
}

/// Any other scheme could start a program of the file's choosing.
fn link_of(tree: &Tree, node: NodeId) -> Option<&str> {
    tree.attributes(node).map(|(_, value)| value.trim()).find(|value| {
        let is_web = |scheme: &str| ["http", "https"].iter().any(|web| scheme.eq_ignore_ascii_case(web));
        value.split_once("://").is_some_and(|(scheme, _)| is_web(scheme)) && !value.contains(char::is_control)
    })
}
