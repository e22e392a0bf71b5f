//! An open folder. Its entries are reached through its descriptor, so no path is too long, and no
//! link that appears on the way can lead elsewhere.

use std::ffi::{OsStr, OsString};
use std::fs::{File, FileTimes, Metadata, Permissions};
use std::io;
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::{MetadataExt, PermissionsExt, fchown};
use std::path::Path;

use rustix::fs::{AtFlags, FileType, Mode, OFlags, Stat, Timespec, Timestamps, XattrFlags};
use rustix::io::Errno;

use super::facts::{Facts, Kind, Moment, MountId};

const READ: OFlags = OFlags::RDONLY
    .union(OFlags::NOFOLLOW)
    .union(OFlags::CLOEXEC);
const PERMISSION_BITS: u32 = 0o7777;
const SET_ID_BITS: u32 = 0o6000;
const BLOCK: u64 = 512;
/// Linux allows no more for one extended attribute, or for the list of their names.
const LONGEST_ATTRIBUTE: usize = 64 * 1024;

pub struct Folder {
    file: File,
    keeps_numbers: bool,
}

impl Folder {
    pub(super) fn open_unchecked(path: &Path) -> io::Result<Self> {
        let file = File::from(rustix::fs::open(
            path,
            READ | OFlags::DIRECTORY,
            Mode::empty(),
        )?);
        Ok(Self {
            keeps_numbers: keeps_numbers(&file),
            file,
        })
    }

    /// The caller checks that this has not led into another mount.
    pub fn enter(&self, name: &OsStr) -> io::Result<Self> {
        let file = File::from(rustix::fs::openat(
            &self.file,
            name,
            READ | OFlags::DIRECTORY,
            Mode::empty(),
        )?);
        Ok(Self {
            file,
            keeps_numbers: self.keeps_numbers,
        })
    }

    pub fn facts(&self) -> io::Result<Facts> {
        self.facts_of_open(&self.file)
    }

    pub fn facts_of(&self, name: &OsStr) -> io::Result<Facts> {
        look(&self.file, Some(name), self.keeps_numbers)
    }

    pub fn facts_of_open(&self, file: &File) -> io::Result<Facts> {
        look(file, None, self.keeps_numbers)
    }

    pub fn names(&self) -> io::Result<Vec<OsString>> {
        let mut names = Vec::new();
        for entry in rustix::fs::Dir::read_from(&self.file)? {
            let name = OsStr::from_bytes(entry?.file_name().to_bytes()).to_owned();
            if name != "." && name != ".." {
                names.push(name);
            }
        }
        Ok(names)
    }

    /// It does not wait for a writer, should the file have become a pipe.
    pub fn open_file(&self, name: &OsStr) -> io::Result<File> {
        Ok(rustix::fs::openat(&self.file, name, READ | OFlags::NONBLOCK, Mode::empty())?.into())
    }

    pub fn create_file(&self, name: &OsStr) -> io::Result<File> {
        let flags = OFlags::RDWR | OFlags::CREATE | OFlags::EXCL | OFlags::CLOEXEC;
        Ok(rustix::fs::openat(&self.file, name, flags, Mode::RUSR | Mode::WUSR)?.into())
    }

    /// Only its owner can enter it, until it is given other permissions.
    pub fn make_private_folder(&self, name: &OsStr) -> io::Result<()> {
        Ok(rustix::fs::mkdirat(&self.file, name, Mode::RWXU)?)
    }

