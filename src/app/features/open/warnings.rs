//! Shows what went wrong in reading a source. Where the tree may be misread, a toast says so, and
//! the sheet offers what the flags in its warnings would do, as a phone has no command line.

use super::OpenPage;
use crate::app::action::Action;
use crate::app::context::Cx;
use crate::app::ui::{Choice, Form, Part};
use crate::app::workspace::Document;
use crate::scene::Symbol;
use crate::source::Options;
use crate::tree::counted;

/// The formats that plain text can be mistaken among, by their names here and for `--format`.
const TEXT_FORMATS: [(&str, &str); 8] = [
    ("Outline", "outline"),
    ("Table", "csv"),
    ("Paths", "paths"),
    ("Sizes and paths", "du"),
    ("File listing", "listing"),
    ("Markdown", "markdown"),
    ("YAML", "yaml"),
    ("Krona", "krona"),
];

/// A toast covers no cell for long, and the bar goes on saying it.
pub fn announce_doubt(cx: &mut Cx<'_>) {
    let read = cx.read();
    let is_quiet = read.environment.run().is_bare || read.environment.is_kiosk();
    if !is_quiet
        && read
            .shown()
            .is_some_and(|shown| shown.info.warnings.has_doubt())
    {
        cx.say("This file may be misread. The warning sign above says why, and what to try.");
    }
}

pub fn sheet(shown: &Document) -> Form {
    let warnings = &shown.info.warnings;
    let mut parts: Vec<Part> = warnings.lines().into_iter().map(Part::Text).collect();
    // A doubt is the first line, and its remedy follows it.
    if warnings.has_doubt()
        && let Some(remedy) = remedy(shown)
    {
        parts.insert(1, remedy);
    }
    Form::new(counted(warnings.total(), "warning", "warnings"), parts)
}

fn remedy(shown: &Document) -> Option<Part> {
    if shown.info.columns.is_some() {
        let show = Action::show(OpenPage::Columns);
        return Some(Part::link(
            "choose-columns",
            Symbol::Table,
            "Choose the columns",
            show,
        ));
    }
    format_choices(shown)
}

/// There are none for a format that is known by its syntax.
fn format_choices(shown: &Document) -> Option<Part> {
    let current = match shown.info.format {
        "tsv" => "csv",
        other => other,
    };
    TEXT_FORMATS
        .iter()
        .find(|&&(_, format)| format == current)?;

    let options = &shown.origin.options;
    let choice = |&(label, format): &(&str, &str)| Choice {
        label: label.to_owned(),
        is_chosen: format == current,
        action: Action::Reopen(Options {
            format: Some(format.to_owned()),
            encoding: options.encoding.clone(),
            ..Options::default()
        }),
    };
    Some(Part::Choices {
        id: "format",
        title: "Read it as",
        choices: TEXT_FORMATS.iter().map(choice).collect(),
    })
}
