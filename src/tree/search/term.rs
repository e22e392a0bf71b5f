//! The terms of a query that are about a name, and those that are about a leaf's other facts.

use std::ops::Range;

use super::Scope;
use super::bound::Bound;
use super::folding::{FoldedName, LetterSet};
use super::word::{Fit, Tolerance, Word};
use crate::tree::{FileType, Glob, NodeId};

#[derive(Clone, Debug)]
pub enum NameTerm {
    Word(Word),
    Glob(GlobTerm),
}

/// A pattern for the whole of a name.
#[derive(Clone, Debug)]
pub struct GlobTerm {
    glob: Glob,
    /// The runs of letters between its wildcards, which every match has.
    pieces: Vec<String>,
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
            return Self::Word(Word::new(text, is_quoted));
        }
        let outside_brackets = match (text.find('['), text.rfind(']')) {
            (Some(open), Some(close)) if open < close => {
                format!("{}*{}", &text[..open], &text[close + 1..])
            }
            _ => text.clone(),
        };
        let pieces = outside_brackets.split(['*', '?']).map(str::to_owned);
        let pieces: Vec<String> = pieces.filter(|piece| !piece.is_empty()).collect();
        Self::Glob(GlobTerm {
            glob: Glob::new(&text),
            letters: LetterSet::of(&pieces.concat()),
            pieces,
            as_word: Word::new(text, true),
        })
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
            Self::Glob(glob) if glob.matches(name) => glob.places(&name.text),
            Self::Glob(glob) => glob.as_word.places(name, tolerance),
        }
    }

    pub fn is_word(&self) -> bool {
        matches!(self, Self::Word(_))
    }
}

impl GlobTerm {
    fn matches(&self, name: &FoldedName) -> bool {
        self.letters.is_within(name.letters) && self.glob.matches(&name.text)
    }

    /// From the back, as the last piece is mostly an extension.
    fn places(&self, name: &str) -> Vec<Range<usize>> {
        let mut places = Vec::new();
        let mut end = name.len();
        for piece in self.pieces.iter().rev() {
            if let Some(start) = name[..end].rfind(piece) {
                places.push(start..start + piece.len());
                end = start;
            }
        }
        places
    }
}

impl Condition {
    pub fn holds(self, node: NodeId, scope: &Scope<'_>) -> bool {
        match self {
            Self::Bound(bound) => bound.holds(node, scope),
            Self::Type(file_type) => scope.tree.file_type(node) == Some(file_type),
        }
    }
}
