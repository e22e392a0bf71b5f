//! Removing copies, and all that must keep the last one safe.

use std::fs::{self, File};
use std::os::unix::fs::{PermissionsExt, symlink};
use std::time::{Duration, SystemTime};

use crate::app::Event;
use crate::app::tests::{Journey, Tester};
use crate::files::testing::Sandbox;
use crate::source::Source;

const FILM_BYTES: usize = 2 << 20;

/// The first of them is the oldest.
fn write_copies(sandbox: &Sandbox, names: &[&str], content: &[u8]) {
    for (days, name) in (1..).zip(names) {
        let file = File::options()
            .write(true)
            .open(sandbox.write(name, content));
        let time = SystemTime::UNIX_EPOCH + days * Duration::from_secs(86_400);
        file.unwrap().set_modified(time).unwrap();
    }
}

/// Looks at the duplicates in `top`, as a list.
fn user_of(sandbox: &Sandbox) -> Tester {
    let mut user = Tester::of_list(Source::Path(sandbox.path("top")));
    user.choose_each(&["menu", "files", "duplicates"]);
    user
}

/// It has asked to keep `top/a`, of which `top/b` and `top/c` are copies.
fn user_at_question(sandbox: &Sandbox) -> Tester {
    write_copies(sandbox, &["top/a", "top/b", "top/c"], b"same");
    let mut user = user_of(sandbox);
    user.tap_cell("a");
    user.choose("keep");
    user.assert_says("2 copies");
    user
}

fn free_bytes(sandbox: &Sandbox, disk: &str) -> u64 {
    fs4::available_space(sandbox.path(disk)).unwrap()
}

#[test]
fn a_newcomer_removes_the_largest_duplicates_copies_and_sees_the_free_space_rise() {
    Sandbox::run(|sandbox| {
        sandbox.disk("disk", "10m");
        let films = [
            "disk/home/Films/film.mp4",
            "disk/home/Old/film.mp4",
            "disk/home/film (1).mp4",
        ];
        write_copies(sandbox, &films, &vec![7; FILM_BYTES]);
        write_copies(sandbox, &["disk/home/a.txt", "disk/home/b.txt"], b"small");
        let free_before = free_bytes(sandbox, "disk");

        let mut journey = Journey::from_first_screen(&sandbox.path("disk/home"));
        journey.tap(&["open-home", "menu", "duplicates"]);
        journey.user.assert_says("3.99 MiB free");
        journey.user.assert_says("2 sets of copies · 4 MiB to free");
        journey.tap_cell("film.mp4");
        journey.tap(&["keep", "confirm"]);
        journey.user.assert_says("In the trash: 2 copies, 4 MiB");
        journey.tap(&["free", "delete"]);

        journey.user.assert_says("7.99 MiB free");
        assert!(free_bytes(sandbox, "disk") >= free_before + 2 * FILM_BYTES as u64);
        let is_there = films.map(|film| sandbox.path(film).exists());
        assert_eq!(is_there, [true, false, false]);
        assert!(journey.user.node("film.mp4").is_none());
        assert!(journey.user.node("a.txt").is_some());
    });
}

#[test]
fn any_copy_can_be_the_one_that_stays_and_undo_brings_the_others_back() {
    Sandbox::run(|sandbox| {
        write_copies(sandbox, &["top/a", "top/b", "top/c"], b"same");
        let mut user = user_of(sandbox);
        user.run("go a/b");
        user.assert_says("Keep this one");
        user.choose_each(&["keep", "confirm"]);
        assert_eq!(sandbox.names("top"), ["b"]);
        user.assert_says("No two files here are the same");

        user.choose("undo");
        assert_eq!(sandbox.names("top"), ["a", "b", "c"]);
        assert!(user.node("a/c").is_some());
        assert!(user.control("free").is_none());
    });
}

#[test]
fn a_copy_stays_if_it_differs_by_one_byte_although_its_size_and_date_are_the_same() {
    Sandbox::run(|sandbox| {
        write_copies(sandbox, &["top/a", "top/b", "top/c"], b"same");
        let mut user = user_of(sandbox);
        write_copies(sandbox, &["elsewhere", "top/b"], b"sane");
        user.tap_cell("a");
        user.choose_each(&["keep", "confirm"]);

        user.assert_says("“top/b”: it differs from the one that is kept");
        assert_eq!(sandbox.names("top"), ["a", "b"]);
    });
}

