//! Finds one word of a query in one name, and says how well it fits there.

use std::ops::Range;

use super::folding::{FoldedName, LetterSet};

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

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tolerance {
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
    /// Whether it stood in quotes, or is a number. Nothing is forgiven then.
    is_literal: bool,
}

impl Word {
    /// `text` is folded, and not empty.
    pub fn new(text: String, is_quoted: bool) -> Self {
        Self {
            letters: LetterSet::of(&text),
            letter_count: text.chars().count(),
            widest_letter: text.chars().map(char::len_utf8).max().unwrap_or(0) as u32,
            is_literal: is_quoted || !text.contains(char::is_alphabetic),
            text,
        }
    }

    pub fn can_be_mistyped(&self) -> bool {
        !self.is_literal && self.letter_count > 1
    }

    pub fn fit(&self, name: &FoldedName, tolerance: Tolerance) -> Fit {
        let (fit, _) = self.find_in_one_piece(name, tolerance);
        let may_be_scattered = fit == Fit::None
            && tolerance == Tolerance::Forgiving
            && self.can_be_mistyped()
            && self.letters.is_within(name.letters);
        if may_be_scattered && self.scattered_letters(name).count() == self.letter_count {
            return Fit::Scattered;
        }
        fit
    }

    /// The bytes of the folded name that the word fits best.
    pub fn places(&self, name: &FoldedName, tolerance: Tolerance) -> Vec<Range<usize>> {
        match self.fit(name, tolerance) {
            Fit::None => Vec::new(),
            Fit::Scattered => self.scattered_letters(name).collect(),
            _ => vec![self.find_in_one_piece(name, tolerance).1],
        }
    }

    fn find_in_one_piece(&self, name: &FoldedName, tolerance: Tolerance) -> (Fit, Range<usize>) {
        let mut best = (Fit::None, 0..0);
        if self.letters.is_within(name.letters) {
            best = self.find_as_typed(name);
        }
        if best.0 == Fit::None && tolerance == Tolerance::Forgiving {
            best = self.find_mistyped(name);
        }
        best
    }

    fn find_as_typed(&self, name: &FoldedName) -> (Fit, Range<usize>) {
        let word = self.text.as_bytes();
        let mut best = (Fit::None, 0..0);
        for (start, window) in name.text.as_bytes().windows(word.len()).enumerate() {
            // The two ends rule out most places, and cost less than a call to compare the whole.
            let has_same_ends = (window[0] == word[0]) & (window.last() == word.last());
            if !has_same_ends || window != word {
                continue;
            }

            let end = start + word.len();
            let fit = match is_boundary(name, start) {
                true if is_boundary(name, end) => return (Fit::Whole, start..end),
                true => Fit::Prefix,
                false => Fit::Substring,
            };
            if fit > best.0 {
                best = (fit, start..end);
            }
        }
        best
    }

    fn find_mistyped(&self, name: &FoldedName) -> (Fit, Range<usize>) {
        let mut best = (Fit::None, 0..0);
        let is_hopeless = self.is_literal
            || self.letter_count < SHORTEST_MISTYPED_WORD
            || self.letters.missing_from(name.letters) > self.widest_letter;
        if is_hopeless {
            return best;
        }

        for start in word_starts(name) {
            for length in lengths_within_one_error(&self.text, &name.text[start..]) {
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
        let mut remaining = name.text.char_indices();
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

fn word_starts(name: &FoldedName) -> impl Iterator<Item = usize> {
    let mut before = Class::Separator;
    name.text.char_indices().filter_map(move |(at, letter)| {
        let class = class_of(letter);
        let is_new_run = class != before || class == Class::Ideograph;
        before = class;
        let is_start = is_new_run || starts_with_capital(name, at);
        (is_start && class != Class::Separator).then_some(at)
    })
}

/// Whether a word starts or ends at this byte.
fn is_boundary(name: &FoldedName, at: usize) -> bool {
    let (head, tail) = name.text.split_at(at);
    let (Some(before), Some(after)) = (head.chars().next_back(), tail.chars().next()) else {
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
