//! These tests check that a copy is either right or reported, whatever happens while it is made.

use std::fs::File;
use std::io::{Seek, SeekFrom, Write};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use super::*;

/// Changes the first and the last byte of a large file, and sets the date back to hide that.
fn overwrite_ends(path: &Path, byte: u8) {
    let mut file = File::options().write(true).open(path).unwrap();
    let date = file.metadata().unwrap().modified().unwrap();
    file.write_all(&[byte]).unwrap();
    file.seek(SeekFrom::End(-1)).unwrap();
    file.write_all(&[byte]).unwrap();
    file.set_modified(date).unwrap();
}

#[cfg(target_os = "linux")]
#[test]
fn a_copy_has_every_byte_name_link_date_permission_and_attribute_and_stays_sparse() {
    use std::os::unix::fs::MetadataExt;
    use std::time::{Duration, SystemTime};

    use rustix::fs::{XattrFlags, getxattr, setxattr};

    Sandbox::run(|sandbox| {
        let set = mixed_folder(sandbox);
        let sparse = File::create(set.join("sparse")).unwrap();
        sparse.set_len(8 << 20).unwrap();
        setxattr(set.join("large"), "user.tag", b"red", XattrFlags::empty()).unwrap();
        let long_ago = SystemTime::UNIX_EPOCH + Duration::new(1_000_000_000, 123);
        for (name, mode) in [("large", 0o640), ("inner", 0o550), ("", 0o555)] {
            let path = set.join(name);
            File::open(&path).unwrap().set_modified(long_ago).unwrap();
            set_mode(path, mode);
        }

        assert_done(&perform(&copying(&set, sandbox.folder("to"))));
        assert_eq!(sandbox.contents("to/set"), sandbox.contents("set"));
        assert_eq!(sandbox.names("to").len(), 1);

        for name in ["", "inner", "inner/empty", "large", "link", "sparse"] {
            let original = set.join(name).symlink_metadata().unwrap();
            let copy = sandbox
                .path("to/set")
                .join(name)
                .symlink_metadata()
                .unwrap();
            assert_eq!(
                copy.modified().unwrap(),
                original.modified().unwrap(),
                "{name}"
            );
            assert_eq!(copy.mode(), original.mode(), "{name}");
            assert_eq!(copy.blocks() == 0, original.blocks() == 0, "{name}");
        }

        let mut tag = [0; 3];
        getxattr(sandbox.path("to/set/large"), "user.tag", &mut tag).unwrap();
        assert_eq!(&tag, b"red");
    });
}

#[test]
fn a_file_that_is_written_to_in_mid_copy_is_copied_again() {
    Sandbox::run(|sandbox| {
        let large = mixed_folder(sandbox).join("large");
        let operation = copying(&large, sandbox.folder("to"));
        let outcome = interfere_mid_copy(&operation, || {
            overwrite_ends(&large, b'N');
            Ok(())
        });
        assert_done(&outcome);
        assert!(fs::read(sandbox.path("to/large")).unwrap() == fs::read(large).unwrap());
    });
}

