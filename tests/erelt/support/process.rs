//! Programs that run beside a test, and waiting for what they do.

use std::process::{Child, Command};
use std::thread::sleep;
use std::time::Duration;

const POLL_INTERVAL: Duration = Duration::from_millis(100);
/// With that interval, a test gives up after a minute.
const MOST_POLLS: usize = 600;

/// A process that is killed when this is dropped, so that a failed test leaves none behind.
pub struct BackgroundProcess {
    pub child: Child,
}

impl BackgroundProcess {
    pub fn spawn(command: &mut Command) -> Self {
        let child = command
            .spawn()
            .unwrap_or_else(|error| panic!("{command:?}: {error}; `cargo xtask test` installs it"));
        Self { child }
    }
}

impl Drop for BackgroundProcess {
    fn drop(&mut self) {
        _ = self.child.kill();
        _ = self.child.wait();
    }
}

/// Waits until something has happened, and fails with its description if it never does.
pub fn wait_for(description: &str, mut has_happened: impl FnMut() -> bool) {
    for _ in 0..MOST_POLLS {
        sleep(POLL_INTERVAL);
        if has_happened() {
            return;
        }
    }
    panic!("never: {description}");
}
