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
    pub text: String,
    pub letters: LetterSet,
    /// The name as it was, if its bytes lie in the same places. It shows where a capital starts a
    /// word.
    pub original: Vec<u8>,
}

/// Which bytes a text has, roughly. It rules out most names without a closer look.
#[derive(Clone, Copy, Debug, Default)]
pub struct LetterSet(u64);

impl LetterSet {
    pub fn of(text: &str) -> Self {
        // The six lowest bits tell the letters apart. The next moves them clear of the digits.
        let bit_of = |byte: u8| 1_u64.wrapping_shl(u32::from(byte ^ (byte >> 1 & 0x20)));
        Self(text.bytes().fold(0, |bits, byte| bits | bit_of(byte)))
    }

    /// How many of these are not among the other's.
    pub fn missing_from(self, other: Self) -> u32 {
        (self.0 & !other.0).count_ones()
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
        self.text.clear();
        self.original.clear();
        match str::from_utf8(name) {
            Ok(text) if text.is_ascii() => {
                self.text.push_str(text);
                self.text.make_ascii_lowercase();
            }
            Ok(text) => fold_into(text, &mut self.text),
            Err(_) => fold_into(&String::from_utf8_lossy(name), &mut self.text),
        }
        if self.text.len() == name.len() {
            self.original.extend_from_slice(name);
        }
        self.letters = LetterSet::of(&self.text);
    }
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
