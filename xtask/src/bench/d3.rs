//! Sets up d3-hierarchy as a peer, and generates the trees that both it and erelt are given.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::PathBuf;

use anyhow::Result;

use super::bench_folder;
use crate::packages;
use crate::shell::{Run, command};

/// The levels below the root in a tree of 1.1 million nodes. Each further one makes it ten times
/// as large.
pub const MILLION_NODE_LEVELS: u32 = 6;

// `benches/walk.rs` builds the same tree.
const CHILDREN: usize = 10;
// Two primes, which scatter the leaves' weights.
const WEIGHT_MULTIPLIER: u64 = 7919;
const WEIGHT_MODULUS: u64 = 9973;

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
pub fn generate_tree(levels: u32) -> Result<PathBuf> {
    let path = bench_folder()?.join(format!("nested-{levels}.json"));
    let mut file = BufWriter::new(File::create(&path)?);
    let mut node_count = 0;
    write_node(&mut file, levels, &mut node_count)?;
    file.flush()?;
    Ok(path)
}

/// Each name ends in the number of its node.
fn write_node(out: &mut impl Write, levels_below: u32, node_count: &mut u64) -> io::Result<()> {
    *node_count += 1;
    if levels_below == 0 {
        let weight = *node_count * WEIGHT_MULTIPLIER % WEIGHT_MODULUS;
        return write!(out, r#"{{"name":"entry-{node_count}","value":{weight}}}"#);
    }

    write!(out, r#"{{"name":"group-{node_count}","children":["#)?;
    for child in 0..CHILDREN {
        if child > 0 {
            out.write_all(b",")?;
        }
        write_node(out, levels_below - 1, node_count)?;
    }
    out.write_all(b"]}")
}
