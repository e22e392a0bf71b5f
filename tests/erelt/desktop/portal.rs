//! The window with the desktop portal, which knows the dark mode and shows the file dialog.

use super::{active_window, managed_screen, screen_with_bus, wait_for_name};
use crate::support::screen::VirtualScreen;

fn start_portal(screen: &mut VirtualScreen) {
    screen.set_variable("XDG_CURRENT_DESKTOP", "GNOME");
    screen.set_variable("GSETTINGS_BACKEND", "keyfile");
    set_color_scheme(screen, "prefer-dark");
    screen.start_service("/usr/libexec/xdg-desktop-portal-gtk");
    wait_for_name(screen, "org.freedesktop.impl.portal.desktop.gtk");
    screen.start_service("/usr/libexec/xdg-desktop-portal");
    wait_for_name(screen, "org.freedesktop.portal.Desktop");
}

fn set_color_scheme(screen: &VirtualScreen, scheme: &str) {
    screen.run(&format!(
        "gsettings set org.gnome.desktop.interface color-scheme {scheme}"
    ));
}

#[test]
fn the_window_starts_in_the_desktops_dark_mode_and_follows_it() {
    let mut screen = screen_with_bus("1000x1000");
    start_portal(&mut screen);
    screen.xdotool("mousemove 900 900");
    screen.start(&["sample:music"], &[]);
    screen.wait_for_picture(&["sample:music", "--theme", "dark"], "");

    set_color_scheme(&screen, "default");
    screen.wait_for_picture(&["sample:music", "--theme", "light"], "");
}

#[test]
fn the_file_dialog_has_a_title_and_belongs_to_the_window() {
    let mut screen = managed_screen();
    start_portal(&mut screen);
    screen.launch(&["sample:music"], &[]);
    let window: u32 = active_window(&screen).parse().unwrap();

    screen.xdotool("key ctrl+o");
    screen.wait_for_output("xdotool getactivewindow getwindowname", "Open a folder");
    let dialog = screen.xdotool("getactivewindow");
    let question = format!("xprop -id {} WM_TRANSIENT_FOR", dialog.trim());
    screen.wait_for_output(&question, &format!("{window:#x}"));
}
