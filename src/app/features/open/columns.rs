//! The sheet that says how a table was read, and changes it.

use crate::app::action::Action;
use crate::app::ui::{Choice, Form, Part, level_choices};
use crate::app::workspace::Document;
use crate::source::{Columns, Options};

/// A wider table offers only its first columns here; `--path` reaches all.
const MOST_COLUMNS: usize = 60;

pub fn sheet(shown: &Document) -> Form {
    let Some(columns) = &shown.info.columns else {
        return Form::new("Columns", vec![Part::text("This source is not a table.")]);
    };
    let options = &shown.origin.options;
    let reading = columns.to_string().replace('`', "");
    let parts = vec![
        Part::Text(format!("Read with {reading}.")),
        Part::Choices {
            id: "level",
            title: "Levels, outermost first",
            choices: level_choices(
                &columns.names,
                MOST_COLUMNS,
                columns.shape.levels(),
                options,
            ),
        },
        Part::Choices {
            id: "weight",
            title: "Weight",
            choices: weight_choices(columns, options),
        },
    ];
    Form::new("Columns", parts)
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
    for &column in columns.numeric.iter().take(MOST_COLUMNS) {
        let name = &columns.names[column];
        choices.push(choice(name, Some(column), name));
    }
    choices
}
