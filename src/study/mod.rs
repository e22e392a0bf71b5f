//! The kit for usability studies, in which people do the same kinds of task in two views.
//!
//! A researcher writes a [`Plan`]. A [`Session`] takes one participant through it, and gives a
//! [`Record`] of each thing that they do, which the platform appends to that participant's log.
//! Finished logs can be sent to a [`Server`], and a [`Report`] compares the views across all logs.

mod log;
mod plan;
mod report;
mod session;
mod upload;

pub use log::{Record, TimedRecord, append, log_name, read_log};
pub use plan::{Condition, OptionalGesture, Plan, PlanError};
pub use report::{Report, ReportError};
pub use session::{Session, Step};
pub use upload::{Server, UploadError};
