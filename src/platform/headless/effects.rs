//! Carries out what the app asks for when there is no window.
//!
//! A script starts no other program, and stores nothing but the log of a study that the command
//! line began.

use std::time::Duration;

use super::Headless;
use crate::app::{Effect, Event};
use crate::os::ShowPath;
use crate::platform::own_places;
use crate::study::append;

/// The most music that one wait plays, so that a wait of days does not decode for hours.
const LONGEST_PLAYBACK: Duration = Duration::from_secs(600);
/// How much music is decoded at a time.
const PLAYBACK_BLOCK: Duration = Duration::from_millis(100);

impl Headless {
    pub(super) fn carry_out_effects(&mut self) {
        for effect in self.app.take_effects() {
            self.carry_out(effect);
        }
        while let Some(answer) = self.scheduler.next_answer() {
            self.send(Event::Answer(answer));
        }
    }

    fn carry_out(&mut self, effect: Effect) {
        match effect {
            Effect::Work(job) => self.scheduler.add(job),
            Effect::Discard(garbage) => drop(garbage),
            Effect::Log { file, record, .. } => {
                if let Err(error) = append(&file, &record) {
                    log::error!("{}: {error}", file.shown());
                }
            }
            Effect::Chosen(leaf) => self.chosen_leaf = Some(leaf),
            Effect::Audio(command) => self.deck.apply(command),
            Effect::Resize(size) => self.send(Event::Resize(size)),
            Effect::Copy(text) => self.clipboard = text,
            Effect::Paste => self.send(Event::Text(self.clipboard.clone())),
            Effect::FindOwnPlaces => self.send(Event::OwnPlaces(own_places())),
            Effect::Pick(_)
            | Effect::BeginStudy { .. }
            | Effect::Request(_)
            | Effect::OpenLink(_)
            | Effect::Launch(_)
            | Effect::ShowInFileManager(_)
            | Effect::SaveScan { .. }
            | Effect::ShowAppSettings
            | Effect::SharePicture
            | Effect::SavePicture(_) => {
                self.send(Event::Say("Only the window does that".to_owned()));
            }
            Effect::SaveSetting(_)
            | Effect::SaveQueue(_)
            | Effect::SavePlaylist(_)
            | Effect::DeletePlaylist(_)
            | Effect::Remember(_)
            | Effect::Watch(_)
            | Effect::ReleaseSound
            | Effect::ShowPlayer(_)
            | Effect::ShowKeyboard
            | Effect::Tick
            | Effect::Leave
            | Effect::Quit => {}
        }
    }

    /// The music is decoded as it would be, and nobody hears it.
    pub(super) fn play_music(&mut self, time: Duration) {
        if !self.deck.is_playing() {
            return;
        }

        let mut remaining = time.min(LONGEST_PLAYBACK);
        while !remaining.is_zero() && self.deck.play(remaining.min(PLAYBACK_BLOCK)).is_some() {
            remaining = remaining.saturating_sub(PLAYBACK_BLOCK);
        }

        for event in self.deck.take_events() {
            self.send(Event::Heard(event));
        }
    }
}
