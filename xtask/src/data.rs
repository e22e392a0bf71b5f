//! Checks a folder of other people's files against the answers in its `expected.json`: a list of
//! objects with a `file`, its `args`, and what `erelt inspect` must report.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use crate::shell::{Run, build, command};

pub fn check(folder: &Path) -> Result<()> {
    let list = folder.join("expected.json");
    let text =
        fs::read_to_string(&list).with_context(|| format!("cannot read {}", list.display()))?;
    let mut cases: Vec<Value> = serde_json::from_str(&text)?;
    cases.retain(|case| case["nodes"].is_number());
    let erelt = build("test")?;
    let faults: Vec<String> = cases
        .iter()
        .filter_map(|case| {
            Some(format!(
                "{}: {:#}",
                case["file"],
                check_one(&erelt, folder, case).err()?
            ))
        })
        .collect();
    ensure!(
        faults.is_empty() && !cases.is_empty(),
        "of {} files these are wrong:\n{}",
        cases.len(),
        faults.join("\n")
    );
    println!("All {} trees are as expected", cases.len());
    Ok(())
}

fn check_one(erelt: &Path, folder: &Path, case: &Value) -> Result<()> {
    let file = folder.join(case["file"].as_str().context("it has no file")?);
    let arguments = case["args"]
        .as_array()
        .into_iter()
        .flatten()
        .filter_map(Value::as_str);
    let facts: Value = serde_json::from_str(
        &command(erelt, ["inspect", "--json"])
            .arg(file)
            .args(arguments)
            .read()?,
    )?;
    for key in ["nodes", "leaves", "depth", "weight"] {
        if let Some(expected) = case[key].as_f64() {
            let is_right = facts[key]
                .as_f64()
                .is_some_and(|found| (found - expected).abs() <= 1e-9 * expected);
            ensure!(is_right, "`{key}` is {}, not {expected}", facts[key]);
        }
    }
    Ok(())
}
