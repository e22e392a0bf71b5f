//! Paper mode is ERELT as Chhetri, Zhang and Jain published it. Its cut is fixed by two numbers,
//! however much or little the screen could hold.
//!
//! 1. **Choose.** The [`Thresholds`] say how many levels are shown, and how many children of each
//!    node. A node with more shows a window of them, which scrolls, and [`arrows`] count the rest.
//! 2. **Weigh.** The cells at the rim get wedges of equal area, or of area by weight if the user
//!    asks for that. Any other cell spans the wedges of its children.
//! 3. **Colour.** A cell takes its parent's colour and changes one of hue, saturation and
//!    lightness, so a family looks alike and siblings still differ.
//!
//! With three levels and three branches, the shares of the sweep come out like this:
//!
//! ```text
//! Music 5/5 --+-- Folk 1/5
//!             +-- Jazz 3/5 --+-- Bop  1/5
//!             |              +-- Cool 1/5
//!             |              +-- Free 1/5, with an arrow for 5 more
//!             +-- Rock 1/5
//! ```

use super::arrows::{self, Arrow};
use super::cut::{Cell, CellId, Cut};
use super::rings::Rings;
use super::{Drawing, paint};
use crate::geometry::{Fan, Polygon, Spacing, Vec2};
use crate::scene::{Border, Color, Item, ShapeStyle};
use crate::text::Typesetter;
use crate::view::ranges::Entry;
use crate::view::{Place, Stage};

/// The number of levels on the smallest screens.
const FEWEST_LEVELS: usize = 3;
/// A screen gets one more level for each of these widths in dp that it reaches.
const WIDTHS_FOR_MORE_LEVELS: [f32; 3] = [360.0, 600.0, 900.0];
const USUAL_BRANCHES: usize = 3;
/// Large thresholds multiply. Beyond this many cells, no further level is begun.
const MOST_CELLS: usize = 4000;
/// A leaf that weighs nothing still gets this share of the screen, so that it can be seen.
const LEAST_SHARE: f64 = 0.002;

/// Half of the gap between two cells, in dp.
const CELL_INSET: f32 = 0.8;
/// The rounding of a cell's corners, in dp.
const CORNER_RADIUS: f32 = 7.0;
/// The width of the line round a cell, in dp.
const BORDER_WIDTH: f32 = 1.0;
/// How much black, or white in the dark theme, is mixed into a cell's colour for that line.
const BORDER_CONTRAST: f32 = 0.13;

/// The hue of the focus, and the step from one sibling's to the next, in degrees.
const FOCUS_HUE: f32 = 215.0;
const HUE_STEP: f32 = 67.0;
/// Below the first ring a step of hue is only this large, so that a family keeps its colour.
const DEEP_HUE_STEP: f32 = 4.0;
/// After this many siblings the hues repeat, as each step is a whole number of degrees.
const HUE_PERIOD: usize = 360;
/// Saturation and lightness would soon run out, so they start again after this many siblings.
const TONE_PERIOD: usize = 3;
/// How many times larger a step of saturation is than one of lightness.
const SATURATION_STEP_RATIO: f32 = 3.0;
/// A lighter cell would look white.
const MOST_LIGHTNESS: f32 = 0.93;

const LIGHT_TONES: Tones = Tones {
    focus_saturation: 0.42,
    focus_lightness: 0.74,
    lightness_step: 0.045,
};
const DARK_TONES: Tones = Tones {
    focus_saturation: 0.28,
    focus_lightness: 0.27,
    lightness_step: 0.03,
};

/// The part of the colouring that depends on the theme.
struct Tones {
    focus_saturation: f32,
    focus_lightness: f32,
    lightness_step: f32,
}

/// The part of its parent's colour that a cell changes.
#[derive(Clone, Copy)]
enum Channel {
    Hue,
    Saturation,
    Lightness,
}

/// The channel for each ring, from the first on. Further rings go through them again.
const RING_CHANNELS: [Channel; 3] = [Channel::Hue, Channel::Saturation, Channel::Lightness];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Thresholds {
    /// The most levels to show, the focus included.
    pub levels: usize,
    /// The most children to show of one node.
    pub branches: usize,
}

/// The paper's 3 to 6 levels for screens of under 4 to 6 inches, by the screen's width in dp.
pub fn default_thresholds(screen: Vec2) -> Thresholds {
    let more_levels = WIDTHS_FOR_MORE_LEVELS
        .into_iter()
        .filter(|&width| screen.min_element() >= width)
        .count();
    Thresholds {
        levels: FEWEST_LEVELS + more_levels,
        branches: USUAL_BRANCHES,
    }
}

/// The user's thresholds, or the usual ones where the user has set none.
pub fn thresholds(stage: &Stage) -> Thresholds {
    let usual = default_thresholds(stage.screen);
    Thresholds {
        levels: stage.levels.unwrap_or(usual.levels),
        branches: stage.branches.unwrap_or(usual.branches),
    }
}

