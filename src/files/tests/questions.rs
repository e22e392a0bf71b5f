//! These tests check that an operation touches only what its question named.

use super::*;

/// `old` holds a file of its own, another disk, a folder of the same disk and a file of it.
#[cfg(target_os = "linux")]
fn folder_with_mounts(sandbox: &Sandbox) -> PathBuf {
    sandbox.write("old/junk", "junk");
    sandbox.disk("old/a disk", "1m");
    sandbox.write("old/a disk/photo", "photo");
    sandbox.write("elsewhere/thesis", "thesis");
    sandbox.bind("elsewhere", "old/deep/bound");
    let key = sandbox.write("key", "key");
    rustix::mount::mount_bind(key, sandbox.write("old/bound file", "")).unwrap();
    sandbox.path("old")
}

#[track_caller]
#[cfg(target_os = "linux")]
fn assert_mounts_are_whole(sandbox: &Sandbox) {
    assert_eq!(sandbox.text("old/a disk/photo").unwrap(), "photo");
    assert_eq!(sandbox.text("old/deep/bound/thesis").unwrap(), "thesis");
    assert_eq!(sandbox.text("old/bound file").unwrap(), "key");
}

#[cfg(target_os = "linux")]
#[test]
fn deleting_counts_and_enters_no_mount_not_even_a_bind_mount_of_the_same_disk() {
    Sandbox::run(|sandbox| {
        let census = census_for(Question::Delete(vec![folder_with_mounts(sandbox)]));
        assert_eq!(census.tally().items, 1);
        assert_eq!(census.troubles.len(), 3);

        let outcome = perform(&Operation::Delete(census));
        assert_eq!(fates(&outcome), [Completion::Partly]);
        assert_eq!(outcome.deleted.items, 1);
        assert_eq!(messages(&outcome).len(), 3);
        assert_eq!(sandbox.text("old/junk"), None);
        assert_mounts_are_whole(sandbox);
    });
}

#[cfg(target_os = "linux")]
#[test]
fn a_mount_point_is_not_deleted_trashed_copied_moved_or_renamed() {
    Sandbox::run(|sandbox| {
        folder_with_mounts(sandbox);
        let other = sandbox.disk("other", "1m");
        for name in ["old/a disk", "old/deep/bound", "old/bound file"] {
            let point = sandbox.path(name);
            assert!(census_for(Question::Delete(vec![point.clone()])).is_empty());
            assert!(census_for(Question::Trash(vec![point.clone()])).is_empty());
            for operation in [
                copying(&point, &other),
                moving(&point, &other),
                renaming(point, "new"),
            ] {
                assert!(messages(&perform(&operation))[0].contains("mounted there"));
            }
        }
        assert_mounts_are_whole(sandbox);
    });
}

#[cfg(target_os = "linux")]
#[test]
fn a_folder_with_a_mount_in_it_is_copied_without_that_and_neither_trashed_nor_moved_off_its_disk() {
    Sandbox::run(|sandbox| {
        let old = folder_with_mounts(sandbox);
        let other = sandbox.disk("other", "1m");
        assert!(census_for(Question::Trash(vec![old.clone()])).is_empty());
        assert_eq!(
            fates(&perform(&moving(&old, &other))),
            [Completion::Untouched]
        );

        let copied = perform(&copying(&old, &other));
        assert_eq!(fates(&copied), [Completion::Partly]);
        assert_eq!(messages(&copied).len(), 3);
        let in_copy = Vec::from_iter(sandbox.contents("other/old").into_keys());
        assert_eq!(in_copy, ["deep", "junk"].map(PathBuf::from));

        let onto_the_copy = perform(&moving(&old, &other));
        assert!(onto_the_copy.question.is_none());
        assert!(messages(&onto_the_copy)[0].contains("mounted there"));
        assert_mounts_are_whole(sandbox);
    });
}

#[cfg(target_os = "linux")]
#[test]
fn a_mount_below_a_folder_that_cannot_be_read_keeps_it_out_of_the_trash() {
    Sandbox::run(|sandbox| {
        sandbox.disk("old/locked/disk", "1m");
        set_mode(sandbox.path("old/locked"), 0);
        assert!(census_for(Question::Trash(vec![sandbox.path("old")])).is_empty());
        set_mode(sandbox.path("old/locked"), 0o700);
    });
}

