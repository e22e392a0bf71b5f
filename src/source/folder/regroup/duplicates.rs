//! Finds the files of a scan that have equal contents, reading as little as it can.
//!
//! ```text
//! all files ─▶ of equal length ─▶ and equal first block ─▶ and equal hash of the whole
//! ```
//!
//! Each step leaves out the files that are alone in their set. The names of one file are one file,
//! and a file in the trash is no copy: keeping it would leave none.

use std::cmp::Reverse;
use std::{fs, io};

use rustc_hash::FxHashMap;

use super::Regrouped;
use super::builder::{GroupBuilder, Leaf};
use super::contents::{Digest, Extent, FIRST_BLOCK_BYTES, Reader};
use super::lengths::{Lengths, Version};
use crate::os::describe_io_error;
use crate::sorting::CompactSort;
use crate::source::folder::ScannedFolder;
use crate::source::{Position, Problem, Progress, Warnings};
use crate::tree::{Kind, Limit, MAX_NAME_BYTES, NodeId, Tree, share_among_cores};

const STOPPED: &str = "the comparing was stopped, so there may be more duplicates";

/// What a search has learnt. The next one reads only the files that are new to it.
#[derive(Default)]
pub struct Findings {
    lengths: Lengths,
    digests: FxHashMap<(Version, Extent), Digest>,
    /// The further names of a file, by its first.
    pub other_names: FxHashMap<NodeId, Vec<NodeId>>,
    /// Each with the cause.
    pub unreadable: Vec<(NodeId, String)>,
    was_stopped: bool,
}

/// A file that may have a copy.
#[derive(Clone, Copy)]
struct Candidate {
    node: NodeId,
    version: Version,
    /// Of as much as has been read.
    digest: Digest,
}

struct Finder<'a> {
    scan: &'a Tree,
    scanned: &'a ScannedFolder,
    earlier: Option<&'a Findings>,
    progress: &'a Progress,
    findings: Findings,
}

/// Files each set of equal files as a group. One that is cancelled files those that are certain.
pub fn file_all(
    scanned: &ScannedFolder,
    earlier: Option<&Regrouped>,
    builder: &mut GroupBuilder<'_>,
    progress: &Progress,
) -> Result<Findings, Limit> {
    let scan = builder.scan;
    let known = earlier.map(|earlier| (&*earlier.scan, &earlier.findings.lengths));
    let mut finder = Finder {
        scan,
        scanned,
        earlier: earlier.map(|earlier| &earlier.findings),
        progress,
        findings: Findings::default(),
    };
    finder.findings.lengths = Lengths::measure(scan, scanned, known, progress);

    let mut candidates = finder.of_equal_length(|node| !builder.is_in_trash(node));
    candidates = finder.narrow(candidates, Extent::FirstBlock, "Sorting out");
    candidates = finder.narrow(candidates, Extent::Whole, "Comparing");
    for copies in candidates.chunk_by_mut(Candidate::is_like) {
        file_group(copies, scanned, builder)?;
    }

    let mut findings = finder.findings;
    let was_stopped_before = finder.earlier.is_some_and(|earlier| earlier.was_stopped);
    findings.was_stopped = was_stopped_before || progress.is_cancelled();
    Ok(findings)
}

/// The group weighs what removing all copies but one would free, so its original weighs nothing.
fn file_group(
    copies: &mut [Candidate],
    scanned: &ScannedFolder,
    builder: &mut GroupBuilder<'_>,
) -> Result<(), Limit> {
    let scan = builder.scan;
    put_original_first(copies, scanned, builder);
    let original = copies[0];
    let name = scan.name_bytes(original.node);
    let group = builder.group(NodeId::ROOT, &original.digest, name, Kind::Item)?;

    for copy in copies {
        let (kind, weight) = if copy.node == original.node {
            (Kind::Original, 0.0)
        } else {
            (Kind::File, copy.version.length as f64)
        };
        let path = path_below_root(scan, copy.node);
        let leaf = Leaf {
            original: copy.node,
            name: &path[path.len().saturating_sub(MAX_NAME_BYTES)..],
            kind,
            weight,
        };
        builder.file(group, leaf)?;
    }
    Ok(())
}

/// That is the oldest. But it is what stays, so one in a cache is taken only for want of another.
fn put_original_first(
    copies: &mut [Candidate],
    scanned: &ScannedFolder,
    builder: &GroupBuilder<'_>,
) {
    let scan = builder.scan;
    let standing = |copy: &Candidate| (builder.is_out_of_sight(copy.node), copy.version.modified);
    copies.compact_sort_by_key(|copy| {
        let path = path_below_root(scan, copy.node);
        (standing(copy), path.len(), path)
    });

    // A scan knows only whole seconds. A copy that has kept its original's date was born later.
    let best = standing(&copies[0]);
    let tied = copies.partition_point(|copy| standing(copy) == best);
    if tied > 1 {
        copies[..tied].compact_sort_by_key(|copy| {
            let facts = scanned.path_of(scan, copy.node).map(fs::symlink_metadata);
            match facts {
                Some(Ok(facts)) => Ok((facts.modified().ok(), facts.created().ok())),
                _ => Err(()),
            }
        });
    }
}

