//! Turns a folder, a file, a pipe or a sample into a [`Tree`], and writes trees out again.
//!
//! Start at [`load()`]. It takes an [`Origin`], which says what to read and how, and hands the work
//! to one of three readers:
//!
//! | Module | Reads |
//! | --- | --- |
//! | `folder` | A folder, with the size of each file |
//! | `library` | A folder of music, by its audio tags |
//! | `formats` | A file, a pipe or a sample, in whichever format it turns out to be |
//!
//! Each gives a [`Loaded`]: the tree, and what else it learnt about the source. A fault that the
//! rest of the source survives is one of the [`Warnings`]. Any other is a [`LoadError`].

mod atomic;
mod audio;
mod decode;
mod encoding;
mod export;
mod folder;
pub mod formats;
mod glimpse;
mod library;
mod load;
mod origin;
mod phone;
mod pipe;
mod problem;
mod progress;
mod sample;
mod stamp;

use std::sync::Arc;
use std::time::SystemTime;

pub use atomic::write_atomically;
pub use audio::{AudioError, AudioFile, Damage, Piece, TimedPacket, without_panic};
pub use decode::{read_text, read_text_in};
pub use export::{ExportFormat, export};
pub use folder::{
    FileLevel, LeftOut, Regrouped, Rescan, RescanDepth, ScannedFolder, regroup, rescan,
};
pub use formats::number::Decimal;
pub use formats::table::{Blanks, Role, guarded};
pub use formats::{Columns, format_names};
pub use glimpse::Glimpse;
pub use library::{
    Level, Location, MissingTrack, MusicLibrary, Playlist, TagCache, Track, covers_of,
};
pub use load::load;
pub use origin::{Keys, Options, Origin, Source};
#[cfg(target_os = "android")]
pub use phone::RECEIVED_FOLDER;
pub use phone::{INTERNAL_STORAGE, volume_name};
pub use problem::{LoadError, NewerVersion, Position, Problem, Warnings};
pub use progress::Progress;
pub use sample::Sample;
pub use stamp::FileStamp;

use crate::tree::{Artists, HardLinks, Scope, Tree};

/// A source that has been read.
pub struct Loaded {
    pub tree: Tree,
    pub info: SourceInfo,
}

/// What there is to say about a source besides its tree.
#[derive(Clone, Default)]
pub struct SourceInfo {
    /// The name of the file's format, or else `folder` or `music`.
    pub format: &'static str,
    pub warnings: Warnings,
    /// How a table was read.
    pub columns: Option<Columns>,
    /// Only a folder that was scanned here has one.
    pub scanned: Option<Arc<ScannedFolder>>,
    /// Only a scan whose files are grouped by something other than their folders has one.
    pub regrouped: Option<Arc<Regrouped>>,
    /// How many files a search for duplicates could not read.
    pub uncompared_files: usize,
    /// Only music has one.
    pub library: Option<Arc<MusicLibrary>>,
    /// What a file looked like before it was read.
    pub stamp: Option<FileStamp>,
    /// The scan that this one is compared with.
    pub earlier: Option<Arc<Tree>>,
}

/// Receives what has been found so far, from a source that can be shown before it is complete.
pub type Preview<'a> = &'a (dyn Fn(Loaded) + Sync);

impl SourceInfo {
    /// For a search of this source's tree, as of now.
    pub fn scope<'a>(&'a self, tree: &'a Tree) -> Scope<'a> {
        Scope {
            artists: self
                .library
                .as_deref()
                .map(|library| library as &dyn Artists),
            originals: self.regrouped.as_deref().map(Regrouped::originals),
            has_several_roots: self
                .scanned
                .as_ref()
                .is_some_and(|scanned| scanned.roots.len() > 1),
            hard_links: self
                .scanned
                .as_deref()
                .map(|scanned| scanned as &dyn HardLinks),
            ..Scope::new(tree, SystemTime::now().into())
        }
    }

    /// Whether the tree came from a cache alone, and may differ from what is on disk.
    pub fn is_unchecked(&self) -> bool {
        self.library
            .as_ref()
            .is_some_and(|library| library.is_unchecked)
    }

    /// Whether this reading of the disk has found just what an `unchecked` one took from the cache.
    pub fn confirms(&self, unchecked: &Self) -> bool {
        let libraries = self.library.as_ref().zip(unchecked.library.as_ref());
        let has_same_music = libraries.is_some_and(|(found, cached)| found.has_music_of(cached));
        has_same_music && self.warnings == unchecked.warnings
    }
}
