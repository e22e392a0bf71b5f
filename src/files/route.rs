//! A [`Route`] says where a file is and where it is to be. [`ChosenFiles`] remembers what was known
//! of both when the user chose the file, so that the route holds only for that file and that disk.

use std::path::{Path, PathBuf};

use rustc_hash::{FxHashMap, FxHashSet};

use super::disk::{facts_at, mount_points, name_of, parent_of};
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

/// Why the name at the end of a route cannot be had. Only a rival can be replaced.
#[derive(Clone, Debug, PartialEq)]
pub enum Clash {
    /// Something else has the name.
    Existing,
    /// Another of the chosen things has just taken the name.
    JustPlaced,
    /// A folder that it lies in has the name.
    OwnFolder,
    /// The other disk cannot tell the name of this entry within it from a sibling's.
    Within(PathBuf),
}

/// Files as they were when the user chose them, who may take a long time to say where they are to
/// go.
#[derive(Debug)]
pub struct ChosenFiles {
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

    /// Into a folder, under the same names. What lies inside another source goes along with that
    /// one.
    pub fn all_into(sources: &[PathBuf], folder: &Path) -> Vec<Self> {
        let route = |source: PathBuf| {
            let to = folder.join(name_of(&source));
            Self::new(source, to)
        };
        outermost(sources).into_iter().map(route).collect()
    }
}

impl ChosenFiles {
    pub fn identify(paths: &[PathBuf]) -> Self {
        let mut files = FxHashMap::default();
        for path in paths {
            if let Ok(facts) = facts_at(path) {
                files.insert(path.clone(), Identity::of(path, facts));
            }
        }
        Self {
            files,
            mount_points: mount_points(),
        }
    }

    /// Makes a route hold only for the file that was chosen, and for the disk that was there then.
    pub fn pin(&self, route: &mut Route) {
        if route.known_as.is_some() {
            return;
        }
        let Some(identity) = self.files.get(&route.from) else {
            return;
        };

        let folder = parent_of(&route.to);
        let above = self
            .mount_points
            .iter()
            .filter(|point| folder.starts_with(point));
        let nearest = above.max_by_key(|point| point.as_os_str().len());
        route.mount_point = nearest.cloned();
        route.known_as = Some(identity.clone());
    }
}

/// The paths that lie inside none of the others, each once and in their order.
pub fn outermost(paths: &[PathBuf]) -> Vec<PathBuf> {
    let all: FxHashSet<&Path> = paths.iter().map(PathBuf::as_path).collect();
    let mut seen = FxHashSet::default();
    let mut outermost = Vec::new();
    for path in paths {
        let is_inside_another = path.ancestors().skip(1).any(|above| all.contains(above));
        if !is_inside_another && seen.insert(path) {
            outermost.push(path.clone());
        }
    }
    outermost
}
