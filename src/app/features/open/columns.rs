//! The sheet that says how a table was read, and changes it.

use crate::app::action::Action;
use crate::app::ui::{Choice, Form, Part, level_choices};
use crate::app::workspace::Document;
use crate::source::{Blanks, Columns, Keys, Options, Role};

/// A wider table offers only its first columns here, and a workbook its first sheets. The flags
/// reach all.
const MOST_CHOICES: usize = 60;
/// Each with the id of its control and its title.
const ROLES: [(&str, &str, Role); 3] = [
    ("id", "Id", Role::Id),
    ("parent", "Parent", Role::Parent),
    ("name", "Name", Role::Name),
];

pub fn sheet(shown: &Document) -> Form {
    let Some(columns) = &shown.info.columns else {
        return Form::new("Columns", vec![Part::text("This source is not a table.")]);
    };
    let options = &shown.origin.options;
    let reading = columns.to_string().replace('`', "");
    let mut parts = vec![Part::Text(format!("Read with {reading}."))];
    let choices = |id, title, choices| Part::Choices { id, title, choices };
    let role = |id, title, role| choices(id, title, role_choices(role, columns, options));
    let has_role = |role| columns.shape.column_of(role).is_some();

    // Levels and links are two ways to read the rows, so a choice of one undoes the other.
    let without_links = Options {
        keys: Box::default(),
        ..options.clone()
    };
    let levels = columns.shape.levels();
    let level_choices = || level_choices(&columns.names, MOST_CHOICES, &levels, &without_links);

    // What says how the table is read now comes first.
    if columns.sheets.len() > 1 {
        parts.push(choices(
            "worksheet",
            "Sheet",
            sheet_choices(columns, options),
        ));
    }
    if !levels.is_empty() {
        parts.push(choices("level", "Levels, outermost first", level_choices()));
    }
    for (id, title, wanted) in ROLES {
        if has_role(wanted) {
            parts.push(role(id, title, wanted));
        }
    }
    parts.push(choices(
        "weight",
        "Weight",
        weight_choices(columns, options),
    ));
    if let Some(is_filled) = columns.is_filled {
        parts.push(choices(
            "blanks",
            "A blank at the start of a row",
            blank_choices(is_filled, options),
        ));
    }

    if levels.is_empty() {
        parts.push(choices(
            "level",
            "Or make levels of columns",
            level_choices(),
        ));
    }
    if !has_role(Role::Parent) && columns.names.len() > 1 {
        parts.push(role(
            "parent",
            "Or link the rows by their parent",
            Role::Parent,
        ));
    }
    Form::new("Columns", parts)
}

/// Another sheet has other columns, so all that was chosen for this one is forgotten.
fn sheet_choices(columns: &Columns, options: &Options) -> Vec<Choice> {
    let choice = |(index, name): (usize, &String)| Choice {
        label: name.clone(),
        is_chosen: index == columns.sheet,
        action: Action::Reopen(Options {
            sheet: Some(name.clone()),
            format: options.format.clone(),
            ..Options::default()
        }),
    };
    columns
        .sheets
        .iter()
        .take(MOST_CHOICES)
        .enumerate()
        .map(choice)
        .collect()
}

fn weight_choices(columns: &Columns, options: &Options) -> Vec<Choice> {
    let choice = |label: &str, column: Option<usize>, weight: &str| Choice {
        label: label.to_owned(),
        is_chosen: column == columns.weight,
        action: Action::Reopen(Options {
            weight: Some(weight.to_owned()),
            ..options.clone()
        }),
    };

    let mut choices = vec![choice("One for each", None, "leaves")];
    for &column in columns.numeric.iter().take(MOST_CHOICES) {
        let name = &columns.names[column];
        choices.push(choice(name, Some(column), name));
    }
    choices
}

fn blank_choices(is_filled: bool, options: &Options) -> Vec<Choice> {
    let choice = |label: &str, blanks: Blanks| Choice {
        label: label.to_owned(),
        is_chosen: is_filled == (blanks == Blanks::Fill),
        action: Action::Reopen(Options {
            blanks: Some(blanks),
            ..options.clone()
        }),
    };
    vec![
        choice("Repeats the name above", Blanks::Fill),
        choice("Is skipped", Blanks::Skip),
    ]
}

/// Another parent may link to other ids, so those are guessed anew. The other roles stay as they are.
fn role_choices(role: Role, columns: &Columns, options: &Options) -> Vec<Choice> {
    let name_of = |role| Some(columns.names[columns.shape.column_of(role)?].clone());
    let choice = |(column, name): (usize, &String)| {
        let chosen = Some(name.clone());
        let keys = match role {
            Role::Parent => Keys {
                parent: chosen,
                ..Keys::default()
            },
            Role::Id => Keys {
                id: chosen,
                parent: name_of(Role::Parent),
                ..Keys::clone(&options.keys)
            },
            Role::Name => Keys {
                name: chosen,
                ..Keys::clone(&options.keys)
            },
        };
        Choice {
            label: name.clone(),
            is_chosen: columns.shape.column_of(role) == Some(column),
            action: Action::Reopen(Options {
                keys: Box::new(keys),
                levels: Vec::new(),
                ..options.clone()
            }),
        }
    };
    columns
        .names
        .iter()
        .take(MOST_CHOICES)
        .enumerate()
        .map(choice)
        .collect()
}
