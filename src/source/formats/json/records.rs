//! Reads a list of flat objects as a table: each object is a row, and each key a column.

use std::collections::HashMap;

use super::error::JsonError;
use super::lexer::{Bracket, Lexer, Token};
use crate::source::formats::table::Table;

pub fn read(lexer: &mut Lexer<'_>) -> Result<Table, JsonError> {
    let mut table = Table::default();
    let mut columns_by_key = HashMap::new();
    let mut row_number = 0;
    loop {
        match lexer.next()? {
            Token::Open(Bracket::Array) if lexer.depth() == 1 => {}
            Token::Close => {}
            Token::End => return Ok(table),
            Token::Open(Bracket::Object) => {
                row_number += 1;
                table.start_row(row_number);
                read_record(lexer, &mut table, &mut columns_by_key)?;
            }
            _ => return Err(JsonError::NotARecord),
        }
    }
}

/// Adds an object's scalars to the last row. Objects and arrays inside it are left out.
fn read_record(
    lexer: &mut Lexer<'_>,
    table: &mut Table,
    columns_by_key: &mut HashMap<Vec<u8>, usize>,
) -> Result<(), JsonError> {
    let mut cells = Vec::new();
    while lexer.next()? == Token::Key {
        let column = match columns_by_key.get(lexer.bytes()) {
            Some(&column) => column,
            None => {
                let column = table.add_column(&lexer.text())?;
                columns_by_key.insert(lexer.bytes().to_vec(), column);
                column
            }
        };
        match lexer.next()? {
            Token::Literal if lexer.bytes() == b"null" => {}
            Token::String | Token::Literal => cells.push((column, lexer.text().into_owned())),
            nested => lexer.skip(nested)?,
        }
    }

    // Keys come in any order, but a table takes its cells from left to right.
    cells.sort_by_key(|(column, _)| *column);
    for (column, text) in &cells {
        table.push(*column, text);
    }
    Ok(())
}
