//! Builds the tree of a library, and remembers which track each of its leaves stands for.

mod playlist_branches;

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::grouping::{Catalogue, FiledTrack, file_tracks};
use super::song::Named;
use super::{Level, LibraryError, Track};
use crate::source::{Loaded, Options, Problem, SourceInfo, Warnings};
use crate::tree::{Kind, Limit, NodeId, Tree, TreeBuilder, Unit};

/// The tracks of a library, and which leaves they are. The ids of an album's leaves rise in the
/// order in which it is played, and so do those of a playlist.
#[derive(Clone)]
pub struct MusicLibrary {
    pub levels: Vec<Level>,
    /// Whether it came from the cache alone.
    pub is_unchecked: bool,
    catalogue: Arc<Catalogue>,
    leaves: FxHashMap<NodeId, Arc<Track>>,
    album_nodes: FxHashSet<NodeId>,
    /// The node that holds the playlists, while there are any.
    playlists: Option<NodeId>,
}

impl MusicLibrary {
    pub(super) fn new(catalogue: Catalogue, levels: Vec<Level>) -> Self {
        Self {
            levels,
            is_unchecked: false,
            catalogue: Arc::new(catalogue),
            leaves: FxHashMap::default(),
            album_nodes: FxHashSet::default(),
            playlists: None,
        }
    }

    /// Each track once, however many leaves it has.
    pub fn tracks(&self) -> impl Iterator<Item = &Arc<Track>> {
        self.catalogue.albums.iter().flat_map(|album| &album.tracks)
    }

    pub fn track(&self, node: NodeId) -> Option<&Arc<Track>> {
        self.leaves.get(&node)
    }

    pub fn is_album(&self, node: NodeId) -> bool {
        self.album_nodes.contains(&node)
    }

    pub fn has_music_of(&self, other: &Self) -> bool {
        self.catalogue == other.catalogue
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
        let filed = file_tracks(&mut builder, &self.catalogue, &self.levels)?;

        // Track numbers only give an order within an album or a folder.
        let kind = match self.levels.last() {
            Some(Level::Album | Level::Folder) => Kind::Track,
            _ => Kind::Item,
        };
        self.playlists = None;
        self.leaves.clear();
        self.leaves.reserve(filed.tracks.len());
        self.album_nodes = filed.album_nodes;
        for FiledTrack { group, track } in filed.tracks {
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
        let is_sorted_by_name = kind != Kind::Track;
        if is_sorted_by_name
            && let Some(sort_name) = self.catalogue.sort_names.get(Named::Track, &track.title)
        {
            builder.set_sort_name(node, sort_name);
        }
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
