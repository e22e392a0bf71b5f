//! A scan keeps only one size of each file. This lists its folders once more, for each file's
//! length and identity.

use crate::sorting::CompactSort;
use crate::source::Progress;
use crate::source::folder::ScannedFolder;
use crate::source::folder::entry::{FileId, FileStatus};
use crate::source::folder::system::Buffer;
use crate::tree::{Kind, NodeId, Timestamp, Tree, share_among_cores};

/// One file as it is at one time. It is the same under each of the file's names.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Version {
    pub length: u64,
    pub modified: Timestamp,
    identity: Identity,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Identity {
    Numbered(FileId),
    /// The system does not number its files.
    Named(NodeId),
}

/// For each node of a scan that is a file, its version.
#[derive(Default)]
pub struct Lengths(Vec<Option<Version>>);

impl Version {
    fn new(node: NodeId, status: FileStatus) -> Self {
        Self {
            length: status.apparent_size,
            modified: status.modified,
            identity: if status.id.is_known() {
                Identity::Numbered(status.id)
            } else {
                Identity::Named(node)
            },
        }
    }
}

impl Lengths {
    /// `known` is an earlier state of the scan, with its lengths. Only folders that differ from it
    /// are listed.
    pub fn measure(
        scan: &Tree,
        scanned: &ScannedFolder,
        known: Option<(&Tree, &Self)>,
        progress: &Progress,
    ) -> Self {
        let mut versions = vec![None; scan.node_count()];
        let mut folders = Vec::new();
        for file in scan.nodes().filter(|&node| scan.kind(node) == Kind::File) {
            let looks_the_same = |earlier: &Tree| {
                earlier.modified(file) == scan.modified(file)
                    && earlier.weight(file) == scan.weight(file)
            };
            match known.and_then(|(earlier, lengths)| Some((earlier, lengths.of(file)?))) {
                Some((earlier, version)) if looks_the_same(earlier) => {
                    versions[file.index()] = Some(version);
                }
                _ => folders.extend(scan.parent(file)),
            }
        }
        folders.compact_sort();
        folders.dedup();

        // Each folder counts as one byte.
        progress.begin_stage("Measuring", folders.len() as u64);
        let list_one = |(buffer, found): &mut (Buffer, Vec<_>), position: usize| {
            if !progress.is_cancelled() {
                found.extend(versions_in(folders[position], scan, scanned, buffer));
                progress.add_bytes(1);
            }
        };
        for (_, found) in share_among_cores(folders.len(), list_one) {
            for (file, version) in found {
                versions[file.index()] = Some(version);
            }
        }
        Self(versions)
    }

    pub fn of(&self, node: NodeId) -> Option<Version> {
        *self.0.get(node.index())?
    }
}

/// A folder that can no longer be read has none.
fn versions_in(
    folder: NodeId,
    scan: &Tree,
    scanned: &ScannedFolder,
    buffer: &mut Buffer,
) -> Vec<(NodeId, Version)> {
    let directory = scanned.open_folder(scan, folder);
    let entries = directory.and_then(|directory| directory.entries(buffer).ok());
    let children = scan.children_by_name(folder);

    let mut versions = Vec::new();
    for entry in entries.unwrap_or_default() {
        if let Some(&child) = children.get(entry.name.as_slice())
            && let Ok(status) = entry.status
            && status.kind == Kind::File
            && scan.kind(child) == Kind::File
        {
            versions.push((child, Version::new(child, status)));
        }
    }
    versions
}
