//! The public error of a script. It hides its causes, so that they can change.

use std::fmt;
use std::panic::{RefUnwindSafe, UnwindSafe};

use super::naming::NotFound;
use crate::platform::picture::SaveError;
use crate::platform::script::ParseError;

/// Why a line of a script could not be carried out.
#[derive(thiserror::Error)]
#[error("{0}")]
pub struct ScriptError(Box<Cause>);

#[derive(Debug, thiserror::Error)]
pub(super) enum Cause {
    #[error(transparent)]
    Parse(#[from] ParseError),
    #[error(transparent)]
    NotFound(#[from] NotFound),
    #[error(transparent)]
    Describe(#[from] serde_json::Error),
    #[error(transparent)]
    Save(#[from] SaveError),
}

impl ScriptError {
    pub(super) fn new(cause: impl Into<Cause>) -> Self {
        Self(Box::new(cause.into()))
    }
}

/// Shows the message, as this is what a `main` that returns the error prints.
impl fmt::Debug for ScriptError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_tuple("ScriptError")
            .field(&self.to_string())
            .finish()
    }
}

// The cause is only ever read, so a panic cannot leave it half changed.
impl UnwindSafe for ScriptError {}
impl RefUnwindSafe for ScriptError {}
