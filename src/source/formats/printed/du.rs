//! Reads the output of `du`: on each line a size, perhaps a date, and a path. A folder's size is
//! the total of all that is in it. `wc -l` and `uniq -c` print the same form.
//!
//! ```text
//! 4.0K    2024-03-01 09:15    ./toys/kites
//! ```

use std::collections::HashSet;
use std::io::BufRead;

use super::entry::after_numeric_date;
use super::terminal::{TOTALS, each_result_line, first_word, result_lines};
use crate::source::formats::head::share;
use crate::source::formats::number::{Decimal, is_digits, is_number};
use crate::source::formats::path_tree::PathTree;
use crate::source::formats::quantity::{self, Letters, Quantity};
use crate::source::formats::{Confidence, Format, Head, InnerWeights, Input, Reading};
use crate::source::{Position, Problem};
use crate::tree::{Limit, Timestamp, Unit, WeightMeaning};

pub const DU: Format = Format {
    names: &["du"],
    input: Input::Text,
    sniff,
    read,
};

/// The share of the lines that must be a size and a path.
const MIN_DU_LINE_SHARE: f32 = 0.8;
/// How many lines may stand above the first of those.
const MAX_TITLE_LINES: usize = 2;
/// The share of the lines that must show one sign of `du`, such as a slash or a unit.
const MIN_SIGN_SHARE: f32 = 0.5;
/// How far the last line of `du -c` may be from the sum of the others, which `-h` rounds up.
const TOTAL_TOLERANCE: f64 = 0.15;

struct Line<'a> {
    size: Quantity,
    gap: Gap,
    modified: Option<Timestamp>,
    path: &'a str,
}

/// What sets the size apart from the rest.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Gap {
    Tab,
    /// Several spaces, before or after it.
    Padding,
    /// As after the number of a chapter, or the year of an album.
    OneSpace,
}

