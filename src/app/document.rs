//! A loaded source, arranged for showing.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::SystemTime;

use super::Mark;
use crate::source::{Loaded, Origin, Playlist, Source, SourceInfo};
use crate::tree::{Arrangement, Listing, NodeId, ShadeBy, Shades, Tree};
use crate::view::Mode;

/// One reading of a source. Node ids mean the same in all its snapshots, and nothing in another's.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct LoadId(u64);

impl LoadId {
    pub fn next(self) -> Self {
        Self(self.0 + 1)
    }
}

/// The choices that take a pass over the whole tree to carry out.
#[derive(Clone, Debug, PartialEq)]
pub struct Recipe {
    /// A mode comes with its order, so it changes only when the listing does.
    pub mode: Mode,
    pub arrangement: Arrangement,
    pub color: ShadeBy,
    pub playlists: Arc<[Playlist]>,
}

#[derive(Clone)]
pub struct Document {
    pub load: LoadId,
    pub origin: Origin,
    pub info: SourceInfo,
    pub recipe: Recipe,
    pub listing: Arc<Listing>,
    pub shades: Option<Arc<Shades>>,
}

impl Document {
    pub fn new(load: LoadId, origin: Origin, loaded: Loaded, recipe: Recipe) -> Self {
        let loaded = Some(&loaded)
            .filter(|_| !recipe.playlists.is_empty())
            .and_then(|it| with_playlists(&it.tree, &it.info, &recipe.playlists))
            .unwrap_or(loaded);
        Self::of(load, origin, Arc::new(loaded.tree), loaded.info, recipe)
    }

    pub fn given(load: LoadId, tree: Arc<Tree>, recipe: Recipe) -> Self {
        Self::of(
            load,
            Source::Given.into(),
            tree,
            SourceInfo::default(),
            recipe,
        )
    }

    fn of(load: LoadId, origin: Origin, tree: Arc<Tree>, info: SourceInfo, recipe: Recipe) -> Self {
        let listing = Arc::new(Listing::new(
            tree,
            recipe.arrangement.clone(),
            info.earlier.as_deref(),
        ));
        let shades = shades(&listing, &origin, &recipe.color);
        Self {
            load,
            origin,
            info,
            recipe,
            listing,
            shades,
        }
    }

    pub fn arranged(&self, recipe: Recipe) -> Self {
        let changed =
            Some(&recipe.playlists).filter(|&playlists| *playlists != self.recipe.playlists);
        if let Some(loaded) =
            changed.and_then(|playlists| with_playlists(self.tree(), &self.info, playlists))
        {
            let bare = Self::new(
                self.load,
                self.origin.clone(),
                loaded,
                Recipe {
                    playlists: Arc::default(),
                    ..recipe.clone()
                },
            );
            return Self { recipe, ..bare };
        }
        let mut document = Self {
            recipe,
            ..self.clone()
        };
        if document.recipe.arrangement != self.recipe.arrangement {
            document.listing = Arc::new(Listing::new(
                self.tree().clone(),
                document.recipe.arrangement.clone(),
                self.info.earlier.as_deref(),
            ));
        }
        if document.recipe.color != self.recipe.color {
            document.shades = shades(&document.listing, &self.origin, &document.recipe.color);
        }
        document
    }

    pub fn tree(&self) -> &Arc<Tree> {
        self.listing.tree()
    }

    /// A node's place, if the source can be opened again.
    pub fn mark(&self, node: NodeId) -> Option<Mark> {
        let lasts = !matches!(self.origin.source, Source::Pipe(_) | Source::Given);
        lasts.then(|| Mark {
            origin: self.origin.clone(),
            path: self.tree().path(node),
        })
    }

    /// A node's path on disk, if the tree is a folder that was scanned here.
    pub fn path(&self, node: NodeId) -> Option<PathBuf> {
        Some(self.info.scanned.as_ref()?.path_of(self.tree(), node))
    }

    /// The paths to operate on, of which the scanned folder itself is never one.
    pub fn paths(&self, nodes: &[NodeId]) -> Vec<PathBuf> {
        nodes
            .iter()
            .filter(|&&node| node != NodeId::ROOT)
            .filter_map(|&node| self.path(node))
            .collect()
    }

    /// Programs often save by replacing a file, which only its folder sees.
    pub fn folder_of_file(&self) -> Option<PathBuf> {
        let Source::Path(path) = &self.origin.source else {
            return None;
        };
        self.info.stamp.and(path.parent()).map(Path::to_owned)
    }

    pub fn parent_folder(&self) -> Option<&Path> {
        self.info.scanned.as_ref()?.root.parent()
    }

    /// A node's path as a person would write it.
    pub fn path_text(&self, node: NodeId) -> String {
        match self.path(node) {
            Some(path) => path.display().to_string(),
            None if node == NodeId::ROOT => self.tree().name(node).into_owned(),
            None => self.tree().path(node).join("/"),
        }
    }
}

fn with_playlists(tree: &Tree, info: &SourceInfo, playlists: &[Playlist]) -> Option<Loaded> {
    let (tree, library) = info
        .library
        .as_ref()?
        .with_playlists(tree, playlists)
        .ok()?;
    Some(Loaded {
        tree,
        info: SourceInfo {
            library: Some(Arc::new(library)),
            ..info.clone()
        },
    })
}

fn shades(listing: &Listing, origin: &Origin, by: &ShadeBy) -> Option<Arc<Shades>> {
    let usual = origin
        .source
        .usual_color()
        .filter(|_| *by == ShadeBy::Branch)
        .map(ShadeBy::from);
    Shades::new(
        listing,
        usual.as_ref().unwrap_or(by),
        SystemTime::now().into(),
    )
    .map(Arc::new)
}
