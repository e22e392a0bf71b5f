//! The terms of a query that are about a name, and those that are about a leaf's other facts.

use std::ops::Range;

use super::Scope;
use super::bound::Bound;
use super::folding::{FoldedName, LetterSet};
use super::word::{Fit, Tolerance, Word};
use crate::tree::{FileType, Glob, NodeId};

#[derive(Clone, Debug)]
pub enum NameTerm {
    Word(Box<Word>),
    Glob(Box<GlobTerm>),
}

/// A pattern for the whole of a name.
#[derive(Clone, Debug)]
pub struct GlobTerm {
    glob: Glob,
    /// For each of its alternatives, the runs of letters between the wildcards.
    pieces: Vec<Vec<String>>,
    /// Those that every match has.
    letters: LetterSet,
    /// A question mark may be just that, as in `Who Are You?`.
    as_word: Word,
}

/// Only a leaf can meet one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Condition {
    Bound(Bound),
    Type(FileType),
}

impl NameTerm {
    /// `text` is folded, and not empty.
    pub fn new(text: String, is_quoted: bool) -> Self {
        if is_quoted || !text.contains(['*', '?']) {
            return Self::Word(Box::new(Word::new(text, is_quoted)));
        }
        let alternatives = Glob::alternatives(&text);
        let pieces: Vec<Vec<String>> = alternatives.iter().map(|text| plain_pieces(text)).collect();
        let letters = pieces.iter().map(|pieces| LetterSet::of(&pieces.concat()));
        Self::Glob(Box::new(GlobTerm {
            glob: Glob::new(&text),
            letters: letters.reduce(LetterSet::shared_with).unwrap_or_default(),
            pieces,
            as_word: Word::new(text, true),
        }))
    }

    pub fn fit(&self, name: &FoldedName, tolerance: Tolerance) -> Fit {
        match self {
            Self::Word(word) => word.fit(name, tolerance),
            Self::Glob(glob) if glob.matches(name) => Fit::Whole,
            Self::Glob(glob) => glob.as_word.fit(name, tolerance),
        }
    }

    /// The bytes of the folded name that the term accounts for.
    pub fn places(&self, name: &FoldedName, tolerance: Tolerance) -> Vec<Range<usize>> {
        match self {
            Self::Word(word) => word.places(name, tolerance),
            Self::Glob(glob) if glob.matches(name) => glob.places(name.text()),
            Self::Glob(glob) => glob.as_word.places(name, tolerance),
        }
    }

    pub fn is_word(&self) -> bool {
        matches!(self, Self::Word(_))
    }
}

impl GlobTerm {
    fn matches(&self, name: &FoldedName) -> bool {
        self.letters.is_within(name.letters) && self.glob.matches(&name.bytes)
    }

    /// From the back, as the last piece is mostly an extension.
    fn places(&self, name: &str) -> Vec<Range<usize>> {
        let mut places = Vec::new();
        let mut end = name.len();
        let has_all = |pieces: &&Vec<String>| pieces.iter().all(|piece| name.contains(piece));
        let pieces = self.pieces.iter().find(has_all);
        for piece in pieces.into_iter().flatten().rev() {
            if let Some(start) = name[..end].rfind(piece) {
                places.push(start..start + piece.len());
                end = start;
            }
        }
        places
    }
}

fn plain_pieces(pattern: &str) -> Vec<String> {
    let outside_brackets = match (pattern.find('['), pattern.rfind(']')) {
        (Some(open), Some(close)) if open < close => {
            format!("{}*{}", &pattern[..open], &pattern[close + 1..])
        }
        _ => pattern.to_owned(),
    };
    let pieces = outside_brackets.split(['*', '?']).map(str::to_owned);
    pieces.filter(|piece| !piece.is_empty()).collect()
}

impl Condition {
    pub fn holds(self, node: NodeId, scope: &Scope<'_>) -> bool {
        match self {
            Self::Bound(bound) => bound.holds(node, scope),
            Self::Type(file_type) => scope.tree.file_type(node) == Some(file_type),
        }
    }
}
