//! These tests scan real folders, also while those change.

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;
use std::{fs, io};

use proptest::prelude::*;
use tempfile::TempDir;

use super::*;
use crate::tree::testing::{flat_tree, seeded};
use crate::tree::{Kind, Tree};

fn scan_with(path: &Path, options: &Options, progress: &Progress) -> Loaded {
    scan(path, options, SourceInfo::default(), progress, None).unwrap()
}

fn fresh_scan(path: &Path) -> Loaded {
    scan_with(path, &Options::default(), &Progress::default())
}

/// Every path with its total, in order.
fn totals(tree: &Tree) -> Vec<(Vec<String>, f64)> {
    let mut totals: Vec<_> = tree
        .nodes()
        .filter(|&node| tree.kind(node) != Kind::Removed)
        .map(|node| (tree.path(node), tree.weight(node)))
        .collect();
    totals.sort_by(|(one, _), (other, _)| one.cmp(other));
    totals
}

/// There are so few names that changes often meet.
fn random_path(top: &Path, random: &mut fastrand::Rng) -> PathBuf {
    let names = ["a", "b", "c"];
    let mut path = top.to_owned();
    for _ in 0..random.usize(1..4) {
        path.push(names[random.usize(..names.len())]);
    }
    path
}

fn try_random_change(top: &Path, random: &mut fastrand::Rng) -> io::Result<()> {
    let path = random_path(top, random);
    let other_path = random_path(top, random);
    match random.u8(..9) {
        0 | 1 => fs::create_dir_all(path),
        2..5 => fs::write(path, vec![1; random.usize(..20_000)]),
        5 => fs::hard_link(path, other_path),
        6 => fs::rename(path, other_path),
        7 => fs::remove_file(path),
        _ => fs::remove_dir_all(path),
    }
}

/// Makes this many folders, each with one more inside it.
fn create_folders(parent: &Path, count: usize) {
    for number in 0..count {
        fs::create_dir_all(parent.join(format!("{number}/inner"))).unwrap();
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn a_rescan_equals_a_fresh_scan_and_keeps_every_id(seed: u64) {
        let top = TempDir::new().unwrap();
        let folders = [top.path().canonicalize().unwrap()];
        let mut random = fastrand::Rng::with_seed(seed);
        let progress = Progress::default();
        let Loaded { tree, mut info } = fresh_scan(top.path());
        let mut tree = Arc::new(tree);
        let request = |depth| Rescan { folders: &folders, depth, left_out: &[] };

        for _ in 0..5 {
            for _ in 0..12 {
                // Many changes are impossible, such as removing a file that is not there.
                let _ = try_random_change(top.path(), &mut random);
            }

            let rescanned = rescan(&tree, &info, request(RescanDepth::Everything), &progress);
            let rescanned = rescanned.unwrap().unwrap();
            prop_assert_eq!(totals(&rescanned.tree), totals(&fresh_scan(top.path()).tree));
            prop_assert!(tree.nodes().all(|node| tree.path(node) == rescanned.tree.path(node)));

            tree = Arc::new(rescanned.tree);
            info = rescanned.info;
            let changes = rescan(&tree, &info, request(RescanDepth::Changes), &progress);
            prop_assert!(changes.unwrap().is_none());
        }
    }
}

#[test]
fn a_cancelled_scan_keeps_what_it_found_and_says_that_it_is_incomplete() {
    let top = TempDir::new().unwrap();
    create_folders(top.path(), 3000);

    let progress = Progress::default();
    let loaded = std::thread::scope(|scope| {
        scope.spawn(|| {
            while !progress.summary().contains("item") {
                std::thread::yield_now();
            }
            progress.cancel();
        });
        scan_with(top.path(), &Options::default(), &progress)
    });

    // The scan may have ended before it could be cancelled.
    let is_complete = loaded.tree.node_count() == 6001 && loaded.info.warnings.total() == 0;
    assert_eq!(loaded.tree.children(NodeId::ROOT).len(), 3000);
    assert_eq!(loaded.tree.is_incomplete(NodeId::ROOT), !is_complete);
}

#[test]
fn files_that_vanish_in_mid_scan_are_no_fault() {
    let top = TempDir::new().unwrap();
    let doomed = top.path().join("doomed");
    create_folders(&doomed, 1500);

    std::thread::scope(|scope| {
        let remover = scope.spawn(|| fs::remove_dir_all(&doomed).unwrap());
        while !remover.is_finished() {
            let warnings = fresh_scan(top.path()).info.warnings;
            assert_eq!(warnings.lines(), Vec::<String>::new());
        }
    });
}

#[cfg(target_os = "linux")]
#[test]
fn another_file_system_is_marked_and_entered_only_when_asked() {
    let inside = TempDir::new_in("/dev/shm").unwrap();
    let name = inside.path().file_name().unwrap().to_str().unwrap();
    let path = ["shm".to_owned(), name.to_owned()];
    // The kind of the folder, or else of the last node on the way to it.
    let look_for_folder = |options: &Options| {
        let tree = scan_with(Path::new("/dev"), options, &Progress::default()).tree;
        match tree.find(&path) {
            Ok(folder) => Ok(tree.kind(folder)),
            Err(reached) => Err(tree.kind(reached)),
        }
    };

    let crossing = Options {
        cross_mounts: true,
        ..Options::default()
    };
    assert_eq!(look_for_folder(&Options::default()), Err(Kind::Mount));
    assert_eq!(look_for_folder(&crossing), Ok(Kind::Folder));
}

#[test]
fn a_worker_that_panics_ends_the_scan_rather_than_leaves_the_others_waiting() {
    let folder = TempDir::new().unwrap();
    let options = Options::default();
    let starts = roots::starts(folder.path(), &options, &mut Default::default()).unwrap();
    let recorder = Recorder::new(plant(&starts, &options, SourceInfo::default()).unwrap());
    // The worker that takes this node finds no such folder in its tree.
    let strangers = flat_tree(["stranger"]).children(NodeId::ROOT).to_vec();

    let (running, has_ended) = mpsc::channel::<()>();
    let scan = std::thread::spawn(move || {
        let _running = running;
        workers::run(recorder, &strangers, &Progress::default(), Some(&drop)).is_ok()
    });
    let waited = has_ended.recv_timeout(Duration::from_secs(60));
    assert_eq!(waited, Err(RecvTimeoutError::Disconnected));
    assert!(scan.join().is_err());
}
