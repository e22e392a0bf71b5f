//! What the user sees and must do when files are taken away, on real mounts.

use std::fs;
use std::time::Duration;

use accesskit::{ActionRequest, Affine, TreeId};

use crate::app::Dialect;
use crate::app::features::files::Command;
use crate::app::tests::Tester;
use crate::app::{Change, Event, TextScale};
use crate::files::testing::Sandbox;
use crate::files::{Operation, Placement, Question, Route};
use crate::geometry::vec2;
use crate::scene::Subject;
use crate::source::Source;
use crate::tree::Branch;

/// Looks at the sandbox's folder `top` as a list.
fn user_of(sandbox: &Sandbox) -> Tester {
    Tester::of_list(Source::Path(sandbox.folder("top")))
}

impl Tester {
    /// Selects a child of the top folder, and puts the keyboard on it. A tap would enter a folder.
    fn select(&mut self, name: &str) {
        self.run("scene");
        let node = self.node(name).expect(name);
        let workspace = &mut self.app().workspace;
        workspace.selection_mut().choose(node);
        workspace.set_cursor(Some(Subject::Branch(Branch::Node(node))));
    }
}

#[test]
fn the_button_that_destroys_is_never_where_the_one_before_it_was() {
    Sandbox::run(|sandbox| {
        sandbox.write("data", "a file in the trash's way");
        for size in ["390x844", "320x568", "844x390", "1100x800"] {
            for scale in [1.0, 1.4, 2.0] {
                for (opening, first) in [("key delete", "confirm"), ("key i", "ask-delete")] {
                    sandbox.write("top/thesis", "thesis");
                    let mut user = user_of(sandbox);
                    user.send(Event::Change(Change::TextScale(TextScale::nearest(scale))));
                    user.run(&format!("resize {size}"));
                    user.select("thesis");
                    user.run(opening);
                    let mut before = user.choose(first);
                    // A question that is asked again moves its button as well.
                    for edit in ["edited", "edited again"] {
                        let overlap = user.place_of("delete").intersection(before);
                        assert!(
                            overlap.is_empty() || overlap.height() < 0.6,
                            "{size} at {scale} after {first}"
                        );
                        sandbox.write("top/thesis", edit);
                        before = user.choose("delete");
                        user.assert_says("It has changed since you were asked");
                    }
                    user.choose("delete");
                    assert_eq!(sandbox.text("top/thesis"), None);
                }
            }
        }
    });
}

#[test]
fn it_ignores_touches_and_screen_readers_for_a_moment_and_a_press_that_began_then() {
    Sandbox::run(|sandbox| {
        sandbox.write("top/thesis", "thesis");
        let mut user = user_of(sandbox);
        user.select("thesis");
        user.run("key shift+delete");
        let button = user.control("delete").unwrap();
        user.headless.tap(button.tap);
        user.headless.tap(vec2(5.0, 5.0));
        let tree = user.app().accessible(Dialect::Full, Affine::IDENTITY);
        let (target_node, _) = *tree
            .nodes
            .iter()
            .find(|(_, node)| node.label() == Some("Delete for good"))
            .unwrap();
        let click = ActionRequest {
            action: accesskit::Action::Click,
            target_tree: TreeId::ROOT,
            target_node,
            data: None,
        };
        user.send(Event::Assist(Some(click.clone())));
        user.run(&format!(
            "down {} {}; wait 2000; up",
            button.tap.x, button.tap.y
        ));
        assert!(sandbox.text("top/thesis").is_some());

        assert_ne!(user.control("delete").unwrap().fill, button.fill);
        user.send(Event::Assist(Some(click)));
        assert_eq!(sandbox.text("top/thesis"), None);
    });
}

#[test]
fn it_pauses_again_when_a_sheet_over_it_goes() {
    Sandbox::run(|sandbox| {
        sandbox.write("top/thesis", "thesis");
        let mut user = user_of(sandbox);
        user.select("thesis");
        user.run("key shift+delete; scene; key ?; scene; key escape");
        let button = user.control("delete").unwrap();
        user.headless.tap(button.tap);
        assert!(sandbox.text("top/thesis").is_some());
    });
}

#[test]
fn neither_enter_nor_a_held_key_chooses_it_but_a_fresh_press_of_space_does() {
    Sandbox::run(|sandbox| {
        sandbox.write("top/thesis", "thesis");
        let mut user = user_of(sandbox);
        user.select("thesis");
        user.run("key shift+delete; scene; key enter; key space; key tab; key enter");
        user.assert_says("Press the space bar");
        for key in ["enter", "space", "shift+delete"] {
            user.send(Event::HeldKey(key.parse().unwrap()));
            user.headless.wait(Duration::from_secs(1));
        }
        assert!(sandbox.text("top/thesis").is_some());
        user.run("key space");
        assert_eq!(sandbox.text("top/thesis"), None);
    });
}

