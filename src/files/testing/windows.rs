//! A [`Sandbox`] on Windows mounts nothing. Its further disks are folders on another drive.

use std::cell::RefCell;
use std::env;
use std::path::{Path, PathBuf};

use tempfile::TempDir;

use crate::files::disk::folder_facts;

/// It names a folder on another drive than the temporary one.
const OTHER_DRIVE_VARIABLE: &str = "ERELT_TEST_OTHER_DRIVE";

pub struct Sandbox {
    top: TempDir,
    /// Each with the name that it goes by in the sandbox.
    disks: RefCell<Vec<(String, TempDir)>>,
}

impl Sandbox {
    pub fn run(test: impl FnOnce(&Self)) {
        test(&Self {
            top: TempDir::new_in(env::temp_dir().canonicalize().unwrap()).unwrap(),
            disks: RefCell::default(),
        });
    }

    pub fn path(&self, name: impl AsRef<Path>) -> PathBuf {
        let name = name.as_ref();
        let disks = self.disks.borrow();
        let holder = disks.iter().find(|(disk, _)| name.starts_with(disk));
        let top = holder.map_or(&self.top, |(_, folder)| folder);
        top.path().join(name).components().collect()
    }

    /// An empty folder on the other drive, whatever size is asked for.
    pub fn disk(&self, name: &str, _size: &str) -> PathBuf {
        let drive = env::var_os(OTHER_DRIVE_VARIABLE).expect(OTHER_DRIVE_VARIABLE);
        let folder = TempDir::new_in(Path::new(&drive).canonicalize().unwrap()).unwrap();
        let device_of = |folder: &TempDir| folder_facts(folder.path()).unwrap().device;
        assert_ne!(device_of(&folder), device_of(&self.top), "{drive:?}");

        self.disks.borrow_mut().push((name.to_owned(), folder));
        self.folder(name)
    }
}
