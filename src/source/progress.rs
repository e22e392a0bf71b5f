//! How far a load or a copy has come. One thread writes it, and others watch it or cancel.

use std::io::{self, Read};
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize};

use crate::tree::{Unit, counted};

#[derive(Debug, Default)]
pub struct Progress {
    bytes: AtomicU64,
    expected_bytes: AtomicU64,
    nodes: AtomicUsize,
    cancelled: AtomicBool,
}

impl Progress {
    pub fn cancel(&self) {
        self.cancelled.store(true, Relaxed);
    }

    pub fn is_cancelled(&self) -> bool {
        self.cancelled.load(Relaxed)
    }

    /// From 0 to 1, where the end is known.
    pub fn share(&self) -> Option<f32> {
        let expected = self.expected_bytes.load(Relaxed);
        (expected > 0).then(|| (self.bytes.load(Relaxed) as f32 / expected as f32).min(1.0))
    }

    pub fn has_begun(&self) -> bool {
        self.bytes.load(Relaxed) > 0 || self.nodes.load(Relaxed) > 0
    }

    pub fn summary(&self) -> String {
        match (self.share(), self.nodes.load(Relaxed)) {
            (Some(share), _) => format!("{:.0}%", share * 100.0),
            (None, 0) => Unit::Bytes.brief(self.bytes.load(Relaxed) as f64),
            (None, nodes) => counted(nodes, "item", "items"),
        }
    }

    pub fn add_bytes(&self, bytes: u64) {
        self.bytes.fetch_add(bytes, Relaxed);
    }

    pub fn add_node(&self) {
        self.nodes.fetch_add(1, Relaxed);
    }

    pub(super) fn restart(&self) {
        self.bytes.store(0, Relaxed);
        self.expect_bytes(0);
    }

    pub fn expect_bytes(&self, bytes: u64) {
        self.expected_bytes.store(bytes, Relaxed);
    }

    pub(super) fn found_nodes(&self, nodes: usize) {
        self.nodes.store(nodes, Relaxed);
    }

    /// Counts what is read, and fails once the load is cancelled.
    pub(super) fn watch<'a>(&'a self, reader: impl Read + 'a) -> impl Read + 'a {
        Watched {
            reader,
            progress: self,
        }
    }
}

struct Watched<'a, R> {
    reader: R,
    progress: &'a Progress,
}

impl<R: Read> Read for Watched<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.progress.is_cancelled() {
            return Err(io::Error::other("cancelled"));
        }
        let count = self.reader.read(buffer)?;
        self.progress.add_bytes(count as u64);
        Ok(count)
    }
}
