//! Keeps a spreadsheet from running a name such as `=1+1` as a formula.
//!
//! An export puts a `'` before such a name, and the readers take it off again. The same guard
//! keeps a name that is empty, or has white space at an end, from being dropped or trimmed.

use std::borrow::Cow;

const GUARD: char = '\'';
const FORMULA_STARTS: [char; 4] = ['=', '+', '-', '@'];

/// Text as a CSV cell that no spreadsheet takes for a formula, and that reads back unchanged.
pub fn guarded(text: &str) -> Cow<'_, str> {
    if needs_guard(text) {
        Cow::Owned(format!("{GUARD}{text}"))
    } else {
        Cow::Borrowed(text)
    }
}

/// The text behind a cell's guard, if it has one.
pub fn strip_guard(cell: &str) -> Option<&str> {
    cell.strip_prefix(GUARD).filter(|text| needs_guard(text))
}

/// A text that looks guarded already needs a guard too, or it would lose its own `'`.
fn needs_guard(text: &str) -> bool {
    let bare = text.trim_start_matches(GUARD);
    bare.is_empty() || bare.starts_with(FORMULA_STARTS) || bare.trim() != bare
}
