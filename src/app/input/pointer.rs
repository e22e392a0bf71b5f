//! What fingers and the mouse do. A finger takes hold of something as it lands or starts to drag,
//! and all that it does until it lifts goes to that.

use std::time::Duration;

use super::Input;
use super::field::FieldTaps;
use super::mouse::{Clicks, Wheel};
use super::row_drag::RowDrag;
use crate::app::action::{Action, Page};
use crate::app::effect::Effect;
use crate::app::settings::{Change, TextScale};
use crate::app::ui::{FIELD, TextField, slider_value_at};
use crate::app::workspace::{Pull, Way};
use crate::geometry::Point;
use crate::input::{Gesture, Recognizer, Stroke, Time, Touch};
use crate::scene::{Control, Subject};
use crate::tree::Branch;
use crate::view::{COAST_TIME, Grip};

/// How far a sheet is pulled down to close it, in dp.
const DISMISS_DISTANCE: f32 = 80.0;
/// The instant over which the speed of a pull is measured, in seconds.
const INSTANT: f32 = 0.01;
/// A pinch that has gone further than this beyond the last text scale has run into its limit.
const PINCH_SLACK: f32 = 0.03;
/// How often a field or a sheet scrolls on while a drag rests at its end.
const EDGE_SCROLL_INTERVAL: Duration = Duration::from_millis(30);

const ON_FIELD: Hold = Hold::Pressing(Subject::Control(FIELD));

#[derive(Default)]
pub struct Pointer {
    recognizer: Recognizer,
    hold: Hold,
    landed: Point,
    /// The text scale that a pinch has reached, between two steps.
    pinched: Option<f32>,
    field_taps: FieldTaps,
    clicks: Clicks,
    wheel: Wheel,
    /// The row that the finger has landed on, if that can be moved.
    row: Option<RowDrag>,
    /// A drag that has just scrolled a field or a sheet on, and when to try it again.
    resting_drag: Option<(Stroke, Time)>,
}

/// What a finger that is down has hold of.
#[derive(Clone, Copy, Default, PartialEq)]
enum Hold {
    #[default]
    Nothing,
    Pressing(Subject),
    /// It stopped something from coasting, or missed, so lifting it does nothing.
    Idle,
    View(Grip),
    /// The whole picture. The way is known once the finger has gone some of it.
    Pull(Option<Way>),
    /// The rows of the pane, or its scroll bar.
    PaneRows,
    PaneBar,
    Slider(Control),
    Sheet {
        started_at_top: bool,
    },
    /// It carries a row of a sheet.
    Row,
    /// It selects text, from this byte offset on.
    Text {
        anchor: usize,
    },
}

impl Pointer {
    /// When a finger that stays where it is will next do something.
    pub fn deadline(&self) -> Option<Time> {
        let edge_scroll = self.resting_drag.map(|(_, time)| time);
        edge_scroll.or(self.recognizer.deadline())
    }

    pub fn is_down(&self) -> bool {
        self.hold != Hold::Nothing
    }

    /// Whether it moves something along.
    pub fn is_dragging(&self) -> bool {
        !matches!(
            self.hold,
            Hold::Nothing | Hold::Pressing(_) | Hold::Idle | Hold::Text { .. }
        )
    }

    pub fn pressed(&self) -> Option<Subject> {
        match self.hold {
            Hold::Pressing(subject) => Some(subject),
            _ => None,
        }
    }

    pub fn pressed_at(&self) -> Option<Point> {
        self.pressed().map(|_| self.landed)
    }

    pub fn recognize(&mut self, touch: Touch, now: Time) -> Vec<Gesture> {
        self.clicks.note_finger(touch.finger);
        self.recognizer.touch(touch, now)
    }

    /// What a finger does by staying where it is: it presses long, or goes on scrolling.
    pub fn due_gesture(&mut self, now: Time) -> Option<Gesture> {
        match self.resting_drag.take_if(|(_, time)| *time <= now) {
            Some((stroke, _)) => Some(Gesture::Drag(stroke)),
            None if self.row.is_some() && self.pressed().is_some() => {
                self.recognizer.tick_into_drag(now)
            }
            None => self.recognizer.tick(now),
        }
    }

    pub fn gesture(&mut self, gesture: Gesture, input: &mut Input<'_>) {
        self.resting_drag = None;
        match gesture {
            Gesture::Press(point) => self.press(point, input),
            Gesture::Tap(point) => self.tap(point, input),
            Gesture::LongPress(point) => self.long_press(point, input),
            Gesture::Drag(stroke) => self.drag(stroke, input),
            Gesture::Release(stroke) => self.release(stroke, input),
            Gesture::Pinch(factor) => self.zoom(factor, input),
            Gesture::Cancel => self.cancel(input),
        }
    }

    /// The process may be killed without another word, and no finger will be lifted.
    pub fn suspend(&mut self, input: &mut Input<'_>) {
        self.cancel(input);
        *self = Self::default();
        input.environment.display_mut().hover = None;
        input.stop_coasting();
        input.outbox.skip_animation();
    }

