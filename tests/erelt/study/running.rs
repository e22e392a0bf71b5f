//! These tests run the plans of a study with the simulated user.

use std::fs;

use serde_json::json;

use super::{assert_fails, mean_touches, report, simulate, study};
use crate::support::{Replay, TempFolder};

const PLAN: &str = include_str!("../../../assets/studies/erelt.ron");

#[test]
fn the_simulated_user_finishes_both_plans_in_every_order() {
    let folder = TempFolder::new();
    for (plan, tasks) in [("erelt", 6), ("menu", 9)] {
        let logs = ["p1", "p2", "p3", "p4"].map(|participant| simulate(&folder, plan, participant));
        let report = report(&folder, &logs.each_ref().map(String::as_str));
        assert_eq!(mean_touches(&report).len(), tasks);
        assert_eq!(report["tests"][0]["n"], 4);
        assert_eq!(report["excluded"], json!([]));
        assert_eq!(report["simulated"], true);

        let texts = logs.iter().map(|log| fs::read_to_string(log).unwrap());
        let list_first = texts.filter(|text| text.contains(r#""first":"list""#));
        assert_eq!(list_first.count(), 2);
        assert_eq!(report["order_effect"][0]["t"], 0.0);
    }
}

#[test]
fn browse_mode_needs_fewer_touches_than_the_list_on_each_of_the_six_tasks() {
    let folder = TempFolder::new();
    let in_browse_mode = PLAN.replace("mode: Paper, levels: 4, branches: 3", "mode: Browse");
    let plan = folder.write("browse.ron", in_browse_mode);
    let logs = ["1", "2", "3", "4"].map(|participant| simulate(&folder, &plan, participant));

    let means = mean_touches(&report(&folder, &logs.each_ref().map(String::as_str)));
    assert_eq!(means.len(), 6, "{means:?}");
    assert!(
        means.iter().all(|[browse, list]| browse < list),
        "{means:?}"
    );
}

#[test]
fn a_plan_that_names_a_missing_node_is_refused_with_its_line() {
    let folder = TempFolder::new();
    let lines_above = PLAN.lines().position(|line| line.contains("\"Nzambe\""));
    let line = lines_above.unwrap() + 1;
    let plan = folder.write("plan.ron", PLAN.replace("\"Nzambe\"", "\"Nzambi\""));

    assert_fails(
        &mut study(&folder, &["run", &plan, "--participant", "1"]),
        &format!("line {line}: `Jose Konda` holds no `Nzambi`"),
    );
}

#[test]
fn a_run_that_was_cut_off_in_mid_line_resumes_and_the_papers_exclusions_apply() {
    let folder = TempFolder::new();
    let log = simulate(&folder, "erelt", "../p1");
    assert!(log.starts_with(&folder.path("home/studies/erelt-")));
    assert!(!log.contains(".."));

    let whole = fs::read_to_string(&log).unwrap();
    let uninterrupted = report(&folder, &[&log]);
    let exclusions = |log: &str| report(&folder, &[log])["excluded"][0]["reasons"].clone();
    let log_with = |old, new: &str| folder.write("changed.jsonl", whole.replacen(old, new, 1));
    let log_with_event = |event: &str| log_with("\"task\":2}", &format!("\"task\":2}}\n{event}"));

    let wrong_answer = log_with("\"is_right\":true", "\"is_right\":false");
    assert_eq!(exclusions(&wrong_answer), json!(["failed comprehension"]));

    let wrong_action = log_with_event(r#"{"ms":0,"event":"wrong","path":[]}"#);
    assert_eq!(exclusions(&wrong_action)[0], "wrong actions");

    let long_pause = log_with_event(r#"{"ms":9999999,"event":"touch","at":null}"#);
    assert_eq!(exclusions(&long_pause), json!(["idle for over 20 s"]));

    let mid_line = whole.find("\"task\":4}").unwrap() + 80;
    fs::write(&log, &whole[..mid_line]).unwrap();
    assert_eq!(exclusions(&log), json!(["incomplete"]));

    let resumed = report(&folder, &[&simulate(&folder, "erelt", "../p1")]);
    assert_eq!(mean_touches(&resumed), mean_touches(&uninterrupted));
}

/// Tables 2 and 3 of the RELT paper: the nodes passed on the way to one at level i of a full tree.
#[test]
fn relt_passes_no_node_by_touch_and_as_many_as_the_list_by_keys() {
    let mut paths = String::new();
    for first in 0..3 {
        for second in 0..3 {
            for third in 0..3 {
                paths += &format!("top/{first}/{second}/{third}\n");
            }
        }
    }
    let folder = TempFolder::new();
    let file = folder.write("t.txt", paths);

    let mut relt = Replay::new(&[&file, "--view", "relt", "--levels", "4"]);
    assert_eq!(relt.tap_node("2/1/0").selected, [["2", "1", "0"]]);

    let mut list = Replay::new(&[&file, "--view", "list"]);
    assert_eq!(list.tap_node("2").selected.len(), 0);
    assert_eq!(list.tap_node("2/1").selected.len(), 0);
    assert_eq!(list.tap_node("2/1/0").selected.len(), 1);

    for mut app in [relt, list] {
        let by_keys = app.run("key home; key down; key enter; key enter; key enter");
        assert_eq!(by_keys.selected, [["0", "0", "0"]]);
    }
}
