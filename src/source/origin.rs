//! Says where a tree comes from and how to read it, which is all that it takes to open it again.

use std::ffi::OsStr;
use std::fmt;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::phone::{is_received, volume_name};
use super::pipe::Pipe;
use super::sample::UnknownSample;
use super::{Blanks, Decimal, LeftOut, Sample};
use crate::os::{ShowPath, plain_path};
use crate::tree::count;

/// The values of [`Options::weight`] that are not the name of a column or a key.
const KINDS_OF_WEIGHT: [&str; 3] = ["leaves", "size", "apparent"];
/// Of more folders than this, only the first is named.
const MOST_NAMED_FOLDERS: usize = 3;

/// A source, and how to read it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Origin {
    pub source: Source,
    #[serde(default)]
    pub options: Options,
}

impl Origin {
    /// A name that is short enough for a title or a row of a list.
    pub fn short_name(&self) -> String {
        match &self.source {
            Source::Path(folder) if self.options.music => library_name(folder),
            _ => joint_name(self.sources().map(Source::short_name)),
        }
    }

    /// The same, named so that it can be found from any working folder.
    pub fn absolute(mut self) -> Self {
        let more_folders = self.options.more_folders.into_iter();
        self.options.more_folders = more_folders.map(Source::absolute).collect();
        self.source = self.source.absolute();
        self
    }

    /// The source, and any folders beside it.
    pub fn sources(&self) -> impl Iterator<Item = &Source> {
        std::iter::once(&self.source).chain(&self.options.more_folders)
    }

    /// Whether the other's tree is this one's files in other groups, so that one scan serves both.
    pub fn has_scan_of(&self, other: &Self) -> bool {
        self.source == other.source && self.options.ungrouped() == other.options.ungrouped()
    }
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
    /// The columns, tags or facts of files that make the levels, outermost first.
    pub levels: Vec<String>,
    /// `leaves`, `size`, `apparent`, or a column or key.
    pub weight: Option<String>,
    pub decimal: Option<Decimal>,
    /// A workbook's sheet, by its name or by its number from 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sheet: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub blanks: Option<Blanks>,
    #[serde(skip_serializing_if = "Keys::is_empty")]
    pub keys: Box<Keys>,
    /// Read a folder by its audio tags.
    pub music: bool,
    /// Further folders whose music joins the library, such as a phone's SD card.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub more_music: Vec<PathBuf>,
    /// Take a tag such as `Rock; Pop` for several values. It is a setting, and put here only to
    /// read a source.
    #[serde(skip)]
    pub split_tags: bool,
    /// Enter other file systems too.
    pub cross_mounts: bool,
    /// An earlier scan to compare with.
    pub since: Option<Source>,
    /// Further folders, which are scanned beside the source.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub more_folders: Vec<Source>,
    /// Patterns for the names that a scan leaves out.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub exclude: Vec<String>,
    /// The folders that the user has left out of any scan. They are remembered by themselves, and
    /// put here only to read a source.
    #[serde(skip)]
    pub left_out: Box<[LeftOut]>,
    /// Group a folder's files by their contents, and keep those that have a copy.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub duplicates: bool,
}

impl Options {
    /// Whether a file weighs its length, rather than the space that it takes on disk.
    pub fn wants_apparent_size(&self) -> bool {
        self.weight.as_deref() == Some("apparent")
    }

    /// Whether a path in the tree that the other options give leads somewhere in this one.
    pub fn gives_same_names_as(&self, other: &Self) -> bool {
        self.levels == other.levels
            && self.keys == other.keys
            && self.sheet == other.sheet
            && self.blanks == other.blanks
            && self.format == other.format
            && self.duplicates == other.duplicates
            && self.more_folders == other.more_folders
    }

    /// For a folder, the options that show it as it is on disk.
    pub fn ungrouped(&self) -> Self {
        Self {
            levels: Vec::new(),
            duplicates: false,
            ..self.clone()
        }
    }

    /// The column or key that the user named, as opposed to a kind of weight.
    pub fn weight_key(&self) -> Option<&str> {
        self.weight
            .as_deref()
            .filter(|weight| !KINDS_OF_WEIGHT.contains(weight))
    }
}

/// The columns of a table, or the keys of a document, that the user named for each role.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Keys {
    pub id: Option<String>,
    pub parent: Option<String>,
    pub name: Option<String>,
    pub children: Option<String>,
}

