//! The formats that have a node on each line.
//!
//! In some a line holds a whole path, and equal names merge. In others its indentation or its mark
//! says where it belongs.

mod fields;
mod folded;
mod kraken;
mod krona;
mod m3u;
mod machine;
mod markdown;
mod marks;
mod mermaid;
mod org;
mod outline;
mod paths;
mod plain;

pub use folded::FOLDED;
pub use kraken::KRAKEN;
pub use krona::KRONA;
pub use m3u::M3U;
pub use markdown::MARKDOWN;
pub use mermaid::MERMAID;
pub use org::ORG;
pub use outline::OUTLINE;
pub use paths::PATHS;
pub use plain::PLAIN;
