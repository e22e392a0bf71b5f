//! Lines that start with a number: the output of `du`, and Krona's text format.

use std::io::BufRead;

use super::paths::Paths;
use crate::source::formats::lines::each_line;
use crate::source::formats::number::{self, Decimal};
use crate::source::formats::{Coding, Format, Head, Likeness, Reading};
use crate::source::{Position, Problem};
use crate::tree::Unit;

pub const DU: Format = Format {
    names: &["du"],
    coding: Coding::Text,
    sniff: sniff_du,
    read: read_du,
};
pub const KRONA: Format = Format {
    names: &["krona"],
    coding: Coding::Text,
    sniff: sniff_krona,
    read: read_krona,
};

fn sniff_du(head: &Head<'_>) -> Likeness {
    let is_du = |line: &str| {
        line.split_once('\t')
            .is_some_and(|(size, path)| du_size(size).is_some() && !path.contains('\t'))
    };
    let has_paths = head
        .share(|line| line.contains('/') && !line.contains(" > ") || line.ends_with("\t."))
        >= 0.5;
    Likeness::Certain.when(head.share(is_du) >= 0.98 && has_paths && head.options.levels.is_empty())
}

/// A number of blocks or bytes, or with `du -h` a size such as `4.0K`, which is in bytes.
fn du_size(text: &str) -> Option<(f64, Unit)> {
    let digits = text
        .trim()
        .trim_end_matches(|letter: char| letter.is_ascii_alphabetic());
    let number = digits
        .replace(',', ".")
        .parse::<f64>()
        .ok()
        .filter(|number| *number >= 0.0)?;
    match text.trim()[digits.len()..].chars().next() {
        None => Some((number, Unit::Number)),
        Some(suffix) => Some((
            (number * 1024_f64.powi("BKMGTPE".find(suffix.to_ascii_uppercase())? as i32)).round(),
            Unit::Bytes,
        )),
    }
}

fn read_du(
    input: &mut dyn BufRead,
    _: &Head<'_>,
    reading: &mut Reading<'_>,
) -> Result<(), Problem> {
    let (mut paths, mut grand_total) = (Paths::new("/"), None);
    each_line(input, |line, number| {
        match line
            .split_once('\t')
            .and_then(|(size, path)| Some((du_size(size)?, path)))
        {
            _ if line.trim().is_empty() => {}
            None => reading.warnings.add(
                Position::Line(number),
                "expected a size, a tab and a path; the line is left out",
            ),
            Some(((size, unit), path)) => {
                // Only as the last line is `total` the one that `du -c` adds.
                let earlier =
                    std::mem::replace(&mut grand_total, (path == "total").then_some(size))
                        .map(|size| (size, "total"));
                for (size, path) in earlier
                    .into_iter()
                    .chain(grand_total.is_none().then_some((size, path)))
                {
                    let node = paths.add(path, reading)?;
                    reading.builder.add_total(node, size);
                }
                if unit == Unit::Bytes {
                    reading.builder.set_unit(unit);
                }
            }
        }
        Ok(())
    })?;
    Ok(paths.finish(reading)?)
}

fn sniff_krona(head: &Head<'_>) -> Likeness {
    let is_number = |cell: &str| {
        number::parse(cell, Decimal::Point)
            .or(number::parse(cell, Decimal::Comma))
            .is_some()
    };
    let is_krona = |line: &str| {
        line.split('\t')
            .enumerate()
            .take(2)
            .all(|(index, cell)| is_number(cell) == (index == 0))
    };
    let has_no_header = head
        .lines()
        .find(|line| !line.starts_with('#'))
        .is_some_and(is_krona);
    let has_levels = head.text.contains('\t') && head.share(|line| line.contains(" > ")) < 0.5;
    Likeness::Certain.when(
        has_no_header
            && has_levels
            && head.share(is_krona) >= 0.6
            && head.options.levels.is_empty(),
    )
}

fn read_krona(
    input: &mut dyn BufRead,
    head: &Head<'_>,
    reading: &mut Reading<'_>,
) -> Result<(), Problem> {
    let shown = head
        .lines()
        .find_map(|line| number::evidence(line.split('\t').next()?));
    let decimal = reading.options.decimal.or(shown).unwrap_or(Decimal::Point);
    each_line(input, |line, number| {
        if !line.starts_with('#') && !line.trim().is_empty() {
            let (count, levels) = line.split_once('\t').unwrap_or((line, ""));
            let node = reading.descend(levels.split('\t').map(str::trim))?;
            let weight = reading.weight(count, decimal, || Position::Line(number));
            reading.builder.add_weight(node, weight.unwrap_or(0.0));
        }
        Ok(())
    })
}
