//! The disk that a scanned folder lies on, and the room on it that no file of the scan takes.

use std::path::Path;

use crate::tree::{Kind, Limit, NodeId, SpareCell, TreeBuilder, Unit};

const FREE_SPACE: &str = "Free space";
const UNACCOUNTED: &str = "Not accounted for";
const RESERVED: &str = "Reserved";

#[derive(Clone, Copy, Debug)]
pub struct Volume {
    /// A virtual file system, such as `/proc`, has none.
    pub space: Option<Space>,
    /// Only the top of a disk has them.
    spare_nodes: Option<SpareNodes>,
}

/// In bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Space {
    /// What the user can fill.
    pub free: u64,
    /// What is not in use either, but kept from the user.
    reserved: u64,
    pub total: u64,
}

#[derive(Clone, Copy, Debug)]
struct SpareNodes {
    free: NodeId,
    unaccounted: NodeId,
    reserved: NodeId,
}

impl Volume {
    pub fn at(path: &Path) -> Self {
        Self {
            space: Space::at(path),
            spare_nodes: None,
        }
    }

    /// Reads the space anew, and returns whether a person would see the difference.
    pub fn measure_again(&mut self, path: &Path) -> bool {
        let in_words = |space: Space| Unit::Bytes.brief(space.free as f64);
        let earlier = std::mem::replace(&mut self.space, Space::at(path));
        earlier.map(in_words) != self.space.map(in_words)
    }

    pub fn add_spare_nodes(&mut self, top: NodeId, builder: &mut TreeBuilder) -> Result<(), Limit> {
        let mut add = |name: &str, kind: Kind| -> Result<NodeId, Limit> {
            let node = builder.add(top, name)?;
            builder.set_kind(node, kind);
            Ok(node)
        };
        self.spare_nodes = Some(SpareNodes {
            free: add(FREE_SPACE, Kind::FreeSpace)?,
            unaccounted: add(UNACCOUNTED, Kind::Unaccounted)?,
            reserved: add(RESERVED, Kind::Reserved)?,
        });
        Ok(())
    }

    /// `scanned` is what the scan has found on it. Files that share their blocks, or are compressed,
    /// can add up to more than is used.
    pub fn spare_cells(&self, scanned: f64) -> Vec<SpareCell> {
        let (Some(space), Some(nodes)) = (self.space, self.spare_nodes) else {
            return Vec::new();
        };
        let used = space.total as f64 - space.free as f64 - space.reserved as f64;
        let cell = |node, weight| SpareCell { node, weight };
        vec![
            cell(nodes.free, space.free as f64),
            cell(nodes.unaccounted, used - scanned),
            cell(nodes.reserved, space.reserved as f64),
        ]
    }
}

impl Space {
    fn at(path: &Path) -> Option<Self> {
        let volume = fs4::statvfs(path).ok()?;
        if volume.total_space() == 0 {
            return None;
        }
        Some(Self {
            free: volume.available_space(),
            reserved: volume.free_space().saturating_sub(volume.available_space()),
            total: volume.total_space(),
        })
    }

    pub fn plus(self, other: Self) -> Self {
        Self {
            free: self.free.saturating_add(other.free),
            reserved: self.reserved.saturating_add(other.reserved),
            total: self.total.saturating_add(other.total),
        }
    }
}
