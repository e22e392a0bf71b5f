//! Where the trash cans are, and which of them may be trusted.

use std::fs::{DirBuilder, Metadata};
use std::io;
use std::os::unix::fs::{DirBuilderExt, MetadataExt};
use std::path::{Path, PathBuf};

use super::can::Can;
use crate::files::Cause;
use crate::files::disk::{Facts, folder_facts, mount_points, name_of, parent_of};

const IS_ANDROID: bool = cfg!(target_os = "android");
const ANDROID_CAN: &str = ".erelt-trash";
/// An administrator makes it, and each user has a can in it.
const SHARED: &str = ".Trash";
const STICKY: u32 = 0o1000;

/// The home can if the path is on its mount, and else one at the top of the path's own. It is made
/// if need be.
pub fn can_for(path: &Path) -> Result<Can, Cause> {
    let folder = parent_of(path);
    let here = folder_facts(folder)?;
    let home = home_folder()
        .filter(|home| mount_of(home).is_some_and(|there| there.shares_mount_with(&here)));
    let can = match home {
        Some(home) => make_home_can(&home),
        None => make_can_at(
            &top_of(folder).ok_or_else(|| Cause::NoTrash("its disk has no trash".to_owned()))?,
        ),
    };
    can.map_err(|cause| Cause::NoTrash(format!("its disk has no trash that can be used ({cause})")))
}

/// The cans that exist, and the folders that would be cans if they could be trusted.
pub fn all_cans(near: &[PathBuf]) -> (Vec<Can>, Vec<PathBuf>) {
    let mut tops: Vec<PathBuf> = near.iter().filter_map(|folder| top_of(folder)).collect();
    tops.extend(mount_points());
    let mut candidates = Vec::from_iter(home_can());
    let mut distrusted = Vec::new();
    for top in tops {
        for can in cans_at(&top)
            .into_iter()
            .filter(|can| can.folder.symlink_metadata().is_ok())
        {
            if is_trusted(&can) {
                candidates.push(can);
            } else if !distrusted.contains(&can.folder) {
                distrusted.push(can.folder);
            }
        }
    }

    // A disk that is mounted twice shows its can twice.
    let mut seen: Vec<(u64, u64)> = Vec::new();
    let mut cans = Vec::new();
    for can in candidates {
        let Ok(facts) = folder_facts(&can.files()) else {
            continue;
        };
        if !seen.contains(&(facts.device, facts.number)) {
            seen.push((facts.device, facts.number));
            cans.push(can);
        }
    }
    (cans, distrusted)
}

/// The can that a path is, or lies in.
pub fn can_around(path: &Path) -> Option<Can> {
    if let Some(home) = home_can().filter(|home| path.starts_with(&home.folder)) {
        return Some(home);
    }
    let may_be_at_a_top = |folder: &&Path| {
        let name = name_of(folder);
        name == ANDROID_CAN || name.as_encoded_bytes().starts_with(SHARED.as_bytes())
    };
    let tops = path.ancestors().filter(may_be_at_a_top).map(parent_of);
    let tops = tops.filter(|folder| top_of(folder).as_deref() == Some(folder));
    tops.flat_map(cans_at)
        .find(|can| path.starts_with(&can.folder) && is_trusted(can))
}

/// `$XDG_DATA_HOME/Trash`, which need not exist.
fn home_folder() -> Option<PathBuf> {
    let folders = directories::BaseDirs::new().filter(|_| !IS_ANDROID)?;
    Some(folders.data_dir().join("Trash"))
}

fn home_can() -> Option<Can> {
    let folder = home_folder()?;
    Some(Can::home(
        folder.canonicalize().ok()?,
        parent_of(&folder).to_owned(),
    ))
}

fn make_home_can(folder: &Path) -> Result<Can, Cause> {
    let made = DirBuilder::new().recursive(true).mode(0o700).create(folder);
    if made
        .as_ref()
        .is_err_and(|error| error.kind() == io::ErrorKind::AlreadyExists)
    {
        return Err(Cause::NoTrash(format!(
            "{} is not a folder",
            folder.display()
        )));
    }
    made?;
    let can = home_can().ok_or(Cause::Gone)?;
    can.prepare()?;
    Ok(can)
}

/// If the can in the shared folder fails in any way, the user's own is tried.
fn make_can_at(top: &Path) -> Result<Can, Cause> {
    let mut failure = Cause::Gone;
    for can in cans_at(top) {
        match make_can(&can) {
            Ok(()) => return Ok(can),
            Err(cause) => failure = cause,
        }
    }
    Err(failure)
}

fn make_can(can: &Can) -> Result<(), Cause> {
    let distrust = || {
        Cause::NoTrash(format!(
            "{} is not a safe folder of yours",
            can.folder.display()
        ))
    };
    if !has_trusted_parent(can) {
        if parent_of(&can.folder).symlink_metadata().is_ok() {
            log::warn!(
                "{} is a link or lacks the sticky bit, and is not used",
                parent_of(&can.folder).display()
            );
        }
        return Err(distrust());
    }
    match DirBuilder::new().mode(0o700).create(&can.folder) {
        Err(error) if error.kind() != io::ErrorKind::AlreadyExists => Err(error.into()),
        _ if is_trusted(can) => can.prepare(),
        _ => Err(distrust()),
    }
}

/// In the order in which they are tried.
fn cans_at(top: &Path) -> Vec<Can> {
    let user = rustix::process::getuid().as_raw();
    let folders = match IS_ANDROID {
        true => vec![top.join(ANDROID_CAN)],
        false => vec![
            top.join(SHARED).join(user.to_string()),
            top.join(format!("{SHARED}-{user}")),
        ],
    };
    folders
        .into_iter()
        .map(|folder| Can::at_top(folder, top.to_owned()))
        .collect()
}

/// Whoever owns a can, or could swap it for another, could read what is put there. Android's shared
/// storage has no owners.
fn is_trusted(can: &Can) -> bool {
    let is_ours =
        |folder: Metadata| IS_ANDROID || folder.uid() == rustix::process::getuid().as_raw();
    has_trusted_parent(can)
        && can
            .folder
            .symlink_metadata()
            .is_ok_and(|folder| folder.is_dir() && is_ours(folder))
}

fn has_trusted_parent(can: &Can) -> bool {
    let parent = parent_of(&can.folder);
    parent == can.base
        || parent
            .symlink_metadata()
            .is_ok_and(|shared| shared.is_dir() && shared.mode() & STICKY != 0)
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
    let device_of = |folder: &Path| folder.metadata().ok().map(|metadata| metadata.dev());
    let is_top = |candidate: &&Path| {
        let Some(above) = candidate.parent() else {
            return true;
        };
        match (folder_facts(candidate), folder_facts(above)) {
            (Ok(own), Ok(above)) => own.is_mounted_in(&above),
            // The table also lists mounts that others have covered, so it is only the second choice.
            _ => {
                points.iter().any(|point| point == candidate)
                    || device_of(candidate) != device_of(above)
            }
        }
    };
    folder.ancestors().find(is_top).map(Path::to_owned)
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
        let paths = [
            "/storage/emulated/0/DCIM/a.jpg",
            "/storage/1A2B-3C4D/a",
            "/storage/emulated",
            "/data/a",
        ];
        let volumes = paths.map(|path| android_volume(path.as_ref()));
        assert_eq!(
            volumes,
            [
                Some("/storage/emulated/0".into()),
                Some("/storage/1A2B-3C4D".into()),
                None,
                None
            ]
        );
    }
}