pub fn draw(stage: &Stage, place: &Place, typesetter: &mut Typesetter) -> Drawing {
    let mut cut = choose(stage, place);
    weigh(&mut cut, stage);

    // The focus is as deep as each ring.
    let level_count = cut.depth() + 1;
    cut.assign_bearings();
    cut.assign_rings(Rings::even(1.0 / level_count as f32, cut.depth()));

    let arrows = arrows::place(stage, &cut, typesetter);
    let mut items: Vec<Item> = cut
        .ids()
        .map(|id| paint_cell(stage, &cut, id, &arrows, typesetter))
        .collect();
    items.extend(arrows.into_iter().map(|arrow| arrow.item));
    Drawing { cut, items }
}

/// The cells within the thresholds, added ring by ring.
fn choose(stage: &Stage, place: &Place) -> Cut {
    let Thresholds { levels, branches } = thresholds(stage);
    let fan = Fan::new(stage.area, stage.root);
    let mut cut = Cut::new(fan, Spacing::Area, place.focus);

    let mut parents = vec![Cut::FOCUS];
    for _ in 1..levels {
        let shown_below = |&id: &CellId| {
            let children = stage.listing.tree().children(cut[id].branch().node());
            children.len().min(branches)
        };
        let ring_size: usize = parents.iter().map(shown_below).sum();
        if cut.cells().len() + ring_size > MOST_CELLS {
            break;
        }

        let mut ring = Vec::with_capacity(ring_size);
        for parent in parents {
            add_children(&mut cut, parent, stage, place, branches);
            ring.extend_from_slice(&cut[parent].children);
        }
        parents = ring;
    }
    cut
}

/// Adds up to `branches` of a cell's children, from the one that it is scrolled to.
fn add_children(cut: &mut Cut, parent: CellId, stage: &Stage, place: &Place, branches: usize) {
    let branch = cut[parent].branch();
    let (siblings, span) = stage.listing.contents(branch);
    let shown = span.len().min(branches);
    let hidden = span.len() - shown;
    cut[parent].hidden = hidden;
    cut[parent].max_scroll = hidden;

    let first = span.start + (place.scroll(branch) as usize).min(hidden);
    for position in first..first + shown {
        cut.add(parent, Entry::node(&siblings, position));
    }
}

/// Sets each cell's share: its part of the weight at the rim, or the sum of its children's shares.
fn weigh(cut: &mut Cut, stage: &Stage) {
    let weight = |cell: &Cell| {
        if stage.weighted {
            stage.listing.weight(cell.branch())
        } else {
            1.0
        }
    };
    let at_rim = cut.cells().iter().filter(|cell| cell.reaches_rim());
    let total: f64 = at_rim.map(weight).sum();
    // The shares must stay finite, even if the weights add up to zero or overflow.
    let total = total.clamp(f64::MIN_POSITIVE, f64::MAX);

    // Backwards, so that children are weighed before their parents.
    for id in cut.ids().rev() {
        let below: f64 = cut.children(id).map(|child| child.share).sum();
        let own = weight(&cut[id]) / total;
        cut[id].share = if below > 0.0 {
            below
        } else if own > 0.0 {
            own
        } else {
            LEAST_SHARE
        };
    }
}

fn paint_cell(
    stage: &Stage,
    cut: &Cut,
    id: CellId,
    arrows: &[Arrow],
    typesetter: &mut Typesetter,
) -> Item {
    let fill = stage
        .shade_of(cut[id].subject)
        .unwrap_or_else(|| color(stage, cut, id));
    let obstacles: Vec<Polygon> = arrows
        .iter()
        .filter(|arrow| arrow.cell == id)
        .map(|arrow| arrow.item.shape.polygon())
        .collect();
    let mut item = paint::cell(stage, cut, id, fill, &obstacles, typesetter);

    let contrast = if stage.theme.dark {
        Color::WHITE
    } else {
        Color::BLACK
    };
    item.style = ShapeStyle {
        inset: CELL_INSET,
        radius: CORNER_RADIUS,
        border: Some(Border {
            color: fill.mix(contrast, BORDER_CONTRAST),
            width: BORDER_WIDTH,
        }),
        ..ShapeStyle::default()
    };
    item
}

/// Each level steps one of hue, saturation and lightness from its parent's colour, by its place
/// among its siblings. A leaf keeps its parent's colour.
fn color(stage: &Stage, cut: &Cut, id: CellId) -> Color {
    let tones = if stage.theme.dark {
        DARK_TONES
    } else {
        LIGHT_TONES
    };
    let mut hue = FOCUS_HUE;
    let mut saturation = tones.focus_saturation;
    let mut lightness = tones.focus_lightness;

    for ancestor in cut.ancestry(id) {
        let cell = &cut[ancestor];
        if cell.is_focus() || stage.listing.is_leaf(cell.branch()) {
            continue;
        }

        let hue_steps = (cell.span.start % HUE_PERIOD + 1) as f32;
        let tone_steps = (cell.span.start % TONE_PERIOD + 1) as f32;
        let tone_change = tone_steps * tones.lightness_step;
        match RING_CHANNELS[(cell.level - 1) % RING_CHANNELS.len()] {
            Channel::Hue if cell.level == 1 => hue -= hue_steps * HUE_STEP,
            Channel::Hue => hue -= tone_steps * DEEP_HUE_STEP,
            Channel::Saturation => saturation += tone_change * SATURATION_STEP_RATIO,
            Channel::Lightness => lightness += tone_change,
        }
    }
    Color::hsl(hue, saturation.min(1.0), lightness.min(MOST_LIGHTNESS))
}
