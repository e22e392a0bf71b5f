//! The order in which people expect names: their locale's, with numbers by value and case ignored.

use std::cmp::Ordering;

use icu_collator::options::{CollatorOptions, Strength};
use icu_collator::preferences::CollationNumericOrdering;
use icu_collator::{CollatorBorrowed, CollatorPreferences};
use icu_locale_core::Locale;
use unicode_normalization::UnicodeNormalization;
use unicode_segmentation::UnicodeSegmentation;

pub struct Collation(Option<CollatorBorrowed<'static>>);

impl Collation {
    /// An unknown or empty locale gives Unicode's default order.
    pub fn new(locale: &str) -> Self {
        let locale = Locale::try_from_str(locale).unwrap_or(Locale::UNKNOWN);
        let mut preferences = CollatorPreferences::from(locale);
        preferences.numeric_ordering = Some(CollationNumericOrdering::True);
        let mut options = CollatorOptions::default();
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
    let plain = name
        .bytes()
        .zip(other.bytes())
        .take_while(|(a, b)| a.is_ascii() && a.eq_ignore_ascii_case(b))
        .count();
    if [name, other]
        .iter()
        .all(|text| text.as_bytes().get(plain).is_none_or(u8::is_ascii))
    {
        return plain;
    }
    let mut others = other.graphemes(true).map(base_letter);
    let mut letters = name.grapheme_indices(true);
    let differing = letters.find(|(_, letter)| others.next() != Some(base_letter(letter)));
    differing.map_or(name.len(), |(start, _)| start)
}

fn base_letter(grapheme: &str) -> Option<char> {
    let first = grapheme.chars().next()?;
    // Decomposing a Hangul syllable or a kana would make different letters look alike.
    let base = match first {
        '\u{80}'..'\u{2000}' => grapheme.nfd().next()?,
        _ => first,
    };
    base.to_lowercase().next()
}
