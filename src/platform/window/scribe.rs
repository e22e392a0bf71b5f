//! Writes settings and state on a thread of its own, since syncing a file can take a while.

use std::mem::discriminant;
use std::path::PathBuf;
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use winit::event_loop::EventLoopProxy;

use crate::app::{Event, Memory, Settings};
use crate::music::Queue;
use crate::platform::Home;
use crate::source::{Playlist, Problem};
use crate::study::{Server, Stamped, append};

pub enum Record {
    Settings(Settings),
    Memory(Memory),
    Queue(Queue),
    Playlist(Playlist),
    NoPlaylist(String),
    Log { file: PathBuf, record: Stamped, upload: Option<String> },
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

/// Of the records that have piled up, one that a later one replaces is not written.
fn write_all(inbox: &Receiver<Record>, home: &Home, proxy: &EventLoopProxy<Event>) {
    let mut has_complained = false;
    while let Ok(first) = inbox.recv() {
        let records: Vec<Record> = std::iter::once(first).chain(inbox.try_iter()).collect();
        let is_replaced = |index: usize| {
            let is_whole = matches!(records[index], Record::Settings(_) | Record::Memory(_) | Record::Queue(_));
            is_whole && records[index + 1..].iter().any(|later| discriminant(later) == discriminant(&records[index]))
        };
        let due = records.iter().enumerate().filter(|&(index, _)| !is_replaced(index));
        let errors: Vec<_> = due.filter_map(|(_, record)| write(record, home).err()).collect();
        if let Some(error) = errors.into_iter().next().filter(|_| !std::mem::replace(&mut has_complained, true)) {
            drop(proxy.send_event(Event::Say(format!("Not everything could be saved: {}", Problem::from(error)))));
        }
    }
}

fn write(record: &Record, home: &Home) -> std::io::Result<()> {
    match record {
        Record::Settings(settings) => home.save_settings(settings),
        Record::Memory(memory) => home.save_memory(memory),
        Record::Queue(queue) => home.save_queue(queue),
        Record::Playlist(playlist) => home.save_playlist(playlist),
        Record::NoPlaylist(name) => home.remove_playlist(name),
        Record::Log { file, record, upload } => {
            append(file, record)?;
            let sent =
                upload.iter().try_for_each(|address| Server::new(address, Duration::from_secs(20), None)?.send(file));
            sent.inspect_err(|cause| log::error!("{cause}")).map_err(std::io::Error::other)
        }
    }
}
