//! A pattern for names, as a shell has them: `*` is any text, `?` any letter, `[a-c]` one of some
//! letters and `{jpg,png}` one of some texts.

use glob::Pattern;

/// Braces beyond so many alternatives stand for themselves.
const MOST_ALTERNATIVES: usize = 64;

/// Any text makes one. What is no valid pattern, such as a lone `[`, stands for itself.
#[derive(Clone, Debug, PartialEq)]
pub struct Glob(Vec<Alternative>);

/// A pattern without braces.
#[derive(Clone, Debug, PartialEq)]
struct Alternative {
    pattern: Pattern,
    /// What every match starts and ends with, which is much quicker to check than the pattern.
    start: String,
    end: String,
    /// What lies between its stars, if it has no brackets and so can be matched byte by byte.
    runs: Option<Vec<Vec<u8>>>,
}

impl Glob {
    pub fn new(text: &str) -> Self {
        Self(
            Self::alternatives(text)
                .iter()
                .map(|text| Alternative::new(text))
                .collect(),
        )
    }

    /// The patterns without braces that a text stands for.
    pub fn alternatives(text: &str) -> Vec<String> {
        let mut texts = vec![String::new()];
        let mut rest = text;
        while let Some((before, inside)) = rest.split_once('{')
            && let Some((choices, after)) = inside.split_once('}')
            && choices.contains(',')
            && texts.len() * choices.split(',').count() <= MOST_ALTERNATIVES
        {
            let go_on = |start: &String| -> Vec<String> {
                let with_choice = |choice| format!("{start}{before}{choice}");
                choices.split(',').map(with_choice).collect()
            };
            texts = texts.iter().flat_map(go_on).collect();
            rest = after;
        }
        texts.into_iter().map(|start| start + rest).collect()
    }

    /// Whether it matches the whole of a name, which is UTF-8.
    pub fn matches(&self, name: &[u8]) -> bool {
        self.0.iter().any(|alternative| alternative.matches(name))
    }
}

impl Alternative {
    fn new(text: &str) -> Self {
        // Two stars would mean a run of folders, of which a name has none.
        let mut letters: Vec<char> = text.chars().collect();
        letters.dedup_by(|one, other| *one == '*' && *other == '*');
        let text = String::from_iter(letters);

        let without_sets = || Pattern::new(&text.replace('[', "[[]"));
        let pattern = Pattern::new(&text).or_else(|_| without_sets());
        let plain_runs: Vec<&str> = text.split(['*', '?', '[', ']']).collect();
        Self {
            pattern: pattern.unwrap_or_default(),
            start: plain_runs[0].to_owned(),
            end: plain_runs[plain_runs.len() - 1].to_owned(),
            runs: (!text.contains('[')).then(|| text.split('*').map(Vec::from).collect()),
        }
    }

    fn matches(&self, name: &[u8]) -> bool {
        if !self.has_ends_of(name) {
            return false;
        }
        // A question mark stands for a letter, which only in ASCII is one byte.
        match &self.runs {
            Some(runs) if name.is_ascii() || !self.pattern.as_str().contains('?') => {
                has_runs(name, runs)
            }
            _ => str::from_utf8(name).is_ok_and(|name| self.pattern.matches(name)),
        }
    }

    /// `starts_with` would call `memcmp`, which on some processors is very slow for an empty text,
    /// and most patterns have one at an end.
    fn has_ends_of(&self, name: &[u8]) -> bool {
        let is_same = |(&byte, wanted): (&u8, u8)| byte == wanted;
        name.len() >= self.start.len().max(self.end.len())
            && name.iter().zip(self.start.bytes()).all(is_same)
            && name.iter().rev().zip(self.end.bytes().rev()).all(is_same)
    }
}

/// The usual patterns are matched here, several times as fast as a [`Pattern`] does it. The first
/// run starts the name and the last ends it, and each other is taken at its earliest place.
fn has_runs(name: &[u8], runs: &[Vec<u8>]) -> bool {
    let fits = |part: &[u8], run: &[u8]| {
        let mut pairs = part.iter().zip(run);
        pairs.all(|(&byte, &wanted)| wanted == byte || wanted == b'?')
    };
    let [first, middle @ .., last] = runs else {
        return runs
            .iter()
            .all(|only| only.len() == name.len() && fits(name, only));
    };
    let Some(spare) = name.len().checked_sub(first.len() + last.len()) else {
        return false;
    };

    let (mut rest, end) = name[first.len()..].split_at(spare);
    for run in middle {
        match rest.windows(run.len()).position(|part| fits(part, run)) {
            Some(start) => rest = &rest[start + run.len()..],
            None => return false,
        }
    }
    fits(name, first) && fits(end, last)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::tree::testing::seeded;

    proptest! {
        #![proptest_config(seeded(2000))]

        #[test]
        fn the_quick_way_agrees_with_the_general_one(text in "[abé*?]{0,5}", name in "[abé]{0,5}") {
            let glob = Alternative::new(&text);
            prop_assert_eq!(glob.matches(name.as_bytes()), glob.pattern.matches(&name));
        }
    }
}
