//! Most of these tests use a memory card: exFAT through FUSE, which ignores case, forbids some
//! names, and has no links or lasting file numbers.

use std::fs::{File, FileTimes};
use std::os::unix::fs::FileExt;
use std::time::{Duration, SystemTime};

use super::*;

fn day_in_2001() -> SystemTime {
    SystemTime::UNIX_EPOCH + Duration::from_secs(1_000_000_000)
}

#[test]
fn a_rename_that_changes_only_case_works_and_is_undone() {
    Sandbox::run_with_card(|sandbox| {
        sandbox.write("card/été/inside", "inside");
        sandbox.write("card/readme.txt", "text");
        for (old, new) in [("card/readme.txt", "README.txt"), ("card/été", "ÉTÉ")] {
            let before = sandbox.contents("card");
            let renamed = perform(&renaming(sandbox.path(old), new));
            assert_done(&renamed);
            let names = sandbox.names("card");
            assert!(names.contains(&new.to_owned()));
            assert_eq!(names.len(), 2);

            assert_done(&undo(&renamed));
            assert_eq!(sandbox.contents("card"), before);
        }
    });
}

#[test]
fn where_case_counts_the_other_spelling_is_another_file() {
    Sandbox::run(|sandbox| {
        sandbox.write("README", "upper");
        let outcome = perform(&renaming(sandbox.write("readme", "lower"), "README"));
        assert!(outcome.question.is_some());
        assert_eq!(sandbox.text("README").unwrap(), "upper");
        assert_eq!(sandbox.text("readme").unwrap(), "lower");
    });
}

#[test]
fn a_name_that_another_spelling_has_is_settled_by_either_answer() {
    Sandbox::run_with_card(|sandbox| {
        sandbox.write("card/to/notes.txt", "old");
        let operation = copying(sandbox.write("NOTES.txt", "new"), sandbox.path("card/to"));

        let replaced = perform(&answering(perform(&operation), OnClash::Replace));
        assert_eq!(sandbox.names("card/to"), ["NOTES.txt"]);
        assert_eq!(sandbox.text("card/to/NOTES.txt").unwrap(), "new");
        assert_done(&undo(&replaced));

        assert_done(&perform(&answering(perform(&operation), OnClash::KeepBoth)));
        assert_eq!(sandbox.names("card/to"), ["NOTES (2).txt", "notes.txt"]);
        assert_eq!(sandbox.text("card/to/notes.txt").unwrap(), "old");
    });
}

#[test]
fn names_that_collide_there_are_both_kept_after_one_answer_and_come_back_as_they_were() {
    Sandbox::run_with_card(|sandbox| {
        for name in [
            "src/Makefile",
            "src/makefile",
            "src/LIB/x",
            "src/lib/x",
            "src/lib/X",
        ] {
            sandbox.write(name, name);
        }
        let before = sandbox.contents("src");
        let clash = perform(&moving(sandbox.path("src"), sandbox.path("card")));
        assert!(sandbox.names("card").is_empty());

        let moved = perform(&answering(clash, OnClash::KeepBoth));
        assert_done(&moved);
        assert_eq!(moved.renamed.len(), 3);
        assert_eq!(
            sandbox.names("card/src"),
            ["LIB", "Makefile", "lib (2)", "makefile (2)"]
        );
        assert_eq!(sandbox.text("card/src/lib (2)/x (2)").unwrap(), "src/lib/x");

        assert_done(&undo(&moved));
        assert_eq!(sandbox.contents("src"), before);
    });
}

#[test]
fn the_dates_of_files_and_folders_survive_a_move() {
    Sandbox::run_with_card(|sandbox| {
        sandbox.write("photos/lake/a.jpg", "photo");
        let names = ["photos/lake/a.jpg", "photos/lake", "photos"];
        for name in names {
            let original = File::open(sandbox.path(name)).unwrap();
            original.set_modified(day_in_2001()).unwrap();
        }

        let card = sandbox.path("card");
        assert_done(&perform(&moving(sandbox.path("photos"), &card)));
        for name in names {
            let moved = card.join(name).metadata().unwrap();
            assert_eq!(moved.modified().unwrap(), day_in_2001(), "{name}");
        }
    });
}

