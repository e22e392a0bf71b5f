//! Draws the icons.
//!
//! Each [`Symbol`] is a few strokes on a square grid of 24 units, with x running right and y down.
//! An [`Icon`] puts a symbol on screen at a size and an angle. As icons are lines and not pictures,
//! they are sharp at any density.

use lyon::geom::{Angle, Arc, point, vector};

use super::Color;
use crate::geometry::{Point, Vec2, vec2};

/// The side of the grid, in its own units.
const GRID: f32 = 24.0;
/// A stroke is one unit of the grid wide and this many dp more, so that small icons stay bold.
const EXTRA_STROKE_WIDTH: f32 = 0.8;
/// A dot is a stroke so short that only its round ends show. In units of the grid.
const DOT_HALF_LENGTH: f32 = 0.1;
/// How far the straight pieces of an arc may stray from it, in units of the grid.
const ARC_TOLERANCE: f32 = 0.06;

/// What an icon shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Symbol {
    Arrow,
    Ban,
    Bookmark,
    Check,
    Chevron,
    Circles,
    Clock,
    Close,
    Columns,
    Copy,
    Disk,
    Facets,
    File,
    Filter,
    Folder,
    Grip,
    Help,
    Link,
    List,
    Lock,
    Menu,
    ChevronDown,
    Next,
    Note,
    Pause,
    Pencil,
    Picture,
    Pie,
    Play,
    PlayNext,
    Plus,
    Previous,
    ChevronUp,
    Rays,
    Refresh,
    RepeatOne,
    Search,
    Share,
    Shuffle,
    Sliders,
    Table,
    Trash,
    Undo,
    Warning,
}

/// A symbol at a place on screen.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Icon {
    pub symbol: Symbol,
    pub center: Point,
    /// The side of the grid, in dp.
    pub size: f32,
    /// Arrows and chevrons point along the x axis before they are turned.
    pub angle: f32,
    pub color: Color,
    pub opacity: f32,
}

impl Icon {
    pub fn new(symbol: Symbol, center: Point, size: f32, color: Color) -> Self {
        Self {
            symbol,
            center,
            size,
            angle: 0.0,
            color,
            opacity: 1.0,
        }
    }

    pub fn turned(self, angle: f32) -> Self {
        Self { angle, ..self }
    }

    pub fn stroke_width(&self) -> f32 {
        EXTRA_STROKE_WIDTH + self.size / GRID
    }

    /// The lines to draw, with round ends and joins.
    pub fn strokes(&self) -> Vec<Vec<Point>> {
        // Rotating by a vector also scales by its length.
        let turn_and_scale = Vec2::from_angle(self.angle) * self.size / GRID;
        let on_screen =
            |on_grid: &Point| self.center + turn_and_scale.rotate(*on_grid - GRID / 2.0);

        let strokes = self.symbol.strokes().into_iter();
        strokes
            .map(|stroke| stroke.iter().map(on_screen).collect())
            .collect()
    }
}

