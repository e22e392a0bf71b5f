//! The folders that a scan starts from. One is the root of its tree, and several lie side by side
//! below a root that is no folder.

use std::ffi::{OsStr, OsString};
use std::io;
use std::path::{Path, PathBuf};

use super::entry::FileStatus;
use super::exclusions::Exclusions;
use super::system::Directory;
use crate::os::{ShowPath, plain_path};
use crate::source::phone::volume_name;
use crate::source::{Options, Position, Problem, Source, Warnings};

#[derive(Debug, thiserror::Error)]
#[error("only folders can be opened side by side")]
pub struct NotAFolder;

/// A folder that is to be scanned.
pub struct Start {
    /// Absolute, and without links.
    pub path: PathBuf,
    pub name: OsString,
    pub status: FileStatus,
}

/// Those of the folders that no other's scan would reach anyway, so that no file counts twice.
pub fn starts(
    first: &Path,
    options: &Options,
    warnings: &mut Warnings,
) -> Result<Vec<Start>, Problem> {
    let mut all = vec![Start::at(first)?];
    for source in &options.more_folders {
        let start = match source {
            Source::Path(path) if !path.is_file() => Start::at(path).map_err(Problem::from),
            _ => Err(Problem::new(NotAFolder)),
        };
        all.push(start.map_err(|problem| problem.within(&source.to_string()))?);
    }

    let holder_of = |(position, start): (usize, &Start)| {
        let mut others = all.iter().enumerate();
        let (_, holder) = others.find(|&(other_position, other)| {
            let is_same = other.path == start.path || other.status.id.is_same_as(start.status.id);
            if is_same {
                other_position < position
            } else {
                other.reaches(start, options)
            }
        })?;
        Some(holder.path.clone())
    };
    let holders: Vec<Option<PathBuf>> = all.iter().enumerate().map(holder_of).collect();

    let mut starts = Vec::new();
    for (start, holder) in all.into_iter().zip(holders) {
        match holder {
            Some(holder) => warnings.add(
                Position::Path(start.path.shown().to_string()),
                why_dropped(&start.path, &holder, options),
            ),
            None => starts.push(start),
        }
    }
    tell_names_apart(&mut starts);
    Ok(starts)
}

fn why_dropped(folder: &Path, holder: &Path, options: &Options) -> String {
    let exclusions = Exclusions::of_scan(holder, options);
    if exclusions.covers_path(holder, folder) {
        format!("it is not counted, as it is left out of {}", holder.shown())
    } else {
        format!("it is counted once, with {}", holder.shown())
    }
}

/// Whether a folder is the top of its disk.
pub fn is_top_of_volume(start: &Start) -> bool {
    let Some(parent) = start.path.parent() else {
        return true;
    };
    let above = Directory::open_root(parent).and_then(|parent| parent.status());
    volume_name(&start.path).is_some()
        || above.is_ok_and(|above| above.id.device != start.status.id.device)
}

impl Start {
    fn at(given: &Path) -> io::Result<Self> {
        let path = given.canonicalize()?;
        let status = Directory::open_root(&path)?.status()?;
        // `.` and `..` say nothing, so such a folder goes by its real name.
        let own_name = given.file_name().or(path.file_name());
        let name = match volume_name(&path) {
            Some(name) => name.into(),
            None => own_name.map_or_else(|| plain_path(&path).into_owned().into(), OsStr::to_owned),
        };
        Ok(Self { path, name, status })
    }

    fn reaches(&self, other: &Self, options: &Options) -> bool {
        let can_enter = options.cross_mounts || self.status.id.device == other.status.id.device;
        can_enter && other.path.starts_with(&self.path)
    }
}

/// Two folders called `Photos` get as much of their paths as it takes.
fn tell_names_apart(starts: &mut [Start]) {
    let distinct_end = |start: &Start| {
        let is_rival = |other: &&Start| other.name == start.name && other.path != start.path;
        let rivals: Vec<&Start> = starts.iter().filter(is_rival).collect();
        if rivals.is_empty() {
            return start.name.clone();
        }
        let folders_above = start.path.ancestors().skip(1);
        let mut ends = folders_above.filter_map(|above| start.path.strip_prefix(above).ok());
        let end = ends.find(|end| !rivals.iter().any(|rival| rival.path.ends_with(end)));
        plain_path(end.unwrap_or(&start.path)).into_owned().into()
    };
    let names: Vec<OsString> = starts.iter().map(distinct_end).collect();
    for (start, name) in starts.iter_mut().zip(names) {
        start.name = name;
    }
}
