//! Pointing at a row of the pane lights its cell, and pointing at a cell lights its row.

use crate::app::ui::PANE_ROW;
use crate::app::workspace::Workspace;
use crate::scene::{Control, Subject};
use crate::tree::{Branch, Span};

/// The end of that link that a mouse or a finger is on.
#[derive(Clone, Copy, PartialEq)]
pub enum PaneLink {
    Cell(Branch),
    Row { position: usize, child: Branch },
}

impl PaneLink {
    pub fn of(subject: Subject, workspace: &Workspace) -> Option<Self> {
        match subject {
            Subject::Branch(branch) | Subject::More(branch, _) => Some(Self::Cell(branch)),
            Subject::Control(Control {
                id: PANE_ROW,
                index,
            }) => {
                let children = workspace.listing()?.children(workspace.focus().node());
                Some(Self::Row {
                    position: index,
                    child: Branch::Node(*children.nodes.get(index)?),
                })
            }
            Subject::Control(_) | Subject::Decoration(_) => None,
        }
    }

    /// The rows of the pane that are lit.
    pub fn lit_rows(self, workspace: &Workspace) -> Option<Span> {
        let (Self::Cell(branch) | Self::Row { child: branch, .. }) = self;
        if branch == workspace.focus() {
            return None;
        }
        workspace.rows_holding(branch)
    }

    /// The branch, if it is its cell that is pointed at.
    pub fn cell(self) -> Option<Branch> {
        match self {
            Self::Cell(branch) => Some(branch),
            Self::Row { .. } => None,
        }
    }

    /// The cell that a row lights.
    pub fn lit_cell(self, workspace: &Workspace) -> Option<Subject> {
        match self {
            Self::Cell(_) => None,
            Self::Row { position, .. } => workspace.cell_holding(position),
        }
    }
}
