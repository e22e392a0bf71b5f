//! Nothing takes a study's tree away from under its participant.

use std::fs;
use std::path::Path;

use tempfile::TempDir;

use crate::app::tests::Tester;
use crate::app::{Event, Study};
use crate::source::{Sample, Source};
use crate::study::{Plan, Record, Session, TimedRecord};

/// The welcome, three questions and two tasks for practice.
const STEPS_BEFORE_TASKS: usize = 6;

/// The built-in plan on this source, taken up again before its first timed task.
fn study_of(source: Source, folder: &TempDir) -> Event {
    let (plan, _) = Plan::open(Path::new("erelt")).unwrap();
    let done = |ms| TimedRecord {
        ms,
        record: Record::Done,
    };
    let log: Vec<TimedRecord> = (0..).map(done).take(STEPS_BEFORE_TASKS).collect();
    Event::Study(Box::new(Study {
        session: Session::resume(plan, "0".to_owned(), &log),
        source,
        log: folder.path().join("log"),
    }))
}

fn in_first_task(source: Source, folder: &TempDir) -> Tester {
    let mut tester = Tester::read_only(Source::Sample(Sample::Menu));
    tester.send(study_of(source, folder));
    tester.choose("go-on");
    tester.assert_says("Add the track Etelemelo");
    tester
}

#[test]
fn a_file_that_is_dropped_in_the_middle_of_a_task_is_turned_down_and_the_task_goes_on() {
    let folder = TempDir::new().unwrap();
    let file = folder.path().join("small.txt");
    fs::write(&file, "Small\n One\n Two\n").unwrap();
    let mut tester = in_first_task(Source::Sample(Sample::Music), &folder);
    let nodes = tester.node_count();

    let intrusions = [
        Event::Open(Source::Path(file.clone()).into()),
        Event::Compare(Source::Path(file.clone())),
        Event::Import(file.clone()),
        study_of(Source::Path(file), &folder),
    ];
    for event in intrusions {
        tester.run("wait 6000");
        tester.send(event);
        tester.assert_says("Nothing else can be opened during a study");
        assert_eq!(tester.node_count(), nodes);
    }
    tester.assert_says("Add the track Etelemelo");
}

#[test]
fn a_studys_folder_is_neither_left_by_going_up_nor_read_again_when_it_changes() {
    let folder = TempDir::new().unwrap();
    let top = folder.path().join("top");
    fs::create_dir_all(top.join("Flamenco")).unwrap();
    let mut tester = in_first_task(Source::Path(top.clone()), &folder);

    fs::remove_dir(top.join("Flamenco")).unwrap();
    tester.run("key u; wait 100");
    assert!(tester.node("Flamenco").is_some());
}

#[test]
fn a_study_whose_source_cannot_be_opened_ends() {
    let folder = TempDir::new().unwrap();
    let mut tester = Tester::read_only(Source::Sample(Sample::Menu));
    tester.send(study_of(
        Source::Path(folder.path().join("missing")),
        &folder,
    ));
    tester.assert_says("It cannot be opened");

    tester.run("key escape");
    assert!(tester.app().session().is_none());
    assert_eq!(tester.scene()["mode"], "browse");
}