    #[allow(
        clippy::unnecessary_cast,
        reason = "the fields' types differ between systems"
    )]
    pub fn copy_link(&self, name: &OsStr, into: &Self, new_name: &OsStr) -> io::Result<()> {
        let stat = rustix::fs::statat(&self.file, name, AtFlags::SYMLINK_NOFOLLOW)?;
        let target = rustix::fs::readlinkat(&self.file, name, Vec::new())?;
        match rustix::fs::symlinkat(&target, &into.file, new_name) {
            Err(Errno::PERM | Errno::NOSYS | Errno::NOTSUP) => {
                return Err(io::ErrorKind::Unsupported.into());
            }
            result => result?,
        }
        let times = Timestamps {
            last_access: Timespec {
                tv_sec: stat.st_atime as _,
                tv_nsec: stat.st_atime_nsec as _,
            },
            last_modification: Timespec {
                tv_sec: stat.st_mtime as _,
                tv_nsec: stat.st_mtime_nsec as _,
            },
        };
        _ = rustix::fs::utimensat(&into.file, new_name, &times, AtFlags::SYMLINK_NOFOLLOW);
        Ok(())
    }

    /// A folder goes only if it is empty.
    pub fn remove(&self, name: &OsStr, kind: Kind) -> io::Result<()> {
        let flags = if kind == Kind::Folder {
            AtFlags::REMOVEDIR
        } else {
            AtFlags::empty()
        };
        Ok(rustix::fs::unlinkat(&self.file, name, flags)?)
    }

    pub fn make_writable(&self) -> io::Result<()> {
        let mode = self.file.metadata()?.mode() & PERMISSION_BITS;
        self.file
            .set_permissions(Permissions::from_mode(mode | 0o700))
    }

    pub fn keep_attributes_of(&self, original: &Self) -> io::Result<()> {
        keep_attributes(&original.file, &original.file.metadata()?, &self.file);
        Ok(())
    }

    /// Some file systems cannot sync a folder, and say so.
    pub fn sync(&self) -> io::Result<()> {
        match rustix::fs::fsync(&self.file) {
            Err(Errno::INVAL | Errno::NOSYS | Errno::NOTSUP) => Ok(()),
            result => Ok(result?),
        }
    }
}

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
    if let (Ok(accessed), Ok(modified)) = (before.accessed(), before.modified()) {
        _ = copy.set_times(
            FileTimes::new()
                .set_accessed(accessed)
                .set_modified(modified),
        );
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

/// The facts of an entry of a folder or, without a name, of the open file itself.
fn look(base: &File, name: Option<&OsStr>, keeps_number: bool) -> io::Result<Facts> {
    // Android before version 11 kills a program that calls `statx`.
    let mut facts = cfg_select! {
        target_os = "linux" => match look_closely(base, name, keeps_number) {
            Err(Errno::NOSYS) => look_plainly(base, name, keeps_number),
            result => result,
        },
        _ => look_plainly(base, name, keeps_number),
    }?;
    if facts.mount.is_none() && facts.is_folder() {
        facts.mount = mount_from_proc(base, name);
    }
    Ok(facts)
}

#[cfg(target_os = "linux")]
fn look_closely(base: &File, name: Option<&OsStr>, keeps_number: bool) -> Result<Facts, Errno> {
    use rustix::fs::{StatxFlags, StatxTimestamp};

    // A network's or a driver's cached answer may be from before a change.
    let mut flags = AtFlags::SYMLINK_NOFOLLOW | AtFlags::NO_AUTOMOUNT | AtFlags::STATX_FORCE_SYNC;
    flags.set(AtFlags::EMPTY_PATH, name.is_none());
    let wanted = StatxFlags::BASIC_STATS | StatxFlags::BTIME | StatxFlags::MNT_ID;
    let stat = rustix::fs::statx(base, name.unwrap_or_default(), flags, wanted)?;

    let given = StatxFlags::from_bits_retain(stat.stx_mask);
    let moment = |time: StatxTimestamp| Moment::new(time.tv_sec, time.tv_nsec.into());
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
            .then(|| moment(stat.stx_btime)),
        modified: moment(stat.stx_mtime),
        changed: moment(stat.stx_ctime),
        length: stat.stx_size,
        allocated: stat.stx_blocks.saturating_mul(BLOCK),
        has_other_names: kind != Kind::Folder && stat.stx_nlink > 1,
    })
}

#[allow(
    clippy::unnecessary_cast,
    reason = "the fields' types differ between systems"
)]
fn look_plainly(base: &File, name: Option<&OsStr>, keeps_number: bool) -> Result<Facts, Errno> {
    let stat: Stat = match name {
        Some(name) => rustix::fs::statat(base, name, AtFlags::SYMLINK_NOFOLLOW)?,
        None => rustix::fs::fstat(base)?,
    };
    let kind = kind_of(FileType::from_raw_mode(stat.st_mode as _));
    let born = cfg_select! {
        target_os = "macos" => Some(Moment::new(stat.st_birthtime, stat.st_birthtime_nsec)),
        _ => None,
    };
    Ok(Facts {
        kind,
        device: stat.st_dev as u64,
        mount: None,
        number: stat.st_ino as u64,
        keeps_number,
        born,
        modified: Moment::new(stat.st_mtime as i64, stat.st_mtime_nsec as i64),
        changed: Moment::new(stat.st_ctime as i64, stat.st_ctime_nsec as i64),
        length: stat.st_size as u64,
        allocated: (stat.st_blocks as u64).saturating_mul(BLOCK),
        has_other_names: kind != Kind::Folder && stat.st_nlink > 1,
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

    let flags = OFlags::PATH | OFlags::NOFOLLOW | OFlags::CLOEXEC;
    let handle =
        rustix::fs::openat(base, name.unwrap_or(".".as_ref()), flags, Mode::empty()).ok()?;
    let notes =
        std::fs::read_to_string(format!("/proc/self/fdinfo/{}", handle.as_raw_fd())).ok()?;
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

#[allow(
    clippy::unnecessary_cast,
    reason = "the field's type differs between systems"
)]
fn keeps_numbers(folder: &File) -> bool {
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
        for name in [None, Some(OsStr::new("dev")), Some(OsStr::new("usr"))] {
            let close = look_closely(&root, name, true).unwrap();
            let plain = look_plainly(&root, name, true).unwrap();
            assert_eq!(
                (plain.kind, plain.device, plain.number),
                (close.kind, close.device, close.number)
            );
            assert_eq!(mount_from_proc(&root, name).unwrap(), close.mount.unwrap());
        }
    }
}
