//! Opening nested JSON, against node with d3-hierarchy.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::PathBuf;

use anyhow::Result;

use super::race::race;
use super::{Goal, Row, workshop};
use crate::packages;
use crate::shell::{Run, build, command};

const PEER: &str = r#"
import { readFileSync } from "node:fs";
import { hierarchy, partition } from "d3-hierarchy";
const root = hierarchy(JSON.parse(readFileSync(process.argv[2], "utf8"))).sum((node) => node.value);
console.log(partition()(root).value);
"#;

pub fn run() -> Result<Vec<Row>> {
    let (erelt, script, small, large) = (build("release")?, install_peer()?, generate(6)?, generate(7)?);
    let inspect = |file: &PathBuf| command(&erelt, ["inspect".as_ref(), file.as_os_str()]);
    let [ours, peer, tenfold] = race([&inspect(&small), &command("node", [&script, &small]), &inspect(&large)], 7)?;
    let size = fs::metadata(small)?.len() / 1_000_000;
    let seconds = |ours: f64, other: f64| format!("{ours:.3} s, {other:.3} s; {size} MB of JSON");
    let megabytes = |ours: f64, other: f64| format!("{ours:.0} MB, {other:.0} MB");
    Ok(vec![
        Row::new(
            "load time to d3's, 1.1 million nodes",
            ours.seconds / peer.seconds,
            Goal::AtMost(0.2),
            seconds(ours.seconds, peer.seconds),
        ),
        Row::new(
            "peak memory to d3's",
            ours.megabytes / peer.megabytes,
            Goal::AtMost(0.2),
            megabytes(ours.megabytes, peer.megabytes),
        ),
        Row::new(
            "load time at ten times the size",
            tenfold.seconds / ours.seconds,
            Goal::None,
            format!("{:.3} s", tenfold.seconds),
        ),
        Row::new(
            "peak memory at ten times the size",
            tenfold.megabytes / ours.megabytes,
            Goal::None,
            format!("{:.0} MB", tenfold.megabytes),
        ),
    ])
}

fn install_peer() -> Result<PathBuf> {
    if !command("npm", ["--version"]).succeeds() {
        packages::install(&["nodejs", "npm"])?;
    }
    let folder = workshop()?;
    command("npm", ["install", "--silent", "d3-hierarchy@3", "--prefix"]).arg(&folder).read()?;
    fs::write(folder.join("partition.mjs"), PEER)?;
    Ok(folder.join("partition.mjs"))
}

/// A tree with ten children to a node.
fn generate(depth: u32) -> Result<PathBuf> {
    let path = workshop()?.join(format!("nested-{depth}.json"));
    let mut file = BufWriter::new(File::create(&path)?);
    write_node(&mut file, depth, &mut 0)?;
    file.flush()?;
    Ok(path)
}

fn write_node(out: &mut impl Write, depth: u32, count: &mut u64) -> io::Result<()> {
    *count += 1;
    if depth == 0 {
        return write!(out, r#"{{"name":"entry-{count}","value":{}}}"#, *count * 7919 % 9973);
    }
    write!(out, r#"{{"name":"group-{count}","children":["#)?;
    for child in 0..10 {
        out.write_all(if child == 0 { b"" } else { b"," })?;
        write_node(out, depth - 1, count)?;
    }
    out.write_all(b"]}")
}
