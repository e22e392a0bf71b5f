//! Copies the bytes of one file, such that they are what the file held at one moment.

use std::ffi::OsStr;
use std::fs::File;
use std::io::{self, Read, Seek, Write};
use std::time::Duration;

use super::refusal;
use crate::files::disk::{Facts, Folder, Kind, keep_attributes};
use crate::files::{Advance, Cause, Monitor};

const CHUNK: u64 = 1 << 18;
const ATTEMPTS: usize = 3;
/// A file's dates can miss a write that follows another: they tick only every two seconds on FAT,
/// and a mapped page moves them only once in the half minute that it stays dirty.
const RECENT: Duration = Duration::from_secs(60);

/// Returns the facts that the original had all the while. If it fails, the copy is removed again.
pub fn copy_file(
    from: &Folder,
    name: &OsStr,
    to: &Folder,
    new_name: &OsStr,
    monitor: Monitor<'_>,
) -> Result<Facts, Cause> {
    for _ in 0..ATTEMPTS {
        let original = from.open_file(name)?;
        let before = from.facts_of_open(&original)?;
        if before.kind != Kind::File {
            return Err(Cause::KeptChanging);
        }
        if before.is_mounted_in(&from.facts()?) {
            return Err(Cause::Mount);
        }
        let copy = to.create_file(new_name).map_err(refusal)?;
        let is_faithful = fill(&copy, &original, &before, monitor)?
            && is_untouched(&before, &from.facts_of_open(&original)?);
        if is_faithful {
            copy.sync_all()?;
            return Ok(before);
        }
        drop(copy);
        to.remove(new_name, Kind::File)?;
    }
    Err(Cause::KeptChanging)
}

fn is_untouched(before: &Facts, after: &Facts) -> bool {
    before.is_unchanged(after) && before.changed == after.changed
}

/// Returns false if the bytes show that the original has changed.
fn fill(
    mut copy: &File,
    original: &File,
    facts: &Facts,
    monitor: Monitor<'_>,
) -> Result<bool, Cause> {
    let attributes = original.metadata()?;
    // One byte too many shows that it grows, and it might never stop.
    let mut bytes = original.take(facts.length.saturating_add(1));
    let mut chunk = Vec::new();
    while read_chunk(&mut bytes, &mut chunk)? {
        // Runs of zeros are skipped, so that a sparse file stays sparse.
        match chunk.iter().all(|&byte| byte == 0) {
            true => copy.seek_relative(chunk.len() as i64)?,
            false => copy.write_all(&chunk)?,
        }
        monitor(Advance::Bytes(chunk.len() as u64))?;
    }
    if copy.stream_position()? != facts.length {
        return Ok(false);
    }
    copy.set_len(facts.length)?;
    if facts.was_touched_within(RECENT) && !are_equal(original, copy, monitor)? {
        return Ok(false);
    }
    keep_attributes(original, &attributes, copy);
    Ok(true)
}

fn are_equal(mut original: &File, mut copy: &File, monitor: Monitor<'_>) -> Result<bool, Cause> {
    original.rewind()?;
    copy.rewind()?;
    let mut expected = Vec::new();
    let mut found = Vec::new();
    loop {
        let has_more = read_chunk(&mut original, &mut expected)?;
        read_chunk(&mut copy, &mut found)?;
        if found != expected || !has_more {
            return Ok(found == expected);
        }
        monitor(Advance::Bytes(0))?;
    }
}

/// Returns false at the end.
fn read_chunk(reader: &mut impl Read, chunk: &mut Vec<u8>) -> io::Result<bool> {
    chunk.clear();
    chunk.reserve(CHUNK as usize);
    Ok(reader.take(CHUNK).read_to_end(chunk)? > 0)
}
