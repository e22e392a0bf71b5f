//! These tests use the pane that a wide window has beside the tree.

use crate::support::{Item, Replay, Scene, TempFolder};

const WIDE: [&str; 2] = ["--size", "1200x800"];

fn wide(arguments: &[&str]) -> Replay {
    Replay::new(&[arguments, &WIDE].concat())
}

fn rows(scene: &Scene) -> Vec<&Item> {
    let items = scene.items.iter();
    items.filter(|item| item.id == "child").collect()
}

fn row<'a>(scene: &'a Scene, name: &str) -> &'a Item {
    scene.find(name, |item| {
        item.id == "child" && item.labels[0].text == name
    })
}

fn touch(app: &mut Replay, item: &Item) -> Scene {
    let [x, y] = item.tap;
    app.run_without_waiting(&format!("down {x} {y}; wait 120"))
}

#[test]
fn every_view_has_a_pane_from_840_dp_but_bare_and_paper_mode_have_none() {
    let has_pane = |flags: &[&str]| {
        let scene = Replay::new(&[&["sample:music"], flags].concat()).scene();
        let is_beside = |row: &&Item| row.tap[0] > scene.area[0] + scene.area[2];
        !rows(&scene).is_empty() && rows(&scene).iter().all(is_beside)
    };
    for view in ["erelt", "relt", "relt-mc", "stack", "paisley", "list"] {
        assert!(has_pane(&["--view", view, "--size", "840x600"]), "{view}");
    }
    assert!(!has_pane(&["--size", "839x600"]));
    assert!(!has_pane(&["--size", "840x600", "--bare"]));
    assert!(!has_pane(&["--size", "840x600", "--mode", "paper"]));
}

#[test]
fn rows_give_name_figure_and_share_and_lead_to_their_nodes() {
    let folder = TempFolder::new();
    let file = folder.write(
        "water.csv",
        "kind,name,size\nSalt,Ocean,50\nSalt,Sea,25\nSweet,Lake,25\n",
    );
    let mut app = wide(&[&file, "--path", "kind,name", "--weight", "size"]);
    let scene = app.scene();
    let texts: Vec<String> = rows(&scene).into_iter().map(Item::text).collect();
    assert_eq!(texts, ["Salt 75", "Sweet 25"]);

    let bars = scene.decorations.iter().filter(|item| item.id == "share");
    let lengths: Vec<f32> = bars.map(Item::width).collect();
    assert!((lengths[0] / lengths[1] - 3.0).abs() < 0.01, "{lengths:?}");

    let salt = app.tap(row(&scene, "Salt"));
    assert_eq!(salt.focus, ["Salt"]);
    let sea = app.tap(row(&salt, "Sea"));
    assert_eq!(sea.selected, [["Salt", "Sea"]]);
    assert_eq!(sea.control("details").text(), "Sea");
}

#[test]
fn pointing_at_a_row_lights_its_cell_and_the_other_way_round() {
    let before = wide(&["sample:music"]).scene();

    let on_row = touch(&mut wide(&["sample:music"]), row(&before, "Hindi"));
    assert_ne!(on_row.node("Hindi").fill, before.node("Hindi").fill);
    assert_eq!(on_row.node("English").fill, before.node("English").fill);

    let on_cell = touch(&mut wide(&["sample:music"]), before.node("Hindi"));
    assert_ne!(row(&on_cell, "Hindi").fill, row(&before, "Hindi").fill);
    assert_eq!(row(&on_cell, "English").fill, row(&before, "English").fill);
}

#[test]
fn a_long_list_scrolls_without_moving_the_tree() {
    let folder = TempFolder::new();
    let mut app = wide(&[&folder.write_siblings(5000)]);
    let before = app.scene();
    let [x, y] = row(&before, "Item 5").tap;

    let scrolled = app.run(&format!("wheel {x} {y} 10"));
    assert_eq!(rows(&scrolled)[0].labels[0].text, "Item 31");
    assert_eq!(scrolled.node(""), before.node(""));
    assert_eq!(app.run("choose child 4999").selected, [["Item 5000"]]);
}
