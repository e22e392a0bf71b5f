//! This module fits the rings to the cells that lie in them.
//!
//! A label runs outwards, so a ring must be as deep as its longest label is long, and the rays of
//! every cell are known before any radius is:
//!
//! ```text
//!            |  usr  | lib | google-cloud-sdk |  platform  |     short names leave room for more
//!            | 4,510 |  |  |  |  |  |  Mus musculus       |     unnamed nodes need only a finger
//! ```
//!
//! What is left over goes to the shallowest rings that have labels, so rings are even where the
//! names allow.

use super::budget::{Budget, SMALLEST_TARGET};
use super::cut::{Cell, Cut};
use super::rings::Rings;
use super::wording::{face_of, shortest_name};
use crate::geometry::{FloatExt, Sector, Spacing};
use crate::sorting::CompactSort;
use crate::text::{LINE_HEIGHT, Typesetter, narrowest_width};
use crate::tree::Branch;
use crate::view::Stage;

/// Rings are made to hold text of this size, in dp.
const TEXT_SIZE: f32 = 12.0;
/// The space before and after a label together, in dp.
const TEXT_PADDING: f32 = 11.0;
/// A long name asks for no more than this many dp of the way to the nearest side.
const DEEPEST_NEED: f32 = 104.0;
/// How many times as deep as the smallest target a ring must be.
const TARGET_MARGIN: f32 = 1.15;
/// The thickness that two lines of small text need, in dp.
const TWO_LINES: f32 = 26.0;
/// About the width of a gap and a count such as `+24`, in ems.
const COUNT_WIDTH: f32 = 2.2;
/// The focus grows to no more than this many times its usual size to hold its name.
const MOST_FOCUS_GROWTH: f32 = 1.3;
const LINES_IN_FOCUS: usize = 4;

/// How deep each ring of a cut must be, in radii.
pub struct RingNeeds {
    focus_radius: f32,
    rings: Vec<Need>,
}

/// Each depth includes the one before.
#[derive(Clone, Copy, Default)]
struct Need {
    for_finger: f32,
    for_names: f32,
    /// Also for the counts that thin parents have after their names.
    for_counts: f32,
    has_labels: bool,
}

impl RingNeeds {
    /// The cut must have its bearings.
    pub fn of(stage: &Stage, budget: &Budget, cut: &Cut, typesetter: &mut Typesetter) -> Self {
        let focus_radius = focus_radius(stage, budget, cut.focus().branch(), typesetter);
        let even = Rings::even(focus_radius, cut.depth());
        let mut rings = vec![Need::default(); cut.depth()];

        for cell in cut.cells() {
            // A cell that runs on to the rim has several rings to itself.
            let ends_with_ring = !cell.reaches_rim() || cell.level == cut.depth();
            if ends_with_ring && !cell.is_focus() && !cell.is_more() {
                let need = Need::of(stage, cell, even.inner(cell.level), typesetter);
                rings[cell.level - 1].include(need);
            }
        }
        Self {
            focus_radius,
            rings,
        }
    }

    /// Whether there is room for every ring to be as deep as its names need.
    pub fn names_fit(&self) -> bool {
        self.spare(|need| need.for_names) >= 0.0
    }

    /// Counts give way first, and then names.
    pub fn rings(&self) -> Rings {
        let depths = if self.spare(|need| need.for_counts) >= 0.0 {
            self.depths_with_spare()
        } else if self.names_fit() {
            self.depths_between(|need| need.for_names, |need| need.for_counts)
        } else {
            self.depths_between(|need| need.for_finger, |need| need.for_names)
        };
        Rings::with_depths(self.focus_radius, &depths)
    }

    /// What is left over if each ring has this depth.
    fn spare(&self, depth: fn(&Need) -> f32) -> f32 {
        1.0 - self.focus_radius - self.rings.iter().map(depth).sum::<f32>()
    }

    /// Raises the shallowest rings with labels to one level, as water would.
    fn depths_with_spare(&self) -> Vec<f32> {
        let labelled = self.rings.iter().filter(|need| need.has_labels);
        let mut deepest_first: Vec<f32> = labelled.map(|need| need.for_counts).collect();
        deepest_first.compact_sort_by(|left, right| right.total_cmp(left));

        let mut to_share = deepest_first.iter().sum::<f32>() + self.spare(|need| need.for_counts);
        let mut level = 0.0;
        for (passed, &depth) in deepest_first.iter().enumerate() {
            level = to_share / (deepest_first.len() - passed) as f32;
            if depth <= level {
                break;
            }
            to_share -= depth;
        }

        let raised = |need: &Need| {
            need.for_counts
                .max(if need.has_labels { level } else { 0.0 })
        };
        self.rings.iter().map(raised).collect()
    }

