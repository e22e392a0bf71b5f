//! The start of a file, by which its format and dialect are guessed before it is read.

use std::borrow::Cow;
use std::fs::File;
use std::io::{self, Read};

use memchr::memrchr3;

use super::lines::LINE_ENDS;
use crate::source::Options;

/// How much of a file the guesses look at.
pub const HEAD_BYTES: usize = 64 * 1024;
/// How many lines the guesses look at.
const HEAD_LINES: usize = 500;
pub const CODE_FENCE: &str = "```";

/// The start of a file, and what the user has said about that file.
pub struct Head<'a> {
    pub bytes: &'a [u8],
    pub text: Cow<'a, str>,
    /// Whether the file ends here.
    pub is_whole: bool,
    /// The format that the user asked for, or else the file's extension, in lower case.
    pub format_hint: &'a str,
    pub options: &'a Options,
    /// The whole file, if a reader may jump about in it in place of reading its input.
    pub file: Option<&'a File>,
}

impl<'a> Head<'a> {
    /// `bytes` is what [`read_head`] gave.
    pub fn new(bytes: &'a [u8], format_hint: &'a str, options: &'a Options) -> Self {
        Self {
            bytes,
            text: String::from_utf8_lossy(bytes),
            is_whole: bytes.len() < HEAD_BYTES,
            format_hint,
            options,
            file: None,
        }
    }

    /// Whether the format is left for erelt to guess.
    pub fn is_guess(&self) -> bool {
        self.options.format.is_none()
    }

    /// Whether the user has named columns, which only a table has.
    pub fn has_named_columns(&self) -> bool {
        !self.options.levels.is_empty() || !self.options.keys.is_empty()
    }

    /// The text without a last line that is cut short.
    pub fn whole_lines(&self) -> &str {
        let [one, another, third] = LINE_ENDS.map(|end| end as u8);
        match memrchr3(one, another, third, self.text.as_bytes()) {
            Some(end) if !self.is_whole => &self.text[..end],
            _ => &self.text[..],
        }
    }

    /// The first lines that are neither blank nor cut short.
    pub fn lines(&self) -> impl Iterator<Item = &str> + Clone {
        self.whole_lines()
            .split(LINE_ENDS)
            .filter(|line| !line.trim().is_empty())
            .take(HEAD_LINES)
    }

    /// The share of those lines, comments aside, that pass a test: from 0 to 1.
    pub fn share(&self, passes: impl Fn(&str) -> bool) -> f32 {
        share(self.lines().filter(|line| !line.starts_with('#')), passes)
    }
}

/// The share of these items that pass a test: from 0 to 1.
pub fn share<T>(items: impl IntoIterator<Item = T>, passes: impl Fn(T) -> bool) -> f32 {
    let mut all: usize = 0;
    let mut passing: usize = 0;
    for item in items {
        all += 1;
        passing += usize::from(passes(item));
    }
    passing as f32 / all.max(1) as f32
}

/// Reads the first [`HEAD_BYTES`], or all of a shorter input.
pub fn read_head(input: impl Read) -> io::Result<Vec<u8>> {
    let mut head = Vec::new();
    input.take(HEAD_BYTES as u64).read_to_end(&mut head)?;
    Ok(head)
}

/// A short text that was copied from a chat or a README may still have its fence around it. The lines
/// of that become blank, so that the others keep their numbers.
pub fn without_code_fence(head: Vec<u8>) -> Vec<u8> {
    let text = str::from_utf8(&head).unwrap_or_default();
    let inside = text
        .trim_end()
        .strip_prefix(CODE_FENCE)
        .and_then(|rest| rest.strip_suffix(CODE_FENCE));
    match inside.and_then(|inside| inside.get(inside.find(LINE_ENDS)?..)) {
        Some(lines) if head.len() < HEAD_BYTES && !lines.contains(CODE_FENCE) => lines.into(),
        _ => head,
    }
}
