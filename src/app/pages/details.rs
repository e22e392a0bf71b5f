//! Everything that is known about one branch, and about the source's faults.

use super::menu::bookmark_button;
use super::{files, music};
use crate::app::document::Document;
use crate::app::explorer::date;
use crate::app::ui::{Form, Part};
use crate::app::{Action, App};
use crate::scene::Symbol;
use crate::tree::{Branch, Kind, Listing, NodeId, Tree, Unit, counted};
use crate::view::name_of;

/// A name of more bytes than this may not fit the title, and is written out below it.
const SURE_TO_FIT: usize = 22;
const MOST_ATTRIBUTES: usize = 200;

pub fn details(app: &App, shown: &Document, branch: Branch) -> Form {
    let name = name_of(&shown.listing, branch);
    let mut parts = Vec::from_iter((name.len() > SURE_TO_FIT).then(|| Part::fact("Name", &name)));
    parts.extend(facts(shown, branch));
    parts.push(Part::Heading("Actions".to_owned()));
    parts.extend(music::actions(app, shown, branch));
    if !shown.listing.is_leaf(branch)
        && branch != app.navigation.focus()
        && shown.listing.shows(branch.node())
    {
        parts.push(Part::button(
            "go",
            Symbol::Arrow,
            "Go there",
            Action::Go(branch),
        ));
    }
    if let Branch::Node(node) = branch {
        parts.extend(link_of(shown.tree(), node).map(|link| {
            let button = Part::button(
                "open-link",
                Symbol::Link,
                "Open the link",
                Action::OpenLink(link.to_owned()),
            );
            button.with_row(|row| row.subtitle = Some(link.to_owned()))
        }));
        parts.extend(files::actions(app, shown, node));
        parts.extend(shown.mark(node).map(|mark| bookmark_button(app, mark)));
    }
    parts.push(Part::button(
        "copy-path",
        Symbol::Copy,
        "Copy the path",
        Action::Copy(shown.path_text(branch.node())),
    ));
    Form::new(name, parts)
}

pub fn facts(shown: &Document, branch: Branch) -> Vec<Part> {
    let (listing, tree, node) = (&shown.listing, shown.tree(), branch.node());
    let mut parts = vec![Part::fact(
        if branch == branch.whole() {
            "Path"
        } else {
            "Part of"
        },
        shown.path_text(node),
    )];
    parts.extend(weights(listing, branch));
    if branch != Branch::ROOT && listing.weight(Branch::ROOT) > 0.0 {
        let share = 100.0 * listing.weight(branch) / listing.weight(Branch::ROOT);
        parts.push(Part::fact(
            "Share",
            format!("{}% of the whole", Unit::Number.brief(share)),
        ));
    }
    if !listing.is_leaf(branch) {
        let (children, leaves) = (
            listing.contents(branch).1.len(),
            listing.leaves(branch) as usize,
        );
        let (children, leaves) = (
            counted(children, "item", "items"),
            counted(leaves, "leaf", "leaves"),
        );
        parts.push(Part::fact("Holds", format!("{children}, {leaves} in all")));
    }
    if branch == branch.whole() {
        parts.extend(
            shown
                .info
                .library
                .iter()
                .filter_map(|library| library.track(node))
                .flat_map(|track| music::facts(track)),
        );
        parts.extend(
            shown
                .shades
                .as_ref()
                .and_then(|shades| shades.meaning_of(node))
                .map(|it| Part::fact("Colour", it)),
        );
        parts.extend(kind_text(tree.kind(node)).map(|kind| Part::fact("Kind", kind)));
        parts.extend(
            tree.modified(node)
                .and_then(|time| date(time.0.into()))
                .map(|date| Part::fact("Modified", date)),
        );
        parts.extend(
            tree.attributes(node)
                .take(MOST_ATTRIBUTES)
                .map(|(key, value)| Part::fact(key, value)),
        );
    }
    parts
}

fn weights(listing: &Listing, branch: Branch) -> Vec<Part> {
    let (tree, node) = (listing.tree(), branch.node());
    let note = if tree.is_incomplete(node) {
        ", without what could not be read"
    } else {
        ""
    };
    let title = if tree.unit() == Unit::Bytes {
        "Size"
    } else {
        "Weight"
    };
    match listing.growth().filter(|_| branch == branch.whole()) {
        None if listing.unit() == Unit::Leaves => Vec::new(),
        None => vec![Part::fact(
            title,
            listing.unit().exact(listing.weight(branch)) + note,
        )],
        Some(growth) => vec![
            Part::fact(title, tree.unit().exact(tree.weight(node)) + note),
            Part::fact(
                "Before",
                growth
                    .before(node)
                    .map_or("It is new".to_owned(), |before| tree.unit().exact(before)),
            ),
            Part::fact("Gains", listing.unit().exact(listing.weight(branch))),
            Part::fact(
                "Net change",
                listing
                    .unit()
                    .exact(tree.weight(node) - growth.before(node).unwrap_or(0.0)),
            ),
        ],
    }
}

pub fn warnings(shown: &Document) -> Form {
    let warnings = &shown.info.warnings;
    Form::new(
        counted(warnings.total(), "warning", "warnings"),
        warnings.lines().into_iter().map(Part::Text).collect(),
    )
}

fn kind_text(kind: Kind) -> Option<&'static str> {
    match kind {
        Kind::Item | Kind::Track | Kind::File | Kind::Folder => None,
        Kind::Unread => Some("Not read: the scan was stopped"),
        Kind::Removed => Some("No longer there"),
        Kind::Link => Some("A symbolic link, which is not followed"),
        Kind::Restricted => Some("Restricted: it could not be read"),
        Kind::Mount => Some("Not entered: another file system, or met before"),
    }
}

/// Any other scheme could start a program of the file's choosing.
fn link_of(tree: &Tree, node: NodeId) -> Option<&str> {
    tree.attributes(node)
        .map(|(_, value)| value.trim())
        .find(|value| {
            let is_web = |scheme: &str| {
                ["http", "https"]
                    .iter()
                    .any(|web| scheme.eq_ignore_ascii_case(web))
            };
            value
                .split_once("://")
                .is_some_and(|(scheme, _)| is_web(scheme))
                && !value.contains(char::is_control)
        })
}
