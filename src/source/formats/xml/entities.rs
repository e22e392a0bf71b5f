//! Expands references such as `&amp;` and `&#233;` in XML and HTML.
//!
//! Entities that a document defines itself are never expanded. So nothing is ever fetched, and a
//! document cannot grow.

use std::borrow::Cow;

use quick_xml::escape::unescape;

/// An `&` that starts no known reference stays as it is.
pub fn expand(text: &str) -> Cow<'_, str> {
    match unescape(text) {
        Ok(expanded) => expanded,
        Err(_) => Cow::Owned(expand_one_by_one(text)),
    }
}

/// The slow way, for a text in which some reference is unknown.
fn expand_one_by_one(text: &str) -> String {
    let mut pieces = text.split('&');
    let mut expanded = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let name_length = piece.find(';').map_or(0, |semicolon| semicolon + 1);
        let (name, rest) = piece.split_at(name_length);

        let reference = format!("&{name}");
        if reference == "&nbsp;" {
            expanded.push(' ');
        } else if let Ok(letter) = unescape(&reference) {
            expanded += &letter;
        } else {
            expanded += &reference;
        }
        expanded += rest;
    }
    expanded
}
