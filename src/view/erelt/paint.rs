//! Turns cells into items: their colours, labels and icons.

use std::ops::Range;

use super::Drawing;
use super::cut::{Cell, CellId, Cut};
use super::frame::SMALLEST_TARGET;
use crate::geometry::{Axis, Point, Polygon, Rect, vec2};
use crate::scene::{Color, Finish, Icon, Item, Label, Layer, Shape, Subject, Symbol};
use crate::text::{Align, Detail, Face, Fitted, Room, Sizes, Typesetter, Wording, fit};
use crate::tree::{Branch, count, shared_prefix};
use crate::view::cells::SMALLEST_TEXT;
use crate::view::wording::{figure_of, is_read, weight_text};
use crate::view::{Mode, Stage, name_of, symbol_of};

/// Paper mode's cells can be of any size, and a small label there is better than none.
const SMALLEST_PAPER_TEXT: f32 = 9.0;
const TRAILER: f32 = 14.0;
/// Text keeps this far from the screen's edge, beyond the usual margin.
const RIM_MARGIN: f32 = 4.0;

/// Paints a cut of browse or size mode.
pub fn fitted(stage: &Stage, cut: Cut, typesetter: &mut Typesetter) -> Drawing {
    let items = cut
        .ids()
        .map(|id| cell(stage, &cut, id, fill(stage, &cut, id), &[], typesetter))
        .collect();
    Drawing { cut, items }
}

/// `taken` are things that lie on the cell, which its label and its tap point keep clear of.
pub fn cell(
    stage: &Stage,
    cut: &Cut,
    id: CellId,
    fill: Color,
    taken: &[Polygon],
    typesetter: &mut Typesetter,
) -> Item {
    let cell = &cut[id];
    let mut item = Item::new(cell.subject, Layer::Tree, Shape::Sector(cell.sector), fill);
    (item.level, item.finish, item.tap) = (
        cell.level,
        Finish::rounded(0.9, 5.0),
        tap_point(cell, taken),
    );
    let wording = wording(stage, cut, id);
    let fitted = match cell.parent {
        None => write_focus(stage, cell, &wording, &mut item, typesetter),
        Some(_) => write_along_bisector(stage, cell, &wording, taken, &mut item, typesetter),
    };
    let is_more = matches!(cell.subject, Subject::More(..));
    item.count = cell
        .parent
        .filter(|_| is_more)
        .map_or(0, |parent| cut[parent].hidden);
    let ink = if is_more { fill.soft_ink() } else { fill.ink() };
    item.labels
        .extend(fitted.name.into_iter().map(|line| Label::new(line, ink)));
    item.labels
        .extend(fitted.detail.map(|line| Label::new(line, fill.soft_ink())));
    item
}

/// The cells of a drawing that fall short of the figures that browse and size modes promise.
pub struct Flaws {
    /// Too small to tap.
    pub cramped: Vec<Branch>,
    pub shortened: Vec<Branch>,
    names: usize,
}

impl Flaws {
    /// The score of a drawing with a cramped cell, which is worse than any without.
    pub const CRAMPED: f32 = 2.0;

    pub fn of(drawing: &Drawing) -> Self {
        let cells = || drawing.cut.cells().iter().zip(&drawing.items).skip(1);
        let names = || cells().filter(|(cell, _)| matches!(cell.subject, Subject::Branch(_)));
        let is_cramped = |cell: &Cell, item: &Item| {
            2.0 * cell.sector.polygon().clearance(item.tap) < SMALLEST_TARGET + 0.1
        };
        let is_short = |item: &Item| item.labels.first().is_none_or(|label| label.line.cut);
        Self {
            cramped: cells()
                .filter(|(cell, item)| is_cramped(cell, item))
                .map(|(cell, _)| cell.branch())
                .collect(),
            shortened: names()
                .filter(|(_, item)| is_short(item))
                .map(|(cell, _)| cell.branch())
                .collect(),
            names: names().count(),
        }
    }

    pub fn is_legible(&self) -> bool {
        self.score() <= 0.08
    }

    /// Lower is better.
    pub fn score(&self) -> f32 {
        let shortened = self.shortened.len() as f32 / self.names.max(1) as f32;
        shortened
            + if self.cramped.is_empty() {
                0.0
            } else {
                Self::CRAMPED
            }
    }
}

