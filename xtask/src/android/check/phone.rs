//! Gives the check fingers and eyes on a stand-in phone.
//!
//! Things on screen are found as TalkBack finds them, and then touched where they are. Nothing here
//! depends on how fast the machine is: each wait is for a condition.

use std::fmt::Display;
use std::fs;
use std::path::PathBuf;
use std::str::FromStr;
use std::thread;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, anyhow, bail, ensure};

use super::process::{PATIENCE, Process};
use super::screenshot::{Bars, Screenshot};
use super::system::{System, TIME_ZONE};
use crate::shell::files_below;

const POLL_INTERVAL: Duration = Duration::from_millis(40);
/// A screen that has had no new frame for this long has come to rest.
const REST: Duration = Duration::from_millis(300);

/// A JVM that crashes writes thousands.
const MOST_EVIDENCE_LINES: usize = 50;

/// From `MotionEvent`.
pub const DOWN: u32 = 0;
pub const UP: u32 = 1;
pub const MOVE: u32 = 2;

/// It stands for the label of any text field, since a sheet has the same one as its field.
pub const FIELD: &str = "(field)";

/// In pixels.
pub type Place = [i32; 2];

#[derive(Clone, Copy)]
pub struct Model {
    pub name: &'static str,
    pub api_level: u32,
    pub locale: &'static str,
}

/// Something on screen, as a screen reader knows it.
pub struct Node {
    pub id: i32,
    pub center: Place,
    pub label: String,
    pub text: String,
}

pub struct Phone<'a> {
    system: &'a System,
    model: Model,
    /// It holds `data` and `storage`.
    pub root: PathBuf,
    happenings: Vec<String>,
    process: Process,
}

impl<'a> Phone<'a> {
    /// Starts a process, which has no activity yet.
    pub fn boot(system: &'a System, model: Model, root: PathBuf) -> Result<Self> {
        let Model {
            api_level, locale, ..
        } = model;
        let properties = format!(
            "ro.build.version.sdk={api_level}\npersist.sys.locale={locale}\npersist.sys.timezone={TIME_ZONE}\n"
        );
        fs::write(system.folder.join("build.prop"), properties)?;

        let process = Process::start(system, &root, api_level)?;
        Ok(Self {
            system,
            model,
            root,
            happenings: Vec::new(),
            process,
        })
    }

    /// Kills the process without a word, as Android does, and starts another.
    pub fn reboot(&mut self, locale: &'static str) -> Result<()> {
        self.check_logs()?;
        self.process.kill()?;
        *self = Self::boot(
            self.system,
            Model {
                locale,
                ..self.model
            },
            self.root.clone(),
        )?;
        Ok(())
    }

    /// Has a command of `phone.User` carried out on the UI thread.
    pub fn ask<T: FromStr<Err: Display>>(&mut self, words: &[&str]) -> Result<T> {
        let answer = self.process.ask(words)?;
        answer
            .parse()
            .map_err(|error| anyhow!("{words:?} gave {answer:?}: {error}"))
    }

    pub fn run(&mut self, words: &[&str]) -> Result<()> {
        self.ask::<String>(words).map(drop)
    }

    pub fn wait_until(
        &mut self,
        what: &str,
        mut holds: impl FnMut(&mut Self) -> Result<bool>,
    ) -> Result<()> {
        let start = Instant::now();
        while !holds(self)? {
            ensure!(
                start.elapsed() < PATIENCE,
                "it never came about that {what}"
            );
            thread::sleep(POLL_INTERVAL);
        }
        Ok(())
    }

    pub fn wait_for_answer(&mut self, command: &str, expected: &str) -> Result<()> {
        let mut last = String::new();
        let outcome = self.wait_until(&format!("{command} is {expected:?}"), |phone| {
            last = phone.ask(&[command])?;
            Ok(last == expected)
        });
        outcome.with_context(|| format!("{command} was last {last:?}"))
    }