    /// Takes every ring as far from its `least` depth to its `most` as there is room for.
    fn depths_between(&self, least: fn(&Need) -> f32, most: fn(&Need) -> f32) -> Vec<f32> {
        let wanted = self.spare(least) - self.spare(most);
        let amount = (self.spare(least) / wanted).max(0.0);
        let depth = |need: &Need| least(need).lerp(most(need), amount);
        self.rings.iter().map(depth).collect()
    }
}

impl Need {
    /// For a cell that is expected to start at this radius.
    fn of(stage: &Stage, cell: &Cell, inner_radius: f32, typesetter: &mut Typesetter) -> Self {
        let slope = Slope::of(&cell.sector);
        let for_finger = SMALLEST_TARGET * TARGET_MARGIN * slope.along.hypot(slope.across);

        let size = TEXT_SIZE * stage.text_scale;
        let deepest = DEEPEST_NEED * stage.text_scale / cell.sector.fan.nearest_side_distance();
        let mut for_text = |lines: usize, more_ems: f32| {
            let ems = width_of_name(stage, cell, lines, typesetter)? + more_ems;
            let height = lines as f32 * LINE_HEIGHT * size;
            let depth = (ems * size + TEXT_PADDING) * slope.along + height * slope.across;
            Some(depth.min(deepest))
        };

        let thickness = cell.sector.thickness() * inner_radius;
        let has_two_lines = thickness >= TWO_LINES * stage.text_scale;
        let for_name = for_text(if has_two_lines { 2 } else { 1 }, 0.0);
        let has_count_on_line = cell.hidden > 0 && !has_two_lines;
        let for_count = has_count_on_line
            .then(|| for_text(1, COUNT_WIDTH))
            .flatten();

        let for_names = for_finger.max(for_name.unwrap_or(0.0));
        Self {
            for_finger,
            for_names,
            for_counts: for_names.max(for_count.unwrap_or(0.0)),
            has_labels: for_name.is_some(),
        }
    }

    fn include(&mut self, other: Self) {
        self.for_finger = self.for_finger.max(other.for_finger);
        self.for_names = self.for_names.max(other.for_names);
        self.for_counts = self.for_counts.max(other.for_counts);
        self.has_labels |= other.has_labels;
    }
}

/// The usual radius, or a little more if that lets the focus show its name whole.
pub fn focus_radius(
    stage: &Stage,
    budget: &Budget,
    focus: Branch,
    typesetter: &mut Typesetter,
) -> f32 {
    let alone = Cut::new(budget.fan, Spacing::Area, focus);
    let ems = width_of_name(stage, alone.focus(), LINES_IN_FOCUS, typesetter).unwrap_or(0.0);
    let width = ems * TEXT_SIZE * stage.text_scale + TEXT_PADDING;
    let usual = budget.focus_radius;
    (width / budget.fan.area.width()).clamp(usual, usual * MOST_FOCUS_GROWTH)
}

/// In ems. `None` for a cell that shows no name.
fn width_of_name(
    stage: &Stage,
    cell: &Cell,
    lines: usize,
    typesetter: &mut Typesetter,
) -> Option<f32> {
    let name = shortest_name(stage, cell)?;
    Some(narrowest_width(
        typesetter,
        &name,
        face_of(stage, cell),
        lines,
    ))
}

/// How much the radius changes with each dp along a cell's bisector, and across it. A ray that
/// meets its ring at a slant has further to go, but the ring's edges cut the corners off its label.
struct Slope {
    along: f32,
    across: f32,
}

impl Slope {
    fn of(sector: &Sector) -> Self {
        let fan = &sector.fan;
        let axis = sector.bisector();
        let distance = fan.nearest_side_distance();
        let point = axis.at(distance);
        let radius = fan.locate(point).radius;
        let beside = fan.locate(point + axis.direction.perp()).radius;
        Self {
            along: radius / distance,
            across: (beside - radius).abs(),
        }
    }
}
