//! These tests use what surrounds the tree: the bars, search, the sheets and the menu.

use crate::support::{Item, Replay, Scene, TempFolder};

/// The least width and height of a control: 48 dp, less a rounding error.
const SMALLEST_TOUCH_TARGET: f32 = 47.99;

fn controls(scene: &Scene) -> impl Iterator<Item = &Item> {
    scene.items.iter().filter(|item| item.kind == "control")
}

#[track_caller]
fn assert_is_touchable(control: &Item, scene: &Scene) {
    let [width, height] = scene.size;
    let shorter_side = control.width().min(control.height());
    assert!(
        shorter_side >= SMALLEST_TOUCH_TARGET,
        "{width}x{height}: {control:?}"
    );

    let [x, y] = control.tap;
    let is_on_screen = (0.0..=width).contains(&x) && (0.0..=height).contains(&y);
    assert!(is_on_screen, "{width}x{height}: {control:?}");
}

#[test]
fn every_step_of_the_breadcrumb_can_be_reached() {
    let levels: Vec<String> = (1..=12).map(|level| format!("level {level}")).collect();
    let deepest = levels.join("/");
    let folder = TempFolder::new();
    let file = folder.write("deep.txt", format!("top/{deepest}/leaf\ntop/other\n"));

    let mut app = Replay::new(&[&file, "--focus", &deepest]);
    assert_eq!(app.choose("level 11").focus, levels[..11]);
    app.tap_control("ancestors");
    assert_eq!(app.choose("level 2").focus, levels[..2]);
    assert!(app.choose("top").focus.is_empty());
}

#[test]
fn every_control_is_48_dp_and_on_screen_at_every_size() {
    for size in ["320x568", "390x844", "844x390", "568x320", "1280x800"] {
        let mut app = Replay::new(&["sample:music", "--size", size, "--focus", "Spanish/Rock"]);
        let bars = app.scene();
        for control in controls(&bars) {
            assert_is_touchable(control, &bars);
        }

        for keys in ["key i", "key escape; key ctrl+,"] {
            let sheet = app.run(keys);
            let [_, bottom] = sheet.size;
            for control in controls(&sheet) {
                // A sheet scrolls, so the screen's edge may cut through its last row.
                let is_cropped = control.polygon.iter().any(|&[_, y]| y == bottom);
                if !is_cropped {
                    assert_is_touchable(control, &sheet);
                }
            }
        }
    }
}

#[test]
fn search_shows_paths_and_flies_to_the_choice() {
    let mut app = Replay::new(&["sample:music"]);
    let results = app.run("key /; type NUIT carree");
    let best = results.control("result").text();
    assert!(
        best.starts_with("Nuit Carrée French › Electro"),
        "{}",
        results.text()
    );

    let there = app.tap_control("result");
    assert_eq!(there.selected, [["French", "Electro", "Nuit Carrée"]]);
    assert!(!there.has_control("field"));
    assert_eq!(there.node("French/Electro/Nuit Carrée").level, 1);
}

#[test]
fn the_field_edits_and_pastes_and_its_letters_are_not_shortcuts() {
    let mut app = Replay::new(&["sample:music", "--focus", "Hindi"]);
    let scene = app.run("key ctrl+c; key /; key v; key x; key backspace; key left; key ctrl+v");
    assert_eq!(scene.control("field").text(), "Hindiv");
    assert_eq!(scene.view, "erelt");
}

#[test]
fn a_search_filters_the_tree_until_the_filter_is_tapped_away() {
    let mut app = Replay::new(&["sample:music"]);
    app.run("key /; type flamenco");
    assert_eq!(app.tap_control("filter").children(""), ["Spanish"]);

    app.run("key /; type hindi");
    let selected = app.run("key enter").selected;
    assert_eq!(
        selected,
        [["Hindi"]],
        "a result outside the filter lifts it"
    );

    app.run("key /; type flamenco");
    app.tap_control("filter");
    assert_eq!(app.tap_control("unfilter").children("").len(), 8);
}

#[test]
fn a_long_press_shows_everything_about_a_node_and_only_web_links_open() {
    let long_name = "An uncommonly long name that no cell on a phone could ever hold in one piece";
    let node = |name: &str, url: &str| {
        format!(r#"{{"name":"{name}","value":1234,"owner":"Ops","url":"{url}"}}"#)
    };
    let web = node(long_name, "https://example.org/a");
    let local = node("Local", "file:///a");
    let script = node("Script", "javascript://a");
    let folder = TempFolder::new();
    let file = folder.write(
        "t.json",
        format!(r#"{{"name":"T","children":[{web},{local},{script}]}}"#),
    );

    let mut app = Replay::new(&[&file]);
    let tree = app.scene();
    let mut details_of = |path| {
        let [x, y] = tree.node(path).tap;
        app.run(&format!("key escape; press {x} {y}"))
    };

    let sheet = details_of(long_name);
    for fact in [long_name, "1,234", "owner Ops"] {
        sheet.assert_says(fact);
    }
    assert!(sheet.has_control("open-link"));
    assert!(!details_of("Local").has_control("open-link"));
    assert!(!details_of("Script").has_control("open-link"));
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
    let folder = TempFolder::new();
    let file = folder.write("t.csv", "path,bytes\nb/x.png,1\nb/y.rs,2\na/z.mp3,30\n");
    let choices = [
        "Source",
        "Sizes",
        "Count",
        "Dark",
        "Colour-blind",
        "Type",
        "150%",
        "Bottom right",
        "Square",
    ];

    let mut app = Replay::new(&[&file]);
    let mut before = app.scene();
    for choice in choices {
        app.run("key ctrl+,");
        app.choose(choice);
        let after = app.tap_control("close");
        assert_ne!(after.node("a"), before.node("a"), "{choice}");
        before = after;
    }

    // With reduced motion, the sheet is gone at once.
    app.run("key ctrl+,");
    app.choose("Reduced");
    assert!(!app.run_without_waiting("key escape").has_control("close"));
}

#[test]
fn the_keyboard_reaches_the_controls_and_the_end_of_a_sheet() {
    let mut app = Replay::new(&["sample:music"]);
    assert!(app.run("key shift+tab").control("menu").cursor);

    let sheet = app.run("key enter; key down; key enter");
    assert!(sheet.has_control("sample"));

    let settings = app.run("key escape; key escape; key ctrl+,; key up; key up");
    assert_eq!(settings.find("cursor", |item| item.cursor).text(), "Free");
}

#[test]
fn warnings_and_empty_trees_are_put_in_words() {
    let folder = TempFolder::new();
    let empty = Replay::new(&[&folder.path("")]).scene();
    empty.assert_says("This folder is empty.");

    let file = folder.write("t.csv", "id,parent\na,\nb,a\nc,gone\n");
    let warnings = Replay::new(&[&file]).tap_control("warnings");
    warnings.assert_says("row 4: its parent `gone` is missing");
}
