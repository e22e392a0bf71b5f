//! Which tracks and playlists the nodes of a library's tree are.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use crate::app::workspace::Document;
use crate::source::Track;
use crate::tree::{Branch, NodeId};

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

    /// In the order in which they are shown, and each only once. This may walk the whole library.
    pub fn collect(&self) -> Vec<Arc<Track>> {
        let mut tracks = Vec::new();
        let mut seen = FxHashSet::default();
        let mut waiting = vec![self.branch];
        while let Some(branch) = waiting.pop() {
            if let Some(track) = track_at(&self.document, branch.node())
                && seen.insert(&track.location)
            {
                tracks.push(track.clone());
            }
            let (siblings, span) = self.document.listing.contents(branch);
            let children = siblings.nodes[span.positions()].iter();
            waiting.extend(children.rev().map(|&child| Branch::Node(child)));
        }
        tracks
    }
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
