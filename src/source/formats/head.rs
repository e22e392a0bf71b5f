//! The start of a file, by which its format and dialect are guessed before it is read.

use std::borrow::Cow;
use std::io::{self, Read};

use super::lines::LINE_ENDS;
use crate::source::Options;

/// How much of a file the guesses look at.
pub const HEAD_BYTES: usize = 64 * 1024;
/// How many lines the guesses look at.
const HEAD_LINES: usize = 500;

/// The start of a file, and what the user has said about that file.
pub struct Head<'a> {
    pub text: Cow<'a, str>,
    /// Whether the file ends here.
    pub is_whole: bool,
    /// The format that the user asked for, or else the file's extension, in lower case.
    pub format_hint: &'a str,
    pub options: &'a Options,
}

impl<'a> Head<'a> {
    /// `bytes` is what [`read_head`] gave.
    pub fn new(bytes: &'a [u8], format_hint: &'a str, options: &'a Options) -> Self {
        Self {
            text: String::from_utf8_lossy(bytes),
            is_whole: bytes.len() < HEAD_BYTES,
            format_hint,
            options,
        }
    }

    /// The first lines that are neither blank nor cut short.
    pub fn lines(&self) -> impl Iterator<Item = &str> + Clone {
        let whole_lines = match self.text.rfind(LINE_ENDS) {
            Some(end) if !self.is_whole => &self.text[..end],
            _ => &self.text[..],
        };
        whole_lines
            .split(LINE_ENDS)
            .filter(|line| !line.trim().is_empty())
            .take(HEAD_LINES)
    }

    /// The share of those lines, comments aside, that pass a test: from 0 to 1.
    pub fn share(&self, passes: impl Fn(&str) -> bool) -> f32 {
        let lines = self.lines().filter(|line| !line.starts_with('#'));
        let passing = lines.clone().filter(|line| passes(line)).count();
        passing as f32 / lines.count().max(1) as f32
    }
}

/// Reads the first [`HEAD_BYTES`], or all of a shorter input.
pub fn read_head(input: impl Read) -> io::Result<Vec<u8>> {
    let mut head = Vec::new();
    input.take(HEAD_BYTES as u64).read_to_end(&mut head)?;
    Ok(head)
}
