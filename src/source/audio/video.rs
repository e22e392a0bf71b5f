//! Tells films from music in the formats that can hold either.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use super::mp4;
use crate::os::{check_is_local, has_extension};

/// A WebM file names the codec of each stream within so many bytes of its start.
const WEBM_HEADER_BYTES: u64 = 1 << 16;
const WEBM_VIDEO_CODECS: [&[u8]; 4] = [b"V_VP8", b"V_VP9", b"V_AV1", b"V_MPEG"];

/// A file that is only in the cloud is taken for one, rather than fetched. So is an MP4 file whose
/// streams cannot be made out, as most of those are recordings that were broken off.
pub fn is_video(path: &Path) -> bool {
    if has_extension(path, &["mp4"]) {
        check_is_local(path).is_err() || mp4::is_only_sound(path) == Some(false)
    } else if has_extension(path, &["webm"]) {
        check_is_local(path).is_err() || names_video_codec(path)
    } else {
        false
    }
}

fn names_video_codec(path: &Path) -> bool {
    let mut header = Vec::new();
    let outcome =
        File::open(path).and_then(|file| file.take(WEBM_HEADER_BYTES).read_to_end(&mut header));
    let is_named = |codec: &&[u8]| memchr::memmem::find(&header, codec).is_some();
    outcome.is_ok() && WEBM_VIDEO_CODECS.iter().any(is_named)
}
