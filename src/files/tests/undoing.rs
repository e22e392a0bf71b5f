//! Undo knows files by identity, and takes back whatever part of an operation was done.

use super::*;

#[test]
fn a_move_and_its_undo_work_within_a_disk_and_across_two() {
    Sandbox::run(|sandbox| {
        let set = assortment(sandbox);
        let before = sandbox.contents("set");
        for into in [
            sandbox.folder("near"),
            sandbox.disk("far", "4m"),
            sandbox.bind("real", "bound"),
        ] {
            let moved = perform(&carrying(Way::Move, &set, &into));
            assert_eq!(
                (set.exists(), &sandbox.contents(into.join("set"))),
                (false, &before)
            );
            assert_done(&undo(&moved));
            assert_eq!(
                (&sandbox.contents("set"), sandbox.names(into).len()),
                (&before, 0)
            );
        }
    });
}

#[test]
fn undo_leaves_alone_another_file_that_has_the_name_by_now() {
    Sandbox::run(|sandbox| {
        let to = sandbox.folder("to");
        let done = [
            (
                perform(&carrying(Way::Copy, sandbox.write("copied", "1"), &to)),
                "to/copied",
            ),
            (
                perform(&carrying(Way::Move, sandbox.write("moved", "2"), &to)),
                "to/moved",
            ),
            (
                perform(&renaming(sandbox.write("old name", "3"), "new name")),
                "new name",
            ),
            (
                perform(&trashing(sandbox.write("trashed", "4"))),
                "data/Trash/files/trashed",
            ),
        ];
        let made = perform(&Operation::MakeFolder(sandbox.path("made")));
        // ext4 gives the new file the old one's number. Only the next tick of the clock tells them apart.
        std::thread::sleep(std::time::Duration::from_millis(20));
        for (outcome, name) in done {
            fs::remove_file(sandbox.path(name)).unwrap();
            sandbox.write(name, "9");
            let undone = undo(&outcome);
            assert_eq!(
                (fates(&undone), undone.retry.len()),
                (vec![Fate::Untouched], 0)
            );
            assert_eq!(sandbox.text(name).unwrap(), "9");
        }
        fs::remove_dir(sandbox.path("made")).unwrap();
        sandbox.folder("made");
        assert_eq!(
            complaints(&undo(&made)),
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
        history.record(&perform(&renaming(
            sandbox.write("work/draft", "text"),
            "final",
        )));
        history.record(&perform(&carrying(
            Way::Move,
            sandbox.path("work"),
            sandbox.disk("stick", "1m"),
        )));
        while let Some(operation) = history.take_undo() {
            let outcome = perform(&operation);
            assert_done(&outcome);
            history.record(&outcome);
        }
        assert_eq!(sandbox.text("work/draft").unwrap(), "text");
    });
}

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
        assert_eq!(complaints(&failed), ["second: the name is taken"]);
        assert_done(&perform(&history.take_undo().unwrap()));
        assert!(history.is_empty());

        fs::remove_file(sandbox.path("second")).unwrap();
        assert_done(&perform(&Operation::Undo(failed.retry)));
        assert_eq!(
            [
                sandbox.text("first").unwrap(),
                sandbox.text("second").unwrap()
            ],
            ["first", "second"]
        );
    });
}

#[test]
fn half_a_move_says_what_stays_and_is_undone() {
    Sandbox::run(|sandbox| {
        let set = assortment(sandbox);
        let before = sandbox.contents("set");
        set_mode(set.join("inner"), 0o555);
        let moved = perform(&carrying(Way::Move, &set, sandbox.disk("stick", "4m")));
        assert_eq!(
            (fates(&moved), sandbox.names("set")),
            (vec![Fate::Partly], vec!["inner".to_owned()])
        );
        assert!(complaints(&moved).contains(&"empty: Permission denied".to_owned()));
        assert_done(&undo(&moved));
        assert_eq!(
            (sandbox.contents("set"), sandbox.path("stick/set").exists()),
            (before, false)
        );
        set_mode(set.join("inner"), 0o755);
    });
}

