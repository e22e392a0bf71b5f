//! Seeing and changing real folders through the app.

use std::fs::{self, Permissions};
use std::os::unix::fs::{PermissionsExt, symlink};
use std::path::Path;
use std::process::Command;

use serde_json::json;

use crate::support::{Desk, Replay, Scene, erelt, inspect, output};

/// A desk with a folder `top`, and a home of its own for the trash.
struct Office(Desk);

impl Office {
    fn new() -> Self {
        let desk = Desk::new();
        desk.write("top/docs/plan.txt", "plan");
        desk.write("top/docs/big.bin", vec![7; 600_000]);
        desk.write("top/other/plan.txt", "other plan");
        desk.write("top/.secret", vec![1; 40_000]);
        fs::create_dir(desk.path("top/empty")).unwrap();
        Self(desk)
    }

    fn open(&self, flags: &[&str]) -> Replay {
        self.open_through(&["env"], flags)
    }

    /// `wrapper` is a command that runs its further arguments.
    fn open_through(&self, wrapper: &[&str], flags: &[&str]) -> Replay {
        let mut command = Command::new(wrapper[0]);
        command
            .args(&wrapper[1..])
            .args([env!("CARGO_BIN_EXE_erelt"), "replay", &self.0.path("top")])
            .args(flags);
        Replay::of(command.env("XDG_DATA_HOME", self.0.path("data")))
    }

    /// As a user whom permissions bind, which they do not the superuser.
    fn open_unprivileged(&self, flags: &[&str]) -> Replay {
        let dropped = [
            "setpriv",
            "--bounding-set=-dac_override,-dac_read_search",
            "--inh-caps=-all",
        ];
        self.open_through(
            if rustix::process::geteuid().is_root() {
                &dropped
            } else {
                &["env"]
            },
            flags,
        )
    }

    fn text(&self, name: &str) -> Option<String> {
        fs::read_to_string(self.0.path(name)).ok()
    }

    fn set_mode(&self, name: &str, mode: u32) {
        fs::set_permissions(self.0.path(name), Permissions::from_mode(mode)).unwrap();
    }
}

fn act(app: &mut Replay, path: &str, action: &str) -> Scene {
    let [x, y] = app.run("").node(path).tap;
    app.run(&format!("press {x} {y}"));
    app.choose(action)
}

fn carry(app: &mut Replay, path: &str, action: &str, into: &str) -> Scene {
    act(app, path, action);
    app.tap_node(into);
    app.tap_control("put-down")
}

#[test]
fn the_shown_folders_follow_the_disk_and_a_rescan_reaches_the_rest() {
    let office = Office::new();
    office.0.write("top/docs/a/b/c/d/deep.txt", "");
    let mut app = office.open(&[]);
    app.tap_node("other/plan.txt");
    office.0.write("top/empty/new.txt", "new");
    fs::remove_file(office.0.path("top/docs/plan.txt")).unwrap();
    let scene = app.run("");
    assert_eq!(
        (scene.children("empty"), scene.children("docs").len()),
        (vec!["new.txt".to_owned()], 2)
    );
    assert_eq!(scene.selected, [["other", "plan.txt"]]);
    office.0.write("top/docs/a/b/c/d/deep.txt", vec![1; 90_000]);
    assert_eq!(
        app.run("key ctrl+r").node("").weight,
        crate::folders::du("-sxB1", &office.0.path("top")) as f64
    );
}

#[test]
fn up_goes_on_into_the_parent_folder() {
    let office = Office::new();
    assert_eq!(
        Replay::new(&[&office.0.path("top/docs")])
            .tap_node("")
            .children("")
            .len(),
        4
    );
}

#[test]
fn hidden_files_the_largest_files_and_the_free_space_are_at_hand() {
    let office = Office::new();
    let mut app = office.open(&[]);
    let all = app.run("");
    assert!(all.text().contains("B free"));
    let without = app.run("key h");
    assert_eq!(
        without.node("").weight,
        all.node("").weight - all.node(".secret").weight
    );
    assert!(!without.children("").contains(&".secret".to_owned()));
    let largest = app
        .run("key h; key l")
        .items
        .into_iter()
        .filter(|item| item.id == "result");
    assert_eq!(
        largest
            .take(2)
            .map(|item| item.path.join("/"))
            .collect::<Vec<_>>(),
        ["docs/big.bin", ".secret"]
    );
}

