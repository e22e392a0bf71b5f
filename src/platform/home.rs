//! Where settings and state are kept, and how files are written so that none is ever half there.

use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::{env, fs};

use crate::app::{Memory, SavedScan, Settings};
use crate::source::{ExportFormat, Problem, Source, export};
use crate::tree::Tree;

#[derive(Clone, Debug)]
pub struct Home {
    settings: PathBuf,
    state: PathBuf,
    pub pictures: PathBuf,
    scans: PathBuf,
}

impl Home {
    pub fn inside(folder: &Path) -> Self {
        Self {
            settings: folder.join("settings.ron"),
            state: folder.join("state.ron"),
            pictures: folder.to_owned(),
            scans: folder.join("scans"),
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
        let (project, user) = (directories::ProjectDirs::from("", "", "erelt")?, directories::UserDirs::new()?);
        Some(Self {
            settings: project.config_dir().join("settings.ron"),
            state: project.state_dir().unwrap_or(project.data_local_dir()).join("state.ron"),
            scans: project.data_local_dir().join("scans"),
            pictures: user.picture_dir().unwrap_or(user.home_dir()).to_owned(),
        })
    }

    /// What is wrong with the file is added to `complaints`.
    pub fn settings(&self, complaints: &mut Vec<String>) -> Settings {
        let read = self.settings.exists().then(|| read_settings(&self.settings, complaints));
        read.and_then(|read| read.map_err(|error| complaints.push(error)).ok()).unwrap_or_default()
    }

    pub fn memory(&self, complaints: &mut Vec<String>) -> Memory {
        let read = self.state.exists().then(|| Memory::from_ron(&fs::read_to_string(&self.state)?));
        let mut complain =
            |problem: Problem| complaints.push(format!("{}: {problem}; it is kept aside", self.state.display()));
        read.and_then(|read| read.map_err(&mut complain).ok()).unwrap_or_default()
    }

    pub fn save_settings(&self, settings: &Settings) -> io::Result<()> {
        store(&self.settings, &settings.to_ron().map_err(io::Error::other)?, |old| Settings::from_ron(old).1.is_empty())
    }

    pub fn save_scan(&self, folder: PathBuf, tree: &Tree) -> io::Result<SavedScan> {
        let now = jiff::ZonedDateTime::now();
        let file = std::path::absolute(self.scans.join(format!("{}.ron", now.strftime("%F %H.%M.%S%.3f"))))?;
        fs::create_dir_all(&self.scans)?;
        write_atomically(&file, |out| export(tree, ExportFormat::Ron, out))?;
        Ok(SavedScan {
            folder: Source::Path(folder),
            file: Source::Path(file),
            title: now.strftime("%-d %b %Y, %H:%M").to_string(),
        })
    }

    pub fn save_memory(&self, memory: &Memory) -> io::Result<()> {
        store(&self.state, &memory.to_ron().map_err(io::Error::other)?, |old| Memory::from_ron(old).is_ok())
    }
}

pub fn read_settings(path: &Path, complaints: &mut Vec<String>) -> Result<Settings, String> {
    let text = fs::read_to_string(path)
        .map_err(|error| format!("cannot read {}: {}", path.display(), Problem::from(error)))?;
    let (settings, problems) = Settings::from_ron(&text);
    complaints.extend(problems.iter().map(|problem| format!("{}: {problem}", path.display())));
    Ok(settings)
}

/// A file that was not wholly understood is moved aside, never overwritten.
fn store(path: &Path, text: &str, is_understood: impl Fn(&str) -> bool) -> io::Result<()> {
    path.parent().map_or(Ok(()), fs::create_dir_all)?;
    if path.exists() && !fs::read_to_string(path).is_ok_and(|old| is_understood(&old)) {
        let mut names = (1..).map(|number| path.with_extension(format!("kept-{number}.ron")));
        names.find(|name| !name.exists()).map_or(Ok(()), |name| fs::rename(path, name))?;
    }
    write_atomically(path, |file| file.write_all(text.as_bytes()))
}

/// Writes a new file beside the old, and puts it in its place once it is complete and synced.
pub fn write_atomically(path: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let old = fs::metadata(path).ok();
    // A device or a pipe, such as /dev/stdout, must not be replaced.
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        return write_buffered(&fs::OpenOptions::new().write(true).open(path)?, write);
    }
    let path = path.canonicalize().or_else(|_| std::path::absolute(path))?;
    let create = |temporary: &Path| fs::File::create_new(temporary);
    let temporary = tempfile::Builder::new().make_in(path.parent().unwrap_or(&path), create);
    let temporary = temporary.map_err(|error| io::Error::from(error.kind()))?;
    old.map_or(Ok(()), |old| temporary.as_file().set_permissions(old.permissions()))?;
    write_buffered(temporary.as_file(), write)?;
    temporary.as_file().sync_all()?;
    temporary.persist(path).map(drop).map_err(|failure| failure.error)
}

fn write_buffered(file: &fs::File, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let mut buffered = BufWriter::new(file);
    write(&mut buffered)?;
    buffered.flush()
}
