//! Searching while the answers come late.

use serde_json::json;

use crate::app::tests::Tester;
use crate::app::{Event, Preedit};
use crate::source::{Sample, Source};

/// It shows the results for “Hindi”, and has been given another query, whose answer is held.
fn between_two_queries() -> Tester {
    let mut tester = Tester::of_list(Source::Sample(Sample::Music));
    tester.run("type Hindi");
    tester.hold();
    tester.run("key left; key left; key left; key left; key left; type Flamenco");
    for _ in "Hindi".chars() {
        tester.run("key delete");
    }
    tester.assert_says("Hindi");
    tester
}

fn field_text(tester: &mut Tester) -> serde_json::Value {
    let scene = tester.scene();
    let mut items = scene["items"].as_array().unwrap().iter();
    items
        .find(|item| item["id"] == "field")
        .expect("an open field")["text"]
        .clone()
}

#[test]
fn enter_before_the_answer_chooses_the_best_match_of_what_was_typed() {
    let mut tester = between_two_queries();
    tester.run("key enter");
    assert_eq!(tester.scene()["selected"], json!([]));

    tester.release();
    assert_eq!(tester.scene()["selected"], json!([["Spanish", "Flamenco"]]));
}

#[test]
fn a_filter_that_is_asked_for_before_the_answer_holds_the_matches_of_what_was_typed() {
    let mut tester = between_two_queries();
    tester.choose("filter");
    tester.release();

    let shows = |tester: &mut Tester, path| {
        let node = tester.node(path).unwrap();
        tester.app().listing().unwrap().shows(node)
    };
    assert!(shows(&mut tester, "Spanish/Flamenco"));
    assert!(!shows(&mut tester, "Hindi/Film"));
}

#[test]
fn typing_on_or_leaving_takes_back_an_enter_that_is_waiting() {
    for keys in ["key backspace", "key escape"] {
        let mut tester = between_two_queries();
        tester.run("key enter");
        tester.run(keys);
        tester.release();
        assert_eq!(tester.scene()["selected"], json!([]), "{keys}");
    }
}

#[test]
fn the_field_stays_open_when_the_tree_arrives_and_its_query_is_run_on_that() {
    let mut tester = Tester::of_list(Source::Sample(Sample::University));
    tester.hold();
    tester.send(Event::Open(Source::Sample(Sample::Music).into()));
    tester.run("type Flamenc");
    tester.release();

    tester.run("key o; key enter");
    assert_eq!(tester.scene()["selected"], json!([["Spanish", "Flamenco"]]));
}

#[test]
fn letters_are_no_commands_when_an_alert_comes_up_in_the_middle_of_a_word() {
    let mut tester = Tester::of_list(Source::Sample(Sample::Music));
    tester.run("type a");
    let title = "Something else".to_owned();
    tester.send(Event::Alert {
        title,
        lines: Vec::new(),
    });

    tester.run("key v; key m; key home; key escape");
    assert_eq!(field_text(&mut tester), "a");
    assert_eq!(tester.scene()["view"], "list");
    assert_eq!(tester.scene()["mode"], "browse");
}

#[test]
fn what_an_input_method_composes_is_shown_and_is_searched_for_once_it_is_finished() {
    let mut tester = Tester::of_list(Source::Sample(Sample::Music));
    tester.run("type Flaco; key left; key left");
    let text = "mne".to_owned();
    tester.send(Event::Preedit(Preedit { text, caret: None }));
    assert_eq!(
        tester.control("field").unwrap().labels[0].line.text,
        "Flamneco"
    );
    assert_eq!(field_text(&mut tester), "Flaco");

    tester.send(Event::Preedit(Preedit::default()));
    tester.send(Event::Text("men".to_owned()));
    assert_eq!(field_text(&mut tester), "Flamenco");
}

#[test]
fn a_search_that_panics_says_so_and_the_next_one_works() {
    let mut tester = Tester::of_list(Source::Sample(Sample::Music));
    tester.with_panicking_jobs(|tester| tester.run("type Flamenc; key enter"));
    tester.assert_says("The search failed");

    tester.run("key o; key enter");
    assert_eq!(tester.scene()["selected"], json!([["Spanish", "Flamenco"]]));
}

#[test]
fn a_composition_that_an_alert_breaks_off_does_not_stay_in_the_field() {
    let mut tester = Tester::of_list(Source::Sample(Sample::Music));
    tester.run("type a");
    let text = "bc".to_owned();
    tester.send(Event::Preedit(Preedit { text, caret: None }));
    let title = "Something else".to_owned();
    tester.send(Event::Alert {
        title,
        lines: Vec::new(),
    });

    tester.run("key escape");
    assert_eq!(tester.control("field").unwrap().labels[0].line.text, "a");
}

#[test]
fn a_click_with_shift_extends_the_selection() {
    let mut tester = Tester::of_list(Source::Sample(Sample::Music));
    tester.run("type one two; key left");
    let field = tester.place_of("field");
    tester.send(Event::Shift(true));
    tester.run(&format!(
        "tap {} {}; key delete",
        field.min.x + 8.0,
        field.center().y
    ));
    assert_eq!(field_text(&mut tester), "o");
}
