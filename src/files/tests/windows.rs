//! These tests check what only Windows has. Wine lacks what those in `beyond_wine` need.

use std::fs::File;
use std::os::windows::fs::MetadataExt;
use std::time::{Duration, SystemTime};

use windows_sys::Win32::Storage::FileSystem::{
    FILE_ATTRIBUTE_HIDDEN, FILE_BASIC_INFO, FILE_WRITE_ATTRIBUTES,
};

use super::*;
use crate::os::windows::{open_entry, set_basic_info};

fn set_attributes(path: &Path, attributes: u32) {
    let info = FILE_BASIC_INFO {
        FileAttributes: attributes,
        ..FILE_BASIC_INFO::default()
    };
    set_basic_info(&open_entry(path, FILE_WRITE_ATTRIBUTES).unwrap(), &info).unwrap();
}

#[test]
fn copied_and_moved_folders_keep_their_dates_and_what_is_hidden_stays_so() {
    Sandbox::run(|sandbox| {
        let set = mixed_folder(sandbox);
        let long_ago = SystemTime::UNIX_EPOCH + Duration::from_secs(1_000_000_000);
        let names = ["large", "inner/empty", "inner", ""];
        set_attributes(&set.join("large"), FILE_ATTRIBUTE_HIDDEN);
        for name in names {
            let entry = open_entry(&set.join(name), FILE_WRITE_ATTRIBUTES).unwrap();
            entry.set_modified(long_ago).unwrap();
        }

        assert_done(&perform(&copying(&set, sandbox.folder("near"))));
        assert_done(&perform(&moving(&set, sandbox.disk("far", "4m"))));
        for copy in ["near/set", "far/set"] {
            for name in names {
                let metadata = sandbox.path(copy).join(name).metadata().unwrap();
                assert_eq!(metadata.modified().unwrap(), long_ago, "{copy}/{name}");
                let is_hidden = metadata.file_attributes() & FILE_ATTRIBUTE_HIDDEN != 0;
                assert_eq!(is_hidden, name == "large", "{copy}/{name}");
            }
        }
    });
}

/// Without its dot or space, the odd path would be that of the neighbour.
fn assert_is_not_taken_for(neighbour: &str, odd: &str) {
    Sandbox::run(|sandbox| {
        sandbox.write(neighbour, "neighbour");
        let path = sandbox.write(odd, "odd");
        let refused = perform(&trashing(&path));
        assert_eq!(fates(&refused), [Completion::Untouched], "{odd}");
        assert!(messages(&refused)[0].contains("another file"), "{odd}");

        assert_done(&perform(&renaming(path, "mended")));
        assert_done(&perform(&deleting(sandbox.write(odd, "odd again"))));
        assert_eq!(sandbox.text(odd), None);
        assert_eq!(sandbox.text(neighbour).unwrap(), "neighbour");
    });
}

#[test]
fn a_name_that_ends_in_a_dot_or_a_space_is_never_taken_for_its_neighbour() {
    assert_is_not_taken_for("x", "x.");
    assert_is_not_taken_for("x", "x ");
}

#[test]
fn a_question_counts_what_a_sparse_file_takes_on_the_disk() {
    Sandbox::run(|sandbox| {
        let file = File::create(sandbox.path("sparse")).unwrap();
        // Wine refuses the request, and its files are sparse without it.
        _ = crate::os::windows::make_sparse(&file);
        file.set_len(1 << 30).unwrap();
        drop(file);

        let outcome = perform(&deleting(sandbox.path("sparse")));
        assert_done(&outcome);
        assert!(outcome.deleted.allocated < 1 << 20, "{:?}", outcome.deleted);
    });
}

mod beyond_wine {
    use windows_sys::Win32::Storage::FileSystem::FILE_ATTRIBUTE_OFFLINE;

    use super::*;
    use crate::os::check_is_local;

    #[test]
    fn a_junction_is_copied_as_one_and_removed_without_what_it_leads_to() {
        Sandbox::run(|sandbox| {
            let set = mixed_folder(sandbox);
            sandbox.write("elsewhere/file", "text");
            junction::create(sandbox.path("elsewhere"), set.join("junction")).unwrap();

            assert_done(&perform(&copying(&set, sandbox.folder("to"))));
            assert!(sandbox.path("to/set/junction").is_symlink());
            assert_eq!(sandbox.text("to/set/junction/file").unwrap(), "text");

            assert_done(&perform(&deleting(sandbox.path("to"))));
            assert_eq!(sandbox.text("elsewhere/file").unwrap(), "text");
        });
    }

    #[test]
    fn a_file_goes_to_the_recycle_bin_and_comes_back() {
        Sandbox::run(|sandbox| {
            let trashed = perform(&trashing(sandbox.write("plan.txt", "plan")));
            assert_done(&trashed);
            assert!(sandbox.names("").is_empty());

            assert_done(&undo(&trashed));
            assert_eq!(sandbox.text("plan.txt").unwrap(), "plan");
        });
    }

    #[test]
    fn a_file_in_a_folder_that_ends_in_a_dot_is_not_taken_for_another() {
        assert_is_not_taken_for("y/file", "y./file");
    }

    #[test]
    fn a_rename_may_change_only_the_case() {
        Sandbox::run(|sandbox| {
            assert_done(&perform(&renaming(sandbox.write("plan", "plan"), "Plan")));
            assert_eq!(sandbox.names(""), ["Plan"]);
        });
    }

    #[test]
    fn a_file_that_is_kept_elsewhere_is_not_read() {
        Sandbox::run(|sandbox| {
            let file = sandbox.write("film.mkv", "film");
            assert!(check_is_local(&file).is_ok());
            set_attributes(&file, FILE_ATTRIBUTE_OFFLINE);
            assert!(check_is_local(&file).is_err());
        });
    }
}
