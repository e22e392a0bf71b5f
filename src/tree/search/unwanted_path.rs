//! An exclusion that names a way, as `-docs/old` does.
//!
//! Its steps must be met in order, and other names may lie between them. So it leaves out all that
//! the same words would lead to: a filter that is too wide costs more than one that is too narrow,
//! as its files may be removed together.

use super::folding::FoldedName;
use super::term::NameTerm;
use super::word::{Fit, Tolerance};

#[derive(Clone, Debug)]
pub struct UnwantedPath {
    /// There are at least two.
    steps: Vec<Step>,
    /// Whether it starts at the top of a disk, which may lie above the tree.
    is_absolute: bool,
}

#[derive(Clone, Debug)]
struct Step {
    /// Folded.
    text: String,
    term: NameTerm,
}

/// How many steps the way to a node has met.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct StepsMet(usize);

impl UnwantedPath {
    /// The names are folded, and not empty.
    pub fn new(names: &[&str], is_quoted: bool, is_absolute: bool) -> Self {
        let step = |&name: &&str| Step {
            text: name.to_owned(),
            term: NameTerm::new(name.to_owned(), is_quoted),
        };
        Self {
            steps: names.iter().map(step).collect(),
            is_absolute,
        }
    }

    /// The root was chosen, so only its very name is a step, and never the last one.
    pub fn at_root(&self, name: &FoldedName) -> StepsMet {
        let candidates = if self.is_absolute {
            self.steps.len() - 1
        } else {
            1
        };
        self.met_by_name(name, candidates)
    }

    /// Of several folders that lie side by side, an absolute path may lead into any.
    pub fn at_one_of_the_roots(&self, met: StepsMet, name: &FoldedName) -> StepsMet {
        let by_step = self.advance(met, name);
        if self.is_absolute && met == StepsMet::default() {
            by_step.max(self.met_by_name(name, self.steps.len()))
        } else {
            by_step
        }
    }

    pub fn advance(&self, met: StepsMet, name: &FoldedName) -> StepsMet {
        let next = self.steps.get(met.0);
        let fits = next.is_some_and(|step| step.term.fit(name, Tolerance::AsTyped) > Fit::None);
        StepsMet(met.0 + usize::from(fits))
    }

    pub fn is_met(&self, met: StepsMet) -> bool {
        met.0 == self.steps.len()
    }

    /// Up to the last of the first `candidates` steps that is just this name.
    fn met_by_name(&self, name: &FoldedName, candidates: usize) -> StepsMet {
        let mut steps = self.steps[..candidates].iter();
        let position = steps.rposition(|step| step.text.as_bytes() == name.bytes);
        StepsMet(position.map_or(0, |position| position + 1))
    }
}
