//! Takes a participant through a study. Nothing is logged unless one is running.
//!
//! A study puts the app into kiosk mode: its tasks are about one tree, so nothing may replace that
//! tree or change how it is shown until the study has ended.

mod sheets;

use crate::app::action::{Action, FeaturePage, InitialText, Page};
use crate::app::context::{Cx, ReadCx};
use crate::app::effect::Effect;
use crate::app::environment::Kiosk;
use crate::app::event::{Event, PhoneEvent, Study};
use crate::app::feature::{Feature, FeatureSet, Flow, Hooks, Slot};
use crate::app::outbox::TreeEvent;
use crate::app::settings::{Change, Threshold};
use crate::app::ui::{Bars, Dock, Form, Part};
use crate::app::workspace::Numbering;
use crate::input::Phase;
use crate::study::{Condition, OptionalGesture, Record, Session, Step, TimedRecord};
use crate::tree::{NodeId, ShadeBy};

#[derive(Default)]
pub struct StudyRunner {
    study: Option<Study>,
    /// The tree that was shown before. If it stays, the study's own could not be opened.
    earlier_tree: Option<Numbering>,
}

pub enum StudyPage {
    /// Asks who takes part in this built-in plan.
    Participant(&'static str),
    /// The welcome, a question, a task or the thanks.
    Step,
}

#[derive(Clone)]
pub enum Message {
    Begin {
        plan: &'static str,
        participant: String,
    },
    /// Leaves the present step, with this choice if it is a question.
    GoOn { choice: usize },
}

/// The study that is running.
pub fn session(features: &FeatureSet) -> Option<&Session> {
    features.get::<StudyRunner>()?.session()
}

impl FeaturePage for StudyPage {
    fn initial_text(&self) -> Option<InitialText> {
        matches!(self, Self::Participant(_)).then(InitialText::default)
    }
}

impl Feature for StudyRunner {
    type Message = Message;
    type Page = StudyPage;

    fn update(&mut self, message: Message, cx: &mut Cx<'_>) {
        match message {
            Message::Begin { plan, participant } => {
                cx.emit(Effect::BeginStudy { plan, participant });
            }
            Message::GoOn { choice } => self.go_on(choice, cx),
        }
    }

    fn form(&self, page: &StudyPage, cx: ReadCx<'_>) -> Option<Form> {
        match page {
            StudyPage::Participant(plan) => Some(sheets::participant(plan, cx)),
            StudyPage::Step => self.session().map(sheets::step),
        }
    }
}

impl Hooks for StudyRunner {
    fn intercept(&mut self, event: Event, cx: &mut Cx<'_>) -> Option<Event> {
        match event {
            Event::Open(_) | Event::Compare(_) | Event::Import(_) | Event::Study(_)
                if self.study.is_some() =>
            {
                cx.say("Nothing else can be opened during a study");
                None
            }
            Event::Study(study) => {
                self.begin(*study, cx);
                None
            }
            event => {
                self.count_touch(&event, cx);
                Some(event)
            }
        }
    }

    fn on_tree_event(&mut self, event: TreeEvent, cx: &mut Cx<'_>) -> Flow {
        match event {
            TreeEvent::LeafTapped(leaf) if self.study.is_some() => {
                self.choose(leaf, cx);
                Flow::Handled
            }
            _ => Flow::Pass,
        }
    }

    /// Between tasks, the study's sheet cannot be put away.
    fn catch_up(&mut self, cx: &mut Cx<'_>) {
        let read = cx.read();
        if self.study.is_none() || !read.workspace.has_finished_opening() {
            return;
        }
        if read.shown().map(|shown| shown.numbering) == self.earlier_tree {
            self.end(cx);
        } else if !self.is_in_task() && !read.shell.has_sheet() {
            cx.show(Page::of(StudyPage::Step));
        }
    }

    /// A study leaves only the ways of getting around, less those that its plan switches off.
    fn allows(&self, action: &Action, _: ReadCx<'_>) -> bool {
        let Some(session) = self.session() else {
            return true;
        };
        match action {
            Action::Back | Action::Up | Action::Home | Action::Go(_) => true,
            Action::CloseSheets | Action::Quit | Action::Show(Page::Ancestors) => true,
            Action::Flick(_) => !session.plan.without.contains(&OptionalGesture::Flick),
            Action::Show(page) => matches!(page.get(), Some(StudyPage::Step)),
            Action::Send(message) => matches!(message.get(), Some(Message::GoOn { .. })),
            _ => false,
        }
    }

