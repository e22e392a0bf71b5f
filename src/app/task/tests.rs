//! A task's promises: no stale answer, no endless wait.

use std::sync::mpsc;

use super::{Answer, Job, Task, Update};

fn answers_of(job: Job) -> Vec<Answer> {
    let (sender, answers) = mpsc::channel();
    job.run(&|answer| sender.send(answer).unwrap());
    answers.try_iter().collect()
}

fn deliver(answers: Vec<Answer>) {
    for answer in answers {
        answer.deliver().unwrap();
    }
}

#[test]
fn an_answer_is_seen_once_and_only_after_it_is_delivered() {
    let mut task = Task::default();
    let answers = answers_of(task.start("Adding", |_| 2 + 2));
    assert_eq!(task.poll(), None);
    assert!(task.is_running());

    deliver(answers);
    assert_eq!(task.poll(), Some(Update::Done(4)));
    assert_eq!(task.poll(), None);
    assert!(task.is_idle());
}

#[test]
fn starting_again_drops_the_earlier_answer_in_whichever_order_the_two_arrive() {
    for earlier_comes_first in [true, false] {
        let mut task = Task::default();
        let earlier = answers_of(task.start("Naming", |_| "earlier"));
        let later = answers_of(task.start("Naming", |_| "later"));
        let mut in_order = [earlier, later];
        if !earlier_comes_first {
            in_order.reverse();
        }

        let mut seen = Vec::new();
        for answers in in_order {
            deliver(answers);
            seen.extend(task.poll());
        }
        assert_eq!(seen, [Update::Done("later")]);
    }
}

#[test]
fn the_work_learns_that_its_task_was_restarted_cancelled_or_dropped() {
    let endings: [fn(&mut Task<()>); 3] = [
        |task| drop(task.start("Nothing", |_| ())),
        |task| task.cancel(),
        |task| *task = Task::default(),
    ];
    for end in endings {
        let (sender, seen) = mpsc::channel();
        let mut task = Task::default();
        let job = task.start("Looking", move |worker| {
            sender.send(worker.progress().is_cancelled()).unwrap();
        });
        end(&mut task);
        answers_of(job);
        assert_eq!(seen.try_recv(), Ok(true));
    }
}

#[test]
fn a_cancelled_task_gives_nothing_and_is_idle_only_once_its_worker_is() {
    let mut task = Task::default();
    let answers = answers_of(task.start("Adding", |_| 4));
    task.cancel();
    assert!(!task.is_running());
    assert!(!task.is_idle());

    deliver(answers);
    assert_eq!(task.poll(), None);
    assert!(task.is_idle());
}

#[test]
fn work_that_is_asked_to_finish_early_still_answers() {
    let mut task = Task::default();
    let job = task.start("Looking", |worker| worker.progress().is_cancelled());
    task.finish_early();
    deliver(answers_of(job));
    assert_eq!(task.poll(), Some(Update::Done(true)));
}

#[test]
fn only_the_latest_preview_is_seen_and_the_work_goes_on() {
    let mut task = Task::default();
    let mut answers = answers_of(task.start("Counting", |worker| {
        worker.preview(1);
        worker.preview(2);
        3
    }));
    let last = answers.split_off(2);

    deliver(answers);
    assert_eq!(task.poll(), Some(Update::Preview(2)));
    assert!(task.is_running());
    deliver(last);
    assert_eq!(task.poll(), Some(Update::Done(3)));
}

#[test]
fn a_panic_ends_the_wait_and_names_its_cause() {
    let mut task = Task::<()>::default();
    let number = 7;
    let mut answers = answers_of(task.start("Counting", move |_| panic!("{number} is too many")));

    assert_eq!(task.poll(), None);
    let failure = answers.remove(0).deliver().unwrap_err();
    let message = "Counting failed through a fault in erelt: 7 is too many";
    assert_eq!(failure.to_string(), message);
    assert_eq!(task.poll(), Some(Update::Failed));
    assert!(task.is_idle());
}