impl Symbol {
    /// Its lines, in units of the grid.
    #[rustfmt::skip]
    fn strokes(self) -> Vec<Vec<Point>> {
        let frame = || line(&[6., 4., 18., 4., 20., 6., 20., 18., 18., 20., 6., 20., 4., 18., 4., 6., 6., 4.]);
        match self {
            Self::Arrow => vec![line(&[4.5, 12., 19.5, 12.]), line(&[13., 5.5, 19.5, 12., 13., 18.5])],
            Self::Ban => vec![circle(12., 12., 8.5), line(&[6., 6., 18., 18.])],
            Self::Bookmark => vec![line(&[6.5, 4., 17.5, 4., 17.5, 20., 12., 15.5, 6.5, 20., 6.5, 4.])],
            Self::Check => vec![line(&[5., 12.5, 10., 17.5, 19., 7.])],
            Self::Chevron => vec![line(&[9., 6., 15., 12., 9., 18.])],
            Self::Circles => vec![circle(10., 15., 6.), circle(16., 7., 3.3), dot(11., 3.8)],
            Self::Clock => vec![circle(12., 12., 8.5), line(&[12., 7.5, 12., 12., 15., 14.])],
            Self::Close => vec![line(&[6., 6., 18., 18.]), line(&[18., 6., 6., 18.])],
            Self::Columns => vec![line(&[4.5, 4.5, 4.5, 19.5]), line(&[9., 8., 9., 19.5]), line(&[9., 4.5, 20., 4.5]), line(&[13., 9., 20., 9.]), line(&[13., 14., 20., 14.]), line(&[13., 19., 20., 19.])],
            Self::Copy => vec![line(&[9., 9., 20., 9., 20., 20., 9., 20., 9., 9.]), line(&[5.5, 15., 4., 15., 4., 4., 15., 4., 15., 5.5])],
            Self::Disk => vec![line(&[3.5, 13., 6.5, 5., 17.5, 5., 20.5, 13., 20.5, 19., 3.5, 19., 3.5, 13., 20.5, 13.]), dot(16.5, 16.)],
            Self::Facets => vec![frame(), line(&[12., 4., 12., 8., 16., 12., 12., 16., 8., 12., 12., 8.]), line(&[16., 12., 20., 12.]), line(&[12., 16., 12., 20.]), line(&[8., 12., 4., 12.])],
            Self::File => vec![line(&[5.5, 3.5, 13.5, 3.5, 18.5, 8.5, 18.5, 20.5, 5.5, 20.5, 5.5, 3.5]), line(&[13., 4., 13., 9., 18., 9.])],
            Self::Filter => vec![line(&[4., 5., 20., 5., 14., 12.5, 14., 18., 10., 20., 10., 12.5, 4., 5.])],
            Self::Folder => vec![line(&[3.5, 5.5, 9.5, 5.5, 12., 8.5, 20.5, 8.5, 20.5, 19., 3.5, 19., 3.5, 5.5])],
            Self::Grip => [6.5, 12., 17.5].into_iter().flat_map(|y| [circle(9., y, 0.5), circle(15., y, 0.5)]).collect(),
            Self::Help => vec![circle(12., 12., 9.), [arc(12., 9.8, 2.6, 190., 230.), line(&[12., 13.4])].concat(), dot(12., 16.6)],
            Self::Link => vec![line(&[10., 5., 5., 5., 5., 19., 19., 19., 19., 14.]), line(&[14., 4., 20., 4., 20., 10.]), line(&[20., 4., 11.5, 12.5])],
            Self::List => [6.5, 12., 17.5].into_iter().flat_map(|y| [dot(4.5, y), line(&[9., y, 20., y])]).collect(),
            Self::Lock => vec![line(&[5.5, 11., 18.5, 11., 18.5, 20., 5.5, 20., 5.5, 11.]), [line(&[8., 11.]), arc(12., 8., 4., 180., 180.), line(&[16., 11.])].concat()],
            Self::Menu => [6.5, 12., 17.5].into_iter().map(|y| line(&[4., y, 20., y])).collect(),
            Self::ChevronDown => vec![line(&[7., 9.5, 12., 14.5, 17., 9.5])],
            Self::Next => vec![line(&[6., 6., 15., 12., 6., 18., 6., 6.]), line(&[18.5, 6., 18.5, 18.])],
            Self::Note => vec![circle(9.5, 16.5, 3.2), line(&[12.7, 16.5, 12.7, 4., 18., 7.])],
            Self::Pause => vec![line(&[8.5, 5.5, 8.5, 18.5]), line(&[15.5, 5.5, 15.5, 18.5])],
            Self::Pencil => vec![line(&[4., 20., 5., 15., 16., 4., 20., 8., 9., 19., 4., 20.]), line(&[13.5, 6.5, 17.5, 10.5])],
            Self::Picture => vec![frame(), line(&[4.5, 17., 9.5, 12., 13., 15.5, 15.5, 13., 19.5, 17.]), dot(15.5, 8.5)],
            Self::Pie => vec![circle(12., 12., 8.5), line(&[12., 3.5, 12., 12., 19.3, 16.3])],
            Self::Play => vec![line(&[8., 5., 19., 12., 8., 19., 8., 5.])],
            Self::PlayNext => vec![line(&[4., 4., 10., 7.5, 4., 11., 4., 4.]), line(&[14., 7.5, 20., 7.5]), line(&[4., 15., 20., 15.]), line(&[4., 20., 20., 20.])],
            Self::Previous => vec![line(&[18., 6., 9., 12., 18., 18., 18., 6.]), line(&[5.5, 6., 5.5, 18.])],
            Self::ChevronUp => vec![line(&[7., 14.5, 12., 9.5, 17., 14.5])],
            Self::Plus => vec![line(&[12., 5., 12., 19.]), line(&[5., 12., 19., 12.])],
            Self::Rays => vec![line(&[4., 4., 10., 4., 10., 10., 4., 10., 4., 4.]), line(&[13.5, 6., 20.5, 7.5]), line(&[13.5, 11., 20., 15.5]), line(&[11., 13.5, 15.5, 20.]), line(&[6., 13.5, 7.5, 20.5])],
            Self::Refresh => vec![arc(12., 12., 8., 20., 310.), line(&[19.5, 4., 19.5, 8.7, 14.8, 8.7])],
            Self::RepeatOne => [Self::Refresh.strokes(), vec![line(&[10.5, 10.5, 12.3, 9., 12.3, 15.])]].concat(),
            Self::Share => vec![circle(6., 12., 2.6), circle(17.5, 5.8, 2.6), circle(17.5, 18.2, 2.6), line(&[8.4, 10.7, 15.1, 7.1]), line(&[8.4, 13.3, 15.1, 16.9])],
            Self::Shuffle => vec![line(&[4., 7., 8., 7., 15., 17., 20., 17.]), line(&[4., 17., 8., 17., 15., 7., 20., 7.]), line(&[17.5, 4.5, 20., 7., 17.5, 9.5]), line(&[17.5, 14.5, 20., 17., 17.5, 19.5])],
            Self::Search => vec![circle(10.5, 10.5, 6.5), line(&[15.5, 15.5, 20., 20.])],
            Self::Sliders => vec![line(&[4., 7.5, 12., 7.5]), circle(15., 7.5, 2.6), line(&[18., 7.5, 20., 7.5]), line(&[4., 16.5, 6., 16.5]), circle(9., 16.5, 2.6), line(&[12., 16.5, 20., 16.5])],
            Self::Table => vec![frame(), line(&[4., 9.5, 20., 9.5]), line(&[10., 4., 10., 20.])],
            Self::Trash => vec![line(&[4., 7., 20., 7.]), line(&[6., 7., 7., 20., 17., 20., 18., 7.]), line(&[9., 7., 9.5, 4., 14.5, 4., 15., 7.])],
            Self::Undo => vec![[line(&[4.5, 9.]), arc(14.5, 14., 5., -90., 180.), line(&[9., 19.])].concat(), line(&[8.5, 5., 4.5, 9., 8.5, 13.])],
            Self::Warning => vec![line(&[12., 4., 21., 19.5, 3., 19.5, 12., 4.]), line(&[12., 10., 12., 13.5]), dot(12., 16.5)],
        }
    }
}

/// A line through some points, each given as its x and then its y.
fn line(coordinates: &[f32]) -> Vec<Point> {
    coordinates.chunks_exact(2).map(Vec2::from_slice).collect()
}

fn dot(x: f32, y: f32) -> Vec<Point> {
    line(&[x, y - DOT_HALF_LENGTH, x, y + DOT_HALF_LENGTH])
}

fn circle(x: f32, y: f32, radius: f32) -> Vec<Point> {
    arc(x, y, radius, 0.0, 360.0)
}

fn arc(x: f32, y: f32, radius: f32, from_degrees: f32, sweep_degrees: f32) -> Vec<Point> {
    let arc = Arc {
        center: point(x, y),
        radii: vector(radius, radius),
        start_angle: Angle::degrees(from_degrees),
        sweep_angle: Angle::degrees(sweep_degrees),
        x_rotation: Angle::zero(),
    };
    std::iter::once(arc.from())
        .chain(arc.flattened(ARC_TOLERANCE))
        .map(|corner| vec2(corner.x, corner.y))
        .collect()
}