/// Copies mostly have one name, so it takes the path to tell them apart.
fn path_below_root(scan: &Tree, node: NodeId) -> Vec<u8> {
    let names: Vec<&[u8]> = scan.way(node).map(|step| scan.name_bytes(step)).collect();
    names.join(&b'/')
}

impl Candidate {
    fn is_like(&self, other: &Self) -> bool {
        self.version.length == other.version.length && self.digest == other.digest
    }
}

/// The candidates that have a like among the others. Those lie together, the longest first.
fn with_a_like(mut candidates: Vec<Candidate>) -> Vec<Candidate> {
    candidates.sort_unstable_by_key(|file| (Reverse(file.version.length), file.digest, file.node));
    let sets = candidates.chunk_by(Candidate::is_like);
    sets.filter(|set| set.len() > 1)
        .flatten()
        .copied()
        .collect()
}

impl Finder<'_> {
    fn of_equal_length(&mut self, is_wanted: impl Fn(NodeId) -> bool) -> Vec<Candidate> {
        let mut files = Vec::new();
        for node in self.scan.nodes().filter(|&node| is_wanted(node)) {
            if let Some(version) = self.findings.lengths.of(node)
                && version.length > 0
            {
                files.push((version, node));
            }
        }
        files.compact_sort();

        let mut candidates = Vec::new();
        for names in files.chunk_by_mut(|(one, _), (other, _)| one == other) {
            if names.len() > 1 {
                names.compact_sort_by_key(|&(_, node)| path_below_root(self.scan, node));
                let others = names[1..].iter().map(|&(_, node)| node).collect();
                self.findings.other_names.insert(names[0].1, others);
            }
            let (version, node) = names[0];
            candidates.push(Candidate {
                node,
                version,
                digest: Digest::default(),
            });
        }
        with_a_like(candidates)
    }

    /// Hashes so much of each candidate, and keeps those that still have a like.
    fn narrow(
        &mut self,
        candidates: Vec<Candidate>,
        extent: Extent,
        stage: &'static str,
    ) -> Vec<Candidate> {
        let mut hashed = Vec::new();
        let mut unread = Vec::new();
        for candidate in candidates {
            let is_all_read =
                extent == Extent::Whole && candidate.version.length <= FIRST_BLOCK_BYTES;
            let key = (candidate.version, extent);
            match self.earlier.and_then(|earlier| earlier.digests.get(&key)) {
                _ if is_all_read => hashed.push(candidate),
                Some(&digest) => hashed.push(Candidate {
                    digest,
                    ..candidate
                }),
                // What the user has stopped does not go on behind their back.
                None if self.earlier.is_some_and(|earlier| earlier.was_stopped) => {}
                None => unread.push(candidate),
            }
        }

        for (candidate, outcome) in self.read(&unread, extent, stage) {
            match outcome {
                Ok(digest) => hashed.push(Candidate {
                    digest,
                    ..candidate
                }),
                Err(error) if error.kind() == io::ErrorKind::NotFound => {}
                Err(error) => {
                    let cause = describe_io_error(&error);
                    self.findings.unreadable.push((candidate.node, cause));
                }
            }
        }
        for file in &hashed {
            let key = (file.version, extent);
            self.findings.digests.insert(key, file.digest);
        }
        with_a_like(hashed)
    }

    fn read(
        &self,
        files: &[Candidate],
        extent: Extent,
        stage: &'static str,
    ) -> Vec<(Candidate, io::Result<Digest>)> {
        let progress = self.progress;
        let bytes = files
            .iter()
            .map(|file| extent.bytes_of(file.version.length));
        progress.begin_stage(stage, bytes.fold(0, u64::saturating_add));

        let read_one = |(reader, outcomes): &mut (Reader, Vec<_>), position: usize| {
            let file: Candidate = files[position];
            if !progress.is_cancelled()
                && let Some(path) = self.scanned.path_of(self.scan, file.node)
            {
                let outcome = reader.digest(&path, file.version.length, extent, progress);
                outcomes.extend(outcome.transpose().map(|outcome| (file, outcome)));
            }
        };
        let shares = share_among_cores(files.len(), read_one).into_iter();
        shares.flat_map(|(_, outcomes)| outcomes).collect()
    }
}

impl Findings {
    pub fn warn(&self, scan: &Tree, warnings: &mut Warnings) {
        if self.was_stopped {
            warnings.push(Problem::new(STOPPED));
        }
        let with_path = |(node, cause)| (path_below_root(scan, node), cause);
        let mut unreadable: Vec<_> = self.unreadable.iter().cloned().map(with_path).collect();
        unreadable.compact_sort();
        for (path, cause) in unreadable {
            let position = Position::Path(format!("./{}", String::from_utf8_lossy(&path)));
            warnings.add(position, format!("{cause}, so it was not compared"));
        }
    }
}
