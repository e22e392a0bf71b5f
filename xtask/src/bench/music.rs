//! Opening a library of 20,000 tracks, at first and from its cache.

use std::fs;
use std::path::Path;

use anyhow::Result;

use super::window::Display;
use super::{Goal, Row, median, workshop};
use crate::packages;
use crate::shell::{Run, build, command};

/// From the start of the window's process until the library is ready to be shown.
pub fn run() -> Result<Vec<Row>> {
    let (library, cache, display) = (
        workshop()?.join("music"),
        workshop()?.join("home/cache"),
        Display::new()?,
    );
    (0..20_000).try_for_each(|number| write_track(&library, number))?;
    let mut erelt = command(build("release")?, ["--music".as_ref(), library.as_os_str()]);
    packages::install(&["vmtouch"])?;
    let row = |(files, vmtouch): (&str, &str)| {
        let mut start = || {
            command("sync", [""; 0]).run()?;
            command("vmtouch", [vmtouch])
                .arg(&library)
                .args(cache.exists().then_some(&cache))
                .read()?;
            display.start(&mut erelt)?.first("loaded")
        };
        let both = |_| {
            drop(fs::remove_dir_all(&cache));
            Ok([start()?, start()?])
        };
        let times: Vec<[f64; 2]> = (0..5).map(both).collect::<Result<_>>()?;
        let [first, second] = [0, 1].map(|start| median(times.iter().map(|pair| pair[start])));
        let what = format!("second start to the first, 20,000 tracks {files}");
        Ok(Row::new(
            what,
            second / first,
            Goal::AtMost(0.1),
            format!("{second:.0} ms, {first:.0} ms"),
        ))
    };
    [("on disk", "-e"), ("in memory", "-t")]
        .into_iter()
        .map(row)
        .collect()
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
        [
            id.as_bytes(),
            &(text.len() as u32).to_be_bytes(),
            &[0, 0],
            text.as_bytes(),
        ]
        .concat()
    });
    let mut tag = frames.concat();
    tag.resize(1 << 15, 0);
    let sound = [&[0xff, 0xfb, 0x90, 0x00][..], &[0; 413]]
        .concat()
        .repeat(12);
    fs::create_dir_all(path.parent().unwrap_or(library))?;
    Ok(fs::write(
        path,
        [&b"ID3\x03\0\0\0\x02\0\0"[..], &tag, &sound].concat(),
    )?)
}
