//! What a mouse, a touchpad and a keyboard do that a finger does not.

use std::time::Duration;

use rustc_hash::FxHashSet;

use super::Tester;
use crate::app::{Change, Event, PointerShape};
use crate::geometry::{Point, vec2};
use crate::input::{FingerId, Phase, Touch};
use crate::platform::Headless;
use crate::scene::{Control, Item, Subject};
use crate::source::{Sample, Source};
use crate::tree::testing::flat_tree;
use crate::tree::{Branch, NodeId, TreeBuilder};
use crate::view::{Mode, ViewKind};

const QUICKLY: Duration = Duration::from_millis(120);
const SLOWLY: Duration = Duration::from_millis(600);
const MIDDLE: Point = vec2(200.0, 400.0);

fn music() -> Headless {
    Tester::read_only(Source::Sample(Sample::Music)).headless
}

fn run(app: &mut Headless, commands: &str) {
    for command in commands.split("; ") {
        app.run(command).unwrap();
    }
    app.settle();
}

fn click(app: &mut Headless, at: Point) {
    for phase in [Phase::Down, Phase::Up] {
        let finger = FingerId::MOUSE;
        app.send(Event::Touch(Touch { finger, phase, at }));
    }
}

fn glide(app: &mut Headless, distance: f32) {
    let at = MIDDLE;
    app.send(Event::Glide { at, distance });
}

fn item(app: &Headless, id: &str) -> Option<Item> {
    let has_id = |item: &Item| match item.subject {
        Subject::Control(control) | Subject::Decoration(control) => control.id == id,
        _ => false,
    };
    app.scene().items.into_iter().find(has_id)
}

fn text_of(item: &Item) -> String {
    let lines: Vec<&str> = item.labels.iter().map(|label| &*label.line.text).collect();
    lines.join(" ")
}

/// A list in which each level's first row lies where the last one's did.
fn nested_lists() -> Headless {
    let mut builder = TreeBuilder::new("Top").unwrap();
    let mut parent = NodeId::ROOT;
    for _ in 0..6 {
        builder.add(parent, "Leaf").unwrap();
        parent = builder.add(parent, "Inner").unwrap();
    }
    let mut app = Headless::new(builder.finish());
    run(&mut app, "resize 1100x760");
    app
}

fn depth(app: &mut Headless) -> usize {
    let app = app.app();
    app.listing().unwrap().tree().path(app.focus().node()).len()
}

#[test]
fn a_double_click_goes_as_far_as_one_and_two_slow_clicks_or_two_taps_go_further() {
    for (pause, expected) in [(QUICKLY, 1), (SLOWLY, 2)] {
        let mut app = nested_lists();
        let row = item(&app, "child").unwrap().tap;
        click(&mut app, row);
        app.wait(pause);
        click(&mut app, row);
        assert_eq!(depth(&mut app), expected, "{pause:?}");
    }

    let mut app = nested_lists();
    let row = item(&app, "child").unwrap().tap;
    app.tap(row);
    app.tap(row);
    assert_eq!(depth(&mut app), 2);
}

#[test]
fn a_double_click_chooses_nothing_on_the_sheet_that_it_opens_but_back_can_be_clicked_at_any_pace() {
    let mut app = nested_lists();
    run(&mut app, "go Inner; go Inner/Inner");
    for id in ["back", "menu"] {
        let button = item(&app, id).unwrap().tap;
        click(&mut app, button);
        app.wait(QUICKLY);
        click(&mut app, button);
        app.wait(SLOWLY);
    }
    assert_eq!(depth(&mut app), 0);
    assert_eq!(text_of(&item(&app, "title").unwrap()), "erelt");
}

#[test]
fn a_double_click_turns_a_switch_once() {
    let mut app = music();
    let switch = item(&app, "size").unwrap().tap;
    click(&mut app, switch);
    app.wait(QUICKLY);
    click(&mut app, switch);
    assert_eq!(app.app().environment.settings().mode, Mode::Size);
}

#[test]
fn a_key_acts_on_the_row_that_the_keyboard_is_on_and_not_on_the_cursor() {
    let mut app = Headless::new(flat_tree(["Apple", "Lemon", "Mango"]));
    run(&mut app, "resize 1100x760; key down; key tab; key tab");
    assert_eq!(app.app().shell.tabbed(), Some(Control::new("child", 1)));
    run(&mut app, "key i");
    assert_eq!(text_of(&item(&app, "title").unwrap()), "Lemon");
}

#[test]
fn a_result_under_the_mouse_keeps_its_highlight() {
    let mut app = music();
    run(&mut app, "type rock");
    app.send(Event::Hover(Some(item(&app, "result").unwrap().tap)));

    let items = app.scene().items;
    let position = |id| {
        let subject = item(&app, id).unwrap().subject;
        items.iter().position(|item| item.subject == subject)
    };
    assert!(position("result-fill") < position("match"));
    assert!(item(&app, "result").unwrap().style.hollow);
}

#[test]
fn the_tooltip_of_a_very_long_name_keeps_its_end() {
    let name = format!("{}end.txt", "long words ".repeat(60));
    let mut app = Headless::new(flat_tree([name]));
    app.send(Event::Hover(Some(MIDDLE)));
    let text = text_of(&item(&app, "tooltip").unwrap());
    assert!(text.contains(" … ") && text.ends_with("end.txt"), "{text}");
}

