//! Watches the shown folders, and says when one may have changed.
//!
//! A watch belongs to a folder and not to its path. So when a folder is removed or renamed its watch
//! is dropped, and whatever next has that path gets a new one.

use std::path::PathBuf;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::thread;
use std::time::Duration;

use notify::event::ModifyKind;
use notify::{Config, EventKind, EventKindMask, RecommendedWatcher, RecursiveMode, Watcher as _};
use winit::event_loop::EventLoopProxy;

use crate::app::Event;

/// Changes come in bursts, and are reported no more often than this.
const PAUSE: Duration = Duration::from_millis(400);
/// Nothing tells of the return of the topmost folder, so a missing one is looked for this often.
const RETRY: Duration = Duration::from_secs(1);

enum Message {
    Watch(Vec<PathBuf>),
    Changed,
    /// These paths have lost what they had.
    Vacated(Vec<PathBuf>),
    /// Notices were lost, and they may have been of anything.
    Overflowed,
}

pub struct Watcher(Sender<Message>);

struct Watches {
    watcher: Option<RecommendedWatcher>,
    wanted: Vec<PathBuf>,
    watched: Vec<PathBuf>,
}

impl Watcher {
    pub fn start(proxy: EventLoopProxy<Event>) -> Self {
        let (sender, inbox) = mpsc::channel();
        let changes = sender.clone();
        thread::spawn(move || {
            // Reading a folder is no change, or each scan would set off the next.
            let config = Config::default().with_event_kinds(EventKindMask::CORE);
            let watcher = RecommendedWatcher::new(
                move |notice| drop(changes.send(Message::of(notice))),
                config,
            );
            let watcher = watcher
                .inspect_err(|error| log::warn!("folders cannot be watched: {error}"))
                .ok();
            follow(
                Watches {
                    watcher,
                    wanted: Vec::new(),
                    watched: Vec::new(),
                },
                &inbox,
                &proxy,
            );
        });
        Self(sender)
    }

    pub fn watch(&self, folders: Vec<PathBuf>) {
        drop(self.0.send(Message::Watch(folders)));
    }
}

impl Message {
    fn of(notice: notify::Result<notify::Event>) -> Self {
        match notice {
            Ok(event) if event.need_rescan() => Self::Overflowed,
            Ok(event)
                if matches!(
                    event.kind,
                    EventKind::Remove(_) | EventKind::Modify(ModifyKind::Name(_))
                ) =>
            {
                Self::Vacated(event.paths)
            }
            _ => Self::Changed,
        }
    }
}

/// A folder that has just got a watch may have changed while it had none, so that counts too.
fn follow(mut watches: Watches, inbox: &Receiver<Message>, proxy: &EventLoopProxy<Event>) {
    loop {
        let patience = if watches.misses_a_folder() {
            RETRY
        } else {
            Duration::MAX
        };
        let has_news = match inbox.recv_timeout(patience) {
            Ok(first) => {
                thread::sleep(PAUSE);
                for message in std::iter::once(first).chain(inbox.try_iter()) {
                    watches.hear(message);
                }
                true
            }
            Err(RecvTimeoutError::Timeout) => false,
            Err(RecvTimeoutError::Disconnected) => return,
        };
        let has_new_watch = watches.renew();
        if (has_news || has_new_watch) && proxy.send_event(Event::DiskChanged).is_err() {
            return;
        }
    }
}

impl Watches {
    fn hear(&mut self, message: Message) {
        match message {
            Message::Watch(folders) => self.wanted = folders,
            Message::Changed => {}
            Message::Vacated(paths) => {
                self.drop_where(|folder| paths.iter().any(|path| folder.starts_with(path)));
            }
            Message::Overflowed => self.drop_where(|_| true),
        }
    }

    /// Watches the wanted folders and no others. Returns whether any watch is new.
    fn renew(&mut self) -> bool {
        let wanted = self.wanted.clone();
        self.drop_where(|folder| !wanted.contains(folder));
        let Some(watcher) = &mut self.watcher else {
            return false;
        };
        let before = self.watched.len();
        for folder in wanted {
            if !self.watched.contains(&folder)
                && watcher.watch(&folder, RecursiveMode::NonRecursive).is_ok()
            {
                self.watched.push(folder);
            }
        }
        self.watched.len() > before
    }

    /// A folder that is there and cannot be watched is not worth waking up for.
    fn misses_a_folder(&self) -> bool {
        let mut unwatched = self
            .wanted
            .iter()
            .filter(|folder| !self.watched.contains(folder));
        unwatched.any(|folder| matches!(folder.try_exists(), Ok(false)))
    }

    fn drop_where(&mut self, is_dropped: impl Fn(&PathBuf) -> bool) {
        for folder in self.watched.extract_if(.., |folder| is_dropped(folder)) {
            if let Some(watcher) = &mut self.watcher {
                _ = watcher.unwatch(&folder);
            }
        }
    }
}
