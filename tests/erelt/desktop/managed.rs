//! The window under a window manager, with a mouse.

use super::{active_window, managed_screen, place_of, screen_with_bus};
use crate::support::process::wait_for;

const MUSIC: &[&str] = &["sample:music"];
/// A window that fills the screen is higher than this, whatever its title bar takes.
const TALL: i32 = 900;

#[test]
fn the_window_has_an_id_an_icon_a_least_size_and_the_name_of_its_source() {
    let mut screen = managed_screen();
    screen.launch(&[&screen.folder.path("top/Documents")], &[]);
    let window = active_window(&screen);
    let question = format!("xprop -id {window}");
    let properties = screen.wait_for_output(&question, "\"Documents – erelt\"");
    for expected in [
        r#"WM_CLASS(STRING) = "erelt", "erelt""#,
        "Icon (128 x 128)",
        "minimum size: 280 by 280",
    ] {
        assert!(properties.contains(expected), "{expected}");
    }

    screen.xdotool("key u");
    screen.wait_for_output(&question, "\"top – erelt\"");
}

#[test]
fn the_next_window_has_the_size_of_the_last_unless_a_flag_names_one() {
    let mut screen = managed_screen();
    let mut session = |flags: &[&str], expected: [i32; 2], change: &str, changed: [i32; 2]| {
        screen.launch(&[MUSIC, flags].concat(), &[]);
        let window = active_window(&screen);
        for (command, size) in [("true", expected), (change, changed)] {
            screen.run(command);
            wait_for(&format!("{size:?}"), || {
                let [_, _, width, height] = place_of(&screen, &window);
                [width, height.min(TALL)] == size
            });
        }
        screen.quit();
    };

    let resize = "wmctrl -r :ACTIVE: -e 0,0,0,700,500";
    let shrink = "wmctrl -r :ACTIVE: -e 0,0,0,10,10";
    let maximize = "wmctrl -r :ACTIVE: -b toggle,maximized_vert,maximized_horz";
    let whole = [1200, TALL];
    session(&[], [390, 844], resize, [700, 500]);
    session(&["--size", "400x400"], [400, 400], shrink, [280, 280]);
    session(&[], [700, 500], maximize, whole);
    session(&[], whole, maximize, [700, 500]);
}

#[test]
fn a_double_click_goes_one_level_down_and_a_resting_mouse_names_a_button() {
    let mut screen = screen_with_bus("1000x1000");
    screen.start(MUSIC, &[]);
    screen.wait_for_picture(MUSIC, "");
    screen.xdotool("mousemove 20 480 click --repeat 2 --delay 30 1 mousemove 900 900 sleep 1");
    screen.wait_for_picture(MUSIC, "tap 20 480");

    let at_rest = screen.top_left(390, 844);
    screen.xdotool("mousemove 351 820");
    wait_for("a tooltip", || !screen.top_left(390, 844).matches(&at_rest));
    screen.xdotool("mousemove 900 900");
    screen.wait_for_picture(MUSIC, "tap 20 480");
}
