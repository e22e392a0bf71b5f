//! This file finds and makes the trash cans, and decides which of them may be trusted.
//!
//! Trashing is a rename, so a can must lie on the same mount as what goes into it. The home disk
//! has the home can. Any other disk has one at its top: `.Trash/1000` if an administrator has made
//! a shared `.Trash`, and else `.Trash-1000`, where 1000 stands for the user's number.

use std::fs::DirBuilder;
use std::io;
use std::os::unix::fs::{DirBuilderExt, MetadataExt};
use std::path::{Path, PathBuf};

use super::TrashError;
use super::can::TrashCan;
use crate::files::Cause;
use crate::files::disk::{Facts, folder_facts, is_taken, mount_points, name_of, parent_of};
use crate::os::ShowPath;

const IS_ANDROID: bool = cfg!(target_os = "android");
const ANDROID_CAN: &str = ".erelt-trash";
/// An administrator makes it, and each user has a can in it.
const SHARED: &str = ".Trash";
/// In a folder with this bit, users cannot remove or rename each other's entries.
const STICKY: u32 = 0o1000;
/// The permissions of a new can.
const OWNER_ONLY: u32 = 0o700;

pub struct FoundCans {
    pub cans: Vec<TrashCan>,
    /// The folders that would be cans if they could be trusted.
    pub distrusted: Vec<PathBuf>,
}

/// The home can if the path is on its mount, and else one at the top of the path's own. It is made
/// if need be.
pub fn can_for(path: &Path) -> Result<TrashCan, Cause> {
    let folder = parent_of(path);
    let here = folder_facts(folder)?;
    let can = if let Some(home) = home_folder()
        && let Some(there) = mount_of(&home)
        && there.shares_mount_with(&here)
    {
        make_home_can(&home)
    } else {
        let top = top_of(folder).ok_or(Cause::NoTrash(TrashError::NoneOnDisk))?;
        make_can_at(&top)
    };
    can.map_err(|cause| Cause::NoTrash(TrashError::Unusable(Box::new(cause))))
}

/// The cans that exist at home, on every mounted disk, and on the disks of these folders.
pub fn all_cans(near: &[PathBuf]) -> FoundCans {
    let mut tops: Vec<PathBuf> = near.iter().filter_map(|folder| top_of(folder)).collect();
    tops.extend(mount_points());

    let mut candidates = Vec::new();
    let mut distrusted = Vec::new();
    if let Some(home) = home_can() {
        candidates.push(home);
    }
    for can in tops.iter().flat_map(|top| cans_at(top)) {
        if !is_taken(&can.folder) {
            continue;
        }
        if is_trusted(&can) {
            candidates.push(can);
        } else if !distrusted.contains(&can.folder) {
            distrusted.push(can.folder);
        }
    }
    FoundCans {
        cans: distinct_cans(candidates),
        distrusted,
    }
}

/// Those that can be opened, each once. A disk that is mounted twice shows its can twice.
fn distinct_cans(candidates: Vec<TrashCan>) -> Vec<TrashCan> {
    let mut seen = Vec::new();
    let mut cans = Vec::new();
    for can in candidates {
        let Ok(facts) = folder_facts(&can.files()) else {
            continue;
        };
        let inode = (facts.device, facts.number);
        if !seen.contains(&inode) {
            seen.push(inode);
            cans.push(can);
        }
    }
    cans
}

/// The can that a path is, or lies in.
pub fn can_containing(path: &Path) -> Option<TrashCan> {
    if let Some(home) = home_can()
        && path.starts_with(&home.folder)
    {
        return Some(home);
    }
    for folder in path
        .ancestors()
        .filter(|folder| is_named_like_a_can(folder))
    {
        let parent = parent_of(folder);
        if top_of(parent).as_deref() != Some(parent) {
            continue;
        }
        for can in cans_at(parent) {
            if path.starts_with(&can.folder) && is_trusted(&can) {
                return Some(can);
            }
        }
    }
    None
}

fn is_named_like_a_can(folder: &Path) -> bool {
    let name = name_of(folder);
    name == ANDROID_CAN || name.as_encoded_bytes().starts_with(SHARED.as_bytes())
}

/// `$XDG_DATA_HOME/Trash`, which need not exist.
fn home_folder() -> Option<PathBuf> {
    if IS_ANDROID {
        return None;
    }
    let folders = directories::BaseDirs::new()?;
    Some(folders.data_dir().join("Trash"))
}

fn home_can() -> Option<TrashCan> {
    let folder = home_folder()?;
    let without_links = folder.canonicalize().ok()?;
    Some(TrashCan::home(without_links, parent_of(&folder).to_owned()))
}

