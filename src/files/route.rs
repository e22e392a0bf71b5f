//! Where a file is, where it is to be, and what was known of both when the user chose it.

use std::path::{Path, PathBuf};

use rustc_hash::{FxHashMap, FxHashSet};

use super::disk::{facts_at, mount_points, name_of};
use super::identity::Identity;

#[derive(Clone, Debug, PartialEq)]
pub struct Route {
    pub from: PathBuf,
    pub to: PathBuf,
    /// Why it could not be taken, once it has been tried.
    pub clash: Option<Clash>,
    /// Which file it must be.
    pub(super) known_as: Option<Identity>,
    /// Where the disk that it leads to must still be mounted.
    pub(super) mount_point: Option<PathBuf>,
}

/// Only the first can be settled by replacing.
#[derive(Clone, Debug, PartialEq)]
pub enum Clash {
    /// Something else has the name.
    Rival,
    /// Another of the chosen things has just taken the name.
    Companion,
    /// A folder that it lies in has the name.
    OwnFolder,
    /// The other disk cannot tell the name of this entry within it from a sibling's.
    Within(PathBuf),
}

/// Files as they were when the user chose them, who may take a long time to say where they are to go.
#[derive(Debug)]
pub struct Chosen {
    files: FxHashMap<PathBuf, Identity>,
    mount_points: Vec<PathBuf>,
}

impl Route {
    pub fn new(from: PathBuf, to: PathBuf) -> Self {
        Self {
            from,
            to,
            clash: None,
            known_as: None,
            mount_point: None,
        }
    }

    /// Into a folder, under the same names. What lies inside another source goes along with that one.
    pub fn all_into(sources: &[PathBuf], folder: &Path) -> Vec<Self> {
        let route = |source: PathBuf| {
            let to = folder.join(name_of(&source));
            Self::new(source, to)
        };
        outermost(sources).into_iter().map(route).collect()
    }
}

impl Chosen {
    pub fn look_at(paths: &[PathBuf]) -> Self {
        let identify =
            |path: &PathBuf| Some((path.clone(), Identity::of(path, facts_at(path).ok()?)));
        Self {
            files: paths.iter().filter_map(identify).collect(),
            mount_points: mount_points(),
        }
    }

    /// Makes a route hold only for the file that was chosen, and for the disk that was there then.
    pub fn pin(&self, route: &mut Route) {
        if let Some(identity) = self
            .files
            .get(&route.from)
            .filter(|_| route.known_as.is_none())
        {
            let folder = route.to.parent().unwrap_or(&route.to);
            let above = self
                .mount_points
                .iter()
                .filter(|point| folder.starts_with(point));
            route.mount_point = above.max_by_key(|point| point.as_os_str().len()).cloned();
            route.known_as = Some(identity.clone());
        }
    }
}

/// The paths that lie inside none of the others, each once and in their order.
pub fn outermost(paths: &[PathBuf]) -> Vec<PathBuf> {
    let all: FxHashSet<&Path> = paths.iter().map(PathBuf::as_path).collect();
    let mut seen = FxHashSet::default();
    let is_outermost = |path: &&PathBuf| !path.ancestors().skip(1).any(|above| all.contains(above));
    paths
        .iter()
        .filter(is_outermost)
        .filter(|path| seen.insert(*path))
        .cloned()
        .collect()
}