#[test]
fn no_copy_goes_once_the_kept_one_is_gone_changed_or_only_a_link_to_it() {
    let spoilers: [fn(&Sandbox); 4] = [
        |_| {},
        |sandbox| drop(sandbox.write("top/a", "else")),
        |sandbox| symlink("b", sandbox.path("top/a")).unwrap(),
        |sandbox| drop(sandbox.folder("top/a")),
    ];
    Sandbox::run(|sandbox| {
        for spoil in spoilers {
            let mut user = user_at_question(sandbox);
            fs::remove_file(sandbox.path("top/a")).unwrap();
            spoil(sandbox);
            user.choose("confirm");

            user.assert_says("That did not work");
            assert_eq!(sandbox.text("top/b").as_deref(), Some("same"));
            assert_eq!(sandbox.text("top/c").as_deref(), Some("same"));
            fs::remove_dir_all(sandbox.path("top")).unwrap();
        }
    });
}

#[test]
fn the_copies_in_the_trash_are_not_deleted_once_they_are_the_last() {
    Sandbox::run(|sandbox| {
        let mut user = user_at_question(sandbox);
        user.choose("confirm");
        fs::remove_file(sandbox.path("top/a")).unwrap();
        user.choose_each(&["free", "delete"]);

        user.assert_says("the one that is kept has gone");
        user.assert_says("What stays is in the trash");
        assert_eq!(sandbox.names("data/Trash/files"), ["b", "c"]);
    });
}

#[test]
fn a_whole_group_cannot_be_removed_by_a_key_or_a_button() {
    Sandbox::run(|sandbox| {
        write_copies(sandbox, &["top/a", "top/b"], b"same");
        write_copies(sandbox, &["top/c", "top/d"], b"other");
        let mut user = user_of(sandbox);
        user.show_details("a");
        user.assert_does_not_say("Move to the trash");
        user.choose("select");
        user.show_details("c");
        user.run("key delete; key shift+delete");
        user.assert_says("2 selected · 9 B");

        user.choose("actions");
        user.assert_does_not_say("Delete");
        user.choose_each(&["keep", "confirm"]);
        assert_eq!(sandbox.names("top"), ["a", "c"]);
    });
}

#[test]
fn a_copy_goes_with_all_its_names_and_the_kept_file_keeps_its_own() {
    Sandbox::run(|sandbox| {
        write_copies(sandbox, &["top/a", "top/b"], b"same");
        fs::hard_link(sandbox.path("top/a"), sandbox.path("top/a2")).unwrap();
        fs::hard_link(sandbox.path("top/b"), sandbox.path("top/b2")).unwrap();
        let mut user = user_of(sandbox);
        user.tap_cell("a");
        user.assert_says("2 copies of 4 B");
        user.choose("keep");
        user.assert_says("1 copy, 4 B, with 2 names, goes to the trash");
        user.choose("confirm");
        assert_eq!(sandbox.names("top"), ["a", "a2"]);

        user.choose_each(&["free", "delete"]);
        user.assert_says("2 items deleted, 4 KiB");
        assert_eq!(sandbox.names("data/Trash/files"), [""; 0]);
        assert_eq!(sandbox.names("data/Trash/info"), [""; 0]);
    });
}

#[test]
fn a_file_that_a_bind_mount_shows_twice_is_no_duplicate_and_an_unreadable_one_is_named() {
    Sandbox::run(|sandbox| {
        sandbox.write("top/real/only", "only");
        sandbox.bind("top/real", "top/again");
        let secret = sandbox.write("top/secret", "only");
        fs::set_permissions(secret, fs::Permissions::from_mode(0o000)).unwrap();

        let mut user = user_of(sandbox);
        user.assert_says("No duplicates");
        user.choose("warnings");
        user.assert_says("./secret: Permission denied, so it was not compared");
    });
}

