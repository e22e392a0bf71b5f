//! These tests check how the command line and the window let the user see and change how a file
//! was read.

use std::io::Write;
use std::process::Stdio;

use crate::support::{Replay, TempFolder, erelt, inspect, run_for_json};

const JOBS: &str = "Area,Job,State,Hours\nRoof,Tiles,late,9\nRoof,Gutter,done,4\nYard,Gate,done,7\nYard,Pond,late,2\n";

#[test]
fn the_columns_sheet_regroups_a_table() {
    let folder = TempFolder::new();
    let file = folder.write("t.csv", "team,name,pay\nA,Ann,5\nA,Bo,6\nB,Cy,7\nB,Di,1\n");
    let mut app = Replay::new(&[&file]);
    let sheet = app.tap_control("columns");
    sheet.assert_says("levels from team, name");

    app.choose("1. team");
    let regrouped = app.tap_control("close");
    assert_eq!(regrouped.children(""), ["Ann", "Bo", "Cy", "Di"]);
}

#[test]
fn the_columns_sheet_links_rows_and_renames_them() {
    let folder = TempFolder::new();
    let file = folder.write("t.csv", "en,fr,in\nSea,Mer,\nBay,Baie,Sea\n");
    let mut app = Replay::new(&[&file]);
    app.tap_control("columns");

    app.run("choose parent 2")
        .assert_says("ids from en, parents from in");
    app.run("choose name 1");
    assert_eq!(app.tap_control("close").children(""), ["Baie"]);
}

#[test]
fn the_columns_sheet_says_what_a_blank_means() {
    let folder = TempFolder::new();
    let file = folder.write("t.csv", "Room,Thing\nHall,Lamp\n,Rug\nDen,Desk\n");
    let mut app = Replay::new(&[&file]);
    app.tap_control("columns")
        .assert_says("a blank repeats the name above it");

    app.choose("Is skipped");
    assert_eq!(
        app.tap_control("close").children(""),
        ["Den", "Hall", "Rug"]
    );
}

#[test]
fn doubt_is_spoken_in_the_window_with_a_way_to_settle_it() {
    let folder = TempFolder::new();
    let file = folder.write("t.txt", "12 apples\n30 pears\n");
    let mut app = Replay::new(&[&file]);
    app.scene().assert_says("Misread?");
    app.tap_control("warnings").assert_says("--format");

    app.choose("Sizes and paths");
    let settled = app.run("key escape");
    assert_eq!(settled.children(""), ["apples", "pears"]);
    assert!(!settled.text().contains("Misread?"));

    app.tap_control("read-as");
    app.choose("Outline");
    assert_eq!(
        app.run("key escape").children(""),
        ["12 apples", "30 pears"]
    );
}

#[test]
fn a_column_can_be_both_a_level_and_the_colour() {
    let folder = TempFolder::new();
    let file = folder.write("t.csv", JOBS);
    for levels in ["Area,State,Job", "Area,Job,State", "State,Job"] {
        let scene = Replay::new(&[&file, "--path", levels, "--color", "State"]).scene();
        let legend = scene.text();
        assert!(
            legend.contains("late") && !legend.contains("Other"),
            "{levels}: {legend}"
        );
    }
}

#[test]
fn the_flags_name_the_columns_that_link_rows() {
    let folder = TempFolder::new();
    let file = folder.write("t.csv", "a,b,c\n1,,Sea\n2,1,Bay\n");
    let flags = ["--id", "a", "--parent", "b", "--name", "c"];
    let tree = run_for_json(erelt(["export", &file, "--to", "json"]).args(flags));
    assert_eq!(tree["children"][0]["name"], "Bay");
    assert_eq!(inspect(&[&file, "--path", "c"])["depth"], 1);
}

#[test]
fn every_command_ends_quietly_when_the_reader_of_its_output_leaves() {
    let folder = TempFolder::new();
    let lines: String = (0..5000)
        .map(|number| format!("./{}/{number}\n", number % 9))
        .collect();
    let file = folder.write("t.txt", lines);
    let trials: String = (0..400)
        .map(|row| format!("p{},v{},{},{row},2\n", row % 2, row / 2 % 2, row / 4))
        .collect();
    let study = folder.write(
        "s.csv",
        format!("participant,view,task,touches,seconds\n{trials}"),
    );

    let mut commands = vec![
        vec!["--help"],
        vec!["--generate", "man"],
        vec!["inspect", &file],
        vec!["replay", &file],
        vec!["touches", "sample:menu", "--view", "list"],
        vec!["study", "report", &study],
        vec!["study", "report", &study, "--csv"],
        vec!["study", "report", &study, "--json"],
    ];
    commands
        .extend(["json", "csv", "ron", "ncdu"].map(|format| vec!["export", &file, "--to", format]));
    for arguments in commands {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let mut command = erelt(&arguments);
        let mut child = command
            .stdin(Stdio::piped())
            .stdout(writer)
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        // Only `replay` waits for this.
        _ = child.stdin.take().unwrap().write_all(b"scene\n");

        let output = child.wait_with_output().unwrap();
        assert_eq!(String::from_utf8_lossy(&output.stderr), "", "{arguments:?}");
        assert!(output.status.success(), "{arguments:?}");
    }
}

#[test]
fn a_study_table_says_which_code_page_it_was_read_in() {
    let folder = TempFolder::new();
    let table = b"participant,view,task,touches,seconds\na,list,Caf\xe9,3,4\na,erelt,Caf\xe9,2,3\n";
    let file = folder.write("s.csv", table);
    let message = |flags: &[&str]| {
        let output = erelt(["study", "report", &file])
            .args(flags)
            .output()
            .unwrap();
        String::from_utf8(output.stderr).unwrap()
    };
    assert!(message(&[]).contains("--encoding"));
    assert_eq!(message(&["--encoding", "latin1"]), "");
}
