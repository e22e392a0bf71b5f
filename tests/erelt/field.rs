//! These tests edit text in the search field and in the field that renames a file.

use crate::support::{Replay, Scene, TempFolder};

const HEBREW: &str = "שלום עולם";

fn searching_for(text: &str) -> (Replay, Scene) {
    let mut app = Replay::new(&["sample:music"]);
    let scene = app.run(&format!("type {text}"));
    (app, scene)
}

/// The left and the right end of some corners.
fn ends(corners: &[[f32; 2]]) -> (f32, f32) {
    let xs = corners.iter().map(|&[x, _]| x);
    (
        xs.clone().fold(f32::MAX, f32::min),
        xs.fold(f32::MIN, f32::max),
    )
}

fn ends_of_text(scene: &Scene) -> (f32, f32) {
    ends(&scene.control("field").labels[0].outline)
}

fn ends_of_decoration(scene: &Scene, id: &str) -> (f32, f32) {
    let decoration = scene.decorations.iter().find(|item| item.id == id);
    ends(&decoration.expect(id).polygon)
}

fn caret_x(scene: &Scene) -> f32 {
    let (left, _) = ends_of_decoration(scene, "caret");
    left
}

/// The place of a point on the field's line, for a script.
fn on_field(scene: &Scene, x: f32) -> String {
    let [_, y] = scene.control("field").tap;
    format!("{x} {y}")
}

#[test]
fn home_moves_the_caret_and_the_letters_after_it_are_typed() {
    let folder = TempFolder::new();
    folder.write("top/notes.txt", "text");
    folder.write("top/other/precious", "text");
    let mut app = Replay::new(&[&folder.path("top"), "--view", "list"]);
    app.tap_node("notes.txt");
    app.run("key i");
    let renaming = app.choose("Rename");
    assert_eq!(renaming.control("field").caret, "notes".len());

    // Outside a field these keys would select another folder, and offer to trash it.
    let scene = app.run("key home; key x; key u; key delete; key end; key n");
    assert_eq!(scene.control("field").content, "xuotes.txtn");
    app.run("key enter");
    assert_eq!(folder.text("top/xuotes.txtn").as_deref(), Some("text"));
}

#[test]
fn no_key_but_back_and_enter_closes_a_field_or_changes_what_lies_behind_it() {
    let (mut app, before) = searching_for("a");
    let named = [
        "home",
        "end",
        "pageup",
        "pagedown",
        "delete",
        "shift+delete",
        "backspace",
        "menu",
    ];
    let mut keys: Vec<String> = named.map(str::to_owned).into();
    for letter in '!'..='~' {
        keys.push(letter.to_string());
    }
    for letter in 'a'..='z' {
        keys.push(format!("ctrl+{letter}"));
    }

    for key in keys {
        let scene = app.run(&format!("key {key}"));
        assert!(scene.has_control("field"), "{key}");
        assert_eq!(scene.view, before.view, "{key}");
        assert_eq!(scene.mode, before.mode, "{key}");
        assert_eq!(scene.focus, before.focus, "{key}");
        assert_eq!(scene.area, before.area, "{key}");
    }
}

#[test]
fn the_scene_counts_the_caret_and_the_selection_in_characters() {
    let (mut app, scene) = searching_for("né 東京 🎵");
    assert_eq!(scene.control("field").caret, 7);
    assert_eq!(scene.control("field").selection, [7, 7]);

    let scene = app.run("key left; key left; key ctrl+shift+left");
    assert_eq!(scene.control("field").content, "né 東京 🎵");
    assert_eq!(scene.control("field").caret, 3);
    assert_eq!(scene.control("field").selection, [3, 5]);
}

#[test]
fn a_tap_where_the_caret_was_drawn_puts_it_there_again() {
    for (text, onwards) in [("office file", "; key right"), (HEBREW, "; key left")] {
        let (mut app, _) = searching_for(text);
        for position in 0..=text.chars().count() {
            let scene = app.run(&format!("key home{}", onwards.repeat(position)));
            let tap = format!(
                "key home; wait 1000; tap {}",
                on_field(&scene, caret_x(&scene))
            );
            assert_eq!(app.run(&tap).control("field").caret, position, "{text}");
        }
    }
}

#[test]
fn the_caret_of_text_that_runs_leftwards_starts_at_the_right() {
    let (mut app, at_end) = searching_for(HEBREW);
    let (left, right) = ends_of_text(&at_end);
    assert!((caret_x(&at_end) - left).abs() < 0.01);
    assert!((caret_x(&app.run("key home")) - right).abs() < 0.01);
}

