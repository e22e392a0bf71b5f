//! Reads TOML, which is shown by its keys and values.

use std::io::BufRead;

use ::toml::{Table, Value};

use super::document::KeyValueBuilder;
use super::lines::whole_text;
use super::{Confidence, Format, Head, Input, Reading};
use crate::source::{Position, Problem};

pub const TOML: Format = Format {
    names: &["toml"],
    input: Input::Text,
    sniff,
    read,
};

/// More than this share of the lines must be `[sections]` or `key = value`.
const MIN_TOML_LINE_SHARE: f32 = 0.5;

fn sniff(head: &Head<'_>) -> Confidence {
    let looks_right = head.share(is_toml_line) > MIN_TOML_LINE_SHARE && head.text.contains('=');
    let may_parse = || !head.is_whole || head.text.parse::<Table>().is_ok();
    Confidence::Likely.when(looks_right && may_parse())
}

fn is_toml_line(line: &str) -> bool {
    let is_section = line.starts_with('[') && line.trim_end().ends_with(']');
    is_section
        || line
            .split_once('=')
            .is_some_and(|(key, _)| is_key(key.trim()))
}

fn is_key(text: &str) -> bool {
    let is_allowed = |letter: char| letter.is_alphanumeric() || "_-.\"".contains(letter);
    !text.is_empty() && text.chars().all(is_allowed)
}

/// What is left to do in the walk over a document, which keeps its own stack.
enum Step {
    Visit { key: Option<String>, value: Value },
    Close,
}

fn read(input: &mut dyn BufRead, _: &Head<'_>, reading: &mut Reading<'_>) -> Result<(), Problem> {
    let text = whole_text(input)?;
    let document = Value::Table(parse(&text)?);

    let mut builder = KeyValueBuilder::new(1);
    let mut steps = vec![Step::Visit {
        key: None,
        value: document,
    }];
    while let Some(step) = steps.pop() {
        let Step::Visit { key, value } = step else {
            builder.close();
            continue;
        };
        if let Some(key) = &key {
            builder.key(key);
        }

        let inner_steps: Vec<Step> = match value {
            Value::Table(table) => table
                .into_iter()
                .map(|(key, value)| Step::Visit {
                    key: Some(key),
                    value,
                })
                .collect(),
            Value::Array(values) => values
                .into_iter()
                .map(|value| Step::Visit { key: None, value })
                .collect(),
            scalar => {
                let position = || Position::Path(key.unwrap_or_default());
                builder.scalar(reading, &scalar_text(scalar), position)?;
                continue;
            }
        };
        builder.open(reading)?;
        steps.push(Step::Close);
        steps.extend(inner_steps.into_iter().rev());
    }
    Ok(())
}

fn parse(text: &str) -> Result<Table, Problem> {
    text.parse().map_err(|error: ::toml::de::Error| {
        let offset = error.span().map_or(0, |span| span.start);
        let before = &text[..text.floor_char_boundary(offset)];
        Problem::new(error.message()).at(Position::after(before))
    })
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
