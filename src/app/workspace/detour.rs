//! A file that is opened as a tree from within its folder, and the way back from there.
//!
//! The folder's document is kept meanwhile, so that Back need not scan it again.

use std::path::PathBuf;
use std::sync::Arc;

use super::{Document, Workspace};
use crate::app::environment::Environment;
use crate::app::outbox::Outbox;
use crate::source::{Origin, Source};
use crate::tree::NodeId;

#[derive(Clone)]
pub struct Detour {
    folder: Arc<Document>,
    /// The file's node there.
    node: NodeId,
    file: Source,
}

impl Workspace {
    /// Opens one of the shown files as a source of its own.
    pub fn open_as_tree(&mut self, node: NodeId, environment: &Environment, outbox: &mut Outbox) {
        let Some(folder) = self.shown().cloned() else {
            return;
        };
        let Some(path) = folder.path(node) else {
            return;
        };
        let file = Source::Path(path).absolute();
        self.open(file.clone().into(), environment, outbox);
        self.detour = Some(Detour { folder, node, file });
    }

    /// Whether the shown file was opened from this folder, so that Back returns there.
    pub fn has_left_on_detour(&self, folder: &Origin) -> bool {
        self.current_detour()
            .is_some_and(|detour| detour.folder.origin == *folder)
    }

    /// Goes back to the folder, if the shown file was opened from one. Returns whether it was.
    pub(super) fn return_from_detour(&mut self, outbox: &mut Outbox) -> bool {
        let Some(Detour { folder, node, .. }) = self.current_detour().cloned() else {
            return false;
        };
        self.head_for(&folder, node);

        // Nothing has watched the folder meanwhile.
        let file = folder.path(node);
        let holder = file.and_then(|file| file.parent().map(PathBuf::from));
        self.documents.insert(Document::clone(&folder), outbox);
        self.documents.suspect(Vec::from_iter(holder));
        true
    }

    /// Lets go of the folder once another source than the file is shown.
    pub(super) fn forget_ended_detour(&mut self, outbox: &mut Outbox) {
        if self.current_detour().is_none()
            && let Some(detour) = self.detour.take()
        {
            outbox.discard(detour.folder);
        }
    }

    fn current_detour(&self) -> Option<&Detour> {
        let shown = self.shown()?;
        let detour = self.detour.as_ref();
        detour.filter(|detour| detour.file == shown.origin.source)
    }
}
