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
//!
//! Near an end of a long run, the last few hundred rows would have next to no room to be moved in.
//! So each side has a **reserve** besides its even share, and a factor of its own.

/// The most that a side has in reserve: in dp, and as a share of the panel.
const LARGEST_RESERVE: f64 = 150.0;
const LARGEST_RESERVE_SHARE: f64 = 0.25;
/// The slope at the lens is sought up to so many times the wanted height, in so many halvings.
const STEEPEST: f64 = 64.0;
const BISECTION_STEPS: usize = 48;
/// A height is taken to be at least this before it is divided by.
const TINY_HEIGHT: f64 = 1e-12;

/// A run of rows, and the height that they share. Heights are in dp, and each y counts from the top.
#[derive(Clone, Copy, Debug)]
pub struct Panel {
    rows: f64,
    height: f64,
    /// That of the row under the lens. It is no less than each row has without a lens.
    wanted_height: f64,
}

#[derive(Clone, Copy, Debug)]
pub struct Lens {
    /// The row that it is on, which may lie between two.
    pub row: f64,
    pub y: f64,
    above: Side,
    below: Side,
}

/// The rows between the lens and an edge. Half of the lens's own row is among them.
#[derive(Clone, Copy, Debug)]
struct Side {
    rows: f64,
    room: f64,
    factor: f64,
}

impl Panel {
    /// There must be a row at least.
    pub fn new(rows: usize, height: f64, wanted_height: f64) -> Self {
        let rows = rows as f64;
        Self {
            rows,
            height,
            wanted_height: wanted_height.min(height / 2.0).max(height / rows),
        }
    }

    pub fn needs_lens(self) -> bool {
        self.wanted_height > self.height / self.rows
    }

    /// The weakest lens that makes a row as high as is wanted. In the middle of the panel its
    /// factor is the paper's ratio of the two heights. `row` may lie between two.
    pub fn lens_on(self, row: f64) -> Lens {
        let row = row.clamp(0.0, self.rows - 1.0);
        let y = self.y_of(row);
        let with_slope = |slope: f64| Lens {
            row,
            y,
            above: Side::new(row + 0.5, y, slope),
            below: Side::new(self.rows - row - 0.5, self.height - y, slope),
        };
        if !self.needs_lens() {
            return with_slope(0.0);
        }

        let is_strong_enough = |slope: f64| {
            let lens = with_slope(slope);
            lens.top_of(row + 1.0) - lens.top_of(row) >= self.wanted_height
        };
        with_slope(least_where(STEEPEST * self.wanted_height, is_strong_enough))
    }

    /// The row that a lens at a y is on.
    pub fn row_at(self, y: f64) -> f64 {
        least_where(self.rows - 1.0, |row| self.y_of(row) >= y)
    }

    /// Where the lens lies when it is on a row.
    fn y_of(self, row: f64) -> f64 {
        let rows_above = row + 0.5;
        let above = self.reserve(rows_above);
        let shared = self.height - above - self.reserve(self.rows - rows_above);
        above + shared * rows_above / self.rows
    }

    /// The first few rows of a side get all that they lack, and further ones ever less.
    fn reserve(self, rows: f64) -> f64 {
        let most = LARGEST_RESERVE.min(LARGEST_RESERVE_SHARE * self.height);
        let lacking = rows * (self.wanted_height - self.height / self.rows);
        most * (1.0 - (-lacking / most.max(TINY_HEIGHT)).exp())
    }
}

impl Lens {
    /// Where a row starts.
    pub fn top_of(self, row: f64) -> f64 {
        if row <= self.above.rows {
            return self.above.distance_from_edge(row);
        }
        let rows_after = self.above.rows + self.below.rows - row;
        self.y + self.below.room - self.below.distance_from_edge(rows_after)
    }
}

impl Side {
    /// `slope` is the height in dp that a row would have if it were all as close as the lens.
    fn new(rows: f64, room: f64, slope: f64) -> Self {
        Self {
            rows,
            room,
            factor: (slope * rows / room.max(TINY_HEIGHT)).max(1.0),
        }
    }

    /// That of the boundary after so many rows.
    fn distance_from_edge(self, rows: f64) -> f64 {
        self.room * (rows / self.rows).clamp(0.0, 1.0).powf(self.factor)
    }
}

/// The least number from 0 to `most` of which something holds. It must hold of all above.
fn least_where(most: f64, holds: impl Fn(f64) -> bool) -> f64 {
    let mut low = 0.0;
    let mut high = most;
    for _ in 0..BISECTION_STEPS {
        let middle = f64::midpoint(low, high);
        if holds(middle) {
            high = middle;
        } else {
            low = middle;
        }
    }
    high
}
