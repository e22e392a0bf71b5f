//! A list of flat objects, which is a table with keys for its columns.

use std::collections::HashMap;

use super::lexer::{Bracket, Lexer, Token};
use crate::source::Problem;
use crate::source::formats::table::Table;

pub fn read(lexer: &mut Lexer<'_>) -> Result<Table, Problem> {
    let (mut table, mut columns, mut records) = (Table::default(), HashMap::new(), 0);
    loop {
        match lexer.next()? {
            Token::Open(Bracket::Array) if lexer.depth() == 1 => {}
            Token::Close => {}
            Token::End => return Ok(table),
            Token::Open(Bracket::Object) => {
                records += 1;
                table.start_row(records);
                read_record(lexer, &mut table, &mut columns)?;
            }
            _ => return Err(Problem::new("expected a record, which is an object")),
        }
    }
}

fn read_record(
    lexer: &mut Lexer<'_>,
    table: &mut Table,
    columns: &mut HashMap<Vec<u8>, usize>,
) -> Result<(), Problem> {
    let mut cells = Vec::new();
    while lexer.next()? == Token::Key {
        let column = match columns.get(lexer.bytes()) {
            Some(&column) => column,
            None => *columns
                .entry(lexer.bytes().to_vec())
                .or_insert(table.add_column(&lexer.text())?),
        };
        match lexer.next()? {
            Token::Literal if lexer.bytes() == b"null" => {}
            Token::String | Token::Literal => cells.push((column, lexer.text().into_owned())),
            nested => lexer.skip(nested)?,
        }
    }
    cells.sort_by_key(|(column, _)| *column);
    cells
        .iter()
        .for_each(|(column, text)| table.push(*column, text));
    Ok(())
}
