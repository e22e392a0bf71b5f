//! Sets up d3-hierarchy as a peer, and generates the trees that both it and erelt are given.

use std::fs::{self, File};
use std::io::{BufWriter, Write};
use std::path::PathBuf;

use anyhow::Result;

use super::bench_folder;
use super::template::NESTED_JSON;
use crate::packages;
use crate::shell::{Run, command};

/// The levels below the root in a tree of 1.1 million nodes. Each further one makes it ten times
/// as large.
pub const MILLION_NODE_LEVELS: usize = 6;

/// Prints the milliseconds of building the hierarchy with its sums, and those of `partition()`.
const SCRIPT: &str = r#"
import { readFileSync } from "node:fs";
import { hierarchy, partition } from "d3-hierarchy";
const data = JSON.parse(readFileSync(process.argv[2], "utf8"));
const start = performance.now();
const root = hierarchy(data).sum((node) => node.value);
const built = performance.now();
partition()(root);
console.log(JSON.stringify([built - start, performance.now() - built]));
"#;

/// Returns the path of the script, which node runs with a tree's file as its argument.
pub fn install() -> Result<PathBuf> {
    if !command("npm", ["--version"]).succeeds() {
        packages::install(&["nodejs", "npm"])?;
    }
    let folder = bench_folder()?;
    command("npm", ["install", "--silent", "d3-hierarchy@3", "--prefix"])
        .arg(&folder)
        .read()?;

    let script = folder.join("partition.mjs");
    fs::write(&script, SCRIPT)?;
    Ok(script)
}

/// Writes a tree with this many levels below its root as nested JSON, and returns its path.
pub fn generate_tree(levels: usize) -> Result<PathBuf> {
    let path = bench_folder()?.join(format!("nested-{levels}.json"));
    let mut file = BufWriter::new(File::create(&path)?);
    NESTED_JSON.write(levels, &mut file)?;
    file.flush()?;
    Ok(path)
}
