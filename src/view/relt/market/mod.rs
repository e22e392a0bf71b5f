//! Shows a whole market at once: every stock with an area in proportion to its weight.
//!
//! With a few stocks in each sector this is the paper's picture, with a wedge for each. With
//! hundreds a wedge would be a hair. Then the inner rings are thin, and each wedge beyond them holds
//! many stocks, cut across as well as along.
//!
//! ```text
//! +------+--------+-------+-----+---+
//! | all  |  Tech  | AAPL  | FB  +-+-+     The focus and the large sectors have rings.
//! +---+--+-.._    +-------+-----+-+-+     The large stocks are named.
//! |    \      ''-.| GOOG  | V |-+-+-+     The others are pieces of a pattern, at their
//! |Banks\         ''-.._  +---+-+-+-+     true area, on a tile that takes the tap.
//! ```
//!
//! [`lots`] chooses what gets a tile, and [`scale`] its area. [`wedges`] divides the screen among
//! runs of lots, and [`treemap`] cuts up each wedge. A sector without a ring gets a [`header`].
//! [`grain`] draws what is too small for a name, and [`hatching`] what is too small to draw.

mod grain;
mod hatching;
mod header;
mod lots;
mod scale;
mod treemap;
mod wedges;

use super::Relt;
use super::cut::{FOCUS, depth_first};
use super::tile::{GroupOutline, Lettering, Tile};
use crate::geometry::{Fan, Polygon};
use crate::scene::Tiling;
use crate::tree::Branch;
use crate::view::Stage;
use crate::view::ranges::Entry;
use header::Header;
use lots::{Lots, Opening};
use scale::Scale;

/// Where a lot lies on screen.
#[derive(Clone)]
struct Plot {
    polygon: Polygon,
    tiling: Tiling,
    seams: [bool; 2],
}

/// What lies directly below a branch when that is the focus.
pub fn entries_of_focus(stage: &Stage, focus: Branch) -> Vec<Entry> {
    Scale::new(stage, focus).entries(focus)
}

/// Each tile just before those of its descendants.
pub(super) fn tiles(stage: &Stage, view: Relt, fan: Fan, focus: Branch) -> Vec<Tile> {
    let mut lots = Lots::new(stage, view, focus);
    let mut plots = wedges::plots(&mut lots, fan);

    // The outline of each group that has no rays to set it apart, by the last of its tiles.
    let mut ended_groups = vec![Vec::new(); plots.len()];

    // A plot holds all that lies below its lot until the loop comes to divide it.
    for (index, lot) in lots.all.iter().enumerate() {
        let is_group = matches!(lot.branch, Branch::Node(_)) && !stage.listing.is_leaf(lot.branch);
        if is_group && index != FOCUS && lot.opening != Opening::Ring {
            ended_groups[lots.last_descendant(index)].push(GroupOutline {
                polygon: plots[index].polygon.clone(),
                level: lot.level,
            });
        }
        if lot.opening != Opening::InPlace {
            continue;
        }

        let whole = plots[index].clone();
        let areas = lots.areas(lot.children.clone());
        let header = Header {
            area: lot.own_area,
            name_box: scale::name_box(stage, lot.branch),
        };
        let (own, children) = header.divide(&whole.polygon, &areas, view, fan.root);

        let within = |polygon: Polygon| Plot {
            polygon,
            tiling: whole
                .tiling
                .sector()
                .map_or(Tiling::Loose, Tiling::WithinWedge),
            seams: whole.seams,
        };
        plots[index] = within(own);
        for (child, polygon) in lot.children.clone().zip(children) {
            plots[child] = within(polygon);
        }
    }

    let tile = |(index, plot): (usize, Plot)| {
        let lot = &lots.all[index];
        let lettering = match plot.tiling {
            _ if index == FOCUS => Lettering::Level,
            Tiling::Wedge(_) if lots.is_sparse => Lettering::Along(fan.root),
            _ => Lettering::LevelOrAlong(fan.root),
        };
        Tile {
            subject: lot.subject(),
            level: lot.level,
            count: lot.hidden_count(),
            is_open: lot.opening != Opening::Closed,
            is_among_children: view == Relt::Multicentric && lot.opening == Opening::InPlace,
            tint: lot.tint,
            lettering,
            pieces: grain::pieces(stage, focus, lot, &plot.polygon, fan.root),
            polygon: plot.polygon,
            tiling: plot.tiling,
            seams: plot.seams,
            ended_groups: std::mem::take(&mut ended_groups[index]),
        }
    };
    let tiles = plots.into_iter().enumerate().map(tile).collect();
    let mut tiles = depth_first(tiles, |index| lots.all[index].children.clone());
    tiles.retain(|tile| tile.polygon.area() > 0.0);
    tiles
}
