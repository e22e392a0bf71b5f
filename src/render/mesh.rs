//! A scene as triangles, in pixels and in painting order.
//!
//! Edges are smoothed by a fringe one pixel wide that fades out, which costs far less than
//! multisampling.

use std::ops::Range;
use std::sync::Arc;

use bytemuck::{Pod, Zeroable};
use lyon::math::point;
use lyon::tessellation::{BuffersBuilder, FillOptions, FillTessellator, FillVertex, VertexBuffers};

use crate::geometry::{Point, Polygon, Rect, Vec2, vec2};
use crate::scene::{Color, Icon, Image, Label, Scene};

/// The shader's `paint` for a label.
const SAMPLED: Vec2 = vec2(0.0, -1.0);

#[repr(C)]
#[derive(Clone, Copy, Debug, Pod, Zeroable)]
pub struct Vertex {
    position: Vec2,
    /// A place in the atlas, or in pixels from the middle of a stroke.
    local: Vec2,
    paint: Vec2,
    color: [u8; 4],
}

impl Vertex {
    pub const LAYOUT: wgpu::VertexBufferLayout<'static> = wgpu::VertexBufferLayout {
        array_stride: size_of::<Self>() as u64,
        step_mode: wgpu::VertexStepMode::Vertex,
        attributes: &wgpu::vertex_attr_array![0 => Float32x2, 1 => Float32x2, 2 => Float32x2, 3 => Unorm8x4],
    };

    fn plain(position: Point, color: [u8; 4]) -> Self {
        Self {
            position,
            local: Vec2::ZERO,
            paint: Vec2::ZERO,
            color,
        }
    }
}

/// Where a label's picture lies in the atlas.
#[derive(Clone, Copy, Debug, Default)]
pub struct Sprite {
    /// In fractions of the atlas.
    pub source: Rect,
    /// In dp from the middle of the line.
    pub extent: Rect,
}

/// Fills cover most pixels, so they have a shader of their own that does next to nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shader {
    Fill,
    Mark,
}

/// Triangles that share a shader and a clip, which is in pixels.
pub struct Batch {
    pub indices: Range<u32>,
    pub shader: Shader,
    pub clip: Option<Rect>,
}

pub struct Mesh {
    pub triangles: VertexBuffers<Vertex, u32>,
    pub batches: Vec<Batch>,
    scale: f32,
    tessellator: FillTessellator,
}

impl Mesh {
    pub fn new(
        scene: &Scene,
        scale: f32,
        sprite_of: impl Fn(&Label) -> Option<Sprite>,
        source_of: impl Fn(&Arc<Image>) -> Option<Rect>,
    ) -> Self {
        let triangles = VertexBuffers::with_capacity(8192, 32_768);
        let mut mesh = Self {
            triangles,
            batches: Vec::new(),
            scale,
            tessellator: FillTessellator::new(),
        };
        for item in &scene.items {
            item.fills()
                .for_each(|(polygon, color)| mesh.fill(&polygon, rgba(color, item.opacity)));
            let clip = item.clip.map(|clip| Rect {
                min: clip.min * scale,
                max: clip.max * scale,
            });
            mesh.end_batch(Shader::Fill, clip);
            if let Some(source) = item.image.as_ref().and_then(&source_of) {
                let corners = item
                    .shape
                    .polygon()
                    .bounds()
                    .corners()
                    .map(|corner| corner * scale);
                mesh.quad(
                    corners,
                    source.corners(),
                    SAMPLED,
                    rgba(Color::WHITE, item.opacity),
                );
            }
            for (label, sprite) in item
                .labels
                .iter()
                .filter_map(|label| Some((label, sprite_of(label)?)))
            {
                mesh.label(label, sprite, item.opacity);
            }
            item.icons
                .iter()
                .for_each(|icon| mesh.icon(icon, item.opacity));
            mesh.end_batch(Shader::Mark, clip);
        }
        mesh
    }

    fn end_batch(&mut self, shader: Shader, clip: Option<Rect>) {
        let indices = self.batches.last().map_or(0, |last| last.indices.end)
            ..self.triangles.indices.len() as u32;
        match self.batches.last_mut() {
            _ if indices.is_empty() => {}
            Some(last) if (last.shader, last.clip) == (shader, clip) => {
                last.indices.end = indices.end;
            }
            _ => self.batches.push(Batch {
                indices,
                shader,
                clip,
            }),
        }
    }

