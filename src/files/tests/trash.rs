//! These tests check that our trash is the desktop's own, and that emptying it frees space.

use std::process::Command;

use super::*;
use crate::files::testing::{USER, run_checked};

/// The mode of a shared trash: anyone may write to it, and it has the sticky bit.
const SHARED_AND_STICKY: u32 = 0o1777;

/// Where the things in the trash came from, sorted.
fn origins() -> Vec<PathBuf> {
    let items = trash_items().into_iter();
    let mut origins: Vec<PathBuf> = items.filter_map(|item| item.origin).collect();
    origins.sort();
    origins
}

fn restoring(item: &Trashed) -> Operation {
    let route = item.route_to(item.origin.clone().unwrap());
    Operation::place(Placement::Restore, vec![route])
}

fn emptying() -> Operation {
    Operation::Delete(census_for(Question::EmptyTrash { near: Vec::new() }))
}

/// A file on the home disk, a folder on a stick, and a file on a disk with a shared trash.
fn things_on_three_disks(sandbox: &Sandbox) -> Vec<PathBuf> {
    sandbox.disk("shared", "1m");
    sandbox.disk("stick", "1m");
    set_mode(sandbox.folder("shared/.Trash"), SHARED_AND_STICKY);
    sandbox.write("stick/photos/2001/lake", "lake");
    vec![
        sandbox.write("home/50% off #1 日本.txt", "home"),
        sandbox.write("shared/a/b", "b"),
        sandbox.path("stick/photos"),
    ]
}

#[test]
fn trash_cli_lists_and_restores_what_we_trash() {
    Sandbox::run(|sandbox| {
        let things = things_on_three_disks(sandbox);
        let census = census_for(Question::Trash(things.clone()));
        assert_done(&perform(&Operation::Trash(census)));
        let in_shared_trash = sandbox.path(format!("shared/.Trash/{USER}/files/b"));
        assert!(in_shared_trash.exists());

        let list = run_checked(&mut Command::new("trash-list"));
        for thing in &things {
            assert!(!thing.exists(), "{list}");
            assert!(list.contains(thing.to_str().unwrap()), "{list}");
            run_checked(
                Command::new("sh")
                    .args(["-c", "echo 0 | trash-restore"])
                    .current_dir(thing.parent().unwrap()),
            );
            assert!(thing.exists(), "{thing:?}");
        }
        assert_eq!(sandbox.text("stick/photos/2001/lake").unwrap(), "lake");
        assert_eq!(trash_items().len(), 0);
    });
}

#[test]
fn we_list_and_restore_what_trash_cli_trashes() {
    Sandbox::run(|sandbox| {
        let things = things_on_three_disks(sandbox);
        run_checked(Command::new("trash-put").args(&things));
        fs::remove_dir(sandbox.path("shared/a")).unwrap();
        assert_eq!(origins(), things);

        for item in trash_items() {
            assert!(item.date.is_some());
            assert!(item.bytes > 0);
            assert_done(&perform(&restoring(&item)));
        }
        assert!(things.iter().all(|thing| thing.exists()));
        assert_eq!(run_checked(&mut Command::new("trash-list")), "");
    });
}

#[test]
fn a_sticks_notes_still_hold_when_it_is_mounted_somewhere_else() {
    Sandbox::run(|sandbox| {
        let stick = sandbox.disk("stick", "1m");
        let letter = sandbox.write("stick/my letters/one", "text");
        assert_done(&perform(&trashing(letter)));
        let note_path = format!("stick/.Trash-{USER}/info/one.trashinfo");
        let note = sandbox.text(note_path).unwrap();
        assert!(
            note.starts_with("[Trash Info]\nPath=my%20letters/one\nDeletionDate=2"),
            "{note}"
        );

        sandbox.bind("stick", "my stick");
        assert_eq!(trash_items().len(), 1);
        unmount(&stick);
        assert_eq!(origins(), [sandbox.path("my stick/my letters/one")]);
    });
}

#[test]
fn a_bind_mount_of_the_home_disk_has_a_trash_of_its_own() {
    Sandbox::run(|sandbox| {
        sandbox.bind("real", "bound");
        assert_done(&perform(&trashing(sandbox.write("bound/file", "text"))));
        assert_eq!(origins(), [sandbox.path("bound/file")]);
    });
}

