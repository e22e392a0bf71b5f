//! The real window on a virtual X server, with real input from xdotool.
//!
//! A test tells what the window should show by a script: `erelt replay` draws the script's result,
//! and the server's pixels must come to match that picture.

use std::collections::BTreeMap;
use std::fs::{self, DirBuilder, File};
use std::io::{BufRead, BufReader};
use std::os::unix::fs::DirBuilderExt;
use std::process::{Command, Stdio};
use std::thread::sleep;
use std::time::Duration;

use rustix::process::{Pid, Signal, kill_process};

use super::picture::{Picture, screenshot};
use super::process::{BackgroundProcess, wait_for};
use super::{TempFolder, erelt, run_checked};

/// A service that has not ended after this is killed.
const ENDING_POLL_INTERVAL: Duration = Duration::from_millis(20);
const MOST_ENDING_POLLS: usize = 100;

/// An X server of the test's own, and the app's window on it.
pub struct VirtualScreen {
    app: Option<BackgroundProcess>,
    /// The other programs of this desktop.
    services: Vec<BackgroundProcess>,
    _server: BackgroundProcess,
    /// What tells a program that it runs on this desktop, and on no other.
    variables: BTreeMap<&'static str, String>,
    /// It holds the server's pixels, the app's log, and in `home` what the app stores.
    pub folder: TempFolder,
}

impl VirtualScreen {
    /// The size is in pixels, such as `1024x600`.
    pub fn new(size: &str) -> Self {
        let folder = TempFolder::new();
        let mut server = BackgroundProcess::spawn(
            Command::new("Xvfb")
                .args(["-displayfd", "1", "-noreset", "-nocursor"])
                .args(["-screen", "0", &format!("{size}x24")])
                .args(["-fbdir", &folder.path("")])
                .stdout(Stdio::piped())
                .stderr(Stdio::null()),
        );

        // The server picks a free display, and prints its number when it is ready.
        let printed = BufReader::new(server.child.stdout.take().unwrap());
        let number = printed.lines().next().unwrap().unwrap();
        let runtime = folder.path("run");
        DirBuilder::new().mode(0o700).create(&runtime).unwrap();
        let variables = BTreeMap::from([
            ("DISPLAY", format!(":{number}")),
            (
                "DBUS_SESSION_BUS_ADDRESS",
                format!("unix:path={runtime}/bus"),
            ),
            ("XDG_RUNTIME_DIR", runtime),
            ("HOME", folder.path("")),
            ("XDG_CONFIG_HOME", folder.path("config")),
            ("XDG_DATA_HOME", folder.path("data")),
            ("PULSE_SERVER", "unix:/dev/null/none".to_owned()),
        ]);
        Self {
            app: None,
            services: Vec::new(),
            _server: server,
            variables,
            folder,
        }
    }

    /// Keeps away the hint of a first start, which a script's picture does not have.
    pub fn skip_first_hint(&self) {
        self.folder.write("home/state.ron", "(hint_seen: true)");
    }

    /// For every program that starts from now on.
    pub fn set_variable(&mut self, name: &'static str, value: &str) {
        self.variables.insert(name, value.to_owned());
    }

    /// Kills the app if it runs, and starts it with these further environment variables.
    pub fn start(&mut self, arguments: &[&str], variables: &[(&str, &str)]) {
        self.launch(arguments, variables);
        self.xdotool("search --sync --onlyvisible --classname ^erelt$ windowfocus --sync");
    }

    /// The same, but it leaves the focus to the desktop.
    pub fn launch(&mut self, arguments: &[&str], variables: &[(&str, &str)]) {
        self.app = None;
        let log = File::create(self.folder.path("log")).unwrap();
        self.app = Some(BackgroundProcess::spawn(
            self.on_screen(&mut erelt(arguments))
                .env("WINIT_X11_SCALE_FACTOR", "1")
                .env("ERELT_HOME", self.folder.path("home"))
                .env("ERELT_LOG", "erelt=trace")
                .envs(variables.iter().copied())
                .stderr(log),
        ));
        wait_for("a first frame", || self.log().contains("frame:"));
    }

    /// A command for this screen. Its words are parted by spaces.
    pub fn command(&self, line: &str) -> Command {
        let mut words = line.split(' ');
        let mut command = Command::new(words.next().unwrap());
        self.on_screen(&mut command)
            .args(words)
            .env("LC_ALL", "C.UTF-8");
        command
    }

    /// Runs a command on this screen, and returns what it prints.
    pub fn run(&self, line: &str) -> String {
        run_checked(&mut self.command(line))
    }

