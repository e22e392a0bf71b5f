//! Finds one word of a query in one name, and says how well it fits there.

use std::ops::Range;

use memchr::memmem::Finder;

use super::folding::{FoldedName, LetterSet};
use super::sieve::Sieve;

/// A shorter word is one error away from too much.
const SHORTEST_MISTYPED_WORD: usize = 3;
/// A word of this many letters may also be the mistyped start of a longer one.
const SHORTEST_MISTYPED_PREFIX: usize = 5;

/// How well a word fits a name, from the worst to the best.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fit {
    #[default]
    None,
    /// Its letters come in order, with others between them.
    Scattered,
    MistypedPrefix,
    Mistyped,
    Substring,
    Prefix,
    Whole,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Tolerance {
    #[default]
    AsTyped,
    Forgiving,
}

#[derive(Clone, Debug)]
pub struct Word {
    /// Folded, and never empty.
    text: String,
    letters: LetterSet,
    letter_count: usize,
    /// How many of its bytes can be missing from a name that is one error away.
    widest_letter: u32,
    finder: Finder<'static>,
    sieve: Sieve,
    /// Whether it stood in quotes, or is a number. Nothing is forgiven then.
    is_literal: bool,
}

impl Word {
    /// `text` is folded, and not empty.
    pub fn new(text: String, is_quoted: bool) -> Self {
        Self {
            letters: LetterSet::of(&text),
            letter_count: text.chars().count(),
            finder: Finder::new(&text).into_owned(),
            sieve: Sieve::new(&text),
            widest_letter: text.chars().map(char::len_utf8).max().unwrap_or(0) as u32,
            is_literal: is_quoted || !text.contains(char::is_alphabetic),
            text,
        }
    }

    pub fn can_be_mistyped(&self) -> bool {
        !self.is_literal && self.letter_count > 1
    }

    pub fn fit(&self, name: &FoldedName, tolerance: Tolerance) -> Fit {
        let mut fit = Fit::None;
        if self.letters.is_within(name.letters) {
            (fit, _) = self.find_as_typed(name);
        }
        let may_be_forgiven = tolerance == Tolerance::Forgiving
            && self.can_be_mistyped()
            && self.letters.missing_from(name.letters) <= self.widest_letter;
        if fit > Fit::None || !may_be_forgiven {
            return fit;
        }

        let chances = self.sieve.chances(name);
        if chances.is_mistyped && self.letter_count >= SHORTEST_MISTYPED_WORD {
            (fit, _) = self.find_mistyped(name);
        }
        if fit == Fit::None
            && chances.is_scattered
            && self.scattered_letters(name).count() == self.letter_count
        {
            return Fit::Scattered;
        }
        fit
    }

    /// The bytes of the folded name that the word fits best.
    pub fn places(&self, name: &FoldedName, tolerance: Tolerance) -> Vec<Range<usize>> {
        match self.fit(name, tolerance) {
            Fit::None => Vec::new(),
            Fit::Scattered => self.scattered_letters(name).collect(),
            Fit::Mistyped | Fit::MistypedPrefix => vec![self.find_mistyped(name).1],
            Fit::Substring | Fit::Prefix | Fit::Whole => vec![self.find_as_typed(name).1],
        }
    }

    fn find_as_typed(&self, name: &FoldedName) -> (Fit, Range<usize>) {
        let mut best = (Fit::None, 0..0);
        let mut searched = 0;
        // Places may overlap, and only a later one be a whole word.
        while let Some(offset) = self.finder.find(&name.bytes[searched..]) {
            let start = searched + offset;
            let end = start + self.text.len();
            let fit = match is_boundary(name, start) {
                true if is_boundary(name, end) => return (Fit::Whole, start..end),
                true => Fit::Prefix,
                false => Fit::Substring,
            };
            if fit > best.0 {
                best = (fit, start..end);
            }
            searched = start + 1;
        }
        best
    }

    fn find_mistyped(&self, name: &FoldedName) -> (Fit, Range<usize>) {
        let mut best = (Fit::None, 0..0);
        let text = name.text();
        for start in word_starts(text, name) {
            for length in lengths_within_one_error(&self.text, &text[start..]) {
                let end = start + length;
                if is_boundary(name, end) {
                    return (Fit::Mistyped, start..end);
                }
                if self.letter_count >= SHORTEST_MISTYPED_PREFIX {
                    best = (Fit::MistypedPrefix, start..end);
                }
            }
        }
        best
    }

