//! Makes a tree of an archive's entries, which come in any order and need not list their folders.

use std::borrow::Cow;

use encoding_rs::{Encoding, WINDOWS_1252};

use crate::source::formats::Reading;
use crate::source::formats::excerpt::excerpt;
use crate::source::{Position, Problem, encoding};
use crate::tree::{Kind, NodeId, Timestamp, Unit};

pub struct Entry<'a> {
    pub path: &'a [u8],
    pub kind: Kind,
    pub size: u64,
    pub modified: Option<Timestamp>,
}

pub struct EntryTree {
    separators: &'static [char],
    /// The user's choice for the names that are not UTF-8.
    encoding: Option<&'static Encoding>,
    has_warned_of_encoding: bool,
    has_nested_entry: bool,
}

impl EntryTree {
    pub fn new(separators: &'static [char], reading: &mut Reading<'_>) -> Result<Self, Problem> {
        reading.builder.set_unit(Unit::Bytes);
        reading.builder.set_kind(NodeId::ROOT, Kind::Folder);
        let label = reading.options.encoding.as_deref();
        Ok(Self {
            separators,
            encoding: label
                .map(encoding::require)
                .transpose()
                .map_err(Problem::new)?,
            has_warned_of_encoding: false,
            has_nested_entry: false,
        })
    }

    /// An entry that comes twice was added again later, and replaces the first.
    pub fn add(&mut self, entry: &Entry<'_>, reading: &mut Reading<'_>) -> Result<NodeId, Problem> {
        let path = self.decode(entry.path, reading);
        let mut node = NodeId::ROOT;
        for name in path.split(self.separators) {
            if name.is_empty() || name == "." {
                continue;
            }
            self.has_nested_entry |= node != NodeId::ROOT;
            reading.builder.set_kind(node, Kind::Folder);
            node = reading
                .child(node, name)
                .map_err(|limit| Problem::from(limit).at(Position::Path(excerpt(&path))))?;
        }

        if node != NodeId::ROOT {
            reading.builder.set_kind(node, entry.kind);
            if reading.options.weight_key().is_none() {
                reading.builder.set_weight(node, entry.size as f64);
            }
        }
        if let Some(modified) = entry.modified {
            reading.builder.set_modified(node, modified);
        }
        Ok(node)
    }

    /// The one folder that holds all else becomes the root, but the one file of an archive does not.
    pub fn finish(self, reading: &mut Reading<'_>) {
        reading.keeps_root = !self.has_nested_entry;
    }

    /// One name is too short to guess a code page from, but in Windows-1252 no two names merge.
    fn decode<'p>(&mut self, path: &'p [u8], reading: &mut Reading<'_>) -> Cow<'p, str> {
        if let Ok(text) = str::from_utf8(path) {
            return Cow::Borrowed(text);
        }
        let encoding = self.encoding.unwrap_or(WINDOWS_1252);
        let (text, _) = encoding.decode_without_bom_handling(path);
        if self.encoding.is_none() && !std::mem::replace(&mut self.has_warned_of_encoding, true) {
            let warning = "the name is not UTF-8; if names look wrong, give --encoding";
            reading
                .warnings
                .add(Position::Path(excerpt(&text)), warning);
        }
        text
    }
}
