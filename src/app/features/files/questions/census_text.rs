//! What a census has counted, in words.

use std::path::{Path, PathBuf};

use crate::app::features::files::wording::{abridged, bytes, items, names, trouble_line};
use crate::app::ui::date;
use crate::files::{Cause, Census, Question, Tally};
use crate::os::ShowPath;

/// Up to this many things are named in a sentence, and need no list.
const MOST_NAMED: usize = 2;

/// Which size of a file the tree on screen shows.
#[derive(Clone, Copy)]
pub enum Measure {
    OnDisk,
    Length,
}

pub struct CensusText<'a> {
    census: &'a Census,
    measure: Measure,
}

impl<'a> CensusText<'a> {
    pub fn new(census: &'a Census, measure: Measure) -> Self {
        Self { census, measure }
    }

    pub fn paths(&self) -> Vec<PathBuf> {
        self.census.paths().map(PathBuf::from).collect()
    }

    /// What the user chose, of which the census may have left some out.
    pub fn asked_paths(&self) -> &[PathBuf] {
        match &self.census.question {
            Question::Trash(paths) | Question::Delete(paths) | Question::DeleteInstead(paths) => {
                paths
            }
            _ => &[],
        }
    }

    /// The total, and then where it lies or, of several things, each of them.
    pub fn listing(&self) -> Vec<String> {
        let paths = self.paths();
        let mut lines = vec![self.total(&names(&paths))];
        let Some(folder) = common_folder(&paths) else {
            return lines;
        };

        let are_siblings = paths.iter().all(|path| folder_of(path) == folder);
        if are_siblings && paths.len() <= MOST_NAMED {
            lines.push(format!("In {}", folder.shown()));
        } else {
            lines.push(format!("In {}:", folder.shown()));
            lines.extend(abridged(&paths, |path| {
                format!("• {}", path.strip_prefix(folder).unwrap_or(path).shown())
            }));
        }
        lines
    }

    /// Enough to choose between two things of one name.
    pub fn description(&self, paths: &[PathBuf]) -> String {
        let summary = match paths {
            [only] => self.census.summary_of(only),
            _ => None,
        };
        let Some(summary) = summary else {
            let is_listed = |path: &Path| paths.iter().any(|listed| listed == path);
            return self.amount(self.census.tally_of(is_listed));
        };

        let what = if summary.is_folder {
            format!("a folder of {}", self.amount(summary.tally))
        } else {
            format!("a file of {}", bytes(summary.tally.length))
        };
        match date(summary.modified) {
            Some(date) => format!("{what}, from {date}"),
            None => what,
        }
    }

    pub fn total(&self, subject: &str) -> String {
        format!("{subject}: {}.", self.amount(self.census.tally()))
    }

    pub fn size(&self, tally: Tally) -> String {
        match self.measure {
            Measure::OnDisk => bytes(tally.allocated),
            Measure::Length => bytes(tally.length),
        }
    }

    pub fn hard_links(&self) -> Option<String> {
        let linked = self.census.linked_elsewhere();
        let size = self.size(linked);
        (linked.items > 0).then(|| format!("Hard links elsewhere keep {size} of that in use."))
    }

    pub fn troubles(&self) -> Vec<String> {
        let asked = self.asked_paths().iter().map(PathBuf::as_path);
        let known: Vec<&Path> = asked.chain(self.census.paths()).collect();
        abridged(&self.census.troubles, |trouble| {
            let item = known.iter().find(|item| trouble.path.starts_with(item));
            trouble_line(trouble, item.copied())
        })
    }

    fn amount(&self, tally: Tally) -> String {
        let mut troubles = self.census.troubles.iter();
        let has_unread_parts =
            troubles.any(|trouble| matches!(trouble.cause, Cause::Unreadable(_)));
        let at_least = if has_unread_parts { "at least " } else { "" };
        format!(
            "{at_least}{} in all, {}",
            items(tally.items),
            self.size(tally)
        )
    }
}

pub fn folder_of(path: &Path) -> &Path {
    path.parent().unwrap_or(path)
}

/// The deepest folder that holds all of them.
fn common_folder(paths: &[PathBuf]) -> Option<&Path> {
    let mut candidates = folder_of(paths.first()?).ancestors();
    candidates.find(|folder| paths.iter().all(|path| path.starts_with(folder)))
}
