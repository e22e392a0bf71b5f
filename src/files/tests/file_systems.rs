//! exFAT through FUSE, which ignores case, forbids some names, and has no links or lasting file numbers.

use std::fs::File;
use std::os::unix::fs::FileExt;
use std::time::{Duration, SystemTime};

use super::*;

#[test]
fn a_rename_that_changes_only_case_works_and_is_undone() {
    Sandbox::run_with_card(|sandbox| {
        sandbox.write("card/été/inside", "inside");
        for (old, new) in [
            (sandbox.write("card/readme.txt", "text"), "README.txt"),
            (sandbox.path("card/été"), "ÉTÉ"),
        ] {
            let before = sandbox.contents("card");
            let renamed = perform(&renaming(old, new));
            assert_done(&renamed);
            assert!(
                sandbox.names("card").contains(&new.to_owned()) && sandbox.names("card").len() == 2
            );
            assert_done(&undo(&renamed));
            assert_eq!(sandbox.contents("card"), before);
        }
    });
}

#[test]
fn where_case_counts_the_other_spelling_is_another_file() {
    Sandbox::run(|sandbox| {
        sandbox.write("README", "upper");
        assert!(
            perform(&renaming(sandbox.write("readme", "lower"), "README"))
                .question
                .is_some()
        );
        assert_eq!(
            [
                sandbox.text("README").unwrap(),
                sandbox.text("readme").unwrap()
            ],
            ["upper", "lower"]
        );
    });
}

#[test]
fn a_name_that_another_spelling_has_is_settled_by_either_answer() {
    Sandbox::run_with_card(|sandbox| {
        sandbox.write("card/to/notes.txt", "old");
        let copying = carrying(
            Way::Copy,
            sandbox.write("NOTES.txt", "new"),
            sandbox.path("card/to"),
        );
        let replaced = perform(&answering(perform(&copying), OnClash::Replace));
        assert_eq!(
            (
                sandbox.names("card/to"),
                sandbox.text("card/to/NOTES.txt").unwrap()
            ),
            (vec!["NOTES.txt".into()], "new".into())
        );
        assert_done(&undo(&replaced));
        assert_done(&perform(&answering(perform(&copying), OnClash::KeepBoth)));
        assert_eq!(sandbox.names("card/to"), ["NOTES (2).txt", "notes.txt"]);
        assert_eq!(sandbox.text("card/to/notes.txt").unwrap(), "old");
    });
}

#[test]
fn names_in_one_folder_that_collide_there_are_both_kept_after_one_answer_and_come_back_as_they_were()
 {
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
        let clash = perform(&carrying(
            Way::Move,
            sandbox.path("src"),
            sandbox.path("card"),
        ));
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
        let in_2001 = SystemTime::UNIX_EPOCH + Duration::from_secs(1_000_000_000);
        let names = ["photos/lake/a.jpg", "photos/lake", "photos"];
        sandbox.write(names[0], "photo");
        for name in names {
            File::open(sandbox.path(name))
                .unwrap()
                .set_modified(in_2001)
                .unwrap();
        }
        assert_done(&perform(&carrying(
            Way::Move,
            sandbox.path("photos"),
            sandbox.path("card"),
        )));
        assert_eq!(
            names.map(|name| sandbox
                .path("card")
                .join(name)
                .metadata()
                .unwrap()
                .modified()
                .unwrap()),
            [in_2001; 3]
        );
    });
}

#[test]
fn a_write_that_the_coarse_dates_miss_is_noticed() {
    Sandbox::run_with_card(|sandbox| {
        let source = sandbox.write("card/ledger", vec![b'o'; LARGE as usize]);
        let outcome = meddled(&carrying(Way::Copy, &source, sandbox.folder("to")), || {
            let file = File::options().write(true).open(&source)?;
            file.write_all_at(b"N", 0)?;
            Ok(file.write_all_at(b"N", u64::from(LARGE) - 1)?)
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
        let outcome = perform(&Operation::place(
            Way::Move,
            Route::all_into(&sources, &sandbox.path("card")),
        ));
        assert_eq!(
            complaints(&outcome),
            [
                "what?: that disk does not allow this name",
                "link: the other disk cannot hold a link"
            ]
        );
        assert!(
            sandbox.names("card").is_empty()
                && sandbox.names("one").len() == 1
                && sandbox.names("two").len() == 1
        );
        let renamed = perform(&renaming(sandbox.write("card/fine", "text"), "a:b"));
        assert_eq!(
            complaints(&renamed),
            ["fine: that disk does not allow this name"]
        );
    });
}

#[test]
fn the_longest_name_can_be_kept_twice() {
    Sandbox::run(|sandbox| {
        let file = sandbox.write(format!("here/{}.txt", "日".repeat(83)), "text");
        assert_done(&perform(&carrying(Way::Copy, file, sandbox.path("here"))));
        assert_eq!(
            sandbox.names("here")[0],
            format!("{} (2).txt", "日".repeat(82))
        );
    });
}

#[test]
fn of_two_chosen_things_with_one_name_there_the_second_never_replaces_the_first() {
    Sandbox::run_with_card(|sandbox| {
        let sources = [sandbox.write("N", "upper"), sandbox.write("n", "lower")];
        let clash = perform(&Operation::place(
            Way::Move,
            Route::all_into(&sources, &sandbox.path("card")),
        ));
        assert_done(&perform(&answering(clash, OnClash::Replace)));
        assert_eq!(sandbox.names("card"), ["N", "n (2)"]);
    });
}

#[test]
fn undo_tells_files_and_folders_of_equal_length_and_date_apart() {
    Sandbox::run_with_card(|sandbox| {
        for (ours, other, is_file) in [("file 1", "file 2", true), ("folder 1", "folder 2", false)]
        {
            for name in [ours, other] {
                let path = sandbox.path("card").join(name);
                sandbox.write(
                    if is_file {
                        path.clone()
                    } else {
                        path.join(name)
                    },
                    name,
                );
                let date = SystemTime::UNIX_EPOCH + Duration::from_secs(1_000_000_000);
                File::open(path)
                    .unwrap()
                    .set_times(fs::FileTimes::new().set_accessed(date).set_modified(date))
                    .unwrap();
            }
            let renamed = perform(&renaming(sandbox.path("card").join(ours), "new"));
            fs::rename(sandbox.path("card/new"), sandbox.path("card").join(ours)).unwrap();
            fs::rename(sandbox.path("card").join(other), sandbox.path("card/new")).unwrap();
            assert!(complaints(&undo(&renamed))[0].contains("changed or replaced"));
            fs::rename(sandbox.path("card/new"), sandbox.path("card").join(other)).unwrap();
        }
    });
}
