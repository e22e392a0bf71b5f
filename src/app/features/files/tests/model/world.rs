//! The disks, what other programs do to them, and the record of what must still be on them.
//!
//! It reads the disks with the standard library alone, so that it shares no mistake with the app.

use std::collections::{BTreeMap, BTreeSet};
use std::fs::{self, File, Permissions};
use std::hash::{DefaultHasher, Hasher};
use std::io::{self, Write};
use std::os::unix::fs::{MetadataExt, PermissionsExt, symlink};
use std::path::{Path, PathBuf};

use fastrand::Rng;
use rustix::mount::{MountFlags, UnmountFlags, mount_remount, unmount};

use crate::files::STAGING_PREFIX;
use crate::files::testing::Sandbox;

/// There are few, so that they clash.
pub const NAMES: [&str; 5] = ["a", "b", "c.txt", "d d", "é"];

/// In a line of `mountinfo`, counted from 0.
const MOUNT_POINT_FIELD: usize = 4;

/// A hash of a file's bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Content(u64);

/// A device and an inode. tmpfs does not use one twice.
pub type FileId = (u64, u64);

#[derive(Debug, thiserror::Error)]
pub enum Harm {
    #[error("{0} files were lost")]
    Lost(usize),
    #[error("a file holds what nobody has written")]
    Torn,
}

pub struct World<'a> {
    pub sandbox: &'a Sandbox,
    random: Rng,
    versions: u64,
    /// Everything that a file has ever held.
    written: BTreeSet<Content>,
    /// What must still be found.
    owed: BTreeSet<Content>,
}

impl<'a> World<'a> {
    /// Below `top` are a stick, a disk that is mounted further down, and a bind mount of the home
    /// disk.
    pub fn new(sandbox: &'a Sandbox, seed: u64, stick_size: &str) -> Self {
        sandbox.disk("", "500m");
        sandbox.disk("top/stick", stick_size);
        sandbox.disk("top/a/backup", "200m");
        sandbox.bind("elsewhere", "top/b/mirror");
        let random = Rng::with_seed(seed);
        let mut world = Self {
            sandbox,
            random,
            versions: 0,
            written: BTreeSet::new(),
            owed: BTreeSet::new(),
        };
        for _ in 0..50 {
            world.change(Self::add_something);
        }
        world
    }

    pub fn unmount(self) {
        unmount(self.sandbox.path(""), UnmountFlags::DETACH).unwrap();
    }

    /// What a user would see and pick.
    pub fn visible_paths(&self) -> Vec<PathBuf> {
        let top = self.sandbox.path("top");
        walk(&top, &|path| !has_part(path, ".Trash"))
            .into_iter()
            .filter(|path| *path != top)
            .collect()
    }

    pub fn visible_folders(&self) -> Vec<PathBuf> {
        let mut folders: Vec<PathBuf> = self
            .visible_paths()
            .into_iter()
            .filter(|path| is_folder(path))
            .collect();
        folders.push(self.sandbox.path("top"));
        folders
    }

    pub fn visible_tree(&self) -> BTreeMap<PathBuf, Option<Content>> {
        self.visible_paths()
            .into_iter()
            .map(|path| (path.clone(), content_of(&path)))
            .collect()
    }

    /// The files at and below some paths, on the mounts that those paths lie in.
    pub fn files_named_by(&self, paths: &[PathBuf]) -> BTreeMap<FileId, Content> {
        let lines = fs::read_to_string("/proc/self/mountinfo").unwrap();
        let point_of = |line: &str| {
            line.split(' ')
                .nth(MOUNT_POINT_FIELD)
                .unwrap()
                .replace("\\040", " ")
        };
        let points: Vec<PathBuf> = lines.lines().map(point_of).map(PathBuf::from).collect();
        files_among(
            paths
                .iter()
                .flat_map(|path| walk(path, &|path| !points.iter().any(|point| point == path))),
        )
    }

    pub fn all_files(&self) -> BTreeMap<FileId, Content> {
        files_among(walk(&self.sandbox.path(""), &|_| true))
    }

    /// Something happens behind the app's back.
    pub fn meddle(&mut self) {
        let meddling = match self.random.u8(..20) {
            0..8 => Self::add_something,
            8..13 => Self::edit_a_file,
            13..15 => Self::remove_something,
            15..17 => Self::rename_something,
            17..19 => Self::change_permissions,
            _ => Self::change_mounts,
        };
        self.change(meddling);
    }

    /// A file is written to while the app is reading it, and keeps its length.
    pub fn meddle_with_open_file(&mut self) {
        self.change(|world| {
            let descriptors = fs::read_dir("/proc/self/fd")?;
            let open: Vec<PathBuf> = descriptors
                .filter_map(|entry| fs::read_link(entry.ok()?.path()).ok())
                .collect();
            let paths = world
                .visible_paths()
                .into_iter()
                .filter(|path| open.contains(path) && !is_folder(path));
            let mut file = File::options()
                .write(true)
                .open(world.pick(paths.collect())?)?;
            let length = file.metadata()?.len() as usize;
            let version: Vec<u8> = world.new_version()[..8]
                .iter()
                .copied()
                .cycle()
                .take(length)
                .collect();
            file.write_all(&version)
        });
    }

