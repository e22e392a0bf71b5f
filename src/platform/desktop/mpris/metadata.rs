//! Describes a track in the words of MPRIS.

use std::collections::HashMap;
use std::path::Path;

use zbus::zvariant::{ObjectPath, Value};

use crate::music::{Entry, EntryId};
use crate::os::escaped_for_url;
use crate::source::Track;

pub const MICROSECONDS_PER_SECOND: f64 = 1e6;
const NO_TRACK: &str = "/org/mpris/MediaPlayer2/TrackList/NoTrack";

pub type Metadata = HashMap<&'static str, Value<'static>>;

pub fn track_id(entry: EntryId) -> String {
    format!("/erelt/entry/{entry}")
}

pub fn file_url(path: &Path) -> String {
    format!("file://{}", escaped_for_url(path.as_os_str()))
}

pub fn metadata(entry: Option<&Entry>, art_url: Option<&str>) -> Metadata {
    let id = entry.map_or_else(|| NO_TRACK.to_owned(), |entry| track_id(entry.id));
    let mut fields = Metadata::new();
    fields.extend(ObjectPath::try_from(id).map(|id| ("mpris:trackid", id.into())));
    let Some(Entry { track, .. }) = entry else {
        return fields;
    };

    let length = (track.seconds * MICROSECONDS_PER_SECOND) as i64;
    fields.insert("mpris:length", length.into());
    if track.number != Track::NO_NUMBER {
        fields.insert("xesam:trackNumber", (track.number as i32).into());
    }

    let texts = [
        ("xesam:title", Some(track.title.clone())),
        ("xesam:album", track.albums.first().cloned()),
        ("xesam:url", track.path().map(file_url)),
        ("mpris:artUrl", art_url.map(str::to_owned)),
    ];
    for (key, text) in texts {
        fields.extend(text.map(|text| (key, without_zeros(&text).into())));
    }

    let performers = if track.performers.is_empty() {
        &track.artists
    } else {
        &track.performers
    };
    let lists = [
        ("xesam:artist", performers),
        ("xesam:albumArtist", &track.artists),
        ("xesam:composer", &track.composers),
        ("xesam:genre", &track.genres),
    ];
    for (key, names) in lists.into_iter().filter(|(_, names)| !names.is_empty()) {
        let names: Vec<String> = names.iter().map(|name| without_zeros(name)).collect();
        fields.insert(key, names.into());
    }
    fields
}

/// A playlist can put one in a title, and the bus hangs up on whoever sends that.
fn without_zeros(text: &str) -> String {
    text.replace('\0', " ")
}
