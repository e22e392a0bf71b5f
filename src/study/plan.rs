//! What a study asks of each participant.

use std::path::Path;

use rustc_hash::FxHashSet;
use serde::Deserialize;

use crate::source::{self, Position, Problem, Progress, Source};
use crate::tree::{NodeId, Tree};
use crate::view::{Mode, ViewKind};

const VERSION: u32 = 1;

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Plan {
    version: u32,
    pub name: String,
    source: String,
    pub conditions: Vec<Condition>,
    #[serde(default)]
    pub without: Vec<Gesture>,
    #[serde(default)]
    pub comprehension: Vec<Question>,
    #[serde(default)]
    pub practice: Vec<Task>,
    /// The nth tasks of all sets are meant to be equally hard.
    pub task_sets: Vec<Vec<Task>>,
    #[serde(default)]
    pub questionnaire: Vec<Question>,
    #[serde(default)]
    pub upload: Option<String>,
}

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

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
pub enum Gesture {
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

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub enum Goal {
    /// Every leaf at or below this path.
    All(Vec<String>),
    /// Leaves below any nodes of this name, perhaps with different ancestors at some depth.
    Any {
        count: usize,
        within: String,
        #[serde(default)]
        differing_at: Option<usize>,
    },
}

impl Plan {
    pub const BUILT_IN: [(&str, &str); 2] = [
        ("erelt", include_str!("../../assets/studies/erelt.ron")),
        ("menu", include_str!("../../assets/studies/menu.ron")),
    ];

    /// A built-in plan's name or a file. The plan is checked against its source, which is returned too.
    pub fn open(name: &Path) -> Result<(Self, Source), String> {
        let built_in = Self::BUILT_IN
            .iter()
            .find(|(known, _)| name == Path::new(known))
            .map(|(_, text)| Ok((*text).to_owned()));
        let text = built_in.unwrap_or_else(|| std::fs::read_to_string(name).map_err(Problem::from));
        text.and_then(|text| Self::read(text.trim_start_matches('\u{feff}'), name))
            .map_err(|problem| format!("{}: {problem}", name.display()))
    }

    fn read(text: &str, file: &Path) -> Result<(Self, Source), Problem> {
        let plan: Self = ron::Options::default()
            .with_default_extension(ron::extensions::Extensions::IMPLICIT_SOME)
            .from_str(text)?;
        let at = |quoted: &str, cause: String| {
            Problem::new(cause).at(Position::Line(
                text[..text.find(&format!("\"{quoted}\"")).unwrap_or(0)]
                    .matches('\n')
                    .count()
                    + 1,
            ))
        };
        let source = match Source::from_argument(plan.source.as_ref())
            .map_err(|cause| at(&plan.source, cause.to_string()))?
        {
            Source::Path(path) => Source::Path(file.with_file_name("").join(path)).absolute(),
            other => other,
        };
        let tree = source::load(&source.clone().into(), None, &Progress::default(), None)
            .map_err(|error| at(&plan.source, error.to_string()))?
            .tree;
        plan.fault(&tree)
            .map_or(Ok(()), |(quoted, cause)| Err(at(quoted, cause)))?;
        Ok((plan, source))
    }

    /// The text near the first fault, and what that is.
    fn fault(&self, tree: &Tree) -> Option<(&str, String)> {
        let mut questions = self.comprehension.iter().chain(&self.questionnaire);
        let unanswerable =
            questions.find(|it| !(1..=it.choices.len()).contains(&it.answer.unwrap_or(1)));
        match unanswerable {
            _ if self.version > VERSION => {
                Some((&self.name, "it is from a newer erelt".to_owned()))
            }
            _ if self.conditions.len() != 2
                || self.conditions[0].name == self.conditions[1].name =>
            {
                Some((
                    &self.name,
                    "it needs two conditions, with different names".to_owned(),
                ))
            }
            _ if self.task_sets.is_empty()
                || self
                    .task_sets
                    .iter()
                    .any(|set| set.is_empty() || set.len() != self.task_sets[0].len()) =>
            {
                Some((
                    &self.name,
                    "every task set needs the same number of tasks, at least one".to_owned(),
                ))
            }
            Some(question) => Some((
                &question.text,
                "its answer is not one of its choices, counted from 1".to_owned(),
            )),
            None => self
                .practice
                .iter()
                .chain(self.task_sets.iter().flatten())
                .find_map(|task| task.goal.fault(tree)),
        }
    }
}

impl Goal {
    /// Whether choosing this leaf, after those, brings the goal nearer.
    pub fn accepts(&self, tree: &Tree, chosen: &[NodeId], leaf: NodeId) -> bool {
        match self {
            _ if chosen.contains(&leaf) || !tree.is_leaf(leaf) => false,
            Self::All(path) => tree
                .find(path)
                .is_ok_and(|top| tree.ancestry(leaf).any(|node| node == top)),
            Self::Any {
                within,
                differing_at,
                ..
            } => {
                let group = |leaf| {
                    differing_at.map_or(Some(leaf), |depth| {
                        tree.way(leaf).nth(depth.saturating_sub(1))
                    })
                };
                let taken: FxHashSet<_> = chosen.iter().map(|&other| group(other)).collect();
                tree.ancestry(leaf).any(|node| tree.name(node) == *within)
                    && !taken.contains(&group(leaf))
            }
        }
    }

    pub fn needed(&self, tree: &Tree) -> usize {
        match self {
            Self::All(path) => tree.find(path).map_or(0, |top| tree.leaves(top) as usize),
            Self::Any { count, .. } => *count,
        }
    }

    /// The first leaves in the source's order that meet it.
    pub fn solution(&self, tree: &Tree) -> Vec<NodeId> {
        let (mut chosen, needed) = (Vec::new(), self.needed(tree));
        for leaf in tree.nodes() {
            if chosen.len() < needed && self.accepts(tree, &chosen, leaf) {
                chosen.push(leaf);
            }
        }
        chosen
    }

    fn fault(&self, tree: &Tree) -> Option<(&str, String)> {
        match self {
            Self::All(path) => tree.find(path).err().map(|reached| {
                let missing = path
                    .get(tree.way(reached).count())
                    .map_or("", String::as_str);
                (
                    missing,
                    format!("`{}` holds no `{missing}`", tree.name(reached)),
                )
            }),
            Self::Any { count, within, .. } => (*count == 0 || self.solution(tree).len() < *count)
                .then(|| {
                    (
                        within.as_str(),
                        format!("there are not {count} such leaves within `{within}`"),
                    )
                }),
        }
    }
}
