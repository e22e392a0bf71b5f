//! The command line's results, messages and exit statuses.

use std::fs::{self, File};

use serde_json::{Value, json};

use crate::support::{Desk, Replay, erelt, inspect, output};

/// The exit status and standard error of a command that prints no result.
fn failure(arguments: &[&str]) -> (Option<i32>, String) {
    let output = erelt(arguments)
        .env_remove("DISPLAY")
        .env_remove("WAYLAND_DISPLAY")
        .output()
        .unwrap();
    assert_eq!(output.stdout, b"");
    (
        output.status.code(),
        String::from_utf8_lossy(&output.stderr).into_owned(),
    )
}

#[test]
fn the_sample_library_has_the_papers_shape() {
    fn count(node: &Value, depth: usize) -> usize {
        if depth == 0 {
            1
        } else {
            node["children"]
                .as_array()
                .unwrap()
                .iter()
                .map(|child| count(child, depth - 1))
                .sum()
        }
    }
    let tree: Value = serde_json::from_str(&output(&mut erelt([
        "export",
        "sample:music",
        "--to",
        "json",
    ])))
    .unwrap();
    assert_eq!(
        [1, 2, 3, 4, 5].map(|depth| count(&tree, depth)),
        [8, 22, 38, 49, 138]
    );
}

#[test]
fn inspect_counts_a_file_a_pipe_and_a_part() {
    let desk = Desk::new();
    let file = desk.write(
        "t.json",
        r#"{"name":"A","children":[{"name":"b","children":[{"name":"c","value":2}]},{"name":"d","size":0.5}]}"#,
    );
    let facts = json!({"name": "A", "format": "json", "nodes": 4, "leaves": 2, "depth": 2, "weight": 2.5, "warnings": []});
    assert_eq!(inspect(&[&file]), facts);
    assert_eq!(
        [
            &inspect(&[&file, "--weight", "leaves"])["weight"],
            &inspect(&[&file, "--focus", "b"])["nodes"]
        ],
        [2, 2]
    );
    let piped = output(erelt(["inspect", "-"]).stdin(File::open(file).unwrap()));
    assert_eq!(
        piped,
        "name: A\nformat: json\nnodes: 4\nleaves: 2\ndepth: 2\nweight: 2.5\nwarnings: 0\n"
    );
}

#[test]
fn failures_name_their_cause_and_place() {
    let desk = Desk::new();
    let (broken, script) = (
        desk.write("t.json", "{\"name\": \"a\",\n\"children\": ]"),
        desk.write("script", "tap 1 2\n\ntap 1 x\n"),
    );
    let cases: [(&[&str], i32, &str); 10] = [
        (&["inspect", &desk.path("gone")], 1, "gone: "),
        (&[&desk.path("gone")], 1, "gone: "),
        (&["inspect", &broken], 1, "t.json: line 2, column"),
        (
            &["replay", "sample:music", "--script", &script],
            1,
            "line 3: `tap` needs a Y in dp, not `x`",
        ),
        (
            &["render", "sample:music", "-o", &desk.path("a.gif")],
            1,
            ".png, .svg or .json",
        ),
        (
            &["render", "sample:music", "-o", &desk.path("no/a.svg")],
            1,
            "a.svg: ",
        ),
        (
            &["inspect", "sample:music", "--focus", "Spanish/Polka"],
            1,
            "`Spanish` holds no `Polka`",
        ),
        (&["inspect", "sample:nothing"], 2, "sample:music"),
        (&["--levels", "0"], 2, "between 1 and 1000"),
        (&["--size", "0x5"], 2, "390x844"),
    ];
    for (arguments, status, cause) in cases {
        let (code, message) = failure(arguments);
        assert!(
            code == Some(status) && message.contains(cause),
            "{arguments:?}: {code:?} {message}"
        );
    }
}

#[cfg(target_os = "linux")]
#[test]
fn without_a_display_the_window_points_to_render() {
    let (code, message) = failure(&["sample:music"]);
    assert!(
        code == Some(1) && message.contains("no display") && message.contains("`erelt render"),
        "{message}"
    );
}

#[test]
fn a_name_cannot_steer_the_terminal() {
    let desk = Desk::new();
    let file = desk.write(
        "t.json",
        r#"{"name":"\u001b[2Jtop","children":[{"name":"a","value":"\u001b[31m"}]}"#,
    );
    let output = erelt(["inspect", &file]).output().unwrap();
    assert!(
        !output.stderr.is_empty()
            && !output.stdout.contains(&0x1b)
            && !output.stderr.contains(&0x1b)
    );
}

#[test]
fn a_bad_setting_is_reported_with_its_line_and_costs_only_itself_and_flags_win() {
    let desk = Desk::new();
    let config = desk.write(
        "settings.ron",
        "(\n    mode: Paper,\n    text_scale: 9.0,\n    colour: Age,\n    branches: 2,\n)",
    );
    let message = failure(&[
        "render",
        "sample:music",
        "--config",
        &config,
        "-o",
        &desk.path("a.json"),
    ])
    .1;
    assert!(
        message.contains("line 3: `text_scale`") && message.contains("line 4: `colour`"),
        "{message}"
    );
    assert_eq!(
        Replay::new(&["sample:music", "--config", &config])
            .run("")
            .children("")
            .len(),
        2
    );
    assert_eq!(
        Replay::new(&["sample:music", "--config", &config, "--branches", "5"])
            .run("")
            .children("")
            .len(),
        5
    );
}

#[test]
fn svg_and_json_need_no_adapter_and_are_the_same_on_every_run() {
    let desk = Desk::new();
    for name in ["a.svg", "a.json"] {
        let render = || {
            output(
                erelt(["render", "sample:music", "--bare", "-o", &desk.path(name)])
                    .env("WGPU_BACKEND", "noop"),
            );
            fs::read_to_string(desk.path(name)).unwrap()
        };
        assert!(render().contains("Japanese") && render() == render());
    }
}

#[test]
fn the_simulated_user_needs_fewer_touches_in_browse_mode_than_in_the_list() {
    let table: Value = serde_json::from_str(&output(&mut erelt([
        "touches",
        "sample:music",
        "--json",
        "--targets",
        "30",
    ])))
    .unwrap();
    let [list, browse] = [0, 1].map(|row| &table["results"][row]);
    assert_eq!(
        (&list["view"], &list["mean"], &browse["mode"]),
        (&json!("list"), &json!(5.0), &json!("browse"))
    );
    assert!(
        browse["ratio"].as_f64().unwrap() <= 0.5 && browse["whole_names"].as_f64().unwrap() >= 0.9
    );
}
