//! Gives a tape's entries as tokens. It jumps into the range of each alias, for as long as a budget
//! lasts, and tells keys from values, which in a map simply take turns.

use std::ops::Range;

use super::tape::{Entry, Record, Tape, TooLarge};
use crate::source::formats::document::{Bracket, Token, Tokens};
use crate::source::{Position, Problem};

/// A scalar that an alias repeats counts as one more token for each stretch of this length.
const SCALAR_BYTES_PER_TOKEN: usize = 256;

/// What an entry is to the list or map that it lies in.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Element,
    Key,
    Value,
}

pub struct Playback {
    tape: Tape,
    /// What is left of the file, and on top of that of each alias that is being played back.
    parts: Vec<Range<usize>>,
    budget: usize,
    /// The role of the next entry in each list or map that is open.
    next_roles: Vec<Role>,
    text: String,
    line: usize,
    has_one_key: bool,
}

impl Playback {
    pub fn new(tape: Tape) -> Self {
        Self {
            parts: vec![tape.whole()],
            budget: tape.entry_count + tape.allowance(),
            tape,
            next_roles: Vec::new(),
            text: String::new(),
            line: 1,
            has_one_key: false,
        }
    }

    pub fn rewound(self) -> Self {
        Self::new(self.tape)
    }

    /// The next entry that is no alias, as if it were no key.
    fn next_entry(&mut self) -> Result<Token, Problem> {
        while let Some(part) = self.parts.last_mut() {
            let Some(Record { line, entry }) = self.tape.take_first(part) else {
                self.parts.pop();
                continue;
            };
            self.line = line;

            let is_in_alias = self.parts.len() > 1;
            let cost = match entry {
                Entry::Scalar(text) if is_in_alias => 1 + text.len() / SCALAR_BYTES_PER_TOKEN,
                _ => 1,
            };
            self.budget = after_spending(self.budget, cost)?;

            if let Entry::Scalar(text) | Entry::Null(text) = entry {
                text.clone_into(&mut self.text);
            }
            match entry {
                Entry::Alias(target) => self.parts.push(target),
                Entry::Merge => self.skip_value()?,
                Entry::Scalar(_) => return Ok(Token::String),
                Entry::Null(_) => return Ok(Token::Null),
                Entry::List => return Ok(Token::Open(Bracket::Array)),
                Entry::Map { has_one_key } => {
                    self.has_one_key = has_one_key;
                    return Ok(Token::Open(Bracket::Object));
                }
                Entry::Close => return Ok(Token::Close),
            }
        }
        Ok(Token::End)
    }

    /// It follows no alias, so the value lies whole in the part that is being played.
    fn skip_value(&mut self) -> Result<(), Problem> {
        let mut depth = 0;
        while let Some(part) = self.parts.last_mut()
            && let Some(record) = self.tape.take_first(part)
        {
            self.budget = after_spending(self.budget, 1)?;
            match record.entry {
                Entry::List | Entry::Map { .. } => depth += 1,
                Entry::Close => depth -= 1,
                _ => {}
            }
            if depth == 0 {
                break;
            }
        }
        Ok(())
    }

    fn take_role(&mut self) -> Role {
        let Some(next_role) = self.next_roles.last_mut() else {
            return Role::Element;
        };
        let role = *next_role;
        *next_role = match role {
            Role::Element => Role::Element,
            Role::Key => Role::Value,
            Role::Value => Role::Key,
        };
        role
    }

    /// A key may itself be a list or a map. Its text is then the scalars in it.
    fn read_compound_key(&mut self) -> Result<(), Problem> {
        let mut scalars = Vec::new();
        let mut depth = 1;
        while depth > 0 {
            match self.next_entry()? {
                Token::Open(_) => depth += 1,
                Token::Close | Token::End => depth -= 1,
                Token::String => scalars.push(self.text.clone()),
                _ => {}
            }
        }
        self.text = scalars.join(", ");
        Ok(())
    }
}

fn after_spending(budget: usize, cost: usize) -> Result<usize, Problem> {
    let left = budget.checked_sub(cost);
    left.ok_or_else(|| Problem::new(TooLarge))
}

impl Tokens for Playback {
    fn next(&mut self) -> Result<Token, Problem> {
        let token = self.next_entry()?;
        let is_key = self.take_role() == Role::Key;
        match token {
            Token::End => {}
            Token::Close => _ = self.next_roles.pop(),
            Token::Open(_) if is_key => {
                self.read_compound_key()?;
                return Ok(Token::Key);
            }
            Token::Open(Bracket::Object) => self.next_roles.push(Role::Key),
            Token::Open(Bracket::Array) => self.next_roles.push(Role::Element),
            _ if is_key => return Ok(Token::Key),
            _ => {}
        }
        Ok(token)
    }

    fn bytes(&self) -> &[u8] {
        self.text.as_bytes()
    }

    fn depth(&self) -> usize {
        self.next_roles.len()
    }

    fn position(&self) -> Position {
        Position::Line(self.line)
    }

    fn has_one_key(&self) -> Option<bool> {
        Some(self.has_one_key)
    }
}