#[test]
fn a_write_that_the_coarse_dates_miss_is_noticed() {
    Sandbox::run_with_card(|sandbox| {
        let source = sandbox.write("card/ledger", vec![b'o'; LARGE_FILE_BYTES as usize]);
        let operation = copying(&source, sandbox.folder("to"));
        let outcome = interfere_mid_copy(&operation, || {
            let file = File::options().write(true).open(&source)?;
            file.write_all_at(b"N", 0)?;
            file.write_all_at(b"N", u64::from(LARGE_FILE_BYTES) - 1)?;
            Ok(())
        });
        assert_done(&outcome);
        assert!(fs::read(sandbox.path("to/ledger")).unwrap() == fs::read(source).unwrap());
    });
}

#[test]
fn what_the_disk_cannot_hold_is_named_and_stays_where_it_is() {
    Sandbox::run_with_card(|sandbox| {
        sandbox.write("one/what?", "text");
        symlink("target", sandbox.folder("two").join("link")).unwrap();
        let sources = [sandbox.path("one"), sandbox.path("two")];

        let moved = perform(&moving_all(&sources, sandbox.path("card")));
        assert_eq!(
            messages(&moved),
            [
                "what?: that disk does not allow this name",
                "link: the other disk cannot hold a link"
            ]
        );
        assert!(sandbox.names("card").is_empty());
        assert_eq!(sandbox.names("one").len(), 1);
        assert_eq!(sandbox.names("two").len(), 1);

        let renamed = perform(&renaming(sandbox.write("card/fine", "text"), "a:b"));
        assert_eq!(
            messages(&renamed),
            ["fine: that disk does not allow this name"]
        );
    });
}

#[test]
fn the_longest_name_can_be_kept_twice() {
    Sandbox::run(|sandbox| {
        let file = sandbox.write(format!("here/{}.txt", "日".repeat(83)), "text");
        assert_done(&perform(&copying(file, sandbox.path("here"))));
        let numbered = format!("{} (2).txt", "日".repeat(82));
        assert_eq!(sandbox.names("here")[0], numbered);
    });
}

#[test]
fn of_two_chosen_things_with_one_name_there_the_second_never_replaces_the_first() {
    Sandbox::run_with_card(|sandbox| {
        let sources = [sandbox.write("N", "upper"), sandbox.write("n", "lower")];
        let clash = perform(&moving_all(&sources, sandbox.path("card")));
        assert_done(&perform(&answering(clash, OnClash::Replace)));
        assert_eq!(sandbox.names("card"), ["N", "n (2)"]);
    });
}

/// Gives two things on the card one date, renames the first, and puts the second in its place.
#[track_caller]
fn assert_undo_tells_apart(ours: &Path, other: &Path) {
    let date = day_in_2001();
    let times = FileTimes::new().set_accessed(date).set_modified(date);
    for path in [ours, other] {
        File::open(path).unwrap().set_times(times).unwrap();
    }

    let new = ours.with_file_name("new");
    let renamed = perform(&renaming(ours.to_owned(), "new"));
    fs::rename(&new, ours).unwrap();
    fs::rename(other, &new).unwrap();
    assert!(messages(&undo(&renamed))[0].contains("changed or replaced"));
    fs::rename(&new, other).unwrap();
}

#[test]
fn undo_tells_files_and_folders_of_equal_length_and_date_apart() {
    Sandbox::run_with_card(|sandbox| {
        let ours = sandbox.write("card/file 1", "file 1");
        let other = sandbox.write("card/file 2", "file 2");
        assert_undo_tells_apart(&ours, &other);

        sandbox.write("card/folder 1/folder 1", "folder 1");
        sandbox.write("card/folder 2/folder 2", "folder 2");
        let ours = sandbox.path("card/folder 1");
        let other = sandbox.path("card/folder 2");
        assert_undo_tells_apart(&ours, &other);
    });
}
