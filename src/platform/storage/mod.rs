//! Where settings and state are kept.

mod store;
#[cfg(test)]
mod tests;

use std::io;
use std::path::{Path, PathBuf};
use std::{env, fs};

pub use store::Store;

use crate::app::{Memory, SavedScan, Settings, Study};
use crate::music::Queue;
use crate::source::{
    ExportFormat, Playlist, Problem, Source, TagCache, export, read_text, write_atomically,
};
use crate::study::{Plan, Session, log_name, read_log};
use crate::tree::Tree;

#[derive(Clone, Debug)]
pub struct Home {
    settings: PathBuf,
    state: PathBuf,
    pub pictures: PathBuf,
    /// Scans, playlists and the logs of studies.
    data: PathBuf,
    caches: PathBuf,
}

impl Home {
    pub fn inside(folder: &Path) -> Self {
        Self {
            settings: folder.join("settings.ron"),
            state: folder.join("state.ron"),
            pictures: folder.to_owned(),
            data: folder.to_owned(),
            caches: folder.join("cache"),
        }
    }

    /// `ERELT_HOME`, or else the platform's folders.
    pub fn find() -> Self {
        let chosen = env::var_os("ERELT_HOME").filter(|folder| !folder.is_empty());
        chosen
            .map(|folder| Self::inside(folder.as_ref()))
            .or_else(Self::usual)
            .unwrap_or_else(|| Self::inside(".erelt".as_ref()))
    }

    fn usual() -> Option<Self> {
        let (project, user) = (
            directories::ProjectDirs::from("", "", "erelt")?,
            directories::UserDirs::new()?,
        );
        Some(Self {
            settings: project.config_dir().join("settings.ron"),
            state: project
                .state_dir()
                .unwrap_or(project.data_local_dir())
                .join("state.ron"),
            data: project.data_local_dir().to_owned(),
            caches: project.cache_dir().to_owned(),
            pictures: user.picture_dir().unwrap_or(user.home_dir()).to_owned(),
        })
    }

    /// What is wrong with the file is added to `complaints`.
    pub fn settings(&self, complaints: &mut Vec<String>) -> Settings {
        let read = self
            .settings
            .exists()
            .then(|| read_settings(&self.settings, complaints));
        read.and_then(|read| read.map_err(|error| complaints.push(error)).ok())
            .unwrap_or_default()
    }

    pub fn memory(&self, complaints: &mut Vec<String>) -> Memory {
        recall(&self.state, Memory::from_ron, complaints)
    }

    pub fn queue(&self, complaints: &mut Vec<String>) -> Queue {
        recall(&self.queue_file(), parse_queue, complaints)
    }

    pub fn playlists(&self, complaints: &mut Vec<String>) -> Vec<Playlist> {
        let read = |path: &PathBuf| {
            Playlist::read(path)
                .map_err(|problem| complaints.push(format!("{}: {problem}", path.display())))
                .ok()
        };
        self.files("playlists", "m3u8")
            .iter()
            .filter_map(read)
            .collect()
    }

    /// A plan, ready to go on where this participant's log ends.
    pub fn study(&self, plan: &Path, participant: String) -> Result<Study, String> {
        let (plan, source) = Plan::open(plan)?;
        let log = std::path::absolute(
            self.data
                .join("studies")
                .join(log_name(&plan.name, &participant)),
        )
        .map_err(|error| error.to_string())?;
        let done = if log.exists() {
            read_text(&log).and_then(|text| read_log(&text))
        } else {
            Ok(Vec::new())
        };
        let done = done.map_err(|problem| format!("{}: {problem}", log.display()))?;
        Ok(Study {
            session: Session::resume(plan, participant, &done),
            source,
            log,
        })
    }

    pub fn study_logs(&self) -> Vec<PathBuf> {
        self.files("studies", "jsonl")
    }

    fn files(&self, folder: &str, extension: &str) -> Vec<PathBuf> {
        let entries = fs::read_dir(self.data.join(folder))
            .into_iter()
            .flatten()
            .flatten();
        let mut paths: Vec<PathBuf> = entries
            .map(|entry| entry.path())
            .filter(|path| path.extension().is_some_and(|it| it == extension))
            .collect();
        paths.sort();
        paths
    }

    pub fn cache(&self, is_trusted: bool) -> TagCache {
        TagCache {
            folder: self.caches.clone(),
            is_trusted,
        }
    }

    pub fn save_scan(&self, folder: PathBuf, tree: &Tree) -> io::Result<SavedScan> {
        let now = jiff::ZonedDateTime::now();
        let file = std::path::absolute(
            self.data
                .join("scans")
                .join(format!("{}.ron", now.strftime("%F %H.%M.%S%.3f"))),
        )?;
        fs::create_dir_all(self.data.join("scans"))?;
        write_atomically(&file, |out| export(tree, ExportFormat::Ron, out))?;
        Ok(SavedScan {
            folder: Source::Path(folder),
            file: Source::Path(file),
            title: now.strftime("%-d %b %Y, %H:%M").to_string(),
        })
    }

    fn queue_file(&self) -> PathBuf {
        self.state.with_file_name("queue.ron")
    }
}

pub fn read_settings(path: &Path, complaints: &mut Vec<String>) -> Result<Settings, String> {
    let text =
        read_text(path).map_err(|problem| format!("cannot read {}: {problem}", path.display()))?;
    let (settings, problems) = Settings::from_ron(&text);
    complaints.extend(
        problems
            .iter()
            .map(|problem| format!("{}: {problem}", path.display())),
    );
    Ok(settings)
}

fn recall<T: Default>(
    path: &Path,
    parse: fn(&str) -> Result<T, Problem>,
    complaints: &mut Vec<String>,
) -> T {
    let read = path.exists().then(|| parse(&read_text(path)?));
    let mut complain = |problem: Problem| {
        complaints.push(format!("{}: {problem}; it is kept aside", path.display()));
    };
    read.and_then(|read| read.map_err(&mut complain).ok())
        .unwrap_or_default()
}

fn parse_queue(text: &str) -> Result<Queue, Problem> {
    let queue: Queue = ron::from_str(text)?;
    if queue.is_from_a_newer_version() {
        Err(Problem::new("it is from a newer erelt"))
    } else {
        Ok(queue)
    }
}
