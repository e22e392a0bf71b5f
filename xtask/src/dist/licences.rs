//! The licences of all that is linked into the binary, from the crates' own files.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use serde_json::Value;

const NAMES: [&str; 6] = ["licen", "unlicen", "copying", "copyright", "notice", "ofl"];

/// A list of the crates, and then each text once, with the crates that it is for.
pub fn gather(metadata: &Value) -> Result<String> {
    let (linked, mut list) = (
        linked(metadata),
        "erelt is built with these crates, and the Noto Sans font.\n\n".to_owned(),
    );
    let mut texts = BTreeMap::<String, BTreeSet<&str>>::new();
    for package in
        items(&metadata["packages"]).filter(|package| linked.contains(text(&package["id"])))
    {
        let [name, version, licence, home] =
            ["name", "version", "license", "repository"].map(|key| text(&package[key]));
        list += &format!("{name} {version}: {licence} {home}\n");
        for file in licence_files(
            Path::new(text(&package["manifest_path"]))
                .parent()
                .context("no folder")?,
            1,
        ) {
            texts
                .entry(String::from_utf8_lossy(&fs::read(file)?).trim().to_owned())
                .or_default()
                .insert(name);
        }
    }
    ensure!(
        texts
            .keys()
            .any(|text| text.contains("SIL OPEN FONT LICENSE")),
        "the font's licence was not found"
    );
    let section = |(text, crates): (String, BTreeSet<&str>)| {
        format!(
            "\n{}\n{}\n\n{text}\n",
            "=".repeat(80),
            Vec::from_iter(crates).join(", ")
        )
    };
    Ok(list + &texts.into_iter().map(section).collect::<String>())
}

/// The ids of the packages that the root needs, other than for its tests or its build script.
fn linked(metadata: &Value) -> BTreeSet<&str> {
    let (mut found, mut waiting) = (BTreeSet::new(), vec![text(&metadata["resolve"]["root"])]);
    while let Some(id) = waiting.pop() {
        let needs = items(&metadata["resolve"]["nodes"])
            .filter(|node| node["id"] == id)
            .flat_map(|node| items(&node["deps"]));
        let normal =
            needs.filter(|need| items(&need["dep_kinds"]).any(|kind| kind["kind"].is_null()));
        waiting.extend(
            normal
                .map(|need| text(&need["pkg"]))
                .filter(|&id| found.insert(id)),
        );
    }
    found
}

fn licence_files(folder: &Path, depth: usize) -> Vec<PathBuf> {
    let is_licence = |path: &Path| {
        let name = path
            .file_name()
            .unwrap_or_default()
            .to_string_lossy()
            .to_lowercase();
        NAMES.iter().any(|start| name.starts_with(start)) && !name.ends_with(".rs")
    };
    let within = |path: PathBuf| match path.is_dir() {
        true if depth > 0 => licence_files(&path, depth - 1),
        is_folder => Vec::from_iter((!is_folder && is_licence(&path)).then_some(path)),
    };
    fs::read_dir(folder)
        .into_iter()
        .flatten()
        .flatten()
        .flat_map(|entry| within(entry.path()))
        .collect()
}

fn items(list: &Value) -> impl Iterator<Item = &Value> {
    list.as_array().into_iter().flatten()
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap_or_default()
}
