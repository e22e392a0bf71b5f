//! A file that is opened as a tree from within its folder, and the way back from there.
//!
//! The folder's document is kept meanwhile, so that Back need not scan it again.

use std::path::PathBuf;
use std::sync::Arc;

use super::{Document, Workspace};
use crate::app::environment::Environment;
use crate::app::outbox::Outbox;
use crate::source::Source;
use crate::tree::NodeId;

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
        let Some(file) = folder.path(node).map(Source::Path) else {
            return;
        };
        self.open(file.clone().into(), environment, outbox);
        self.detour = Some(Detour { folder, node, file });
    }

    /// Goes back to the folder, if the shown file was opened from one. Returns whether it was.
    pub(super) fn return_from_detour(&mut self, outbox: &mut Outbox) -> bool {
        let Some(detour) = self.take_detour_if(|detour, shown| shown.origin.source == detour.file)
        else {
            return false;
        };
        let Detour { folder, node, .. } = detour;
        self.head_for(&folder, node);

        // Nothing has watched the folder meanwhile.
        let holder = folder
            .path(node)
            .and_then(|file| file.parent().map(PathBuf::from));
        self.documents.insert(Document::clone(&folder), outbox);
        self.documents.suspect(Vec::from_iter(holder));
        true
    }

    /// Lets go of the folder once the user has gone on to another source.
    pub(super) fn end_abandoned_detour(&mut self, outbox: &mut Outbox) {
        let is_abandoned = |detour: &Detour, shown: &Document| shown.origin.source != detour.file;
        if let Some(detour) = self.take_detour_if(is_abandoned) {
            outbox.discard(detour.folder);
        }
    }

    fn take_detour_if(&mut self, is_due: impl Fn(&Detour, &Document) -> bool) -> Option<Detour> {
        let shown = self.documents.shown()?;
        self.detour.take_if(|detour| is_due(detour, shown))
    }
}