    fn parts(&self, slot: Slot, _: ReadCx<'_>) -> Vec<Part> {
        match slot {
            Slot::Activities => sheets::built_in_plans(),
            _ => Vec::new(),
        }
    }

    fn add_to_bars(&self, bars: &mut Bars, cx: ReadCx<'_>) {
        if let Some(session) = self.session() {
            bars.offer_banner(sheets::banner(session, cx));
        }
    }

    fn dock(&self, _: ReadCx<'_>) -> Option<Dock> {
        self.study.is_some().then_some(Dock::Banner)
    }
}

impl StudyRunner {
    fn session(&self) -> Option<&Session> {
        Some(&self.study.as_ref()?.session)
    }

    fn is_in_task(&self) -> bool {
        self.session()
            .is_some_and(|session| session.chosen.is_some())
    }

    fn begin(&mut self, study: Study, cx: &mut Cx<'_>) {
        let plan = &study.session.plan;
        cx.enter_kiosk(Kiosk {
            allows_pull: !plan.without.contains(&OptionalGesture::Pull),
            allows_scrub: !plan.without.contains(&OptionalGesture::Scrub),
        });
        cx.memory_mut().hint_seen = true;
        cx.override_setting(Change::Color(ShadeBy::default()));
        if let Some(first) = plan.conditions.first() {
            adopt_condition(first, cx);
        }

        self.earlier_tree = cx.read().shown().map(|shown| shown.numbering);
        cx.open(study.source.clone().into());
        self.study = Some(study);
    }

    fn end(&mut self, cx: &mut Cx<'_>) {
        self.study = None;
        cx.leave_kiosk();
    }

    fn go_on(&mut self, choice: usize, cx: &mut Cx<'_>) {
        cx.close_sheets();
        if self.is_in_task() {
            return;
        }
        let Some(study) = &mut self.study else {
            return;
        };
        match study.session.step() {
            Step::Thanks => {
                self.end(cx);
                return;
            }
            Step::Task { condition, .. } => adopt_condition(condition, cx),
            Step::Welcome | Step::Question(_) => {}
        }
        let records = study.session.advance(choice);
        self.log(records, cx);
    }

    /// The leaves that count so far stay selected.
    fn choose(&mut self, leaf: NodeId, cx: &mut Cx<'_>) {
        let Some(study) = &mut self.study else {
            return;
        };
        let Some(shown) = cx.read().shown() else {
            return;
        };
        let records = study.session.choose(shown.tree(), leaf);
        for &chosen in study.session.chosen.iter().flatten() {
            cx.selection_mut().add(chosen);
        }
        if matches!(records[..], [Record::Wrong { .. }]) {
            cx.say("That is not one that the task asks for");
        }
        self.log(records, cx);
    }

    /// Counts what a participant does while a task runs. A key counts as a touch without a place.
    fn count_touch(&self, event: &Event, cx: &mut Cx<'_>) {
        if !self.is_in_task() || cx.read().shell.has_sheet() {
            return;
        }
        let at = match event {
            Event::Touch(touch) if touch.phase == Phase::Down => Some(touch.at.into()),
            Event::Key(_) | Event::HeldKey(_) | Event::Assist(Some(_)) => None,
            Event::Wheel { .. } | Event::Flick(_) | Event::Phone(PhoneEvent::Jerk(_)) => None,
            _ => return,
        };
        self.log(vec![Record::Touch { at }], cx);
    }

    fn log(&self, records: Vec<Record>, cx: &mut Cx<'_>) {
        let Some(study) = &self.study else {
            return;
        };
        let ms = cx.read().environment.now().as_millis() as u64;
        for record in records {
            let upload = match record {
                Record::Finished => study.session.plan.upload.clone(),
                _ => None,
            };
            cx.emit(Effect::Log {
                file: study.log.clone(),
                record: TimedRecord { ms, record },
                upload,
            });
        }
    }
}

/// Every task starts at the top. A condition's settings are never saved.
fn adopt_condition(condition: &Condition, cx: &mut Cx<'_>) {
    cx.override_setting(Change::View(condition.view));
    cx.override_setting(Change::Mode(condition.mode));
    cx.override_setting(Change::Levels(condition.levels.map(Threshold::nearest)));
    cx.override_setting(Change::Branches(condition.branches.map(Threshold::nearest)));
    cx.override_setting(Change::Sort(None));
    cx.start_over();
}

#[cfg(test)]
mod tests;
