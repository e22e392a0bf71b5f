//! Copies that have gone to the trash still take their space. This offers to delete just those,
//! without emptying the rest of the trash.

use std::path::Path;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::app::action::Action;
use crate::app::features::files::wording::{bytes, copies};
use crate::app::features::files::{Command, Message};
use crate::app::ui::{Offer, Tool};
use crate::files::{Census, CopiesTally, Duplicate, Operation, Outcome, Placement, Question};
use crate::scene::Symbol;

#[derive(Default)]
pub struct TrashedCopies {
    batches: Vec<Batch>,
    /// Whether the last operation is the one that put some of them there.
    can_undo: bool,
}

/// What one operation has put into the trash.
struct Batch {
    /// Each copy by its path in the trash.
    pairs: Vec<Duplicate>,
    tally: CopiesTally,
}

impl Batch {
    fn of(census: &Census, outcome: &Outcome) -> Option<Self> {
        let in_trash: FxHashMap<&Path, _> = outcome.trashed().collect();
        let moved = |pair: &Duplicate| {
            Some(Duplicate {
                copy: in_trash.get(pair.copy.as_path())?.clone(),
                kept: pair.kept.clone(),
                origin: Some(pair.copy.clone()),
            })
        };
        let asked = census.question.duplicates().iter();
        let pairs: Vec<Duplicate> = asked.filter_map(moved).collect();
        (!pairs.is_empty()).then(|| Self {
            pairs,
            tally: census.tally_of_copies(|path| in_trash.contains_key(path)),
        })
    }

    fn came_from(&self, paths: &FxHashSet<&Path>) -> bool {
        let mut origins = self.pairs.iter().filter_map(|pair| pair.origin.as_deref());
        origins.any(|origin| paths.contains(origin))
    }
}

impl TrashedCopies {
    pub fn is_empty(&self) -> bool {
        self.batches.is_empty()
    }

    /// An undo takes back what it restores, and whatever else takes things out of the trash ends
    /// the offer.
    pub fn follow(&mut self, operation: &Operation, outcome: &Outcome) {
        self.can_undo = false;
        match operation {
            Operation::Trash(census) => {
                let batch = Batch::of(census, outcome);
                self.can_undo = batch.is_some();
                self.batches.extend(batch);
            }
            Operation::Undo(steps) => {
                let restored = steps.iter().map(|step| step.former_path()).collect();
                self.batches.retain(|batch| !batch.came_from(&restored));
            }
            Operation::MakeFolder(_) => {}
            Operation::Place { placement, .. } if *placement != Placement::Restore => {}
            Operation::Place { .. } | Operation::Delete(_) => self.batches.clear(),
        }
    }

    /// Whether the offer says all that there is to say of the last operation.
    pub fn tells_of_last_operation(&self) -> bool {
        self.can_undo
    }

    pub fn question(&self) -> Question {
        let pairs = self.batches.iter().flat_map(|batch| &batch.pairs);
        Question::DeleteCopies(pairs.cloned().collect())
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
        let tallies = || self.batches.iter().map(|batch| batch.tally);
        let number = tallies().map(|tally| tally.copies).sum();
        let freed = tallies().map(|tally| tally.freed).sum();
        Offer {
            text: format!("In the trash: {}, {}", copies(number), bytes(freed)),
            choices: undo.into_iter().chain([free.clone()]).collect(),
            overflow: free,
            dismiss: Action::send(Message::LeaveCopiesInTrash),
        }
    }
}
