//! The names that artists, albums and tracks are sorted by.

use rustc_hash::FxHashMap;

use super::names::{folded, without_article};
use super::song::{Named, Song};

/// One file with a sort tag is enough for all others that have the name.
#[derive(Default, PartialEq)]
pub struct SortNames(FxHashMap<(Named, String), String>);

impl SortNames {
    pub fn of(songs: &[Song]) -> Self {
        let mut names = FxHashMap::default();
        for sort_name in songs.iter().flat_map(|song| &song.sort_names) {
            let key = (sort_name.of, folded(&sort_name.name));
            names
                .entry(key)
                .or_insert_with(|| sort_name.sorted_as.clone());
        }
        Self(names)
    }

    /// `None` says that the name is sorted as it stands.
    pub fn get<'a>(&'a self, of: Named, name: &'a str) -> Option<&'a str> {
        let tagged = self.0.get(&(of, folded(name))).map(String::as_str);
        tagged.or_else(|| without_article(name))
    }
}
