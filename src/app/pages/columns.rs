//! The page that says how a table was read, and changes it.

use crate::app::Action;
use crate::app::document::Document;
use crate::app::ui::{Choice, Form, Part};
use crate::source::{Columns, Options};

/// A wider table offers only its first columns here; `--path` reaches all.
const MOST_COLUMNS: usize = 60;

pub fn columns(shown: &Document) -> Form {
    let Some(columns) = &shown.info.columns else {
        return Form::new(
            "Columns",
            vec![Part::Text("This source is not a table.".to_owned())],
        );
    };
    let options = &shown.origin.options;
    let parts = vec![
        Part::Text(format!(
            "Read with {}.",
            columns.to_string().replace('`', "")
        )),
        Part::Choices {
            id: "level",
            title: "Levels, outermost first",
            choices: levels(&columns.names, columns.shape.levels(), options),
        },
        Part::Choices {
            id: "weight",
            title: "Weight",
            choices: weights(columns, options),
        },
    ];
    Form::new("Columns", parts)
}

/// A tap adds a column as the innermost level, or takes it out.
pub fn levels(names: &[String], current: &[usize], options: &Options) -> Vec<Choice> {
    let with_levels = |levels: Vec<usize>| {
        let levels = levels.iter().map(|&column| names[column].clone()).collect();
        Action::Reopen(Options {
            levels,
            ..options.clone()
        })
    };
    let toggles = names
        .iter()
        .take(MOST_COLUMNS)
        .enumerate()
        .map(|(column, name)| {
            let rank = current.iter().position(|&level| level == column);
            let others = current.iter().copied().filter(|&level| level != column);
            Choice {
                label: rank.map_or_else(|| name.clone(), |rank| format!("{}. {name}", rank + 1)),
                is_chosen: rank.is_some(),
                action: with_levels(others.chain(rank.is_none().then_some(column)).collect()),
            }
        });
    let guess = Choice {
        label: "As at first".to_owned(),
        is_chosen: false,
        action: with_levels(Vec::new()),
    };
    toggles
        .chain((!options.levels.is_empty()).then_some(guess))
        .collect()
}

fn weights(columns: &Columns, options: &Options) -> Vec<Choice> {
    let numeric = columns
        .numeric
        .iter()
        .take(MOST_COLUMNS)
        .map(|&column| Some(column));
    let choices = std::iter::once(None).chain(numeric).map(|column| {
        let name = column.map(|column| columns.names[column].as_str());
        Choice {
            label: name.unwrap_or("One for each").to_owned(),
            is_chosen: column == columns.weight,
            action: Action::Reopen(Options {
                weight: Some(name.unwrap_or("leaves").to_owned()),
                ..options.clone()
            }),
        }
    });
    choices.collect()
}
