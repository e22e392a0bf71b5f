//! A pull under way: the picture follows the finger towards where letting go would lead, and the
//! place itself stays as it is until then.

use super::Workspace;
use crate::app::environment::Environment;
use crate::geometry::Point;
use crate::view::{Hint, Move, Place, name_of};

/// How far a pull must go to count, in dp.
const DECISIVE_DISTANCE: f32 = 36.0;
/// At this distance in dp the picture is halfway to the other. It never quite gets there, so that
/// letting go always has something to finish.
const HALFWAY_DISTANCE: f32 = 110.0;
/// A finger that lifts while it goes back faster than this many dp a second takes the pull back.
const RETREAT_SPEED: f32 = 120.0;

/// Where a pull leads. It is settled as the pull sets off, so going back past the start undoes it
/// and does not begin the opposite one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Way {
    Up,
    Back,
}

#[derive(Clone, Copy)]
pub struct Pull {
    pub way: Way,
    /// How far it has gone that way, in dp.
    distance: f32,
}

impl Way {
    /// `None` until the finger has gone either way.
    pub fn of(outwards: f32) -> Option<Self> {
        if outwards > 0.0 {
            Some(Self::Up)
        } else if outwards < 0.0 {
            Some(Self::Back)
        } else {
            None
        }
    }

    /// A distance or a speed outwards, as one along this way.
    fn along(self, outwards: f32) -> f32 {
        match self {
            Self::Up => outwards,
            Self::Back => -outwards,
        }
    }
}

impl Pull {
    pub fn new(way: Way, outwards: f32) -> Self {
        Self {
            way,
            distance: way.along(outwards).max(0.0),
        }
    }

    /// How far the picture has turned into the other, from 0 to 1.
    pub fn progress(self) -> f32 {
        1.0 - 0.5_f32.powf(self.distance / HALFWAY_DISTANCE)
    }

    /// What letting go does, with the finger moving outwards at this speed.
    pub fn outcome(self, speed_outwards: f32) -> Option<Move> {
        let is_retreating = self.way.along(speed_outwards) < -RETREAT_SPEED;
        if self.distance < DECISIVE_DISTANCE || is_retreating {
            return None;
        }
        Some(match self.way {
            Way::Up => Move::Up,
            Way::Back => Move::Back,
        })
    }
}

impl Workspace {
    pub fn follow_pull(&mut self, pull: Pull, finger: Point, environment: &Environment) {
        self.pull = Some(pull);
        self.hint = pull
            .outcome(0.0)
            .and_then(|_| self.pull_hint(pull.way, finger, environment));
    }

    /// `None` at the top of the tree.
    pub(super) fn place_after(&self, way: Way, environment: &Environment) -> Option<Place> {
        let earlier = self.navigation.previous().filter(|_| way == Way::Back);
        earlier
            .cloned()
            .or_else(|| self.place_showing(self.focus(), environment))
    }

    fn pull_hint(&self, way: Way, finger: Point, environment: &Environment) -> Option<Hint> {
        let title = match way {
            Way::Up => "Up",
            Way::Back => "Back",
        };
        let place = self.place_after(way, environment)?;
        Some(Hint {
            title: title.to_owned(),
            caption: name_of(self.listing()?, place.focus),
            finger,
        })
    }
}
