//! Measures single screens of a large folder: how short the names of its ranges are, and how many
//! shapes size mode draws of it.

use std::cmp::Reverse;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::Result;
use serde_json::Value;

use super::{Goal, Row, bench_folder};
use crate::json;
use crate::shell::{Run, command};

const WIDEST_FOLDERS: usize = 40;
const SHORT_NAME_CHARACTERS: usize = 16;
const SHORT_NAMES_GOAL: Goal = Goal::AtLeast(0.9);
/// Each screen's size, and the fewest shapes that it is to have.
const SHAPE_GOALS: [(&str, f64); 2] = [("390x844", 80.0), ("1440x900", 200.0)];

pub fn of_folder(erelt: &Path, folder: &str) -> Result<Vec<Row>> {
    let mut rows = vec![short_range_names(erelt, folder)?];
    for (size, fewest) in SHAPE_GOALS {
        let scene = first_scene(erelt, folder.as_ref(), &["--mode", "size", "--size", size])?;
        let nodes_in = |key: &str| of_kind(&scene[key], "node").count();
        let cells = nodes_in("items");
        let grain = nodes_in("decorations");
        rows.push(Row {
            label: format!("shapes in size mode, {folder}, {size}"),
            figure: (cells + grain) as f64,
            goal: Goal::AtLeast(fewest),
            basis: format!("{cells} cells, {grain} strips of grain"),
        });
    }
    Ok(rows)
}

fn short_range_names(erelt: &Path, folder: &str) -> Result<Row> {
    let mut range_count = 0;
    let mut short_count = 0;
    for subfolder in widest_subfolders(folder.as_ref()) {
        let scene = first_scene(erelt, &subfolder, &[])?;
        for range in of_kind(&scene["items"], "range") {
            range_count += 1;
            short_count += u32::from(has_short_name(range));
        }
    }
    Ok(Row {
        label: format!("range names of up to {SHORT_NAME_CHARACTERS} characters, {folder}"),
        figure: f64::from(short_count) / f64::from(range_count),
        goal: SHORT_NAMES_GOAL,
        basis: format!("{range_count} ranges in the {WIDEST_FOLDERS} widest subfolders"),
    })
}

/// A name that is short only because it was cut does not count.
fn has_short_name(item: &Value) -> bool {
    // The figure below a name has a softer colour.
    let name_color = &item["labels"][0]["color"];
    let lines = json::items(&item["labels"]).filter(|label| label["color"] == *name_color);
    let lines: Vec<&Value> = lines.collect();

    let texts: Vec<&str> = lines.iter().map(|line| json::text(&line["text"])).collect();
    let length = texts.join(" ").chars().count();
    let is_whole = lines.iter().all(|line| line["cut"] != true);
    is_whole && (1..=SHORT_NAME_CHARACTERS).contains(&length)
}

fn of_kind<'a>(items: &'a Value, kind: &'a str) -> impl Iterator<Item = &'a Value> {
    json::items(items).filter(move |item| item["kind"] == kind)
}

fn first_scene(erelt: &Path, folder: &Path, flags: &[&str]) -> Result<Value> {
    let file = bench_folder()?.join("scene.json");
    let mut render = command(erelt, ["render", "-o"]);
    render.arg(&file).arg(folder).args(flags).run()?;
    Ok(serde_json::from_str(&fs::read_to_string(file)?)?)
}

/// Those with the most entries. Links are not followed, and what cannot be read counts as empty.
fn widest_subfolders(top: &Path) -> Vec<PathBuf> {
    let mut widths = Vec::new();
    let mut pending = vec![top.to_owned()];
    while let Some(folder) = pending.pop() {
        let mut width = 0;
        for entry in fs::read_dir(&folder).into_iter().flatten().flatten() {
            width += 1;
            if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
                pending.push(entry.path());
            }
        }
        widths.push((Reverse(width), folder));
    }
    widths.sort();
    widths.truncate(WIDEST_FOLDERS);
    widths.into_iter().map(|(_, folder)| folder).collect()
}
