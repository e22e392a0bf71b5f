//! Finds what an MP4 file says of its encoder's delay and padding, which symphonia passes over.
//!
//! The file is a tree of *boxes*, each of which starts with its size and its name. These matter:
//!
//! ```text
//! mdat                            the sound
//! moov ─┬─ mvhd                    the unit of the edit list's lengths
//!       ├─ mvex                    is there if the sound follows in fragments
//!       ├─ trak ─┬─ tkhd           the stream's id
//!       │        ├─ mdia ── hdlr   its kind, such as video
//!       │        └─ edts ── elst   the edit list: where to start, and for how long
//!       └─ udta ── meta ── ilst    tags, among which Apple's encoders put `iTunSMPB`
//! ```

use std::fs::File;
use std::io::{BufReader, Read, Seek, SeekFrom};
use std::ops::Range;
use std::path::Path;

/// A size and a name.
const HEADER_BYTES: u64 = 8;
/// These sizes say that the box goes on to the end, or that a longer size follows the name.
const SIZE_TO_THE_END: u32 = 0;
const SIZE_FOLLOWS: u32 = 1;
/// Many boxes start with a version and flags.
const VERSION_BYTES: u64 = 4;
/// No box that is read here needs more.
const LONGEST_READ: u64 = 256;
/// A damaged size could otherwise lead through the whole file in tiny steps.
const MOST_CHILDREN: usize = 1000;
/// A tag's value follows its type and its language.
const TAG_VALUE_OFFSET: usize = 8;
const HANDLER_KIND: Range<usize> = 8..12;
const HEXADECIMAL: u32 = 16;
/// In seconds.
const LONGEST_PADDING: f64 = 0.5;

#[derive(Default)]
pub struct Timing {
    pub is_fragmented: bool,
    /// Whether the file ends within the box that holds the sound.
    pub is_cut_off: bool,
    apple: Option<AppleTiming>,
    edit_list: Option<EditList>,
}

/// The part of a stream that is meant to be heard, in seconds.
pub struct Edit {
    pub delay: f64,
    pub length: Option<f64>,
}

/// In the stream's ticks.
struct AppleTiming {
    delay: u64,
    length: u64,
}

struct EditList {
    /// In the stream's ticks.
    delay: u64,
    /// In the movie's ticks, which are often whole milliseconds. It is 0 if it is not known.
    length: u64,
    movie_tick: f64,
}

impl Timing {
    /// What cannot be read is taken not to be there.
    pub fn read(path: &Path, stream_id: u32) -> Self {
        Self::try_read(path, stream_id).unwrap_or_default()
    }

    fn try_read(path: &Path, stream_id: u32) -> Option<Self> {
        let (mut boxes, whole) = Boxes::open(path)?;
        let movie = boxes.find(&whole, &[b"moov"])?;
        let sound = boxes.find(&whole, &[b"mdat"]);
        Some(Self {
            is_cut_off: sound.is_some_and(|sound| sound.end > whole.end),
            is_fragmented: boxes.find(&movie, &[b"mvex"]).is_some(),
            apple: boxes.apple_timing(&movie),
            edit_list: boxes.edit_list(&movie, stream_id),
        })
    }

    /// `whole` is the length of all of the stream's packets, and `tick` its unit, both in seconds.
    pub fn edit(&self, whole: Option<f64>, tick: f64) -> Edit {
        if let Some(apple) = &self.apple {
            let delay = apple.delay as f64 * tick;
            let length = apple.length as f64 * tick;
            let padding = whole.map(|whole| whole - delay - length);
            // The tag is also copied to files that it does not describe.
            if padding.is_some_and(|padding| (-tick..LONGEST_PADDING).contains(&padding)) {
                let length = Some(length);
                return Edit { delay, length };
            }
        }

        let Some(list) = &self.edit_list else {
            return Edit {
                delay: 0.0,
                length: whole,
            };
        };
        let delay = list.delay as f64 * tick;
        let listed = list.length as f64 * list.movie_tick;
        // Where the two agree, the stream's own length is the more exact.
        let length = whole.map(|whole| match whole - delay {
            rest if list.length > 0 && listed + list.movie_tick < rest => listed,
            rest => rest.max(0.0),
        });
        Edit { delay, length }
    }
}

/// Whether it has sound and no picture. It is `None` if the file cannot be opened.
pub fn is_only_sound(path: &Path) -> Option<bool> {
    let (mut boxes, whole) = Boxes::open(path)?;
    let movie = boxes.find(&whole, &[b"moov"]).unwrap_or_default();
    let streams = boxes.children(&movie, b"trak");
    let handlers: Vec<Vec<u8>> = streams
        .iter()
        .filter_map(|stream| boxes.read_at(stream, &[b"mdia", b"hdlr"]))
        .collect();
    let has = |kind: &[u8]| {
        handlers
            .iter()
            .any(|handler| handler.get(HANDLER_KIND) == Some(kind))
    };
    Some(has(b"soun") && !has(b"vide"))
}

type Name = [u8; 4];
/// Where the contents of a box lie in the file.
type Contents = Range<u64>;

struct Boxes(BufReader<File>);

impl Boxes {
    /// Also gives all of the file, as if that were a box.
    fn open(path: &Path) -> Option<(Self, Contents)> {
        let file = File::open(path).ok()?;
        let whole = 0..file.metadata().ok()?.len();
        Some((Self(BufReader::new(file)), whole))
    }