    /// Waits until a command prints these words, and returns all that it has printed.
    pub fn wait_for_output(&self, line: &str, words: &str) -> String {
        let mut printed = String::new();
        wait_for(&format!("`{line}` prints {words}"), || {
            let output = self.command(line).output().unwrap();
            printed = String::from_utf8_lossy(&output.stdout).into_owned();
            printed.contains(words)
        });
        printed
    }

    /// Starts a program that runs for as long as the screen does.
    pub fn start_service(&mut self, line: &str) {
        let mut command = self.command(line);
        command.stdout(Stdio::null()).stderr(Stdio::null());
        self.services.push(BackgroundProcess::spawn(&mut command));
    }

    /// With `--sync` xdotool would wait for ever for what never comes.
    pub fn xdotool(&self, commands: &str) -> String {
        self.run(&format!("timeout 60 xdotool {commands}"))
    }

    fn on_screen<'a>(&self, command: &'a mut Command) -> &'a mut Command {
        command.env_remove("WAYLAND_DISPLAY").envs(&self.variables)
    }

    /// Quits as a user would, and fails unless the app then exits cleanly.
    pub fn quit(&mut self) {
        self.xdotool("key ctrl+q");
        let mut app = self.app.take().unwrap();
        wait_for("a clean exit", || {
            let status = app.child.try_wait().unwrap();
            status.is_some_and(|status| status.success())
        });
    }

    pub fn log(&self) -> String {
        self.folder.text("log").unwrap()
    }

    /// Every frame is logged.
    pub fn wait_for_rest(&self) {
        wait_for("a second without a frame", || {
            let before = self.log();
            sleep(Duration::from_secs(1));
            self.log() == before
        });
    }

    /// Runs xdotool's commands, and waits until the app has drawn all that comes of them.
    pub fn act(&self, commands: &str) {
        let frames = || self.log().matches("frame:").count();
        let before = frames();
        self.xdotool(commands);
        wait_for("a new frame", || frames() > before);
        self.wait_for_rest();
    }

    /// Waits until the app has stored a state that holds these words.
    pub fn wait_for_saved_place(&self, words: &str) {
        wait_for("a saved place", || {
            let state = self.folder.text("home/state.ron");
            state.is_some_and(|state| state.contains(words))
        });
    }

    /// Waits until the window shows what a script gives.
    pub fn wait_for_picture(&self, arguments: &[&str], commands: &str) {
        let wanted = picture_after(arguments, commands);
        wait_for(&format!("{arguments:?} {commands}"), || {
            self.top_left(wanted.width, wanted.height).matches(&wanted)
        });
    }

    /// The server keeps its screen in an XWD file: a header of big-endian words, a colour table,
    /// and rows of BGRA.
    pub fn top_left(&self, width: usize, height: usize) -> Picture {
        const HEADER_BYTES_WORD: usize = 0;
        const ROW_BYTES_WORD: usize = 12;
        const COLOR_COUNT_WORD: usize = 19;
        const BYTES_PER_COLOR: usize = 12;

        let file = fs::read(self.folder.path("Xvfb_screen0")).unwrap();
        let (words, _) = file.as_chunks();
        let word = |index: usize| u32::from_be_bytes(words[index]) as usize;
        let first_row = word(HEADER_BYTES_WORD) + BYTES_PER_COLOR * word(COLOR_COUNT_WORD);

        let mut pixels = Vec::new();
        for row in file[first_row..].chunks(word(ROW_BYTES_WORD)).take(height) {
            let (bgra, _) = row.as_chunks();
            for &[blue, green, red, _] in bgra.iter().take(width) {
                pixels.push([red, green, blue]);
            }
        }
        Picture {
            width,
            height,
            pixels,
        }
    }
}

impl Drop for VirtualScreen {
    /// Only a service that is asked to end also ends the programs that it has started.
    fn drop(&mut self) {
        for service in self.services.iter_mut().rev() {
            _ = kill_process(Pid::from_child(&service.child), Signal::TERM);
            for _ in 0..MOST_ENDING_POLLS {
                if !matches!(service.child.try_wait(), Ok(None)) {
                    break;
                }
                sleep(ENDING_POLL_INTERVAL);
            }
        }
    }
}

/// What a script gives, once all has come to rest.
pub fn picture_after(arguments: &[&str], commands: &str) -> Picture {
    Picture::from_png(&screenshot(arguments, &format!("{commands}; wait 2000")))
}
