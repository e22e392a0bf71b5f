//! This module fits a cell's text and icons into it.
//!
//! The focus is a rectangle, so its text is level. Any other cell is a wedge, and its text runs
//! along the bisector. One that reaches the rim ends in a **trailer**: a chevron if more lies
//! below, or else the icon of its kind.
//!
//! Outside paper mode, text grows with its cell. Labels of thin cells line up along the rim, and
//! that of a roomy one lies where the cell is widest.

use std::ops::Range;

use super::cut::{Cell, CellId, Cut};
use super::fold::is_fold;
use super::wording::wordings;
use crate::geometry::{Axis, Circle, FloatExt, Point, Polygon, Rect, Sector, Vec2, vec2};
use crate::scene::{Icon, Item, Subject, Symbol};
use crate::text::{Align, Fitted, Room, Sizes, Typesetter, Wording, fit};
use crate::tree::Branch;
use crate::view::cells::{self, SMALLEST_TEXT};
use crate::view::{Mode, Stage, symbol_of};

// Sizes are in dp.
const FOCUS_TEXT_SIZE: f32 = 15.0;
const CELL_TEXT_SIZE: f32 = 14.0;
const FOLD_TEXT_SIZE: f32 = 13.0;
const LARGEST_TEXT_SIZE: f32 = 22.0;
/// Text grows to the largest size as the circle that fits into its cell grows through this range.
const GROWING_DIAMETERS: Range<f32> = 30.0..96.0;
/// A cell is roomy if that circle is at least this wide.
const ROOMY_DIAMETER: f32 = 60.0;
/// Paper mode's cells can be of any size, and a small label there is better than none.
const SMALLEST_PAPER_TEXT: f32 = 9.0;
/// The focus's text keeps this far from its top and bottom, beyond the usual margin.
const FOCUS_MARGIN: f32 = 1.0;
/// All text keeps this far from the left edge if the scrub bar is there, beyond the usual margin.
const SCRUB_BAR_MARGIN: f32 = 3.0;
/// Text keeps this far from the screen's edge, beyond the usual margin.
const RIM_MARGIN: f32 = 4.0;
const GAP_BEFORE_OBSTACLE: f32 = 2.0;
const TRAILER_SIZE: f32 = 14.0;
const GAP_BEFORE_TRAILER: f32 = 3.0;

const UP_ARROW_SIZE: f32 = 20.0;
/// How far the arrow's centre lies from the top and the left of the focus.
const UP_ARROW_INSET: f32 = 17.0;
/// The room that the arrow takes if it is above the text, and if it is beside it.
const UP_ARROW_ROW_HEIGHT: f32 = 30.0;
const UP_ARROW_COLUMN_WIDTH: f32 = 26.0;
/// A focus with a side shorter than this has no arrow.
const SMALLEST_FOCUS_WITH_ARROW: f32 = 40.0;
/// A focus at least this high has room to keep its text in the middle, with the arrow above it.
const TALL_FOCUS_HEIGHT: f32 = 130.0;

/// The arrow points to the top left.
const UP_ARROW_ANGLE: f32 = -135_f32.to_radians();
/// The arrow is above the text if the focus's height is at least this share of its width.
const UPRIGHT_FOCUS_RATIO: f32 = 0.75;
/// A cell has a trailer only if its room is longer than this many of them.
const SHORTEST_ROOM_IN_TRAILERS: f32 = 3.0;
/// How far a label may reach to either side of its axis, in ems.
const LABEL_HALF_HEIGHT: f32 = 1.25;

/// Adds a cell's labels and icons to its item, clear of the `obstacles` that lie on it.
/// `inscribed` is the largest circle that fits into the cell.
pub fn write(
    stage: &Stage,
    cut: &Cut,
    id: CellId,
    inscribed: Circle,
    obstacles: &[Polygon],
    item: &mut Item,
    typesetter: &mut Typesetter,
) {
    let wordings = wordings(stage, cut, id);
    if wordings.is_empty() {
        return;
    }

    let cell = &cut[id];
    let mut labeller = Labeller {
        stage,
        cell,
        middle: inscribed.center,
        diameter: inscribed.diameter() / stage.text_scale,
        left_limit: left_limit(stage, cut),
        wordings,
        item,
        typesetter,
    };
    let fitted = if cell.is_focus() {
        labeller.fit_level()
    } else {
        labeller.fit_along_bisector(obstacles)
    };
    cells::write(item, fitted);
}