    /// The place of each of the word's letters in turn, for as many as the name has in order.
    fn scattered_letters(&self, name: &FoldedName) -> impl Iterator<Item = Range<usize>> {
        let mut remaining = name.text().char_indices();
        self.text.chars().map_while(move |wanted| {
            let (start, _) = remaining.find(|&(_, letter)| letter == wanted)?;
            Some(start..start + wanted.len_utf8())
        })
    }
}

/// The lengths of those starts of `text` that one error would turn into `word`: a wrong letter, two
/// that were swapped, one too many or one left out.
fn lengths_within_one_error(word: &str, text: &str) -> impl Iterator<Item = usize> + use<> {
    let mut pairs = word.bytes().zip(text.bytes());
    let differing_byte = pairs.position(|(typed, meant)| typed != meant);
    let shared = word.floor_char_boundary(differing_byte.unwrap_or(word.len().min(text.len())));
    let typed = &word[shared..];
    let meant = &text[shared..];
    let (typed_letter, after_typed) = split_first_letter(typed);
    let (meant_letter, after_meant) = split_first_letter(meant);

    let is_wrong = !meant.is_empty() && starts_with(after_meant, after_typed);
    let is_surplus = starts_with(meant, after_typed);
    let is_left_out = shared > 0 && starts_with(after_meant, typed);
    let is_swapped = starts_with(after_meant, typed_letter)
        && starts_with(after_typed, meant_letter)
        && starts_with(
            &after_meant[typed_letter.len()..],
            &after_typed[meant_letter.len()..],
        );

    let lengths = [
        is_swapped.then_some(word.len()),
        is_wrong.then_some(shared + meant_letter.len() + after_typed.len()),
        is_left_out.then_some(word.len() + meant_letter.len()),
        is_surplus.then_some(shared + after_typed.len()),
    ];
    lengths.into_iter().flatten()
}

/// It gives up at the first byte that differs, which for short texts beats the standard one.
fn starts_with(text: &str, start: &str) -> bool {
    text.len() >= start.len()
        && text
            .bytes()
            .zip(start.bytes())
            .all(|(one, other)| one == other)
}

fn split_first_letter(text: &str) -> (&str, &str) {
    text.split_at(text.chars().next().map_or(0, char::len_utf8))
}

/// What a word is a run of.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Class {
    Letter,
    Digit,
    /// Chinese and Japanese have no spaces, so a word may start at any of their letters.
    Ideograph,
    Separator,
}

fn class_of(letter: char) -> Class {
    match letter {
        'a'..='z' => Class::Letter,
        '0'..='9' => Class::Digit,
        '\0'..='\u{bf}' | '\u{2000}'..='\u{303f}' => Class::Separator,
        '\u{3040}'..='\u{9fff}' => Class::Ideograph,
        '\u{1f000}'.. => Class::Separator,
        _ => Class::Letter,
    }
}

/// `text` is that of the name.
fn word_starts(text: &str, name: &FoldedName) -> impl Iterator<Item = usize> {
    let mut before = Class::Separator;
    text.char_indices().filter_map(move |(at, letter)| {
        let class = class_of(letter);
        let is_new_run = class != before || class == Class::Ideograph;
        before = class;
        let is_start = is_new_run || starts_with_capital(name, at);
        (is_start && class != Class::Separator).then_some(at)
    })
}

/// Whether a word starts or ends at this byte, which lies between two letters.
fn is_boundary(name: &FoldedName, at: usize) -> bool {
    let Some((before, after)) = name.letters_around(at) else {
        return true;
    };
    let class = class_of(before);
    let is_run = class == class_of(after) && matches!(class, Class::Letter | Class::Digit);
    !is_run || starts_with_capital(name, at)
}

/// As the second word of `myReport` does.
fn starts_with_capital(name: &FoldedName, at: usize) -> bool {
    let is_capital = name.original.get(at).is_some_and(u8::is_ascii_uppercase);
    is_capital && at > 0 && name.original[at - 1].is_ascii_lowercase()
}
