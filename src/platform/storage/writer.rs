//! Writes what the user has stored, so that neither a crash nor a second copy of the app loses any.
//!
//! Each file is read, changed and replaced under one lock. A file that was not wholly understood is
//! moved aside, never overwritten.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

use rustc_hash::FxHashMap;

use super::{Home, parse_queue};
use crate::app::{Change, Memory, Settings};
use crate::music::Queue;
use crate::source::{FileStamp, Playlist, read_text, write_atomically};

pub struct Store {
    home: Home,
    /// This copy's memory as it was last read or written.
    known: Memory,
    /// The playlists that this copy understood, as it last saw them.
    playlists: FxHashMap<PathBuf, Option<FileStamp>>,
}

impl Store {
    /// `known` and `playlists` are what the app has just read from there.
    pub fn new(home: Home, known: Memory, playlists: &[Playlist]) -> Self {
        let files = playlists
            .iter()
            .map(|playlist| playlist_file(&home, &playlist.name));
        let playlists = files
            .map(|file| (file.clone(), FileStamp::of_file(&file)))
            .collect();
        Self {
            home,
            known,
            playlists,
        }
    }

    pub fn change_setting(&self, change: Change) -> io::Result<()> {
        self.update(&self.home.settings, |old| {
            let (mut settings, problems) = Settings::from_ron(old.unwrap_or_default());
            settings.apply(change);
            (settings.to_ron(), problems.is_empty())
        })
    }

    pub fn save_memory(&mut self, memory: &Memory) -> io::Result<()> {
        self.update(&self.home.state, |old| {
            let stored = old.and_then(|old| Memory::from_ron(old).ok());
            (
                memory
                    .merged(&self.known, stored.as_ref().unwrap_or(&self.known))
                    .to_ron(),
                stored.is_some(),
            )
        })?;
        self.known.clone_from(memory);
        Ok(())
    }

    /// The copy that last changed its queue decides what the next start has.
    pub fn save_queue(&self, queue: &Queue) -> io::Result<()> {
        self.update(&self.home.queue_file(), |old| {
            (
                ron::to_string(queue),
                old.is_some_and(|old| parse_queue(old).is_ok()),
            )
        })
    }

    /// What someone else has written under that name meanwhile is kept aside.
    pub fn save_playlist(&mut self, playlist: &Playlist) -> io::Result<()> {
        let path = playlist_file(&self.home, &playlist.name);
        let _lock = self.prepare(&path)?;
        if path.exists() && self.playlists.get(&path) != Some(&FileStamp::of_file(&path)) {
            keep_aside(&path)?;
        }
        write_atomically(&path, |out| playlist.write(out))?;
        self.playlists
            .insert(path.clone(), FileStamp::of_file(&path));
        Ok(())
    }

    /// It stays in the folder under another name, in case it was a slip.
    pub fn remove_playlist(&self, name: &str) -> io::Result<()> {
        let path = playlist_file(&self.home, name);
        let _lock = self.prepare(&path)?;
        if path.exists() {
            keep_aside(&path)
        } else {
            Ok(())
        }
    }

    /// `renew` gives the new text from the old, and says whether it understood all of that.
    fn update(
        &self,
        path: &Path,
        renew: impl FnOnce(Option<&str>) -> (Result<String, ron::Error>, bool),
    ) -> io::Result<()> {
        let _lock = self.prepare(path)?;
        let old = read_text(path).ok();
        let (text, is_understood) = renew(old.as_deref());
        let text = text.map_err(io::Error::other)?;
        if path.exists() && !(is_understood && old.is_some()) {
            keep_aside(path)?;
        }
        write_atomically(path, |file| file.write_all(text.as_bytes()))
    }

    /// Makes the file's folder, and takes the lock. Where a file system has no locks, writes are still atomic.
    fn prepare(&self, path: &Path) -> io::Result<File> {
        [path, &self.home.state]
            .into_iter()
            .filter_map(Path::parent)
            .try_for_each(fs::create_dir_all)?;
        let lock = File::create(self.home.state.with_file_name("lock"))?;
        lock.lock()
            .unwrap_or_else(|error| log::debug!("writing without a lock: {error}"));
        Ok(lock)
    }
}

fn playlist_file(home: &Home, name: &str) -> PathBuf {
    home.data.join("playlists").join(format!("{name}.m3u8"))
}

fn keep_aside(path: &Path) -> io::Result<()> {
    let mut names = (1..).map(|number| path.with_added_extension(format!("kept-{number}")));
    let Some(name) = names.find(|name| !name.exists()) else {
        return Ok(());
    };
    log::info!("{} is kept as {}", path.display(), name.display());
    fs::rename(path, name)
}
