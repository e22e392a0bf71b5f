//! A pattern for names, as a shell has them: `*` is any text, `?` any letter and `[a-c]` one of some.

use glob::Pattern;

/// Any text makes one. What is no valid pattern, such as a lone `[`, stands for itself.
#[derive(Clone, Debug, PartialEq)]
pub struct Glob {
    pattern: Pattern,
    /// What every match starts and ends with, which is much quicker to check than the pattern.
    start: String,
    end: String,
    /// Whether there is nothing but a star between the two.
    is_simple: bool,
}

impl Glob {
    pub fn new(text: &str) -> Self {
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

    /// Whether it matches the whole of a name.
    pub fn matches(&self, name: &str) -> bool {
        if !name.starts_with(&self.start) || !name.ends_with(&self.end) {
            return false;
        }
        if self.is_simple {
            return name.len() >= self.start.len() + self.end.len();
        }
        self.pattern.matches(name)
    }
}
