//! Recognises text that holds no tree: prose, a log, a program, a mail or a certificate.
//!
//! Such text has commas, colons, slashes and indentation, so it would pass for a table, YAML, paths
//! or an outline. It opens as an outline, which shows every line, and the user is told.

use std::io::BufRead;

use super::marks::Item;
use super::{MARKDOWN, fields, machine, outline};
use crate::source::Problem;
use crate::source::formats::head::share;
use crate::source::formats::{Confidence, Format, Head, Input, Reading};

pub const PLAIN: Format = Format {
    names: &["plain"],
    input: Input::Text,
    sniff,
    read,
};

/// The share of the lines that must be sentences.
const PROSE_SHARE: f32 = 0.5;
/// Or the share of the lines whose sentence goes on in the next, however those are indented.
const WRAPPED_SHARE: f32 = 0.12;
/// With this share of the lines indented, sentences are the items of an outline.
const OUTLINE_INDENTED_SHARE: f32 = 0.4;
/// The share of the lines at the margin that must start like those of a log.
const LOG_SHARE: f32 = 0.5;

const MIN_SENTENCE_WORDS: usize = 7;
/// With a capital and a full stop, fewer words are enough.
const MIN_WHOLE_SENTENCE_WORDS: usize = 4;
const MIN_WRAPPED_BYTES: usize = 55;
/// A log's line has its time within so many bytes of its start.
const LOG_PREFIX_BYTES: usize = 64;
const LOG_LEVELS: [&str; 7] = [
    "INFO", "WARN", "WARNING", "ERROR", "DEBUG", "TRACE", "FATAL",
];
/// Android's log has one of these letters for the level, as in `W/System( 612): slow`.
const LEVEL_LETTERS: [&str; 6] = ["V", "D", "I", "W", "E", "F"];
/// Texts that are known by how they start, and what each is.
const KNOWN_STARTS: [(&str, &str); 3] = [
    ("-----BEGIN ", "a certificate or a key"),
    ("Traceback (most recent call last)", "a log"),
    ("diff --git ", "a patch"),
];
/// The shortest form of a commit's hash.
const MIN_HASH_DIGITS: usize = 7;

fn sniff(head: &Head<'_>) -> Confidence {
    Confidence::Likely.when(nature_of(head).is_some() && !head.has_named_columns())
}

fn read(
    input: &mut dyn BufRead,
    head: &Head<'_>,
    reading: &mut Reading<'_>,
) -> Result<(), Problem> {
    reading.format = "outline";
    if head.is_guess()
        && let Some(nature) = nature_of(head)
    {
        reading.warnings.doubt(Problem::new(format!(
            "no format fits it: it looks like {nature}, and is shown line by line; if it holds a \
             tree, give --format"
        )));
    }
    outline::read(input, head, reading)
}

fn nature_of(head: &Head<'_>) -> Option<&'static str> {
    let is_indented = |line: &str| line.starts_with([' ', '\t']);
    let at_margin = head.lines().filter(|line| !is_indented(line));
    let starts_as_log = head.lines().take(2).any(is_log_line);
    let log_share = share(at_margin, is_log_line);
    let is_markdown = (MARKDOWN.sniff)(head) != Confidence::No;
    let has_comments_for_headings = is_markdown && machine::is_no_markdown(head);
    let lines: Vec<&str> = head.lines().collect();
    let is_wrapped =
        share(lines.array_windows(), |[line, next]| runs_on(line, next)) >= WRAPPED_SHARE;

    if starts_as_log && log_share >= LOG_SHARE {
        Some("a log")
    } else if machine::is_script(head) || has_comments_for_headings {
        Some("a program")
    } else if let Some(nature) = nature_by_start(head.text.trim_start()) {
        Some(nature)
    } else if head.share(is_at_line_of_file) >= LOG_SHARE {
        Some("the output of a search or a compiler")
    } else if fields::are_of_mail(&lines) {
        Some("a mail")
    } else if fields::are_repeated(&lines) {
        Some("a log or a list of records")
    } else if is_markdown {
        None
    } else if machine::is_program(head) {
        Some("a program")
    } else if is_wrapped
        || head.share(is_sentence) >= PROSE_SHARE
            && head.share(is_indented) < OUTLINE_INDENTED_SHARE
    {
        Some("prose")
    } else {
        None
    }
}

fn nature_by_start(text: &str) -> Option<&'static str> {
    if let Some(rest) = text.strip_prefix("commit ") {
        let digits = rest.bytes().take_while(u8::is_ascii_hexdigit).count();
        return (digits >= MIN_HASH_DIGITS).then_some("a log");
    }
    let known = KNOWN_STARTS
        .iter()
        .find(|(start, _)| text.starts_with(start));
    known.map(|&(_, nature)| nature)
}

