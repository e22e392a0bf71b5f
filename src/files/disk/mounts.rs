//! This file reads from the system's table where things are mounted.

use std::path::PathBuf;

/// Where the mount point is among the fields of a line of the table, counted from 0.
const MOUNT_POINT_FIELD: usize = 4;
const ESCAPE_DIGITS: usize = 3;
const OCTAL: u32 = 8;

/// Every mount point but those that would mount something if they were looked at. Only Linux and
/// Android have the table, and elsewhere there are none.
pub fn mount_points() -> Vec<PathBuf> {
    let table = std::fs::read("/proc/self/mountinfo").unwrap_or_default();
    table
        .split(|&byte| byte == b'\n')
        .filter_map(mount_point)
        .collect()
}

/// Reads one line of the table. The field after a lone dash is the type of the file system.
fn mount_point(line: &[u8]) -> Option<PathBuf> {
    let mut fields = line.split(|&byte| byte == b' ');
    let point = unescaped(fields.nth(MOUNT_POINT_FIELD)?);
    let file_system = fields.skip_while(|field| field != b"-").nth(1)?;
    if file_system == b"autofs" {
        return None;
    }
    cfg_select! {
        unix => {
            use std::os::unix::ffi::OsStringExt;
            Some(std::ffi::OsString::from_vec(point).into())
        }
        _ => String::from_utf8(point).ok().map(PathBuf::from),
    }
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
