//! The command line: parses the arguments, runs the command, and turns its outcome into an exit
//! code.
//!
//! Results go to standard output, and everything else to standard error.

mod arguments;
mod commands;
mod failure;
mod inspect;
mod loading;
mod paths;
mod replay;
mod study;
mod study_arguments;

use std::fmt::Display;
use std::io::{self, Write};
use std::process::ExitCode;

use clap::Parser;

use crate::platform::start_logging;
use crate::text::printable;
use arguments::{Arguments, Subcommand};
use failure::{Failure, FileAction};

/// Runs the `erelt` program on this process's arguments. It exits with 2 on wrong usage.
pub fn run() -> ExitCode {
    let arguments = Arguments::parse();
    start_logging();

    match run_command(arguments) {
        Ok(()) => ExitCode::SUCCESS,
        // The reader has what it wanted, as `head` has.
        Err(failure) if failure.is_broken_pipe() => ExitCode::SUCCESS,
        Err(failure) => {
            #[cfg(windows)]
            crate::platform::tell_without_terminal(&failure.to_string());
            print_message(failure);
            ExitCode::FAILURE
        }
    }
}

fn run_command(arguments: Arguments) -> Result<(), Failure> {
    let flags = &arguments.flags;
    let Some(subcommand) = arguments.subcommand else {
        return match arguments.generate {
            Some(what) => commands::generate(&what),
            None => commands::browse(arguments.sources, flags),
        };
    };

    match subcommand {
        Subcommand::Inspect { sources, json } => {
            let format = OutputFormat::from_json_flag(json);
            inspect::run(&flags.origin(sources), format, flags)
        }
        Subcommand::Render { sources, output } => {
            commands::render(flags.origin(sources), output, flags)
        }
        Subcommand::Replay { sources, script } => {
            replay::run(flags.origin(sources), script.as_deref(), flags)
        }
        Subcommand::Export {
            sources,
            to,
            output,
        } => commands::export(&flags.origin(sources), to, output.as_deref(), flags),
        Subcommand::Study { command } => study::run(command, flags),
        Subcommand::Touches {
            sources,
            json,
            trial,
        } => {
            let format = OutputFormat::from_json_flag(json);
            commands::touches(flags.origin(sources), format, trial, flags)
        }
    }
}

/// Whether a result is written for people or for programs.
#[derive(Clone, Copy)]
enum OutputFormat {
    Text,
    Json,
}

impl OutputFormat {
    fn from_json_flag(is_given: bool) -> Self {
        if is_given { Self::Json } else { Self::Text }
    }
}

/// Writes a line to standard error. A name in it cannot steer the terminal.
fn print_message(message: impl Display) {
    _ = writeln!(io::stderr(), "erelt: {}", printable(&message.to_string()));
}

fn print_warning(warning: impl Display) {
    print_message(format_args!("warning: {warning}"));
}
