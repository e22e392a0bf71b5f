//! Reads the reports of Kraken, and of Bracken, KrakenUniq and Centrifuge, which copy them.
//!
//! A line has a percentage, the reads in the clade, the reads of the taxon itself, and at its end a
//! rank, an id and an indented name. Some versions put more counts in between, or the id first.
//!
//! ```text
//!  90.00  90  2  R  1  root
//!  80.00  80  5  D  2    Bacteria
//! ```

use std::io::BufRead;

use crate::source::formats::indentation::{OutlineStack, split_indent};
use crate::source::formats::lines::each_line;
use crate::source::formats::number::is_digits;
use crate::source::formats::{Confidence, Format, Head, InnerWeights, Input, Reading};
use crate::source::{Position, Problem};

pub const KRAKEN: Format = Format {
    names: &["kraken", "kreport", "kreport2"],
    input: Input::Text,
    sniff,
    read,
};

/// The share of the lines that must be taxa.
const MIN_TAXON_SHARE: f32 = 0.7;

struct Taxon<'a> {
    clade_reads: f64,
    rank: &'a str,
    id: &'a str,
    indented_name: &'a str,
}

fn sniff(head: &Head<'_>) -> Confidence {
    let is_indented = |line: &str| {
        Taxon::parse(line).is_some_and(|taxon| {
            taxon.indented_name.starts_with("  ") || taxon.indented_name == "unclassified"
        })
    };
    let fits = head.share(|line| is_header(line) || Taxon::parse(line).is_some())
        >= MIN_TAXON_SHARE
        && head.lines().any(is_indented);
    Confidence::Certain.when(fits && !head.has_named_columns())
}

fn is_header(line: &str) -> bool {
    line.starts_with(['%', '#'])
}

fn read(input: &mut dyn BufRead, _: &Head<'_>, reading: &mut Reading<'_>) -> Result<(), Problem> {
    reading.inner_weights = InnerWeights::UsuallyTotals;
    let mut outline = OutlineStack::default();
    each_line(input, |line, number| {
        if line.trim().is_empty() || is_header(line) {
            return Ok(());
        }
        let position = || Position::Line(number);
        let Some(taxon) = Taxon::parse(line) else {
            let warning = "expected three numbers, a rank, an id and a name; the line is left out";
            reading.warnings.add(position(), warning);
            return Ok(());
        };

        let (indent, name) = split_indent(taxon.indented_name);
        let node = outline.add(&mut reading.builder, indent, name)?;
        reading.builder.add_weight(node, taxon.clade_reads);
        reading.store_attribute(node, "rank", taxon.rank)?;
        reading.store_attribute(node, "taxid", taxon.id)?;
        Ok(())
    })
}

impl<'a> Taxon<'a> {
    fn parse(line: &'a str) -> Option<Self> {
        let cells: Vec<&str> = line.trim_end().split('\t').collect();
        let [percentage, clade, own, .., first, second, indented_name] = cells[..] else {
            return None;
        };
        let is_figure = |cell: &str| cell.trim().parse::<f64>().is_ok();
        let (rank, id) = match (first.trim(), second.trim()) {
            (rank, id) if is_digits(id) && !is_digits(rank) => (rank, id),
            (id, rank) if is_digits(id) && !is_digits(rank) => (rank, id),
            _ => return None,
        };
        (is_figure(percentage) && is_figure(own)).then_some(Self {
            clade_reads: clade.trim().parse().ok()?,
            rank,
            id,
            indented_name,
        })
    }
}
