//! Scans folders, and keeps the scan up to date. Its total is the one that `du -sxB1` gives.
//!
//! [`scan`] and [`rescan()`] set up the same machinery, and differ in where they start it:
//!
//! | Module | Its part |
//! | --- | --- |
//! | `roots`, `exclusions` | Say where a scan starts, and what it leaves out |
//! | `system` | Lists one folder, in the way of the operating system |
//! | `workers` | Has several threads list the folders that are waiting |
//! | `recorder` | Turns each listing into nodes, and says which of them to list next |
//! | `draft`, `hard_links`, `volume` | Hold the nodes so far, and make a tree of them |
//! | `regroup` | Makes another tree of the same files: by type, by age, or by equal content |

mod draft;
mod entry;
mod exclusions;
mod hard_links;
mod recorder;
mod regroup;
mod rescan;
mod roots;
mod scanned;
#[cfg_attr(unix, path = "unix.rs")]
#[cfg_attr(windows, path = "windows.rs")]
mod system;
mod volume;
mod workers;

use std::path::Path;

pub use exclusions::{Exclusions, LeftOut};
pub use regroup::{FileLevel, Regrouped, regroup};
pub use rescan::{Rescan, RescanDepth, rescan};
pub use roots::NotAFolder;
pub use scanned::ScannedFolder;
pub use system::open_file;

use super::origin::joint_name;
use super::{Loaded, Options, Preview, Problem, Progress, SourceInfo};
use crate::tree::{Limit, NodeId, TreeBuilder, Unit};
use draft::DraftTree;
use recorder::Recorder;
use regroup::Grouping;
use roots::Start;
use scanned::ScanRoot;
use volume::Volume;

#[derive(Debug, thiserror::Error)]
#[error("a folder has no `{key}` to weigh by; use --weight size, apparent or leaves")]
struct UnknownWeight<'a> {
    key: &'a str,
}

/// Reads a folder and all below it, and any further ones that the options name. A scan that is
/// cancelled gives what it has found.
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
    let grouping = Grouping::of(options)?;
    let starts = roots::starts(path, options, &mut info.warnings)?;

    info.format = "folder";
    let draft = plant(&starts, options, info)?;
    let nodes: Vec<NodeId> = draft.scanned.roots.iter().map(|root| root.node).collect();
    let mut recorder = Recorder::new(draft);
    for (&node, start) in nodes.iter().zip(&starts) {
        recorder.start_at(node, start.status);
    }

    // The ids of a regrouped tree are not those of the scan, so it is shown once it is whole.
    let preview = preview.filter(|_| grouping.is_none());
    let loaded = workers::run(recorder, &nodes, progress, preview)?;
    match grouping {
        Some(grouping) => grouping.apply(loaded.tree.into(), loaded.info, None, progress),
        None => Ok(loaded),
    }
}

/// A tree that has only the folders that the scan starts from.
fn plant(starts: &[Start], options: &Options, info: SourceInfo) -> Result<DraftTree, Limit> {
    let mut builder = match starts {
        [only] => TreeBuilder::new(only.name.as_encoded_bytes())?,
        _ => TreeBuilder::new(joint_name(starts.iter().map(|start| start.name.display())))?,
    };
    builder.set_unit(Unit::Bytes);

    let mut roots = Vec::new();
    for start in starts {
        let node = match starts {
            [_] => NodeId::ROOT,
            _ => builder.add(NodeId::ROOT, start.name.as_encoded_bytes())?,
        };
        let mut volume = Volume::at(&start.path);
        if roots::is_top_of_volume(start) {
            volume.add_spare_nodes(node, &mut builder)?;
        }
        roots.push(ScanRoot {
            path: start.path.clone(),
            node,
            id: start.status.id,
            volume,
        });
    }
    Ok(DraftTree {
        builder,
        info,
        scanned: ScannedFolder::new(roots, options),
    })
}

#[cfg(test)]
mod tests;
