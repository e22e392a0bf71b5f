//! Builds the tree of a library, and remembers which track each of its leaves stands for.

mod playlist_branches;

use std::path::PathBuf;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::grouping::{FiledTrack, file_tracks};
use super::{Level, LibraryError, Track};
use crate::source::{Loaded, Options, Problem, SourceInfo, Warnings};
use crate::tree::{Kind, Limit, NodeId, Tree, TreeBuilder, Unit};

/// The tracks of a library, and which leaves they are.
#[derive(Clone)]
pub struct MusicLibrary {
    /// Each track once, however many leaves it has.
    pub tracks: Arc<[Arc<Track>]>,
    pub levels: Vec<Level>,
    /// Whether it came from the cache alone.
    pub is_unchecked: bool,
    /// The folders that were read. The sample has none.
    roots: Vec<PathBuf>,
    leaves: FxHashMap<NodeId, Arc<Track>>,
    /// The node that holds the playlists, while there are any.
    playlists: Option<NodeId>,
}

impl MusicLibrary {
    pub(super) fn new(tracks: Arc<[Arc<Track>]>, levels: Vec<Level>, roots: Vec<PathBuf>) -> Self {
        Self {
            tracks,
            levels,
            is_unchecked: false,
            roots,
            leaves: FxHashMap::default(),
            playlists: None,
        }
    }

    pub fn track(&self, node: NodeId) -> Option<&Arc<Track>> {
        self.leaves.get(&node)
    }

    /// Builds the tree, whose root has this name.
    pub(super) fn into_loaded(
        mut self,
        name: &str,
        options: &Options,
        warnings: Warnings,
    ) -> Result<Loaded, Problem> {
        let tree = self.build_tree(name.as_bytes(), chosen_unit(options)?)?;
        let info = SourceInfo {
            format: "music",
            warnings,
            library: Some(Arc::new(self)),
            ..SourceInfo::default()
        };
        Ok(Loaded { tree, info })
    }

    /// Files every track anew. The tree has no playlists.
    fn build_tree(&mut self, name: &[u8], unit: Unit) -> Result<Tree, Limit> {
        let mut builder = TreeBuilder::new(name)?;
        let filed = file_tracks(&mut builder, &self.tracks, &self.levels, &self.roots)?;

        // Track numbers only give an order within an album or a folder.
        let kind = match self.levels.last() {
            Some(Level::Album | Level::Folder) => Kind::Track,
            _ => Kind::Item,
        };
        self.playlists = None;
        self.leaves.clear();
        self.leaves.reserve(filed.len());
        for FiledTrack { group, track } in filed {
            self.add_track(&mut builder, group, track, kind)?;
        }
        builder.set_unit(unit);
        Ok(builder.finish())
    }

    fn add_track(
        &mut self,
        builder: &mut TreeBuilder,
        parent: NodeId,
        track: Arc<Track>,
        kind: Kind,
    ) -> Result<(), Limit> {
        let node = builder.add(parent, &track.title)?;
        builder.set_kind(node, kind);
        builder.add_weight(node, track.seconds);
        self.leaves.insert(node, track);
        Ok(())
    }
}

fn chosen_unit(options: &Options) -> Result<Unit, LibraryError> {
    match options.weight.as_deref() {
        None | Some("leaves") => Ok(Unit::Leaves),
        Some("duration") => Ok(Unit::Seconds),
        Some(key) => Err(LibraryError::UnknownWeight {
            key: key.to_owned(),
        }),
    }
}
