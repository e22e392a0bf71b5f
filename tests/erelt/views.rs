//! These tests use the other views: RELT, the Mobile Tree Browser, PaisleyTrees and the outline.

use std::fs;

use crate::support::{Replay, TempFolder, inspect};

/// In the order in which the key V reaches them.
const VIEWS: [&str; 6] = ["relt", "relt-mc", "stack", "paisley", "list", "outline"];

#[test]
fn switching_views_keeps_the_focus_and_is_animated() {
    let mut app = Replay::new(&["sample:music", "--focus", "Spanish"]);
    for view in VIEWS {
        let before = app.scene();
        let midway = app.run_without_waiting("key v; wait 100");
        let after = app.scene();
        assert_eq!(after.view, view);
        assert_eq!(after.focus, before.focus);

        let from = &before.node("Spanish/Rock").polygon;
        let through = &midway.node("Spanish/Rock").polygon;
        let to = &after.node("Spanish/Rock").polygon;
        if from != to {
            assert_ne!(through, from, "{view}");
            assert_ne!(through, to, "{view}");
        }
    }
}

#[test]
fn search_and_the_keyboard_work_in_every_view() {
    for view in VIEWS {
        let mut app = Replay::new(&["sample:menu", "--view", view]);
        let found = app.run("key /; type tetris; key enter");
        assert_eq!(found.node("Games/My games/Tetris").level, 1, "{view}");

        let keys = if view == "outline" {
            "key enter; key right; key enter"
        } else {
            "key enter; key enter"
        };
        let chosen = app.run(&format!("key home; key down; {keys}"));
        assert_eq!(chosen.selected, [["Calls", "Erase history"]], "{view}");
    }
}

#[test]
fn the_phone_menu_has_the_papers_shape_and_its_nine_targets() {
    let mut app = Replay::new(&["sample:menu", "--view", "relt", "--branches", "9"]);
    let items = app.scene().items;
    let count_at_level = |level| items.iter().filter(|item| item.level == level).count();
    assert_eq!(count_at_level(1), 9);
    assert_eq!(count_at_level(2), 43);
    assert_eq!(inspect(&["sample:menu"])["depth"], 5);

    for target in [
        "Mike",
        "David",
        "Receiver Volume",
        "Lap 2",
        "Power-off Tone",
        "Tetris",
        "Picture Album",
        "Messaging Signature",
        "Directory Services",
    ] {
        let found = app.run(&format!("key /; type {target}; key enter"));
        assert_eq!(found.selected[0].last().unwrap(), target);
    }
}

#[test]
fn a_market_map_shows_totals_and_weighted_changes_and_follows_its_file() {
    let folder = TempFolder::new();
    let table = |change_of_big: &str| {
        format!(
            "sector,name,cap,change\n\
             Tech,Big,300,{change_of_big}\n\
             Tech,Small,100,-2%\n\
             Food,Farm,200,-1%\n\
             Food,Mill,200,-1%\n"
        )
    };
    for view in ["relt", "erelt"] {
        let file = folder.write("t.csv", table("2%"));
        let mut app = Replay::new(&[
            &file, "--view", view, "--weight", "cap", "--color", "change",
        ]);
        let before = app.tap_node("Tech/Big");
        assert_eq!(before.node("Tech/Big").text(), "Big +2%");
        assert_eq!(before.node("Tech").text(), "Tech 400 +1%");
        assert_eq!(before.node("").text(), "t 800 0%");
        assert!(before.decorations.iter().any(|item| item.id == "legend"));

        folder.write("t.csv", table("-10%"));
        let after = app.scene();
        assert_eq!(after.node("Tech").text(), "Tech 400 −8%");
        assert_eq!(after.selected, before.selected);

        app.tap_node("Food");
        folder.write("t.csv", table("1%") + "Food,Dairy,200,3%\n");
        assert_eq!(app.scene().focus, ["Food"]);
        assert_eq!(app.scene().children("Food").len(), 3);
    }
}

#[test]
fn a_table_of_stocks_is_a_market_map_without_any_flag() {
    let folder = TempFolder::new();
    let mut table = "Sector,Symbol,Market Cap,Change\n".to_owned();
    for rank in 1..=120 {
        let sector = ["Tech", "Food", "Banks"][rank % 3];
        table += &format!("{sector},S{rank},{},+{}%\n", 120_000 / rank, rank % 7);
    }
    let file = folder.write("market.csv", table);

    for view in ["relt", "relt-mc"] {
        let scene = Replay::new(&[&file, "--view", view]).scene();
        let area_of = |path: &str| scene.node(path).area();
        assert!((area_of("Food/S1") / area_of("Tech/S3") - 3.0).abs() < 0.05);

        let entries = scene.items.iter().chain(&scene.decorations);
        let stocks = entries.filter(|entry| entry.kind == "node" && entry.path.len() == 2);
        assert_eq!(stocks.count(), 120);
        assert!(scene.items.iter().all(|item| item.kind != "range"));
    }
}

#[test]
fn rows_that_merge_take_the_mean_of_their_colours_by_weight() {
    let folder = TempFolder::new();
    let file = folder.write(
        "t.csv",
        "sector,symbol,cap,change,exchange\n\
         Tech,SMALL,100,-12%,NYSE\n\
         Tech,BIG,300,+8%,Nasdaq\n\
         Tech,NEW,400,n/a,\n\
         Food,MILL,0,+1%,NYSE\n\
         Food,FARM,0,+2%,NYSE\n\
         Mines,ORE,500,-1%,LSE\n",
    );
    let colored_by = |column: &str| {
        Replay::new(&[
            &file, "--path", "sector", "--color", column, "--view", "list",
        ])
        .scene()
    };

    let changes = colored_by("change");
    assert!(changes.node("Tech").text().contains("+3%"));
    assert!(changes.node("Food").text().contains("+1.5%"));

    let exchanges = colored_by("exchange");
    let legend = exchanges
        .decorations
        .iter()
        .find(|entry| entry.text() == "Nasdaq");
    assert_eq!(exchanges.node("Tech").fill, legend.unwrap().fill);
}

