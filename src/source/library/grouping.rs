//! Files tracks under the levels that the user has chosen.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use clap::ValueEnum;
use rustc_hash::FxHashMap;

use super::{Playlist, Track};
use crate::source::{Loaded, Options, Problem, SourceInfo};
use crate::tree::{Kind, Limit, NodeId, Tree, TreeBuilder, Unit};

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Level {
    Language,
    Genre,
    Artist,
    Album,
    Year,
    Composer,
    Folder,
}

/// The tracks of a library, and which leaves they are.
#[derive(Clone)]
pub struct MusicLibrary {
    pub tracks: Arc<[Arc<Track>]>,
    pub levels: Vec<Level>,
    /// Whether it came from the cache alone.
    pub is_unchecked: bool,
    pub(super) root: Option<PathBuf>,
    pub(super) leaves: FxHashMap<NodeId, Arc<Track>>,
    /// The node that holds the playlists.
    pub(super) playlists: Option<NodeId>,
}

impl Level {
    pub fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }

    pub(super) fn parse_all(names: &[String], usual: &[Self]) -> Result<Vec<Self>, Problem> {
        let known = || {
            Self::value_variants()
                .iter()
                .map(|level| level.name())
                .collect::<Vec<_>>()
                .join(", ")
        };
        let parse = |name: &String| {
            Self::from_str(name.trim(), true)
                .map_err(|_| Problem::new(format!("music has no level `{name}`; use {}", known())))
        };
        if names.is_empty() {
            Ok(usual.to_vec())
        } else {
            names.iter().map(parse).collect()
        }
    }

    fn agree(self, one: &Track, other: &Track) -> bool {
        match self {
            Self::Language => one.languages == other.languages,
            Self::Genre => one.genres == other.genres,
            Self::Artist => one.artists == other.artists,
            Self::Album => one.albums == other.albums,
            Self::Year => one.year == other.year,
            Self::Composer => one.composers == other.composers,
            Self::Folder => one.path().map(Path::parent) == other.path().map(Path::parent),
        }
    }

    /// The ways down that a track takes at this level, of which each is one name or a folder's several.
    fn ways(self, track: &Track, root: Option<&Path>) -> Vec<Vec<String>> {
        let names = match self {
            Self::Language => track.languages.clone(),
            Self::Genre => track.genres.clone(),
            Self::Artist => track.artists.clone(),
            Self::Album => track.albums.clone(),
            Self::Year => Vec::from_iter(track.year.map(|year| year.to_string())),
            Self::Composer => track.composers.clone(),
            Self::Folder => {
                let folder = track
                    .path()
                    .and_then(|path| path.parent()?.strip_prefix(root?).ok());
                return vec![
                    folder
                        .into_iter()
                        .flatten()
                        .map(|name| name.to_string_lossy().into_owned())
                        .collect(),
                ];
            }
        };
        if names.is_empty() {
            vec![vec![format!("Unknown {}", self.name())]]
        } else {
            names.into_iter().map(|name| vec![name]).collect()
        }
    }
}

impl MusicLibrary {
    pub(super) fn new(
        tracks: Arc<[Arc<Track>]>,
        levels: Vec<Level>,
        root: Option<PathBuf>,
    ) -> Self {
        Self {
            tracks,
            levels,
            is_unchecked: false,
            root,
            leaves: FxHashMap::default(),
            playlists: None,
        }
    }

    pub fn track(&self, node: NodeId) -> Option<&Arc<Track>> {
        self.leaves.get(&node)
    }

    pub fn is_playlist(&self, tree: &Tree, node: NodeId) -> bool {
        self.playlists.is_some() && tree.parent(node) == self.playlists
    }

