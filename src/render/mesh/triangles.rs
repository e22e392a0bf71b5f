//! Turns fills, labels and icons into triangles, in pixels.
//!
//! Edges are smoothed by a *fringe*, which costs far less than multisampling. Each corner of a
//! shape becomes two vertices: a solid one half a pixel inside the true edge, and a clear one half
//! a pixel outside it. The GPU fades the colour between them.
//!
//! ```text
//!   o-----------------o    o  clear vertices
//!   | *-------------* |    *  solid vertices
//!   | |   inside    | |
//!   | *-------------* |    The true edge runs midway between the two rings.
//!   o-----------------o
//! ```
//!
//! Labels and images are quads that show a part of the atlas. An icon is a quad for each straight
//! piece of its strokes, in which the shader draws a line with round ends.

use lyon::tessellation::{BuffersBuilder, FillOptions, FillTessellator, FillVertex, VertexBuffers};

use super::vertex::{Rgba, Stroke, Vertex};
use crate::geometry::{Point, Polygon, Rect, Vec2};
use crate::render::Sprite;
use crate::render::pixels::{Density, PixelPoint, PixelRect, PixelSize, Pixels};
use crate::scene::{Color, Fill, Icon, Label};

const FRINGE_WIDTH: Pixels = Pixels(1.0);
/// A corner of a fill has its solid vertex, and then its clear one.
const VERTICES_PER_CORNER: u32 = 2;
/// Caps the miter of a spike, which would otherwise reach far beyond the shape.
const SMALLEST_MITER_DIVISOR: f32 = 0.5;
/// The two triangles of a quad whose corners run clockwise.
const QUAD_INDICES: [u32; 6] = [0, 1, 2, 0, 2, 3];

/// The room that there is at first, so that a usual screen seldom has to grow it.
const USUAL_VERTEX_COUNT: usize = 8192;

/// A cut across a line or a thin shape.
struct CrossSection {
    middle: Point,
    /// How a point of it moves for each dp that it is further from the middle.
    across: Vec2,
    /// In dp.
    width: f32,
}

pub struct Triangles {
    pub buffers: VertexBuffers<Vertex, u32>,
    density: Density,
    tessellator: FillTessellator,
}

impl Triangles {
    pub fn new(density: Density) -> Self {
        Self {
            buffers: VertexBuffers::with_capacity(USUAL_VERTEX_COUNT, 0),
            density,
            tessellator: FillTessellator::new(),
        }
    }

    pub fn add_fill(&mut self, fill: &Fill, item_opacity: f32) {
        match *fill {
            Fill::Flat {
                ref polygon,
                color,
                opacity,
            } => self.add_polygon(polygon, rgba(color, opacity * item_opacity)),
            Fill::Thin {
                corners,
                color,
                opacity,
            } => self.add_thin(corners, color, opacity * item_opacity),
            Fill::Line {
                ref points,
                width,
                color,
                opacity,
            } => self.add_polyline(points, width, color, opacity * item_opacity),
            Fill::Gradient {
                corners,
                color,
                opacity,
            } => {
                // Its edges lie in the gaps between cells, and need no fringe.
                let opacities = [0.0, 0.0, opacity, opacity];
                self.add_quad(std::array::from_fn(|corner| {
                    let position = self.density.point_to_pixels(corners[corner]);
                    Vertex::for_fill(position, rgba(color, opacities[corner] * item_opacity))
                }));
            }
        }
    }

    fn add_thin(&mut self, corners: [Point; 4], color: Color, opacity: f32) {
        let [first, second, third, fourth] = corners;
        let along = second.midpoint(third) - first.midpoint(fourth);
        let across = along.normalize_or(Vec2::X).perp();

        let ends = [(first, fourth), (second, third)].map(|(one, other)| {
            let width = (other - one).dot(across).abs().max(f32::EPSILON);
            CrossSection {
                middle: one.midpoint(other),
                across: (other - one) / width,
                width,
            }
        });
        self.add_ribbon(ends, color, opacity);
    }

    fn add_polyline(&mut self, points: &[Point], width: f32, color: Color, opacity: f32) {
        let sections = points.iter().enumerate().map(|(index, &middle)| {
            let previous = points[index.saturating_sub(1)];
            let next = points.get(index + 1).copied().unwrap_or(middle);
            CrossSection {
                middle,
                across: miter(previous, middle, next),
                width,
            }
        });
        self.add_ribbon(sections, color, opacity);
    }

