//! These tests run the real window on a virtual screen, with a real pointer and real keys.

use std::fs;
use std::thread::sleep;
use std::time::Duration;

use crate::support::process::wait_for;
use crate::support::screen::VirtualScreen;

#[test]
fn the_window_follows_the_mouse_and_the_keys_and_then_rests_on_vulkan_and_on_gl() {
    const MUSIC: &[&str] = &["sample:music"];
    for backend in ["vulkan", "gl"] {
        let mut screen = VirtualScreen::new("1000x1000");
        screen.skip_first_hint();
        screen.start(MUSIC, &[("WGPU_BACKEND", backend)]);
        screen.wait_for_picture(MUSIC, "");

        screen.xdotool("mousemove 20 480 click 1");
        screen.wait_for_picture(MUSIC, "tap 20 480");

        screen.xdotool(
            "mousemove 100 240 mousedown 1 mousemove 170 380 mousemove 250 520 mouseup 1 \
             mousemove 900 900",
        );
        screen.wait_for_picture(MUSIC, "tap 20 480; drag 100 240 250 520");

        screen.xdotool("key r");
        screen.wait_for_picture(MUSIC, "tap 20 480; key u; key r");

        screen.wait_for_rest();
        screen.quit();
    }
}

#[test]
fn a_wide_window_draws_a_frame_when_the_mouse_comes_to_another_row_and_none_within_it() {
    const WIDE: &[&str] = &["sample:music", "--size", "900x600"];
    let mut screen = VirtualScreen::new("1000x1000");
    screen.skip_first_hint();
    screen.start(WIDE, &[]);
    screen.xdotool("mousemove 950 950");
    screen.wait_for_picture(WIDE, "");

    let causes_frame = |movement: &str| {
        screen.wait_for_rest();
        let before = screen.log();
        screen.xdotool(movement);
        screen.wait_for_rest();
        screen.log() != before
    };
    assert!(causes_frame("mousemove 750 75"));
    assert!(!causes_frame("mousemove 760 78"));
    assert!(causes_frame("mousemove 760 125"));
    screen.quit();
}

#[test]
fn the_next_start_has_the_last_place_and_settings_and_a_broken_file_is_kept() {
    let mut screen = VirtualScreen::new("1000x1000");
    screen.folder.write("home/state.ron", "(hint_seen: oops");
    screen.start(
        &["sample:music", "--focus", "Hindi", "--mode", "paper"],
        &[],
    );
    assert!(screen.log().contains("state.ron: line 1"));

    screen.wait_for_saved_place("Hindi");
    screen.xdotool("key Escape t");
    screen.quit();

    screen.start(&[], &[]);
    screen.wait_for_picture(&["sample:music", "--focus", "Hindi", "--theme", "dark"], "");
    let kept = screen.folder.text("home/state.ron.kept-1").unwrap();
    assert_eq!(kept, "(hint_seen: oops");
}

#[test]
fn the_window_fits_a_small_monitor_and_is_sharp_on_a_dense_one() {
    let mut small = VirtualScreen::new("1024x600");
    small.start(&["sample:music"], &[]);
    let geometry = small.xdotool("getwindowfocus getwindowgeometry");
    assert!(geometry.contains("251x544"));

    let mut dense = VirtualScreen::new("1000x1400");
    dense.skip_first_hint();
    dense.start(
        &["sample:music", "--device", "small-phone"],
        &[("WINIT_X11_SCALE_FACTOR", "2")],
    );
    let doubled = ["sample:music", "--device", "small-phone", "--scale", "2"];
    dense.wait_for_picture(&doubled, "");
    dense.xdotool("mousemove 40 500 click 1 mousemove 900 900");
    dense.wait_for_picture(&doubled, "tap 20 250");
}

#[test]
fn the_window_follows_the_disk_by_itself() {
    let mut screen = VirtualScreen::new("1000x1000");
    screen.skip_first_hint();
    screen.folder.write("top/inner/first.txt", "text");
    let arguments = [&*screen.folder.path("top"), "--bare"];
    screen.start(&arguments, &[]);
    screen.wait_for_picture(&arguments, "");

    for name in ["inner/second.txt", "new/third.txt", "new/fourth.txt"] {
        screen.folder.write(&format!("top/{name}"), "text");
        screen.wait_for_picture(&arguments, "");
    }
}

#[test]
fn a_shown_folder_that_is_removed_and_made_again_is_watched_again() {
    let mut screen = VirtualScreen::new("1000x1000");
    screen.skip_first_hint();
    screen.folder.write("top/build/old.txt", "text");
    let arguments = [&*screen.folder.path("top"), "--bare"];
    screen.start(&arguments, &[]);
    screen.wait_for_picture(&arguments, "");

    for (removed, milliseconds_absent) in [("top/build", 0), ("top", 0), ("top", 1500)] {
        fs::remove_dir_all(screen.folder.path(removed)).unwrap();
        sleep(Duration::from_millis(milliseconds_absent));
        for name in ["first.txt", "second.txt", "third.txt"] {
            screen.folder.write(&format!("top/build/{name}"), "text");
            screen.wait_for_picture(&arguments, "");
        }
    }
}

#[test]
fn shift_delete_deletes_on_a_fresh_press_of_space_and_not_while_keys_are_held() {
    let mut screen = VirtualScreen::new("1000x1000");
    screen.skip_first_hint();
    let file = screen.folder.write("top/thesis.txt", "text");
    let arguments = [&*screen.folder.path("top"), "--bare"];
    screen.start(&arguments, &[]);
    screen.xdotool("key Down shift+Delete");
    screen.wait_for_picture(&arguments, "key down; key shift+delete");

    // Closing a sheet over the question starts its pause again, and Space goes down during that.
    screen.xdotool(
        "key Tab key Return sleep 0.2 key --delay 0 question Escape Tab \
         keydown space sleep 2 keyup space",
    );
    assert!(fs::exists(&file).unwrap());

    screen.xdotool("key space");
    wait_for("the deletion", || !fs::exists(&file).unwrap());
}

#[test]
fn a_kill_at_any_moment_leaves_what_is_stored_readable() {
    let mut screen = VirtualScreen::new("1000x1000");
    let mut random = fastrand::Rng::with_seed(1);
    let playlist = screen
        .folder
        .write("Mix.m3u8", "erelt-tune:1\n".repeat(500));
    let home = screen.folder.path("home");
    let is_stored = |name: &str| fs::exists(format!("{home}/{name}")).unwrap();

    for _ in 0..8 {
        // Each start kills the one before, and complains of any file that it cannot read.
        screen.start(&["sample:music", "--playlist", &playlist], &[]);
        let log = screen.log();
        assert!(!log.contains(".ron"), "{log}");
        assert!(!log.contains(".m3u8"), "{log}");

        wait_for("a saved playlist", || is_stored("playlists/Mix.m3u8"));
        screen.xdotool(&format!("key --delay 1 i Tab Return{}", " t b".repeat(20)));
        sleep(Duration::from_millis(random.u64(..400)));
    }
    for name in ["settings.ron", "state.ron", "queue.ron"] {
        assert!(is_stored(name), "{name}");
    }
}
