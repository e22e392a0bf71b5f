//! Reads a file of any known format into a tree.
//!
//! Every file takes the same steps:
//!
//! ```text
//! bytes ──▶ decompress ──▶ is it a binary format? ──yes──▶ that format's reader ──┐
//!                                   │ no                                          ├──▶ review
//!                                   ▼                                             │
//!                            decode to UTF-8 ──▶ which text format? ──▶ its reader┘
//! ```
//!
//! The input may be a pipe, which cannot be rewound. So its first bytes, the [`Head`], are copied
//! for [`detect`] to look at, and then put back in front of the rest. The reader that is chosen
//! adds its nodes to a [`Reading`].
//!
//! A guess is checked, and doubt is spoken. A reader that sees its guess go wrong says so in the
//! warnings, and [`review`] looks at the finished tree for what every wrong guess tends to leave.
//!
//! To add a format, write a module with one [`Format`] in it, and list that in [`FORMATS`].

mod archive;
mod clade;
mod detect;
mod document;
mod excerpt;
mod head;
mod indentation;
mod inner_weights;
mod json;
mod lines;
mod newick;
pub mod number;
mod path_tree;
mod printed;
mod quantity;
mod reading;
mod review;
pub mod ron_tree;
pub mod table;
mod text;
mod toml;
mod total_label;
mod unpack;
mod xmind;
mod xml;
mod yaml;

use std::fs::File;
use std::io::{BufRead, BufReader, Cursor, Read};

pub use table::Columns;

use super::decode::Utf8Reader;
use super::{Loaded, Options, Problem, Progress};
use detect::Confidence;
use head::{HEAD_BYTES, Head, read_head, without_code_fence};
use inner_weights::InnerWeights;
use reading::Reading;

/// Where two formats are equally likely, the earlier one wins.
const FORMATS: [&Format; 28] = [
    &json::NCDU,
    &archive::TAR,
    &archive::ZIP,
    &table::XLSX,
    &table::ODS,
    &xmind::XMIND,
    &printed::QDIRSTAT,
    &json::JSON,
    &ron_tree::RON,
    &xml::XML,
    &newick::NEXUS,
    &newick::NEWICK,
    &text::M3U,
    &text::MERMAID,
    &text::KRAKEN,
    &printed::DU,
    &printed::LISTING,
    &printed::DRAWING,
    &text::ORG,
    &toml::TOML,
    &text::FOLDED,
    &text::PLAIN,
    &yaml::YAML,
    &text::KRONA,
    &text::PATHS,
    &table::CSV,
    &text::MARKDOWN,
    &text::OUTLINE,
];

/// How to recognise one kind of file, and how to read it.
pub struct Format {
    /// The format's name, and after it others that `--format` takes. All count as extensions.
    names: &'static [&'static str],
    input: Input,
    /// Says how well the start of a file fits this format.
    sniff: fn(&Head<'_>) -> Confidence,
    /// Reads the whole file, from its first byte.
    read: fn(&mut dyn BufRead, &Head<'_>, &mut Reading<'_>) -> Result<(), Problem>,
}

impl Format {
    fn name(&self) -> &'static str {
        self.names[0]
    }
}

/// What a format's reader is given.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Input {
    /// UTF-8, whatever the file was saved in.
    Text,
    /// The file's own bytes.
    Bytes,
    /// The file's own bytes, unless it can only be recognised once it is decoded.
    Either,
}

/// Where a file's bytes come from.
pub enum Content {
    /// An archive on a disk is listed without reading most of it.
    File(File),
    Stream(Box<dyn Read>),
}

/// Every name that `--format` takes.
pub fn format_names() -> Vec<&'static str> {
    FORMATS
        .iter()
        .flat_map(|format| format.names)
        .copied()
        .collect()
}

/// Finds out what format a file is in, and reads it. The file's name hints at the format, and
/// names the root where the file has none of its own.
pub fn read(
    file_name: &str,
    content: Content,
    options: &Options,
    progress: &Progress,
) -> Result<Loaded, Problem> {
    let (input, on_disk): (Box<dyn Read>, _) = match content {
        Content::File(file) if file.metadata()?.is_file() => {
            (Box::new(file.try_clone()?), Some(file))
        }
        Content::File(pipe) => (Box::new(pipe), None),
        Content::Stream(stream) => (stream, None),
    };
    let file = unpack::unpack(Box::new(progress.watch(input)))?;
    let (stem, extension) = stem_and_extension(file_name);
    let format_hint = options.format.as_deref().unwrap_or(extension);
    let format_hint = format_hint.to_ascii_lowercase();
    let mut reading = Reading::new(stem, options)?;

    let mut raw_head = Head::new(&file.head, &format_hint, options);
    raw_head.file = on_disk.as_ref().filter(|_| !file.was_compressed);
    if let Some(format) = detect::binary_format(&raw_head).map_err(Problem::new)? {
        let mut bytes = BufReader::with_capacity(HEAD_BYTES, file.content);
        reading.read(format, &mut bytes, &raw_head)?;
        return reading.finish();
    }

    let mut decoded = Utf8Reader::new(file.content, &file.head, options.encoding.as_deref())?;
    let decoded_start = without_code_fence(read_head(&mut decoded)?);
    let head = Head::new(&decoded_start, &format_hint, options);
    let format = detect::text_format(&head).map_err(Problem::new)?;

    let mut text = Cursor::new(&decoded_start).chain(&mut decoded);
    reading.read(format, &mut text, &head)?;
    for warning in decoded.warnings {
        reading.warnings.push(warning);
    }
    reading.finish()
}

/// Whether a file that starts so is of a format that can be read.
pub fn is_recognised(file_name: &str, start: &[u8]) -> bool {
    let Ok(file) = unpack::unpack(Box::new(start)) else {
        return false;
    };
    let options = &Options::default();
    let (_, extension) = stem_and_extension(file_name);
    let format_hint = extension.to_ascii_lowercase();

    match detect::binary_format(&Head::new(&file.head, &format_hint, options)) {
        Ok(Some(_)) => true,
        Ok(None) => text_of_start(&file.head).is_some_and(|text| {
            let head = Head::new(text.as_bytes(), &format_hint, options);
            detect::text_format(&head).is_ok()
        }),
        Err(_) => false,
    }
}

/// The first bytes of a file as text, if that is what they are.
pub fn text_of_start(start: &[u8]) -> Option<String> {
    let decoded = Utf8Reader::new(start, start, None).ok()?;
    let text = std::io::read_to_string(decoded).ok()?;
    (!detect::is_binary(&text)).then_some(text)
}

/// Splits `budget.csv.gz` into `budget` and `csv`. A name such as `.profile` has no extension.
fn stem_and_extension(file_name: &str) -> (&str, &str) {
    let name = unpack::without_extension(file_name);
    match name.rsplit_once('.') {
        Some((stem, extension)) if !stem.is_empty() => (stem, extension),
        _ => (name, ""),
    }
}

#[cfg(test)]
mod tests;