/// The x at which the room for text starts.
pub fn left_limit(stage: &Stage, cut: &Cut) -> f32 {
    let has_bar_at_edge = stage.mode != Mode::Paper && cut.hides_children_of_focus();
    if has_bar_at_edge {
        stage.area.min.x + SCRUB_BAR_MARGIN
    } else {
        f32::MIN
    }
}

/// The part of a sector that lies right of the limit, and the line through it for its text.
pub fn space_in(sector: &Sector, left_limit: f32) -> (Polygon, Axis) {
    let polygon = sector.polygon();
    let mut axis = sector.bisector();
    let corners = polygon.corners().iter();
    let covered_corners = corners.filter(|corner| corner.x < left_limit).count();
    if covered_corners == 0 {
        return (polygon, axis);
    }

    // A sector that runs along the bar loses one flank to it, and its text keeps to the middle.
    if covered_corners > 1 && sector.fan.root.x < left_limit {
        axis.origin.x += SCRUB_BAR_MARGIN / 2.0;
    }
    (polygon.clipped(Vec2::NEG_X, -left_limit), axis)
}

/// Fits one cell's wording, and adds the icons that there is room for to its item.
struct Labeller<'a> {
    stage: &'a Stage,
    cell: &'a Cell,
    /// The centre of the largest circle that fits into the cell.
    middle: Point,
    /// That circle's diameter, as it would be with text of the usual scale.
    diameter: f32,
    left_limit: f32,
    /// The fullest first.
    wordings: Vec<Wording>,
    item: &'a mut Item,
    typesetter: &'a mut Typesetter,
}

