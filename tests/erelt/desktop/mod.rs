//! These tests run the real window among the programs that a user's desktop is made of.

mod keyboards;
mod managed;
mod media_controls;
mod orca;
mod portal;
mod wayland;

use std::fs;

use crate::support::process::wait_for;
use crate::support::screen::VirtualScreen;

/// A session bus that starts no service by itself, so that a test has only those that it names.
const BUS_CONFIGURATION: &str = r#"<busconfig>
  <type>session</type>
  <listen>unix:runtime=yes</listen>
  <policy context="default">
    <allow own="*"/>
    <allow send_destination="*"/>
    <allow receive_sender="*"/>
  </policy>
</busconfig>"#;

/// A screen with a session bus, and with some files in `top`.
fn screen_with_bus(size: &str) -> VirtualScreen {
    let mut screen = VirtualScreen::new(size);
    screen.skip_first_hint();
    for name in ["letter.txt", "report.pdf", "taxes/2024.pdf"] {
        screen.folder.write(&format!("top/Documents/{name}"), name);
    }
    screen.folder.write("top/notes.txt", "notes");

    let configuration = screen.folder.write("bus.conf", BUS_CONFIGURATION);
    screen.start_service(&format!("dbus-daemon --config-file={configuration}"));
    wait_for_name(&screen, "org.freedesktop.DBus");
    screen
}

/// The same under a window manager.
fn managed_screen() -> VirtualScreen {
    let mut screen = screen_with_bus("1200x1000");
    screen.start_service("openbox");
    screen.wait_for_output("wmctrl -m", "Openbox");
    // Only an answer shows that it is handling requests, such as that for a window to be shown.
    screen.wait_for_output("xdotool set_num_desktops 2 get_num_desktops", "2");
    screen
}

/// Waits until a service is on the bus.
fn wait_for_name(screen: &VirtualScreen, name: &str) {
    let question = format!(
        "gdbus call --session --dest org.freedesktop.DBus --object-path /org/freedesktop/DBus \
         --method org.freedesktop.DBus.NameHasOwner {name}"
    );
    screen.wait_for_output(&question, "true");
}

/// What is typed as the name of a new folder shows on the disk.
fn wait_for_folder(screen: &VirtualScreen, name: &str) {
    let path = screen.folder.path(&format!("top/{name}"));
    wait_for(&format!("a folder {name}"), || fs::exists(&path).unwrap());
}

fn wait_for_setting(screen: &VirtualScreen, words: &str) {
    wait_for(&format!("the setting {words}"), || {
        let settings = screen.folder.text("home/settings.ron");
        settings.is_some_and(|settings| settings.contains(words))
    });
}

/// The left, the top, the width and the height of the inside of a window.
fn place_of(screen: &VirtualScreen, window: &str) -> [i32; 4] {
    let facts = screen.run(&format!("xwininfo -id {window}"));
    [
        "Absolute upper-left X:",
        "Absolute upper-left Y:",
        "Width:",
        "Height:",
    ]
    .map(|key| {
        let (_, rest) = facts.split_once(key).unwrap();
        rest.lines().next().unwrap().trim().parse().unwrap()
    })
}

/// The id of the app's window, once the window manager has given that the focus.
fn active_window(screen: &VirtualScreen) -> String {
    screen.wait_for_output("xdotool getactivewindow getwindowname", "erelt");
    screen.xdotool("getactivewindow").trim().to_owned()
}
