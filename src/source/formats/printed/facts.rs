//! Reads the facts that `tree` prints in brackets before a name.

use super::entry::{after_size, kind_in_mode};
use crate::sorting::CompactSort;
use crate::source::formats::Reading;
use crate::tree::{Kind, NodeId, Unit};

/// Figures above this may be the numbers of inodes.
const MIN_INODE: f64 = 10_000.0;

/// What `tree -s`, `-h`, `-p`, `-u` and `-D` put before a name: `[-rw-r--r-- ann  4.0K Mar  1]`.
#[derive(Default)]
pub struct Facts {
    pub kind: Option<Kind>,
    pub size: Option<f64>,
}

impl Facts {
    pub fn split(text: &str) -> Option<(Self, &str)> {
        let (inside, name) = text.strip_prefix('[')?.split_once("]  ")?;
        let words: Vec<&str> = inside.split_whitespace().collect();

        // The size is the last figure before the date.
        let is_date = |word: &&str| {
            let is_month = word.len() == 3 && word.starts_with(char::is_uppercase);
            is_month || word.starts_with(char::is_numeric) && word.contains(['-', ':', '/'])
        };
        let date_start = words.iter().position(is_date).unwrap_or(words.len());
        let size = words[..date_start].last().and_then(|word| after_size(word));
        let facts = Self {
            kind: words.iter().find_map(|word| kind_in_mode(word)),
            size: size.map(|(size, _)| size),
        };
        Some((facts, name))
    }

    pub fn apply(&self, node: NodeId, reading: &mut Reading<'_>) {
        if let Some(size) = self.size {
            reading.builder.add_weight(node, size);
            reading.builder.set_unit(Unit::Bytes);
        }
        if self.kind.is_some() || self.size.is_some() {
            reading
                .builder
                .set_kind(node, self.kind.unwrap_or(Kind::File));
        }
    }
}

/// `tree --inodes` prints them just as it does sizes, but they are all large, close and different.
pub fn are_inodes(mut figures: Vec<f64>) -> bool {
    figures.compact_sort_by(f64::total_cmp);
    let [least, _, .., most] = figures[..] else {
        return false;
    };
    least >= MIN_INODE
        && 2.0 * least > most
        && figures.array_windows().all(|[one, next]| one != next)
}
