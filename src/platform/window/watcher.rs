//! Watches the shown folders, and says when one may have changed.

use std::path::PathBuf;
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread;
use std::time::Duration;

use notify::{Config, EventKindMask, RecommendedWatcher, RecursiveMode, Watcher as _};
use winit::event_loop::EventLoopProxy;

use crate::app::Event;

/// Changes come in bursts, and are reported no more often than this.
const PAUSE: Duration = Duration::from_millis(400);

enum Message {
    Watch(Vec<PathBuf>),
    Changed,
}

pub struct Watcher(Sender<Message>);

impl Watcher {
    pub fn start(proxy: EventLoopProxy<Event>) -> Self {
        let (sender, inbox) = mpsc::channel();
        let changes = sender.clone();
        thread::spawn(move || {
            // Reading a folder is no change, or each scan would set off the next.
            let config = Config::default().with_event_kinds(EventKindMask::CORE);
            let watcher = RecommendedWatcher::new(move |_| drop(changes.send(Message::Changed)), config);
            follow(watcher.inspect_err(|error| log::warn!("folders cannot be watched: {error}")).ok(), &inbox, &proxy);
        });
        Self(sender)
    }

    pub fn watch(&self, folders: Vec<PathBuf>) {
        drop(self.0.send(Message::Watch(folders)));
    }
}

/// A folder that has just come into view may have changed while nobody watched, so that counts too.
fn follow(mut watcher: Option<RecommendedWatcher>, inbox: &Receiver<Message>, proxy: &EventLoopProxy<Event>) {
    let mut watched: Vec<PathBuf> = Vec::new();
    while let Ok(first) = inbox.recv() {
        thread::sleep(PAUSE);
        let lists = std::iter::once(first).chain(inbox.try_iter()).filter_map(|message| match message {
            Message::Watch(folders) => Some(folders),
            Message::Changed => None,
        });
        if let Some((watcher, folders)) = watcher.as_mut().zip(lists.last()) {
            watched.iter().filter(|old| !folders.contains(old)).for_each(|old| drop(watcher.unwatch(old)));
            watched = folders
                .into_iter()
                .filter(|new| watched.contains(new) || watcher.watch(new, RecursiveMode::NonRecursive).is_ok())
                .collect();
        }
        if proxy.send_event(Event::DiskChanged).is_err() {
            return;
        }
    }
}
