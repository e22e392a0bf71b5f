//! What needs the user's trash, a full disk or a denied permission is in `tests/erelt/explorer.rs`.

use std::cell::Cell;
use std::collections::BTreeMap;
use std::ffi::OsStr;
use std::fs;
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::{MetadataExt, symlink};

use tempfile::TempDir;

use super::*;

/// A folder `from/set` with some of everything, and an empty `to` in `elsewhere`.
struct Bench {
    _folders: [TempDir; 2],
    set: PathBuf,
    to: PathBuf,
}

impl Bench {
    fn new(elsewhere: &Path) -> Self {
        let folders = [TempDir::new().unwrap(), TempDir::new_in(elsewhere).unwrap()];
        let (set, to) =
            (folders[0].path().canonicalize().unwrap().join("set"), folders[1].path().canonicalize().unwrap());
        fs::create_dir_all(set.join("inner/empty")).unwrap();
        fs::write(set.join("large"), (0..900_000_u32).map(|number| number as u8).collect::<Vec<_>>()).unwrap();
        fs::write(
            set.join("inner").join(OsStr::from_bytes(if cfg!(target_os = "macos") {
                b"$(x)\n"
            } else {
                b"\xff$(x)\n"
            })),
            "odd",
        )
        .unwrap();
        symlink("/nowhere", set.join("link")).unwrap();
        Self { _folders: folders, set, to }
    }

    fn near() -> Self {
        Self::new(&std::env::temp_dir())
    }

    #[cfg(target_os = "linux")]
    fn on_another_device() -> Self {
        let bench = Self::new("/dev/shm".as_ref());
        assert_ne!(bench.set.metadata().unwrap().dev(), bench.to.metadata().unwrap().dev());
        bench
    }

    fn transfer(&self, way: Transfer, on_clash: OnClash) -> Operation {
        Operation::Transfer { way, sources: vec![self.set.clone()], into: self.to.clone(), on_clash }
    }
}

/// Every file's bytes, every link's target and every folder.
fn contents(top: &Path) -> BTreeMap<PathBuf, Vec<u8>> {
    let (mut found, mut waiting) = (BTreeMap::new(), vec![top.to_owned()]);
    while let Some(folder) = waiting.pop() {
        for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
            let bytes =
                fs::read_link(&path).map(|target| target.as_os_str().as_bytes().to_vec()).or_else(|_| fs::read(&path));
            found.insert(path.strip_prefix(top).unwrap().to_owned(), bytes.unwrap_or_default());
            waiting.extend(path.symlink_metadata().unwrap().is_dir().then_some(path));
        }
    }
    found
}

fn unwatched(operation: &Operation) -> Outcome {
    run(operation, &|_| ControlFlow::Continue(()))
}

/// Calls `meddle` once, when the large file is partly copied.
fn meddled(operation: &Operation, meddle: impl Fn() -> ControlFlow<()>) -> Outcome {
    let is_done = Cell::new(false);
    run(operation, &|bytes| if bytes > 1000 && !is_done.replace(true) { meddle() } else { ControlFlow::Continue(()) })
}

#[test]
fn a_copy_has_every_byte_name_link_and_date_and_stays_sparse() {
    let bench = Bench::near();
    fs::File::create(bench.set.join("sparse")).unwrap().set_len(8 << 20).unwrap();
    assert_eq!(unwatched(&bench.transfer(Transfer::Copy, OnClash::Ask)).finished, 1);
    assert_eq!(contents(&bench.to), contents(bench.set.parent().unwrap()));
    let [original, copy] = [bench.set.clone(), bench.to.join("set")].map(|set| set.join("sparse").metadata().unwrap());
    assert_eq!((copy.modified().unwrap(), copy.blocks()), (original.modified().unwrap(), original.blocks()));
}

