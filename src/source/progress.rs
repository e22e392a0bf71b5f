//! Tells how far a load or a copy has come. The thread that does the work counts here, and other
//! threads watch the counts or cancel the work.

use std::io::{self, Read};
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize};
use std::sync::{Mutex, PoisonError};

use crate::tree::{Unit, counted, percent};

/// What has been done so far, in bytes or in nodes, whichever the work counts.
#[derive(Debug, Default)]
pub struct Progress {
    bytes: AtomicU64,
    /// Zero while the end is unknown.
    expected_bytes: AtomicU64,
    nodes: AtomicUsize,
    /// What is being done, where the work has several stages that each run from 0 to 100%.
    stage: Mutex<Option<&'static str>>,
    cancelled: AtomicBool,
}

impl Progress {
    /// Asks the work to stop, which it does when it next looks.
    pub fn cancel(&self) {
        self.cancelled.store(true, Relaxed);
    }

    pub fn is_cancelled(&self) -> bool {
        self.cancelled.load(Relaxed)
    }

    /// The share that is done, from 0 to 1, if the end is known.
    pub fn fraction_done(&self) -> Option<f32> {
        let expected = self.expected_bytes.load(Relaxed);
        if expected == 0 {
            return None;
        }
        let share = self.bytes.load(Relaxed) as f32 / expected as f32;
        Some(share.min(1.0))
    }

    pub fn has_begun(&self) -> bool {
        self.bytes.load(Relaxed) > 0 || self.nodes.load(Relaxed) > 0
    }

    /// A percentage if the end is known, and else how many nodes or bytes there have been.
    pub fn summary(&self) -> String {
        if let Some(share) = self.fraction_done() {
            let done = percent(share.into(), 0);
            return match *self.stage.lock().unwrap_or_else(PoisonError::into_inner) {
                Some(stage) => format!("{stage} {done}"),
                None => done,
            };
        }
        match self.nodes.load(Relaxed) {
            0 => Unit::Bytes.brief(self.bytes.load(Relaxed) as f64),
            nodes => counted(nodes, "item", "items"),
        }
    }

    pub fn add_bytes(&self, bytes: u64) {
        self.bytes.fetch_add(bytes, Relaxed);
    }

    pub fn add_node(&self) {
        self.nodes.fetch_add(1, Relaxed);
    }

    /// Forgets the bytes, before a second source is read.
    pub(super) fn restart(&self) {
        self.bytes.store(0, Relaxed);
        self.expect_bytes(0);
    }

    pub(super) fn begin_stage(&self, name: &'static str, expected_bytes: u64) {
        *self.stage.lock().unwrap_or_else(PoisonError::into_inner) = Some(name);
        self.bytes.store(0, Relaxed);
        self.expect_bytes(expected_bytes);
    }

    pub fn expect_bytes(&self, bytes: u64) {
        self.expected_bytes.store(bytes, Relaxed);
    }

    pub(super) fn set_node_count(&self, nodes: usize) {
        self.nodes.store(nodes, Relaxed);
    }

    /// Wraps a reader so that it counts its bytes here, and fails once the work is cancelled.
    pub(super) fn watch<'a>(&'a self, reader: impl Read + 'a) -> impl Read + 'a {
        WatchedReader {
            reader,
            progress: self,
        }
    }
}

#[derive(Debug, thiserror::Error)]
#[error("cancelled")]
struct Cancelled;

struct WatchedReader<'a, R> {
    reader: R,
    progress: &'a Progress,
}

impl<R: Read> Read for WatchedReader<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.progress.is_cancelled() {
            return Err(io::Error::other(Cancelled));
        }
        let count = self.reader.read(buffer)?;
        self.progress.add_bytes(count as u64);
        Ok(count)
    }
}
