//! Times the search for duplicates in a large folder from a warm cache, against fclones, after
//! checking that both find the very same groups.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use super::race::race;
use super::{Goal, Row, build_erelt, cargo_install};
use crate::real_trees::large_folder;
use crate::shell::{Run, command};

/// For the time over that of fclones.
const GOAL: Goal = Goal::AtMost(1.0);
const ROUNDS: usize = 7;
/// With these it looks at what erelt looks at: every file on the folder's own disk.
const FCLONES_FLAGS: [&str; 4] = ["--hidden", "--no-ignore", "--one-fs", "--format=json"];

/// The inodes of some equal files. fclones lists every name of a file, and erelt one.
type Group = BTreeSet<u64>;

pub fn run() -> Result<Vec<Row>> {
    let fclones = cargo_install("fclones", "fclones", &[])?;
    let erelt = build_erelt()?;
    let folder = large_folder();

    let mut peer = command(fclones, ["group", &folder]);
    peer.args(FCLONES_FLAGS);
    let export = ["export", "--duplicates", "--to", "json", &folder];
    let mut ours = command(erelt, export);

    let our_groups = groups(&ours.read_json()?["children"], "children", |copy| {
        Some(Path::new(&folder).join(copy["name"].as_str()?))
    })?;
    let their_groups = groups(&peer.read_json()?["groups"], "files", |copy| {
        Some(copy.as_str()?.into())
    })?;
    let differing = our_groups.symmetric_difference(&their_groups).count();
    ensure!(
        differing == 0,
        "{differing} groups differ from those of fclones"
    );

    let [ours, peer] = race([&ours, &peer], ROUNDS)?;
    Ok(vec![Row {
        label: format!("time to find duplicates, to fclones's, {folder}"),
        figure: ours.seconds / peer.seconds,
        goal: GOAL,
        basis: format!(
            "{:.2} s, {:.2} s; the same {} groups",
            ours.seconds,
            peer.seconds,
            our_groups.len()
        ),
    }])
}

/// `key` is where each of the listed groups has its copies.
fn groups(
    listed: &Value,
    key: &str,
    path_of: impl Fn(&Value) -> Option<PathBuf>,
) -> Result<BTreeSet<Group>> {
    let mut groups = BTreeSet::new();
    for group in listed.as_array().context("no groups")? {
        let mut inodes = Group::new();
        for copy in group[key].as_array().context("no copies")? {
            let path = path_of(copy).context("no path")?;
            inodes.insert(inode_of(&path).with_context(|| path.display().to_string())?);
        }
        groups.insert(inodes);
    }
    Ok(groups)
}

#[cfg(unix)]
fn inode_of(path: &Path) -> Result<u64> {
    use std::os::unix::fs::MetadataExt;

    Ok(std::fs::metadata(path)?.ino())
}

#[cfg(not(unix))]
fn inode_of(_: &Path) -> Result<u64> {
    anyhow::bail!("this benchmark needs a Unix")
}