/// Makes a change to `old` between the question and its answer, for trashing and for deleting.
#[track_caller]
#[cfg(target_os = "linux")]
fn assert_is_asked_again(sandbox: &Sandbox, change: impl Fn()) {
    for removing in [trashing, deleting] {
        // A new disk over the whole sandbox gives each round a fresh start.
        sandbox.disk("", "1m");
        sandbox.write("old/deep/file", "text");
        let operation = removing(sandbox.path("old"));
        change();

        let before = sandbox.contents("");
        let outcome = perform(&operation);
        assert!(outcome.question.is_some_and(|census| census.has_changed()));
        assert_eq!(sandbox.contents(""), before);
    }
}

#[cfg(target_os = "linux")]
#[test]
fn any_difference_by_the_time_of_the_answer_is_asked_about_again() {
    Sandbox::run(|sandbox| {
        let file = sandbox.path("old/deep/file");
        let rename = |from, to| fs::rename(sandbox.path(from), sandbox.path(to)).unwrap();

        assert_is_asked_again(sandbox, || _ = sandbox.write("old/deep/new", "new"));
        assert_is_asked_again(sandbox, || _ = sandbox.write("old/deep/file", "longer"));
        assert_is_asked_again(sandbox, || fs::remove_file(&file).unwrap());
        assert_is_asked_again(sandbox, || {
            sandbox.write("twin", "text");
            rename("twin", "old/deep/file");
        });
        assert_is_asked_again(sandbox, || rename("old/deep/file", "old/deep/other"));
        assert_is_asked_again(sandbox, || _ = sandbox.bind("old/deep", "old/deep"));
        assert_is_asked_again(sandbox, || {
            rename("old", "older");
            sandbox.write("old/deep/file", "text");
        });
    });
}

#[test]
fn what_changes_or_comes_while_a_folder_is_deleted_stays() {
    Sandbox::run(|sandbox| {
        for name in ["old/a", "old/b", "old/z"] {
            sandbox.write(name, "old");
        }
        let operation = deleting(sandbox.path("old"));
        let has_begun = |_| !sandbox.path("old/z").exists();
        let outcome = interfere_when(&operation, has_begun, || {
            sandbox.write("old/a", "edited");
            sandbox.write("old/new", "new");
            Ok(())
        });

        assert_eq!(fates(&outcome), [Completion::Partly]);
        assert_eq!(outcome.deleted.items, 2);
        assert_eq!(sandbox.names("old"), ["a", "new"]);
    });
}

#[test]
fn a_log_that_never_stops_growing_can_be_deleted_at_the_third_answer_and_new_files_still_stay() {
    Sandbox::run(|sandbox| {
        sandbox.write("logs/app.log", "1");
        let mut census = census_for(Question::Delete(vec![sandbox.path("logs")]));
        for text in ["12", "123"] {
            assert!(!census.keeps_changing());
            sandbox.write("logs/app.log", text);
            census = Arc::new(perform(&Operation::Delete(census)).question.unwrap());
        }
        assert!(census.keeps_changing());

        sandbox.write("logs/app.log", "1234");
        sandbox.write("logs/new.log", "new");
        perform(&Operation::Delete(census));
        assert_eq!(sandbox.names("logs"), ["new.log"]);
    });
}

#[cfg(target_os = "linux")]
#[test]
fn a_new_mount_is_asked_about_even_in_what_keeps_changing() {
    Sandbox::run(|sandbox| {
        sandbox.write("logs/app.log", "1");
        let mut census = census_for(Question::Trash(vec![sandbox.path("logs")]));
        for text in ["12", "123"] {
            sandbox.write("logs/app.log", text);
            census = Arc::new(perform(&Operation::Trash(census)).question.unwrap());
        }
        assert!(census.keeps_changing());

        sandbox.disk("logs/archive", "1m");
        let again = perform(&Operation::Trash(census)).question.unwrap();
        assert!(again.is_empty());
    });
}

