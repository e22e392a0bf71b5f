//! The fisheye, in its integrated form: a boundary that lies the fraction u of the way from the
//! panel's edge to the lens moves to u to the power of the scaling factor. So the heights add up
//! exactly, and what is under the lens stays under it.

use std::ops::Range;

#[derive(Clone, Copy, Debug)]
pub struct Lens {
    /// From the top of the panel, as are all heights here.
    pub at: f64,
    pub panel: f64,
    pub factor: f64,
}

impl Lens {
    /// The weakest lens that makes a row as high as is wanted. In the middle of the panel its factor
    /// is the paper's ratio of the two heights; near an edge, where one side has no room, it is more.
    pub fn new(at: f64, panel: f64, row: Range<f64>, wanted: f64) -> Self {
        let lens = |factor: f64| Self { at, panel, factor };
        let (wanted, mut factors) = (wanted.min(panel / 2.0), 1.0..1e12_f64);
        if row.end - row.start >= wanted {
            return lens(1.0);
        }
        for _ in 0..40 {
            let middle = lens((factors.start * factors.end).sqrt());
            let is_enough = middle.moved(row.end) - middle.moved(row.start) >= wanted;
            *if is_enough {
                &mut factors.end
            } else {
                &mut factors.start
            } = middle.factor;
        }
        lens(factors.end)
    }

    pub fn moved(self, y: f64) -> f64 {
        let pushed = |from_edge: f64, room: f64| {
            room * (from_edge / room.max(1e-12))
                .clamp(0.0, 1.0)
                .powf(self.factor)
        };
        if y <= self.at {
            pushed(y, self.at)
        } else {
            self.panel - pushed(self.panel - y, self.panel - self.at)
        }
    }
}
