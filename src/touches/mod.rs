//! Counts the touches that a model of a user needs to reach leaves, in each view.
//!
//! The model is in [`user`]. It drives the real app without a window, through the same touches
//! that a finger makes. [`measure`] sends it to random leaves, and [`take_part`] sends it through
//! a usability study.
//!
//! These figures come from a program, not from people. `docs/performance.md` says what it assumes.

mod legibility;
mod measurement;
mod participant;
mod route;
mod user;

use std::sync::Arc;

pub use measurement::{MeasureOptions, measure};
pub use participant::take_part;

use crate::app::name_of;
use crate::platform::Headless;
use crate::tree::Tree;
use crate::view::ViewKind;
use user::UnreachableLeaf;

/// Why the simulated user could not do what it was asked to.
#[derive(Debug, PartialEq, thiserror::Error)]
pub enum SimulationError {
    #[error("there is no tree")]
    NoTree,
    #[error("the tree has nothing below its root to reach")]
    NoLeaves,
    #[error("the simulated user sees no `{id}`")]
    MissingControl { id: &'static str },
    #[error(transparent)]
    Unreachable(#[from] UnreachableLeaf),
    #[error("in the {} view, {cause}", name_of(.view))]
    UnreachableInView {
        view: ViewKind,
        cause: UnreachableLeaf,
    },
}

fn shown_tree(app: &mut Headless) -> Result<Arc<Tree>, SimulationError> {
    let listing = app.app().listing().ok_or(SimulationError::NoTree)?;
    Ok(Arc::clone(listing.tree()))
}

#[cfg(test)]
mod tests;