fn make_home_can(folder: &Path) -> Result<TrashCan, Cause> {
    let made = DirBuilder::new()
        .recursive(true)
        .mode(OWNER_ONLY)
        .create(folder);
    match made {
        Err(error) if error.kind() == io::ErrorKind::AlreadyExists => {
            return Err(Cause::NoTrash(TrashError::NotAFolder(folder.to_owned())));
        }
        result => result?,
    }
    let can = home_can().ok_or(Cause::Missing)?;
    can.prepare()?;
    Ok(can)
}

/// If the can in the shared folder fails in any way, the user's own is tried.
fn make_can_at(top: &Path) -> Result<TrashCan, Cause> {
    let mut failure = Cause::Missing;
    for can in cans_at(top) {
        match make_can(&can) {
            Ok(()) => return Ok(can),
            Err(cause) => failure = cause,
        }
    }
    Err(failure)
}

fn make_can(can: &TrashCan) -> Result<(), Cause> {
    let untrusted = || Cause::NoTrash(TrashError::Untrusted(can.folder.clone()));
    if !has_trusted_parent(can) {
        let shared = parent_of(&can.folder);
        if is_taken(shared) {
            log::warn!(
                "{} is a link or lacks the sticky bit, and is not used",
                shared.shown()
            );
        }
        return Err(untrusted());
    }

    if let Err(error) = DirBuilder::new().mode(OWNER_ONLY).create(&can.folder)
        && error.kind() != io::ErrorKind::AlreadyExists
    {
        return Err(error.into());
    }
    if !is_trusted(can) {
        return Err(untrusted());
    }
    can.prepare()
}

/// The cans that the top of a disk could have, in the order in which they are tried.
fn cans_at(top: &Path) -> Vec<TrashCan> {
    let user = rustix::process::getuid().as_raw();
    let folders = if IS_ANDROID {
        vec![top.join(ANDROID_CAN)]
    } else {
        vec![
            top.join(SHARED).join(user.to_string()),
            top.join(format!("{SHARED}-{user}")),
        ]
    };
    folders
        .into_iter()
        .map(|folder| TrashCan::at_top(folder, top.to_owned()))
        .collect()
}

/// Whoever owns a can, or could swap it for another, could read what is put there. Android's shared
/// storage has no owners.
fn is_trusted(can: &TrashCan) -> bool {
    if !has_trusted_parent(can) {
        return false;
    }
    let Ok(folder) = can.folder.symlink_metadata() else {
        return false;
    };
    let is_ours = IS_ANDROID || folder.uid() == rustix::process::getuid().as_raw();
    folder.is_dir() && is_ours
}

/// Whether the can lies right at the top of its disk, or in a shared folder that is safe.
fn has_trusted_parent(can: &TrashCan) -> bool {
    let parent = parent_of(&can.folder);
    if parent == can.base {
        return true;
    }
    let shared = parent.symlink_metadata();
    shared.is_ok_and(|shared| shared.is_dir() && shared.mode() & STICKY != 0)
}

/// The facts of the nearest folder at or above a path that can be opened.
fn mount_of(path: &Path) -> Option<Facts> {
    path.ancestors()
        .find_map(|folder| folder_facts(&folder.canonicalize().ok()?).ok())
}

/// The highest folder that a rename from this one can reach.
fn top_of(folder: &Path) -> Option<PathBuf> {
    if IS_ANDROID {
        return android_volume(folder);
    }
    let points = mount_points();
    let top = folder.ancestors().find(|above| is_top(above, &points))?;
    Some(top.to_owned())
}

/// Whether a folder is the root, or something is mounted on it.
fn is_top(folder: &Path, mount_points: &[PathBuf]) -> bool {
    let Some(parent) = folder.parent() else {
        return true;
    };
    if let Ok(own) = folder_facts(folder)
        && let Ok(above) = folder_facts(parent)
    {
        return own.is_mounted_in(&above);
    }

    // The table also lists mounts that others have covered, so it is only the second choice.
    let device_of = |folder: &Path| folder.metadata().ok().map(|metadata| metadata.dev());
    mount_points.iter().any(|point| point == folder) || device_of(folder) != device_of(parent)
}

/// Android has no trash of its own, so ours lies at the top of each volume of shared storage.
fn android_volume(path: &Path) -> Option<PathBuf> {
    let holders = ["/storage", "/storage/emulated"].map(Path::new);
    let is_volume =
        |folder: &&Path| !holders.contains(folder) && holders.contains(&parent_of(folder));
    path.ancestors().find(is_volume).map(Path::to_owned)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn androids_trash_is_at_the_top_of_the_same_volume() {
        for (path, volume) in [
            (
                "/storage/emulated/0/DCIM/a.jpg",
                Some("/storage/emulated/0"),
            ),
            ("/storage/1A2B-3C4D/a", Some("/storage/1A2B-3C4D")),
            ("/storage/emulated", None),
            ("/data/a", None),
        ] {
            assert_eq!(android_volume(path.as_ref()), volume.map(PathBuf::from));
        }
    }
}
