//! Hears from the desktop portal whether the user wants dark colours. On Linux winit does not know.

use std::thread;

use winit::event_loop::EventLoopProxy;
use zbus::blocking::{Connection, Proxy};
use zbus::zvariant::OwnedValue;

use crate::app::Event;

const SERVICE: &str = "org.freedesktop.portal.Desktop";
const OBJECT: &str = "/org/freedesktop/portal/desktop";
const INTERFACE: &str = "org.freedesktop.portal.Settings";
const NAMESPACE: &str = "org.freedesktop.appearance";
const KEY: &str = "color-scheme";
/// The other values ask for light colours, or for nothing.
const PREFERS_DARK: u32 = 1;

/// Tells the app of the setting and of each change to it. Without a portal the app stays light.
pub fn follow_dark_mode(app: EventLoopProxy<Event>) {
    thread::spawn(move || {
        if let Err(error) = listen(&app) {
            log::debug!("the desktop portal tells of no dark mode: {error}");
        }
    });
}

fn listen(app: &EventLoopProxy<Event>) -> zbus::Result<()> {
    let bus = Connection::session()?;
    let settings = Proxy::new(&bus, SERVICE, OBJECT, INTERFACE)?;
    // This comes first, so that no change falls between the reading and the listening.
    let changes =
        settings.receive_signal_with_args("SettingChanged", &[(0, NAMESPACE), (1, KEY)])?;

    // `ReadOne` has replaced this call, but older portals lack it.
    let scheme: OwnedValue = settings.call("Read", &(NAMESPACE, KEY))?;
    _ = app.send_event(event_of(&scheme));

    for change in changes {
        let (_, _, scheme): (String, String, OwnedValue) = change.body().deserialize()?;
        let window_has_closed = app.send_event(event_of(&scheme)).is_err();
        if window_has_closed {
            break;
        }
    }
    Ok(())
}

fn event_of(scheme: &OwnedValue) -> Event {
    Event::SystemDark(scheme.downcast_ref::<u32>() == Ok(PREFERS_DARK))
}