#[cfg(target_os = "linux")]
#[test]
fn replacing_trashes_only_the_file_that_was_asked_about() {
    Sandbox::run(|sandbox| {
        sandbox.write("to/plan", "old");
        let source = sandbox.write("from/plan", "new");
        let clash = perform(&copying(source, sandbox.path("to")));
        let replace = answering(clash, OnClash::Replace);

        sandbox.write("to/plan", "edited since");
        let again = perform(&replace);
        assert_eq!(sandbox.text("to/plan").unwrap(), "edited since");

        assert_done(&perform(&answering(again, OnClash::Replace)));
        assert_eq!(sandbox.text("to/plan").unwrap(), "new");
        let in_trash = sandbox.text("data/Trash/files/plan").unwrap();
        assert_eq!(in_trash, "edited since");
    });
}

#[cfg(target_os = "linux")]
#[test]
fn two_of_one_name_do_not_replace_each_other_on_one_answer() {
    Sandbox::run(|sandbox| {
        let sources = [sandbox.write("a/plan", "a"), sandbox.write("b/plan", "b")];
        sandbox.write("to/plan", "old");
        let clash = perform(&moving_all(&sources, sandbox.path("to")));

        let outcome = perform(&answering(clash, OnClash::Replace));
        assert!(outcome.question.is_some());
        assert_eq!(sandbox.text("to/plan").unwrap(), "a");
        assert_eq!(sandbox.text("b/plan").unwrap(), "b");
    });
}

#[cfg(target_os = "linux")]
#[test]
fn a_file_does_not_replace_itself_by_way_of_a_bind_mount() {
    Sandbox::run(|sandbox| {
        let file = sandbox.write("real/plan", "plan");
        let outcome = perform(&moving(file, sandbox.bind("real", "mirror")));
        assert_eq!(messages(&outcome), ["plan: it is there already"]);
    });
}

#[test]
fn a_file_with_several_names_counts_its_space_once_and_is_deleted_under_all_of_them() {
    Sandbox::run(|sandbox| {
        let file = sandbox.write("old/one", vec![1; 100_000]);
        fs::hard_link(file, sandbox.path("old/two")).unwrap();

        let outcome = perform(&deleting(sandbox.path("old")));
        assert_done(&outcome);
        assert_eq!(outcome.deleted.items, 2);
        assert!((100_000..120_000).contains(&outcome.deleted.allocated));
    });
}

#[cfg(target_os = "linux")]
#[test]
fn deleting_follows_no_link_at_the_end_of_a_path_or_within_it() {
    Sandbox::run(|sandbox| {
        let link = sandbox.path("link");
        symlink(mixed_folder(sandbox), &link).unwrap();
        let before = sandbox.contents("set");
        assert!(census_for(Question::Delete(vec![link.join("large")])).is_empty());

        assert_done(&perform(&deleting(link)));
        assert_eq!(sandbox.contents("set"), before);
        assert_eq!(sandbox.names(""), ["set"]);
    });
}

#[cfg(target_os = "linux")]
#[test]
fn a_tree_deeper_than_any_path_is_moved_and_deleted_with_few_descriptors() {
    use rustix::process::{Resource, Rlimit, setrlimit};

    Sandbox::run(|sandbox| {
        let top = sandbox.disk("here", "8m").join("deep");
        sandbox.write("here/deep/file", "bottom");
        // Each round wraps the tree in another folder, so no path that is used here grows long.
        for _ in 0..600 {
            fs::rename(&top, sandbox.folder("here/new").join("a long name")).unwrap();
            fs::rename(sandbox.path("here/new"), &top).unwrap();
        }
        let limit = Rlimit {
            current: Some(100),
            maximum: Some(100),
        };
        setrlimit(Resource::Nofile, limit).unwrap();

        assert_done(&perform(&moving(top, sandbox.disk("there", "8m"))));
        let outcome = perform(&deleting(sandbox.path("there/deep")));
        assert_eq!(outcome.deleted.items, 1);
        assert!(sandbox.names("here").is_empty());
        assert!(sandbox.names("there").is_empty());
    });
}

#[test]
fn a_folder_never_goes_into_itself() {
    Sandbox::run(|sandbox| {
        let set = mixed_folder(sandbox);
        for placement in [Placement::Copy, Placement::Move] {
            let outcome = perform(&placing(placement, &set, set.join("inner")));
            assert_eq!(messages(&outcome), ["set: a folder cannot go into itself"]);
        }
    });
}
