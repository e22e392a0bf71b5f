//! Tells taps, long presses, drags and pinches apart.
//!
//! What a finger means is not known when it lands, so the recognizer is a state machine:
//!
//! | State | What happens | Next state | Gestures |
//! | --- | --- | --- | --- |
//! | Idle | A finger lands | Pressed | `Press` |
//! | Pressed | It lifts | Idle | `Tap` |
//! | Pressed | It stays down | Idle | `LongPress` |
//! | Pressed | It strays | Dragging | `Drag` |
//! | Dragging | It moves | Dragging | `Drag` |
//! | Dragging | It lifts | Idle | `Drag`, `Release` |
//! | Pressed or Dragging | A second finger lands | Pinching | `Cancel` |
//! | Pinching | Either finger moves | Pinching | `Pinch` |
//! | Pinching | Either finger lifts | Idle | `Cancel` |

use std::time::Duration;

use super::trail::Trail;
use super::{FingerId, Gesture, Phase, Stroke, Time, Touch};
use crate::geometry::Point;

/// How far a finger may stray and still tap, in dp.
const SLOP: f32 = 8.0;
const LONG_PRESS: Duration = Duration::from_millis(500);

/// Turns touches into gestures.
#[derive(Default)]
pub struct Recognizer {
    state: State,
}

#[derive(Default)]
enum State {
    #[default]
    Idle,
    Pressed(Press),
    Dragging(Drag),
    Pinching([Contact; 2]),
}

/// A finger that has not strayed from where it landed.
#[derive(Clone, Copy)]
struct Press {
    finger: FingerId,
    start: Point,
    since: Time,
}

struct Drag {
    finger: FingerId,
    start: Point,
    trail: Trail,
}

/// A finger that is down, and where it is.
#[derive(Clone, Copy)]
struct Contact {
    finger: FingerId,
    at: Point,
}

impl Recognizer {
    /// The gestures that a touch makes, in order.
    pub fn touch(&mut self, touch: Touch, now: Time) -> Vec<Gesture> {
        if let State::Pinching(contacts) = self.state {
            return self.pinch(contacts, touch);
        }
        match touch.phase {
            Phase::Down => self.land(touch, now),
            Phase::Move | Phase::Up => self.move_or_lift(touch, now),
            Phase::Cancel => self.cancel(),
        }
    }

    /// When a finger that stays down will have pressed long.
    pub fn deadline(&self) -> Option<Time> {
        match self.state {
            State::Pressed(press) => Some(press.since + LONG_PRESS),
            _ => None,
        }
    }

    /// Gives the long press once the [`Self::deadline`] has come.
    pub fn tick(&mut self, now: Time) -> Option<Gesture> {
        let State::Pressed(press) = self.state else {
            return None;
        };
        if now < press.since + LONG_PRESS {
            return None;
        }
        self.state = State::Idle;
        Some(Gesture::LongPress(press.start))
    }

    /// Takes the place of [`Self::tick`] where a long press picks something up. The drag that it
    /// gives has not moved yet.
    pub fn tick_into_drag(&mut self, now: Time) -> Option<Gesture> {
        let State::Pressed(press) = self.state else {
            return None;
        };
        self.tick(now)?;
        let mut drag = Drag::from(press);
        let stroke = drag.move_to(press.start, now);
        self.state = State::Dragging(drag);
        Some(Gesture::Drag(stroke))
    }

    fn land(&mut self, touch: Touch, now: Time) -> Vec<Gesture> {
        let Touch { finger, at, .. } = touch;
        if let Some(first) = self.single_contact()
            && first.finger != finger
        {
            self.state = State::Pinching([first, Contact { finger, at }]);
            return vec![Gesture::Cancel];
        }

        self.state = State::Pressed(Press {
            finger,
            start: at,
            since: now,
        });
        vec![Gesture::Press(at)]
    }

    /// The finger that is pressing or dragging.
    fn single_contact(&self) -> Option<Contact> {
        match &self.state {
            State::Pressed(press) => Some(Contact {
                finger: press.finger,
                at: press.start,
            }),
            State::Dragging(drag) => Some(Contact {
                finger: drag.finger,
                at: drag.trail.position(),
            }),
            State::Idle | State::Pinching(_) => None,
        }
    }

    fn move_or_lift(&mut self, touch: Touch, now: Time) -> Vec<Gesture> {
        if let State::Pressed(press) = self.state
            && press.finger == touch.finger
        {
            if touch.at.distance(press.start) > SLOP {
                self.state = State::Dragging(Drag::from(press));
            } else if touch.phase == Phase::Up {
                self.state = State::Idle;
                return vec![Gesture::Tap(press.start)];
            }
        }

        let stroke = match &mut self.state {
            State::Dragging(drag) if drag.finger == touch.finger => drag.move_to(touch.at, now),
            _ => return Vec::new(),
        };
        if touch.phase == Phase::Up {
            self.state = State::Idle;
            vec![Gesture::Drag(stroke), Gesture::Release(stroke)]
        } else {
            vec![Gesture::Drag(stroke)]
        }
    }

    fn pinch(&mut self, mut contacts: [Contact; 2], touch: Touch) -> Vec<Gesture> {
        let spread_before = spread(contacts);
        let is_touching = |contact: &&mut Contact| contact.finger == touch.finger;
        let Some(contact) = contacts.iter_mut().find(is_touching) else {
            return Vec::new();
        };
        if touch.phase != Phase::Move {
            return self.cancel();
        }

        contact.at = touch.at;
        self.state = State::Pinching(contacts);
        vec![Gesture::Pinch(spread(contacts) / spread_before)]
    }

    fn cancel(&mut self) -> Vec<Gesture> {
        self.state = State::Idle;
        vec![Gesture::Cancel]
    }
}

impl From<Press> for Drag {
    fn from(press: Press) -> Self {
        Self {
            finger: press.finger,
            start: press.start,
            trail: Trail::new(press.since, press.start),
        }
    }
}

impl Drag {
    fn move_to(&mut self, at: Point, now: Time) -> Stroke {
        let last = self.trail.position();
        self.trail.push(now, at);
        Stroke {
            start: self.start,
            last,
            at,
            velocity: self.trail.velocity(),
        }
    }
}

/// The distance between two fingers. It is never 0, so that it can be divided by.
fn spread([first, second]: [Contact; 2]) -> f32 {
    first.at.distance(second.at).max(SLOP)
}