#[cfg(target_os = "linux")]
#[test]
fn a_move_and_its_undo_work_within_a_device_and_across_two() {
    for bench in [Bench::near(), Bench::on_another_device()] {
        let before = contents(&bench.set);
        let steps = unwatched(&bench.transfer(Transfer::Move, OnClash::Ask)).steps;
        assert_eq!((bench.set.exists(), &contents(&bench.to.join("set"))), (false, &before));
        assert_eq!(unwatched(&Operation::Undo(steps)).finished, 1);
        assert_eq!((contents(&bench.set), contents(&bench.to).len()), (before, 0));
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_cancel_in_mid_copy_leaves_the_original_and_no_part_of_the_copy() {
    for way in [Transfer::Copy, Transfer::Move] {
        let bench = Bench::on_another_device();
        let before = contents(&bench.set);
        assert!(meddled(&bench.transfer(way, OnClash::Ask), || ControlFlow::Break(())).was_cancelled);
        assert_eq!((contents(&bench.set), contents(&bench.to).len()), (before, 0));
    }
}

#[cfg(target_os = "linux")]
#[test]
fn what_is_written_during_a_move_across_devices_stays() {
    let bench = Bench::on_another_device();
    let outcome = meddled(&bench.transfer(Transfer::Move, OnClash::Ask), || {
        ["large", "late"].iter().for_each(|name| fs::write(bench.set.join(name), "new").unwrap());
        ControlFlow::Continue(())
    });
    assert!(outcome.failures[0].1.to_string().contains("changed in the meantime"));
    assert_eq!(Vec::from_iter(contents(&bench.set).into_values()), [b"new", b"new"]);
}

#[test]
fn a_name_that_is_taken_even_in_mid_copy_is_asked_about_and_both_can_be_kept() {
    let bench = Bench::near();
    let take_name = || fs::write(bench.to.join("set"), "mine").map_or(ControlFlow::Break(()), ControlFlow::Continue);
    assert_eq!(
        meddled(&bench.transfer(Transfer::Copy, OnClash::Ask), take_name).clashes,
        std::slice::from_ref(&bench.set)
    );
    assert_eq!(unwatched(&bench.transfer(Transfer::Move, OnClash::Ask)).clashes.len(), 1);
    let rename = Operation::Rename { from: bench.set.join("large"), to: bench.set.join("link") };
    assert_eq!(unwatched(&rename).failures[0].1.kind(), io::ErrorKind::AlreadyExists);
    let before = contents(&bench.set);
    unwatched(&bench.transfer(Transfer::Move, OnClash::KeepBoth));
    assert_eq!(
        (fs::read(bench.to.join("set")).unwrap(), contents(&bench.to.join("set (2)"))),
        (b"mine".to_vec(), before)
    );
}

#[test]
fn a_vanished_file_is_reported_and_the_others_go_on() {
    let bench = Bench::near();
    let sources = vec![bench.set.join("gone"), bench.set.join("large")];
    let outcome = unwatched(&Operation::Transfer {
        way: Transfer::Move,
        sources,
        into: bench.to.clone(),
        on_clash: OnClash::Ask,
    });
    assert_eq!((outcome.finished, outcome.failures[0].1.kind()), (1, io::ErrorKind::NotFound));
    assert_eq!(bench.to.join("large").metadata().unwrap().len(), 900_000);
}

#[test]
fn a_folder_never_goes_into_itself() {
    let bench = Bench::near();
    let before = contents(&bench.set);
    for way in [Transfer::Copy, Transfer::Move] {
        let operation = Operation::Transfer {
            way,
            sources: vec![bench.set.clone()],
            into: bench.set.join("inner"),
            on_clash: OnClash::Replace,
        };
        assert_eq!(unwatched(&operation).failures[0].1.to_string(), "a folder cannot go into itself");
    }
    assert_eq!(contents(&bench.set), before);
}

#[test]
fn deleting_follows_no_link_at_the_end_of_a_path_or_within_it() {
    let bench = Bench::near();
    let (before, link) = (contents(&bench.set), bench.to.join("link"));
    symlink(&bench.set, &link).unwrap();
    assert_eq!(unwatched(&Operation::Delete(vec![link.join("large")])).failures.len(), 1);
    assert_eq!(unwatched(&Operation::Delete(vec![link])).finished, 1);
    assert_eq!((contents(&bench.set), contents(&bench.to).len()), (before, 0));
}

#[test]
fn a_typed_name_cannot_leave_its_folder() {
    assert!(["notes.txt", ".hidden", "a b", "-rf"].into_iter().all(is_plain_name));
    assert!(!["", " ", ".", "..", "a/b", "/a", "a/", "./a", "a\0"].into_iter().any(is_plain_name));
}

#[test]
fn androids_trash_is_at_the_top_of_the_same_volume() {
    let trashes = ["/storage/emulated/0/DCIM/a.jpg", "/storage/1A2B-3C4D/a", "/storage/emulated", "/data/a"]
        .map(|path| own_trash(path.as_ref()));
    assert_eq!(
        trashes,
        [Some("/storage/emulated/0/.erelt-trash".into()), Some("/storage/1A2B-3C4D/.erelt-trash".into()), None, None]
    );
}