#[test]
fn a_search_that_is_stopped_says_so_and_back_returns_to_the_folders() {
    Sandbox::run(|sandbox| {
        write_copies(sandbox, &["top/x/a", "top/x/b"], b"same");
        let mut user = Tester::of_list(Source::Path(sandbox.path("top")));
        user.choose("menu");
        user.hold();
        user.choose_each(&["duplicates", "cancel"]);
        user.release();
        user.choose("warnings");
        user.assert_says("there may be more duplicates");

        user.run("key escape; key escape");
        assert!(user.node("x/a").is_some());
    });
}

#[test]
fn a_copy_that_is_linked_from_outside_the_scan_is_not_said_to_free_anything() {
    Sandbox::run(|sandbox| {
        write_copies(sandbox, &["top/a", "top/b"], b"same");
        fs::hard_link(sandbox.path("top/b"), sandbox.path("outside")).unwrap();
        let mut user = user_of(sandbox);
        user.tap_cell("a");
        user.choose("keep");
        user.assert_says("Hard links elsewhere keep the space of 1 copy in use");
        user.choose_each(&["confirm", "free", "delete"]);
        user.assert_says("1 item deleted, 0 B");
    });
}

#[test]
fn a_copy_that_a_filter_hides_is_spared() {
    Sandbox::run(|sandbox| {
        write_copies(sandbox, &["top/a", "top/backup/b", "top/c"], b"same");
        let mut user = Tester::of_list(Source::Path(sandbox.path("top")));
        user.send(Event::Find("-backup".to_owned()));
        user.choose_each(&["menu", "duplicates"]);
        user.run("go a");
        user.assert_says("2 of 3 copies");
        user.choose_each(&["keep", "confirm"]);
        assert_eq!(sandbox.names("top"), ["a", "backup"]);

        user.run("go a");
        user.choose("keep");
        user.assert_says("none is removed");
        assert_eq!(sandbox.names("top/backup"), ["b"]);
    });
}

#[test]
fn removing_every_copy_one_by_one_is_warned_of() {
    Sandbox::run(|sandbox| {
        write_copies(sandbox, &["top/a", "top/b"], b"same");
        let mut user = user_of(sandbox);
        user.run("go a/a; key x; key delete");
        user.assert_does_not_say("None will be left");
        user.run("key escape; go a/b; key delete");
        user.assert_says("That is every copy of “a”. None will be left.");
    });
}

#[test]
fn the_oldest_is_told_by_fractions_of_a_second() {
    Sandbox::run(|sandbox| {
        for (name, milliseconds) in [("top/a", 900), ("top/z", 100)] {
            let file = File::options()
                .write(true)
                .open(sandbox.write(name, "same"));
            let time = SystemTime::UNIX_EPOCH + Duration::from_millis(5000 + milliseconds);
            file.unwrap().set_modified(time).unwrap();
        }
        assert!(user_of(sandbox).node("z/a").is_some());
    });
}

#[test]
fn an_older_copy_that_is_hidden_or_in_a_cache_is_not_the_one_that_stays() {
    Sandbox::run(|sandbox| {
        let copies = [
            "top/.hidden/a",
            "top/cache/deep/b",
            "top/.c",
            "top/d",
            "top/e",
        ];
        write_copies(sandbox, &copies, b"same");
        let mut user = user_of(sandbox);
        user.tap_cell("d");
        user.choose_each(&["keep", "confirm"]);
        let is_there = copies.map(|copy| sandbox.path(copy).exists());
        assert_eq!(is_there, [false, false, false, true, false]);
    });
}

#[test]
fn undoing_one_groups_removal_leaves_the_offer_to_free_the_other() {
    Sandbox::run(|sandbox| {
        write_copies(sandbox, &["top/a", "top/b"], b"same");
        write_copies(sandbox, &["top/c", "top/d"], b"other");
        let mut user = user_of(sandbox);
        for group in ["a", "c"] {
            user.tap_cell(group);
            user.choose_each(&["keep", "confirm"]);
        }
        user.assert_says("In the trash: 2 copies, 9 B");
        user.choose("undo");
        user.assert_says("In the trash: 1 copy, 4 B");

        user.choose_each(&["free", "delete"]);
        assert_eq!(sandbox.names("top"), ["a", "c", "d"]);
        assert_eq!(sandbox.names("data/Trash/files"), [""; 0]);
    });
}
