//! These functions deal with the names of files: how they are numbered, and which a disk takes for
//! one.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};

use unicode_normalization::UnicodeNormalization;

use super::{Folder, name_of};

/// In bytes, on nearly every file system.
pub const LONGEST_NAME: usize = 255;
/// What follows the last dot is part of the name if it is longer than this.
const LONGEST_EXTENSION: usize = 16;

/// `report.pdf`, then `report (2).pdf`, `report (3).pdf` and so on. None is longer than `limit`
/// bytes.
pub fn numbered(name: &OsStr, limit: usize) -> impl Iterator<Item = OsString> {
    let path = Path::new(name);
    let extension = path
        .extension()
        .filter(|extension| extension.len() <= LONGEST_EXTENSION);
    let stem = match extension {
        Some(_) => path.file_stem().unwrap_or(name),
        None => name,
    };

    (1_u32..).map(move |number| {
        let mut ending = OsString::new();
        if number > 1 {
            ending.push(format!(" ({number})"));
        }
        if let Some(extension) = extension {
            ending.push(".");
            ending.push(extension);
        }
        let mut name = truncated(stem, limit - ending.len());
        name.push(ending);
        name
    })
}

/// The path of the entry that answers to a path, if any does. Where case is ignored, it may be
/// spelled otherwise.
pub fn entry_at(path: &Path) -> Option<PathBuf> {
    let wanted = name_of(path);
    let folder = Folder::containing(path).ok()?;
    folder.facts_of(wanted).ok()?;

    let names = folder.names().unwrap_or_default();
    if names.iter().any(|name| name == wanted) {
        return Some(path.to_owned());
    }
    let wanted = folded(wanted);
    match names.iter().find(|name| folded(name) == wanted) {
        Some(alike) => Some(path.with_file_name(alike)),
        None => Some(path.to_owned()),
    }
}

/// A name without what some file system or other ignores: case, Unicode form, and dots or spaces at
/// the end.
fn folded(name: &OsStr) -> String {
    name.to_string_lossy()
        .trim_end_matches(['.', ' '])
        .to_uppercase()
        .nfd()
        .collect()
}

/// Shortens a name to so many bytes, but never in the middle of a character, as some file systems
/// and programs refuse such a name.
fn truncated(name: &OsStr, limit: usize) -> OsString {
    if name.len() <= limit {
        return name.to_owned();
    }
    let text = name.to_string_lossy();
    text[..text.floor_char_boundary(limit)].into()
}
