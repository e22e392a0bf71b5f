//! Passes over what is wrapped around a tree, and warns if that was more than a few facts about it.

use super::FormatNames;
use super::tokens::{Token, Tokens};
use crate::source::Problem;
use crate::source::formats::Reading;
use crate::source::formats::excerpt::excerpt;
use crate::tree::count;

/// An envelope holds this many scalars at most: a status, a version, a page number.
const USUAL_SCALARS: usize = 12;

/// One step on the way into an envelope.
pub enum Step {
    Key(String),
    OnlyElement,
}

/// Goes on to just before the tree, and returns how many scalars it has passed.
pub fn enter(envelope: &[Step], tokens: &mut impl Tokens) -> Result<usize, Problem> {
    let mut passed = 0;
    for step in envelope {
        tokens.next()?;
        let Step::Key(key) = step else {
            continue;
        };
        loop {
            if tokens.next()? != Token::Key {
                return Err(Problem::new(format!("`{}` is missing", excerpt(key))));
            }
            if tokens.text() == *key {
                break;
            }
            let value = tokens.next()?;
            passed += tokens.skip(value)?;
        }
    }
    Ok(passed)
}

/// Reads from the end of the tree to the end of the file.
pub fn leave(
    envelope: &[Step],
    mut passed: usize,
    tokens: &mut impl Tokens,
    names: &FormatNames,
    reading: &mut Reading<'_>,
) -> Result<(), Problem> {
    loop {
        match tokens.next()? {
            Token::End => break,
            Token::String | Token::Literal => passed += 1,
            _ => {}
        }
    }

    if passed > USUAL_SCALARS {
        let keys = envelope.iter().map(|step| match step {
            Step::Key(key) => key.as_str(),
            Step::OnlyElement => "0",
        });
        reading.warnings.push(Problem::new(format!(
            "the tree under `{}` is shown, and {} values beside it are not; --format {} shows all",
            excerpt(&keys.collect::<Vec<_>>().join(".")),
            count(passed),
            names.document
        )));
    }
    Ok(())
}
