//! Measures how easy a run of screens was to read and to tap. Any view could save touches by
//! showing tiny cells, so these figures go beside the count.

use serde::Serialize;

use crate::scene::{Item, Layer, Scene, Subject};
use crate::tree::{Branch, Tree};

#[derive(Clone, Copy, Debug, Serialize)]
pub struct Legibility {
    /// The share of the nodes' names that were shown uncut.
    pub whole_names: f64,
    /// The share of the labelled cells below the focus that name a node, rather than several.
    pub named_cells: f64,
    /// In dp.
    pub smallest_text: f32,
    /// The ratio between a label and its cell.
    pub least_contrast: f32,
    /// The diameter of the circle around a cell's tap point, in dp.
    pub smallest_target: f32,
    #[serde(skip)]
    names_seen: u32,
    #[serde(skip)]
    labels_seen: u32,
}

impl Default for Legibility {
    fn default() -> Self {
        Self {
            whole_names: 1.0,
            named_cells: 1.0,
            smallest_text: f32::MAX,
            least_contrast: f32::MAX,
            smallest_target: f32::MAX,
            names_seen: 0,
            labels_seen: 0,
        }
    }
}

impl Legibility {
    pub fn observe(&mut self, scene: &Scene, tree: &Tree) {
        for item in &scene.items {
            let is_decoration = matches!(item.subject, Subject::Decoration(_));
            // A sliver only marks that there is more. A tap on its parent does the same.
            let is_sliver = matches!(item.subject, Subject::More(..)) && item.labels.is_empty();
            if item.layer == Layer::Tree && !is_decoration && !is_sliver {
                self.observe_cell(item, tree);
            }
        }
    }

    fn observe_cell(&mut self, cell: &Item, tree: &Tree) {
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

        let has_name =
            matches!(cell.subject, Subject::Branch(Branch::Node(node)) if !tree.is_unnamed(node));
        if has_name {
            let is_whole = cell.labels.first().is_some_and(|label| !label.line.cut);
            add_to_share(&mut self.whole_names, &mut self.names_seen, is_whole);
        }
        if cell.level > 0 && !cell.labels.is_empty() {
            add_to_share(&mut self.named_cells, &mut self.labels_seen, has_name);
        }
    }
}

/// A share is a running mean of ones and zeros.
fn add_to_share(share: &mut f64, seen: &mut u32, holds: bool) {
    *seen += 1;
    *share += (f64::from(holds) - *share) / f64::from(*seen);
}
