//! The usability study kit: a plan, a participant's way through it, the log of that, and the report.

mod log;
mod plan;
mod report;
mod session;
mod upload;

pub use log::{Record, TimedRecord, append, log_name, read_log};
pub use plan::{Condition, Gesture, Plan};
pub use report::Report;
pub use session::{Session, Step};
pub use upload::Server;
