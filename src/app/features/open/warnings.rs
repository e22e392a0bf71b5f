//! Shows what went wrong in reading a source. Where the tree may be misread, the bar says so, and
//! the sheet offers what the flags in its warnings would do, as a phone has no command line.

use super::OpenPage;
use crate::app::action::Action;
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

/// Whether the source was read in one of the formats that are offered.
pub fn has_text_format(shown: &Document) -> bool {
    TEXT_FORMATS
        .iter()
        .any(|&(_, format)| format == format_of(shown))
}

fn format_of(shown: &Document) -> &'static str {
    match shown.info.format {
        "tsv" => "csv",
        other => other,
    }
}

/// There are none for a format that is known by its syntax.
pub fn format_choices(shown: &Document) -> Option<Part> {
    if !has_text_format(shown) {
        return None;
    }
    let options = &shown.origin.options;
    let choice = |&(label, format): &(&str, &str)| Choice {
        label: label.to_owned(),
        is_chosen: format == format_of(shown),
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
