//! These tests check the command line's results, messages and exit statuses.

use std::fs::File;

use serde_json::{Value, json};

use crate::support::{Replay, TempFolder, erelt, inspect, run_checked, run_for_json};

/// The exit status of a command that could not do its work.
const FAILED: i32 = 1;
/// The exit status of a command whose arguments make no sense.
const BAD_USAGE: i32 = 2;

/// How a command ended, and what it wrote to its standard error.
struct Exit {
    status: Option<i32>,
    message: String,
}

/// Runs a command, without a display, that must print no result.
fn run_without_result(arguments: &[&str]) -> Exit {
    let output = erelt(arguments)
        .env_remove("DISPLAY")
        .env_remove("WAYLAND_DISPLAY")
        .output()
        .unwrap();
    assert_eq!(output.stdout, b"");
    Exit {
        status: output.status.code(),
        message: String::from_utf8_lossy(&output.stderr).into_owned(),
    }
}

#[track_caller]
fn assert_fails(arguments: &[&str], expected_status: i32, cause: &str) {
    let Exit { status, message } = run_without_result(arguments);
    assert_eq!(status, Some(expected_status), "{arguments:?}: {message}");
    assert!(message.contains(cause), "{arguments:?}: {message}");
}

/// How many nodes of an exported tree lie so many levels below this one.
fn count_at_depth(node: &Value, depth: usize) -> usize {
    if depth == 0 {
        return 1;
    }
    let children = node["children"].as_array().unwrap();
    children
        .iter()
        .map(|child| count_at_depth(child, depth - 1))
        .sum()
}

#[test]
fn the_sample_library_has_the_papers_shape() {
    let tree = run_for_json(&mut erelt(["export", "sample:music", "--to", "json"]));
    let counts = [1, 2, 3, 4, 5].map(|depth| count_at_depth(&tree, depth));
    assert_eq!(counts, [8, 22, 38, 49, 138]);
}

#[test]
fn inspect_counts_a_file_a_pipe_and_a_part() {
    let folder = TempFolder::new();
    let file = folder.write(
        "t.json",
        r#"{"name":"A","children":[{"name":"b","children":[{"name":"c","value":2}]},{"name":"d","size":0.5}]}"#,
    );

    let facts = json!({
        "name": "A",
        "format": "json",
        "nodes": 4,
        "leaves": 2,
        "depth": 2,
        "weight": 2.5,
        "warnings": [],
    });
    assert_eq!(inspect(&[&file]), facts);
    assert_eq!(inspect(&[&file, "--weight", "leaves"])["weight"], 2);
    assert_eq!(inspect(&[&file, "--focus", "b"])["nodes"], 2);

    let piped = run_checked(erelt(["inspect", "-"]).stdin(File::open(file).unwrap()));
    assert_eq!(
        piped,
        "name: A\nformat: json\nnodes: 4\nleaves: 2\ndepth: 2\nweight: 2.5\nwarnings: 0\n"
    );
}

#[test]
fn failures_name_their_cause_and_place() {
    let folder = TempFolder::new();

    let missing = folder.path("gone");
    assert_fails(&["inspect", &missing], FAILED, "gone: ");
    assert_fails(&[&missing], FAILED, "gone: ");

    let broken = folder.write("t.json", "{\"name\": \"a\",\n\"children\": ]");
    assert_fails(&["inspect", &broken], FAILED, "t.json: line 2, column");

    let script = folder.write("script", "tap 1 2\n\ntap 1 x\n");
    let replay = ["replay", "sample:music", "--script", &script];
    assert_fails(&replay, FAILED, "line 3: `tap` needs a Y in dp, not `x`");

    let as_gif = ["render", "sample:music", "-o", &folder.path("a.gif")];
    assert_fails(&as_gif, FAILED, ".png, .svg or .json");

    let into_nowhere = ["render", "sample:music", "-o", &folder.path("no/a.svg")];
    assert_fails(&into_nowhere, FAILED, "a.svg: ");

    let wrong_focus = ["inspect", "sample:music", "--focus", "Spanish/Polka"];
    assert_fails(&wrong_focus, FAILED, "`Spanish` holds no `Polka`");

    assert_fails(&["inspect", "sample:nothing"], BAD_USAGE, "sample:music");
    assert_fails(&["--levels", "0"], BAD_USAGE, "between 1 and 1000");
    assert_fails(&["--size", "0x5"], BAD_USAGE, "390x844");
}

#[cfg(target_os = "linux")]
#[test]
fn without_a_display_the_window_points_to_render() {
    let Exit { status, message } = run_without_result(&["sample:music"]);
    assert_eq!(status, Some(FAILED), "{message}");
    assert!(message.contains("no display"), "{message}");
    assert!(message.contains("`erelt render"), "{message}");
}

