//! Watches the shown folders, and says when one may have changed.
//!
//! A watch belongs to a folder and not to its path. So when a folder is removed or renamed its
//! watch is dropped, and whatever next has that path gets a new one.

use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::thread;
use std::time::{Duration, Instant};

use notify::event::ModifyKind;
use notify::{Config, EventKind, EventKindMask, RecommendedWatcher, RecursiveMode, Watcher};

use crate::app::WatchedFolders;

/// Changes come in bursts, and are reported no more often than this.
const DEBOUNCE_TIME: Duration = Duration::from_millis(400);
/// Nothing tells of the return of the topmost folder, so a missing one is looked for this often.
const RETRY_INTERVAL: Duration = Duration::from_secs(1);

/// The handle of the thread that watches.
pub struct FolderWatcher {
    messages: Sender<Message>,
}

/// Where the watches are put.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Placement {
    /// On Linux a watch on a whole tree would take one for each of its folders.
    OnEachFolder,
    /// On Windows a watch holds its folder open, and no folder above that can then be renamed or
    /// removed. So there is one on the whole scan.
    OnRoots,
}

/// What the thread hears, from the app and from the system.
enum Message {
    /// The app wants these folders watched, and no others.
    Watch(WatchedFolders),
    Changed(Vec<PathBuf>),
    /// What was at these paths may be there no longer.
    RemovedOrRenamed(Vec<PathBuf>),
    /// Notices were lost, and they may have been of anything.
    Overflowed,
    Stop,
}

struct Watches {
    /// There is none if the system refused to watch.
    watcher: Option<RecommendedWatcher>,
    placement: Placement,
    wanted: WatchedFolders,
    watched: Vec<(PathBuf, RecursiveMode)>,
}

impl Placement {
    pub const OF_SYSTEM: Self = if cfg!(windows) {
        Self::OnRoots
    } else {
        Self::OnEachFolder
    };
}

impl FolderWatcher {
    pub fn start(placement: Placement, report: impl Fn() + Send + 'static) -> Self {
        let (messages, inbox) = mpsc::channel();
        let notices = messages.clone();
        thread::spawn(move || report_changes(Watches::new(placement, notices), &inbox, report));
        Self { messages }
    }

    pub fn watch(&self, folders: WatchedFolders) {
        _ = self.messages.send(Message::Watch(folders));
    }
}

impl Drop for FolderWatcher {
    fn drop(&mut self) {
        _ = self.messages.send(Message::Stop);
    }
}

impl Message {
    fn from_notice(notice: notify::Result<notify::Event>) -> Self {
        let Ok(event) = notice else {
            return Self::Changed(Vec::new());
        };
        if event.need_rescan() {
            return Self::Overflowed;
        }
        match event.kind {
            EventKind::Remove(_) | EventKind::Modify(ModifyKind::Name(_)) => {
                Self::RemovedOrRenamed(event.paths)
            }
            _ => Self::Changed(event.paths),
        }
    }
}

fn report_changes(mut watches: Watches, inbox: &Receiver<Message>, report: impl Fn()) {
    // When what has been heard is to be reported.
    let mut due: Option<Instant> = None;
    loop {
        let timeout = match due {
            Some(due) => due.saturating_duration_since(Instant::now()),
            None if watches.awaits_missing_folder() => RETRY_INTERVAL,
            None => Duration::MAX,
        };
        // A stream of notices that never pauses must not put the report off.
        let message = if timeout.is_zero() {
            Err(RecvTimeoutError::Timeout)
        } else {
            inbox.recv_timeout(timeout)
        };

        match message {
            Ok(Message::Stop) | Err(RecvTimeoutError::Disconnected) => return,
            Ok(message) => {
                if watches.handle(message) {
                    due.get_or_insert(Instant::now() + DEBOUNCE_TIME);
                }
            }
            Err(RecvTimeoutError::Timeout) => {
                // A folder that has just got a watch may have changed while it had none.
                let has_new_watch = watches.update();
                if due.take().is_some() || has_new_watch {
                    report();
                }
            }
        }
    }
}

impl Watches {
    fn new(placement: Placement, notices: Sender<Message>) -> Self {
        // Reading a folder is no change, or each scan would set off the next.
        let config = Config::default().with_event_kinds(EventKindMask::CORE);
        let forward = move |notice| _ = notices.send(Message::from_notice(notice));
        let watcher = RecommendedWatcher::new(forward, config)
            .inspect_err(|error| log::warn!("folders cannot be watched: {error}"))
            .ok();

        Self {
            watcher,
            placement,
            wanted: WatchedFolders::default(),
            watched: Vec::new(),
        }
    }

