//! Takes a table through the steps from its cells to its tree.

use super::figures::Figures;
use super::groups::RowsByNode;
use super::guess;
use super::merge::Cells;
use super::nodes::NodePlan;
use super::numbers::Numbers;
use super::profile::Profiles;
use super::totals::TotalRows;
use super::{Columns, DecimalConvention, Table, attributes, check, fill, weights};
use crate::source::Problem;
use crate::source::formats::Reading;
use crate::tree::{Limit, drop_aside, on_two_cores};

#[derive(Debug, thiserror::Error)]
#[error("the table has no rows under its header")]
struct NoRows;

impl Table {
    /// Adds the tree that the table holds to the reading. The columns must have their names.
    pub fn build(
        mut self,
        convention: DecimalConvention,
        reading: &mut Reading<'_>,
    ) -> Result<(), Problem> {
        if self.row_count() == 0 {
            return Err(Problem::new(NoRows));
        }
        if self.has_overflowed {
            return Err(Limit::Text.into());
        }

        let mut totals = TotalRows::find(&self);
        let mut columns = self.choose_columns(&mut totals, reading)?;
        let numbers = Numbers::choose(&self, &columns, convention, reading);
        columns.total_rows = totals.take_out(&mut self, &columns, &numbers, reading)?;

        let plan = NodePlan::new(&self, &columns.shape, reading)?;
        // Adding the nodes leaves all cores but one idle for a time.
        let (weights, groups) = on_two_cores(
            || (columns.weight).map(|column| Figures::of(&self, column, &numbers)),
            || {
                plan.add(&self, reading)
                    .map(|nodes| RowsByNode::new(&nodes))
            },
        );
        let groups = groups?;
        let weights = weights.map(|figures| figures.added_up(&groups));
        if let Some(figures) = &weights {
            columns.is_negated = weights::add(&self, &groups, &columns, figures, reading);
        }
        let cells = Cells {
            table: &self,
            columns: &columns,
            numbers: &numbers,
            weights: weights.as_ref(),
        };
        attributes::add(&cells, &groups, reading)?;
        check::warn_of_what_is_left_out(&self, &groups, &columns, reading);

        reading.found_weight = true;
        reading.used_keys = true;
        reading.columns = Some(columns);
        drop_aside((self, groups, weights));
        Ok(())
    }

    /// Whether one column holds the ids of another.
    pub fn has_links(&self) -> bool {
        guess::has_links(&Profiles::of(self, &[]))
    }

    /// Rows of totals would mislead the guesses, so those do not look at them. But where rows are
    /// linked by ids, `Total` is as good a name as any.
    fn choose_columns(
        &mut self,
        totals: &mut TotalRows,
        reading: &Reading<'_>,
    ) -> Result<Columns, Problem> {
        let options = reading.options;
        let mut profiles = Profiles::of(self, &[]);
        if let Some(columns) = guess::linked_columns(&profiles, options).map_err(Problem::new)? {
            totals.keep_only_unlinked(self, &columns.shape);
            return Ok(columns);
        }

        let unseen = totals.indices();
        if !unseen.is_empty() {
            profiles = Profiles::of(self, &unseen);
        }
        let gaps = fill::Gaps::find(&profiles);
        let filling = gaps
            .as_ref()
            .filter(|gaps| gaps.are_to_be_filled(options.blanks));
        if let Some(gaps) = filling {
            *self = gaps.fill(self).map_err(Problem::new)?;
            profiles = Profiles::of(self, &unseen);
        }

        let mut columns =
            guess::other_columns(&profiles, filling, options).map_err(Problem::new)?;
        let are_in_level =
            |gaps: &fill::Gaps| columns.shape.levels().contains(&gaps.first_column());
        if filling.is_some() || gaps.as_ref().is_some_and(are_in_level) {
            columns.is_filled = Some(filling.is_some());
        }
        Ok(columns)
    }
}
