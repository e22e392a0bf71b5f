//! Reads a list of flat objects as a table: each object is a row, and each key a column.

use std::collections::HashMap;

use super::nesting::CHILDREN;
use super::sample::Value;
use super::tokens::{Bracket, Token, Tokens};
use crate::source::formats::table::{Table, TooManyColumns};
use crate::source::{Options, Problem};

#[derive(Debug, thiserror::Error)]
#[error(
    "expected a record, which is an object; --format json-document or yaml-document shows any document"
)]
struct NotARecord;

/// Reads one list, or at the top level of a file all that follows.
pub fn read(tokens: &mut impl Tokens, options: &Options) -> Result<Table, Problem> {
    let children_key = options.keys.children.as_deref().unwrap_or(CHILDREN);
    let outer_depth = tokens.depth();
    let mut rows = Rows::default();
    loop {
        match tokens.next()? {
            Token::Open(Bracket::Array) if tokens.depth() == outer_depth + 1 => {}
            Token::Close if outer_depth == 0 => {}
            Token::Close | Token::End => return Ok(rows.table),
            Token::Open(Bracket::Object) => read_record(tokens, children_key, &mut rows)?,
            _ => return Err(Problem::new(NotARecord)),
        }
    }
}

/// The table that some sampled objects make.
pub fn of_sample(records: &[Value<'_>]) -> Table {
    let mut rows = Rows::default();
    for record in records {
        for field in record.members() {
            if let Ok(column) = rows.column(field.key()) {
                rows.cells.push((column, field.text().to_owned()));
            }
        }
        rows.end_row();
    }
    rows.table
}

/// Takes an object's scalars, and its list of children. Other objects and lists in it are left out.
fn read_record(
    tokens: &mut impl Tokens,
    children_key: &str,
    rows: &mut Rows,
) -> Result<(), Problem> {
    while tokens.next()? == Token::Key {
        let holds_children = tokens.bytes().eq_ignore_ascii_case(children_key.as_bytes());
        let column = rows.column(&tokens.text()).map_err(Problem::new)?;
        match tokens.next()? {
            Token::Null => {}
            Token::String | Token::Literal => rows.cells.push((column, tokens.text().into_owned())),
            Token::Open(Bracket::Array) if holds_children => {
                rows.cells.push((column, read_ids(tokens)?));
            }
            nested => _ = tokens.skip(nested)?,
        }
    }
    rows.end_row();
    Ok(())
}

/// The scalars in the rest of a list, each on a line.
fn read_ids(tokens: &mut impl Tokens) -> Result<String, Problem> {
    let mut ids = Vec::new();
    loop {
        match tokens.next()? {
            Token::Close | Token::End => return Ok(ids.join("\n")),
            Token::String | Token::Literal => ids.push(tokens.text().into_owned()),
            other => _ = tokens.skip(other)?,
        }
    }
}

/// A table that grows a column for each new key.
#[derive(Default)]
struct Rows {
    table: Table,
    columns_by_key: HashMap<String, usize>,
    /// Those of the row that is being read.
    cells: Vec<(usize, String)>,
    count: usize,
}

impl Rows {
    fn column(&mut self, key: &str) -> Result<usize, TooManyColumns> {
        if let Some(&column) = self.columns_by_key.get(key) {
            return Ok(column);
        }
        let column = self.table.add_column(key)?;
        self.columns_by_key.insert(key.to_owned(), column);
        Ok(column)
    }

    /// Keys come in any order, but a table takes its cells from left to right.
    fn end_row(&mut self) {
        self.count += 1;
        self.cells.sort_by_key(|(column, _)| *column);
        self.cells.dedup_by_key(|(column, _)| *column);
        for (column, text) in self.cells.drain(..) {
            self.table.push(column, &text);
        }
        self.table.end_row(self.count);
    }
}
