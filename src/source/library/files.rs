//! Finds the audio files below a folder, and reads the tags of the new and changed ones on several
//! threads.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};

use rustc_hash::FxHashMap;

use super::cache::{Contents, Record};
use super::tags::CodePage;
use super::{LibraryError, Track};
use crate::os::{ShowPath, check_is_local};
use crate::source::phone::is_private_to_apps;
use crate::source::{FileStamp, Position, Problem, Progress, Warnings};

const AUDIO_EXTENSIONS: [&str; 9] = [
    "mp3", "flac", "ogg", "oga", "opus", "m4a", "m4b", "aac", "wav",
];
/// How many threads there are if the system does not say how many it can run.
const FALLBACK_THREADS: usize = 2;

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
    let paths = find_audio_files(root, warnings)?;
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
        has_read_tags: AtomicBool::new(false),
    };
    let mut records = reader.read_on_all_cores()?;
    records.sort_unstable_by(|one, other| one.path.cmp(&other.path));

    let has_changed = reader.has_read_tags.into_inner() || records.len() != reader.cached.len();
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
    /// Whether the cache failed to answer for any file.
    has_read_tags: AtomicBool,
}

impl RecordReader<'_> {
    fn read_on_all_cores(&self) -> Result<Vec<Record>, LibraryError> {
        let cores = std::thread::available_parallelism().map_or(FALLBACK_THREADS, usize::from);
        std::thread::scope(|scope| {
            let workers: Vec<_> = (0..cores).map(|_| scope.spawn(|| self.work())).collect();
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

    fn record_of(&self, path: &Path) -> Record {
        let stamp = FileStamp::of_file(path);
        let relative_path = path.strip_prefix(self.root).unwrap_or(path).as_os_str();
        self.progress.add_bytes(1);
        if let Some(&cached) = self.cached.get(relative_path)
            && cached.stamp == stamp
        {
            return cached.clone();
        }

        self.has_read_tags.store(true, Ordering::Relaxed);
        let contents = match Track::read(path, self.root, self.code_page) {
            Ok(track) => Contents::Track(Arc::new(track)),
            Err(error) => Contents::Unreadable {
                reason: error.to_string(),
            },
        };
        Record {
            path: relative_path.to_owned(),
            stamp,
            contents,
        }
    }
}

/// Links to files count, but links to folders are not followed.
fn find_audio_files(root: &Path, warnings: &mut Warnings) -> Result<Vec<PathBuf>, Problem> {
    let mut found = Vec::new();
    let mut waiting = vec![root.to_owned()];
    while let Some(folder) = waiting.pop() {
        let entries = match folder.read_dir() {
            Ok(entries) => entries,
            Err(error) if folder == root => return Err(error.into()),
            Err(error) => {
                let position = Position::Path(folder.shown().to_string());
                warnings.add(position, Problem::from(error));
                continue;
            }
        };

        for entry in entries.flatten() {
            // Hidden files are other programs' notes, even where they are named like music.
            if is_hidden(&entry.file_name()) {
                continue;
            }
            let Ok(file_type) = entry.file_type() else {
                continue;
            };
            let path = entry.path();
            if file_type.is_dir() {
                if may_hold_music(&path) {
                    waiting.push(path);
                }
            } else if has_audio_extension(&path) && (file_type.is_file() || path.is_file()) {
                match check_is_local(&path) {
                    Ok(()) => found.push(path),
                    Err(error) => warnings.add(Position::Path(path.shown().to_string()), error),
                }
            }
        }
    }
    Ok(found)
}

/// Apps put a `.nomedia` file among their voice messages and sound effects.
fn may_hold_music(folder: &Path) -> bool {
    !is_private_to_apps(folder) && !folder.join(".nomedia").exists()
}

fn is_hidden(name: &OsStr) -> bool {
    name.as_encoded_bytes().starts_with(b".")
}

fn has_audio_extension(path: &Path) -> bool {
    let Some(extension) = path.extension() else {
        return false;
    };
    AUDIO_EXTENSIONS
        .iter()
        .any(|audio| extension.eq_ignore_ascii_case(audio))
}
