//! Repeats the names that a sheet writes only once.
//!
//! A pivot table names each group on its first row alone, and a *staircase* gives each name a row of
//! its own. In both, the blanks at the start of a row stand for the names above them:
//!
//! ```text
//! Field  Survey  Diver          House
//!                Pilot                 Kitchen
//!        Repair  Welder                         Oven
//! ```
//!
//! But a blank can also be just a blank. The sign of the first kind is that no name is ever written
//! in two rows running.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::Table;
use super::block::Row;
use super::keywords;
use super::profile::{Profile, Profiles};
use crate::source::formats::head::share;
use crate::source::formats::unpack::{UnpackError, max_unpacked_bytes};

/// The share of the rows that must start with a blank.
const MIN_GAP_SHARE: f32 = 0.1;
/// The same, where a column further left writes its names in every row.
const MIN_INNER_GAP_SHARE: f32 = 0.4;
/// The share of those rows that may have no name above their blank.
const MAX_ORPHAN_SHARE: f32 = 0.1;
/// In a staircase, this share of the rows have one name only.
const STAIRCASE_SHARE: f32 = 0.8;

/// What the user says the blanks at the start of a row mean.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
pub enum Blanks {
    /// The names above them
    Fill,
    /// That the row has no such level
    Skip,
}

/// The blanks that a table's rows start with.
pub struct Gaps {
    /// From the first column that has any, to the last in which a row starts.
    pub columns: Range<usize>,
    pub is_staircase: bool,
    /// Whether they stand for the names above them, as far as the table shows.
    look_like_repeats: bool,
    is_text: Vec<bool>,
}

impl Gaps {
    /// Returns nothing if few rows have any.
    pub fn find(profiles: &Profiles<'_>) -> Option<Self> {
        let rows = &profiles.first_rows;
        let is_text: Vec<bool> = profiles.iter().map(Profile::is_text).collect();
        let has_blanks = |profile: &&Profile<'_>| {
            !profile.is_blank() && rows.iter().any(|row| row.get(profile.column).is_empty())
        };
        let first = profiles.iter().find(has_blanks)?;
        let outer: Vec<&Profile<'_>> = profiles
            .iter()
            .take(first.column)
            .filter(|outer| outer.is_text())
            .collect();

        let starts: Vec<(Row<'_>, usize)> = rows
            .iter()
            .filter_map(|&row| Some((row, start_of(row, first.column, &is_text)?)))
            .collect();
        let gaps = starts
            .iter()
            .filter(|&&(_, start)| start > first.column)
            .count();
        let gap_share = gaps as f32 / rows.len() as f32;
        if gap_share < MIN_GAP_SHARE || first.is_called(&keywords::REMARK) {
            return None;
        }

        let last_start = starts.iter().map(|&(_, start)| start).max()?;
        let columns = first.column..last_start + 1;
        let has_one_name = |&(row, _): &(Row<'_>, usize)| {
            row.cells()
                .filter(|(column, _)| columns.contains(column))
                .count()
                == 1
        };
        // The last rows of a pivot table's groups have one name too, but its first rows have more.
        let top_rows = starts.iter().filter(|&&(_, start)| start == first.column);
        let is_staircase = share(&starts, has_one_name) >= STAIRCASE_SHARE
            && share(top_rows, has_one_name) >= STAIRCASE_SHARE;

        let outer: Vec<usize> = outer
            .iter()
            .filter(|outer| !outer.holds_codes())
            .map(|outer| outer.column)
            .collect();
        let has_enough = outer.is_empty() || gap_share >= MIN_INNER_GAP_SHARE;
        Some(Self {
            look_like_repeats: has_enough && look_like_repeats(&starts, first.column, &outer),
            columns,
            is_staircase,
            is_text,
        })
    }

    pub fn first_column(&self) -> usize {
        self.columns.start
    }

    pub fn are_to_be_filled(&self, choice: Option<Blanks>) -> bool {
        choice.map_or(self.look_like_repeats, |choice| choice == Blanks::Fill)
    }

    /// One long name could be repeated in every row, so this has the limit of a packed file.
    pub fn fill(&self, table: &Table) -> Result<Table, UnpackError> {
        let first = self.first_column();
        let mut filled = table.without_rows();
        let mut above: Vec<(usize, &str)> = Vec::new();
        for row in table.rows() {
            let start = start_of(row, first, &self.is_text);
            let inherited = above.partition_point(|&(column, _)| column < start.unwrap_or(first));

            for (column, _) in row.cells().filter(|&(column, _)| column < first) {
                filled.push_copy(row, column);
            }
            for &(column, name) in &above[..inherited] {
                filled.push(column, name);
            }
            for (column, _) in row.cells().filter(|&(column, _)| column >= first) {
                filled.push_copy(row, column);
            }
            filled.end_row(row.number);

            if start.is_some() {
                above.truncate(inherited);
                let is_name = |&(column, _): &(usize, &str)| {
                    column == first || column > first && self.is_text.get(column) == Some(&true)
                };
                above.extend(row.cells().filter(is_name));
            }
            if filled.heap_bytes() > max_unpacked_bytes(table.heap_bytes()) {
                return Err(UnpackError::TooLarge);
            }
        }
        Ok(filled)
    }
}

/// The column of a row's first cell from `first` on, if that is a name.
fn start_of(row: Row<'_>, first: usize, is_text: &[bool]) -> Option<usize> {
    let (start, _) = row.cells().find(|&(column, _)| column >= first)?;
    (start == first || is_text.get(start) == Some(&true)).then_some(start)
}

/// `starts` has each row with the column in which it starts.
fn look_like_repeats(starts: &[(Row<'_>, usize)], first: usize, outer: &[usize]) -> bool {
    if starts.first().is_none_or(|&(_, start)| start > first) {
        return false;
    }
    let mut gaps = 0;
    let mut orphans = 0;
    for &[(above, _), (row, start)] in starts.array_windows() {
        let is_in_same_group = outer
            .iter()
            .all(|&column| row.get(column) == above.get(column));
        if start == first {
            if is_in_same_group && row.get(first) == above.get(first) {
                return false;
            }
        } else {
            // A row cannot lie two levels below the one above it.
            let reaches_parent = above
                .cells()
                .any(|(column, _)| column + 1 >= start && column <= start)
                || above
                    .cells()
                    .all(|(column, _)| column < first || column > start);
            gaps += 1;
            orphans += usize::from(!is_in_same_group || !reaches_parent);
        }
    }
    orphans as f32 <= MAX_ORPHAN_SHARE * gaps as f32
}
