//! The subcommands of `erelt study`. Their doc comments are the help that the user reads.

use std::ops::Range;
use std::path::PathBuf;

use super::paths::path_parser;

/// For each attempt to send a log, in seconds.
const DEFAULT_TIMEOUT: u64 = 20;
const ALLOWED_TIMEOUTS: Range<u64> = 1..3600;

#[derive(clap::Subcommand)]
pub enum StudyCommand {
    /// Take one participant through a plan, or go on where they stopped
    Run {
        /// A RON file, or the built-in `erelt` or `menu`
        #[arg(default_value = "erelt")]
        #[arg(value_parser = path_parser())]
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
        #[arg(value_parser = path_parser())]
        files: Vec<PathBuf>,
        #[arg(long, conflicts_with = "csv")]
        json: bool,
        #[arg(long)]
        csv: bool,
        /// Also write bar charts into this folder
        #[arg(long, value_name = "FOLDER")]
        #[arg(value_parser = path_parser())]
        charts: Option<PathBuf>,
    },
    /// Send logs by HTTP PUT, and keep them here too
    Upload {
        url: String,
        /// By default every log on this device
        #[arg(value_name = "FILE")]
        #[arg(value_parser = path_parser())]
        files: Vec<PathBuf>,
        /// How long to wait for each attempt
        #[arg(long, value_name = "SECONDS", default_value_t = DEFAULT_TIMEOUT)]
        #[arg(value_parser = clap::value_parser!(u64).range(ALLOWED_TIMEOUTS))]
        timeout: u64,
        /// Trust the PEM certificates in this file in place of the public authorities
        #[arg(long, value_name = "FILE")]
        #[arg(value_parser = path_parser())]
        ca: Option<PathBuf>,
    },
}
