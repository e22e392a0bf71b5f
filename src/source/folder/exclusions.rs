//! Decides what a scan leaves out: the names that `--exclude` gives, and the folders that the user
//! has chosen one by one.

use std::ffi::OsStr;
use std::path::{Component, Path, PathBuf, is_separator};

use serde::{Deserialize, Serialize};

use crate::source::Options;
use crate::source::origin::any_path;
use crate::tree::Glob;

/// A folder that the scans of another, which holds it, do not enter. Both paths are without links.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct LeftOut {
    #[serde(with = "any_path")]
    pub scan: PathBuf,
    #[serde(with = "any_path")]
    pub folder: PathBuf,
}

#[derive(Clone, Debug, Default)]
pub struct Exclusions {
    patterns: Vec<PathPattern>,
    pub left_out: Vec<LeftOut>,
}

/// It matches the end of a path, or all of it if it is absolute.
#[derive(Clone, Debug)]
struct PathPattern {
    /// One for each name, the last first. A name may also be just what was typed, brackets and all.
    names: Vec<(Glob, String)>,
    is_absolute: bool,
}

impl Exclusions {
    pub fn new(patterns: &[String], left_out: Vec<LeftOut>) -> Self {
        Self {
            patterns: patterns.iter().map(|text| PathPattern::new(text)).collect(),
            left_out,
        }
    }

    /// Those that hold for a scan that starts at `root`, which is a path without links.
    pub fn of_scan(root: &Path, options: &Options) -> Self {
        let mut left_out = options.left_out.to_vec();
        left_out.retain(|chosen| chosen.scan == root);
        Self::new(&options.exclude, left_out)
    }

    pub fn is_empty(&self) -> bool {
        self.patterns.is_empty() && self.left_out.is_empty()
    }

    /// Whether the entry of this name in a folder is left out.
    pub fn covers(&self, folder: &Path, name: &OsStr) -> bool {
        let is_this = |chosen: &LeftOut| {
            chosen.folder.file_name() == Some(name) && chosen.folder.parent() == Some(folder)
        };
        let mut patterns = self.patterns.iter();
        self.left_out.iter().any(is_this) || patterns.any(|pattern| pattern.matches(folder, name))
    }

    /// Whether a path is left out, or one of the folders between it and `root`.
    pub fn covers_path(&self, root: &Path, path: &Path) -> bool {
        let mut below_root = path.ancestors().take_while(|step| *step != root);
        below_root.any(|step| match (step.parent(), step.file_name()) {
            (Some(folder), Some(name)) => self.covers(folder, name),
            _ => false,
        })
    }
}

impl PathPattern {
    fn new(typed: &str) -> Self {
        let is_absolute = typed.starts_with(is_separator);
        let resolved = if is_absolute {
            without_links(Path::new(typed))
        } else {
            None
        };
        let text = resolved.as_deref().unwrap_or(typed);

        let is_name = |name: &&str| !matches!(*name, "" | ".");
        let mut names: Vec<&str> = text.rsplit(is_separator).filter(is_name).collect();
        // `**/cache` and `cache/**` are how other programs write it.
        while names.len() > 1 && names.pop_if(|first| *first == "**").is_some() {}
        if names.len() > 1 && names[0] == "**" {
            names.remove(0);
        }

        let with_glob = |name: &str| (Glob::new(name), name.to_owned());
        Self {
            names: names.into_iter().map(with_glob).collect(),
            is_absolute,
        }
    }

    fn matches(&self, folder: &Path, name: &OsStr) -> bool {
        let folders = folder.ancestors().filter_map(Path::file_name);
        let mut upwards = std::iter::once(name).chain(folders);
        let fits = |(glob, text): &(Glob, String)| {
            let name = upwards.next().map(OsStr::to_string_lossy);
            name.is_some_and(|name| name == *text || glob.matches(name.as_bytes()))
        };
        let has_same_end = !self.names.is_empty() && self.names.iter().all(fits);
        has_same_end && (!self.is_absolute || upwards.next().is_none())
    }
}

/// A scan's paths have no links, so those of a pattern are followed as far as its folders exist.
/// Its last name stays, as that may be the very link that is to be left out.
fn without_links(pattern: &Path) -> Option<String> {
    let resolve = |folder: &Path| {
        let rest = pattern.strip_prefix(folder).ok()?;
        Some(folder.canonicalize().ok()?.join(rest))
    };
    let real = pattern.ancestors().skip(1).find_map(resolve)?;
    let name_of = |part: Component<'_>| match part {
        Component::Normal(name) => Some(name.to_string_lossy().into_owned()),
        _ => None,
    };
    let names: Vec<String> = real.components().filter_map(name_of).collect();
    Some(names.join("/"))
}