    /// Waits for a line that starts so, returns it, and forgets all until then.
    pub fn wait_for_happening(&mut self, start: &str) -> Result<String> {
        let mut found = None;
        self.wait_until(&format!("the system saw {start:?}"), |phone| {
            found = phone
                .happenings()?
                .iter()
                .position(|line| line.starts_with(start));
            Ok(found.is_some())
        })?;
        let line = found.and_then(|index| self.happenings.drain(..=index).next_back());
        Ok(line.unwrap_or_default())
    }

    /// What the system has seen the app do, and nobody has waited for yet.
    pub fn happenings(&mut self) -> Result<&mut Vec<String>> {
        let new: String = self.ask(&["takeHappenings"])?;
        self.happenings
            .extend(new.split_terminator('\t').map(str::to_owned));
        Ok(&mut self.happenings)
    }

    /// Waits until the app has taken all input, and has drawn its last frame.
    pub fn settle(&mut self) -> Result<()> {
        self.wait_until("the screen came to rest", |phone| {
            let before: u64 = phone.ask(&["window", "frame-count"])?;
            let unfinished: usize = phone.ask(&["window", "unfinished-input"])?;
            thread::sleep(REST);
            Ok(before > 0
                && unfinished == 0
                && before == phone.ask::<u64>(&["window", "frame-count"])?)
        })
    }

    pub fn nodes(&mut self) -> Result<Vec<Node>> {
        let records: String = self.ask(&["readScreen"])?;
        records.split_terminator('\u{1e}').map(parse_node).collect()
    }

    /// Waits for something with exactly this label.
    pub fn find(&mut self, label: &str) -> Result<Node> {
        let mut found = None;
        self.wait_until(&format!("{label:?} is on screen"), |phone| {
            found = phone.nodes()?.into_iter().find(|node| node.label == label);
            Ok(found.is_some())
        })?;
        found.context("it was found")
    }

    pub fn shows(&mut self, words: &str) -> Result<bool> {
        let has_words = |node: &Node| node.label.contains(words) || node.text.contains(words);
        Ok(self.nodes()?.iter().any(has_words))
    }

    pub fn see(&mut self, words: &str) -> Result<()> {
        self.wait_until(&format!("the screen says {words:?}"), |phone| {
            phone.shows(words)
        })
    }

    /// Each event is as `commands.rs` of the stand-ins takes it.
    pub fn send(&mut self, events: &[String]) -> Result<()> {
        self.run(&["window", &format!("input;{}", events.join(";"))])
    }

    pub fn tap(&mut self, label: &str) -> Result<()> {
        let place = self.resting_place(label)?;
        self.send(&[touch(DOWN, &[place]), touch(UP, &[place])])
    }

    pub fn tap_each(&mut self, labels: &[&str]) -> Result<()> {
        labels.iter().try_for_each(|label| self.tap(label))
    }

    /// Holds a finger down until it feels a tick.
    pub fn press_long(&mut self, label: &str) -> Result<()> {
        let place = self.resting_place(label)?;
        self.send(&[touch(DOWN, &[place])])?;
        self.wait_for_happening("tick")?;
        self.send(&[touch(UP, &[place])])
    }

    /// Presses and lets go a key, by its code in `KeyEvent`.
    pub fn press_key(&mut self, code: u32) -> Result<()> {
        self.send(&[format!("key {DOWN} {code} 0"), format!("key {UP} {code} 0")])
    }

    pub fn back(&mut self) -> Result<()> {
        self.settle()?;
        self.run(&["back"])
    }

    pub fn bars(&mut self) -> Result<Bars> {
        let [flags, left, top, bottom] = numbers(&self.ask::<String>(&["bars"])?)?;
        Ok(Bars {
            flags,
            left,
            top,
            bottom,
        })
    }

    pub fn frame(&mut self) -> Result<Screenshot> {
        let size: String = self.ask(&["window", "save-frame;/data/local/tmp/frame"])?;
        let [width, height] = numbers(&size)?;
        let rgba = fs::read(self.root.join("data/local/tmp/frame"))?;
        Ok(Screenshot {
            width,
            height,
            rgba,
        })
    }