    pub(super) fn into_loaded(
        mut self,
        name: &str,
        options: &Options,
        info: SourceInfo,
    ) -> Result<Loaded, Problem> {
        if let Some(key) = options
            .weight
            .as_ref()
            .filter(|key| !["leaves", "duration"].contains(&key.as_str()))
        {
            return Err(Problem::new(format!(
                "music has no `{key}` to weigh by; use --weight duration or leaves"
            )));
        }
        let (mut builder, mut groups, mut filed) =
            (TreeBuilder::new(name)?, Groups::default(), Vec::new());
        // The tracks of an album come together, and mostly go the same ways.
        for run in self
            .tracks
            .chunk_by(|one, next| self.levels.iter().all(|level| level.agree(one, next)))
        {
            let parents = self
                .levels
                .iter()
                .try_fold(vec![NodeId::ROOT], |parents, level| {
                    groups.descend(
                        &mut builder,
                        &parents,
                        &level.ways(&run[0], self.root.as_deref()),
                    )
                });
            filed.extend(
                parents?
                    .into_iter()
                    .flat_map(|parent| run.iter().map(move |track| (parent, track.clone()))),
            );
        }
        self.leaves.reserve(filed.len());
        filed.sort_by_key(|(parent, track)| (*parent, track.disc, track.number));
        let is_ordered = matches!(self.levels.last(), Some(Level::Album | Level::Folder));
        for (parent, track) in filed {
            self.add_track(
                &mut builder,
                parent,
                track,
                if is_ordered { Kind::Track } else { Kind::Item },
            )?;
        }
        builder.set_unit(if options.weight.as_deref() == Some("duration") {
            Unit::Seconds
        } else {
            Unit::Leaves
        });
        Ok(Loaded {
            tree: builder.finish(),
            info: SourceInfo {
                library: Some(Arc::new(self)),
                ..info
            },
        })
    }

    /// The same tree with these playlists as branches. Every other node keeps its id.
    pub fn with_playlists(
        &self,
        tree: &Tree,
        playlists: &[Playlist],
    ) -> Result<(Tree, Self), Limit> {
        let (mut builder, mut library) = (TreeBuilder::continuing(tree), self.clone());
        let top = self
            .playlists
            .map_or_else(|| builder.add(NodeId::ROOT, "Playlists"), Ok)?;
        let mut old = self
            .playlists
            .map(|top| tree.children_by_name(top))
            .unwrap_or_default();
        for playlist in playlists {
            let kept = old.remove(playlist.name.as_bytes());
            kept.iter()
                .flat_map(|&node| tree.children(node))
                .for_each(|&entry| builder.remove(entry));
            let node = kept.map_or_else(|| builder.add(top, &playlist.name), Ok)?;
            builder.set_kind(node, Kind::Folder);
            playlist.tracks.iter().try_for_each(|track| {
                library.add_track(&mut builder, node, track.clone(), Kind::Track)
            })?;
        }
        old.into_values()
            .chain(playlists.is_empty().then_some(top))
            .for_each(|node| builder.remove(node));
        builder.set_unit(tree.unit());
        Ok((
            builder.finish(),
            Self {
                playlists: (!playlists.is_empty()).then_some(top),
                ..library
            },
        ))
    }

    fn add_track(
        &mut self,
        builder: &mut TreeBuilder,
        parent: NodeId,
        track: Arc<Track>,
        kind: Kind,
    ) -> Result<(), Limit> {
        let node = builder.add(parent, &track.title)?;
        builder.set_kind(node, kind);
        builder.add_weight(node, track.seconds);
        self.leaves.insert(node, track);
        Ok(())
    }
}

/// The groups so far. Spellings that differ only in case are one, under the first that came.
#[derive(Default)]
struct Groups(FxHashMap<(NodeId, String), NodeId>);

impl Groups {
    fn descend(
        &mut self,
        builder: &mut TreeBuilder,
        parents: &[NodeId],
        ways: &[Vec<String>],
    ) -> Result<Vec<NodeId>, Limit> {
        let starts = parents
            .iter()
            .flat_map(|&parent| ways.iter().map(move |way| (parent, way)));
        let ends = starts.map(|(start, way)| {
            way.iter()
                .try_fold(start, |parent, name| self.child(builder, parent, name))
        });
        let mut ends = ends.collect::<Result<Vec<_>, _>>()?;
        ends.sort_unstable();
        ends.dedup();
        Ok(ends)
    }

    fn child(
        &mut self,
        builder: &mut TreeBuilder,
        parent: NodeId,
        name: &str,
    ) -> Result<NodeId, Limit> {
        use std::collections::hash_map::Entry;
        Ok(match self.0.entry((parent, name.to_lowercase())) {
            Entry::Occupied(known) => *known.get(),
            Entry::Vacant(place) => *place.insert(builder.add(parent, name)?),
        })
    }
}
