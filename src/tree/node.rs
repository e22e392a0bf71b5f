//! A node's id, and the small values that a tree's columns hold for each node.

use std::time::SystemTime;

/// A node of one [`Tree`](super::Tree).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NodeId(u32);

impl NodeId {
    /// The top of every tree.
    pub const ROOT: Self = Self(0);

    /// The node's row in each column.
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }

    pub(crate) fn from_index(index: usize) -> Self {
        Self(index as u32)
    }

    /// The node's id once the root's row is gone. The root's own becomes that of the new root.
    pub(super) fn after_root_removal(self) -> Self {
        Self(self.0.saturating_sub(1))
    }
}

/// What a node stands for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub enum Kind {
    /// An entry in a data file.
    #[default]
    Item,
    File,
    Folder,
    /// A piece of music whose place among its siblings matters more than its name.
    Track,
    /// A symbolic link, which is never followed.
    Link,
    /// A folder that could not be read.
    Restricted,
    /// A folder that was not entered: it is on another file system, or was met before.
    Mount,
    /// A folder that a scan was stopped before.
    Unread,
    /// What a later scan no longer found. It keeps its id, but is nobody's child.
    #[serde(skip)]
    Removed,
    /// Of some files with equal content, the one to keep. It weighs nothing, as one must stay.
    #[serde(skip)]
    Original,
    /// The files of one [`Period`](super::Period). Those are sorted by time, and not by name.
    #[serde(skip)]
    Period,
    /// The free part of a disk. It is a [spare cell](super::SpareCell), and nobody's child.
    #[serde(skip)]
    FreeSpace,
    /// The used part of a disk that a scan did not find. It is a spare cell too.
    #[serde(skip)]
    Unaccounted,
    /// The part of a disk that is neither used nor the user's to fill. It is a spare cell too.
    #[serde(skip)]
    Reserved,
}

impl Kind {
    /// Whether it is a folder that was, or was to be, entered.
    pub fn is_folder(self) -> bool {
        matches!(self, Self::Folder | Self::Restricted | Self::Unread)
    }

    pub fn is_file(self) -> bool {
        matches!(self, Self::File | Self::Original)
    }

    pub fn is_spare(self) -> bool {
        matches!(self, Self::FreeSpace | Self::Unaccounted | Self::Reserved)
    }

    /// Whether it is left out of its parent's children, and so of all totals.
    pub fn is_detached(self) -> bool {
        self == Self::Removed || self.is_spare()
    }

    /// The nearest kind that a stored tree has.
    pub fn stored(self) -> Self {
        match self {
            Self::Original => Self::File,
            other if other == Self::Period || other.is_detached() => Self::Item,
            other => other,
        }
    }
}

/// Seconds since 1970.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Timestamp(pub u32);

impl Timestamp {
    /// What a column holds for a node that has no date.
    pub(super) const UNKNOWN: Self = Self(0);

    /// A time outside the years 1970 to 2106 becomes the nearest one within them.
    pub fn saturating(seconds: i64) -> Self {
        Self(seconds.clamp(0, u32::MAX.into()) as u32)
    }
}

impl From<SystemTime> for Timestamp {
    fn from(time: SystemTime) -> Self {
        let since_1970 = time.duration_since(SystemTime::UNIX_EPOCH);
        Self::saturating(since_1970.unwrap_or_default().as_secs() as i64)
    }
}
