//! Paper mode: fixed thresholds, equal areas and HSL colours, as Chhetri, Zhang and Jain give them.

use super::cut::{Cell, CellId, Cut};
use super::{Drawing, arrows, paint};
use crate::geometry::{Fan, Spacing, Vec2};
use crate::scene::{Color, Finish};
use crate::text::Typesetter;
use crate::tree::{Branch, Span};
use crate::view::ranges::Entry;
use crate::view::{Place, Stage};

/// Large thresholds multiply. Beyond this many cells, no further level is begun.
const MOST_CELLS: usize = 4000;
/// A leaf that weighs nothing still gets this share of the screen, so that it can be seen.
const LEAST_SHARE: f64 = 0.002;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Thresholds {
    pub levels: usize,
    pub branches: usize,
}

/// The paper's 3 to 6 levels for screens of under 4 to 6 inches, by the screen's width in dp.
pub fn default_thresholds(screen: Vec2) -> Thresholds {
    let steps = [360.0, 600.0, 900.0]
        .into_iter()
        .filter(|&width| screen.min_element() >= width);
    Thresholds {
        levels: 3 + steps.count(),
        branches: 3,
    }
}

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
    cut.spread(1.0 / (cut.depth() + 1) as f32);
    let arrows = arrows::place(stage, &cut, typesetter);
    let items = cut.ids().map(|id| {
        let fill = stage
            .shaded(cut[id].subject)
            .unwrap_or_else(|| color(stage, &cut, id));
        let taken: Vec<_> = arrows
            .iter()
            .filter(|arrow| arrow.cell == id)
            .map(|arrow| arrow.item.shape.polygon())
            .collect();
        let mut item = paint::cell(stage, &cut, id, fill, &taken, typesetter);
        let rim = fill.mix(
            if stage.theme.dark {
                Color::WHITE
            } else {
                Color::BLACK
            },
            0.13,
        );
        item.finish = Finish {
            inset: 0.8,
            radius: 7.0,
            border: Some((rim, 1.0)),
            hollow: false,
        };
        item
    });
    let mut items: Vec<_> = items.collect();
    items.extend(arrows.into_iter().map(|arrow| arrow.item));
    Drawing { cut, items }
}

fn choose(stage: &Stage, place: &Place) -> Cut {
    let Thresholds { levels, branches } = thresholds(stage);
    let mut cut = Cut::new(Fan::new(stage.area, stage.root), Spacing::Area, place.focus);
    let mut ring = vec![Cut::FOCUS];
    for _ in 1..levels {
        let parents = std::mem::take(&mut ring);
        let children = |&id: &CellId| {
            stage
                .listing
                .tree()
                .children(cut[id].branch().node())
                .len()
                .min(branches)
        };
        if cut.cells().len() + parents.iter().map(children).sum::<usize>() > MOST_CELLS {
            break;
        }
        for parent in parents {
            let (siblings, span) = stage.listing.contents(cut[parent].branch());
            let hidden = span.len().saturating_sub(branches);
            let first = span.start + (place.scroll(cut[parent].branch()) as usize).min(hidden);
            (cut[parent].hidden, cut[parent].max_scroll) = (hidden, hidden);
            let entry = |at: usize| Entry {
                branch: Branch::Node(siblings.nodes[at]),
                span: Span::at(at),
            };
            ring.extend((first..first + span.len() - hidden).map(|at| cut.add(parent, entry(at))));
        }
    }
    cut
}

fn weigh(cut: &mut Cut, stage: &Stage) {
    let weight = |cell: &Cell| {
        if stage.weighted {
            stage.listing.weight(cell.branch())
        } else {
            1.0
        }
    };
    let total: f64 = cut
        .cells()
        .iter()
        .filter(|cell| cell.children.is_empty())
        .map(weight)
        .sum();
    let total = total.clamp(f64::MIN_POSITIVE, f64::MAX);
    for id in cut.ids().rev() {
        let below: f64 = cut[id].children.iter().map(|&child| cut[child].share).sum();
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

/// Each level steps one of hue, saturation and lightness from its parent's colour, by its place
/// among its siblings. A leaf keeps its parent's colour.
fn color(stage: &Stage, cut: &Cut, id: CellId) -> Color {
    let (mut hsl, lighter) = if stage.theme.dark {
        ([215.0, 0.28, 0.27], 0.03)
    } else {
        ([215.0, 0.42, 0.74], 0.045)
    };
    let steps = cut
        .ancestry(id)
        .map(|id| &cut[id])
        .filter(|cell| cell.level > 0 && !stage.listing.is_leaf(cell.branch()));
    for cell in steps {
        let [hue, saturation, lightness] = &mut hsl;
        let (nth, nth_of_three) = (
            (cell.span.start % 360 + 1) as f32,
            (cell.span.start % 3 + 1) as f32,
        );
        match cell.level % 3 {
            1 => *hue -= nth * 67.0,
            2 => *saturation += nth_of_three * lighter * 3.0,
            _ => *lightness += nth_of_three * lighter,
        }
    }
    Color::hsl(hsl[0], hsl[1].min(1.0), hsl[2].min(0.93))
}
