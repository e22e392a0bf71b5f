//! What commands print about files and packages, saved to a file or piped in.
//!
//! Such output is often copied from a terminal. It then has spaces for tabs, and the prompt, colours
//! and error messages between its lines, which [`terminal`] deals with for all of these.

mod drawing;
mod du;
mod entry;
mod facts;
mod listing;
mod qdirstat;
mod terminal;

pub use drawing::{DRAWING, is_tree_report};
pub use du::DU;
pub use listing::LISTING;
pub use qdirstat::QDIRSTAT;
pub use terminal::is_error;
