//! Chooses the column that names the rows, where each row is a node.

use crate::source::formats::table::keywords;
use crate::source::formats::table::profile::Profile;

/// A column must vary more than this to be taken for the names by its values alone.
const MIN_NAME_VARIETY: f32 = 0.5;
/// A column that is called a name is not one if it varies less than this share of another.
const MIN_SHARE_OF_VARIETY: f32 = 0.75;
/// These say `name` beyond doubt. A `title` may be that of a job.
const PLAIN_HEADERS: [&str; 2] = ["name", "label"];
/// In a table of staff, these say what each person does.
const JOB_HEADERS: [&str; 4] = ["title", "job", "role", "position"];

/// The best of the columns that `is_free` lets through, if any is good.
pub fn guess(profiles: &[Profile<'_>], is_free: impl Fn(&Profile<'_>) -> bool) -> Option<usize> {
    let free: Vec<&Profile<'_>> = profiles
        .iter()
        .filter(|other| !other.is_blank() && is_free(other))
        .collect();
    if let Some(plain) = free.iter().find(|other| is_plainly_called_name(other)) {
        return Some(plain.column);
    }

    let texts: Vec<&Profile<'_>> = free.into_iter().filter(|other| other.is_text()).collect();
    let is_about_staff = profiles
        .iter()
        .any(|other| other.is_called(&keywords::STAFF));
    let is_job = |other: &Profile<'_>| is_about_staff && other.is_called(&JOB_HEADERS);
    let is_wordy =
        |other: &&&Profile<'_>| !other.describes() && !other.holds_codes() && !is_job(other);
    let most_values = texts
        .iter()
        .filter(is_wordy)
        .map(|other| other.distinct_values.len())
        .max()
        .unwrap_or(0);
    let varies = |other: &&&Profile<'_>| {
        other.distinct_values.len() as f32 >= MIN_SHARE_OF_VARIETY * most_values as f32
    };

    // The shortest header wins: `full name` before `name of team`.
    let called = texts
        .iter()
        .filter(varies)
        .filter(|other| other.is_called(&PLAIN_HEADERS));
    let best = called
        .min_by_key(|other| other.header_words.len())
        .or_else(|| {
            texts.iter().filter(is_wordy).filter(varies).find(|other| {
                other.variety() > MIN_NAME_VARIETY || other.is_called(&keywords::NAME)
            })
        })
        .or_else(|| {
            texts
                .iter()
                .filter(|other| other.variety() > MIN_NAME_VARIETY)
                .min_by_key(|other| other.holds_codes())
        })?;
    Some(best.column)
}

pub fn is_plainly_called_name(profile: &Profile<'_>) -> bool {
    profile.header_words.len() == 1 && profile.is_called(&PLAIN_HEADERS)
}

/// Whether its header says that it holds names, and not titles.
pub fn is_called_name(profile: &Profile<'_>) -> bool {
    profile.is_called(&PLAIN_HEADERS)
}
