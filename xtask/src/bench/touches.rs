//! Counts the simulated user's touches in WordNet's nouns, a large folder and the music sample,
//! through `erelt touches`.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result};
use serde_json::Value;

use super::{Goal, Row, bench_folder, large_folder};
use crate::shell::{Profile, Run, build_erelt, cargo, command};
use crate::{json, packages};

/// How many random leaves are reached in each source.
const TARGETS: &str = "1000";

// For the touches in browse mode, over those in the list.
const WORDNET_GOAL: Goal = Goal::AtMost(0.5);
const FOLDER_GOAL: Goal = Goal::AtMost(0.58);
const MUSIC_GOAL: Goal = Goal::AtMost(0.99);
/// For the share of names that are shown uncut, in browse and size modes.
const WHOLE_NAMES_GOAL: Goal = Goal::AtLeast(0.9);

pub fn run() -> Result<Vec<Row>> {
    packages::install(&["wordnet-base"])?;
    let erelt = build_erelt(Profile::Release)?;

    let nouns = bench_folder()?.join("nouns.json");
    let nouns_json = cargo(["run", "--locked", "--release", "--example", "wordnet"]).read()?;
    fs::write(&nouns, nouns_json)?;
    let nouns = nouns.to_str().context("a path")?;
    let folder = large_folder();

    let mut rows = measure(&erelt, "WordNet", nouns, WORDNET_GOAL)?;
    rows.extend(measure(&erelt, &folder, &folder, FOLDER_GOAL)?);
    rows.extend(measure(&erelt, "music", "sample:music", MUSIC_GOAL)?);
    Ok(rows)
}

/// The rows of one source, which they call `name`.
fn measure(erelt: &Path, name: &str, source: &str, browse_goal: Goal) -> Result<Vec<Row>> {
    let table = command(erelt, ["touches", source, "--json", "--targets", TARGETS]).read_json()?;
    let leaves = &table["leaves"];
    let mut results = json::items(&table["results"]);
    let list = results.next().context("no results")?;
    let list_mean = json::number(&list["mean"]);

    let mut rows = Vec::new();
    for result in results {
        let view = match result["mode"].as_str() {
            Some(mode) => mode,
            None => json::text(&result["view"]),
        };
        let goal = match view {
            "browse" => browse_goal,
            _ => Goal::None,
        };
        let mean = json::number(&result["mean"]);
        rows.push(Row {
            label: format!("touches to the list's, {name}, {view}"),
            figure: json::number(&result["ratio"]),
            goal,
            basis: format!("{mean:.2}, {list_mean:.2} touches; {leaves} leaves"),
        });

        if matches!(view, "browse" | "size") {
            rows.push(legibility_row(name, view, result));
        }
    }
    Ok(rows)
}

fn legibility_row(name: &str, view: &str, result: &Value) -> Row {
    let text = json::number(&result["smallest_text"]);
    let contrast = json::number(&result["least_contrast"]);
    let target = json::number(&result["smallest_target"]);
    Row {
        label: format!("names whole, {name}, {view}"),
        figure: json::number(&result["whole_names"]),
        goal: WHOLE_NAMES_GOAL,
        basis: format!("least: text {text} dp, contrast {contrast:.1}, circle {target:.1} dp"),
    }
}
