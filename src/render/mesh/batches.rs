//! Sorts triangles into as few draw calls as leave the picture the same.
//!
//! In painting order the shader would change twice for each cell: its fill, its label, the next
//! fill. Each change costs a driver as much as hundreds of triangles. But order matters only
//! between things that overlap, and a cell seldom covers its neighbour's label.
//!
//! So triangles wait in a list for each shader, and the lists are drawn one after the other. Only
//! when something new would cover a thing that is to be drawn after it are the lists closed, and
//! new ones begun.
//!
//! ```text
//! as painted   fill A, label A, fill B, label B, a sheet over both, its title
//! as drawn     fills A and B, labels A and B | the sheet, its title
//! ```

use std::ops::Range;

use lyon::tessellation::VertexBuffers;

use super::Vertex;
use super::quad::Quad;
use crate::geometry::{Point, Rect};
use crate::render::pixels::PixelRect;

/// Everything new is compared with each waiting mark, so only so many may wait.
const MOST_WAITING_MARKS: usize = 128;
/// The room that there is at first, so that a usual screen seldom has to grow it.
const USUAL_INDEX_COUNT: usize = 32_768;

/// In the order in which their lists are drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Shader {
    Fill,
    /// A label or an image, from the atlas.
    Sprite,
    /// A piece of an icon.
    Stroke,
}

impl Shader {
    pub const ALL: [Self; 3] = [Self::Fill, Self::Sprite, Self::Stroke];
}

/// Triangles that share a shader and a clip, and so take one draw call.
pub struct Batch {
    pub indices: Range<u32>,
    pub shader: Shader,
    pub clip: Option<PixelRect>,
}

/// Where a label, an image or an icon lies, in pixels.
struct Mark {
    shader: Shader,
    bounds: Rect,
    /// Round a label it is turned as that is.
    outline: Quad,
}

pub struct Batcher {
    indices: Vec<u32>,
    batches: Vec<Batch>,
    /// That of all the triangles that wait.
    clip: Option<PixelRect>,
    /// The indices that wait, for each of [`Shader::ALL`].
    waiting: [Vec<u32>; Shader::ALL.len()],
    waiting_marks: Vec<Mark>,
    /// How many vertices there were at the last [`Self::take`].
    vertex_count: usize,
}

impl Batcher {
    pub fn new() -> Self {
        Self {
            indices: Vec::with_capacity(USUAL_INDEX_COUNT),
            batches: Vec::new(),
            clip: None,
            waiting: Default::default(),
            waiting_marks: Vec::new(),
            vertex_count: 0,
        }
    }

    /// Sets the clip of all that is taken from now on.
    pub fn set_clip(&mut self, clip: Option<PixelRect>) {
        if clip != self.clip {
            self.close_lists();
            self.clip = clip;
        }
    }

    /// Takes the indices out of `buffers`. Their triangles are to cover all that were taken before.
    pub fn take(&mut self, shader: Shader, buffers: &mut VertexBuffers<Vertex, u32>) {
        let new_vertices = &buffers.vertices[self.vertex_count..];
        self.vertex_count = buffers.vertices.len();
        let Some(bounds) = bounds_of(new_vertices) else {
            return;
        };

        let is_in_the_way = |mark: &Mark| {
            mark.shader > shader && meet(mark.bounds, bounds) && mark.is_touched_by(buffers)
        };
        let is_full = self.waiting_marks.len() == MOST_WAITING_MARKS;
        if is_full || self.waiting_marks.iter().any(is_in_the_way) {
            self.close_lists();
        }

        if shader != Shader::Fill {
            let corners = match new_vertices.as_array() {
                Some(quad) => quad.each_ref().map(point_of),
                None => bounds.corners(),
            };
            self.waiting_marks.push(Mark {
                shader,
                bounds,
                outline: Quad::new(corners),
            });
        }
        self.waiting[shader as usize].append(&mut buffers.indices);
    }

    /// Returns all the indices, and the batches that they fall into.
    pub fn finish(mut self) -> (Vec<u32>, Vec<Batch>) {
        self.close_lists();
        (self.indices, self.batches)
    }

    fn close_lists(&mut self) {
        self.waiting_marks.clear();
        for (shader, list) in Shader::ALL.into_iter().zip(&mut self.waiting) {
            if list.is_empty() {
                continue;
            }
            let start = self.indices.len() as u32;
            self.indices.append(list);
            self.batches.push(Batch {
                indices: start..self.indices.len() as u32,
                shader,
                clip: self.clip,
            });
        }
    }
}

impl Mark {
    fn is_touched_by(&self, buffers: &VertexBuffers<Vertex, u32>) -> bool {
        let (triangles, _) = buffers.indices.as_chunks::<3>();
        triangles.iter().any(|indices| {
            let triangle = indices.map(|index| point_of(&buffers.vertices[index as usize]));
            self.outline.touches(triangle)
        })
    }
}

fn point_of(vertex: &Vertex) -> Point {
    vertex.position.to_array().into()
}

fn bounds_of(vertices: &[Vertex]) -> Option<Rect> {
    let points = vertices.iter().map(point_of);
    let specks = points.map(|point| Rect::new(point, Point::ZERO));
    specks.reduce(Rect::union)
}

fn meet(one: Rect, other: Rect) -> bool {
    one.min.cmple(other.max).all() && other.min.cmple(one.max).all()
}
