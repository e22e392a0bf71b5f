//! Chooses what gets a tile on a market map, and how large that is.
//!
//! A **lot** is a node that is large enough for its name, or a **batch** of the smaller siblings
//! after those. Its area is its weight times one scale, without a floor. An inner node needs room
//! of its own besides, which is the constant that the paper adds to its weight.

use std::ops::Range;

use super::scale::{Scale, name_box};
use crate::scene::{Side, Subject};
use crate::tree::Branch;
use crate::view::Stage;
use crate::view::relt::Relt;
use crate::view::relt::cut::FOCUS;
use crate::view::relt::tile::Tint;

/// A wider part of the sweep than this cannot be cut up as one convex piece: from a root in a
/// corner, and from any other.
const WIDEST_SHARE_FROM_CORNER: f32 = 0.4;
const WIDEST_SHARE: f32 = 0.28;
/// The rings, the focus's included, and the levels that are shown unless the user sets them.
pub const MOST_RINGS: usize = 4;
const USUAL_LEVELS: usize = 6;

// Lengths are in dp and areas in square dp, with text of the usual size.
/// A lot with less area than this could not be seen.
const SMALLEST_LOT_AREA: f32 = 20.0;
/// A sector has a ring if its wedge is this thick at the screen's farthest corner, and so large.
const THINNEST_RINGED_WEDGE: f32 = 38.0;
const SMALLEST_RINGED_AREA: f32 = 11_000.0;
/// Any other inner node of this area shows its children, beside a header that is about so thick.
const SMALLEST_OPEN_AREA: f32 = 3800.0;
const HEADER_THICKNESS: f32 = 20.0;
/// A sector's header has so many times the area of its name, up to this share of its stocks'.
const NAME_BOXES_PER_HEADER: f32 = 2.1;
const LARGEST_HEADER_SHARE: f32 = 0.55;

/// How far each level's colour has gone towards the faintest.
const DEPTH_PER_LEVEL: f32 = 0.35;
/// A header stands out from its children at any level.
const DEEPEST_HEADER: f32 = 0.15;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Opening {
    Closed,
    /// It has a piece of a ring, and its children lie beyond that.
    Ring,
    /// It lies among its children, in a part of a wedge.
    InPlace,
}

pub struct Lot {
    pub branch: Branch,
    /// How many levels below the focus it lies.
    pub level: usize,
    pub opening: Opening,
    pub children: Range<usize>,
    /// The area that shows its weight.
    pub area: f32,
    /// The area that it has besides: its header if it is open, or else room for a finger.
    pub own_area: f32,
    pub tint: Tint,
    /// Its part of the focus's weight, from 0 to 1.
    along: Range<f32>,
}

pub struct Lots {
    /// A parent comes before its children, which follow one another.
    pub all: Vec<Lot>,
    /// Whether there are so few stocks that each has a wedge.
    pub is_sparse: bool,
    pub view: Relt,
    /// The most of the sweep that a wedge with several tiles may have.
    pub widest_share: f32,
}

impl Lot {
    /// A tap on a batch of the focus's children shows those. Any other leads to its parent.
    pub fn subject(&self) -> Subject {
        match self.hidden_count() {
            0 => Subject::Branch(self.branch),
            _ => Subject::More(self.branch, Side::After),
        }
    }

    pub fn hidden_count(&self) -> usize {
        match self.branch {
            Branch::Range(_, span) if self.level > 1 => span.len(),
            _ => 0,
        }
    }

    /// A small sector's header is enlarged for its name, as the map is read by those.
    fn header_area(&self, stage: &Stage) -> f32 {
        let usual = HEADER_THICKNESS * stage.text_scale * self.area.sqrt();
        if self.level > 1 {
            return usual;
        }
        let for_name = NAME_BOXES_PER_HEADER * name_box(stage, self.branch).element_product();
        usual.max(for_name.min(LARGEST_HEADER_SHARE * self.area))
    }
}

