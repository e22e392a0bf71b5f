//! Reads tables: CSV, Excel workbooks, and the records that come from JSON.
//!
//! A table can hold a tree in three [`Shape`]s:
//!
//! ```text
//! links                  path                levels
//! id  parent  name       path                country  city
//! 1           France     France/Lyon         France   Lyon
//! 2   1       Lyon       France/Nice         France   Nice
//! ```
//!
//! Which one it has shows only in whole columns, so the cells are first read into a [`Table`].
//! Then [`header`] finds the columns' names, [`guess`] chooses the shape and the weight, and
//! [`build`] makes the nodes. Rows with the same path [`merge`] into one.

mod build;
mod cells;
mod columns;
mod csv;
mod decimal;
mod delimiter;
mod formula_guard;
mod guess;
mod header;
mod keywords;
mod links;
mod merge;
mod xlsx;

pub use cells::{Table, TooManyColumns};
pub use columns::Columns;
pub use csv::CSV;
pub use decimal::DecimalConvention;
pub use delimiter::is_tabular;
pub use formula_guard::guarded;
pub use keywords::is_parent_header;
pub use xlsx::XLSX;

use columns::{LinkColumns, Shape};
