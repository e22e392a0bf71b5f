//! Links rows that are numbered as the sections of a document are: `2`, `2.1`, `2.1.3`.

use std::collections::HashMap;

use super::Table;

const SEPARATORS: [char; 2] = ['.', '-'];
/// A longer part is a word, a year, or the cents of an amount.
const MAX_PART_BYTES: usize = 4;
const MAX_PARTS: usize = 64;

/// The number at the start of a cell, without the `.` or `.0` that may end it, and the rest.
pub fn split(cell: &str) -> Option<(&str, &str)> {
    let (word, rest) = cell.split_once(char::is_whitespace).unwrap_or((cell, ""));
    let mut number = word.trim_end_matches(['.', ')']);
    while let Some(shorter) = number
        .strip_suffix(".0")
        .or_else(|| number.strip_suffix(".00"))
    {
        number = shorter;
    }

    let is_part = |part: &str| {
        let is_short = (1..=MAX_PART_BYTES).contains(&part.len());
        let is_word = part.len() > 1
            && part.bytes().all(|byte| byte.is_ascii_alphabetic())
            && !part.bytes().all(|byte| b"IVX".contains(&byte));
        is_short && part.bytes().all(|byte| byte.is_ascii_alphanumeric()) && !is_word
    };
    let mut parts = number.split(SEPARATORS);
    let is_number = parts.by_ref().take(MAX_PARTS).all(is_part) && parts.next().is_none();
    is_number.then_some((number, rest.trim_start()))
}

/// The number without its last part.
pub fn parent_of(number: &str) -> Option<&str> {
    Some(number.rsplit_once(SEPARATORS)?.0)
}

/// A spreadsheet takes `1.10` for a fraction, and turns it into `1.1`.
pub fn as_fraction(number: &str) -> &str {
    if number.contains('.') {
        number.trim_end_matches('0')
    } else {
        number
    }
}

/// The index of each row's parent. A row without a number lies under the last one that has one.
pub fn find_parents(table: &Table, column: usize) -> Vec<Option<usize>> {
    let number_of = |index: usize| Some(split(table.row(index).get(column))?.0);
    let mut rows_by_number = HashMap::new();
    for index in (0..table.row_count()).rev() {
        rows_by_number.extend(number_of(index).map(|number| (number, index)));
    }

    let mut parents = Vec::with_capacity(table.row_count());
    let mut last_numbered = None;
    for index in 0..table.row_count() {
        let Some(number) = number_of(index) else {
            parents.push(last_numbered);
            continue;
        };
        // Of two rows with one number, the later one counts from here on.
        rows_by_number.insert(number, index);
        last_numbered = Some(index);

        let mut ancestors = std::iter::successors(parent_of(number), |&outer| parent_of(outer));
        let parent = ancestors.find_map(|outer| {
            let row = rows_by_number.get(outer);
            row.or_else(|| rows_by_number.get(as_fraction(outer)))
        });
        parents.push(parent.copied());
    }
    parents
}
