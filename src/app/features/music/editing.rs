//! Edits the queue and the playlists in the background.
//!
//! Each edit starts from the result of the one before, so they wait in line and none is lost or
//! overtaken, however late the answers come. Reading a playlist's file can take long, and has a
//! line of its own.

use std::collections::VecDeque;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::playlists::{PlaylistChange, PlaylistEdit, Playlists};
use super::queue::{IndexedQueue, QueueChange, QueueEdit};
use super::{Music, playback};
use crate::app::action::Page;
use crate::app::context::{Cx, ReadCx};
use crate::app::effect::Effect;
use crate::app::task::{Task, Update};
use crate::music::{DeckCommand, Queue};
use crate::os::ShowPath;
use crate::source::{MissingTrack, MusicLibrary, Playlist, Problem};
use crate::tree::counted;

const MOST_MISSING_LISTED: usize = 200;

#[derive(Default)]
pub struct Edits {
    /// The first stays here until its job has answered.
    waiting: VecDeque<Edit>,
    editing: Task<Edited>,
    files_waiting: VecDeque<PathBuf>,
    importing: Task<Result<Imported, ImportError>>,
}

#[derive(Clone)]
pub enum Edit {
    Queue(QueueEdit),
    Playlists(PlaylistEdit),
}

enum Edited {
    Queue(IndexedQueue, QueueChange),
    Playlists(Playlists, PlaylistChange),
}

struct Imported {
    playlist: Playlist,
    missing: Vec<MissingTrack>,
}

#[derive(Debug, thiserror::Error)]
#[error("{}: {problem}", path.shown())]
struct ImportError {
    path: PathBuf,
    problem: Problem,
}

impl Edits {
    pub fn push(&mut self, edit: Edit) {
        self.waiting.push_back(edit);
    }

    pub fn import(&mut self, path: PathBuf) {
        self.files_waiting.push_back(path);
    }

    fn go_on_importing(&mut self, cx: &mut Cx<'_>) {
        match self.importing.poll() {
            Some(Update::Done(Ok(imported))) => {
                self.push(Edit::Playlists(PlaylistEdit::Add(imported.playlist)));
                report_missing(&imported.missing, cx);
            }
            Some(Update::Done(Err(error))) => {
                cx.show(Page::alert(
                    "It cannot be imported",
                    vec![error.to_string()],
                ));
            }
            _ => {}
        }

        // The entries are looked for in the library, which may still be on its way.
        if self.importing.is_idle()
            && cx.read().workspace.has_finished_opening()
            && let Some(path) = self.files_waiting.pop_front()
        {
            let library = cx
                .read()
                .shown()
                .and_then(|shown| shown.info.library.clone());
            cx.spawn(self.importing.start("Reading the playlist", move |_| {
                read_playlist(&path, library.as_deref())
                    .map_err(|problem| ImportError { path, problem })
            }));
        }
    }
}

impl Music {
    /// Takes up the last run's queue, paused where it was. It comes before the event loop starts.
    pub(super) fn restore(&mut self, queue: Queue, playlists: Vec<Playlist>, cx: &mut Cx<'_>) {
        self.set_queue(IndexedQueue::new(queue), cx);
        self.set_playlists(Playlists::new(playlists), cx);

        let state = cx.read().memory().playback;
        playback::set_volume(state.volume, cx);
        if let Some((entry, played)) = state.place {
            self.cue(entry, played, cx);
        }
    }

    /// Acts on the edit that has ended, if one has, and starts the next.
    pub(super) fn go_on_editing(&mut self, cx: &mut Cx<'_>) {
        self.edits.go_on_importing(cx);
        if let Some(update) = self.edits.editing.poll() {
            self.edits.waiting.pop_front();
            if let Update::Done(edited) = update {
                self.take_result(edited, cx);
            }
        }

        if !self.edits.editing.is_running()
            && let Some(edit) = self.edits.waiting.front()
        {
            let activity = match edit {
                Edit::Queue(_) => "Changing the queue",
                Edit::Playlists(_) => "Changing the playlist",
            };
            let work = self.work_for(edit.clone(), cx.read());
            cx.spawn(self.edits.editing.start(activity, |_| work()));
        }
    }

    /// The process is about to end, or may be killed, and no answer would come in time to be saved.
    /// So what is left is done here, where no frame waits for it any more.
    pub(super) fn finish_editing(&mut self, cx: &mut Cx<'_>) {
        self.edits.editing.cancel();
        while let Some(edit) = self.edits.waiting.pop_front() {
            let work = self.work_for(edit, cx.read());
            self.take_result(work(), cx);
        }
    }

    /// An edit of things as they are now. It changes nothing by itself, so it may be done twice.
    fn work_for(&self, edit: Edit, cx: ReadCx<'_>) -> impl FnOnce() -> Edited + use<> {
        let queue = self.queue.clone();
        let current = playback::current_entry(cx);
        let mut playlists = Playlists::clone(&self.playlists);
        move || match edit {
            Edit::Queue(edit) => {
                let (queue, change) = queue.edited(edit, current);
                Edited::Queue(queue, change)
            }
            Edit::Playlists(edit) => {
                let change = playlists.edit(edit, queue.entries());
                Edited::Playlists(playlists, change)
            }
        }
    }

    fn take_result(&mut self, edited: Edited, cx: &mut Cx<'_>) {
        match edited {
            Edited::Queue(queue, change) => {
                cx.animate();
                cx.emit(Effect::SaveQueue(queue.queue().clone()));
                self.set_queue(queue, cx);
                self.follow_queue(change, cx);
            }
            Edited::Playlists(playlists, change) => {
                self.set_playlists(playlists, cx);
                save_and_tell(change, cx);
            }
        }
    }

    fn set_queue(&mut self, queue: IndexedQueue, cx: &mut Cx<'_>) {
        cx.emit(Effect::Audio(DeckCommand::Queue(queue.queue().clone())));
        cx.discard(std::mem::replace(&mut self.queue, Arc::new(queue)));
    }

    fn set_playlists(&mut self, playlists: Playlists, cx: &mut Cx<'_>) {
        cx.discard(std::mem::replace(&mut self.playlists, Arc::new(playlists)));
        cx.set_extension(self.playlists.clone());
    }
}

fn read_playlist(path: &Path, library: Option<&MusicLibrary>) -> Result<Imported, Problem> {
    let (playlist, missing) = Playlist::import(&std::path::absolute(path)?, library)?;
    Ok(Imported { playlist, missing })
}

fn report_missing(missing: &[MissingTrack], cx: &mut Cx<'_>) {
    if missing.is_empty() {
        return;
    }
    let entries = counted(missing.len(), "entry was", "entries were");
    let listed = missing.iter().take(MOST_MISSING_LISTED);
    let lines = listed.map(MissingTrack::to_string).collect();
    cx.show(Page::alert(format!("{entries} not found"), lines));
}

fn save_and_tell(change: PlaylistChange, cx: &mut Cx<'_>) {
    match change {
        PlaylistChange::Added(playlist) => {
            cx.say(format!("“{}” is under Playlists", playlist.name));
            cx.emit(Effect::SavePlaylist(playlist));
        }
        PlaylistChange::Appended(playlist, added) => {
            let tracks = counted(added, "track", "tracks");
            cx.say(format!("{tracks} added to “{}”", playlist.name));
            cx.emit(Effect::SavePlaylist(playlist));
        }
        PlaylistChange::Shortened(playlist) => cx.emit(Effect::SavePlaylist(playlist)),
        PlaylistChange::Deleted(name) => cx.emit(Effect::DeletePlaylist(name)),
        PlaylistChange::Nothing => {}
    }
}
