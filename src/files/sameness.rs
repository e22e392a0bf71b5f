//! Makes sure, at the last moment, that a file is a mere copy of one that stays.
//!
//! The hashes that found the two may be hours old. So they are compared byte for byte, just before
//! the copy is touched. Whatever leaves a doubt that the contents live on refuses the removal.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use super::disk::{Facts, Folder, Kind, facts_at, name_of};
use super::{Cause, Census, Monitor, ProgressEvent, trash};
use crate::sorting::CompactSort;

const CHUNK_BYTES: u64 = 256 * 1024;

/// A file that is to go, and the one with its contents that is to stay.
#[derive(Clone, Debug, PartialEq)]
pub struct Duplicate {
    pub copy: PathBuf,
    pub kept: PathBuf,
    /// Where the copy was, if it is in the trash by now.
    pub origin: Option<PathBuf>,
}

/// How much some copies are. The names of one file are one copy.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct CopiesTally {
    pub copies: usize,
    /// The lengths of those that have no other names than the counted ones.
    pub freed: u64,
    /// How many have, and so keep their space.
    pub linked_elsewhere: usize,
}

impl Census {
    /// For a question about copies, of which each item is one name of a file.
    pub fn tally_of_copies(&self, is_counted: impl Fn(&Path) -> bool) -> CopiesTally {
        let counted = self
            .inventories
            .iter()
            .filter(|item| is_counted(&item.path));
        let mut names: Vec<&Facts> = counted.map(|item| &item.top().facts).collect();
        names.compact_sort_by_key(|facts| (facts.device, facts.number));
        let is_same_file = |one: &&Facts, other: &&Facts| {
            one.has_other_names() && (one.device, one.number) == (other.device, other.number)
        };

        let mut tally = CopiesTally::default();
        for file in names.chunk_by(is_same_file) {
            tally.copies += 1;
            if file[0].names > file.len() as u64 {
                tally.linked_elsewhere += 1;
            } else {
                tally.freed += file[0].length;
            }
        }
        tally
    }
}

/// A plain file, as it was when it was opened.
struct OpenFile {
    file: File,
    facts: Facts,
}

impl Duplicate {
    /// Fails unless the two are separate files with equal bytes, and the kept one is safe.
    pub fn verify(&self, monitor: Monitor<'_>) -> Result<(), Cause> {
        let mut copy = OpenFile::at(&self.copy)?;
        let mut kept = OpenFile::at(&self.kept).map_err(|_| Cause::KeptCopyMissing)?;
        if trash::holds(&self.kept) {
            return Err(Cause::KeptCopyMissing);
        }
        // A bind mount, or a disk that ignores case, gives one file two paths.
        if copy.facts.device == kept.facts.device && copy.facts.number == kept.facts.number {
            return Err(Cause::IsKeptCopy);
        }

        if copy.facts.length != kept.facts.length || !copy.has_bytes_of(&mut kept, monitor)? {
            return Err(Cause::NoLongerCopy);
        }
        if !copy.is_still_at(&self.copy) {
            return Err(Cause::Changed);
        }
        if !kept.is_still_at(&self.kept) {
            return Err(Cause::KeptCopyMissing);
        }
        Ok(())
    }
}

impl OpenFile {
    fn at(path: &Path) -> Result<Self, Cause> {
        let folder = Folder::containing(path)?;
        if folder.facts_of(name_of(path))?.kind != Kind::File {
            return Err(Cause::Replaced);
        }
        let file = folder.open_file(name_of(path))?;
        let facts = folder.facts_of_open(&file)?;
        Ok(Self { file, facts })
    }

    fn has_bytes_of(&mut self, other: &mut Self, monitor: Monitor<'_>) -> Result<bool, Cause> {
        let mut own_chunk = Vec::new();
        let mut other_chunk = Vec::new();
        loop {
            self.read_chunk(&mut own_chunk)?;
            other.read_chunk(&mut other_chunk)?;
            if own_chunk != other_chunk {
                return Ok(false);
            }
            if own_chunk.is_empty() {
                return Ok(true);
            }
            monitor(ProgressEvent::Bytes(own_chunk.len() as u64))?;
        }
    }

    fn read_chunk(&mut self, chunk: &mut Vec<u8>) -> io::Result<usize> {
        chunk.clear();
        self.file.by_ref().take(CHUNK_BYTES).read_to_end(chunk)
    }

    fn is_still_at(&self, path: &Path) -> bool {
        facts_at(path).is_ok_and(|now| self.facts.is_unchanged(&now))
    }
}
