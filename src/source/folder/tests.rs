use std::fs;

use proptest::prelude::*;
use tempfile::TempDir;

use super::*;
use crate::tree::testing::seeded;

fn scanned(path: &Path, progress: &Progress) -> Loaded {
    scan(
        path,
        &Options::default(),
        SourceInfo::default(),
        progress,
        None,
    )
    .unwrap()
}

/// Every path with its total, in order.
fn totals(tree: &Tree) -> Vec<(Vec<String>, f64)> {
    let present = tree
        .nodes()
        .filter(|&node| tree.kind(node) != Kind::Removed);
    let mut totals: Vec<_> = present
        .map(|node| (tree.path(node), tree.weight(node)))
        .collect();
    totals.sort_by(|a, b| a.0.cmp(&b.0));
    totals
}

/// One of many changes among a few names, which may well fail.
fn change(top: &Path, random: &mut fastrand::Rng) -> io::Result<()> {
    let mut path = || {
        (0..random.usize(1..4)).fold(top.to_owned(), |path, _| {
            path.join(["a", "b", "c"][random.usize(..3)])
        })
    };
    let (one, other) = (path(), path());
    match random.u8(..9) {
        0 | 1 => fs::create_dir_all(one),
        2..5 => fs::write(one, vec![1; random.usize(..20_000)]),
        5 => fs::hard_link(one, other),
        6 => fs::rename(one, other),
        7 => fs::remove_file(one),
        _ => fs::remove_dir_all(one),
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn a_rescan_equals_a_fresh_scan_and_keeps_every_id(seed: u64) {
        let (top, random, progress) = (TempDir::new().unwrap(), &mut fastrand::Rng::with_seed(seed), &Progress::default());
        let Loaded { tree, mut info } = scanned(top.path(), progress);
        let (mut tree, root) = (Arc::new(tree), [top.path().canonicalize().unwrap()]);
        for _ in 0..5 {
            (0..12).for_each(|_| drop(change(top.path(), random)));
            let again = rescan(&tree, &info, &root, RescanDepth::Everything, progress).unwrap().unwrap();
            prop_assert_eq!(totals(&again.tree), totals(&scanned(top.path(), progress).tree));
            prop_assert!(tree.nodes().all(|node| tree.path(node) == again.tree.path(node)));
            (tree, info) = (Arc::new(again.tree), again.info);
            prop_assert!(rescan(&tree, &info, &root, RescanDepth::Changes, progress).unwrap().is_none());
        }
    }
}

#[test]
fn a_cancelled_scan_keeps_what_it_found_and_says_that_it_is_incomplete() {
    let top = TempDir::new().unwrap();
    (0..3000)
        .for_each(|number| fs::create_dir_all(top.path().join(format!("{number}/inner"))).unwrap());
    let progress = &Progress::default();
    let loaded = std::thread::scope(|scope| {
        scope.spawn(|| {
            while !progress.summary().contains("item") {
                std::thread::yield_now();
            }
            progress.cancel();
        });
        scanned(top.path(), progress)
    });
    let is_complete = loaded.tree.node_count() == 6001 && loaded.info.warnings.total() == 0;
    assert_eq!(loaded.tree.children(NodeId::ROOT).len(), 3000);
    assert_eq!(loaded.tree.is_incomplete(NodeId::ROOT), !is_complete);
}

#[test]
fn files_that_vanish_in_mid_scan_are_no_fault() {
    let top = TempDir::new().unwrap();
    (0..1500).for_each(|number| {
        fs::create_dir_all(top.path().join(format!("doomed/{number}/inner"))).unwrap();
    });
    std::thread::scope(|scope| {
        let remover = scope.spawn(|| fs::remove_dir_all(top.path().join("doomed")).unwrap());
        while !remover.is_finished() {
            assert_eq!(
                scanned(top.path(), &Progress::default())
                    .info
                    .warnings
                    .lines(),
                [""; 0]
            );
        }
    });
}

#[cfg(target_os = "linux")]
#[test]
fn another_file_system_is_marked_and_entered_only_when_asked() {
    let inside = TempDir::new_in("/dev/shm").unwrap();
    let path = [
        "shm".to_owned(),
        inside
            .path()
            .file_name()
            .unwrap()
            .to_str()
            .unwrap()
            .to_owned(),
    ];
    let found = |cross_mounts| {
        let options = Options {
            cross_mounts,
            ..Options::default()
        };
        let tree = scan(
            "/dev".as_ref(),
            &options,
            SourceInfo::default(),
            &Progress::default(),
            None,
        )
        .unwrap()
        .tree;
        tree.find(&path)
            .map(|node| tree.kind(node))
            .map_err(|reached| tree.kind(reached))
    };
    assert_eq!(
        [found(false), found(true)],
        [Err(Kind::Mount), Ok(Kind::Folder)]
    );
}
