//! A document as a stream of tokens, whatever its syntax.
//!
//! ```text
//! {"a": [1, "x"]}     Open(Object)  Key  Open(Array)  Literal  String  Close  Close  End
//! ```
//!
//! A token does not carry its text, which stays in the parser until the next one, so that a reader
//! need not allocate for it.

use std::borrow::Cow;

use crate::source::{Position, Problem};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token {
    Open(Bracket),
    Close,
    /// This and the next three have a [`Tokens::text`].
    Key,
    String,
    /// A number, `true` or `false` in JSON. YAML does not tell them from other text.
    Literal,
    Null,
    /// The end of the input, after any number of whole values.
    End,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bracket {
    Object,
    Array,
}

pub trait Tokens {
    fn next(&mut self) -> Result<Token, Problem>;

    /// The last key or scalar, which need not be UTF-8.
    fn bytes(&self) -> &[u8];

    /// How many brackets are open.
    fn depth(&self) -> usize;

    fn position(&self) -> Position;

    /// Whether the object that was just opened has one key only, if the parser can see ahead.
    fn has_one_key(&self) -> Option<bool> {
        None
    }

    /// The last key or scalar.
    fn text(&self) -> Cow<'_, str> {
        // The lossy way is the slower one, even for sound text.
        let bytes = self.bytes();
        str::from_utf8(bytes).map_or_else(|_| String::from_utf8_lossy(bytes), Cow::Borrowed)
    }

    /// Passes over the rest of the value that starts with this token, and returns how many scalars
    /// it has.
    fn skip(&mut self, first: Token) -> Result<usize, Problem> {
        if !matches!(first, Token::Open(_)) {
            return Ok(1);
        }
        let outer_depth = self.depth() - 1;
        let mut scalars = 0;
        while self.depth() > outer_depth {
            scalars += usize::from(matches!(self.next()?, Token::String | Token::Literal));
        }
        Ok(scalars)
    }
}