    pub fn wheel(&mut self, at: Point, lines: f32, input: &mut Input<'_>) {
        self.wheel.turn(at, lines, input);
    }

    pub fn glide(&mut self, at: Point, distance: f32, input: &mut Input<'_>) {
        self.wheel.glide(at, distance, input);
    }

    /// The text scale goes in steps, and small factors add up to one.
    pub fn zoom(&mut self, factor: f32, input: &mut Input<'_>) {
        let current = input.environment.settings().text_scale;
        let start = match self.pinched {
            Some(pinched) if TextScale::nearest(pinched) == current => pinched,
            _ => current.into(),
        };
        let reached = start * factor;
        let scale = TextScale::nearest(reached);
        let is_within_limits = (reached - f32::from(scale)).abs() <= PINCH_SLACK;
        self.pinched = is_within_limits.then_some(reached);
        input
            .outbox
            .perform(Action::Change(Change::TextScale(scale)));
    }

    fn press(&mut self, point: Point, input: &mut Input<'_>) {
        let now = input.environment.now();
        let was_racing = input.workspace.is_racing(now) || input.shell.is_racing(now);
        input.dismiss_introduction();
        input.stop_coasting();
        input.shell.set_tabbed(None);
        input.workspace.set_cursor(None);
        input.environment.display_mut().is_keyboard_in_use = false;

        let subject = input.screen.hit(point, input.workspace);
        if !matches!(
            subject.and_then(|subject| input.action_of(subject)),
            Some(Action::Field(_))
        ) {
            input.shell.hide_field_tools();
        }
        let is_in_bars = matches!(subject, Some(Subject::Control(_))) && !input.shell.has_sheet();
        let only_stops = was_racing && !is_in_bars;
        let is_echo = self.clicks.is_second_of_double(point, subject, input);

        self.landed = point;
        self.row = RowDrag::on(subject, input);
        self.hold = match subject {
            _ if only_stops || is_echo || input.shell.is_pausing() => Hold::Idle,
            Some(Subject::Control(control)) if input.slider(control).is_some() => {
                input.slide_to(control, point);
                Hold::Slider(control)
            }
            Some(subject) => Hold::Pressing(subject),
            None => Hold::Idle,
        };
    }

    fn tap(&mut self, point: Point, input: &mut Input<'_>) {
        if self.hold == ON_FIELD {
            // A caret jumps, so this lift starts no transition.
            self.hold = Hold::Nothing;
            self.field_taps.tap(point, input);
        } else if let Hold::Pressing(subject) = self.lift(input) {
            self.clicks.note_click(point, subject, input);
            input.activate(subject);
        }
    }

    /// On a control that leads to no branch, a long press is only a slow tap.
    fn long_press(&mut self, point: Point, input: &mut Input<'_>) {
        match self.lift(input) {
            ON_FIELD => {
                input.outbox.emit(Effect::Tick);
                input.select_word_at(point);
            }
            Hold::Pressing(subject @ Subject::Control(_)) if input.branch_of(subject).is_none() => {
                input.activate(subject);
            }
            _ => {
                let subject = input.screen.hit(point, input.workspace);
                if subject.is_some_and(|subject| input.branch_of(subject).is_some()) {
                    input.outbox.emit(Effect::Tick);
                }
                input.show_details_at(point);
            }
        }
    }

    fn drag(&mut self, stroke: Stroke, input: &mut Input<'_>) {
        if matches!(self.hold, Hold::Pressing(_) | Hold::Idle) {
            self.hold = self.take_hold(stroke, input);
        }
        match self.hold {
            Hold::Slider(control) => input.slide_to(control, stroke.at),
            Hold::View(grip) => input.ask_view(|layout| layout.drag(grip, stroke)),
            Hold::Pull(way) => {
                let outwards = input.pulled(stroke);
                let way = way.or(Way::of(outwards));
                self.hold = Hold::Pull(way);
                if let Some(way) = way {
                    let pull = Pull::new(way, outwards);
                    input
                        .workspace
                        .follow_pull(pull, stroke.at, input.environment);
                }
            }
            Hold::PaneRows => input
                .workspace
                .scroll_pane_by(-stroke.step().y, input.environment),
            Hold::PaneBar => input.workspace.scrub_pane(stroke.at, input.environment),
            Hold::Sheet { .. } => input.shell.scroll_by(-stroke.step().y),
            Hold::Row => {
                if self
                    .row
                    .as_ref()
                    .is_some_and(|row| row.follow(stroke, input))
                {
                    self.repeat_soon(stroke, input);
                }
            }
            Hold::Text { anchor } => {
                if input.drag_selection(anchor, stroke.at) {
                    self.repeat_soon(stroke, input);
                }
            }
            Hold::Nothing | Hold::Pressing(_) | Hold::Idle => {}
        }
    }

    fn repeat_soon(&mut self, stroke: Stroke, input: &Input<'_>) {
        let next = input.environment.now() + EDGE_SCROLL_INTERVAL;
        self.resting_drag = Some((stroke, next));
    }

