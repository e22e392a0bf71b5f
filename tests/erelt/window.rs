//! The real window on a virtual X server, with real input from xdotool.

use std::fs::{self, File};
use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};
use std::thread::sleep;
use std::time::Duration;

use crate::pictures::{Picture, picture};
use crate::support::{Desk, erelt, output};

pub struct Running(pub Child);

impl Drop for Running {
    fn drop(&mut self) {
        drop(self.0.kill());
        drop(self.0.wait());
    }
}

pub struct Screen {
    app: Option<Running>,
    _server: Running,
    display: String,
    pub desk: Desk,
}

/// Fails if it has not happened within a minute.
pub fn eventually(what: &str, mut has_happened: impl FnMut() -> bool) {
    let mut moments = (0..600).map(|_| sleep(Duration::from_millis(100)));
    assert!(moments.any(|()| has_happened()), "never: {what}");
}

impl Screen {
    pub fn new(size: &str) -> Self {
        let desk = Desk::new();
        let arguments = [
            "-displayfd",
            "1",
            "-noreset",
            "-nocursor",
            "-screen",
            "0",
            &format!("{size}x24"),
            "-fbdir",
            &desk.path(""),
        ];
        let server = Command::new("Xvfb")
            .args(arguments)
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn();
        let mut server = Running(server.expect("Xvfb; `cargo xtask test` installs it"));
        let number = BufReader::new(server.0.stdout.take().unwrap())
            .lines()
            .next()
            .unwrap()
            .unwrap();
        Self {
            app: None,
            _server: server,
            display: format!(":{number}"),
            desk,
        }
    }

    pub fn start(&mut self, arguments: &[&str], variables: &[(&str, &str)]) {
        self.app = None;
        let mut command = erelt(arguments);
        command
            .env("DISPLAY", &self.display)
            .env_remove("WAYLAND_DISPLAY")
            .env("WINIT_X11_SCALE_FACTOR", "1");
        command
            .env("PULSE_SERVER", "unix:/dev/null/none")
            .env("ERELT_HOME", self.desk.path("home"))
            .env("ERELT_LOG", "erelt=trace")
            .envs(variables.iter().copied());
        self.app = Some(Running(
            command
                .stderr(File::create(self.desk.path("log")).unwrap())
                .spawn()
                .unwrap(),
        ));
        eventually("a first frame", || self.log().contains("frame:"));
        self.send("search --name ^erelt$ windowfocus --sync");
    }

    pub fn send(&self, input: &str) -> String {
        output(
            Command::new("xdotool")
                .args(input.split(' '))
                .env("DISPLAY", &self.display),
        )
    }

    pub fn quit(&mut self) {
        self.send("key ctrl+q");
        let mut app = self.app.take().unwrap();
        eventually("a clean exit", || {
            app.0
                .try_wait()
                .unwrap()
                .is_some_and(|status| status.success())
        });
    }

    pub fn log(&self) -> String {
        fs::read_to_string(self.desk.path("log")).unwrap()
    }

    /// Waits until the window shows what a script gives.
    pub fn shows(&self, arguments: &[&str], commands: &str) {
        let wanted = picture(arguments, &format!("{commands}; wait 2000")).0;
        eventually(&format!("{arguments:?} {commands}"), || {
            self.top_left(wanted.size).matches(&wanted)
        });
    }

    /// The server keeps its screen in a file: a header, a colour table, and rows of BGRA.
    fn top_left(&self, size: [usize; 2]) -> Picture {
        let file = fs::read(self.desk.path("Xvfb_screen0")).unwrap();
        let field =
            |index: usize| u32::from_be_bytes(file[4 * index..][..4].try_into().unwrap()) as usize;
        let rows = file[field(0) + 12 * field(19)..]
            .chunks(field(12))
            .take(size[1]);
        let pixels = rows
            .flat_map(|row| row.chunks(4).take(size[0]))
            .map(|pixel| [pixel[2], pixel[1], pixel[0]]);
        Picture {
            size,
            pixels: pixels.collect(),
        }
    }
}

#[test]
fn the_window_follows_the_mouse_and_the_keys_and_then_rests_on_vulkan_and_on_gl() {
    const MUSIC: &[&str] = &["sample:music"];
    for backend in ["vulkan", "gl"] {
        let mut screen = Screen::new("1000x1000");
        screen.desk.write("home/state.ron", "(hint_seen: true)");
        screen.start(MUSIC, &[("WGPU_BACKEND", backend)]);
        screen.shows(MUSIC, "");
        screen.send("mousemove 20 480 click 1");
        screen.shows(MUSIC, "tap 20 480");
        screen.send("mousemove 100 240 mousedown 1 mousemove 170 380 mousemove 250 520 mouseup 1 mousemove 900 900");
        screen.shows(MUSIC, "tap 20 480; drag 100 240 250 520");
        screen.send("key r");
        screen.shows(MUSIC, "tap 20 480; key u; key r");
        eventually("a second without a frame", || {
            let before = screen.log();
            sleep(Duration::from_secs(1));
            screen.log() == before
        });
        screen.quit();
    }
}

