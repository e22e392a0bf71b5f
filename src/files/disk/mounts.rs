//! This file reads from the system's table where things are mounted.

use std::path::PathBuf;

use crate::sorting::CompactSort;

/// Where the mount point is among the fields of a line of the table, counted from 0.
const MOUNT_POINT_FIELD: usize = 4;
const ESCAPE_DIGITS: usize = 3;
const OCTAL: u32 = 8;
/// Where desktops and people mount the disks that they add.
const MEDIA_FOLDERS: [&str; 3] = ["/media", "/mnt", "/run/media"];
/// What is mounted in these belongs to the system.
const SYSTEM_FOLDERS: [&str; 10] = [
    "/boot", "/dev", "/efi", "/etc", "/nix", "/proc", "/run", "/snap", "/usr", "/var",
];

/// One line of the table.
struct Mount {
    point: PathBuf,
    /// A device's path, or whatever else the file system is made from.
    source: Vec<u8>,
}

/// Every mount point but those that would mount something if they were looked at. Only Linux and
/// Android have the table, and elsewhere there are none.
pub fn mount_points() -> Vec<PathBuf> {
    mounts(&table()).map(|mount| mount.point).collect()
}

/// Where the disks are mounted that hold a user's files, besides the one at the root.
pub fn mounted_disks() -> Vec<PathBuf> {
    disks_in(&table())
}

fn table() -> Vec<u8> {
    std::fs::read("/proc/self/mountinfo").unwrap_or_default()
}

fn disks_in(table: &[u8]) -> Vec<PathBuf> {
    let mut mounts: Vec<Mount> = mounts(table).collect();
    mounts.compact_sort_by(|left, right| left.point.cmp(&right.point));

    // A device may be mounted in several places, of which the first speaks for all.
    let mut devices = Vec::new();
    let mut disks = Vec::new();
    for Mount { point, source } in mounts {
        let is_within = |folders: &[&str]| folders.iter().any(|folder| point.starts_with(folder));
        let is_device = source.starts_with(b"/dev/");
        let is_disk = is_within(&MEDIA_FOLDERS) || (is_device && !is_within(&SYSTEM_FOLDERS));
        if !is_disk || (is_device && devices.contains(&source)) {
            continue;
        }
        devices.push(source);
        if point.parent().is_some() && !disks.contains(&point) {
            disks.push(point);
        }
    }
    disks
}

fn mounts(table: &[u8]) -> impl Iterator<Item = Mount> {
    table.split(|&byte| byte == b'\n').filter_map(mount)
}

/// The two fields after a lone dash are the type of the file system and its source.
fn mount(line: &[u8]) -> Option<Mount> {
    let mut fields = line.split(|&byte| byte == b' ');
    let point = unescaped(fields.nth(MOUNT_POINT_FIELD)?);
    let mut after_dash = fields.skip_while(|field| field != b"-").skip(1);
    if after_dash.next()? == b"autofs" {
        return None;
    }

    let point = cfg_select! {
        unix => <std::ffi::OsString as std::os::unix::ffi::OsStringExt>::from_vec(point).into(),
        _ => String::from_utf8(point).ok()?.into(),
    };
    Some(Mount {
        point,
        source: after_dash.next().unwrap_or_default().to_vec(),
    })
}

/// The kernel writes a space, a tab, a line end or a backslash as a backslash and three octal
/// digits.
fn unescaped(field: &[u8]) -> Vec<u8> {
    let mut pieces = field.split(|&byte| byte == b'\\');
    let mut bytes = pieces.next().unwrap_or_default().to_vec();
    for piece in pieces {
        let (digits, rest) = piece.split_at(piece.len().min(ESCAPE_DIGITS));
        if let Ok(byte) = u8::from_str_radix(&String::from_utf8_lossy(digits), OCTAL) {
            bytes.push(byte);
        }
        bytes.extend(rest);
    }
    bytes
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    #[test]
    fn the_disks_on_offer_are_those_with_a_users_files_each_once() {
        let table = b"\
            22 1 8:2 /@ / rw shared:1 - btrfs /dev/sda2 rw\n\
            23 22 0:5 / /proc rw - proc proc rw\n\
            24 22 8:1 / /boot/efi rw - vfat /dev/sda1 rw\n\
            25 22 8:2 /@opt /opt rw - btrfs /dev/sda2 rw\n\
            26 22 8:3 / /home rw - ext4 /dev/sda3 rw\n\
            27 22 7:0 / /snap/core/1 ro - squashfs /dev/loop0 ro\n\
            28 22 8:17 / /run/media/me/My\\040Stick rw - exfat /dev/sdb1 rw\n\
            29 22 0:40 / /mnt/nas rw - nfs4 nas:/share rw\n\
            30 22 0:41 / /mnt/later rw - autofs systemd-1 rw\n";
        let expected = ["/home", "/mnt/nas", "/run/media/me/My Stick"];
        assert_eq!(disks_in(table), expected.map(PathBuf::from));
    }
}