#[test]
fn a_name_cannot_steer_the_terminal() {
    const ESCAPE: u8 = 0x1b;
    let folder = TempFolder::new();
    let file = folder.write(
        "t.json",
        r#"{"name":"\u001b[2Jtop","children":[{"name":"a","value":"\u001b[31m"}]}"#,
    );

    let output = erelt(["inspect", &file]).output().unwrap();
    assert!(!output.stderr.is_empty());
    assert!(!output.stdout.contains(&ESCAPE));
    assert!(!output.stderr.contains(&ESCAPE));
}

#[test]
fn a_bad_setting_is_reported_with_its_line_and_costs_only_itself_and_flags_win() {
    let folder = TempFolder::new();
    let config = folder.write(
        "settings.ron",
        "(\n    mode: Paper,\n    text_scale: 9.0,\n    colour: Age,\n    branches: 2,\n)",
    );

    let target = folder.path("a.json");
    let render = ["render", "sample:music", "--config", &config, "-o", &target];
    let message = run_without_result(&render).message;
    assert!(message.contains("line 3: `text_scale`"), "{message}");
    assert!(message.contains("line 4: `colour`"), "{message}");

    let by_file = Replay::new(&["sample:music", "--config", &config]).scene();
    assert_eq!(by_file.children("").len(), 2);

    let by_flag = Replay::new(&["sample:music", "--config", &config, "--branches", "5"]).scene();
    assert_eq!(by_flag.children("").len(), 5);
}

#[test]
fn svg_and_json_need_no_adapter_and_are_the_same_on_every_run() {
    let folder = TempFolder::new();
    for name in ["a.svg", "a.json"] {
        let render = || {
            let mut command = erelt(["render", "sample:music", "--bare", "-o", &folder.path(name)]);
            run_checked(command.env("WGPU_BACKEND", "noop"));
            folder.text(name).unwrap()
        };
        assert!(render().contains("Japanese"));
        assert!(render() == render(), "{name} differs between runs");
    }
}

#[test]
fn the_simulated_user_needs_fewer_touches_in_browse_mode_than_in_the_list() {
    let mut command = erelt(["touches", "sample:music", "--json", "--targets", "30"]);
    let table = run_for_json(&mut command);

    let list = &table["results"][0];
    assert_eq!(list["view"], "list");
    assert_eq!(list["mean"], json!(5.0));

    let browse = &table["results"][1];
    assert_eq!(browse["mode"], "browse");
    assert!(browse["ratio"].as_f64().unwrap() <= 0.5);
    assert!(browse["whole_names"].as_f64().unwrap() >= 0.9);
}

#[cfg(target_os = "linux")]
#[test]
fn a_picture_is_drawn_in_silence_without_a_display_or_a_session() {
    let folder = TempFolder::new();
    for backend in ["vulkan", "gl"] {
        let mut render = erelt(["render", "sample:music", "-o", &folder.path("a.png")]);
        for variable in ["DISPLAY", "WAYLAND_DISPLAY", "XDG_RUNTIME_DIR"] {
            render.env_remove(variable);
        }
        let output = render.env("WGPU_BACKEND", backend).output().unwrap();
        assert!(output.status.success());
        assert_eq!(String::from_utf8_lossy(&output.stderr), "", "{backend}");
    }
}

#[cfg(unix)]
#[test]
fn a_tilde_that_no_shell_has_seen_is_the_home_folder_in_every_flag() {
    let home = TempFolder::new();
    home.write("top/docs/old/plan.txt", "plan");
    home.write("top/docs/old/cache/junk", "junk");
    let line =
        "export ~/top --focus ~/top/docs --exclude ~/top/docs/old/cache --to csv -o ~/out.csv";
    run_checked(erelt(line.split(' ')).env("HOME", home.path("")));

    let table = home.text("out.csv").unwrap();
    assert!(
        table.contains("plan.txt") && !table.contains("junk"),
        "{table}"
    );
    let old = inspect(&[&home.path("top"), "--focus", r"docs\old"]);
    assert_eq!(old["name"], "old");
}

#[test]
fn a_file_that_cannot_be_made_fails_in_the_systems_own_words() {
    let folder = TempFolder::new();
    let path = folder.path("missing/picture.svg");
    let reason = File::create(&path).unwrap_err().to_string();
    let (reason, _) = reason.split_once(['.', '(']).unwrap();

    let output = erelt(["render", "sample:music", "-o", &path]).output();
    let message = String::from_utf8(output.unwrap().stderr).unwrap();
    assert!(message.trim().ends_with(reason.trim()), "{message}");
}
