//! This file reads and writes a can's `directorysizes`, in which programs share how large its
//! folders are.
//!
//! Each line has the bytes on the disk, the date of the folder's note, and its escaped name.

use std::collections::BTreeMap;
use std::ffi::{OsStr, OsString};
use std::io::{self, Read, Write};
use std::path::Path;

use super::note::unescaped;
use crate::files::disk::Folder;
use crate::os::{ShowPath, escaped_for_url};

const FILE: &str = "directorysizes";
const FIELDS_PER_LINE: usize = 3;

/// The cached sizes, by the folders' names in the can.
#[derive(Default)]
pub struct Sizes(BTreeMap<OsString, CachedSize>);

#[derive(Clone, Copy)]
pub struct CachedSize {
    pub bytes: u64,
    /// In seconds since 1970. If the note has another date, the size is of an earlier folder.
    pub noted: i64,
}

impl Sizes {
    /// It is only a cache, so whatever cannot be read is left out.
    pub fn read(can: &Path) -> Self {
        let mut text = Vec::new();
        if let Ok(folder) = Folder::open(can)
            && let Ok(mut file) = folder.open_file(FILE.as_ref())
        {
            _ = file.read_to_end(&mut text);
        }
        let lines = text.split(|&byte| byte == b'\n');
        Self(lines.filter_map(parse_line).collect())
    }

    pub fn write(&self, can: &Path) {
        if let Err(error) = self.replace_file(can) {
            log::debug!("{} was not updated: {error}", can.join(FILE).shown());
            // On a full disk a cache that is gone is better than one that is wrong.
            _ = std::fs::remove_file(can.join(FILE));
        }
    }

    pub fn get(&self, name: &OsStr) -> Option<CachedSize> {
        self.0.get(name).copied()
    }

    pub fn insert(&mut self, name: OsString, size: CachedSize) {
        self.0.insert(name, size);
    }

    /// Returns whether any of them was there.
    pub fn remove_all(&mut self, names: &[OsString]) -> bool {
        let before = self.0.len();
        for name in names {
            self.0.remove(name);
        }
        self.0.len() < before
    }

    fn replace_file(&self, can: &Path) -> io::Result<()> {
        let mut text = Vec::new();
        for (name, size) in &self.0 {
            writeln!(
                text,
                "{} {} {}",
                size.bytes,
                size.noted,
                escaped_for_url(name)
            )?;
        }
        let mut temporary = tempfile::NamedTempFile::new_in(can)?;
        temporary.write_all(&text)?;
        temporary.persist(can.join(FILE))?;
        Ok(())
    }
}

fn parse_line(line: &[u8]) -> Option<(OsString, CachedSize)> {
    let mut fields = line.splitn(FIELDS_PER_LINE, |&byte| byte == b' ');
    let bytes = str::from_utf8(fields.next()?).ok()?.parse().ok()?;
    let noted = str::from_utf8(fields.next()?).ok()?.parse().ok()?;
    let name = unescaped(fields.next()?);
    Some((name, CachedSize { bytes, noted }))
}
