//! What can be told from the name of an artist, an album or a folder.

use std::borrow::Cow;
use std::path::Path;

use unicode_normalization::UnicodeNormalization;

/// These come between an artist and their guests.
const GUEST_MARKS: [&str; 6] = ["feat. ", "feat ", "ft. ", "ft ", "featuring ", "feat.: "];
const ARTICLE: &str = "the ";

/// These number the discs at the end of a title, or as the name of a folder.
const DISC_WORDS: [&str; 4] = ["cd", "disc", "disk", "диск"];
/// These do so only at the start of a folder's name, as they also end real titles.
const FOLDER_DISC_WORDS: [&str; 6] = ["disque", "disco", "dvd", "part", "teil", "side"];
const MOST_DISC_DIGITS: usize = 2;
/// Other ways to count discs and sides, each from 1.
const NUMERALS: [[&str; 8]; 3] = [
    [
        "one", "two", "three", "four", "five", "six", "seven", "eight",
    ],
    ["i", "ii", "iii", "iv", "v", "vi", "vii", "viii"],
    ["a", "b", "c", "d", "e", "f", "g", "h"],
];
/// These come between artists who share a credit, but also within the names of bands.
const JOINING_MARKS: [&str; 7] = [" & ", ", ", "; ", " and ", " with ", " x ", " / "];
const SEPARATORS: [char; 9] = [' ', '-', '–', '_', '.', ',', ':', '(', '['];

/// One spelling of what Unicode can spell in several ways, such as `é`.
pub fn composed(name: &str) -> Cow<'_, str> {
    if name.is_ascii() {
        Cow::Borrowed(name)
    } else {
        Cow::Owned(name.nfc().collect())
    }
}

/// What is equal for names that differ only in case, in their Unicode form or in the shape of an
/// apostrophe.
pub fn folded(name: &str) -> String {
    let lower_case = composed(name).to_lowercase();
    if name.is_ascii() {
        lower_case
    } else {
        lower_case.replace('’', "'")
    }
}

pub fn all_folded(names: &[String]) -> Vec<String> {
    names.iter().map(|name| folded(name)).collect()
}

/// `Ann feat. Bob` gives `Ann`.
pub fn without_guests(artist: &str) -> &str {
    for (before, _) in artist.match_indices([' ', '(', '[']) {
        let rest = &artist[before + 1..];
        let lead = artist[..before].trim_end_matches([' ', ',']);
        let has_guests = GUEST_MARKS
            .iter()
            .any(|mark| strip_start(rest, mark).is_some());
        if has_guests && !lead.is_empty() {
            return lead;
        }
    }
    artist
}

/// `Ann & Bob` gives `Ann`.
pub fn first_in_credit(credit: &str) -> &str {
    let ends = JOINING_MARKS.iter().filter_map(|mark| credit.find(mark));
    let end = ends.filter(|&end| end > 0).min();
    &credit[..end.unwrap_or(credit.len())]
}

/// Whether a credit such as `Ann & Bob` names the artist. Both are [`folded`].
pub fn credits(credit: &str, artist: &str) -> bool {
    credit.match_indices(artist).any(|(start, _)| {
        let is_within_word = credit[..start].ends_with(char::is_alphanumeric)
            || credit[start + artist.len()..].starts_with(char::is_alphanumeric);
        !is_within_word
    })
}

/// `The Kinks` gives `Kinks`.
pub fn without_article(name: &str) -> Option<&str> {
    let rest = strip_start(name, ARTICLE)?.trim_start();
    (!rest.is_empty()).then_some(rest)
}

/// `Tides (Disc 2)` gives `Tides` and 2.
pub fn split_off_disc(title: &str) -> Option<(&str, u32)> {
    let bare = title.trim_end_matches([')', ']', ' ']);
    for (before, separator) in bare.rmatch_indices(SEPARATORS) {
        let rest = &bare[before + separator.len()..];
        if let Some((disc, "")) = disc_at_start(rest, &DISC_WORDS) {
            let album = bare[..before].trim_end_matches(SEPARATORS);
            return (!album.is_empty()).then_some((album, disc));
        }
    }
    None
}