#[test]
fn a_control_under_the_mouse_is_tinted_has_a_hand_and_after_a_while_says_its_name() {
    let mut app = music();
    app.settle();
    let plain = item(&app, "search").unwrap();
    app.send(Event::Hover(Some(plain.tap)));
    let hovered = item(&app, "search").unwrap();
    assert!(plain.style.hollow && !hovered.style.hollow && hovered.fill != plain.fill);
    assert_eq!(app.app().pointer_shape(plain.tap), PointerShape::Hand);
    assert!(item(&app, "tooltip").is_none());

    app.wait(SLOWLY);
    app.settle();
    let tooltip = item(&app, "tooltip").unwrap();
    assert_eq!(text_of(&tooltip), "Search");
    assert!(!tooltip.shape.polygon().contains(plain.tap));

    run(&mut app, "key /");
    assert!(item(&app, "tooltip").is_none());
    let field = item(&app, "field").unwrap().tap;
    assert_eq!(app.app().pointer_shape(field), PointerShape::Text);
}

#[test]
fn a_mouse_that_moves_lays_nothing_out_and_shows_what_a_new_layout_would() {
    for commands in ["resize 390x844", "resize 1100x900", "type rock"] {
        let mut app = music();
        run(&mut app, commands);
        let size = app.scene().size;
        let mut scenes = FxHashSet::default();
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..60 {
            let (layouts, offset) = (app.app().screen.layouts, app.app().workspace.pane_offset());
            app.send(Event::Hover(Some(size * vec2(random.f32(), random.f32()))));
            app.wait(SLOWLY);
            let has_scrolled = app.app().workspace.pane_offset() != offset;
            let new_layouts = app.app().screen.layouts - layouts;
            assert_eq!(new_layouts, usize::from(has_scrolled), "{commands}");

            let marked = format!("{:?}", app.app().screen.scene());
            app.app().redraw();
            assert!(marked == format!("{:?}", app.app().screen.scene()));
            scenes.insert(marked);
        }
        assert!(scenes.len() > 3, "the mouse changed nothing: {commands}");
    }
}

#[test]
fn a_touchpad_moves_each_view_by_a_little_at_once_and_leaves_it_on_a_whole_child() {
    for (view, settles) in [
        (ViewKind::List, false),
        (ViewKind::Erelt, true),
        (ViewKind::Stack, true),
        (ViewKind::Paisley, true),
    ] {
        let mut app = Headless::new(flat_tree((0..40).map(|number| format!("Item {number}"))));
        app.send(Event::Change(Change::Mode(Mode::Paper)));
        app.send(Event::Change(Change::View(view)));
        app.settle();
        let offset = |app: &mut Headless| app.app().workspace.place().scroll(Branch::ROOT);

        let mut last = 0.0;
        for _ in 0..3 {
            glide(&mut app, 5.0);
            let step = offset(&mut app) - last;
            assert!(0.0 < step && step < 0.5, "{view:?}: {step}");
            assert!(!app.app().screen.is_in_transition(), "{view:?}");
            last += step;
        }
        app.wait(SLOWLY);
        assert_eq!(offset(&mut app).fract() == 0.0, settles, "{view:?}");
    }
}

#[test]
fn a_sheet_follows_a_touchpad_by_the_dp() {
    let mut app = music();
    run(&mut app, "key ?");
    glide(&mut app, 7.0);
    assert_eq!(app.app().shell.scroll(), 7.0);
    assert!(!app.app().screen.is_in_transition());
}

#[test]
fn keys_scroll_a_sheet_of_text_by_lines_by_pages_and_to_either_end() {
    let mut app = music();
    run(&mut app, "key ?");
    let end = f64::from(app.app().screen.sheet().unwrap().max_scroll);
    let mut scroll_after = |commands| {
        run(&mut app, commands);
        app.app().shell.scroll()
    };

    let line = scroll_after("key down");
    let page = scroll_after("key up; key pagedown");
    assert!(
        0.0 < line && 5.0 * line < page && page <= end,
        "{line} {page}"
    );
    assert_eq!(scroll_after("key pageup"), 0.0);
    assert_eq!(scroll_after("key end"), end);
    assert_eq!(scroll_after("key home"), 0.0);
    assert!(app.app().shell.has_sheet());
}

#[test]
fn the_keyboard_leaves_a_control_that_is_paged_out_of_sight_and_goes_on_from_what_is_seen() {
    let mut app = music();
    run(&mut app, "resize 320x400; key ctrl+,; key down");
    assert_eq!(app.app().shell.tabbed(), Some(Control::new("mode", 0)));

    run(&mut app, "key pagedown");
    assert_eq!(app.app().shell.tabbed(), None);
    let scroll = app.app().shell.scroll();
    run(&mut app, "key down");
    assert!(app.app().shell.tabbed().is_some());
    assert_eq!(app.app().shell.scroll(), scroll);
}

#[test]
fn a_key_that_limits_levels_or_branches_says_so_and_zero_makes_both_automatic() {
    let mut app = music();
    for (key, word) in [
        ("[", "level"),
        ("]", "level"),
        ("-", "branch"),
        ("+", "branch"),
    ] {
        run(&mut app, &format!("key {key}"));
        let toast = text_of(&item(&app, "toast").unwrap());
        assert!(toast.contains(word) && toast.contains("Press 0"), "{toast}");
    }
    let limits = |app: &mut Headless| {
        let settings = app.app().environment.settings();
        [settings.levels.is_some(), settings.branches.is_some()]
    };
    assert_eq!(limits(&mut app), [true, true]);
    run(&mut app, "key 0");
    assert_eq!(limits(&mut app), [false, false]);
}

#[test]
fn the_arrows_go_on_from_a_search_result() {
    let mut app = Headless::new(flat_tree(["Apple", "Lemon", "Mango"]));
    run(&mut app, "type lemon; key enter; key down; key enter");
    let app = app.app();
    let selected = app.listing().unwrap().tree().name(app.selected()[0]);
    assert_eq!(selected, "Mango");
}
