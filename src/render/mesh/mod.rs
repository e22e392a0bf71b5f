//! Turns a scene into [`triangles`], and sorts those into [`batches`].

mod batches;
mod quad;
mod triangles;
mod vertex;

use std::sync::Arc;

pub use batches::{Batch, Shader};
pub use vertex::Vertex;

use super::{Density, Sprite};
use crate::geometry::Rect;
use crate::scene::{Image, Label, Scene};
use batches::Batcher;
use triangles::Triangles;

pub struct Mesh {
    pub vertices: Vec<Vertex>,
    /// Three for each triangle.
    pub indices: Vec<u32>,
    /// In painting order.
    pub batches: Vec<Batch>,
}

impl Mesh {
    /// `sprite_of` and `source_of` look labels and images up in the atlas. Any that they do not
    /// find is left out.
    pub fn new(
        scene: &Scene,
        density: Density,
        sprite_of: impl Fn(&Label) -> Option<Sprite>,
        source_of: impl Fn(&Arc<Image>) -> Option<Rect>,
    ) -> Self {
        let mut triangles = Triangles::new(density);
        let mut batcher = Batcher::new();

        for item in &scene.items {
            batcher.set_clip(item.clip.map(|clip| density.rect_to_pixels(clip)));

            for fill in item.fills() {
                triangles.add_fill(&fill, item.opacity);
            }
            batcher.take(Shader::Fill, &mut triangles.buffers);

            if let Some(source) = item.image.as_ref().and_then(&source_of) {
                triangles.add_image(item.shape.polygon().bounds(), source, item.opacity);
                batcher.take(Shader::Sprite, &mut triangles.buffers);
            }
            for label in &item.labels {
                if let Some(sprite) = sprite_of(label) {
                    triangles.add_label(label, sprite, item.opacity);
                    batcher.take(Shader::Sprite, &mut triangles.buffers);
                }
            }
            for icon in &item.icons {
                triangles.add_icon(icon, item.opacity);
                batcher.take(Shader::Stroke, &mut triangles.buffers);
            }
        }

        let (indices, batches) = batcher.finish();
        Self {
            vertices: triangles.buffers.vertices,
            indices,
            batches,
        }
    }

    pub fn triangle_count(&self) -> usize {
        self.indices.len() / 3
    }
}
