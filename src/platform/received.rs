//! Keeps copies of the files that other apps send, of which only the latest few stay.

use std::fs;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use crate::source::write_atomically;

const MOST_COPIES: usize = 12;
/// File systems allow 255, and the file that is being written has a longer name.
const MOST_NAME_BYTES: usize = 200;
const UNNAMED: &str = "Received file";

/// Returns the copy's path. An earlier copy of the same name is replaced.
pub fn keep_copy(folder: &Path, name: &str, mut contents: impl Read) -> io::Result<PathBuf> {
    fs::create_dir_all(folder)?;
    let path = folder.join(plain_name(name));
    write_atomically(&path, |file| io::copy(&mut contents, file).map(drop))?;
    remove_oldest(folder, &path)?;
    Ok(path)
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

fn remove_oldest(folder: &Path, newest: &Path) -> io::Result<()> {
    let mut others = Vec::new();
    for entry in folder.read_dir()? {
        let path = entry?.path();
        if path != newest {
            others.push((path.metadata()?.modified()?, path));
        }
    }
    others.sort();
    for (_, path) in others.iter().rev().skip(MOST_COPIES - 1) {
        fs::remove_file(path)?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_name_leads_out_of_the_folder() {
        let folder = tempfile::TempDir::new().unwrap();
        let long = format!("{}.csv", "東".repeat(200));
        let cut = format!("{}.csv", "東".repeat(65));
        for (name, kept) in [
            ("../../state.ron", "state.ron"),
            ("..", UNNAMED),
            ("a/", UNNAMED),
            ("a\0b\n.json", "a b .json"),
            (&long, &cut),
        ] {
            let path = keep_copy(folder.path(), name, "text".as_bytes()).unwrap();
            assert_eq!(path, folder.path().join(kept));
            assert_eq!(fs::read_to_string(path).unwrap(), "text");
        }
    }

    #[test]
    fn only_the_latest_copies_stay() {
        let folder = tempfile::TempDir::new().unwrap();
        for number in 10..30 {
            keep_copy(folder.path(), &number.to_string(), io::empty()).unwrap();
        }
        assert_eq!(folder.path().read_dir().unwrap().count(), MOST_COPIES);
        assert!(folder.path().join("29").exists());
        assert!(!folder.path().join("17").exists());
    }
}