#[test]
fn on_a_map_a_sector_a_flat_stock_and_one_without_a_change_all_look_different() {
    let folder = TempFolder::new();
    let table = "Sector,Symbol,Cap,Change\n\
                 Tech,FLAT,5,0%\nTech,BLANK,4,\nFood,UP,3,+2%\nFood,DOWN,3,-1%\n";
    let file = folder.write("t.csv", table);

    for theme in ["light", "dark"] {
        let flags = [
            &file, "--view", "relt", "--color", "Change", "--theme", theme,
        ];
        let scene = Replay::new(&flags).scene();
        let red_of = |path: &str| u8::from_str_radix(&scene.node(path).fill[1..3], 16).unwrap();
        assert!(red_of("Tech/FLAT") + 40 < red_of("Tech/BLANK"));
        assert!(red_of("Tech/BLANK") + 40 < red_of("Tech"));
    }
}

#[test]
fn symbols_stay_a_level_even_where_some_repeat() {
    let folder = TempFolder::new();
    let table =
        "Sector,Symbol,Cap\nTech,A,1\nTech,A,2\nTech,B,3\nBanks,C,4\nBanks,C,5\nBanks,D,6\n";
    assert_eq!(inspect(&[&folder.write("t.csv", table)])["leaves"], 4);
}

#[test]
fn the_multicentric_root_is_in_the_middle_unless_the_user_moves_it() {
    let root_of = |app: &mut Replay| app.scene().node("").tap;
    let mut app = Replay::new(&["sample:menu", "--view", "relt-mc"]);
    let [x, y] = root_of(&mut app);
    assert!((x - 195.0).abs() < 15.0 && (y - 420.0).abs() < 15.0);

    let mut app = Replay::new(&["sample:menu", "--view", "relt-mc", "--root-at", "top-left"]);
    let [x, y] = root_of(&mut app);
    assert!(x < 100.0 && y < 200.0);
}

#[test]
fn the_lens_runs_through_a_crowded_folder_and_the_wheel_moves_it_by_rows() {
    /// A row under the lens is 44 dp high, less a rounding error.
    const MAGNIFIED_HEIGHT: f32 = 43.9;
    let folder = TempFolder::new();
    let mut app = Replay::new(&[&folder.write_siblings(100_000), "--view", "stack"]);

    let [x, y] = app.scene().control("lens").tap;
    let at_the_end = app.run(&format!("drag {x} {y} {x} 788"));
    assert!(at_the_end.node("Item 100000").height() > MAGNIFIED_HEIGHT);

    let further_up = app.run("wheel 200 400 -30");
    assert!(further_up.node("Item 99970").height() > MAGNIFIED_HEIGHT);
}

#[test]
fn a_file_is_dragged_between_two_open_folders_and_back_by_undo() {
    let folder = TempFolder::new();
    let song = folder.write("top/rock/song.mp3", "song");
    folder.write("top/mix/other.mp3", "");
    let mut app = Replay::new(&[&folder.path("top"), "--view", "stack", "--focus", "rock"]);
    app.tap_control("plus");
    let both = app.tap_node("mix");

    let question = app.drag(both.node("rock/song.mp3"), both.node("mix/other.mp3"));
    question.assert_says("“song.mp3” into “mix”");
    let moved = app.tap_control("move");
    assert_eq!(moved.children("mix"), ["other.mp3", "song.mp3"]);

    app.run("key ctrl+z");
    assert_eq!(fs::read_to_string(song).unwrap(), "song");
}

#[test]
fn an_outline_opens_and_closes_in_place() {
    let mut app = Replay::new(&["sample:music", "--view", "outline"]);
    let open = app.tap_node("Spanish");
    assert!(open.focus.is_empty());
    assert!(open.node("Spanish/Rock").width() < open.node("Spanish").width());

    let closed = app.tap_node("Spanish");
    assert!(closed.children("Spanish").is_empty());
}

#[test]
fn a_paisleys_children_turn_with_a_circular_drag_and_its_ellipses_count_them() {
    let folder = TempFolder::new();
    let mut app = Replay::new(&[&folder.write_siblings(36), "--view", "paisley"]);
    let before = app.scene();

    // A quarter turn, from the right of the root to above it.
    let [x, y] = before.node("").tap;
    let right = x + 120.0;
    let above = y - 120.0;
    let after = app.run(&format!("drag {right} {y} {x} {above} 900"));

    for scene in [&before, &after] {
        let shown = scene.children("").len();
        let elided: usize = scene.items.iter().map(|item| item.count).sum();
        assert_eq!(shown + elided, 36);
    }
    assert!(after.find("ellipsis", |item| item.side == "before").count >= 4);
}

#[test]
fn a_paisley_names_a_dot_under_a_finger_and_its_elided_ancestors_can_be_chosen() {
    let folder = TempFolder::new();
    let file = folder.write("t.txt", "top/a/b/c/d/e/f/g/child/grandchild\ntop/other\n");
    let mut app = Replay::new(&[&file, "--view", "paisley", "--focus", "a/b/c/d/e/f/g"]);

    let [x, y] = app.scene().node("a/b/c/d/e/f/g/child/grandchild").tap;
    let beside = x + 8.0;
    let decorations = app.run(&format!("down {beside} {y}")).decorations;
    assert!(decorations.iter().any(|item| item.text() == "grandchild"));

    app.run("up");
    assert_eq!(app.tap_node("a/b").focus, ["a", "b"]);
}
