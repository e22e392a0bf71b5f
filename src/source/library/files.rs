//! Reads the tags of the new and changed audio files below a folder, on several threads.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};

use rustc_hash::FxHashMap;

use super::LibraryError;
use super::cache::{Contents, Record, Stamp};
use super::song::Song;
use super::tags::CodePage;
use super::walk::{find_audio_files, unplayable_format};
use crate::sorting::CompactSort;
use crate::source::audio::is_video;
use crate::source::{AudioError, Problem, Progress, Warnings};
use crate::tree::core_count;

pub struct Update {
    /// One for each audio file, in order of path.
    pub records: Vec<Record>,
    /// Whether any file was added, changed or removed.
    pub has_changed: bool,
}

/// Makes a record of each audio file below `root`, reusing the `cached` ones that still hold.
pub fn update_records(
    root: &Path,
    cached: &[Record],
    code_page: CodePage,
    warnings: &mut Warnings,
    progress: &Progress,
) -> Result<Update, Problem> {
    let paths = find_audio_files(root, warnings, progress)?;
    // Each file counts as one byte, since tags take about as long in a file of any size.
    progress.expect_bytes(paths.len() as u64);

    let reader = RecordReader {
        root,
        paths,
        cached: cached
            .iter()
            .map(|record| (record.path.as_os_str(), record))
            .collect(),
        code_page,
        progress,
        next_index: AtomicUsize::new(0),
        has_news: AtomicBool::new(false),
    };
    let mut records = reader.read_on_all_cores()?;
    records.compact_sort_by(|one, other| one.path.cmp(&other.path));

    let has_changed = reader.has_news.into_inner() || records.len() != reader.cached.len();
    Ok(Update {
        records,
        has_changed,
    })
}

/// What the threads share. Each takes the next path that no other has taken.
struct RecordReader<'a> {
    root: &'a Path,
    paths: Vec<PathBuf>,
    cached: FxHashMap<&'a OsStr, &'a Record>,
    code_page: CodePage,
    progress: &'a Progress,
    next_index: AtomicUsize,
    /// Whether any record is not the one in the cache.
    has_news: AtomicBool,
}

impl RecordReader<'_> {
    fn read_on_all_cores(&self) -> Result<Vec<Record>, LibraryError> {
        std::thread::scope(|scope| {
            let workers: Vec<_> = (0..core_count())
                .map(|_| scope.spawn(|| self.work()))
                .collect();
            let mut records = Vec::with_capacity(self.paths.len());
            for worker in workers {
                let share = worker.join().map_err(|_| LibraryError::ReaderCrashed)?;
                records.extend(share);
            }
            Ok(records)
        })
    }

    fn work(&self) -> Vec<Record> {
        let mut records = Vec::new();
        while !self.progress.is_cancelled() {
            let index = self.next_index.fetch_add(1, Ordering::Relaxed);
            let Some(path) = self.paths.get(index) else {
                break;
            };
            records.push(self.record_of(path));
        }
        records
    }

    fn read(&self, path: &Path) -> Contents {
        if is_video(path) {
            return Contents::Video;
        }
        let song = match unplayable_format(path) {
            Some(format) => Err(AudioError::Unsupported(format)),
            None => Song::read(path, self.root, self.code_page),
        };
        match song {
            Ok(song) => Contents::Song(song),
            Err(error) => Contents::Unreadable {
                reason: error.to_string(),
            },
        }
    }

    fn record_of(&self, path: &Path) -> Record {
        let stamp = Stamp::of(path);
        let relative_path = path.strip_prefix(self.root).unwrap_or(path).as_os_str();
        self.progress.add_bytes(1);
        let cached = self.cached.get(relative_path);
        let unchanged = cached.filter(|cached| cached.stamp == stamp);
        // What kept a file from being read may lie outside it, so it is always tried again.
        if let Some(&cached) = unchanged
            && cached.contents.fault().is_none()
        {
            return cached.clone();
        }

        let contents = self.read(path);
        if unchanged.is_none_or(|cached| cached.contents.fault() != contents.fault()) {
            self.has_news.store(true, Ordering::Relaxed);
        }
        Record {
            path: relative_path.to_owned(),
            stamp,
            contents,
        }
    }
}
