//! This file copies the bytes of one file, such that they are what the file held at one moment.
//!
//! Another program may write to the file meanwhile, and nothing can keep it from that. So the
//! file's length and dates are compared before and after, a recently changed file is read a second
//! time, and a copy that fails either check is made anew.

use std::ffi::OsStr;
use std::fs::File;
use std::io::{self, Read, Seek, Write};
use std::time::Duration;

use crate::files::disk::{Facts, Folder, Kind, allow_holes, keep_attributes};
use crate::files::{Cause, Monitor, ProgressEvent};

/// How much is read at once, and so how often the monitor hears of the copy.
const CHUNK_BYTES: u64 = 1 << 18;
/// After so many copies that were out of date at once, the file is left out.
const ATTEMPTS: usize = 3;
/// A file that was changed this recently is read twice. Its dates can miss a write that follows
/// another: they tick only every two seconds on FAT, and a mapped page moves them only once in the
/// half minute that it stays dirty.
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

        let copy = to.create_file(new_name).map_err(Cause::of_creation)?;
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

/// Gives the copy the original's bytes and attributes. Returns false if the bytes show that the
/// original has changed.
fn fill(
    mut copy: &File,
    original: &File,
    facts: &Facts,
    monitor: Monitor<'_>,
) -> Result<bool, Cause> {
    let attributes = original.metadata()?;
    allow_holes(&attributes, copy);
    // One byte too many shows that it grows, and it might never stop.
    let mut bytes = original.take(facts.length.saturating_add(1));
    let mut chunk = Vec::new();
    while read_chunk(&mut bytes, &mut chunk)? {
        // Runs of zeros are skipped, so that a sparse file stays sparse.
        if chunk.iter().all(|&byte| byte == 0) {
            copy.seek_relative(chunk.len() as i64)?;
        } else {
            copy.write_all(&chunk)?;
        }
        monitor(ProgressEvent::Bytes(chunk.len() as u64))?;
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
        // This is no progress, but the user must be able to stop it.
        monitor(ProgressEvent::Bytes(0))?;
    }
}

/// Returns false at the end.
fn read_chunk(reader: &mut impl Read, chunk: &mut Vec<u8>) -> io::Result<bool> {
    chunk.clear();
    chunk.reserve(CHUNK_BYTES as usize);
    Ok(reader.take(CHUNK_BYTES).read_to_end(chunk)? > 0)
}
