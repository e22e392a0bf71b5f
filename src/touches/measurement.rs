//! Sends the simulated user to the same random leaves in each view, and tabulates its touches.
//! The list is always measured, and first, since every other view is compared with it.

use std::fmt;

use clap::ValueEnum;
use serde::Serialize;

use super::legibility::Legibility;
use super::user::User;
use super::{SimulationError, shown_tree};
use crate::app::{Change, Event, name_of};
use crate::platform::Headless;
use crate::tree::{NodeId, count, percent};
use crate::view::{Mode, ViewKind};

const DEFAULT_TARGETS: u32 = 200;
const MAX_TARGETS: i64 = 1_000_000;

// The flags of `erelt touches`. clap would put a doc comment here into the help.
#[derive(Clone, Copy, clap::Args)]
pub struct MeasureOptions {
    /// How many random leaves to reach
    #[arg(
        long,
        default_value_t = DEFAULT_TARGETS,
        value_name = "N",
        value_parser = clap::value_parser!(u32).range(1..=MAX_TARGETS)
    )]
    pub targets: u32,
    /// Chooses the leaves
    #[arg(long, default_value_t = 1)]
    pub seed: u64,
}

/// What `erelt touches` prints, as a table or as JSON.
#[derive(Serialize)]
pub struct Measurement {
    leaves: usize,
    targets: usize,
    seed: u64,
    pub results: Vec<ViewResult>,
}

#[derive(Serialize)]
pub struct ViewResult {
    view: String,
    mode: Option<String>,
    /// The mean number of touches to reach a leaf.
    pub mean: f64,
    /// The most touches that any leaf took.
    pub most: u32,
    /// The mean divided by the list's.
    pub ratio: f64,
    #[serde(flatten)]
    pub legibility: Legibility,
}

/// What one row of the table is measured in.
#[derive(Clone, Copy)]
struct Condition {
    view: ViewKind,
    /// Only ERELT has modes.
    mode: Option<Mode>,
}

/// Measures the list, and the given view and mode or else all of them.
pub fn measure(
    mut app: Headless,
    trial: MeasureOptions,
    view: Option<ViewKind>,
    mode: Option<Mode>,
) -> Result<Measurement, SimulationError> {
    let tree = shown_tree(&mut app)?;
    let leaves: Vec<NodeId> = tree
        .nodes()
        .filter(|&node| node != NodeId::ROOT && tree.is_leaf(node))
        .collect();

    let mut random = fastrand::Rng::with_seed(trial.seed);
    let targets: Vec<NodeId> = (0..trial.targets)
        .filter_map(|_| random.choice(&leaves).copied())
        .collect();
    if targets.is_empty() {
        return Err(SimulationError::NoLeaves);
    }

    let mut results: Vec<ViewResult> = Vec::new();
    for condition in conditions(view, mode) {
        let mut result = measure_condition(&mut app, condition, &targets)?;
        if let Some(list) = results.first() {
            result.ratio = result.mean / list.mean;
        }
        results.push(result);
    }

    Ok(Measurement {
        leaves: leaves.len(),
        targets: targets.len(),
        seed: trial.seed,
        results,
    })
}

/// The list, and then every other condition that has the view and the mode that were asked for.
fn conditions(only_view: Option<ViewKind>, only_mode: Option<Mode>) -> Vec<Condition> {
    let erelt_modes = Mode::value_variants().iter().map(|&mode| Condition {
        view: ViewKind::Erelt,
        mode: Some(mode),
    });
    let other_views = ViewKind::OTHERS.map(|view| Condition {
        view: view.kind,
        mode: None,
    });

    let mut conditions = vec![Condition {
        view: ViewKind::List,
        mode: None,
    }];
    for condition in erelt_modes.chain(other_views) {
        let has_view = only_view.is_none_or(|view| condition.view == view);
        let has_mode = only_mode.is_none_or(|mode| condition.mode == Some(mode));
        if has_view && has_mode && condition.view != ViewKind::List {
            conditions.push(condition);
        }
    }
    conditions
}

/// The result's ratio is left at 1.
fn measure_condition(
    app: &mut Headless,
    Condition { view, mode }: Condition,
    targets: &[NodeId],
) -> Result<ViewResult, SimulationError> {
    app.send(Event::Change(Change::View(view)));
    app.send(Event::Change(Change::Mode(mode.unwrap_or_default())));
    app.send(Event::Change(Change::ReducedMotion(true)));

    let mut user = User::new(app);
    let mut total = 0.0;
    let mut most = 0;
    for &target in targets {
        let touches = user
            .reach_from_top(target)
            .map_err(|cause| SimulationError::UnreachableInView { view, cause })?;
        total += f64::from(touches);
        most = most.max(touches);
    }

    Ok(ViewResult {
        view: name_of(&view),
        mode: mode.as_ref().map(name_of),
        mean: total / targets.len() as f64,
        most,
        ratio: 1.0,
        legibility: user.legibility,
    })
}

impl fmt::Display for Measurement {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(
            out,
            "A simulated user, on {} random leaves of {}",
            count(self.targets),
            count(self.leaves)
        )?;
        write!(
            out,
            "{:<14}{:>8}{:>6}{:>9}{:>13}{:>13}",
            "view", "touches", "most", "to list", "whole names", "named cells"
        )?;

        for result in &self.results {
            let name = match &result.mode {
                Some(mode) => format!("{} {mode}", result.view),
                None => result.view.clone(),
            };
            let whole_names = percent(result.legibility.whole_names, 1);
            let named_cells = percent(result.legibility.named_cells, 1);
            write!(
                out,
                "\n{name:<14}{:>8.2}{:>6}{:>9.2}{whole_names:>13}{named_cells:>13}",
                result.mean, result.most, result.ratio
            )?;
        }
        Ok(())
    }
}
