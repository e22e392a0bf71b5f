//! The real trees that the benchmarks measure and the manual's pictures show.

use std::path::PathBuf;
use std::{env, fs};

use anyhow::Result;

use crate::packages;
use crate::shell::{Run, cargo, target_folder};

/// Writes WordNet's nouns as a JSON tree, and returns that file.
pub fn wordnet() -> Result<PathBuf> {
    packages::install(&["wordnet-base"])?;
    let json = cargo(["run", "--locked", "--release", "--example", "wordnet"]).read()?;
    let file = target_folder().join("nouns.json");
    fs::write(&file, json)?;
    Ok(file)
}

/// A real folder of over 100,000 files: `ERELT_BENCH_FOLDER`, or else the system's programs.
pub fn large_folder() -> String {
    env::var("ERELT_BENCH_FOLDER").unwrap_or_else(|_| "/usr".to_owned())
}
