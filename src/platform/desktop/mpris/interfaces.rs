//! The two interfaces that MPRIS asks for. The names of their methods are its own.

use std::collections::HashMap;
use std::time::Instant;

use winit::event_loop::EventLoopProxy;
use zbus::object_server::SignalEmitter;
use zbus::zvariant::{ObjectPath, Value};
use zbus::{fdo, interface};

use super::metadata::{MICROSECONDS_PER_SECOND, Metadata, metadata, track_id};
use crate::app::{Event, PlayerStatus, RemoteCommand};
use crate::music::Repeat;

const NAME: &str = "erelt";
const NORMAL_RATE: f64 = 1.0;
const LOOP_STATUSES: [(Repeat, &str); 3] = [
    (Repeat::Off, "None"),
    (Repeat::All, "Playlist"),
    (Repeat::One, "Track"),
];

pub struct Application;

#[interface(name = "org.mpris.MediaPlayer2")]
impl Application {
    fn raise(&self) {}

    fn quit(&self) {}

    #[zbus(property)]
    fn can_raise(&self) -> bool {
        false
    }

    #[zbus(property)]
    fn can_quit(&self) -> bool {
        false
    }

    #[zbus(property)]
    fn has_track_list(&self) -> bool {
        false
    }

    #[zbus(property)]
    fn identity(&self) -> &str {
        NAME
    }

    #[zbus(property)]
    fn desktop_entry(&self) -> &str {
        NAME
    }

    #[zbus(property)]
    fn supported_uri_schemes(&self) -> Vec<String> {
        Vec::new()
    }

    #[zbus(property)]
    fn supported_mime_types(&self) -> Vec<String> {
        Vec::new()
    }
}

pub struct Player {
    pub app: EventLoopProxy<Event>,
    pub status: PlayerStatus,
    /// When the status came.
    pub since: Instant,
    pub art_url: Option<String>,
}

impl Player {
    /// Those that can change, but for the position.
    pub fn signalled_properties(&self) -> HashMap<&'static str, Value<'static>> {
        HashMap::from([
            ("PlaybackStatus", self.playback_status().into()),
            ("LoopStatus", self.loop_status().into()),
            ("Shuffle", self.shuffle().into()),
            ("Volume", self.volume().into()),
            ("Metadata", self.metadata().into()),
            ("CanGoNext", self.can_go_next().into()),
            ("CanGoPrevious", self.can_go_previous().into()),
            ("CanSeek", self.can_seek().into()),
        ])
    }

    /// In microseconds. The app tells of it only now and then.
    pub fn position_now(&self) -> i64 {
        let mut seconds = self.status.position.as_secs_f64();
        if self.status.is_playing {
            seconds += self.since.elapsed().as_secs_f64();
        }
        (seconds * MICROSECONDS_PER_SECOND) as i64
    }

    fn ask(&self, command: RemoteCommand) {
        _ = self.app.send_event(Event::Remote(command));
    }
}

// A setter only asks the app, so the change is signalled once the app's new status has come.
#[interface(name = "org.mpris.MediaPlayer2.Player")]
impl Player {
    fn play(&self) {
        self.ask(RemoteCommand::Play);
    }

    fn pause(&self) {
        self.ask(RemoteCommand::Pause);
    }

    fn play_pause(&self) {
        self.ask(RemoteCommand::Toggle);
    }

    fn stop(&self) {
        self.ask(RemoteCommand::Stop);
    }

    fn previous(&self) {
        self.ask(RemoteCommand::Previous);
    }

    fn next(&self) {
        if self.can_go_next() {
            self.ask(RemoteCommand::Next);
        }
    }

    fn seek(&self, offset: i64) {
        self.ask(RemoteCommand::SeekBy(
            offset as f64 / MICROSECONDS_PER_SECOND,
        ));
    }

    fn set_position(&self, track: ObjectPath<'_>, position: i64) {
        if let Some(entry) = &self.status.entry
            && track.as_str() == track_id(entry.id)
        {
            let seconds = position as f64 / MICROSECONDS_PER_SECOND;
            self.ask(RemoteCommand::SeekTo(entry.id, seconds));
        }
    }

    fn open_uri(&self, uri: &str) -> fdo::Result<()> {
        Err(fdo::Error::NotSupported(format!(
            "{uri} cannot be opened from outside"
        )))
    }

    #[zbus(signal)]
    async fn seeked(emitter: &SignalEmitter<'_>, position: i64) -> zbus::Result<()>;

    #[zbus(property)]
    fn playback_status(&self) -> &'static str {
        if self.status.is_playing {
            "Playing"
        } else if self.status.position.is_zero() {
            "Stopped"
        } else {
            "Paused"
        }
    }

    #[zbus(property(emits_changed_signal = "false"))]
    fn loop_status(&self) -> &'static str {
        let mut statuses = LOOP_STATUSES.into_iter();
        let current = statuses.find(|&(repeat, _)| repeat == self.status.repeat);
        current.map_or("None", |(_, name)| name)
    }

    #[zbus(property)]
    fn set_loop_status(&self, wanted: &str) {
        if let Some((repeat, _)) = LOOP_STATUSES.into_iter().find(|&(_, name)| name == wanted) {
            self.ask(RemoteCommand::Repeat(repeat));
        }
    }

    #[zbus(property(emits_changed_signal = "false"))]
    fn shuffle(&self) -> bool {
        self.status.is_shuffled
    }

    #[zbus(property)]
    fn set_shuffle(&self, is_wanted: bool) {
        self.ask(RemoteCommand::Shuffle(is_wanted));
    }

    #[zbus(property(emits_changed_signal = "false"))]
    fn volume(&self) -> f64 {
        self.status.volume.into()
    }

    #[zbus(property)]
    fn set_volume(&self, volume: f64) {
        self.ask(RemoteCommand::Volume(volume as f32));
    }

    #[zbus(property(emits_changed_signal = "false"))]
    fn position(&self) -> i64 {
        self.position_now()
    }

    #[zbus(property)]
    fn metadata(&self) -> Metadata {
        metadata(self.status.entry.as_ref(), self.art_url.as_deref())
    }

    #[zbus(property)]
    fn rate(&self) -> f64 {
        NORMAL_RATE
    }

    #[zbus(property)]
    fn minimum_rate(&self) -> f64 {
        NORMAL_RATE
    }

    #[zbus(property)]
    fn maximum_rate(&self) -> f64 {
        NORMAL_RATE
    }

    #[zbus(property)]
    fn can_go_next(&self) -> bool {
        self.status.has_next
    }

    #[zbus(property)]
    fn can_go_previous(&self) -> bool {
        self.status.entry.is_some()
    }

    #[zbus(property)]
    fn can_seek(&self) -> bool {
        self.status.entry.is_some()
    }

    #[zbus(property)]
    fn can_play(&self) -> bool {
        true
    }

    #[zbus(property)]
    fn can_pause(&self) -> bool {
        true
    }

    #[zbus(property(emits_changed_signal = "const"))]
    fn can_control(&self) -> bool {
        true
    }
}
