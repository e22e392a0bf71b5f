//! An [`Identity`] recognises a file later on, wherever it has been in between. Undo needs that, so
//! as never to act on another file that has the same path by then.
//!
//! As a rule the file's [`Facts`] are enough. Two cases need more:
//!
//! - A move to another disk makes a new file. The move notes that file as the successor of the
//!   original, and each identity that knew the original then accepts the successor too.
//! - On a disk with neither lasting file numbers nor times of birth, two files of equal length and
//!   date look alike. There the identity also keeps a hash of the start of the file.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::Read;
use std::path::Path;

use rustc_hash::FxHashMap;

use super::Cause;
use super::disk::{Facts, FileKey, Folder, Kind, facts_at, name_of};
use crate::sorting::CompactSort;

/// How much of the start of a file goes into its [`Sample`].
const SAMPLED_BYTES: u64 = 1 << 16;

#[derive(Clone, Debug, PartialEq)]
pub struct Identity {
    /// A file, and those that have taken over from it. To the user a file that was moved to another
    /// disk and back is still the same one, while to the system it is the third.
    known: Vec<Facts>,
    /// Only where the system has neither lasting numbers nor times of birth.
    sample: Option<Sample>,
}

/// A hash of the start of a file, or of the names in a folder.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Sample(u64);

/// The files that moves between disks have replaced, each with its successor.
#[derive(Debug, Default)]
pub struct Successors(FxHashMap<FileKey, Vec<Succession>>);

#[derive(Debug)]
struct Succession {
    original: Facts,
    successor: Facts,
}

impl Identity {
    pub fn of(path: &Path, facts: Facts) -> Self {
        let needs_sample = !facts.keeps_number && facts.born.is_none();
        let sample = if needs_sample {
            Sample::of(path, facts.kind)
        } else {
            None
        };
        Self {
            known: vec![facts],
            sample,
        }
    }

    /// It does not read the disk.
    pub fn of_facts(facts: Facts) -> Self {
        Self {
            known: vec![facts],
            sample: None,
        }
    }

    /// Its facts, if it is what has this path.
    pub fn find_at(&self, path: &Path) -> Result<Facts, Cause> {
        let found = facts_at(path)?;
        let holds_the_same = || {
            self.sample
                .is_none_or(|sample| Sample::of(path, found.kind) == Some(sample))
        };
        let fits = |known: &Facts| {
            known.is_same_file(&found) && (known.number == found.number || holds_the_same())
        };

        if self.known.iter().any(fits) {
            Ok(found)
        } else if found.born.is_none() {
            Err(Cause::Unrecognised)
        } else {
            Err(Cause::Replaced)
        }
    }

    /// From here on it also accepts the files that have taken over from those it knows.
    pub fn add_successors(&mut self, successors: &Successors) {
        let found: Vec<Facts> = self
            .known
            .iter()
            .flat_map(|known| successors.of(known))
            .collect();
        for successor in found {
            if !self.known.contains(&successor) {
                self.known.push(successor);
            }
        }
    }
}

impl Sample {
    fn of(path: &Path, kind: Kind) -> Option<Self> {
        let mut hasher = DefaultHasher::new();
        match kind {
            Kind::Folder => {
                let mut names = Folder::open(path).ok()?.names().ok()?;
                names.compact_sort();
                names.hash(&mut hasher);
            }
            Kind::File => {
                let folder = Folder::containing(path).ok()?;
                let file = folder.open_file(name_of(path)).ok()?;
                let mut start = Vec::new();
                file.take(SAMPLED_BYTES).read_to_end(&mut start).ok()?;
                start.hash(&mut hasher);
            }
            Kind::Link | Kind::Special => return None,
        }
        Some(Self(hasher.finish()))
    }
}

impl Successors {
    pub fn add(&mut self, original: Facts, successor: Facts) {
        let successions = self.0.entry(original.key()).or_default();
        successions.push(Succession {
            original,
            successor,
        });
    }

    fn of(&self, known: &Facts) -> impl Iterator<Item = Facts> {
        let candidates: &[Succession] = match self.0.get(&known.key()) {
            Some(successions) => successions,
            None => &[],
        };
        candidates
            .iter()
            .filter(|succession| known.is_same_file(&succession.original))
            .map(|succession| succession.successor)
    }
}
