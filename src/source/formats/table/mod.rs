//! Reads tables: CSV, workbooks, and the records that come from JSON and YAML.
//!
//! A table can hold a tree in four [`Shape`]s:
//!
//! ```text
//! links                  outline          path               levels
//! id  parent  name       level  name      path               country  city
//! 1           France     1      France    France/Lyon        France   Lyon
//! 2   1       Lyon       2      Lyon      France/Nice        France   Nice
//! ```
//!
//! Which one it has shows only in whole columns, so the cells are first read into a [`Table`].
//! [`header`] finds the columns' names, [`fill`] repeats the names that are written only once, and
//! [`guess`] chooses the shape and the weight. [`totals`] takes out the rows that add up others.
//! Then [`nodes`] makes the tree, [`weights`] and [`attributes`] fill it in, and [`check`] warns of
//! what the guess has left out. Each step that passes over all rows shares them among the cores.

mod attributes;
mod block;
mod build;
mod cells;
mod check;
mod columns;
mod csv;
mod delimiter;
mod figures;
mod fill;
mod formula_guard;
mod groups;
mod guess;
mod header;
mod keywords;
mod links;
mod merge;
mod nodes;
mod numbering;
mod numbers;
mod paths;
mod profile;
mod totals;
mod twins;
mod weights;
mod workbook;

pub use cells::{Table, TooManyColumns};
pub use columns::{Columns, Role};
pub use csv::CSV;
pub use delimiter::is_tabular;
pub use fill::Blanks;
pub use formula_guard::guarded;
pub use keywords::{is_common_header, is_id as is_id_header, is_parent_header};
pub use numbers::DecimalConvention;
pub use workbook::{ODS, XLSX, is_ods, read_flat_ods, read_ods, read_xlsx};

use columns::{Depth, Link, LinkColumns, Shape};
