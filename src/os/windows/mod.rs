//! The calls on Windows' file systems that the standard library lacks.

#![allow(unsafe_code)]

mod listing;

use std::fs::File;
use std::io;
use std::os::windows::fs::OpenOptionsExt;
use std::os::windows::io::AsRawHandle;
use std::path::Path;
use std::ptr;

use windows_sys::Win32::Foundation::MAX_PATH;
use windows_sys::Win32::Storage::FileSystem::{
    BY_HANDLE_FILE_INFORMATION, FILE_ATTRIBUTE_COMPRESSED, FILE_ATTRIBUTE_OFFLINE,
    FILE_ATTRIBUTE_RECALL_ON_DATA_ACCESS, FILE_ATTRIBUTE_RECALL_ON_OPEN,
    FILE_ATTRIBUTE_SPARSE_FILE, FILE_BASIC_INFO, FILE_COMPRESSION_INFO, FILE_FLAG_BACKUP_SEMANTICS,
    FILE_FLAG_OPEN_NO_RECALL, FILE_FLAG_OPEN_REPARSE_POINT, FILE_INFO_BY_HANDLE_CLASS,
    FILE_STANDARD_INFO, FileBasicInfo, FileCompressionInfo, FileStandardInfo,
    GetFileInformationByHandle, GetFileInformationByHandleEx, GetVolumeInformationByHandleW,
    SetFileInformationByHandle,
};
use windows_sys::Win32::System::IO::DeviceIoControl;
use windows_sys::Win32::System::Ioctl::FSCTL_SET_SPARSE;

pub use listing::{ListedEntry, list};

/// No right to read or write, which is enough to ask for an entry's facts.
pub const NO_ACCESS: u32 = 0;

/// Opens a file, a folder or a link itself, and downloads nothing.
pub fn open_entry(path: &Path, access: u32) -> io::Result<File> {
    // Without the first of these a folder cannot be opened.
    let flags =
        FILE_FLAG_BACKUP_SEMANTICS | FILE_FLAG_OPEN_REPARSE_POINT | FILE_FLAG_OPEN_NO_RECALL;
    File::options()
        .access_mode(access)
        .custom_flags(flags)
        .open(path)
}

/// Whether a file with these attributes is not, or not wholly, on the disk.
pub fn marks_placeholder(attributes: u32) -> bool {
    let elsewhere = FILE_ATTRIBUTE_OFFLINE
        | FILE_ATTRIBUTE_RECALL_ON_OPEN
        | FILE_ATTRIBUTE_RECALL_ON_DATA_ACCESS;
    attributes & elsewhere != 0
}

/// Whether a file's bytes may be packed, so that only [`packed_size`] knows what it takes. Windows
/// packs its own files in a way that no attribute shows, and lists them as taking nothing.
pub fn may_be_packed(attributes: u32, length: u64, allocated: u64) -> bool {
    let says_so = attributes & (FILE_ATTRIBUTE_COMPRESSED | FILE_ATTRIBUTE_SPARSE_FILE) != 0;
    (says_so || allocated == 0) && length > 0 && !marks_placeholder(attributes)
}

/// The bytes that a compressed or sparse file takes. `None` if that is no less than its length.
pub fn packed_size(file: &File, length: u64) -> Option<u64> {
    // SAFETY: this class is answered with this struct.
    let info: FILE_COMPRESSION_INFO = unsafe { query(file, FileCompressionInfo) }.ok()?;
    let size = u64::try_from(info.CompressedFileSize).ok()?;
    (size < length).then_some(size)
}

/// The bytes that an open file takes on its disk.
pub fn size_on_disk(file: &File) -> io::Result<u64> {
    // SAFETY: this class is answered with this struct.
    let info: FILE_STANDARD_INFO = unsafe { query(file, FileStandardInfo) }?;
    let length = info.EndOfFile.cast_unsigned();
    Ok(packed_size(file, length).unwrap_or(info.AllocationSize.cast_unsigned()))
}

pub fn basic_info(file: &File) -> io::Result<FILE_BASIC_INFO> {
    // SAFETY: this class is answered with this struct.
    unsafe { query(file, FileBasicInfo) }
}

