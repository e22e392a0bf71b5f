//! This module copies, moves, renames, trashes and deletes files, and never loses anything.
//!
//! There are two ways in, and both can be slow. [`ask`] counts from the disk what a [`Question`] is
//! about, and gives a [`Census`]. [`run`] carries out an [`Operation`], and gives an [`Outcome`].
//!
//! ```text
//! Question ──ask──▶ Census ──the user agrees──▶ Operation ──run──▶ Outcome ──▶ History
//!                     ▲                                      │
//!                     └──── the disk differs by now ─────────┘
//! ```
//!
//! An operation that takes anything away cannot be made without a census. `run` counts again first,
//! and if the two differ it does nothing and hands back the new census, to be asked about in turn.
//! From then on only the counted entries are touched, each after a last look at it.
//!
//! No walk follows a link or enters another mount, no name is ever overwritten, and a copy gets its
//! name only once it is complete and synced. What was done goes into a [`History`], which knows
//! files by their identity. Only [`Operation::Delete`] destroys.

mod census;
mod copy;
mod disk;
mod history;
mod identity;
mod inventory;
mod operation;
mod outcome;
mod removal;
mod route;
mod sameness;
#[cfg(all(test, any(target_os = "linux", windows)))]
pub mod testing;
mod trash;
mod trouble;
mod worker;

pub use census::{Census, Question, ask};
pub use copy::{STAGING_PREFIX, is_leftover};
pub use disk::mounted_disks;
pub use history::History;
pub use inventory::{Tally, measure};
pub use operation::{Monitor, OnClash, Operation, Placement, ProgressEvent};
pub use outcome::{Completion, ItemOutcome, Outcome};
pub use route::{ChosenFiles, Clash, Route, outermost};
pub use sameness::{CopiesTally, Duplicate};
pub use trash::{TrashContents, Trashed, list_trash};
pub use trouble::{Cause, Trouble};
pub use worker::run;

#[cfg(all(test, any(target_os = "linux", windows)))]
mod tests;
