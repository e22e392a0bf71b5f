//! The replay script's commands, one a line.

use std::path::PathBuf;
use std::str::{FromStr, SplitWhitespace};
use std::time::Duration;

use crate::geometry::{Point, Vec2, vec2};
use crate::input::{Chord, Phase};
use crate::scene::Side;

const NAMES: &str = "tap, press, drag, down, move, up, pinch, wheel, flick, resize, suspend, resume, wait, key, type, scene, save";
const USUAL_DRAG: Duration = Duration::from_millis(300);
const LARGEST_SIDE: f32 = 16_384.0;
const LARGEST_NUMBER: f32 = 1e9;

#[derive(Clone, Debug, PartialEq)]
pub enum Command {
    Tap(Point),
    Press(Point),
    Drag(Point, Point, Duration),
    /// With no point, where the finger is.
    Finger(Phase, Option<Point>),
    Pinch(Point, f32),
    Wheel(Point, f32),
    Flick(Side),
    Resize(Vec2),
    Suspend,
    Resume,
    Wait(Duration),
    Key(Chord),
    Type(String),
    Scene {
        now: bool,
    },
    Save {
        path: PathBuf,
        now: bool,
    },
}

impl Command {
    /// Whether animation and momentum finish before it is carried out.
    pub fn waits_for_rest(&self) -> bool {
        let is_instant = matches!(
            self,
            Self::Scene { now: true } | Self::Save { now: true, .. }
        );
        !is_instant
            && !matches!(
                self,
                Self::Wait(_) | Self::Suspend | Self::Finger(Phase::Move | Phase::Up, _)
            )
    }
}

impl FromStr for Command {
    type Err = String;

    fn from_str(line: &str) -> Result<Self, String> {
        let line = line.trim_start();
        match line.split_once([' ', '\t']).unwrap_or((line, "")) {
            ("type", text) => Ok(Self::Type(text.to_owned())),
            ("save", rest) => {
                match rest
                    .trim()
                    .strip_suffix(" now")
                    .map_or((rest.trim(), false), |path| (path, true))
                {
                    ("", _) => Err("`save` needs a file".to_owned()),
                    (path, now) => Ok(Self::Save {
                        path: path.trim_end().into(),
                        now,
                    }),
                }
            }
            (name, rest) => {
                let mut words = Words {
                    name,
                    rest: rest.split_whitespace(),
                };
                let command = words.command()?;
                words.rest.next().map_or(Ok(command), |extra| {
                    Err(format!("`{name}` does not take `{extra}`"))
                })
            }
        }
    }
}

/// A size in dp, such as `390x844`.
pub fn parse_size(text: &str) -> Result<Vec2, String> {
    let side = |side: &str| {
        side.parse()
            .ok()
            .filter(|side| (1.0..=LARGEST_SIDE).contains(side))
    };
    let size = text
        .split_once(['x', 'X', '×'])
        .and_then(|(width, height)| Some(vec2(side(width)?, side(height)?)));
    size.ok_or_else(|| {
        format!("`{text}` is not a size; write WxH, such as 390x844, with sides from 1 to {LARGEST_SIDE}")
    })
}

struct Words<'a> {
    name: &'a str,
    rest: SplitWhitespace<'a>,
}

impl<'a> Words<'a> {
    fn command(&mut self) -> Result<Command, String> {
        Ok(match self.name {
            "tap" => Command::Tap(self.point()?),
            "press" => Command::Press(self.point()?),
            "drag" => Command::Drag(
                self.point()?,
                self.point()?,
                if self.is_done() {
                    USUAL_DRAG
                } else {
                    self.time()?
                },
            ),
            "down" => Command::Finger(Phase::Down, Some(self.point()?)),
            "move" => Command::Finger(Phase::Move, Some(self.point()?)),
            "up" => Command::Finger(Phase::Up, None),
            "pinch" => Command::Pinch(
                self.point()?,
                self.number("a factor above 0", |factor| factor > 0.0)?,
            ),
            "wheel" => Command::Wheel(self.point()?, self.number("a number of lines", |_| true)?),
            "flick" => Command::Flick(self.choice(
                "left or right",
                [("right", Side::Before), ("left", Side::After)],
            )?),
            "resize" => Command::Resize(parse_size(self.word("a size")?)?),
            "suspend" => Command::Suspend,
            "resume" => Command::Resume,
            "wait" => Command::Wait(self.time()?),
            "key" => Command::Key(self.word("a key")?.parse()?),
            "scene" => Command::Scene {
                now: !self.is_done() && self.choice("`now` or nothing", [("now", true)])?,
            },
            name => return Err(format!("`{name}` is not a command; use one of {NAMES}")),
        })
    }

    fn is_done(&self) -> bool {
        self.rest.clone().next().is_none()
    }

    fn word(&mut self, wanted: &str) -> Result<&'a str, String> {
        self.rest
            .next()
            .ok_or_else(|| format!("`{}` needs {wanted}", self.name))
    }

    fn parsed<T>(
        &mut self,
        wanted: &str,
        parse: impl FnOnce(&str) -> Option<T>,
    ) -> Result<T, String> {
        let word = self.word(wanted)?;
        parse(word).ok_or_else(|| format!("`{}` needs {wanted}, not `{word}`", self.name))
    }

    fn choice<T, const N: usize>(
        &mut self,
        wanted: &str,
        choices: [(&str, T); N],
    ) -> Result<T, String> {
        self.parsed(wanted, |word| {
            choices
                .into_iter()
                .find(|(name, _)| *name == word)
                .map(|(_, value)| value)
        })
    }

    fn number(&mut self, wanted: &str, is_valid: fn(f32) -> bool) -> Result<f32, String> {
        self.parsed(wanted, |word| {
            word.parse()
                .ok()
                .filter(|&number: &f32| number.abs() <= LARGEST_NUMBER && is_valid(number))
        })
    }

    fn point(&mut self) -> Result<Point, String> {
        Ok(vec2(
            self.number("an X in dp", |_| true)?,
            self.number("a Y in dp", |_| true)?,
        ))
    }

    fn time(&mut self) -> Result<Duration, String> {
        Ok(Duration::from_secs_f64(
            f64::from(self.number("milliseconds", |time| time >= 0.0)?) / 1000.0,
        ))
    }
}
