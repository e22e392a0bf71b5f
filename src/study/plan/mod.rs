//! A plan says what a study asks of each participant, and is read from a RON file.
//!
//! `docs/studies.md` describes the format, and `assets/studies` holds two examples.

mod check;
mod goal;

use std::fs;
use std::path::{Path, PathBuf};

use ron::extensions::Extensions;
use serde::Deserialize;

use crate::os::ShowPath;
use crate::source::{self, Position, Problem, Progress, Source};
use crate::view::{Mode, ViewKind};
use goal::Goal;

/// The newest version of the format that can be read.
const VERSION: u32 = 1;

/// A study compares exactly this many conditions.
pub const CONDITION_COUNT: usize = 2;

const BYTE_ORDER_MARK: char = '\u{feff}';

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Plan {
    version: u32,
    pub name: String,
    /// The tree that the tasks are done in: a sample, or a path from the plan's folder.
    source: String,
    pub conditions: Vec<Condition>,
    /// The gestures that are switched off.
    #[serde(default)]
    pub without: Vec<OptionalGesture>,
    /// Asked before the tasks, to see whether the participant has understood them.
    #[serde(default)]
    pub comprehension: Vec<Question>,
    /// Done in each condition before its timed tasks.
    #[serde(default)]
    pub practice: Vec<Task>,
    /// The nth tasks of all sets are meant to be equally hard.
    pub task_sets: Vec<Vec<Task>>,
    /// Asked after the tasks.
    #[serde(default)]
    pub questionnaire: Vec<Question>,
    /// The address that a finished log is sent to.
    #[serde(default)]
    pub upload: Option<String>,
}

/// One of the things that a study compares: a view with its settings.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Condition {
    pub name: String,
    pub view: ViewKind,
    #[serde(default)]
    pub mode: Mode,
    #[serde(default)]
    pub levels: Option<usize>,
    #[serde(default)]
    pub branches: Option<usize>,
}

/// A gesture that a plan can switch off.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename = "Gesture")]
pub enum OptionalGesture {
    /// Dragging outwards for Up and inwards for Back.
    Pull,
    Scrub,
    Flick,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Question {
    pub text: String,
    pub choices: Vec<String>,
    /// The right choice, counted from 1.
    #[serde(default)]
    pub answer: Option<usize>,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Task {
    pub text: String,
    pub goal: Goal,
}

/// A plan that cannot be read, or cannot be carried out.
#[derive(Debug, thiserror::Error)]
#[error("{}: {problem}", .name.shown())]
pub struct PlanError {
    name: PathBuf,
    problem: Problem,
}

/// A plan that comes with the app.
pub struct BuiltInPlan {
    pub name: &'static str,
    text: &'static str,
}

impl Plan {
    pub const BUILT_IN: [BuiltInPlan; 2] = [
        BuiltInPlan {
            name: "erelt",
            text: include_str!("../../../assets/studies/erelt.ron"),
        },
        BuiltInPlan {
            name: "menu",
            text: include_str!("../../../assets/studies/menu.ron"),
        },
    ];

    /// Opens a built-in plan or a file. The plan is checked against its source, which is returned
    /// too.
    pub fn open(name: &Path) -> Result<(Self, Source), PlanError> {
        Self::load(name).map_err(|problem| PlanError {
            name: name.to_owned(),
            problem,
        })
    }

    fn load(name: &Path) -> Result<(Self, Source), Problem> {
        let text = text_of(name)?;
        let text = text.trim_start_matches(BYTE_ORDER_MARK);
        let options = ron::Options::default().with_default_extension(Extensions::IMPLICIT_SOME);
        let plan: Self = options.from_str(text)?;

        let source_line = || line_of_string(text, &plan.source);
        let source = Source::from_argument(plan.source.as_ref())
            .map_err(|error| Problem::new(error).at(source_line()))?;
        let source = relative_to_plan(source, name);
        let loaded = source::load(&source.clone().into(), None, &Progress::default(), None)
            .map_err(|error| Problem::new(error).at(source_line()))?;

        if let Err(mistake) = check::check(&plan, &loaded.tree) {
            let line = line_of_string(text, mistake.nearby_string(&plan));
            return Err(Problem::new(mistake).at(line));
        }
        Ok((plan, source))
    }
}

/// The text of the built-in plan of this name, or else of the file.
fn text_of(name: &Path) -> Result<String, Problem> {
    for plan in Plan::BUILT_IN {
        if name == Path::new(plan.name) {
            return Ok(plan.text.to_owned());
        }
    }
    Ok(fs::read_to_string(name)?)
}

/// A path in a plan starts from the plan's folder, not from the working folder.
fn relative_to_plan(source: Source, plan_file: &Path) -> Source {
    let Source::Path(path) = source else {
        return source;
    };
    let plan_folder = plan_file.with_file_name("");
    Source::Path(plan_folder.join(path)).absolute()
}

/// The first line of a plan's text that has this string in quotes, or else line 1. Parsed values
/// do not know where they came from, so this is how a mistake in one gets its place.
fn line_of_string(text: &str, string: &str) -> Position {
    let offset = text.find(&format!("\"{string}\"")).unwrap_or(0);
    let lines_before = text[..offset].matches('\n').count();
    Position::Line(lines_before + 1)
}
