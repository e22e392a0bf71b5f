//! Where a tree comes from, and how to read it.

use std::ffi::{OsStr, OsString};
use std::fmt;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use serde::{Deserialize, Serialize};

use super::{Decimal, Sample};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Origin {
    pub source: Source,
    #[serde(default)]
    pub options: Options,
}

impl From<Source> for Origin {
    fn from(source: Source) -> Self {
        Self {
            source,
            options: Options::default(),
        }
    }
}

/// Choices that override what would be detected or guessed.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Options {
    pub format: Option<String>,
    pub encoding: Option<String>,
    /// The columns that make the levels, outermost first.
    pub levels: Vec<String>,
    /// `leaves`, `size`, `apparent`, or a column or key.
    pub weight: Option<String>,
    pub decimal: Option<Decimal>,
    /// Read a folder by its audio tags.
    pub music: bool,
    /// Enter other file systems too.
    pub cross_mounts: bool,
    /// An earlier scan to compare with.
    pub since: Option<Source>,
}

impl Options {
    pub fn wants_apparent_size(&self) -> bool {
        self.weight.as_deref() == Some("apparent")
    }

    /// The column or key that the user named, as opposed to a kind of weight.
    pub fn weight_key(&self) -> Option<&str> {
        self.weight
            .as_deref()
            .filter(|weight| !["leaves", "size", "apparent"].contains(weight))
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Source {
    Path(#[serde(with = "any_path")] PathBuf),
    Sample(Sample),
    #[serde(skip)]
    Pipe(Pipe),
    /// A tree that another program has built.
    #[serde(skip)]
    Given,
}

impl Source {
    pub fn from_argument(argument: &OsStr) -> Result<Self, String> {
        match argument
            .to_str()
            .map(|text| (text, text.strip_prefix("sample:")))
        {
            Some(("-", _)) => Ok(Self::Pipe(Pipe::default())),
            Some((_, Some(name))) if !Path::new(argument).exists() => {
                name.parse().map(Self::Sample)
            }
            _ => Ok(Self::Path(argument.into())),
        }
    }

    /// The same source, named so that it can be found from any working folder.
    pub fn absolute(self) -> Self {
        match self {
            Self::Path(path) => Self::Path(std::path::absolute(&path).unwrap_or(path)),
            other => other,
        }
    }

    pub fn usual_color(&self) -> Option<&'static str> {
        if let Self::Sample(sample) = self {
            sample.color()
        } else {
            None
        }
    }

    pub fn short_name(&self) -> String {
        match self {
            Self::Path(path) => path
                .file_name()
                .unwrap_or(path.as_os_str())
                .to_string_lossy()
                .into_owned(),
            Self::Sample(sample) => sample.title().to_owned(),
            Self::Pipe(_) | Self::Given => self.to_string(),
        }
    }
}

impl fmt::Display for Source {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Path(path) => path.display().fmt(formatter),
            Self::Sample(sample) => write!(formatter, "sample:{}", sample.name()),
            Self::Pipe(_) => formatter.write_str("standard input"),
            Self::Given => formatter.write_str("this tree"),
        }
    }
}

/// Standard input, which can be read again if it was short enough to keep.
#[derive(Clone, Debug, Default)]
pub struct Pipe(Arc<Mutex<Kept>>);

#[derive(Debug, Default)]
struct Kept {
    bytes: Vec<u8>,
    overflowed: bool,
}

impl Pipe {
    const KEPT_BYTES: usize = 64 << 20;

    pub(super) fn reader(&self) -> Box<dyn Read> {
        Box::new(PipeReader {
            pipe: self.clone(),
            position: 0,
        })
    }
}

impl PartialEq for Pipe {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

struct PipeReader {
    pipe: Pipe,
    position: usize,
}

impl Read for PipeReader {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let mut kept = self.pipe.0.lock().unwrap_or_else(PoisonError::into_inner);
        if kept.overflowed && self.position == 0 {
            return Err(io::Error::other(
                "it was too long to keep, so it cannot be read again; save it to a file",
            ));
        }
        let count = match kept
            .bytes
            .get(self.position..)
            .filter(|rest| !rest.is_empty())
        {
            Some(mut rest) => rest.read(buffer)?,
            None => {
                let count = io::stdin().read(buffer)?;
                kept.overflowed |= self.position + count > Pipe::KEPT_BYTES;
                if kept.overflowed {
                    kept.bytes = Vec::new();
                } else {
                    kept.bytes.extend(&buffer[..count]);
                }
                count
            }
        };
        self.position += count;
        Ok(count)
    }
}

/// Stores a path as text where it is text, and else as the system's own bytes.
mod any_path {
    use serde::{Deserializer, Serializer};

    use super::{Deserialize, OsString, Path, PathBuf, Serialize};

    #[derive(Serialize, Deserialize)]
    enum Stored {
        Text(String),
        Native(OsString),
    }

    pub fn serialize<S: Serializer>(path: &Path, serializer: S) -> Result<S::Ok, S::Error> {
        path.as_os_str()
            .to_owned()
            .into_string()
            .map_or_else(Stored::Native, Stored::Text)
            .serialize(serializer)
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<PathBuf, D::Error> {
        Ok(match Stored::deserialize(deserializer)? {
            Stored::Text(text) => text.into(),
            Stored::Native(native) => native.into(),
        })
    }
}
