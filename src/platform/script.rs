//! Parses the lines of a replay script. Each line is one [`Command`]: a name, and then its
//! arguments, such as `drag 10 400 300 400`. [`Headless`](super::Headless) carries them out.

use std::iter::Peekable;
use std::path::PathBuf;
use std::str::{FromStr, SplitWhitespace};
use std::time::Duration;

use crate::geometry::{Point, Vec2, vec2};
use crate::input::{Chord, ChordError, Phase};
use crate::scene::Side;

const COMMAND_NAMES: &str = "tap, press, drag, down, move, up, pinch, wheel, flick, resize, \
                             suspend, resume, wait, key, type, go, choose, scene, save";
const DEFAULT_DRAG_TIME: Duration = Duration::from_millis(300);
/// Of a screen, in dp.
const LARGEST_SIDE: f32 = 16_384.0;
/// Keeps infinity, and numbers that would soon overflow, out of the app.
const LARGEST_NUMBER: f32 = 1e9;
const MILLISECONDS_PER_SECOND: f64 = 1000.0;

#[derive(Clone, Debug, PartialEq)]
pub enum Command {
    Tap(Point),
    LongPress(Point),
    Drag {
        from: Point,
        to: Point,
        time: Duration,
    },
    /// Puts a finger down, moves it or lifts it. With no point, that happens where the finger is.
    Finger(Phase, Option<Point>),
    Pinch {
        at: Point,
        factor: f32,
    },
    Wheel {
        at: Point,
        lines: f32,
    },
    Flick(Side),
    Resize(Vec2),
    Suspend,
    Resume,
    Wait(Duration),
    Key(Chord),
    Type(String),
    /// Goes to the node with these names below the root, or selects it if it is a leaf.
    Go(Vec<String>),
    /// Taps a control, wherever it lies.
    Choose {
        id: String,
        index: usize,
    },
    /// Describes the screen in JSON.
    Scene(Moment),
    /// Saves the screen to a file.
    Save(PathBuf, Moment),
}

/// When a command looks at the screen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Moment {
    /// Once nothing moves any more.
    AtRest,
    /// At once, even in the middle of a transition.
    Now,
}

#[derive(Debug, thiserror::Error)]
pub enum ParseError {
    #[error("`{name}` is not a command; use one of {COMMAND_NAMES}")]
    UnknownCommand { name: String },
    #[error("`{command}` needs {expected}")]
    MissingArgument {
        command: String,
        expected: &'static str,
    },
    #[error("`{command}` needs {expected}, not `{found}`")]
    WrongArgument {
        command: String,
        expected: &'static str,
        found: String,
    },
    #[error("`{command}` does not take `{found}`")]
    ExtraArgument { command: String, found: String },
    #[error(transparent)]
    Size(#[from] SizeError),
    #[error("{0}")]
    Key(ChordError),
}

#[derive(Debug, thiserror::Error)]
#[error("`{text}` is not a size; write WxH, such as 390x844, with sides from 1 to {LARGEST_SIDE}")]
pub struct SizeError {
    text: String,
}

impl Command {
    /// Whether animation and momentum finish before it is carried out.
    pub fn waits_for_rest(&self) -> bool {
        !matches!(
            self,
            Self::Scene(Moment::Now)
                | Self::Save(_, Moment::Now)
                | Self::Wait(_)
                | Self::Suspend
                | Self::Finger(Phase::Move | Phase::Up, _)
        )
    }
}

impl FromStr for Command {
    type Err = ParseError;

    fn from_str(line: &str) -> Result<Self, ParseError> {
        let line = line.trim_start();
        let (name, rest) = line.split_once([' ', '\t']).unwrap_or((line, ""));
        match name {
            // Text and paths may have spaces in them, so these are not split into words.
            "type" => Ok(Self::Type(rest.to_owned())),
            "go" => parse_go(rest),
            "save" => parse_save(rest),
            _ => Parser::new(name, rest).parse(),
        }
    }
}

/// Parses a size in dp, such as `390x844`.
pub fn parse_size(text: &str) -> Result<Vec2, SizeError> {
    if let Some((width, height)) = text.split_once(['x', 'X', '×'])
        && let Some(width) = parse_side(width)
        && let Some(height) = parse_side(height)
    {
        return Ok(vec2(width, height));
    }
    Err(SizeError {
        text: text.to_owned(),
    })
}

fn parse_side(text: &str) -> Option<f32> {
    let side = text.parse().ok()?;
    (1.0..=LARGEST_SIDE).contains(&side).then_some(side)
}

fn parse_go(path: &str) -> Result<Command, ParseError> {
    let path = path.trim();
    if path.is_empty() {
        return Err(ParseError::MissingArgument {
            command: "go".to_owned(),
            expected: "a path, or / for the top",
        });
    }
    Ok(Command::Go(split_path(path)))
}

/// The names in a path such as `A/B`. Slashes at its ends mean nothing.
pub fn split_path(path: &str) -> Vec<String> {
    match path.trim_matches('/') {
        "" => Vec::new(),
        names => names.split('/').map(str::to_owned).collect(),
    }
}

fn parse_save(arguments: &str) -> Result<Command, ParseError> {
    let arguments = arguments.trim();
    if arguments.is_empty() {
        return Err(ParseError::MissingArgument {
            command: "save".to_owned(),
            expected: "a file",
        });
    }

    Ok(match arguments.strip_suffix(" now") {
        Some(path) => Command::Save(path.trim_end().into(), Moment::Now),
        None => Command::Save(arguments.into(), Moment::AtRest),
    })
}

/// Reads a command whose arguments are single words. In its methods, `expected` describes the next
/// argument for the error.
struct Parser<'a> {
    name: &'a str,
    words: Peekable<SplitWhitespace<'a>>,
}

