//! Opens a zip archive, and gives out its parts within the limit on what they unpack to.

use std::io::{self, BufRead, BufReader, Cursor, Read, Seek};

use zip::ZipArchive;
use zip::result::ZipError;

use crate::source::formats::Head;
use crate::source::formats::excerpt::excerpt;
use crate::source::formats::unpack::{UnpackError, max_unpacked_bytes};
use crate::source::{Position, Problem};

#[derive(Debug, thiserror::Error)]
enum PackageError {
    #[error("it is no whole zip archive, as the list of entries at its end cannot be read: {0}")]
    NoDirectory(ZipError),
    #[error("this part cannot be unpacked: {0}")]
    BrokenPart(String),
    #[error("this part is missing; --format zip shows those that there are")]
    MissingPart,
}

/// The bytes of an archive, on a disk or in memory.
pub trait Storage: Read + Seek {}

impl<T: Read + Seek> Storage for T {}

pub struct Package<'a> {
    pub archive: ZipArchive<Box<dyn Storage + 'a>>,
    pub packed_bytes: u64,
}

impl<'a> Package<'a> {
    /// A zip lists its entries at its end, so one that comes as a stream is taken into memory.
    pub fn open(input: &mut dyn BufRead, head: &Head<'a>) -> Result<Self, Problem> {
        let (storage, packed_bytes): (Box<dyn Storage>, u64) = match head.file {
            Some(file) => (Box::new(BufReader::new(file)), file.metadata()?.len()),
            None => {
                let mut bytes = Vec::new();
                let length = input.read_to_end(&mut bytes)?;
                (Box::new(Cursor::new(bytes)), length as u64)
            }
        };
        let archive = ZipArchive::new(storage)
            .map_err(|error| Problem::new(PackageError::NoDirectory(error)))?;
        Ok(Self {
            archive,
            packed_bytes,
        })
    }

    pub fn has(&self, part: &str) -> bool {
        self.archive.index_for_name(part).is_some()
    }

    pub fn part(&mut self, name: &str) -> Result<impl Read, Problem> {
        self.archive.by_name(name).map_err(|error| match error {
            ZipError::FileNotFound => Problem::new(PackageError::MissingPart).within(name),
            other => broken(&other).within(name),
        })
    }

    /// An archive can lie about its sizes, so it is unpacked once, into nothing, to find them.
    pub fn check_expansion(&mut self) -> Result<(), Problem> {
        let mut allowed_bytes = max_unpacked_bytes(self.packed_bytes);
        for index in 0..self.archive.len() {
            let entry = self
                .archive
                .by_index_data(index)
                .map_err(|error| broken(&error))?;
            let place = Position::Path(excerpt(&String::from_utf8_lossy(entry.name_raw())));
            let size = match self.archive.by_index(index) {
                Ok(part) => io::copy(&mut part.take(allowed_bytes + 1), &mut io::sink())
                    .map_err(|error| broken(&error)),
                Err(error) => Err(broken(&error)),
            };
            let size = size.map_err(|problem| problem.at(place.clone()))?;
            let left = allowed_bytes.checked_sub(size);
            allowed_bytes = left.ok_or_else(|| Problem::new(UnpackError::TooLarge).at(place))?;
        }
        Ok(())
    }
}

fn broken(error: &impl ToString) -> Problem {
    Problem::new(PackageError::BrokenPart(error.to_string()))
}