#[test]
fn a_long_text_scrolls_to_keep_the_caret_in_sight_and_no_further() {
    let text = format!("start {}end", "middle ".repeat(20));
    let (mut app, at_end) = searching_for(&text);
    assert!(at_end.control("field").text().ends_with("middle end"));

    let moved = app.run("key ctrl+left");
    assert_eq!(
        moved.control("field").text(),
        at_end.control("field").text()
    );
    assert!(caret_x(&moved) < caret_x(&at_end));

    let at_start = app.run("key home");
    assert!(at_start.control("field").text().starts_with("start middle"));
    let (_, text_end) = ends_of_text(&at_start);
    let (button_start, _) = ends(&at_start.control("clear").polygon);
    assert!(text_end <= button_start);
}

#[test]
fn a_drag_selects_and_the_selection_is_drawn_behind_just_that_text() {
    let (mut app, scene) = searching_for("one two");
    let (left, right) = ends_of_text(&scene);
    let drag = format!(
        "drag {} {}",
        on_field(&scene, left),
        on_field(&scene, right + 20.0)
    );

    let scene = app.run(&drag);
    assert_eq!(scene.control("field").selection, [0, 7]);
    let (start, end) = ends_of_decoration(&scene, "selection");
    assert!((start - left).abs() < 0.01 && (end - right).abs() < 0.01);
}

#[test]
fn a_finger_alone_selects_a_word_cuts_it_pastes_it_and_undoes() {
    let (mut app, scene) = searching_for("one two");
    let (left, right) = ends_of_text(&scene);
    let on_last_word = on_field(&scene, right - 8.0);
    let at_start = on_field(&scene, left);

    let scene = app.run(&format!("press {on_last_word}"));
    assert_eq!(scene.control("field").selection, [4, 7]);
    let scene = app.tap_control("field-cut");
    assert_eq!(scene.control("field").content, "one ");
    assert!(!scene.has_control("field-paste"));

    let scene = app.run(&format!("tap {at_start}; tap {at_start}"));
    assert_eq!(scene.control("field").selection, [0, 3]);
    assert_eq!(
        app.tap_control("field-paste").control("field").content,
        "two "
    );

    app.run(&format!("press {at_start}"));
    assert_eq!(
        app.tap_control("field-select-all")
            .control("field")
            .selection,
        [0, 4]
    );
    assert_eq!(
        app.tap_control("field-undo").control("field").content,
        "one "
    );
}

#[test]
fn the_keyboard_copies_and_pastes_and_the_results_follow_every_kind_of_edit() {
    let (mut app, _) = searching_for("Flamenco");
    app.run("key ctrl+a; key ctrl+x").assert_says("For example");
    app.run("key ctrl+v; key ctrl+v")
        .assert_says("Nothing matches");
    let scene = app.run("key ctrl+z; key enter");
    assert_eq!(scene.selected, [["Spanish", "Flamenco"]]);
}

#[test]
fn a_drag_that_rests_beyond_the_end_goes_on_selecting_and_a_third_tap_selects_all() {
    let text = "word ".repeat(20);
    let (mut app, scene) = searching_for(&text);
    let (_, right) = ends_of_text(&scene);
    let at_end = on_field(&scene, right);
    let drag = format!(
        "down {at_end}; move {}; wait 4000; up",
        on_field(&scene, 10.0)
    );
    assert_eq!(app.run(&drag).control("field").selection, [0, text.len()]);

    let tap = format!("tap {}", on_field(&scene, 120.0));
    let scene = app.run(&[tap.as_str(); 3].join("; "));
    assert_eq!(scene.control("field").selection, [0, text.len()]);
}

#[test]
fn the_keyboard_reaches_the_fields_buttons_before_the_rows_that_they_cover() {
    let (mut app, _) = searching_for("Flamenco");
    let scene = app.run("key shift+left; key menu; key down; key enter");
    assert_eq!(scene.control("field").content, "Flamenc");
}

#[test]
fn no_shortcut_puts_another_sheet_over_a_name_that_is_being_typed() {
    let folder = TempFolder::new();
    folder.write("top/file", "text");
    let mut app = Replay::new(&[&folder.path("top")]);
    let scene = app.run("key n; type new; key ctrl+f; key ctrl+,; key ctrl+r; key ctrl+o");
    assert_eq!(scene.control("field").content, "new");
}