fn fill(stage: &Stage, cut: &Cut, id: CellId) -> Color {
    let (cell, theme) = (&cut[id], &stage.theme);
    let Some(branch) = cut.ancestry(id).find(|&id| cut[id].level == 1) else {
        return theme.inverse;
    };
    let color = stage.shaded(cell.subject).unwrap_or_else(|| {
        let index = cut
            .focus()
            .children
            .iter()
            .position(|&child| child == branch)
            .unwrap_or(0);
        // A cell leans a little towards its own place, so that one huge branch is not one flat colour.
        let along = 0.72 * cut.middle(branch) + 0.28 * cut.middle(id);
        theme.branch(
            along,
            index,
            (cell.level - 1) as f32 / (cut.depth() - 1).max(2) as f32,
        )
    });
    if matches!(cell.subject, Subject::More(..)) || is_fold(stage, cell) {
        theme.faded(color)
    } else {
        color
    }
}

/// Whether the cell is size mode's "N smaller".
fn is_fold(stage: &Stage, cell: &Cell) -> bool {
    let is_last = |parent| cell.span.end == stage.listing.children(parent).nodes.len();
    stage.mode == Mode::Size
        && cell.level > 0
        && matches!(cell.branch(), Branch::Range(parent, _) if is_last(parent))
}

fn wording(stage: &Stage, cut: &Cut, id: CellId) -> Wording {
    let (cell, listing) = (&cut[id], &stage.listing);
    let plain = |name| Wording {
        name,
        face: Face::Regular,
        detail: Detail::None,
        shared: 0,
        max_lines: 2,
    };
    if let (Subject::More(..), Some(parent)) = (cell.subject, cell.parent) {
        return plain(format!("+{} more", count(cut[parent].hidden)));
    }
    let branch = cell.branch();
    let name = if is_fold(stage, cell) {
        format!("{} smaller", count(cell.span.len()))
    } else {
        name_of(listing, branch)
    };
    let detail = match stage.mode {
        _ if stage.change_of(branch).is_some() => stage.wording(branch, Face::Regular).detail,
        _ if stage.mode == Mode::Size || !is_read(listing, branch) => {
            Detail::Required(weight_text(listing, branch))
        }
        Mode::Paper if !stage.weighted => Detail::None,
        Mode::Paper => figure_of(listing, branch).map_or(Detail::None, Detail::Optional),
        Mode::Browse if listing.is_leaf(branch) => {
            figure_of(listing, branch).map_or(Detail::None, Detail::Optional)
        }
        _ if listing.growth().is_some() => Detail::Optional(weight_text(listing, branch)),
        _ => Detail::Optional(count(listing.leaves(branch) as usize)),
    };
    let siblings = cell
        .parent
        .iter()
        .flat_map(|&parent| &cut[parent].children)
        .filter(|&&other| other != id);
    let rivals = siblings.filter_map(|&other| match cut[other].subject {
        Subject::Branch(Branch::Node(node)) => Some(listing.tree().name(node)),
        _ => None,
    });
    // Only a long name can be cut, and comparing is the costly part.
    let shared = if name.len() > 8 {
        rivals
            .map(|other| shared_prefix(&name, &other))
            .max()
            .unwrap_or(0)
    } else {
        0
    };
    let is_heading =
        cell.level == 0 || cell.level == 1 && !listing.is_leaf(branch) && !is_fold(stage, cell);
    let face = if is_heading {
        Face::Bold
    } else {
        Face::Regular
    };
    Wording {
        face,
        detail,
        shared,
        max_lines: if cell.children.is_empty() { 2 } else { 3 },
        ..plain(name)
    }
}

fn sizes(stage: &Stage, normal: f32) -> Sizes {
    let smallest = if stage.mode == Mode::Paper {
        SMALLEST_PAPER_TEXT
    } else {
        SMALLEST_TEXT
    };
    Sizes {
        normal: normal * stage.text_scale,
        smallest: smallest * stage.text_scale,
    }
}

