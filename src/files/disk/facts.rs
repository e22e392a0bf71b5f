//! [`Facts`] are what is known of an entry at one moment. This file decides when two such sightings
//! are of one file.
//!
//! A name says nothing of that, and a file's number says too little: ext4 gives a freed number to
//! the very next file, while FAT and FUSE make numbers up and forget them. So the number counts
//! together with the time of birth, and where either is lacking, length and date stand in.

use std::time::{Duration, SystemTime};

const NANOSECONDS_PER_SECOND: i64 = 1_000_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    File,
    Folder,
    Link,
    /// A device, a pipe or a socket.
    Special,
}

/// Nanoseconds since 1970. It wraps round after five centuries, which does no harm to comparing
/// two.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Timestamp(i64);

/// What tells apart two files that have had one number: when each was made, or on NTFS how often
/// that number had been used.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Birth(i64);

/// Tells two mounts of one device apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct MountId(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Facts {
    pub kind: Kind,
    pub device: u64,
    pub mount: Option<MountId>,
    /// The inode, or Windows' file index.
    pub number: u64,
    /// Whether the file system stores that number, rather than making it up.
    pub keeps_number: bool,
    pub born: Option<Birth>,
    pub modified: Timestamp,
    /// The last change of any kind. No program can set it back.
    pub changed: Timestamp,
    pub length: u64,
    /// The bytes that it takes on the disk.
    pub allocated: u64,
    /// How many hard links a file has. It says nothing of a folder.
    pub names: u64,
}

/// Equal for two sightings of one file, and seldom for others.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum FileKey {
    Numbered {
        device: u64,
        number: u64,
    },
    Described {
        device: u64,
        length: u64,
        modified: Timestamp,
    },
}

impl Timestamp {
    #[cfg(unix)]
    pub fn new(seconds: i64, nanoseconds: i64) -> Self {
        let whole_seconds = seconds.wrapping_mul(NANOSECONDS_PER_SECOND);
        Self(whole_seconds.wrapping_add(nanoseconds))
    }

    pub fn seconds(self) -> i64 {
        self.0.div_euclid(NANOSECONDS_PER_SECOND)
    }

    /// A server's clock may be ahead of ours, so the near future counts too.
    fn is_within(self, span: Duration) -> bool {
        let now = Self::from(SystemTime::now());
        u128::from(now.0.abs_diff(self.0)) < span.as_nanos()
    }
}

impl Birth {
    /// NTFS keeps that count in the top of the number itself.
    #[cfg(windows)]
    pub fn of_ntfs_number(number: u64) -> Self {
        const RECORD_BITS: u32 = 48;
        Self((number >> RECORD_BITS).cast_signed())
    }
}

impl From<Timestamp> for Birth {
    fn from(time: Timestamp) -> Self {
        Self(time.0)
    }
}

impl From<SystemTime> for Timestamp {
    fn from(time: SystemTime) -> Self {
        match time.duration_since(SystemTime::UNIX_EPOCH) {
            Ok(after) => Self(after.as_nanos() as i64),
            Err(before) => Self((before.duration().as_nanos() as i64).wrapping_neg()),
        }
    }
}

impl Facts {
    pub fn has_other_names(&self) -> bool {
        !self.is_folder() && self.names > 1
    }

    pub fn is_folder(&self) -> bool {
        self.kind == Kind::Folder
    }

    /// Whether the two are one file, even if it was moved or written to in between.
    pub fn is_same_file(&self, later: &Self) -> bool {
        if !self.may_be(later) {
            return false;
        }
        let has_same_number = self.number == later.number;
        let has_birth = self.born.is_some();
        let is_certain = if self.is_folder() {
            has_same_number || has_birth
        } else {
            has_same_number && has_birth
        };
        is_certain || self.has_length_and_date_of(later)
    }

    /// Whether nothing shows the two to be different files.
    pub fn may_be(&self, later: &Self) -> bool {
        let numbers_agree = self.number == later.number || !self.keeps_number;
        self.kind == later.kind
            && self.device == later.device
            && self.born == later.born
            && numbers_agree
    }

    /// Whether it is the same file, holding the same. A folder's entries speak for themselves.
    pub fn is_unchanged(&self, later: &Self) -> bool {
        // Removing one of a file's names counts as a change to it, and FAT keeps no such time.
        let can_trust_change_time = self.keeps_number && !self.has_other_names();
        let is_untouched = self.changed == later.changed || !can_trust_change_time;
        let holds_the_same = self.has_length_and_date_of(later) && is_untouched;
        self.is_same_file(later) && (self.is_folder() || holds_the_same)
    }

    /// Whether something is mounted on this entry of a folder. A btrfs subvolume counts as well.
    pub fn is_mounted_in(&self, folder: &Self) -> bool {
        let is_other_mount = match (self.mount, folder.mount) {
            (Some(own), Some(other)) => own != other,
            _ => false,
        };
        // On an overlay, plain files have the devices of its layers.
        let is_other_device = self.is_folder() && self.device != folder.device;
        is_other_mount || is_other_device
    }

    /// Whether a rename can carry things between these two folders.
    pub fn shares_mount_with(&self, other: &Self) -> bool {
        self.device == other.device && self.mount == other.mount
    }

    pub fn was_touched_within(&self, span: Duration) -> bool {
        self.changed.is_within(span) || self.modified.is_within(span)
    }

    pub fn key(&self) -> FileKey {
        if self.keeps_number {
            FileKey::Numbered {
                device: self.device,
                number: self.number,
            }
        } else {
            FileKey::Described {
                device: self.device,
                length: self.length,
                modified: self.modified,
            }
        }
    }

    fn has_length_and_date_of(&self, other: &Self) -> bool {
        self.length == other.length && self.modified == other.modified
    }
}
