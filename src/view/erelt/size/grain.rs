//! The grain is what size mode draws of the nodes that are too thin for a cell.
//!
//! Each is a strip in its own ring, at its true share of the sweep, down to about the thinnest that
//! can be seen. So a fold shows whether it holds a few large things or countless small ones, and
//! what lies inside those:
//!
//! ```text
//! ring 2    |====|==|=|  |===|=  |==|     the children of the nodes below, where they can be seen
//! ring 1    |===========|=======|====|==|=|                 the rest is left as pale as the fold
//!           |<------------------ 40 smaller ------------------>|
//! ```
//!
//! Only a node's own ring shows its weight. A cell that runs on to the rim would look heavier than
//! a sibling that ends at its children, so it fades beyond that ring. A strip with nothing to show
//! below it runs on in the same way, as a paler **tail**.

use std::ops::Range;

use crate::geometry::{Bearing, FloatExt, Sector, Spacing};
use crate::scene::{Color, Fade, Grain, Item, Strip, Subject};
use crate::tree::{Branch, Listing, NodeId};
use crate::view::Stage;
use crate::view::erelt::Drawing;
use crate::view::erelt::budget::Budget;
use crate::view::erelt::colors::Colors;
use crate::view::erelt::cut::{Cell, CellId, Cut, Sweep};
use crate::view::erelt::fold::THINNEST_STRIP;

/// How far a cell has faded at the rim. It takes the first at which its label can still be read.
const FADES: [f32; 3] = [0.7, 0.45, 0.2];
/// Every second strip takes the tone of so many levels further in, to stand out from the next.
const ALTERNATE_TONE: f32 = 0.45;
/// How much of the background is mixed into a strip beyond its own ring.
const TAIL_FADE: f32 = 0.45;
/// A node that takes less of the sweep than this is not worth a ring.
const LEAST_SHARE_FOR_RING: f64 = 0.004;

/// How many rings the weight below a focus fills, of those that the budget allows.
pub fn depth(stage: &Stage, budget: &Budget, focus: Branch) -> usize {
    let listing = &stage.listing;
    let (siblings, span) = listing.contents(focus);
    if span.len() == 0 {
        return 0;
    }
    let whole = siblings.weight(span);
    if whole <= 0.0 {
        return 1;
    }

    let least = whole * LEAST_SHARE_FOR_RING;
    let children = siblings.nodes[span.positions()].iter().copied();
    let mut ring: Vec<NodeId> = children
        .take_while(|&child| listing.weight(Branch::Node(child)) >= least)
        .collect();
    let mut depth = 1;
    while depth < budget.rings && ring.iter().any(|&node| !listing.tree().is_leaf(node)) {
        depth += 1;
        let below = ring
            .iter()
            .map(|&node| listing.children_weighing(node, least));
        ring = below.flatten().collect();
    }
    depth
}

/// Gives grain and a fade to the cells at the rim.
pub fn add(stage: &Stage, drawing: &mut Drawing) {
    let cut = &drawing.cut;
    let colors = Colors::new(stage, cut);
    for (id, item) in cut.ids().zip(&mut drawing.items) {
        let cell = &cut[id];
        if cell.is_focus() || !cell.reaches_rim() {
            continue;
        }

        let mut painter = Painter {
            listing: &stage.listing,
            cut,
            colors: &colors,
            background: stage.theme.background,
            id,
            strips: Vec::new(),
        };
        painter.paint_cell();
        item.texture.grain = Grain::new(painter.strips);
        if is_true_node(cell) && cell.level < cut.rings().count() {
            item.texture.fade = fade(item, cell, cut, stage.theme.background);
        }
    }
}

/// Whether the cell itself shows one node's weight.
fn is_true_node(cell: &Cell) -> bool {
    matches!(cell.subject, Subject::Branch(Branch::Node(_))) && !cell.is_widened
}

fn fade(item: &Item, cell: &Cell, cut: &Cut, background: Color) -> Option<Fade> {
    let keeps_labels_legible = |&opacity: &f32| {
        let faded = item.fill.under(background, opacity);
        item.labels
            .iter()
            .all(|label| label.color.is_legible_on(faded))
    };
    Some(Fade {
        start: outwards_fraction(&cell.sector, cut.rings().outer(cell.level)),
        color: background,
        opacity: FADES.into_iter().find(keeps_labels_legible)?,
    })
}

fn outwards_fraction(sector: &Sector, radius: f32) -> f32 {
    f32::inverse_lerp(sector.inner, sector.outer, radius)
}

/// Collects the strips of one cell.
struct Painter<'a> {
    listing: &'a Listing,
    cut: &'a Cut,
    colors: &'a Colors<'a>,
    background: Color,
    id: CellId,
    strips: Vec<Strip>,
}

/// Siblings that are still to be drawn, the heaviest first.
struct Row {
    nodes: Vec<NodeId>,
    level: usize,
    /// Where in the sweep the first starts.
    start: f64,
    /// The share of the sweep that each unit of weight gets.
    scale: f64,
}

