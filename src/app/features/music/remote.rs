//! Keeps the system's media controls up to date, and obeys them.

use super::editing::Edit;
use super::queue::QueueEdit;
use super::{Music, playback};
use crate::app::context::{Cx, ReadCx};
use crate::app::effect::Effect;
use crate::app::remote::{PlayerStatus, RemoteCommand, SameImage};

impl Music {
    pub(super) fn tell_system(&mut self, cx: &mut Cx<'_>) {
        let status = self.status(cx.read());
        if status != self.told_status {
            self.told_status.clone_from(&status);
            cx.emit(Effect::ShowPlayer(status));
        }
    }

    /// Without a queue there is no player, so that the media keys stay with other programs.
    fn status(&self, cx: ReadCx<'_>) -> Option<PlayerStatus> {
        let queue = self.queue.queue();
        if queue.entries.is_empty() || cx.environment.is_kiosk() {
            return None;
        }
        let entry = self
            .current_position(cx)
            .map(|position| &queue.entries[position]);
        Some(PlayerStatus {
            entry: entry.cloned(),
            cover: self.cover.image().cloned().map(SameImage),
            is_playing: self.is_playing,
            position: playback::played(cx),
            cue: self.serial,
            has_next: self.next_entry(cx).is_some(),
            repeat: queue.repeat,
            is_shuffled: queue.is_shuffled,
            volume: cx.memory().playback.volume,
        })
    }

    pub(super) fn obey(&mut self, command: RemoteCommand, cx: &mut Cx<'_>) {
        let length = self
            .current_track(cx.read())
            .map_or(0.0, |track| track.seconds);
        match command {
            RemoteCommand::Play if self.is_playing => {}
            RemoteCommand::Play | RemoteCommand::Toggle => self.toggle(cx),
            RemoteCommand::Pause => self.set_playing(false, cx),
            RemoteCommand::Stop => {
                self.set_playing(false, cx);
                self.seek_to(0.0, cx);
            }
            RemoteCommand::Previous => self.previous(cx),
            RemoteCommand::Next => self.next(cx),
            RemoteCommand::SeekBy(seconds) => {
                let goal = playback::played(cx.read()).as_secs_f64() + seconds;
                if goal > length {
                    self.next(cx);
                } else {
                    self.seek_to(goal, cx);
                }
            }
            RemoteCommand::SeekTo(entry, seconds) => {
                let is_current = playback::current_entry(cx.read()) == Some(entry);
                if is_current && (0.0..=length).contains(&seconds) {
                    self.seek_to(seconds, cx);
                }
            }
            RemoteCommand::Volume(volume) => {
                playback::set_volume(volume, cx);
                cx.save_memory();
            }
            RemoteCommand::Repeat(repeat) => {
                self.edits.push(Edit::Queue(QueueEdit::SetRepeat(repeat)));
            }
            RemoteCommand::Shuffle(is_wanted) => {
                self.edits
                    .push(Edit::Queue(QueueEdit::SetShuffle(is_wanted)));
            }
        }
    }
}
