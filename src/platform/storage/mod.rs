//! Knows where the user's settings, state, playlists, scans and study logs are stored, and reads
//! them. [`StorageWriter`] changes the files that several copies of the app may share.
//!
//! A file that cannot be understood never stops the app from starting. Its reader returns the
//! default, and adds to a list of `warnings` for the user.

#[cfg(test)]
mod tests;
mod writer;

use std::path::{self, Path, PathBuf};
use std::{env, fs, io};

pub use writer::StorageWriter;

use crate::app::{Memory, SavedScan, Settings, Study};
use crate::music::Queue;
use crate::os::ShowPath;
use crate::sorting::CompactSort;
use crate::source::{
    ExportFormat, NewerVersion, Playlist, Problem, Source, TagCache, export, read_text,
    write_atomically,
};
use crate::study::{Plan, PlanError, Session, TimedRecord, log_name, read_log};
use crate::tree::Tree;

const SETTINGS_FILE: &str = "settings.ron";
const STATE_FILE: &str = "state.ron";
const QUEUE_FILE: &str = "queue.ron";
const PLAYLISTS_FOLDER: &str = "playlists";
const PLAYLIST_EXTENSION: &str = "m3u8";
const SCANS_FOLDER: &str = "scans";
const STUDIES_FOLDER: &str = "studies";
const STUDY_LOG_EXTENSION: &str = "jsonl";

/// What is wrong with a stored file.
#[derive(Debug, thiserror::Error)]
pub enum ReadError {
    #[error("cannot read {}: {problem}", path.shown())]
    Unreadable { path: PathBuf, problem: Problem },
    #[error("{}: {problem}", path.shown())]
    Invalid { path: PathBuf, problem: Problem },
    /// The app goes on without the file, and renames it before it writes a new one.
    #[error("{}: {problem}; it is kept aside", path.shown())]
    KeptAside { path: PathBuf, problem: Problem },
}

