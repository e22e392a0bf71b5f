//! Lists a zip archive from its directory alone, or hands it to the reader of the document it is.

use std::io::BufRead;

use jiff::civil::DateTime;
use jiff::tz::TimeZone;

use super::Package;
use super::entries::{Entry, EntryTree};
use crate::source::formats::{Confidence, Format, Head, Input, Reading, table, xmind};
use crate::source::{Position, Problem};
use crate::tree::{Kind, Timestamp};

pub const ZIP: Format = Format {
    names: &["zip"],
    input: Input::Bytes,
    sniff,
    read,
};

/// An archive with entries, and one without.
const MAGICS: [&[u8]; 2] = [b"PK\x03\x04", b"PK\x05\x06"];
/// What `--weight` takes for the room that an entry needs in the archive.
const PACKED: &str = "packed";

fn sniff(head: &Head<'_>) -> Confidence {
    Confidence::Certain.when(MAGICS.iter().any(|magic| head.bytes.starts_with(magic)))
}

fn read(
    input: &mut dyn BufRead,
    head: &Head<'_>,
    reading: &mut Reading<'_>,
) -> Result<(), Problem> {
    let mut package = Package::open(input, head)?;
    let is_named = |format: &Format| format.names.contains(&head.format_hint);
    if !head.is_guess() {
        list(&package, reading)
    } else if table::is_ods(&mut package) || is_named(&table::ODS) {
        table::read_ods(&mut package, reading)
    } else if package.has("xl/workbook.xml") || is_named(&table::XLSX) {
        table::read_xlsx(package, reading)
    } else if xmind::is_map(&package) || is_named(&xmind::XMIND) {
        xmind::read_package(&mut package, reading)
    } else if package.has("xl/workbook.bin") {
        Err(Problem::new(
            "it is a binary workbook; save it as .xlsx, .ods or .csv",
        ))
    } else {
        list(&package, reading)
    }
}

fn list(package: &Package<'_>, reading: &mut Reading<'_>) -> Result<(), Problem> {
    // Some programs on Windows write backslashes, although the format forbids it.
    let mut tree = EntryTree::new(&['/', '\\'], reading)?;
    for index in 0..package.archive.len() {
        let position = || Position::Path(format!("entry {}", index + 1));
        let stored = package
            .archive
            .by_index_data(index)
            .map_err(|error| Problem::new(error).at(position()))?;
        let kind = if stored.is_dir() {
            Kind::Folder
        } else if stored.is_symlink() {
            Kind::Link
        } else {
            Kind::File
        };
        let entry = Entry {
            path: stored.name_raw(),
            kind,
            size: stored.size(),
            modified: stored.last_modified().and_then(timestamp),
        };

        let node = tree.add(&entry, reading)?;
        if kind != Kind::Folder {
            reading.attribute(
                node,
                PACKED,
                &stored.compressed_size().to_string(),
                position,
            )?;
        }
    }
    tree.finish(reading);
    Ok(())
}

/// A zip has the local time of whoever made it, which is taken for UTC.
fn timestamp(time: zip::DateTime) -> Option<Timestamp> {
    let [month, day, hour, minute] =
        [time.month(), time.day(), time.hour(), time.minute()].map(u8::cast_signed);
    let civil = DateTime::new(time.year().cast_signed(), month, day, hour, minute, 0, 0).ok()?;
    let seconds = TimeZone::UTC.to_timestamp(civil).ok()?.as_second();
    Some(Timestamp::saturating(seconds))
}
