//! Keeps copies of the files that other apps send, for as long as a recent place or a bookmark lies
//! in them.
//!
//! Each copy has a folder that is named after its contents. So two files of one name stay apart,
//! and one that is sent twice is one place.

use std::fs;
use std::hash::{DefaultHasher, Hasher};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use tempfile::NamedTempFile;

use crate::app::Memory;
use crate::source::Source;

/// A copy that is younger may be about to open.
const SHORTEST_STAY: Duration = Duration::from_secs(3600);
/// File systems allow no more.
const MOST_NAME_BYTES: usize = 255;
const BUFFER_BYTES: usize = 64 * 1024;
const UNNAMED: &str = "Received file";

/// Returns the copy's path.
pub fn keep_copy(folder: &Path, name: &str, mut contents: impl Read) -> io::Result<PathBuf> {
    fs::create_dir_all(folder)?;
    let mut draft = NamedTempFile::new_in(folder)?;
    let mut hasher = DefaultHasher::new();
    let mut buffer = vec![0; BUFFER_BYTES];
    loop {
        let length = contents.read(&mut buffer)?;
        if length == 0 {
            break;
        }
        hasher.write(&buffer[..length]);
        draft.write_all(&buffer[..length])?;
    }
    draft.as_file().sync_all()?;

    let own_folder = folder.join(format!("{:016x}", hasher.finish()));
    fs::create_dir_all(&own_folder)?;
    let path = own_folder.join(plain_name(name));
    draft.persist(&path)?;
    Ok(path)
}

/// This also removes what a process has left half copied.
pub fn remove_unused(folder: &Path, memory: &Memory, now: SystemTime) -> io::Result<()> {
    let is_used = |copy: &Path| {
        let mut places = memory.recent.iter().chain(&memory.bookmarks);
        places.any(
            |place| matches!(&place.origin.source, Source::Path(path) if path.starts_with(copy)),
        )
    };
    for entry in folder.read_dir().into_iter().flatten() {
        let path = entry?.path();
        let is_fresh = path.metadata()?.modified()? + SHORTEST_STAY > now;
        if is_fresh || is_used(&path) {
            continue;
        }
        if path.is_dir() {
            fs::remove_dir_all(path)?;
        } else {
            fs::remove_file(path)?;
        }
    }
    Ok(())
}

/// The name is the other app's word, and must not lead out of the folder. Its end tells the format.
fn plain_name(name: &str) -> String {
    let last = name.rsplit('/').next().unwrap_or_default();
    let start = last.ceil_char_boundary(last.len().saturating_sub(MOST_NAME_BYTES));
    match &last[start..] {
        "" | "." | ".." => UNNAMED.to_owned(),
        name => name.replace(char::is_control, " "),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_name_leads_out_of_the_folder() {
        let folder = tempfile::TempDir::new().unwrap();
        let long = format!("{}.csv", "東".repeat(200));
        let cut = format!("{}.csv", "東".repeat(83));
        for (name, kept) in [
            ("../../state.ron", "state.ron"),
            ("..", UNNAMED),
            ("a/", UNNAMED),
            ("a\0b\n.json", "a b .json"),
            (&long, &cut),
        ] {
            let path = keep_copy(folder.path(), name, "text".as_bytes()).unwrap();
            assert_eq!(path.ancestors().nth(2), Some(folder.path()));
            assert_eq!(path.file_name().unwrap(), kept);
            assert_eq!(fs::read_to_string(path).unwrap(), "text");
        }
    }

    #[test]
    fn a_copy_stays_while_a_place_lies_in_it_whatever_comes_after_it() {
        let folder = tempfile::TempDir::new().unwrap();
        let receive = |text: &str| keep_copy(folder.path(), "a.txt", text.as_bytes()).unwrap();
        let [recent, bookmarked, junk] = ["recent", "bookmarked", "junk"].map(receive);
        assert_eq!(receive("recent"), recent);

        let mut memory = Memory::default();
        memory.recent.push(Source::Path(recent.clone()).into());
        memory
            .bookmarks
            .push(Source::Path(bookmarked.clone()).into());
        remove_unused(folder.path(), &memory, SystemTime::now()).unwrap();
        assert!(junk.exists());

        remove_unused(
            folder.path(),
            &memory,
            SystemTime::now() + 2 * SHORTEST_STAY,
        )
        .unwrap();
        assert!(!junk.exists());
        assert_eq!(fs::read_to_string(recent).unwrap(), "recent");
        assert_eq!(fs::read_to_string(bookmarked).unwrap(), "bookmarked");
    }
}