#[derive(Debug, thiserror::Error)]
pub enum OpenStudyError {
    #[error(transparent)]
    Plan(#[from] PlanError),
    #[error(transparent)]
    LogPath(io::Error),
    #[error(transparent)]
    Log(#[from] ReadError),
}

/// The places of all that the app stores.
#[derive(Clone, Debug)]
pub struct Storage {
    settings_file: PathBuf,
    state_file: PathBuf,
    pub pictures_folder: PathBuf,
    /// Holds scans, playlists and the logs of studies.
    data_folder: PathBuf,
    cache_folder: PathBuf,
}

impl Storage {
    /// Keeps everything in one folder.
    pub fn inside(folder: &Path) -> Self {
        Self {
            settings_file: folder.join(SETTINGS_FILE),
            state_file: folder.join(STATE_FILE),
            pictures_folder: folder.to_owned(),
            data_folder: folder.to_owned(),
            cache_folder: folder.join("cache"),
        }
    }

    /// Uses the folder in `ERELT_HOME`, or else the system's usual folders.
    pub fn find() -> Self {
        if let Some(folder) = env::var_os("ERELT_HOME")
            && !folder.is_empty()
        {
            return Self::inside(Path::new(&folder));
        }
        Self::in_system_folders().unwrap_or_else(|| Self::inside(Path::new(".erelt")))
    }

    fn in_system_folders() -> Option<Self> {
        let project = directories::ProjectDirs::from("", "", "erelt")?;
        let user = directories::UserDirs::new()?;
        let state_folder = project.state_dir().unwrap_or(project.data_local_dir());
        Some(Self {
            settings_file: project.config_dir().join(SETTINGS_FILE),
            state_file: state_folder.join(STATE_FILE),
            pictures_folder: user.picture_dir().unwrap_or(user.home_dir()).to_owned(),
            data_folder: project.data_local_dir().to_owned(),
            cache_folder: project.cache_dir().to_owned(),
        })
    }

    pub fn settings(&self, warnings: &mut Vec<ReadError>) -> Settings {
        if !self.settings_file.exists() {
            return Settings::default();
        }
        match read_settings(&self.settings_file, warnings) {
            Ok(settings) => settings,
            Err(error) => {
                warnings.push(error);
                Settings::default()
            }
        }
    }

    pub fn memory(&self, warnings: &mut Vec<ReadError>) -> Memory {
        read_or_default(&self.state_file, Memory::from_ron, warnings)
    }

    pub fn queue(&self, warnings: &mut Vec<ReadError>) -> Queue {
        read_or_default(&self.queue_file(), parse_queue, warnings)
    }

    pub fn playlists(&self, warnings: &mut Vec<ReadError>) -> Vec<Playlist> {
        let mut playlists = Vec::new();
        for path in self.data_files(PLAYLISTS_FOLDER, PLAYLIST_EXTENSION) {
            match Playlist::read(&path) {
                Ok(playlist) => playlists.push(playlist),
                Err(problem) => warnings.push(ReadError::Invalid { path, problem }),
            }
        }
        playlists
    }

    /// Opens a plan, ready to go on where this participant's log ends.
    pub fn open_study(&self, plan: &Path, participant: String) -> Result<Study, OpenStudyError> {
        let (plan, source) = Plan::open(plan)?;

        let folder = self.data_folder.join(STUDIES_FOLDER);
        let log = folder.join(log_name(&plan.name, &participant));
        let log = path::absolute(log).map_err(OpenStudyError::LogPath)?;
        let records = read_study_log(&log)?;

        Ok(Study {
            session: Session::resume(plan, participant, &records),
            source,
            log,
        })
    }

    pub fn study_logs(&self) -> Vec<PathBuf> {
        self.data_files(STUDIES_FOLDER, STUDY_LOG_EXTENSION)
    }

    /// The cache of music tags, to be shown at once and checked against the files afterwards.
    pub fn trusted_tag_cache(&self) -> TagCache {
        TagCache {
            folder: self.cache_folder.clone(),
            is_trusted: true,
        }
    }

    /// The cache of music tags, to be checked against the files before any of it is used.
    pub fn checked_tag_cache(&self) -> TagCache {
        TagCache {
            folder: self.cache_folder.clone(),
            is_trusted: false,
        }
    }

    /// Saves the tree of a scanned folder, so that a later scan can be compared with it.
    pub fn save_scan(&self, folder: PathBuf, tree: &Tree) -> io::Result<SavedScan> {
        let now = jiff::ZonedDateTime::now();
        let scans_folder = self.data_folder.join(SCANS_FOLDER);
        let name = format!("{}.ron", now.strftime("%F %H.%M.%S%.3f"));
        let file = path::absolute(scans_folder.join(name))?;

        fs::create_dir_all(scans_folder)?;
        write_atomically(&file, |out| export(tree, ExportFormat::Ron, out))?;

        Ok(SavedScan {
            folder: Source::Path(folder),
            file: Source::Path(file),
            title: now.strftime("%-d %b %Y, %H:%M").to_string(),
        })
    }

    fn queue_file(&self) -> PathBuf {
        self.state_file.with_file_name(QUEUE_FILE)
    }

    fn playlist_file(&self, name: &str) -> PathBuf {
        let folder = self.data_folder.join(PLAYLISTS_FOLDER);
        folder.join(format!("{name}.{PLAYLIST_EXTENSION}"))
    }

    /// The files of one kind in a subfolder of the data, in the order of their names.
    fn data_files(&self, subfolder: &str, extension: &str) -> Vec<PathBuf> {
        let Ok(entries) = fs::read_dir(self.data_folder.join(subfolder)) else {
            return Vec::new();
        };
        let mut paths: Vec<PathBuf> = entries
            .filter_map(Result::ok)
            .map(|entry| entry.path())
            .filter(|path| path.extension().is_some_and(|found| found == extension))
            .collect();
        paths.compact_sort();
        paths
    }
}

/// Fails only if the file cannot be read. A setting that is not understood is a warning.
pub fn read_settings(path: &Path, warnings: &mut Vec<ReadError>) -> Result<Settings, ReadError> {
    let text = read_text(path).map_err(|problem| ReadError::Unreadable {
        path: path.to_owned(),
        problem,
    })?;

    let (settings, problems) = Settings::from_ron(&text);
    for problem in problems {
        let path = path.to_owned();
        warnings.push(ReadError::Invalid { path, problem });
    }
    Ok(settings)
}

fn read_or_default<T: Default>(
    path: &Path,
    parse: fn(&str) -> Result<T, Problem>,
    warnings: &mut Vec<ReadError>,
) -> T {
    if !path.exists() {
        return T::default();
    }
    match read_text(path).and_then(|text| parse(&text)) {
        Ok(value) => value,
        Err(problem) => {
            let path = path.to_owned();
            warnings.push(ReadError::KeptAside { path, problem });
            T::default()
        }
    }
}

/// A participant who has not begun has no log, and so no records.
fn read_study_log(path: &Path) -> Result<Vec<TimedRecord>, ReadError> {
    if !path.exists() {
        return Ok(Vec::new());
    }
    let records = read_text(path).and_then(|text| read_log(&text));
    records.map_err(|problem| ReadError::Invalid {
        path: path.to_owned(),
        problem,
    })
}

fn parse_queue(text: &str) -> Result<Queue, Problem> {
    let queue: Queue = ron::from_str(text)?;
    if queue.is_from_a_newer_version() {
        return Err(Problem::new(NewerVersion));
    }
    Ok(queue)
}
