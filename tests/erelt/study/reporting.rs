//! These tests check the statistics, tables and charts that `erelt study report` makes of results.

use serde_json::{Value, json};

use super::{assert_fails, report, study};
use crate::support::{TempFolder, run_checked};

const HEADER: &str = "participant,view,task,touches,seconds\n";

/// Writes a table of results, and returns its path. It has an ordinary task, one with a single
/// participant, one without any difference, and one whose difference never varies.
fn write_results(folder: &TempFolder) -> String {
    let touches = [
        ("x", 3, 5),
        ("x", 4, 9),
        ("x", 2, 4),
        ("x", 7, 6),
        ("x", 3, 8),
        ("alone", 2, 3),
        ("=same", 2, 2),
        ("=same", 5, 5),
        ("<steady>", 1, 3),
        ("<steady>", 4, 6),
    ];
    let mut table = HEADER.to_owned();
    for (participant, (task, in_tree, in_list)) in touches.into_iter().enumerate() {
        table += &format!("{participant},tree,{task},{in_tree},1.5\n");
        table += &format!("{participant},list,{task},{in_list},2\n");
    }
    folder.write("t.csv", table)
}

#[track_caller]
fn assert_close(found: &Value, expected: f64) {
    assert!((found.as_f64().unwrap() - expected).abs() < 1e-9, "{found}");
}

/// The figures are those of `scipy.stats.ttest_rel` and `numpy.std(ddof=1)`.
#[test]
fn the_statistics_agree_with_scipy_also_for_one_participant_and_no_variance() {
    let folder = TempFolder::new();
    let report = report(&folder, &[&write_results(&folder)]);
    let [ordinary, alone, same, steady, ..] = report["tests"].as_array().unwrap().as_slice() else {
        panic!("a task is missing from {report}");
    };

    assert_close(&ordinary["t"], -2.316_264_096_574);
    assert_close(&ordinary["p"], 0.081_469_979_550);
    assert_close(&ordinary["sds"][1], 2.073_644_135_333);

    assert!(alone["sds"][0].is_null());
    assert!(alone["t"].is_null());
    assert!(alone["p"].is_null());

    assert!(!same["sds"][0].is_null());
    assert!(same["t"].is_null());
    assert!(same["p"].is_null());

    assert!(!steady["sds"][0].is_null());
    assert!(steady["t"].is_null());
    assert_eq!(steady["p"], json!(0.0));
}

#[test]
fn a_tasks_name_becomes_neither_a_formula_in_the_table_nor_markup_in_a_chart() {
    let folder = TempFolder::new();
    let results = write_results(&folder);
    let charts = folder.path("charts");
    let arguments = ["report", &results, "--csv", "--charts", &charts];

    let table = run_checked(&mut study(&folder, &arguments));
    assert!(table.contains("\n'=same,touches,tree,list,2,3.5,"));

    let chart = folder.text("charts/touches.svg").unwrap();
    assert!(chart.contains(">&lt;steady&gt;<"));
}

#[test]
fn a_result_that_is_no_number_is_refused_with_its_row() {
    let folder = TempFolder::new();
    let broken = folder.write("t.csv", format!("{HEADER}1,a,x,many,2\n"));
    assert_fails(&mut study(&folder, &["report", &broken]), "row 2: `many`");
}
