//! Finds the timed tasks in a log.
//!
//! A task runs from a start to the next `done`. Whoever closes the app in the middle of one starts
//! it again, and only that last attempt counts:
//!
//! ```text
//! start touch   start touch touch done   start touch
//! └─cut off─┘   └────── the task ────┘   └not done─┘
//! ```

use crate::study::{Record, TimedRecord};

const MS_PER_SECOND: f64 = 1000.0;

/// A task that was done, and was not practice.
pub struct TimedTask<'a> {
    pub view: &'a str,
    pub number: usize,
    /// From its start to its `done`, both included.
    pub records: &'a [TimedRecord],
    duration_ms: u64,
}

impl<'a> TimedTask<'a> {
    /// The task that the last of these records completes, if there is one.
    fn ending(records: &'a [TimedRecord]) -> Option<Self> {
        let end = records.last()?;
        if end.record != Record::Done {
            return None;
        }

        let start_index = records
            .iter()
            .rposition(|timed| matches!(timed.record, Record::Start { .. }))?;
        let start = &records[start_index];
        let Record::Start {
            view,
            task: Some(number),
        } = &start.record
        else {
            return None;
        };

        Some(Self {
            view,
            number: *number,
            records: &records[start_index..],
            duration_ms: end.ms.saturating_sub(start.ms),
        })
    }

    pub fn touches(&self) -> usize {
        self.records
            .iter()
            .filter(|timed| matches!(timed.record, Record::Touch { .. }))
            .count()
    }

    pub fn seconds(&self) -> f64 {
        self.duration_ms as f64 / MS_PER_SECOND
    }
}

pub fn timed_tasks(log: &[TimedRecord]) -> impl Iterator<Item = TimedTask<'_>> {
    log.split_inclusive(|timed| timed.record == Record::Done)
        .filter_map(TimedTask::ending)
}
