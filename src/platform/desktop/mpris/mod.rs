//! Offers the player on the session bus as MPRIS 2, through which a desktop's media keys, its panel
//! and `playerctl` reach it whichever window has the focus.
//!
//! A thread of its own holds the connection, so that a slow bus never holds up the window.

mod art;
mod interfaces;
mod metadata;

use std::collections::HashMap;
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread;
use std::time::Instant;

use winit::event_loop::EventLoopProxy;
use zbus::blocking::Connection;
use zbus::blocking::connection::Builder;
use zbus::fdo::RequestNameFlags;
use zbus::zvariant::Value;

use crate::app::{Event, PlayerStatus};
use art::Art;
use interfaces::{Application, Player};

const BUS_NAME: &str = "org.mpris.MediaPlayer2.erelt";
const OBJECT: &str = "/org/mpris/MediaPlayer2";
const PLAYER_INTERFACE: &str = "org.mpris.MediaPlayer2.Player";
const PROPERTIES_INTERFACE: &str = "org.freedesktop.DBus.Properties";
/// A signal goes to all who listen.
const EVERYONE: Option<&str> = None;

/// The player leaves the bus when this is dropped.
pub struct MediaControls {
    statuses: Sender<Option<PlayerStatus>>,
    /// It lies here, as the thread may not get to remove it before the process ends.
    _art_folder: Option<tempfile::TempDir>,
}

impl MediaControls {
    pub fn start(app: EventLoopProxy<Event>) -> Self {
        let (statuses, receiver) = mpsc::channel();
        let art_folder = art::make_folder();
        let art = Art::new(art_folder.as_ref().map(|folder| folder.path().to_owned()));
        thread::spawn(move || {
            if let Err(error) = serve(&receiver, art, &app) {
                log::debug!("the desktop's media controls cannot be reached: {error}");
            }
        });
        Self {
            statuses,
            _art_folder: art_folder,
        }
    }

    /// Without a bus, nobody listens.
    pub fn show(&self, status: Option<PlayerStatus>) {
        _ = self.statuses.send(status);
    }
}

fn serve(
    statuses: &Receiver<Option<PlayerStatus>>,
    mut art: Art,
    app: &EventLoopProxy<Event>,
) -> zbus::Result<()> {
    let mut bus = None;
    for status in statuses {
        let Some(status) = statuses.try_iter().last().unwrap_or(status) else {
            if let Some(bus) = bus.take() {
                Connection::close(bus)?;
            }
            continue;
        };
        let player = Player {
            app: app.clone(),
            art_url: art.url_of(status.cover.as_ref()),
            status,
            since: Instant::now(),
        };
        match &bus {
            Some(bus) => update(bus, player)?,
            None => bus = Some(connect(player)?),
        }
    }
    bus.map_or(Ok(()), Connection::close)
}

fn connect(player: Player) -> zbus::Result<Connection> {
    let bus = Builder::session()?
        .serve_at(OBJECT, Application)?
        .serve_at(OBJECT, player)?
        .build()?;
    let at_once = RequestNameFlags::DoNotQueue.into();
    // A second window has a name of its own.
    if bus.request_name_with_flags(BUS_NAME, at_once).is_err() {
        let own_name = format!("{BUS_NAME}.instance{}", std::process::id());
        bus.request_name_with_flags(own_name, at_once)?;
    }
    Ok(bus)
}

/// Listeners hear of each property that has changed, but of the position only if it has jumped.
fn update(bus: &Connection, new: Player) -> zbus::Result<()> {
    let served = bus.object_server().interface::<_, Player>(OBJECT)?;
    let mut changed: HashMap<&str, Value<'_>> = new.signalled_properties();
    let position = new.position_now();
    let cue = new.status.cue;
    let old = std::mem::replace(&mut *served.get_mut(), new);

    let before = old.signalled_properties();
    changed.retain(|name, value| before.get(name) != Some(value));
    if !changed.is_empty() {
        let invalidated: &[&str] = &[];
        let news = (PLAYER_INTERFACE, changed, invalidated);
        bus.emit_signal(
            EVERYONE,
            OBJECT,
            PROPERTIES_INTERFACE,
            "PropertiesChanged",
            &news,
        )?;
    }
    if cue != old.status.cue {
        bus.emit_signal(EVERYONE, OBJECT, PLAYER_INTERFACE, "Seeked", &position)?;
    }
    Ok(())
}
