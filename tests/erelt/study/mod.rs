//! These tests run, analyse and upload a study. This file has the commands that they share.

mod nginx;
mod reporting;
mod running;
mod uploading;

use std::process::Command;

use serde::Deserialize;
use serde_json::Value;

use crate::support::{TempFolder, erelt, run_checked, run_for_json};

/// `erelt study`, with its logs in the folder's `home`.
fn study(folder: &TempFolder, arguments: &[&str]) -> Command {
    let mut command = erelt(["study"]);
    command
        .args(arguments)
        .env("ERELT_HOME", folder.path("home"))
        .env("NO_PROXY", "*");
    command
}

/// Lets the simulated user take part in a plan, and returns the path of the log.
fn simulate(folder: &TempFolder, plan: &str, participant: &str) -> String {
    let arguments = ["run", plan, "--participant", participant, "--simulate"];
    let printed = run_checked(&mut study(folder, &arguments));
    printed.trim().to_owned()
}

fn report(folder: &TempFolder, files: &[&str]) -> Value {
    run_for_json(study(folder, &["report", "--json"]).args(files))
}

/// For each task of a report, the mean number of touches in each of the two conditions.
fn mean_touches(report: &Value) -> Vec<[f64; 2]> {
    let tests = report["tests"].as_array().unwrap();
    tests
        .iter()
        .filter(|test| test["measure"] == "touches")
        .map(|test| Deserialize::deserialize(&test["means"]).unwrap())
        .collect()
}

#[track_caller]
fn assert_fails(command: &mut Command, cause: &str) {
    let output = command.output().unwrap();
    let message = String::from_utf8(output.stderr).unwrap();
    assert_eq!(output.status.code(), Some(1), "{message}");
    assert!(message.contains(cause), "{message}");
}
