//! Folding makes text blind to case and accents, so that `SÃO` and `sao` are the same.
//!
//! Unicode's normal forms do that, but too slowly for a million names at each keystroke. Nearly
//! every letter folds to one letter whatever its neighbours are, and is looked up in a table.

use std::iter::once;
use std::ops::Range;
use std::sync::OnceLock;

use unicode_normalization::{IsNormalized, UnicodeNormalization, is_nfc_quick};
use unicode_segmentation::UnicodeSegmentation;

/// The table covers Unicode's first plane, and is filled a page at a time as names need it.
const PAGES: usize = 256;
const LETTERS_PER_PAGE: usize = 256;

static TABLE: [OnceLock<Vec<Folding>>; PAGES] = [const { OnceLock::new() }; PAGES];

/// For each byte, its bit in a [`LetterSet`]. A capital has that of its small letter, and one more.
const LETTER_BITS: [u64; 256] = {
    let mut bits = [0; 256];
    let mut byte = 0;
    while byte < bits.len() {
        bits[byte] = match byte as u8 {
            small @ b'a'..=b'z' => 1 << (small - b'a'),
            capital @ b'A'..=b'Z' => 1 << (capital - b'A') | HAS_CAPITAL,
            other @ ..=0x7f => 1 << (ALPHABET + other % OTHER_BITS),
            other => 1 << (ALPHABET + other % OTHER_BITS) | BEYOND_ASCII,
        };
        byte += 1;
    }
    bits
};
const ALPHABET: u8 = 26;
/// All other bytes share so many bits.
const OTHER_BITS: u8 = 36;
const HAS_CAPITAL: u64 = 1 << (ALPHABET + OTHER_BITS);
const BEYOND_ASCII: u64 = HAS_CAPITAL << 1;

/// What becomes of one letter.
#[derive(Clone, Copy)]
enum Folding {
    To(char),
    Dropped,
    /// It becomes several letters, or may join the one before it.
    Complex,
}

/// A folded name. It is used for one name after another, which saves allocating.
#[derive(Default)]
pub struct FoldedName {
    /// They are UTF-8. Proving that costs as much as a search of them, so it waits until it is
    /// needed.
    pub bytes: Vec<u8>,
    is_ascii: bool,
    /// Only a name that is not ASCII has them apart.
    last_bytes: Vec<u8>,
    pub letters: LetterSet,
    /// The name as it was, if it may have capitals and its bytes lie in the same places. It shows
    /// where a capital starts a word.
    pub original: Vec<u8>,
}

/// Which bytes a text has, roughly. It rules out most names without a closer look.
#[derive(Clone, Copy, Debug, Default)]
pub struct LetterSet(u64);

impl LetterSet {
    pub fn of(text: &str) -> Self {
        Self::of_bytes(text.as_bytes())
    }

    fn of_bytes(bytes: &[u8]) -> Self {
        let bit_of = |&byte: &u8| LETTER_BITS[usize::from(byte)];
        Self(bytes.iter().map(bit_of).fold(0, |bits, bit| bits | bit))
    }

    /// How many of these are not among the other's.
    pub fn missing_from(self, other: Self) -> u32 {
        (self.0 & !other.0 & !BEYOND_ASCII).count_ones()
    }

    pub fn shared_with(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    pub fn is_within(self, other: Self) -> bool {
        self.0 & !other.0 == 0
    }
}

impl FoldedName {
    pub fn set(&mut self, name: &[u8]) {
        self.bytes.clear();
        self.original.clear();
        self.letters = LetterSet::of_bytes(name);
        self.is_ascii = self.letters.0 & BEYOND_ASCII == 0;

        if self.is_ascii {
            self.bytes.extend_from_slice(name);
            if self.letters.0 & HAS_CAPITAL == 0 {
                return;
            }
            self.bytes.make_ascii_lowercase();
        } else {
            let mut text = String::from_utf8(std::mem::take(&mut self.bytes)).unwrap_or_default();
            fold_into(&String::from_utf8_lossy(name), &mut text);
            self.letters = LetterSet::of(&text);
            self.last_bytes.clear();
            self.last_bytes.extend(last_bytes(&text));
            self.bytes = text.into_bytes();
        }
        if self.bytes.len() == name.len() {
            self.original.extend_from_slice(name);
        }
    }

    /// The last byte of each letter.
    pub fn last_bytes(&self) -> &[u8] {
        if self.is_ascii {
            &self.bytes
        } else {
            &self.last_bytes
        }
    }

    pub fn text(&self) -> &str {
        str::from_utf8(&self.bytes).unwrap_or_default()
    }

    /// The letters before and after a byte. `None` at the ends, and inside a letter.
    pub fn letters_around(&self, at: usize) -> Option<(char, char)> {
        let before = *self.bytes.get(at.checked_sub(1)?)?;
        let after = *self.bytes.get(at)?;
        if before.is_ascii() && after.is_ascii() {
            return Some((before.into(), after.into()));
        }
        let after = self.letter_at(at)?;
        let before = (0..at).rev().find_map(|start| self.letter_at(start))?;
        Some((before, after))
    }

