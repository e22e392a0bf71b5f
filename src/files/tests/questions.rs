//! An operation touches only what its question named.

use super::*;

/// `old` holds a file of its own, another disk, a folder of the same disk and a file of it.
fn folder_with_mounts(sandbox: &Sandbox) -> PathBuf {
    sandbox.write("old/junk", "junk");
    sandbox.disk("old/a disk", "1m");
    sandbox.write("old/a disk/photo", "photo");
    sandbox.write("elsewhere/thesis", "thesis");
    sandbox.bind("elsewhere", "old/deep/bound");
    rustix::mount::mount_bind(
        sandbox.write("key", "key"),
        sandbox.write("old/bound file", ""),
    )
    .unwrap();
    sandbox.path("old")
}

#[track_caller]
fn assert_mounts_are_whole(sandbox: &Sandbox) {
    let texts = [
        "old/a disk/photo",
        "old/deep/bound/thesis",
        "old/bound file",
    ]
    .map(|name| sandbox.text(name).unwrap());
    assert_eq!(texts, ["photo", "thesis", "key"]);
}

#[test]
fn deleting_counts_and_enters_no_mount_not_even_a_bind_mount_of_the_same_disk() {
    Sandbox::run(|sandbox| {
        let census = asked(Question::Delete(vec![folder_with_mounts(sandbox)]));
        assert_eq!((census.tally().items, census.troubles.len()), (1, 3));
        let outcome = perform(&Operation::Delete(census));
        assert_eq!(
            (
                fates(&outcome),
                outcome.deleted.items,
                complaints(&outcome).len()
            ),
            (vec![Fate::Partly], 1, 3)
        );
        assert_eq!(sandbox.text("old/junk"), None);
        assert_mounts_are_whole(sandbox);
    });
}

#[test]
fn a_mount_point_is_not_deleted_trashed_copied_moved_or_renamed() {
    Sandbox::run(|sandbox| {
        folder_with_mounts(sandbox);
        let other = sandbox.disk("other", "1m");
        for point in
            ["old/a disk", "old/deep/bound", "old/bound file"].map(|name| sandbox.path(name))
        {
            assert!(asked(Question::Delete(vec![point.clone()])).is_empty());
            assert!(asked(Question::Trash(vec![point.clone()])).is_empty());
            for operation in [
                carrying(Way::Copy, &point, &other),
                carrying(Way::Move, &point, &other),
                renaming(point, "new"),
            ] {
                assert!(complaints(&perform(&operation))[0].contains("mounted there"));
            }
        }
        assert_mounts_are_whole(sandbox);
    });
}

#[test]
fn a_folder_with_a_mount_in_it_is_copied_without_that_and_neither_trashed_nor_moved_to_another_disk()
 {
    Sandbox::run(|sandbox| {
        let old = folder_with_mounts(sandbox);
        let other = sandbox.disk("other", "1m");
        assert!(asked(Question::Trash(vec![old.clone()])).is_empty());
        assert_eq!(
            fates(&perform(&carrying(Way::Move, &old, &other))),
            [Fate::Untouched]
        );
        let outcome = perform(&carrying(Way::Copy, &old, &other));
        assert_eq!(
            (fates(&outcome), complaints(&outcome).len()),
            (vec![Fate::Partly], 3)
        );
        assert_eq!(
            Vec::from_iter(sandbox.contents("other/old").into_keys()),
            ["deep", "junk"].map(PathBuf::from)
        );
        let onto_the_copy = perform(&carrying(Way::Move, &old, &other));
        assert!(
            onto_the_copy.question.is_none()
                && complaints(&onto_the_copy)[0].contains("mounted there")
        );
        assert_mounts_are_whole(sandbox);
    });
}

#[test]
fn a_mount_below_a_folder_that_cannot_be_read_keeps_it_out_of_the_trash() {
    Sandbox::run(|sandbox| {
        sandbox.disk("old/locked/disk", "1m");
        set_mode(sandbox.path("old/locked"), 0);
        assert!(asked(Question::Trash(vec![sandbox.path("old")])).is_empty());
        set_mode(sandbox.path("old/locked"), 0o700);
    });
}

