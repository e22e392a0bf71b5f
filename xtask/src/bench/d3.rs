//! d3-hierarchy as a peer, and the trees that it and we are given.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::PathBuf;

use anyhow::Result;

use super::workshop;
use crate::packages;
use crate::shell::{Run, command};

/// Prints the milliseconds of building the hierarchy with its sums, and then those of `partition()`.
const PEER: &str = r#"
import { readFileSync } from "node:fs";
import { hierarchy, partition } from "d3-hierarchy";
const data = JSON.parse(readFileSync(process.argv[2], "utf8"));
const start = performance.now();
const root = hierarchy(data).sum((node) => node.value);
const built = performance.now();
partition()(root);
console.log(JSON.stringify([built - start, performance.now() - built]));
"#;

/// Returns the script.
pub fn install() -> Result<PathBuf> {
    if !command("npm", ["--version"]).succeeds() {
        packages::install(&["nodejs", "npm"])?;
    }
    let folder = workshop()?;
    command("npm", ["install", "--silent", "d3-hierarchy@3", "--prefix"])
        .arg(&folder)
        .read()?;
    fs::write(folder.join("partition.mjs"), PEER)?;
    Ok(folder.join("partition.mjs"))
}

/// A tree with ten children to a node.
pub fn generate(depth: u32) -> Result<PathBuf> {
    let path = workshop()?.join(format!("nested-{depth}.json"));
    let mut file = BufWriter::new(File::create(&path)?);
    write_node(&mut file, depth, &mut 0)?;
    file.flush()?;
    Ok(path)
}

fn write_node(out: &mut impl Write, depth: u32, count: &mut u64) -> io::Result<()> {
    *count += 1;
    if depth == 0 {
        return write!(
            out,
            r#"{{"name":"entry-{count}","value":{}}}"#,
            *count * 7919 % 9973
        );
    }
    write!(out, r#"{{"name":"group-{count}","children":["#)?;
    for child in 0..10 {
        out.write_all(if child == 0 { b"" } else { b"," })?;
        write_node(out, depth - 1, count)?;
    }
    out.write_all(b"]}")
}
