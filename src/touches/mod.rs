//! Counts the touches that a model of a user needs to reach leaves, in each view.
//!
//! These figures come from a program, not from people. `docs/performance.md` says what it assumes.

mod legibility;
mod participant;
mod user;

use std::fmt;

use clap::ValueEnum;
use serde::Serialize;

pub use legibility::Legibility;
pub use participant::take_part;

use crate::app::{Change, Event, name_of};
use crate::platform::Headless;
use crate::tree::{NodeId, count};
use crate::view::{Mode, ViewKind};
use user::User;

#[derive(Clone, Copy, clap::Args)]
pub struct Trial {
    /// How many random leaves to reach
    #[arg(long, default_value_t = 200, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=1_000_000))]
    pub targets: u32,
    /// Chooses the leaves
    #[arg(long, default_value_t = 1)]
    pub seed: u64,
}

#[derive(Serialize)]
pub struct Table {
    leaves: usize,
    targets: usize,
    seed: u64,
    pub results: Vec<Tally>,
}

#[derive(Serialize)]
pub struct Tally {
    view: String,
    /// Only ERELT has modes.
    mode: Option<String>,
    pub mean: f64,
    pub most: u32,
    /// The mean over the list's.
    pub ratio: f64,
    #[serde(flatten)]
    pub legibility: Legibility,
}

/// Measures the list, and the given view and mode or else all of them.
pub fn measure(
    mut app: Headless,
    trial: Trial,
    view: Option<ViewKind>,
    mode: Option<Mode>,
) -> Result<Table, String> {
    let tree = app
        .app()
        .listing()
        .map(|listing| listing.tree().clone())
        .ok_or("there is no tree")?;
    let leaves: Vec<NodeId> = tree
        .nodes()
        .skip(1)
        .filter(|&node| tree.is_leaf(node))
        .collect();
    let mut random = fastrand::Rng::with_seed(trial.seed);
    let targets: Vec<NodeId> = (0..trial.targets)
        .filter_map(|_| random.choice(&leaves).copied())
        .collect();
    if targets.is_empty() {
        return Err("the tree has nothing below its root to reach".to_owned());
    }
    let mut results: Vec<Tally> = Vec::new();
    for (view, mode) in conditions(view, mode) {
        let mut tally = tally(&mut app, view, mode, &targets)?;
        tally.ratio = tally.mean / results.first().map_or(tally.mean, |list| list.mean);
        results.push(tally);
    }
    Ok(Table {
        leaves: leaves.len(),
        targets: targets.len(),
        seed: trial.seed,
        results,
    })
}

fn conditions(
    view: Option<ViewKind>,
    mode: Option<Mode>,
) -> impl Iterator<Item = (ViewKind, Option<Mode>)> {
    let modes = Mode::value_variants()
        .iter()
        .filter(move |&&each| mode.is_none_or(|mode| mode == each));
    let others = ViewKind::OTHERS
        .map(|(view, ..)| (view, None))
        .into_iter()
        .filter(move |_| mode.is_none());
    let all = modes
        .map(|&mode| (ViewKind::Erelt, Some(mode)))
        .chain(others);
    let chosen = all
        .filter(move |&(each, _)| each != ViewKind::List && view.is_none_or(|view| view == each));
    std::iter::once((ViewKind::List, None)).chain(chosen)
}

fn tally(
    app: &mut Headless,
    view: ViewKind,
    mode: Option<Mode>,
    targets: &[NodeId],
) -> Result<Tally, String> {
    for change in [
        Change::View(view),
        Change::Mode(mode.unwrap_or_default()),
        Change::ReducedMotion(true),
    ] {
        app.send(Event::Change(change));
    }
    let mut user = User::new(app);
    let touches: Result<Vec<u32>, String> =
        targets.iter().map(|&target| user.reach(target)).collect();
    let touches = touches.map_err(|cause| format!("in the {} view, {cause}", name_of(&view)))?;
    Ok(Tally {
        view: name_of(&view),
        mode: mode.as_ref().map(name_of),
        mean: touches.iter().map(|&each| f64::from(each)).sum::<f64>() / touches.len() as f64,
        most: touches.iter().copied().max().unwrap_or(0),
        ratio: 1.0,
        legibility: user.legibility,
    })
}

impl fmt::Display for Table {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(
            out,
            "A simulated user, on {} random leaves of {}",
            count(self.targets),
            count(self.leaves)
        )?;
        write!(
            out,
            "{:<14}{:>8}{:>6}{:>9}{:>13}",
            "view", "touches", "most", "to list", "whole names"
        )?;
        self.results.iter().try_for_each(
            |Tally {
                 view,
                 mode,
                 mean,
                 most,
                 ratio,
                 legibility,
             }| {
                let name = mode
                    .as_ref()
                    .map_or_else(|| view.clone(), |mode| format!("{view} {mode}"));
                write!(
                    out,
                    "\n{name:<14}{mean:>8.2}{most:>6}{ratio:>9.2}{:>12.1}%",
                    100.0 * legibility.whole_names
                )
            },
        )
    }
}

#[cfg(test)]
mod tests;
