//! Times opening a library of 20,000 tracks: the second start, which has the cache of tags, against
//! the first. Each time runs from the start of the window's process until the library is ready to
//! be shown. The costs of the `codecs` follow.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::Result;

use super::window::Display;
use super::{Goal, Row, bench_folder, build_erelt, codecs, median};
use crate::packages;
use crate::shell::{Run, command};

/// For the second start's time, over the first's.
const GOAL: Goal = Goal::AtMost(0.1);
const ROUNDS: usize = 5;

const TRACKS: usize = 20_000;
const TRACKS_PER_ALBUM: usize = 10;
const TRACKS_PER_ARTIST: usize = 50;
const TRACKS_PER_GENRE: usize = 1000;

/// ID3 version 2.3, no flags, and [`TAG_BYTES`] in four digits of seven bits.
const TAG_HEADER: &[u8] = b"ID3\x03\0\0\0\x02\0\0";
/// The tag is padded to this size, as if it held a cover.
const TAG_BYTES: usize = 1 << 15;
const NO_FRAME_FLAGS: [u8; 2] = [0, 0];

/// MPEG-1 layer III, at 128 kbit/s and 44.1 kHz.
const MP3_FRAME_HEADER: [u8; 4] = [0xff, 0xfb, 0x90, 0x00];
/// The size of a frame at that rate, with its header.
const MP3_FRAME_BYTES: usize = 417;
const MP3_FRAMES: usize = 12;

/// Where the files are when the app starts.
#[derive(Clone, Copy)]
enum Storage {
    Disk,
    PageCache,
}

impl Storage {
    fn description(self) -> &'static str {
        match self {
            Self::Disk => "on disk",
            Self::PageCache => "in memory",
        }
    }

    /// Makes vmtouch evict files from memory, or touch them into it.
    fn vmtouch_flag(self) -> &'static str {
        match self {
            Self::Disk => "-e",
            Self::PageCache => "-t",
        }
    }
}

pub fn run() -> Result<Vec<Row>> {
    let library = bench_folder()?.join("music");
    let tag_cache = bench_folder()?.join("home/cache");
    let display = Display::new()?;
    for number in 0..TRACKS {
        write_track(&library, number)?;
    }

    let mut erelt = command(build_erelt()?, ["--music"]);
    erelt.arg(&library);
    packages::install(&["vmtouch"])?;

    let mut benchmark = Benchmark {
        erelt,
        display,
        library,
        tag_cache,
    };
    let mut rows = vec![
        benchmark.compare_starts(Storage::Disk)?,
        benchmark.compare_starts(Storage::PageCache)?,
    ];
    rows.extend(codecs::run()?);
    Ok(rows)
}

struct Benchmark {
    erelt: Command,
    display: Display,
    library: PathBuf,
    tag_cache: PathBuf,
}

impl Benchmark {
    fn compare_starts(&mut self, storage: Storage) -> Result<Row> {
        let mut first_starts = Vec::new();
        let mut second_starts = Vec::new();
        for _ in 0..ROUNDS {
            // There may be no cache yet.
            drop(fs::remove_dir_all(&self.tag_cache));
            first_starts.push(self.time_start(storage)?);
            second_starts.push(self.time_start(storage)?);
        }

        let first = median(first_starts);
        let second = median(second_starts);
        let description = storage.description();
        Ok(Row {
            label: format!("second start to the first, 20,000 tracks {description}"),
            figure: second / first,
            goal: GOAL,
            basis: format!("{second:.0} ms, {first:.0} ms"),
        })
    }

    /// In milliseconds.
    fn time_start(&mut self, storage: Storage) -> Result<f64> {
        // Pages that are not yet written cannot be evicted.
        Command::new("sync").run()?;
        let mut vmtouch = command("vmtouch", [storage.vmtouch_flag()]);
        vmtouch.arg(&self.library);
        if self.tag_cache.exists() {
            vmtouch.arg(&self.tag_cache);
        }
        vmtouch.read()?;

        self.display.start(&mut self.erelt)?.wait_for("loaded")
    }
}

/// Writes a tagged and silent MP3 file, unless an earlier run has.
fn write_track(library: &Path, number: usize) -> Result<()> {
    let artist = number / TRACKS_PER_ARTIST;
    let album = number / TRACKS_PER_ALBUM;
    let genre = number / TRACKS_PER_GENRE;
    let folder = library.join(format!("{artist}/{album}"));
    let path = folder.join(format!("{number}.mp3"));
    if path.exists() {
        return Ok(());
    }

    let mut tag = [
        text_frame("TIT2", &format!("Track {number}")),
        text_frame("TALB", &format!("Album {album}")),
        text_frame("TPE1", &format!("Artist {artist}")),
        text_frame("TCON", &format!("Genre {genre}")),
    ]
    .concat();
    tag.resize(TAG_BYTES, 0);

    let mut silent_frame = MP3_FRAME_HEADER.to_vec();
    silent_frame.resize(MP3_FRAME_BYTES, 0);
    let sound = silent_frame.repeat(MP3_FRAMES);

    fs::create_dir_all(folder)?;
    fs::write(path, [TAG_HEADER, &tag, &sound].concat())?;
    Ok(())
}

/// One field of an ID3v2.3 tag.
fn text_frame(id: &str, text: &str) -> Vec<u8> {
    // The zero says that the text is in Latin-1.
    let body = format!("\0{text}");
    let size = (body.len() as u32).to_be_bytes();
    [id.as_bytes(), &size, &NO_FRAME_FLAGS, body.as_bytes()].concat()
}