fn sniff(head: &Head<'_>) -> Confidence {
    let texts = result_lines(head);
    // A title has no tab in it, as the header of a table would.
    let is_title =
        |text: &str| !text.contains('\t') && Line::parse(text, Letters::BinaryBytes).is_none();
    let titles = texts
        .iter()
        .take(MAX_TITLE_LINES)
        .take_while(|text| is_title(text))
        .count();
    let texts = texts[titles..].iter().filter(|text| !text.starts_with('#'));
    let parsed: Vec<Option<Line<'_>>> = texts
        .map(|text| Line::parse(text, Letters::BinaryBytes).filter(Line::has_plain_path))
        .collect();
    let fits = parsed.first().is_some_and(Option::is_some)
        && parsed.len() > titles
        && share(&parsed, Option::is_some) >= MIN_DU_LINE_SHARE;
    if !fits || head.has_named_columns() {
        return Confidence::No;
    }

    let lines: Vec<Line<'_>> = parsed.into_iter().flatten().collect();
    let mostly = |passes: fn(&Line<'_>) -> bool| share(&lines, passes) >= MIN_SIGN_SHARE;
    let has_paths = mostly(|line| line.path.contains(['/', '\\']) || line.path == ".");
    let has_units = mostly(|line| line.size.unit == Unit::Bytes);
    let has_dates = mostly(|line| line.modified.is_some());

    if !has_units && mostly(|line| is_number(line.path)) {
        Confidence::No
    } else if mostly(|line| line.gap == Gap::Tab) {
        // A count and a name are also Krona's text, which reads them alike but for a total.
        let has_total = lines.iter().any(Line::is_total);
        Confidence::Certain.when(has_paths || has_units || has_dates || has_total)
    } else if has_dates {
        // Archivers list files in this form too, but not their folders' totals.
        Confidence::Certain.when(lists_folders(&lines))
    } else if titles > 0 && !has_paths {
        // An outline whose items start with figures.
        Confidence::No
    } else if mostly(|line| line.gap == Gap::Padding) {
        Confidence::Likely.when(has_paths || has_units || !are_numbered_items(&lines))
    } else {
        Confidence::Likely.when(has_units || has_paths && share_folders(&lines))
    }
}

fn lists_folders(lines: &[Line<'_>]) -> bool {
    let paths: HashSet<&str> = lines.iter().map(|line| line.path).collect();
    let mut parents = lines.iter().filter_map(|line| line.path.rsplit_once('/'));
    parents.any(|(parent, _)| paths.contains(parent))
}

/// Whether paths of different sizes start alike, as `2019 Trip/a` and `2019 Trip/b` do not.
fn share_folders(lines: &[Line<'_>]) -> bool {
    let mut tops = HashSet::new();
    let mut tops_with_sizes = HashSet::new();
    for line in lines {
        let top = line.path.split('/').next();
        tops.insert(top);
        tops_with_sizes.insert((top, line.size.amount.to_bits()));
    }
    2 * tops_with_sizes.len() > 3 * tops.len()
}

/// Whether the numbers count up, as those of chapters do.
fn are_numbered_items(lines: &[Line<'_>]) -> bool {
    let is_step = |[before, after]: &[Line<'_>; 2]| {
        let step = after.size.amount - before.size.amount;
        step > 0.0 && step <= 1.0
    };
    lines.len() < 2 || share(lines.array_windows(), is_step) >= MIN_SIGN_SHARE
}

fn read(
    input: &mut dyn BufRead,
    head: &Head<'_>,
    reading: &mut Reading<'_>,
) -> Result<(), Problem> {
    // Only `du --si` writes a small k.
    let is_decimal = head.lines().any(|line| first_word(line).0.ends_with('k'));
    let letters = if is_decimal {
        Letters::DecimalBytes
    } else {
        Letters::BinaryBytes
    };
    let mut paths = PathTree::of_files(&head.text);
    let mut total: Option<HeldTotal> = None;

    each_result_line(input, head, reading, |text, number, reading| {
        if text.trim().is_empty() || text.starts_with('#') {
            return Ok(());
        }
        let Some(line) = Line::parse(text, letters) else {
            let warning = "expected a size and a path; the line is left out";
            reading.warnings.add(Position::Line(number), warning);
            return Ok(());
        };
        if line.size.unit == Unit::Bytes {
            reading.builder.set_unit(Unit::Bytes);
        }

        if let Some(held) = &mut total {
            held.is_last = false;
        }
        if !line.is_total() {
            add(&mut paths, &line, reading)?;
        } else if let Some(earlier) = total.replace(HeldTotal::of(&line, number)) {
            earlier.add_as_file(&mut paths, reading)?;
        }
        Ok(())
    })?;

    reading.inner_weights = InnerWeights::UsuallyTotals;
    if let Some(total) = total {
        total.check(&mut paths, reading)?;
    }
    paths.finish(reading)?;
    Ok(())
}

fn add(paths: &mut PathTree, line: &Line<'_>, reading: &mut Reading<'_>) -> Result<(), Limit> {
    let node = paths.add(line.path, reading)?;
    reading.builder.add_weight(node, line.size.amount);
    if let Some(modified) = line.modified {
        reading.builder.set_modified(node, modified);
    }
    Ok(())
}

/// A line that says `total`, which is held back, as it may also name a file.
struct HeldTotal {
    name: String,
    amount: f64,
    line: usize,
    is_last: bool,
}

impl HeldTotal {
    fn of(line: &Line<'_>, number: usize) -> Self {
        Self {
            name: line.path.to_owned(),
            amount: line.size.amount,
            line: number,
            is_last: true,
        }
    }

    fn add_as_file(&self, paths: &mut PathTree, reading: &mut Reading<'_>) -> Result<(), Limit> {
        let node = paths.add(&self.name, reading)?;
        reading.builder.add_weight(node, self.amount);
        Ok(())
    }

    /// It is the total if it adds up, wherever `sort` has put it, or if it is last and large enough.
    fn check(&self, paths: &mut PathTree, reading: &mut Reading<'_>) -> Result<(), Limit> {
        let as_totals = reading.builder.total(WeightMeaning::Total);
        let as_own = reading.builder.total(WeightMeaning::Own);
        let adds_up = |sum: f64| (self.amount - sum).abs() <= TOTAL_TOLERANCE * sum;
        if adds_up(as_totals) || adds_up(as_own) {
            return Ok(());
        }
        if !self.is_last || self.amount < as_totals {
            return self.add_as_file(paths, reading);
        }

        let stated = Unit::Number.exact(self.amount);
        let found = Unit::Number.exact(as_totals);
        let doubt = Problem::new(format!(
            "the total is {stated}, but the lines add up to {found}; some are missing, or it \
             needs another --format"
        ));
        reading.warnings.doubt(doubt.at(Position::Line(self.line)));
        Ok(())
    }
}

impl<'a> Line<'a> {
    /// A bare number may count blocks or bytes, so it has no unit. A size such as `4.0K` is in bytes.
    fn parse(text: &'a str, letters: Letters) -> Option<Self> {
        let (size, rest, gap) = split_size(text, letters)?;
        let (modified, path) = match after_numeric_date(rest) {
            Some((modified, path)) if gap == Gap::Tab && path.starts_with('\t') => {
                (Some(modified), &path[1..])
            }
            Some((modified, path)) if gap != Gap::Tab && path.starts_with("  ") => {
                (Some(modified), path.trim_start())
            }
            _ => (None, rest),
        };
        (!path.is_empty()).then_some(Self {
            size,
            gap,
            modified,
            path,
        })
    }

    /// Whether the path is no further cells, no taxonomy, and no line of a listing.
    fn has_plain_path(&self) -> bool {
        let (word, rest) = first_word(self.path);
        let has_columns = self.gap != Gap::Tab
            && (after_numeric_date(self.path).is_some() || is_number(word) && !rest.is_empty());
        let is_taxonomy = self.path.contains(" > ") || self.path.starts_with("- ");
        !self.path.contains('\t') && !is_taxonomy && !has_columns
    }

    fn is_total(&self) -> bool {
        TOTALS.contains(&self.path)
    }
}

fn split_size(text: &str, letters: Letters) -> Option<(Quantity, &str, Gap)> {
    let (size, rest) = first_word(text);
    if let Some((cell, rest)) = text.split_once('\t')
        && let Some(size) = parse_size(cell.trim(), letters)
    {
        return Some((size, rest, Gap::Tab));
    }

    let is_padded = text.starts_with(' ') || rest.starts_with("  ");
    let gap = if is_padded {
        Gap::Padding
    } else {
        Gap::OneSpace
    };
    // Some tools set the unit apart: `1.5 MiB  photos`.
    let (unit, after_unit) = first_word(rest);
    if unit.ends_with('B')
        && !after_unit.is_empty()
        && let Some(size) = parse_size(&format!("{size} {unit}"), letters)
    {
        return Some((size, after_unit.trim_start(), gap));
    }

    // A fraction without a unit is the number of a section.
    let quantity = parse_size(size, letters)?;
    let is_section = quantity.unit != Unit::Bytes && size.contains('.');
    (!is_section).then_some((quantity, rest.trim_start(), gap))
}

fn parse_size(text: &str, letters: Letters) -> Option<Quantity> {
    let starts_with_digit = text.get(..1).is_some_and(is_digits);
    let size = quantity::parse(text, Decimal::Point, letters)
        .or_else(|| quantity::parse(text, Decimal::Comma, letters));
    size.filter(|size| starts_with_digit && size.amount >= 0.0)
}
