//! Makes the branches of a library's tree, and decides which tracks go under which.
//!
//! A tag can have several values, and the track is then filed under each. With the levels genre
//! and artist, a track by Ann that is both folk and jazz becomes two leaves:
//!
//! ```text
//! Music ─┬─ Folk ── Ann ── the track
//!        └─ Jazz ── Ann ── the track
//! ```

use std::collections::hash_map::Entry;
use std::path::PathBuf;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::level::GroupPath;
use super::{Level, Track};
use crate::tree::{Limit, NodeId, TreeBuilder};

/// A leaf that is yet to be added.
pub struct FiledTrack {
    pub group: NodeId,
    pub track: Arc<Track>,
}

/// Adds the groups to `builder`, and returns their leaves in order of disc and track number.
pub fn file_tracks(
    builder: &mut TreeBuilder,
    tracks: &[Arc<Track>],
    levels: &[Level],
    roots: &[PathBuf],
) -> Result<Vec<FiledTrack>, Limit> {
    let mut groups = Groups {
        builder,
        nodes: FxHashMap::default(),
    };
    let mut filed = Vec::new();

    // An album's tracks come together and mostly share their groups, so those are found only once.
    let runs = tracks.chunk_by(|one, next| levels.iter().all(|level| level.is_same_for(one, next)));
    for run in runs {
        let first_track = &run[0];
        let mut reached = vec![NodeId::ROOT];
        for level in levels {
            reached = groups.descend(&reached, &level.groups_of(first_track, roots))?;
        }

        for group in reached {
            filed.extend(run.iter().map(|track| FiledTrack {
                group,
                track: track.clone(),
            }));
        }
    }

    filed.sort_by_key(|leaf| (leaf.group, leaf.track.disc, leaf.track.number));
    Ok(filed)
}

/// The groups so far. Spellings that differ only in case are one, under the first that came.
struct Groups<'a> {
    builder: &'a mut TreeBuilder,
    /// By parent, and by name in lower case.
    nodes: FxHashMap<(NodeId, String), NodeId>,
}

impl Groups<'_> {
    /// Follows each path down from each parent, and returns the groups at the ends, once each.
    fn descend(&mut self, parents: &[NodeId], paths: &[GroupPath]) -> Result<Vec<NodeId>, Limit> {
        let mut ends = Vec::new();
        for &parent in parents {
            for path in paths {
                let mut group = parent;
                for name in path {
                    group = self.find_or_add(group, name)?;
                }
                ends.push(group);
            }
        }
        ends.sort_unstable();
        ends.dedup();
        Ok(ends)
    }

    fn find_or_add(&mut self, parent: NodeId, name: &str) -> Result<NodeId, Limit> {
        match self.nodes.entry((parent, name.to_lowercase())) {
            Entry::Occupied(known) => Ok(*known.get()),
            Entry::Vacant(vacant) => {
                let group = self.builder.add(parent, name)?;
                vacant.insert(group);
                Ok(group)
            }
        }
    }
}
