//! Opening a library of 20,000 tracks, at first and from its cache.

use std::fs;
use std::path::Path;

use anyhow::Result;

use super::window::Display;
use super::{Goal, Row, median, workshop};
use crate::shell::{build, command};

/// From the start of the window's process until the library is ready to be shown.
pub fn run() -> Result<Vec<Row>> {
    let (library, cache, display) = (workshop()?.join("music"), workshop()?.join("home/cache"), Display::new()?);
    (0..20_000).try_for_each(|number| write_track(&library, number))?;
    let (mut erelt, mut times) = (command(build("release")?, ["--music".as_ref(), library.as_os_str()]), Vec::new());
    for _ in 0..7 {
        drop(fs::remove_dir_all(&cache));
        let mut start = || display.start(&mut erelt)?.first("loaded");
        times.push([start()?, start()?]);
    }
    let [first, second] = [0, 1].map(|start| median(times.iter().map(|pair| pair[start])));
    let basis = format!("{second:.0} ms, {first:.0} ms; warm disk cache");
    Ok(vec![Row::new("second start to the first, 20,000 tracks", second / first, Goal::AtMost(0.1), basis)])
}

/// An ID3v2.3 tag with a cover's worth of padding, and some silent MP3 frames.
fn write_track(library: &Path, number: usize) -> Result<()> {
    let path = library.join(format!("{}/{}/{number}.mp3", number / 50, number / 10));
    if path.exists() {
        return Ok(());
    }
    let texts = [
        ("TIT2", "Track", number),
        ("TALB", "Album", number / 10),
        ("TPE1", "Artist", number / 50),
        ("TCON", "Genre", number / 1000),
    ];
    let frames = texts.map(|(id, word, number)| {
        let text = format!("\0{word} {number}");
        [id.as_bytes(), &(text.len() as u32).to_be_bytes(), &[0, 0], text.as_bytes()].concat()
    });
    let mut tag = frames.concat();
    tag.resize(1 << 15, 0);
    let sound = [&[0xff, 0xfb, 0x90, 0x00][..], &[0; 413]].concat().repeat(12);
    fs::create_dir_all(path.parent().unwrap_or(library))?;
    Ok(fs::write(path, [&b"ID3\x03\0\0\0\x02\0\0"[..], &tag, &sound].concat())?)
}