#[test]
fn a_held_undo_takes_back_one_operation() {
    Sandbox::run(|sandbox| {
        let mut user = user_of(sandbox);
        user.run("key n; type one; key enter; key n; type two; key enter; key ctrl+z");
        user.send(Event::HeldKey("ctrl+z".parse().unwrap()));
        assert_eq!(sandbox.names("top"), ["one"]);
    });
}

#[test]
fn a_question_counts_what_is_on_the_disk_now_and_names_the_mount_that_it_leaves() {
    Sandbox::run(|sandbox| {
        sandbox.write("top/old/a/b/c/small", "text");
        let mut user = user_of(sandbox);
        user.select("old");
        sandbox.write("top/old/a/b/c/large", vec![1; 20 << 20]);
        sandbox.disk("top/old/a/backup", "1m");
        sandbox.write("top/old/a/backup/photo", "photo");
        user.run("key delete");
        user.assert_says("It cannot go to the trash | Close | “old/a/backup”: a disk or a folder is mounted there");
        user.choose("ask-delete");
        user.assert_says("“old”: 2 items in all, 20 MiB.");
        user.choose("delete");
        user.assert_says("Done, but for the mounts | Close | Partly deleted: “old”. | Gone for good: 2 of 2 items");
        assert_eq!(sandbox.text("top/old/a/backup/photo").unwrap(), "photo");
    });
}

#[test]
fn the_trash_shows_its_size_and_things_are_restored_deleted_and_emptied_from_it() {
    Sandbox::run(|sandbox| {
        sandbox.disk("", "16m");
        let names = ["large", "medium", "small"];
        for (name, mebibytes) in names.into_iter().zip([3, 2, 1]) {
            sandbox.write(format!("top/{name}"), vec![1; mebibytes << 20]);
        }
        let mut user = user_of(sandbox);
        for name in names {
            user.select(name);
            user.run("key delete");
            user.choose("confirm");
            user.assert_says("1 item in the trash. Space comes back when it is emptied");
        }
        user.choose("menu");
        user.choose("files");
        user.assert_says("The trash, 6 MiB");
        user.choose("show-trash");
        user.run("key tab; key tab; key tab; key enter");
        for id in ["trashed", "restore", "trashed", "ask-delete"] {
            user.choose(id);
        }
        user.assert_says("“medium”: 1 item in all, 2 MiB.");
        user.choose("delete");
        user.assert_says("1 item, 1 MiB.");
        for id in ["empty-trash", "decline", "empty-trash", "delete"] {
            user.choose(id);
        }
        user.assert_says("The trash is empty.");
        assert_eq!(
            (
                sandbox.names("top"),
                sandbox.names("data/Trash/files").len()
            ),
            (vec!["large".to_owned()], 0)
        );
    });
}

#[test]
fn every_item_of_a_full_trash_can_be_reached_and_one_without_a_note_is_restored_into_the_shown_folder()
 {
    Sandbox::run(|sandbox| {
        for number in 100..301 {
            sandbox.write(format!("data/Trash/files/{number}"), "text");
            let note = format!("[Trash Info]\nPath={number}\nDeletionDate=2020-01-01T00:00:00\n");
            sandbox.write(format!("data/Trash/info/{number}.trashinfo"), note);
        }
        // Without a date it comes last.
        fs::remove_file(sandbox.path("data/Trash/info/300.trashinfo")).unwrap();
        let mut user = user_of(sandbox);
        for id in ["menu", "files", "show-trash"] {
            user.choose(id);
        }
        for _ in 0..2 {
            user.run("wheel 100 300 200");
            user.choose("trash-after");
        }
        user.choose("trashed");
        user.assert_says("The note of where it came from is lost");
        user.choose("restore");
        assert_eq!(sandbox.names("top"), ["300"]);
    });
}

#[test]
fn an_unfinished_copy_anywhere_below_is_offered_for_clearing() {
    Sandbox::run(|sandbox| {
        sandbox.write("top/a/b/.erelt-copying-Ab12Cd/copy", vec![1; 5 << 20]);
        let mut user = user_of(sandbox);
        for id in ["menu", "files", "clear-leftovers", "delete"] {
            user.choose(id);
        }
        assert!(sandbox.names("top/a/b").is_empty());
    });
}

