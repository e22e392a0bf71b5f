//! Turns weights into areas, and says which siblings are large enough for their names.

use crate::geometry::Vec2;
use crate::sorting::CompactSort;
use crate::tree::{Branch, Listing, Siblings, Span};
use crate::view::Stage;
use crate::view::ranges::Entry;
use crate::view::relt::opening::longest_ray;

/// About this share of the screen is left for the stocks, beside the rings.
const STOCKS_SHARE: f32 = 0.8;
/// A batch has at most this share of the screen, so that a tap on it narrows the choice well.
const LARGEST_BATCH_SHARE: f32 = 1.0 / 12.0;

// Lengths are in dp and areas in square dp, with text of the usual size.
/// The least area that takes a finger, and how many times its name's box a lot needs.
const SMALLEST_NAMED_AREA: f32 = 950.0;
const AREA_PER_NAME_BOX: f32 = 1.5;
const NAME_BOX_HEIGHT: f32 = 16.0;
const NAME_BOX_PADDING: f32 = 8.0;
const LETTER_WIDTH: f32 = 6.4;
/// The typical name is that of the median of so many siblings, and has at most so many letters.
const SAMPLED_NAMES: usize = 9;
const LONGEST_TYPICAL_NAME: usize = 24;
/// Each stock has a wedge if there are no more than this many, and the thinnest is so thick.
const MOST_SPARSE_STOCKS: usize = 60;
const THINNEST_SPARSE_WEDGE: f32 = 9.0;

/// It holds for one picture.
#[derive(Clone, Copy)]
pub struct Scale<'a> {
    pub stage: &'a Stage,
    /// That of the focus's children. Where it is 0, leaves are counted instead.
    total_weight: f64,
    total_leaves: u32,
    /// Whether there are so few stocks that each can have a wedge.
    pub is_sparse: bool,
}

impl<'a> Scale<'a> {
    pub fn new(stage: &'a Stage, focus: Branch) -> Self {
        let (siblings, span) = stage.listing.contents(focus);
        let mut scale = Self {
            stage,
            total_weight: siblings.weight(span),
            total_leaves: siblings.leaves(span),
            is_sparse: false,
        };
        scale.is_sparse = scale.has_a_wedge_for_each_stock(focus);
        scale
    }

    pub fn whole_area(self) -> f32 {
        STOCKS_SHARE * self.stage.area.size().max(Vec2::ONE).element_product()
    }

    pub fn area(self, siblings: &Siblings, span: Span) -> f32 {
        let share = if self.total_weight > 0.0 {
            siblings.weight(span) / self.total_weight
        } else {
            f64::from(siblings.leaves(span)) / f64::from(self.total_leaves.max(1))
        };
        share.clamp(0.0, 1.0) as f32 * self.whole_area()
    }

    /// How thick a wedge for this area is at the screen's farthest corner.
    pub fn thickness(self, area: f32) -> f32 {
        2.0 * area / STOCKS_SHARE / longest_ray(self.stage).max(1.0)
    }

    fn has_a_wedge_for_each_stock(self, focus: Branch) -> bool {
        let listing = &self.stage.listing;
        let is_thick = |siblings: &Siblings, position: usize| {
            let thickness = self.thickness(self.area(siblings, Span::at(position)));
            thickness >= THINNEST_SPARSE_WEDGE * self.stage.text_scale
        };
        let is_sparse_sector = |sector| {
            let stocks = listing.children(sector);
            let is_stock = |position: usize| listing.tree().is_leaf(stocks.nodes[position]);
            stocks
                .span()
                .positions()
                .all(|position| is_stock(position) && is_thick(&stocks, position))
        };

        let (sectors, span) = listing.contents(focus);
        self.total_leaves as usize <= MOST_SPARSE_STOCKS
            && span.positions().all(|position| {
                is_thick(&sectors, position) && is_sparse_sector(sectors.nodes[position])
            })
    }

    /// The children that are large enough for a name, and then batches of the rest.
    pub fn entries(self, branch: Branch) -> Vec<Entry> {
        let listing = &self.stage.listing;
        let (siblings, span) = listing.contents(branch);
        let least_area = if self.is_sparse {
            0.0
        } else {
            named_area(listing, &siblings, span) * self.stage.text_scale.powi(2)
        };
        let is_named = |&position: &usize| self.area(&siblings, Span::at(position)) >= least_area;
        let mut entries: Vec<Entry> = span
            .positions()
            .take_while(is_named)
            .map(|position| Entry::node(&siblings, position))
            .collect();

        let mut rest = Span::new(span.start + entries.len(), span.end);
        while rest.len() > 0 {
            let area = self.area(&siblings, rest);
            let batches = (area / (LARGEST_BATCH_SHARE * self.whole_area())).ceil();
            let is_full =
                |end: usize| self.area(&siblings, Span::new(rest.start, end)) * batches >= area;
            let mut end = rest.end;
            if batches > 1.0 {
                end = rest
                    .first_where(is_full)
                    .min(rest.end - 1)
                    .max(rest.start + 1);
            }
            entries.push(Entry::new(
                branch.node(),
                &siblings,
                Span::new(rest.start, end),
            ));
            rest.start = end;
        }
        entries
    }
}

/// The area in which a typical name of these siblings fits.
fn named_area(listing: &Listing, siblings: &Siblings, span: Span) -> f32 {
    let letters_at = |position: usize| {
        let name = listing.tree().name(siblings.nodes[position]);
        name.chars().take(LONGEST_TYPICAL_NAME).count()
    };
    let mut lengths: Vec<usize> = span
        .positions()
        .take(SAMPLED_NAMES)
        .map(letters_at)
        .collect();
    lengths.compact_sort();
    let letters = lengths.get(lengths.len() / 2).copied().unwrap_or(0);

    (AREA_PER_NAME_BOX * box_for(letters).element_product()).max(SMALLEST_NAMED_AREA)
}

/// About how large a branch's name is in one line.
pub fn name_box(stage: &Stage, branch: Branch) -> Vec2 {
    let name = stage.listing.tree().name(branch.node());
    box_for(name.chars().take(LONGEST_TYPICAL_NAME).count()) * stage.text_scale
}

fn box_for(letters: usize) -> Vec2 {
    Vec2::new(
        NAME_BOX_PADDING + LETTER_WIDTH * letters as f32,
        NAME_BOX_HEIGHT,
    )
}
