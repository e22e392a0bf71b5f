//! Reads folders on several threads, each relative to one that is already open.

use std::collections::VecDeque;
use std::io;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use super::Entry;
use super::ledger::Ledger;
use super::system::{self, Directory};
use crate::source::{Loaded, Preview, Problem, Progress};
use crate::tree::NodeId;

/// Folders this near the top are read first, so that the first screen is right at once.
const FIRST_LEVELS: usize = 3;
const FIRST_PREVIEW: Duration = Duration::from_millis(80);
const PREVIEW_INTERVAL: Duration = Duration::from_millis(600);

/// Reads the folders `starts`, and those below them that the ledger asks for.
pub fn run(
    root: Directory,
    ledger: Ledger,
    starts: &[NodeId],
    progress: &Progress,
    preview: Option<Preview<'_>>,
) -> Result<Loaded, Problem> {
    let held = AtomicUsize::new(0);
    let base = Base::hold(NodeId::ROOT, root, &held);
    let waiting = starts
        .iter()
        .map(|&node| Task {
            node,
            depth: 0,
            base: base.clone(),
        })
        .collect();
    let state = Mutex::new(State {
        ledger,
        waiting,
        busy: 0,
        failure: None,
    });
    let threads = std::thread::available_parallelism()
        .map_or(2, usize::from)
        .min(16);
    // Each thread has up to three more open while it works.
    let spare = system::descriptor_limit().saturating_sub(12);
    let threads = threads.min(spare / 6).max(1);
    let most_held = spare.saturating_sub(3 * threads).min(256) / 2;
    let scan = Scan {
        state,
        wake: Condvar::new(),
        done: Condvar::new(),
        held: &held,
        most_held,
        progress,
    };
    std::thread::scope(|scope| {
        (0..threads).for_each(|_| drop(scope.spawn(|| scan.work())));
        preview
            .into_iter()
            .for_each(|preview| scan.publish(preview));
    });
    let State {
        ledger,
        waiting,
        failure,
        ..
    } = scan
        .state
        .into_inner()
        .unwrap_or_else(PoisonError::into_inner);
    failure.map_or_else(
        || Ok(ledger.finish(waiting.iter().map(|task| task.node).collect())),
        Err,
    )
}

/// A folder to read, and the nearest open one from which it can be reached.
struct Task<'a> {
    node: NodeId,
    depth: usize,
    base: Arc<Base<'a>>,
}

/// An open folder, counted so that a deep tree cannot use up the descriptors.
struct Base<'a> {
    node: NodeId,
    directory: Directory,
    held: &'a AtomicUsize,
}

impl<'a> Base<'a> {
    fn hold(node: NodeId, directory: Directory, held: &'a AtomicUsize) -> Arc<Self> {
        held.fetch_add(1, Ordering::Relaxed);
        Arc::new(Self {
            node,
            directory,
            held,
        })
    }
}

impl Drop for Base<'_> {
    fn drop(&mut self) {
        self.held.fetch_sub(1, Ordering::Relaxed);
    }
}

struct State<'a> {
    ledger: Ledger,
    waiting: VecDeque<Task<'a>>,
    busy: usize,
    failure: Option<Problem>,
}

struct Scan<'a> {
    state: Mutex<State<'a>>,
    wake: Condvar,
    done: Condvar,
    held: &'a AtomicUsize,
    most_held: usize,
    progress: &'a Progress,
}

impl<'a> Scan<'a> {
    fn lock(&self) -> MutexGuard<'_, State<'a>> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn is_over(&self, state: &State<'_>) -> bool {
        state.busy == 0 && state.waiting.is_empty()
            || state.failure.is_some()
            || self.progress.is_cancelled()
    }

    fn work(&self) {
        let mut buffer = system::Buffer::default();
        while let Some((task, route)) = self.next_task() {
            let listed = task
                .base
                .directory
                .open_below(&route)
                .and_then(|directory| {
                    let mut entries = directory.entries(&mut buffer)?;
                    entries.sort_unstable_by(|a, b| a.name.cmp(&b.name));
                    Ok((directory, entries))
                });
            self.record(task, listed);
        }
        self.wake.notify_all();
        self.done.notify_all();
    }

    /// The next folder, and the names that lead to it from its base.
    fn next_task(&self) -> Option<(Task<'a>, Vec<Vec<u8>>)> {
        let idle = |state: &mut State<'a>| state.waiting.is_empty() && !self.is_over(state);
        let mut state = self
            .wake
            .wait_while(self.lock(), idle)
            .unwrap_or_else(PoisonError::into_inner);
        let task = if self.is_over(&state) {
            None
        } else {
            state.waiting.pop_back()
        }?;
        state.busy += 1;
        let route = state.ledger.route(task.base.node, task.node);
        Some((task, route))
    }

    fn record(&self, task: Task<'a>, listed: io::Result<(Directory, Vec<Entry>)>) {
        let listed = listed.map(|(directory, entries)| {
            match self.held.load(Ordering::Relaxed) < self.most_held {
                true => (Base::hold(task.node, directory, self.held), entries),
                false => (task.base.clone(), entries),
            }
        });
        let mut state = self.lock();
        state.busy -= 1;
        match &listed {
            Err(error) => state.ledger.restrict(task.node, error),
            Ok((base, entries)) => match state.ledger.enter(task.node, entries) {
                Ok(folders) => self.queue(&mut state, folders, task.depth + 1, base),
                Err(limit) => state.failure = Some(limit.into()),
            },
        }
        self.progress.found_nodes(state.ledger.node_count());
    }

    /// Depth first keeps few folders open. The first levels overtake the deep ones that wait.
    fn queue(
        &self,
        state: &mut State<'a>,
        folders: Vec<NodeId>,
        depth: usize,
        base: &Arc<Base<'a>>,
    ) {
        let was_empty = state.waiting.is_empty();
        for node in folders {
            let task = Task {
                node,
                depth,
                base: base.clone(),
            };
            if depth == FIRST_LEVELS {
                state.waiting.push_front(task);
            } else {
                state.waiting.push_back(task);
            }
        }
        if was_empty {
            self.wake.notify_all();
        }
    }

    /// A snapshot costs as much as the tree is large, so they grow rarer and never take more than
    /// a tenth of the time.
    fn publish(&self, preview: Preview<'_>) {
        let mut pause = FIRST_PREVIEW;
        loop {
            let waited = self
                .done
                .wait_timeout_while(self.lock(), pause, |state| !self.is_over(state));
            let (state, waited) = waited.unwrap_or_else(PoisonError::into_inner);
            if !waited.timed_out() {
                return;
            }
            let (started, snapshot) = (Instant::now(), state.ledger.snapshot());
            drop(state);
            preview(snapshot.close());
            pause = PREVIEW_INTERVAL.max(10 * started.elapsed());
        }
    }
}
