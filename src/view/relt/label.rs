//! Finds the line along which a tile's label shows the most, with room for a chevron.

use super::chevron::Chevron;
use super::tile::Lettering;
use crate::geometry::{Axis, Point, Polygon, Vec2};
use crate::scene::Item;
use crate::sorting::CompactSort;
use crate::text::{
    Align, Detail, Fitted, LINE_HEIGHT, Room, Sizes, Typesetter, Wording, fit, fit_whole,
    narrowest_width,
};
use crate::view::cells::write;

/// A name that does not fit through the middle is tried beside so many edges.
const EDGES_TRIED: usize = 3;
/// In an arm of a cell that bends, it lies so many lines from the edge, as far as there is room.
const LINES_INTO_ARM: [f32; 2] = [2.5, 1.0];
const CLEARLY_LONGER: f32 = 1.2;
/// A line that is set by itself may be this many dp narrower than it was within the whole name.
const WIDTH_TOLERANCE: f32 = 4.0;

pub struct Labeller<'a> {
    pub typesetter: &'a mut Typesetter,
    pub wording: Wording,
    pub sizes: Sizes,
    pub polygon: &'a Polygon,
    pub center: Point,
    pub margin: Vec2,
    /// In dp, if there is to be one.
    pub chevron_size: Option<f32>,
}

/// A label, the line that it runs along, and its chevron.
pub struct Caption {
    pub text: Fitted,
    axis: Axis,
    chevron: Option<Chevron>,
}

/// How much a caption shows besides its name. In a comparison, the first field outweighs the second.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
struct Extras {
    detail: bool,
    chevron: bool,
}

impl<'a> Labeller<'a> {
    pub fn caption(&mut self, lettering: Lettering) -> Caption {
        let mut caption = self.best(lettering);
        if let (None, Some(size)) = (caption.chevron, self.chevron_size) {
            caption.chevron = Chevron::beside(&caption.text, caption.axis, size, self.polygon);
        }
        caption
    }

    /// The first way of lettering that shows the most. A name is shortened only if it fits nowhere.
    fn best(&mut self, lettering: Lettering) -> Caption {
        let axes = self.axes(lettering);
        let wanted = Extras {
            detail: matches!(
                self.wording.detail,
                Detail::Required(_) | Detail::Preferred { .. }
            ),
            chevron: self.chevron_size.is_some(),
        };
        let extras = |caption: &Caption| Extras {
            detail: wanted.detail && !caption.text.detail.is_empty(),
            chevron: caption.chevron.is_some(),
        };

        let Wording {
            name,
            face,
            max_lines,
            ..
        } = &self.wording;
        let least_width =
            narrowest_width(self.typesetter, name, *face, *max_lines) * self.sizes.smallest;

        let mut best: Option<Caption> = None;
        for &axis in &axes {
            match self.whole_along(axis, least_width) {
                Some(caption) if extras(&caption) == wanted => return caption,
                Some(caption)
                    if best
                        .as_ref()
                        .is_none_or(|best| extras(&caption) > extras(best)) =>
                {
                    best = Some(caption);
                }
                _ => {}
            }
        }

        // A cell that bends round a corner has its room in its arms, and not at its middle.
        best.or_else(|| {
            self.axes_beside_edges()
                .into_iter()
                .find_map(|axis| self.whole_along(axis, least_width))
        })
        .unwrap_or_else(|| self.shortened(&axes))
    }

    /// Through the middle. The last resorts are along the longest edge, which suits a cell that is
    /// wide and shallow, and level.
    fn axes(&self, lettering: Lettering) -> Vec<Axis> {
        let ray_from = |origin: Point| (self.center - origin).normalize_or(Vec2::X);
        let edge = reading_direction(self.polygon.longest_edge_direction());
        let directions = match lettering {
            Lettering::Level => vec![Vec2::X, edge],
            Lettering::Along(origin) => vec![ray_from(origin), edge, Vec2::X],
            Lettering::LevelOrAlong(origin) => vec![Vec2::X, ray_from(origin), edge],
        };
        let origin = self.center;
        directions
            .into_iter()
            .map(|direction| Axis { origin, direction })
            .collect()
    }

