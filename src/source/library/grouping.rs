//! Makes the branches of a library's tree, and decides which tracks go under which.
//!
//! A tag can have several values, and the track is then filed under each. With the levels genre
//! and artist, a track by Ann that is both folk and jazz becomes two leaves:
//!
//! ```text
//! Music ─┬─ Folk ── Ann ── the track
//!        └─ Jazz ── Ann ── the track
//! ```
//!
//! Above the level of albums, an album's genres and year stand for those of its tracks, so that it
//! stays in one piece.

use std::path::PathBuf;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::albums::Album;
use super::level::GroupPath;
use super::names::folded;
use super::song::Named;
use super::sort_names::SortNames;
use super::{Level, Track};
use crate::sorting::CompactSort;
use crate::tree::{Limit, NodeId, TreeBuilder};

/// What may tell albums of one title apart, in the order in which it is tried.
const DISTINCTIONS: [fn(&Album) -> Option<String>; 4] = [
    |album| Some(album.tracks[0].artists.first()?.clone()),
    |album| Some(album.shared.as_ref()?.year?.to_string()),
    |album| Some(album.folder()?.file_name()?.to_string_lossy().into_owned()),
    |album| {
        Some(
            album
                .folder()?
                .parent()?
                .file_name()?
                .to_string_lossy()
                .into_owned(),
        )
    },
];

/// All that a library's tree is made from.
#[derive(PartialEq)]
pub struct Catalogue {
    pub albums: Vec<Album>,
    pub sort_names: SortNames,
    /// The folders that were read. The sample has none.
    pub roots: Vec<PathBuf>,
}

pub struct Filed {
    /// The leaves that are yet to be added, album by album and each in its order.
    pub tracks: Vec<FiledTrack>,
    pub album_nodes: FxHashSet<NodeId>,
}

pub struct FiledTrack {
    pub group: NodeId,
    pub track: Arc<Track>,
}

/// Adds the groups to `builder`.
pub fn file_tracks(
    builder: &mut TreeBuilder,
    catalogue: &Catalogue,
    levels: &[Level],
) -> Result<Filed, Limit> {
    let mut groups = Groups {
        builder,
        catalogue,
        nodes: FxHashMap::default(),
        albums: FxHashMap::default(),
    };
    let mut tracks = Vec::new();
    for album in &catalogue.albums {
        // An album's tracks mostly share their groups, so those are found only once.
        let has_same_groups = |one: &Arc<Track>, next: &Arc<Track>| {
            levels.iter().all(|level| level.is_same_for(one, next))
        };
        for run in album.tracks.chunk_by(has_same_groups) {
            for group in groups.of_track(&run[0], album, levels)? {
                tracks.extend(run.iter().map(|track| FiledTrack {
                    group,
                    track: track.clone(),
                }));
            }
        }
    }

    let album_nodes = groups.name_albums()?;
    Ok(Filed {
        tracks,
        album_nodes,
    })
}

/// A parent, and a name that is [`folded`].
type Place = (NodeId, String);

/// The groups so far. Spellings that differ only in case are one, under the first that came.
struct Groups<'a> {
    builder: &'a mut TreeBuilder,
    catalogue: &'a Catalogue,
    nodes: FxHashMap<Place, NodeId>,
    /// Unlike other groups, several albums may have one name.
    albums: FxHashMap<Place, Vec<(NodeId, &'a Album)>>,
}

impl<'a> Groups<'a> {
    /// The innermost groups that the track is in, once each.
    fn of_track(
        &mut self,
        track: &Track,
        album: &'a Album,
        levels: &[Level],
    ) -> Result<Vec<NodeId>, Limit> {
        let mut parents = vec![NodeId::ROOT];
        for (depth, &level) in levels.iter().enumerate() {
            let is_above_albums = levels[depth..].contains(&Level::Album);
            let shared = album.shared.as_ref().filter(|_| is_above_albums);
            let paths = level.groups_of(track, shared, &self.catalogue.roots);
            let album = (level == Level::Album && !track.albums.is_empty()).then_some(album);

            let mut groups = Vec::new();
            for parent in parents {
                for path in &paths {
                    groups.push(match album {
                        Some(album) => self.album_node(parent, &path[0], album)?,
                        None => self.descend(parent, path, level)?,
                    });
                }
            }
            groups.compact_sort();
            groups.dedup();
            parents = groups;
        }
        Ok(parents)
    }

    fn descend(
        &mut self,
        mut group: NodeId,
        path: &GroupPath,
        level: Level,
    ) -> Result<NodeId, Limit> {
        for name in path {
            let place = (group, folded(name));
            group = match self.nodes.get(&place) {
                Some(&known) => known,
                None => {
                    let node = self.add(group, name, level.named())?;
                    self.nodes.insert(place, node);
                    node
                }
            };
        }
        Ok(group)
    }

    fn album_node(
        &mut self,
        parent: NodeId,
        title: &str,
        album: &'a Album,
    ) -> Result<NodeId, Limit> {
        let place = (parent, folded(title));
        // Albums are filed one after the other, so this one can only be the last.
        let last = self
            .albums
            .get(&place)
            .and_then(|namesakes| namesakes.last());
        if let Some(&(node, last)) = last
            && std::ptr::eq(last, album)
        {
            return Ok(node);
        }
        let node = self.add(parent, title, Some(Named::Album))?;
        self.albums.entry(place).or_default().push((node, album));
        Ok(node)
    }

    fn add(&mut self, parent: NodeId, name: &str, named: Option<Named>) -> Result<NodeId, Limit> {
        let node = self.builder.add(parent, name)?;
        if let Some(sort_name) = named.and_then(|of| self.catalogue.sort_names.get(of, name)) {
            self.builder.set_sort_name(node, sort_name);
        }
        Ok(node)
    }

    /// Gives albums of one title names of their own, such as `Tides (1994)`.
    fn name_albums(self) -> Result<FxHashSet<NodeId>, Limit> {
        let mut album_nodes = FxHashSet::default();
        for namesakes in self.albums.into_values() {
            album_nodes.extend(namesakes.iter().map(|&(node, _)| node));
            if namesakes.len() == 1 {
                continue;
            }

            let albums: Vec<&Album> = namesakes.iter().map(|&(_, album)| album).collect();
            for ((node, _), distinction) in namesakes.into_iter().zip(distinguish(&albums)) {
                let title = String::from_utf8_lossy(self.builder.name(node)).into_owned();
                self.builder
                    .set_name(node, format!("{title} ({distinction})"))?;
                if let Some(sort_name) = self.catalogue.sort_names.get(Named::Album, &title) {
                    self.builder
                        .set_sort_name(node, &format!("{sort_name} ({distinction})"));
                }
            }
        }
        Ok(album_nodes)
    }
}

/// A text for each album that no other has. Where nothing else does that, they are numbered.
fn distinguish(albums: &[&Album]) -> Vec<String> {
    for distinction in DISTINCTIONS {
        let texts: Vec<String> = albums.iter().copied().filter_map(distinction).collect();
        let different: FxHashSet<String> = texts.iter().map(|text| folded(text)).collect();
        if different.len() == albums.len() {
            return texts;
        }
    }
    (1..=albums.len())
        .map(|number| number.to_string())
        .collect()
}
