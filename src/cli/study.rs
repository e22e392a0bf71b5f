//! `erelt study`.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use super::arguments::Flags;
use super::{Failure, commands, loading, tell};
use crate::app::Event;
use crate::platform::{Home, Opening};
use crate::source::write_atomically;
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
        /// Trust this PEM certificate in place of the public authorities
        #[arg(long, value_name = "FILE")]
        ca: Option<PathBuf>,
    },
}

pub fn run(command: Study, flags: &Flags) -> Result<(), Failure> {
    match command {
        Study::Run { plan, participant, simulate } => take_part(&plan, participant, simulate, flags),
        Study::Report { files, json, csv, charts } => {
            let (report, out) = (Report::of(&files)?, &mut io::stdout().lock());
            charts.iter().try_for_each(|folder| {
                write_charts(&report, folder).map_err(|error| Failure::file("write to", folder, error))
            })?;
            Ok(match (json, csv) {
                (true, _) => writeln!(out, "{}", serde_json::to_string(&report).map_err(io::Error::from)?),
                (_, true) => report.write_csv(out),
                _ => write!(out, "{report}"),
            }?)
        }
        Study::Upload { url, files, timeout, ca } => {
            let authority =
                ca.map(|path| std::fs::read(&path).map_err(|error| Failure::file("read", &path, error))).transpose()?;
            upload(&Server::new(&url, Duration::from_secs(timeout), authority.as_deref())?, files)
        }
    }
}

fn take_part(plan: &Path, participant: String, is_simulated: bool, flags: &Flags) -> Result<(), Failure> {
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
    report
        .charts()
        .iter()
        .try_for_each(|(name, svg)| write_atomically(&folder.join(name), |out| out.write_all(svg.as_bytes())))
}

fn upload(server: &Server, files: Vec<PathBuf>) -> Result<(), Failure> {
    let files = if files.is_empty() { Home::find().study_logs() } else { files };
    let failures = files.iter().filter_map(|file| server.send(file).err()).inspect(|failure| tell(failure)).count();
    match (files.len(), failures) {
        (0, _) => Err("there are no logs to send".to_owned().into()),
        (sent, 0) => Ok(writeln!(io::stdout(), "{sent} sent")?),
        (all, _) => Err(format!("{failures} of {all} not sent; the logs are still here").into()),
    }
}
