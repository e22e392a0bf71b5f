//! The system's errors as a part of a sentence.

use std::io;

/// What the system says of an error, without the "(os error 2)" that means nothing to the user, and
/// without the full stop that Windows adds.
pub fn describe_io_error(error: &io::Error) -> String {
    let text = error.to_string();
    match text.split_once(" (os error") {
        Some((message, _code)) => tidy(message),
        None => text,
    }
}

/// Some of Windows' messages have a gap for the name of the file.
fn tidy(message: &str) -> String {
    let sentence = message.trim_end().trim_end_matches('.');
    sentence.replace("%1", "the file")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_error_of_the_system_is_told_in_words_alone() {
        let error = std::fs::metadata("no such file").unwrap_err();
        let text = describe_io_error(&error);
        assert!(text.contains(' '), "{text}");
        assert!(text.ends_with(char::is_alphabetic), "{text}");
        assert!(!text.contains("os error"), "{text}");
        assert_eq!(
            tidy("Bad EXE format for %1."),
            "Bad EXE format for the file"
        );
    }
}
