//! `erelt study` takes a participant through a usability study, analyses the logs, and sends them
//! to a server.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use super::arguments::{Flags, Sources};
use super::study_arguments::StudyCommand;
use super::{Failure, FileAction, commands, loading, print_message, print_warning};
use crate::app::{Event, Study};
use crate::os::ShowPath;
use crate::platform::{InitialContent, Storage};
use crate::source::{read_text, write_atomically};
use crate::study::{Report, Server};
use crate::touches;

pub fn run(command: StudyCommand, flags: &Flags) -> Result<(), Failure> {
    match command {
        StudyCommand::Run {
            plan,
            participant,
            simulate,
        } => {
            let study = Storage::find().open_study(&plan, participant)?;
            let log = study.log.clone();
            if simulate {
                simulate_participant(study, flags)?;
            } else {
                commands::show_in_window(InitialContent::Study(Box::new(study)), flags)?;
            }
            writeln!(io::stdout(), "{}", log.shown())?;
        }
        StudyCommand::Report {
            files,
            json,
            csv,
            charts,
        } => {
            let mut warnings = Vec::new();
            let report = Report::of(&files, flags.reading.encoding.as_deref(), &mut warnings);
            for warning in warnings {
                print_warning(warning);
            }
            let report = report?;
            if let Some(folder) = &charts {
                write_charts(&report, folder)
                    .map_err(|error| Failure::file(FileAction::WriteIntoFolder, folder, error))?;
            }

            let out = &mut io::stdout().lock();
            if json {
                let text = serde_json::to_string(&report).map_err(io::Error::from)?;
                writeln!(out, "{text}")?;
            } else if csv {
                report.write_csv(out)?;
            } else {
                write!(out, "{report}")?;
            }
        }
        StudyCommand::Upload {
            url,
            files,
            timeout,
            ca,
        } => {
            let server = configure_server(&url, Duration::from_secs(timeout), ca.as_deref())?;
            upload(&server, files)?;
        }
    }
    Ok(())
}

/// The log is marked as simulated, and is not sent to the plan's server.
fn simulate_participant(mut study: Study, flags: &Flags) -> Result<(), Failure> {
    study.session.is_simulated = true;
    study.session.plan.upload = None;

    let sources = Sources {
        source: study.source.clone(),
        more_folders: Vec::new(),
    };
    let mut app = loading::headless(flags.origin(sources), flags)?;
    app.send(Event::Study(Box::new(study)));
    Ok(touches::take_part(&mut app)?)
}

fn write_charts(report: &Report, folder: &Path) -> io::Result<()> {
    fs::create_dir_all(folder)?;
    for chart in report.charts() {
        write_atomically(&folder.join(chart.name), |out| {
            out.write_all(chart.svg.as_bytes())
        })?;
    }
    Ok(())
}

fn configure_server(
    url: &str,
    timeout: Duration,
    certificates_file: Option<&Path>,
) -> Result<Server, Failure> {
    let read = |path: &Path| {
        read_text(path).map_err(|problem| Failure::file(FileAction::Read, path, problem))
    };
    let certificates = certificates_file.map(read).transpose()?;
    Ok(Server::new(url, timeout, certificates.as_deref())?)
}

/// Sends these logs, or with none every log on this device. One that fails does not stop the rest.
fn upload(server: &Server, mut logs: Vec<PathBuf>) -> Result<(), Failure> {
    if logs.is_empty() {
        logs = Storage::find().study_logs();
    }
    if logs.is_empty() {
        return Err(Failure::NoLogs);
    }
    check_names_differ(&logs)?;

    let mut failed = 0;
    for log in &logs {
        if let Err(error) = server.send(log) {
            print_message(error);
            failed += 1;
        }
    }

    let total = logs.len();
    if failed > 0 {
        return Err(Failure::LogsNotSent { failed, total });
    }
    writeln!(io::stdout(), "{total} sent")?;
    Ok(())
}

/// The server knows a log by its name alone, so the second of one name would replace the first.
fn check_names_differ(logs: &[PathBuf]) -> Result<(), Failure> {
    for (index, log) in logs.iter().enumerate() {
        for earlier in &logs[..index] {
            if earlier != log && earlier.file_name() == log.file_name() {
                return Err(Failure::LogsShareName {
                    first: earlier.clone(),
                    second: log.clone(),
                });
            }
        }
    }
    Ok(())
}
