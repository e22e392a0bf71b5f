//! The budget says how much a screen holds, for browse and size modes, which fit their cut to it.
//!
//! A label runs along its cell's ray, so a cell needs depth for the length of a name and thickness
//! for the height of a line. Depth limits the number of rings. Thickness limits the number of cells
//! side by side, and is always measured at the rim: the whole sweep has so many dp of it, and a
//! cell with one line of text takes one **slot** of them.

use crate::geometry::{Fan, Spacing};
use crate::view::Stage;

/// A circle this wide fits into every cell, in dp.
pub const SMALLEST_TARGET: f32 = 24.0;

/// The radius of the focus cell, unless that would make it too large or too small.
const USUAL_FOCUS_RADIUS: f32 = 0.2;
/// The most that the radius grows to, however little room the focus then has.
const LARGEST_FOCUS_RADIUS: f32 = 0.34;
/// The least and the most that the focus cell wants for its shorter side, in dp.
const SMALLEST_FOCUS_SIDE: f32 = 76.0;
const LARGEST_FOCUS_SIDE: f32 = 130.0;

/// The depth of a ring that holds a name of usual length, in dp.
const RING_DEPTH: f32 = 80.0;
/// With this many dp outside the focus there are two rings, even if both are shallow.
const DEPTH_FOR_TWO_RINGS: f32 = 110.0;
const MOST_USUAL_RINGS: usize = 5;
const MOST_RINGS: usize = 9;

/// The thickness of a slot with text of the usual size, and with the smallest text, in dp.
const USUAL_SLOT: f32 = 30.5;
const THINNEST_SLOT: f32 = 29.0;
/// How far inside the rim a cell must still be thick enough for a finger, in dp.
const TARGET_DEPTH: f32 = 14.0;
/// How many times the smallest target it must be there.
const TARGET_MARGIN: f32 = 1.1;
/// A side counts as at least this many dp from the root, which bounds a slot on a tiny screen.
const LEAST_REACH: f32 = 56.0;
/// How much of a slot a cell with children needs at its own outer edge.
const PARENT_SLOT_SHARE: f32 = 0.92;

/// With room for fewer children than this, ranges would never get shorter.
const LEAST_CAPACITY: usize = 2;

#[derive(Clone, Copy)]
pub struct Budget {
    pub fan: Fan,
    /// The outer radius of the focus cell.
    pub focus_radius: f32,
    /// How many levels below the focus have room for names of usual length.
    pub rings: usize,
    /// How many there may be if their names are shorter.
    pub most_rings: usize,
    /// The thickness of the whole sweep, in dp.
    pub thickness: f32,
    /// The thickness of a cell with one line of text, in dp.
    pub slot: f32,
    /// The thickness of a cell that just holds a finger, in dp.
    pub finger_slot: f32,
    /// The most children that one branch may have before they are put into ranges.
    pub capacity: usize,
}

impl Budget {
    pub fn new(stage: &Stage) -> Self {
        let fan = Fan::new(stage.area, stage.snapped_root());

        let focus_radius = focus_radius(stage);
        let depth = fan.nearest_side_distance() * (1.0 - focus_radius);

        let thickness = fan.measure(Spacing::Thickness);
        let finger_slot = finger_slot(&fan);
        let slot_for_text = (USUAL_SLOT * stage.text_scale).max(THINNEST_SLOT);
        let slot = slot_for_text.max(finger_slot);
        let slot_count = (thickness / slot) as usize;
        let most_branches = stage.branches.unwrap_or(usize::MAX);

        // The user's limit counts the focus as a level.
        let most_levels = stage.levels.unwrap_or(usize::MAX);
        let most_rings = most_levels.saturating_sub(1).clamp(1, MOST_RINGS);

        Self {
            fan,
            focus_radius,
            rings: usual_ring_count(stage, depth).min(most_rings),
            most_rings,
            thickness,
            slot,
            finger_slot,
            capacity: slot_count.min(most_branches).max(LEAST_CAPACITY),
        }
    }

    /// The thickness at the rim that a cell needs if it has children, and so ends at a radius where
    /// the rays are still closer together.
    pub fn parent_thickness(&self, outer_radius: f32) -> f32 {
        PARENT_SLOT_SHARE * self.slot / outer_radius
    }
}

fn focus_radius(stage: &Stage) -> f32 {
    let shorter_side = stage.area.size().min_element();
    let largest = LARGEST_FOCUS_SIDE / shorter_side;
    let smallest = SMALLEST_FOCUS_SIDE * stage.text_scale.max(1.0) / shorter_side;
    USUAL_FOCUS_RADIUS
        .min(largest)
        .max(smallest)
        .min(LARGEST_FOCUS_RADIUS)
}

/// How many rings share the `depth` in dp between the focus and the nearest side.
fn usual_ring_count(stage: &Stage, depth: f32) -> usize {
    let fewest = if depth >= DEPTH_FOR_TWO_RINGS { 2 } else { 1 };
    let fitting = (depth / (RING_DEPTH * stage.text_scale)) as usize;
    fitting.clamp(fewest, MOST_USUAL_RINGS)
}

/// Rays spread faster on a near side, so a cell there must be thicker at the rim.
fn finger_slot(fan: &Fan) -> f32 {
    let target_radius = 1.0 - TARGET_DEPTH / fan.nearest_side_distance().max(LEAST_REACH);
    SMALLEST_TARGET * TARGET_MARGIN / target_radius
}
