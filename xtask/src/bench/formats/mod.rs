//! Opens one tree in every format. It measures the peak of memory against the size of the file, and
//! how time and memory grow when the tree is ten times as large.

mod samples;

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use zip::write::SimpleFileOptions;
use zip::{ZipArchive, ZipWriter};

use super::race::race;
use super::template::{Template, leaf_count};
use super::{BYTES_PER_MEGABYTE, Goal, Row, bench_folder, build_erelt};
use crate::shell::{Run, command};
use samples::{Content, PATHS, SAMPLES, Sample};

/// For the peak of memory over the size of the file.
const MEMORY_GOAL: Goal = Goal::AtMost(6.0);
/// For time and memory at ten times the size. Names and paths get longer too, and the larger tree
/// no longer fits the processor's caches.
const GROWTH_GOAL: Goal = Goal::AtMost(15.0);
/// The larger tree has a million leaves.
const LEVELS: [usize; 2] = [5, 6];
const ROUNDS: usize = 3;

pub fn run() -> Result<Vec<Row>> {
    let erelt = build_erelt()?;
    let mut rows = Vec::new();
    for sample in SAMPLES {
        rows.extend(measure(&erelt, sample)?);
    }
    Ok(rows)
}

fn measure(erelt: &Path, sample: &Sample) -> Result<[Row; 3]> {
    let folder = tempfile::tempdir_in(bench_folder()?)?;
    let [few_levels, many_levels] = LEVELS;
    let small_file = write_sample(sample, few_levels, folder.path())?;
    let large_file = write_sample(sample, many_levels, folder.path())?;

    let leaves = inspect(erelt, &small_file).read_json()?["leaves"].clone();
    let name = sample.file_name.split('.').next().unwrap_or_default();
    ensure!(leaves == leaf_count(few_levels), "{name}: {leaves} leaves");

    let commands = [&inspect(erelt, &small_file), &inspect(erelt, &large_file)];
    let [small, large] = race(commands, ROUNDS)?;
    let file_megabytes = unpacked_bytes(sample, &large_file)? as f64 / BYTES_PER_MEGABYTE;
    Ok([
        Row {
            label: format!("{name}: peak memory to the file's size"),
            figure: large.megabytes / file_megabytes,
            goal: MEMORY_GOAL,
            basis: format!("{:.0} MB, {file_megabytes:.0} MB", large.megabytes),
        },
        Row {
            label: format!("{name}: time at ten times the size"),
            figure: large.seconds / small.seconds,
            goal: GROWTH_GOAL,
            basis: format!("{:.3} s, {:.3} s", large.seconds, small.seconds),
        },
        Row {
            label: format!("{name}: peak memory at ten times the size"),
            figure: large.megabytes / small.megabytes,
            goal: GROWTH_GOAL,
            basis: format!("{:.0} MB, {:.0} MB", large.megabytes, small.megabytes),
        },
    ])
}

/// A workbook or a mind map is text in a zip file. How well that packs says nothing of the reader.
fn unpacked_bytes(sample: &Sample, path: &Path) -> Result<u128> {
    if let Content::Package(_) = sample.content {
        let package = ZipArchive::new(File::open(path)?)?;
        return package.decompressed_size().context("no sizes");
    }
    Ok(fs::metadata(path)?.len().into())
}

fn inspect(erelt: &Path, file: &Path) -> Command {
    let mut inspect = command(erelt, ["inspect", "--json", "--format"]);
    inspect.arg(file.extension().unwrap_or_default()).arg(file);
    inspect
}

/// Returns the file's path.
fn write_sample(sample: &Sample, levels: usize, folder: &Path) -> Result<PathBuf> {
    let path = folder.join(format!("{levels}-{}", sample.file_name));
    let mut file = BufWriter::new(File::create(&path)?);
    match sample.content {
        Content::Text(template) => template.write(levels, &mut file)?,
        Content::Package(parts) => write_package(parts, levels, &mut file)?,
        Content::Zip => write_zip(&paths(levels)?, &mut file)?,
        Content::Tar => write_tar(&paths(levels)?, &mut file)?,
    }
    file.flush()?;
    Ok(path)
}

fn write_package(
    parts: &[(&str, Template)],
    levels: usize,
    file: &mut BufWriter<File>,
) -> Result<()> {
    let mut package = ZipWriter::new(file);
    for (name, template) in parts {
        package.start_file(name, SimpleFileOptions::default())?;
        let mut part = BufWriter::new(&mut package);
        template.write(levels, &mut part)?;
        part.flush()?;
    }
    package.finish()?;
    Ok(())
}

/// The path of each leaf, on a line of its own.
fn paths(levels: usize) -> Result<String> {
    let mut lines = Vec::new();
    PATHS.write(levels, &mut lines)?;
    Ok(String::from_utf8(lines)?)
}

fn write_zip(paths: &str, file: &mut BufWriter<File>) -> Result<()> {
    let stored = SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
    let mut archive = ZipWriter::new_stream(file);
    for path in paths.lines() {
        archive.start_file(path, stored)?;
    }
    archive.finish()?;
    Ok(())
}

fn write_tar(paths: &str, file: &mut BufWriter<File>) -> Result<()> {
    let mut archive = tar::Builder::new(file);
    for path in paths.lines() {
        let mut header = tar::Header::new_gnu();
        header.set_size(0);
        archive.append_data(&mut header, path, io::empty())?;
    }
    Ok(archive.finish()?)
}