/// The focus has level text, and an arrow for Up if there is anything above it.
fn write_focus(
    stage: &Stage,
    cell: &Cell,
    wording: &Wording,
    item: &mut Item,
    typesetter: &mut Typesetter,
) -> Fitted {
    let whole = cell.sector.fan.rectangle(cell.sector.outer);
    let mut rect = whole;
    if (cell.branch() != Branch::ROOT || stage.root_has_parent)
        && whole.size().min_element() >= 40.0
    {
        let corner = match whole.height() >= whole.width() * 0.75 {
            true => rect.take_top(30.0).min,
            false => rect.take_left(26.0).min,
        };
        item.icons.push(
            Icon::new(Symbol::Arrow, corner + 17.0, 20.0, item.fill.ink())
                .turned(-135_f32.to_radians()),
        );
        // Where there is room, the text stays in the middle.
        rect.take_bottom(if whole.height() >= 130.0 && rect.min.y > whole.min.y {
            30.0
        } else {
            0.0
        });
    }
    let mut write = |rect: Rect| {
        let polygon = rect.polygon();
        let wording = Wording {
            max_lines: 4,
            ..wording.clone()
        };
        fit(
            typesetter,
            &wording,
            &Room::new(&polygon, Axis::horizontal(rect.center()), Align::Center),
            sizes(stage, 15.0),
        )
    };
    write(rect.shrunk(vec2(0.0, 1.0)))
}

fn write_along_bisector(
    stage: &Stage,
    cell: &Cell,
    wording: &Wording,
    taken: &[Polygon],
    item: &mut Item,
    typesetter: &mut Typesetter,
) -> Fitted {
    let (polygon, axis) = (cell.sector.polygon(), cell.sector.bisector());
    let at_rim = cell.children.is_empty() && stage.mode != Mode::Paper;
    let mut room = Room::new(
        &polygon,
        axis,
        if at_rim { Align::End } else { Align::Center },
    );
    let sizes = sizes(stage, 14.0);
    room.stretch.end = clear_until(axis, taken, sizes.normal * 1.25);
    let Some(free) = room
        .free(TRAILER * stage.text_scale)
        .filter(|_| cell.children.is_empty())
    else {
        return fit(typesetter, wording, &room, sizes);
    };
    let mut up_to = |end: f32| {
        fit(
            typesetter,
            wording,
            &Room {
                stretch: Range {
                    start: f32::MIN,
                    end,
                },
                ..room.clone()
            },
            sizes,
        )
    };
    let size = TRAILER * stage.text_scale;
    let trailer = trailer(stage, cell).filter(|_| free.end - free.start > 3.0 * size);
    let roomy = up_to(free.end - trailer.map_or(RIM_MARGIN, |_| size + 3.0));
    // A whole name matters more than its icon or its margin.
    if let Some(tight) = (!roomy.is_whole())
        .then(|| up_to(free.end))
        .filter(Fitted::is_whole)
    {
        return tight;
    }
    item.icons.extend(trailer.map(|symbol| {
        let angle = if symbol == Symbol::Chevron {
            axis.direction.to_angle()
        } else {
            axis.reading_angle()
        };
        Icon::new(
            symbol,
            axis.at(free.end - size / 2.0),
            size,
            item.fill.soft_ink(),
        )
        .turned(angle)
    }));
    roomy
}

/// A chevron where more lies below, and else the icon of a file or an empty folder.
fn trailer(stage: &Stage, cell: &Cell) -> Option<Symbol> {
    let (listing, node) = (&stage.listing, cell.branch().node());
    match cell.subject {
        Subject::Branch(branch) if !listing.is_leaf(branch) => Some(Symbol::Chevron),
        Subject::Branch(_) => symbol_of(listing, node),
        _ => None,
    }
}

/// How far along the axis a band of this half height stays clear of what is taken.
fn clear_until(axis: Axis, taken: &[Polygon], reach: f32) -> f32 {
    let bounds = taken.iter().map(|polygon| {
        Polygon::new(polygon.corners().iter().map(|&corner| axis.local(corner))).bounds()
    });
    bounds
        .filter(|bounds| bounds.min.y < reach && bounds.max.y > -reach)
        .map(|bounds| bounds.min.x - 2.0)
        .fold(f32::MAX, f32::min)
}

fn tap_point(cell: &Cell, taken: &[Polygon]) -> Point {
    if cell.parent.is_none() {
        return cell.sector.fan.rectangle(cell.sector.outer).center();
    }
    let roomiest = cell.sector.roomiest().0;
    let inwards = [0.5, 0.3, 0.15, 0.05].map(|outwards| cell.sector.point(vec2(0.5, outwards)));
    let is_clear = |point: &Point| {
        taken
            .iter()
            .all(|polygon| !polygon.contains(*point) && polygon.clearance(*point) > 3.0)
    };
    std::iter::once(roomiest)
        .chain(inwards)
        .find(is_clear)
        .unwrap_or(roomiest)
}