    /// Saves the screen once it has come to rest. It must not be blank.
    pub fn screenshot(&mut self, name: &str) -> Result<Screenshot> {
        self.settle()?;
        let frame = self.save_frame(name)?;
        ensure!(frame.share_drawn() > 0.005, "the screen is blank at {name}");
        Ok(frame)
    }

    /// One of the app's own files, or nothing if it is not there.
    pub fn stored(&self, name: &str) -> String {
        fs::read_to_string(self.root.join("data/user/0/app.erelt/files").join(name))
            .unwrap_or_default()
    }

    /// Fails if the JVM has found fault with a call, or the app has logged a warning.
    pub fn check_logs(&self) -> Result<()> {
        let log = self.log("logcat");
        fs::write(
            self.system.results.join(format!("{}.log", self.model.name)),
            &log,
        )?;
        let is_complaint =
            |line: &&str| line.starts_with(['W', 'E', 'F']) || line.contains("WARNING");
        let jvm = self.log("jvm");
        let jvm_complaints = jvm
            .lines()
            .filter(|line| line.contains("WARNING") || line.contains("FATAL"));
        let mut complaints: Vec<&str> = log
            .lines()
            .filter(is_complaint)
            .chain(jvm_complaints)
            .collect();
        complaints.dedup();
        ensure!(
            complaints.is_empty(),
            "the log has complaints:\n{}",
            complaints.join("\n")
        );
        Ok(())
    }

    /// All that may explain a failure.
    pub fn evidence(&mut self) -> String {
        let reports = ["refusal", "stderr"].map(|name| self.log(name)).concat();
        let mut evidence: String = reports
            .split_inclusive('\n')
            .take(MOST_EVIDENCE_LINES)
            .collect();
        if let Err(complaints) = self.check_logs() {
            evidence += &format!("\n{complaints}");
        }
        if evidence.is_empty() && self.save_frame("failure").is_ok() {
            let labels = self
                .nodes()
                .into_iter()
                .flatten()
                .map(|node| node.label + &node.text);
            evidence = format!("The screen has: {}", labels.collect::<Vec<_>>().join(" | "));
        }
        evidence
    }

    fn resting_place(&mut self, label: &str) -> Result<Place> {
        self.find(label)?;
        self.settle()?;
        Ok(self.find(label)?.center)
    }

    fn save_frame(&mut self, name: &str) -> Result<Screenshot> {
        let frame = self.frame()?;
        let mut earlier = files_below(&self.system.results)?;
        earlier.retain(|path| path.extension() == Some("png".as_ref()));
        let number = earlier.len() + 1;
        frame.save(
            &self.system.results.join(format!("{number:02}-{name}.png")),
            self.bars()?,
        )?;
        Ok(frame)
    }

    fn log(&self, name: &str) -> String {
        let bytes = fs::read(self.root.join("data/local/tmp").join(name)).unwrap_or_default();
        String::from_utf8_lossy(&bytes).into_owned()
    }
}

pub fn touch(action: u32, fingers: &[Place]) -> String {
    let coordinates: Vec<String> = fingers.as_flattened().iter().map(i32::to_string).collect();
    format!("touch {action} {}", coordinates.join(" "))
}

fn parse_node(record: &str) -> Result<Node> {
    let fields: Vec<&str> = record.split('\t').collect();
    let [id, x, y, class, label, text] = fields[..] else {
        bail!("{record:?} is no node");
    };
    Ok(Node {
        id: id.parse()?,
        center: [x.parse()?, y.parse()?],
        label: if class == "android.widget.EditText" {
            FIELD
        } else {
            label
        }
        .to_owned(),
        text: text.to_owned(),
    })
}

fn numbers<const N: usize>(text: &str) -> Result<[u32; N]> {
    let numbers = text
        .split(' ')
        .map(str::parse)
        .collect::<Result<Vec<u32>, _>>()?;
    numbers
        .try_into()
        .map_err(|_| anyhow!("{text:?} has not {N} numbers"))
}
