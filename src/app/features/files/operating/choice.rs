//! Remembers which files were chosen to be carried or renamed.
//!
//! The user may take their time to say where files go, and other files may get their names
//! meanwhile. So the chosen ones are identified at once, and an operation refuses any others.

use std::path::PathBuf;
use std::sync::{Arc, OnceLock};

use crate::app::context::Cx;
use crate::app::task::Task;
use crate::files::{ChosenFiles, Operation};

#[derive(Default)]
pub struct Choice {
    files: Arc<Identities>,
    identifying: Task<()>,
    /// About how large they are, for the progress of a copy.
    bytes: u64,
}

/// Whichever job needs them first looks at the disk, so no operation can overtake the identifying.
#[derive(Default)]
pub struct Identities {
    paths: Vec<PathBuf>,
    found: OnceLock<ChosenFiles>,
}

impl Choice {
    pub fn new(paths: Vec<PathBuf>, bytes: u64, cx: &mut Cx<'_>) -> Self {
        let found = OnceLock::new();
        let mut choice = Self {
            files: Arc::new(Identities { paths, found }),
            identifying: Task::default(),
            bytes,
        };
        let files = choice.identities();
        cx.spawn(
            choice
                .identifying
                .start("Looking at the files", move |worker| {
                    files.get();
                    worker.keep_quiet();
                }),
        );
        choice
    }

    pub fn paths(&self) -> &[PathBuf] {
        &self.files.paths
    }

    pub fn bytes(&self) -> u64 {
        self.bytes
    }

    pub fn identities(&self) -> Arc<Identities> {
        self.files.clone()
    }
}

impl Identities {
    /// Makes an operation refuse any file that is not the one that was chosen. It may read the
    /// disk.
    pub fn pin(&self, operation: &mut Operation) {
        if let Operation::Place { routes, .. } = operation {
            for route in routes {
                self.get().pin(route);
            }
        }
    }

    fn get(&self) -> &ChosenFiles {
        self.found
            .get_or_init(|| ChosenFiles::identify(&self.paths))
    }
}
