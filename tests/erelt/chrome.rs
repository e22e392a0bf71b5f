//! The bars, search, the sheets and the menu.

use crate::support::{Desk, Item, Replay};

#[test]
fn every_step_of_the_breadcrumb_can_be_reached() {
    let desk = Desk::new();
    let path: Vec<String> = (1..=12).map(|level| format!("level {level}")).collect();
    let file = desk.write(
        "deep.txt",
        format!("top/{}/leaf\ntop/other\n", path.join("/")),
    );
    let mut app = Replay::new(&[&file, "--focus", &path.join("/")]);
    assert_eq!(app.choose("level 11").focus, path[..11]);
    app.tap_control("ancestors");
    assert_eq!(app.choose("level 2").focus, path[..2]);
    assert!(app.choose("top").focus.is_empty());
}

#[test]
fn every_control_is_48_dp_and_on_screen_at_every_size() {
    for size in ["320x568", "390x844", "844x390", "568x320", "1280x800"] {
        let mut app = Replay::new(&["sample:music", "--size", size, "--focus", "Spanish/Rock"]);
        let bars = app.run("");
        for scene in [
            bars.clone(),
            app.run("key i"),
            app.run("key escape; key ctrl+,"),
        ] {
            let is_cropped =
                |item: &&Item| item.polygon.iter().any(|corner| corner[1] == scene.size[1]);
            for control in scene
                .items
                .iter()
                .filter(|item| item.kind == "control")
                .filter(|item| scene == bars || !is_cropped(item))
            {
                assert!(
                    control.extent(0).min(control.extent(1)) >= 47.99,
                    "{size}: {control:?}"
                );
                assert!(
                    (0..2).all(|axis| (0.0..=scene.size[axis]).contains(&control.tap[axis])),
                    "{size}: {control:?}"
                );
            }
        }
    }
}

#[test]
fn search_shows_paths_and_flies_to_the_choice() {
    let mut app = Replay::new(&["sample:music"]);
    let results = app.run("key /; type NUIT carree");
    assert!(
        results
            .control("result")
            .text()
            .starts_with("Nuit Carrée French › Electro"),
        "{}",
        results.text()
    );
    let there = app.tap_control("result");
    assert_eq!(there.selected, [["French", "Electro", "Nuit Carrée"]]);
    assert!(!there.has_control("field") && there.node("French/Electro/Nuit Carrée").level == 1);
}

#[test]
fn the_field_edits_and_pastes_and_its_letters_are_not_shortcuts() {
    let mut app = Replay::new(&["sample:music", "--focus", "Hindi"]);
    let scene = app.run("key ctrl+c; key /; key v; key x; key backspace; key left; key ctrl+v");
    assert_eq!(
        (scene.control("field").text(), scene.view),
        ("Hindiv".to_owned(), "erelt".to_owned())
    );
}

#[test]
fn a_search_filters_the_tree_until_the_filter_is_tapped_away() {
    let mut app = Replay::new(&["sample:music"]);
    app.run("key /; type flamenco");
    assert_eq!(app.tap_control("filter").children(""), ["Spanish"]);
    app.run("key /; type hindi");
    assert_eq!(
        app.run("key enter").selected,
        [["Hindi"]],
        "a result outside the filter lifts it"
    );
    app.run("key /; type flamenco");
    app.tap_control("filter");
    assert_eq!(app.tap_control("unfilter").children("").len(), 8);
}

#[test]
fn a_long_press_shows_everything_about_a_node_and_only_web_links_open() {
    let desk = Desk::new();
    let name = "An uncommonly long name that no cell on a phone could ever hold in one piece";
    let node = |name: &str, url: &str| {
        format!(r#"{{"name":"{name}","value":1234,"owner":"Ops","url":"{url}"}}"#)
    };
    let nodes = [
        node(name, "https://example.org/a"),
        node("Local", "file:///a"),
        node("Script", "javascript://a"),
    ];
    let mut app = Replay::new(&[&desk.write(
        "t.json",
        format!(r#"{{"name":"T","children":[{}]}}"#, nodes.join(",")),
    )]);
    let scene = app.run("");
    let mut press = |path| {
        app.run(&format!(
            "key escape; press {} {}",
            scene.node(path).tap[0],
            scene.node(path).tap[1]
        ))
    };
    let sheet = press(name);
    assert!(
        [name, "1,234", "owner Ops"]
            .iter()
            .all(|fact| sheet.text().contains(fact)),
        "{}",
        sheet.text()
    );
    assert_eq!(
        [sheet, press("Local"), press("Script")].map(|sheet| sheet.has_control("open-link")),
        [true, false, false]
    );
}

#[test]
fn a_bookmark_leads_back_to_its_place() {
    let mut app = Replay::new(&["sample:music"]);
    app.tap_node("Spanish/Rock");
    app.tap_control("menu");
    app.tap_control("bookmark");
    app.run("key home");
    app.tap_control("menu");
    app.tap_control("bookmarks");
    assert_eq!(app.choose("Rock").focus, ["Spanish", "Rock"]);
}

#[test]
fn every_setting_changes_the_tree_behind_the_sheet() {
    let desk = Desk::new();
    let file = desk.write("t.csv", "path,bytes\nb/x.png,1\nb/y.rs,2\na/z.mp3,30\n");
    let mut app = Replay::new(&[&file]);
    let mut before = app.run("");
    for choice in [
        "Source",
        "Sizes",
        "Count",
        "Dark",
        "Colour-blind",
        "Type",
        "150%",
        "Bottom right",
        "Square",
    ] {
        app.run("key ctrl+,");
        app.choose(choice);
        let after = app.tap_control("close");
        assert_ne!(
            after.node("a"),
            std::mem::replace(&mut before, after.clone()).node("a"),
            "{choice}"
        );
    }
    app.run("key ctrl+,");
    app.choose("Reduced");
    assert!(!app.now("key escape").has_control("close"));
}

#[test]
fn the_keyboard_reaches_the_controls_and_the_end_of_a_sheet() {
    let mut app = Replay::new(&["sample:music"]);
    assert!(app.run("key shift+tab").control("menu").cursor);
    assert!(
        app.run("key enter; key down; key enter")
            .has_control("sample")
    );
    assert_eq!(
        app.run("key escape; key escape; key ctrl+,; key up; key up")
            .find("cursor", |item| item.cursor)
            .text(),
        "Free"
    );
}

#[test]
fn the_columns_sheet_regroups_a_table() {
    let desk = Desk::new();
    let mut app =
        Replay::new(&[&desk.write("t.csv", "team,name,pay\nA,Ann,5\nA,Bo,6\nB,Cy,7\nB,Di,1\n")]);
    assert!(
        app.tap_control("columns")
            .text()
            .contains("levels from team, name")
    );
    app.choose("1. team");
    assert_eq!(
        app.tap_control("close").children(""),
        ["Ann", "Bo", "Cy", "Di"]
    );
}

#[test]
fn warnings_and_empty_trees_are_put_in_words() {
    let desk = Desk::new();
    assert!(
        Replay::new(&[&desk.path("")])
            .run("")
            .text()
            .contains("This folder is empty.")
    );
    let mut app = Replay::new(&[&desk.write("t.csv", "id,parent\na,\nb,a\nc,gone\n")]);
    assert!(
        app.tap_control("warnings")
            .text()
            .contains("row 4: its parent `gone` is missing")
    );
}
