//! Enlarges the rows under the lens, and squeezes the others to make room.
//!
//! Three hundred rows on a phone are about 2 dp high each. The lens, a fisheye, must make one of
//! them high enough to read and tap. Yet all must still fill the panel exactly, and that row must
//! not slip away from under the finger.
//!
//! So the lens does not scale the rows' heights, but moves the boundaries between them. One that
//! lies the fraction u of the way from the panel's edge to the lens moves to uᶠ, where f is the
//! **scaling factor**. The edge, at 0, and the lens, at 1, stay where they are, so the heights
//! always add up. The slope of uᶠ is f at the lens, so a thin row there grows about f times.
//!
//! ```text
//!            edge                            lens
//! without    |-------|-------|-------|-------|
//!            0      1/4     1/2     3/4      1
//! with f = 2 |-|-----|---------|-------------|
//!            0 1/16 1/4       9/16           1
//! ```
//!
//! The rows on the other side of the lens are moved in the same way, from the other edge.

use std::ops::Range;

/// The factor at which nothing moves.
const NO_DISTORTION: f64 = 1.0;
/// A factor is sought up to this, in so many halvings.
const LARGEST_FACTOR: f64 = 1e12;
const BISECTION_STEPS: usize = 40;
/// The room between the lens and an edge is taken to be at least this before it is divided by.
const TINY_ROOM: f64 = 1e-12;

/// Heights are in dp, and each y counts from the top of the panel.
#[derive(Clone, Copy, Debug)]
pub struct Lens {
    pub y: f64,
    panel_height: f64,
    pub factor: f64,
}

impl Lens {
    /// The weakest lens that makes a row as high as is wanted. In the middle of the panel its
    /// factor is the paper's ratio of the two heights; near an edge, where one side has no room, it
    /// is more.
    pub fn new(y: f64, panel_height: f64, row: Range<f64>, wanted_height: f64) -> Self {
        let with_factor = |factor: f64| Self {
            y,
            panel_height,
            factor,
        };
        let wanted_height = wanted_height.min(panel_height / 2.0);
        if row.end - row.start >= wanted_height {
            return with_factor(NO_DISTORTION);
        }

        let mut too_weak = NO_DISTORTION;
        let mut strong_enough = LARGEST_FACTOR;
        for _ in 0..BISECTION_STEPS {
            // The geometric mean, as the bounds lie many powers of ten apart.
            let lens = with_factor((too_weak * strong_enough).sqrt());
            if lens.distort(row.end) - lens.distort(row.start) >= wanted_height {
                strong_enough = lens.factor;
            } else {
                too_weak = lens.factor;
            }
        }
        with_factor(strong_enough)
    }

    /// Where a boundary between two rows is moved to.
    pub fn distort(self, y: f64) -> f64 {
        if y <= self.y {
            return self.push_to_edge(y, self.y);
        }

        let from_bottom = self.panel_height - y;
        let room_below = self.panel_height - self.y;
        self.panel_height - self.push_to_edge(from_bottom, room_below)
    }

    /// A boundary's new distance from an edge, which lies `room` from the lens.
    fn push_to_edge(self, from_edge: f64, room: f64) -> f64 {
        let fraction = (from_edge / room.max(TINY_ROOM)).clamp(0.0, 1.0);
        room * fraction.powf(self.factor)
    }
}
