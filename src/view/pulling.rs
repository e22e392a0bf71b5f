//! A pull drags the whole picture one way for Up and the other way for Back. Each view says which
//! way is outwards, and this module says what the distance means.

use super::{Hint, Move};
use crate::geometry::Point;

/// How far a pull or a turn must go to count, in dp.
pub const DECISIVE_DISTANCE: f32 = 36.0;

/// The move for a pull of this many dp, outwards being positive.
pub fn pull(distance: f32) -> Option<Move> {
    if distance >= DECISIVE_DISTANCE {
        Some(Move::Up)
    } else if distance <= -DECISIVE_DISTANCE {
        Some(Move::Back)
    } else {
        None
    }
}

/// The hint that names that move while the finger is still down.
pub fn pull_hint(distance: f32, finger: Point) -> Option<Hint> {
    let title = match pull(distance)? {
        Move::Up => "Up",
        _ => "Back",
    };
    Some(Hint {
        title: title.to_owned(),
        caption: String::new(),
        finger,
    })
}
