//! Shows zip and tar archives as the tree of their entries, by size, without unpacking them.
//!
//! Workbooks and XMind maps are zip archives too, so every zip is first opened as a [`Package`],
//! whose parts tell which it is.

mod entries;
mod package;
mod tar;
mod zip;

pub use package::{Package, Storage};
pub use tar::TAR;
pub use zip::ZIP;
