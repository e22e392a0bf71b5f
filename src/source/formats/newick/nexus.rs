//! Reads Nexus, which wraps Newick trees in blocks of commands that each end in a semicolon.
//!
//! ```text
//! #NEXUS
//! begin trees;
//!   translate 1 Cat, 2 Dog;
//!   tree pets = [&R] (1,2);
//! end;
//! ```
//!
//! A label in the tree may stand for a name in `translate`, or be the number of one in `taxlabels`.

use std::io::BufRead;

use super::cursor::Cursor;
use super::{NewickError, Translation, read_first_tree};
use crate::source::Problem;
use crate::source::formats::lines::whole_text;
use crate::source::formats::{Confidence, Format, Head, Input, Reading};

pub const NEXUS: Format = Format {
    names: &["nexus", "nex", "nxs", "trees"],
    input: Input::Text,
    sniff,
    read,
};

const MAGIC: &str = "#nexus";

fn sniff(head: &Head<'_>) -> Confidence {
    let start = head.text.trim_start().get(..MAGIC.len());
    Confidence::Certain.when(start.is_some_and(|start| start.eq_ignore_ascii_case(MAGIC)))
}

fn read(input: &mut dyn BufRead, _: &Head<'_>, reading: &mut Reading<'_>) -> Result<(), Problem> {
    let text = whole_text(input)?;
    let mut cursor = Cursor::new(&text);
    let mut translation = Translation::new();
    let has_tree = seek_tree(&mut cursor, &mut translation)
        .map_err(|error| Problem::new(error).at(cursor.position()))?;
    if !has_tree {
        return Err(Problem::new(NewickError::NoTree));
    }

    read_first_tree(&mut cursor, &translation, reading)?;
    let end = cursor.position();
    if seek_tree(&mut cursor, &mut translation).unwrap_or(false) {
        reading.warnings.add(end, super::MORE_TREES);
    }
    Ok(())
}

/// Goes on to just after the `=` of the next tree, and returns whether there is one.
fn seek_tree(cursor: &mut Cursor<'_>, translation: &mut Translation) -> Result<bool, NewickError> {
    while let Some(command) = next_word(cursor)? {
        match command.to_ascii_lowercase().as_str() {
            MAGIC | ";" => {}
            "tree" | "utree" => {
                while next_word(cursor)?.is_some_and(|word| word != "=") {}
                return Ok(true);
            }
            "taxlabels" => {
                for (number, name) in (1_usize..).zip(arguments(cursor)?) {
                    translation.insert(number.to_string(), name);
                }
            }
            "translate" => {
                for pair in arguments(cursor)?.split(|word| word == ",") {
                    if let [label, name] = pair {
                        translation.insert(label.clone(), name.clone());
                    }
                }
            }
            _ => while next_word(cursor)?.is_some_and(|word| word != ";") {},
        }
    }
    Ok(false)
}

/// The words up to the end of the command.
fn arguments(cursor: &mut Cursor<'_>) -> Result<Vec<String>, NewickError> {
    let mut words = Vec::new();
    while let Some(word) = next_word(cursor)?
        && word != ";"
    {
        words.push(word);
    }
    Ok(words)
}

/// The next word, quoted name or punctuation mark that is not in a comment.
fn next_word(cursor: &mut Cursor<'_>) -> Result<Option<String>, NewickError> {
    loop {
        let word = match cursor.peek() {
            None => return Ok(None),
            Some('[') => {
                cursor.comment()?;
                continue;
            }
            Some('\'') => cursor.quoted()?,
            Some(mark @ (';' | ',' | '=')) => {
                cursor.eat(mark);
                mark.to_string()
            }
            Some(_) => {
                let ends_word = |letter: char| letter.is_whitespace() || ";,=[".contains(letter);
                cursor.take_until(ends_word).replace('_', " ")
            }
        };
        return Ok(Some(word));
    }
}
