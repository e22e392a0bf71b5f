//! A sandbox in which a test can mount disks and has a trash of its own.
//!
//! The test runs itself again in new user and mount namespaces. There it is a user whom permissions
//! bind, and whose number no real trash has, so emptying the trash of every disk reaches only its own.

use std::collections::BTreeMap;
use std::ffi::CString;
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use rustix::mount::{MountFlags, mount, mount_bind};
use rustix::thread::{CapabilitySet, CapabilitySets, set_capabilities};
use tempfile::TempDir;

pub const USER: u32 = 54_321;
const VARIABLE: &str = "ERELT_SANDBOX";

/// A temporary folder. The home trash is `data/Trash` in it.
pub struct Sandbox(PathBuf);

/// An exFAT image that is mounted for as long as this lives.
struct Card(PathBuf);

impl Sandbox {
    pub fn run(test: impl FnOnce(&Self)) {
        Self::enter(test, |_| ());
    }

    /// The folder `card` is an exFAT disk, which ignores case. Mounting that takes root, or `sudo`.
    pub fn run_with_card(test: impl FnOnce(&Self)) {
        Self::enter(test, Card::mount);
    }

    pub fn path(&self, name: impl AsRef<Path>) -> PathBuf {
        self.0.join(name).components().collect()
    }

    pub fn folder(&self, name: impl AsRef<Path>) -> PathBuf {
        fs::create_dir_all(self.path(&name)).unwrap();
        self.path(name)
    }

    pub fn write(&self, name: impl AsRef<Path>, content: impl AsRef<[u8]>) -> PathBuf {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(&path, content).unwrap();
        path
    }

    pub fn text(&self, name: impl AsRef<Path>) -> Option<String> {
        fs::read_to_string(self.path(name)).ok()
    }

    /// Sorted.
    pub fn names(&self, folder: impl AsRef<Path>) -> Vec<String> {
        let entries = fs::read_dir(self.path(folder)).unwrap();
        let mut names: Vec<String> = entries
            .map(|entry| entry.unwrap().file_name().display().to_string())
            .collect();
        names.sort();
        names
    }

    /// Every file's bytes, every link's target and every folder, below a folder.
    pub fn contents(&self, folder: impl AsRef<Path>) -> BTreeMap<PathBuf, Vec<u8>> {
        let top = self.path(folder);
        let mut found = BTreeMap::new();
        let mut waiting = vec![top.clone()];
        while let Some(folder) = waiting.pop() {
            for path in fs::read_dir(folder)
                .unwrap()
                .map(|entry| entry.unwrap().path())
            {
                let target =
                    fs::read_link(&path).map(|target| target.as_os_str().as_bytes().to_vec());
                let bytes = target.or_else(|_| fs::read(&path)).unwrap_or_default();
                found.insert(path.strip_prefix(&top).unwrap().to_owned(), bytes);
                waiting.extend(path.symlink_metadata().unwrap().is_dir().then_some(path));
            }
        }
        found
    }

    /// Mounts an empty tmpfs of a size such as `64k`.
    pub fn disk(&self, name: &str, size: &str) -> PathBuf {
        let point = self.folder(name);
        let options = CString::new(format!("size={size},mode=755")).unwrap();
        mount(
            "tmpfs",
            &point,
            "tmpfs",
            MountFlags::empty(),
            options.as_c_str(),
        )
        .unwrap();
        point
    }

    /// Shows one folder at another place too.
    pub fn bind(&self, folder: &str, name: &str) -> PathBuf {
        let point = self.folder(name);
        mount_bind(self.folder(folder), &point).unwrap();
        point
    }

    fn enter<Guard>(test: impl FnOnce(&Self), prepare: impl FnOnce(&Path) -> Guard) {
        if let Some(folder) = env::var_os(VARIABLE) {
            let only_mounting = CapabilitySet::SYS_ADMIN;
            let sets = CapabilitySets {
                effective: only_mounting,
                permitted: only_mounting,
                inheritable: CapabilitySet::empty(),
            };
            set_capabilities(None, sets).unwrap();
            assert_eq!(rustix::process::getuid().as_raw(), USER);
            return test(&Self(folder.into()));
        }
        let temporary = TempDir::new().unwrap();
        let folder = temporary.path().canonicalize().unwrap();
        let _guard = prepare(&folder);
        let mut command = Command::new("unshare");
        command.args([
            "--mount",
            "--keep-caps",
            &format!("--map-user={USER}"),
            &format!("--map-group={USER}"),
        ]);
        command.arg(env::current_exe().unwrap());
        command.args([
            "--exact",
            std::thread::current().name().unwrap(),
            "--nocapture",
        ]);
        command
            .env(VARIABLE, &folder)
            .env("HOME", &folder)
            .env("XDG_DATA_HOME", folder.join("data"));
        let output = command.output().unwrap();
        let printed =
            String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
        assert!(
            output.status.success() && printed.contains("1 passed"),
            "{printed}"
        );
        print!("{printed}");
    }
}

impl Card {
    fn mount(folder: &Path) -> Self {
        let image = folder.join("card.img");
        let point = folder.join("card");
        fs::File::create(&image).unwrap().set_len(32 << 20).unwrap();
        fs::create_dir(&point).unwrap();
        succeed(Command::new("/usr/sbin/mkfs.exfat").arg(&image));
        let options = format!("loop,uid={}", rustix::process::getuid().as_raw());
        succeed(
            as_root("mount")
                .args(["-t", "exfat-fuse", "-o", &options])
                .args([&image, &point]),
        );
        Self(point)
    }
}

impl Drop for Card {
    fn drop(&mut self) {
        _ = as_root("umount").arg("--lazy").arg(&self.0).status();
    }
}

fn as_root(program: &str) -> Command {
    let mut command = Command::new(if rustix::process::geteuid().is_root() {
        "env"
    } else {
        "sudo"
    });
    command.arg(program);
    command
}

/// The standard output of a command that must succeed.
pub fn succeed(command: &mut Command) -> String {
    let output = command
        .output()
        .unwrap_or_else(|error| panic!("{command:?}: {error}; `cargo xtask test` installs it"));
    assert!(
        output.status.success(),
        "{command:?}: {}",
        String::from_utf8_lossy(&output.stderr)
    );
    String::from_utf8_lossy(&output.stdout).into_owned()
}
