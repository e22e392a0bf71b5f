mod as_saved;
mod faults;
mod kinds;
mod properties;

use std::io::Cursor;

use crate::source::{Loaded, Options, Problem, Progress};
use crate::tree::testing::notation;

fn read_with(name: &str, bytes: impl AsRef<[u8]>, options: &Options) -> Result<Loaded, Problem> {
    super::read(
        name,
        Box::new(Cursor::new(bytes.as_ref().to_vec())),
        options,
        &Progress::default(),
    )
}

fn read(name: &str, bytes: impl AsRef<[u8]>) -> Result<Loaded, Problem> {
    read_with(name, bytes, &Options::default())
}

/// The tree in notation, or the error.
fn shown(name: &str, bytes: impl AsRef<[u8]>) -> String {
    read(name, bytes).map_or_else(
        |problem| problem.to_string(),
        |loaded| notation(&loaded.tree),
    )
}

fn gzipped(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::best());
    std::io::Write::write_all(&mut encoder, bytes).unwrap();
    encoder.finish().unwrap()
}
