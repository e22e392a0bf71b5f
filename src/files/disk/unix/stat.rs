//! This file reads the [`Facts`] of an entry. On Linux it asks `statx`, which also tells the time
//! of birth and the mount, and elsewhere it falls back on `stat`.

use std::ffi::OsStr;
use std::fs::File;
use std::io;

use rustix::fs::{AtFlags, FileType, Stat};
use rustix::io::Errno;

use crate::files::disk::facts::{Facts, Kind, MountId, Timestamp};

/// The unit in which the system counts the space of a file, whatever the disk's own blocks are.
const BLOCK_BYTES: u64 = 512;

/// The facts of an entry of a folder or, without a name, of the open file itself.
pub fn read_facts(base: &File, name: Option<&OsStr>, keeps_number: bool) -> io::Result<Facts> {
    // Android before version 11 kills a program that calls `statx`.
    let mut facts = cfg_select! {
        target_os = "linux" => match facts_from_statx(base, name, keeps_number) {
            Err(Errno::NOSYS) => facts_from_stat(base, name, keeps_number),
            result => result,
        },
        _ => facts_from_stat(base, name, keeps_number),
    }?;
    if facts.mount.is_none() && facts.is_folder() {
        facts.mount = mount_from_proc(base, name);
    }
    Ok(facts)
}

#[cfg(target_os = "linux")]
fn facts_from_statx(base: &File, name: Option<&OsStr>, keeps_number: bool) -> Result<Facts, Errno> {
    use rustix::fs::{StatxFlags, StatxTimestamp};

    // A network's or a driver's cached answer may be from before a change.
    let mut flags = AtFlags::SYMLINK_NOFOLLOW | AtFlags::NO_AUTOMOUNT | AtFlags::STATX_FORCE_SYNC;
    flags.set(AtFlags::EMPTY_PATH, name.is_none());
    let wanted = StatxFlags::BASIC_STATS | StatxFlags::BTIME | StatxFlags::MNT_ID;
    let stat = rustix::fs::statx(base, name.unwrap_or_default(), flags, wanted)?;

    let given = StatxFlags::from_bits_retain(stat.stx_mask);
    let timestamp = |time: StatxTimestamp| Timestamp::new(time.tv_sec, time.tv_nsec.into());
    let kind = kind_of(FileType::from_raw_mode(stat.stx_mode.into()));
    Ok(Facts {
        kind,
        device: rustix::fs::makedev(stat.stx_dev_major, stat.stx_dev_minor),
        mount: given
            .contains(StatxFlags::MNT_ID)
            .then_some(MountId(stat.stx_mnt_id as u32)),
        number: stat.stx_ino,
        keeps_number,
        born: given
            .contains(StatxFlags::BTIME)
            .then(|| timestamp(stat.stx_btime).into()),
        modified: timestamp(stat.stx_mtime),
        changed: timestamp(stat.stx_ctime),
        length: stat.stx_size,
        allocated: stat.stx_blocks.saturating_mul(BLOCK_BYTES),
        names: stat.stx_nlink.into(),
    })
}

#[allow(
    clippy::unnecessary_cast,
    reason = "the fields' types differ between systems"
)]
fn facts_from_stat(base: &File, name: Option<&OsStr>, keeps_number: bool) -> Result<Facts, Errno> {
    let stat: Stat = match name {
        Some(name) => rustix::fs::statat(base, name, AtFlags::SYMLINK_NOFOLLOW)?,
        None => rustix::fs::fstat(base)?,
    };
    let kind = kind_of(FileType::from_raw_mode(stat.st_mode as _));
    let born = cfg_select! {
        target_os = "macos" => Some(Timestamp::new(stat.st_birthtime, stat.st_birthtime_nsec)),
        _ => None::<Timestamp>,
    };
    Ok(Facts {
        kind,
        device: stat.st_dev as u64,
        mount: None,
        number: stat.st_ino as u64,
        keeps_number,
        born: born.map(Into::into),
        modified: Timestamp::new(stat.st_mtime as i64, stat.st_mtime_nsec as i64),
        changed: Timestamp::new(stat.st_ctime as i64, stat.st_ctime_nsec as i64),
        length: stat.st_size as u64,
        allocated: (stat.st_blocks as u64).saturating_mul(BLOCK_BYTES),
        names: stat.st_nlink as u64,
    })
}

fn kind_of(file_type: FileType) -> Kind {
    match file_type {
        FileType::RegularFile => Kind::File,
        FileType::Directory => Kind::Folder,
        FileType::Symlink => Kind::Link,
        _ => Kind::Special,
    }
}

/// Without `statx`, or before Linux 5.8, only the notes on an open descriptor name its mount.
#[cfg(any(target_os = "linux", target_os = "android"))]
fn mount_from_proc(base: &File, name: Option<&OsStr>) -> Option<MountId> {
    use std::os::fd::AsRawFd;

    use rustix::fs::{Mode, OFlags};

    let flags = OFlags::PATH | OFlags::NOFOLLOW | OFlags::CLOEXEC;
    let name = name.unwrap_or(".".as_ref());
    let handle = rustix::fs::openat(base, name, flags, Mode::empty()).ok()?;

    let notes_path = format!("/proc/self/fdinfo/{}", handle.as_raw_fd());
    let notes = std::fs::read_to_string(notes_path).ok()?;
    let id = notes
        .lines()
        .find_map(|line| line.strip_prefix("mnt_id:"))?;
    id.trim().parse().ok().map(MountId)
}

/// Other systems have no bind mounts, so the device says it all.
#[cfg(not(any(target_os = "linux", target_os = "android")))]
fn mount_from_proc(_: &File, _: Option<&OsStr>) -> Option<MountId> {
    None
}

/// Whether a folder's file system stores the numbers of files. Those named here make them up.
#[allow(
    clippy::unnecessary_cast,
    reason = "the field's type differs between systems"
)]
pub fn keeps_numbers(folder: &File) -> bool {
    const FAT: u32 = 0x4d44;
    const EXFAT: u32 = 0x2011_bab0;
    const FUSE: u32 = 0x6573_5546;
    const CIFS: u32 = 0xff53_4d42;
    const SMB2: u32 = 0xfe53_4d42;
    let file_system = rustix::fs::fstatfs(folder).map(|volume| volume.f_type as u32);
    !matches!(file_system, Ok(FAT | EXFAT | FUSE | CIFS | SMB2))
}

#[cfg(all(test, target_os = "linux"))]
mod tests {
    use super::*;

    #[test]
    fn a_system_without_statx_learns_the_same_facts_and_mounts() {
        let root = File::open("/").unwrap();
        let keeps_number = true;
        for name in [None, Some(OsStr::new("dev")), Some(OsStr::new("usr"))] {
            let by_statx = facts_from_statx(&root, name, keeps_number).unwrap();
            let by_stat = facts_from_stat(&root, name, keeps_number).unwrap();
            assert_eq!(by_stat.kind, by_statx.kind);
            assert_eq!(by_stat.device, by_statx.device);
            assert_eq!(by_stat.number, by_statx.number);
            assert_eq!(
                mount_from_proc(&root, name).unwrap(),
                by_statx.mount.unwrap()
            );
        }
    }
}
