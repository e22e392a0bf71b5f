//! Follows TOML's grammar, one event at a time. The words and their escapes are `toml_parser`'s
//! work, but its own parser would hold all the words of a file at once.

use std::borrow::Cow;
use std::iter::Peekable;

use smallvec::SmallVec;
use toml_parser::decoder::ScalarKind;
use toml_parser::lexer::{Lexer, Token, TokenKind};
use toml_parser::{ParseError, Raw, Source, Span};

use crate::source::{Position, Problem};

/// The parts of a key such as `a.b`, of which there is one at least.
pub type Keys<'t> = SmallVec<[Cow<'t, str>; 2]>;

pub enum Event<'t> {
    /// `[a.b]`
    Header(Keys<'t>),
    /// `[[a.b]]`
    ElementHeader(Keys<'t>),
    /// `a.b =`
    Key(Keys<'t>),
    Scalar(Cow<'t, str>),
    /// The start of an array or of a table in braces.
    Open,
    Close,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Bracket {
    Square,
    Curly,
}

/// What has just been read.
#[derive(Clone, Copy, PartialEq, Eq)]
enum After {
    /// A line's end, a comma or an opening bracket.
    Separator,
    Key,
    /// A value or a header.
    Item,
}

pub struct Parser<'t> {
    text: &'t str,
    tokens: Peekable<Lexer<'t>>,
    open: Vec<Bracket>,
    after: After,
    /// Where the last header or key starts.
    item_start: usize,
}

impl<'t> Parser<'t> {
    pub fn new(text: &'t str) -> Self {
        Self {
            text,
            tokens: Source::new(text).lex().peekable(),
            open: Vec::new(),
            after: After::Separator,
            item_start: 0,
        }
    }

    /// That of the last header or key.
    pub fn position(&self) -> Position {
        self.position_of(self.item_start)
    }

    pub fn next_event(&mut self) -> Result<Option<Event<'t>>, Problem> {
        loop {
            let bracket = self.open.last().copied();
            let next = self.next_kind();
            match (self.after, bracket, next) {
                (After::Key, ..) => return self.take_value().map(Some),
                (_, _, TokenKind::Comment) | (_, Some(_), TokenKind::Newline) => {}
                (_, None, TokenKind::Eof) => return Ok(None),
                (_, None, TokenKind::Newline) | (After::Item, Some(_), TokenKind::Comma) => {
                    self.after = After::Separator;
                }
                (_, Some(Bracket::Square), TokenKind::RightSquareBracket)
                | (_, Some(Bracket::Curly), TokenKind::RightCurlyBracket) => {
                    self.tokens.next();
                    self.open.pop();
                    self.after = After::Item;
                    return Ok(Some(Event::Close));
                }
                (After::Item, None, _) => return Err(self.expected("the end of the line")),
                (After::Item, Some(Bracket::Square), _) => return Err(self.expected("`,` or `]`")),
                (After::Item, Some(Bracket::Curly), _) => return Err(self.expected("`,` or `}`")),
                (_, None, TokenKind::LeftSquareBracket) => return self.take_header().map(Some),
                (_, Some(Bracket::Square), _) => return self.take_value().map(Some),
                _ => return self.take_key().map(Some),
            }
            self.tokens.next();
        }
    }

    fn take_header(&mut self) -> Result<Event<'t>, Problem> {
        self.item_start = self.offset();
        self.tokens.next();
        let is_element = self.take_if(TokenKind::LeftSquareBracket).is_some();
        let keys = self.take_keys()?;
        self.require(TokenKind::RightSquareBracket)?;
        self.after = After::Item;
        if !is_element {
            return Ok(Event::Header(keys));
        }
        self.require(TokenKind::RightSquareBracket)?;
        Ok(Event::ElementHeader(keys))
    }

    fn take_key(&mut self) -> Result<Event<'t>, Problem> {
        self.item_start = self.offset();
        let keys = self.take_keys()?;
        self.require(TokenKind::Equals)?;
        self.after = After::Key;
        Ok(Event::Key(keys))
    }

    fn take_keys(&mut self) -> Result<Keys<'t>, Problem> {
        let mut keys = Keys::new();
        loop {
            let kind = self.next_kind();
            let is_word = kind == TokenKind::Atom || kind.encoding().is_some();
            let Some(token) = self.tokens.next_if(|_| is_word) else {
                return Err(self.expected("a key"));
            };
            let mut key = Cow::Borrowed("");
            let mut error = None;
            self.raw(kind, token.span())
                .decode_key(&mut key, &mut error);
            self.check(error, token.span())?;
            keys.push(key);

            if self.next_kind() != TokenKind::Dot {
                return Ok(keys);
            }
            self.tokens.next();
        }
    }

    fn take_value(&mut self) -> Result<Event<'t>, Problem> {
        let kind = self.next_kind();
        let bracket = match kind {
            TokenKind::LeftSquareBracket => Bracket::Square,
            TokenKind::LeftCurlyBracket => Bracket::Curly,
            _ => return self.take_scalar(kind).map(Event::Scalar),
        };
        self.tokens.next();
        self.open.push(bracket);
        self.after = After::Separator;
        Ok(Event::Open)
    }

    fn take_scalar(&mut self, kind: TokenKind) -> Result<Cow<'t, str>, Problem> {
        let span = match kind {
            TokenKind::Atom | TokenKind::Dot => self.take_unquoted(),
            _ if kind.encoding().is_some() => self.tokens.next().map(|token| token.span()),
            _ => None,
        };
        let span = span.ok_or_else(|| self.expected("a value"))?;
        self.after = After::Item;

        let mut text = Cow::Borrowed("");
        let mut error = None;
        let scalar = self.raw(kind, span).decode_scalar(&mut text, &mut error);
        self.check(error, span)?;
        in_usual_form(text, scalar).map_err(|problem| problem.at(self.position_of(span.start())))
    }

    /// A fraction has a dot between its words, and a date may have a space.
    fn take_unquoted(&mut self) -> Option<Span> {
        let mut span = self.tokens.next()?.span();
        while matches!(self.next_kind(), TokenKind::Atom | TokenKind::Dot) {
            span = span.append(self.tokens.next()?.span());
        }
        Some(span)
    }

    /// That of the next token that is no space.
    fn next_kind(&mut self) -> TokenKind {
        self.take_if(TokenKind::Whitespace);
        self.tokens.peek().map_or(TokenKind::Eof, Token::kind)
    }

    fn take_if(&mut self, kind: TokenKind) -> Option<Token> {
        self.tokens.next_if(|token| token.kind() == kind)
    }

    fn require(&mut self, kind: TokenKind) -> Result<(), Problem> {
        match self.take_if(kind) {
            Some(_) => Ok(()),
            None => Err(self.expected(kind.description())),
        }
    }

    fn raw(&self, kind: TokenKind, span: Span) -> Raw<'t> {
        Raw::new_unchecked(&self.text[span.start()..span.end()], kind.encoding(), span)
    }

    fn check(&self, error: Option<ParseError>, word: Span) -> Result<(), Problem> {
        let Some(error) = error else {
            return Ok(());
        };
        let offset = error.unexpected().unwrap_or(word).start();
        Err(Problem::new(error.description()).at(self.position_of(offset)))
    }

    fn expected(&mut self, what: &str) -> Problem {
        let offset = self.offset();
        Problem::new(format!("expected {what}")).at(self.position_of(offset))
    }

    /// Where the next token starts.
    fn offset(&mut self) -> usize {
        let next = self.tokens.peek();
        next.map_or(self.text.len(), |token| token.span().start())
    }

    fn position_of(&self, offset: usize) -> Position {
        Position::after(&self.text[..self.text.floor_char_boundary(offset)])
    }
}

/// `0x10` is shown as `16`, and `1e3` as `1000`.
fn in_usual_form(text: Cow<'_, str>, kind: ScalarKind) -> Result<Cow<'_, str>, Problem> {
    let usual = match kind {
        ScalarKind::String => return Ok(text),
        ScalarKind::Boolean(truth) => truth.to_string(),
        ScalarKind::Integer(radix) => {
            let number = i128::from_str_radix(&text, radix.value());
            number.map_err(Problem::new)?.to_string()
        }
        ScalarKind::Float => text.parse::<f64>().map_err(Problem::new)?.to_string(),
        ScalarKind::DateTime => {
            let time = text.parse::<toml_datetime::Datetime>();
            time.map_err(Problem::new)?.to_string()
        }
    };
    Ok(Cow::Owned(usual))
}
