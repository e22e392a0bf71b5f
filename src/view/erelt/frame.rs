//! How much a screen holds in the modes that fit their cut to it.

use crate::geometry::{Fan, FloatExt, Spacing, vec2};
use crate::view::Stage;

/// A circle this wide fits into every cell, in dp.
pub const SMALLEST_TARGET: f32 = 24.0;
/// The thickness at the rim of a cell with one line of text.
const SLOT: f32 = 32.0;
const THINNEST_SLOT: f32 = 29.0;
/// The depth of a ring that holds a name of usual length.
const RING_DEPTH: f32 = 80.0;
const MOST_RINGS: usize = 5;
/// A root closer to a side than this moves onto it, as no cell would fit between the two.
const SNAP: f32 = 96.0;

#[derive(Clone, Copy)]
pub struct Frame {
    pub fan: Fan,
    /// The radius of the focus cell.
    pub focus_edge: f32,
    /// The most levels below the focus.
    pub rings: usize,
    /// The thickness of the whole sweep, and of one cell, at the rim.
    pub thickness: f32,
    pub slot: f32,
    /// The most children that one branch may have before they are put into ranges.
    pub capacity: usize,
}

impl Frame {
    pub fn new(stage: &Stage) -> Self {
        let size = stage.area.size();
        let fan = Fan::new(
            stage.area,
            vec2(snapped(stage.root.x, size.x), snapped(stage.root.y, size.y)),
        );
        let grown = stage.text_scale.max(1.0);
        let focus_edge = (0.2_f32.min(130.0 / size.min_element()))
            .max(76.0 * grown / size.min_element())
            .min(0.34);
        let depth = fan.shortest_reach() * (1.0 - focus_edge);
        let fewest = if depth >= 110.0 { 2 } else { 1 };
        let rings = ((depth / (RING_DEPTH * stage.text_scale)) as usize).clamp(fewest, MOST_RINGS);
        let (thickness, slot) = (
            fan.measure(Spacing::Thickness),
            (SLOT * stage.text_scale).max(THINNEST_SLOT),
        );
        // Rays spread faster on a near side, so a cell there must be thicker at the rim.
        let slot = slot.max(SMALLEST_TARGET * 1.1 / (1.0 - 14.0 / fan.shortest_reach().max(56.0)));
        let capacity = ((thickness / slot) as usize)
            .min(stage.branches.unwrap_or(usize::MAX))
            .max(2);
        let rings = rings.min(
            stage
                .levels
                .map_or(usize::MAX, |levels| levels.saturating_sub(1).max(1)),
        );
        Self {
            fan,
            focus_edge,
            rings,
            thickness,
            slot,
            capacity,
        }
    }

    /// The thickness at the rim that a cell of this level needs if it has children, and so ends
    /// where the rays are still closer together.
    pub fn inner_thickness(&self, level: usize) -> f32 {
        0.92 * self.slot / self.focus_edge.lerp(1.0, level as f32 / self.rings as f32)
    }
}

fn snapped(fraction: f32, length: f32) -> f32 {
    if fraction.min(1.0 - fraction) * length < SNAP {
        fraction.round()
    } else {
        fraction
    }
}
