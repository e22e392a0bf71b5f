//! These are the errors of file operations. A [`Cause`] says why something could not be done, and a
//! [`Trouble`] adds the path that it is about.

use std::io;
use std::path::{Path, PathBuf};

use super::trash::TrashError;
use crate::os::describe_io_error;

/// Each message follows the name of the file that it is about.
#[derive(Debug, thiserror::Error)]
pub enum Cause {
    #[error("{}", describe_io_error(.0))]
    System(io::Error),
    #[error("you stopped it")]
    Stopped,
    #[error("it is no longer there")]
    Missing,
    #[error("another file has taken its place")]
    Replaced,
    #[error("it has been changed or replaced, and this disk cannot tell which")]
    Unrecognised,
    #[error("it has been changed since, and may hold new work")]
    Edited,
    #[error("it came in the meantime, so it stays")]
    Arrived,
    #[error("it changed in the meantime, so it stays")]
    Changed,
    #[error("something new has come into it, so it stays")]
    Refilled,
    #[error("it changed each time it was read, so it was not copied")]
    KeptChanging,
    #[error("it changed during the copying, and the copy is from before that")]
    ChangedSinceCopied,
    #[error("its copy has been changed or taken away, so the original stays")]
    CopyDisturbed,
    #[error("it differs from the one that is kept, so it stays")]
    NoLongerCopy,
    #[error("the one that is kept has gone, changed or cannot be read, so this stays")]
    KeptCopyMissing,
    #[error("it is the very file that is kept")]
    IsKeptCopy,
    #[error("it cannot be read ({0})")]
    Unreadable(io::ErrorKind),
    #[error("the name is taken")]
    NameTaken,
    #[error("the other disk cannot tell its name from another in the same folder")]
    NamesCollide,
    #[error("that disk does not allow this name")]
    NameNotAllowed,
    #[cfg_attr(windows, expect(dead_code, reason = "there it is `LinkRefused`"))]
    #[error("the other disk cannot hold a link")]
    LinkNotAllowed,
    #[cfg_attr(
        not(windows),
        expect(dead_code, reason = "only Windows refuses a link so")
    )]
    #[error("Windows would not make this link there, so it was not copied")]
    LinkRefused,
    #[error("a device, a pipe or a socket cannot be copied")]
    NotCopyable,
    #[error("a disk or a folder is mounted there, which is left alone")]
    Mount,
    #[error("the disk that it was to go to is no longer there")]
    DiskMissing,
    #[error("the folder that it was to go into is no longer there")]
    DestinationMissing,
    #[error("a folder on the way to it has become a link")]
    LinkOnTheWay,
    #[error("a folder cannot go into itself")]
    IntoItself,
    #[error("it is there already")]
    AlreadyThere,
    #[error("the one that has its name cannot go to the trash: {0}")]
    CannotMakeRoom(Box<Cause>),
    #[error("it holds something that could not be put back")]
    HeldBack,
    #[error("it is no longer in the trash")]
    NotInTrash,
    #[error("it is in the trash already")]
    AlreadyInTrash,
    #[error("{0}")]
    NoTrash(TrashError),
}

#[derive(Debug)]
pub struct Trouble {
    pub path: PathBuf,
    pub cause: Cause,
}

impl Cause {
    pub fn at(self, path: impl Into<PathBuf>) -> Trouble {
        Trouble {
            path: path.into(),
            cause: self,
        }
    }

    /// Why a new entry could not be made in a folder that is there.
    pub(super) fn of_creation(error: io::Error) -> Self {
        use io::ErrorKind::{InvalidFilename, InvalidInput, NotFound};
        match error.kind() {
            // exFAT on FUSE answers a forbidden letter with "no such file".
            InvalidInput | InvalidFilename | NotFound => Self::NameNotAllowed,
            _ => error.into(),
        }
    }

    /// Whether no later attempt can go better.
    pub fn is_final(&self) -> bool {
        matches!(
            self,
            Self::Missing | Self::Replaced | Self::Unrecognised | Self::NotInTrash
        )
    }

    /// Whether deleting could work where trashing has not.
    pub(super) fn is_specific_to_trash(&self) -> bool {
        use io::ErrorKind::{PermissionDenied, ReadOnlyFilesystem};
        match self {
            Self::System(error) => !matches!(error.kind(), PermissionDenied | ReadOnlyFilesystem),
            Self::NoTrash(_) | Self::AlreadyInTrash => true,
            _ => false,
        }
    }
}

impl Trouble {
    /// Whether it says only that the user has stopped the work.
    pub(super) fn is_stop(&self) -> bool {
        matches!(self.cause, Cause::Stopped)
    }
}

impl From<io::Error> for Cause {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::NotFound => Self::Missing,
            io::ErrorKind::AlreadyExists => Self::NameTaken,
            io::ErrorKind::DirectoryNotEmpty => Self::Refilled,
            _ => Self::System(error),
        }
    }
}

/// Turns the error of a result into a [`Trouble`] about a path.
pub trait At<T> {
    fn at(self, path: &Path) -> Result<T, Trouble>;
}

impl<T, E: Into<Cause>> At<T> for Result<T, E> {
    fn at(self, path: &Path) -> Result<T, Trouble> {
        self.map_err(|error| error.into().at(path))
    }
}
