//! The rings say how the way from the root to the rim is shared among the levels.

use crate::geometry::FloatExt;

/// The outer radius of the focus and of each ring. The last is 1.
#[derive(Clone, Debug)]
pub struct Rings(Vec<f32>);

impl Rings {
    /// So many rings of equal depth outside the focus.
    pub fn even(focus_radius: f32, count: usize) -> Self {
        let outer_radius = |level: usize| {
            if level == count {
                1.0
            } else {
                focus_radius.lerp(1.0, level as f32 / count as f32)
            }
        };
        Self((0..=count).map(outer_radius).collect())
    }

    /// Rings that share the way from the focus to the rim in proportion to their depths.
    pub fn with_depths(focus_radius: f32, depths: &[f32]) -> Self {
        let total: f32 = depths.iter().sum();
        let mut radii = vec![focus_radius];
        let mut so_far = 0.0;
        for depth in depths {
            so_far += depth;
            radii.push(focus_radius.lerp(1.0, so_far / total));
        }
        radii.pop();
        radii.push(1.0);
        Self(radii)
    }

    /// How many there are outside the focus.
    pub fn count(&self) -> usize {
        self.0.len() - 1
    }

    pub fn inner(&self, level: usize) -> f32 {
        level.checked_sub(1).map_or(0.0, |above| self.outer(above))
    }

    pub fn outer(&self, level: usize) -> f32 {
        self.0[level]
    }

    pub fn level_at(&self, radius: f32) -> usize {
        self.0.partition_point(|&outer| outer <= radius)
    }
}
