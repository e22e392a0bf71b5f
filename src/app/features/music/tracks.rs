//! Which tracks and playlists the nodes of a library's tree are.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use crate::app::workspace::Document;
use crate::sorting::CompactSort;
use crate::source::Track;
use crate::tree::{Branch, Kind, NodeId};

/// The tracks at or below a branch, as it was shown when the user chose it. It costs nothing to
/// make.
#[derive(Clone)]
pub struct Tracks {
    document: Arc<Document>,
    branch: Branch,
}

impl Tracks {
    pub fn below(branch: Branch, document: &Arc<Document>) -> Self {
        Self {
            document: document.clone(),
            branch,
        }
    }

    /// Albums come in the order in which they are shown, but the tracks of an album or a playlist
    /// in their own. Only a playlist gives a track twice. This may walk the whole library.
    pub fn collect(&self) -> Vec<Arc<Track>> {
        let mut leaves = Vec::new();
        let mut waiting = vec![self.branch];
        while let Some(branch) = waiting.pop() {
            if self.has_own_order(branch.node()) {
                leaves.extend(self.leaves_in_own_order(branch));
                continue;
            }
            let children = self.shown_children(branch);
            if children.is_empty() {
                leaves.push(branch.node());
            }
            // A playlist's tracks, and a folder's, come before any folders beside them.
            let is_in_place = |node: &NodeId| self.document.tree().kind(*node) == Kind::Track;
            let (mut in_place, others): (Vec<_>, Vec<_>) =
                children.into_iter().partition(is_in_place);
            in_place.compact_sort();
            leaves.extend(in_place);
            waiting.extend(others.into_iter().rev().map(Branch::Node));
        }

        let library = self.document.info.library.as_ref();
        let may_repeat = library.is_some_and(|library| {
            library.holds_only_playlists(self.document.tree(), self.branch.node())
        });
        let mut seen = FxHashSet::default();
        let tracks = leaves
            .into_iter()
            .filter_map(|leaf| track_at(&self.document, leaf));
        tracks
            .filter(|track| may_repeat || seen.insert(&track.location))
            .cloned()
            .collect()
    }

    fn has_own_order(&self, node: NodeId) -> bool {
        let library = self.document.info.library.as_ref();
        library.is_some_and(|library| library.is_album(node))
    }

    /// An album may have further levels below it.
    fn leaves_in_own_order(&self, album: Branch) -> Vec<NodeId> {
        let mut leaves = Vec::new();
        let mut waiting = self.shown_children(album);
        while let Some(node) = waiting.pop() {
            if self.document.tree().is_leaf(node) {
                leaves.push(node);
            } else {
                waiting.extend(self.shown_children(Branch::Node(node)));
            }
        }
        leaves.compact_sort();
        leaves
    }

    fn shown_children(&self, branch: Branch) -> Vec<NodeId> {
        let (siblings, span) = self.document.listing.contents(branch);
        siblings.nodes[span.positions()].to_vec()
    }
}

/// The track whose cover stands for a node: itself, or the first of an album or of a folder of
/// tracks.
pub fn cover_track(document: &Document, node: NodeId) -> Option<&Arc<Track>> {
    let library = document.info.library.as_ref()?;
    let tree = document.tree();
    let first_child = |node: &NodeId| tree.children(*node).first().copied();
    let is_folder_of_tracks = first_child(&node)
        .is_some_and(|child| tree.kind(child) == Kind::Track)
        && !library.is_playlist(tree, node);
    if !library.is_album(node) && !is_folder_of_tracks {
        return library.track(node);
    }
    library.track(std::iter::successors(Some(node), first_child).last()?)
}

pub fn track_at(document: &Document, node: NodeId) -> Option<&Arc<Track>> {
    document.info.library.as_ref()?.track(node)
}

/// The name of the playlist that a node is.
pub fn playlist_at(document: &Document, node: NodeId) -> Option<String> {
    let library = document.info.library.as_ref()?;
    let tree = document.tree();
    library
        .is_playlist(tree, node)
        .then(|| tree.name(node).into_owned())
}