impl Painter<'_> {
    fn paint_cell(&mut self) {
        let cell = &self.cut[self.id];
        let sweep = self.sweep_of(cell);
        let first = if is_true_node(cell) {
            self.row_below(cell.branch().node(), cell.level, sweep)
        } else {
            self.own_row(cell, sweep)
        };

        let mut rows: Vec<Row> = first.into_iter().collect();
        while let Some(row) = rows.pop() {
            let mut start = row.start;
            for (index, &node) in row.nodes.iter().enumerate() {
                let end = start + row.scale * self.listing.weight(Branch::Node(node));
                let sweep = Sweep::new(start, end);
                let tone = row.level as f32 - ALTERNATE_TONE * (index % 2) as f32;
                let Some(mut strip) = self.strip(node, row.level, sweep, tone) else {
                    break;
                };

                let below = self.row_below(node, row.level, sweep);
                let below = below.filter(|below| self.starts_thick_enough(below));
                if below.is_none() && row.level < self.cut.rings().count() {
                    strip.tail = Some(strip.fill.mix(self.background, TAIL_FADE));
                }
                self.strips.push(strip);
                rows.extend(below);
                start = end;
            }
        }
    }

    /// The siblings that a cell stands for. A widened cell draws them to the scale of the others.
    fn own_row(&self, cell: &Cell, sweep: Sweep) -> Option<Row> {
        let parent = &self.cut[cell.parent?];
        let (siblings, contents) = self.listing.contents(parent.branch());
        let weight = siblings.weight(cell.span);
        let scale = if cell.is_widened {
            sweep.start / (siblings.weight(contents) - weight)
        } else {
            sweep.width() / weight
        };

        let least = self.least_weight(scale)?;
        let nodes = siblings.nodes[cell.span.positions()].iter().copied();
        let heavy = nodes.take_while(|&node| self.listing.weight(Branch::Node(node)) >= least);
        Some(Row {
            nodes: heavy.collect(),
            level: cell.level,
            start: sweep.start,
            scale,
        })
    }

    /// The children of a node that has this sweep. What it weighs by itself stays empty.
    fn row_below(&self, node: NodeId, level: usize, sweep: Sweep) -> Option<Row> {
        if level >= self.cut.rings().count() || self.listing.tree().is_leaf(node) {
            return None;
        }
        let scale = sweep.width() / self.listing.weight(Branch::Node(node));
        Some(Row {
            nodes: self
                .listing
                .children_weighing(node, self.least_weight(scale)?),
            level: level + 1,
            start: sweep.start,
            scale,
        })
    }

    /// No lighter node can be seen at this scale, even where the rays are shortest.
    fn least_weight(&self, scale: f64) -> Option<f64> {
        let fan = &self.cut.fan;
        let least_area = THINNEST_STRIP * fan.nearest_side_distance() / 2.0;
        let least = f64::from(least_area / fan.measure(Spacing::Area)) / scale;
        (least.is_finite() && least > 0.0).then_some(least)
    }

    fn starts_thick_enough(&self, row: &Row) -> bool {
        row.nodes.first().is_some_and(|&heaviest| {
            let share = row.scale * self.listing.weight(Branch::Node(heaviest));
            self.across(Sweep::new(row.start, row.start + share))
                .is_some()
        })
    }

    /// `None` if it would be too thin to see.
    fn strip(&self, node: NodeId, level: usize, sweep: Sweep, tone: f32) -> Option<Strip> {
        let cell = &self.cut[self.id].sector;
        let rings = self.cut.rings();
        let inner = outwards_fraction(cell, rings.inner(level));
        let outer = outwards_fraction(cell, rings.outer(level));
        let middle = sweep.start.midpoint(sweep.end) as f32;
        let subject = Subject::Branch(Branch::Node(node));
        Some(Strip {
            node: Some(node),
            level,
            across: self.across(sweep)?,
            outwards: inner..outer,
            fill: self.colors.within(self.id, subject, middle, tone),
            tail: None,
        })
    }

    /// A sweep in fractions of the cell's width, if it is thick enough to see.
    fn across(&self, sweep: Sweep) -> Option<Range<f32>> {
        let fan = &self.cut.fan;
        let from = fan.bearing(Spacing::Area, sweep.start);
        let to = fan.bearing(Spacing::Area, sweep.end);
        let thickness = fan.swept(Spacing::Thickness, to) - fan.swept(Spacing::Thickness, from);

        let cell = &self.cut[self.id].sector;
        let fraction =
            |ray: Bearing| f32::inverse_lerp(cell.from.0, cell.to.0, ray.0).clamp(0.0, 1.0);
        (thickness >= THINNEST_STRIP).then(|| fraction(from)..fraction(to))
    }

    fn sweep_of(&self, cell: &Cell) -> Sweep {
        let Sector { from, to, .. } = cell.sector;
        let before = |bearing| f64::from(self.cut.sweep_before(bearing));
        Sweep::new(before(from), before(to))
    }
}