    /// `None` inside a letter.
    fn letter_at(&self, start: usize) -> Option<char> {
        // The first byte of a letter has a leading one for each of its bytes, unless it is the only.
        // Each further byte has six bits of the letter.
        let length = match self.bytes[start].leading_ones() {
            0 => 1,
            1 => return None,
            ones => ones as usize,
        };
        let first_bits = u32::from(self.bytes[start] & u8::MAX >> length);
        let further = self.bytes.get(start + 1..start + length)?.iter();
        char::from_u32(further.fold(first_bits, |code, byte| code << 6 | u32::from(byte & 0x3f)))
    }
}

/// One byte for each letter, which tells most letters of one script apart.
pub fn last_bytes(text: &str) -> impl Iterator<Item = u8> {
    let letters = text.char_indices();
    letters.map(|(start, letter)| text.as_bytes()[start + letter.len_utf8() - 1])
}

pub fn folded(text: &str) -> String {
    let mut result = String::new();
    fold_into(text, &mut result);
    result
}

/// Takes ranges of a name's folded text back to the name itself, as whole graphemes.
pub fn unfolded_ranges(name: &str, ranges: &[Range<usize>]) -> Vec<Range<usize>> {
    let mut unfolded: Vec<Range<usize>> = Vec::new();
    let mut folded_end = 0;
    for (start, grapheme) in name.grapheme_indices(true) {
        let folded_start = folded_end;
        folded_end += folded(grapheme).len();
        let overlaps = |range: &Range<usize>| range.start < folded_end && folded_start < range.end;
        if !ranges.iter().any(overlaps) {
            continue;
        }

        let end = start + grapheme.len();
        match unfolded.last_mut() {
            Some(last) if last.end == start => last.end = end,
            _ => unfolded.push(start..end),
        }
    }
    unfolded
}

/// `result` is empty before.
fn fold_into(text: &str, result: &mut String) {
    for letter in text.chars() {
        match look_up(letter) {
            Folding::To(folded) => result.push(folded),
            Folding::Dropped => {}
            Folding::Complex => {
                result.clear();
                result.extend(fold_fully(text.chars()));
                return;
            }
        }
    }
}

fn look_up(letter: char) -> Folding {
    if letter.is_ascii() {
        return Folding::To(letter.to_ascii_lowercase());
    }
    let page_number = letter as usize / LETTERS_PER_PAGE;
    let Some(page) = TABLE.get(page_number) else {
        return folding_of(letter);
    };
    page.get_or_init(|| fill_page(page_number))[letter as usize % LETTERS_PER_PAGE]
}

fn fill_page(number: usize) -> Vec<Folding> {
    let codes = number * LETTERS_PER_PAGE..(number + 1) * LETTERS_PER_PAGE;
    codes
        .map(|code| char::from_u32(code as u32).map_or(Folding::Complex, folding_of))
        .collect()
}

fn folding_of(letter: char) -> Folding {
    let mut letters = fold_fully(once(letter));
    match (letters.next(), letters.next()) {
        (None, _) => Folding::Dropped,
        (Some(only), None) if is_nfc_quick(once(only)) == IsNormalized::Yes => Folding::To(only),
        _ => Folding::Complex,
    }
}

/// Marks that make another letter, as in kana, stay.
fn fold_fully(letters: impl Iterator<Item = char>) -> impl Iterator<Item = char> {
    let without_accents = letters.nfkd().filter(|&letter| !is_accent(letter)).nfc();
    let lower_case = without_accents.flat_map(char::to_lowercase);
    lower_case.flat_map(spelt_out).map(plain_form)
}

/// For the letters that other keyboards write as two.
fn spelt_out(letter: char) -> impl Iterator<Item = char> {
    let (first, second) = match letter {
        'ß' => ('s', Some('s')),
        'æ' => ('a', Some('e')),
        'œ' => ('o', Some('e')),
        other => (other, None),
    };
    once(first).chain(second)
}

/// For the letters that have a stroke, or a second form, which Unicode does not take apart.
fn plain_form(letter: char) -> char {
    match letter {
        'đ' | 'ð' => 'd',
        'ħ' => 'h',
        'ı' => 'i',
        'ł' => 'l',
        'ø' => 'o',
        'ŧ' => 't',
        'ς' => 'σ',
        '‘' | '’' | 'ʻ' | 'ʼ' => '\'',
        '‐' | '–' | '—' => '-',
        other => other,
    }
}

fn is_accent(letter: char) -> bool {
    matches!(
        letter,
        '\u{300}'..='\u{36f}' // Latin, Greek and Cyrillic accents
        | '\u{591}'..='\u{5c7}' // Hebrew points
        | '\u{64b}'..='\u{65f}' // Arabic vowel signs
    )
}
