//! Runs the binary, and drives `erelt replay` through a pipe.

use std::ffi::OsStr;
use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::path::PathBuf;
use std::process::{Child, ChildStdout, Command, Stdio};

use serde::Deserialize;
use serde_json::Value;
use tempfile::TempDir;

pub fn erelt(arguments: impl IntoIterator<Item = impl AsRef<OsStr>>) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_erelt"));
    command
        .args(arguments)
        .env("LC_ALL", "en_US.UTF-8")
        .env("LANGUAGE", "en")
        .env_remove("ERELT_LOG")
        .env("ERELT_HOME", env!("CARGO_TARGET_TMPDIR"));
    command
}

/// The standard output of a command that must succeed.
pub fn output(command: &mut Command) -> String {
    let output = command
        .output()
        .unwrap_or_else(|error| panic!("{command:?}: {error}; `cargo xtask test` installs it"));
    assert!(
        output.status.success(),
        "{command:?}: {}",
        String::from_utf8_lossy(&output.stderr)
    );
    String::from_utf8_lossy(&output.stdout).into_owned()
}

pub fn inspect(arguments: &[&str]) -> Value {
    serde_json::from_str(&output(erelt(["inspect", "--json"]).args(arguments))).unwrap()
}

/// A temporary folder.
pub struct Desk(TempDir);

impl Desk {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub fn path(&self, name: &str) -> String {
        self.0
            .path()
            .join(name)
            .to_str()
            .unwrap()
            .trim_end_matches('/')
            .to_owned()
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> String {
        let path = PathBuf::from(self.path(name));
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
        self.path(name)
    }

    /// An outline of one parent and this many numbered children.
    pub fn siblings(&self, count: usize) -> String {
        self.write(
            "siblings.txt",
            (1..=count).fold("All\n".to_owned(), |text, number| {
                text + &format!(" Item {number}\n")
            }),
        )
    }
}

#[derive(Clone, Debug, PartialEq, Deserialize)]
pub struct Scene {
    pub view: String,
    pub mode: String,
    pub size: [f32; 2],
    pub area: [f32; 4],
    pub focus: Vec<String>,
    pub selected: Vec<Vec<String>>,
    #[serde(default)]
    pub player: Value,
    pub items: Vec<Item>,
    pub decorations: Vec<Item>,
}

#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
#[serde(default)]
pub struct Item {
    pub kind: String,
    pub id: String,
    pub path: Vec<String>,
    pub level: usize,
    pub count: usize,
    pub weight: f64,
    pub side: String,
    pub polygon: Vec<[f32; 2]>,
    pub tap: [f32; 2],
    pub fill: String,
    pub labels: Vec<Label>,
    pub cursor: bool,
    pub mark: String,
}

#[derive(Clone, Debug, PartialEq, Deserialize)]
pub struct Label {
    pub text: String,
    pub size: f32,
}

impl Item {
    pub fn text(&self) -> String {
        self.labels
            .iter()
            .map(|label| label.text.as_str())
            .collect::<Vec<_>>()
            .join(" ")
    }

    pub fn extent(&self, axis: usize) -> f32 {
        let coordinates = || self.polygon.iter().map(|corner| corner[axis]);
        coordinates().fold(f32::MIN, f32::max) - coordinates().fold(f32::MAX, f32::min)
    }
}

impl Scene {
    pub fn find(&self, what: &str, holds: impl Fn(&Item) -> bool) -> &Item {
        self.items
            .iter()
            .find(|item| holds(item))
            .unwrap_or_else(|| panic!("no {what} in: {}", self.text()))
    }

    pub fn node(&self, path: &str) -> &Item {
        self.find(path, |item| {
            item.kind == "node" && item.path.join("/") == path
        })
    }

    pub fn control(&self, id: &str) -> &Item {
        self.find(id, |item| item.kind == "control" && item.id == id)
    }

    pub fn has_control(&self, id: &str) -> bool {
        self.items.iter().any(|item| item.id == id)
    }

    /// The names of the shown children of a node, in the scene's order.
    pub fn children(&self, parent: &str) -> Vec<String> {
        let nodes = self
            .items
            .iter()
            .filter(|item| item.kind == "node")
            .filter_map(|item| item.path.split_last());
        nodes
            .filter(|(_, above)| above.join("/") == parent)
            .map(|(name, _)| name.clone())
            .collect()
    }

    pub fn text(&self) -> String {
        self.items
            .iter()
            .chain(&self.decorations)
            .map(Item::text)
            .collect::<Vec<_>>()
            .join(" | ")
    }
}

pub struct Replay {
    child: Child,
    scenes: BufReader<ChildStdout>,
}

impl Replay {
    pub fn new(arguments: &[&str]) -> Self {
        Self::of(erelt(["replay"]).args(arguments))
    }

    pub fn of(command: &mut Command) -> Self {
        let mut child = command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        Self {
            scenes: BufReader::new(child.stdout.take().unwrap()),
            child,
        }
    }

    /// Runs commands that are separated by semicolons, and returns the scene at that instant.
    pub fn now(&mut self, commands: &str) -> Scene {
        self.ask(commands, "scene now")
    }

    /// The same, but the scene once everything has come to rest.
    pub fn run(&mut self, commands: &str) -> Scene {
        self.ask(commands, "scene")
    }

    pub fn tap(&mut self, item: &Item) -> Scene {
        self.run(&format!("tap {} {}", item.tap[0], item.tap[1]))
    }

    pub fn tap_node(&mut self, path: &str) -> Scene {
        let scene = self.run("");
        self.tap(scene.node(path))
    }

    pub fn tap_control(&mut self, id: &str) -> Scene {
        let scene = self.run("");
        self.tap(scene.control(id))
    }

    /// Taps the control whose text starts so, scrolling a sheet down to it if need be.
    pub fn choose(&mut self, text: &str) -> Scene {
        let is_it = |item: &Item| item.kind == "control" && item.text().starts_with(text);
        let scenes = (0..20).map(|turns| self.run(if turns == 0 { "" } else { "wheel 100 400 2" }));
        let item = scenes
            .flat_map(|scene| scene.items)
            .find(is_it)
            .unwrap_or_else(|| panic!("no control says {text}"));
        self.tap(&item)
    }

    fn ask(&mut self, commands: &str, last: &str) -> Scene {
        writeln!(
            self.child.stdin.as_ref().unwrap(),
            "{}\n{last}",
            commands.replace("; ", "\n")
        )
        .unwrap();
        let mut line = String::new();
        self.scenes.read_line(&mut line).unwrap();
        serde_json::from_str(&line).unwrap_or_else(|error| panic!("after `{commands}`: {error}"))
    }
}

impl Drop for Replay {
    fn drop(&mut self) {
        drop(self.child.stdin.take());
        drop(self.child.wait());
    }
}
