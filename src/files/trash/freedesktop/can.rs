//! One trash can: putting things in, listing them, and tidying after them.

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
use crate::files::{Advance, Cause, Monitor, Trouble, measure};

const FILES: &str = "files";
const INFO: &str = "info";
const NOTE_ENDING: &str = ".trashinfo";
/// In bytes. It suits the file systems that allow less than most, such as encrypted home folders.
const SHORT_NAME: usize = 64;
/// A note holds one path. Of a longer file only the start is read.
const LONGEST_NOTE: u64 = 1 << 16;

#[derive(Clone, Debug, PartialEq)]
pub struct Can {
    pub folder: PathBuf,
    /// What the relative paths in its notes start from.
    pub base: PathBuf,
    is_home: bool,
}

impl Can {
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
            match folder.make_private_folder(part) {
                Err(error) if error.kind() != io::ErrorKind::AlreadyExists => {
                    return Err(error.into());
                }
                _ => _ = folder.enter(part)?,
            }
        }
        Ok(())
    }

    /// Returns the name that it has in the can.
    pub fn put(&self, path: &Path, origin: &Path, bytes: u64) -> Result<OsString, Cause> {
        // A disk may be mounted somewhere else the next time, so its notes start from its top.
        let origin = origin
            .strip_prefix(&self.base)
            .ok()
            .filter(|_| !self.is_home)
            .unwrap_or(origin);
        let note = Note::text(origin, jiff::ZonedDateTime::now().datetime());
        let name = match self.put_under_free_name(path, &note, LONGEST_NAME - NOTE_ENDING.len()) {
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
        let notes = names_in(&self.folder.join(INFO));
        let notes = notes
            .iter()
            .filter(|note| note.as_encoded_bytes().ends_with(NOTE_ENDING.as_bytes()));
        notes
            .filter_map(|note| Some(Path::new(note).file_stem()?.to_owned()))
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
            monitor(Advance::Counted)?;
            let path = self.file(&name);
            let Ok(facts) = facts_at(&path) else { continue };
            let cached = sizes
                .get(&name)
                .filter(|size| Some(size.noted) == self.date_of_note(&name));
            let bytes = match cached {
                _ if !facts.is_folder() => facts.allocated,
                Some(size) => size.bytes,
                None => match measure(&path, monitor) {
                    Ok(tally) => tally.allocated,
                    Err(Trouble {
                        cause: Cause::Stopped,
                        ..
                    }) => return Err(Cause::Stopped),
                    Err(_) => 0,
                },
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
                result => return result.map(|()| name),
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
        Some(
            fs::symlink_metadata(self.folder.join(INFO).join(note_name(name)))
                .ok()?
                .mtime(),
        )
    }
}

fn note_name(name: &OsStr) -> OsString {
    let mut note = name.to_owned();
    note.push(NOTE_ENDING);
    note
}

fn names_in(folder: &Path) -> Vec<OsString> {
    Folder::open(folder)
        .ok()
        .and_then(|folder| folder.names().ok())
        .unwrap_or_default()
}
