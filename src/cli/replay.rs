//! `erelt replay` drives the app from a script, and prints the scenes that the script asks for.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Write};
use std::path::Path;

use super::arguments::Flags;
use super::{Failure, FileAction, loading, print_warning};
use crate::app::Event;
use crate::os::ShowPath;
use crate::platform::{Headless, own_places};
use crate::source::{Origin, Source};

/// Some editors put this at the start of a file.
const BYTE_ORDER_MARK: char = '\u{feff}';

/// Without a file, the script is read from standard input.
pub fn run(origin: Origin, script: Option<&Path>, flags: &Flags) -> Result<(), Failure> {
    match script {
        Some(path) => {
            let file =
                File::open(path).map_err(|error| Failure::file(FileAction::Read, path, error))?;
            let app = loading::headless(origin, flags)?;
            run_script(app, BufReader::new(file), &path.shown().to_string())
        }
        None if matches!(origin.source, Source::Pipe(_)) => Err(Failure::StandardInputUsedTwice),
        None => {
            let app = loading::headless(origin, flags)?;
            run_script(app, io::stdin().lock(), "the script")
        }
    }
}

fn run_script(mut app: Headless, script: impl BufRead, script_name: &str) -> Result<(), Failure> {
    app.send(Event::OwnPlaces(own_places()));
    let out = &mut io::stdout().lock();
    for (line, text) in (1..).zip(script.lines()) {
        let text = text.map_err(|error| Failure::UnreadableScriptLine {
            script: script_name.to_owned(),
            line,
            error,
        })?;

        let command = text.trim_start_matches(BYTE_ORDER_MARK);
        let scene = app
            .run(command)
            .map_err(|error| Failure::FailedScriptLine {
                script: script_name.to_owned(),
                line,
                error,
            })?;

        for warning in app.take_warnings() {
            print_warning(format!("{script_name}, line {line}: {warning}"));
        }
        if let Some(scene) = scene {
            writeln!(out, "{scene}")?;
            // The program that writes the script may be waiting for this scene.
            out.flush()?;
        }
    }
    Ok(())
}
