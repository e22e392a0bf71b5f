//! Recognises text that is made of fields such as `Subject: Flour`, which would pass for YAML.

use std::collections::HashSet;

use crate::source::formats::head::share;

/// The share of the lines at the margin that must be fields whose name came before.
const REPEATED_FIELD_SHARE: f32 = 0.3;
/// A mail starts with at least two of these fields.
const MAIL_FIELDS: [&str; 6] = [
    "From",
    "To",
    "Subject",
    "Received",
    "Return-Path",
    "MIME-Version",
];
const MIN_MAIL_FIELDS: usize = 2;

/// Whether the lines start with a mail's header. In a mailbox, a `From ` line comes before that.
pub fn are_of_mail(lines: &[&str]) -> bool {
    let is_in_header =
        |line: &str| field_name(line).is_some() || is_continued(line) || line.starts_with("From ");
    let header = lines.iter().copied().take_while(|line| is_in_header(line));
    let names = header.filter_map(field_name);
    let mail_fields = names.filter(|name| MAIL_FIELDS.contains(name));
    mail_fields.count() >= MIN_MAIL_FIELDS
}

/// YAML has each key once in a document, and in an outline each such line has others under it.
pub fn are_repeated(lines: &[&str]) -> bool {
    let starts_with_fields = lines.iter().take(2).all(|line| field_name(line).is_some());
    let has_documents = lines.iter().any(|line| line.starts_with("---"));
    if !starts_with_fields || has_documents {
        return false;
    }

    let mut seen = HashSet::new();
    let mut repeats = Vec::new();
    for line in lines.iter().filter(|line| !is_continued(line)) {
        let is_repeat = field_name(line).is_some_and(|name| !seen.insert(name));
        repeats.push(is_repeat);
    }
    share(repeats, |is_repeat| is_repeat) >= REPEATED_FIELD_SHARE
}

/// The name of the field that starts at the margin of this line.
fn field_name(line: &str) -> Option<&str> {
    let (name, _) = line.split_once(": ")?;
    let is_allowed = |letter: char| letter.is_ascii_alphanumeric() || letter == '-';
    let is_word = name.starts_with(char::is_alphabetic) && name.chars().all(is_allowed);
    is_word.then_some(name)
}

/// An indented line belongs to the field above.
fn is_continued(line: &str) -> bool {
    line.starts_with([' ', '\t'])
}