    /// The fringes of a ribbon's two sides would cross where it is thinner than a pixel. There it
    /// is drawn a pixel wide and so much fainter, which leaves as much ink.
    fn add_ribbon(
        &mut self,
        sections: impl IntoIterator<Item = CrossSection>,
        color: Color,
        opacity: f32,
    ) {
        let pixel = FRINGE_WIDTH.0 / self.density.length_to_pixels(1.0).0;
        for (index, section) in sections.into_iter().enumerate() {
            // Each section has a clear, two solid and another clear vertex.
            let solid = (section.width - pixel).max(0.0) / 2.0;
            let ink = opacity * (section.width / pixel).min(1.0);
            let profile = [
                (-solid - pixel, 0.0),
                (-solid, ink),
                (solid, ink),
                (solid + pixel, 0.0),
            ];

            let first_vertex = self.buffers.vertices.len() as u32;
            for (offset, opacity) in profile {
                let position = self
                    .density
                    .point_to_pixels(section.middle + section.across * offset);
                self.buffers
                    .vertices
                    .push(Vertex::for_fill(position, rgba(color, opacity)));
            }
            if index > 0 {
                let count = profile.len() as u32;
                for far in first_vertex..first_vertex + count - 1 {
                    let quad = [far - count, far, far + 1, far + 1 - count];
                    self.buffers
                        .indices
                        .extend(QUAD_INDICES.map(|corner| quad[corner as usize]));
                }
            }
        }
    }

    fn add_polygon(&mut self, polygon: &Polygon, color: Rgba) {
        let first_vertex = self.buffers.vertices.len() as u32;
        self.add_fringe(polygon.corners(), color);

        if polygon.is_convex() {
            self.fill_convex(first_vertex, polygon.corners().len() as u32);
        } else {
            self.fill_concave(first_vertex, color);
        }
    }

    fn add_fringe(&mut self, corners: &[Point], color: Rgba) {
        let first_vertex = self.buffers.vertices.len() as u32;
        let [red, green, blue, _] = color;
        let clear_color = [red, green, blue, 0];

        for (index, &corner) in corners.iter().enumerate() {
            let previous = (index + corners.len() - 1) % corners.len();
            let next = (index + 1) % corners.len();

            let position = self.density.point_to_pixels(corner);
            let miter = miter(corners[previous], corner, corners[next]);
            let inwards = PixelPoint::along(miter, FRINGE_WIDTH / 2.0);
            self.buffers.vertices.extend([
                Vertex::for_fill(position + inwards, color),
                Vertex::for_fill(position - inwards, clear_color),
            ]);

            let solid = first_vertex + VERTICES_PER_CORNER * index as u32;
            let clear = solid + 1;
            let next_solid = first_vertex + VERTICES_PER_CORNER * next as u32;
            let next_clear = next_solid + 1;
            self.buffers
                .indices
                .extend([solid, clear, next_clear, solid, next_clear, next_solid]);
        }
    }

    /// Fills the inside of the fringe that starts at `first_vertex`. It joins every second corner,
    /// then every fourth and so on, which leaves few long and thin triangles.
    fn fill_convex(&mut self, first_vertex: u32, corner_count: u32) {
        let solid_vertex = |corner| first_vertex + VERTICES_PER_CORNER * corner;

        let mut step = 1;
        while step < corner_count - 1 {
            for first in (0..corner_count - step).step_by(2 * step as usize) {
                let second = first + step;
                let third = if second + step < corner_count {
                    second + step
                } else {
                    0
                };
                self.buffers
                    .indices
                    .extend([first, second, third].map(solid_vertex));
            }
            step *= 2;
        }
    }

