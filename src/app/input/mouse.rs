//! What only a mouse or a touchpad does: double clicks, and scrolling without a finger.

use std::time::Duration;

use super::Input;
use crate::app::ui::Purpose;
use crate::geometry::{Point, Rect};
use crate::input::{FingerId, Time};
use crate::scene::Subject;
use crate::view::WHEEL_LINE;

/// The most time and distance, in dp, from the end of one click to the start of its second.
const DOUBLE_CLICK_TIME: Duration = Duration::from_millis(400);
const DOUBLE_CLICK_DISTANCE: f32 = 6.0;
/// How far a line of the wheel scrolls the pane, which is three rows.
const PANE_WHEEL_LINE: f32 = 144.0;

/// Makes a double click do what one click does. The first has put something else under the pointer,
/// which the user has had no time to see.
#[derive(Default)]
pub struct Clicks {
    is_mouse: bool,
    last: Option<Click>,
}

struct Click {
    point: Point,
    time: Time,
    button: Option<SteppingButton>,
}

/// A button that may be clicked at any pace, such as "Next track". It is no switch, leads to no
/// branch, and is still the same after a click.
#[derive(PartialEq)]
struct SteppingButton {
    rect: Rect,
    name: String,
}

impl Clicks {
    pub fn note_finger(&mut self, finger: FingerId) {
        self.is_mouse = finger == FingerId::MOUSE;
    }

    pub fn is_mouse(&self) -> bool {
        self.is_mouse
    }

    pub fn note_click(&mut self, point: Point, subject: Subject, input: &Input<'_>) {
        self.last = self.is_mouse.then(|| Click {
            point,
            time: input.environment.now(),
            button: button_of(subject, input),
        });
    }

    /// For a press on this subject. A third click counts as a first.
    pub fn is_second_of_double(
        &mut self,
        point: Point,
        subject: Option<Subject>,
        input: &Input<'_>,
    ) -> bool {
        let Some(first) = self.last.take() else {
            return false;
        };
        let button = subject.and_then(|subject| button_of(subject, input));
        self.is_mouse
            && input.environment.now() - first.time <= DOUBLE_CLICK_TIME
            && point.distance(first.point) <= DOUBLE_CLICK_DISTANCE
            && (button.is_none() || button != first.button)
    }
}

fn button_of(subject: Subject, input: &Input<'_>) -> Option<SteppingButton> {
    let Subject::Control(control) = subject else {
        return None;
    };
    let target = input.screen.target(control)?;
    let leads_to_branch = target.action.branch().is_some();
    let caption = input.screen.caption(control)?;
    (caption.purpose == Purpose::Button && !leads_to_branch).then(|| SteppingButton {
        rect: target.rect,
        name: caption.text.clone(),
    })
}

/// A wheel goes in steps, each with a transition. What a touchpad scrolls follows it at once.
#[derive(Default)]
pub struct Wheel {
    /// The part of a line that has been turned and not yet delivered.
    remainder: f32,
}

impl Wheel {
    pub fn turn(&mut self, at: Point, lines: f32, input: &mut Input<'_>) {
        if input.is_sheet_at(at) {
            input.outbox.animate();
            input.shell.scroll_by(lines * WHEEL_LINE);
        } else if is_pane_at(at, input) {
            let distance = lines * PANE_WHEEL_LINE;
            input.workspace.fling_pane(distance, input.environment);
        } else {
            self.step_view(at, lines, input);
        }
    }

    pub fn glide(&mut self, at: Point, distance: f32, input: &mut Input<'_>) {
        if input.is_sheet_at(at) || is_pane_at(at, input) || input.workspace.is_coasting() {
            input.stop_coasting();
        }
        let layout = input.workspace.layout();
        if input.is_sheet_at(at) {
            input.shell.scroll_by(distance);
        } else if is_pane_at(at, input) {
            input.workspace.scroll_pane_by(distance, input.environment);
        } else if let Some(movement) = layout.and_then(|layout| layout.glide(at, distance)) {
            input.make_move(movement);
        } else if !input.screen.is_in_transition() {
            // One swipe would otherwise race through more screens than anyone can follow.
            let lines = (distance / WHEEL_LINE).clamp(-1.0, 1.0);
            self.step_view(at, lines, input);
        }
    }

    fn step_view(&mut self, at: Point, lines: f32, input: &mut Input<'_>) {
        let total = self.remainder + lines;
        self.remainder = total.fract();
        let whole_lines = total as i32;
        if whole_lines != 0 {
            input.ask_view(|layout| layout.wheel(at, whole_lines));
        }
    }
}

fn is_pane_at(point: Point, input: &Input<'_>) -> bool {
    let areas = input.workspace.areas(input.environment);
    areas.is_in_pane_list(point)
}
