//! Drives the app without a window: commands go to `erelt replay` through a pipe, and scenes come
//! back through another.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdout, Command, Stdio};

use super::{Item, Scene, erelt};

/// How many scroll positions of a sheet are searched for a control.
const MOST_SCROLL_POSITIONS: usize = 20;

/// A running `erelt replay`, which ends when this is dropped.
pub struct Replay {
    child: Child,
    scenes: BufReader<ChildStdout>,
}

impl Replay {
    pub fn new(arguments: &[&str]) -> Self {
        Self::spawn(erelt(["replay"]).args(arguments))
    }

    /// Starts a command that runs `erelt replay` in some special way.
    pub fn spawn(command: &mut Command) -> Self {
        command.stdin(Stdio::piped()).stdout(Stdio::piped());
        let mut child = command.spawn().unwrap();
        let scenes = BufReader::new(child.stdout.take().unwrap());
        Self { child, scenes }
    }

    /// The scene once everything has come to rest.
    pub fn scene(&mut self) -> Scene {
        self.run("")
    }

    /// Runs commands that are separated by semicolons, and returns the scene once everything has
    /// come to rest.
    pub fn run(&mut self, commands: &str) -> Scene {
        self.exchange(commands, "scene")
    }

    /// Runs commands, and returns the scene at that instant, even in mid-transition.
    pub fn run_without_waiting(&mut self, commands: &str) -> Scene {
        self.exchange(commands, "scene now")
    }

    pub fn tap(&mut self, item: &Item) -> Scene {
        let [x, y] = item.tap;
        self.run(&format!("tap {x} {y}"))
    }

    pub fn tap_node(&mut self, path: &str) -> Scene {
        let scene = self.scene();
        self.tap(scene.node(path))
    }

    pub fn tap_control(&mut self, id: &str) -> Scene {
        let scene = self.scene();
        self.tap(scene.control(id))
    }

    pub fn drag(&mut self, from: &Item, to: &Item) -> Scene {
        let [from_x, from_y] = from.tap;
        let [to_x, to_y] = to.tap;
        self.run(&format!("drag {from_x} {from_y} {to_x} {to_y}"))
    }

    /// Taps the control whose text starts so, scrolling a sheet down to it if need be.
    pub fn choose(&mut self, text: &str) -> Scene {
        let is_wanted = |item: &&Item| item.kind == "control" && item.text().starts_with(text);
        let mut scene = self.scene();
        for _ in 0..MOST_SCROLL_POSITIONS {
            if let Some(control) = scene.items.iter().find(is_wanted) {
                return self.tap(control);
            }
            scene = self.run("wheel 100 400 2");
        }
        panic!("no control says {text}");
    }

    fn exchange(&mut self, commands: &str, scene_command: &str) -> Scene {
        let script = commands.replace("; ", "\n");
        let mut input = self.child.stdin.as_ref().unwrap();
        writeln!(input, "{script}\n{scene_command}").unwrap();

        let mut line = String::new();
        self.scenes.read_line(&mut line).unwrap();
        serde_json::from_str(&line).unwrap_or_else(|error| panic!("after `{commands}`: {error}"))
    }
}

impl Drop for Replay {
    fn drop(&mut self) {
        // The end of its input is what makes it exit.
        drop(self.child.stdin.take());
        _ = self.child.wait();
    }
}