#[test]
fn the_latest_comes_first_by_date() {
    let office = Office::new();
    let tomorrow = std::time::SystemTime::now() + std::time::Duration::from_secs(86_400);
    fs::File::open(office.0.path("top/other"))
        .unwrap()
        .set_modified(tomorrow)
        .unwrap();
    assert_eq!(
        office
            .open(&["--view", "list", "--sort", "date"])
            .run("")
            .children("")[0],
        "other"
    );
}

#[test]
fn an_unreadable_folder_is_restricted_and_the_totals_above_it_say_so() {
    let office = Office::new();
    office.set_mode("top/other", 0);
    let scene = office.open_unprivileged(&["--view", "list"]).run("");
    let top = office.open_unprivileged(&["--mode", "size"]).run("");
    office.set_mode("top/other", 0o700);
    assert_eq!(scene.node("other").text(), "other restricted");
    assert!(
        top.node("").text().contains("over")
            && !top.node("docs").text().contains("over")
            && top.has_control("warnings")
    );
}

#[test]
fn growth_since_our_scan_or_ncdus_is_sized_marked_and_listed() {
    let office = Office::new();
    let (top, ours, theirs) = (
        office.0.path("top"),
        office.0.path("then.ron"),
        office.0.path("then.json"),
    );
    output(&mut erelt(["export", &top, "--to", "ron", "-o", &ours]));
    output(Command::new("ncdu").args(["-0", "-o", &theirs, &top]));
    office.0.write("top/other/new.iso", vec![1; 8192 * 50]);
    office
        .0
        .write("top/docs/big.bin", vec![7; 600_000 + 8192 * 25]);
    fs::remove_file(office.0.path("top/.secret")).unwrap();
    for earlier in [ours, theirs] {
        let growth = &inspect(&[&top, "--since", &earlier])["growth"];
        assert_eq!(
            [&growth["gained"], &growth["new"], &growth["gone"]],
            [
                &json!(8192 * 75),
                &json!([["other", "new.iso"]]),
                &json!([[".secret"]])
            ]
        );
        let mut app = office.open(&["--since", &earlier]);
        let scene = app.run("");
        assert_eq!(
            [
                scene.node("other/new.iso").text(),
                scene.node("docs/big.bin").text()
            ],
            ["new.iso new +400 KiB", "big.bin +200 KiB"]
        );
        assert_ne!(
            scene.node("other/new.iso").fill,
            scene.node("docs/big.bin").fill
        );
        app.tap_control("growth");
        assert!(app.tap_control("gone").text().contains(".secret"));
    }
}

#[test]
fn a_folder_is_made_a_file_is_renamed_and_undo_takes_both_back() {
    let office = Office::new();
    let mut app = office.open(&[]);
    assert!(!app.run("key n; type ../outside").has_control("confirm"));
    app.tap_control("clear");
    assert!(
        app.run("type $(new) folder; key enter")
            .children("")
            .contains(&"$(new) folder".to_owned())
    );
    act(&mut app, "docs/plan.txt", "Rename");
    assert_eq!(
        app.run("type  B; key enter").children("docs"),
        ["big.bin", "plan B.txt"]
    );
    app.tap_control("undo");
    assert_eq!(app.run("key ctrl+z").children("").len(), 4);
    assert_eq!(office.text("top/docs/plan.txt").as_deref(), Some("plan"));
}

#[test]
fn several_are_moved_together_and_into_an_empty_folder_too() {
    let office = Office::new();
    let mut app = office.open(&[]);
    act(&mut app, "docs/plan.txt", "Select several");
    assert_eq!(app.tap_node(".secret").selected.len(), 2);
    app.tap_control("actions");
    app.choose("Move to…");
    app.tap_node("empty");
    assert_eq!(
        app.tap_control("put-down").children("empty"),
        [".secret", "plan.txt"]
    );
    assert_eq!(office.text("top/docs/plan.txt"), None);
}

#[test]
fn a_clash_is_asked_about_and_what_is_replaced_can_come_back() {
    let office = Office::new();
    let mut app = office.open(&[]);
    assert!(
        carry(&mut app, "docs/plan.txt", "Copy to", "other")
            .text()
            .contains("“other” already holds “plan.txt”")
    );
    app.run("key enter");
    assert_eq!(
        office.text("top/other/plan.txt").as_deref(),
        Some("other plan")
    );
    app.tap_control("replace");
    assert_eq!(office.text("top/other/plan.txt").as_deref(), Some("plan"));
    app.run("key ctrl+z");
    assert_eq!(
        office.text("top/other/plan.txt").as_deref(),
        Some("other plan")
    );
}

