//! Finds the tree in a document of maps and lists, whether it is written as JSON or as YAML.
//!
//! Those are only a syntax, and people put trees into them in several shapes. So a [`Sample`] of
//! the start of the file is taken first, from which [`shape`] tells which one it has, and where. The
//! reader of that shape then takes [`Tokens`] straight from the parser, so a document need never be
//! in memory as a whole.

mod envelope;
mod key_value;
mod name_keys;
mod nested;
mod nesting;
mod records;
mod sample;
mod shape;
mod tokens;

pub use key_value::KeyValueBuilder;
pub use sample::Sample;
pub use tokens::{Bracket, Token, Tokens};

use super::number::Decimal;
use super::table::{DecimalConvention, Table};
use super::{Head, Reading};
use crate::source::Problem;
use nested::Dialect;
use shape::{Place, Shape};

/// What `inspect` calls each shape of one syntax.
pub struct FormatNames {
    pub nested: &'static str,
    pub records: &'static str,
    /// Records that follow one another without a list around them.
    pub record_lines: &'static str,
    /// Keys and values. With this as `--format`, no tree is looked for.
    pub document: &'static str,
}

pub fn read(
    mut tokens: impl Tokens,
    sample: &Sample,
    names: &FormatNames,
    head: &Head<'_>,
    reading: &mut Reading<'_>,
) -> Result<(), Problem> {
    let place = if head.options.format.is_some() && head.format_hint.ends_with("-document") {
        Place::document()
    } else {
        shape::find(sample, head.options)
    };
    reading.used_keys = true;
    let table = read_at(&place, &mut tokens, sample, names, reading)
        .map_err(|problem| problem.at(tokens.position()))?;
    if let Some(table) = table {
        // Building the tree takes memory of its own, so this is given back first.
        drop(tokens);
        return table.build(DecimalConvention::Certain(Decimal::Point), reading);
    }

    let wants_links = head.options.keys.id.is_some() || head.options.keys.parent.is_some();
    if wants_links {
        return Err(Problem::new(
            "--id and --parent link a list of records, and none was found in it",
        ));
    }
    Ok(())
}

/// Returns the table if the shape is one, as what is wrong with that has a row for its place.
fn read_at(
    place: &Place,
    tokens: &mut impl Tokens,
    sample: &Sample,
    names: &FormatNames,
    reading: &mut Reading<'_>,
) -> Result<Option<Table>, Problem> {
    let left_out_before = envelope::enter(&place.envelope, tokens)?;
    let mut table = None;
    match &place.shape {
        Shape::Nested(nesting, dialect) => {
            reading.format = match dialect {
                Dialect::Plain => names.nested,
                Dialect::TreeCommand => "tree-json",
                Dialect::Bookmarks => "bookmarks",
            };
            nested::read(tokens, nesting, *dialect, reading)?;
        }
        Shape::Records => {
            reading.format = if sample.top_level_count() > 1 {
                names.record_lines
            } else {
                names.records
            };
            table = Some(records::read(tokens, reading.options)?);
        }
        Shape::Document => {
            reading.format = names.document;
            key_value::read(tokens, sample, reading)?;
        }
    }
    envelope::leave(&place.envelope, left_out_before, tokens, names, reading)?;
    Ok(table)
}
