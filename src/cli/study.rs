//! `erelt study`.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use super::arguments::Flags;
use super::{Failure, commands, loading, tell};
use crate::app::Event;
use crate::platform::{Home, Opening};
use crate::source::{read_text, write_atomically};
use crate::study::{Report, Server};
use crate::touches;

#[derive(clap::Subcommand)]
pub enum Study {
    /// Take one participant through a plan, or go on where they stopped
    Run {
        /// A RON file, or the built-in `erelt` or `menu`
        #[arg(default_value = "erelt")]
        plan: PathBuf,
        /// Number them one after the other, such as p1 and p2, to balance the order
        #[arg(long, value_name = "ID")]
        participant: String,
        /// Let the simulated user take part, without a window
        #[arg(long)]
        simulate: bool,
    },
    /// Analyse logs, or a CSV of participant,view,task,touches,seconds
    Report {
        #[arg(required = true, value_name = "FILE")]
        files: Vec<PathBuf>,
        #[arg(long, conflicts_with = "csv")]
        json: bool,
        #[arg(long)]
        csv: bool,
        /// Also write bar charts into this folder
        #[arg(long, value_name = "FOLDER")]
        charts: Option<PathBuf>,
    },
    /// Send logs by HTTP PUT, and keep them here too
    Upload {
        url: String,
        /// By default every log on this device
        #[arg(value_name = "FILE")]
        files: Vec<PathBuf>,
        /// How long to wait for each attempt
        #[arg(long, value_name = "SECONDS", default_value_t = 20, value_parser = clap::value_parser!(u64).range(1..3600))]
        timeout: u64,
        /// Trust the PEM certificates in this file in place of the public authorities
        #[arg(long, value_name = "FILE")]
        ca: Option<PathBuf>,
    },
}

pub fn run(command: Study, flags: &Flags) -> Result<(), Failure> {
    match command {
        Study::Run {
            plan,
            participant,
            simulate,
        } => take_part(&plan, participant, simulate, flags),
        Study::Report {
            files,
            json,
            csv,
            charts,
        } => {
            let (report, out) = (Report::of(&files)?, &mut io::stdout().lock());
            charts.iter().try_for_each(|folder| {
                write_charts(&report, folder)
                    .map_err(|error| Failure::file("write to", folder, error))
            })?;
            Ok(match (json, csv) {
                (true, _) => writeln!(
                    out,
                    "{}",
                    serde_json::to_string(&report).map_err(io::Error::from)?
                ),
                (_, true) => report.write_csv(out),
                _ => write!(out, "{report}"),
            }?)
        }
        Study::Upload {
            url,
            files,
            timeout,
            ca,
        } => {
            let read = |path: PathBuf| {
                read_text(&path)
                    .map_err(|problem| format!("cannot read {}: {problem}", path.display()))
            };
            let authorities = ca.map(read).transpose()?;
            upload(
                &Server::new(&url, Duration::from_secs(timeout), authorities.as_deref())?,
                files,
            )
        }
    }
}

fn take_part(
    plan: &Path,
    participant: String,
    is_simulated: bool,
    flags: &Flags,
) -> Result<(), Failure> {
    let mut study = Home::find().study(plan, participant)?;
    let log = study.log.clone();
    if is_simulated {
        (study.session.is_simulated, study.session.plan.upload) = (true, None);
        let mut app = loading::headless(study.source.clone(), flags)?;
        app.send(Event::Study(Box::new(study)));
        touches::take_part(&mut app)?;
    } else {
        commands::open(Opening::Study(Box::new(study)), flags)?;
    }
    Ok(writeln!(io::stdout(), "{}", log.display())?)
}

fn write_charts(report: &Report, folder: &Path) -> io::Result<()> {
    std::fs::create_dir_all(folder)?;
    report.charts().iter().try_for_each(|(name, svg)| {
        write_atomically(&folder.join(name), |out| out.write_all(svg.as_bytes()))
    })
}

fn upload(server: &Server, files: Vec<PathBuf>) -> Result<(), Failure> {
    let files = if files.is_empty() {
        Home::find().study_logs()
    } else {
        files
    };
    refuse_namesakes(&files)?;
    let failures = files
        .iter()
        .filter_map(|file| server.send(file).err())
        .inspect(|failure| tell(failure))
        .count();
    match (files.len(), failures) {
        (0, _) => Err("there are no logs to send".to_owned().into()),
        (sent, 0) => Ok(writeln!(io::stdout(), "{sent} sent")?),
        (all, _) => Err(format!("{failures} of {all} not sent; the logs are still here").into()),
    }
}

/// The server knows a log by its name alone, so the second of one name would replace the first.
fn refuse_namesakes(files: &[PathBuf]) -> Result<(), String> {
    for (index, file) in files.iter().enumerate() {
        if let Some(earlier) = files[..index]
            .iter()
            .find(|other| *other != file && other.file_name() == file.file_name())
        {
            return Err(format!(
                "{} and {} have one name; rename one of them",
                earlier.display(),
                file.display()
            ));
        }
    }
    Ok(())
}
