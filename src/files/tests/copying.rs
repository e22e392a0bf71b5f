//! A copy is right, or is reported.

use std::fs::{File, FileTimes};
use std::os::unix::fs::{FileExt, MetadataExt};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::time::{Duration, SystemTime};

use rustix::fs::{XattrFlags, getxattr, setxattr};

use super::*;

/// Changes the first and the last byte, and sets the date back to hide that.
fn scribble(path: &Path, byte: u8) {
    let file = File::options().write(true).open(path).unwrap();
    let date = file.metadata().unwrap().modified().unwrap();
    file.write_all_at(&[byte], 0).unwrap();
    file.write_all_at(&[byte], u64::from(LARGE) - 1).unwrap();
    file.set_modified(date).unwrap();
}

#[test]
fn a_copy_has_every_byte_name_link_date_permission_and_attribute_and_stays_sparse() {
    Sandbox::run(|sandbox| {
        let set = assortment(sandbox);
        File::create(set.join("sparse"))
            .unwrap()
            .set_len(8 << 20)
            .unwrap();
        setxattr(set.join("large"), "user.tag", b"red", XattrFlags::empty()).unwrap();
        let long_ago = SystemTime::UNIX_EPOCH + Duration::new(1_000_000_000, 123);
        for (name, mode) in [("large", 0o640), ("inner", 0o550), ("", 0o555)] {
            File::open(set.join(name))
                .unwrap()
                .set_times(FileTimes::new().set_modified(long_ago))
                .unwrap();
            set_mode(set.join(name), mode);
        }
        assert_done(&perform(&carrying(Way::Copy, &set, sandbox.folder("to"))));

        assert_eq!(
            (sandbox.contents("to/set"), sandbox.names("to").len()),
            (sandbox.contents("set"), 1)
        );
        for name in ["", "inner", "inner/empty", "large", "link", "sparse"] {
            let facts = |top: &str| {
                let facts = sandbox.path(top).join(name).symlink_metadata().unwrap();
                (facts.modified().unwrap(), facts.mode(), facts.blocks() == 0)
            };
            assert_eq!(facts("to/set"), facts("set"), "{name}");
        }
        let mut tag = [0; 3];
        getxattr(sandbox.path("to/set/large"), "user.tag", &mut tag).unwrap();
        assert_eq!(&tag, b"red");
    });
}

#[test]
fn a_file_that_is_written_to_in_mid_copy_is_copied_again() {
    Sandbox::run(|sandbox| {
        let large = assortment(sandbox).join("large");
        let outcome = meddled(&carrying(Way::Copy, &large, sandbox.folder("to")), || {
            scribble(&large, b'N');
            Ok(())
        });
        assert_done(&outcome);
        assert!(fs::read(sandbox.path("to/large")).unwrap() == fs::read(large).unwrap());
    });
}

#[test]
fn a_file_that_never_holds_still_is_left_out_named_and_not_removed() {
    Sandbox::run(|sandbox| {
        let set = assortment(sandbox);
        let writes = Cell::new(0_u8);
        let keep_writing = |advance: Advance| {
            if matches!(advance, Advance::Bytes(1000..)) {
                scribble(&set.join("large"), writes.replace(writes.get() + 1));
            }
            Ok(())
        };
        for (way, disk) in [(Way::Copy, "first"), (Way::Move, "second")] {
            let outcome = run(
                &carrying(way, &set, sandbox.disk(disk, "4m")),
                &keep_writing,
            );
            assert_eq!(fates(&outcome), [Fate::Partly]);
            assert_eq!(
                complaints(&outcome),
                ["large: it changed each time it was read, so it was not copied"]
            );
            assert_eq!(sandbox.names(format!("{disk}/set")), ["inner", "link"]);
        }
        assert_eq!(sandbox.names("set"), ["large"]);
    });
}

#[test]
fn a_folder_that_changes_after_part_of_it_was_copied_is_reported() {
    Sandbox::run(|sandbox| {
        let set = assortment(sandbox);
        for (name, into) in [("set/a", "first"), ("set/new", "second")] {
            sandbox.write("set/a", "before");
            let outcome = meddled(&carrying(Way::Copy, &set, sandbox.folder(into)), || {
                sandbox.write(name, "afterwards");
                Ok(())
            });
            assert_eq!(outcome.items[0].troubles[0].path, sandbox.path(name));
        }
    });
}

