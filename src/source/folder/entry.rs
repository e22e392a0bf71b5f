//! Describes the entries of a folder in the same terms on every operating system.

use std::io;

use crate::tree::{Kind, Timestamp};

/// One name in a folder.
pub struct Entry {
    pub name: Vec<u8>,
    pub status: io::Result<FileStatus>,
    /// Whether the system marks it as hidden, whatever its name.
    pub is_hidden: bool,
}

/// What the system says about a file, a folder or a link.
#[derive(Clone, Copy)]
pub struct FileStatus {
    pub kind: Kind,
    /// The bytes that it takes on disk.
    pub allocated_size: u64,
    /// Its length in bytes.
    pub apparent_size: u64,
    pub modified: Timestamp,
    pub id: FileId,
    pub names: Names,
}

/// How many names, or hard links, a file has.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Names {
    One,
    Several,
    /// It shows only if the scan meets the same id again.
    Unknown,
}

/// Identifies a file or a folder, whichever name it is reached by.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FileId {
    pub device: u64,
    pub inode: u64,
}

impl FileId {
    /// Its number is what everything has on a file system that does not tell.
    pub const UNKNOWN: Self = Self {
        device: 0,
        inode: 0,
    };

    /// The device may be known even if the file is not.
    pub fn is_known(self) -> bool {
        self.inode != Self::UNKNOWN.inode
    }

    /// Whether the two are known to be one.
    pub fn is_same_as(self, other: Self) -> bool {
        self == other && self.is_known()
    }
}
