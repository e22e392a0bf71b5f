//! Measures how easy a run of screens was to read and to tap. Any view could save touches by
//! showing tiny cells, so these figures go beside the count.

use serde::Serialize;

use crate::scene::{Item, Layer, Scene, Subject};
use crate::tree::Branch;

#[derive(Clone, Copy, Debug, Serialize)]
pub struct Legibility {
    /// The share of the nodes' names that were shown uncut.
    pub whole_names: f64,
    /// In dp.
    pub smallest_text: f32,
    /// The ratio between a label and its cell.
    pub least_contrast: f32,
    /// The diameter of the circle around a cell's tap point, in dp.
    pub smallest_target: f32,
    #[serde(skip)]
    names_seen: u32,
}

impl Default for Legibility {
    fn default() -> Self {
        Self {
            whole_names: 1.0,
            smallest_text: f32::MAX,
            least_contrast: f32::MAX,
            smallest_target: f32::MAX,
            names_seen: 0,
        }
    }
}

impl Legibility {
    pub fn observe(&mut self, scene: &Scene) {
        for item in &scene.items {
            let is_decoration = matches!(item.subject, Subject::Decoration(_));
            if item.layer == Layer::Tree && !is_decoration {
                self.observe_cell(item);
            }
        }
    }

    fn observe_cell(&mut self, cell: &Item) {
        let polygon = cell.shape.polygon();
        // A row that is partly scrolled out of view is judged by its whole shape.
        let center = if cell.clip.is_some() {
            polygon.bounds().center()
        } else {
            cell.tap
        };
        let diameter = 2.0 * polygon.clearance(center);
        self.smallest_target = self.smallest_target.min(diameter);

        for label in &cell.labels {
            self.smallest_text = self.smallest_text.min(label.line.style.size);
            self.least_contrast = self.least_contrast.min(label.color.contrast(cell.fill));
        }

        if matches!(cell.subject, Subject::Branch(Branch::Node(_))) {
            let is_whole = cell.labels.first().is_some_and(|label| !label.line.cut);
            // The share is a running mean of ones and zeros.
            self.names_seen += 1;
            self.whole_names +=
                (f64::from(is_whole) - self.whole_names) / f64::from(self.names_seen);
        }
    }
}
