//! Gathers the licences of all that is linked into the binary, from the crates' own files.
//! `cargo metadata` tells which crates those are, and where they lie.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use serde_json::Value;

use crate::json;
use crate::shell::project_folder;

/// How the names of licence files start, in lower case.
const FILE_PREFIXES: [&str; 6] = ["licen", "unlicen", "copying", "copyright", "notice", "ofl"];
/// How many levels of a crate's folders are searched.
const SEARCH_DEPTH: usize = 1;
/// The length of the line above each text, in characters.
const RULE_LENGTH: usize = 80;

/// A list of the crates, and then each text once, with the crates that it is for.
pub fn gather(metadata: &Value) -> Result<String> {
    let linked = linked_packages(metadata);
    let mut document = "erelt is built with these crates, and the Noto Sans font.\n\n".to_owned();
    let mut crates_by_text = BTreeMap::<String, BTreeSet<&str>>::new();

    for package in json::items(&metadata["packages"]) {
        if !linked.contains(json::text(&package["id"])) {
            continue;
        }

        let name = json::text(&package["name"]);
        let version = json::text(&package["version"]);
        let licence = json::text(&package["license"]);
        let repository = json::text(&package["repository"]);
        document += &format!("{name} {version}: {licence} {repository}\n");

        for text in licence_texts(package)? {
            crates_by_text.entry(text).or_default().insert(name);
        }
    }

    let font_licence = fs::read_to_string(project_folder().join("assets/fonts/OFL.txt"))?;
    crates_by_text.insert(font_licence, ["Noto Sans"].into());

    let rule = "=".repeat(RULE_LENGTH);
    for (text, crates) in crates_by_text {
        let crates = Vec::from_iter(crates).join(", ");
        document += &format!("\n{rule}\n{crates}\n\n{text}\n");
    }
    Ok(document)
}

/// The ids of the packages that the root needs, other than for its tests or its build script.
fn linked_packages(metadata: &Value) -> BTreeSet<&str> {
    let graph = &metadata["resolve"];
    let mut found = BTreeSet::new();
    let mut to_visit = vec![json::text(&graph["root"])];

    while let Some(id) = to_visit.pop() {
        let Some(node) = json::items(&graph["nodes"]).find(|node| node["id"] == id) else {
            continue;
        };
        for dependency in json::items(&node["deps"]) {
            let dependency_id = json::text(&dependency["pkg"]);
            if is_linked(dependency) && found.insert(dependency_id) {
                to_visit.push(dependency_id);
            }
        }
    }
    found
}

/// cargo names the kinds `dev` and `build`, and gives null for a normal dependency.
fn is_linked(dependency: &Value) -> bool {
    json::items(&dependency["dep_kinds"]).any(|kind| kind["kind"].is_null())
}

fn licence_texts(package: &Value) -> Result<Vec<String>> {
    let manifest = Path::new(json::text(&package["manifest_path"]));
    let folder = manifest.parent().context("no folder")?;

    let mut texts = Vec::new();
    for file in licence_files(folder, SEARCH_DEPTH) {
        let bytes = fs::read(file)?;
        texts.push(String::from_utf8_lossy(&bytes).trim().to_owned());
    }
    Ok(texts)
}

/// Those in a folder, and in `depth` levels of folders below it.
fn licence_files(folder: &Path, depth: usize) -> Vec<PathBuf> {
    let Ok(entries) = fs::read_dir(folder) else {
        return Vec::new();
    };

    let mut files = Vec::new();
    for entry in entries.flatten() {
        let path = entry.path();
        if path.is_dir() {
            if depth > 0 {
                files.extend(licence_files(&path, depth - 1));
            }
        } else if is_licence_file(&path) {
            files.push(path);
        }
    }
    files
}

fn is_licence_file(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default();
    let name = name.to_string_lossy().to_lowercase();
    FILE_PREFIXES.iter().any(|prefix| name.starts_with(prefix)) && !name.ends_with(".rs")
}
