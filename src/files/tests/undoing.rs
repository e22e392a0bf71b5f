//! These tests check that undo knows files by identity, and takes back whatever part of an
//! operation was done.

use super::*;

#[test]
fn a_move_and_its_undo_work_within_a_disk_and_across_two() {
    Sandbox::run(|sandbox| {
        let set = mixed_folder(sandbox);
        let before = sandbox.contents("set");
        for into in [
            sandbox.folder("near"),
            sandbox.disk("far", "4m"),
            #[cfg(target_os = "linux")]
            sandbox.bind("real", "bound"),
        ] {
            let moved = perform(&moving(&set, &into));
            assert!(!set.exists());
            assert_eq!(sandbox.contents(into.join("set")), before);

            assert_done(&undo(&moved));
            assert_eq!(sandbox.contents("set"), before);
            assert!(sandbox.names(into).is_empty());
        }
    });
}

#[cfg(target_os = "linux")]
#[test]
fn undo_leaves_alone_another_file_that_has_the_name_by_now() {
    Sandbox::run(|sandbox| {
        let to = sandbox.folder("to");
        let copied = perform(&copying(sandbox.write("copied", "1"), &to));
        let moved = perform(&moving(sandbox.write("moved", "2"), &to));
        let renamed = perform(&renaming(sandbox.write("old name", "3"), "new name"));
        let trashed = perform(&trashing(sandbox.write("trashed", "4")));
        let made = perform(&Operation::MakeFolder(sandbox.path("made")));

        // ext4 gives the new file the old one's number. Only the next tick of the clock tells them
        // apart.
        std::thread::sleep(std::time::Duration::from_millis(20));
        for (outcome, name) in [
            (copied, "to/copied"),
            (moved, "to/moved"),
            (renamed, "new name"),
            (trashed, "data/Trash/files/trashed"),
        ] {
            fs::remove_file(sandbox.path(name)).unwrap();
            sandbox.write(name, "9");
            let undone = undo(&outcome);
            assert_eq!(fates(&undone), [Completion::Untouched]);
            assert!(undone.retry.is_empty());
            assert_eq!(sandbox.text(name).unwrap(), "9");
        }

        fs::remove_dir(sandbox.path("made")).unwrap();
        sandbox.folder("made");
        assert_eq!(
            messages(&undo(&made)),
            ["made: another file has taken its place"]
        );
    });
}

#[test]
fn a_file_that_was_edited_is_still_the_same_one() {
    Sandbox::run(|sandbox| {
        let renamed = perform(&renaming(sandbox.write("draft", "first"), "final"));
        sandbox.write("final", "second version");
        assert_done(&undo(&renamed));
        assert_eq!(sandbox.text("draft").unwrap(), "second version");
    });
}

#[test]
fn a_file_is_still_the_same_one_after_a_trip_to_another_disk() {
    Sandbox::run(|sandbox| {
        let mut history = History::default();
        let draft = sandbox.write("work/draft", "text");
        history.record(&perform(&renaming(draft, "final")));
        let stick = sandbox.disk("stick", "1m");
        history.record(&perform(&moving(sandbox.path("work"), stick)));

        while let Some(operation) = history.take_undo() {
            let outcome = perform(&operation);
            assert_done(&outcome);
            history.record(&outcome);
        }
        assert_eq!(sandbox.text("work/draft").unwrap(), "text");
    });
}

#[cfg(target_os = "linux")]
#[test]
fn an_undo_that_fails_blocks_no_earlier_one_and_can_be_tried_again() {
    Sandbox::run(|sandbox| {
        let mut history = History::default();
        for name in ["first", "second"] {
            history.record(&perform(&trashing(sandbox.write(name, name))));
        }

        sandbox.write("second", "in the way");
        let failed = perform(&history.take_undo().unwrap());
        history.record(&failed);
        assert_eq!(messages(&failed), ["second: the name is taken"]);
        assert_done(&perform(&history.take_undo().unwrap()));
        assert!(history.is_empty());

        fs::remove_file(sandbox.path("second")).unwrap();
        assert_done(&perform(&Operation::Undo(failed.retry)));
        assert_eq!(sandbox.text("first").unwrap(), "first");
        assert_eq!(sandbox.text("second").unwrap(), "second");
    });
}

#[cfg(target_os = "linux")]
#[test]
fn half_a_move_says_what_stays_and_is_undone() {
    Sandbox::run(|sandbox| {
        let set = mixed_folder(sandbox);
        let before = sandbox.contents("set");
        set_mode(set.join("inner"), 0o555);

        let moved = perform(&moving(&set, sandbox.disk("stick", "4m")));
        assert_eq!(fates(&moved), [Completion::Partly]);
        assert_eq!(sandbox.names("set"), ["inner"]);
        assert!(messages(&moved).contains(&"empty: Permission denied".to_owned()));

        assert_done(&undo(&moved));
        assert_eq!(sandbox.contents("set"), before);
        assert!(!sandbox.path("stick/set").exists());
        set_mode(set.join("inner"), 0o755);
    });
}

