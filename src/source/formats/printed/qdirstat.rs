//! Reads the cache files of QDirStat and KDirStat.
//!
//! A line has a type, a path, a size and a date. A path that does not start with a slash lies in the
//! last folder. Version 2 puts the owner, the group and the mode before the date.
//!
//! ```text
//! [qdirstat 1.0 cache file]
//! D /shop         4096  0x60000000
//! F price%20list    2K  0x60000000  links: 2
//! ```

use std::io::BufRead;

use percent_encoding::percent_decode_str;

use crate::source::formats::lines::each_line;
use crate::source::formats::number::Decimal;
use crate::source::formats::path_tree::PathTree;
use crate::source::formats::quantity::{self, Letters};
use crate::source::formats::{Confidence, Format, Head, Input, Reading};
use crate::source::{Position, Problem};
use crate::tree::{Kind, NodeId, Timestamp, Unit};

pub const QDIRSTAT: Format = Format {
    names: &["qdirstat"],
    input: Input::Text,
    sniff,
    read,
};

const HEXADECIMAL: u32 = 16;

struct Entry<'a> {
    kind: Kind,
    path: &'a str,
    size: f64,
    modified: Option<i64>,
}

fn sniff(head: &Head<'_>) -> Confidence {
    let first_line = head.lines().find(|line| !line.starts_with('#'));
    Confidence::Certain.when(first_line.is_some_and(is_header))
}

fn is_header(line: &str) -> bool {
    line.starts_with("[qdirstat ") || line.starts_with("[kdirstat ")
}

fn read(input: &mut dyn BufRead, _: &Head<'_>, reading: &mut Reading<'_>) -> Result<(), Problem> {
    reading.builder.set_unit(Unit::Bytes);
    let mut paths = PathTree::new("/");
    let mut folder = NodeId::ROOT;

    each_line(input, |line, number| {
        let line = line.trim();
        if line.is_empty() || line.starts_with('#') || is_header(line) {
            return Ok(());
        }
        let Some(entry) = Entry::parse(line) else {
            let warning = "expected a type, a path and a size; the line is left out";
            reading.warnings.add(Position::Line(number), warning);
            return Ok(());
        };

        let path = percent_decode_str(entry.path).decode_utf8_lossy();
        let node = if path.starts_with('/') {
            paths.add(&path, reading)?
        } else {
            reading.child(folder, &path)?
        };
        if entry.kind == Kind::Folder {
            folder = node;
        }
        reading.builder.set_kind(node, entry.kind);
        reading.builder.add_weight(node, entry.size);
        if let Some(seconds) = entry.modified {
            let modified = Timestamp::saturating(seconds);
            reading.builder.set_modified(node, modified);
        }
        Ok(())
    })?;

    paths.finish(reading)?;
    Ok(())
}

impl<'a> Entry<'a> {
    fn parse(line: &'a str) -> Option<Self> {
        let mut fields = line.split_ascii_whitespace();
        let kind = match fields.next()? {
            "D" | "d" => Kind::Folder,
            "L" | "l" => Kind::Link,
            _ => Kind::File,
        };
        let path = fields.next()?;
        let size = quantity::parse(fields.next()?, Decimal::Point, Letters::BinaryBytes)?;

        // The date is the last field before those that have a name.
        let date = fields.take_while(|field| !field.ends_with(':')).last();
        let modified = date.and_then(|date| match date.strip_prefix("0x") {
            Some(digits) => i64::from_str_radix(digits, HEXADECIMAL).ok(),
            None => date.parse().ok(),
        });
        Some(Self {
            kind,
            path,
            size: size.amount,
            modified,
        })
    }
}