impl<'a> Parser<'a> {
    fn new(name: &'a str, arguments: &'a str) -> Self {
        Self {
            name,
            words: arguments.split_whitespace().peekable(),
        }
    }

    fn parse(mut self) -> Result<Command, ParseError> {
        let command = self.command()?;
        match self.words.next() {
            None => Ok(command),
            Some(extra) => Err(ParseError::ExtraArgument {
                command: self.name.to_owned(),
                found: extra.to_owned(),
            }),
        }
    }

    fn command(&mut self) -> Result<Command, ParseError> {
        Ok(match self.name {
            "tap" => Command::Tap(self.point()?),
            "press" => Command::LongPress(self.point()?),
            "drag" => Command::Drag {
                from: self.point()?,
                to: self.point()?,
                time: self.drag_time()?,
            },
            "down" => Command::Finger(Phase::Down, Some(self.point()?)),
            "move" => Command::Finger(Phase::Move, Some(self.point()?)),
            "up" => Command::Finger(Phase::Up, None),
            "pinch" => Command::Pinch {
                at: self.point()?,
                factor: self.number_where("a factor above 0", |factor| factor > 0.0)?,
            },
            "wheel" => Command::Wheel {
                at: self.point()?,
                lines: self.number("a number of lines")?,
            },
            "flick" => Command::Flick(self.flick_side()?),
            "resize" => Command::Resize(parse_size(self.word("a size")?)?),
            "suspend" => Command::Suspend,
            "resume" => Command::Resume,
            "wait" => Command::Wait(self.time()?),
            "key" => Command::Key(self.word("a key")?.parse().map_err(ParseError::Key)?),
            "choose" => Command::Choose {
                id: self.word("a control's id")?.to_owned(),
                index: self.index()?,
            },
            "scene" => Command::Scene(self.moment()?),
            name => {
                let name = name.to_owned();
                return Err(ParseError::UnknownCommand { name });
            }
        })
    }

    fn point(&mut self) -> Result<Point, ParseError> {
        let x = self.number("an X in dp")?;
        let y = self.number("a Y in dp")?;
        Ok(vec2(x, y))
    }

    fn time(&mut self) -> Result<Duration, ParseError> {
        let milliseconds = self.number_where("milliseconds", |time| time >= 0.0)?;
        let seconds = f64::from(milliseconds) / MILLISECONDS_PER_SECOND;
        Ok(Duration::from_secs_f64(seconds))
    }

    fn drag_time(&mut self) -> Result<Duration, ParseError> {
        if self.words.peek().is_none() {
            return Ok(DEFAULT_DRAG_TIME);
        }
        self.time()
    }

    fn index(&mut self) -> Result<usize, ParseError> {
        if self.words.peek().is_none() {
            return Ok(0);
        }
        self.argument("an index from 0", |word| word.parse().ok())
    }

    /// A flick to the right brings in what lies before, as turning a page back does.
    fn flick_side(&mut self) -> Result<Side, ParseError> {
        self.argument("left or right", |word| match word {
            "right" => Some(Side::Before),
            "left" => Some(Side::After),
            _ => None,
        })
    }

    fn moment(&mut self) -> Result<Moment, ParseError> {
        if self.words.peek().is_none() {
            return Ok(Moment::AtRest);
        }
        self.argument("`now` or nothing", |word| {
            (word == "now").then_some(Moment::Now)
        })
    }

    fn number(&mut self, expected: &'static str) -> Result<f32, ParseError> {
        self.number_where(expected, |_| true)
    }

    fn number_where(
        &mut self,
        expected: &'static str,
        is_valid: fn(f32) -> bool,
    ) -> Result<f32, ParseError> {
        self.argument(expected, |word| {
            let number: f32 = word.parse().ok()?;
            (number.abs() <= LARGEST_NUMBER && is_valid(number)).then_some(number)
        })
    }

    fn argument<T>(
        &mut self,
        expected: &'static str,
        parse: impl FnOnce(&str) -> Option<T>,
    ) -> Result<T, ParseError> {
        let word = self.word(expected)?;
        parse(word).ok_or_else(|| ParseError::WrongArgument {
            command: self.name.to_owned(),
            expected,
            found: word.to_owned(),
        })
    }

    fn word(&mut self, expected: &'static str) -> Result<&'a str, ParseError> {
        self.words
            .next()
            .ok_or_else(|| ParseError::MissingArgument {
                command: self.name.to_owned(),
                expected,
            })
    }
}
