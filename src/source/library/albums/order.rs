//! The order of an album's tracks: by disc, then by number, and then by the names of their files.

use std::cmp::Ordering;
use std::path::Path;
use std::sync::Arc;

use crate::sorting::CompactSort;
use crate::source::library::Track;
use crate::tree::Collation;

pub fn put_in_order(tracks: &mut [Arc<Track>], collation: &Collation) {
    // Two discs in one folder may be told apart only by file names such as `2-01`.
    let goes_by_names = most_with_one_number(tracks.iter()) > 1
        && tracks.iter().all(|track| is_file_numbered(track));
    let number_of = |track: &Track| (!goes_by_names).then_some(track.number);

    tracks.compact_sort_by(|one, other| {
        let by_tags = (one.disc, number_of(one)).cmp(&(other.disc, number_of(other)));
        by_tags.then_with(|| compare_files(one, other, collation))
    });
}

/// How many tracks claim the same place. In a well-tagged album that is 1.
pub fn most_with_one_number<'a>(tracks: impl Iterator<Item = &'a Arc<Track>>) -> usize {
    let numbered = tracks.filter(|track| track.number != Track::NO_NUMBER);
    let mut places: Vec<_> = numbered.map(|track| (track.disc, track.number)).collect();
    places.compact_sort();
    let runs = places.chunk_by(|one, next| one == next);
    runs.map(<[_]>::len).max().unwrap_or(1)
}

fn is_file_numbered(track: &Track) -> bool {
    let name = track.path().and_then(Path::file_name).unwrap_or_default();
    name.as_encoded_bytes()
        .first()
        .is_some_and(u8::is_ascii_digit)
}

/// The extension is left out, so that `Intro` comes before `Intro 2`.
fn compare_files(one: &Track, other: &Track, collation: &Collation) -> Ordering {
    let [one, other] = [one, other].map(|track| {
        let stem = track.path().and_then(Path::file_stem).unwrap_or_default();
        stem.as_encoded_bytes()
    });
    collation.compare(one, other)
}
