//! TOML, shown by its keys and values.

use std::io::BufRead;

use ::toml::{Table, Value};

use super::keyed::Keyed;
use super::reading::whole_text;
use super::{Coding, Format, Head, Likeness, Reading};
use crate::source::{Position, Problem};

pub const TOML: Format = Format {
    names: &["toml"],
    coding: Coding::Text,
    sniff,
    read,
};

fn sniff(head: &Head<'_>) -> Likeness {
    let is_key = |key: &str| {
        !key.trim().is_empty()
            && key
                .trim()
                .chars()
                .all(|letter| letter.is_alphanumeric() || "_-.\"".contains(letter))
    };
    let is_toml = |line: &str| {
        line.starts_with('[') && line.trim_end().ends_with(']')
            || line.split_once('=').is_some_and(|(key, _)| is_key(key))
    };
    Likeness::Likely.when(
        head.share(is_toml) > 0.5
            && head.text.contains('=')
            && (!head.is_whole || head.text.parse::<Table>().is_ok()),
    )
}

enum Step {
    Value(Option<String>, Value),
    Close,
}

fn read(input: &mut dyn BufRead, _: &Head<'_>, reading: &mut Reading<'_>) -> Result<(), Problem> {
    let text = whole_text(input)?;
    let table: Table = text.parse().map_err(|error: ::toml::de::Error| {
        let before = &text[..text.floor_char_boundary(error.span().map_or(0, |span| span.start))];
        Problem::new(error.message()).at(Position::after(before))
    })?;
    let (mut keyed, mut steps) = (
        Keyed::new(false),
        vec![Step::Value(None, Value::Table(table))],
    );
    while let Some(step) = steps.pop() {
        let Step::Value(key, value) = step else {
            keyed.close();
            continue;
        };
        key.iter().for_each(|key| keyed.key(key));
        let inside: Vec<Step> = match value {
            Value::Table(table) => table
                .into_iter()
                .map(|(key, value)| Step::Value(Some(key), value))
                .collect(),
            Value::Array(values) => values
                .into_iter()
                .map(|value| Step::Value(None, value))
                .collect(),
            scalar => {
                keyed.scalar(reading, &scalar_text(scalar), || {
                    Position::Path(key.unwrap_or_default())
                })?;
                continue;
            }
        };
        keyed.open(reading)?;
        steps.push(Step::Close);
        steps.extend(inside.into_iter().rev());
    }
    Ok(())
}

fn scalar_text(value: Value) -> String {
    match value {
        Value::String(text) => text,
        Value::Integer(number) => number.to_string(),
        Value::Float(number) => number.to_string(),
        Value::Boolean(truth) => truth.to_string(),
        Value::Datetime(time) => time.to_string(),
        Value::Array(_) | Value::Table(_) => String::new(),
    }
}
