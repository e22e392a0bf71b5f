//! The simulated user, on WordNet's nouns, a large folder and the samples.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result};
use serde_json::Value;

use super::{Goal, Row, large_folder, workshop};
use crate::packages;
use crate::shell::{Run, build, cargo, command};

pub fn run() -> Result<Vec<Row>> {
    packages::install(&["wordnet-base"])?;
    let (erelt, nouns) = (build("release")?, workshop()?.join("nouns.json"));
    fs::write(
        &nouns,
        cargo(["run", "--locked", "--release", "--example", "wordnet"]).read()?,
    )?;
    let folder = large_folder();
    let sources = [
        ("WordNet", nouns.to_str().context("a path")?, 0.5),
        (&folder, &folder, 0.58),
        ("music", "sample:music", 0.99),
    ];
    let rows = sources
        .into_iter()
        .map(|(name, source, goal)| rows(&erelt, name, source, goal));
    Ok(rows
        .collect::<Result<Vec<_>>>()?
        .into_iter()
        .flatten()
        .collect())
}

fn rows(erelt: &Path, name: &str, source: &str, goal: f64) -> Result<Vec<Row>> {
    let table: Value = serde_json::from_str(
        &command(erelt, ["touches", source, "--json", "--targets", "1000"]).read()?,
    )?;
    let (list, others) = table["results"]
        .as_array()
        .and_then(|results| results.split_first())
        .context("no results")?;
    let figure = |result: &Value, key: &str| result[key].as_f64().unwrap_or(f64::NAN);
    let mut rows = Vec::new();
    for result in others {
        let view = result["mode"]
            .as_str()
            .or(result["view"].as_str())
            .unwrap_or_default();
        let basis = format!(
            "{:.2}, {:.2} touches; {} leaves",
            figure(result, "mean"),
            figure(list, "mean"),
            table["leaves"]
        );
        let goal = if view == "browse" {
            Goal::AtMost(goal)
        } else {
            Goal::None
        };
        rows.push(Row::new(
            format!("touches to the list's, {name}, {view}"),
            figure(result, "ratio"),
            goal,
            basis,
        ));
        if ["browse", "size"].contains(&view) {
            let [text, contrast, target] = ["smallest_text", "least_contrast", "smallest_target"]
                .map(|key| figure(result, key));
            let basis =
                format!("least: text {text} dp, contrast {contrast:.1}, circle {target:.1} dp");
            rows.push(Row::new(
                format!("names whole, {name}, {view}"),
                figure(result, "whole_names"),
                Goal::AtLeast(0.9),
                basis,
            ));
        }
    }
    Ok(rows)
}