/// What tells an open file from all others, and how many names it has.
pub struct Identity {
    pub volume: u64,
    pub number: u64,
    pub names: u64,
}

pub fn identify(file: &File) -> io::Result<Identity> {
    let mut info = BY_HANDLE_FILE_INFORMATION::default();
    // SAFETY: the handle is open, and the struct is the one that the call fills.
    check(unsafe { GetFileInformationByHandle(file.as_raw_handle(), &raw mut info) })?;
    Ok(Identity {
        volume: info.dwVolumeSerialNumber.into(),
        number: u64::from(info.nFileIndexHigh) << u32::BITS | u64::from(info.nFileIndexLow),
        names: info.nNumberOfLinks.into(),
    })
}

pub fn is_on_ntfs(file: &File) -> bool {
    let mut name = [0; MAX_PATH as usize + 1];
    // SAFETY: the handle is open, the name has the room that is stated, and the rest is optional.
    let outcome = check(unsafe {
        GetVolumeInformationByHandleW(
            file.as_raw_handle(),
            ptr::null_mut(),
            0,
            ptr::null_mut(),
            ptr::null_mut(),
            ptr::null_mut(),
            name.as_mut_ptr(),
            name.len() as u32,
        )
    });
    outcome.is_ok() && String::from_utf16_lossy(&name).starts_with("NTFS\0")
}

/// Sets the attributes and the dates of an open file. A field that is 0 is left as it is.
pub fn set_basic_info(file: &File, info: &FILE_BASIC_INFO) -> io::Result<()> {
    let size = size_of::<FILE_BASIC_INFO>() as u32;
    let info = ptr::from_ref(info).cast();
    // SAFETY: the handle is open, and this class takes this struct, which is only read.
    check(unsafe { SetFileInformationByHandle(file.as_raw_handle(), FileBasicInfo, info, size) })
}

/// From now on, what is skipped in writing the file takes no room.
pub fn make_sparse(file: &File) -> io::Result<()> {
    let mut bytes_returned = 0;
    // SAFETY: the handle is open and not overlapped, and this request needs neither buffer.
    check(unsafe {
        DeviceIoControl(
            file.as_raw_handle(),
            FSCTL_SET_SPARSE,
            ptr::null(),
            0,
            ptr::null_mut(),
            0,
            &raw mut bytes_returned,
            ptr::null_mut(),
        )
    })
}

/// # Safety
///
/// `Info` must be the struct that the system answers this class with.
unsafe fn query<Info: Default>(file: &File, class: FILE_INFO_BY_HANDLE_CLASS) -> io::Result<Info> {
    let mut info = Info::default();
    let place = (&raw mut info).cast();
    let size = size_of::<Info>() as u32;
    // SAFETY: the handle is open, and the system writes at most `size` bytes, of an `Info`.
    check(unsafe { GetFileInformationByHandleEx(file.as_raw_handle(), class, place, size) })?;
    Ok(info)
}

fn check(outcome: windows_sys::core::BOOL) -> io::Result<()> {
    match outcome {
        0 => Err(io::Error::last_os_error()),
        _ => Ok(()),
    }
}

#[cfg(test)]
mod tests {
    use windows_sys::Win32::Storage::FileSystem::FILE_ATTRIBUTE_ARCHIVE;

    use super::*;

    #[test]
    fn only_a_packed_file_is_opened_for_its_size_and_never_a_placeholder() {
        let one_drive = FILE_ATTRIBUTE_SPARSE_FILE | FILE_ATTRIBUTE_RECALL_ON_DATA_ACCESS;
        assert!(marks_placeholder(one_drive));
        assert!(!may_be_packed(one_drive, 9000, 0));
        assert!(!may_be_packed(FILE_ATTRIBUTE_ARCHIVE, 9000, 12_288));
        assert!(may_be_packed(FILE_ATTRIBUTE_COMPRESSED, 9000, 65_536));
        assert!(may_be_packed(FILE_ATTRIBUTE_ARCHIVE, 9000, 0));
    }
}
