//! This file gives a copy its original's owner, permissions, extended attributes and dates.

use std::fs::{File, FileTimes, Metadata, Permissions};
use std::os::unix::fs::{MetadataExt, PermissionsExt, fchown};

use rustix::fs::XattrFlags;

use super::PERMISSION_BITS;

/// The bits that make a program run as its owner or its group.
const SET_ID_BITS: u32 = 0o6000;
/// In bytes. Linux allows no more for one extended attribute, or for the list of their names.
const LONGEST_ATTRIBUTE: usize = 64 * 1024;

/// Keeps what the copy's file system and the user's rights allow. FAT, for one, has no owners or
/// permissions, which is no reason to refuse the copy.
pub fn keep_attributes(original: &File, before: &Metadata, copy: &File) {
    let has_same_owner = fchown(copy, Some(before.uid()), Some(before.gid())).is_ok();
    if !has_same_owner {
        _ = fchown(copy, None, Some(before.gid()));
    }
    keep_extended_attributes(original, copy);

    // A program must not come to run with the rights of whoever copied it.
    let kept_bits = if has_same_owner {
        PERMISSION_BITS
    } else {
        PERMISSION_BITS & !SET_ID_BITS
    };
    _ = copy.set_permissions(Permissions::from_mode(before.mode() & kept_bits));

    // Drivers on FUSE 2, such as exFAT's, ignore a call that sets only one of the two dates.
    if let Ok(accessed) = before.accessed()
        && let Ok(modified) = before.modified()
    {
        let times = FileTimes::new()
            .set_accessed(accessed)
            .set_modified(modified);
        _ = copy.set_times(times);
    }
}

fn keep_extended_attributes(original: &File, copy: &File) {
    let mut names = vec![0_u8; LONGEST_ATTRIBUTE];
    let listed = rustix::fs::flistxattr(original, &mut names[..]).unwrap_or(0);
    // A security label belongs to the place, and the system gives the copy its own.
    let is_kept = |name: &&[u8]| !name.is_empty() && !name.starts_with(b"security.");
    for name in names[..listed].split(|&byte| byte == 0).filter(is_kept) {
        let mut value = vec![0_u8; LONGEST_ATTRIBUTE];
        if let Ok(length) = rustix::fs::fgetxattr(original, name, &mut value[..]) {
            _ = rustix::fs::fsetxattr(copy, name, &value[..length], XattrFlags::empty());
        }
    }
}
