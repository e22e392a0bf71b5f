//! Reads M3U playlists as trees. Entries that name a group go under it.
//!
//! An entry is a line with a path or an address, and the directives above it describe it:
//!
//! ```text
//! #EXTINF:215 group-title="Rock, old",Artist - Title
//! music/title.mp3
//! ```

use std::io::BufRead;

use crate::source::formats::lines::each_line;
use crate::source::formats::{Confidence, Format, Head, Input, Reading};
use crate::source::{Position, Problem};
use crate::tree::{Limit, NodeId};

pub const M3U: Format = Format {
    names: &["m3u", "m3u8"],
    input: Input::Text,
    sniff,
    read,
};

fn sniff(head: &Head<'_>) -> Confidence {
    let start = head.text.trim_start();
    Confidence::Certain.when(start.starts_with("#EXTM3U") || start.starts_with("#EXTINF"))
}

/// What the directives above an entry say of it. What they leave out is empty.
#[derive(Default)]
struct EntryInfo {
    title: String,
    seconds: String,
    group: String,
}

fn read(input: &mut dyn BufRead, _: &Head<'_>, reading: &mut Reading<'_>) -> Result<(), Problem> {
    let mut info = EntryInfo::default();
    each_line(input, |line, number| {
        let line = line.trim();
        match line.split_once(':') {
            Some(("#EXTINF", rest)) => info = parse_extinf(rest),
            Some(("#EXTGRP", group)) => info.group = group.trim().to_owned(),
            Some(("#PLAYLIST", title)) => reading.builder.set_name(NodeId::ROOT, title.trim())?,
            _ if line.is_empty() || line.starts_with('#') => {}
            _ => {
                add_entry(line, &info, number, reading)?;
                info = EntryInfo::default();
            }
        }
        Ok(())
    })
}

/// Reads what follows `#EXTINF:`.
fn parse_extinf(text: &str) -> EntryInfo {
    let (properties, title) = split_at_unquoted_comma(text);
    let group = match properties.split_once("group-title=\"") {
        Some((_, rest)) => rest.split('"').next().unwrap_or_default(),
        None => "",
    };
    // A stream, which has no length, says -1.
    let seconds = match properties.split_whitespace().next() {
        Some(seconds) if !seconds.starts_with('-') => seconds,
        _ => "",
    };
    EntryInfo {
        title: title.trim().to_owned(),
        seconds: seconds.to_owned(),
        group: group.to_owned(),
    }
}

fn split_at_unquoted_comma(text: &str) -> (&str, &str) {
    let mut is_quoted = false;
    for (index, letter) in text.char_indices() {
        match letter {
            '"' => is_quoted = !is_quoted,
            ',' if !is_quoted => return (&text[..index], &text[index + 1..]),
            _ => {}
        }
    }
    (text, "")
}

fn add_entry(
    location: &str,
    info: &EntryInfo,
    line: usize,
    reading: &mut Reading<'_>,
) -> Result<(), Limit> {
    let name = if info.title.is_empty() {
        file_name(location)
    } else {
        &info.title
    };
    let group = reading.descend([info.group.as_str()])?;
    let node = reading.builder.add(group, name)?;

    let location_key = if location.contains("://") {
        "url"
    } else {
        "location"
    };
    reading.attribute(node, location_key, location, || Position::Line(line))?;
    reading.attribute(node, "duration", &info.seconds, || Position::Line(line))
}

fn file_name(location: &str) -> &str {
    let mut names = location.rsplit(['/', '\\']);
    names.find(|name| !name.is_empty()).unwrap_or(location)
}
