//! In a [`Sandbox`] on Linux, a test can mount disks and has a trash of its own.
//!
//! The test runs itself again in new user and mount namespaces. There it is a user whom permissions
//! bind, and whose number no real trash has, so emptying the trash of every disk reaches only its
//! own.

use std::ffi::CString;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use rustix::mount::{MountFlags, mount, mount_bind};
use rustix::thread::{CapabilitySet, CapabilitySets, set_capabilities};
use tempfile::TempDir;

/// The number of the user and of the group that a test runs as.
pub const USER: u32 = 54_321;
/// It tells a test that it runs inside the sandbox, and in which folder.
const FOLDER_VARIABLE: &str = "ERELT_SANDBOX";
const CARD_BYTES: u64 = 32 << 20;

/// A temporary folder. The home trash is `data/Trash` in it.
pub struct Sandbox(PathBuf);

/// An exFAT image, as on a memory card, that is mounted for as long as this lives.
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

    /// Inside the sandbox it runs the test. Outside it prepares the folder, and starts the test
    /// again inside.
    fn enter<Guard>(test: impl FnOnce(&Self), prepare: impl FnOnce(&Path) -> Guard) {
        if let Some(folder) = env::var_os(FOLDER_VARIABLE) {
            give_up_all_rights_but_mounting();
            assert_eq!(rustix::process::getuid().as_raw(), USER);
            return test(&Self(folder.into()));
        }
        let temporary = TempDir::new().unwrap();
        let folder = temporary.path().canonicalize().unwrap();
        let _guard = prepare(&folder);
        rerun_test_in_namespaces(&folder);
    }
}

fn give_up_all_rights_but_mounting() {
    let sets = CapabilitySets {
        effective: CapabilitySet::SYS_ADMIN,
        permitted: CapabilitySet::SYS_ADMIN,
        inheritable: CapabilitySet::empty(),
    };
    set_capabilities(None, sets).unwrap();
}

fn rerun_test_in_namespaces(folder: &Path) {
    // The test harness names each thread after its test.
    let thread = std::thread::current();
    let test_name = thread.name().unwrap();
    let output = Command::new("unshare")
        .args(["--mount", "--keep-caps"])
        .arg(format!("--map-user={USER}"))
        .arg(format!("--map-group={USER}"))
        .arg(env::current_exe().unwrap())
        .args(["--exact", test_name, "--nocapture"])
        .env(FOLDER_VARIABLE, folder)
        .env("HOME", folder)
        .env("XDG_DATA_HOME", folder.join("data"))
        .output()
        .unwrap();

    let both_streams = [output.stdout, output.stderr].concat();
    let printed = String::from_utf8_lossy(&both_streams);
    assert!(output.status.success(), "{printed}");
    assert!(printed.contains("1 passed"), "{printed}");
    print!("{printed}");
}

impl Card {
    fn mount(folder: &Path) -> Self {
        let image = folder.join("card.img");
        let point = folder.join("card");
        fs::File::create(&image)
            .unwrap()
            .set_len(CARD_BYTES)
            .unwrap();
        fs::create_dir(&point).unwrap();
        run_checked(Command::new("/usr/sbin/mkfs.exfat").arg(&image));

        let options = format!("loop,uid={}", rustix::process::getuid().as_raw());
        run_checked(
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
    let is_root = rustix::process::geteuid().is_root();
    let wrapper = if is_root { "env" } else { "sudo" };
    let mut command = Command::new(wrapper);
    command.arg(program);
    command
}

/// Runs a command that must succeed, and returns its standard output.
pub fn run_checked(command: &mut Command) -> String {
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
