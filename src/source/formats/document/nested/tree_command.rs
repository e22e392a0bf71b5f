//! Reads the objects of `tree -J` that are no nodes: its report, and its errors.

use super::{Object, Reader};
use crate::source::Problem;
use crate::source::formats::InnerWeights;
use crate::source::formats::document::{Bracket, Token, Tokens};
use crate::source::formats::excerpt::excerpt;
use crate::tree::Kind;

impl<T: Tokens> Reader<'_, '_, T> {
    /// `tree` ends with a report, which is no node. It has a size if the sizes were totals.
    pub(super) fn read_tree_report(&mut self) -> Result<(), Problem> {
        while self.tokens.next()? == Token::Key {
            if self.tokens.bytes() == b"size" {
                self.reading.inner_weights = InnerWeights::UsuallyTotals;
            }
            let value = self.tokens.next()?;
            self.tokens.skip(value)?;
        }
        self.open.pop();
        Ok(())
    }

    /// For a folder that it cannot open, `tree` puts an error into the folder's own object, or
    /// into an object that stands in place of its contents.
    pub(super) fn read_tree_error(&mut self, value: Token) -> Result<(), Problem> {
        let warning = format!("tree reported: {}", excerpt(&self.tokens.text()));
        self.reading.warnings.add(self.tokens.position(), warning);
        self.tokens.skip(value)?;

        let Some(&mut Object { node, parent, .. }) = self.object() else {
            return Ok(());
        };
        self.reading
            .builder
            .set_kind(node.unwrap_or(parent), Kind::Restricted);
        if node.is_none() {
            self.open.pop();
            self.tokens.skip(Token::Open(Bracket::Object))?;
        }
        Ok(())
    }
}

pub fn kind_named(name: &str) -> Kind {
    match name {
        "directory" => Kind::Folder,
        "link" => Kind::Link,
        _ => Kind::File,
    }
}
