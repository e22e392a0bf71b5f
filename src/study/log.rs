//! A participant's log: JSON Lines that are only ever appended to.

use std::fs::{self, OpenOptions};
use std::io::{self, Write};
use std::path::Path;

use serde::{Deserialize, Serialize};

use crate::source::{Position, Problem};

pub const VERSION: u32 = 1;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct TimedRecord {
    /// Since the app started, so only differences within one task mean anything.
    pub ms: u64,
    #[serde(flatten)]
    pub record: Record,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(tag = "event", rename_all = "snake_case")]
pub enum Record {
    /// `views` are in the plan's order, and `first` is the one that this participant starts with.
    Study {
        version: u32,
        plan: String,
        participant: String,
        views: Vec<String>,
        first: String,
        simulated: bool,
    },
    Answer {
        question: String,
        choice: String,
        is_right: Option<bool>,
    },
    /// Practice has no number. A task that is started again replaces the attempt that was cut off.
    Start {
        view: String,
        task: Option<usize>,
    },
    /// A key or the wheel has no place.
    Touch {
        at: Option<[f32; 2]>,
    },
    Wrong {
        path: Vec<String>,
    },
    Done,
    Finished,
}

/// Whatever an id holds, the name stays one harmless part of a path or a URL.
pub fn log_name(plan: &str, participant: &str) -> String {
    let escape = |text| {
        percent_encoding::utf8_percent_encode(text, percent_encoding::NON_ALPHANUMERIC)
            .to_string()
            .replace('%', "_")
    };
    format!("{}-{}.jsonl", escape(plan), escape(participant))
}

/// Each record starts a new line, so one that a crash cut short never spoils the next.
pub fn append(path: &Path, record: &TimedRecord) -> io::Result<()> {
    path.parent().map_or(Ok(()), fs::create_dir_all)?;
    let mut file = OpenOptions::new().create(true).append(true).open(path)?;
    let start = if file.metadata()?.len() > 0 { "\n" } else { "" };
    file.write_all([start, &serde_json::to_string(record)?].concat().as_bytes())?;
    file.sync_data()
}

pub fn read_log(text: &str) -> Result<Vec<TimedRecord>, Problem> {
    let lines = text
        .lines()
        .zip(1..)
        .filter(|(line, _)| line.trim_end().ends_with('}'));
    let records = lines.map(|(line, number)| {
        serde_json::from_str(line).map_err(|error| Problem::new(error).at(Position::Line(number)))
    });
    let records: Vec<TimedRecord> = records.collect::<Result<_, _>>()?;
    match records.first().map(|first| &first.record) {
        Some(Record::Study {
            version: ..=VERSION,
            ..
        })
        | None => Ok(records),
        Some(Record::Study { .. }) => Err(Problem::new("it is from a newer erelt")),
        Some(_) => {
            Err(Problem::new("it does not start as a study's log does").at(Position::Line(1)))
        }
    }
}
