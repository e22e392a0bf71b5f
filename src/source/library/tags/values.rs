//! Gives the values of a file's tags as clean text, whichever kind of tag holds them.

use std::borrow::Cow;
use std::fs::File;
use std::io::BufReader;
use std::path::Path;

use encoding_rs::Encoding;
use lofty::TextEncoding;
use lofty::aac::AacFile;
use lofty::config::{ParseOptions, ParsingMode};
use lofty::file::{AudioFile, FileType, TaggedFile, TaggedFileExt};
use lofty::flac::FlacFile;
use lofty::id3::v2::{Frame, FrameId, Id3v2Tag};
use lofty::iff::aiff::AiffFile;
use lofty::iff::wav::WavFile;
use lofty::mpeg::MpegFile;
use lofty::probe::Probe;
use lofty::tag::{ItemKey, Tag, TagType};

use super::TagError;
use crate::os::check_is_local;
use crate::sorting::CompactSort;
use crate::source::library::names::composed;
use crate::source::library::track::shortened;

const TRACK_NUMBER: FrameId<'_> = FrameId::Valid(Cow::Borrowed("TRCK"));

/// The real encoding of tags that claim to be Latin-1, if the user has named one.
pub type CodePage = Option<&'static Encoding>;

/// All the tags of one file. An MP3, for one, may have both ID3v2 and ID3v1.
#[derive(Default)]
pub struct Tags {
    /// The main one comes first.
    tags: Vec<Tag>,
    code_page: CodePage,
    /// The texts that the ID3v2 tag says are Latin-1. They matter only with a code page.
    latin_1_texts: Vec<String>,
}

impl Tags {
    pub fn read(path: &Path, code_page: CodePage) -> Result<Self, TagError> {
        let file = open(path, texts_only())?;
        let mut tags = file.tags().to_vec();
        tags.compact_sort_by_key(|tag| tag.tag_type() != file.primary_tag_type());

        let is_unnumbered_id3v2 = |tag: &&mut Tag| {
            tag.tag_type() == TagType::Id3v2 && tag.get_string(ItemKey::TrackNumber).is_none()
        };
        let unnumbered = tags.iter_mut().find(is_unnumbered_id3v2);
        let needs_own_form = code_page.is_some() || unnumbered.is_some();
        let id3v2 = needs_own_form.then(|| read_id3v2(path, file.file_type()));
        let id3v2 = id3v2.flatten().unwrap_or_default();
        if let Some((tag, number)) = unnumbered.zip(id3v2.get_text(&TRACK_NUMBER)) {
            tag.insert_text(ItemKey::TrackNumber, number.to_owned());
        }

        Ok(Self {
            tags,
            code_page,
            latin_1_texts: id3v2.into_iter().filter_map(latin_1_text).collect(),
        })
    }

    /// The values in the file's main tag, or else in an older one beside it.
    pub fn values(&self, key: ItemKey) -> Vec<String> {
        let mut in_each_tag = self.tags.iter().map(|tag| self.values_in(tag, key));
        in_each_tag
            .find(|values| !values.is_empty())
            .unwrap_or_default()
    }

    pub fn first(&self, key: ItemKey) -> Option<String> {
        self.values(key).into_iter().next()
    }

    fn values_in(&self, tag: &Tag, key: ItemKey) -> Vec<String> {
        let mut values = Vec::new();
        // One field can hold several values, with a zero between them.
        for text in tag.get_strings(key).flat_map(|text| text.split('\0')) {
            let recoded = self.recode(text, tag.tag_type());
            let value = composed(recoded.as_deref().unwrap_or(text).trim());
            if !value.is_empty() {
                values.push(shortened(&value).to_owned());
            }
        }
        values
    }

    /// Takes text that was read as Latin-1 back to its bytes, and reads those in the code page.
    /// `None` says that the text is right as it is.
    fn recode(&self, text: &str, tag_type: TagType) -> Option<String> {
        let code_page = self.code_page?;
        let claims_latin_1 = match tag_type {
            TagType::Id3v1 => true,
            TagType::Id3v2 => self.latin_1_texts.iter().any(|whole| whole.contains(text)),
            _ => false,
        };
        if !claims_latin_1 {
            return None;
        }

        let bytes: Vec<u8> = text
            .chars()
            .map(|letter| u8::try_from(letter).ok())
            .collect::<Option<_>>()?;
        let recoded = code_page.decode_without_bom_handling_and_without_replacement(&bytes)?;
        Some(recoded.into_owned())
    }
}

/// Goes by a file's content rather than its extension, and forgives what it can.
pub fn open(path: &Path, mut options: ParseOptions) -> Result<TaggedFile, TagError> {
    check_is_local(path)?;
    let probe = Probe::open(path)?.options(options.parsing_mode(ParsingMode::Relaxed));
    Ok(probe.guess_file_type()?.read()?)
}

fn texts_only() -> ParseOptions {
    ParseOptions::new()
        .parsing_mode(ParsingMode::Relaxed)
        .read_cover_art(false)
        .read_properties(false)
}

/// Only the tag in its own form still knows the encoding of each text, and a track number such as
/// `A1`.
fn read_id3v2(path: &Path, file_type: FileType) -> Option<Id3v2Tag> {
    let file = &mut BufReader::new(File::open(path).ok()?);
    let options = texts_only();
    match file_type {
        FileType::Mpeg => MpegFile::read_from(file, options).ok()?.remove_id3v2(),
        FileType::Wav => WavFile::read_from(file, options).ok()?.remove_id3v2(),
        FileType::Aiff => AiffFile::read_from(file, options).ok()?.remove_id3v2(),
        FileType::Aac => AacFile::read_from(file, options).ok()?.remove_id3v2(),
        FileType::Flac => FlacFile::read_from(file, options).ok()?.remove_id3v2(),
        _ => None,
    }
}

fn latin_1_text(frame: Frame<'_>) -> Option<String> {
    let (encoding, text) = match frame {
        Frame::Text(frame) => (frame.encoding, frame.value),
        Frame::UserText(frame) => (frame.encoding, frame.content),
        _ => return None,
    };
    (encoding == TextEncoding::Latin1).then(|| text.into_owned())
}