#[test]
fn the_next_start_has_the_last_place_and_settings_and_a_broken_file_is_kept() {
    let mut screen = Screen::new("1000x1000");
    screen.desk.write("home/state.ron", "(hint_seen: oops");
    screen.start(
        &["sample:music", "--focus", "Hindi", "--mode", "paper"],
        &[],
    );
    assert!(screen.log().contains("state.ron: line 1"));
    eventually("a saved place", || {
        fs::read_to_string(screen.desk.path("home/state.ron")).is_ok_and(|it| it.contains("Hindi"))
    });
    screen.send("key Escape t");
    screen.quit();
    screen.start(&[], &[]);
    screen.shows(&["sample:music", "--focus", "Hindi", "--theme", "dark"], "");
    assert_eq!(
        fs::read_to_string(screen.desk.path("home/state.ron.kept-1")).unwrap(),
        "(hint_seen: oops"
    );
}

#[test]
fn the_window_fits_a_small_monitor_and_is_sharp_on_a_dense_one() {
    let mut small = Screen::new("1024x600");
    small.start(&["sample:music"], &[]);
    assert!(
        small
            .send("getwindowfocus getwindowgeometry")
            .contains("251x544")
    );
    let mut dense = Screen::new("1000x1400");
    dense.desk.write("home/state.ron", "(hint_seen: true)");
    dense.start(
        &["sample:music", "--device", "small-phone"],
        &[("WINIT_X11_SCALE_FACTOR", "2")],
    );
    let doubled = ["sample:music", "--device", "small-phone", "--scale", "2"];
    dense.shows(&doubled, "");
    dense.send("mousemove 40 500 click 1 mousemove 900 900");
    dense.shows(&doubled, "tap 20 250");
}

#[test]
fn the_window_follows_the_disk_by_itself() {
    let mut screen = Screen::new("1000x1000");
    screen.desk.write("home/state.ron", "(hint_seen: true)");
    screen.desk.write("top/inner/first.txt", "text");
    let top = [&*screen.desk.path("top"), "--bare"];
    screen.start(&top, &[]);
    screen.shows(&top, "");
    for name in [
        "top/inner/second.txt",
        "top/new/third.txt",
        "top/new/fourth.txt",
    ] {
        screen.desk.write(name, "text");
        screen.shows(&top, "");
    }
}

#[test]
fn a_shown_folder_that_is_removed_and_made_again_is_watched_again() {
    let mut screen = Screen::new("1000x1000");
    screen.desk.write("home/state.ron", "(hint_seen: true)");
    screen.desk.write("top/build/old.txt", "text");
    let top = [&*screen.desk.path("top"), "--bare"];
    screen.start(&top, &[]);
    screen.shows(&top, "");
    for (folder, absence) in [("top/build", 0), ("top", 0), ("top", 1500)] {
        fs::remove_dir_all(screen.desk.path(folder)).unwrap();
        sleep(Duration::from_millis(absence));
        for name in [
            "top/build/first.txt",
            "top/build/second.txt",
            "top/build/third.txt",
        ] {
            screen.desk.write(name, "text");
            screen.shows(&top, "");
        }
    }
}

#[test]
fn shift_delete_deletes_on_a_fresh_press_of_space_and_not_while_keys_are_held() {
    let mut screen = Screen::new("1000x1000");
    screen.desk.write("home/state.ron", "(hint_seen: true)");
    let file = screen.desk.write("top/thesis.txt", "text");
    let top = [&*screen.desk.path("top"), "--bare"];
    screen.start(&top, &[]);
    screen.send("key Down shift+Delete");
    screen.shows(&top, "key down; key shift+delete");
    // Closing a sheet over the question starts its pause again, and Space goes down during that.
    screen.send("key Tab key Return sleep 0.2 key --delay 0 question Escape Tab keydown space sleep 2 keyup space");
    assert!(fs::exists(&file).unwrap());
    screen.send("key space");
    eventually("the deletion", || !fs::exists(&file).unwrap());
}

#[test]
fn a_kill_at_any_moment_leaves_what_is_stored_readable() {
    let (mut screen, mut random) = (Screen::new("1000x1000"), fastrand::Rng::with_seed(1));
    let playlist = screen.desk.write("Mix.m3u8", "erelt-tune:1\n".repeat(500));
    for _ in 0..8 {
        // Each start kills the one before, and complains of any file that it cannot read.
        screen.start(&["sample:music", "--playlist", &playlist], &[]);
        assert!(
            !screen.log().contains(".ron") && !screen.log().contains(".m3u8"),
            "{}",
            screen.log()
        );
        eventually("a saved playlist", || {
            fs::exists(screen.desk.path("home/playlists/Mix.m3u8")).unwrap()
        });
        screen.send(&format!("key --delay 1 i Tab Return{}", " t b".repeat(20)));
        sleep(Duration::from_millis(random.u64(..400)));
    }
    assert!(
        ["settings", "state", "queue"]
            .iter()
            .all(|name| fs::exists(screen.desk.path(&format!("home/{name}.ron"))).unwrap())
    );
}