    /// The first box of each name in turn, from `outer` inwards.
    fn find(&mut self, outer: &Contents, path: &[&Name]) -> Option<Contents> {
        let mut found = outer.clone();
        for name in path {
            found = self.children(&found, name).into_iter().next()?;
        }
        Some(found)
    }

    fn children(&mut self, outer: &Contents, wanted: &Name) -> Vec<Contents> {
        let mut children = Vec::new();
        let mut rest = outer.clone();
        for _ in 0..MOST_CHILDREN {
            let Some((name, contents)) = self.first_box(&rest) else {
                break;
            };
            rest.start = contents.end;
            if name == *wanted {
                children.push(contents);
            }
        }
        children
    }

    fn first_box(&mut self, within: &Contents) -> Option<(Name, Contents)> {
        let longest_header_end = within.start.saturating_add(2 * HEADER_BYTES);
        let header = self.read(&(within.start..within.end.min(longest_header_end)))?;
        let mut fields = Fields(&header);
        let size = fields.u32()?;
        let name = fields.bytes()?;
        let (header_bytes, size) = match size {
            SIZE_TO_THE_END => (HEADER_BYTES, within.end - within.start),
            SIZE_FOLLOWS => (2 * HEADER_BYTES, fields.u64()?),
            size => (HEADER_BYTES, u64::from(size)),
        };
        let end = within.start.checked_add(size)?;
        (size >= header_bytes).then_some((name, within.start + header_bytes..end))
    }

    fn read(&mut self, contents: &Contents) -> Option<Vec<u8>> {
        let length = contents.end.checked_sub(contents.start)?.min(LONGEST_READ);
        let mut bytes = vec![0; length as usize];
        self.0.seek(SeekFrom::Start(contents.start)).ok()?;
        self.0.read_exact(&mut bytes).ok()?;
        Some(bytes)
    }

    fn read_at(&mut self, outer: &Contents, path: &[&Name]) -> Option<Vec<u8>> {
        let contents = self.find(outer, path)?;
        self.read(&contents)
    }

    /// The tag holds a zero, the delay, the padding and the length, as hexadecimal words.
    fn apple_timing(&mut self, movie: &Contents) -> Option<AppleTiming> {
        let mut meta = self.find(movie, &[b"udta", b"meta"])?;
        meta.start += VERSION_BYTES;
        let list = self.find(&meta, &[b"ilst"])?;
        let tag = self.children(&list, b"----").into_iter().find(|tag| {
            let name = self.read_at(tag, &[b"name"]);
            name.is_some_and(|name| name.ends_with(b"iTunSMPB"))
        })?;

        let data = self.read_at(&tag, &[b"data"])?;
        let text = str::from_utf8(data.get(TAG_VALUE_OFFSET..)?).ok()?;
        let words: Vec<&str> = text.split_whitespace().collect();
        let [_, delay, _padding, length, ..] = words[..] else {
            return None;
        };
        Some(AppleTiming {
            delay: u64::from_str_radix(delay, HEXADECIMAL).ok()?,
            length: u64::from_str_radix(length, HEXADECIMAL).ok()?,
        })
    }

    /// A list of several edits cuts a film together, and is not followed.
    fn edit_list(&mut self, movie: &Contents, stream_id: u32) -> Option<EditList> {
        let ticks_per_second = number_after_dates(&self.read_at(movie, &[b"mvhd"])?)?;
        let stream = self.children(movie, b"trak").into_iter().find(|stream| {
            let header = self.read_at(stream, &[b"tkhd"]);
            header.and_then(|header| number_after_dates(&header)) == Some(stream_id)
        })?;

        let list = self.read_at(&stream, &[b"edts", b"elst"])?;
        let mut fields = Fields(&list);
        let width = fields.version()?;
        let edits = fields.u32()?;
        let length = fields.time(width)?;
        let delay = fields.time(width)?;
        let list = EditList {
            delay: delay.try_into().ok()?,
            length: length.try_into().ok()?,
            movie_tick: f64::from(ticks_per_second).recip(),
        };
        (edits == 1 && ticks_per_second > 0).then_some(list)
    }
}

/// The headers of the movie and of a stream start alike, with two dates.
fn number_after_dates(header: &[u8]) -> Option<u32> {
    let mut fields = Fields(header);
    let width = fields.version()?;
    let _created = fields.time(width)?;
    let _modified = fields.time(width)?;
    fields.u32()
}

/// A box's version says how wide its times are.
#[derive(Clone, Copy)]
enum TimeWidth {
    Narrow,
    Wide,
}

/// What is yet to be read of a box.
struct Fields<'a>(&'a [u8]);

impl Fields<'_> {
    fn bytes<const N: usize>(&mut self) -> Option<[u8; N]> {
        let (field, rest) = self.0.split_first_chunk()?;
        self.0 = rest;
        Some(*field)
    }

    fn u32(&mut self) -> Option<u32> {
        self.bytes().map(u32::from_be_bytes)
    }

    fn u64(&mut self) -> Option<u64> {
        self.bytes().map(u64::from_be_bytes)
    }

    fn version(&mut self) -> Option<TimeWidth> {
        match self.bytes()? {
            [0, _, _, _] => Some(TimeWidth::Narrow),
            _ => Some(TimeWidth::Wide),
        }
    }

    fn time(&mut self, width: TimeWidth) -> Option<i64> {
        match width {
            TimeWidth::Narrow => self.bytes().map(i32::from_be_bytes).map(i64::from),
            TimeWidth::Wide => self.bytes().map(i64::from_be_bytes),
        }
    }
}