/// What the name of a folder says if it holds one disc of an album.
pub struct DiscFolder<'a> {
    /// It is `None` for a folder such as `CD2`, which lies in the album's own.
    pub album: Option<&'a str>,
    pub disc: u32,
}

impl<'a> DiscFolder<'a> {
    pub fn parse(name: &'a str) -> Option<Self> {
        let at_start =
            disc_at_start(name, &DISC_WORDS).or_else(|| disc_at_start(name, &FOLDER_DISC_WORDS));
        if let Some((disc, _subtitle)) = at_start {
            return Some(Self { album: None, disc });
        }
        let (album, disc) = split_off_disc(name)?;
        let album = Some(album);
        Some(Self { album, disc })
    }
}

/// The one folder that stands for all discs of an album. With `Tides CD1` and `Tides CD2` side by
/// side, it is `Tides` and does not exist.
pub fn album_folder(folder: &Path) -> Cow<'_, Path> {
    let name = folder.file_name().and_then(|name| name.to_str());
    match (folder.parent(), name.and_then(DiscFolder::parse)) {
        (Some(parent), Some(DiscFolder { album: None, .. })) => Cow::Borrowed(parent),
        (
            _,
            Some(DiscFolder {
                album: Some(album), ..
            }),
        ) => Cow::Owned(folder.with_file_name(album)),
        _ => Cow::Borrowed(folder),
    }
}

/// The number after one of the words, and what follows it.
fn disc_at_start<'a>(name: &'a str, words: &[&str]) -> Option<(u32, &'a str)> {
    let after_word = words.iter().find_map(|word| strip_start(name, word))?;
    let from_number = after_word.trim_start_matches([' ', '-', '_', '.', '#']);
    let is_word_of_its_own = from_number.len() < after_word.len();
    if is_word_of_its_own && let Some(number) = numeral(from_number) {
        return Some((number, ""));
    }

    let rest = from_number.trim_start_matches(|letter: char| letter.is_ascii_digit());
    let digits = &from_number[..from_number.len() - rest.len()];
    if digits.len() > MOST_DISC_DIGITS || rest.starts_with(char::is_alphanumeric) {
        return None;
    }
    Some((digits.parse().ok()?, rest))
}

fn numeral(word: &str) -> Option<u32> {
    let mut numbered = NUMERALS
        .iter()
        .flat_map(|numerals| numerals.iter().zip(1..));
    numbered.find_map(|(numeral, number)| word.eq_ignore_ascii_case(numeral).then_some(number))
}

/// `start` is in lower case, and the text may be in any.
fn strip_start<'a>(text: &'a str, start: &str) -> Option<&'a str> {
    let (head, rest) = text.split_at_checked(start.len())?;
    let lower_case = head.chars().flat_map(char::to_lowercase);
    lower_case.eq(start.chars()).then_some(rest)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn guests_are_taken_off_and_names_that_only_look_so_are_kept() {
        for credit in [
            "Ann feat. Bob",
            "Ann (Feat. Bob)",
            "Ann, ft. Bob",
            "Ann featuring Bob",
        ] {
            assert_eq!(without_guests(credit), "Ann");
        }
        for name in [
            "Little Feat",
            "Daft Punk",
            "Ann & the Feathers",
            "Feat. Bob",
        ] {
            assert_eq!(without_guests(name), name);
        }
    }

    #[test]
    fn a_disc_is_known_by_its_folder_or_by_the_end_of_its_title() {
        let parse = |name| DiscFolder::parse(name).map(|folder| (folder.album, folder.disc));
        for name in [
            "CD2",
            "cd 02",
            "Disc 2 - Live",
            "Disk_2",
            "Диск 2",
            "Part 2",
            "Disc Two",
            "CD II",
            "Side B",
        ] {
            assert_eq!(parse(name), Some((None, 2)), "{name}");
        }
        for name in ["Tides CD2", "Tides (Disc 2)", "Tides - [disk 02]"] {
            assert_eq!(parse(name), Some((Some("Tides"), 2)), "{name}");
        }
        for name in [
            "Disco 2000",
            "Discovery",
            "Tides Part 2",
            "ACD 2",
            "CD 80s",
            "Disco",
            "Side Effects",
            "Part One of Us",
            "CDi",
        ] {
            assert_eq!(parse(name), None, "{name}");
        }
    }
}