    /// Fails if a file is torn, or if anything is missing that is not among `agreed`. Returns
    /// whether anything is missing.
    pub fn audit(&mut self, agreed: &BTreeSet<Content>) -> Result<bool, Harm> {
        let present = self.contents();
        let lost: BTreeSet<Content> = self.owed.difference(&present).copied().collect();
        if !lost.is_subset(agreed) {
            return Err(Harm::Lost(lost.difference(agreed).count()));
        }
        if !present.is_subset(&self.written) {
            return Err(Harm::Torn);
        }
        self.owed = present;
        Ok(!lost.is_empty())
    }

    /// What others destroy is not owed, and what they write is. Their own errors do not matter.
    fn change(&mut self, change: fn(&mut Self) -> io::Result<()>) {
        let before = self.contents();
        _ = change(self);
        let after = self.contents();
        self.owed
            .retain(|content| after.contains(content) || !before.contains(content));
        self.owed.extend(after.difference(&before));
        self.written.extend(after.difference(&before));
    }

    fn contents(&self) -> BTreeSet<Content> {
        self.all_files().into_values().collect()
    }

    fn add_something(&mut self) -> io::Result<()> {
        let path = self.new_path();
        match self.random.u8(..20) {
            0..6 => fs::create_dir(path),
            6 => symlink(self.sandbox.path("top/stick"), path),
            _ => File::create_new(path)?.write_all(&self.new_version()),
        }
    }

    fn edit_a_file(&mut self) -> io::Result<()> {
        let files = self
            .visible_paths()
            .into_iter()
            .filter(|path| content_of(path).is_some());
        let path = self.pick(files.collect())?;
        let version = self.new_version();
        let mut file = File::options().write(true).open(path)?;
        file.write_all(&version)?;
        file.set_len(version.len() as u64)
    }

    /// Others empty the trash too.
    fn remove_something(&mut self) -> io::Result<()> {
        let path = self.pick(walk(&self.sandbox.path(""), &|_| true))?;
        fs::remove_file(&path).or_else(|_| fs::remove_dir(&path))
    }

    fn rename_something(&mut self) -> io::Result<()> {
        let path = self.pick(self.visible_paths())?;
        fs::rename(path, self.new_path())
    }

    fn change_permissions(&mut self) -> io::Result<()> {
        let folder = self.pick(self.visible_folders())?;
        fs::set_permissions(
            folder,
            Permissions::from_mode(if self.random.bool() { 0o555 } else { 0o755 }),
        )
    }

    /// The stick turns read-only or back, or the folder `elsewhere` is mounted at a further place.
    fn change_mounts(&mut self) -> io::Result<()> {
        if self.random.bool() {
            let flags = if self.random.bool() {
                MountFlags::RDONLY
            } else {
                MountFlags::empty()
            };
            return Ok(mount_remount(self.sandbox.path("top/stick"), flags, "")?);
        }
        let point = self.new_path();
        fs::create_dir(&point)?;
        Ok(rustix::mount::mount_bind(
            self.sandbox.path("elsewhere"),
            point,
        )?)
    }

    fn new_path(&mut self) -> PathBuf {
        let folder = self.random.choice(self.visible_folders()).unwrap();
        folder.join(self.random.choice(NAMES).unwrap())
    }

    /// Its first eight bytes and its length are new. Some are large enough to be copied in pieces.
    fn new_version(&mut self) -> Vec<u8> {
        self.versions += 1;
        let is_large = self.random.u8(..12) == 0;
        let least_length = if is_large { 280_000 } else { 8 };
        let length = least_length + self.versions;
        self.versions
            .to_le_bytes()
            .into_iter()
            .cycle()
            .take(length as usize)
            .collect()
    }

    fn pick(&mut self, paths: Vec<PathBuf>) -> io::Result<PathBuf> {
        self.random
            .choice(paths)
            .ok_or(io::ErrorKind::NotFound.into())
    }
}

/// The path and all below it that `is_wanted`, in a fixed order. Unfinished copies do not count.
fn walk(top: &Path, is_wanted: &dyn Fn(&Path) -> bool) -> Vec<PathBuf> {
    let mut found = Vec::new();
    let mut waiting = vec![top.to_owned()];
    while let Some(path) = waiting.pop() {
        if is_wanted(&path) && !has_part(&path, STAGING_PREFIX) {
            if is_folder(&path) {
                waiting.extend(
                    fs::read_dir(&path)
                        .unwrap()
                        .map(|entry| entry.unwrap().path()),
                );
            }
            found.push(path);
        }
    }
    found.sort();
    found
}

fn files_among(paths: impl IntoIterator<Item = PathBuf>) -> BTreeMap<FileId, Content> {
    let is_bookkeeping = |path: &Path| {
        let name = path.file_name().unwrap().to_str().unwrap();
        name.ends_with(".trashinfo") || name == "directorysizes"
    };
    let file = |path: PathBuf| {
        let facts = path.symlink_metadata().ok()?;
        Some(((facts.dev(), facts.ino()), content_of(&path)?))
    };
    paths
        .into_iter()
        .filter(|path| !is_bookkeeping(path))
        .filter_map(file)
        .collect()
}

fn content_of(path: &Path) -> Option<Content> {
    path.symlink_metadata()
        .ok()
        .filter(|facts| facts.is_file())?;
    let mut hasher = DefaultHasher::new();
    hasher.write(&fs::read(path).unwrap());
    Some(Content(hasher.finish()))
}

fn is_folder(path: &Path) -> bool {
    path.symlink_metadata().is_ok_and(|facts| facts.is_dir())
}

fn has_part(path: &Path, start: &str) -> bool {
    path.iter()
        .any(|part| part.as_encoded_bytes().starts_with(start.as_bytes()))
}
