//! The user's choices of how a tree is sorted, weighed and filtered.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::NodeId;

/// The order of siblings.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
pub enum Sort {
    #[default]
    Name,
    /// The heaviest first.
    Weight,
    /// The latest first.
    Date,
    /// As the source lists them.
    Source,
}

/// All that a [`Listing`](super::Listing) is made from, besides the tree.
#[derive(Clone, Debug, Default)]
pub struct Arrangement {
    pub sort: Sort,
    /// Weigh by leaves although the source has a measure.
    pub by_leaves: bool,
    /// Show only these nodes, what lies below them and the way to them.
    pub only: Option<Arc<[NodeId]>>,
    /// Leave out the files and folders whose names start with a dot.
    pub hides_dotfiles: bool,
    /// Give cells to the free space of a disk, and to what its scan did not find.
    pub shows_spare: bool,
    /// Whose order of names to follow, such as `sv` or `en-GB`.
    pub locale: String,
}

/// A filter may hold millions of nodes, so it equals only itself.
impl PartialEq for Arrangement {
    fn eq(&self, other: &Self) -> bool {
        let Self {
            sort,
            by_leaves,
            only,
            hides_dotfiles,
            shows_spare,
            locale,
        } = self;
        *sort == other.sort
            && *by_leaves == other.by_leaves
            && only.as_ref().map(address_of) == other.only.as_ref().map(address_of)
            && *hides_dotfiles == other.hides_dotfiles
            && *shows_spare == other.shows_spare
            && *locale == other.locale
    }
}

fn address_of(nodes: &Arc<[NodeId]>) -> usize {
    Arc::as_ptr(nodes).addr()
}
