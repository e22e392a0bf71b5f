//! Tests of the readers, which give them a file's name and bytes just as a load does.

mod as_saved;
mod examples;
mod faults;
mod properties;
mod well_formed;

use std::io::{Cursor, Write};

use crate::source::{Loaded, Options, Problem, Progress};
use crate::tree::testing::notation;

fn read_with(name: &str, bytes: impl AsRef<[u8]>, options: &Options) -> Result<Loaded, Problem> {
    let input = Box::new(Cursor::new(bytes.as_ref().to_vec()));
    super::read(name, input, options, &Progress::default())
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

fn gzipped(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::best());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}