impl Lots {
    pub fn new(stage: &Stage, view: Relt, focus: Branch) -> Self {
        let scale = Scale::new(stage, focus);
        let root = stage.snapped_root();
        let is_in_corner = root == root.round();
        let mut lots = Self {
            all: vec![Lot {
                branch: focus,
                level: 0,
                opening: Opening::Closed,
                children: 0..0,
                area: scale.whole_area(),
                own_area: 0.0,
                tint: Tint::default(),
                along: 0.0..1.0,
            }],
            is_sparse: scale.is_sparse && view == Relt::Concentric,
            view,
            widest_share: if is_in_corner {
                WIDEST_SHARE_FROM_CORNER
            } else {
                WIDEST_SHARE
            },
        };

        let mut has_ringed_parent = vec![true];
        let mut index = FOCUS;
        while index < lots.all.len() {
            let opening = lots.opening_of(&lots.all[index], has_ringed_parent[index], scale);
            if opening != Opening::Closed {
                lots.open(index, opening, scale);
                has_ringed_parent.resize(lots.all.len(), opening == Opening::Ring);
            }
            index += 1;
        }

        // Going backwards through the list meets children before their parent.
        for index in (0..lots.all.len()).rev() {
            if lots.all[index].opening != Opening::Closed {
                lots.all[index].area = lots.areas(lots.all[index].children.clone()).iter().sum();
            }
        }
        lots
    }

    /// All the area that each of some lots takes.
    pub fn areas(&self, indices: Range<usize>) -> Vec<f32> {
        let lots = self.all[indices].iter();
        lots.map(|lot| lot.area + lot.own_area).collect()
    }

    /// The lot that is drawn last of all those below one.
    pub fn last_descendant(&self, mut index: usize) -> usize {
        while let Some(last) = self.all[index].children.clone().last() {
            index = last;
        }
        index
    }

    fn opening_of(&self, lot: &Lot, has_ringed_parent: bool, scale: Scale<'_>) -> Opening {
        let stage = scale.stage;
        let is_batch = lot.level > 0 && matches!(lot.branch, Branch::Range(..));
        let is_last_level = lot.level + 1 >= stage.levels.unwrap_or(USUAL_LEVELS);
        if is_batch || is_last_level || stage.listing.is_leaf(lot.branch) {
            return Opening::Closed;
        }

        let is_too_wide = lot.area > self.widest_share * scale.whole_area();
        let is_thick = scale.thickness(lot.area) >= THINNEST_RINGED_WEDGE * stage.text_scale
            && lot.area >= SMALLEST_RINGED_AREA * stage.text_scale.powi(2);
        let is_sector = self.view == Relt::Concentric && lot.level == 1;
        let wants_ring = is_too_wide || is_sector && (is_thick || self.is_sparse);
        if wants_ring && has_ringed_parent && lot.level < MOST_RINGS {
            Opening::Ring
        } else if !is_too_wide && lot.area >= SMALLEST_OPEN_AREA * stage.text_scale.powi(2) {
            Opening::InPlace
        } else {
            Opening::Closed
        }
    }

    fn open(&mut self, parent: usize, opening: Opening, scale: Scale<'_>) {
        let lot = &self.all[parent];
        let level = lot.level + 1;
        let parents_tint = lot.tint;
        let mut start = lot.along.start;
        let (siblings, _) = scale.stage.listing.contents(lot.branch);
        let entries = scale.entries(lot.branch);

        let first_child = self.all.len();
        for (position, entry) in entries.into_iter().enumerate() {
            let area = scale.area(&siblings, entry.span);
            // The focus's children must all be within reach.
            if parent != FOCUS && area < SMALLEST_LOT_AREA {
                continue;
            }

            let along = start..start + area / scale.whole_area();
            start = along.end;
            let mut tint = Tint {
                position: along.start.midpoint(along.end),
                depth: (DEPTH_PER_LEVEL * (level - 1) as f32).min(1.0),
                ..parents_tint
            };
            if parent == FOCUS {
                tint.trunk = position;
                tint.trunk_position = tint.position;
            }
            self.all.push(Lot {
                branch: entry.branch,
                level,
                opening: Opening::Closed,
                children: 0..0,
                area,
                own_area: 0.0,
                tint,
                along,
            });
        }

        let children = first_child..self.all.len();
        let lot = &mut self.all[parent];
        if !children.is_empty() {
            lot.children = children;
            lot.opening = opening;
            if opening == Opening::InPlace {
                lot.tint.depth = lot.tint.depth.min(DEEPEST_HEADER);
                lot.own_area = lot.header_area(scale.stage);
            }
        }
    }
}