    /// Returns whether it may concern what is shown.
    fn handle(&mut self, message: Message) -> bool {
        match message {
            Message::Watch(folders) => self.wanted = folders,
            Message::Changed(paths) => return self.is_any_shown(&paths),
            Message::RemovedOrRenamed(paths) => {
                self.unwatch_where(|(folder, _)| paths.iter().any(|path| folder.starts_with(path)));
                return self.is_any_shown(&paths);
            }
            Message::Overflowed | Message::Stop => self.unwatch_where(|_| true),
        }
        true
    }

    /// A notice that names nothing may be of anything.
    fn is_any_shown(&self, paths: &[PathBuf]) -> bool {
        let is_shown = |path: &Path| {
            let mut folders = self.wanted.shown.iter();
            folders.any(|folder| path.parent() == Some(folder) || folder.starts_with(path))
        };
        self.placement == Placement::OnEachFolder
            || paths.is_empty()
            || paths.iter().any(|path| is_shown(path))
    }

    fn needed(&self) -> Vec<(PathBuf, RecursiveMode)> {
        let (folders, mode) = match self.placement {
            Placement::OnRoots if !self.wanted.roots.is_empty() => {
                (&self.wanted.roots, RecursiveMode::Recursive)
            }
            _ => (&self.wanted.shown, RecursiveMode::NonRecursive),
        };
        let with_mode = |folder: &PathBuf| (folder.clone(), mode);
        folders.iter().map(with_mode).collect()
    }

    /// Keeps the watches that are needed and no others. Returns whether any is new.
    fn update(&mut self) -> bool {
        let needed = self.needed();
        self.unwatch_where(|watch| !needed.contains(watch));

        let Some(watcher) = &mut self.watcher else {
            return false;
        };
        let mut has_new_watch = false;
        for watch in needed {
            let (folder, mode) = &watch;
            if !self.watched.contains(&watch) && watcher.watch(folder, *mode).is_ok() {
                self.watched.push(watch);
                has_new_watch = true;
            }
        }
        has_new_watch
    }

    /// A folder that is there and cannot be watched is not worth waking up for.
    fn awaits_missing_folder(&self) -> bool {
        self.needed()
            .iter()
            .filter(|watch| !self.watched.contains(watch))
            .any(|(folder, _)| matches!(folder.try_exists(), Ok(false)))
    }

    fn unwatch_where(&mut self, condition: impl Fn(&(PathBuf, RecursiveMode)) -> bool) {
        for (folder, _) in self.watched.extract_if(.., |watch| condition(watch)) {
            if let Some(watcher) = &mut self.watcher {
                _ = watcher.unwatch(&folder);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::*;

    /// Only a failing test waits this long.
    const PATIENCE: Duration = Duration::from_secs(60);

    fn folders_in(top: &Path) -> WatchedFolders {
        fs::create_dir_all(top.join("a/b")).unwrap();
        WatchedFolders {
            shown: vec![top.join("a"), top.join("a").join("b")],
            roots: vec![top.to_owned()],
        }
    }

    #[test]
    fn one_watch_on_the_root_holds_no_inner_folder_and_passes_on_only_what_is_shown() {
        let temporary = tempfile::tempdir().unwrap();
        let top = temporary.path().canonicalize().unwrap();
        let mut watches = Watches::new(Placement::OnRoots, mpsc::channel().0);
        watches.handle(Message::Watch(folders_in(&top)));
        watches.update();
        assert_eq!(watches.watched, [(top.clone(), RecursiveMode::Recursive)]);

        for (path, is_shown) in [
            ("a/b/c", true),
            ("a", true),
            ("a/b/c/d", false),
            ("z", false),
        ] {
            let notice = Message::Changed(vec![top.join(path)]);
            assert_eq!(watches.handle(notice), is_shown, "{path}");
        }
    }

    #[test]
    fn a_change_deep_in_what_is_shown_is_reported_and_the_folders_above_it_can_be_renamed() {
        let temporary = tempfile::tempdir().unwrap();
        let top = temporary.path().canonicalize().unwrap();
        let (sender, reports) = mpsc::channel();
        let watcher = FolderWatcher::start(Placement::OF_SYSTEM, move || _ = sender.send(()));
        watcher.watch(folders_in(&top));
        reports.recv_timeout(PATIENCE).expect("a new watch");

        // The app now reads the shown folders, and only so does Wine learn of them.
        for folder in ["a", "a/b"] {
            fs::read_dir(top.join(folder)).unwrap();
        }
        fs::write(top.join("a/b/new.txt"), "text").unwrap();
        reports.recv_timeout(PATIENCE).expect("a new file");
        fs::rename(top.join("a"), top.join("renamed")).unwrap();
    }
}