#[test]
fn a_file_that_never_holds_still_is_left_out_named_and_not_removed() {
    Sandbox::run(|sandbox| {
        let set = mixed_folder(sandbox);
        let writes = Cell::new(0_u8);
        let keep_writing = |event: ProgressEvent| {
            if is_large_chunk(event) {
                overwrite_ends(&set.join("large"), writes.get());
                writes.set(writes.get() + 1);
            }
            Ok(())
        };

        for (placement, disk) in [(Placement::Copy, "first"), (Placement::Move, "second")] {
            let operation = placing(placement, &set, sandbox.disk(disk, "4m"));
            let outcome = run(&operation, &keep_writing);
            assert_eq!(fates(&outcome), [Completion::Partly]);
            assert_eq!(
                messages(&outcome),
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
        let set = mixed_folder(sandbox);
        for (name, into) in [("set/a", "first"), ("set/new", "second")] {
            sandbox.write("set/a", "before");
            let operation = copying(&set, sandbox.folder(into));
            let outcome = interfere_mid_copy(&operation, || {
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
        let set = mixed_folder(sandbox);
        sandbox.write("set/a", "before");
        let operation = moving(&set, sandbox.disk("stick", "4m"));
        let outcome = interfere_mid_copy(&operation, || {
            sandbox.write("set/a", "edited since");
            sandbox.write("set/late", "late");
            Ok(())
        });

        assert_eq!(
            messages(&outcome),
            [
                "a: it changed in the meantime, so it stays",
                "late: it came in the meantime, so it stays"
            ]
        );
        let left = Vec::from_iter(sandbox.contents("set").into_values());
        assert_eq!(left, [&b"edited since"[..], b"late"]);
    });
}

#[test]
fn an_original_stays_if_its_copy_is_taken_away_first() {
    Sandbox::run(|sandbox| {
        let operation = moving(mixed_folder(sandbox), sandbox.disk("stick", "4m"));
        let copy = sandbox.path("stick/set/large");
        let remove_copy = || Ok(fs::remove_file(&copy)?);
        interfere_when(&operation, |_| copy.exists(), remove_copy);
        assert_eq!(sandbox.names("set"), ["large"]);
    });
}

#[cfg(target_os = "linux")]
#[test]
fn a_stop_or_a_full_disk_leaves_the_original_and_no_part_of_the_copy() {
    Sandbox::run(|sandbox| {
        let set = mixed_folder(sandbox);
        let before = sandbox.contents("set");
        let roomy = sandbox.disk("roomy", "4m");
        let small = sandbox.disk("small", "128k");
        for placement in [Placement::Copy, Placement::Move] {
            let stopped =
                interfere_mid_copy(&placing(placement, &set, &roomy), || Err(Cause::Stopped));
            assert!(stopped.was_stopped);
            let too_large = perform(&placing(placement, &set, &small));
            assert_eq!(messages(&too_large), ["large: No space left on device"]);

            assert!(sandbox.contents("set") == before);
            assert!(sandbox.names("roomy").is_empty());
            assert!(sandbox.names("small").is_empty());
        }
    });
}

#[test]
fn a_name_that_is_taken_even_in_mid_copy_is_asked_about_and_both_can_be_kept() {
    Sandbox::run(|sandbox| {
        let operation = copying(mixed_folder(sandbox), sandbox.folder("to"));
        let clash = interfere_mid_copy(&operation, || {
            sandbox.write("to/set", "mine");
            Ok(())
        });

        assert_done(&perform(&answering(clash, OnClash::KeepBoth)));
        assert_eq!(sandbox.text("to/set").unwrap(), "mine");
        assert_eq!(sandbox.contents("to/set (2)"), sandbox.contents("set"));
    });
}

#[cfg(target_os = "linux")]
#[test]
fn what_is_to_be_replaced_stays_in_its_place_if_the_copy_fails() {
    Sandbox::run(|sandbox| {
        let small = sandbox.disk("small", "128k");
        sandbox.write("small/set", "old");
        let clash = perform(&copying(mixed_folder(sandbox), small));

        let outcome = perform(&answering(clash, OnClash::Replace));
        assert_eq!(fates(&outcome), [Completion::Untouched]);
        assert_eq!(sandbox.names("small").len(), 1);
        assert_eq!(sandbox.text("small/set").unwrap(), "old");
    });
}

#[test]
fn the_next_copy_clears_what_a_killed_one_left_but_not_a_running_one_or_a_users_folder() {
    Sandbox::run(|sandbox| {
        let to = sandbox.folder("to");
        let operation = copying(mixed_folder(sandbox), &to);
        // Unwinding stands in for a kill: it releases the lock, and tidies nothing.
        let killed_copy = || interfere_mid_copy(&operation, || resume_unwind(Box::new("killed")));
        catch_unwind(AssertUnwindSafe(killed_copy)).unwrap_err();
        let leftover = to.join(&sandbox.names("to")[0]);
        assert!(is_leftover(&leftover));

        let of_first_release = sandbox.write("to/.erelt-copying-Old001/copy", "part");
        let mine = sandbox.write("to/.erelt-copying-mine00/notes", "notes");
        let outcome = interfere_mid_copy(&operation, || {
            let other = sandbox.write("other", "other");
            assert_done(&perform(&copying(other, &to)));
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
        assert!(is_leftover(of_first_release.parent().unwrap()));
        assert!(!is_leftover(mine.parent().unwrap()));
    });
}