    /// Fills the inside of the fringe that starts at `first_vertex`, whatever its shape.
    fn fill_concave(&mut self, first_vertex: u32, color: Rgba) {
        let solid_corners: Vec<lyon::math::Point> = self.buffers.vertices[first_vertex as usize..]
            .iter()
            .step_by(VERTICES_PER_CORNER as usize)
            .map(|vertex| vertex.position.to_array().into())
            .collect();
        let outline = lyon::path::Polygon {
            points: &solid_corners,
            closed: true,
        };

        let to_vertex = |vertex: FillVertex<'_>| {
            let [x, y] = vertex.position().to_array().map(Pixels);
            Vertex::for_fill(PixelPoint::new(x, y), color)
        };
        let mut output = BuffersBuilder::new(&mut self.buffers, to_vertex);
        let options = FillOptions::non_zero();
        if let Err(error) = self
            .tessellator
            .tessellate_polygon(outline, &options, &mut output)
        {
            log::debug!("a shape was left unfilled: {error}");
        }
    }

    pub fn add_image(&mut self, bounds: Rect, source: Rect, opacity: f32) {
        let corners = self.density.rect_to_pixels(bounds).corners();
        self.add_atlas_quad(corners, source, opacity);
    }

    pub fn add_label(&mut self, label: &Label, sprite: Sprite, opacity: f32) {
        // To rotate by a vector that is not of unit length also scales by its length.
        let rotation = Vec2::from_angle(label.line.angle) * label.scale;
        let mut corners = sprite.extent.corners().map(|corner| {
            let on_screen = label.line.center + rotation.rotate(corner);
            self.density.point_to_pixels(on_screen)
        });

        // Level text is sharpest with its baseline between two rows of pixels.
        let is_level_and_unscaled = rotation == Vec2::X;
        if is_level_and_unscaled {
            let [top_left, ..] = corners;
            let shift = top_left.round() - top_left;
            corners = corners.map(|corner| corner + shift);
        }

        self.add_atlas_quad(corners, sprite.source, opacity * label.opacity);
    }

    pub fn add_icon(&mut self, icon: &Icon, opacity: f32) {
        let radius = self.density.length_to_pixels(icon.stroke_width()) / 2.0;
        let color = rgba(icon.color, opacity * icon.opacity);

        for stroke in icon.strokes() {
            for &[from, to] in stroke.array_windows() {
                let from = self.density.point_to_pixels(from);
                let to = self.density.point_to_pixels(to);
                self.add_line(from, to, radius, color);
            }
        }
    }

    /// Adds a quad that covers the line, its round ends and its fringe.
    fn add_line(&mut self, from: PixelPoint, to: PixelPoint, radius: Pixels, color: Rgba) {
        let half_length = from.distance(to) / 2.0;
        let half_size = PixelSize::new(half_length + radius + FRINGE_WIDTH, radius + FRINGE_WIDTH);
        let offsets = PixelRect::around(PixelPoint::ZERO, half_size * 2.0).corners();

        let middle = from.midpoint(to);
        let direction = from.direction_to(to);
        self.add_quad(offsets.map(|offset| Vertex {
            position: middle + offset.rotated(direction),
            local: offset.to_array(),
            stroke: Stroke {
                half_length,
                radius,
            },
            color,
        }));
    }

    /// Adds a quad that shows the part `source` of the atlas.
    fn add_atlas_quad(&mut self, corners: [PixelPoint; 4], source: Rect, opacity: f32) {
        let source_corners = source.corners();
        let color = rgba(Color::WHITE, opacity);
        self.add_quad(std::array::from_fn(|corner| Vertex {
            position: corners[corner],
            local: source_corners[corner].to_array(),
            stroke: Stroke::NONE,
            color,
        }));
    }

    fn add_quad(&mut self, vertices: [Vertex; 4]) {
        let first_vertex = self.buffers.vertices.len() as u32;
        self.buffers.vertices.extend(vertices);
        self.buffers
            .indices
            .extend(QUAD_INDICES.map(|corner| first_vertex + corner));
    }
}

/// How a corner moves when both its edges move inwards by 1.
fn miter(previous: Point, corner: Point, next: Point) -> Vec2 {
    let normal_before = (corner - previous).normalize_or_zero().perp();
    let normal_after = (next - corner).normalize_or_zero().perp();
    let divisor = 1.0 + normal_before.dot(normal_after);
    (normal_before + normal_after) / divisor.max(SMALLEST_MITER_DIVISOR)
}

fn rgba(color: Color, opacity: f32) -> Rgba {
    let [red, green, blue] = color.rgb;
    let alpha = (opacity * f32::from(u8::MAX)).round() as u8;
    [red, green, blue, alpha]
}