    fn take_hold(&self, stroke: Stroke, input: &mut Input<'_>) -> Hold {
        if self.pressed().is_some()
            && let Some(row) = &self.row
            && row.try_pick_up(stroke, self.clicks.is_mouse(), input)
        {
            return Hold::Row;
        }
        let travel = stroke.travel().abs();
        if self.hold == ON_FIELD
            && travel.x > travel.y
            && let Some(anchor) = input.field_offset(stroke.start)
        {
            return Hold::Text { anchor };
        }
        if input.is_sheet_at(stroke.start) {
            let started_at_top = input.shell.scroll() == 0.0;
            return Hold::Sheet { started_at_top };
        }
        let areas = input.workspace.areas(input.environment);
        if areas.is_in_pane_bar(stroke.start) {
            return Hold::PaneBar;
        }
        if areas.is_in_pane_list(stroke.start) {
            return Hold::PaneRows;
        }
        if areas.tree.contains(stroke.start)
            && let Some(grip) = input
                .workspace
                .layout()
                .and_then(|layout| layout.grip(stroke))
            && input.environment.allows_grip(grip)
        {
            return match grip {
                Grip::Pull => Hold::Pull(None),
                _ => Hold::View(grip),
            };
        }
        Hold::Idle
    }

    fn release(&mut self, stroke: Stroke, input: &mut Input<'_>) {
        match self.lift(input) {
            Hold::View(grip) => input.ask_view(|layout| layout.release(grip, stroke)),
            Hold::Pull(Some(way)) => input.finish_pull(way, stroke),
            Hold::PaneRows => {
                let distance = -stroke.velocity.y * COAST_TIME as f32;
                input.workspace.fling_pane(distance, input.environment);
            }
            Hold::Sheet { started_at_top }
                if started_at_top && stroke.travel().y > DISMISS_DISTANCE =>
            {
                input.cx().close_sheets();
            }
            Hold::Sheet { .. } => {
                let max_scroll = input.screen.sheet().map_or(0.0, |sheet| sheet.max_scroll);
                let goal = input.shell.scroll() - f64::from(stroke.velocity.y) * COAST_TIME;
                let goal = goal.clamp(0.0, max_scroll.into());
                input
                    .shell
                    .start_coasting(goal, input.environment, input.outbox);
            }
            Hold::Row if let Some(row) = &self.row => row.drop_row(input),
            Hold::Text { .. } if input.shell.field().is_some_and(TextField::has_selection) => {
                input.shell.edit_field(TextField::show_tools);
            }
            _ => {}
        }
    }

    fn cancel(&mut self, input: &mut Input<'_>) {
        input.shell.carry_row(None);
        if let Hold::View(Grip::Children(branch)) = self.lift(input) {
            input.workspace.snap_to_child(branch, input.outbox);
        }
    }

    /// Returns what the finger had hold of.
    fn lift(&mut self, input: &mut Input<'_>) -> Hold {
        input.outbox.animate();
        input.workspace.end_drag();
        std::mem::take(&mut self.hold)
    }
}

impl Input<'_> {
    /// What a right click does, and a long press on anything that has details.
    pub fn show_details_at(&mut self, point: Point) {
        let Some(subject) = self.screen.hit(point, self.workspace) else {
            return;
        };
        if subject == Subject::Control(FIELD) {
            self.show_field_tools_at(point);
            return;
        }

        // A tap on a folder enters it, so this is the way to select one.
        let selects = self.workspace.selection().is_multiple() && !self.shell.has_sheet();
        match self.branch_of(subject) {
            Some(Branch::Node(node)) if selects => self.workspace.selection_mut().choose(node),
            Some(branch) => self.outbox.perform(Action::Show(Page::Details(branch))),
            None => {}
        }
    }

    /// Whether scrolling from this point is meant for a sheet.
    pub(super) fn is_sheet_at(&self, point: Point) -> bool {
        self.shell.has_sheet() && !self.screen.is_beside_docked_sheet(point)
    }

    fn pulled(&self, stroke: Stroke) -> f32 {
        let layout = self.workspace.layout();
        layout.map_or(0.0, |layout| layout.pulled(stroke))
    }

    fn finish_pull(&mut self, way: Way, stroke: Stroke) {
        let just_before = Stroke {
            at: stroke.at - stroke.velocity * INSTANT,
            ..stroke
        };
        let outwards = self.pulled(stroke);
        let speed = (outwards - self.pulled(just_before)) / INSTANT;
        if let Some(movement) = Pull::new(way, outwards).outcome(speed) {
            self.make_move(movement);
        }
    }

    fn branch_of(&self, subject: Subject) -> Option<Branch> {
        match subject {
            Subject::Branch(branch) | Subject::More(branch, _) => Some(branch),
            Subject::Control(_) | Subject::Decoration(_) => self.action_of(subject)?.branch(),
        }
    }

    fn action_of(&self, subject: Subject) -> Option<&Action> {
        let Subject::Control(control) = subject else {
            return None;
        };
        Some(&self.screen.target(control)?.action)
    }

    fn slide_to(&mut self, control: Control, point: Point) {
        if let Some(slider) = self.slider(control)
            && let Some(target) = self.screen.target(control)
        {
            self.slide(slider, slider_value_at(target.rect, point.x));
        }
    }
}
