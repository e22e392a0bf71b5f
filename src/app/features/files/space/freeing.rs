//! Copies that have gone to the trash still take their space. This offers to delete just those,
//! without emptying the rest of the trash.

use std::path::Path;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::app::action::Action;
use crate::app::features::files::wording::{bytes, copies};
use crate::app::features::files::{Command, Message};
use crate::app::ui::{Offer, Tool};
use crate::files::{Duplicate, Operation, Outcome, Placement, Question};
use crate::scene::Symbol;

#[derive(Default)]
pub struct TrashedCopies {
    /// Each copy by its path in the trash.
    pairs: Vec<Duplicate>,
    copies: usize,
    bytes: u64,
    /// Whether the last operation is the one that put some of them there.
    can_undo: bool,
}

impl TrashedCopies {
    pub fn is_empty(&self) -> bool {
        self.pairs.is_empty()
    }

    /// Any operation that takes things out of the trash ends the offer.
    pub fn follow(&mut self, operation: &Operation, outcome: &Outcome) {
        self.can_undo = false;
        let census = match operation {
            Operation::Trash(census) => census,
            Operation::MakeFolder(_) => return,
            Operation::Place { placement, .. } if *placement != Placement::Restore => return,
            Operation::Place { .. } | Operation::Delete(_) | Operation::Undo(_) => {
                *self = Self::default();
                return;
            }
        };

        let mut in_trash: FxHashMap<&Path, _> = outcome.trashed().collect();
        for pair in census.question.duplicates() {
            if let Some(copy) = in_trash.remove(pair.copy.as_path()) {
                self.pairs.push(Duplicate {
                    copy,
                    kept: pair.kept.clone(),
                    origin: Some(pair.copy.clone()),
                });
                self.can_undo = true;
            }
        }
        if self.can_undo {
            let gone: FxHashSet<&Path> = outcome.trashed().map(|(path, _)| path).collect();
            let tally = census.tally_of_copies(|path| gone.contains(path));
            self.copies += tally.copies;
            self.bytes += tally.freed;
        }
    }

    /// Whether the offer says all that there is to say of the last operation.
    pub fn tells_of_last_operation(&self) -> bool {
        self.can_undo
    }

    pub fn question(&self) -> Question {
        Question::DeleteCopies(self.pairs.clone())
    }

    pub fn offer(&self) -> Offer {
        let free = Tool::new(
            "free",
            "Free the space…",
            Symbol::Disk,
            Command::AskToFree.into(),
        );
        let undo = Tool::new("undo", "Undo", Symbol::Undo, Command::Undo.into());
        let undo = self.can_undo.then_some(undo);
        Offer {
            text: format!(
                "In the trash: {}, {}",
                copies(self.copies),
                bytes(self.bytes)
            ),
            choices: undo.into_iter().chain([free.clone()]).collect(),
            overflow: free,
            dismiss: Action::send(Message::LeaveCopiesInTrash),
        }
    }
}
