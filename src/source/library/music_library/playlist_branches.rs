//! Shows playlists as branches of a library's tree, and keeps those up to date.
//!
//! A tree never gives an id to a second node, so each node that is removed leaves a gap. Only what
//! has changed is therefore added or removed, and once the gaps have become a fair share of the
//! tree, it is built anew without them.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::MusicLibrary;
use crate::source::Playlist;
use crate::tree::{Kind, Limit, NodeId, Tree, TreeBuilder};

/// Building anew costs the user the history of their places, so this many gaps are always put up
/// with.
const TOLERATED_GAPS: usize = 1000;
/// A larger tree puts up with one gap for this many nodes.
const NODES_PER_GAP: usize = 4;

pub struct WithPlaylists {
    pub tree: Tree,
    pub library: MusicLibrary,
    /// Whether every node that was there before has the id that it had.
    pub keeps_ids: bool,
}

impl MusicLibrary {
    pub fn has_playlists(&self) -> bool {
        self.playlists.is_some()
    }

    pub fn is_playlist(&self, tree: &Tree, node: NodeId) -> bool {
        self.has_playlists() && tree.parent(node) == self.playlists
    }

    /// Whether the node is a playlist, or holds them all.
    pub fn holds_only_playlists(&self, tree: &Tree, node: NodeId) -> bool {
        self.playlists == Some(node) || self.is_playlist(tree, node)
    }

    /// This library's tree, with these playlists in place of those that it has.
    pub fn with_playlists(
        &self,
        tree: &Tree,
        playlists: &[Arc<Playlist>],
    ) -> Result<WithPlaylists, Limit> {
        let mut library = self.clone();
        let mut tree = library.update_playlists(tree, playlists)?;
        let keeps_ids = !has_too_many_gaps(&tree);
        if !keeps_ids {
            let bare = library.build_tree(tree.name_bytes(NodeId::ROOT), tree.unit())?;
            tree = library.update_playlists(&bare, playlists)?;
        }
        Ok(WithPlaylists {
            tree,
            library,
            keeps_ids,
        })
    }

    fn update_playlists(&mut self, old: &Tree, playlists: &[Arc<Playlist>]) -> Result<Tree, Limit> {
        let mut builder = TreeBuilder::continuing(old);
        let (top, mut unmatched) = match self.playlists {
            Some(top) => (top, old.children_by_name(top)),
            None => (
                builder.add(NodeId::ROOT, "Playlists")?,
                FxHashMap::default(),
            ),
        };

        for playlist in playlists {
            let (node, entries) = match unmatched.remove(playlist.name.as_bytes()) {
                Some(node) => (node, old.children(node)),
                None => (builder.add(top, &playlist.name)?, &[][..]),
            };
            builder.set_kind(node, Kind::Folder);
            self.update_entries(&mut builder, node, entries, playlist)?;
        }
        for node in unmatched.into_values() {
            builder.remove(node);
            for entry in old.children(node) {
                self.leaves.remove(entry);
            }
        }

        if playlists.is_empty() {
            builder.remove(top);
            self.playlists = None;
        } else {
            self.playlists = Some(top);
        }
        builder.set_unit(old.unit());
        Ok(builder.finish())
    }

    /// Entries stand in the order of their ids, so new ones can only come last. An old one stays if
    /// it is the next that is wanted, which keeps all of them that removing and appending have
    /// left.
    fn update_entries(
        &mut self,
        builder: &mut TreeBuilder,
        node: NodeId,
        old_entries: &[NodeId],
        playlist: &Playlist,
    ) -> Result<(), Limit> {
        let mut wanted = playlist.tracks.iter().peekable();
        for entry in old_entries {
            let track = &self.leaves[entry];
            if wanted.next_if(|next| Arc::ptr_eq(next, track)).is_none() {
                builder.remove(*entry);
                self.leaves.remove(entry);
            }
        }
        for track in wanted {
            self.add_track(builder, node, track.clone(), Kind::Track)?;
        }
        Ok(())
    }
}

fn has_too_many_gaps(tree: &Tree) -> bool {
    let removed = tree
        .nodes()
        .filter(|&node| tree.kind(node) == Kind::Removed);
    let gaps = removed.count();
    gaps > TOLERATED_GAPS.max((tree.node_count() - gaps) / NODES_PER_GAP)
}
