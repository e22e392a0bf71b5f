//! Compares names as people expect: in their locale's order, with numbers by value and case
//! ignored. So `track 2` comes before `Track 10`, and `Åland` is under A except in Swedish and
//! the like.

use std::cmp::Ordering;
use std::ops::Range;

use icu_collator::options::{CollatorOptions, Strength};
use icu_collator::preferences::CollationNumericOrdering;
use icu_collator::{CollatorBorrowed, CollatorPreferences};
use icu_locale_core::Locale;
use unicode_normalization::UnicodeNormalization;
use unicode_segmentation::UnicodeSegmentation;

/// The letters whose accents are taken off. Decomposing what comes later, such as a Hangul
/// syllable or a kana, would make different letters look alike.
const DECOMPOSED_LETTERS: Range<char> = '\u{80}'..'\u{2000}';

/// An order of names. Where no collator could be made, it is the order of their bytes.
pub struct Collation(Option<CollatorBorrowed<'static>>);

impl Collation {
    /// An unknown or empty locale gives Unicode's default order.
    pub fn new(locale: &str) -> Self {
        let locale = Locale::try_from_str(locale).unwrap_or(Locale::UNKNOWN);
        let mut preferences = CollatorPreferences::from(locale);
        preferences.numeric_ordering = Some(CollationNumericOrdering::True);

        let mut options = CollatorOptions::default();
        // At this strength accents count, and case does not.
        options.strength = Some(Strength::Secondary);
        Self(CollatorBorrowed::try_new(preferences, options).ok())
    }

    pub fn compare(&self, left: &[u8], right: &[u8]) -> Ordering {
        match &self.0 {
            Some(collator) => collator.compare_utf8(left, right),
            None => left.cmp(right),
        }
    }
}

/// How many bytes at the start of `name` read the same as `other`, case and accents aside.
pub fn shared_prefix(name: &str, other: &str) -> usize {
    // Almost always the names differ before either leaves ASCII, which needs no tables.
    let shared_ascii = name
        .bytes()
        .zip(other.bytes())
        .take_while(|(left, right)| left.is_ascii() && left.eq_ignore_ascii_case(right))
        .count();
    let stays_ascii = |text: &str| text.as_bytes().get(shared_ascii).is_none_or(u8::is_ascii);
    if stays_ascii(name) && stays_ascii(other) {
        return shared_ascii;
    }

    let mut other_letters = other.graphemes(true).map(base_letter);
    for (start, grapheme) in name.grapheme_indices(true) {
        if other_letters.next() != Some(base_letter(grapheme)) {
            return start;
        }
    }
    name.len()
}

/// The letter in lower case and without its accents.
fn base_letter(grapheme: &str) -> Option<char> {
    let mut letter = grapheme.chars().next()?;
    if DECOMPOSED_LETTERS.contains(&letter) {
        letter = grapheme.nfd().next()?;
    }
    letter.to_lowercase().next()
}
