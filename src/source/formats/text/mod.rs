//! The formats that have a node on each line.
//!
//! In some a line holds a whole path, and [`path_tree`] merges those. In others its indentation
//! says where it belongs, which [`indentation`] works out.

mod du;
mod indentation;
mod krona;
mod m3u;
mod markdown;
mod outline;
mod path_tree;
mod paths;

pub use du::DU;
pub use krona::KRONA;
pub use m3u::M3U;
pub use markdown::MARKDOWN;
pub use outline::OUTLINE;
pub use paths::PATHS;
