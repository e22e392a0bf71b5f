//! Runs the jobs that can start before there is a window, without holding the window up.

use std::sync::mpsc::{self, Receiver};
use std::thread;
use std::time::Duration;

use crate::app::{Answer, Job};
use crate::source::Source;
use crate::tree::core_count;

/// One connects to the display, while another loads the graphics driver.
const CORES_FOR_WINDOW: usize = 2;
/// A driver that takes longer than this is waiting for a disk or a device, and needs no core.
const LONGEST_WAIT: Duration = Duration::from_millis(60);
/// A larger file is not read by the first frame, however early that begins.
const LARGE_FILE_BYTES: u64 = 16 * 1024 * 1024;

pub fn is_large_file(source: &Source) -> bool {
    let Source::Path(path) = source else {
        return false;
    };
    let facts = path.metadata();
    facts.is_ok_and(|facts| facts.is_file() && facts.len() > LARGE_FILE_BYTES)
}

/// Where no core is spare, the jobs wait for `driver_loaded`, if that is given. Their answers wait
/// in the channel until there is an event loop.
pub fn start(jobs: Vec<Job>, driver_loaded: Option<Receiver<()>>) -> Receiver<Answer> {
    let (sender, answers) = mpsc::channel();
    thread::spawn(move || {
        if core_count() <= CORES_FOR_WINDOW
            && let Some(driver_loaded) = driver_loaded
        {
            _ = driver_loaded.recv_timeout(LONGEST_WAIT);
        }
        for job in jobs {
            let sender = sender.clone();
            thread::spawn(move || {
                give_way();
                job.run(&|answer| _ = sender.send(answer));
            });
        }
    });
    answers
}

/// Lets the window go first where this thread competes with it for a core. Only on Linux and
/// Android does a thread have a niceness of its own.
fn give_way() {
    #[cfg(any(target_os = "linux", target_os = "android"))]
    {
        /// What Android gives to work in the background.
        const NICENESS: i32 = 10;
        _ = rustix::process::nice(NICENESS);
    }
}