#[test]
fn any_difference_by_the_time_of_the_answer_is_asked_about_again() {
    let changes: [fn(&Sandbox); 7] = [
        |sandbox| _ = sandbox.write("old/deep/new", "new"),
        |sandbox| _ = sandbox.write("old/deep/file", "longer"),
        |sandbox| fs::remove_file(sandbox.path("old/deep/file")).unwrap(),
        |sandbox| fs::rename(sandbox.write("twin", "text"), sandbox.path("old/deep/file")).unwrap(),
        |sandbox| {
            fs::rename(
                sandbox.path("old/deep/file"),
                sandbox.path("old/deep/other"),
            )
            .unwrap();
        },
        |sandbox| _ = sandbox.bind("old/deep", "old/deep"),
        |sandbox| {
            fs::rename(sandbox.path("old"), sandbox.path("older")).unwrap();
            sandbox.write("old/deep/file", "text");
        },
    ];
    Sandbox::run(|sandbox| {
        for (index, change) in changes.into_iter().enumerate() {
            for removal in [trashing, deleting] {
                sandbox.disk("", "1m");
                sandbox.write("old/deep/file", "text");
                let operation = removal(sandbox.path("old"));
                change(sandbox);
                let before = sandbox.contents("");
                let outcome = perform(&operation);
                assert!(
                    outcome.question.is_some_and(|census| census.has_changed()),
                    "change {index}"
                );
                assert_eq!(sandbox.contents(""), before, "change {index}");
            }
        }
    });
}

#[test]
fn what_changes_or_comes_while_a_folder_is_deleted_stays() {
    Sandbox::run(|sandbox| {
        for name in ["old/a", "old/b", "old/z"] {
            sandbox.write(name, "old");
        }
        let outcome = meddled_when(
            &deleting(sandbox.path("old")),
            |_| !sandbox.path("old/z").exists(),
            || {
                sandbox.write("old/a", "edited");
                sandbox.write("old/new", "new");
                Ok(())
            },
        );
        assert_eq!(
            (fates(&outcome), outcome.deleted.items),
            (vec![Fate::Partly], 2)
        );
        assert_eq!(sandbox.names("old"), ["a", "new"]);
    });
}

#[test]
fn a_log_that_never_stops_growing_can_be_deleted_at_the_third_answer_and_new_files_still_stay() {
    Sandbox::run(|sandbox| {
        sandbox.write("logs/app.log", "1");
        let mut census = asked(Question::Delete(vec![sandbox.path("logs")]));
        for text in ["12", "123"] {
            assert!(!census.is_restless());
            sandbox.write("logs/app.log", text);
            census = Arc::new(perform(&Operation::Delete(census)).question.unwrap());
        }
        assert!(census.is_restless());
        sandbox.write("logs/app.log", "1234");
        sandbox.write("logs/new.log", "new");
        perform(&Operation::Delete(census));
        assert_eq!(sandbox.names("logs"), ["new.log"]);
    });
}

#[test]
fn a_new_mount_is_asked_about_even_in_what_keeps_changing() {
    Sandbox::run(|sandbox| {
        sandbox.write("logs/app.log", "1");
        let mut census = asked(Question::Trash(vec![sandbox.path("logs")]));
        for text in ["12", "123"] {
            sandbox.write("logs/app.log", text);
            census = Arc::new(perform(&Operation::Trash(census)).question.unwrap());
        }
        sandbox.disk("logs/archive", "1m");
        assert!(
            census.is_restless()
                && perform(&Operation::Trash(census))
                    .question
                    .unwrap()
                    .is_empty()
        );
    });
}

#[test]
fn replacing_trashes_only_the_file_that_was_asked_about() {
    Sandbox::run(|sandbox| {
        sandbox.write("to/plan", "old");
        let clash = perform(&carrying(
            Way::Copy,
            sandbox.write("from/plan", "new"),
            sandbox.path("to"),
        ));
        let replace = answering(clash, OnClash::Replace);
        sandbox.write("to/plan", "edited since");
        let again = perform(&replace);
        assert_eq!(sandbox.text("to/plan").unwrap(), "edited since");
        assert_done(&perform(&answering(again, OnClash::Replace)));
        assert_eq!(
            [
                sandbox.text("to/plan").unwrap(),
                sandbox.text("data/Trash/files/plan").unwrap()
            ],
            ["new", "edited since"]
        );
    });
}

