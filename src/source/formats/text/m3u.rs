//! M3U playlists. Entries that name a group go under it.

use std::io::BufRead;

use crate::source::formats::lines::each_line;
use crate::source::formats::{Coding, Format, Head, Likeness, Reading};
use crate::source::{Position, Problem};
use crate::tree::NodeId;

pub const M3U: Format = Format {
    names: &["m3u", "m3u8"],
    coding: Coding::Text,
    sniff,
    read,
};

fn sniff(head: &Head<'_>) -> Likeness {
    Likeness::Certain.when(
        ["#EXTM3U", "#EXTINF"]
            .iter()
            .any(|mark| head.text.trim_start().starts_with(mark)),
    )
}

/// What the directives before an entry say of it.
#[derive(Default)]
struct Info {
    title: String,
    seconds: String,
    group: String,
}

fn read(input: &mut dyn BufRead, _: &Head<'_>, reading: &mut Reading<'_>) -> Result<(), Problem> {
    let mut info = Info::default();
    each_line(input, |line, number| {
        match line.trim().split_once(':').unwrap_or_default() {
            ("#EXTINF", rest) => info = describe(rest),
            ("#EXTGRP", group) => info.group = group.trim().to_owned(),
            ("#PLAYLIST", title) => reading.builder.set_name(NodeId::ROOT, title.trim())?,
            _ if line.trim().is_empty() || line.trim_start().starts_with('#') => {}
            _ => add(line.trim(), &std::mem::take(&mut info), number, reading)?,
        }
        Ok(())
    })
}

/// Reads `215 group-title="Rock, old",Artist - Title`, where only a comma outside quotes counts.
fn describe(text: &str) -> Info {
    let mut is_quoted = false;
    let ends_facts = |letter: char| {
        is_quoted ^= letter == '"';
        letter == ',' && !is_quoted
    };
    let (facts, title) = text.split_once(ends_facts).unwrap_or((text, ""));
    let group = facts
        .split_once("group-title=\"")
        .and_then(|(_, rest)| rest.split('"').next());
    let seconds = facts
        .split_whitespace()
        .next()
        .filter(|seconds| !seconds.starts_with('-'));
    Info {
        title: title.trim().to_owned(),
        seconds: seconds.unwrap_or_default().to_owned(),
        group: group.unwrap_or_default().to_owned(),
    }
}

fn add(location: &str, info: &Info, line: usize, reading: &mut Reading<'_>) -> Result<(), Problem> {
    let file = location
        .rsplit(['/', '\\'])
        .find(|name| !name.is_empty())
        .unwrap_or(location);
    let group = reading.descend([info.group.as_str()])?;
    let node = reading.builder.add(
        group,
        if info.title.is_empty() {
            file
        } else {
            &info.title
        },
    )?;
    reading.attribute(
        node,
        if location.contains("://") {
            "url"
        } else {
            "location"
        },
        location,
        || Position::Line(line),
    )?;
    Ok(reading.attribute(node, "duration", &info.seconds, || Position::Line(line))?)
}
