//! A [`TrashCan`] is the trash of one disk. This file puts things into it, lists them, and tidies
//! up after those that have left.

use std::ffi::{OsStr, OsString};
use std::fs;
use std::io::{self, Read, Write};
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};

use super::note::Note;
use super::sizes::{CachedSize, Sizes};
use crate::files::disk::{
    Folder, Kind, LONGEST_NAME, facts_at, is_taken, name_of, numbered, rename_to_free_name,
};
use crate::files::trash::Trashed;
use crate::files::{Cause, Monitor, ProgressEvent, measure};

const FILES: &str = "files";
const INFO: &str = "info";
const NOTE_ENDING: &str = ".trashinfo";
/// In bytes. A name must leave room for the ending of its note.
const LONGEST_NAME_IN_CAN: usize = LONGEST_NAME - NOTE_ENDING.len();
/// In bytes. It suits the file systems that allow less than most, such as encrypted home folders.
const SHORT_NAME: usize = 64;
/// A note holds one path. Of a longer file only the start is read.
const LONGEST_NOTE: u64 = 1 << 16;

#[derive(Clone, Debug, PartialEq)]
pub struct TrashCan {
    pub folder: PathBuf,
    /// What the relative paths in its notes start from.
    pub base: PathBuf,
    is_home: bool,
}

impl TrashCan {
    pub fn home(folder: PathBuf, base: PathBuf) -> Self {
        Self {
            folder,
            base,
            is_home: true,
        }
    }

    pub fn at_top(folder: PathBuf, top: PathBuf) -> Self {
        Self {
            folder,
            base: top,
            is_home: false,
        }
    }

    /// The folder that holds the trashed things themselves.
    pub fn files(&self) -> PathBuf {
        self.folder.join(FILES)
    }

    pub fn file(&self, name: &OsStr) -> PathBuf {
        self.files().join(name)
    }

    /// Makes its two folders, neither of which may be a link.
    pub fn prepare(&self) -> Result<(), Cause> {
        let folder = Folder::open(&self.folder)?;
        for part in [FILES, INFO].map(OsStr::new) {
            if let Err(error) = folder.make_private_folder(part)
                && error.kind() != io::ErrorKind::AlreadyExists
            {
                return Err(error.into());
            }
            folder.enter(part)?;
        }
        Ok(())
    }

    /// Returns the name that it has in the can.
    pub fn put(&self, path: &Path, origin: &Path, bytes: u64) -> Result<OsString, Cause> {
        // A disk may be mounted somewhere else the next time, so its notes start from its top.
        let origin = match origin.strip_prefix(&self.base) {
            Ok(from_top) if !self.is_home => from_top,
            _ => origin,
        };
        let note = Note::text(origin, jiff::ZonedDateTime::now().datetime());

        let name = match self.put_under_free_name(path, &note, LONGEST_NAME_IN_CAN) {
            Err(Cause::System(error)) if error.kind() == io::ErrorKind::InvalidFilename => {
                self.put_under_free_name(path, &note, SHORT_NAME)
            }
            result => result,
        }?;

        if facts_at(&self.file(&name)).is_ok_and(|facts| facts.is_folder())
            && let Some(noted) = self.date_of_note(&name)
        {
            let mut sizes = Sizes::read(&self.folder);
            sizes.insert(name.clone(), CachedSize { bytes, noted });
            sizes.write(&self.folder);
        }
        Ok(name)
    }

    pub fn names(&self) -> Vec<OsString> {
        names_in(&self.files())
    }

    /// The names that have a note, whether they have a file or not.
    pub fn noted_names(&self) -> Vec<OsString> {
        names_in(&self.folder.join(INFO))
            .iter()
            .filter(|note| note.as_encoded_bytes().ends_with(NOTE_ENDING.as_bytes()))
            .filter_map(|note| Path::new(note).file_stem())
            .map(OsStr::to_owned)
            .collect()
    }