#[test]
fn a_shared_trash_that_is_a_link_or_not_sticky_is_neither_used_nor_listed() {
    Sandbox::run(|sandbox| {
        sandbox.disk("loose", "1m");
        sandbox.disk("linked", "1m");
        set_mode(sandbox.folder("linked/real"), SHARED_AND_STICKY);
        symlink("real", sandbox.path("linked/.Trash")).unwrap();

        for (disk, shared) in [("loose", ".Trash"), ("linked", "real")] {
            sandbox.write(format!("{disk}/{shared}/{USER}/files/planted"), "planted");
            let file = sandbox.write(format!("{disk}/file"), "text");
            assert_done(&perform(&trashing(file)));
            let in_own_trash = sandbox.names(format!("{disk}/.Trash-{USER}/files"));
            assert_eq!(in_own_trash, ["file"]);
        }

        let contents = list_trash(&[], &unmonitored).unwrap().unwrap();
        assert_eq!(contents.items.len(), 2);
        assert_eq!(contents.distrusted.len(), 2);
    });
}

#[test]
fn a_link_in_a_trashs_place_leads_neither_trashing_nor_emptying_elsewhere() {
    Sandbox::run(|sandbox| {
        sandbox.write("documents/files/thesis", "thesis");
        let linked_can = sandbox.disk("one", "1m").join(format!(".Trash-{USER}"));
        symlink(sandbox.path("documents"), linked_can).unwrap();
        sandbox.disk("two", "1m");
        let linked_files = sandbox.folder(format!("two/.Trash-{USER}")).join("files");
        symlink(sandbox.path("documents/files"), linked_files).unwrap();

        for name in ["one/file", "two/file"] {
            let outcome = perform(&trashing(sandbox.write(name, "text")));
            let question = outcome.question.unwrap().question;
            assert!(matches!(question, Question::DeleteInstead(_)));
        }
        perform(&emptying());
        assert_eq!(sandbox.names("documents/files"), ["thesis"]);
    });
}

#[test]
fn long_names_are_cut_at_a_character_and_come_back_whole() {
    Sandbox::run(|sandbox| {
        let name = format!("home/x{}.txt", "日".repeat(83));
        let first = perform(&trashing(sandbox.write(&name, "first")));
        perform(&trashing(sandbox.write(&name, "second")));

        let cut_names = sandbox.names("data/Trash/files");
        assert_eq!(cut_names.len(), 2, "{cut_names:?}");
        for cut in cut_names {
            assert!(cut.ends_with(".txt"), "{cut}");
            assert!(!cut.contains(char::REPLACEMENT_CHARACTER), "{cut}");
        }

        assert_done(&undo(&first));
        assert_eq!(sandbox.text(name).unwrap(), "first");
    });
}

#[test]
fn notes_are_read_as_the_specification_says() {
    let ordinary_note = "[Trash Info]\nPath=a/b%20c\nDeletionDate=20040831T22:32:08\n";
    let notes_and_origins = [
        (ordinary_note, Some("data/a/b c")),
        (
            "[Trash Info]\r\nDeletionDate=2004-08-31T22:32:08.5Z\r\nOther=1\r\nPath = first\r\nPath=second",
            Some("data/first"),
        ),
        (
            "\u{feff}[Trash Info]\nPath=100%\rDeletionDate=2004-08-31T22:32:08",
            Some("data/100%"),
        ),
        ("[Trash Info]\nPath=../escape\n", None),
        ("[Trash Info]\nPath=a/%2E%2E/%2E%2E/escape\n", None),
        ("[Trash Info]\nPath=\n", None),
        ("[Trash Info]\nPath=a%00b\n", None),
        ("Path=no/header\n", None),
        ("", None),
    ];
    let date = jiff::civil::datetime(2004, 8, 31, 22, 32, 8, 0);

    Sandbox::run(|sandbox| {
        sandbox.write("data/Trash/files/thing", "text");
        sandbox.write("data/Trash/info/without a file.trashinfo", ordinary_note);
        assert_eq!(trash_items().len(), 1);
        assert_eq!(origins().len(), 0);

        for (note, origin) in notes_and_origins {
            sandbox.write("data/Trash/info/thing.trashinfo", note);
            let item = trash_items().remove(0);
            assert_eq!(item.origin, origin.map(|name| sandbox.path(name)), "{note}");
            assert_eq!(item.date, origin.map(|_| date), "{note}");
        }
    });
}

