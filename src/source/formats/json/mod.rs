//! JSON and JSON Lines. The keys near the start of a file say which shape of tree it holds.

mod lexer;
mod ncdu;
mod nested;
mod records;

use std::io::BufRead;

pub use ncdu::NCDU;

use super::keyed::Keyed;
use super::table::is_parent_header;
use super::{Coding, Format, Head, Likeness, Reading};
use crate::source::Problem;
use lexer::{Bracket, Lexer, Token};

pub const JSON: Format = Format {
    names: &["json", "jsonl", "ndjson", "tree-json"],
    coding: Coding::Text,
    sniff,
    read,
};

fn sniff(head: &Head<'_>) -> Likeness {
    let preview = Preview::of(head);
    match head.text.trim_start().chars().next() {
        Some('{' | '[') if preview.has_key || preview.is_sound => Likeness::Certain,
        Some('{') => Likeness::Likely,
        _ => Likeness::No,
    }
}

fn read(
    mut input: &mut dyn BufRead,
    head: &Head<'_>,
    reading: &mut Reading<'_>,
) -> Result<(), Problem> {
    let preview = Preview::of(head);
    let mut lexer = Lexer::new(&mut input);
    let has = |key: &str| preview.record_keys.iter().any(|known| known == key);
    let is_list = preview.is_array || preview.top_level_values > 1;
    let is_flat = !preview.has_children && !preview.has_nesting;
    let is_linked = preview.record_keys.iter().any(|key| is_parent_header(key));
    let is_lone_node = !is_list
        && has("name")
        && preview
            .record_keys
            .iter()
            .all(|key| ["name", "value", "size"].contains(&key.as_str()));
    let result = if preview.is_array && has("type") && (has("contents") || has("directories")) {
        (reading.format, lexer.is_lenient) = ("tree-json", true);
        nested::read(&mut lexer, nested::Dialect::Tree, reading)
    } else if is_list
        && !preview.has_children
        && (is_linked
            || !head.options.levels.is_empty()
            || is_flat && (has("path") || !preview.is_array))
    {
        reading.format = if preview.is_array {
            "json-records"
        } else {
            "jsonl"
        };
        let table = records::read(&mut lexer).map_err(|problem| problem.at(lexer.position()))?;
        return table.build(super::number::Decimal::Point.into(), reading);
    } else if preview.has_children
        || is_flat && (is_lone_node || is_list && has("name") && (has("value") || has("size")))
    {
        nested::read(&mut lexer, nested::Dialect::D3, reading)
    } else {
        reading.format = "json-document";
        read_document(
            &mut lexer,
            Keyed::new(preview.top_level_values > 1),
            reading,
        )
    };
    result.map_err(|problem| problem.at(lexer.position()))
}

fn read_document(
    lexer: &mut Lexer<'_>,
    mut keyed: Keyed,
    reading: &mut Reading<'_>,
) -> Result<(), Problem> {
    loop {
        match lexer.next()? {
            Token::Open(_) => keyed.open(reading)?,
            Token::Close => keyed.close(),
            Token::Key => keyed.key(&lexer.text()),
            Token::String | Token::Literal => {
                keyed.scalar(reading, &lexer.text(), || lexer.position())?;
            }
            Token::End => return Ok(()),
        }
    }
}

/// What the start of a file shows of its records: its top-level objects, or those in its array.
#[derive(Default)]
struct Preview {
    is_array: bool,
    top_level_values: usize,
    /// In lower case.
    record_keys: Vec<String>,
    has_key: bool,
    has_children: bool,
    /// Whether a record holds an object or array other than its children or a chart's styling.
    has_nesting: bool,
    /// Whether it parses up to its end.
    is_sound: bool,
}

impl Preview {
    fn of(head: &Head<'_>) -> Self {
        let (mut preview, mut bytes, mut key) =
            (Self::default(), head.text.as_bytes(), String::new());
        let mut lexer = Lexer::new(&mut bytes);
        lexer.is_lenient = true;
        preview.is_array = head.text.trim_start().starts_with('[');
        let record_depth = 1 + usize::from(preview.is_array);
        preview.is_sound = loop {
            match lexer.next() {
                Ok(Token::End) => break true,
                Err(problem) => {
                    break problem.cause.ends_with("the file ends") || lexer.depth() > 1000;
                }
                Ok(Token::Open(_)) if lexer.depth() == 1 => preview.top_level_values += 1,
                Ok(Token::Open(Bracket::Array))
                    if lexer.depth() == record_depth + 1 && key == "children" =>
                {
                    preview.has_children = true;
                }
                Ok(Token::Open(_)) if lexer.depth() == record_depth + 1 => {
                    preview.has_nesting |= !["itemstyle", "label"].contains(&key.as_str());
                }
                Ok(Token::Key) => {
                    preview.has_key = true;
                    key = lexer.text().to_lowercase();
                    if lexer.depth() == record_depth
                        && preview.record_keys.len() < 256
                        && !preview.record_keys.contains(&key)
                    {
                        preview.record_keys.push(key.clone());
                    }
                }
                Ok(_) => {}
            }
        };
        preview
    }
}
