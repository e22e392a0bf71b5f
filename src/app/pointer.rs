//! What fingers and the mouse do: to a sheet if one is open, and else to the bars or the view.

use super::explorer::Hand;
use super::motion::Scroller;
use super::pages::Page;
use super::{Action, App, Change, TextScale};
use crate::geometry::Point;
use crate::input::{Gesture, Recognizer, Stroke, Time, Touch};
use crate::scene::{Control, Subject};
use crate::tree::Branch;
use crate::view::{COAST_TIME, Grip, Hint};

/// How far a sheet is pulled down to close it, and how far a line of the wheel scrolls it, in dp.
const DISMISS: f32 = 80.0;
const WHEEL_LINE: f32 = 72.0;

#[derive(Default)]
pub struct Pointer {
    recognizer: Recognizer,
    hold: Hold,
    landed: Point,
    /// The text scale that a pinch has reached, between two steps.
    pinched: Option<f32>,
    pub hover: Option<Point>,
    pub hint: Option<Hint>,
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
    Sliding(Control),
    Sheet {
        started_at_top: bool,
    },
}

impl Pointer {
    pub fn deadline(&self) -> Option<Time> {
        self.recognizer.deadline()
    }

    pub fn is_down(&self) -> bool {
        self.hold != Hold::Nothing
    }

    pub fn pressed_at(&self) -> Option<Point> {
        self.pressed().map(|_| self.landed)
    }

    pub fn pressed(&self) -> Option<Subject> {
        match self.hold {
            Hold::Pressing(subject) => Some(subject),
            _ => None,
        }
    }
}

impl App {
    pub(super) fn touch(&mut self, touch: Touch) {
        self.pointer.hover = None;
        for gesture in self.pointer.recognizer.touch(touch, self.now) {
            self.gesture(gesture);
            self.refresh();
        }
    }

    pub(super) fn notice_long_press(&mut self) -> bool {
        self.pointer
            .recognizer
            .tick(self.now)
            .map(|gesture| self.gesture(gesture))
            .is_some()
    }

    pub(super) fn show_details_at(&mut self, point: Point) {
        let branch = match self.screen.hit(point) {
            Some(Subject::Branch(branch) | Subject::More(branch, _)) => Some(branch),
            Some(Subject::Control(control)) => self.screen.action(control).and_then(Action::branch),
            _ => None,
        };
        match branch {
            Some(Branch::Node(node))
                if self.explorer.hand == Hand::Selecting && self.page().is_none() =>
            {
                self.select(node);
            }
            Some(branch) => self.perform(Action::Show(Page::Details(branch))),
            None => {}
        }
    }

    pub(super) fn wheel(&mut self, at: Point, lines: f32) {
        if self.page().is_some() {
            self.animate();
            return self.scroll(
                Scroller::Sheet,
                self.offset(Scroller::Sheet) + f64::from(lines * WHEEL_LINE),
            );
        }
        let lines = self.pointer.recognizer.wheel(lines);
        self.make(
            self.screen
                .layout()
                .filter(|_| lines != 0)
                .and_then(|layout| layout.wheel(at, lines)),
        );
    }

    pub(super) fn zoom(&mut self, factor: f32) {
        let current = self.settings.text_scale;
        let reached = self
            .pointer
            .pinched
            .filter(|&reached| TextScale::nearest(reached) == current);
        let reached = reached.unwrap_or(current.into()) * factor;
        let scale = TextScale::nearest(reached);
        self.pointer.pinched =
            Some(reached).filter(|reached| (reached - f32::from(scale)).abs() <= 0.03);
        self.perform(Action::Change(Change::TextScale(scale)));
    }

    fn gesture(&mut self, gesture: Gesture) {
        match gesture {
            Gesture::Press(point) => self.press(point),
            Gesture::Drag(stroke) => self.drag(stroke),
            Gesture::Pinch(factor) => self.zoom(factor),
            Gesture::Tap(_) => {
                if let Hold::Pressing(subject) = self.pointer_lifted() {
                    self.activate(subject);
                }
            }
            Gesture::LongPress(point) => match self.pointer_lifted() {
                Hold::Pressing(subject) if !self.has_details(subject) => self.activate(subject),
                _ => self.show_details_at(point),
            },
            Gesture::Release(stroke) => self.release(stroke),
            Gesture::Cancel => {
                if let Hold::View(Grip::Children(branch)) = self.pointer_lifted() {
                    self.come_to_rest(Scroller::Children(branch));
                }
            }
        }
    }

    fn has_details(&self, subject: Subject) -> bool {
        let Subject::Control(control) = subject else {
            return true;
        };
        self.screen
            .action(control)
            .and_then(Action::branch)
            .is_some()
    }

    fn press(&mut self, point: Point) {
        let was_racing = self.motion.is_racing(self.now);
        self.dismiss_introduction();
        self.halt();
        self.tabbed = None;
        self.navigation.place.cursor = None;
        let subject = self
            .screen
            .hit(point)
            .filter(|subject| !was_racing || self.screen.is_bar(*subject));
        let subject = subject.filter(|_| !self.guard.is_pausing());
        self.pointer.landed = point;
        self.pointer.hold = match subject {
            Some(Subject::Control(control)) if self.slide_to(control, point) => {
                Hold::Sliding(control)
            }
            subject => subject.map_or(Hold::Idle, Hold::Pressing),
        };
    }

    /// Returns whether the control is a slider.
    fn slide_to(&mut self, control: Control, point: Point) -> bool {
        self.screen
            .slider_at(control, point)
            .map(|(slider, share)| self.slide(slider, share))
            .is_some()
    }

    fn pointer_lifted(&mut self) -> Hold {
        self.animate();
        self.pointer.hint = None;
        std::mem::take(&mut self.pointer.hold)
    }

    fn drag(&mut self, stroke: Stroke) {
        if matches!(self.pointer.hold, Hold::Pressing(_) | Hold::Idle) {
            self.pointer.hold = self.take_hold(stroke);
        }
        match self.pointer.hold {
            Hold::Sliding(control) => _ = self.slide_to(control, stroke.at),
            Hold::View(grip) => self.make(
                self.screen
                    .layout()
                    .and_then(|layout| layout.drag(grip, stroke)),
            ),
            Hold::Sheet { .. } => {
                self.scroll(
                    Scroller::Sheet,
                    self.offset(Scroller::Sheet) - f64::from(stroke.step().y),
                );
            }
            _ => {}
        }
    }

    fn take_hold(&self, stroke: Stroke) -> Hold {
        if self.page().is_some() {
            return Hold::Sheet {
                started_at_top: self.offset(Scroller::Sheet) == 0.0,
            };
        }
        let layout = self
            .screen
            .layout()
            .filter(|_| self.screen.scene.area.contains(stroke.start));
        layout
            .and_then(|layout| layout.grip(stroke))
            .filter(|&grip| self.allows_grip(grip))
            .map_or(Hold::Idle, Hold::View)
    }

    fn release(&mut self, stroke: Stroke) {
        match self.pointer_lifted() {
            Hold::View(grip) => self.make(
                self.screen
                    .layout()
                    .and_then(|layout| layout.release(grip, stroke)),
            ),
            Hold::Sheet {
                started_at_top: true,
            } if stroke.travel().y > DISMISS => self.close_sheets(),
            Hold::Sheet { .. } => {
                let offset =
                    self.offset(Scroller::Sheet) - f64::from(stroke.velocity.y) * COAST_TIME;
                self.start_coast(
                    Scroller::Sheet,
                    offset.clamp(0.0, self.screen.max_sheet_scroll().into()),
                );
            }
            _ => {}
        }
    }
}
