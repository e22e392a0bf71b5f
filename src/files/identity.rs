//! Recognising a file later on, wherever it has been in between.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::Read;
use std::path::Path;

use rustc_hash::FxHashMap;

use super::Cause;
use super::disk::{Facts, FileKey, Folder, Kind, facts_at, name_of};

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
pub struct Renewals(FxHashMap<FileKey, Vec<(Facts, Facts)>>);

impl Identity {
    pub fn of(path: &Path, facts: Facts) -> Self {
        let needs_sample = !facts.keeps_number && facts.born.is_none();
        Self {
            known: vec![facts],
            sample: needs_sample.then(|| Sample::of(path, facts.kind)).flatten(),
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
        match self.known.iter().any(fits) {
            true => Ok(found),
            false if found.born.is_none() => Err(Cause::Unrecognised),
            false => Err(Cause::Replaced),
        }
    }

    pub fn renew(&mut self, renewals: &Renewals) {
        let successors: Vec<Facts> = self
            .known
            .iter()
            .flat_map(|known| renewals.successors(known))
            .collect();
        for successor in successors {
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
                names.sort_unstable();
                names.hash(&mut hasher);
            }
            Kind::File => {
                let file = Folder::around(path).ok()?.open_file(name_of(path)).ok()?;
                let mut start = Vec::new();
                file.take(SAMPLED_BYTES).read_to_end(&mut start).ok()?;
                start.hash(&mut hasher);
            }
            Kind::Link | Kind::Special => return None,
        }
        Some(Self(hasher.finish()))
    }
}

impl Renewals {
    pub fn add(&mut self, original: Facts, successor: Facts) {
        self.0
            .entry(original.key())
            .or_default()
            .push((original, successor));
    }

    fn successors(&self, known: &Facts) -> impl Iterator<Item = Facts> {
        let candidates = self.0.get(&known.key()).into_iter().flatten();
        candidates
            .filter(|(original, _)| known.is_same_file(original))
            .map(|&(_, successor)| successor)
    }
}
