//! Counts the simulated user's touches in WordNet's nouns, a large folder and the music sample,
//! through `erelt touches`, and how well the screens that it passes can be read.

use std::path::Path;

use anyhow::{Context, Result};
use serde_json::Value;

use super::{Goal, Row, build_erelt, screens};
use crate::json;
use crate::real_trees::{large_folder, wordnet};
use crate::shell::{Run, command};

/// How many random leaves are reached in each source.
const TARGETS: &str = "1000";

/// What is to be achieved in one source.
#[derive(Clone, Copy)]
struct Goals {
    /// Browse mode's touches, over those in the list.
    touches: Goal,
    /// The share of its labelled cells that name a node, and not a range.
    named_cells: Goal,
    /// The touches in each of the other papers' views, over those in the list.
    papers_touches: Goal,
}

const WORDNET_GOALS: Goals = Goals {
    touches: Goal::AtMost(0.42),
    named_cells: Goal::AtLeast(0.9),
    papers_touches: Goal::AtMost(0.99),
};
const FOLDER_GOALS: Goals = Goals {
    touches: Goal::AtMost(0.52),
    named_cells: Goal::AtLeast(0.78),
    papers_touches: Goal::AtMost(0.99),
};
const MUSIC_GOALS: Goals = Goals {
    touches: Goal::AtMost(0.99),
    named_cells: Goal::None,
    papers_touches: Goal::None,
};
/// For the share of names that are shown uncut, in browse and size modes.
const WHOLE_NAMES_GOAL: Goal = Goal::AtLeast(0.9);
/// The views of the four other papers, and that share in them.
const PAPERS_VIEWS: [&str; 4] = ["relt", "relt-mc", "stack", "paisley"];
const PAPERS_WHOLE_NAMES_GOAL: Goal = Goal::AtLeast(0.8);

pub fn run() -> Result<Vec<Row>> {
    let erelt = build_erelt()?;
    let nouns = wordnet()?;
    let nouns = nouns.to_str().context("a path")?;
    let folder = large_folder();

    let mut rows = measure(&erelt, "WordNet", nouns, WORDNET_GOALS)?;
    rows.extend(measure(&erelt, &folder, &folder, FOLDER_GOALS)?);
    rows.extend(screens::of_folder(&erelt, &folder)?);
    rows.extend(measure(&erelt, "music", "sample:music", MUSIC_GOALS)?);
    Ok(rows)
}

/// The rows of one source, which they call `name`.
fn measure(erelt: &Path, name: &str, source: &str, goals: Goals) -> Result<Vec<Row>> {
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
            "browse" => goals.touches,
            _ if PAPERS_VIEWS.contains(&view) => goals.papers_touches,
            _ => Goal::None,
        };
        let mean = json::number(&result["mean"]);
        rows.push(Row {
            label: format!("touches to the list's, {name}, {view}"),
            figure: json::number(&result["ratio"]),
            goal,
            basis: format!("{mean:.2}, {list_mean:.2} touches; {leaves} leaves"),
        });

        if view == "browse" {
            rows.push(Row {
                label: format!("labelled cells that name a node, {name}"),
                figure: json::number(&result["named_cells"]),
                goal: goals.named_cells,
                basis: "the screens on the way, in browse mode".to_owned(),
            });
        }
        if matches!(view, "browse" | "size") {
            rows.push(legibility_row(name, view, result, WHOLE_NAMES_GOAL));
        } else if PAPERS_VIEWS.contains(&view) {
            rows.push(legibility_row(name, view, result, PAPERS_WHOLE_NAMES_GOAL));
        }
    }
    Ok(rows)
}

fn legibility_row(name: &str, view: &str, result: &Value, goal: Goal) -> Row {
    let text = json::number(&result["smallest_text"]);
    let contrast = json::number(&result["least_contrast"]);
    let target = json::number(&result["smallest_target"]);
    Row {
        label: format!("names whole, {name}, {view}"),
        figure: json::number(&result["whole_names"]),
        goal,
        basis: format!("least: text {text} dp, contrast {contrast:.1}, circle {target:.1} dp"),
    }
}
