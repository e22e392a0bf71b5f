//! A participant's log is a file of JSON Lines that is only ever appended to.
//!
//! It is all that is stored of a session: the report is made from it, and so is the place at which
//! an interrupted session goes on. One timed task looks like this:
//!
//! ```text
//! {"ms":9200,"event":"start","view":"list","task":1}
//! {"ms":10450,"event":"touch","at":[195.0,310.0]}
//! {"ms":10530,"event":"done"}
//! ```

use std::fs::{self, OpenOptions};
use std::io::{self, Write};
use std::path::Path;

use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};
use serde::{Deserialize, Serialize};

use crate::source::{Position, Problem};

/// The version of the format that is written, and the newest that can be read.
pub const VERSION: u32 = 1;

/// One line of a log.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct TimedRecord {
    /// Milliseconds since the app started, so only differences within one task mean anything.
    pub ms: u64,
    #[serde(flatten)]
    pub record: Record,
}

/// Something that a participant did.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(tag = "event", rename_all = "snake_case")]
pub enum Record {
    /// They agreed to take part. Every log starts with this.
    Study {
        version: u32,
        plan: String,
        participant: String,
        /// The names of the conditions, in the plan's order.
        views: Vec<String>,
        /// The condition that this participant starts with.
        first: String,
        simulated: bool,
    },
    Answer {
        question: String,
        choice: String,
        /// `None` for the questionnaire, which has no right answers.
        is_right: Option<bool>,
    },
    /// They started a task. One that is started again replaces the attempt that was cut off.
    Start {
        view: String,
        /// The task's number. Practice has none.
        task: Option<usize>,
    },
    Touch {
        /// In dp. A key or the wheel has no place.
        at: Option<[f32; 2]>,
    },
    /// They chose a leaf that the task does not ask for.
    Wrong { path: Vec<String> },
    /// They met the task's goal.
    Done,
    /// They reached the end of the study.
    Finished,
}

#[derive(Debug, thiserror::Error)]
enum HeaderError {
    #[error("it is from a newer erelt")]
    NewerVersion,
    #[error("it does not start as a study's log does")]
    Missing,
}

/// The log's file name. Whatever an id holds, the name stays one harmless part of a path or a URL.
pub fn log_name(plan: &str, participant: &str) -> String {
    format!("{}-{}.jsonl", escape(plan), escape(participant))
}

fn escape(text: &str) -> String {
    let encoded = utf8_percent_encode(text, NON_ALPHANUMERIC).to_string();
    encoded.replace('%', "_")
}

/// Each record starts a new line, so one that a crash cut short never spoils the next.
pub fn append(path: &Path, record: &TimedRecord) -> io::Result<()> {
    if let Some(folder) = path.parent() {
        fs::create_dir_all(folder)?;
    }
    let mut file = OpenOptions::new().create(true).append(true).open(path)?;

    let is_empty = file.metadata()?.len() == 0;
    let separator = if is_empty { "" } else { "\n" };
    let line = [separator, &serde_json::to_string(record)?].concat();
    file.write_all(line.as_bytes())?;
    file.sync_data()
}

/// The records of a log, without those that a crash cut short.
pub fn read_log(text: &str) -> Result<Vec<TimedRecord>, Problem> {
    let mut records: Vec<TimedRecord> = Vec::new();
    for (line, line_number) in text.lines().zip(1..) {
        let is_whole = line.trim_end().ends_with('}');
        if is_whole {
            let record = serde_json::from_str(line)
                .map_err(|error| Problem::new(error).at(Position::Line(line_number)))?;
            records.push(record);
        }
    }

    if let Some(first) = records.first() {
        check_header(&first.record)?;
    }
    Ok(records)
}

fn check_header(first: &Record) -> Result<(), Problem> {
    let Record::Study { version, .. } = first else {
        return Err(Problem::new(HeaderError::Missing).at(Position::Line(1)));
    };
    if *version > VERSION {
        return Err(Problem::new(HeaderError::NewerVersion));
    }
    Ok(())
}
