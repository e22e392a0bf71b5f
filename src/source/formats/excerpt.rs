//! Shortens text from a file, which may be of any length, for a message or a name.

const EXCERPT_LETTERS: usize = 60;

/// The start of a text, short enough for a message.
pub fn excerpt(text: &str) -> String {
    shortened(text, EXCERPT_LETTERS)
}

/// The first letters of a text, with an ellipsis if there were more.
pub fn shortened(text: &str, most_letters: usize) -> String {
    match text.char_indices().nth(most_letters) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}
