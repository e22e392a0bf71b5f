//! Writes settings and state on a thread of its own, since syncing a file can take a while.

use std::mem::discriminant;
use std::path::PathBuf;
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use winit::event_loop::EventLoopProxy;

use crate::app::{Change, Event, Memory};
use crate::music::Queue;
use crate::platform::home::Store;
use crate::source::{Playlist, Problem};
use crate::study::{Server, TimedRecord, append};

pub enum Record {
    Setting(Change),
    Memory(Memory),
    Queue(Queue),
    Playlist(Playlist),
    NoPlaylist(String),
    Log {
        file: PathBuf,
        record: TimedRecord,
        upload: Option<String>,
    },
}

impl Record {
    fn replaces(&self, earlier: &Self) -> bool {
        match (self, earlier) {
            (Self::Setting(later), Self::Setting(earlier)) => {
                discriminant(later) == discriminant(earlier)
            }
            (Self::Memory(_), Self::Memory(_)) | (Self::Queue(_), Self::Queue(_)) => true,
            _ => false,
        }
    }
}

pub struct LogWriter {
    records: Sender<Record>,
    thread: JoinHandle<()>,
}

impl LogWriter {
    pub fn start(mut store: Store, proxy: EventLoopProxy<Event>) -> Self {
        let (records, inbox) = mpsc::channel();
        Self {
            records,
            thread: thread::spawn(move || write_all(&inbox, &mut store, &proxy)),
        }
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
fn write_all(inbox: &Receiver<Record>, store: &mut Store, proxy: &EventLoopProxy<Event>) {
    let mut has_complained = false;
    while let Ok(first) = inbox.recv() {
        let records: Vec<Record> = std::iter::once(first).chain(inbox.try_iter()).collect();
        let due = records.iter().enumerate().filter(|&(index, record)| {
            !records[index + 1..]
                .iter()
                .any(|later| later.replaces(record))
        });
        let errors: Vec<_> = due
            .filter_map(|(_, record)| write(record, store).err())
            .collect();
        if let Some(error) = errors
            .into_iter()
            .next()
            .filter(|_| !std::mem::replace(&mut has_complained, true))
        {
            drop(proxy.send_event(Event::Say(format!(
                "Not everything could be saved: {}",
                Problem::from(error)
            ))));
        }
    }
}

fn write(record: &Record, store: &mut Store) -> std::io::Result<()> {
    match record {
        Record::Setting(change) => store.change_setting(change.clone()),
        Record::Memory(memory) => store.save_memory(memory),
        Record::Queue(queue) => store.save_queue(queue),
        Record::Playlist(playlist) => store.save_playlist(playlist),
        Record::NoPlaylist(name) => store.remove_playlist(name),
        Record::Log {
            file,
            record,
            upload,
        } => {
            append(file, record)?;
            let sent = upload.iter().try_for_each(|address| {
                Server::new(address, Duration::from_secs(20), None)?.send(file)
            });
            sent.inspect_err(|cause| log::error!("{cause}"))
                .map_err(std::io::Error::other)
        }
    }
}
