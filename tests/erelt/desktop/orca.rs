//! The window as someone hears it through Orca, whose log has all that it says.

use std::cell::Cell;
use std::fs;

use super::{active_window, managed_screen, wait_for_name};
use crate::support::process::wait_for;
use crate::support::screen::VirtualScreen;

const SPEECH: &str = "SPEECH OUTPUT: ";
const SILENT_SPEECH_SERVER: &str =
    "AudioOutputMethod \"libao\"\nAddModule \"dummy\" \"sd_dummy\" \"\"\nDefaultModule dummy\n";
/// Orca would otherwise keep the end of its log in a buffer.
const WRITE_EACH_LINE: &str =
    "import orca.debug\norca.debug.debugFile.reconfigure(line_buffering=True)\n";

struct Listener {
    screen: VirtualScreen,
    /// How many of Orca's lines came before the last keys.
    heard: Cell<usize>,
}

impl Listener {
    fn start() -> Self {
        let mut screen = managed_screen();
        let folder = &screen.folder;
        folder.write(".libao", "default_driver=null\n");
        folder.write(
            "config/speech-dispatcher/speechd.conf",
            SILENT_SPEECH_SERVER,
        );
        folder.write("data/orca/orca-customizations.py", WRITE_EACH_LINE);
        let log = folder.write("orca.log", "");

        screen.set_variable("GSETTINGS_BACKEND", "keyfile");
        screen.start_service(
            "/usr/libexec/at-spi-bus-launcher --launch-immediately --a11y=1 --screen-reader=1",
        );
        wait_for_name(&screen, "org.a11y.Bus");
        screen.start_service("speech-dispatcher --run-single");
        screen.start_service(&format!("orca --debug-file {log}"));
        let heard = Cell::new(0);
        Self { screen, heard }
    }

    fn lines(&self) -> Vec<String> {
        let log = fs::read(self.screen.folder.path("orca.log")).unwrap();
        let log = String::from_utf8_lossy(&log);
        let spoken = log.lines().filter_map(|line| line.split_once(SPEECH));
        spoken.map(|(_, words)| words.to_owned()).collect()
    }

    /// Waits until all of these have been said since the last keys.
    fn hear(&self, phrases: &[&str]) {
        let mut printed = self.heard.get();
        wait_for(&format!("Orca says {phrases:?}"), || {
            let lines = self.lines();
            // A failing test shows what was said instead.
            for line in &lines[printed..] {
                println!("{line}");
            }
            printed = lines.len();
            let said = lines[self.heard.get()..].join(" ");
            phrases.iter().all(|phrase| said.contains(phrase))
        });
    }

    fn press(&self, keys: &str, phrases: &[&str]) {
        self.heard.set(self.lines().len());
        self.screen.xdotool(&format!("key {keys}"));
        self.hear(phrases);
    }
}

/// A user can have only one Orca, so this is one test.
#[test]
fn someone_who_hears_only_orca_finds_a_file_trashes_it_and_changes_a_setting() {
    let mut user = Listener::start();
    user.hear(&["Screen reader on"]);
    let top = user.screen.folder.path("top");
    user.screen.launch(&[&top], &[]);
    active_window(&user.screen);
    user.hear(&["top", "folder of 2 items"]);

    user.press(
        "Down",
        &["Documents", "folder of 3 items", "1 of 2, level 1"],
    );
    user.press("Right", &["letter.txt", "1 of 3, level 2"]);
    user.press("Return", &["selected"]);
    user.press("Tab", &["tool bar", "push button"]);

    user.press("slash", &["Search everything entry"]);
    user.press("x x x", &["No match"]);
    user.press("ctrl+a r e p o", &["1 match, first report.pdf"]);
    user.press("Down Down", &["report.pdf, Documents", "1 of 1"]);
    user.press("Return", &["report.pdf", "selected", "2 of 3, level 2"]);

    user.press("Delete", &["Move to the trash?", "“report.pdf”"]);
    user.press("Tab", &["Move to the trash push button"]);
    user.press("Return", &["1 item in the trash"]);
    let folder = &user.screen.folder;
    assert_eq!(folder.text("top/Documents/report.pdf"), None);
    assert!(folder.text("data/Trash/files/report.pdf").is_some());
    assert!(folder.text("top/Documents/letter.txt").is_some());

    user.press("t", &["dark theme"]);
    user.press("Down i", &["letter.txt dialog"]);
    user.press("Escape n", &["The new folder's name entry"]);
    user.press("a slash", &["A name cannot have a slash"]);
    user.press("Escape", &["letter.txt"]);

    user.press("ctrl+comma", &["Settings dialog"]);
    user.press(
        "Tab",
        &["Mode", "Browse", "selected radio button", "1 of 3"],
    );
    user.press("Tab", &["Sizes", "not selected radio button"]);
    user.press("Return", &["chosen"]);
}
