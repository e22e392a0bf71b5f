//! Lists a tar archive. It has no directory, but a header before each entry, so one on a disk is
//! read by jumping from header to header.

use std::io::{self, BufRead, Read, Seek};

use tar::{Archive, Entries, EntryType};

use super::entries::{Entry, EntryTree};
use crate::source::formats::excerpt::excerpt;
use crate::source::formats::unpack::UnpackError;
use crate::source::formats::{Confidence, Format, Head, Input, Reading};
use crate::source::{Position, Problem};
use crate::tree::{Kind, Timestamp};

pub const TAR: Format = Format {
    names: &["tar", "tgz"],
    input: Input::Bytes,
    sniff,
    read,
};

const BLOCK_BYTES: usize = 512;

#[derive(Debug, thiserror::Error)]
enum TarError {
    #[error("the archive is cut short here")]
    CutShort,
    #[error("the header of the next entry is damaged or cut short")]
    BrokenHeader,
}

/// The oldest kind of tar has no magic, but every kind has a checksum in its first header.
fn sniff(head: &Head<'_>) -> Confidence {
    let Some(block) = head.bytes.get(..BLOCK_BYTES) else {
        return Confidence::No;
    };
    let stated = tar::Header::from_byte_slice(block);
    let mut summed = stated.clone();
    summed.set_cksum();
    let is_header = stated.cksum().is_ok() && stated.cksum().ok() == summed.cksum().ok();
    let is_empty =
        head.bytes.iter().all(|&byte| byte == 0) && TAR.names.contains(&head.format_hint);
    Confidence::Certain.when(is_header || is_empty)
}

fn read(
    input: &mut dyn BufRead,
    head: &Head<'_>,
    reading: &mut Reading<'_>,
) -> Result<(), Problem> {
    if let Some(mut file) = head.file {
        let length = file.metadata()?.len();
        file.rewind()?;
        let end = list(Archive::new(file).entries_with_seek()?, reading)?;
        return end.check(length);
    }

    // What follows the entries is read too, as a compressed file has its checksum there.
    let mut counted = input.take(u64::MAX);
    let end = list(Archive::new(&mut counted).entries()?, reading)?;
    io::copy(&mut counted, &mut io::sink())?;
    end.check(u64::MAX - counted.limit())
}

/// Where the last entry ends.
#[derive(Default)]
struct End {
    offset: u64,
    path: String,
}

impl End {
    /// A block of zeros closes an archive.
    fn check(self, length: u64) -> Result<(), Problem> {
        if length < self.offset.saturating_add(BLOCK_BYTES as u64) {
            return Err(Problem::new(TarError::CutShort).at(self.position()));
        }
        Ok(())
    }

    fn position(&self) -> Position {
        match self.path.as_str() {
            "" => Position::Path("byte 0".to_owned()),
            path => Position::Path(excerpt(path)),
        }
    }

    /// The tar crate quotes the damaged bytes, which are no use to the user. An error of the input
    /// beneath it is one of ours.
    fn explain(&self, error: io::Error) -> Problem {
        let is_of_input = error
            .get_ref()
            .is_some_and(|inner| inner.is::<UnpackError>());
        let problem = if is_of_input || error.raw_os_error().is_some() {
            Problem::from(error)
        } else if error.to_string().contains("EOF") {
            Problem::new(TarError::CutShort)
        } else {
            Problem::new(TarError::BrokenHeader)
        };
        problem.at(self.position())
    }
}

fn list(entries: Entries<'_, impl Read>, reading: &mut Reading<'_>) -> Result<End, Problem> {
    let mut tree = EntryTree::new(&['/'], reading)?;
    let mut end = End::default();
    for stored in entries {
        let stored = stored.map_err(|error| end.explain(error))?;
        let header = stored.header();
        let path = stored.path_bytes();
        let stored_bytes = header.entry_size().unwrap_or(0);
        end.offset = stored.raw_file_position().saturating_add(stored_bytes);
        end.path = String::from_utf8_lossy(&path).into_owned();

        let kind = match header.entry_type() {
            // `git archive` puts its commit in one.
            EntryType::XGlobalHeader => continue,
            EntryType::Directory => Kind::Folder,
            EntryType::Symlink | EntryType::Link => Kind::Link,
            _ if path.ends_with(b"/") => Kind::Folder,
            _ => Kind::File,
        };
        let seconds = header
            .mtime()
            .ok()
            .and_then(|seconds| seconds.try_into().ok());
        let entry = Entry {
            path: &path,
            kind,
            size: stored.size(),
            modified: seconds.map(Timestamp::saturating),
        };
        tree.add(&entry, reading)?;
    }
    tree.finish(reading);
    Ok(end)
}
