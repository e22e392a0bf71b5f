//! Tells a command's results from all else that a terminal shows: colours, prompts and errors.

use std::borrow::Cow;
use std::io::BufRead;

use crate::source::formats::excerpt::shortened;
use crate::source::formats::lines::each_line;
use crate::source::formats::{Head, Reading};
use crate::source::{Position, Problem};

const ESCAPE: char = '\x1b';
/// How the messages of the commands that list things start.
const ERROR_STARTS: [&str; 16] = [
    "du: ",
    "gdu: ",
    "ls: ",
    "find: ",
    "tar: ",
    "wc: ",
    "rsync: ",
    "sudo: ",
    "[sudo] ",
    "npm ERR!",
    "npm error",
    "npm WARN",
    "npm warn",
    "warning: ",
    "/usr/bin/du: ",
    "/bin/du: ",
];
/// What `du`, `ls` and `wc` call a total, in the commonest languages.
pub const TOTALS: [&str; 11] = [
    "total",
    "insgesamt",
    "totale",
    "totaal",
    "totalt",
    "razem",
    "итого",
    "合計",
    "总计",
    "总用量",
    "합계",
];
/// What ends the prompt of a shell.
const PROMPT_ENDS: [&str; 5] = ["$ ", "% ", "# ", "> ", "❯ "];
const COMMANDS: [&str; 16] = [
    "du", "ls", "tree", "find", "sudo", "npm", "cargo", "yarn", "pnpm", "mvn", "aws", "tar",
    "unzip", "dir", "wc", "rclone",
];
const PADDED_SHARE: f32 = 0.5;
const ERROR_LETTERS: usize = 200;

/// The first lines that are results, without their colours.
pub fn result_lines<'a>(head: &'a Head<'_>) -> Vec<Cow<'a, str>> {
    let lines = head.lines().map(|line| without_colors(line.trim_end()));
    lines
        .filter(|line| !is_error(line) && !is_prompt(line))
        .collect()
}

/// Calls `read_line` with every line that is a result or blank. An error is passed on as a warning,
/// as what the command could not read is missing from the tree.
pub fn each_result_line(
    input: &mut dyn BufRead,
    head: &Head<'_>,
    reading: &mut Reading<'_>,
    mut read_line: impl FnMut(&str, usize, &mut Reading<'_>) -> Result<(), Problem>,
) -> Result<(), Problem> {
    // A name may end in a space, but if most lines do, that is the rest of the terminal's width.
    let is_padded = head.share(|line| line.ends_with(' ')) > PADDED_SHARE;
    each_line(input, |line, number| {
        let line = without_colors(if is_padded { line.trim_end() } else { line });
        if is_error(&line) {
            let message = shortened(line.trim(), ERROR_LETTERS);
            reading.warnings.add(Position::Line(number), message);
        } else if !is_prompt(&line) {
            read_line(&line, number, reading)?;
        }
        Ok(())
    })
}

pub fn is_error(line: &str) -> bool {
    ERROR_STARTS.iter().any(|start| line.starts_with(start))
}

/// Such as `$ du -h` or `me@host:~/music$ ls -R`, and the bare prompt that follows the output.
fn is_prompt(line: &str) -> bool {
    let could_start_prompt = |first: char| first.is_alphabetic() || "$%#>❯~[(".contains(first);
    if !line.starts_with(could_start_prompt) || line.contains('\t') {
        return false;
    }
    let is_prompt_text = |text: &str| text.is_empty() || text.contains(['@', ':', '~']);
    if let Some(text) = line.trim_end().strip_suffix('$') {
        return is_prompt_text(text) && !text.starts_with('[');
    }
    PROMPT_ENDS.iter().any(|end| {
        line.split_once(end).is_some_and(|(text, typed)| {
            let command = typed.split(' ').next().unwrap_or_default();
            is_prompt_text(text) && COMMANDS.contains(&command)
        })
    })
}

/// Takes out sequences such as `ESC[01;34m`.
pub fn without_colors(line: &str) -> Cow<'_, str> {
    if !line.contains(ESCAPE) {
        return Cow::Borrowed(line);
    }
    let mut pieces = line.split(ESCAPE);
    let mut plain = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let is_parameter = |letter: char| letter.is_ascii_digit() || letter == ';';
        let rest = piece.strip_prefix('[').and_then(|sequence| {
            sequence
                .trim_start_matches(is_parameter)
                .strip_prefix(['m', 'K'])
        });
        plain += rest.unwrap_or(piece);
    }
    Cow::Owned(plain)
}

/// Undoes the escapes with which commands print names outside UTF-8 locales: `caf\303\251\ noir`.
pub fn unescaped(name: &str) -> Cow<'_, str> {
    if !name.contains('\\') {
        return Cow::Borrowed(name);
    }
    let mut bytes = Vec::new();
    let mut rest = name.as_bytes();
    loop {
        let (byte, after) = match rest {
            [
                b'\\',
                high @ b'0'..=b'3',
                middle @ b'0'..=b'7',
                low @ b'0'..=b'7',
                after @ ..,
            ] => (
                (high - b'0') << 6 | (middle - b'0') << 3 | (low - b'0'),
                after,
            ),
            [b'\\', b' ', after @ ..] => (b' ', after),
            [byte, after @ ..] => (*byte, after),
            [] => break,
        };
        bytes.push(byte);
        rest = after;
    }
    String::from_utf8(bytes).map_or(Cow::Borrowed(name), Cow::Owned)
}

/// The first word of a text, and the rest with the white space between them.
pub fn first_word(text: &str) -> (&str, &str) {
    let text = text.trim_start();
    text.split_at(text.find(char::is_whitespace).unwrap_or(text.len()))
}
