//! Chooses the format that a file is read as.
//!
//! Neither the extension nor the content can be trusted alone: a `.txt` may hold the output of
//! `du`, a pipe has no name at all, and a short YAML file is also a fine outline. So each format
//! states its [`Confidence`] in the start of the file, and the first of these that applies wins:
//!
//! 1. the format that the user asked for;
//! 2. a format that is certain;
//! 3. the format that the extension names;
//! 4. the most confident of the others.

use super::{FORMATS, Format, Head, Input, format_names};

/// A text may hold this many control characters, however short it is.
const CONTROLS_ALWAYS_ALLOWED: usize = 4;
/// A longer text may hold one control character in this many bytes.
const BYTES_PER_ALLOWED_CONTROL: usize = 50;

/// Files that people try and that cannot be read: how each starts, and what to say of it.
const UNREADABLE_KINDS: [(&[u8], &str); 6] = [
    (
        b"\xd0\xcf\x11\xe0",
        "an old Office file, or one with a password; save a sheet as .xlsx, .ods or .csv",
    ),
    (
        b"\xbfncduEX1",
        "in the binary format of ncdu; `ncdu -f FILE -o FILE.json` converts it",
    ),
    (
        b"7z\xbc\xaf\x27\x1c",
        "a 7z archive; `7z l -ba FILE | erelt -` shows what is in it",
    ),
    (b"Rar!\x1a\x07", "a RAR archive; only zip and tar open"),
    (b"%PDF-", "a PDF, which holds no tree that can be read"),
    (
        b"SQLite format 3\0",
        "an SQLite database; export a table as CSV",
    ),
];

/// How well the start of a file fits a format.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Confidence {
    No,
    Possible,
    Likely,
    /// Overrules the file's extension.
    Certain,
}

impl Confidence {
    /// This confidence if the condition holds, and else none.
    pub fn when(self, condition: bool) -> Self {
        if condition { self } else { Self::No }
    }
}

/// What speaks for a format, from the weakest to the strongest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Evidence {
    Content(Confidence),
    Extension(Confidence),
    CertainContent,
}

#[derive(Debug, thiserror::Error)]
pub enum DetectionError {
    #[error("`{name}` is not a format; use one of {}", format_names().join(", "))]
    UnknownFormat { name: String },
    #[error("it is empty")]
    Empty,
    #[error("it is not text, or any other kind of file that holds a tree")]
    NotText,
    #[error("it is {0}")]
    UnreadableKind(&'static str),
}

/// The format of a file that must not be decoded, if it is such a file.
pub fn binary_format(head: &Head<'_>) -> Result<Option<&'static Format>, DetectionError> {
    for (magic, kind) in UNREADABLE_KINDS {
        if head.bytes.starts_with(magic) {
            return Err(DetectionError::UnreadableKind(kind));
        }
    }
    Ok(best_format(head, Input::Bytes))
}

/// The format of a file that has been decoded to UTF-8.
pub fn text_format(head: &Head<'_>) -> Result<&'static Format, DetectionError> {
    if let Some(name) = &head.options.format
        && !format_names().contains(&head.format_hint)
    {
        return Err(DetectionError::UnknownFormat { name: name.clone() });
    }
    if head.text.trim().is_empty() {
        return Err(DetectionError::Empty);
    }
    if is_binary(&head.text) {
        return Err(DetectionError::NotText);
    }
    best_format(head, Input::Text).ok_or(DetectionError::NotText)
}

fn best_format(head: &Head<'_>, input: Input) -> Option<&'static Format> {
    let mut candidates = FORMATS
        .into_iter()
        .filter(|format| format.input == input || format.input == Input::Either);
    if head.options.format.is_some() {
        return candidates.find(|format| format.names.contains(&head.format_hint));
    }

    let mut best = None;
    let mut best_evidence = Evidence::Content(Confidence::No);
    for format in candidates {
        let evidence = evidence_for(format, head, input);
        if evidence > best_evidence {
            best = Some(format);
            best_evidence = evidence;
        }
    }
    best
}

/// An extension counts only for text: a binary format has to be recognised by its content.
fn evidence_for(format: &Format, head: &Head<'_>, input: Input) -> Evidence {
    let has_extension = input == Input::Text && format.names.contains(&head.format_hint);
    match (format.sniff)(head) {
        Confidence::Certain => Evidence::CertainContent,
        confidence if has_extension => Evidence::Extension(confidence),
        confidence => Evidence::Content(confidence),
    }
}

/// Whether there are more control characters than a text would have. A zero may end a line, so
/// zeros count only in pairs.
pub fn is_binary(text: &str) -> bool {
    let is_unusual = |letter: &char| {
        letter.is_control() && !matches!(letter, '\t' | '\n' | '\r' | '\0' | '\x0c' | '\x1b')
    };
    let controls = text.chars().filter(is_unusual).count() + text.matches("\0\0").count();
    controls > CONTROLS_ALWAYS_ALLOWED && controls * BYTES_PER_ALLOWED_CONTROL > text.len()
}
