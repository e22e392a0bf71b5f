//! Makes any name safe to show. A file's name may hold characters that would break the line, move
//! a terminal's cursor, or reverse what follows so that `gpj.exe` reads as a picture's name.

use std::borrow::Cow;

/// Text that is safe on one line of a screen, a terminal or an SVG file.
pub fn printable(text: &str) -> Cow<'_, str> {
    if text.chars().all(|letter| replacement(letter).is_none()) {
        return Cow::Borrowed(text);
    }
    text.chars()
        .map(|letter| replacement(letter).unwrap_or(letter))
        .collect()
}

/// What is shown instead of a character that is not safe.
fn replacement(letter: char) -> Option<char> {
    match letter {
        // Tabs, and the ends of lines and paragraphs.
        '\t' | '\n' | '\r' | '\u{2028}' | '\u{2029}' => Some(' '),
        // The controls of the direction of writing.
        '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => Some(char::REPLACEMENT_CHARACTER),
        // XML does not allow these.
        '\u{fffe}' | '\u{ffff}' => Some(char::REPLACEMENT_CHARACTER),
        _ if letter.is_control() => Some(char::REPLACEMENT_CHARACTER),
        _ => None,
    }
}