#[test]
fn two_of_one_name_do_not_replace_each_other_on_one_answer() {
    Sandbox::run(|sandbox| {
        let sources = [sandbox.write("a/plan", "a"), sandbox.write("b/plan", "b")];
        sandbox.write("to/plan", "old");
        let clash = perform(&Operation::place(
            Way::Move,
            Route::all_into(&sources, &sandbox.path("to")),
        ));
        assert!(
            perform(&answering(clash, OnClash::Replace))
                .question
                .is_some()
        );
        assert_eq!(
            [
                sandbox.text("to/plan").unwrap(),
                sandbox.text("b/plan").unwrap()
            ],
            ["a", "b"]
        );
    });
}

#[test]
fn a_file_does_not_replace_itself_by_way_of_a_bind_mount() {
    Sandbox::run(|sandbox| {
        let file = sandbox.write("real/plan", "plan");
        let outcome = perform(&carrying(Way::Move, file, sandbox.bind("real", "mirror")));
        assert_eq!(complaints(&outcome), ["plan: it is there already"]);
    });
}

#[test]
fn a_file_with_several_names_counts_its_space_once_and_is_deleted_under_all_of_them() {
    Sandbox::run(|sandbox| {
        fs::hard_link(
            sandbox.write("old/one", vec![1; 100_000]),
            sandbox.path("old/two"),
        )
        .unwrap();
        let outcome = perform(&deleting(sandbox.path("old")));
        assert_done(&outcome);
        assert!(
            outcome.deleted.items == 2 && (100_000..120_000).contains(&outcome.deleted.allocated)
        );
    });
}

#[test]
fn deleting_follows_no_link_at_the_end_of_a_path_or_within_it() {
    Sandbox::run(|sandbox| {
        let link = sandbox.path("link");
        symlink(assortment(sandbox), &link).unwrap();
        let before = sandbox.contents("set");
        assert!(asked(Question::Delete(vec![link.join("large")])).is_empty());
        assert_done(&perform(&deleting(link)));
        assert_eq!(
            (sandbox.contents("set"), sandbox.names("")),
            (before, vec!["set".to_owned()])
        );
    });
}

#[test]
fn a_tree_deeper_than_any_path_is_moved_and_deleted_with_few_descriptors() {
    Sandbox::run(|sandbox| {
        let top = sandbox.disk("here", "8m").join("deep");
        sandbox.write("here/deep/file", "bottom");
        for _ in 0..600 {
            fs::rename(&top, sandbox.folder("here/new").join("a long name")).unwrap();
            fs::rename(sandbox.path("here/new"), &top).unwrap();
        }
        let limit = rustix::process::Rlimit {
            current: Some(100),
            maximum: Some(100),
        };
        rustix::process::setrlimit(rustix::process::Resource::Nofile, limit).unwrap();
        assert_done(&perform(&carrying(
            Way::Move,
            top,
            sandbox.disk("there", "8m"),
        )));
        assert_eq!(
            perform(&deleting(sandbox.path("there/deep"))).deleted.items,
            1
        );
        assert!(sandbox.names("here").is_empty() && sandbox.names("there").is_empty());
    });
}

#[test]
fn a_folder_never_goes_into_itself() {
    Sandbox::run(|sandbox| {
        let set = assortment(sandbox);
        for way in [Way::Copy, Way::Move] {
            assert_eq!(
                complaints(&perform(&carrying(way, &set, set.join("inner")))),
                ["set: a folder cannot go into itself"]
            );
        }
    });
}

#[test]
fn a_typed_name_cannot_leave_its_folder() {
    assert!(
        ["notes.txt", ".hidden", "a b", "-rf"]
            .into_iter()
            .all(is_plain_name)
    );
    assert!(
        !["", " ", ".", "..", "a/b", "/a", "a/", "./a", "a\0"]
            .into_iter()
            .any(is_plain_name)
    );
}
