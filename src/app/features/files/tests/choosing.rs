//! What a removal takes is what the user meant, and its question has the true figures.

use std::fs::{self, File};
use std::time::{Duration, SystemTime};

use crate::app::Event;
use crate::app::tests::Tester;
use crate::files::testing::Sandbox;
use crate::source::Source;

fn user_of(sandbox: &Sandbox) -> Tester {
    Tester::of_list(Source::Path(sandbox.path("top")))
}

fn user_by_type(sandbox: &Sandbox) -> Tester {
    let mut user = user_of(sandbox);
    user.choose_each(&["menu", "files", "grouping", "level", "close"]);
    user
}

#[test]
fn selecting_several_by_key_does_not_begin_with_the_folder_that_is_open() {
    Sandbox::run(|sandbox| {
        sandbox.write("top/films/a", "a");
        sandbox.write("top/films/b", "b");
        let mut user = user_of(sandbox);
        user.run("go films; key x");
        user.tap_cell("films/a");
        user.run("key delete");
        user.choose("confirm");
        assert_eq!(sandbox.names("top/films"), ["b"]);
    });
}

#[test]
fn a_question_counts_the_names_of_one_file_once_and_tells_of_those_that_stay() {
    Sandbox::run(|sandbox| {
        let film = sandbox.write("top/a.mp4", [1; 8192]);
        fs::hard_link(film, sandbox.path("top/b.mp4")).unwrap();
        let mut user = user_by_type(sandbox);
        user.show_details("Video");
        user.choose("trash");
        user.assert_says("2 items in all, 8 KiB");
        user.assert_does_not_say("Hard links");

        user.run("key escape; go Video/a.mp4; key shift+delete");
        user.assert_says("Hard links elsewhere keep 8 KiB of that in use");
    });
}

#[test]
fn a_question_names_the_files_that_have_changed_since_a_query_chose_them() {
    Sandbox::run(|sandbox| {
        for name in ["top/deep/er/edited.txt", "top/deep/er/stale.txt"] {
            let file = File::options().write(true).open(sandbox.write(name, "old"));
            let long_ago = SystemTime::UNIX_EPOCH + Duration::from_secs(1000);
            file.unwrap().set_modified(long_ago).unwrap();
        }
        let mut user = user_by_type(sandbox);
        user.send(Event::Find(">1y".to_owned()));
        user.show_details("Text");
        user.choose("ask-delete");
        user.assert_does_not_say("since the scan");

        user.run("key escape");
        sandbox.write("top/deep/er/edited.txt", "new");
        user.show_details("Text");
        user.choose("ask-delete");
        user.assert_says("Changed since the scan, and perhaps not what you meant: “edited.txt”.");
    });
}
