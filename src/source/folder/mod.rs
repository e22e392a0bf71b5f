//! Scans a folder, and keeps the scan up to date. Its total is the one that `du -sxB1` gives.
//!
//! [`scan`] and [`rescan()`] set up the same machinery, and differ in where they start it:
//!
//! | Module | Its part |
//! | --- | --- |
//! | `system` | Lists one folder, in the way of the operating system |
//! | `workers` | Has several threads list the folders that are waiting |
//! | `recorder` | Turns each listing into nodes, and says which of them to list next |
//! | `draft` | Holds the nodes so far, and makes a tree of them |

mod draft;
mod entry;
mod recorder;
mod rescan;
mod scanned;
#[cfg_attr(unix, path = "unix.rs")]
#[cfg_attr(not(unix), path = "portable.rs")]
mod system;
mod workers;

use std::path::Path;

pub use rescan::{RescanDepth, rescan};
pub use scanned::ScannedFolder;

use super::{Loaded, Options, Preview, Problem, Progress, SourceInfo};
use crate::source::phone::volume_name;
use crate::tree::NodeId;
use recorder::Recorder;
use system::Directory;

#[derive(Debug, thiserror::Error)]
#[error("a folder has no `{key}` to weigh by; use --weight size, apparent or leaves")]
struct UnknownWeight<'a> {
    key: &'a str,
}

/// Reads a folder and all below it. A scan that is cancelled gives what it has found.
///
/// The result and each preview start out with `info`, and add to it.
pub fn scan(
    path: &Path,
    options: &Options,
    mut info: SourceInfo,
    progress: &Progress,
    preview: Option<Preview<'_>>,
) -> Result<Loaded, Problem> {
    if let Some(key) = options.weight_key() {
        return Err(Problem::new(UnknownWeight { key }));
    }

    let root = path.canonicalize()?;
    let directory = Directory::open_root(&root)?;
    let status = directory.status()?;
    // `.` and `..` say nothing, so such a folder goes by its real name.
    let name = path
        .file_name()
        .or(root.file_name())
        .unwrap_or(root.as_os_str())
        .to_owned();
    let name = volume_name(&root).map_or(name, Into::into);

    info.format = "folder";
    let scanned = ScannedFolder::new(root, status.id.device, options);
    let mut recorder = Recorder::new(name.as_encoded_bytes(), scanned, info)?;
    recorder.start_at(NodeId::ROOT, status);
    workers::run(directory, recorder, &[NodeId::ROOT], progress, preview)
}

#[cfg(all(test, unix))]
mod tests;
