//! Writes what the user has stored, so that neither a crash nor a second copy of the app loses any.
//!
//! Each file is read, changed and replaced under one lock. A file that was not wholly understood is
//! *kept aside*, never overwritten: `state.ron` becomes `state.ron.kept-1`.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

use rustc_hash::FxHashMap;

use super::{Storage, parse_queue};
use crate::app::{Change, Memory, Settings};
use crate::music::Queue;
use crate::os::ShowPath;
use crate::source::{FileStamp, Playlist, read_text, write_atomically};

const LOCK_FILE: &str = "lock";

pub struct StorageWriter {
    storage: Storage,
    /// This copy's memory as it was last read or written.
    last_memory: Memory,
    /// The playlist files that this copy understood, as it last saw them.
    playlist_stamps: FxHashMap<PathBuf, Option<FileStamp>>,
}

/// What is to take the place of a file's text.
struct Replacement {
    text: Result<String, ron::Error>,
    /// Whether all of the old text was understood, so that nothing is lost with it.
    old_was_understood: bool,
}

impl StorageWriter {
    /// `memory` and `playlists` are what the app has just read from the storage.
    pub fn new(storage: Storage, memory: Memory, playlists: &[Playlist]) -> Self {
        let mut playlist_stamps = FxHashMap::default();
        for playlist in playlists {
            let file = storage.playlist_file(&playlist.name);
            let stamp = FileStamp::of_file(&file);
            playlist_stamps.insert(file, stamp);
        }

        Self {
            storage,
            last_memory: memory,
            playlist_stamps,
        }
    }

    /// Changes one setting, and leaves the others as they are in the file.
    pub fn change_setting(&self, change: Change) -> io::Result<()> {
        self.update(&self.storage.settings_file, |old_text| {
            let (mut settings, problems) = Settings::from_ron(old_text.unwrap_or_default());
            settings.apply(change);
            Replacement {
                text: settings.to_ron(),
                old_was_understood: problems.is_empty(),
            }
        })
    }

    /// Merges what this copy has changed with what another may have stored meanwhile.
    pub fn save_memory(&mut self, memory: &Memory) -> io::Result<()> {
        let base = &self.last_memory;
        self.update(&self.storage.state_file, |old_text| {
            let stored = old_text.and_then(|text| Memory::from_ron(text).ok());
            let merged = memory.merged(base, stored.as_ref().unwrap_or(base));
            Replacement {
                text: merged.to_ron(),
                old_was_understood: stored.is_some(),
            }
        })?;

        self.last_memory.clone_from(memory);
        Ok(())
    }

    /// The copy that last changed its queue decides what the next start has.
    pub fn save_queue(&self, queue: &Queue) -> io::Result<()> {
        self.update(&self.storage.queue_file(), |old_text| Replacement {
            text: ron::to_string(queue),
            old_was_understood: old_text.is_some_and(|text| parse_queue(text).is_ok()),
        })
    }

    /// What someone else has written under that name meanwhile is kept aside.
    pub fn save_playlist(&mut self, playlist: &Playlist) -> io::Result<()> {
        let path = self.storage.playlist_file(&playlist.name);
        let _lock = self.lock_for_writing(&path)?;

        if path.exists() && !self.is_as_last_seen(&path) {
            keep_aside(&path)?;
        }
        write_atomically(&path, |out| playlist.write(out))?;

        let stamp = FileStamp::of_file(&path);
        self.playlist_stamps.insert(path, stamp);
        Ok(())
    }

    /// The file is kept aside, in case it was a slip.
    pub fn remove_playlist(&self, name: &str) -> io::Result<()> {
        let path = self.storage.playlist_file(name);
        let _lock = self.lock_for_writing(&path)?;

        if path.exists() {
            keep_aside(&path)?;
        }
        Ok(())
    }

    fn is_as_last_seen(&self, playlist_file: &Path) -> bool {
        self.playlist_stamps.get(playlist_file) == Some(&FileStamp::of_file(playlist_file))
    }

    /// Replaces a file. `replace` is given its old text, if that can be read.
    fn update(
        &self,
        path: &Path,
        replace: impl FnOnce(Option<&str>) -> Replacement,
    ) -> io::Result<()> {
        let _lock = self.lock_for_writing(path)?;

        let old_text = read_text(path).ok();
        let replacement = replace(old_text.as_deref());
        let new_text = replacement.text.map_err(io::Error::other)?;

        let may_overwrite = old_text.is_some() && replacement.old_was_understood;
        if path.exists() && !may_overwrite {
            keep_aside(path)?;
        }
        write_atomically(path, |file| file.write_all(new_text.as_bytes()))
    }

    /// Makes the file's folder, and takes the lock until the result is dropped.
    fn lock_for_writing(&self, path: &Path) -> io::Result<File> {
        let lock_path = self.storage.state_file.with_file_name(LOCK_FILE);
        for file in [path, &lock_path] {
            if let Some(folder) = file.parent() {
                fs::create_dir_all(folder)?;
            }
        }

        let lock = File::create(lock_path)?;
        // Where a file system has no locks, writes are still atomic.
        if let Err(error) = lock.lock() {
            log::debug!("writing without a lock: {error}");
        }
        Ok(lock)
    }
}

/// Gives a file the first free name that ends in `.kept-1`, `.kept-2` and so on.
fn keep_aside(path: &Path) -> io::Result<()> {
    let mut number = 1;
    loop {
        let new_path = path.with_added_extension(format!("kept-{number}"));
        if !new_path.exists() {
            log::info!("{} is kept as {}", path.shown(), new_path.shown());
            return fs::rename(path, new_path);
        }
        number += 1;
    }
}
