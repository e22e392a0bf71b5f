//! A query or a group chooses files by what the scan knew of them, which may be hours old. This
//! tells which of them have been written to since, and so may no longer be what was meant.

use std::path::{Path, PathBuf};

use rustc_hash::FxHashMap;

use crate::app::features::files::wording::names;
use crate::files::Census;
use crate::tree::{NodeId, Timestamp, Tree};

#[derive(Default)]
pub struct ScannedDates(FxHashMap<PathBuf, Timestamp>);

impl ScannedDates {
    pub fn of(files: &[(NodeId, PathBuf)], tree: &Tree) -> Self {
        let mut dates = FxHashMap::default();
        for (file, path) in files {
            if let Some(date) = tree.modified(*file) {
                dates.insert(path.clone(), date);
            }
        }
        Self(dates)
    }

    pub fn warning(&self, census: &Census) -> Option<String> {
        let dates = census.file_dates();
        let changed = dates.filter(|&(path, seconds)| self.differs(path, seconds));
        let paths: Vec<PathBuf> = changed.map(|(path, _)| path.to_owned()).collect();
        if paths.is_empty() {
            return None;
        }
        let names = names(&paths);
        Some(format!(
            "Changed since the scan, and perhaps not what you meant: {names}."
        ))
    }

    /// A scan cannot hold a date before 1970, so nothing is said of one.
    fn differs(&self, path: &Path, seconds: i64) -> bool {
        match (self.0.get(path), u32::try_from(seconds)) {
            (Some(&scanned), Ok(seconds)) => scanned != Timestamp(seconds),
            _ => false,
        }
    }
}