#[test]
fn the_cache_of_sizes_has_what_du_gives_and_loses_what_has_left() {
    const CACHE: &str = "data/Trash/directorysizes";
    Sandbox::run(|sandbox| {
        sandbox.write("my folder/inner/file", vec![1; 50_000]);
        let trashed = perform(&trashing(sandbox.path("my folder")));

        let folder = sandbox.path("data/Trash/files/my folder");
        let du = run_checked(Command::new("du").arg("-sB1").arg(folder));
        let (size, _) = du.split_once('\t').unwrap();
        let note = sandbox.path("data/Trash/info/my folder.trashinfo");
        let stat = run_checked(Command::new("stat").arg("-c%Y").arg(note));
        let date = stat.trim();
        let line = format!("{size} {date} my%20folder\n");
        assert_eq!(sandbox.text(CACHE).unwrap(), line);

        // A cached size is believed as long as it has the note's date.
        sandbox.write(CACHE, format!("nonsense\n7 {date} my%20folder\n"));
        assert_eq!(trash_items()[0].bytes, 7);
        sandbox.write(CACHE, "7 1 my%20folder\n");
        assert_eq!(trash_items()[0].bytes.to_string(), size);

        assert_done(&undo(&trashed));
        assert_eq!(sandbox.text(CACHE).unwrap(), "");
    });
}

#[test]
fn emptying_frees_every_disk_even_of_read_only_folders_and_asks_again_about_a_newcomer() {
    Sandbox::run(|sandbox| {
        let things = things_on_three_disks(sandbox);
        let free_bytes = || fs4::available_space(sandbox.path("stick")).unwrap();
        sandbox.write("stick/photos/2001/film", vec![1; 500_000]);
        set_mode(sandbox.path("stick/photos/2001"), 0o555);
        perform(&Operation::Trash(census_for(Question::Trash(things))));
        assert!(free_bytes() < 600_000);

        let too_early = emptying();
        perform(&trashing(sandbox.write("newcomer", "text")));
        let again = perform(&too_early).question.unwrap();
        assert_eq!(trash_items().len(), 4);

        assert_done(&perform(&Operation::Delete(Arc::new(again))));
        assert!(free_bytes() > 1_000_000);
        assert!(trash_items().is_empty());
        assert!(sandbox.names("data/Trash/info").is_empty());
    });
}

#[test]
fn what_lies_in_the_trash_is_not_trashed_again_but_deleted_with_its_note() {
    Sandbox::run(|sandbox| {
        perform(&trashing(sandbox.write("film", "film")));
        let census = census_for(Question::Trash(vec![sandbox.path("data/Trash/files/film")]));
        assert!(matches!(census.question, Question::Delete(_)));

        assert_done(&perform(&Operation::Delete(census)));
        assert!(sandbox.names("data/Trash/files").is_empty());
        assert!(sandbox.names("data/Trash/info").is_empty());
    });
}

#[test]
fn a_stale_listing_restores_and_deletes_no_other_file() {
    Sandbox::run(|sandbox| {
        sandbox.disk("", "1m");
        perform(&trashing(sandbox.write("office/notes", "office")));
        let stale = trash_items().remove(0);
        perform(&emptying());
        perform(&trashing(sandbox.write("diary/notes", "diary")));

        let restored = perform(&restoring(&stale));
        assert_eq!(messages(&restored), ["notes: it is no longer in the trash"]);
        assert!(census_for(Question::DeleteFromTrash(Box::new(stale))).is_empty());
    });
}

#[test]
fn restoring_asks_about_a_taken_name_and_is_undone_without_confusing_the_undo_before() {
    Sandbox::run(|sandbox| {
        let mut history = History::default();
        history.record(&perform(&trashing(sandbox.write("home/plan", "old"))));
        sandbox.write("home/plan", "new");
        let clash = perform(&restoring(&trash_items()[0]));
        history.record(&perform(&answering(clash, OnClash::Replace)));
        assert_eq!(sandbox.text("home/plan").unwrap(), "old");

        assert_done(&perform(&history.take_undo().unwrap()));
        assert_eq!(sandbox.text("home/plan").unwrap(), "new");

        fs::remove_dir_all(sandbox.path("home")).unwrap();
        assert_done(&perform(&history.take_undo().unwrap()));
        assert_eq!(sandbox.text("home/plan").unwrap(), "old");
        assert_eq!(trash_items().len(), 0);
    });
}