/// As in `src/main.c:12: warning`. In a time, a digit comes before the first colon.
fn is_at_line_of_file(line: &str) -> bool {
    let parts: Vec<&str> = line.splitn(3, ':').collect();
    let [file, number, _] = parts[..] else {
        return false;
    };
    let is_file = file.contains(['.', '/'])
        && file.ends_with(char::is_alphabetic)
        && !file.contains([' ', ',', ';', '\t']);
    is_file && number.parse::<u32>().is_ok()
}

/// In a table a time is a cell of its own, and in a list of files it is part of a name.
fn is_log_line(line: &str) -> bool {
    if line.starts_with(['/', '.']) {
        return false;
    }
    let start = &line[..line.floor_char_boundary(LOG_PREFIX_BYTES)];
    let mut words = start
        .split([' ', '[', ']', ':'])
        .filter(|word| !word.is_empty());
    let has_level = words.next().is_some_and(|word| LOG_LEVELS.contains(&word));
    let has_uptime = start
        .strip_prefix('[')
        .and_then(|rest| rest.split_once(']'))
        .is_some_and(|(seconds, _)| seconds.contains('.') && seconds.trim().parse::<f64>().is_ok());
    let has_level_letter = start
        .split_once('/')
        .is_some_and(|(level, rest)| LEVEL_LETTERS.contains(&level) && rest.contains(": "));
    has_level || has_level_letter || has_uptime || has_time_before_words(start)
}

fn has_time_before_words(text: &str) -> bool {
    let is_time = |window: &[u8; 8]| {
        let shape = window.map(|byte| if byte.is_ascii_digit() { b'0' } else { byte });
        &shape == b"00:00:00"
    };
    let Some(start) = text.as_bytes().array_windows().position(is_time) else {
        return false;
    };
    let (before, time) = text.split_at(start);
    let after = time
        .trim_start_matches(|letter: char| letter.is_ascii_digit() || ":.,+-Z]".contains(letter));
    let after_zone = after.trim_start_matches([' ', 'A', 'P', 'M', 'U', 'T', 'C']);
    let is_cell = before.contains([',', ';', '\t', '|', '"'])
        || after_zone.starts_with([',', ';', '\t', '"']);
    let next_cell_was_taken = time[..time.len() - after.len()].ends_with(',');
    after.starts_with(' ') && !is_cell && !next_cell_was_taken
}

/// Whether a line was full, and its sentence goes on in the next.
fn runs_on(line: &str, next: &str) -> bool {
    let text = Item::parse(line.trim()).map_or(line, |item| item.text);
    let goes_on =
        next.trim_start().starts_with(char::is_lowercase) && Item::parse(next.trim()).is_none();
    let has_key = next
        .split_whitespace()
        .next()
        .is_some_and(|word| word.ends_with(':'));
    line.len() >= MIN_WRAPPED_BYTES && goes_on && !has_key && is_sentence(text)
}

/// A comma in prose has a space after it, and one between cells has none.
fn is_sentence(line: &str) -> bool {
    let line = line.trim();
    let has_cells = line.contains(['\t', '|']) || line.contains(" > ") || {
        let is_between_cells = |&[mark, next]: &[u8; 2]| {
            matches!(mark, b',' | b';') && next != b' ' && !next.is_ascii_digit()
        };
        line.as_bytes().array_windows().any(is_between_cells)
    };
    let separators = line.matches(['/', '\\']).count();
    let is_file_in_folder = separators == 1 && ends_in_extension(line);
    let has_folders = separators > 1 || is_file_in_folder;
    let is_path = has_folders && !line.contains("://");
    let has_key = line
        .split(' ')
        .next()
        .is_some_and(|word| word.ends_with(':'));
    if has_cells || is_path || has_key || Item::parse(line).is_some() {
        return false;
    }
    let is_whole = line.starts_with(char::is_uppercase) && line.ends_with(['.', '!', '?']);
    let min_words = if is_whole {
        MIN_WHOLE_SENTENCE_WORDS
    } else {
        MIN_SENTENCE_WORDS
    };
    let is_long = line.split_whitespace().count() >= min_words;
    is_long && !line.ends_with(|last: char| last.is_ascii_digit()) || line.contains('。')
}

fn ends_in_extension(line: &str) -> bool {
    let stem = line.trim_end_matches(|letter: char| letter.is_ascii_alphanumeric());
    stem.len() < line.len() && stem.ends_with('.')
}
