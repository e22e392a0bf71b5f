//! Describes the entries of a folder in the same terms on every operating system.

use std::io;

use crate::tree::{Kind, Timestamp};

/// One name in a folder.
pub struct Entry {
    pub name: Vec<u8>,
    pub status: io::Result<FileStatus>,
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
    /// Whether it is a file with several names.
    pub is_hard_linked: bool,
}

/// Identifies a file or a folder, whichever name it is reached by.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FileId {
    pub device: u64,
    pub inode: u64,
}

impl FileId {
    /// What everything has on a system that does not tell.
    pub const UNKNOWN: Self = Self {
        device: 0,
        inode: 0,
    };

    /// Whether the two are known to be one.
    pub fn is_same_as(self, other: Self) -> bool {
        self == other && self != Self::UNKNOWN
    }
}
