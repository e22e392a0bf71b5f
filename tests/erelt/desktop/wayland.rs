//! The window under Weston at scale 2. Weston itself is a window of the X server, from which it gets
//! its keys and its mouse.

use std::fs;
use std::process::Stdio;

use super::{screen_with_bus, wait_for_folder};
use crate::support::process::wait_for;
use crate::support::screen::VirtualScreen;

const SOCKET: &str = "wayland-test";

/// Its output is 600 × 700 points, and leaves a strip of the screen free at the right.
fn start_weston() -> VirtualScreen {
    let mut screen = screen_with_bus("1300x1400");
    screen.folder.write(
        "config/weston.ini",
        "[shell]\npanel-position=none\nstartup-animation=none\n[input-method]\npath=\n",
    );
    screen.start_service(&format!(
        "weston --backend=x11-backend.so --width=600 --height=700 --scale=2 --socket={SOCKET}"
    ));
    let socket = screen.folder.path(&format!("run/{SOCKET}"));
    wait_for("Weston", || fs::exists(&socket).unwrap());
    screen.xdotool("search --sync --onlyvisible --class weston windowfocus --sync");
    screen.set_variable("WAYLAND_DISPLAY", SOCKET);
    screen
}

/// Waits until the app has had the keyboard so many times. It logs all that Weston tells it.
fn wait_for_keyboard(screen: &VirtualScreen, times: usize) {
    wait_for("the keyboard", || {
        let is_entry = |line: &&str| line.contains("wl_keyboard") && line.contains(".enter(");
        // The window and its clipboard each hear of it.
        screen.log().lines().filter(is_entry).count() >= 2 * times
    });
}

#[test]
fn at_scale_two_the_window_has_its_size_and_id_and_is_sharp() {
    let mut screen = start_weston();
    let arguments = ["sample:music", "--device", "small-phone"];
    screen.launch(&arguments, &[("WAYLAND_DEBUG", "1")]);
    wait_for_keyboard(&screen, 1);

    assert!(screen.log().contains(r#"set_app_id("erelt")"#));
    // The geometry includes the title bar.
    let log = screen.log();
    let mut geometries = log
        .lines()
        .filter(|line| line.contains("set_window_geometry"));
    assert!(geometries.clone().count() > 0);
    assert!(
        geometries.all(|line| line.ends_with(", 320, 603)")),
        "{log}"
    );

    screen.act("key super+shift+f");
    // Weston learns where the pointer is only when that enters its window. In the corner, the
    // pointer hides nothing.
    screen.xdotool("mousemove 1250 1399 mousemove 1199 1399");
    let whole = ["sample:music", "--size", "600x700", "--scale", "2"];
    screen.wait_for_picture(&whole, "");
    screen.xdotool("mousemove 40 800 click 1");
    screen.wait_for_saved_place("path: [\"");
    screen.quit();
}

#[test]
fn the_clipboard_is_waylands_in_both_directions() {
    let mut screen = start_weston();
    let top = screen.folder.path("top");
    screen.launch(&[&top], &[("WAYLAND_DEBUG", "1"), ("DISPLAY", "")]);
    wait_for_keyboard(&screen, 1);

    screen.xdotool("key Down ctrl+c");
    wait_for("a selection", || screen.log().contains("set_selection"));
    assert_eq!(screen.run("wl-paste").trim(), format!("{top}/Documents"));
    wait_for_keyboard(&screen, 2);

    // It stays behind to serve the text, and must not hold the test's pipes.
    let mut copy = screen.command("wl-copy Ёж-日本");
    let status = copy.stdout(Stdio::null()).stderr(Stdio::null()).status();
    assert!(status.unwrap().success());
    wait_for_keyboard(&screen, 3);
    screen.act("key Home n ctrl+v");
    screen.xdotool("key Return");
    wait_for_folder(&screen, "Ёж-日本");
    screen.quit();
}