#[test]
fn removal_asks_first_goes_to_the_trash_follows_no_link_and_is_undone() {
    let office = Office::new();
    symlink("../other", office.0.path("top/docs/link")).unwrap();
    let mut app = office.open(&[]);
    assert!(
        act(&mut app, "docs", "Move to the trash")
            .text()
            .contains("“docs”: 3 items in all, 5")
    );
    assert!(office.text("top/docs/plan.txt").is_some());
    app.tap_control("confirm");
    assert_eq!(
        [
            office.text("top/docs/plan.txt"),
            office.text("data/Trash/files/docs/plan.txt")
        ],
        [None, Some("plan".into())]
    );
    assert!(
        office
            .text("data/Trash/info/docs.trashinfo")
            .unwrap()
            .contains("/top/docs\nDeletionDate=")
    );
    assert_eq!(
        office.text("top/other/plan.txt").as_deref(),
        Some("other plan")
    );
    assert_eq!(app.run("key ctrl+z").children("docs").len(), 3);
}

#[test]
fn without_a_trash_deleting_takes_a_second_answer() {
    let office = Office::new();
    office
        .0
        .write("data", "a file where the trash's folder should be");
    let mut app = office.open(&[]);
    act(&mut app, "docs/plan.txt", "Move to the trash");
    assert!(
        app.tap_control("confirm")
            .text()
            .contains("cannot be undone")
    );
    assert!(office.text("top/docs/plan.txt").is_some());
    app.tap_control("delete");
    assert_eq!(office.text("top/docs/plan.txt"), None);
}

#[test]
fn a_denied_permission_loses_nothing() {
    let office = Office::new();
    office.set_mode("top/docs/plan.txt", 0);
    let copied = carry(
        &mut office.open_unprivileged(&[]),
        "docs",
        "Copy to",
        "empty",
    );
    office.set_mode("top/docs/plan.txt", 0o600);
    office.set_mode("top/empty", 0o500);
    let moved = carry(
        &mut office.open_unprivileged(&[]),
        "docs",
        "Move to…",
        "empty",
    );
    assert!(
        [copied, moved]
            .iter()
            .all(|scene| scene.text().contains("Permission") && scene.children("empty").is_empty())
    );
    assert_eq!(office.text("top/docs/plan.txt").as_deref(), Some("plan"));
}

/// A tiny file system is mounted on `empty`, for the app alone. Where the system forbids that, a
/// limit on the size of files makes the same write fail.
#[test]
fn a_full_disk_loses_nothing() {
    let office = Office::new();
    let mount = format!(
        r#"mount -t tmpfs -o size=128k none '{}' && exec "$@""#,
        office.0.path("top/empty")
    );
    let small_disk = ["unshare", "-rm", "sh", "-c", &mount, "sh"];
    let can_mount = Command::new("unshare")
        .args(&small_disk[1..])
        .arg("true")
        .status()
        .is_ok_and(|status| status.success());
    let limit = [
        "sh",
        "-c",
        r#"trap '' XFSZ; ulimit -f 128; exec "$@""#,
        "sh",
    ];
    let (wrapper, action, cause) = if can_mount {
        (&small_disk[..], "Move to…", "No space")
    } else {
        (&limit[..], "Copy to", "too large")
    };
    let scene = carry(
        &mut office.open_through(wrapper, &["--cross-mounts"]),
        "docs",
        action,
        "empty",
    );
    assert!(
        scene.text().contains(cause) && scene.children("empty").is_empty(),
        "{}",
        scene.text()
    );
    assert_eq!(
        fs::read(office.0.path("top/docs/big.bin")).unwrap(),
        vec![7; 600_000]
    );
    assert_eq!(office.text("top/docs/plan.txt").as_deref(), Some("plan"));
}

#[test]
fn an_export_and_a_read_only_folder_offer_no_operations() {
    let office = Office::new();
    let export = office.0.write(
        "scan.json",
        output(Command::new("ncdu").args(["-o-", &office.0.path("top")])),
    );
    for mut app in [office.open(&["--read-only"]), Replay::new(&[&export])] {
        app.tap_node("docs/plan.txt");
        assert!(
            !app.run("key delete; key n; key ctrl+x")
                .has_control("close")
        );
        let details = app.run("key i");
        assert!(
            details.has_control("copy-path")
                && !["trash", "rename", "move"]
                    .iter()
                    .any(|id| details.has_control(id))
        );
    }
    assert!(Path::new(&office.0.path("top/docs/plan.txt")).exists());
}
