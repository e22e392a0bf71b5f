//! Takes out the rows that are worked out from others, but that are not called totals.

use crate::source::Position;
use crate::source::formats::Reading;
use crate::source::formats::table::Table;
use crate::source::formats::table::block::Row;
use crate::source::formats::table::numbers::Numbers;
use crate::source::formats::total_label::is_result;
use crate::tree::sum;

/// A table needs this many other rows for one to be their total without saying so.
const MIN_ROWS_OF_UNLABELLED_TOTAL: usize = 3;

/// The results of a statement stand at its margin, with nothing indented below them.
pub fn remove_results(table: &mut Table, name: usize) {
    let indent_of =
        |index: usize| (index < table.row_count()).then(|| table.row(index).indent(name));
    let margin = indent_of(0);
    let is_at_margin = |index: usize| indent_of(index) <= margin;
    let results = (0..table.row_count()).filter(|&index| {
        is_result(table.row(index).get(name)) && is_at_margin(index) && is_at_margin(index + 1)
    });
    table.remove_rows(&Vec::from_iter(results));
}

/// A first or last row such as `World,,100` has a name of its own, but lacks the last level, and is
/// the sum of all the others.
pub fn remove_unlabelled_total(
    table: &mut Table,
    levels: &[usize],
    weight: usize,
    numbers: &Numbers,
    reading: &mut Reading<'_>,
) {
    let &[top, .., last_level] = levels else {
        return;
    };
    if table.row_count() <= MIN_ROWS_OF_UNLABELLED_TOTAL {
        return;
    }
    let figure_of = |row: Row<'_>| Some(numbers.parse(weight, row.get(weight))?.amount);
    for index in [table.row_count() - 1, 0] {
        let row = table.row(index);
        let Some(stated) =
            figure_of(row).filter(|&stated| stated != 0.0 && row.get(last_level).is_empty())
        else {
            continue;
        };
        let others = table.rows().filter(|other| other.number != row.number);
        let is_alone = others.clone().all(|other| other.get(top) != row.get(top));
        if is_alone && stated == sum(others.filter_map(figure_of)) {
            let warning = "it is the sum of all other rows, and is left out as their total";
            reading.warnings.add(Position::Row(row.number), warning);
            table.remove_rows(&[index]);
            return;
        }
    }
}
