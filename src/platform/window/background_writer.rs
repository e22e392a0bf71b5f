//! Writes settings, state, playlists and study logs on a thread of its own, since syncing a file
//! can take a while.

use std::error::Error;
use std::io;
use std::mem::discriminant;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use winit::event_loop::EventLoopProxy;

use crate::app::{Change, Event, Memory};
use crate::music::Queue;
use crate::platform::storage::StorageWriter;
use crate::source::{Playlist, Problem};
use crate::study::{Server, TimedRecord, append};

/// How long each attempt to send a study's log may take.
const UPLOAD_TIMEOUT: Duration = Duration::from_secs(20);

pub enum WriteRequest {
    Setting(Change),
    Memory(Memory),
    Queue(Arc<Queue>),
    Playlist(Arc<Playlist>),
    RemovePlaylist(String),
    StudyLog {
        file: PathBuf,
        record: TimedRecord,
        /// The address to send the log to afterwards.
        upload: Option<String>,
    },
    /// Says when all earlier requests have been carried out.
    Confirm(Sender<()>),
}

impl WriteRequest {
    /// Whether this overwrites all that the earlier one would write.
    fn supersedes(&self, earlier: &Self) -> bool {
        match (self, earlier) {
            (Self::Setting(later), Self::Setting(earlier)) => {
                discriminant(later) == discriminant(earlier)
            }
            (Self::Memory(_), Self::Memory(_)) | (Self::Queue(_), Self::Queue(_)) => true,
            _ => false,
        }
    }
}

pub struct BackgroundWriter {
    requests: Sender<WriteRequest>,
    thread: JoinHandle<()>,
}

impl BackgroundWriter {
    pub fn start(mut writer: StorageWriter, proxy: EventLoopProxy<Event>) -> Self {
        let (requests, inbox) = mpsc::channel();
        let thread = thread::spawn(move || serve(&inbox, &mut writer, &proxy));
        Self { requests, thread }
    }

    pub fn write(&self, request: WriteRequest) {
        _ = self.requests.send(request);
    }

    /// Waits until everything is written.
    pub fn finish(self) {
        drop(self.requests);
        _ = self.thread.join();
    }
}

/// Writes until the sender is dropped. The user hears of the first failure only, as a full disk
/// would fail every write.
fn serve(
    inbox: &Receiver<WriteRequest>,
    writer: &mut StorageWriter,
    proxy: &EventLoopProxy<Event>,
) {
    let mut has_reported_failure = false;
    for first in inbox {
        let mut batch = vec![first];
        batch.extend(inbox.try_iter());

        let outcome = write_batch(&batch, writer);
        if let Err(error) = outcome
            && !has_reported_failure
        {
            has_reported_failure = true;
            let message = format!("Not everything could be saved: {}", Problem::from(error));
            _ = proxy.send_event(Event::Say(message));
        }
    }
}

/// Tries every request that no later one supersedes, and returns the first error.
fn write_batch(batch: &[WriteRequest], writer: &mut StorageWriter) -> io::Result<()> {
    let mut outcome = Ok(());
    for (index, request) in batch.iter().enumerate() {
        let later_requests = &batch[index + 1..];
        let mut unconfirmed = later_requests
            .iter()
            .take_while(|later| !matches!(later, WriteRequest::Confirm(_)));
        if unconfirmed.any(|later| later.supersedes(request)) {
            continue;
        }
        let written = write(request, writer);
        outcome = outcome.and(written);
    }
    outcome
}

fn write(request: &WriteRequest, writer: &mut StorageWriter) -> io::Result<()> {
    match request {
        WriteRequest::Setting(change) => writer.change_setting(change.clone()),
        WriteRequest::Memory(memory) => writer.save_memory(memory),
        WriteRequest::Queue(queue) => writer.save_queue(queue),
        WriteRequest::Playlist(playlist) => writer.save_playlist(playlist),
        WriteRequest::RemovePlaylist(name) => writer.remove_playlist(name),
        WriteRequest::StudyLog {
            file,
            record,
            upload,
        } => {
            append(file, record)?;
            if let Some(address) = upload {
                upload_log(file, address)?;
            }
            Ok(())
        }
        WriteRequest::Confirm(waiting) => {
            _ = waiting.send(());
            Ok(())
        }
    }
}

fn upload_log(file: &Path, address: &str) -> io::Result<()> {
    let server = Server::new(address, UPLOAD_TIMEOUT, None).map_err(log_upload_error)?;
    server.send(file).map_err(log_upload_error)
}

fn log_upload_error(error: impl Into<Box<dyn Error + Send + Sync>>) -> io::Error {
    let error = io::Error::other(error);
    log::error!("{error}");
    error
}