impl Labeller<'_> {
    /// The focus has level text, and an arrow for Up if there is anything above it.
    fn fit_level(&mut self) -> Fitted {
        let sector = &self.cell.sector;
        let mut rect = sector.fan.rectangle(sector.outer);
        let can_go_up = self.cell.branch() != Branch::ROOT || self.stage.root_has_parent;
        if can_go_up && rect.size().min_element() >= SMALLEST_FOCUS_WITH_ARROW {
            rect = self.add_up_arrow(rect);
        }

        rect.min.x = rect.min.x.max(self.left_limit);
        let rect = rect.shrunk(vec2(0.0, FOCUS_MARGIN));
        let polygon = rect.polygon();
        let room = Room::new(&polygon, Axis::horizontal(rect.center()), Align::Center);
        self.fit(&room, FOCUS_TEXT_SIZE)
    }

    /// Puts the arrow in the top left corner of the focus, and returns what is left for the text.
    fn add_up_arrow(&mut self, focus: Rect) -> Rect {
        let center = focus.min + UP_ARROW_INSET;
        let arrow = Icon::new(Symbol::Arrow, center, UP_ARROW_SIZE, self.item.fill.ink());
        self.item.icons.push(arrow.turned(UP_ARROW_ANGLE));

        let mut rest = focus;
        let is_above_text = focus.height() >= focus.width() * UPRIGHT_FOCUS_RATIO;
        if is_above_text {
            rest.take_top(UP_ARROW_ROW_HEIGHT);
        } else {
            rest.take_left(UP_ARROW_COLUMN_WIDTH);
        }

        // Where there is room, the text stays in the middle.
        let is_balanced = is_above_text && focus.height() >= TALL_FOCUS_HEIGHT;
        let bottom_margin = if is_balanced {
            UP_ARROW_ROW_HEIGHT
        } else {
            0.0
        };
        rest.take_bottom(bottom_margin);
        rest
    }

    fn fit_along_bisector(&mut self, obstacles: &[Polygon]) -> Fitted {
        let (polygon, mut axis) = space_in(&self.cell.sector, self.left_limit);
        let align = if !self.cell.reaches_rim() || self.stage.mode == Mode::Paper {
            Align::Center
        } else if self.diameter >= ROOMY_DIAMETER && !is_fold(self.stage, self.cell) {
            axis.origin = axis.at(axis.local(self.middle).x);
            Align::Origin
        } else {
            Align::End
        };

        let mut room = Room::new(&polygon, axis, align);
        let half_height = self.sizes(CELL_TEXT_SIZE).normal * LABEL_HALF_HEIGHT;
        room.stretch.end = clear_until(axis, obstacles, half_height);

        if self.cell.reaches_rim() {
            self.fit_with_trailer(room)
        } else {
            self.fit(&room, CELL_TEXT_SIZE)
        }
    }

    /// Ends the text before the trailer, or a little before the rim if there is none.
    fn fit_with_trailer(&mut self, mut room: Room<'_>) -> Fitted {
        let size = TRAILER_SIZE * self.stage.text_scale;
        let Some(free) = room.free(size) else {
            return self.fit(&room, CELL_TEXT_SIZE);
        };

        let has_room = free.end - free.start > SHORTEST_ROOM_IN_TRAILERS * size;
        let trailer = if has_room { self.trailer() } else { None };
        let margin = match trailer {
            Some(_) => size + GAP_BEFORE_TRAILER,
            None => RIM_MARGIN,
        };
        room.stretch.end = free.end - margin;
        let with_margin = self.fit(&room, CELL_TEXT_SIZE);

        // A whole name and its figure matter more than its icon or its margin.
        let lacks_figure = with_margin.detail.is_empty() && self.stage.mode == Mode::Size;
        if !with_margin.is_whole() || lacks_figure {
            room.stretch.end = free.end;
            let without_margin = self.fit(&room, CELL_TEXT_SIZE);
            let says_more = !with_margin.is_whole() || !without_margin.detail.is_empty();
            let is_better = without_margin.is_whole() && says_more;
            let is_only_chance = with_margin.name.is_empty();
            if is_better || is_only_chance {
                return without_margin;
            }
        }

        if let Some(symbol) = trailer {
            // A chevron points outwards. Any other icon stands the same way up as the text.
            let angle = match symbol {
                Symbol::Chevron => room.axis.direction.to_angle(),
                _ => room.axis.reading_angle(),
            };
            let mut along = free.end - size / 2.0;
            if room.align == Align::Origin {
                along = along.min(end_of(&with_margin, room.axis) + size);
            }
            let center = room.axis.at(along);
            let icon = Icon::new(symbol, center, size, self.item.fill.soft_ink());
            self.item.icons.push(icon.turned(angle));
        }
        with_margin
    }

    /// A chevron where more lies below, and else the icon of a file or an empty folder.
    fn trailer(&self) -> Option<Symbol> {
        let listing = &self.stage.listing;
        match self.cell.subject {
            Subject::Branch(branch) if listing.is_leaf(branch) => symbol_of(listing, branch.node()),
            Subject::Branch(_) => Some(Symbol::Chevron),
            _ => None,
        }
    }

    /// The first wording that fits whole, or else the last.
    fn fit(&mut self, room: &Room<'_>, text_size: f32) -> Fitted {
        let sizes = self.sizes(text_size);
        let mut fitted = Fitted::default();
        for wording in &self.wordings {
            fitted = fit(self.typesetter, wording, room, sizes);
            if fitted.is_whole() {
                break;
            }
        }
        fitted
    }

    fn sizes(&self, normal: f32) -> Sizes {
        let Range { start, end } = GROWING_DIAMETERS;
        let growth = f32::inverse_lerp(start, end, self.diameter).clamp(0.0, 1.0);
        let (largest, smallest) = match self.stage.mode {
            Mode::Paper => (normal, SMALLEST_PAPER_TEXT),
            // The names around a fold matter more than it does.
            Mode::Size if is_fold(self.stage, self.cell) => (FOLD_TEXT_SIZE, SMALLEST_TEXT),
            Mode::Browse | Mode::Size => (normal.lerp(LARGEST_TEXT_SIZE, growth), SMALLEST_TEXT),
        };
        Sizes {
            largest: largest.round() * self.stage.text_scale,
            normal: normal.min(largest) * self.stage.text_scale,
            smallest: smallest * self.stage.text_scale,
        }
    }
}

/// How far along the axis a label reaches.
fn end_of(fitted: &Fitted, axis: Axis) -> f32 {
    let lines = fitted.name.iter().chain(&fitted.detail);
    let ends = lines.map(|line| axis.local(line.center).x + line.width / 2.0);
    ends.reduce(f32::max).unwrap_or(0.0)
}

/// How far along the axis a band of this half height stays clear of the obstacles.
fn clear_until(axis: Axis, obstacles: &[Polygon], half_height: f32) -> f32 {
    let mut end = f32::MAX;
    for obstacle in obstacles {
        // In the axis's own coordinates, x runs along it and y across.
        let corners = obstacle.corners().iter().map(|&corner| axis.local(corner));
        let bounds = Polygon::new(corners).bounds();
        if bounds.min.y < half_height && bounds.max.y > -half_height {
            end = end.min(bounds.min.x - GAP_BEFORE_OBSTACLE);
        }
    }
    end
}
