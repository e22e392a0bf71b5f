//! Checks a plan against its tree before a study starts, so that no participant meets a question
//! that cannot be answered or a task that cannot be done.

use super::{CONDITION_COUNT, Goal, Plan, Question, VERSION};
use crate::tree::Tree;

/// What is wrong with a plan that is valid RON.
#[derive(Debug, thiserror::Error)]
pub enum Mistake {
    #[error("it is from a newer erelt")]
    NewerVersion,
    #[error("it needs two conditions, with different names")]
    NotTwoConditions,
    #[error("every task set needs the same number of tasks, at least one")]
    UnevenTaskSets,
    #[error("its answer is not one of its choices, counted from 1")]
    AnswerOutOfRange { question: String },
    #[error("`{parent}` holds no `{name}`")]
    MissingNode { parent: String, name: String },
    #[error("there are not {count} such leaves within `{within}`")]
    TooFewLeaves { count: usize, within: String },
}

impl Mistake {
    /// A string that stands near the mistake in the plan's text.
    pub fn nearby_string<'a>(&'a self, plan: &'a Plan) -> &'a str {
        match self {
            Self::NewerVersion | Self::NotTwoConditions | Self::UnevenTaskSets => &plan.name,
            Self::AnswerOutOfRange { question } => question,
            Self::MissingNode { name, .. } => name,
            Self::TooFewLeaves { within, .. } => within,
        }
    }
}

/// Stops at the first mistake.
pub fn check(plan: &Plan, tree: &Tree) -> Result<(), Mistake> {
    if plan.version > VERSION {
        return Err(Mistake::NewerVersion);
    }
    if !has_two_different_conditions(plan) {
        return Err(Mistake::NotTwoConditions);
    }
    if !has_even_task_sets(plan) {
        return Err(Mistake::UnevenTaskSets);
    }

    for question in plan.comprehension.iter().chain(&plan.questionnaire) {
        check_question(question)?;
    }
    let timed_tasks = plan.task_sets.iter().flatten();
    for task in plan.practice.iter().chain(timed_tasks) {
        check_goal(&task.goal, tree)?;
    }
    Ok(())
}

fn has_two_different_conditions(plan: &Plan) -> bool {
    match plan.conditions.as_array::<CONDITION_COUNT>() {
        Some([first, second]) => first.name != second.name,
        None => false,
    }
}

fn has_even_task_sets(plan: &Plan) -> bool {
    let Some(first) = plan.task_sets.first() else {
        return false;
    };
    !first.is_empty() && plan.task_sets.iter().all(|set| set.len() == first.len())
}

fn check_question(question: &Question) -> Result<(), Mistake> {
    // A question with no right answer still needs one choice.
    let answer = question.answer.unwrap_or(1);
    if !(1..=question.choices.len()).contains(&answer) {
        return Err(Mistake::AnswerOutOfRange {
            question: question.text.clone(),
        });
    }
    Ok(())
}

fn check_goal(goal: &Goal, tree: &Tree) -> Result<(), Mistake> {
    match goal {
        Goal::All(path) => {
            if let Err(last_found) = tree.find(path) {
                let names_found = tree.way(last_found).count();
                return Err(Mistake::MissingNode {
                    parent: tree.name(last_found).into_owned(),
                    name: path.get(names_found).cloned().unwrap_or_default(),
                });
            }
        }
        Goal::Any { count, within, .. } => {
            if *count == 0 || goal.solution(tree).len() < *count {
                return Err(Mistake::TooFewLeaves {
                    count: *count,
                    within: within.clone(),
                });
            }
        }
    }
    Ok(())
}
