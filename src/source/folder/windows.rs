//! Lists folders on Windows, with the same items as `unix.rs`.
//!
//! Opening each file would be several times slower, and might download it. So all comes from the
//! folder's own listing, which lacks only how many names a file has.

use std::ffi::OsStr;
use std::fs::{self, File, Metadata};
use std::io;
use std::os::windows::fs::MetadataExt;
use std::path::{Path, PathBuf};

use windows_sys::Win32::Storage::FileSystem::{
    FILE_ATTRIBUTE_DIRECTORY, FILE_ATTRIBUTE_HIDDEN, FILE_LIST_DIRECTORY,
};

use super::entry::{Entry, FileId, FileStatus, Names};
use crate::os::check_is_local;
use crate::os::windows::{
    ListedEntry, NO_ACCESS, identify, list, marks_placeholder, may_be_packed, open_entry,
    packed_size,
};
use crate::tree::{Kind, Timestamp};

const TICKS_PER_SECOND: u64 = 10_000_000;
const SECONDS_FROM_1601_TO_1970: i64 = 11_644_473_600;

/// Room for the system to write a listing in, which a thread uses for one folder after another.
pub type Buffer = Vec<u64>;

/// A folder. It is only a path, as nothing above an open one could be renamed or removed.
pub struct Directory(PathBuf);

pub fn descriptor_limit() -> usize {
    usize::MAX
}

/// The name of a node below the root, as the system spells it.
#[allow(unsafe_code)]
pub fn name_from(bytes: &[u8]) -> &OsStr {
    // SAFETY: every name that is asked for is that of an entry, and so the whole of what
    // `into_encoded_bytes` gave in `entry`.
    unsafe { OsStr::from_encoded_bytes_unchecked(bytes) }
}

pub fn open_file(path: &Path) -> io::Result<File> {
    check_is_local(path)?;
    File::open(path)
}

impl Directory {
    /// `path` is canonical, and so has no limit on its length.
    pub fn open_root(path: &Path) -> io::Result<Self> {
        // A root that cannot be listed is an error, and not a warning as any other folder is.
        fs::read_dir(path)?;
        Ok(Self(path.to_owned()))
    }

    pub fn status(&self) -> io::Result<FileStatus> {
        let folder = open_entry(&self.0, NO_ACCESS)?;
        let identity = identify(&folder)?;
        let mut entry = without_number(OsStr::new(""), &folder.metadata()?);
        entry.number = identity.number;
        Ok(status_from(&entry, identity.volume))
    }

    /// The folder that these names lead down to.
    pub fn open_below(&self, route: &[Vec<u8>]) -> io::Result<Self> {
        let mut path = self.0.clone();
        for name in route {
            path.push(name_from(name));
        }
        Ok(Self(path))
    }

    pub fn entries(&self, buffer: &mut Buffer) -> io::Result<Vec<Entry>> {
        let folder = open_entry(&self.0, FILE_LIST_DIRECTORY)?;
        let volume = identify(&folder)?.volume;
        // Some drivers, such as those of cloud drives, know only the ordinary listing.
        let listed = list(&folder, buffer).or_else(|_| self.list_without_numbers())?;
        let entries = listed.into_iter().map(|listed| self.entry(listed, volume));
        Ok(entries.collect())
    }

    fn list_without_numbers(&self) -> io::Result<Vec<ListedEntry>> {
        let mut entries = Vec::new();
        for entry in fs::read_dir(&self.0)? {
            let entry = entry?;
            entries.push(without_number(&entry.file_name(), &entry.metadata()?));
        }
        Ok(entries)
    }

    fn entry(&self, mut listed: ListedEntry, volume: u64) -> Entry {
        if may_be_packed(listed.attributes, listed.length, listed.allocated)
            && let Ok(file) = open_entry(&self.0.join(&listed.name), NO_ACCESS)
            && let Some(size) = packed_size(&file, listed.length)
        {
            listed.allocated = size;
        }
        Entry {
            status: Ok(status_from(&listed, volume)),
            is_hidden: listed.attributes & FILE_ATTRIBUTE_HIDDEN != 0,
            name: listed.name.into_encoded_bytes(),
        }
    }
}

/// The standard library knows only a file's length.
fn without_number(name: &OsStr, metadata: &Metadata) -> ListedEntry {
    let attributes = metadata.file_attributes();
    let is_elsewhere = marks_placeholder(attributes);
    ListedEntry {
        name: name.to_owned(),
        attributes,
        is_link: metadata.is_symlink(),
        length: metadata.len(),
        allocated: if is_elsewhere { 0 } else { metadata.len() },
        number: 0,
        created: metadata.creation_time(),
        modified: metadata.last_write_time(),
    }
}

fn status_from(listed: &ListedEntry, volume: u64) -> FileStatus {
    let kind = if listed.is_link {
        Kind::Link
    } else if listed.attributes & FILE_ATTRIBUTE_DIRECTORY != 0 {
        Kind::Folder
    } else {
        Kind::File
    };
    let seconds = (listed.modified / TICKS_PER_SECOND).cast_signed();
    // A listing gives a folder no size, and a look at the folder itself must agree with that.
    let size_unless_folder = |size| if kind == Kind::Folder { 0 } else { size };
    FileStatus {
        kind,
        allocated_size: size_unless_folder(listed.allocated),
        apparent_size: size_unless_folder(listed.length),
        modified: Timestamp::saturating(seconds - SECONDS_FROM_1601_TO_1970),
        id: id_of(listed, volume),
        names: match kind {
            Kind::Folder => Names::One,
            _ => Names::Unknown,
        },
    }
}

/// FAT gives a number to one file after another, and a server may give it to two at once. The time
/// of birth tells those apart, while all names of one file have the same.
fn id_of(listed: &ListedEntry, volume: u64) -> FileId {
    let inode = match listed.number {
        0 | u64::MAX => FileId::UNKNOWN.inode,
        number => number ^ listed.created.reverse_bits(),
    };
    FileId {
        device: volume,
        inode,
    }
}
