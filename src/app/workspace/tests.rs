//! A source that is shown while it is still being read.
//!
//! When a real scan gives its previews depends on the machine, so these come from a load that is
//! made up.

use std::sync::{Arc, mpsc};

use serde_json::json;

use crate::app::tests::Tester;
use crate::app::{Answer, Event};
use crate::source::{Loaded, Sample, Source, SourceInfo};
use crate::tree::{NodeId, TreeBuilder};

/// Each snapshot has one level more of this chain, and a folder `other` beside it.
const CHAIN: [&str; 3] = ["a", "b", "c"];

fn snapshot(levels: usize) -> Loaded {
    let mut builder = TreeBuilder::new("top").unwrap();
    let other = builder.add(NodeId::ROOT, "other").unwrap();
    builder.add(other, "leaf").unwrap();
    let mut parent = NodeId::ROOT;
    for name in &CHAIN[..levels] {
        parent = builder.add(parent, name).unwrap();
    }
    Loaded {
        tree: builder.finish(),
        info: SourceInfo::default(),
    }
}

/// Starts a load that is to lead to `a/b`. Its answers are two previews, and then the whole.
fn start_loading() -> (Tester, impl Iterator<Item = Answer>) {
    let mut tester = Tester::of_list(Source::Sample(Sample::Menu));
    let app = tester.app();
    let path = vec!["a".to_owned(), "b".to_owned()];
    let template = app
        .workspace
        .begin_opening(Source::Given.into(), path, &app.environment);
    let job = app
        .workspace
        .documents
        .load
        .start("Reading", move |worker| {
            let document = |levels| Ok(Arc::new(template.clone().fill(snapshot(levels))));
            worker.preview(document(1));
            worker.preview(document(2));
            document(3)
        });

    let (sender, answers) = mpsc::channel();
    job.run(&|answer| sender.send(answer).unwrap());
    (tester, answers.into_iter())
}

fn deliver_next(tester: &mut Tester, answers: &mut impl Iterator<Item = Answer>) {
    tester.send(Event::Answer(answers.next().unwrap()));
}

#[test]
fn previews_are_shown_and_the_user_is_taken_to_their_place_once_it_can_be_entered() {
    let (mut tester, mut answers) = start_loading();
    for (newest, focus) in [
        ("a", json!([])),
        ("a/b", json!([])),
        ("a/b/c", json!(["a", "b"])),
    ] {
        deliver_next(&mut tester, &mut answers);
        assert!(tester.node(newest).is_some());
        assert_eq!(tester.scene()["focus"], focus);
        tester.assert_does_not_say("no longer there");
    }
}

#[test]
fn a_user_who_goes_somewhere_during_a_load_stays_there() {
    let (mut tester, mut answers) = start_loading();
    deliver_next(&mut tester, &mut answers);
    tester.tap_cell("other");
    tester.deliver(answers.collect());
    assert_eq!(tester.scene()["focus"], json!(["other"]));
}

#[test]
fn the_tree_does_not_change_under_a_finger_that_is_down() {
    let (mut tester, mut answers) = start_loading();
    deliver_next(&mut tester, &mut answers);
    tester.run("down 200 600");
    deliver_next(&mut tester, &mut answers);
    assert!(tester.node("a/b").is_none());
    tester.run("up");
    assert!(tester.node("a/b").is_some());
}

#[test]
fn the_previews_of_a_source_that_the_user_has_left_are_dropped() {
    let (mut tester, mut answers) = start_loading();
    deliver_next(&mut tester, &mut answers);
    tester.send(Event::Open(Source::Sample(Sample::Music).into()));
    tester.deliver(answers.collect());
    assert!(tester.node("Hindi").is_some());
}
