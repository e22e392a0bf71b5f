//! A job that panics is reported, and leaves nothing waiting for it.

use super::Tester;
use crate::app::{Change, Event, Wake};
use crate::source::{Sample, Source};
use crate::tree::Sort;

fn university() -> Tester {
    Tester::of_list(Source::Sample(Sample::University))
}

#[test]
fn a_load_that_panics_says_so_and_the_app_comes_to_rest() {
    let mut tester = university();
    tester.with_panicking_jobs(|tester| {
        tester.send(Event::Open(Source::Sample(Sample::Menu).into()));
    });
    tester.assert_says("It cannot be opened");
    tester.assert_says("Reading failed through a fault in erelt: a planted panic");

    tester.run("key escape; wait 6000; scene");
    assert!(tester.control("banner").is_none());
    assert_eq!(tester.app().wake(), Wake::Never);
}

#[test]
fn an_arrangement_that_panics_is_not_tried_again_and_the_next_one_works() {
    let mut tester = university();
    let sort = |tester: &mut Tester| tester.app().listing().unwrap().arrangement().sort;
    tester
        .with_panicking_jobs(|tester| tester.send(Event::Change(Change::Sort(Some(Sort::Weight)))));
    tester.assert_says("Arranging the tree failed");
    assert_eq!(sort(&mut tester), Sort::Name);

    tester.send(Event::Change(Change::Sort(Some(Sort::Source))));
    assert_eq!(sort(&mut tester), Sort::Source);
}

#[test]
fn a_look_at_the_disk_that_panics_does_not_end_the_watching() {
    let folder = tempfile::TempDir::new().unwrap();
    let mut tester = Tester::read_only(Source::Path(folder.path().into()));
    tester.with_panicking_jobs(|tester| tester.send(Event::DiskChanged));

    std::fs::write(folder.path().join("new"), "text").unwrap();
    tester.send(Event::DiskChanged);
    assert!(tester.node("new").is_some());
}
