//! Decides which participants a report leaves out, by the rules of the ERELT paper.

use serde::Serialize;

use super::timed_task::{TimedTask, timed_tasks};
use crate::study::{Record, TimedRecord};

/// Whoever does nothing for longer in a timed task was probably busy with something else.
const LONGEST_PAUSE_MS: u64 = 20_000;

#[derive(Serialize)]
pub struct Exclusion {
    pub participant: String,
    pub reasons: Vec<&'static str>,
}

/// Every rule that this log breaks, in the report's words.
pub fn reasons_to_exclude(log: &[TimedRecord]) -> Vec<&'static str> {
    let mut reasons = Vec::new();
    if log.iter().any(|timed| is_wrong_answer(&timed.record)) {
        reasons.push("failed comprehension");
    }
    if !log.iter().any(|timed| timed.record == Record::Finished) {
        reasons.push("incomplete");
    }
    if timed_tasks(log).any(|task| has_wrong_choice(&task)) {
        reasons.push("wrong actions");
    }
    if timed_tasks(log).any(|task| has_long_pause(&task)) {
        reasons.push("idle for over 20 s");
    }
    reasons
}

fn is_wrong_answer(record: &Record) -> bool {
    matches!(record, Record::Answer { is_right, .. } if *is_right == Some(false))
}

fn has_wrong_choice(task: &TimedTask<'_>) -> bool {
    task.records
        .iter()
        .any(|timed| matches!(timed.record, Record::Wrong { .. }))
}

fn has_long_pause(task: &TimedTask<'_>) -> bool {
    task.records
        .array_windows()
        .any(|[earlier, later]| later.ms.saturating_sub(earlier.ms) > LONGEST_PAUSE_MS)
}