    fn fill(&mut self, polygon: &Polygon, color: [u8; 4]) {
        let (corners, first) = (polygon.corners(), self.triangles.vertices.len() as u32);
        for (at, &corner) in corners.iter().enumerate() {
            let next = (at + 1) % corners.len();
            let inwards = miter(
                corners[(at + corners.len() - 1) % corners.len()],
                corner,
                corners[next],
            ) / 2.0;
            let (solid, clear) = (corner * self.scale + inwards, corner * self.scale - inwards);
            let faded = [color[0], color[1], color[2], 0];
            self.triangles
                .vertices
                .extend([Vertex::plain(solid, color), Vertex::plain(clear, faded)]);
            let (here, there) = (first + 2 * at as u32, first + 2 * next as u32);
            self.triangles
                .indices
                .extend([here, here + 1, there + 1, here, there + 1, there]);
        }
        if polygon.is_convex() {
            self.fill_convex(first, corners.len() as u32);
        } else {
            self.fill_any(first, color);
        }
    }

    /// Joins every second corner, then every fourth and so on, which leaves few long and thin triangles.
    fn fill_convex(&mut self, first: u32, count: u32) {
        for step in (0..)
            .map(|power| 1 << power)
            .take_while(|&step| step < count - 1)
        {
            for at in (0..count - step).step_by(2 * step as usize) {
                let third = if at + 2 * step < count {
                    at + 2 * step
                } else {
                    0
                };
                self.triangles
                    .indices
                    .extend([at, at + step, third].map(|corner| first + 2 * corner));
            }
        }
    }

    /// Fills the inside of the fringe that starts at this vertex.
    fn fill_any(&mut self, first: u32, color: [u8; 4]) {
        let solid = self.triangles.vertices[first as usize..].iter().step_by(2);
        let inner: Vec<_> = solid
            .map(|vertex| point(vertex.position.x, vertex.position.y))
            .collect();
        let place =
            |vertex: FillVertex<'_>| Vertex::plain(vertex.position().to_array().into(), color);
        let outline = lyon::path::Polygon {
            points: &inner,
            closed: true,
        };
        let output = &mut BuffersBuilder::new(&mut self.triangles, place);
        if let Err(error) =
            self.tessellator
                .tessellate_polygon(outline, &FillOptions::non_zero(), output)
        {
            log::debug!("a shape was left unfilled: {error}");
        }
    }

    fn label(&mut self, label: &Label, sprite: Sprite, opacity: f32) {
        let turn = Vec2::from_angle(label.line.angle) * label.scale;
        let mut corners = sprite
            .extent
            .corners()
            .map(|corner| (label.line.center + turn.rotate(corner)) * self.scale);
        // Level text is sharpest with its baseline between two rows of pixels.
        if turn == Vec2::X {
            let shift = corners[0].round() - corners[0];
            corners = corners.map(|corner| corner + shift);
        }
        self.quad(
            corners,
            sprite.source.corners(),
            SAMPLED,
            rgba(Color::WHITE, opacity * label.opacity),
        );
    }

    fn icon(&mut self, icon: &Icon, opacity: f32) {
        let (radius, color) = (
            icon.stroke_width() * self.scale / 2.0,
            rgba(icon.color, opacity * icon.opacity),
        );
        for segment in icon.strokes().iter().flat_map(|stroke| stroke.windows(2)) {
            let (from, to) = (segment[0] * self.scale, segment[1] * self.scale);
            let (half, direction) = (from.distance(to) / 2.0, (to - from).normalize_or(Vec2::X));
            let local = Rect::around(Vec2::ZERO, 2.0 * (vec2(half, 0.0) + radius + 1.0)).corners();
            let corners = local.map(|corner| from.midpoint(to) + direction.rotate(corner));
            self.quad(corners, local, vec2(half, radius), color);
        }
    }

    fn quad(&mut self, corners: [Point; 4], locals: [Vec2; 4], paint: Vec2, color: [u8; 4]) {
        let first = self.triangles.vertices.len() as u32;
        let vertices = corners
            .into_iter()
            .zip(locals)
            .map(|(position, local)| Vertex {
                position,
                local,
                paint,
                color,
            });
        self.triangles.vertices.extend(vertices);
        self.triangles
            .indices
            .extend([0, 1, 2, 0, 2, 3].map(|corner| first + corner));
    }
}

/// How a corner moves when both its edges move inwards by 1. A spike's is capped.
fn miter(before: Point, corner: Point, after: Point) -> Vec2 {
    let [one, other] =
        [corner - before, after - corner].map(|edge| edge.normalize_or_zero().perp());
    (one + other) / (1.0 + one.dot(other)).max(0.5)
}

fn rgba(color: Color, opacity: f32) -> [u8; 4] {
    let [red, green, blue] = color.rgb;
    [red, green, blue, (opacity * 255.0).round() as u8]
}
