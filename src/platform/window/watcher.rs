//! Watches the shown folders, and says when one may have changed.
//!
//! A watch belongs to a folder and not to its path. So when a folder is removed or renamed its
//! watch is dropped, and whatever next has that path gets a new one.

use std::path::PathBuf;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::thread;
use std::time::Duration;

use notify::event::ModifyKind;
use notify::{Config, EventKind, EventKindMask, RecommendedWatcher, RecursiveMode, Watcher};
use winit::event_loop::EventLoopProxy;

use crate::app::Event;

/// Changes come in bursts, and are reported no more often than this.
const DEBOUNCE_TIME: Duration = Duration::from_millis(400);
/// Nothing tells of the return of the topmost folder, so a missing one is looked for this often.
const RETRY_INTERVAL: Duration = Duration::from_secs(1);

/// The handle of the thread that watches.
pub struct FolderWatcher {
    messages: Sender<Message>,
}

/// What that thread hears, from the app and from the system.
enum Message {
    /// The app wants these folders watched, and no others.
    Watch(Vec<PathBuf>),
    Changed,
    /// What was at these paths may be there no longer.
    RemovedOrRenamed(Vec<PathBuf>),
    /// Notices were lost, and they may have been of anything.
    Overflowed,
}

struct Watches {
    /// There is none if the system refused to watch.
    watcher: Option<RecommendedWatcher>,
    wanted: Vec<PathBuf>,
    watched: Vec<PathBuf>,
}

impl FolderWatcher {
    pub fn start(proxy: EventLoopProxy<Event>) -> Self {
        let (messages, inbox) = mpsc::channel();
        let notices = messages.clone();
        thread::spawn(move || report_changes(Watches::new(notices), &inbox, &proxy));
        Self { messages }
    }

    pub fn watch(&self, folders: Vec<PathBuf>) {
        _ = self.messages.send(Message::Watch(folders));
    }
}

impl Message {
    fn from_notice(notice: notify::Result<notify::Event>) -> Self {
        let Ok(event) = notice else {
            return Self::Changed;
        };
        if event.need_rescan() {
            return Self::Overflowed;
        }
        match event.kind {
            EventKind::Remove(_) | EventKind::Modify(ModifyKind::Name(_)) => {
                Self::RemovedOrRenamed(event.paths)
            }
            _ => Self::Changed,
        }
    }
}

fn report_changes(mut watches: Watches, inbox: &Receiver<Message>, proxy: &EventLoopProxy<Event>) {
    loop {
        let timeout = if watches.awaits_missing_folder() {
            RETRY_INTERVAL
        } else {
            Duration::MAX
        };
        let had_messages = match inbox.recv_timeout(timeout) {
            Ok(first) => {
                thread::sleep(DEBOUNCE_TIME);
                watches.handle(first);
                for message in inbox.try_iter() {
                    watches.handle(message);
                }
                true
            }
            Err(RecvTimeoutError::Timeout) => false,
            Err(RecvTimeoutError::Disconnected) => return,
        };

        // A folder that has just got a watch may have changed while it had none.
        let has_new_watch = watches.update();
        if had_messages || has_new_watch {
            let window_has_closed = proxy.send_event(Event::DiskChanged).is_err();
            if window_has_closed {
                return;
            }
        }
    }
}

impl Watches {
    fn new(notices: Sender<Message>) -> Self {
        // Reading a folder is no change, or each scan would set off the next.
        let config = Config::default().with_event_kinds(EventKindMask::CORE);
        let forward = move |notice| _ = notices.send(Message::from_notice(notice));
        let watcher = RecommendedWatcher::new(forward, config)
            .inspect_err(|error| log::warn!("folders cannot be watched: {error}"))
            .ok();

        Self {
            watcher,
            wanted: Vec::new(),
            watched: Vec::new(),
        }
    }

    fn handle(&mut self, message: Message) {
        match message {
            Message::Watch(folders) => self.wanted = folders,
            Message::Changed => {}
            Message::RemovedOrRenamed(paths) => {
                self.unwatch_where(|folder| paths.iter().any(|path| folder.starts_with(path)));
            }
            Message::Overflowed => self.unwatch_where(|_| true),
        }
    }

    /// Watches the wanted folders and no others. Returns whether any watch is new.
    fn update(&mut self) -> bool {
        let wanted = self.wanted.clone();
        self.unwatch_where(|folder| !wanted.contains(folder));

        let Some(watcher) = &mut self.watcher else {
            return false;
        };
        let mut has_new_watch = false;
        for folder in wanted {
            if self.watched.contains(&folder) {
                continue;
            }
            if watcher.watch(&folder, RecursiveMode::NonRecursive).is_ok() {
                self.watched.push(folder);
                has_new_watch = true;
            }
        }
        has_new_watch
    }

    /// A folder that is there and cannot be watched is not worth waking up for.
    fn awaits_missing_folder(&self) -> bool {
        self.wanted
            .iter()
            .filter(|folder| !self.watched.contains(folder))
            .any(|folder| matches!(folder.try_exists(), Ok(false)))
    }

    fn unwatch_where(&mut self, condition: impl Fn(&PathBuf) -> bool) {
        for folder in self.watched.extract_if(.., |folder| condition(folder)) {
            if let Some(watcher) = &mut self.watcher {
                _ = watcher.unwatch(&folder);
            }
        }
    }
}