#[test]
fn a_stop_between_items_says_which_are_done_and_those_are_undone() {
    Sandbox::run(|sandbox| {
        let sources = ["a", "b", "c"].map(|name| sandbox.write(name, name));
        let operation = moving_all(&sources, sandbox.folder("to"));
        let first_has_left = |_| !sandbox.path("a").exists();

        let outcome = interfere_when(&operation, first_has_left, || Err(Cause::Stopped));
        assert!(outcome.was_stopped);
        assert_eq!(
            fates(&outcome),
            [
                Completion::Done,
                Completion::Untouched,
                Completion::Untouched
            ]
        );

        assert_done(&undo(&outcome));
        assert_eq!(sandbox.names(""), ["a", "b", "c", "to"]);
    });
}

#[test]
fn a_vanished_file_is_reported_and_the_others_go_on() {
    Sandbox::run(|sandbox| {
        let sources = [sandbox.path("gone"), sandbox.write("here", "text")];
        let outcome = perform(&moving_all(&sources, sandbox.folder("to")));
        assert_eq!(messages(&outcome), ["gone: it is no longer there"]);
        assert_eq!(sandbox.names("to"), ["here"]);
    });
}

#[cfg(target_os = "linux")]
#[test]
fn nothing_is_moved_back_into_the_bare_mount_point_of_a_stick_that_has_left() {
    Sandbox::run(|sandbox| {
        let stick = sandbox.disk("stick", "1m");
        let photo = sandbox.write("stick/photo", "photo");
        let moved = perform(&moving(photo, sandbox.folder("home")));

        unmount(&stick);
        assert_eq!(
            messages(&undo(&moved)),
            ["photo: the disk that it was to go to is no longer there"]
        );
        assert_eq!(sandbox.text("home/photo").unwrap(), "photo");
    });
}

#[test]
fn undoing_a_copy_that_holds_new_work_asks_first() {
    Sandbox::run(|sandbox| {
        for (into, work) in [
            ("edited", "edited/set/large"),
            ("added", "added/set/inner/mine"),
        ] {
            sandbox.write("set/large", "text");
            sandbox.write("set/inner/small", "text");
            let copied = perform(&copying(sandbox.path("set"), sandbox.folder(into)));
            sandbox.write(work, "new work");

            let question = undo(&copied).question.unwrap().question;
            let Question::UndoAnyway { copies, .. } = question else {
                panic!("{question:?}");
            };
            assert_eq!(copies, [sandbox.path(into).join("set")]);
            assert_eq!(sandbox.text(work).unwrap(), "new work");
        }
    });
}

#[cfg(target_os = "linux")]
#[test]
fn undoing_a_copy_where_there_is_no_trash_offers_to_delete_it() {
    Sandbox::run(|sandbox| {
        sandbox.write("data", "a file in the trash's way");
        let file = sandbox.write("file", "text");
        let copied = perform(&copying(file, sandbox.folder("to")));
        assert_eq!(
            undo(&copied).question.unwrap().question,
            Question::DeleteInstead(vec![sandbox.path("to/file")])
        );
    });
}

#[cfg(target_os = "linux")]
#[test]
fn the_copy_that_a_move_of_a_read_only_folder_has_made_is_undone() {
    Sandbox::run(|sandbox| {
        sandbox.write("locked/file", "text");
        let locked = sandbox.path("locked");
        set_mode(&locked, 0o555);
        let moved = perform(&moving(&locked, sandbox.disk("stick", "1m")));

        assert_done(&undo(&moved));
        let trashed = trash_items().remove(0);
        assert!(trashed.path.metadata().unwrap().permissions().readonly());
        assert!(!sandbox.path("stick/locked").exists());
        set_mode(&locked, 0o755);
    });
}

#[cfg(target_os = "linux")]
#[test]
fn undoing_a_replacement_that_was_edited_asks_for_each_edit_and_then_brings_the_old_file_back() {
    let undo_anyway = |outcome: Outcome| match outcome.question.unwrap().question {
        Question::UndoAnyway { steps, .. } => perform(&Operation::Undo(steps)),
        other => panic!("{other:?}"),
    };
    Sandbox::run(|sandbox| {
        sandbox.write("to/plan", "old");
        let clash = perform(&copying(sandbox.write("plan", "new"), sandbox.path("to")));
        let replaced = perform(&answering(clash, OnClash::Replace));

        sandbox.write("to/plan", "edited");
        let first = undo(&replaced);
        sandbox.write("to/plan", "edited again");
        let second = undo_anyway(first);
        assert_eq!(sandbox.text("to/plan").unwrap(), "edited again");

        assert_done(&undo_anyway(second));
        assert_eq!(sandbox.text("to/plan").unwrap(), "old");
        let in_trash = sandbox.text("data/Trash/files/plan (2)").unwrap();
        assert_eq!(in_trash, "edited again");
    });
}
