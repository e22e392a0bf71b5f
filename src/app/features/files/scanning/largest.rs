//! The largest leaves below the focus. While its sheet is open, the list follows the focus and the
//! tree.

use std::sync::Arc;

use crate::app::context::{Cx, ReadCx};
use crate::app::features::files::FilesPage;
use crate::app::task::{Task, Update};
use crate::app::ui::{Form, Part, node_row};
use crate::app::workspace::Document;
use crate::tree::{Branch, Listing, NodeId, heaviest_leaves};
use crate::view::name_of;

#[derive(Default)]
pub struct Largest {
    /// Where they were last looked for.
    scope: Option<Scope>,
    task: Task<Vec<NodeId>>,
    nodes: Option<Vec<NodeId>>,
}

#[derive(Clone)]
struct Scope {
    listing: Arc<Listing>,
    top: Branch,
}

impl Largest {
    pub fn catch_up(&mut self, cx: &mut Cx<'_>) {
        let read = cx.read();
        let is_open = read
            .shell
            .pages()
            .any(|page| matches!(page, FilesPage::Largest));
        let Some(shown) = read.shown().filter(|_| is_open) else {
            *self = Self::default();
            return;
        };
        let scope = Scope {
            listing: shown.listing.clone(),
            top: read.workspace.focus(),
        };
        self.look_in(scope, cx);

        if let Some(Update::Done(nodes)) = self.task.poll() {
            cx.animate();
            self.nodes = Some(nodes);
        }
    }

    pub fn sheet(&self, shown: &Document, cx: ReadCx<'_>) -> Form {
        let parts = match self.nodes.as_deref() {
            None if self.task.is_running() => vec![Part::text("Looking…")],
            None => vec![Part::text("They could not be found.")],
            Some([]) => vec![Part::text("Nothing here weighs anything.")],
            Some(nodes) => nodes
                .iter()
                .map(|&node| node_row(&shown.listing, node))
                .collect(),
        };
        let focus = name_of(&shown.listing, cx.workspace.focus());
        Form::new(format!("Largest in {focus}"), parts)
    }

    /// The list of a folder that has only changed stays until the new one comes. That of another
    /// does not.
    fn look_in(&mut self, scope: Scope, cx: &mut Cx<'_>) {
        match &self.scope {
            Some(last) if last.top != scope.top => self.nodes = None,
            Some(last) if Arc::ptr_eq(&last.listing, &scope.listing) => return,
            _ => {}
        }
        self.scope = Some(scope.clone());
        cx.spawn(self.task.start("Looking for the largest", move |_| {
            heaviest_leaves(&scope.listing, scope.top)
        }));
    }
}
