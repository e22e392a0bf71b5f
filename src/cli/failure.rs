//! All the ways in which a command can fail, each with the message that the user reads.

use std::path::{Path, PathBuf};
use std::{fmt, io};

use crate::os::ShowPath;
use crate::platform::{OpenStudyError, ReadError, ScriptError, WindowFailure};
use crate::source::{LoadError, Problem};
use crate::study::{ReportError, UploadError};
use crate::touches::SimulationError;
use crate::tree::Limit;

#[derive(Debug, thiserror::Error)]
pub enum Failure {
    /// Only for standard output. An error of a named file is a [`Failure::File`].
    #[error("cannot write the result: {0}")]
    Output(#[from] io::Error),
    #[error("cannot {action} {}: {problem}", path.shown())]
    File {
        action: FileAction,
        path: PathBuf,
        problem: Problem,
    },
    #[error(transparent)]
    Settings(#[from] ReadError),
    #[error(transparent)]
    Load(#[from] LoadError),
    #[error(transparent)]
    Limit(#[from] Limit),
    #[error("--focus {}: `{parent}` holds no `{missing}`", path.join("/"))]
    NoSuchFocus {
        path: Vec<String>,
        parent: String,
        missing: String,
    },
    #[error("--color {key}: there is no such column or key; use one of {}", choices.join(", "))]
    NoSuchColorKey { key: String, choices: Vec<String> },
    #[error("--duplicates needs a folder to look in, as in `erelt --duplicates .`")]
    DuplicatesWithoutFolder,
    #[error("{0}; `erelt render SOURCE -o picture.svg` draws a screen without either")]
    Window(#[from] WindowFailure),
    #[error(transparent)]
    Render(ScriptError),

    #[error("the source and the script cannot both be standard input; give --script FILE")]
    StandardInputUsedTwice,
    #[error("{script}, line {line}: {error}")]
    UnreadableScriptLine {
        script: String,
        line: usize,
        error: io::Error,
    },
    #[error("{script}, line {line}: {error}")]
    FailedScriptLine {
        script: String,
        line: usize,
        error: ScriptError,
    },

    #[error(transparent)]
    Simulation(#[from] SimulationError),
    #[error(transparent)]
    OpenStudy(#[from] OpenStudyError),
    #[error(transparent)]
    StudyReport(#[from] ReportError),
    #[error(transparent)]
    Upload(#[from] UploadError),
    #[error("there are no logs to send")]
    NoLogs,
    #[error("{} and {} have one name; rename one of them", first.shown(), second.shown())]
    LogsShareName { first: PathBuf, second: PathBuf },
    #[error("{failed} of {total} not sent; the logs are still here")]
    LogsNotSent { failed: usize, total: usize },
}

impl Failure {
    pub fn file(action: FileAction, path: &Path, problem: impl Into<Problem>) -> Self {
        Self::File {
            action,
            path: path.to_owned(),
            problem: problem.into(),
        }
    }

    /// Whether the reader of the output has left.
    pub fn is_broken_pipe(&self) -> bool {
        matches!(self, Self::Output(error) if is_broken_pipe(error))
    }
}

/// The csv crate wraps the error of its writer in one of its own.
pub fn is_broken_pipe(error: &io::Error) -> bool {
    let of_csv = error
        .get_ref()
        .and_then(|inner| inner.downcast_ref::<csv::Error>());
    let cause = match of_csv.map(csv::Error::kind) {
        Some(csv::ErrorKind::Io(cause)) => cause,
        _ => error,
    };
    cause.kind() == io::ErrorKind::BrokenPipe
}

/// What was tried with a file or a folder.
#[derive(Clone, Copy, Debug)]
pub enum FileAction {
    Open,
    Read,
    Write,
    WriteIntoFolder,
}

impl fmt::Display for FileAction {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Self::Open => "open",
            Self::Read => "read",
            Self::Write => "write",
            Self::WriteIntoFolder => "write to",
        })
    }
}
