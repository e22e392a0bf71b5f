//! Breaks an item down into plain coloured shapes, which the GPU and the SVG writer both paint.

use super::texture::{Fade, Grain};
use super::{Border, Color, Figure, Item, Label, Motion, Piece, Shape};
use crate::geometry::{Point, Polygon, Rect, Sector, Vec2, vec2};

/// A polygon with fewer corners than this has no area.
const FEWEST_CORNERS: usize = 3;
/// The gap between two strips of grain, in dp, unless that is more than this share of a strip.
const STRIP_GAP: f32 = 0.9;
const MOST_GAP_SHARE: f32 = 0.4;
/// A corner lies on a ray if it is no further from it than this, in dp.
const ON_RAY: f32 = 0.05;
/// How far the grain keeps from a label, along and across it, in dp.
const LABEL_CLEARANCE: Vec2 = vec2(4.0, 1.0);
const LABEL_CLEARANCE_RADIUS: f32 = 6.0;
/// A pattern shows through the fill under a label, so that no piece of it is hidden.
const CLEARING_OPACITY: f32 = 0.72;
/// That fill keeps so many dp from the edge of a tile, which is half of the widest gap.
const CLEARING_MARGIN: f32 = 1.65;

pub enum Fill {
    Flat {
        polygon: Polygon,
        color: Color,
        opacity: f32,
    },
    /// A quadrilateral that may be thinner than a pixel. Its first two corners are one long side,
    /// and the others lead back along the other.
    Thin {
        corners: [Point; 4],
        color: Color,
        opacity: f32,
    },
    /// A line through some points, whose width in dp may be less than a pixel.
    Line {
        points: Vec<Point>,
        width: f32,
        color: Color,
        opacity: f32,
    },
    /// A trapezium that is clear along one of its parallel edges, and has the opacity along the
    /// other. The corners run clockwise from the start of the clear edge.
    Gradient {
        corners: [Point; 4],
        color: Color,
        opacity: f32,
    },
}

impl Item {
    /// The shapes to fill, from back to front.
    pub fn fills(&self) -> Vec<Fill> {
        let mut fills = Vec::new();
        if self.style.hollow {
            return fills;
        }

        if let Shape::Pin { head, outline } = &self.shape {
            fills.extend(flat(head.polygon(), self.fill, 1.0));
            fills.extend(self.style.border.map(|border| line_round(outline, border)));
            return fills;
        }

        // A border is the whole shape in the border's colour, with the fill drawn further in.
        let polygon = self.shape.polygon();
        let inset_by = |extra: f32| {
            let inset = self.inset(&polygon, self.style.inset + extra);
            inset.rounded(self.style.radius - extra)
        };
        match self.style.border {
            Some(Border { color, width }) => {
                fills.extend(flat(inset_by(0.0), color, 1.0));
                fills.extend(flat(inset_by(width), self.fill, 1.0));
            }
            None => fills.extend(flat(inset_by(0.0), self.fill, 1.0)),
        }

        if let Shape::Sector(sector) = &self.shape
            && self.style.border.is_none()
        {
            if let Some(grain) = &self.texture.grain {
                self.add_grain(grain, sector, &mut fills);
            }
            if let Some(fade) = self.texture.fade {
                add_fade(fade, sector, &mut fills);
            }
        }
        self.add_patterns(&mut fills);
        fills
    }

    fn add_patterns(&self, fills: &mut Vec<Fill>) {
        if self.texture.patterns.is_empty() {
            return;
        }
        for pattern in &self.texture.patterns {
            for piece in pattern.pieces.iter() {
                fills.extend(self.piece_fill(piece, pattern.opacity));
            }
        }

        // A pattern may cover all of its cell, the border too.
        if let Some(border) = self.style.border {
            let middle = self.style.inset + border.width / 2.0;
            fills.push(line_round(&self.shape.polygon().inset(middle), border));
        }
        for label in &self.labels {
            let opacity = label.opacity * CLEARING_OPACITY;
            fills.extend(flat(self.clearing_of(label), self.fill, opacity));
        }
    }

    /// On a tile, it stops short of the gap around that.
    fn clearing_of(&self, label: &Label) -> Polygon {
        match &self.shape {
            Shape::Polygon(tile) if tile.is_convex() => {
                label.clearing().within_convex(tile, CLEARING_MARGIN)
            }
            _ => label.clearing(),
        }
    }

    fn piece_fill(&self, piece: &Piece, opacity: f32) -> Option<Fill> {
        let color = piece.color;
        let gap_in = |thickness: f32| STRIP_GAP.min(thickness * MOST_GAP_SHARE);
        match &piece.figure {
            Figure::Tile(polygon) => {
                let thickness = 2.0 * polygon.area() / polygon.perimeter().max(f32::MIN_POSITIVE);
                flat(
                    self.inset_tile(polygon, gap_in(thickness) / 2.0),
                    color,
                    opacity,
                )
            }
            Figure::Row(rect) => Some(Fill::Thin {
                corners: rect
                    .shrunk(vec2(0.0, gap_in(rect.height()) / 2.0))
                    .corners(),
                color,
                opacity,
            }),
            Figure::Dot(circle) => flat(circle.polygon(), color, opacity),
            Figure::Clearing(polygon) => flat(polygon.clone(), self.fill, opacity),
            Figure::Line { points, width } => Some(Fill::Line {
                points: points.clone(),
                width: *width,
                color,
                opacity,
            }),
        }
    }

