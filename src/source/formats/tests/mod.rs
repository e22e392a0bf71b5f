//! Tests of the readers, which give them a file's name and bytes just as a load does.

mod archives;
mod as_saved;
mod documents;
mod doubts;
mod examples;
mod faults;
mod fields;
mod large_tables;
mod packages;
mod printed;
mod properties;
mod streams;
mod table_guesses;
mod table_shapes;
mod well_formed;
mod workbooks;

use std::io::{Cursor, Write};

use super::Content;
use crate::source::{Keys, Loaded, Options, Problem, Progress};
use crate::tree::testing::notation;

fn read_with(name: &str, bytes: impl AsRef<[u8]>, options: &Options) -> Result<Loaded, Problem> {
    let input = Box::new(Cursor::new(bytes.as_ref().to_vec()));
    super::read(name, Content::Stream(input), options, &Progress::default())
}

fn read(name: &str, bytes: impl AsRef<[u8]>) -> Result<Loaded, Problem> {
    read_with(name, bytes, &Options::default())
}

/// The tree in notation, or the error.
fn shown(name: &str, bytes: impl AsRef<[u8]>) -> String {
    match read(name, bytes) {
        Ok(loaded) => notation(&loaded.tree),
        Err(problem) => problem.to_string(),
    }
}

/// The options that these flags give, such as `--id Code --parent Under`.
fn flags(line: &str) -> Options {
    let value_of = |flag: &str| {
        let (_, rest) = line.split_once(&format!("--{flag} "))?;
        rest.split(" --").next().map(str::to_owned)
    };
    let levels = value_of("path").map(|path| path.split(',').map(str::to_owned).collect());
    Options {
        format: value_of("format"),
        encoding: value_of("encoding"),
        levels: levels.unwrap_or_default(),
        weight: value_of("weight"),
        sheet: value_of("sheet"),
        blanks: value_of("blanks").map(|blanks| clap::ValueEnum::from_str(&blanks, true).unwrap()),
        keys: Box::new(Keys {
            id: value_of("id"),
            parent: value_of("parent"),
            name: value_of("name"),
            children: value_of("children"),
        }),
        ..Options::default()
    }
}

/// The tree in notation, and after it each warning behind a `!`, or a `?` if there is doubt. Or else
/// the error. Flags may follow the file's name.
fn outcome(name_and_flags: &str, bytes: impl AsRef<[u8]>) -> String {
    let name = name_and_flags.split(' ').next().unwrap();
    let loaded = match read_with(name, bytes, &flags(name_and_flags)) {
        Ok(loaded) => loaded,
        Err(problem) => return problem.to_string(),
    };
    let warnings = &loaded.info.warnings;
    let mark = if warnings.has_doubt() { '?' } else { '!' };
    let lines = warnings.lines().into_iter();
    lines.fold(notation(&loaded.tree), |text, line| {
        format!("{text} {mark} {line}")
    })
}

/// Checks each file against its [`outcome`], in which `…` stands for any text.
#[track_caller]
fn check<B: AsRef<[u8]>>(cases: &[(&str, B, &str)]) {
    let mut wrong = Vec::new();
    for (name, bytes, wanted) in cases {
        let found = outcome(name, bytes);
        if !matches_pattern(&found, wanted) {
            let text = str::from_utf8(bytes.as_ref()).unwrap_or_default();
            let start = &text[..text.floor_char_boundary(300)];
            wrong.push(format!(
                "{name}\n{start}\nwanted {wanted}\nfound  {found}\n"
            ));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

fn matches_pattern(text: &str, pattern: &str) -> bool {
    let Some((start, later)) = pattern.split_once('…') else {
        return text == pattern;
    };
    text.strip_prefix(start).is_some_and(|rest| {
        let places = (0..=rest.len()).filter(|&place| rest.is_char_boundary(place));
        places
            .into_iter()
            .any(|place| matches_pattern(&rest[place..], later))
    })
}

fn gzipped(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::best());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}