#[test]
fn what_is_written_during_a_move_to_another_disk_stays() {
    Sandbox::run(|sandbox| {
        let set = assortment(sandbox);
        sandbox.write("set/a", "before");
        let outcome = meddled(
            &carrying(Way::Move, &set, sandbox.disk("stick", "4m")),
            || {
                sandbox.write("set/a", "edited since");
                sandbox.write("set/late", "late");
                Ok(())
            },
        );
        assert_eq!(
            complaints(&outcome),
            [
                "a: it changed in the meantime, so it stays",
                "late: it came in the meantime, so it stays"
            ]
        );
        assert_eq!(
            Vec::from_iter(sandbox.contents("set").into_values()),
            [&b"edited since"[..], b"late"]
        );
    });
}

#[test]
fn an_original_stays_if_its_copy_is_taken_away_first() {
    Sandbox::run(|sandbox| {
        let copy = sandbox.path("stick/set/large");
        let operation = carrying(Way::Move, assortment(sandbox), sandbox.disk("stick", "4m"));
        meddled_when(
            &operation,
            |_| copy.exists(),
            || Ok(fs::remove_file(&copy)?),
        );
        assert_eq!(sandbox.names("set"), ["large"]);
    });
}

#[test]
fn a_stop_or_a_full_disk_leaves_the_original_and_no_part_of_the_copy() {
    Sandbox::run(|sandbox| {
        let set = assortment(sandbox);
        let before = sandbox.contents("set");
        let roomy = sandbox.disk("roomy", "4m");
        let small = sandbox.disk("small", "128k");
        for way in [Way::Copy, Way::Move] {
            assert!(meddled(&carrying(way, &set, &roomy), || Err(Cause::Stopped)).was_stopped);
            assert_eq!(
                complaints(&perform(&carrying(way, &set, &small))),
                ["large: No space left on device"]
            );
            assert!(
                sandbox.contents("set") == before
                    && sandbox.names("roomy").is_empty()
                    && sandbox.names("small").is_empty()
            );
        }
    });
}

#[test]
fn a_name_that_is_taken_even_in_mid_copy_is_asked_about_and_both_can_be_kept() {
    Sandbox::run(|sandbox| {
        let clash = meddled(
            &carrying(Way::Copy, assortment(sandbox), sandbox.folder("to")),
            || {
                sandbox.write("to/set", "mine");
                Ok(())
            },
        );
        assert_done(&perform(&answering(clash, OnClash::KeepBoth)));
        assert_eq!(
            (
                sandbox.text("to/set").unwrap(),
                sandbox.contents("to/set (2)")
            ),
            ("mine".into(), sandbox.contents("set"))
        );
    });
}

#[test]
fn what_is_to_be_replaced_stays_in_its_place_if_the_copy_fails() {
    Sandbox::run(|sandbox| {
        let small = sandbox.disk("small", "128k");
        sandbox.write("small/set", "old");
        let clash = perform(&carrying(Way::Copy, assortment(sandbox), small));
        assert_eq!(
            fates(&perform(&answering(clash, OnClash::Replace))),
            [Fate::Untouched]
        );
        assert_eq!(
            (
                sandbox.names("small").len(),
                sandbox.text("small/set").unwrap()
            ),
            (1, "old".into())
        );
    });
}

#[test]
fn the_next_copy_clears_what_a_killed_one_left_but_not_a_running_one_or_a_users_folder() {
    Sandbox::run(|sandbox| {
        let to = sandbox.folder("to");
        let operation = carrying(Way::Copy, assortment(sandbox), &to);
        catch_unwind(AssertUnwindSafe(|| {
            meddled(&operation, || resume_unwind(Box::new("killed")))
        }))
        .unwrap_err();
        let killed = to.join(&sandbox.names("to")[0]);
        assert!(is_leftover(&killed));

        let of_first_release = sandbox.write("to/.erelt-copying-Old001/copy", "part");
        let mine = sandbox.write("to/.erelt-copying-mine00/notes", "notes");
        let outcome = meddled(&operation, || {
            assert_done(&perform(&carrying(
                Way::Copy,
                sandbox.write("other", "other"),
                &to,
            )));
            Ok(())
        });
        assert_done(&outcome);
        assert_eq!(
            sandbox.names("to"),
            [
                ".erelt-copying-Old001",
                ".erelt-copying-mine00",
                "other",
                "set"
            ]
        );
        assert!(
            is_leftover(of_first_release.parent().unwrap()) && !is_leftover(mine.parent().unwrap())
        );
    });
}
