//! Copies a file or a folder under a temporary name, and gives it its own once it is all on disk.

use std::fs::{self, File, Metadata};
use std::io::{self, Read, Seek, Write};
use std::path::{Path, PathBuf};

use super::Monitor;
use super::rename::rename_to_free_name;

const CHUNK: usize = 1 << 18;

/// What was copied, parents first, as it was just before.
pub struct Originals(Vec<(PathBuf, Metadata)>);

/// On failure nothing of the copy is left. A cancel is [`io::ErrorKind::Interrupted`].
pub fn copy(from: &Path, to: &Path, monitor: Monitor<'_>) -> io::Result<Originals> {
    let folder = to.parent().unwrap_or(to);
    let workshop = tempfile::Builder::new().prefix(".erelt-copying-").tempdir_in(folder);
    let workshop = workshop.map_err(|error| io::Error::from(error.kind()))?;
    let draft = workshop.path().join("copy");
    let originals = copy_entries(from, &draft, monitor)?;
    // Moving a folder needs the right to write to it, so the top one gets its permissions last.
    for (original, facts) in originals.0.iter().skip(1).rev().filter(|(_, facts)| facts.is_dir()) {
        sync_folder(&draft.join(original.strip_prefix(from).unwrap_or(original)), Some(facts))?;
    }
    rename_to_free_name(&draft, to)?;
    originals
        .0
        .iter()
        .take(1)
        .filter(|(_, facts)| facts.is_dir())
        .try_for_each(|(_, facts)| sync_folder(to, Some(facts)))?;
    sync_folder(folder, None)?;
    Ok(originals)
}

impl Originals {
    /// Removes exactly what was copied. Whatever has changed or appeared since then stays.
    pub fn remove(self) -> io::Result<()> {
        let stamp = |facts: &Metadata| (facts.len(), facts.modified().ok(), facts.file_type());
        let remove = |(path, then): &(PathBuf, Metadata)| match path.symlink_metadata()? {
            _ if then.is_dir() => fs::remove_dir(path),
            now if stamp(&now) == stamp(then) => fs::remove_file(path),
            _ => Err(io::Error::other(format!("{} changed in the meantime", path.display()))),
        };
        let results: Vec<io::Result<()>> = self.0.iter().rev().map(remove).collect();
        results.into_iter().collect()
    }
}

fn copy_entries(from: &Path, to: &Path, monitor: Monitor<'_>) -> io::Result<Originals> {
    let (mut waiting, mut originals) = (vec![(from.to_owned(), to.to_owned())], Vec::new());
    while let Some((original, copy)) = waiting.pop() {
        report(monitor, 0)?;
        let facts =
            copy_entry(&original, &copy, &mut waiting, monitor).map_err(|error| match original.strip_prefix(from) {
                Ok(inner) if original != from => io::Error::new(error.kind(), format!("{}: {error}", inner.display())),
                _ => error,
            })?;
        originals.push((original, facts));
    }
    Ok(Originals(originals))
}

fn copy_entry(
    from: &Path,
    to: &Path,
    waiting: &mut Vec<(PathBuf, PathBuf)>,
    monitor: Monitor<'_>,
) -> io::Result<Metadata> {
    let facts = from.symlink_metadata()?;
    match facts.file_type() {
        kind if kind.is_symlink() => copy_link(from, to)?,
        kind if kind.is_file() => copy_file(from, to, &facts, monitor)?,
        kind if kind.is_dir() => {
            fs::create_dir(to)?;
            for entry in fs::read_dir(from)? {
                waiting.push(entry.map(|entry| (entry.path(), to.join(entry.file_name())))?);
            }
        }
        _ => return Err(io::Error::other("a device, a pipe or a socket cannot be copied")),
    }
    Ok(facts)
}

/// Runs of zeros are skipped, so that a sparse file stays sparse.
fn copy_file(from: &Path, to: &Path, facts: &Metadata, monitor: Monitor<'_>) -> io::Result<()> {
    let (original, mut copy, mut chunk) = (File::open(from)?, File::create_new(to)?, Vec::with_capacity(CHUNK));
    while (&original).take(CHUNK as u64).read_to_end(&mut chunk)? > 0 {
        match chunk.iter().all(|&byte| byte == 0) {
            true => copy.seek_relative(chunk.len() as i64)?,
            false => copy.write_all(&chunk)?,
        }
        report(monitor, chunk.len() as u64)?;
        chunk.clear();
    }
    let length = copy.stream_position()?;
    copy.set_len(length)?;
    keep_facts(&copy, facts);
    copy.sync_all()
}

/// A file system such as FAT has no permissions, which is no reason to refuse the copy.
fn keep_facts(copy: &File, facts: &Metadata) {
    drop(facts.modified().and_then(|time| copy.set_modified(time)));
    drop(copy.set_permissions(facts.permissions()));
}

fn copy_link(from: &Path, to: &Path) -> io::Result<()> {
    let target = fs::read_link(from)?;
    cfg_select! {
        windows => match from.is_dir() {
            true => std::os::windows::fs::symlink_dir(target, to),
            false => std::os::windows::fs::symlink_file(target, to),
        },
        _ => std::os::unix::fs::symlink(target, to),
    }
}

/// Windows cannot open a folder as a file, and writes its entries through by itself.
fn sync_folder(path: &Path, facts: Option<&Metadata>) -> io::Result<()> {
    if cfg!(windows) {
        return Ok(());
    }
    let folder = File::open(path)?;
    facts.into_iter().for_each(|facts| keep_facts(&folder, facts));
    folder.sync_all()
}

pub fn report(monitor: Monitor<'_>, bytes: u64) -> io::Result<()> {
    monitor(bytes).continue_value().ok_or_else(|| io::ErrorKind::Interrupted.into())
}
