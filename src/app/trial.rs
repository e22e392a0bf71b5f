//! Takes a participant through a study. Nothing is logged unless one is running.

use std::path::PathBuf;

use super::pages::Page;
use super::ui::{Banner, Form, Part};
use super::{Action, App, Change, Effect, Event, Navigation, Threshold};
use crate::input::Phase;
use crate::scene::Symbol;
use crate::source::Source;
use crate::study::{Condition, Gesture, Record, Session, Step, TimedRecord};
use crate::tree::NodeId;
use crate::view::{Grip, Row};

pub struct Study {
    pub session: Session,
    pub source: Source,
    pub log: PathBuf,
}

impl App {
    pub fn session(&self) -> Option<&Session> {
        Some(&self.study.as_ref()?.session)
    }

    pub(super) fn begin_study(&mut self, study: Study) {
        (self.memory.hint_seen, self.settings.color) = (true, Default::default());
        self.adopt_condition(&study.session.plan.conditions[0]);
        self.open(study.source.clone().into());
        self.study = Some(study);
    }

    /// Counts what a participant does while a task runs.
    pub(super) fn observe(&mut self, event: &Event) {
        let at = match event {
            Event::Touch(touch) if touch.phase == Phase::Down => Some(touch.at.into()),
            Event::Key(_)
            | Event::HeldKey(_)
            | Event::Assist(Some(_))
            | Event::Wheel { .. }
            | Event::Flick(_)
            | Event::Jerk(_) => None,
            _ => return,
        };
        if self.page().is_none()
            && self
                .session()
                .is_some_and(|session| session.chosen.is_some())
        {
            self.log(vec![Record::Touch { at }]);
        }
    }

    /// Between tasks, the study's sheet cannot be put away.
    pub(super) fn keep_study_in_view(&mut self) {
        if self.page().is_none()
            && self.documents.loading.is_none()
            && self
                .session()
                .is_some_and(|session| session.chosen.is_none())
        {
            self.perform(Action::Show(Page::Study));
        }
    }

    /// A study leaves only the ways of getting around, less those that its plan switches off.
    pub(super) fn allows(&self, action: &Action) -> bool {
        let Some(session) = self.session() else {
            return !(self.is_guest && action.opens_a_source());
        };
        match action {
            Action::Flick(_) => !session.plan.without.contains(&Gesture::Flick),
            Action::Show(page) => {
                matches!(page, Page::Study | Page::Ancestors | Page::Question { .. })
            }
            Action::Back
            | Action::Up
            | Action::Home
            | Action::Go(_)
            | Action::CloseSheets
            | Action::Study(_)
            | Action::Quit => true,
            _ => false,
        }
    }

    pub(super) fn allows_grip(&self, grip: Grip) -> bool {
        let is_off = |gesture| {
            self.session()
                .is_some_and(|session| session.plan.without.contains(&gesture))
        };
        !(matches!(grip, Grip::Pull | Grip::Turn) && is_off(Gesture::Pull)
            || grip == Grip::Scrub && is_off(Gesture::Scrub))
    }

    pub(super) fn go_on_with_study(&mut self, choice: usize) {
        self.close_sheets();
        let Some(Study { session, .. }) = self
            .study
            .as_mut()
            .filter(|study| study.session.chosen.is_none())
        else {
            return;
        };
        let condition = match session.step() {
            Step::Task { condition, .. } => Some(condition.clone()),
            Step::Thanks => {
                return (self.study, self.settings) = (None, self.saved_settings.clone());
            }
            _ => None,
        };
        let records = session.go_on(choice);
        condition
            .iter()
            .for_each(|condition| self.adopt_condition(condition));
        self.log(records);
    }

    pub(super) fn choose_in_study(&mut self, leaf: NodeId) {
        let (Some(study), Some(shown)) = (&mut self.study, &self.documents.shown) else {
            return;
        };
        let records = study.session.choose(shown.tree(), leaf);
        self.navigation.selected.extend(
            study
                .session
                .chosen
                .iter()
                .flatten()
                .filter(|&&chosen| chosen != leaf),
        );
        if matches!(records[..], [Record::Wrong { .. }]) {
            self.say("That is not one that the task asks for");
        }
        self.log(records);
    }

    pub(super) fn study_banner(&self) -> Option<Banner> {
        let session = self.session()?;
        let (Step::Task { task, .. }, chosen) = (session.step(), session.chosen.as_ref()?) else {
            return None;
        };
        let share = self
            .listing()
            .map(|listing| chosen.len() as f32 / task.goal.needed(listing.tree()) as f32);
        Some(Banner {
            note: None,
            share,
            text: task.text.clone(),
            button: Some(("task", "Task", Action::Show(Page::Study))),
            cancel: None,
        })
    }

    pub(super) fn study_form(&self) -> Option<Form> {
        let session = self.session()?;
        let button = |label: &str| Part::button("go-on", Symbol::Arrow, label, Action::Study(0));
        let (title, text, buttons) = match session.step() {
            Step::Welcome => {
                let kept = session
                    .plan
                    .upload
                    .as_ref()
                    .map_or("They stay on this device.".to_owned(), |address| {
                        format!("At the end they are sent to {address}.")
                    });
                let text = format!(
                    "During the tasks your touches and their times are recorded under the id “{}”, as are your answers. {kept} You can stop at any time by closing the app.",
                    session.participant
                );
                ("Welcome".to_owned(), text, vec![button("I agree")])
            }
            Step::Question(question) => {
                let choices = question.choices.iter().enumerate().map(|(index, choice)| {
                    Part::row("choice", Row::new(choice), Action::Study(index))
                });
                (
                    "A question".to_owned(),
                    question.text.clone(),
                    choices.collect(),
                )
            }
            Step::Task { task, number, .. } => {
                let title = number.map_or("Practice".to_owned(), |number| format!("Task {number}"));
                (
                    title,
                    task.text.clone(),
                    vec![button(if session.chosen.is_some() {
                        "Go on"
                    } else {
                        "Start"
                    })],
                )
            }
            Step::Thanks => (
                "Thank you".to_owned(),
                "That was everything.".to_owned(),
                vec![button("Leave the study")],
            ),
        };
        Some(Form::new(
            title,
            std::iter::once(Part::Text(text)).chain(buttons).collect(),
        ))
    }

    /// Every task starts at the top. A condition's settings are never saved.
    fn adopt_condition(&mut self, condition: &Condition) {
        let [levels, branches] =
            [condition.levels, condition.branches].map(|number| number.map(Threshold::nearest));
        let changes = [
            Change::View(condition.view),
            Change::Mode(condition.mode),
            Change::Levels(levels),
            Change::Branches(branches),
            Change::Sort(None),
        ];
        changes
            .into_iter()
            .for_each(|change| self.settings.apply(change));
        self.navigation = Navigation::default();
    }

    fn log(&mut self, records: Vec<Record>) {
        let Some(study) = &self.study else { return };
        self.effects.extend(records.into_iter().map(|record| {
            Effect::Log {
                upload: study
                    .session
                    .plan
                    .upload
                    .clone()
                    .filter(|_| record == Record::Finished),
                file: study.log.clone(),
                record: TimedRecord {
                    ms: self.now.as_millis() as u64,
                    record,
                },
            }
        }));
    }
}