#[test]
fn a_stop_between_items_says_which_are_done_and_those_are_undone() {
    Sandbox::run(|sandbox| {
        let sources = ["a", "b", "c"].map(|name| sandbox.write(name, name));
        let operation =
            Operation::place(Way::Move, Route::all_into(&sources, &sandbox.folder("to")));
        let outcome = meddled_when(&operation, |_| !sources[0].exists(), || Err(Cause::Stopped));
        assert_eq!(
            (outcome.was_stopped, fates(&outcome)),
            (true, vec![Fate::Done, Fate::Untouched, Fate::Untouched])
        );
        assert_done(&undo(&outcome));
        assert_eq!(sandbox.names(""), ["a", "b", "c", "to"]);
    });
}

#[test]
fn a_vanished_file_is_reported_and_the_others_go_on() {
    Sandbox::run(|sandbox| {
        let sources = [sandbox.path("gone"), sandbox.write("here", "text")];
        let outcome = perform(&Operation::place(
            Way::Move,
            Route::all_into(&sources, &sandbox.folder("to")),
        ));
        assert_eq!(
            (complaints(&outcome), sandbox.names("to")),
            (
                vec!["gone: it is no longer there".into()],
                vec!["here".into()]
            )
        );
    });
}

#[test]
fn nothing_is_moved_back_into_the_bare_mount_point_of_a_stick_that_has_left() {
    Sandbox::run(|sandbox| {
        let stick = sandbox.disk("stick", "1m");
        let moved = perform(&carrying(
            Way::Move,
            sandbox.write("stick/photo", "photo"),
            sandbox.folder("home"),
        ));
        rustix::mount::unmount(&stick, rustix::mount::UnmountFlags::empty()).unwrap();
        assert_eq!(
            complaints(&undo(&moved)),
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
            let copied = perform(&carrying(
                Way::Copy,
                sandbox.path("set"),
                sandbox.folder(into),
            ));
            sandbox.write(work, "new work");
            let question = undo(&copied).question.unwrap().question;
            assert!(
                matches!(question, Question::UndoAnyway { copies, .. } if copies == [sandbox.path(into).join("set")])
            );
            assert_eq!(sandbox.text(work).unwrap(), "new work");
        }
    });
}

#[test]
fn undoing_a_copy_where_there_is_no_trash_offers_to_delete_it() {
    Sandbox::run(|sandbox| {
        sandbox.write("data", "a file in the trash's way");
        let copied = perform(&carrying(
            Way::Copy,
            sandbox.write("file", "text"),
            sandbox.folder("to"),
        ));
        assert_eq!(
            undo(&copied).question.unwrap().question,
            Question::DeleteInstead(vec![sandbox.path("to/file")])
        );
    });
}

#[test]
fn the_copy_that_a_move_of_a_read_only_folder_has_made_is_undone() {
    Sandbox::run(|sandbox| {
        sandbox.write("locked/file", "text");
        set_mode(sandbox.path("locked"), 0o555);
        assert_done(&undo(&perform(&carrying(
            Way::Move,
            sandbox.path("locked"),
            sandbox.disk("stick", "1m"),
        ))));
        let trashed = &list_trash(&[], &unwatched).unwrap().unwrap().items[0];
        assert!(
            trashed.path.metadata().unwrap().permissions().readonly()
                && !sandbox.path("stick/locked").exists()
        );
        set_mode(sandbox.path("locked"), 0o755);
    });
}

#[test]
fn undoing_a_replacement_that_was_edited_asks_for_each_edit_and_then_brings_the_old_file_back() {
    Sandbox::run(|sandbox| {
        sandbox.write("to/plan", "old");
        let clash = perform(&carrying(
            Way::Copy,
            sandbox.write("plan", "new"),
            sandbox.path("to"),
        ));
        let replaced = perform(&answering(clash, OnClash::Replace));
        let go_on = |outcome: Outcome| match outcome.question.unwrap().question {
            Question::UndoAnyway { steps, .. } => perform(&Operation::Undo(steps)),
            other => panic!("{other:?}"),
        };
        sandbox.write("to/plan", "edited");
        let first = undo(&replaced);
        sandbox.write("to/plan", "edited again");
        let second = go_on(first);
        assert_eq!(sandbox.text("to/plan").unwrap(), "edited again");
        assert_done(&go_on(second));
        assert_eq!(sandbox.text("to/plan").unwrap(), "old");
        assert_eq!(
            sandbox.text("data/Trash/files/plan (2)").unwrap(),
            "edited again"
        );
    });
}
