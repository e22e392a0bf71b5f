//! Lists a folder with each entry's number and its size on the disk, and opens none of them.
//!
//! The system fills a buffer with records of different lengths. Each is a header, which says where
//! the next one starts, and then a name.

use std::ffi::OsString;
use std::fs::File;
use std::io;
use std::mem::offset_of;
use std::os::windows::ffi::OsStringExt;
use std::os::windows::io::AsRawHandle;

use windows_sys::Win32::Foundation::{ERROR_FILE_NOT_FOUND, ERROR_NO_MORE_FILES};
use windows_sys::Win32::Storage::FileSystem::{
    FILE_ATTRIBUTE_REPARSE_POINT, FILE_ID_BOTH_DIR_INFO as Header, FileIdBothDirectoryInfo,
    GetFileInformationByHandleEx,
};

use super::check;

/// How much of a listing one call fetches.
const BUFFER_BYTES: usize = 64 * 1024;
/// The bit of a reparse tag which says that the entry stands for another, as a junction does. A
/// placeholder has a tag too, but without this.
const NAME_SURROGATE: u32 = 0x2000_0000;

pub struct ListedEntry {
    pub name: OsString,
    pub attributes: u32,
    /// A symbolic link, a junction or a mounted volume.
    pub is_link: bool,
    pub length: u64,
    pub allocated: u64,
    /// 0 on a file system that does not number its files.
    pub number: u64,
    /// Both are in steps of 100 ns since 1601.
    pub created: u64,
    pub modified: u64,
}

/// The entries of a folder that has just been opened. The buffer is of words, as the records must
/// be aligned to those.
pub fn list(folder: &File, buffer: &mut Vec<u64>) -> io::Result<Vec<ListedEntry>> {
    buffer.resize(BUFFER_BYTES / size_of::<u64>(), 0);
    let mut entries = Vec::new();
    while fetch(folder, buffer)? {
        let bytes: &[u8] = bytemuck::cast_slice(buffer);
        read_records(bytes, &mut entries).ok_or(io::ErrorKind::InvalidData)?;
    }
    entries.retain(|entry| entry.name != "." && entry.name != "..");
    Ok(entries)
}

/// Returns false at the end of the listing.
fn fetch(folder: &File, buffer: &mut [u64]) -> io::Result<bool> {
    let handle = folder.as_raw_handle();
    let size = size_of_val(buffer) as u32;
    let place = buffer.as_mut_ptr().cast();
    // SAFETY: the handle is open, and the buffer is aligned and has room for `size` bytes.
    let outcome =
        unsafe { GetFileInformationByHandleEx(handle, FileIdBothDirectoryInfo, place, size) };

    let Err(error) = check(outcome) else {
        return Ok(true);
    };
    // The top of an empty drive has not even `.`.
    match error.raw_os_error().map(i32::cast_unsigned) {
        Some(ERROR_NO_MORE_FILES | ERROR_FILE_NOT_FOUND) => Ok(false),
        _ => Err(error),
    }
}

/// `None` if a record reaches beyond the buffer.
fn read_records(mut bytes: &[u8], entries: &mut Vec<ListedEntry>) -> Option<()> {
    loop {
        entries.push(read_record(bytes)?);
        match half_word(bytes, offset_of!(Header, NextEntryOffset))? {
            0 => return Some(()),
            next => bytes = bytes.get(next as usize..)?,
        }
    }
}

fn read_record(record: &[u8]) -> Option<ListedEntry> {
    let name_bytes = half_word(record, offset_of!(Header, FileNameLength))? as usize;
    let name = record.get(offset_of!(Header, FileName)..)?;
    let (pairs, _) = name.get(..name_bytes)?.as_chunks();
    let name: Vec<u16> = pairs.iter().copied().map(u16::from_ne_bytes).collect();

    let attributes = half_word(record, offset_of!(Header, FileAttributes))?;
    // For a reparse point this field holds the tag.
    let tag = half_word(record, offset_of!(Header, EaSize))?;
    Some(ListedEntry {
        name: OsString::from_wide(&name),
        attributes,
        is_link: attributes & FILE_ATTRIBUTE_REPARSE_POINT != 0 && tag & NAME_SURROGATE != 0,
        length: word(record, offset_of!(Header, EndOfFile))?,
        allocated: word(record, offset_of!(Header, AllocationSize))?,
        number: word(record, offset_of!(Header, FileId))?,
        created: word(record, offset_of!(Header, CreationTime))?,
        modified: word(record, offset_of!(Header, LastWriteTime))?,
    })
}

fn word(record: &[u8], offset: usize) -> Option<u64> {
    Some(u64::from_ne_bytes(*record.get(offset..)?.first_chunk()?))
}

fn half_word(record: &[u8], offset: usize) -> Option<u32> {
    Some(u32::from_ne_bytes(*record.get(offset..)?.first_chunk()?))
}
