//! Lists folders on several threads.
//!
//! The threads share a queue of folders and one [`Recorder`], behind one lock. Each takes a folder,
//! lists it with the lock released, and then records the listing, which queues the folders in it.
//! The calling thread meanwhile publishes previews.
//!
//! A folder is opened relative to its parent, which saves the system from walking the whole path.
//! So the parent stays open while its children wait. But a process may only have so many files
//! open. Once they run short, a folder is closed as soon as it is listed, and its children are
//! reached from the nearest ancestor that is still open, by a route of several names.

use std::collections::VecDeque;
use std::io;
use std::path::PathBuf;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use super::entry::Entry;
use super::recorder::Recorder;
use super::system::{self, Directory};
use crate::source::{Loaded, Preview, Problem, Progress};
use crate::tree::{Limit, NodeId, core_count};

/// Folders above this depth are read first, so that the first screen is right at once.
const DEFERRED_DEPTH: usize = 3;

const FIRST_PREVIEW_DELAY: Duration = Duration::from_millis(80);
const MIN_PREVIEW_INTERVAL: Duration = Duration::from_millis(600);
/// The pause after a preview is at least this many times as long as the preview took.
const PAUSE_PER_PREVIEW_TIME: u32 = 10;

const MAX_THREADS: usize = 16;
/// The file descriptors that are left for the rest of the program.
const RESERVED_DESCRIPTORS: usize = 12;
/// How many descriptors a thread can have open while it lists a folder.
const DESCRIPTORS_PER_THREAD: usize = 3;
/// How many folders stay open for their children's sake, however many descriptors there are.
const MAX_OPEN_FOLDERS: usize = 128;

/// Reads the folders `starts`, and those below them that the recorder asks for.
pub fn run(
    recorder: Recorder,
    starts: &[NodeId],
    progress: &Progress,
    preview: Option<Preview<'_>>,
) -> Result<Loaded, Problem> {
    let open_count = AtomicUsize::new(0);
    let first_tasks = starts.iter().map(|&node| Task {
        node,
        depth: 0,
        ancestor: None,
    });

    let budget = Budget::of_this_process();
    let scan = Scan {
        state: Mutex::new(State {
            recorder,
            waiting: first_tasks.collect(),
            busy_threads: 0,
            exceeded_limit: None,
        }),
        work_changed: Condvar::new(),
        ended: Condvar::new(),
        open_count: &open_count,
        max_open_folders: budget.open_folders,
        progress,
    };

    std::thread::scope(|scope| {
        for _ in 0..budget.threads {
            scope.spawn(|| scan.work());
        }
        if let Some(preview) = preview {
            scan.publish_previews(preview);
        }
    });
    scan.finish()
}

/// How much a scan can do at once without running out of file descriptors.
struct Budget {
    threads: usize,
    open_folders: usize,
}

impl Budget {
    /// The threads get at most half of the descriptors, and open folders half of what remains.
    fn of_this_process() -> Self {
        let descriptors = system::descriptor_limit().saturating_sub(RESERVED_DESCRIPTORS);
        let affordable_threads = descriptors / 2 / DESCRIPTORS_PER_THREAD;
        let threads = core_count().min(affordable_threads).clamp(1, MAX_THREADS);

        let remaining = descriptors.saturating_sub(DESCRIPTORS_PER_THREAD * threads);
        Self {
            threads,
            open_folders: (remaining / 2).min(MAX_OPEN_FOLDERS),
        }
    }
}

/// A folder to read.
struct Task<'a> {
    node: NodeId,
    /// How far it is below the folder that the scan started from.
    depth: usize,
    /// The nearest open folder from which it can be reached, if there is one.
    ancestor: Option<Arc<OpenFolder<'a>>>,
}

/// The way to a folder that is to be read.
struct Route<'a> {
    from: RouteStart<'a>,
    names: Vec<Vec<u8>>,
}

enum RouteStart<'a> {
    Open(Arc<OpenFolder<'a>>),
    /// There may be more roots than can be open at once.
    Root(PathBuf),
}

/// A folder that stays open, and is counted, for as long as a task refers to it.
struct OpenFolder<'a> {
    node: NodeId,
    directory: Directory,
    open_count: &'a AtomicUsize,
}

impl<'a> OpenFolder<'a> {
    fn new(node: NodeId, directory: Directory, open_count: &'a AtomicUsize) -> Arc<Self> {
        open_count.fetch_add(1, Ordering::Relaxed);
        Arc::new(Self {
            node,
            directory,
            open_count,
        })
    }
}

impl Drop for OpenFolder<'_> {
    fn drop(&mut self) {
        self.open_count.fetch_sub(1, Ordering::Relaxed);
    }
}

/// The entries of a folder, in order of name.
struct Listing<'a> {
    entries: Vec<Entry>,
    /// The nearest open folder from which they can be reached.
    ancestor: Option<Arc<OpenFolder<'a>>>,
}

/// What the threads share behind the lock.
struct State<'a> {
    recorder: Recorder,
    /// The next task is at the back.
    waiting: VecDeque<Task<'a>>,
    busy_threads: usize,
    /// Ends the scan, if the tree has grown too large or too deep.
    exceeded_limit: Option<Limit>,
}

struct Scan<'a> {
    state: Mutex<State<'a>>,
    /// Wakes idle threads, when there are tasks again or the scan is over.
    work_changed: Condvar,
    /// Wakes the thread that publishes previews, when the scan is over.
    ended: Condvar,
    open_count: &'a AtomicUsize,
    max_open_folders: usize,
    progress: &'a Progress,
}

