//! How easy a run of screens was to read and to tap.

use serde::Serialize;

use crate::scene::{Item, Layer, Scene, Subject};
use crate::tree::Branch;

#[derive(Clone, Copy, Debug, Serialize)]
pub struct Legibility {
    /// The share of the nodes' names that were shown uncut.
    pub whole_names: f64,
    /// In dp.
    pub smallest_text: f32,
    pub least_contrast: f32,
    /// The diameter of the circle around a cell's tap point, in dp.
    pub smallest_target: f32,
    #[serde(skip)]
    names: u32,
}

impl Default for Legibility {
    fn default() -> Self {
        Self {
            whole_names: 1.0,
            smallest_text: f32::MAX,
            least_contrast: f32::MAX,
            smallest_target: f32::MAX,
            names: 0,
        }
    }
}

impl Legibility {
    pub fn observe(&mut self, scene: &Scene) {
        scene
            .items
            .iter()
            .filter(|item| {
                item.layer == Layer::Tree && !matches!(item.subject, Subject::Decoration(_))
            })
            .for_each(|cell| self.observe_cell(cell));
    }

    fn observe_cell(&mut self, cell: &Item) {
        let polygon = cell.shape.polygon();
        let center = if cell.clip.is_some() {
            polygon.bounds().center()
        } else {
            cell.tap
        };
        self.smallest_target = self.smallest_target.min(2.0 * polygon.clearance(center));
        for label in &cell.labels {
            self.smallest_text = self.smallest_text.min(label.line.style.size);
            self.least_contrast = self.least_contrast.min(label.color.contrast(cell.fill));
        }
        if matches!(cell.subject, Subject::Branch(Branch::Node(_))) {
            let is_whole = cell.labels.first().is_some_and(|label| !label.line.cut);
            self.names += 1;
            self.whole_names += (f64::from(is_whole) - self.whole_names) / f64::from(self.names);
        }
    }
}