    fn inset(&self, polygon: &Polygon, distance: f32) -> Polygon {
        let Shape::Sector(sector) = &self.shape else {
            return self.inset_tile(polygon, distance);
        };

        // The outline leaves the root along the first ray, and returns along the last.
        let [first_inset, last_inset] = self.style.ray_insets;
        let first_end = sector.fan.point(sector.from, sector.outer);
        let last_start = sector.fan.point(sector.to, sector.outer);
        polygon.inset_edges(|from, to| {
            if to == first_end {
                distance + first_inset
            } else if from == last_start {
                distance + last_inset
            } else {
                distance
            }
        })
    }

    /// A tile, or a piece on one, keeps further from the rays of its wedge if its style says so.
    fn inset_tile(&self, polygon: &Polygon, distance: f32) -> Polygon {
        let wedge = match self.motion {
            Motion::Tile(tiling) if self.style.ray_insets != [0.0; 2] => tiling.sector(),
            _ => None,
        };
        let Some(Sector { fan, from, to, .. }) = wedge else {
            return polygon.inset(distance);
        };

        let mut rays = [from, to].map(|ray| (fan.point(ray, 1.0) - fan.root).normalize_or_zero());
        // An outline leaves the root along the first ray, and returns along the last.
        rays[1] = -rays[1];
        polygon.inset_edges(|start, end| {
            let lies_on = |&(ray, _): &(Vec2, f32)| {
                let is_near = |point: Point| ray.perp_dot(point - fan.root).abs() < ON_RAY;
                is_near(start) && is_near(end) && ray.dot(end - start) > 0.0
            };
            let seam = rays.into_iter().zip(self.style.ray_insets).find(lies_on);
            distance + seam.map_or(0.0, |(_, extra)| extra)
        })
    }

    /// The fill is painted again under each label, so that no line runs through its letters.
    fn add_grain(&self, grain: &Grain, cell: &Sector, fills: &mut Vec<Fill>) {
        for strip in grain.strips.iter() {
            fills.extend(strip_fill(&strip.within(cell), strip.fill, grain.opacity));
            if let Some(color) = strip.tail {
                let tail = cell.part(strip.across.clone(), strip.outwards.end..1.0);
                fills.extend(strip_fill(&tail, color, grain.opacity));
            }
        }
        for label in &self.labels {
            fills.extend(flat(label.clearing(), self.fill, label.opacity));
        }
    }
}

fn flat(polygon: Polygon, color: Color, opacity: f32) -> Option<Fill> {
    (polygon.corners().len() >= FEWEST_CORNERS).then_some(Fill::Flat {
        polygon,
        color,
        opacity,
    })
}

fn line_round(outline: &Polygon, Border { color, width }: Border) -> Fill {
    Fill::Line {
        points: outline.closed_line(),
        width,
        color,
        opacity: 1.0,
    }
}

fn strip_fill(strip: &Sector, color: Color, opacity: f32) -> Option<Fill> {
    let bends = strip.rays().count() > 2;
    if bends {
        return flat(strip.polygon().inset(STRIP_GAP / 2.0), color, opacity);
    }

    // The two corners at a radius, each moved half a gap towards the other.
    let across = strip.bisector().direction.perp();
    let end_at = |radius: f32| {
        let first = strip.fan.point(strip.from, radius);
        let last = strip.fan.point(strip.to, radius);
        let width = (last - first).dot(across).abs();
        let margin = (STRIP_GAP / width).min(MOST_GAP_SHARE) / 2.0;
        [first.lerp(last, margin), last.lerp(first, margin)]
    };
    let ring_gap = STRIP_GAP / 2.0 / strip.fan.nearest_side_distance();
    let [inner_first, inner_last] = end_at(strip.inner + ring_gap);
    let [outer_first, outer_last] = end_at(strip.outer - ring_gap);
    Some(Fill::Thin {
        corners: [inner_first, outer_first, outer_last, inner_last],
        color,
        opacity,
    })
}

impl Label {
    /// A rounded box a little larger than the text, which is kept clear of lines.
    pub fn clearing(&self) -> Polygon {
        let line = &self.line;
        let size = vec2(line.width, line.style.height()) * self.scale + 2.0 * LABEL_CLEARANCE;
        let rotation = Vec2::from_angle(line.angle);
        let level_corners = Rect::around(Vec2::ZERO, size).corners();
        let corners = level_corners.map(|corner| line.center + rotation.rotate(corner));
        Polygon::new(corners).rounded(LABEL_CLEARANCE_RADIUS)
    }
}

/// One gradient for each side of the screen that the cell lies against.
fn add_fade(fade: Fade, cell: &Sector, fills: &mut Vec<Fill>) {
    let faded = cell.part(0.0..1.0, fade.start..1.0);
    let rays: Vec<_> = faded.rays().collect();
    for &[from, to] in rays.array_windows() {
        fills.push(Fill::Gradient {
            corners: [
                faded.fan.point(to, faded.inner),
                faded.fan.point(from, faded.inner),
                faded.fan.point(from, faded.outer),
                faded.fan.point(to, faded.outer),
            ],
            color: fade.color,
            opacity: fade.opacity,
        });
    }
}
