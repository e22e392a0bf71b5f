//! Pages that list nodes: what a search found, and the ancestors of the focus.

use crate::app::document::Document;
use crate::app::ui::{Form, Header, Part};
use crate::app::{Action, App};
use crate::scene::Symbol;
use crate::tree::{Branch, NodeId, count, counted};
use crate::view::{Row, figure_of, name_of, symbol_of};

/// How many ancestors are named under a result, and listed on their own page.
const NAMED_ANCESTORS: usize = 6;
const LISTED_ANCESTORS: usize = 200;

pub fn search(app: &App) -> Form {
    let (search, shown) = (&app.search, app.documents.shown.as_deref());
    let mut parts = Vec::from_iter(search.filter.as_ref().map(|filter| {
        Part::button(
            "unfilter",
            Symbol::Close,
            format!("Stop filtering by “{}”", filter.query),
            Action::Unfilter,
        )
    }));
    match search.found.all.len() {
        0 if search.is_running() => {}
        0 if search.field.text().trim().is_empty() => {
            parts.push(Part::Text(
                "Type any letters of a name, in order. Case and accents do not matter.".to_owned(),
            ));
        }
        0 => parts.push(Part::Text("No name matches.".to_owned())),
        matches => {
            let title = if matches == 1 {
                "Show only this match".to_owned()
            } else {
                format!("Show only the {} matches", count(matches))
            };
            parts.push(Part::button(
                "filter",
                Symbol::Filter,
                title,
                Action::Filter,
            ));
        }
    }
    parts.extend(
        shown
            .iter()
            .flat_map(|shown| search.found.best.iter().map(|&node| result(shown, node))),
    );
    if let left_out @ 1.. = search.found.all.len() - search.found.best.len() {
        parts.push(Part::Text(format!(
            "{}; type more to narrow them.",
            counted(left_out, "weaker match", "weaker matches")
        )));
    }
    let default_action = search.found.best.first().map(|&node| Action::Reveal(node));
    Form {
        header: Header::Field(search.field.clone(), "Search everything"),
        parts,
        default_action,
    }
}

/// A node with its path, which a tap flies to.
pub fn result(shown: &Document, node: NodeId) -> Part {
    let (listing, branch) = (&shown.listing, Branch::Node(node));
    let ancestors = shown.tree().ancestry(node).skip(1).enumerate();
    let named = ancestors
        .take_while(|&(steps, ancestor)| steps == 0 || ancestor != NodeId::ROOT)
        .take(NAMED_ANCESTORS);
    let mut names: Vec<String> = named
        .map(|(_, ancestor)| name_of(listing, Branch::Node(ancestor)))
        .collect();
    names.reverse();
    let row = Row {
        symbol: symbol_of(listing, node),
        subtitle: Some(names.join(" › ")),
        figure: figure_of(listing, branch).filter(|_| listing.shows(node)),
        ..Row::new(name_of(listing, branch))
    };
    Part::row("result", row, Action::Reveal(node))
}

pub fn ancestors(app: &App, shown: &Document) -> Form {
    let mut branches: Vec<Branch> = app
        .crumbs(shown)
        .take(LISTED_ANCESTORS)
        .filter_map(|crumb| crumb.action.branch())
        .collect();
    branches.retain(|&branch| branch != Branch::ROOT && !shown.listing.is_leaf(branch));
    let parts = branches
        .into_iter()
        .chain([Branch::ROOT])
        .rev()
        .map(|branch| {
            let row = Row {
                symbol: symbol_of(&shown.listing, branch.node()),
                figure: figure_of(&shown.listing, branch),
                trailer: Some(if branch == app.navigation.focus() {
                    Symbol::Check
                } else {
                    Symbol::Chevron
                }),
                ..Row::new(name_of(&shown.listing, branch))
            };
            Part::row("ancestor", row, Action::Go(branch))
        });
    Form::new("The way here", parts.collect())
}