#[test]
fn an_undo_that_cannot_work_says_so_and_the_next_one_goes_on() {
    Sandbox::run(|sandbox| {
        sandbox.write("top/first", "first");
        sandbox.write("top/second", "second");
        let mut user = user_of(sandbox);
        for name in ["first", "second"] {
            user.select(name);
            user.run("key delete");
            user.choose("confirm");
        }
        fs::remove_file(sandbox.path("data/Trash/files/second")).unwrap();
        user.run("key ctrl+z");
        user.assert_says("“second”: it is no longer in the trash. | It is skipped");
        user.run("key escape; key ctrl+z");
        assert_eq!(sandbox.names("top"), ["first"]);
    });
}

#[test]
fn a_file_that_took_the_name_of_the_chosen_one_is_asked_about_before_a_move_and_is_not_renamed() {
    Sandbox::run(|sandbox| {
        sandbox.folder("top/to");
        let swap =
            || fs::rename(sandbox.write("other", "other"), sandbox.path("top/file")).unwrap();
        sandbox.write("top/file", "chosen");
        let mut user = user_of(sandbox);
        user.select("file");
        user.run("key i");
        user.choose("rename");
        swap();
        user.run("type d; key enter");
        user.assert_says("“file”: another file has taken its place.");

        user.run("key escape");
        user.select("file");
        user.run("key ctrl+x");
        swap();
        user.select("to");
        user.run("key ctrl+v");
        user.assert_says("Move or copy? | Close | “file”: another file has taken its place.");
        assert!(sandbox.names("top/to").is_empty());
        user.choose("move");
        assert_eq!(sandbox.names("top/to"), ["file"]);
    });
}

#[test]
fn nothing_is_put_into_the_bare_mount_point_of_a_stick_that_has_left() {
    Sandbox::run(|sandbox| {
        sandbox.write("top/photo", "photo");
        let stick = sandbox.disk("top/stick", "1m");
        let mut user = user_of(sandbox);
        user.select("photo");
        user.run("key ctrl+x");
        rustix::mount::unmount(&stick, rustix::mount::UnmountFlags::empty()).unwrap();
        user.run("key ctrl+r");
        user.select("stick");
        user.run("key ctrl+v");
        user.assert_says("the disk that it was to go to is no longer there");
        assert!(sandbox.names("top/stick").is_empty());
    });
}

#[test]
fn a_question_lists_several_things_and_describes_the_two_of_a_clash() {
    Sandbox::run(|sandbox| {
        let paths =
            ["top/a/file", "top/b/file", "top/b/deep/file"].map(|name| sandbox.write(name, name));
        let mut user = user_of(sandbox);
        let mut start = |action: Command| {
            user.app().outbox.perform(action.into());
            user.run("scene");
            user.text()
        };
        assert!(
            start(Command::Ask(Question::Delete(paths.to_vec())))
                .contains("/top: | • a/file | • b/file | • b/deep/file")
        );
        let renaming = |from: &str, to: &str| {
            Command::Run(Operation::place(
                Placement::Move,
                vec![Route::new(sandbox.path(from), sandbox.path(to))],
            ))
        };
        let clash = start(renaming("top/a/file", "top/b"));
        assert!(
            clash.contains("The old: a folder of 2 items")
                && clash.contains("The new: a file of 10 B, from "),
            "{clash}"
        );
        assert!(!start(renaming("top/a/file", "top/a")).contains("Replace"));
    });
}

#[test]
fn a_name_that_runs_leftwards_does_not_turn_its_question_round() {
    Sandbox::run(|sandbox| {
        sandbox.write("top/تقرير", "text");
        let mut user = user_of(sandbox);
        user.select("تقرير");
        user.run("key delete");
        user.assert_says("\u{200e}“تقرير”\u{200e}: 1 item");
    });
}

#[test]
fn what_is_carried_is_still_known_after_another_file_was_about_to_be_renamed() {
    Sandbox::run(|sandbox| {
        sandbox.folder("top/to");
        sandbox.write("top/file", "chosen");
        sandbox.write("top/second", "second");
        let mut user = user_of(sandbox);
        user.select("file");
        user.run("key ctrl+x");
        user.select("second");
        user.run("key i");
        user.choose("rename");
        user.run("key escape");

        fs::rename(sandbox.write("other", "other"), sandbox.path("top/file")).unwrap();
        user.select("to");
        user.run("key ctrl+v");
        user.assert_says("“file”: another file has taken its place.");
        assert!(sandbox.names("top/to").is_empty());
    });
}
