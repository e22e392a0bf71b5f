//! Tells a view that was mistyped in a table from one more view in the study.
//!
//! Spelling alone cannot, as `relt` and `erelt` are both views. But the rows of a slip are few, and
//! are just the ones that the right view lacks.

use super::trial::Trial;
use crate::tree::counted;

/// So many letters may be wrong, missing or swapped in a slip.
const MAX_SLIPS: usize = 2;
/// A view is rare beside one that has this many times its trials.
const RARITY: usize = 2;

#[derive(Debug, thiserror::Error)]
#[error("`{written}` looks like a mistyped `{meant}`, which lacks just these trials; correct it")]
pub struct MistypedView {
    written: String,
    meant: String,
}

pub fn check_spelling(view: &str, views: &[String], trials: &[Trial]) -> Result<(), MistypedView> {
    let own_trials = trials_in(view, trials);
    let is_meant = |other: &&String| {
        let slips = strsim::osa_distance(&view.to_lowercase(), &other.to_lowercase());
        let lacks = |own: &Trial| {
            trials_in(other, trials)
                .all(|trial| trial.participant != own.participant || trial.task != own.task)
        };
        slips <= MAX_SLIPS
            && 2 * slips <= other.chars().count()
            && trials_in(other, trials).count() >= RARITY * own_trials.clone().count()
            && own_trials.clone().all(lacks)
    };
    match views.iter().find(is_meant) {
        Some(meant) => Err(MistypedView {
            written: view.to_owned(),
            meant: meant.clone(),
        }),
        None => Ok(()),
    }
}

/// A third view with few trials may be another name for one of the others.
pub fn warn_of_rare_views(views: &[String], trials: &[Trial]) -> Vec<String> {
    let count = |view: &String| trials_in(view, trials).count();
    let most = views.iter().map(count).max().unwrap_or(0);
    let is_rare = |view: &&String| views.len() > 2 && RARITY * count(view) < most;
    let warning = |view: &String| {
        let few = counted(count(view), "trial", "trials");
        format!("the view `{view}` has {few} where another has {most}; is it mistyped?")
    };
    views.iter().filter(is_rare).map(warning).collect()
}

fn trials_in<'a>(view: &'a str, trials: &'a [Trial]) -> impl Iterator<Item = &'a Trial> + Clone {
    trials.iter().filter(move |trial| trial.view == view)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::study::report::data::StudyData;

    /// Four participants do one task in each of the views, and the last row has the view `last`.
    fn read(views: &[&str], last: &str) -> Result<StudyData, String> {
        let mut rows = Vec::new();
        for participant in ["a", "b", "c", "d"] {
            rows.extend(
                views
                    .iter()
                    .map(|view| format!("{participant},{view},1,3,4")),
            );
        }
        rows.pop();
        let table = format!(
            "participant,view,task,touches,seconds\n{}\nd,{last},1,3,4",
            rows.join("\n")
        );

        let mut data = StudyData::default();
        data.add(&table).map_err(|problem| problem.to_string())?;
        Ok(data)
    }

    #[test]
    fn a_mistyped_view_is_refused_with_its_row() {
        for slip in ["erlet", "relt", "ereltt"] {
            let error = read(&["list", "erelt"], slip).err().unwrap();
            assert!(
                error.starts_with(&format!("row 9: `{slip}` looks like a mistyped `erelt`")),
                "{error}"
            );
        }
    }

    #[test]
    fn a_third_view_is_read_and_a_rare_one_is_pointed_out() {
        let three = read(&["list", "erelt", "relt"], "relt").unwrap();
        assert_eq!(three.views.len(), 3);
        assert!(warn_of_rare_views(&three.views, &three.trials).is_empty());

        let renamed = read(&["list", "erelt"], "radial").unwrap();
        assert!(
            warn_of_rare_views(&renamed.views, &renamed.trials)[0].contains("`radial` has 1 trial")
        );
    }
}
