//! `cargo xtask data` checks a folder of other people's files against the answers in its
//! `expected.json`. That is a list of objects, each with a `file`, its `args`, what
//! `erelt inspect` must report, and under `has` the paths that the tree must have.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use crate::json;
use crate::shell::{Profile, Run, build_erelt, command};

/// The figures that are compared, where a case has them.
const FIGURES: [&str; 4] = ["nodes", "leaves", "depth", "weight"];
/// Relative to the expected figure. A weight is a sum of floats, whose order may differ.
const TOLERANCE: f64 = 1e-9;

pub fn check(folder: &Path) -> Result<()> {
    let list = folder.join("expected.json");
    let text =
        fs::read_to_string(&list).with_context(|| format!("cannot read {}", list.display()))?;
    let mut cases: Vec<Value> = serde_json::from_str(&text)?;
    cases.retain(|case| case["nodes"].is_number());

    let erelt = build_erelt(Profile::Dev)?;
    let mut failures = Vec::new();
    for case in &cases {
        if let Err(error) = check_case(&erelt, folder, case) {
            failures.push(format!("{}: {error:#}", case["file"]));
        }
    }

    ensure!(
        failures.is_empty() && !cases.is_empty(),
        "of {} files these are wrong:\n{}",
        cases.len(),
        failures.join("\n")
    );
    println!("All {} trees are as expected", cases.len());
    Ok(())
}

fn check_case(erelt: &Path, folder: &Path, case: &Value) -> Result<()> {
    let file = folder.join(case["file"].as_str().context("it has no file")?);
    let arguments: Vec<&str> = json::items(&case["args"])
        .filter_map(Value::as_str)
        .collect();
    let facts = command(erelt, ["inspect", "--json"])
        .arg(&file)
        .args(&arguments)
        .read_json()?;

    for key in FIGURES {
        if let Some(expected) = case[key].as_f64() {
            let found = json::number(&facts[key]);
            let is_right = (found - expected).abs() <= TOLERANCE * expected;
            ensure!(is_right, "`{key}` is {}, not {expected}", facts[key]);
        }
    }

    if case["has"].is_array() {
        let tree = command(erelt, ["export", "--to", "json"])
            .arg(&file)
            .args(&arguments)
            .read_json()?;
        for path in json::items(&case["has"]) {
            let names: Vec<&Value> = json::items(path).collect();
            ensure!(has_path(&tree, &names), "it has no {path}");
        }
    }
    Ok(())
}

/// Whether these names lead down from a node of an export. Siblings may share a name.
fn has_path(node: &Value, names: &[&Value]) -> bool {
    let Some((&name, deeper)) = names.split_first() else {
        return true;
    };
    json::items(&node["children"]).any(|child| child["name"] == *name && has_path(child, deeper))
}
