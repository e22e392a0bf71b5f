//! The open tree, where the user is in it, and its picture.
//!
//! The workspace knows no feature. A feature reads it, asks it to go somewhere, and hears of taps
//! through a [`TreeEvent`](crate::app::outbox::TreeEvent).
//!
//! | File | Job |
//! | --- | --- |
//! | `document` | One unchanging snapshot of a source, sorted and coloured |
//! | `on_disk` | Where the nodes of a scanned snapshot lie on disk |
//! | `documents` | Gets from a source to the snapshot that should be shown, in the background |
//! | `watch` | Keeps that snapshot as the source is on disk |
//! | `opening` | Opens sources, and carries the user's place over to each new snapshot |
//! | `detour` | The way back from a file to the folder that it was opened from |
//! | `navigation`, `moves` | The place and its history, and the moves between places |
//! | `selection` | The selected nodes |
//! | `picture` | The view's layout |
//! | `pull` | The picture that follows a finger on its way up or back |
//! | `pane` | How the list beside a wide picture is scrolled |

mod detour;
mod document;
mod documents;
mod market;
mod moves;
mod navigation;
mod on_disk;
mod opening;
mod pane;
mod picture;
mod pull;
mod selection;
mod watch;

use std::sync::Arc;

pub use document::{Document, Extended, Extension, Numbering};
pub use documents::Loading;
pub use pull::{Pull, Way};
pub use selection::Selection;

use crate::app::motion::Coast;
use crate::input::Time;
use crate::scene::Subject;
use crate::tree::{Branch, Listing, NodeId};
use crate::view::{Hint, Place};
use documents::Documents;
use navigation::Navigation;
use pane::PaneScroll;
use picture::Picture;

#[derive(Default)]
pub struct Workspace {
    documents: Documents,
    navigation: Navigation,
    selection: Selection,
    filter: Option<Filter>,
    extension: Option<Arc<dyn Extension>>,
    /// Where to go once it has been read.
    destination: Option<opening::Destination>,
    detour: Option<detour::Detour>,
    picture: Picture,
    /// The branch whose children are still scrolling after a drag.
    coasting: Option<(Branch, Coast)>,
    /// The branch whose children a touchpad has left between two offsets, and when they settle.
    gliding: Option<(Branch, Time)>,
    /// What letting go of the present drag will do.
    hint: Option<Hint>,
    pull: Option<Pull>,
    pane: PaneScroll,
    /// The branch of the list's row that the keyboard is on, while a key is being answered.
    row_in_hand: Option<Branch>,
}

/// Hides all but some nodes, what lies below them and the way to them.
pub struct Filter {
    /// What the user calls it.
    pub name: String,
    pub nodes: Arc<[NodeId]>,
}

impl Workspace {
    /// The document on screen.
    pub fn shown(&self) -> Option<&Arc<Document>> {
        self.documents.shown()
    }

    pub fn listing(&self) -> Option<&Listing> {
        Some(&self.shown()?.listing)
    }

    /// The source that is being read.
    pub fn loading(&self) -> Option<Loading<'_>> {
        self.documents.loading()
    }

    /// Whether the source that was last asked for is on screen, or has failed to open.
    pub fn has_finished_opening(&self) -> bool {
        self.loading().is_none() && !self.documents.has_other_tree_waiting()
    }

    pub fn place(&self) -> &Place {
        &self.navigation.place
    }

    pub fn focus(&self) -> Branch {
        self.place().focus
    }

    /// The cell that the keyboard is on, if it is on screen.
    pub fn shown_cursor(&self) -> Option<Subject> {
        self.place().cursor.filter(|&cursor| self.shows(cursor))
    }

    pub fn set_cursor(&mut self, cursor: Option<Subject>) {
        self.navigation.place.cursor = cursor;
    }

    pub fn selection(&self) -> &Selection {
        &self.selection
    }

    pub fn selection_mut(&mut self) -> &mut Selection {
        &mut self.selection
    }

    /// The node that was selected last, if it is on screen.
    pub fn shown_selection(&self) -> Option<NodeId> {
        let node = *self.selection.nodes().last()?;
        let cell = Subject::Branch(Branch::Node(node));
        self.shows(cell).then_some(node)
    }

    pub fn set_row_in_hand(&mut self, branch: Option<Branch>) {
        self.row_in_hand = branch;
    }

    /// What a key that acts on a branch acts on: the row that the keyboard is on, the cursor, the
    /// selection or else the focus.
    pub fn current_branch(&self) -> Option<Branch> {
        self.shown()?;
        if self.row_in_hand.is_some() {
            return self.row_in_hand;
        }
        if let Some(Subject::Branch(branch) | Subject::More(branch, _)) = self.shown_cursor() {
            return Some(branch);
        }
        Some(self.shown_selection().map_or(self.focus(), Branch::Node))
    }

    pub fn filter(&self) -> Option<&Filter> {
        self.filter.as_ref()
    }

    pub fn set_filter(&mut self, filter: Option<Filter>) {
        self.filter = filter;
    }

    /// Replaces the branches that a feature has added to the tree.
    pub fn set_extension(&mut self, extension: Arc<dyn Extension>) {
        self.extension = Some(extension);
    }

    pub fn hint(&self) -> Option<&Hint> {
        self.hint.as_ref()
    }

    /// To be called when the finger lifts.
    pub fn end_drag(&mut self) {
        self.hint = None;
        self.pull = None;
    }
}

#[cfg(test)]
mod tests;
