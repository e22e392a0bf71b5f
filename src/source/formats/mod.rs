//! The file formats, and how one is recognised. A format is a module with one [`Format`] in it,
//! and a line in [`FORMATS`].

mod json;
mod keyed;
mod lines;
mod newick;
pub mod number;
mod reading;
pub mod ron_tree;
pub mod table;
mod text;
mod toml;
mod unpack;
mod xml;
mod yaml;

use std::io::{BufRead, BufReader, Cursor, Read};

pub use table::Columns;

use super::decode::Decoded;
use super::{Loaded, Options, Problem, Progress};
use reading::Reading;

/// Where two formats are equally likely, the earlier one wins.
const FORMATS: [&Format; 15] = [
    &json::NCDU,
    &table::XLSX,
    &json::JSON,
    &ron_tree::RON,
    &xml::XML,
    &newick::NEWICK,
    &text::M3U,
    &toml::TOML,
    &yaml::YAML,
    &text::DU,
    &text::KRONA,
    &text::PATHS,
    &table::CSV,
    &text::MARKDOWN,
    &text::OUTLINE,
];

/// How much of a file detection looks at.
const HEAD_BYTES: u64 = 64 * 1024;

pub struct Format {
    /// The format's name, and after it others that `--format` takes. All count as extensions.
    names: &'static [&'static str],
    coding: Coding,
    sniff: fn(&Head<'_>) -> Likeness,
    read: fn(&mut dyn BufRead, &Head<'_>, &mut Reading<'_>) -> Result<(), Problem>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Coding {
    /// The reader gets UTF-8, whatever the file was saved in.
    Text,
    Bytes,
    /// As it is, unless it can only be recognised once it is decoded.
    Either,
}

/// How much the start of a file looks like a format.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Likeness {
    No,
    Possible,
    Likely,
    /// Overrules the file's extension.
    Certain,
}

impl Likeness {
    fn when(self, condition: bool) -> Self {
        if condition { self } else { Self::No }
    }
}

/// The start of a file.
struct Head<'a> {
    text: &'a str,
    is_whole: bool,
    /// The format that the user asked for, or else the file's extension, in lower case.
    label: &'a str,
    options: &'a Options,
}

impl Head<'_> {
    /// The first lines that are neither blank nor cut short.
    fn lines(&self) -> impl Iterator<Item = &str> + Clone {
        let whole = self
            .text
            .rfind(lines::ENDS)
            .filter(|_| !self.is_whole)
            .map_or(self.text, |end| &self.text[..end]);
        whole
            .split(lines::ENDS)
            .filter(|line| !line.trim().is_empty())
            .take(500)
    }

    /// The share of those lines, comments aside, of which something is true.
    fn share(&self, holds: impl Fn(&str) -> bool) -> f32 {
        let lines = self.lines().filter(|line| !line.starts_with('#'));
        lines.clone().filter(|line| holds(line)).count() as f32 / lines.count().max(1) as f32
    }
}

/// Every name that `--format` takes.
pub fn format_names() -> Vec<&'static str> {
    FORMATS
        .iter()
        .flat_map(|format| format.names)
        .copied()
        .collect()
}

pub fn read(
    file_name: &str,
    input: Box<dyn Read>,
    options: &Options,
    progress: &Progress,
) -> Result<Loaded, Problem> {
    let (raw_head, input) = unpack::unpacked(Box::new(progress.watch(input)))?;
    let (stem, extension) = stem_and_extension(file_name);
    let label = options
        .format
        .as_deref()
        .unwrap_or(extension)
        .to_ascii_lowercase();
    let head_of = |text| Head {
        text,
        is_whole: (raw_head.len() as u64) < HEAD_BYTES,
        label: &label,
        options,
    };
    let mut reading = Reading::new(stem, options)?;
    let raw_text = String::from_utf8_lossy(&raw_head);
    if let Some(format) = choose(&head_of(&raw_text), Coding::Bytes) {
        reading.read(
            format,
            &mut BufReader::with_capacity(HEAD_BYTES as usize, input),
            &head_of(&raw_text),
        )?;
        return reading.finish();
    }
    let mut decoded = Decoded::new(input, &raw_head, options.encoding.as_deref())?;
    let start = first_bytes(&mut decoded)?;
    let text = String::from_utf8_lossy(&start);
    let head = Head {
        is_whole: (start.len() as u64) < HEAD_BYTES,
        ..head_of(&text)
    };
    let format = choose(&head, Coding::Text)
        .filter(|_| !is_binary(&text) && !text.trim().is_empty())
        .ok_or_else(|| unrecognised(&head))?;
    reading.read(format, &mut Cursor::new(&start).chain(&mut decoded), &head)?;
    decoded
        .warnings
        .into_iter()
        .for_each(|warning| reading.warnings.push(warning));
    reading.finish()
}

fn first_bytes(input: impl Read) -> Result<Vec<u8>, Problem> {
    let mut head = Vec::new();
    input.take(HEAD_BYTES).read_to_end(&mut head)?;
    Ok(head)
}

fn stem_and_extension(file_name: &str) -> (&str, &str) {
    let name = file_name.strip_suffix(".gz").unwrap_or(file_name);
    name.rsplit_once('.')
        .filter(|(stem, _)| !stem.is_empty())
        .unwrap_or((name, ""))
}

/// Content that is certain decides, then the extension, then content that is only likely.
fn choose(head: &Head<'_>, coding: Coding) -> Option<&'static Format> {
    let candidates = FORMATS
        .into_iter()
        .filter(|format| [coding, Coding::Either].contains(&format.coding));
    let is_named = |format: &Format| format.names.contains(&head.label);
    if head.options.format.is_some() {
        return candidates.into_iter().find(|format| is_named(format));
    }
    let rank = |format: &Format| match (format.sniff)(head) {
        Likeness::Certain => (2, Likeness::Certain),
        likeness => (
            u8::from(is_named(format) && coding == Coding::Text),
            likeness,
        ),
    };
    let ranked = candidates
        .rev()
        .map(|format| (rank(format), format))
        .max_by_key(|(rank, _)| *rank);
    ranked
        .filter(|(rank, _)| *rank > (0, Likeness::No))
        .map(|(_, format)| format)
}

fn is_binary(text: &str) -> bool {
    let is_odd = |letter: &char| {
        letter.is_control() && !matches!(letter, '\t' | '\n' | '\r' | '\0' | '\x0c' | '\x1b')
    };
    let odd = text.chars().filter(is_odd).count() + text.matches("\0\0").count();
    odd > 4 && odd * 50 > text.len()
}

fn unrecognised(head: &Head<'_>) -> Problem {
    Problem::new(match &head.options.format {
        Some(format) if !format_names().contains(&head.label) => {
            format!(
                "`{format}` is not a format; use one of {}",
                format_names().join(", ")
            )
        }
        _ if head.text.trim().is_empty() => "it is empty".to_owned(),
        _ => "it is not text, or any other kind of file that holds a tree".to_owned(),
    })
}

#[cfg(test)]
mod tests;