    /// An empty one if it cannot be read.
    pub fn note(&self, name: &OsStr) -> Note {
        let mut text = Vec::new();
        if let Ok(info) = Folder::open(&self.folder.join(INFO))
            && let Ok(file) = info.open_file(&note_name(name))
        {
            _ = file.take(LONGEST_NOTE).read_to_end(&mut text);
        }
        Note::parse(&text, &self.base)
    }

    pub fn items(&self, monitor: Monitor<'_>) -> Result<Vec<Trashed>, Cause> {
        let sizes = Sizes::read(&self.folder);
        let mut items = Vec::new();
        for name in self.names() {
            monitor(ProgressEvent::Counted)?;
            let path = self.file(&name);
            let Ok(facts) = facts_at(&path) else { continue };
            let cached = self.cached_bytes(&sizes, &name);
            let bytes = if !facts.is_folder() {
                facts.allocated
            } else if let Some(bytes) = cached {
                bytes
            } else {
                measure_folder(&path, monitor)?
            };
            let Note { origin, date } = self.note(&name);
            items.push(Trashed {
                path,
                origin,
                date,
                bytes,
                facts,
            });
        }
        Ok(items)
    }

    /// Drops the cached sizes of these names, and the notes of those that are gone.
    pub fn forget(&self, names: &[OsString]) {
        if let Ok(info) = Folder::open(&self.folder.join(INFO)) {
            for name in names.iter().filter(|name| !is_taken(&self.file(name))) {
                _ = info.remove(&note_name(name), Kind::File);
            }
        }
        let mut sizes = Sizes::read(&self.folder);
        if sizes.remove_all(names) {
            sizes.write(&self.folder);
        }
    }

    /// The size in the cache, unless that is of an earlier folder of this name.
    fn cached_bytes(&self, sizes: &Sizes, name: &OsStr) -> Option<u64> {
        let size = sizes.get(name)?;
        let noted = self.date_of_note(name)?;
        (size.noted == noted).then_some(size.bytes)
    }

    fn put_under_free_name(
        &self,
        path: &Path,
        note: &str,
        limit: usize,
    ) -> Result<OsString, Cause> {
        let info = Folder::open(&self.folder.join(INFO))?;
        for name in numbered(name_of(path), limit) {
            match self.put_as(path, &name, &info, note) {
                Err(Cause::NameTaken) => {}
                Err(cause) => return Err(cause),
                Ok(()) => return Ok(name),
            }
        }
        Err(Cause::NameTaken)
    }

    /// Creating the note claims the name, and it is on the disk before the file loses its own.
    fn put_as(&self, path: &Path, name: &OsStr, info: &Folder, note: &str) -> Result<(), Cause> {
        let mut file = info.create_file(&note_name(name))?;
        let written = file
            .write_all(note.as_bytes())
            .and_then(|()| file.sync_all());
        let moved = written.and_then(|()| rename_to_free_name(path, &self.file(name)));
        drop(file);
        if moved.is_err() {
            _ = info.remove(&note_name(name), Kind::File);
        }
        Ok(moved?)
    }

    /// In seconds since 1970.
    fn date_of_note(&self, name: &OsStr) -> Option<i64> {
        let note = self.folder.join(INFO).join(note_name(name));
        Some(fs::symlink_metadata(note).ok()?.mtime())
    }
}

/// The bytes that a folder takes on the disk, or 0 if it cannot be read. It fails only on a stop.
fn measure_folder(path: &Path, monitor: Monitor<'_>) -> Result<u64, Cause> {
    match measure(path, monitor) {
        Ok(tally) => Ok(tally.allocated),
        Err(trouble) if trouble.is_stop() => Err(Cause::Stopped),
        Err(_) => Ok(0),
    }
}

fn note_name(name: &OsStr) -> OsString {
    let mut note = name.to_owned();
    note.push(NOTE_ENDING);
    note
}

/// A folder that cannot be read has none.
fn names_in(path: &Path) -> Vec<OsString> {
    match Folder::open(path) {
        Ok(folder) => folder.names().unwrap_or_default(),
        Err(_) => Vec::new(),
    }
}
