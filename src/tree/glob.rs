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
    /// Whether there is nothing but a star between the two.
    is_simple: bool,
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

    /// Whether it matches the whole of a name.
    pub fn matches(&self, name: &str) -> bool {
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
            is_simple: plain_runs.len() == 2 && text.contains('*'),
        }
    }

    fn matches(&self, name: &str) -> bool {
        if !name.starts_with(&self.start) || !name.ends_with(&self.end) {
            return false;
        }
        if self.is_simple {
            return name.len() >= self.start.len() + self.end.len();
        }
        self.pattern.matches(name)
    }
}