/// Wakes the other threads when a worker ends. One that panics never finishes its folder, so it
/// also stops the scan, or the others would wait for it for ever.
struct WorkerEnding<'scan, 'a>(&'scan Scan<'a>);

impl Drop for WorkerEnding<'_, '_> {
    fn drop(&mut self) {
        let Self(scan) = self;
        if std::thread::panicking() {
            // Under the lock, no thread can be between its check and its wait.
            let _state = scan.lock();
            scan.progress.cancel();
        }
        scan.work_changed.notify_all();
        scan.ended.notify_all();
    }
}

impl<'a> Scan<'a> {
    fn lock(&self) -> MutexGuard<'_, State<'a>> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn is_over(&self, state: &State<'_>) -> bool {
        let is_complete = state.busy_threads == 0 && state.waiting.is_empty();
        is_complete || state.exceeded_limit.is_some() || self.progress.is_cancelled()
    }

    /// What each thread does until the scan is over.
    fn work(&self) {
        let _ending = WorkerEnding(self);
        let mut buffer = system::Buffer::default();
        while let Some((task, route)) = self.next_task() {
            let mut listing = self.list(&task, &route, &mut buffer);
            self.record(&task, &mut listing);
        }
    }

    /// Waits for a folder to read. It comes with the way there.
    fn next_task(&self) -> Option<(Task<'a>, Route<'a>)> {
        let must_wait = |state: &mut State<'a>| state.waiting.is_empty() && !self.is_over(state);
        let mut state = self
            .work_changed
            .wait_while(self.lock(), must_wait)
            .unwrap_or_else(PoisonError::into_inner);
        if self.is_over(&state) {
            return None;
        }

        let task = state.waiting.pop_back()?;
        state.busy_threads += 1;
        let (start, from) = match &task.ancestor {
            Some(open) => (open.node, RouteStart::Open(open.clone())),
            None => {
                let (root, path) = state.recorder.root_of(task.node);
                (root, RouteStart::Root(path))
            }
        };
        let names = state.recorder.route(start, task.node);
        Some((task, Route { from, names }))
    }

    /// This is the slow step, and it needs no lock.
    fn list(
        &self,
        task: &Task<'a>,
        route: &Route<'a>,
        buffer: &mut system::Buffer,
    ) -> io::Result<Listing<'a>> {
        let directory = match &route.from {
            RouteStart::Open(open) => open.directory.open_below(&route.names)?,
            RouteStart::Root(path) => Directory::open_root(path)?.open_below(&route.names)?,
        };
        let mut entries = directory.entries(buffer)?;
        entries.sort_unstable_by(|one, other| one.name.cmp(&other.name));

        let can_stay_open = self.open_count.load(Ordering::Relaxed) < self.max_open_folders;
        let ancestor = if can_stay_open {
            Some(OpenFolder::new(task.node, directory, self.open_count))
        } else {
            task.ancestor.clone()
        };
        Ok(Listing { entries, ancestor })
    }

    /// The task and the listing are borrowed, so that they are freed after the lock is released.
    fn record(&self, task: &Task<'a>, listing: &mut io::Result<Listing<'a>>) {
        let mut state = self.lock();
        state.busy_threads -= 1;
        match listing {
            Ok(listing) => match state
                .recorder
                .record_listing(task.node, &mut listing.entries)
            {
                Ok(folders) => self.queue(
                    &mut state,
                    folders,
                    task.depth + 1,
                    listing.ancestor.as_ref(),
                ),
                Err(limit) => state.exceeded_limit = Some(limit),
            },
            Err(error) => state.recorder.record_failure(task.node, error),
        }
        self.progress.set_node_count(state.recorder.node_count());
    }

    /// The newest folder is read next, since going depth first keeps few folders open. Only those
    /// at [`DEFERRED_DEPTH`] join the far end of the queue, to let the first levels overtake them.
    fn queue(
        &self,
        state: &mut State<'a>,
        folders: Vec<NodeId>,
        depth: usize,
        ancestor: Option<&Arc<OpenFolder<'a>>>,
    ) {
        let was_empty = state.waiting.is_empty();
        for node in folders {
            let task = Task {
                node,
                depth,
                ancestor: ancestor.cloned(),
            };
            if depth == DEFERRED_DEPTH {
                state.waiting.push_front(task);
            } else {
                state.waiting.push_back(task);
            }
        }
        if was_empty {
            self.work_changed.notify_all();
        }
    }

    /// Publishes what has been found, until the scan is over. A preview costs as much as the tree
    /// is large, so they grow rarer as it grows.
    fn publish_previews(&self, preview: Preview<'_>) {
        let mut pause = FIRST_PREVIEW_DELAY;
        loop {
            let (state, wait) = self
                .ended
                .wait_timeout_while(self.lock(), pause, |state| !self.is_over(state))
                .unwrap_or_else(PoisonError::into_inner);
            if !wait.timed_out() {
                return;
            }

            let started = Instant::now();
            let snapshot = state.recorder.snapshot();
            // The other threads go on while the copy is made into a tree.
            drop(state);
            preview(snapshot.finish());
            pause = MIN_PREVIEW_INTERVAL.max(PAUSE_PER_PREVIEW_TIME * started.elapsed());
        }
    }

    fn finish(self) -> Result<Loaded, Problem> {
        let state = self
            .state
            .into_inner()
            .unwrap_or_else(PoisonError::into_inner);
        if let Some(limit) = state.exceeded_limit {
            return Err(limit.into());
        }
        let unread = state.waiting.iter().map(|task| task.node).collect();
        Ok(state.recorder.finish(unread))
    }
}
