//! What a study says to its participant, and the rows that start one.

use super::{Message, StudyPage};
use crate::app::action::Action;
use crate::app::context::ReadCx;
use crate::app::ui::{Banner, BannerButton, Form, Part};
use crate::os::check_name;
use crate::scene::Symbol;
use crate::study::{Plan, Session, Step};
use crate::view::Row;

pub fn built_in_plans() -> Vec<Part> {
    let mut parts = vec![Part::heading("For researchers")];
    for plan in Plan::BUILT_IN {
        let ask = Action::show(StudyPage::Participant(plan.name));
        parts.push(Part::link(
            "study",
            Symbol::Clock,
            format!("Run the {} study", plan.name),
            ask,
        ));
    }
    parts
}

/// The id becomes the name of the log's file.
pub fn participant(plan: &'static str, cx: ReadCx<'_>) -> Form {
    let id = cx.shell.text_of::<StudyPage>().unwrap_or_default();
    let begin = check_name(id).map(|()| {
        let participant = id.to_owned();
        Action::send(Message::Begin { plan, participant })
    });
    Form::asking_name("The participant's id", "Begin", begin)
}

pub fn step(session: &Session) -> Form {
    match session.step() {
        Step::Welcome => statement("Welcome", &welcome(session), "I agree"),
        Step::Question(question) => {
            let mut parts = vec![Part::text(&question.text)];
            for (choice, text) in question.choices.iter().enumerate() {
                let answer = Action::send(Message::GoOn { choice });
                parts.push(Part::row("choice", Row::new(text), answer));
            }
            Form::new("A question", parts)
        }
        Step::Task { task, number, .. } => {
            let title = match number {
                Some(number) => format!("Task {number}"),
                None => "Practice".to_owned(),
            };
            let label = if session.chosen.is_some() {
                "Go on"
            } else {
                "Start"
            };
            statement(&title, &task.text, label)
        }
        Step::Thanks => statement("Thank you", "That was everything.", "Leave the study"),
    }
}

/// The task and how much of it is done, while it runs.
pub fn banner(session: &Session, cx: ReadCx<'_>) -> Option<Banner> {
    let chosen = session.chosen.as_ref()?;
    let Step::Task { task, .. } = session.step() else {
        return None;
    };
    let needed = task.goal.leaves_needed(cx.shown()?.tree()).max(1);

    let mut banner = Banner::new(task.text.clone(), None);
    banner.progress = Some(chosen.len() as f32 / needed as f32);
    banner.button = Some(BannerButton {
        id: "task",
        label: "Task",
        action: Action::show(StudyPage::Step),
    });
    Some(banner)
}

/// A text with one button.
fn statement(title: &str, text: &str, label: &str) -> Form {
    let go_on = Action::send(Message::GoOn { choice: 0 });
    let button = Part::button("go-on", Symbol::Arrow, label, go_on);
    Form::new(title, vec![Part::text(text), button])
}

fn welcome(session: &Session) -> String {
    let whereabouts = match &session.plan.upload {
        Some(address) => format!("At the end they are sent to {address}."),
        None => "They stay on this device.".to_owned(),
    };
    format!(
        "During the tasks your touches and their times are recorded under the id “{}”, as are your \
         answers. {whereabouts} You can stop at any time by closing the app.",
        session.participant
    )
}