    /// A line of text away from each of the longest edges.
    fn axes_beside_edges(&self) -> Vec<Axis> {
        let mut edges: Vec<(Point, Point)> = self.polygon.edges().collect();
        edges.compact_sort_by(|(from, to), (start, end)| {
            start.distance(*end).total_cmp(&from.distance(*to))
        });
        edges.truncate(EDGES_TRIED);

        let distances: &[f32] = if self.polygon.is_convex() {
            &[1.0]
        } else {
            &LINES_INTO_ARM
        };
        let mut axes = Vec::new();
        for lines in distances {
            for &(from, to) in &edges {
                let direction = (to - from).normalize_or(Vec2::X);
                axes.push(Axis {
                    origin: from.midpoint(to) + direction.perp() * lines * self.sizes.smallest,
                    direction: reading_direction(direction),
                });
            }
        }
        axes
    }

    /// A chevron takes its room first, unless that would cut the name, which needs `least_width` dp.
    fn whole_along(&mut self, axis: Axis, least_width: f32) -> Option<Caption> {
        let wording = &self.wording;
        let room = self.room(axis);
        let spare = self.line_length(axis) - least_width;
        if spare < -WIDTH_TOLERANCE {
            return None;
        }

        if let Some(size) = self.chevron_size
            && size <= spare + WIDTH_TOLERANCE
            && let Some(room) = self.room_before_chevron(axis)
            && let Some(text) = fit_whole(self.typesetter, wording, &room, self.sizes)
        {
            let chevron = Some(Chevron::after(&text, axis, size));
            return Some(Caption {
                text,
                axis,
                chevron,
            });
        }
        let text = fit_whole(self.typesetter, wording, &room, self.sizes)?;
        Some(Caption {
            text,
            axis,
            chevron: None,
        })
    }

    /// Along the first of the axes, unless another is clearly longer.
    fn shortened(&mut self, axes: &[Axis]) -> Caption {
        let mut best = axes[0];
        for &axis in &axes[1..] {
            if self.line_length(axis) > CLEARLY_LONGER * self.line_length(best) {
                best = axis;
            }
        }
        self.shortened_along(best)
    }

    /// As the name is cut anyway, it gives up a letter or two if the chevron has no other place.
    fn shortened_along(&mut self, axis: Axis) -> Caption {
        let room = self.room(axis);
        let text = fit(self.typesetter, &self.wording, &room, self.sizes);
        let Some(size) = self.chevron_size else {
            return Caption {
                text,
                axis,
                chevron: None,
            };
        };

        let chevron = Chevron::beside(&text, axis, size, self.polygon);
        if chevron.is_none()
            && let Some(room) = self.room_before_chevron(axis)
        {
            let text = fit(self.typesetter, &self.wording, &room, self.sizes);
            if !text.name.is_empty() {
                let chevron = Some(Chevron::after(&text, axis, size));
                return Caption {
                    text,
                    axis,
                    chevron,
                };
            }
        }
        Caption {
            text,
            axis,
            chevron,
        }
    }

    fn room_before_chevron(&self, axis: Axis) -> Option<Room<'a>> {
        let size = self.chevron_size?;
        let room = self.room(axis);
        let free = room.free(size)?;
        Some(Room {
            stretch: f32::MIN..free.end - size,
            ..room
        })
    }

    /// How long one line of the smallest text can be.
    fn line_length(&self, axis: Axis) -> f32 {
        let free = self.room(axis).free(self.sizes.smallest * LINE_HEIGHT);
        free.map_or(0.0, |free| free.end - free.start)
    }

    fn room(&self, axis: Axis) -> Room<'a> {
        Room {
            margin: self.margin,
            ..Room::new(self.polygon, axis, Align::Origin)
        }
    }
}

impl Caption {
    pub fn put_on(self, item: &mut Item) {
        write(item, self.text);
        if let Some(chevron) = self.chevron {
            item.icons.push(chevron.icon(item.fill.soft_ink()));
        }
    }
}

/// This direction or its opposite, whichever text would run in.
fn reading_direction(direction: Vec2) -> Vec2 {
    let origin = Point::ZERO;
    Vec2::from_angle(Axis { origin, direction }.reading_angle())
}
