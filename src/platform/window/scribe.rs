//! Writes settings and state on a thread of its own, since syncing a file can take a while.

use std::sync::mpsc::{self, Receiver, Sender};
use std::thread::{self, JoinHandle};

use winit::event_loop::EventLoopProxy;

use crate::app::{Event, Memory, Settings};
use crate::platform::Home;
use crate::source::Problem;

pub enum Record {
    Settings(Settings),
    Memory(Memory),
}

pub struct Scribe {
    records: Sender<Record>,
    thread: JoinHandle<()>,
}

impl Scribe {
    pub fn start(home: Home, proxy: EventLoopProxy<Event>) -> Self {
        let (records, inbox) = mpsc::channel();
        Self { records, thread: thread::spawn(move || write_all(&inbox, &home, &proxy)) }
    }

    pub fn write(&self, record: Record) {
        drop(self.records.send(record));
    }

    /// Waits until everything is written.
    pub fn finish(self) {
        drop(self.records);
        drop(self.thread.join());
    }
}

/// Of the records that have piled up, only the last of each kind is written.
fn write_all(inbox: &Receiver<Record>, home: &Home, proxy: &EventLoopProxy<Event>) {
    let mut has_complained = false;
    while let Ok(first) = inbox.recv() {
        let (mut settings, mut memory) = (None, None);
        for record in std::iter::once(first).chain(inbox.try_iter()) {
            match record {
                Record::Settings(newer) => settings = Some(newer),
                Record::Memory(newer) => memory = Some(newer),
            }
        }
        let results = [settings.map(|it| home.save_settings(&it)), memory.map(|it| home.save_memory(&it))];
        if let Some(error) = results.into_iter().flatten().find_map(Result::err).filter(|_| !has_complained) {
            has_complained = true;
            drop(
                proxy.send_event(Event::Say(format!("Settings and places cannot be saved: {}", Problem::from(error)))),
            );
        }
    }
}
