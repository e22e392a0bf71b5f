//! The command line. Results go to standard output, and everything else to standard error.

mod arguments;
mod commands;
mod loading;
mod study;

use std::io;
use std::process::ExitCode;

use clap::Parser;

use crate::platform::start_logging;
use crate::source::{LoadError, Problem};
use crate::text::printable;
use arguments::{Arguments, Subcommand};

#[derive(Debug, thiserror::Error)]
enum Failure {
    #[error("{0}")]
    Message(String),
    #[error(transparent)]
    Load(#[from] LoadError),
    #[error("cannot write the result: {0}")]
    Output(#[from] io::Error),
}

impl From<String> for Failure {
    fn from(message: String) -> Self {
        Self::Message(message)
    }
}

impl Failure {
    fn file(verb: &str, path: &std::path::Path, error: io::Error) -> Self {
        Self::Message(format!(
            "cannot {verb} {}: {}",
            path.display(),
            Problem::from(error)
        ))
    }
}

/// Runs the `erelt` program on this process's arguments. It exits with 2 on wrong usage.
pub fn run() -> ExitCode {
    let Arguments {
        subcommand,
        source,
        generate,
        flags,
    } = Arguments::parse();
    start_logging();
    let outcome = match subcommand {
        None if let Some(what) = generate => commands::generate(&what),
        None => commands::window(source, &flags),
        Some(Subcommand::Inspect { source, json }) => commands::inspect(source, json, &flags),
        Some(Subcommand::Render { source, output }) => commands::render(source, output, &flags),
        Some(Subcommand::Replay { source, script }) => {
            commands::replay(source, script.as_deref(), &flags)
        }
        Some(Subcommand::Export { source, to, output }) => {
            commands::export(source, to, output.as_deref(), &flags)
        }
        Some(Subcommand::Study { command }) => study::run(command, &flags),
        Some(Subcommand::Touches {
            source,
            json,
            trial,
        }) => commands::touches(source, json, trial, &flags),
    };
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        // The reader has what it wanted, as `head` has.
        Err(Failure::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => {
            ExitCode::SUCCESS
        }
        Err(failure) => {
            tell(&failure.to_string());
            ExitCode::FAILURE
        }
    }
}

/// Writes a line to standard error. A name in it cannot steer the terminal.
fn tell(message: &str) {
    use io::Write;
    drop(writeln!(io::stderr(), "erelt: {}", printable(message)));
}
