//! Finds the audio files below a folder, and says what it could not look into.

use std::ffi::OsStr;
use std::fs::DirEntry;
use std::io;
use std::path::{Path, PathBuf};

use rustc_hash::FxHashSet;

use crate::os::{ShowPath, describe_io_error, has_extension};
use crate::sorting::CompactSort;
use crate::source::phone::is_private_to_apps;
use crate::source::{Position, Problem, Progress, Warnings};

const PLAYABLE_EXTENSIONS: [&str; 14] = [
    "mp3", "mp2", "flac", "ogg", "oga", "opus", "m4a", "m4b", "mp4", "aac", "wav", "aif", "aiff",
    "aifc",
];
/// With the names of their formats.
const UNPLAYABLE_EXTENSIONS: [(&str, &str); 23] = [
    ("wma", "WMA"),
    ("wv", "WavPack"),
    ("ape", "Monkey's Audio"),
    ("mpc", "Musepack"),
    ("tta", "True Audio"),
    ("tak", "TAK"),
    ("shn", "Shorten"),
    ("dsf", "DSD"),
    ("dff", "DSD"),
    ("spx", "Speex"),
    ("m4p", "protected AAC"),
    ("aa", "Audible"),
    ("aax", "Audible"),
    ("mka", "Matroska"),
    ("weba", "WebM"),
    ("webm", "WebM"),
    ("au", "Sun audio"),
    ("ac3", "AC-3"),
    ("dts", "DTS"),
    ("amr", "AMR"),
    ("caf", "Core Audio"),
    ("w64", "Wave64"),
    ("ra", "RealAudio"),
];

/// Programs keep their own sounds in these, or copies of what the user has removed. Any other name
/// that starts with a dot may be a band's or an album's.
const PROGRAMS_FOLDERS: [&str; 19] = [
    ".AppleDouble",
    ".Trash",
    ".Trashes",
    ".cache",
    ".cargo",
    ".config",
    ".git",
    ".local",
    ".mozilla",
    ".snapshots",
    ".steam",
    ".stversions",
    ".sync",
    ".var",
    ".wine",
    ".zfs",
    "$RECYCLE.BIN",
    "#recycle",
    "@eaDir",
];
/// These start the names of macOS's notes on a file, of trash cans, and of files that Android has
/// trashed or is still receiving.
const PROGRAMS_PREFIXES: [&str; 4] = ["._", ".Trash-", ".trashed-", ".pending-"];

#[derive(Debug, thiserror::Error)]
enum LinkFault {
    #[error("the link cannot be followed: {}", describe_io_error(.0))]
    Broken(io::Error),
    #[error("the link leads to a folder above the library, and is not followed")]
    LeadsAbove,
}

/// The name of a file's format, if it is sound that cannot be played.
pub fn unplayable_format(path: &Path) -> Option<&'static str> {
    let mut formats = UNPLAYABLE_EXTENSIONS.into_iter();
    formats.find_map(|(known, name)| has_extension(path, &[known]).then_some(name))
}

/// `root` is canonical. A folder that several links lead to is read once, and by its own path if it
/// has one below the root.
pub fn find_audio_files(
    root: &Path,
    warnings: &mut Warnings,
    progress: &Progress,
) -> Result<Vec<PathBuf>, Problem> {
    root.read_dir()?;
    let mut walk = Walk {
        root,
        folders: vec![Folder {
            path: root.to_owned(),
            real_path: root.to_owned(),
        }],
        linked_folders: Vec::new(),
        entered: FxHashSet::default(),
        found: Vec::new(),
        faults: Vec::new(),
    };
    while !progress.is_cancelled()
        && let Some(folder) = walk.next_folder()
    {
        if let Err(error) = walk.read(&folder) {
            walk.faults.push((folder.path, error.into()));
        }
    }

    walk.faults
        .compact_sort_by(|(one, _), (other, _)| one.cmp(other));
    for (path, problem) in walk.faults {
        warnings.add(Position::Path(path.shown().to_string()), problem);
    }
    Ok(walk.found)
}

struct Folder {
    /// Below the root, perhaps through links.
    path: PathBuf,
    real_path: PathBuf,
}

struct Walk<'a> {
    root: &'a Path,
    folders: Vec<Folder>,
    /// These wait until there are no others.
    linked_folders: Vec<Folder>,
    /// By their real paths.
    entered: FxHashSet<PathBuf>,
    found: Vec<PathBuf>,
    faults: Vec<(PathBuf, Problem)>,
}

impl Walk<'_> {
    fn next_folder(&mut self) -> Option<Folder> {
        loop {
            let folder = self.folders.pop().or_else(|| self.linked_folders.pop())?;
            let is_wanted = folder.path == self.root || may_hold_music(&folder.path);
            if is_wanted && self.entered.insert(folder.real_path.clone()) {
                return Some(folder);
            }
        }
    }

    fn read(&mut self, folder: &Folder) -> io::Result<()> {
        let mut entries = Vec::new();
        let mut outcome = Ok(());
        for entry in folder.path.read_dir()? {
            match entry {
                Ok(entry) => entries.push(entry),
                Err(error) => outcome = Err(error),
            }
        }

        // Which of two links to a folder is taken must not be left to chance.
        entries.compact_sort_by_key(|entry| std::cmp::Reverse(entry.file_name()));
        for entry in entries {
            if let Err(error) = self.take(&entry, folder) {
                self.faults.push((entry.path(), error.into()));
            }
        }
        outcome
    }

    fn take(&mut self, entry: &DirEntry, parent: &Folder) -> io::Result<()> {
        let name = entry.file_name();
        if belongs_to_program(&name) {
            return Ok(());
        }

        let file_type = entry.file_type()?;
        let path = entry.path();
        if file_type.is_dir() {
            let real_path = parent.real_path.join(name);
            self.folders.push(Folder { path, real_path });
        } else if file_type.is_symlink() {
            if let Err(fault) = self.follow(path.clone()) {
                self.faults.push((path, Problem::new(fault)));
            }
        } else if file_type.is_file() && is_audio(&path) {
            self.found.push(path);
        }
        Ok(())
    }

    fn follow(&mut self, path: PathBuf) -> Result<(), LinkFault> {
        let real_path = path.canonicalize().map_err(LinkFault::Broken)?;
        if real_path.is_dir() {
            if real_path != self.root && self.root.starts_with(&real_path) {
                return Err(LinkFault::LeadsAbove);
            }
            self.linked_folders.push(Folder { path, real_path });
        } else if real_path.is_file() && is_audio(&path) {
            self.found.push(path);
        }
        Ok(())
    }
}

/// Apps put a `.nomedia` file among their voice messages and sound effects.
fn may_hold_music(folder: &Path) -> bool {
    !is_private_to_apps(folder) && !folder.join(".nomedia").exists()
}

fn belongs_to_program(name: &OsStr) -> bool {
    let starts_with = |prefix: &&str| name.as_encoded_bytes().starts_with(prefix.as_bytes());
    PROGRAMS_FOLDERS.iter().any(|folder| name == *folder)
        || PROGRAMS_PREFIXES.iter().any(starts_with)
}

fn is_audio(path: &Path) -> bool {
    has_extension(path, &PLAYABLE_EXTENSIONS) || unplayable_format(path).is_some()
}