impl Keys {
    pub fn is_empty(&self) -> bool {
        self.first_flag().is_none()
    }

    /// The first of the flags that were given.
    pub fn first_flag(&self) -> Option<&'static str> {
        let flags = [
            ("--id", &self.id),
            ("--parent", &self.parent),
            ("--name", &self.name),
            ("--children", &self.children),
        ];
        let (flag, _) = flags.into_iter().find(|(_, key)| key.is_some())?;
        Some(flag)
    }
}

/// Something that holds a tree.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Source {
    /// A file or a folder.
    Path(#[serde(with = "any_path")] PathBuf),
    Sample(Sample),
    #[serde(skip)]
    Pipe(Pipe),
    /// A tree that another program has built.
    #[serde(skip)]
    Given,
}

impl Source {
    /// Reads `-`, `sample:NAME` or a path. A file that is named like a sample wins over the sample.
    pub fn from_argument(argument: &OsStr) -> Result<Self, UnknownSample> {
        if argument == "-" {
            return Ok(Self::Pipe(Pipe::default()));
        }
        if let Some(text) = argument.to_str()
            && let Some(name) = text.strip_prefix("sample:")
            && !Path::new(argument).exists()
        {
            return name.parse().map(Self::Sample);
        }
        Ok(Self::Path(argument.into()))
    }

    /// The same source, named so that it can be found from any working folder.
    pub fn absolute(self) -> Self {
        match self {
            Self::Path(path) => {
                let path = std::path::absolute(&path).unwrap_or(path);
                Self::Path(plain_path(&path).into_owned())
            }
            other => other,
        }
    }

    /// The attribute that it is coloured by unless the user chooses another.
    pub fn default_color(&self) -> Option<&'static str> {
        match self {
            Self::Sample(sample) => sample.color(),
            _ => None,
        }
    }

    /// A name that is short enough for a title or a row of a list.
    pub fn short_name(&self) -> String {
        match self {
            Self::Path(path) if let Some(name) = volume_name(path) => name.to_owned(),
            Self::Path(path) => match path.file_name() {
                Some(name) => name.to_string_lossy().into_owned(),
                None => path.shown().to_string(),
            },
            Self::Sample(sample) => sample.title().to_owned(),
            Self::Pipe(_) | Self::Given => self.to_string(),
        }
    }
}

impl fmt::Display for Source {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Path(path) if is_received(path) => {
                write!(formatter, "{}, from another app", self.short_name())
            }
            Self::Path(path) => path.shown().fmt(formatter),
            Self::Sample(sample) => write!(formatter, "sample:{}", sample.name()),
            Self::Pipe(_) => formatter.write_str("standard input"),
            Self::Given => formatter.write_str("this tree"),
        }
    }
}

/// What several folders are called together.
pub(super) fn joint_name(names: impl Iterator<Item = impl fmt::Display>) -> String {
    let names: Vec<String> = names.map(|name| name.to_string()).collect();
    if names.len() <= MOST_NAMED_FOLDERS {
        return names.join(", ");
    }
    format!("{} and {} more", names[0], count(names.len() - 1))
}

/// What the music in a folder is called.
pub(super) fn library_name(folder: &Path) -> String {
    match volume_name(folder) {
        Some(_) => "Music".to_owned(),
        None => Source::Path(folder.to_owned()).short_name(),
    }
}

/// Stores a path as text where it is text, and else as the system's own bytes.
pub(super) mod any_path {
    use std::ffi::OsString;
    use std::path::{Path, PathBuf};

    use serde::{Deserialize, Deserializer, Serialize, Serializer};

    #[derive(Serialize, Deserialize)]
    enum Stored {
        Text(String),
        Native(OsString),
    }

    pub fn serialize<S: Serializer>(path: &Path, serializer: S) -> Result<S::Ok, S::Error> {
        let stored = match path.to_str() {
            Some(text) => Stored::Text(text.to_owned()),
            None => Stored::Native(path.into()),
        };
        stored.serialize(serializer)
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<PathBuf, D::Error> {
        match Stored::deserialize(deserializer)? {
            Stored::Text(text) => Ok(text.into()),
            Stored::Native(native) => Ok(native.into()),
        }
    }
}
