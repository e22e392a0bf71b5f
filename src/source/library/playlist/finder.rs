//! Finds the track that a playlist's entry means, though its path is that of another machine.
//!
//! People copy their music with its folders, so it is the start of a path that differs. The track
//! whose path ends in the most of the same names is taken:
//!
//! ```text
//! D:\Music\Ann\Tides\01.mp3          the entry
//! /home/bob/audio/Ann/Tides/01.mp3   three names match, so this is it
//! /home/bob/audio/Ann/Kite/01.mp3    one does
//! ```

use std::path::Path;
use std::sync::Arc;

use percent_encoding::percent_decode_str;
use rustc_hash::FxHashMap;

use super::Entry;
use crate::sorting::CompactSort;
use crate::source::AudioError;
use crate::source::library::Track;
use crate::source::library::names::folded;

/// Playlists round their lengths, and programs measure them differently.
const LENGTH_SLACK_SECONDS: f64 = 3.0;
/// Many albums have a file with just a number, or with one of these beside it.
const COMMON_WORDS: [&str; 6] = ["track", "audiotrack", "chapter", "part", "intro", "outro"];

/// An entry of a playlist that gives no track.
#[derive(Debug, thiserror::Error)]
#[error("{address}: {cause}")]
pub struct MissingTrack {
    address: String,
    cause: Cause,
}

#[derive(Debug, thiserror::Error)]
enum Cause {
    #[error("not found")]
    NotFound,
    #[error("{0} tracks match it equally well")]
    Ambiguous(usize),
    #[error(transparent)]
    Unreadable(#[from] AudioError),
}

/// The names in a path, [`folded`].
struct Names {
    stem: String,
    extension: String,
    /// From the innermost outwards.
    folders: Vec<String>,
}

/// How well a track fits an entry. The fields count in their order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Fit {
    folders: usize,
    /// A copy for a phone often has another.
    has_same_extension: bool,
    has_same_length: bool,
}

pub struct Finder<'a> {
    by_stem: FxHashMap<String, Vec<(Names, &'a Arc<Track>)>>,
}

impl<'a> Finder<'a> {
    pub fn new(tracks: impl Iterator<Item = &'a Arc<Track>>) -> Self {
        let mut by_stem: FxHashMap<String, Vec<_>> = FxHashMap::default();
        for track in tracks {
            if let Some(path) = track.path() {
                let names = Names::of(&path.to_string_lossy());
                by_stem
                    .entry(names.stem.clone())
                    .or_default()
                    .push((names, track));
            }
        }
        Self { by_stem }
    }

    pub(super) fn find(&self, entry: Entry) -> Result<Arc<Track>, MissingTrack> {
        let found = match entry.track.path() {
            None => return Ok(Arc::new(entry.track)),
            Some(path) if path.is_file() => self.track_in(path),
            Some(_) => self.best_match(&entry),
        };
        let address = entry.address;
        found.map_err(|cause| MissingTrack { address, cause })
    }

    /// The library's own track if it has that file, perhaps through a link.
    fn track_in(&self, path: &Path) -> Result<Arc<Track>, Cause> {
        let names = Names::of(&path.to_string_lossy());
        let mut namesakes: Vec<_> = self.namesakes(&names).collect();
        namesakes
            .compact_sort_by_key(|(own, _)| std::cmp::Reverse(own.folders_shared_with(&names)));

        let real_path = path.canonicalize().map_err(AudioError::from)?;
        let is_same_file = |track: &Track| {
            let own = track.path().and_then(|own| own.canonicalize().ok());
            own.is_some_and(|own| own == real_path)
        };
        match namesakes.into_iter().find(|(_, track)| is_same_file(track)) {
            Some(&(_, track)) => Ok(track.clone()),
            None => Ok(Track::read(path)?),
        }
    }

    fn best_match(&self, entry: &Entry) -> Result<Arc<Track>, Cause> {
        let as_url = percent_decode_str(&entry.address).decode_utf8_lossy();
        let mut spellings = vec![entry.address.as_str(), &as_url];
        spellings.dedup();

        let mut fits = Vec::new();
        for wanted in spellings.into_iter().map(Names::of) {
            for &(ref names, track) in self.namesakes(&wanted) {
                let fit = Fit::of(track, names, &wanted, entry.track.seconds);
                fits.extend(fit.map(|fit| (fit, track)));
            }
        }

        let best = fits.iter().map(|&(fit, _)| fit).max();
        fits.retain(|&(fit, _)| Some(fit) == best);
        fits.compact_sort_by_key(|&(_, track)| Arc::as_ptr(track));
        fits.dedup_by_key(|&mut (_, track)| Arc::as_ptr(track));
        match fits.as_slice() {
            [] => Err(Cause::NotFound),
            [(_, track)] => Ok(Arc::clone(track)),
            several => Err(Cause::Ambiguous(several.len())),
        }
    }

    fn namesakes(
        &self,
        names: &Names,
    ) -> impl Iterator<Item = &(Names, &'a Arc<Track>)> + use<'_, 'a> {
        self.by_stem.get(&names.stem).into_iter().flatten()
    }
}

impl Fit {
    /// It is `None` where there is more than one reason to doubt it. A length of 0 is not known.
    fn of(track: &Track, names: &Names, wanted: &Names, wanted_seconds: f64) -> Option<Self> {
        let is_length_known = wanted_seconds > 0.0;
        let is_near = (track.seconds - wanted_seconds).abs() <= LENGTH_SLACK_SECONDS;
        let fit = Self {
            folders: names.folders_shared_with(wanted),
            has_same_extension: names.extension == wanted.extension,
            has_same_length: is_length_known && is_near,
        };

        let is_only_name = fit.folders == 0 && !wanted.folders.is_empty();
        let has_other_length = is_length_known && !is_near;
        let doubts = [is_only_name, wanted.has_common_stem(), has_other_length];
        let is_by_chance = doubts.into_iter().filter(|&doubt| doubt).count() > 1;
        (!is_by_chance).then_some(fit)
    }
}

impl Names {
    fn of(path: &str) -> Self {
        let names = path.rsplit(['/', '\\']);
        let mut names = names
            .filter(|name| !["", ".", ".."].contains(name))
            .map(folded);
        let file = names.next().unwrap_or_default();
        let (stem, extension) = file.rsplit_once('.').unwrap_or((&file, ""));
        Self {
            stem: stem.to_owned(),
            extension: extension.to_owned(),
            folders: names.collect(),
        }
    }

    fn folders_shared_with(&self, other: &Self) -> usize {
        let pairs = self.folders.iter().zip(&other.folders);
        pairs.take_while(|(own, others)| own == others).count()
    }

    fn has_common_stem(&self) -> bool {
        let letters: String = self
            .stem
            .chars()
            .filter(|letter| letter.is_alphabetic())
            .collect();
        letters.is_empty() || COMMON_WORDS.contains(&letters.as_str())
    }
}
